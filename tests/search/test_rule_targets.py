"""Random rules mean the same to the allocation, to the counting, to the kernel and to the verdict."""

import random
from dataclasses import replace

import numpy as np
import pytest
from ortools.sat.python import cp_model

from benchmarks.random_rules import KINDS, random_truth
from cloison.assess.finish import finish
from cloison.assess.proofs.clashes import smallest_clash
from cloison.language.enforcement import stages
from cloison.search.anneal.annealer import BurstSettings
from cloison.search.grid.builder import build_grid
from cloison.search.grid.cell_groups import group_cells
from cloison.search.refiner import Refiner
from cloison.search.starts.cpsat_rules import Encoder
from cloison.search.starts.solved import find_layouts
from support.samples import EXAMPLES, chance, rules_file, task_for


@pytest.fixture(scope="module", params=range(3))
def trial(request, tmp_path_factory):
    """Forty random rules, and layouts that know nothing of them."""
    dice, text = random.Random(request.param), "constraints:\n"
    for number in range(40):
        text += (
            f"  - id: random-{number}\n    for: a in {dice.choice(KINDS)}\n    require: {random_truth(dice, ['a'])}\n"
        )
        text += f"    when: {random_truth(dice, ['a'], 2)}\n" if dice.random() < 0.25 else ""
    case = EXAMPLES / "two-bedrooms.yaml"
    task = task_for(case, rules_file(tmp_path_factory.mktemp("rules"), text))
    task = replace(
        task, rules=replace(task.rules, rules=tuple(r for r in task.rules.rules if r.id.startswith("random")))
    )
    grid = build_grid(task)
    macro = group_cells(plain := task_for(case), grid)
    return task, macro, Refiner(task, grid), find_layouts(plain, macro, 4, chance(request.param))


def failures(task, draft):
    return {(check.rule, check.rooms) for check in finish(task, draft).verdict.broken}


def key(task, clause):
    return clause.rule.id, tuple(task.brief.slots[room].id for room in clause.rooms)


@pytest.mark.slow
def test_the_allocation_allows_every_layout_that_meets_a_rule(trial):
    task, macro, refiner, layouts = trial
    allowed = refused = 0
    for layout in layouts:
        failed = failures(task, refiner.draft(refiner.measure(layout[macro.of_cell])))
        for clause in task.clauses:
            model = cp_model.CpModel()
            given = {room: [model.new_bool_var("") for _ in layout] for room in np.unique(layout).tolist()}
            model.add_bool_and(
                [v if layout[cell] == room else ~v for room in given for cell, v in enumerate(given[room])]
            )
            model.add_bool_or([Encoder(task, macro, model, given, 0).clause(clause)])
            solver = cp_model.CpSolver()
            solver.parameters.num_workers = 1
            if solver.solve(model) == cp_model.INFEASIBLE:
                assert key(task, clause) in failed, clause.rule.text
                refused += 1
            else:
                allowed += 1
    assert allowed > 50 and refused > 15
    assert {"allocation" in stages(rule, task.rules) for rule in task.rules.rules} == {True, False}


@pytest.mark.slow
def test_the_kernel_and_the_verdict_fail_the_same_rules(trial):
    task, macro, refiner, layouts = trial
    for seed, layout in enumerate(layouts, 1):
        plan = refiner.coarse.burst(
            layout[macro.of_cell][refiner.coarse.floor.parent], 30 * seed, BurstSettings(30, 10), seed
        )
        costs = refiner.coarse.state["cost"][0]
        by_kernel = {
            key(task, clause) for clause, cost in zip(refiner.coarse.program.clauses, costs, strict=False) if cost > 0
        }
        assert by_kernel == failures(task, refiner.draft(plan)) != set()


def test_counting_finds_no_clash_among_rules_that_one_plan_meets(trial):
    task, macro, refiner, layouts = trial
    assert smallest_clash(task)
    for layout in layouts:
        failed = {rule for rule, _ in failures(task, refiner.draft(refiner.measure(layout[macro.of_cell])))}
        kept = tuple(rule for rule in task.rules.rules if rule.id not in failed)
        assert smallest_clash(replace(task, rules=replace(task.rules, rules=kept))) == []
