"""Searches until there are plans: harder if need be, and then with rules given up in their order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache, partial

import numpy as np

from cloison.assess.proofs.shortages import find_shortage
from cloison.assess.reasons import impossible, out_of_effort, short_of
from cloison.base.phrases import phrase
from cloison.flows.escaped_rules import EscapedRule, keeping, lacks, note, released, without
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.language.vocabulary import ROOM
from cloison.model.case import Case
from cloison.model.envelope import MANY_POSTS
from cloison.model.verdict import Reason
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.search.anneal.furniture_bounds import hopeless
from cloison.search.driver import Search
from cloison.search.effort import EFFORTS, Effort
from cloison.search.finalists import best_unlike
from cloison.search.grid.trace import with_cuts
from cloison.search.options import Clock, Options, cores
from cloison.search.threads import Threads

COUNTING_SHARE = 0.1
ROOM_SECONDS = 0.025
"""About the seconds that a room of a plan takes to be fitted out, judged and drawn."""


def generate_plans(
    case: Case,
    rules: RuleSet,
    options: Options,
    tell: Callable[[str], None] | None = None,
    show: Callable[[Task, JudgedPlan], None] | None = None,
    started: float | None = None,
) -> Outcome:
    """`show` may be given an early plan to look at meanwhile. It changes nothing in the outcome.

    The time limit counts from `started`, on `time.monotonic`.
    """
    clock = Clock(tell, options.time_limit, started)
    with clock.stage("reading"):
        task = with_cuts(task_of(case, rules))
        notes = list(task.notes)
    clock.reserve(ROOM_SECONDS * len(task.brief.slots) * options.plans)
    pool = ThreadPoolExecutor(options.threads)
    try:
        threads = Threads(pool, np.random.default_rng(options.seed), clock.search, min(options.threads, cores()))
        for given_up in relaxations(rules):
            if given_up:
                clock.tell(f"Nothing fits. Trying without {', '.join(given_up)}")
            search = Search(task, given_up, threads, clock, partial(show, task) if show else None)
            plans, reason = _attempt(search, options)
            if plans or (clock.search.passed and reason and reason.kind == "effort"):
                break
        plans, escapes = _with_subjects(search, plans, options) if plans else ([], [])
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
    notes += escapes
    settings: dict[str, str | int] = {"rules": rules.name, "seed": int(options.seed), "effort": options.effort}
    return Outcome(
        case.name, task, tuple(plans), (reason,) if reason else (), tuple(notes), settings, dict(clock.seconds)
    )


def _with_subjects(search: Search, plans: list[JudgedPlan], options: Options) -> tuple[list[JudgedPlan], list[str]]:
    """Where the best plan escapes a `must` rule, plans that face it are sought. Returns the plans, and what to note."""
    task, given_up = search.task, search.given_up
    lacking = cache(lambda plan: lacks(task, plan, given_up))
    quiet = replace(search, show=None)

    @cache
    def unruled() -> set[str]:
        """The kinds of room that a plan has when no rule stands in their way."""
        ids = {lack.rule for plan in plans for lack in lacking(plan)}
        found = replace(quiet, task=without(task, ids)).run(1, EFFORTS["quick"], 1)
        best = min(found, key=lambda plan: (len(plan.verdict.broken), plan.verdict.cost), default=None)
        return (
            {kind for slot in best.draft.brief.slots for kind in task.rules.types[slot.type].kinds} if best else set()
        )

    def dropped(lack: EscapedRule) -> bool:
        """A flat may well do without a corridor or a desk, whatever the rule says of them."""
        if lack.over != ROOM:
            return lack.room is not None
        expected = lack.kind in task.rules.types and task.rules.types[lack.kind].added == "at_entrance"
        return (expected and lack.named) or lack.kind in unruled()

    if wanted := list(filter(dropped, lacking(plans[0]))):
        search.clock.tell("The best plan escapes a rule by leaving something out. Searching for one that keeps it")
        strict = replace(quiet, task=keeping(task, plans[0], wanted))
        found = [plan for plan in plans if not any(map(dropped, lacking(plan)))]
        for strictness in () if disproof(strict) else (1, 8):
            kept = best_unlike(task, strict.run(options.plans, EFFORTS[options.effort], strictness), options.plans)
            found += map(released, kept)
            if kept:
                break
        plans = best_unlike(task, found, options.plans) or plans
    told = ((n, plan, lack) for n, plan in enumerate(plans, 1) for lack in lacking(plan) if lack.named or dropped(lack))
    return plans, [note(task, plan, number, lack) for number, plan, lack in told]


def relaxations(rules: RuleSet) -> Iterator[tuple[str, ...]]:
    order = rules.relaxable
    for step in sorted({0, *order.values()}):
        yield tuple(rule for rule, relax in order.items() if relax <= step)


def shortage(search: Search) -> Reason | None:
    """What is quickly seen to be impossible."""
    with search.clock.stage("counting"):
        task = search.eased
        if short := find_shortage(task):
            return short_of(search.task, short)
        # This also refuses a user's rule on furniture that is too large, before any work is spent.
        clash = hopeless(task) if any(r.on_fixtures and (r.own or r.role == "must") for r in task.rules.rules) else []
        return impossible(search.task, clash) if clash else None


def _clash(search: Search) -> Reason | None:
    """What CP-SAT proves impossible."""
    with search.clock.stage("counting"):
        from cloison.assess.proofs.clashes import smallest_clash  # CP-SAT takes a while to load.

        clash = smallest_clash(search.eased, max(search.clock.search.left * COUNTING_SHARE, 0.1))
        return impossible(search.task, clash) if clash else None


def disproof(search: Search) -> Reason | None:
    return shortage(search) or _clash(search)


def _tries(task: Task, name: str) -> list[tuple[Task, Effort, float]]:
    """Each further search makes a broken `must` rule dearer, in case a heavy objective has outweighed it."""
    usual, harder = ([*EFFORTS.values(), EFFORTS["thorough"]][[*EFFORTS].index(name) + n] for n in (0, 1))
    if name == "quick" and sum(storey.posts for storey in task.envelope.storeys) > MANY_POSTS:
        # On so fine a grid, one search takes as long as a quick run should.
        return [(task, replace(usual, spares=0, shortlist=1), 8)]
    # Grown layouts know no rule, so where they have failed CP-SAT gets its turn.
    rules, method = task.rules, task.rules.search
    guided = (
        replace(rules, search=method.model_copy(update={"layouts": "mixed"})) if method.layouts == "grown" else rules
    )
    narrow = {**rules.parameters, "doorway": max(rules["doorway"] - rules["doorway_slack"], 0.5), "doorway_slack": 0.0}
    return [
        (task, usual, 1),
        (replace(task, rules=guided), replace(usual, layouts=harder.layouts, patience=harder.patience), 8),
        (replace(task, rules=replace(guided, parameters=narrow)), harder if method.annealing else usual, 60),
    ]


def _attempt(search: Search, options: Options) -> tuple[list[JudgedPlan], Reason | None]:
    # A user's own `must` may well clash, so its proof is tried first. Other searches seldom need one.
    clash = cache(partial(_clash, search))
    doubtful = any(rule.own and rule.role == "must" for rule in search.eased.rules.rules)
    if reason := shortage(search) or (clash() if doubtful else None):
        return [], reason
    finished: list[JudgedPlan] = []
    for task, effort, strictness in _tries(search.task, options.effort)[: None if options.stubborn else 1]:
        if finished:
            search.clock.tell("No sound plan yet. Searching harder")
        finished += replace(search, task=task, futile=clash).run(options.plans, effort, strictness)
        if plans := best_unlike(search.task, finished, options.plans):
            return plans, None
        if reason := clash():
            return [], reason
        if search.clock.search.passed:
            break
    nearest = min((plan.verdict.broken for plan in finished), key=len, default=[])
    return [], out_of_effort(nearest, search.clock.search.passed)
