"""A second process that has loaded the engine and takes one piece of work at a time.

Unlike a thread it can be stopped at any moment, and its crash is its own. It is a plain subprocess, since a Dask worker
may not have children of `multiprocessing`.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from typing import IO, Any

from cloison.base.errors import InputError
from cloison.workers.process_settings import tune_process

Post = Callable[..., None]
"""Hands the caller news while the work goes on: a `line` of progress, or other things by name."""
Work = Callable[[Post], Any]


class WorkerStopped(Exception):
    """The process was killed, or crashed."""


class WorkerFault(Exception):
    """The work raised an error that no input should cause."""


class WarmProcess:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,  # Ctrl-C is for the caller.
        )
        self._warm = False

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def wait_until_warm(self, post: Post) -> None:
        try:
            if not self._warm:
                self._answer(post)
                self._warm = True
        except (WorkerFault, InputError):
            self.kill()  # It would never be warm, and the next caller would wait for ever.
            raise

    def call(self, work: Work, post: Post) -> Any:
        """What the work returns. Raises its `InputError`, or `WorkerFault` or `WorkerStopped`."""
        self.wait_until_warm(post)
        assert self._process.stdin
        with contextlib.suppress(OSError):  # If the process is gone, waiting for its answer says so.
            _send(self._process.stdin, work)
        return self._answer(post)

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def _answer(self, post: Post) -> Any:
        assert self._process.stdout
        while True:
            try:
                kind, content = pickle.load(self._process.stdout)
            except (EOFError, pickle.UnpicklingError):
                self.kill()
                raise WorkerStopped from None
            if kind == "raised":
                raise content
            if kind == "returned":
                return content
            post(**content)


def _send(stream: IO[bytes], message: Any) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def _warm_up(post: Post) -> None:
    from cloison.search.warm_up import load_engine

    load_engine(lambda line: post(line=line))


def _take_orders(orders: queue.SimpleQueue[Work]) -> None:
    """The caller's end of the pipe closes however the caller ends, and this process then ends too."""
    try:
        while True:
            orders.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def serve() -> None:
    tune_process()
    answers, lock = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(2, 1)  # What a library prints must not land among the answers.

    def answer(kind: str, content: Any) -> None:
        with lock:
            _send(answers, (kind, content))

    orders: queue.SimpleQueue[Work] = queue.SimpleQueue()
    work: Work = _warm_up
    threading.Thread(target=_take_orders, args=(orders,), daemon=True).start()
    while True:
        try:
            answer("returned", work(lambda **news: answer("posted", news)))
        except InputError as refusal:
            answer("raised", refusal)
        except Exception as error:
            traceback.print_exc()
            answer("raised", WorkerFault(f"Cloison failed, through a fault of its own: {error!r}"))
        work = orders.get()


if __name__ == "__main__":
    from cloison.workers import process  # Under its own name, so that its errors are the classes that the caller knows.

    process.serve()
