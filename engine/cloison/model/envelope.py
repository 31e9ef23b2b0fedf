"""A cleaned envelope: metres, near the origin, with its main walls along the axes."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import XY, Frame, door_swing, orientations, segments, span_of
from cloison.base.tolerances import EXACT, ON_WALL
from cloison.model.case import MapPlace

MANY_POSTS = 15
"""Each post puts four lines in the grid."""

STRUCTURES = {
    "window": "Any window, French windows included.",
    "french_window": "A window that one can walk through.",
    "entrance_door": "The front door.",
    "duct": "A duct.",
    "bearing_wall": "A load-bearing wall or a pillar.",
    "stair": "The step where one gets on or off a stair.",
}
SIDES = {
    "party": "A wall with a neighbour behind it, as the case's `sides` say.",
    "landing": "The same, with the common stair or corridor behind it.",
    "lift": "The same, with a lift.",
    "street": "The same, with the street.",
    "outer_wall": "Any enclosing wall.",
    "outdoor": "A wall with a balcony, a loggia, a terrace or a garden behind it.",
}
"""Structures that came after the first release, so a user's own name wins. A case may have other kinds."""
PARTED_WINDOW = "parted window"
FOUND_SIDES = ("outer_wall", "outdoor")
"""Those that follow from the envelope itself."""
ASPECT = math.radians(45)
"""Windows whose directions differ by less than this look the same way."""


@dataclass(frozen=True)
class Opening:
    """A window, on the floor's edge."""

    line: LineString
    french: bool
    height: float | None
    outward: XY
    outdoor_area: float
    sill: float | None


@dataclass(frozen=True, eq=False)
class StandingPartition:
    """A partition that is there today. Its `edges` are its centre line, as far as that has floor on both sides."""

    edges: Any
    thickness: float | None
    keep: bool
    doors: tuple[tuple[Any, str], ...]
    """Each span with its kind."""


@dataclass(frozen=True, eq=False)
class Core:
    """Common parts that are one piece, with the stairs in them."""

    shape: Polygon
    stairs: tuple[Polygon, ...]

    @property
    def stair_count(self) -> int:
        """How many stairs it has. A core that shows none is taken to have one."""
        return max(len(self.stairs), 1)


@dataclass(frozen=True)
class Storey:
    level: int
    outline: Polygon
    floor: Any
    """What rooms share out: the outline less ducts, walls, voids and stairs."""
    entrance: LineString | None
    windows: tuple[Opening, ...]
    ducts: tuple[Polygon, ...]
    walls: tuple[Polygon, ...]
    voids: tuple[Polygon, ...]
    stairs: tuple[Polygon, ...]
    steps: tuple[LineString, ...]
    outdoor: tuple[tuple[str, Polygon], ...]
    elevation: float | None
    sides: tuple[tuple[str, Any], ...] = ()
    """Stretches of the floor's edge, by what lies behind them."""
    partitions: tuple[StandingPartition, ...] = ()
    parted_windows: tuple[Any, ...] = ()
    """The windows that a post stands before, each with all its parts. `windows` has those parts one by one."""
    cores: tuple[Core, ...] = ()
    """Of a plate that is being divided."""
    widest_leaf: float = math.inf
    """Of the front door. A task's storeys have that of its rules."""

    def core_at(self, line: Any) -> int | None:
        """The index of the core that lies behind a stretch of the floor's edge, if one does."""
        gaps = [core.shape.distance(line.centroid) for core in self.cores]
        return gaps.index(min(gaps)) if gaps and min(gaps) <= ON_WALL else None

    def structures(self, kind: str) -> list[Any]:
        """The shapes of one of `STRUCTURES`, or of a kind of side, on this storey."""
        kinds: dict[str, Any] = {
            "window": [window.line for window in self.windows],
            "french_window": [window.line for window in self.windows if window.french],
            "entrance_door": [self.entrance] if self.entrance else [],
            "duct": self.ducts,
            "bearing_wall": self.walls,
            "stair": self.steps,
        }
        return list(kinds[kind]) if kind in kinds else [line for name, line in self.sides if name == kind.strip()]

    @property
    def posts(self) -> int:
        """How many solids stand free in the floor."""
        return int(shapely.get_num_interior_rings(shapely.get_parts(self.floor)).sum())

    @cached_property
    def corners(self) -> Any:
        """The points of its floor, its outline, its ducts and its bearing walls."""
        return shapely.get_coordinates([self.floor, self.outline, *self.ducts, *self.walls])

    @cached_property
    def front_swing(self) -> Polygon:
        """The floor that the front door's leaf sweeps. It is taken to open inwards, towards the nearer corner."""
        if self.entrance is None:
            return Polygon()
        ends = span_of(self.entrance)
        corners = segments(self.floor)[:, 0]
        hinge, latch = sorted(ends, key=lambda end: round(np.hypot(*(corners - end).T).min(), 3))
        leaf = [hinge, hinge + (latch - hinge) * min(1, self.widest_leaf / math.dist(hinge, latch))]
        return max((door_swing(leaf, side) for side in (True, False)), key=lambda s: s.intersection(self.floor).area)

    @cached_property
    def orientation(self) -> float:
        """The angle of its main walls, modulo a right angle."""
        return orientations(segments(self.outline))[0][0]


@dataclass(frozen=True)
class Envelope:
    storeys: tuple[Storey, ...]
    frame: Frame
    """Takes the case's coordinates, in metres, to the envelope's and back."""
    north: XY | None
    notes: tuple[str, ...] = ()
    imperial: bool = False
    """Whether its author reads feet."""
    map: MapPlace | None = None

    @property
    def area(self) -> float:
        return sum(storey.floor.area for storey in self.storeys)

    @property
    def has_partitions(self) -> bool:
        return any(storey.partitions for storey in self.storeys)

    @property
    def entrance_level(self) -> int:
        return next((storey for storey in self.storeys if storey.entrance), self.storeys[0]).level

    @cached_property
    def aspects(self) -> list[list[Opening]]:
        """Its windows, in groups that look the same way."""
        groups: list[list[Opening]] = []
        for window in sorted((w for s in self.storeys for w in s.windows), key=lambda w: -round(w.line.length, 3)):
            alike = (group for group in groups if np.dot(group[0].outward, window.outward) > math.cos(ASPECT) + EXACT)
            if group := next(alike, None):
                group.append(window)
            else:
                groups.append([window])
        return groups

    def on(self, level: int) -> Storey:
        """The storey on a level."""
        return next(storey for storey in self.storeys if storey.level == level)

    def structures(self, kind: str) -> list[Any]:
        """The shapes of one kind of structure or side, on all storeys."""
        return [shape for storey in self.storeys for shape in storey.structures(kind)]

    def nearest_candidates(self, kind: str, level: int) -> list[Any]:
        """The structures that distances on a level are taken to: its own, or else those of the other levels."""
        return self.on(level).structures(kind) or self.structures(kind)
