"""The strategy of `generate`, put together as the rule set's `search` section says."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from cloison.assess.finish import finish
from cloison.base.geometry import Array
from cloison.language.search_method import SearchMethod
from cloison.language.task import Task
from cloison.results.outcome import Cluster, CostHistory, JudgedPlan, SearchLog
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.driver import Improver, Strategy
from cloison.search.finishers.furnished import FINISHING, furnished_plans
from cloison.search.grid.kinds import grouped_grid
from cloison.search.improvers.evolution import evolve_each, evolve_together
from cloison.search.improvers.race import paced, race
from cloison.search.starts.grown import grown_layouts
from cloison.search.starts.selection import LayoutSource, best_layouts
from cloison.search.state import Search

Show = Callable[[Task, JudgedPlan], None]


def _solved_layouts(search: Search, count: int) -> list[Array]:
    from cloison.search.starts.solved import solved_layouts  # CP-SAT takes a while to load.

    return solved_layouts(search, count)


SOURCES: dict[str, list[LayoutSource]] = {
    "grown": [grown_layouts],
    "mixed": [_solved_layouts, grown_layouts],
    "solved": [_solved_layouts],
}
"""By the value of `search.layouts`."""


def flat_strategy(
    method: SearchMethod, show: Show | None = None, is_futile: Callable[[], object] = lambda: False
) -> Strategy[JudgedPlan]:
    """The steps that plan a flat. `is_futile` is asked when the race has no sound plan, and may end the search."""
    waiting = [show] if show else []

    def show_first(search: Search, plans: list[TiledPlan]) -> None:
        """Shows the first sound plan of the race, once. The outcome does not depend on it."""
        for plan in (plan for plan in plans[:2] if plan.sound and waiting):
            with search.clock.stage(FINISHING):
                judged = finish(search.goal.task, search.refiner.draft(plan), search.goal.given_up)
            if not judged.verdict.broken:
                waiting.pop()(search.goal.task, judged)

    def dropped_if_futile(_: Search, plans: list[TiledPlan]) -> list[TiledPlan]:
        return plans if any(plan.sound for plan in plans) or not is_futile() else []

    improvers: list[Improver] = [paced, partial(race, watch=show_first), dropped_if_futile] if method.annealing else []
    if method.evolution != "none":
        improvers.append(evolve_together if method.annealing else evolve_each)
    return Strategy(grouped_grid, partial(best_layouts, SOURCES[method.layouts]), improvers, _furnished_with_log)


def _furnished_with_log(search: Search, plans: list[TiledPlan]) -> list[JudgedPlan]:
    """The finished plans, each with the stages of its search for the report."""
    finished = furnished_plans(search, plans)
    method, history, refiner = search.task.rules.search, search.history, search.refiner
    families = refiner.families([plan for plan in plans if plan.sound]) if method.families else []
    first_cost = min(start.cost for start in history.starts)
    log = SearchLog(
        search.macro.grid,
        search.macro.of_cell,
        history.clusters[0].cells,
        refiner.cells(history.starts[0]) if method.corridors else None,
        tuple(history.clusters) if method.clusters else (),
        tuple(Cluster(refiner.cells(family[0]), len(family)) for family in families),
        CostHistory(first_cost, tuple(history.round_costs), tuple(history.generation_costs)),
    )
    return [replace(plan, log=log) for plan in finished]
