"""The clock of a run: it tells of each stage, adds up its time, and knows when time is up."""

import math
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cloison.base.deadline import Deadline

SHORTEST_SEARCH, GRACE = 1.0, 0.4
"""In seconds: the least that a search gets, and by how much a run may go over its limit."""


class OutOfTime(Exception):
    """The search's time has run out before it has any plan."""


class Clock:
    """Times the stages of a run, and holds its time limit and the earlier one of its search."""

    def __init__(self, tell: Callable[[str], None] | None, limit: float | None, started: float | None = None) -> None:
        self.tell = tell or (lambda _: None)
        self.limit = Deadline((started or time.monotonic()) + (limit or math.inf))
        self.search = Deadline(self.limit.end)
        """Earlier than the limit, by the time that finishing the plans takes."""
        self.seconds: dict[str, float] = defaultdict(float)

    def reserve(self, seconds: float) -> None:
        """Ends the search so much before the limit. Where loading has taken most of a short limit, it may run over."""
        least = min(time.monotonic() + SHORTEST_SEARCH, self.limit.end + GRACE)
        self.search.end = max(self.limit.end - min(seconds, self.limit.left / 4), least)

    def check_time(self) -> None:
        """Raises `OutOfTime` if the search's time is up."""
        if self.search.passed:
            raise OutOfTime

    def allows(self, seconds: float) -> bool:
        """Whether so many more seconds would end within the limit."""
        return time.monotonic() + seconds <= self.limit.end + GRACE

    def postpone(self, seconds: float) -> None:
        """Adds time that the limit does not count."""
        self.limit.end += seconds
        self.search.end += seconds

    @contextmanager
    def stage(self, name: str, doing: str = "") -> Iterator[None]:
        """Times a stage, and tells the user what it is `doing`."""
        if doing:
            self.tell(doing)
        start = time.perf_counter()
        yield
        self.seconds[name] += time.perf_counter() - start
