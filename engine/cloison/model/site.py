"""A building once it is read: in metres, in its file's own frame, and with every line of its mix filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import shapely
from shapely import Polygon

from cloison.base.geometry import XY, Array, Frame, union
from cloison.base.tolerances import NOISE
from cloison.base.units import IMPERIAL, LengthUnit
from cloison.model.case import BriefLine, MapPlace, Window


@dataclass(frozen=True, eq=False)
class SitePlate:
    """A plate. Like storeys share one."""

    outline: Polygon
    common: Any
    """All the common parts with their walls: the stairs, the lifts and a corridor that was laid included."""
    stairs: tuple[Polygon, ...]
    lifts: tuple[Polygon, ...]
    access: Array
    """The edges in which a front door may be. They lie on the edge of the `shell`."""
    windows: tuple[Window, ...]
    ducts: tuple[Polygon, ...]
    walls: tuple[Polygon, ...]
    voids: tuple[Polygon, ...]
    outdoor: tuple[tuple[str, Polygon], ...]
    sides: tuple[tuple[str, Array], ...]
    present: tuple[Polygon, ...]
    """The flats that are there today."""
    has_access: bool
    """Whether its file gives the access."""
    corridor: Any = None
    """The one that was laid, with its walls."""

    @cached_property
    def shell(self) -> Any:
        """The shape that flats and party walls share out: the outline less common parts and voids."""
        return self.outline.difference(shapely.union_all([self.common, *self.voids]))

    @cached_property
    def floor(self) -> Any:
        """The shell less its ducts and bearing walls."""
        return self.shell.difference(union([*self.ducts, *self.walls]))

    @property
    def gross_area(self) -> float:
        """The area inside the outer walls, less voids."""
        return float(self.outline.difference(union(self.voids)).area)


@dataclass(frozen=True)
class Level:
    number: int
    elevation: float | None
    plate: SitePlate


@dataclass(frozen=True)
class FlatKind:
    """A line of the mix. With neither a count nor a share, there may be any number of it."""

    name: str
    area: tuple[float, float]
    count: int | None
    share: float | None
    tolerance: float
    rooms: tuple[BriefLine, ...]
    circulation: tuple[float, float] | None
    """The areas of these two are in the building's units, as a case has them."""
    figures: Mapping[str, float]
    """What its rooms need."""

    def missed_by(self, count: int, total: int) -> float:
        """By how many flats a count, out of a total, misses this line's count or share."""
        if self.share is not None:
            return max(abs(count - self.share * total) - self.tolerance * total - NOISE, 0.0)
        return 0 if self.count is None else abs(count - self.count)


@dataclass(frozen=True)
class Site:
    name: str
    units: LengthUnit
    frame: Frame
    """Turns it upright."""
    north: XY | None
    map: MapPlace | None
    party_wall: float
    levels: tuple[Level, ...]
    """From the lowest."""
    mix: tuple[FlatKind, ...]
    notes: tuple[str, ...] = ()

    @property
    def plates(self) -> list[SitePlate]:
        """Its distinct plates, from the lowest."""
        return list(dict.fromkeys(level.plate for level in self.levels))

    @property
    def imperial(self) -> bool:
        """Whether the site is drawn in imperial units."""
        return self.units in IMPERIAL
