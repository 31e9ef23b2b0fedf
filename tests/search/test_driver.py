"""The driver runs any strategy that it is given."""

from dataclasses import replace
from functools import partial

import numpy as np

from cloison.search.clock import Clock
from cloison.search.driver import Strategy, run_search
from cloison.search.effort import EFFORTS
from cloison.search.finishers.furnished import furnished_plans
from cloison.search.grid.kinds import grouped_grid, ungrouped_grid
from cloison.search.improvers.race import race
from cloison.search.options import Options
from cloison.search.starts.grown import grown_layouts
from cloison.search.starts.selection import best_layouts
from cloison.search.state import Goal, SearchSettings, running
from support.samples import one_bedroom, task_for

USUAL = Strategy(grouped_grid, partial(best_layouts, [grown_layouts]), [race], lambda _, plans: plans)


def searched(strategy, clock=None):
    with running(clock or Clock(None, None), Options(jobs=1)) as run:
        return run_search(run, Goal(task_for(one_bedroom())), strategy, SearchSettings(1, EFFORTS["quick"]))


def bands(search, count):
    """A new kind of start: the rooms side by side, in a random order."""
    rooms = [room for room, slot in enumerate(search.task.brief.slots) if not slot.optional]
    lanes = np.unique(search.macro.grid.centre[:, 0].round(1), return_inverse=True)[1]
    return [search.threads.random.permutation(rooms)[lanes * len(rooms) // (lanes.max() + 1)] for _ in range(count)]


def test_a_new_kind_of_start_is_one_function_and_leads_to_a_sound_plan():
    plans = searched(Strategy(ungrouped_grid, partial(best_layouts, [bands]), [race], furnished_plans))
    assert any(not plan.verdict.broken and plan.draft.furniture for plan in plans)


def test_each_improver_is_given_what_the_one_before_gave():
    seen = []

    def best_only(_, plans):
        seen.append(plans[0].cost)
        return plans[:1]

    (plan,) = searched(replace(USUAL, improvers=[best_only, race, best_only]))
    assert seen[0] > seen[1] == plan.cost


def test_it_ends_with_no_answer_when_a_step_gives_no_plans_or_time_is_up():
    assert searched(replace(USUAL, improvers=[lambda *_: [], race], finisher=furnished_plans)) == []
    assert searched(USUAL, Clock(None, 1e-9)) == []
