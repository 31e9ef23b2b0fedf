from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
import shapely

from benchmarks.envelopes import make_case
from cloison.allocate import group_cells, grow_layouts
from cloison.assess.measuring import Measurer
from cloison.grid import build_grid
from cloison.language.terms import evaluate
from cloison.model.effort import EFFORTS
from cloison.model.geometry import grown
from cloison.model.survey import Survey
from cloison.pipeline.finishing import finish
from cloison.refine import Refiner, Workers
from cloison.refine.annealer import Heat
from cloison.refine.evolution import cross, evolve, survivors
from cloison.refine.kernel.rectangles import THINNEST
from samples import EXAMPLES, chance, rules_file, task_for

# What the kernel must get right, and how closely, where all walls are square.
MEASURES = {
    "room.area / 1 m2": 1e-3,
    "room.space.area / 1 m2": 1e-3,
    "room.net_area / 1 m2": 0.03,
    "room.perimeter / 1 m": 1e-3,
    "room.width / 1 m": 1e-3,
    "room.space.width / 1 m": 1e-3,
    "room.net_width / 1 m": 0.075,
    "room.box_length / 1 m": 1e-3,
    "room.box_depth / 1 m": 1e-3,
    "room.corners": 0,
    "room.inner_corners": 0,
    "room.space.inner_corners": 0,
    "room.sharp_corners": 0,
    "room.windows": 0,
    "windows_under(room, 1.3 m)": 0,
    "room.glazing / 1 m2": 5e-3,
    "room.outdoor_area / 1 m2": 1e-3,
    "room.level": 1e-6,
    "wide_share(room, 1.23 m)": 0.03,
    "wide_share(room, 0.53 m)": 0.03,
    "distance(room, duct) / 1 m": 1e-3,
    "contact(room, window) / 1 m": 2e-3,
    "cut_off(room, window, 3 m) / 1 m": 2e-3,
    "sum(wall(room, other) for other in private) / 1 m": 0.03,
    "sum(straight_wall(room, other) for other in day) / 1 m": 0.03,
    "min(min(distance(room, other), 9 m) for other in wet) / 1 m": 0.01,
    "if faces(room, south) then 1 else 0": 0,
}


def pinched(draft, room):
    shapes = draft.shapes[room], shapely.union_all([draft.shapes[other] for other in draft.brief.space(room)])
    return any(shape.minimum_clearance < 1e-3 or not shape.boundary.is_simple for shape in shapes)


def has_thin_strips(draft):
    """The kernel keeps no rectangle for one, and so may find a straight wall shorter than it is."""
    return any(shape.area - grown(grown(shape, -THINNEST / 2), THINNEST / 2).area > 1e-4 for shape in draft.shapes)


def shaken(task, seed, count):
    """A refiner, and plans of all qualities."""
    grid = build_grid(task.envelope, task.rules)
    macro, refiner = group_cells(task, grid), Refiner(task, grid)
    start = refiner.measure(grow_layouts(task, macro, 1, chance(seed))[0][macro.of_cell])
    return refiner, [refiner.coarse.burst(start.labels, 40 * 2**n, Heat(40, 4), seed + n + 1) for n in range(count)]


