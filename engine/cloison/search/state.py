"""What the steps of a search share: the run that it is part of, its goal, its settings and what it has found."""

from collections.abc import Callable, Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from cloison.language.task import Task
from cloison.model.macrocells import MacroCells
from cloison.results.outcome import Cluster
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.clock import Clock
from cloison.search.clusters import families_of
from cloison.search.effort import Effort
from cloison.search.options import Options, cores
from cloison.search.refiner import Refiner
from cloison.search.threads import Threads


@dataclass(frozen=True)
class Run:
    """What all the searches of one command share. They draw on one random generator, in turn."""

    clock: Clock
    threads: Threads


@contextmanager
def running(clock: Clock, options: Options, seed: Any = None) -> Iterator[Run]:
    """Starts the threads of a run, and lets them go at its end. `seed` replaces that of the options."""
    pool, random = ThreadPoolExecutor(options.threads), np.random.default_rng(seed or options.seed)
    try:
        yield Run(clock, Threads(pool, random, clock.search, min(options.threads, cores())))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


@dataclass(frozen=True)
class Goal:
    """What is searched for: plans for a task, which may break the `must` rules that are given up."""

    task: Task
    given_up: Collection[str] = ()

    @cached_property
    def eased(self) -> Task:
        """The task with the rules that are given up as strong `should` rules."""
        rules = self.task.rules
        weights = {"default": rules.details["relaxed_rule"] * max(rules["should_weight"], 1)}
        eased = [
            replace(r, role="should", weights=weights) if r.id in self.given_up and r.role == "must" else r
            for r in rules.rules
        ]
        return replace(self.task, rules=replace(rules, rules=tuple(eased))) if self.given_up else self.task


@dataclass(frozen=True)
class SearchSettings:
    """How many plans one search looks for, how hard, and how strictly."""

    count: int
    """How many plans are wanted."""
    effort: Effort
    strictness: float = 1
    """How many times dearer than usual a broken `must` rule is."""
    families: bool = False
    """Whether DBSCAN groups the plans into schemes, so that the alternatives come from different ones."""


@dataclass
class SearchHistory:
    """What the steps note down for the report."""

    clusters: list[Cluster] = field(default_factory=list)
    starts: list[TiledPlan] = field(default_factory=list)
    round_costs: list[float] = field(default_factory=list)
    generation_costs: list[float] = field(default_factory=list)


class Search:
    """One search under way. Each of its steps is given it."""

    def __init__(
        self, run: Run, goal: Goal, settings: SearchSettings, macro: MacroCells, load: Callable[[], float]
    ) -> None:
        self.goal, self.settings, self.macro, self._load = goal, settings, macro, load
        self.task, self.clock, self.threads = goal.eased, run.clock, run.threads
        self.effort = settings.effort
        """It shrinks if the time limit asks for that."""
        self.history = SearchHistory()

    @cached_property
    def refiner(self) -> Refiner:
        """The rules and the floor as the kernel has them. The first use waits until the kernel is loaded."""
        with self.clock.stage("loading"):
            group = families_of if self.settings.families else None
            refiner = Refiner(self.task, self.macro.grid, self.settings.strictness, group)
            self.clock.postpone(self._load())
        return refiner
