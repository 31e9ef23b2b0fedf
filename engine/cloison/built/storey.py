"""One storey as it is built: its walls and their openings, its stairs, its core, and the flats on it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import NO_EDGES, Array, grown, polygons, union
from cloison.base.tolerances import CONTACT, ON_EDGE
from cloison.built import openings
from cloison.built.construction import Construction
from cloison.built.flat import BuiltFlat
from cloison.built.openings import BuiltOpening
from cloison.built.stairs import BuiltStair, stair_from_step
from cloison.model.envelope import Envelope, Storey

Role = Literal["outer", "bearing", "party", "common", "partition"]


@dataclass(frozen=True, eq=False)
class BuiltCore:
    """The common parts of a storey, between the faces of their walls. A flat that stands alone has none."""

    landings: tuple[Polygon, ...] = ()
    lifts: tuple[Polygon, ...] = ()
    galleries: tuple[Polygon, ...] = ()
    """The common parts that lie outside the outer walls."""
    corridor: Any = field(default_factory=Polygon)
    """The part of the landings that Cloison laid."""
    faces: Array = field(default_factory=lambda: NO_EDGES)
    """The edges that have one of its walls on their left."""


@dataclass(frozen=True, eq=False)
class BuiltStorey:
    """All that stands on one storey. Like storeys share one."""

    sizes: Construction
    outline: Polygon
    inside: Any
    """What the outer walls enclose: the outline less its courtyards."""
    walls: Mapping[Role, Any]
    """The solid of each kind of wall, with no openings cut. Partitions are the flats' own."""
    bearing: tuple[Polygon, ...]
    """The bearing walls and pillars, one by one."""
    openings: tuple[BuiltOpening, ...]
    """The windows, the front doors and the doors of lifts."""
    ducts: tuple[Polygon, ...]
    voids: tuple[Polygon, ...]
    outdoor: tuple[tuple[str, Polygon], ...]
    stairs: tuple[BuiltStair, ...]
    flats: tuple[BuiltFlat, ...]
    wall_ends: Array
    """The ends of the centre lines of the walls that part it: partitions in a flat, party walls in a building."""
    core: BuiltCore = field(default_factory=BuiltCore)
    party_wall: float = 0.0
    """The thickness of its party walls, and of those of its core."""

    @property
    def windows(self) -> list[BuiltOpening]:
        return [opening for opening in self.openings if opening.is_window]

    @property
    def front_doors(self) -> list[BuiltOpening]:
        return [opening for opening in self.openings if opening.kind == "front_door"]

    @property
    def pierced_walls(self) -> dict[Role, Any]:
        """The solid of each kind of wall, less its openings."""
        holes = union(opening.hole for opening in self.openings)
        return {role: solid.difference(holes) for role, solid in self.walls.items()}

    def common_spaces(self) -> Iterator[tuple[str, Polygon]]:
        """Each landing, common stair and lift, with its kind."""
        stairs = [stair.outline for stair in self.stairs if self.party_wall]
        for kind, shapes in (("landing", self.core.landings), ("stair", stairs), ("lift", self.core.lifts)):
            yield from ((kind, shape) for shape in shapes)


def storey_of_envelope(envelope: Envelope, given: Storey, flat: BuiltFlat | None, sizes: Construction) -> BuiltStorey:
    """Builds one level of a flat that stands alone, with its plan or bare."""
    inside = enclosed(given.outline, given.voids, given.structures("window"))
    above = [stair for storey in envelope.storeys if storey.level > given.level for stair in storey.stairs]
    stairs = tuple(
        stair_from_step(own, min(given.steps, key=own.distance), bool(own.intersects(above).any()), sizes)
        for own in given.stairs
    )
    windows = [openings.window(own, lining_at(own.line, inside), sizes) for own in given.windows]
    doors = [
        openings.front_door(line, given.front_swing, lining_at(line, inside), None, sizes)
        for line in given.structures("entrance_door")
    ]
    lines = flat.geometry.lines_on(given.level) if flat else NO_EDGES
    return BuiltStorey(
        sizes, given.outline, inside, {"outer": outer_walls(inside, sizes), "bearing": union(given.walls)}, given.walls,
        (*windows, *doors), given.ducts, given.voids, given.outdoor, stairs, (flat,) if flat else (),
        np.reshape(lines, (-1, 2)),
    )  # fmt: skip


def enclosed(outline: Polygon, voids: tuple[Polygon, ...], windows: list[LineString]) -> Any:
    """An outline less its courtyards, which are the voids that windows give on."""
    courtyards = (void for void in polygons(union(voids)) if void.dwithin(windows, CONTACT).any())
    return shapely.simplify(outline.difference(union(courtyards)), ON_EDGE)


def outer_walls(inside: Any, sizes: Construction) -> Any:
    """The solid of the walls that enclose a floor."""
    return grown(inside, sizes.outer_wall, longest_mitre=2).difference(inside)


def lining_at(line: LineString, inside: Any) -> float:
    """The thickness of the bearing wall that lines the outer wall where a window or a door is."""
    return float(inside.boundary.distance(line.interpolate(0.5, normalized=True)))
