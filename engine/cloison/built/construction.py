"""The sizes that walls, openings and stairs are built to. They all come from the rule set."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Construction:
    """Each field is the parameter or the detail of that name in `catalog/settings.yaml`, in metres."""

    storey_height: float
    slab: float
    outer_wall: float
    door_height: float
    window_height: float
    french_window_height: float
    widest_french_leaf: float
    lift_door: float
    going: float
    riser: float
    narrowest_flight: float
    widest_flight: float
    stair_well: float
    stair_landing: float
    low_furniture: float
    tall_furniture: float

    @classmethod
    def of(cls, parameters: Mapping[str, float], details: Mapping[str, float]) -> Construction:
        """Picks the sizes from a rule set's parameters and details."""
        return cls(**{field.name: {**parameters, **details}[field.name] for field in fields(cls)})
