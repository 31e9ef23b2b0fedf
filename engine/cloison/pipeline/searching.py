"""One search: grid, macro-cells, allocation, selection, circulation, refining, fitting out and assessment."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from cloison.allocate import find_layouts, group_cells, grow_layouts
from cloison.assess import difference
from cloison.circulate import add_corridors
from cloison.grid import build_grid
from cloison.language.grounding import Task
from cloison.model.effort import Effort
from cloison.model.geometry import Array
from cloison.model.plan import Draft
from cloison.outcome import Costs, Judged, Making
from cloison.pipeline.finishing import finish
from cloison.pipeline.loading import load_refiner
from cloison.pipeline.options import Clock
from cloison.refine import Refiner, Workers
from cloison.refine.annealer import Specimen
from cloison.select import select_layouts

FINISHING = "fit-out and assessment"
RELAXED_WEIGHT = 5
"""A rule that may be given up weighs this many plain `should` rules, so that it is kept where it can be."""
WORTH_A_TRY = 5
"""The points that a rival must stand to gain to be fitted out."""
ALLOCATION_SHARE, CIRCULATION_SHARE = 0.15, 0.1
"""Of the time that is left under a limit."""


@dataclass
class Search:
    task: Task
    given_up: Collection[str]
    workers: Workers
    clock: Clock
    show: Callable[[Judged], None] | None = None
    """Is given a sound plan as soon as the race has one."""

    @cached_property
    def eased(self) -> Task:
        """The task with the rules that are given up as strong wishes."""
        rules = self.task.rules
        weights = {"default": RELAXED_WEIGHT * max(rules["should_weight"], 1)}
        eased = [
            replace(r, role="should", weights=weights) if r.id in self.given_up and r.role == "must" else r
            for r in rules.rules
        ]
        return replace(self.task, rules=replace(rules, rules=tuple(eased))) if self.given_up else self.task

    def run(self, count: int, effort: Effort, strictness: float) -> list[Judged]:
        """Finished plans, sound or not; at least one unless there is no layout at all, or no time."""
        task, workers, stage = self.eased, self.workers, self.clock.stage
        if workers.late:
            return []
        loading = workers.pool.submit(load_refiner, self.clock.tell)
        with stage("grid", "Drawing the grid"):
            grid = build_grid(task.envelope, task.rules)
        with stage("macro-cells"):
            macro = group_cells(task, grid)
        with stage("allocation", "Allocating rooms"):
            hurry = workers.deadline.share(ALLOCATION_SHARE)
            layouts = find_layouts(task, macro, effort.layouts, workers.random, effort.patience, hurry)
            layouts += grow_layouts(task, macro, effort.starts - len(layouts), workers.random)
        with stage("loading"):
            refiner = Refiner(task, grid, strictness)
            self.clock.postpone(loading.result())
        if workers.late:
            return []

        def cost(layout: Array) -> float:
            measured = refiner.measure(layout[macro.of_cell])
            return measured.cost if measured else math.inf

        sizes: list[int] = []
        with stage("selection"):
            best = select_layouts(task, macro, layouts, cost, effort.race[0][0], sizes.append)
            selected = [layout[macro.of_cell] for layout in best]
        with stage("circulation"):
            hurry = workers.deadline.share(CIRCULATION_SHARE)
            served = [cells if hurry.passed else add_corridors(task, grid, cells) for cells in selected]
            found = (
                refiner.measure(cells) or refiner.measure(bare) for cells, bare in zip(served, selected, strict=True)
            )
            starts = list(filter(None, found))
        if not starts:
            return []
        with stage("race", f"Refining {len(starts)} layouts"):
            effort = refiner.affordable(effort, count, starts[0], workers)
            raced = refiner.race(starts, effort, workers)
        if self.show:
            with stage(FINISHING):
                early = (finish(self.task, refiner.draft(plan), self.given_up) for plan in raced[:2] if plan.sound)
                if first := next((plan for plan in early if not plan.verdict.broken), None):
                    self.show(first)
        with stage("evolution"):
            plans = refiner.evolve(raced, effort, workers)
        costs = Costs(min(start.cost for start in starts), tuple(refiner.round_costs), tuple(refiner.generation_costs))
        making = Making(grid, macro.of_cell, tuple(best), tuple(sizes), served[0], costs)
        return [replace(plan, making=making) for plan in self._finish_several(refiner, plans, count, effort)]

    def _finish_several(self, refiner: Refiner, plans: list[Specimen], count: int, effort: Effort) -> list[Judged]:
        """Doors and furniture can still fail a plan, so spares are made while too few come out well."""
        workers, stage = self.workers, self.clock.stage
        if effort.slide and not workers.late:
            workers.pool.submit(lambda: refiner.fine)  # Python's work, which can go on beside the kernel's.
        first, finished = self._best_furnished(refiner, plans, effort)
        chosen, slid = [first], 1
        for wanted in range(count, count + effort.spares + 1):
            with stage("alternatives", "Looking for alternatives" if 1 < wanted == count else ""):
                while len(chosen) < wanted:
                    found = refiner.alternatives(plans, chosen, effort, workers)
                    plans, chosen = [*plans, *found], [*chosen, found[0]]
            with stage("slide"):
                drafts = refiner.slide(chosen, slid, effort, workers)
            for plan, draft in zip(chosen[slid:], drafts, strict=True):
                finished += [] if self._too_late_for(plan, finished) else self._finish(refiner, plan, draft)
            slid, best = wanted, best_unlike(self.task, finished, count)
            if workers.late or (len(best) == count and not best[0].draft.missing):
                break
        return finished

    def _best_furnished(self, refiner: Refiner, plans: list[Specimen], effort: Effort) -> tuple[Specimen, list[Judged]]:
        """Furniture only adds to a plan's cost, so rivals are fitted out for as long as they could still win."""
        with self.clock.stage("slide", "Sliding walls, then placing doors and furniture"):
            rivals = refiner.shortlist(plans, effort, self.workers)
        finished, best, least = list[Judged](), rivals[0][0], math.inf
        for plan, cost, draft in rivals:
            if finished and (cost + WORTH_A_TRY >= least or self._too_late_for(plan, finished)):
                break
            for judged in self._finish(refiner, plan, draft):
                finished.append(judged)
                if not judged.verdict.broken and judged.verdict.cost < least:
                    best, least = plan, judged.verdict.cost
        return best, finished

    def _finish(self, refiner: Refiner, plan: Specimen, slid: Draft) -> list[Judged]:
        with self.clock.stage(FINISHING):
            judged = finish(self.task, slid, self.given_up)
            # The grid's own walls may pass where slid ones have just failed, but they take furniture no better.
            fitted = {rule.id for rule in self.task.rules.rules if rule.on_fixtures}
            broken = plan.sound and {check.rule for check in judged.verdict.broken} - fitted
            return [judged, finish(self.task, refiner.draft(plan), self.given_up)] if broken else [judged]

    def _too_late_for(self, plan: Specimen, finished: Sequence[Judged]) -> bool:
        """A first sound plan is always worth its time. The report takes about half as long as finishing does."""
        if all(other.verdict.broken for other in finished):
            return self.workers.late and not plan.sound
        spent = self.clock.seconds[FINISHING]
        return not self.clock.allows(spent / len(finished) + spent / 2)


def best_unlike(task: Task, plans: Sequence[Judged], count: int) -> list[Judged]:
    """The best sound plans that are real alternatives to each other, by score."""
    kept: list[Judged] = []
    for plan in sorted(plans, key=lambda plan: plan.verdict.cost):
        unlike = all(difference(task.rules, plan.draft, other.draft) >= task.rules["distinct_share"] for other in kept)
        if unlike and not plan.verdict.broken and len(kept) < count:
            kept.append(plan)
    kept.sort(key=lambda plan: -plan.verdict.score)
    return [plan for plan in kept if plan.verdict.score >= kept[0].verdict.score - task.rules["alternative_gap"]]
