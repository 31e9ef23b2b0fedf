"""The flow of `revise`: a short search from the earlier plan, and longer ones only while that falls short."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from cloison.assess.completeness import completeness, untiled_area
from cloison.assess.difference import difference
from cloison.assess.faults import room_name
from cloison.assess.finish import finish
from cloison.assess.reasons import out_of_effort
from cloison.base.document import Document
from cloison.base.phrases import as_sentence, joined, listed, phrase
from cloison.base.tolerances import UNTILED
from cloison.flows.dead_ends import disproof, relaxations, shortage, too_few_note
from cloison.flows.revise.carry_over import refinished, unchanged_rooms
from cloison.flows.revise.changes import BEFORE, with_changes
from cloison.flows.revise.earlier_plan import chosen_plan, earlier_draft, is_retyped, resumed
from cloison.language.ruleset import RuleSet
from cloison.language.task import KEPT_ROOM, Task
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.draft import Draft
from cloison.model.result_schema import DrawnPlan
from cloison.model.verdict import Check, Reason
from cloison.results.outcome import ComparedPlan, JudgedPlan, Outcome
from cloison.search.clock import Clock
from cloison.search.driver import Strategy, run_search
from cloison.search.effort import REVISING, Effort
from cloison.search.finishers.furnished import best_unlike, furnished_plans
from cloison.search.grid.kinds import zones_only
from cloison.search.grid.trace import with_cuts
from cloison.search.improvers.race import race
from cloison.search.options import Options
from cloison.search.starts.earlier import earlier_plan
from cloison.search.state import Goal, Run, SearchSettings, running
from cloison.search.warm_up import load_refiner

NEAR = 0.35
"""Variants differ from each other by this part of `distinct_share`."""
SLIGHTLY, PLAINLY = 0.01, 0.08
TWIN = 0.02
"""Asked afresh, a plan that differs from hers on less of the floor than this is no answer."""
NO_NEAR_PLAN = phrase("No plan near this one does so without breaking other rules.")


@dataclass(frozen=True)
class RevisionOptions:
    """What a revision is asked to do, beyond following the case and the rules."""

    keep: Collection[str] = ()
    swap: Sequence[str] = ()
    afresh: bool = False
    """The rooms that are neither kept nor placed by hand may go anywhere."""
    mend: tuple[str, tuple[str, ...]] | None = None
    """A check that has to pass, by its rule and its rooms."""


def revise_plan(
    case: Case, rules: RuleSet, result: Document, number: int, request: RevisionOptions, options: Options,
    tell: Callable[[str], None] | None = None, started: float | None = None,
) -> Outcome:  # fmt: skip
    """Revises a saved plan to today's case and rules. The plans come with the least changed first."""
    clock = Clock(tell, options.time_limit, started)
    with clock.stage("reading"):
        task, (plan, locate) = with_cuts(task_of(case, rules)), chosen_plan(result, number)
        draft = earlier_draft(task, plan, locate)
        resuming = resumed(task, draft, request.keep, request.swap)
        clock.postpone(load_refiner(clock.tell))
        before = finish(task, draft, task.rules.relaxable)
    clock.reserve(0.02 * len(task.brief.slots) * options.plans)
    with running(clock, options) as run:
        revision = _Revision(resuming, before, plan, request, options, run)
        whole = all(check.status == "pass" for check in completeness(task, draft))
        # One of Cloison's own plans misses its floor only if the envelope has been edited since.
        whole &= plan.checks is None or untiled_area(task, draft) <= UNTILED
        plans, reason = revision.plans_or_reason(whole and not is_retyped(task, draft))
        notes = (*task.notes, *(revision.unmet_notes(plans[0]) if plans else ()), *too_few_note(len(plans), options))
    return Outcome(
        case.name, task, tuple(with_changes(before, plan) for plan in plans), (reason,) if reason else (), notes,
        options.settings(task.rules.name), dict(clock.seconds), (ComparedPlan(BEFORE, before),),
    )  # fmt: skip


def _within(area: float, bounds: tuple[float, float] | None, play: float) -> bool:
    """Whether an area is in a range, if there is one, give or take a share of it."""
    return bounds is None or bounds[0] * (1 - play) <= area <= bounds[1] * (1 + play)


