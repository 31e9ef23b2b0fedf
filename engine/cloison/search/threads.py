"""Runs bursts on several threads. Seeds are drawn before the work is shared out, so the threads change nothing."""

import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor, wait
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from cloison.base.deadline import Deadline
from cloison.base.geometry import Array
from cloison.search.anneal.annealer import Annealer, BurstSettings, TiledPlan

Found = TypeVar("Found")


@dataclass(frozen=True)
class Threads:
    """The threads of a run, with the generator that seeds their work and the deadline that ends it."""

    pool: Executor
    random: np.random.Generator
    deadline: Deadline = field(default_factory=Deadline)
    count: int = 1

    @property
    def late(self) -> bool:
        """Whether the deadline has passed."""
        return self.deadline.passed

    def seeds(self, count: int) -> list[int]:
        """Draws so many seeds from the run's generator."""
        return self.random.integers(1, 2**62, count).tolist()

    def each(self, annealer: Annealer, work: Callable[[Any, int], Found], items: Iterable[Any]) -> list[Found]:
        """Runs `work` on each item, with a seed. At the deadline or on Ctrl-C, the bursts end where they are."""
        futures = [self.pool.submit(work, item, *self.seeds(1)) for item in items]
        try:
            wait(futures, min(self.deadline.left, threading.TIMEOUT_MAX))
        finally:
            if not all(future.done() for future in futures):
                annealer.halt()
        return [future.result() for future in futures]

    def bursts(
        self, annealer: Annealer, plans: Sequence[Array], moves: int, heat: BurstSettings, rivals: Sequence[Array] = ()
    ) -> list[TiledPlan]:
        """Anneals each plan for so many moves, side by side. Returns the outcomes, cheapest first."""
        found = self.each(annealer, lambda labels, seed: annealer.burst(labels, moves, heat, seed, rivals), plans)
        return sorted(filter(None, found), key=lambda plan: plan.cost)
