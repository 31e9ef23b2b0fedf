from concurrent.futures import ThreadPoolExecutor

import pytest

from cloison.base.deadline import Deadline
from cloison.search.effort import EFFORTS, LEAST_RACE
from cloison.search.grid.builder import build_grid
from cloison.search.grid.cell_groups import group_cells
from cloison.search.improvers.race import FIRST_ROUND
from cloison.search.refiner import Refiner
from cloison.search.starts.grown import grow_layouts
from cloison.search.threads import Threads
from support.samples import chance, task_for


def test_an_endless_burst_ends_at_the_deadline_with_its_best_plan():
    task = task_for()
    macro = group_cells(task, grid := build_grid(task))
    refiner = Refiner(task, grid)
    start = refiner.measure(grow_layouts(task, macro, 1, chance(0))[0][macro.of_cell])
    with ThreadPoolExecutor(1) as pool:
        threads = Threads(pool, chance(0), Deadline(0))
        found = threads.bursts(refiner.coarse, [start.labels] * 2, 10**15, FIRST_ROUND)
    assert len(found) == 2 and found[-1].cost <= start.cost


@pytest.mark.parametrize("effort", EFFORTS.values(), ids=list(EFFORTS))
@pytest.mark.parametrize("share", [0.05, 0.3, 0.9])
def test_an_effort_shrinks_to_the_moves_that_are_left_and_the_race_comes_first(effort, share):
    moves = effort.moves(3) * share
    assert effort.within(moves, 3).moves(3) == pytest.approx(moves, rel=0.02)
    assert effort.within(moves, 3).race_moves >= 0.98 * min(moves, LEAST_RACE, effort.race_moves)
    assert effort.within(effort.moves(3), 3) == effort
