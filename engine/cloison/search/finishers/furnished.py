"""The finisher for flats: the best plan once it is furnished, and then its alternatives."""

import math
from collections.abc import Callable, Collection, Sequence

from cloison.assess.difference import difference
from cloison.assess.finish import finish
from cloison.language.task import Task
from cloison.model.draft import Draft
from cloison.results.outcome import JudgedPlan
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.finishers.alternatives import alternatives
from cloison.search.finishers.slide import slide_walls
from cloison.search.state import Search

FINISHING = "fit-out and assessment"
FitOut = Callable[[Task, Draft, Collection[str]], JudgedPlan]
"""Gives rooms their doors and furniture, and judges them. It is told which rules are given up."""
OUT_OF_REACH = 80
"""Sliding and furniture seldom make up for more points than this."""
WORTH_A_TRY = 5
"""The points that a rival must stand to gain to be fitted out."""


def furnished_plans(search: Search, plans: list[TiledPlan], fit_out: FitOut = finish) -> list[JudgedPlan]:
    """Slides, furnishes and judges the best plan and its alternatives. Returns them all, sound or not.

    Doors and furniture can still fail a plan, so spares follow while too few are good.
    """
    effort, threads, stage, count = search.effort, search.threads, search.clock.stage, search.settings.count
    if effort.slide_moves and not threads.late:
        threads.pool.submit(lambda: search.refiner.fine)  # Python's work, which can go on beside the kernel's.
    finalists = _Finalists(search, fit_out)
    chosen, slid = [finalists.best_furnished(plans)], 1
    for wanted in range(count, count + effort.spares + 1):
        with stage("alternatives", "Looking for alternatives" if 1 < wanted == count else ""):
            while len(chosen) < wanted and (found := alternatives(search, plans, chosen)):
                plans, chosen = [*plans, *found], [*chosen, found[0]]
        with stage("slide"):
            new = [(chosen[index], chosen[:index]) for index in range(slid, len(chosen))]
            drafts = slide_walls(search.refiner, new, effort, threads)
        for plan, (_, draft) in zip(chosen[slid:], drafts, strict=True):
            if not finalists.is_too_late_for(plan):
                finalists.finish(plan, draft)
        slid, best = len(chosen), best_unlike(search.goal.task, finalists.finished, count)
        if threads.late or (len(best) == count and not best[0].draft.missing):
            break
    return finalists.finished


class _Finalists:
    """Finishes the best plans of a search, and keeps all that it has finished."""

    def __init__(self, search: Search, fit_out: FitOut) -> None:
        self.search, self.goal, self.clock, self.fit_out = search, search.goal, search.clock, fit_out
        self.finished: list[JudgedPlan] = []

    def best_furnished(self, plans: list[TiledPlan]) -> TiledPlan:
        """The plan that is best with its furniture. That only adds cost, so rivals are tried while they could win."""
        search = self.search
        with self.clock.stage("slide", "Sliding walls, then placing doors and furniture"):
            heads = search.refiner.heads_first(plans)[: search.effort.shortlist]
            few = [plan for plan in heads if plan.cost <= plans[0].cost + OUT_OF_REACH]
            slid = slide_walls(search.refiner, [(plan, ()) for plan in few], search.effort, search.threads)
        rivals = sorted(zip(few, slid, strict=True), key=lambda rival: rival[1][0])
        best, least = rivals[0][0], math.inf
        for plan, (cost, draft) in rivals:
            if self.finished and (cost + WORTH_A_TRY >= least or self.is_too_late_for(plan)):
                break
            for judged in self.finish(plan, draft):
                if not judged.verdict.broken and judged.verdict.cost < least:
                    best, least = plan, judged.verdict.cost
        return best

    def finish(self, plan: TiledPlan, slid: Draft) -> list[JudgedPlan]:
        """Fits out and judges a plan with its walls slid, and on the grid too if sliding has broken a rule."""
        task, given_up = self.goal.task, self.goal.given_up
        with self.clock.stage(FINISHING):
            found = [self.fit_out(task, slid, given_up)]
            # The grid's own walls may pass where slid ones have just failed, but they take furniture no better.
            fitted = {rule.id for rule in task.rules.rules if rule.on_fixtures}
            if plan.sound and task.rules["slide_step"] and {check.rule for check in found[0].verdict.broken} - fitted:
                found.append(self.fit_out(task, self.search.refiner.draft(plan), given_up))
        self.finished += found
        return found

    def is_too_late_for(self, plan: TiledPlan) -> bool:
        """Whether there is no time to finish a plan. A first sound plan is always worth its time."""
        if all(other.verdict.broken for other in self.finished):
            return self.search.threads.late and not plan.sound
        spent = self.clock.seconds[FINISHING]
        # The report takes about half as long as finishing does.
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
