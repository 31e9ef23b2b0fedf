from concurrent.futures import ThreadPoolExecutor

import pytest

from cloison.allocate import group_cells, grow_layouts
from cloison.grid import build_grid
from cloison.model.deadline import Deadline
from cloison.model.effort import EFFORTS
from cloison.refine import Refiner, Workers
from cloison.refine.refiner import FIRST_ROUND
from samples import chance, task_for


def test_an_endless_burst_ends_at_the_deadline_with_its_best_plan():
    task = task_for()
    macro = group_cells(task, grid := build_grid(task.envelope, task.rules))
    refiner = Refiner(task, grid)
    start = refiner.measure(grow_layouts(task, macro, 1, chance(0))[0][macro.of_cell])
    with ThreadPoolExecutor(1) as pool:
        workers = Workers(pool, chance(0), Deadline(0))
        found = workers.bursts(refiner.coarse, [start.labels] * 2, 10**15, FIRST_ROUND)
    assert len(found) == 2 and found[-1].cost <= start.cost


@pytest.mark.parametrize("effort", EFFORTS.values(), ids=list(EFFORTS))
@pytest.mark.parametrize("share", [0.05, 0.3, 0.9])
def test_a_shrunk_effort_is_that_share_of_the_work(effort, share):
    assert effort.shrunk(share).moves / effort.moves == pytest.approx(share, rel=0.25)
    assert effort.shrunk(1 / share) == effort
