"""A random generator that lives in the state, so that a burst depends on its seed alone."""

import numpy as np

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import PlanRecord


@compiled
def scrambled(number: np.uint64) -> np.uint64:
    """A well-mixed hash of a number, by SplitMix64."""
    z = number * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@compiled
def uniform(plan: PlanRecord) -> float:
    """Draws a random number from 0 up to 1."""
    plan.random += np.uint64(1)
    return float(scrambled(plan.random) >> np.uint64(11)) / 9007199254740992.0


@compiled
def random_below(plan: PlanRecord, count: int) -> int:
    return int(uniform(plan) * count)
