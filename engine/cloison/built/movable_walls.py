"""The sides between rooms as straight walls that can be taken in hand, for the drawing board."""

from dataclasses import dataclass

import numpy as np
import shapely

from cloison.base.geometry import Array, directions, left_of, lengths
from cloison.base.tolerances import SAME_WALL, TOUCH
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import DraftDoor


@dataclass(frozen=True, eq=False)
class MovableWall:
    """A straight run of partition that moves without leaving a step in any room. Its normal points left."""

    level: int
    span: Array
    parts: tuple[tuple[int, int, Array], ...]
    """The room on its left, the room on its right, and where they meet."""

    @property
    def normal(self) -> Array:
        """The unit vector square to the wall, pointing to its left."""
        return left_of(directions(self.span))

    @property
    def rooms(self) -> set[int]:
        return {room for left, right, _ in self.parts for room in (left, right)}

    def holds(self, door: DraftDoor) -> bool:
        """Whether a door stands in it."""
        aside = shapely.LineString(self.span).distance(shapely.points(door.span)).max()
        return bool(aside < SAME_WALL) and {*door.rooms} <= self.rooms


def walls_of(geometry: RoomGeometry, shortest: float) -> list[MovableWall]:
    """The walls of a plan that can be moved, the sides between open rooms included."""
    left = [(a, b, edge) for (a, b), edges in geometry.meetings.items() if a < b for edge in edges]
    left.sort(key=lambda part: -round(float(lengths(part[2][None])[0]), 3))
    found = []
    while left:
        parts = [left.pop(0)]
        origin, direction = parts[0][2][0], directions(parts[0][2])
        for a, b, edge in parts:
            for index in reversed(range(len(left))):
                c, d, other = left[index]
                in_line = abs((other - origin) @ left_of(direction)).max() < TOUCH / 2
                if in_line and {a, b} & {c, d} and np.linalg.norm(edge[:, None] - other, axis=2).min() < TOUCH:
                    parts.append((c, d, other) if (other[1] - other[0]) @ direction > 0 else (d, c, other[::-1]))
                    del left[index]
        along = (np.concatenate([edge for *_, edge in parts]) - origin) @ direction
        if np.ptp(along) >= shortest:
            span = origin + np.outer([along.min(), along.max()], direction)
            found.append(MovableWall(geometry.draft.levels[parts[0][0]], span, tuple(parts)))
    return found
