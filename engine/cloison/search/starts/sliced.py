"""Layouts of a storey, sliced at random by straight walls. Grown ones would be far too ragged at that size."""

from collections.abc import Iterator

import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph

from cloison.base.geometry import NO_EDGES, Array
from cloison.base.tolerances import NOISE, SAME_WALL
from cloison.built.divided_geometry import ACCESS
from cloison.language.task import Task
from cloison.model.grid import NO_CELL, Grid
from cloison.search.state import Search

ORDERS, TRIES = 16, 4
"""How many orders of the flats are weighed for a cut, and how many cuts are tried."""
MOST_RESLICED = 5
BY_THE_METRE, STANDING, IN_A_WINDOW, NO_DOOR, UNEVEN = 0.15, 0.2, 4.0, 6.0, 1.0
"""What makes a cut unlikely. A standing wall counts for a share of its length."""


def sliced_layouts(search: Search, count: int) -> list[Array]:
    """Up to `count` layouts for a search on an ungrouped grid, sliced at random."""
    return Slicer(search.task, search.macro.grid, search.threads.random).layouts(count)


class Slicer:
    """Divides a storey between its flats by random straight cuts, each part in turn."""

    def __init__(self, task: Task, grid: Grid, random: np.random.Generator) -> None:
        self.grid, self.random, storey = grid, random, task.envelope.storeys[0]
        self.targets = np.array([slot.target for slot in task.brief.slots])
        self.leeway = np.array([(slot.area[1] - slot.area[0]) / 2 + 0.02 * slot.target for slot in task.brief.slots])
        self.doors = grid.contact(ACCESS) / (task.rules["front_door_width"] + task.rules["partition"])
        inner = grid.sides[:, 1] != NO_CELL
        self.pairs, ends = grid.sides[inner], grid.points[grid.edges[inner]]
        standing = shapely.multilinestrings(np.concatenate([NO_EDGES, *(wall.edges for wall in storey.partitions)]))
        stands = shapely.dwithin(shapely.points(ends.mean(1)), standing, SAME_WALL)
        glass = grid.edges[grid.on["window"] >= 0]
        glazed = np.bincount(glass.ravel(), minlength=len(grid.points)) > 1
        self.price = BY_THE_METRE * grid.edge_length[inner] * np.where(stands, STANDING, 1)
        self.price += IN_A_WINDOW * glazed[grid.edges[inner]].sum(1)
        self.lanes: list[Array] = []
        for number, zone in enumerate(grid.zones):
            boxes, centres = grid.boxes[grid.zone == number].round(3), zone.frame.inward(grid.centre)
            self.lanes += [np.searchsorted(np.unique(boxes[:, axis]), centres[:, axis]) for axis in (0, 1)]

    def layouts(self, count: int) -> list[Array]:
        """Slices the whole storey up to `count` ways. Each is the flat of every cell."""
        blank = np.zeros(len(self.grid), int)
        return self._sliced(blank, blank == 0, np.arange(len(self.targets)), count)

    def variants(self, layout: Array, costs: Array, count: int) -> list[Array]:
        """The layout with a few neighbours sliced anew. The dearer a flat is, the likelier it is among them."""
        touching = np.zeros((len(self.targets),) * 2, bool)
        touching[tuple(layout[self.pairs].T)] = True
        touching, odds = touching | touching.T, np.maximum(costs, 1.0) ** 2
        flats = [self.random.choice(len(odds), p=odds / odds.sum())]
        for _ in range(self.random.integers(1, MOST_RESLICED)):
            beside = np.setdiff1d(np.flatnonzero(touching[flats].any(0)), flats)
            flats += [self.random.choice(beside)] if len(beside) else []
        return self._sliced(layout, np.isin(layout, flats), np.array(flats), count)

    def _sliced(self, layout: Array, region: Array, flats: Array, count: int) -> list[Array]:
        """Up to `count` distinct copies of a layout, with a region sliced anew between some flats."""
        copies = (layout.copy() for _ in range(count))
        return [*{copy.tobytes(): copy for copy in copies if self._fill(copy, region, flats)}.values()]

    def _fill(self, layout: Array, region: Array, flats: Array) -> bool:
        """Slices a region between some flats, in place. Says whether it could."""
        if len(flats) == 1:
            layout[region] = flats[0]
            return True
        for before in self._cuts(region, flats):
            parts = self._parts(region, before, self.targets[flats].min() / 2)
            if 1 < len(parts) <= len(flats) and (shares := self._share_out(parts, flats)):
                return all(self._fill(layout, part, own) for part, own in zip(parts, shares, strict=True))
        return False

    def _orders(self, region_area: float, flats: Array) -> tuple[Array, Array]:
        """Random orders of the flats, and for each the area that is filled up to each flat."""
        orders = self.random.permuted(np.tile(flats, (ORDERS, 1)), axis=1)
        return orders, np.cumsum(self.targets[orders], axis=1) * region_area / self.targets[flats].sum()

    def _cuts(self, region: Array, flats: Array) -> Iterator[Array]:
        """The likeliest lines through a region, best first, each as a mask of the cells before it."""
        area, doors, inside = self.grid.area * region, self.doors * region, region[self.pairs].all(1)
        orders, filled = self._orders(area.sum(), flats)
        ahead, leeways = np.arange(1, len(flats)), np.cumsum(self.leeway[orders], axis=1)
        leeway = np.minimum(leeways, leeways[:, -1:] - leeways)[:, :-1] / np.minimum(ahead, ahead[::-1]) ** 0.5
        found = []
        for number in (2 * zone + axis for zone in np.unique(self.grid.zone[region]) for axis in (0, 1)):
            lane, lanes = self.lanes[number], self.lanes[number].max() + 1
            low, high = np.sort(lane[self.pairs[inside]], axis=1).T
            wall = np.cumsum(np.bincount(low, self.price[inside], lanes) - np.bincount(high, self.price[inside], lanes))
            so_far, doors_so_far = (np.cumsum(np.bincount(lane, each, lanes))[:, None] for each in (area, doors))
            lacking = np.maximum(ahead - doors_so_far, 0) + np.maximum(ahead[::-1] - doors.sum() + doors_so_far, 0)
            uneven = (((so_far[..., None] - filled[:, :-1]) / leeway) ** 2).min(1)
            cost = wall + (UNEVEN * uneven + NO_DOOR * lacking).min(1) - self.random.gumbel(size=lanes)
            found += [(cost[line], number, line) for line in np.argsort(cost)[:TRIES]]
        return (self.lanes[number] <= line for _, number, line in sorted(found)[:TRIES])

    def _parts(self, region: Array, before: Array, least: float) -> list[Array]:
        """The pieces that a line cuts a region into. A scrap stays with what lies across the line."""
        for _ in range(3):
            joined = self.pairs[region[self.pairs].all(1) & (before[self.pairs[:, 0]] == before[self.pairs[:, 1]])]
            graph = coo_array((np.ones(len(joined)), tuple(joined.T)), shape=(len(region),) * 2)
            part = csgraph.connected_components(graph, directed=False)[1]
            if not (scraps := region & (np.bincount(part, self.grid.area)[part] < least)).any():
                return [part == number for number in np.unique(part[region])]
            before = before ^ scraps
        return []

    def _share_out(self, parts: list[Array], flats: Array) -> list[Array]:
        """The flats that each part gets, by its area and its room for doors. Empty if a part would get none."""
        areas, doors = (np.array([each[part].sum() for part in parts]) for each in (self.grid.area, self.doors))
        orders, filled = self._orders(areas.sum(), flats)
        ends = abs(filled[..., None] - np.cumsum(areas)).argmin(1)
        counts = np.diff(ends, prepend=-1)
        leeways = np.cumsum(self.leeway[orders] ** 2, 1)
        taken, leeway = (np.diff(np.take_along_axis(sums, ends, 1), prepend=0) for sums in (filled, leeways))
        costs = UNEVEN * (taken - areas) ** 2 / np.maximum(leeway, NOISE) + NO_DOOR * np.maximum(counts - doors, 0)
        best = np.where(counts.min(1) > 0, costs.sum(1), np.inf).argmin()
        return np.split(orders[best], ends[best, :-1] + 1) if counts[best].min() > 0 else []