@pytest.mark.parametrize("case", [EXAMPLES / "two-bedrooms.yaml", EXAMPLES / "duplex.yaml", make_case(2)], ids=range(3))
def test_the_kernel_measures_as_shapely_does(tmp_path, case):
    objectives = [
        f"  - {{id: measure-{n}, for: room in rooms, when: not room.added, minimize: '{text}'}}"
        for n, text in enumerate(MEASURES)
    ]
    task = task_for(case, rules_file(tmp_path, "objectives:\n" + "\n".join(objectives)))
    refiner, plans = shaken(task, 0, 6)
    compared = 0
    for plan in plans:
        draft = refiner.draft(plan)
        drawn = replace(task, brief=draft.brief)
        measure = Measurer(drawn, Survey(task.envelope, draft, task.rules["partition"], task.rules["passage"]), draft)
        for clause in drawn.clauses:
            if (
                clause.rule.id.startswith("measure-")
                and clause.rule.id in refiner.coarse.program.columns
                and not isinstance(clause.term, float)
                and len({draft.levels[room] for room in draft.brief.space(clause.rooms[0])}) == 1
                # Where a room touches itself at a point, the kernel sees no corners.
                and not ("corners" in clause.rule.text and pinched(draft, clause.rooms[0]))
            ):
                kernel = plan.matrix[clause.rooms[0], refiner.coarse.program.columns.index(clause.rule.id)]
                true, text = evaluate(clause.term, measure), clause.rule.text
                if "straight_wall" in text and has_thin_strips(draft):
                    assert kernel <= true + MEASURES[text]
                else:
                    assert kernel == pytest.approx(true, abs=MEASURES[text]), text
                compared += 1
    assert compared > 500


@pytest.mark.parametrize("seed", range(9))
def test_rooms_tile_the_floor_after_any_moves(seed):
    task = task_for(make_case(seed))
    refiner, plans = shaken(task, seed, 5)
    with ThreadPoolExecutor(1) as pool:
        slid = refiner.slide(plans[-1:], 0, EFFORTS["quick"], Workers(pool, chance(seed)))
    for draft in [*map(refiner.draft, plans), *slid]:
        assert sum(shape.area for shape in draft.shapes) == pytest.approx(task.envelope.area, abs=0.01)
        for storey in task.envelope.storeys:
            rooms = [shape for shape, level in zip(draft.shapes, draft.levels, strict=True) if level == storey.level]
            assert shapely.union_all(rooms).symmetric_difference(storey.floor).area < 0.01


def test_the_cost_kept_move_by_move_is_the_cost_measured_afresh():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml"), 3, 8)
    plan = plans[-1]
    for seed in range(1, 30):
        # A burst returns the plan that its running cost took for the best, so drift would show as a rise.
        better = refiner.coarse.burst(plan.labels, 300, Heat(30, 10), seed)
        assert better.cost <= plan.cost + 1e-6
        assert better.cost == pytest.approx(better.matrix.sum())
        plan = better


def test_the_cost_holds_where_rooms_share_a_cell_as_they_may_after_crossover():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml", "paper"), 3, 8)
    annealer, cell, random, tried = refiner.coarse, refiner.coarse.board.parent, chance(0), 0
    for seed in range(1, 400):
        labels = annealer.filled(plans[-1].labels, random.random(len(cell)) < 0.3, -1)
        if len(set(zip(cell, labels, strict=True))) > len(set(cell)) and (plan := annealer.measure(labels)):
            after = annealer.burst(labels, 300, Heat(30, 10), seed)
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


def test_evolution_drops_twins_and_never_loses_its_best():
    refiner, plans = shaken(task_for(EXAMPLES / "two-bedrooms.yaml"), 2, 6)
    assert len(survivors(refiner.coarse, [plans[0], refiner.coarse.measure(plans[0].labels)], 4)) == 1
    with ThreadPoolExecutor(1) as pool:
        last = evolve(refiner.coarse, plans, EFFORTS["quick"], Workers(pool, chance(0)))
    assert last[0].cost < min(plan.cost for plan in plans)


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
            measure = Measurer(drawn, judged.survey, judged.draft)
            for clause in (clause for clause in drawn.clauses if clause.rule.id in ("behind", "run")):
                kernel, true = (
                    plans[-1].matrix[clause.rooms[0], columns.index(clause.rule.id)],
                    evaluate(clause.term, measure),
                )
                # The kernel takes every wall that could have an opening for a way.
                assert kernel <= true if clause.rule.id == "behind" else -kernel >= true - 0.6
                seen.add((clause.rule.id, kernel != 0))
    assert len(seen) == 3
