"""A straight wall, and the cuts that shape its ends."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import Array, Frame, frame_along
from cloison.base.tolerances import HAIR, MEET
from cloison.built.solids import pieces
from cloison.built.storey import Role

REACH = 3
"""How many thicknesses a slanted end may reach beyond the axis."""


@dataclass(frozen=True, eq=False)
class StraightWall:
    role: Role
    axis: Array
    offset: float
    """How far to the left of the axis its right face is."""
    thickness: float
    body: Polygon = field(default_factory=Polygon)
    status: str = ""
    """In a refurbishment: `kept`, `demolished` or `new`."""

    @cached_property
    def frame(self) -> Frame:
        """The coordinate frame that runs along the wall's axis."""
        return frame_along(self.axis)

    @property
    def length(self) -> float:
        return math.dist(*self.axis)

    def away_from(self, end: int) -> Array:
        """The direction in which it leaves its start (0) or its end (1)."""
        return np.asarray(self.frame.axes[0] * (1 - 2 * end))

    def band(self) -> Polygon:
        """The strip between its faces, to beyond both ends."""
        reach = REACH * self.thickness
        return self.frame.shape_outward(
            shapely.box(-reach, self.offset, self.length + reach, self.offset + self.thickness)
        )


def side_of(point: Array, towards: Array) -> Polygon:
    """The half of the plane that lies in a direction from a point."""
    return frame_along([point, point + towards]).shape_outward(shapely.box(0, -1e3, 1e3, 1e3))


def mitre(wall: StraightWall, end: int, other: StraightWall, other_end: int) -> Polygon:
    """The half of the plane on a wall's side of the line that halves its corner with another."""
    return side_of(wall.axis[end], wall.away_from(end) - other.away_from(other_end))


def embodied(wall: StraightWall, shape: Any) -> list[StraightWall]:
    """Copies a wall for each piece of a shape, with that as its body. A piece that is thinner makes it thinner."""
    found, parts = [], [part for part in pieces(shape) if part.area > MEET**2 * 4]
    for part in parts:
        left, low, right, high = wall.frame.shape_inward(part).bounds
        axis = wall.axis if len(parts) == 1 else wall.frame.outward([(left, 0), (right, 0)])
        offset = wall.offset if abs(low - wall.offset) < 2 * HAIR else round(low, 4)
        thickness = wall.thickness if abs(high - low - wall.thickness) < 4 * HAIR else round(high - low, 3)
        found += [replace(wall, axis=axis, offset=offset, thickness=thickness, body=part)] * (thickness > 0)
    return found
