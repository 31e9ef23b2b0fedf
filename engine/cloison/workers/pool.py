"""Shares pieces of work out over warm processes on this computer."""

from __future__ import annotations

import gc
import queue
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from cloison.workers.process import Post, WarmProcess, WorkerFault, WorkerStopped

Job = Callable[[], Any]
"""It can be pickled."""


@dataclass(frozen=True)
class Crew:
    do: Callable[[Sequence[Job]], list[Any]]
    """The answers, in the order of the jobs."""
    size: int
    threads: int = 1
    """How many one job may take when it is alone."""


def unposted(job: Job, _: Post) -> Any:
    """What a search leaves behind is in cycles, and so large that a few jobs would double the memory."""
    answer = job()
    gc.collect()
    return answer


@contextmanager
def local_crew(size: int, tell: Callable[[str], None]) -> Iterator[Crew]:
    """A crew of one works in this process."""
    if size == 1:
        yield Crew(lambda jobs: [job() for job in jobs], 1)
        return
    idle, post = queue.SimpleQueue[WarmProcess](), cache(lambda line: tell(line))
    with ExitStack() as stack:
        pool = ThreadPoolExecutor(size)
        stack.callback(pool.shutdown, wait=False, cancel_futures=True)

        def hire() -> None:
            idle.put(process := WarmProcess())
            stack.callback(process.kill)

        def do(job: Job) -> Any:
            process = idle.get()
            try:
                return process.call(partial(unposted, job), post)
            except WorkerStopped:
                raise WorkerFault("A process of Cloison was killed or crashed. Try fewer `--jobs`.") from None
            finally:
                idle.put(process)

        for _ in range(size):
            hire()
        yield Crew(lambda jobs: list(pool.map(do, jobs)), size, size)
