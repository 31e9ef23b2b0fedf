"""Lays a lattice over each zone of the grid. Its pieces, the tiles, are what the kernel measures."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, fused, grown, polygons, segments, square_lines
from cloison.base.tolerances import CROWDED, DUST, EXACT, FLUSH, SAME_LINE, SNAP, TINY_TILE
from cloison.model.grid import Grid, Zone
from cloison.model.wall_lines import WallLines


@dataclass(frozen=True, eq=False)
class Lattice:
    """The tiles of one zone, in its own frame."""

    zone: Zone
    xs: Array
    ys: Array
    walls: tuple[Array, Array]
    """Which of those lines carry a wall of the envelope."""
    column: Array
    row: Array
    shapes: Array
    whole: Array
    loose: Array
    """A slanted wall can leave two pieces in one slot; the smaller has no place in the lattice."""

    @cached_property
    def bounds(self) -> Array:
        """The box around each tile."""
        return np.asarray(shapely.bounds(self.shapes))

    @cached_property
    def boxes(self) -> Array:
        """The largest box in each tile that keeps three sides of its slot; NaN where there is none."""
        xs, ys, column, row = self.xs, self.ys, self.column, self.row
        boxes = np.column_stack([xs[column], ys[row], xs[column + 1], ys[row + 1]])
        cut = np.flatnonzero(~self.whole)
        slots = boxes[cut]
        outside = shapely.difference(shapely.box(*slots.T), grown(self.shapes[cut], EXACT))
        blocked = shapely.bounds(outside)
        options = np.repeat(slots[:, None], 4, axis=1)
        for side in range(4):
            options[:, side, side] = np.where(np.isnan(blocked[:, 0]), slots[:, side], blocked[:, (side + 2) % 4])
        areas = (options[..., 2] - options[..., 0]) * (options[..., 3] - options[..., 1])
        boxes[cut] = options[np.arange(len(cut)), areas.argmax(1)]
        boxes[cut[(areas.max(1, initial=0) < TINY_TILE) | self.loose[cut]]] = np.nan
        return boxes

    def outline(self, chosen: Array) -> list[Any]:
        """Shapes that cover the chosen tiles, in the envelope's frame. Whole tiles are joined row by row first."""
        taken = np.zeros((len(self.ys) - 1, len(self.xs) + 1), np.int8)
        taken[self.row[chosen & self.whole], self.column[chosen & self.whole] + 1] = 1
        (rows, starts), (_, ends) = (np.nonzero(np.diff(taken, axis=1) == step) for step in (1, -1))
        runs = shapely.box(self.xs[starts], self.ys[rows], self.xs[ends], self.ys[rows + 1])
        return polygons(self.zone.frame.shape_outward(shapely.union_all([*runs, *self.shapes[chosen & ~self.whole]])))


def lay_lattice(
    grid: Grid, index: int, setting_out: WallLines | None = None, step: float = 0.0, more: Array = NO_EDGES
) -> Lattice:
    """A lattice on every cut and square wall of a zone, and on the lines of a setting out, `step` or more apart.

    Edges in `more` give lines too, if they are nearly square and not within a hair of another.
    """
    zone = grid.zones[index]
    shape = zone.frame.shape_inward(zone.shape)
    cuts, walls = zone.frame.inward(grid.points[grid.edges[grid.zone[grid.sides[:, 0]] == index]]), segments(shape)
    lines, on_wall = [], []
    for axis in (0, 1):
        fixed = _square_to(walls, axis)
        values = np.sort(np.concatenate([_square_to(cuts, axis), fixed, shape.bounds[axis::2]]))
        values = values[np.diff(values, prepend=-np.inf) > SAME_LINE]
        for value in square_lines(zone.frame.inward(more), axis):
            if values[0] < value < values[-1] and abs(values - value).min() > SNAP / 2:
                values = np.sort(np.append(values, value))
        if setting_out:
            steps = setting_out.between(zone.frame.axes[axis], values[0], values[-1], step)
            clear = abs(steps[:, None] - values).min(1) > CROWDED * max(1, step / 0.1)
            values = np.sort(np.concatenate([values, steps[clear]]))
        lines.append(values)
        on_wall.append((abs(values[:, None] - fixed[None]) <= SAME_LINE).any(1))
    xs, ys = lines
    row, column = np.divmod(np.arange((len(xs) - 1) * (len(ys) - 1)), len(xs) - 1)
    corners = np.column_stack([xs[column], ys[row], xs[column + 1], ys[row + 1]])
    cores = shapely.box(*(corners + np.array([1, 1, -1, -1]) * SAME_LINE / 2).T)
    shapely.prepare(shape)
    whole = shapely.contains(shape, cores)
    slots, shapes, loose = list(np.flatnonzero(whole)), list(shapely.box(*corners[whole].T)), [False] * int(whole.sum())
    crossed = np.flatnonzero(~whole & shapely.intersects(shape, cores))
    for slot, piece in zip(crossed, shapely.intersection(shapely.box(*corners[crossed].T), shape), strict=True):
        for number, part in enumerate(part for part in polygons(piece) if part.area > DUST):
            slots.append(slot)
            shapes.append(part)
            loose.append(number > 0)
    order = np.argsort(slots, kind="stable")
    chosen = np.array(slots)[order]
    return Lattice(
        zone, xs, ys, (on_wall[0], on_wall[1]), column[chosen], row[chosen],
        np.array(shapes, object)[order], whole[chosen], np.array(loose)[order],
    )  # fmt: skip


