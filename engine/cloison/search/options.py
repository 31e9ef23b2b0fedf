"""The options of a run, and its clock."""

from __future__ import annotations

import math
import os
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from cloison.base.deadline import Deadline
from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.search.effort import EFFORTS

MOST_PLANS = 20
SHORTEST_SEARCH, GRACE = 1.0, 0.4


@dataclass(frozen=True)
class Options:
    plans: int = 3
    seed: int = 0
    effort: str = "normal"
    time_limit: float | None = None
    jobs: int | None = None
    stubborn: bool = True
    """After a search that fails, it searches harder."""

    def __post_init__(self) -> None:
        problems = []
        for name, least, most in (("plans", 1, MOST_PLANS), ("seed", 0, 2**63), ("jobs", 1, 1024)):
            value = getattr(self, name)
            whole = hasattr(value, "__index__") and not isinstance(value, bool)
            if not (whole and least <= value <= most) and (name, value) != ("jobs", None):
                mend = f"Give a whole number from {least}" + (f" to {most}." if name != "seed" else " up.")
                problems.append(Problem(Place(name), f"{value!r} is out of range", mend))
        if self.effort not in EFFORTS:
            problems.append(
                Problem(Place("effort"), f"unknown effort `{self.effort}`", suggestion(str(self.effort), EFFORTS))
            )
        if self.time_limit is not None and not (isinstance(self.time_limit, int | float) and self.time_limit > 0):
            problems.append(Problem(Place("time limit"), f"{self.time_limit!r} is no time", "Give seconds, above 0."))
        if problems:
            raise InputError(*problems)

    @property
    def threads(self) -> int:
        return self.jobs or min(cores(), 8)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class OutOfTime(Exception):
    """The search's time has run out before it has any plan."""


class Clock:
    """Tells the user of each stage, adds up its time, and knows when time is up."""

    def __init__(self, tell: Callable[[str], None] | None, limit: float | None, started: float | None = None) -> None:
        self.tell = tell or (lambda _: None)
        self.limit = Deadline((started or time.monotonic()) + (limit or math.inf))
        self.search = Deadline(self.limit.end)
        """Earlier than the limit, by the time that finishing the plans takes."""
        self.seconds: dict[str, float] = defaultdict(float)

    def reserve(self, seconds: float) -> None:
        """Where loading has taken most of a short limit, the search may run a little over it."""
        least = min(time.monotonic() + SHORTEST_SEARCH, self.limit.end + GRACE)
        self.search.end = max(self.limit.end - min(seconds, self.limit.left / 4), least)

    def insist(self) -> None:
        if self.search.passed:
            raise OutOfTime

    def allows(self, seconds: float) -> bool:
        return time.monotonic() + seconds <= self.limit.end + GRACE

    def postpone(self, seconds: float) -> None:
        self.limit.end += seconds
        self.search.end += seconds

    @contextmanager
    def stage(self, name: str, doing: str = "") -> Iterator[None]:
        if doing:
            self.tell(doing)
        start = time.perf_counter()
        yield
        self.seconds[name] += time.perf_counter() - start