def _new_area_ranges(task: Task, drawn: DrawnPlan) -> Iterator[tuple[str, tuple[float, float]]]:
    """The rooms whose asked area has changed, with the new range. An old file has only areas to tell by."""
    asked = {room.id: room.asked for room in drawn.rooms}
    for slot in (slot for slot in task.brief.slots if slot.brief):
        if not slot.earlier:
            yield slot.id, slot.area
        elif was := asked.get(slot.id):
            yield from [] if np.allclose(was, slot.asked, atol=0.01) else [(slot.id, slot.asked)]
        elif not slot.open_to and not slot.earlier.least and not _within(slot.earlier.shape.area, slot.area, PLAINLY):
            yield slot.id, slot.area


class _Revision:
    def __init__(
        self, task: Task, before: JudgedPlan, drawn: DrawnPlan, request: RevisionOptions, options: Options, run: Run
    ) -> None:
        self.before, self.request, self.options, self.run, self.clock = before, request, options, run, run.clock
        self.own = {rule.id for rule in task.rules.rules if rule.own}
        failing = {check.key for check in before.verdict.failed if check.strength != "must"}
        # What the plan broke when it was saved, she has put up with. A drawn plan has no checks to tell.
        known = drawn.failed if drawn.checks is not None else {key for key in failing if key[0] not in self.own}
        self.tolerated = frozenset(() if request.afresh else (failing & known) - {request.mend})
        self.new = failing - self.tolerated if not request.afresh else set()
        share = task.rules["distinct_share"] * (1 if request.afresh else NEAR)
        parameters = {**task.rules.parameters, "distinct_share": share, "alternative_gap": 100.0}
        rule_set = replace(task.rules, parameters=parameters)
        self.task = replace(
            task, rules=rule_set, tolerated=self.tolerated, to_mend=frozenset(self.new),
            resized=dict(_new_area_ranges(task, drawn)), afresh=request.afresh,
        )  # fmt: skip

    def plans_or_reason(self, whole: bool) -> tuple[list[JudgedPlan], Reason | None]:
        """The revised plans, or why there are none. A `whole` plan with no reason to change is kept."""
        as_it_is = whole and not self._has_reason_to_change()
        if as_it_is and self.options.plans == 1:
            return [self.before], None
        reason = None
        for given_up in relaxations(self.task.rules):
            plans, reason = self._attempt(Goal(self.task, given_up), [self.before] * as_it_is)
            if plans or self.clock.search.passed:
                return plans, reason
        return [], reason

    def _has_reason_to_change(self) -> bool:
        draft, request = self.before.draft, self.request
        aims = any(rule.own and not rule.is_constraint for rule in self.task.rules.rules)
        surplus = any(slot.asked == (0, 0) and not self.task.rules.types[slot.type].added for slot in draft.brief.slots)
        faulty = self.new or self.before.verdict.broken or self._off_the_brief(self.before)
        return bool(request.swap or request.afresh or aims or surplus or faulty)

    def _off_the_brief(self, plan: JudgedPlan) -> list[int]:
        """The rooms that have not come within their new range."""
        rooms = enumerate(zip(plan.draft.brief.slots, plan.draft.shapes, strict=True))
        return [n for n, (slot, shape) in rooms if not _within(shape.area, self.task.resized.get(slot.id), SLIGHTLY)]

    def _still_failing(self, plan: JudgedPlan) -> list[Check]:
        """The checks that this revision is meant to mend, and that a plan still fails."""
        wanted = {rule for rule, _ in self.new if rule in self.own}
        failing = (check for check in plan.verdict.failed if check.key not in self.tolerated)
        return [check for check in failing if check.rule in wanted or check.key == self.request.mend]

    def _attempt(self, goal: Goal, finished: list[JudgedPlan]) -> tuple[list[JudgedPlan], Reason | None]:
        """Searches further and further from the plan under one goal. Returns the best plans, or why there are none."""
        if reason := shortage(goal, self.clock):
            return [], reason
        slots, wanted = self.task.brief.slots, self.options.plans
        upheaval = self.request.afresh or any(not slot.optional and not slot.earlier for slot in slots)
        efforts = REVISING[max(upheaval + self.request.afresh, self.options.effort == "thorough") :]
        for number, (effort, strictness) in enumerate(efforts[: 2 if self.options.effort == "quick" else None]):
            self.clock.tell("Searching further from the plan" if number else "Revising the plan")
            finished += self._search(goal, effort, strictness)
            plans = self._best(finished)
            enough = len(plans) == wanted and not self._still_failing(plans[0]) and not self._is_poor(plans[0])
            if self.clock.search.passed or enough or (plans and number):
                break
            if not plans and not number and (reason := disproof(goal, self.clock)):
                return [], reason
        return (plans, None) if plans else ([], self._obstacle(goal, finished))

    def _is_poor(self, plan: JudgedPlan) -> bool:
        """Whether a plan lacks more furniture than before, or misses a new area."""
        return len(plan.draft.missing) > len(self.before.draft.missing) or bool(self._off_the_brief(plan))

    def _best(self, finished: Sequence[JudgedPlan]) -> list[JudgedPlan]:
        """The best distinct plans: the earlier one first, then those that do most of what was asked."""

        def rank(plan: JudgedPlan) -> float:
            """Returns a plan's sort key: the earlier plan first, then by cost plus 100 for each request unmet."""
            unmet = len(self._still_failing(plan)) + len(self._off_the_brief(plan))
            return -np.inf if plan is self.before else plan.verdict.cost + 100 * unmet

        if self.request.afresh:
            unlike = [plan for plan in finished if difference(self.task.rules, plan.draft, self.before.draft) > TWIN]
            finished = unlike or finished
        return sorted(best_unlike(self.task, finished, self.options.plans, rank), key=rank)

    def _search(self, goal: Goal, effort: Effort, strictness: float, count: int = 0) -> list[JudgedPlan]:
        """Runs one search from the earlier plan. Doors and furniture are carried over where they still fit."""

        def refit(task: Task, draft: Draft, given_up: Collection[str]) -> JudgedPlan:
            """Fits out and judges changed rooms, keeping what it can of the earlier plan's doors and furniture."""
            return refinished(task, self.before, draft, given_up)

        strategy = Strategy(zones_only, earlier_plan, [race], partial(furnished_plans, fit_out=refit))
        return run_search(self.run, goal, strategy, SearchSettings(count or self.options.plans, effort, strictness))

    def _obstacle(self, goal: Goal, finished: Sequence[JudgedPlan]) -> Reason:
        """Says why there is no plan: the nearest one's faults, and the kept rooms without which there is one."""
        nearest = min((plan.verdict.broken for plan in finished), key=len, default=self.before.verdict.broken)
        reason = out_of_effort(nearest, self.clock.search.passed)
        if not (blocking := self._blocking_rooms(goal, lambda plan: not plan.verdict.broken)):
            return reason
        ids = tuple(self.task.brief.slots[room].id for room in blocking)
        said = joined("{0} {1}", [reason.message, self._advice_to_free(blocking)])
        return Reason(reason.kind, (*reason.rules, KEPT_ROOM.id), (*reason.rooms, *ids), said)

    def _advice_to_free(self, rooms: Sequence[int]) -> str:
        return phrase("There is a plan if {0} need not be kept.", listed(room_name(self.task, room) for room in rooms))

    def _blocking_rooms(self, goal: Goal, will_do: Callable[[JudgedPlan], bool]) -> list[int]:
        """The kept rooms that move in the best plan that will do, when none has to be kept."""
        slots = self.task.brief.slots
        if not any(slot.is_kept for slot in slots) or self.clock.search.passed:
            return []
        freed = (replace(s, earlier=replace(s.earlier, kept=False), locked=False) if s.earlier else s for s in slots)
        free = replace(goal, task=replace(self.task, brief=replace(self.task.brief, slots=tuple(freed))))
        plans = filter(will_do, self._search(free, *REVISING[1], count=1))
        found = min(plans, key=lambda plan: plan.verdict.cost, default=None)
        same = unchanged_rooms(self.before.draft, found.draft) if found else {slot.id for slot in slots}
        return [room for room, slot in enumerate(slots) if slot.is_kept and slot.id not in same]

    def unmet_notes(self, plan: JudgedPlan) -> Iterator[str]:
        """Says what the first plan falls short of, and what stands in the way."""
        failing, short = self._still_failing(plan), self._off_the_brief(plan)
        yield from (phrase("This could not be mended: {0}", as_sentence(check.fault)) for check in failing)
        for name in (room_name(replace(self.task, brief=plan.draft.brief), room) for room in short):
            yield phrase("The area that the brief asks could not be given to {0}.", name)
        if failing or short:
            blocking = self._blocking_rooms(Goal(self.task), self._meets_request)
            yield self._advice_to_free(blocking) if blocking else NO_NEAR_PLAN

    def _meets_request(self, plan: JudgedPlan) -> bool:
        return not (plan.verdict.broken or self._still_failing(plan) or self._off_the_brief(plan))
