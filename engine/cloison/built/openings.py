"""Windows and doors, each with the hole that it makes in its wall."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import substring

from cloison.base.geometry import Array, Frame, directions, frame_along, grown, left_of, span_of
from cloison.base.tolerances import CUT_THROUGH
from cloison.built.construction import Construction
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import DraftDoor
from cloison.model.envelope import Opening

Kind = Literal["window", "french_window", "front_door", "lift_door", "door", "sliding", "opening"]


@dataclass(frozen=True, eq=False)
class BuiltOpening:
    kind: Kind
    line: LineString
    """In a partition, on its centre line. In any other wall, on its inner face, with the wall on the left."""
    hole: Polygon
    """What it takes out of the walls, in plan."""
    sill: float
    head: float
    thickness: float
    """Of its wall."""
    swing: Polygon | None = None
    """The floor that a door's leaf sweeps. The first corner is the hinge."""
    leaves: int = 0
    """How many hinged leaves a French window has. With none, it slides."""
    external: bool = False

    @property
    def span(self) -> Array:
        """The two end points of the opening's line."""
        return span_of(self.line)

    @property
    def width(self) -> float:
        return math.dist(*self.span)

    @property
    def outward(self) -> Array:
        """The direction from its line into its wall."""
        return left_of(directions(self.span))

    @property
    def is_window(self) -> bool:
        return self.kind in ("window", "french_window")

    def placed(self, frame: Frame) -> BuiltOpening:
        """The same opening, taken out of a frame."""
        line, hole, swing = frame.shape_outward([self.line, self.hole, self.swing])
        return replace(self, line=line, hole=hole, swing=swing)


def window(given: Opening, lining: float, sizes: Construction) -> BuiltOpening:
    """Builds a window in an outer wall, and in the bearing wall that lines it by so much."""
    height = given.height or (sizes.french_window_height if given.french else sizes.window_height)
    usual_sill = 0.0 if given.french else max(0.0, sizes.french_window_height - height)
    sill, line = usual_sill if given.sill is None else given.sill, with_on_left(given.line, given.outward)
    leaves = math.ceil(round(math.dist(*span_of(line)) / sizes.widest_french_leaf, 3)) * given.french
    return BuiltOpening(
        "french_window" if given.french else "window", line, _hole(line, lining + sizes.outer_wall), sill,
        sill + height, sizes.outer_wall, leaves=leaves if leaves <= 2 else 0, external=True,
    )  # fmt: skip


def front_door(
    line: LineString, swing: Polygon, lining: float, inner_wall: float | None, sizes: Construction
) -> BuiltOpening:
    """Builds a front door. `inner_wall` is the thickness of its wall, if that is not an outer one."""
    line = with_on_left(line, np.subtract(swing.exterior.coords[0], swing.exterior.coords[-2]))
    thickness = inner_wall or sizes.outer_wall
    hole = _hole(line, lining + thickness)
    return BuiltOpening("front_door", line, hole, 0.0, sizes.door_height, thickness, swing, external=not inner_wall)


def lift_door(line: LineString, thickness: float, sizes: Construction) -> BuiltOpening:
    """Builds the doorway of a lift, on a line that has the shaft's wall on its left."""
    return BuiltOpening("lift_door", line, _hole(line, thickness), 0.0, sizes.door_height, thickness)


def doorway(door: DraftDoor, geometry: RoomGeometry, sizes: Construction) -> BuiltOpening:
    """Builds a door or an opening between two rooms, through the whole thickness of their partition."""
    line, room = LineString(door.span), door.rooms[0]
    thickness = geometry.thickness_at(np.array([door.span]), geometry.draft.levels[room])
    if door.kind == "opening":  # It may reach the centre line of the next partition, which must not be cut.
        line = substring(line, geometry.partition / 2, line.length - geometry.partition / 2)
    # A door that was drawn elsewhere may lie beside the centre line.
    aside = geometry.draft.shapes[room].boundary.distance(line.centroid)
    hole = grown(line, thickness / 2 + aside + CUT_THROUGH)
    return BuiltOpening(door.kind, line, hole, 0.0, sizes.door_height, thickness, door.swing)


def with_on_left(line: LineString, side: Any) -> LineString:
    """The line, in the direction that has this side on its left."""
    return line if left_of(directions(span_of(line))) @ side > 0 else line.reverse()


def _hole(line: LineString, depth: float) -> Polygon:
    """The rectangle from a line, which may be curved, to some depth on its left."""
    frame = frame_along(line.coords)
    along, aside = frame.inward(line.coords).T
    return frame.shape_outward(shapely.box(0, aside.min() - CUT_THROUGH, along[-1], aside.max() + depth + CUT_THROUGH))
