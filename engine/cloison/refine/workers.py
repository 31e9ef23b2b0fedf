"""Runs bursts on several threads. Seeds are drawn before the work is shared out, so the threads change nothing."""

from __future__ import annotations

import time
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from cloison.model.geometry import Array
from cloison.refine.annealer import Annealer, Heat, Specimen


@dataclass(frozen=True)
class Workers:
    pool: Executor
    random: np.random.Generator
    deadline: float = float("inf")
    """On `time.monotonic`. A burst that starts later makes no moves."""

    @property
    def late(self) -> bool:
        return time.monotonic() > self.deadline

    def seeds(self, count: int) -> list[int]:
        return self.random.integers(1, 2**62, count).tolist()

    def bursts(
        self, annealer: Annealer, plans: Sequence[Array], moves: int, heat: Heat, rivals: Sequence[Array] = ()
    ) -> list[Specimen]:
        """The outcomes, cheapest first."""

        def burst(labels: Array, seed: int) -> Specimen | None:
            return annealer.burst(labels, 0 if self.late else moves, heat, seed, rivals)

        found = self.pool.map(burst, plans, self.seeds(len(plans)))
        return sorted(filter(None, found), key=lambda specimen: specimen.cost)
