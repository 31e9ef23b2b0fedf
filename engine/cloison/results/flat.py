"""A flat of a division, from its first outline to its plan."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import Array
from cloison.model.case import Case
from cloison.model.site import FlatKind
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan


@dataclass(frozen=True, eq=False)
class FlatPlan:
    """The plan of a flat, with its case. Flats above each other on like storeys share one, so it is on level 0."""

    case: Case
    outcome: Outcome
    """It has one plan."""
    public: Plan
    entrance: Array

    @property
    def judged(self) -> JudgedPlan:
        """The plan as the engine has it, with its geometry and its verdict."""
        return self.outcome.plans[0]

    @property
    def aspects(self) -> int:
        """How many ways its windows look."""
        return len(self.outcome.task.envelope.aspects)

    @property
    def net_area(self) -> float:
        return sum(room.net_area for room in self.public.rooms)

    @property
    def outdoor_area(self) -> float:
        return sum(shape.area for _, shape in self.outcome.task.envelope.storeys[0].outdoor)


@dataclass(frozen=True, eq=False)
class DraftFlat:
    """A flat, in the building's frame. It gets its id, level, core and plan once it is part of an option."""

    kind: FlatKind
    shape: Polygon
    """Its floor up to the centre lines of its party walls. This alone is in the upright frame."""
    outline: Polygon
    """The inner face of its walls."""
    floor: Any
    """The outline less ducts, bearing walls and voids."""
    doors: tuple[tuple[Array, float], ...]
    """The spans that its front door may take, likeliest first, each with the length of its stretch."""
    bends: int
    """The corners of its party walls that point into it, within a duct too."""
    id: str = ""
    level: int = 0
    core: int | None = None
    """The common parts that it opens on, from 1 on each storey."""
    chosen_plan: FlatPlan | None = None

    @property
    def number(self) -> str:
        """Its id without its level."""
        return self.id.removeprefix(f"{self.level}-")

    @property
    def area(self) -> float:
        return float(self.floor.area)

    @property
    def plan(self) -> FlatPlan:
        """Its plan, which every flat of an option has."""
        assert self.chosen_plan
        return self.chosen_plan

    @cached_property
    def key(self) -> tuple[str, bytes]:
        """What is equal for the same flat in two layouts of a bay."""
        corners = shapely.get_coordinates(self.outline).round(3) + 0.0
        return self.kind.name, np.unique(corners, axis=0).tobytes()
