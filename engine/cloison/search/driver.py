"""One search, stage by stage. The rule set's `search` section says which stages run."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from cloison.base.geometry import Array
from cloison.language.search_method import SearchMethod
from cloison.language.task import Task
from cloison.model.grid import Grid
from cloison.model.macrocells import MacroCells
from cloison.results.outcome import Cluster, CostHistory, JudgedPlan, SearchLog
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.clusters import families_of, layout_clusters
from cloison.search.effort import Effort
from cloison.search.finalists import Finalists
from cloison.search.grid.builder import build_grid
from cloison.search.grid.cell_groups import group_cells
from cloison.search.options import Clock, OutOfTime
from cloison.search.refiner import Refiner
from cloison.search.starts.corridors import add_corridors
from cloison.search.starts.grown import grow_layouts
from cloison.search.threads import Threads
from cloison.search.warm_up import load_refiner

RELAXED_WEIGHT = 5
"""A rule that may be given up weighs this many plain `should` rules, so that it is kept where it can be."""
ALLOCATION_SHARE, CIRCULATION_SHARE = 0.15, 0.1
"""Of the time that is left under a limit."""


@dataclass
class Search:
    task: Task
    given_up: Collection[str]
    threads: Threads
    clock: Clock
    show: Callable[[JudgedPlan], None] | None = None
    """Is given a sound plan as soon as the race has one."""
    futile: Callable[[], object] = field(default=lambda: False)
    """Is asked when the race has brought no sound plan. If it says so, the search ends."""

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

    def run(self, count: int, effort: Effort, strictness: float) -> list[JudgedPlan]:
        """Finished plans, sound or not; at least one unless there is no layout at all, or no time."""
        try:
            return Line(self, count, effort, strictness).run()
        except OutOfTime:
            return []


class Line:
    """The stages, in their order."""

    def __init__(self, search: Search, count: int, effort: Effort, strictness: float) -> None:
        self.search, self.count, self.effort, self.strictness = search, count, effort, strictness
        self.task, self.threads, self.stage = search.eased, search.threads, search.clock.stage
        self.method: SearchMethod = self.task.rules.search

    def run(self) -> list[JudgedPlan]:
        macro = self._draw_grid()
        layouts = self._allocate(macro)
        refiner = self._load_refiner(macro)
        selected = self._select(refiner, macro, layouts)
        starts = self._lay_corridors(refiner, macro, selected)
        if not starts:
            return []
        chooser = Finalists(self.search, refiner, self.count)
        raced = self._race(refiner, starts, chooser)
        if self.method.annealing and not any(plan.sound for plan in raced) and self.search.futile():
            return []
        plans = self._evolve(refiner, raced)
        finished = chooser.finish(plans, self.effort)
        log = self._record(refiner, macro, selected, starts, plans)
        return [replace(plan, log=log) for plan in finished]

    def _draw_grid(self) -> MacroCells:
        self.search.clock.insist()
        self._loading = self.threads.pool.submit(load_refiner, self.search.clock.tell)
        with self.stage("grid", "Drawing the grid"):
            grid = build_grid(self.task)
        with self.stage("macro-cells"):
            return self._group(grid)

    def _group(self, grid: Grid) -> MacroCells:
        return group_cells(self.task, grid)

    def _allocate(self, macro: MacroCells) -> list[Array]:
        effort, source, layouts = self.effort, self.method.layouts, list[Array]()
        with self.stage("allocation", "Allocating rooms"):
            if source != "grown":
                from cloison.search.starts.solved import find_layouts  # CP-SAT takes a while to load.

                count, patience = (effort.layouts, effort.patience) if source == "mixed" else effort.solved
                hurry = self.threads.deadline.share(ALLOCATION_SHARE * (1 if source == "mixed" else 3))
                layouts += find_layouts(self.task, macro, count, self.threads.random, patience, hurry)
            if source != "solved":
                layouts += grow_layouts(self.task, macro, effort.starts - len(layouts), self.threads.random)
        return layouts

    def _load_refiner(self, macro: MacroCells) -> Refiner:
        with self.stage("loading"):
            refiner = Refiner(self.task, macro.grid, self.strictness, families_of if self.method.families else None)
            self.search.clock.postpone(self._loading.result())
        self.search.clock.insist()
        return refiner

    def _select(self, refiner: Refiner, macro: MacroCells, layouts: Sequence[Array]) -> list[Cluster]:
        """The cheapest layout of each cluster, cheapest first, as the room of each cell."""

        def cost(layout: Array) -> float:
            measured = refiner.measure(layout[macro.of_cell])
            return measured.cost if measured else math.inf

        with self.stage("selection"):
            ranked, clusters = sorted(layouts, key=cost), [[index] for index in range(len(layouts))]
            if self.method.clusters and layouts:
                clusters = layout_clusters(macro, ranked, self.task.rules["cluster_radius"])
            return [Cluster(ranked[cluster[0]][macro.of_cell], len(cluster)) for cluster in clusters]

    def _lay_corridors(self, refiner: Refiner, macro: MacroCells, selected: Sequence[Cluster]) -> list[TiledPlan]:
        wanted = self.effort.race[0][0] if self.method.annealing else self.count + self.effort.spares
        bare = served = [group.cells for group in selected[:wanted]]
        if self.method.corridors:
            with self.stage("circulation"):
                hurry = self.threads.deadline.share(CIRCULATION_SHARE)
                served = [cells if hurry.passed else add_corridors(self.task, macro.grid, cells) for cells in bare]
        starts = (refiner.measure(cells) or refiner.measure(plain) for cells, plain in zip(served, bare, strict=True))
        return list(filter(None, starts))

    def _race(self, refiner: Refiner, starts: list[TiledPlan], chooser: Finalists | None) -> list[TiledPlan]:
        if not self.method.annealing:
            return starts
        self.search.clock.tell(f"Refining {len(starts)} layouts")
        self.effort = refiner.affordable(self.effort, self.count, starts[0], self.threads)
        rounds = refiner.race(starts, self.effort, self.threads)
        plans = starts
        while True:
            with self.stage("race"):
                if (found := next(rounds, None)) is None:
                    return plans
            plans = found
            if chooser:
                chooser.show_early(plans)

    def _evolve(self, refiner: Refiner, plans: list[TiledPlan]) -> list[TiledPlan]:
        if self.method.evolution == "none":
            return plans
        with self.stage("evolution", "" if self.method.annealing else f"Evolving {len(plans)} layouts"):
            if self.method.annealing:
                return refiner.evolve(plans, self.effort, self.threads)
            return refiner.evolve_each(plans, self.count, self.effort, self.threads)

    def _record(
        self,
        refiner: Refiner,
        macro: MacroCells,
        selected: list[Cluster],
        starts: list[TiledPlan],
        plans: list[TiledPlan],
    ) -> SearchLog:
        families = refiner.families([plan for plan in plans if plan.sound]) if self.method.families else []
        return SearchLog(
            macro.grid,
            macro.of_cell,
            selected[0].cells,
            refiner.cells(starts[0]) if self.method.corridors else None,
            tuple(selected) if self.method.clusters else (),
            tuple(Cluster(refiner.cells(family[0]), len(family)) for family in families),
            CostHistory(
                min(start.cost for start in starts), tuple(refiner.round_costs), tuple(refiner.generation_costs)
            ),
        )
