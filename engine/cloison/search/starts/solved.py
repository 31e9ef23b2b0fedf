"""Asks CP-SAT for layouts of different kinds, and loosens the model when it has too few."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from ortools.sat.python import cp_model

from cloison.base.cpsat import new_solver
from cloison.base.deadline import Deadline
from cloison.base.geometry import Array
from cloison.language.task import Task
from cloison.model.macrocells import MacroCells
from cloison.search.starts.cpsat_model import Allocation
from cloison.search.state import Search

PATIENCE = 0.06
"""Deterministic seconds for one solve; the first of a model gets more."""
LOADING = 0.012
"""The least that a solve counts for: CP-SAT's own count leaves out reading the model, which many rules make long."""
MOST_MISSES = 2
TIME_SHARE = 0.15
"""Of the time that is left under a limit."""
ENOUGH = 0.5
"""With this share of the layouts asked for, the model is not loosened."""


@dataclass
class _Budget:
    """The time that CP-SAT has left, in deterministic seconds, so that a run can be repeated."""

    left: float
    deadline: Deadline

    @property
    def spent(self) -> bool:
        """Whether its seconds are used up, or its deadline has passed."""
        return self.left <= 0 or self.deadline.passed


def solved_layouts(search: Search, _: int) -> list[Array]:
    """CP-SAT's layouts for a search: as many as its effort allows, and more if they are all it has."""
    effort, alone = search.effort, search.task.rules.search.layouts == "solved"
    count, patience = effort.solver_alone if alone else effort.solver
    hurry = search.threads.deadline.share(TIME_SHARE * (3 if alone else 1))
    return find_layouts(search.task, search.macro, count, search.threads.random, patience, hurry)


def find_layouts(
    task: Task,
    macro: MacroCells,
    count: int,
    random: np.random.Generator,
    patience: float = 1.0,
    deadline: Deadline | None = None,
) -> list[Array]:
    """Up to `count` layouts, each the room of every macro-cell. Each model may take about `patience` to give them."""
    slack, deadline = task.rules["allocation_slack"], deadline or Deadline()
    layouts: list[Array] = []
    for rules, looseness in ((("must", "should"), slack), (("must",), 2.5 * slack + 0.1), (("must",), math.inf)):
        budget = _Budget(patience, deadline.share(0.6))
        if budget.spent or len(layouts) >= count * ENOUGH:
            break
        layouts += islice(_solutions(Allocation(task, macro, rules, looseness), random, budget), count - len(layouts))
    return layouts


def _solver(random: np.random.Generator, patience: float) -> cp_model.CpSolver:
    """A randomly seeded solver for small models, which gives up after `patience` deterministic seconds."""
    solver = new_solver(patience)
    parameters = solver.parameters
    # The models are small, so preparing them does not pay.
    parameters.cp_model_presolve = False
    parameters.cp_model_probing_level = parameters.symmetry_level = parameters.linearization_level = 0
    parameters.random_seed = int(random.integers(2**31))
    parameters.use_sat_inprocessing = False
    return solver


def _solutions(allocation: Allocation, random: np.random.Generator, budget: _Budget) -> Iterator[Array]:
    """Solves the model again and again. Each layout differs from those before in the use at some window.

    `should` clauses that clash, or that take too long, are dropped.
    """
    model, macro, given, uses = allocation.model, allocation.macro, allocation.given, allocation.task.uses
    landmarks = np.flatnonzero(macro.contact("window") + macro.contact("duct"))
    windows = np.flatnonzero(macro.contact("window"))
    shoulds, misses, found = list(allocation.shoulds), 0, 0
    while misses < MOST_MISSES and not budget.spent:
        model.clear_hints()
        model.clear_assumptions()
        model.add_assumptions(shoulds)
        for room in random.permutation(list(given)) if len(landmarks) else ():
            model.add_hint(given[room][random.choice(landmarks)], True)
        solver = _solver(random, min(PATIENCE * (1 if found else 4), budget.left / (2 if shoulds else 1) + 1e-3))
        solver.parameters.max_time_in_seconds = budget.deadline.left
        status = solver.solve(model)
        budget.left -= max(solver.deterministic_time, LOADING)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            layout = np.array([solver.value(room) for room in allocation.room_of])
            found += 1
            yield layout
            cells = windows if len(windows) > 4 else landmarks if len(landmarks) else range(len(macro))
            model.add_bool_or([given[room][c] for c in cells for room in given if uses[room] != uses[layout[c]]])
        elif status == cp_model.INFEASIBLE:
            if not ((core := set(solver.sufficient_assumptions_for_infeasibility())) and shoulds):
                return
            shoulds = [should for should in shoulds if should.index not in core]
        elif shoulds:
            shoulds = []
        else:
            misses += 1
