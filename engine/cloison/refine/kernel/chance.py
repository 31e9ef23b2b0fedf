"""A random generator that lives in the state, so that a burst depends on its seed alone."""

from typing import Any

import numpy as np

from cloison.refine.kernel.records import compiled


@compiled
def scrambled(number: Any) -> Any:
    """SplitMix64."""
    z = number * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@compiled
def uniform(s: Any) -> float:
    """From 0 up to 1."""
    s.random += np.uint64(1)
    return float(scrambled(s.random) >> np.uint64(11)) / 9007199254740992.0


@compiled
def below(s: Any, count: int) -> int:
    return int(uniform(s) * count)
