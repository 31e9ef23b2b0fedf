"""A finished grid, as arrays: what the stages after the grid work on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import Array, Frame, lengths

NO_CELL = -1


@dataclass(frozen=True)
class Zone:
    """A part of one floor whose cuts share a direction."""

    level: int
    frame: Frame
    shape: Polygon


@dataclass(frozen=True, eq=False)
class Grid:
    zones: tuple[Zone, ...]
    shapes: Array
    """The polygon of each cell."""
    zone: Array
    points: Array
    edges: Array
    """The start and end vertex of each edge."""
    sides: Array
    """The cells on the left and on the right of each edge; the right one may be `NO_CELL`."""
    on: dict[str, Array]
    """For each kind of structure, which one each edge lies on, counted over all floors; -1 for none."""

    def __len__(self) -> int:
        return len(self.shapes)

    @cached_property
    def area(self) -> Array:
        return np.asarray(shapely.area(self.shapes))

    @cached_property
    def centre(self) -> Array:
        return np.asarray(shapely.get_coordinates(shapely.centroid(self.shapes)))

    @cached_property
    def level(self) -> Array:
        return np.array([zone.level for zone in self.zones])[self.zone]

    @cached_property
    def edge_length(self) -> Array:
        return lengths(self.points[self.edges])

    @cached_property
    def boxes(self) -> Array:
        """Left, bottom, right and top of each cell, in its zone's frame."""
        boxes = np.zeros((len(self), 4))
        for index, zone in enumerate(self.zones):
            boxes[self.zone == index] = shapely.bounds(zone.frame.shape_inward(self.shapes[self.zone == index]))
        return boxes

    @cached_property
    def neighbours(self) -> list[dict[int, float]]:
        """For each cell, the length that it shares with each other."""
        found: list[dict[int, float]] = [{} for _ in range(len(self))]
        for (left, right), size in zip(self.sides.tolist(), self.edge_length.tolist(), strict=True):
            if right not in (NO_CELL, left):
                found[left][right] = found[right][left] = found[left].get(right, 0.0) + size
        return found

    def contact(self, kind: str) -> Array:
        """The length over which each cell runs along a kind of structure."""
        lying = self.on[kind] >= 0
        return np.bincount(self.sides[lying, 0], self.edge_length[lying], len(self))

    def pieces(self, cells: set[int]) -> list[set[int]]:
        """The connected groups among some cells, largest first."""
        left, found = set(cells), []
        for first in sorted(cells):
            if first in left:
                left.remove(first)
                piece = [first]
                for cell in piece:
                    joined = [other for other in self.neighbours[cell] if other in left]
                    left.difference_update(joined)
                    piece += joined
                found.append(set(piece))
        return sorted(found, key=lambda piece: -self.area[list(piece)].sum())
