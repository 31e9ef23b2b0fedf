"""Groups the grid's cells: seeds at windows, doors and ducts, then the rest along the seeds' borders."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import CONTACT, EXACT
from cloison.language.task import Task
from cloison.model.grid import Grid
from cloison.model.macrocells import MacroCells

FREE = -1
MOST_MACRO_CELLS = 80
_LIMITS = {
    "entrance_door": "door_seed_area",
    "stair": "door_seed_area",
    "window": "seed_area",
    "duct": "duct_seed_area",
}


@dataclass
class _Seed:
    """The cells of a macro-cell that grows from a window, a door or a duct."""

    cells: list[int]
    most_area: float


def group_cells(task: Task, grid: Grid) -> MacroCells:
    """Groups the grid's cells into the macro-cells that the first layouts give to rooms."""
    owner = np.full(len(grid), FREE)
    seeds = _plant(task, grid, owner)
    growing = list(range(len(seeds)))
    while growing:
        growing = [n for n in growing if _grow(grid, owner, n, seeds[n], task.rules["seed_width"])]
    _divide_rest(grid, owner, seeds)
    # A small room needs a macro-cell that it can fill, and a solver needs few of them.
    least = max(task.rules["least_macro_cell"], grid.area.sum() / MOST_MACRO_CELLS)
    _merge_small(grid, owner, len(seeds), min(least, grid.area.sum() / (3 * len(task.brief.slots))))
    return MacroCells(grid, np.unique(owner, return_inverse=True)[1])


def _plant(task: Task, grid: Grid, owner: Array) -> list[_Seed]:
    """Starts a seed at each door, stair, window and duct, and marks its cells in `owner`."""
    seeds: list[_Seed] = []
    for kind, limit in _LIMITS.items():
        for number in np.unique(grid.on[kind][grid.on[kind] >= 0]):
            edges = np.flatnonzero(grid.on[kind] == number)
            for cells in _sites(grid, edges, kind == "duct", task.rules["seed_width"]):
                for piece in grid.pieces({cell for cell in cells if owner[cell] == FREE})[:1]:
                    owner[list(piece)] = len(seeds)
                    seeds.append(_Seed(sorted(piece), task.rules[limit]))
    return seeds


def _sites(grid: Grid, edges: Array, by_side: bool, widest: float) -> list[list[int]]:
    """The cells along a structure: for each side of a duct, or for each stretch of a window too long for one seed."""
    ends, cells = grid.points[grid.edges[edges]], grid.sides[edges, 0]
    if by_side:
        step = ends[:, 1] - ends[:, 0]
        key = np.round(np.arctan2(step[:, 1], step[:, 0]) / (np.pi / 2)) % 4
    else:
        middles = ends.mean(1)
        position = middles[:, np.ptp(middles, axis=0).argmax()]
        parts = np.ceil(grid.edge_length[edges].sum() / (1.1 * widest))
        key = np.floor((position - position.min()) / (np.ptp(position) + EXACT) * parts)
    return [cells[key == k].tolist() for k in np.unique(key) if grid.edge_length[edges[key == k]].sum() > CONTACT]


def _box(grid: Grid, cells: list[int]) -> Array:
    """The box around those of some cells that are in the first one's zone."""
    boxes = grid.boxes[[cell for cell in cells if grid.zone[cell] == grid.zone[cells[0]]]]
    return np.concatenate([boxes[:, :2].min(0), boxes[:, 2:].max(0)])


def _grow(grid: Grid, owner: Array, number: int, seed: _Seed, widest: float) -> bool:
    """Adds a whole row of free cells to a seed, keeping it as square as can be. Says whether it could."""
    box = _box(grid, seed.cells)
    around = np.array(sorted({n for cell in seed.cells for n in grid.neighbours[cell] if owner[n] != number}), int)
    around = around[grid.zone[around] == grid.zone[seed.cells[0]]]
    centres = (grid.boxes[around, :2] + grid.boxes[around, 2:]) / 2
    beyond = np.column_stack([centres < box[:2], centres > box[2:]])
    rows = [around[~beyond.any(1) & (owner[around] == FREE)]]
    for side in sorted(range(4), key=lambda side: round(box[side % 2 + 2] - box[side % 2], 3)):
        if box[side % 2 + 2] - box[side % 2] < widest:
            rows.append(around[beyond[:, side] & (beyond.sum(1) == 1)])
    for row in rows:
        if len(row) and (owner[row] == FREE).all() and grid.area[[*seed.cells, *row]].sum() <= seed.most_area:
            owner[row] = number
            seed.cells += row.tolist()
            return True
    return False


def _divide_rest(grid: Grid, owner: Array, seeds: list[_Seed]) -> None:
    """Groups the cells that no seed has, along the lines of the seeds' borders."""
    groups = defaultdict(set)
    for zone in range(len(grid.zones)):
        boxes = np.array([_box(grid, seed.cells) for seed in seeds if grid.zone[seed.cells[0]] == zone]).reshape(-1, 4)
        free = np.flatnonzero((owner == FREE) & (grid.zone == zone))
        centres = (grid.boxes[free, :2] + grid.boxes[free, 2:]) / 2
        lanes = [np.searchsorted(_borders(boxes[:, axis::2].ravel(), at), at) for axis, at in enumerate(centres.T)]
        for cell, column, row in zip(free.tolist(), *lanes, strict=True):
            groups[zone, column, row].add(cell)
    for number, piece in enumerate((piece for cells in groups.values() for piece in grid.pieces(cells)), len(seeds)):
        owner[list(piece)] = number


def _borders(lines: Array, centres: Array, widest: float = 2.5) -> Array:
    """The seeds' borders, with more between them where a blind stretch would make one huge unit."""
    if not len(centres):
        return lines
    marks = np.unique([*lines, centres.min() - EXACT, centres.max() + EXACT])
    return np.concatenate([np.linspace(a, b, int((b - a) / widest) + 1, endpoint=False) for a, b in pairwise(marks)])


def _merge_small(grid: Grid, owner: Array, seeds: int, least: float) -> None:
    """Joins each small unit to the neighbour that it shares most with; of equals, the smallest. Seeds stay apart."""
    area = dict(enumerate(np.bincount(owner, grid.area).tolist()))
    shared: dict[int, Counter[int]] = {unit: Counter() for unit in area}
    for cell, neighbours in enumerate(grid.neighbours):
        for other, length in neighbours.items():
            if owner[cell] != owner[other]:
                shared[int(owner[cell])][int(owner[other])] += length  # type: ignore[assignment]
    while small := [unit for unit in area if area[unit] < (least / 4 if unit < seeds else least) and shared[unit]]:
        unit = min(small, key=lambda unit: round(area[unit], 6))
        # Joining a unit that is already large would leave the solver little choice.
        heir = max(shared[unit], key=lambda n: (area[n] < 2.5 * least, round(shared[unit][n], 3), -round(area[n], 6)))
        kept, lost = min(unit, heir), max(unit, heir)
        owner[owner == lost] = kept
        area[kept] += area.pop(lost)
        for other, length in shared.pop(lost).items():
            del shared[other][lost]
            if other != kept:
                shared[kept][other] += length
                shared[other][kept] += length
