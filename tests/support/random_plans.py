"""Plans of all qualities, for the kernel's tests."""

from cloison.search.anneal.annealer import BurstSettings
from cloison.search.grid.builder import build_grid
from cloison.search.grid.cell_groups import group_cells
from cloison.search.refiner import Refiner
from cloison.search.starts.grown import grow_layouts
from support.samples import chance


def shaken(task, seed, count):
    """A refiner, and plans of all qualities."""
    grid = build_grid(task)
    macro, refiner = group_cells(task, grid), Refiner(task, grid)
    start = refiner.measure(grow_layouts(task, macro, 1, chance(seed))[0][macro.of_cell])
    return refiner, [
        refiner.coarse.burst(start.labels, 40 * 2**n, BurstSettings(40, 4), seed + n + 1) for n in range(count)
    ]
