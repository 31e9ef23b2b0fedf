"""From the refiner's plans to finished ones: the best once it is furnished, and then its alternatives."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING

from cloison.assess.difference import difference
from cloison.assess.finish import finish
from cloison.language.task import Task
from cloison.model.draft import Draft
from cloison.results.outcome import JudgedPlan
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.effort import Effort
from cloison.search.refiner import Refiner

if TYPE_CHECKING:
    from cloison.search.driver import Search

FINISHING = "fit-out and assessment"
Finisher = Callable[[Task, Draft, Collection[str]], JudgedPlan]
WORTH_A_TRY = 5
"""The points that a rival must stand to gain to be fitted out."""


class Finalists:
    def __init__(self, search: Search, refiner: Refiner, count: int, finisher: Finisher = finish) -> None:
        self.task, self.given_up, self.threads, self.clock = search.task, search.given_up, search.threads, search.clock
        self.refiner, self.count, self.show = refiner, count, search.show
        self.finisher = finisher
        self.finished: list[JudgedPlan] = []

    def show_early(self, plans: Sequence[TiledPlan]) -> None:
        """Once, and with no effect on the outcome."""
        for plan in (plan for plan in plans[:2] if plan.sound):
            if self.show:
                with self.clock.stage(FINISHING):
                    judged = finish(self.task, self.refiner.draft(plan), self.given_up)
                if not judged.verdict.broken:
                    self.show(judged)
                    self.show = None

    def finish(self, plans: list[TiledPlan], effort: Effort) -> list[JudgedPlan]:
        """Doors and furniture can still fail a plan, so spares are made while too few come out well."""
        refiner, threads, stage = self.refiner, self.threads, self.clock.stage
        if effort.slide and not threads.late:
            threads.pool.submit(lambda: refiner.fine)  # Python's work, which can go on beside the kernel's.
        chosen, slid = [self._best_furnished(plans, effort)], 1
        for wanted in range(self.count, self.count + effort.spares + 1):
            with stage("alternatives", "Looking for alternatives" if 1 < wanted == self.count else ""):
                while len(chosen) < wanted and (found := refiner.alternatives(plans, chosen, effort, threads)):
                    plans, chosen = [*plans, *found], [*chosen, found[0]]
            with stage("slide"):
                drafts = refiner.slide(chosen, slid, effort, threads)
            for plan, draft in zip(chosen[slid:], drafts, strict=True):
                if not self._too_late_for(plan):
                    self._finish(plan, draft)
            slid, best = len(chosen), best_unlike(self.task, self.finished, self.count)
            if threads.late or (len(best) == self.count and not best[0].draft.missing):
                break
        return self.finished

    def _best_furnished(self, plans: list[TiledPlan], effort: Effort) -> TiledPlan:
        """Furniture only adds to a plan's cost, so rivals are fitted out for as long as they could still win."""
        with self.clock.stage("slide", "Sliding walls, then placing doors and furniture"):
            rivals = self.refiner.shortlist(plans, effort, self.threads)
        best, least = rivals[0][0], math.inf
        for plan, cost, draft in rivals:
            if self.finished and (cost + WORTH_A_TRY >= least or self._too_late_for(plan)):
                break
            for judged in self._finish(plan, draft):
                if not judged.verdict.broken and judged.verdict.cost < least:
                    best, least = plan, judged.verdict.cost
        return best

    def _finish(self, plan: TiledPlan, slid: Draft) -> list[JudgedPlan]:
        with self.clock.stage(FINISHING):
            found = [self.finisher(self.task, slid, self.given_up)]
            # The grid's own walls may pass where slid ones have just failed, but they take furniture no better.
            fitted = {rule.id for rule in self.task.rules.rules if rule.on_fixtures}
            has_slid = bool(self.task.rules["slide_step"])
            if plan.sound and has_slid and {check.rule for check in found[0].verdict.broken} - fitted:
                found.append(self.finisher(self.task, self.refiner.draft(plan), self.given_up))
        self.finished += found
        return found

    def _too_late_for(self, plan: TiledPlan) -> bool:
        """A first sound plan is always worth its time. The report takes about half as long as finishing does."""
        if all(other.verdict.broken for other in self.finished):
            return self.threads.late and not plan.sound
        spent = self.clock.seconds[FINISHING]
        return not self.clock.allows(spent / len(self.finished) + spent / 2)


def best_unlike(
    task: Task,
    plans: Sequence[JudgedPlan],
    count: int,
    cost: Callable[[JudgedPlan], float] = lambda plan: plan.verdict.cost,
) -> list[JudgedPlan]:
    """The best sound plans that are real alternatives to each other, by score."""
    kept: list[JudgedPlan] = []
    for plan in sorted(plans, key=cost):
        unlike = all(difference(task.rules, plan.draft, other.draft) >= task.rules["distinct_share"] for other in kept)
        if unlike and not plan.verdict.broken and len(kept) < count:
            kept.append(plan)
    kept.sort(key=lambda plan: -plan.verdict.score)
    return [plan for plan in kept if plan.verdict.score >= kept[0].verdict.score - task.rules["alternative_gap"]]
