"""What the division of a building hands to its files and its report. Shapes are metres, in the building's frame."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from cloison.base.geometry import Frame
from cloison.built.building import BuiltBuilding, stacked
from cloison.built.flat import BuiltFlat
from cloison.built.plate import storey_of_plate
from cloison.built.storey import BuiltStorey
from cloison.language.ruleset import RuleSet
from cloison.model.site import Level, Site
from cloison.model.verdict import Check, Reason
from cloison.results.flat import DraftFlat, FlatPlan


@dataclass(frozen=True)
class DividedStorey:
    level: Level
    flats: tuple[DraftFlat, ...]
    checks: tuple[Check, ...]
    """Of the rules for storeys. Their `rooms` are ids of flats."""

    @property
    def plans(self) -> tuple[FlatPlan, ...]:
        """The plan of each flat. Like storeys have the same."""
        return tuple(flat.plan for flat in self.flats)


@dataclass(frozen=True)
class DivisionOption:
    """One way to divide the whole building."""

    score: float
    storeys: tuple[DividedStorey, ...]
    stacked_walls: float | None
    """The share of party wall that stands on one below. None if none could."""
    stacked_wet_rooms: float | None
    """The share of the wet rooms above a flat that lie over a wet room."""

    @property
    def flats(self) -> list[DraftFlat]:
        return [flat for storey in self.storeys for flat in storey.flats]

    @property
    def counts(self) -> Counter[str]:
        """How many flats of each type it has."""
        return Counter(flat.kind.name for flat in self.flats)

    @property
    def saleable_area(self) -> float:
        return sum(flat.area for flat in self.flats)

    @property
    def gross_area(self) -> float:
        return sum(storey.level.plate.gross_area for storey in self.storeys)


@dataclass(frozen=True)
class DivisionOutcome:
    site: Site
    rules: RuleSet
    storey_rules: RuleSet
    options: tuple[DivisionOption, ...]
    """Best first. With `reasons`, they are the nearest to the mix that fit."""
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    settings: Mapping[str, str | int] = field(default_factory=dict)
    seconds: Mapping[str, float] = field(default_factory=dict)
    _storeys: dict[Any, BuiltStorey] = field(default_factory=dict, init=False, repr=False, compare=False)

    @property
    def bare_storeys(self) -> list[DividedStorey]:
        """Its storeys with no flats, which are shown when there is no option."""
        return [DividedStorey(level, (), ()) for level in self.site.levels]

    def built(self, storeys: Iterable[DividedStorey]) -> BuiltBuilding:
        """Builds the storeys of an option. Like storeys are built once, for the report and all the exports."""
        site = self.site
        levels = stacked(
            (own.level.number, own.level.elevation, self._built_storey(own), tuple(flat.id for flat in own.flats))
            for own in storeys
        )
        x, y = site.frame.axes @ site.north / math.hypot(*site.north) if site.north else (0, 0)
        return BuiltBuilding(site.name, site.frame, site.north and (float(x), float(y)), site.map, levels)

    def _built_storey(self, storey: DividedStorey) -> BuiltStorey:
        if (key := (storey.level.plate, storey.plans)) not in self._storeys:
            upright, sizes, flats = self.site.frame, self.rules.construction, []
            for flat in storey.flats:
                plan, own = flat.plan.judged, flat.plan.outcome.task.envelope.frame
                x, y = upright.inward(own.origin).tolist()
                frame = Frame(own.angle - upright.angle, (x, y))
                flats.append(BuiltFlat(plan.geometry, plan.draft, 0, sizes, upright.shape_inward(flat.outline), frame))
            self._storeys[key] = storey_of_plate(self.site, storey.level.plate, flats, sizes)
        return self._storeys[key]


def like_storeys(storeys: Iterable[DividedStorey]) -> list[list[DividedStorey]]:
    """Groups the storeys that one drawing stands for, each group from its lowest."""
    groups: dict[Any, list[DividedStorey]] = {}
    for storey in storeys:
        groups.setdefault((storey.level.plate, storey.plans), []).append(storey)
    return [*groups.values()]
