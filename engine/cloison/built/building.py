"""A whole building as it is built, level by level. A flat that stands alone is a building of one flat."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from cloison.base.geometry import XY, Frame
from cloison.built.flat import BuiltFlat
from cloison.built.stairs import BuiltStair
from cloison.built.storey import BuiltStorey
from cloison.model.case import MapPlace

LOWEST_STOREY = 1.0
"""Levels that are given closer together than this are taken to be a usual storey high."""


@dataclass(frozen=True, eq=False)
class BuiltLevel:
    number: int
    storey: BuiltStorey
    flat_ids: tuple[str, ...]
    """Of the storey's flats. A flat that stands alone has the empty id, on each of its levels."""
    elevation: float
    height: float
    """From its floor to the next."""
    is_top: bool
    """Whether its stairs end here. Those of a building of one level go on up."""

    @property
    def flats(self) -> Iterator[tuple[str, BuiltFlat]]:
        """Each built flat of the storey, with its id."""
        return zip(self.flat_ids, self.storey.flats, strict=True)

    def rises(self, stair: BuiltStair) -> bool:
        """Whether a stair goes up from this level."""
        return stair.rises and not self.is_top


@dataclass(frozen=True, eq=False)
class BuiltBuilding:
    name: str
    frame: Frame
    """Its shapes are in this upright frame, which lies in that of its file."""
    north: XY | None
    """In the upright frame."""
    map: MapPlace | None
    levels: tuple[BuiltLevel, ...]
    """From the lowest."""


def stacked(storeys: Iterable[tuple[int, float | None, BuiltStorey, tuple[str, ...]]]) -> tuple[BuiltLevel, ...]:
    """Makes levels of storeys, each with its number, its elevation if that is given, and the ids of its flats.

    An elevation that is not given follows from the nearest that is, or else from level 0 at zero.
    """
    storeys = list(storeys)
    usual = storeys[0][2].sizes.storey_height
    given = {number: elevation for number, elevation, *_ in storeys if elevation is not None} or {0: 0.0}
    nearest = {number: min(given, key=lambda other: abs(other - number)) for number, *_ in storeys}
    floors = {number: round(given[other] + (number - other) * usual, 6) for number, other in nearest.items()}
    levels = []
    for number, _, storey, ids in storeys:
        height = round(floors.get(number + 1, floors[number]) - floors[number], 6)
        is_top = number == max(floors) and len(floors) > 1
        levels.append(
            BuiltLevel(number, storey, ids, floors[number], height if height > LOWEST_STOREY else usual, is_top)
        )
    return tuple(levels)
