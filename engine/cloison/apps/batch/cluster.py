"""Shares work out over a Dask cluster, and takes the answers as they come."""

from __future__ import annotations

import contextlib
import logging
import queue
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import dask
from distributed import Client, KilledWorker, LocalCluster

from cloison.apps.batch.cancel_watch import Watch
from cloison.apps.batch.case_job import Solved, solve, stop_processes
from cloison.apps.batch.rows import Row
from cloison.base.errors import InputError, Place, Problem

CONNECTING, ANSWERING, WITHOUT_WORKERS = 10, 60, 120
"""Seconds of patience."""
SAME_INSTALL = "Install the same `cloison[batch]` here, on the scheduler and on each worker."
SETTINGS = {
    # Dask would keep its last thousand messages, each with the rules in it.
    "distributed.admin.low-level-log-length": 10,
    # After a laptop's sleep a local scheduler would take its workers for dead.
    "distributed.scheduler.worker-ttl": None,
}


class ClusterLost(Exception):
    """No case can be done any more."""


@contextlib.contextmanager
def connected(scheduler: str | None, workers: int) -> Iterator[Client]:
    """On Ctrl-C nothing is closed, since closing waits for the running cases. They end with this process."""
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    with contextlib.ExitStack() as stack:
        stack.enter_context(dask.config.set(SETTINGS))
        stack.callback(stop_processes)
        address = scheduler or stack.enter_context(_local_cluster(workers))
        try:
            client = stack.enter_context(Client(address, timeout=CONNECTING, set_as_default=False))
        except TypeError:
            mend = "Name its certificates in Dask's configuration, under `distributed.comm.tls`."
            raise InputError(Problem(Place(str(scheduler)), "this address needs TLS", mend)) from None
        except ImportError as error:
            raise InputError(Problem(Place(str(scheduler)), f"its packages differ: {error}", SAME_INSTALL)) from None
        except (OSError, ValueError, AssertionError):
            mend = "Start one with `dask scheduler`, and give its address, such as tcp://127.0.0.1:8786."
            raise InputError(Problem(Place(str(scheduler)), "no scheduler answers here", mend)) from None
        try:
            with contextlib.suppress(Exception):  # A worker that cannot load it fails its cases too, and says why.
                client.register_plugin(Watch())
            yield client
        except KeyboardInterrupt:
            stack.pop_all()
            raise


def _local_cluster(workers: int) -> LocalCluster:
    """Its workers only wait for their warm processes, so they can be threads, and no port takes work from others."""
    quiet = {"dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    warnings.filterwarnings("ignore", "Couldn't detect a suitable IP address")  # It needs none.
    return LocalCluster(
        n_workers=workers, threads_per_worker=1, processes=False, memory_limit=0,
        silence_logs=logging.CRITICAL, scheduler_kwargs={"dashboard": False}, **quiet,
    )  # fmt: skip


def solve_all(
    client: Client, jobs: Iterable[tuple[str, tuple[Any, ...]]], tell: Callable[[str], None]
) -> Iterator[tuple[str, Solved]]:
    """Only a few cases are under way or waiting at a time, so memory does not grow with their number."""
    jobs, running, finished = iter(jobs), dict[Any, str](), queue.SimpleQueue[Any]()
    staffed, told = time.monotonic(), False
    while True:
        threads = thread_count(client)
        staffed = time.monotonic() if threads else staffed
        if time.monotonic() - staffed > WITHOUT_WORKERS:
            raise ClusterLost(f"The scheduler has had no worker for {WITHOUT_WORKERS} s.")
        if not threads and not told:
            tell("The scheduler has no worker. Waiting for one")
        told = not threads
        while len(running) < threads + 1 and (job := next(jobs, None)):
            future = client.submit(solve, *job[1], pure=False, retries=1)
            running[future] = job[0]
            future.add_done_callback(finished.put)
        if not running:
            return
        try:
            future = finished.get(timeout=1)
            solved = _answer(future)
        except queue.Empty:
            continue
        if solved:
            future.release()
            yield running.pop(future), solved
        else:
            finished.put(future)


def thread_count(client: Client) -> int:
    try:
        if client.status == "running":
            return sum(client.nthreads(callback_timeout=ANSWERING).values())
    except (OSError, AttributeError, RuntimeError):
        pass
    raise ClusterLost("The scheduler no longer answers.")


def _answer(future: Any) -> Solved | None:
    """None if the answer does not come: it may be lost with its worker, and the case under way again."""
    try:
        solved: Solved = future.result(timeout=ANSWERING)
        return solved
    except TimeoutError as error:
        return Solved(Row("failed", f"The cluster failed: {error!r}."), {}) if future.status == "error" else None
    except KilledWorker:
        return Solved(Row("failed", "Each worker that took it was killed or crashed."), {})
    except Exception as error:  # Whatever went wrong on a worker costs this case alone.
        mend = f" {SAME_INSTALL}" if isinstance(error, ImportError | RuntimeError) else ""
        return Solved(Row("failed", f"The cluster failed: {error!r}.{mend}"), {})
