"""Searches until there are plans: harder if need be, and then with rules given up in their order."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from cloison.assess.reasons import out_of_effort
from cloison.flows.dead_ends import disproof, proven_clash, relaxations, shortage, too_few_note
from cloison.flows.generate.escaped_rules import EscapedRule, escape_note, escapes_in, keeping, released, without
from cloison.flows.generate.strategy import Show, flat_strategy
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.language.vocabulary import ROOM
from cloison.model.case import Case
from cloison.model.envelope import MANY_POSTS
from cloison.model.verdict import Reason
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.search.clock import Clock
from cloison.search.driver import run_search
from cloison.search.effort import EFFORTS, Effort
from cloison.search.finishers.furnished import best_unlike
from cloison.search.grid.trace import with_cuts
from cloison.search.options import Options
from cloison.search.state import Goal, Run, SearchSettings, running

Plans = list[JudgedPlan]
ROOM_SECONDS = 0.025
"""About the seconds that a room of a plan takes to be fitted out, judged and drawn."""


def generate_plans(
    case: Case,
    rules: RuleSet,
    options: Options,
    tell: Callable[[str], None] | None = None,
    show: Show | None = None,
    started: float | None = None,
) -> Outcome:
    """Searches for plans for a case. `show` may be given an early plan to look at, which changes nothing.

    The time limit counts from `started`, on `time.monotonic`.
    """
    clock = Clock(tell, options.time_limit, started)
    with clock.stage("reading"):
        task = with_cuts(task_of(case, rules))
    clock.reserve(ROOM_SECONDS * len(task.brief.slots) * options.plans)
    with running(clock, options) as run:
        for given_up in relaxations(rules):
            if given_up:
                clock.tell(f"Nothing fits. Trying without {', '.join(given_up)}")
            plans, reason = _plans_or_reason(run, goal := Goal(task, given_up), options, show)
            if plans or (clock.search.passed and reason and reason.kind == "effort"):
                break
        plans, escapes = _facing_rules(run, goal, plans, options) if plans else ([], [])
    notes, reasons = (*task.notes, *too_few_note(len(plans), options), *escapes), (reason,) if reason else ()
    return Outcome(case.name, task, tuple(plans), reasons, notes, options.settings(rules.name), dict(clock.seconds))


def _search(run: Run, goal: Goal, count: int, effort: Effort, strictness: float, *hooks: Any) -> Plans:
    """Runs one search for a flat. `hooks` are those of `flat_strategy`."""
    method = goal.task.rules.search
    settings = SearchSettings(count, effort, strictness, method.families)
    return run_search(run, goal, flat_strategy(method, *hooks), settings)


def _facing_rules(run: Run, goal: Goal, plans: Plans, options: Options) -> tuple[Plans, list[str]]:
    """Seeks plans that face a `must` rule, where the best escapes one. Returns the plans, and what to note."""
    task, given_up = goal.task, goal.given_up
    escaped = cache(lambda plan: escapes_in(task, plan, given_up))

    @cache
    def unruled() -> set[str]:
        """The kinds of room that a plan has when no rule stands in their way."""
        ids = {escape.rule for plan in plans for escape in escaped(plan)}
        found = _search(run, Goal(without(task, ids), given_up), 1, EFFORTS["quick"], 1)
        best = min(found, key=lambda plan: (len(plan.verdict.broken), plan.verdict.cost), default=None)
        slots = best.draft.brief.slots if best else ()
        return {kind for slot in slots for kind in task.rules.types[slot.type].kinds}

    def dropped(escape: EscapedRule) -> bool:
        """Whether a plan lacks what it should have. It may well do without a corridor or a desk."""
        if escape.over != ROOM:
            return escape.room is not None
        expected = escape.kind in task.rules.types and task.rules.types[escape.kind].added == "at_entrance"
        return (expected and escape.named) or escape.kind in unruled()

    if wanted := list(filter(dropped, escaped(plans[0]))):
        run.clock.tell("The best plan escapes a rule by leaving something out. Searching for one that keeps it")
        strict = Goal(keeping(task, plans[0], wanted), given_up)
        found = [plan for plan in plans if not any(map(dropped, escaped(plan)))]
        for strictness in () if disproof(strict, run.clock) else (1, 8):
            finished = _search(run, strict, options.plans, EFFORTS[options.effort], strictness)
            kept = best_unlike(task, finished, options.plans)
            found += map(released, kept)
            if kept:
                break
        plans = best_unlike(task, found, options.plans) or plans
    escapes = ((number, plan, escape) for number, plan in enumerate(plans, 1) for escape in escaped(plan))
    return plans, [escape_note(task, plan, n, escape) for n, plan, escape in escapes if escape.named or dropped(escape)]


def _tries(task: Task, name: str) -> list[tuple[Task, Effort, float]]:
    """The searches to try in turn. Each makes a broken `must` dearer, in case an objective has outweighed it."""
    usual, harder = ([*EFFORTS.values(), EFFORTS["thorough"]][[*EFFORTS].index(name) + n] for n in (0, 1))
    if name == "quick" and sum(storey.posts for storey in task.envelope.storeys) > MANY_POSTS:
        # On so fine a grid, one search takes as long as a quick run should.
        return [(task, replace(usual, spares=0, shortlist=1), 8)]
    # Grown layouts know no rule, so where they have failed CP-SAT gets its turn.
    rules, method = task.rules, task.rules.search
    mixed = method.model_copy(update={"layouts": "mixed"})
    guided = replace(rules, search=mixed) if method.layouts == "grown" else rules
    narrow = {**rules.parameters, "doorway": max(rules["doorway"] - rules["doorway_slack"], 0.5), "doorway_slack": 0.0}
    return [
        (task, usual, 1),
        (replace(task, rules=guided), replace(usual, solver=harder.solver), 8),
        (replace(task, rules=replace(guided, parameters=narrow)), harder if method.annealing else usual, 60),
    ]


def _plans_or_reason(run: Run, goal: Goal, options: Options, show: Show | None) -> tuple[Plans, Reason | None]:
    """Searches harder and harder, until there are sound plans, or a proof that there are none, or no more tries."""
    clock, clash = run.clock, cache(partial(proven_clash, goal, run.clock))
    # A user's own `must` may well clash, so its proof is tried first. Other searches seldom need one.
    doubtful = any(rule.own and rule.role == "must" for rule in goal.eased.rules.rules)
    if reason := shortage(goal, clock) or (clash() if doubtful else None):
        return [], reason
    finished: Plans = []
    for task, effort, strictness in _tries(goal.task, options.effort)[: None if options.stubborn else 1]:
        if finished:
            clock.tell("No sound plan yet. Searching harder")
        finished += _search(run, Goal(task, goal.given_up), options.plans, effort, strictness, show, clash)
        if plans := best_unlike(goal.task, finished, options.plans):
            return plans, None
        if reason := clash():
            return [], reason
        if clock.search.passed:
            break
    nearest = min((plan.verdict.broken for plan in finished), key=len, default=[])
    return [], out_of_effort(nearest, clock.search.passed)
