"""Searches until there are plans: harder if need be, and then with rules given up in their order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np

from cloison.allocate import greatest_width, smallest_clash
from cloison.assess import impossible, out_of_effort
from cloison.language.briefing import task_of
from cloison.language.grounding import Task
from cloison.language.ruleset import RuleSet
from cloison.model.case import Case
from cloison.model.effort import EFFORTS
from cloison.model.verdict import Reason
from cloison.model.wording import phrase
from cloison.outcome import Judged, Outcome
from cloison.pipeline.options import Clock, Options, cores
from cloison.pipeline.searching import Search, best_unlike
from cloison.refine import Workers, hopeless

COUNTING_SHARE = 0.1
ROOM_SECONDS = 0.025
"""About the seconds that a room of a plan takes to be fitted out, judged and drawn."""


def generate_plans(
    case: Case,
    rules: RuleSet,
    options: Options,
    tell: Callable[[str], None] | None = None,
    show: Callable[[Task, Judged], None] | None = None,
    started: float | None = None,
) -> Outcome:
    """`show` may be given an early plan to look at meanwhile. It changes nothing in the outcome.

    The time limit counts from `started`, on `time.monotonic`.
    """
    clock = Clock(tell, options.time_limit, started)
    with clock.stage("reading"):
        task = task_of(case, rules)
        notes = list(task.notes)
    clock.reserve(ROOM_SECONDS * len(task.brief.slots) * options.plans)
    pool = ThreadPoolExecutor(options.threads)
    try:
        workers = Workers(pool, np.random.default_rng(options.seed), clock.search, min(options.threads, cores()))
        for given_up in _relaxations(rules):
            if given_up:
                clock.tell(f"Nothing fits. Trying without {', '.join(given_up)}")
            plans, reason = _attempt(
                Search(task, given_up, workers, clock, partial(show, task) if show else None), options
            )
            if plans or (clock.search.passed and reason and reason.kind == "effort"):
                break
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    if 0 < len(plans) < options.plans:
        notes.append(
            phrase(
                "Found {0} of the {1} plans asked for: the others were twins, poor or faulty."
                if options.time_limit is None
                else "Found {0} of the {1} plans asked for. A longer `--time-limit` may find more.",
                len(plans),
                options.plans,
            )
        )
    notes += _escaped(task, plans)
    settings: dict[str, str | int] = {"rules": rules.name, "seed": int(options.seed), "effort": options.effort}
    return Outcome(
        case.name, task, tuple(plans), (reason,) if reason else (), tuple(notes), settings, dict(clock.seconds)
    )


def _escaped(task: Task, plans: Sequence[Judged]) -> Iterator[str]:
    """The user's `must` rules that a plan meets only because it was given none of the rooms that they are about."""
    slots, about = task.brief.slots, defaultdict[str, list[str]](list)
    for clause in (clause for clause in task.clauses if clause.rule.own and clause.rule.role == "must"):
        about[clause.rule.id] += [slots[room].type for room in clause.rooms if slots[room].optional]
    for number, plan in enumerate(plans, 1):
        there = {slot.type for slot in plan.draft.brief.slots}
        for rule in (check.rule for check in plan.verdict.checks if check.status == "not-applicable"):
            if about[rule] and there.isdisjoint(about[rule]):
                yield phrase(
                    "Plan {0} has no {1}, so `{2}` asks nothing of it. List one in the brief to get it.",
                    number,
                    phrase(task.rules.types[about[rule][0]].label.lower()),
                    rule,
                )


def _relaxations(rules: RuleSet) -> Iterator[tuple[str, ...]]:
    order = {rule.id: rule.relax for rule in rules.rules if rule.role == "must" and rule.relax}
    for step in sorted({0, *order.values()}):
        yield tuple(rule for rule, relax in order.items() if relax <= step)


def _attempt(search: Search, options: Options) -> tuple[list[Judged], Reason | None]:
    """Each further search makes a broken `must` rule dearer, in case a heavy objective has outweighed it."""
    with search.clock.stage("counting"):
        clash = smallest_clash(search.eased, max(search.clock.search.left * COUNTING_SHARE, 0.1))
        if any(rule.on_fixtures and rule.role == "must" for rule in search.eased.rules.rules):
            clash = clash or hopeless(search.eased)
    if clash:
        return [], impossible(search.task, clash, greatest_width(search.task))
    finished: list[Judged] = []
    usual, harder = ([*EFFORTS.values(), EFFORTS["thorough"]][[*EFFORTS].index(options.effort) + n] for n in (0, 1))
    # Grown layouts know no rule, so where they have failed CP-SAT gets more to do.
    guided = replace(usual, layouts=harder.layouts, patience=harder.patience)
    rules = search.task.rules
    narrow = {**rules.parameters, "doorway": max(rules["doorway"] - rules["doorway_slack"], 0.5), "doorway_slack": 0.0}
    tight = replace(search.task, rules=replace(rules, parameters=narrow))
    for task, effort, strictness in (
        (search.task, usual, 1),
        (search.task, guided, 8),
        (tight, harder, 60),
    ):
        if finished:
            search.clock.tell("No sound plan yet. Searching harder")
        finished += replace(search, task=task).run(options.plans, effort, strictness)
        if plans := best_unlike(search.task, finished, options.plans):
            return plans, None
        if search.clock.search.passed:
            break
    nearest = min((plan.verdict.broken for plan in finished), key=len, default=[])
    return [], out_of_effort(nearest, search.clock.search.passed)
