"""The pool whose workers are those of a Dask scheduler.

A Dask worker hands each job to a process of its own, so that a time-out or a crash costs that job alone.
"""

import logging
import pickle
import queue
import sys
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import cache, partial
from typing import Any

import dask
from distributed import Client, KilledWorker, WorkerPlugin, get_worker

from cloison.base.errors import InputError
from cloison.workers.pool import Pool, PoolLost, run_pickled
from cloison.workers.process import POLL, Cancelled, Post, PostingJob, WorkerFault, WorkerProcess

CONNECTING, ANSWERING, WITHOUT_WORKERS = 10, 60, 120
"""Seconds of patience."""
LONGEST_JOB = 3600
"""In seconds, for a job with no time-out of its own."""
SAME_INSTALL = "Install the same `cloison[batch]` here, on the scheduler and on each worker."
_IDLE = queue.SimpleQueue[WorkerProcess]()
"""On a Dask worker, the processes that wait for its next job."""


class DaskPool(Pool):
    """The workers of a Dask scheduler. `version` names a computer's code. A job's posts are printed on its worker."""

    def __init__(
        self, scheduler: str, warm_up: PostingJob, tell: Callable[[str], None], version: Callable[[], str]
    ) -> None:
        super().__init__(tell)
        self._warm_up, self._tell, self._version = warm_up, tell, version
        self._client, self._empty_since = _connect(scheduler), 0.0
        with suppress(Exception):  # A worker that cannot load it fails its jobs too, and says why.
            self._client.register_plugin(_WantedTasks())
        self.size = max(self._thread_count(), 1)

    def run(self, job: PostingJob, post: Post, timeout: float, cancelled: Cancelled) -> Any:
        sent = partial(run_pickled, self._version, self._version(), pickle.dumps(job))
        timeout = LONGEST_JOB if timeout == float("inf") else timeout
        try:
            task = self._client.submit(_run_on_worker, self._warm_up, sent, timeout, pure=False, retries=1)
            answer = _answer_of(task, cancelled)
        except KilledWorker:
            raise WorkerFault("Each worker that took it was killed or crashed.") from None
        except Exception as error:  # Whatever went wrong on a worker costs this job alone.
            self._thread_count()  # Unless the scheduler is gone.
            mend = f" {SAME_INSTALL}" if isinstance(error, ImportError | RuntimeError) else ""
            raise WorkerFault(f"The cluster failed: {error!r}.{mend}") from None
        if isinstance(answer, Exception):
            raise answer
        return pickle.loads(answer)

    def close(self) -> None:
        self._client.close()

    def capacity(self) -> int:
        """How many threads the cluster has now. Raises `PoolLost` once it has had none for too long."""
        if count := self._thread_count():
            self._empty_since = 0.0
        elif not self._empty_since:
            self._empty_since = time.monotonic()
            self._tell("The scheduler has no worker. Waiting for one")
        elif time.monotonic() - self._empty_since > WITHOUT_WORKERS:
            raise PoolLost(f"The scheduler has had no worker for {WITHOUT_WORKERS} s.")
        return count

    def _thread_count(self) -> int:
        with suppress(OSError, AttributeError, RuntimeError):
            if self._client.status == "running":
                return sum(self._client.nthreads(callback_timeout=ANSWERING).values())
        raise PoolLost("The scheduler no longer answers.")


def _connect(scheduler: str) -> Client:
    for logger in ("distributed", "distributed.client"):  # Dask gives the second a level of its own.
        logging.getLogger(logger).setLevel(logging.CRITICAL)
    try:
        # Dask would keep its last thousand messages, each with the rules in it.
        with dask.config.set({"distributed.admin.low-level-log-length": 10}):
            return Client(scheduler, timeout=CONNECTING, set_as_default=False)
    except TypeError:
        cause = "this address needs TLS"
        mend = "Name its certificates in Dask's configuration, under `distributed.comm.tls`."
    except ImportError as error:
        cause, mend = f"its packages differ: {error}", SAME_INSTALL
    except (OSError, ValueError, AssertionError):
        cause = "no scheduler answers here"
        mend = "Start one with `dask scheduler`, and give its address, such as tcp://127.0.0.1:8786."
    raise InputError.at(scheduler, cause, mend)


def _answer_of(task: Any, cancelled: Cancelled) -> bytes | Exception:
    """Waits for a task's answer, and then releases the task, which stops it if it still runs."""
    try:
        while not cancelled():
            try:
                if task.done():
                    return task.result(timeout=ANSWERING)
            except TimeoutError:  # Unless the task raised it, the answer was lost with its worker and is made again.
                if task.status == "error":
                    raise
            time.sleep(POLL)
        return CancelledError()
    finally:
        task.release()


class _WantedTasks(WorkerPlugin):
    """Knows which tasks of a Dask worker someone still waits for. Dask itself never stops a task that has started."""

    name = "cloison-wanted-tasks"
    idempotent = True

    def setup(self, worker: Any) -> None:
        """Starts with no wanted task, when Dask adds the plugin to a worker."""
        self.keys: set[Any] = set()

    def transition(self, key: Any, start: str, finish: str, **_: Any) -> None:
        """Notes whether a task is still wanted, each time that Dask changes its state."""
        (self.keys.discard if finish in ("released", "cancelled", "forgotten") else self.keys.add)(key)

    def teardown(self, worker: Any) -> None:
        """Forgets all wanted tasks, so that they count as cancelled, when Dask removes the plugin."""
        self.keys.clear()


def _run_on_worker(warm_up: PostingJob, job: PostingJob, timeout: float) -> bytes | Exception:
    """Does a job in a process of this Dask worker's. The job's error is returned, so that Dask does not try again."""
    plugins, key = get_worker().plugins, get_worker().get_current_task()

    def cancelled() -> bool:
        return _WantedTasks.name in plugins and key not in plugins[_WantedTasks.name].keys

    process = _idle_process(warm_up)
    try:
        return process.run(job, _print_once, timeout, cancelled)
    except (InputError, WorkerFault) as error:
        return error
    except CancelledError:
        process.kill()  # Even if it is still warming up: nobody may want this worker again.
        raise WorkerFault("The job was cancelled.") from None
    finally:
        _IDLE.put(process)


def _idle_process(warm_up: PostingJob) -> WorkerProcess:
    """Takes a living worker process from the idle ones, or else starts a new one."""
    with suppress(queue.Empty):
        while True:
            if (process := _IDLE.get_nowait()).alive:
                return process
    return WorkerProcess(warm_up)


@cache
def _print_once(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
