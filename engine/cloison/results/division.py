"""What the division of a building hands to its files and its report. Shapes are metres, in the building's frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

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
        return Counter(flat.kind.name for flat in self.flats)

    @property
    def saleable_area(self) -> float:
        return sum(flat.area for flat in self.flats)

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
