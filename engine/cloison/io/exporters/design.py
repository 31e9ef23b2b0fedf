"""What every writer of an export is given: one plan of a flat, or one option of a division, as it is built."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from cloison.base.phrases import Language
from cloison.built.building import BuiltBuilding, BuiltLevel
from cloison.built.storey import BuiltStorey
from cloison.results.division import DivisionOutcome
from cloison.results.flat import DraftFlat
from cloison.results.outcome import Outcome, built_dwelling
from cloison.results.public import Plan


@dataclass(frozen=True)
class Design:
    source: Outcome | DivisionOutcome
    number: int
    """Among the plans or the options of its source, from 1."""
    building: BuiltBuilding
    plans: Mapping[str, Plan]
    """By the id of each flat."""
    flats: Mapping[str, DraftFlat]
    """Those of a division, by id. It is empty for a flat that stands alone."""
    language: Language = field(default_factory=Language)

    @property
    def stands_alone(self) -> bool:
        """Whether it is a flat by itself, and no option of a division."""
        return isinstance(self.source, Outcome)

    @property
    def name(self) -> str:
        """What its files are called."""
        return f"{'plan' if self.stands_alone else 'option'}-{self.number}"

    def sheets(self) -> dict[str, tuple[BuiltLevel, ...]]:
        """The levels of each of its drawings, by name: all of a flat's together, and like storeys once."""
        if self.stands_alone:
            return {self.name: self.building.levels}
        lowest: dict[BuiltStorey, BuiltLevel] = {}
        for level in self.building.levels:
            lowest.setdefault(level.storey, level)
        return {f"{self.name}-level-{level.number}": (level,) for level in lowest.values()}


def plan_designs(outcome: Outcome, plans: tuple[Plan, ...]) -> Iterator[Design]:
    """A design for each plan of an outcome. `plans` are their public forms."""
    for number, (judged, plan) in enumerate(zip(outcome.plans, plans, strict=True), 1):
        yield Design(outcome, number, built_dwelling(outcome.task, judged, outcome.name), {"": plan}, {})


def option_designs(divided: DivisionOutcome, language: Language) -> Iterator[Design]:
    """A design for each option of a division."""
    for number, option in enumerate(divided.options, 1):
        plans, flats = {own.id: own.plan.public for own in option.flats}, {own.id: own for own in option.flats}
        yield Design(divided, number, divided.built(option.storeys), plans, flats, language)
