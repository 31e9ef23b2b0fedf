from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
import shapely

from benchmarks.envelopes import make_case
from cloison.assess.finish import finish
from cloison.assess.measurer import Measurer
from cloison.language.compile.terms import evaluate
from cloison.search.anneal.annealer import BurstSettings
from cloison.search.effort import EFFORTS
from cloison.search.finishers.slide import slide_walls
from cloison.search.improvers.nsga2 import ONE_MOVE, Evolution, cross
from cloison.search.threads import Threads
from support.random_plans import shaken
from support.samples import EXAMPLES, chance, rules_file, task_for


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
def test_rooms_tile_the_floor_after_any_moves(seed):
    task = task_for(make_case(seed))
    refiner, plans = shaken(task, seed, 5)
    with ThreadPoolExecutor(1) as pool:
        ((_, slid),) = slide_walls(refiner, [(plans[-1], ())], EFFORTS["quick"], Threads(pool, chance(seed)))
    for draft in [*map(refiner.draft, plans), slid]:
        assert sum(shape.area for shape in draft.shapes) == pytest.approx(task.envelope.area, abs=0.01)
        for storey in task.envelope.storeys:
            rooms = [shape for shape, level in zip(draft.shapes, draft.levels, strict=True) if level == storey.level]
            assert shapely.union_all(rooms).symmetric_difference(storey.floor).area < 0.01


def test_the_cost_kept_move_by_move_is_the_cost_measured_afresh():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml"), 3, 8)
    plan = plans[-1]
    for seed in range(1, 30):
        # A burst returns the plan that its running cost took for the best, so drift would show as a rise.
        better = refiner.coarse.burst(plan.labels, 300, BurstSettings(30, 10), seed)
        assert better.cost <= plan.cost + 1e-6
        assert better.cost == pytest.approx(better.matrix.sum())
        plan = better


def test_the_cost_holds_where_rooms_share_a_cell_as_they_may_after_crossover():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml", "paper"), 3, 8)
    annealer, cell, random, tried = refiner.coarse, refiner.coarse.floor.parent, chance(0), 0
    for seed in range(1, 400):
        labels = annealer.filled(plans[-1].labels, random.random(len(cell)) < 0.3, -1)
        if len(set(zip(cell, labels, strict=True))) > len(set(cell)) and (plan := annealer.measure(labels)):
            after = annealer.burst(labels, 300, BurstSettings(30, 10), seed)
            assert after
            assert after.cost <= plan.cost + 1e-6
            tried += 1
    assert tried > 30


def test_crossover_copies_a_room_that_is_better_in_the_donor():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml"), 1, 8)
    pairs = [(a, b, cross(refiner.coarse, a, b, chance(0))) for a in plans for b in plans if a is not b]
    assert any(child for *_, child in pairs)
    for receiver, donor, child in (pair for pair in pairs if pair[2]):
        better = np.flatnonzero(donor.matrix[:-1].sum(1) < receiver.matrix[:-1].sum(1))
        assert any((child.labels[donor.labels == room] == room).all() for room in better)


@pytest.mark.parametrize("burst", [0, 1000])
def test_evolution_drops_twins_and_never_loses_its_best(burst):
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml"), 2, 4)
    with ThreadPoolExecutor(1) as pool:
        evolution = Evolution(refiner.coarse, Threads(pool, chance(0)), lambda plan: plan.criteria, 8, burst)
        assert len(evolution.survivors([plans[0], refiner.coarse.measure(plans[0].labels)])) == 1
        evolution.run(plans[:1], 6)
    assert (np.diff(evolution.costs) < 1e-6).all() and evolution.costs[-1] < plans[0].cost - 10


def test_a_mutation_of_the_paper_moves_one_cell_or_one_row_for_better_or_worse():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml", "paper"), 2, 8)
    parent, boxes = plans[-1], shapely.bounds(refiner.coarse.floor.tiles.shapes)
    children = [refiner.coarse.burst(parent.labels, 30, ONE_MOVE, seed) for seed in range(0, 4000, 100)]
    changed = [boxes[child.labels != parent.labels] for child in children]
    sizes = np.array([moved[:, 2:].max(0) - moved[:, :2].min(0) for moved in changed])
    assert np.median(sizes.min(1)) < 0.7 and sizes.max() > 2 and any(child.cost > parent.cost for child in children)


@pytest.mark.slow
def test_the_kernel_knows_what_lies_behind_a_room_and_how_long_a_kitchen_can_be(tmp_path):
    rules = """
objectives:
  - {id: behind, for: room in rooms, when: not room.added, minimize: "count(o for o in day if behind(room, o))"}
  - {id: run, for: room in kitchen, maximize: room.run / 1 m, weight: 1}
"""
    task = task_for(EXAMPLES / "two-bedrooms.yaml", rules_file(tmp_path, rules))
    seen = set()
    for seed in range(4):
        refiner, plans = shaken(task, seed, 9)
        if plans[-1].sound:
            judged, columns = finish(task, refiner.draft(plans[-1])), refiner.coarse.program.columns
            drawn = replace(task, brief=judged.draft.brief)
            measure = Measurer(drawn, judged.geometry, judged.draft)
            for clause in (clause for clause in drawn.clauses if clause.rule.id in ("behind", "run")):
                kernel, true = (
                    plans[-1].matrix[clause.rooms[0], columns.index(clause.rule.id)],
                    evaluate(clause.term, measure),
                )
                # The kernel takes every wall that could have an opening for a way.
                assert kernel <= true if clause.rule.id == "behind" else -kernel >= true - 0.6
                seen.add((clause.rule.id, kernel != 0))
    assert len(seen) == 3
