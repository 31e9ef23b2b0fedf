"""The one search: `generate`, `revise` and `divide` each give it their own strategy."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from cloison.language.task import Task
from cloison.model.macrocells import MacroCells
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.clock import Clock, OutOfTime
from cloison.search.state import Goal, Run, Search, SearchSettings
from cloison.search.warm_up import load_refiner

Answer = TypeVar("Answer")
Starts = Callable[[Search], list[TiledPlan]]
"""Gives the plans to start from. See `search/starts/`."""
Improver = Callable[[Search, list[TiledPlan]], list[TiledPlan]]
"""Gives better plans, cheapest first. If it gives none, the search ends. See `search/improvers/`."""


@dataclass(frozen=True)
class Strategy(Generic[Answer]):
    """The steps of one kind of search, from its grid to its answer."""

    grid: Callable[[Task, Clock], MacroCells]
    """Draws the grid. See `search/grid/kinds.py`."""
    starts: Starts
    improvers: Sequence[Improver]
    finisher: Callable[[Search, list[TiledPlan]], list[Answer]]
    """Turns the best plans into the answer. See `search/finishers/`."""


def run_search(run: Run, goal: Goal, strategy: Strategy[Answer], settings: SearchSettings) -> list[Answer]:
    """Runs the steps of a strategy in turn. The answer is empty if there is nothing to start from, or no time."""
    loading = run.threads.pool.submit(load_refiner, run.clock.tell)
    try:
        search = Search(run, goal, settings, strategy.grid(goal.eased, run.clock), loading.result)
        plans = search.history.starts = strategy.starts(search)
        for improve in strategy.improvers:
            plans = improve(search, plans) if plans else []
        return strategy.finisher(search, plans) if plans else []
    except OutOfTime:
        return []
