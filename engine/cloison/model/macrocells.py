"""Grid cells in groups, few enough for a solver to hand out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import ABUTTING
from cloison.model.grid import NO_CELL, Grid


@dataclass(frozen=True, eq=False)
class MacroCells:
    grid: Grid
    of_cell: Array

    def __len__(self) -> int:
        return int(self.of_cell.max()) + 1

    def total(self, by_cell: Array) -> Array:
        """Sums a value of the grid's cells over each macro-cell."""
        return np.bincount(self.of_cell, by_cell, len(self))

    @cached_property
    def area(self) -> Array:
        return self.total(self.grid.area)

    @cached_property
    def level(self) -> Array:
        return np.round(self.total(self.grid.level * self.grid.area) / self.area).astype(int)

    @cached_property
    def centre(self) -> Array:
        return np.column_stack([self.total(axis * self.grid.area) / self.area for axis in self.grid.centre.T])

    @cached_property
    def shared(self) -> Array:
        """The length that each two macro-cells have in common, as a matrix."""
        inner = self.grid.sides[:, 1] != NO_CELL
        shared = np.zeros((len(self), len(self)))
        np.add.at(shared, tuple(self.of_cell[self.grid.sides[inner]].T), self.grid.edge_length[inner])
        np.fill_diagonal(shared, 0)
        return shared + shared.T

    @cached_property
    def links(self) -> Array:
        """Whether each two macro-cells touch by more than a corner, as a matrix."""
        return np.asarray(self.shared > ABUTTING)

    @cached_property
    def perimeter(self) -> Array:
        outer = self.grid.sides[:, 1] == NO_CELL
        walls = np.bincount(self.of_cell[self.grid.sides[outer, 0]], self.grid.edge_length[outer], len(self))
        return np.asarray(walls + self.shared.sum(1))

    def contact(self, kind: str) -> Array:
        """The length over which each macro-cell runs along a kind of structure."""
        return self.total(self.grid.contact(kind))
