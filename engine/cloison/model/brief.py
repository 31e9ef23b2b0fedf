"""The rooms to place: those of the brief, one by one, and the halls that the generator may add."""

from dataclasses import dataclass
from typing import Any

from cloison.base.geometry import XY
from cloison.base.phrases import Phrase


@dataclass(frozen=True)
class EarlierRoom:
    """Where a room was in the plan that is being revised, or where it is to go."""

    shape: Any
    level: int
    kept: bool = False
    least: float = 0.0
    """How much of that shape it must have."""


@dataclass(frozen=True)
class Slot:
    """A room before it has a shape."""

    id: str
    type: str
    name: str
    brief: tuple[int, ...] = ()
    """Positions in the brief; none for an added hall."""
    asked: tuple[float, float] = (0.0, 0.0)
    area: tuple[float, float] = (0.0, 0.0)
    """The asked range, scaled to the floor."""
    holds: tuple[str, ...] = ()
    open_to: tuple[int, ...] = ()
    level: int | None = None
    at: XY | None = None
    optional: bool = False
    circulating: bool = False
    flows_into: tuple[str, ...] = ()
    """The types from which no partition parts it, if both rooms are circulating."""
    earlier: EarlierRoom | None = None
    locked: bool = False
    """Its plan's file says that no revision may change it."""
    placed: bool = False
    """It was swapped, or had a wall moved, by hand."""

    @property
    def is_kept(self) -> bool:
        """Whether the room comes from an earlier plan, and the revision is asked to keep it."""
        return bool(self.earlier and self.earlier.kept)

    @property
    def is_named(self) -> bool:
        """Whether its name is the user's, and not made from its type."""
        return bool(self.name) and not isinstance(self.name, Phrase)

    @property
    def target(self) -> float:
        """The area to aim for: the middle of its range."""
        return sum(self.area) / 2


@dataclass(frozen=True)
class Brief:
    slots: tuple[Slot, ...]
    circulation: tuple[float, float]
    notes: tuple[str, ...] = ()

    def space(self, room: int) -> tuple[int, ...]:
        """A room and all those that are open to it."""
        found = [room]
        for member in found:
            found += [other for other in self.slots[member].open_to if other not in found]
        return tuple(sorted(found))

    def walled(self, first: int, second: int) -> bool:
        """Whether a partition stands where two rooms meet."""
        a, b = self.slots[first], self.slots[second]
        flows = a.circulating and b.circulating and (a.type in b.flows_into or b.type in a.flows_into)
        return not (flows or second in self.space(first))
