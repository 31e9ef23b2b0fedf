"""Shares jobs out over workers: what every pool offers, and the pools that stay on this computer."""

import math
import pickle
import queue
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, InvalidStateError, wait
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from typing import Any, TypeVar

from cloison.workers.process import Cancelled, Post, PostingJob, WorkerCrashed, WorkerFault, WorkerProcess

Job = Callable[[], Any]
"""It must be fit to pickle, and so must its answer."""
Key = TypeVar("Key")


class PoolLost(WorkerFault):
    """No job can be done any more."""


class Pool(ABC):
    """Workers that do jobs. A job gives its answer, or raises its `InputError` or a `WorkerFault`. Close it after."""

    size = 1
    """How many jobs it does at once."""
    threads = 1
    """How many threads a job may take when it is alone."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        self._tell_once = cache(lambda line: tell(line))

    @abstractmethod
    def run(self, job: PostingJob, post: Post, timeout: float, cancelled: Cancelled) -> Any:
        """Does one job on a free worker, and waits for its answer."""

    @abstractmethod
    def close(self) -> None:
        """Stops the jobs that are under way, and lets the workers go."""

    def capacity(self) -> int:
        """How many jobs it can do at once at this moment. Raises `PoolLost`."""
        return self.size

    def submit(self, job: PostingJob, post: Post) -> Future[Any]:
        """Starts a job that posts news. Its future can be cancelled even while it runs, which kills its process."""
        return _in_thread(partial(self.run, job, post, math.inf))

    def as_finished(
        self, jobs: Iterable[tuple[Key, Job]], timeout: float = math.inf
    ) -> Iterator[tuple[Key, Future[Any]]]:
        """Yields each job's key and future as it ends. It takes few jobs ahead, so memory does not grow with them."""
        jobs, running = iter(jobs), dict[Future[Any], Key]()
        try:
            while True:
                for key, job in islice(jobs, max(self.capacity() + 1 - len(running), 0)):
                    running[_in_thread(partial(self._run_or_retry, job, timeout))] = key
                if not running:
                    return
                # On Windows, Ctrl-C gets through only between two waits.
                for future in wait(running, 0.5, FIRST_COMPLETED).done:
                    yield running.pop(future), future
        finally:
            for future in running:
                future.cancel()

    def map(self, jobs: Sequence[Job]) -> list[Any]:
        """The answers, in the order of the jobs. The first job that fails stops the others."""
        answers = {number: future.result() for number, future in self.as_finished(enumerate(jobs))}
        return [answers[number] for number in range(len(jobs))]

    def _run_or_retry(self, job: Job, timeout: float, cancelled: Cancelled) -> Any:
        """Runs a job, and once more if its process dies."""
        for _ in range(2):
            with suppress(WorkerCrashed):
                return self.run(partial(_run_without_posting, job), self._tell_once, timeout, cancelled)
        raise WorkerCrashed("A process of Cloison was killed or crashed, twice. Try fewer `--jobs`.")


class ProcessPool(Pool):
    """Processes on this computer. They warm up at once, and so does the one that replaces a dead one."""

    def __init__(self, size: int, warm_up: PostingJob, tell: Callable[[str], None]) -> None:
        super().__init__(tell)
        self.size = self.threads = size
        self._warm_up, self._lock, self._closed = warm_up, threading.Lock(), False
        self._processes = [WorkerProcess(warm_up) for _ in range(size)]
        self._free = queue.SimpleQueue[int]()
        for number in range(size):
            self._free.put(number)

    def run(self, job: PostingJob, post: Post, timeout: float, cancelled: Cancelled) -> Any:
        number = self._free.get()
        try:
            return self._live_process(number).run(job, post, timeout, cancelled)
        finally:
            self._free.put(number)
            self._live_process(number)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes:
                process.kill()

    def _live_process(self, number: int) -> WorkerProcess:
        """The process of that number, or a new one if it is dead."""
        with self._lock:
            if not self._closed and not self._processes[number].alive:
                self._processes[number] = WorkerProcess(self._warm_up)
            return self._processes[number]


class InlinePool(Pool):
    """Does the jobs in this very process. That spares starting another, but no job can be timed or killed."""

    def run(self, job: PostingJob, post: Post, timeout: float, cancelled: Cancelled) -> Any:
        return job(post)

    def close(self) -> None:
        """Does nothing, since there is no worker to let go."""

    def map(self, jobs: Sequence[Job]) -> list[Any]:
        return [job() for job in jobs]


def _in_thread(run: Callable[[Cancelled], Any]) -> Future[Any]:
    """The future of a call in a new thread. It is never marked as running, so that it can always be cancelled."""
    future = Future[Any]()

    def run_and_set_future() -> None:
        with suppress(InvalidStateError):  # It was cancelled.
            try:
                future.set_result(run(future.cancelled))
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=run_and_set_future, daemon=True).start()
    return future


def _run_without_posting(job: Job, _: Post) -> Any:
    return job()


def run_pickled(version: Callable[[], str], wanted: str, job: bytes, post: Post) -> bytes:
    """Does a job from another computer, if both have the same version. Job and answer stay pickled on their way."""
    if version() != wanted:
        raise WorkerFault(f"The worker has Cloison {version()}, and this computer {wanted}. Install the same on both.")
    return pickle.dumps(pickle.loads(job)(post))
