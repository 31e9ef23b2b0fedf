"""What the division of a building hands to its files and its report. Shapes are metres, in the building's frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from shapely import Polygon

from cloison.base.geometry import Array
from cloison.language.ruleset import RuleSet
from cloison.model.case import Case
from cloison.model.site import Level, Site
from cloison.model.verdict import Check, Reason
from cloison.results.outcome import Outcome
from cloison.results.public import Plan


@dataclass(frozen=True, eq=False)
class PlannedFlat:
    """A flat with its plan. The flats above each other on like storeys share one, so its own level is always 0."""

    kind: str
    outline: Polygon
    """The inner face of its walls."""
    area: float
    """Less ducts, bearing walls and voids."""
    entrance: Array
    aspects: int
    case: Case
    outcome: Outcome
    """It has one plan."""
    plan: Plan
    """The public form of that plan."""


@dataclass(frozen=True)
class Flat:
    id: str
    level: int
    core: int | None
    """The common parts that it opens on, from 1 on each storey."""
    planned: PlannedFlat


@dataclass(frozen=True)
class DividedStorey:
    level: Level
    flats: tuple[Flat, ...]
    checks: tuple[Check, ...]
    """Of the rules for storeys. Their `rooms` are ids of flats."""

    @property
    def planned(self) -> tuple[PlannedFlat, ...]:
        """Like storeys have equal ones."""
        return tuple(flat.planned for flat in self.flats)


@dataclass(frozen=True)
class DivisionOption:
    score: float
    storeys: tuple[DividedStorey, ...]
    stacked_walls: float | None
    """The share of party wall that stands on one below. None if none could."""
    stacked_wet_rooms: float | None
    """The share of the wet rooms above a flat that lie over a wet room."""

    @property
    def flats(self) -> list[Flat]:
        return [flat for storey in self.storeys for flat in storey.flats]

    @property
    def counts(self) -> Counter[str]:
        return Counter(flat.planned.kind for flat in self.flats)

    @property
    def saleable_area(self) -> float:
        return sum(flat.planned.area for flat in self.flats)

    @property
    def gross_area(self) -> float:
        return sum(storey.level.ground.gross_area for storey in self.storeys)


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