def _square_to(edges: Array, axis: int) -> Array:
    """Where those of some edges that lie exactly across an axis cross it."""
    spans = abs(edges[:, 1] - edges[:, 0])
    return edges[(spans[:, axis] <= EXACT) & (spans[:, 1 - axis] > FLUSH), 0, axis]


@dataclass(frozen=True, eq=False)
class Tiles:
    """The tiles of all zones, numbered one zone after the other."""

    lattices: tuple[Lattice, ...]

    def __len__(self) -> int:
        return len(self.zone)

    def joined(self, name: str) -> Array:
        """One array of the lattices, by its name, for the tiles of all zones."""
        return np.concatenate([getattr(lattice, name) for lattice in self.lattices])

    @cached_property
    def zone(self) -> Array:
        """The number of the zone that each tile lies in."""
        return np.repeat(np.arange(len(self.lattices)), [len(lattice.row) for lattice in self.lattices])

    @cached_property
    def level(self) -> Array:
        return np.array([lattice.zone.level for lattice in self.lattices])[self.zone]

    @cached_property
    def shapes(self) -> Array:
        """The polygon of each tile, in the envelope's frame."""
        turned = [la.zone.frame.shape_outward(la.shapes) if la.zone.frame.angle else la.shapes for la in self.lattices]
        return np.concatenate(turned)

    @cached_property
    def area(self) -> Array:
        return np.asarray(shapely.area(self.shapes))

    @cached_property
    def centres(self) -> Array:
        """A point inside each tile."""
        return np.asarray(shapely.point_on_surface(self.shapes))

    @cached_property
    def tree(self) -> Any:
        """A spatial index of the tiles' shapes, to find those at or near a place."""
        return shapely.STRtree(self.shapes)

    def near(self, shape: Any, level: int, distance: float) -> Array:
        """The tiles of a level that are within a distance of a shape."""
        found = np.sort(self.tree.query(shape, "dwithin", distance))
        return np.asarray(found[self.level[found] == level])

    def within(self, shapes: Array, levels: Array) -> Array:
        """For each tile, which of some shapes that cover the floors holds it."""
        found = np.zeros(len(self), int)
        for level in np.unique(levels):
            mine, theirs = np.flatnonzero(self.level == level), np.flatnonzero(levels == level)
            tree = shapely.STRtree(shapes[theirs])
            holder = np.full(len(mine), -1)
            asked, answers = tree.query(self.centres[mine], "intersects")
            holder[asked] = answers
            holder[holder < 0] = tree.nearest(self.centres[mine[holder < 0]])
            found[mine] = theirs[holder]
        return found

    def outline(self, chosen: Array) -> Any:
        """The shape of some tiles of one level."""
        zones = np.unique(self.zone[chosen])
        return fused([part for zone in zones for part in self.lattices[zone].outline(chosen[self.zone == zone])])
