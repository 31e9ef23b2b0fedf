"""A second process that does one job at a time.

Unlike a thread it can be killed at any moment, and its crash is its own. It is a plain subprocess, since a Dask worker
may not have children of `multiprocessing`.
"""

import gc
import math
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import IO, Any

from cloison.base.errors import InputError
from cloison.workers.process_settings import tune_process

Post = Callable[..., None]
"""Hands the caller news while a job goes on: a `line` of progress, or other things by name."""
PostingJob = Callable[[Post], Any]
"""It must be fit to pickle, and so must its answer."""
Cancelled = Callable[[], bool]

POLL = 0.05
"""Seconds between two looks at whether a job should stop."""


class WorkerFault(Exception):
    """A job has failed, and its input is not to blame."""


class WorkerCrashed(WorkerFault):
    """The job's process was killed from outside, or crashed."""


class TimedOut(WorkerFault):
    """The job ran past its time, and its process was killed."""


class WorkerProcess:
    """A process that does one job at a time, `warm_up` first. It ends when killed, or with the process that made it."""

    def __init__(self, warm_up: PostingJob) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            # Ctrl-C is for the caller alone. The first keeps it away on POSIX, and the second on Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._messages = _messages_of(self._process.stdout, lambda: None)
        self._ready = False
        self._send_job(warm_up)

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, job: PostingJob, post: Post, timeout: float = math.inf, cancelled: Cancelled = lambda: False) -> Any:
        """Returns the job's answer. Raises its `InputError`, a `WorkerFault`, or `CancelledError`.

        The warm-up is neither timed nor killed by a cancel, since a compilation that is cut short starts all over.
        """
        if not self._ready:
            error, _ = self._answer(post, math.inf, cancelled)
            if error:
                self.kill()
                raise error
            self._ready = True
        if cancelled():
            raise CancelledError
        try:
            self._send_job(job)
            error, answer = self._answer(post, timeout, cancelled)
        except BaseException:
            self.kill()  # Or the next job would get this one's answer.
            raise
        if error:
            raise error
        return answer

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        # On Windows that may have killed only a virtual environment's launcher. The end of its input ends the rest.
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()

    def _send_job(self, job: PostingJob) -> None:
        message = pickle.dumps(job)
        with suppress(OSError, ValueError):  # If the process is gone, waiting for its answer says so.
            _write_message(self._process.stdin, message)

    def _answer(self, post: Post, timeout: float, cancelled: Cancelled) -> tuple[Exception | None, Any]:
        """Waits for what the job raises or else returns, and posts its news meanwhile."""
        end = time.monotonic() + timeout
        while not cancelled():
            if time.monotonic() > end:
                raise TimedOut(f"It was stopped after {timeout:g} s.")
            try:
                message = self._messages.get(timeout=POLL)
            except queue.Empty:
                continue
            if message is None:
                self._messages.put(None)
                self.kill()
                raise WorkerCrashed("A process of Cloison was killed or crashed.")
            kind, content = pickle.loads(message)
            if kind != "posted":
                return (content, None) if kind == "raised" else (None, content)
            post(**content)
        raise CancelledError


def _write_message(pipe: Any, message: bytes) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _messages_of(pipe: IO[bytes] | None, at_end: Callable[[], None]) -> queue.SimpleQueue[Any]:
    """A queue that a thread fills with each message of a pipe, and with None once the pipe is closed."""
    assert pipe
    messages = queue.SimpleQueue[Any]()

    def read_until_closed() -> None:
        with suppress(EOFError, OSError, pickle.UnpicklingError), pipe:
            while True:
                messages.put(pickle.load(pipe))
        at_end()
        messages.put(None)

    threading.Thread(target=read_until_closed, daemon=True).start()
    return messages


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Takes the caller's two pipes off standard input and output, and returns them.

    On Windows, numpy and scipy hang as they load if a thread is reading descriptor 0. And what a library prints must
    not land among the answers.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return pipes


def serve() -> None:
    """Does the jobs that come on standard input, the warm-up first. It exits as soon as that input is closed."""
    tune_process()
    (from_caller, to_caller), lock = _private_pipes(), threading.Lock()
    jobs = _messages_of(from_caller, lambda: os._exit(0))

    def send_to_caller(kind: str, content: Any) -> None:
        with lock, suppress(OSError):  # The caller is gone, and this process is about to follow.
            _write_message(to_caller, pickle.dumps((kind, content)))

    def do_next_job() -> None:
        try:
            send_to_caller("returned", pickle.loads(jobs.get())(lambda **news: send_to_caller("posted", news)))
        except (InputError, WorkerFault) as error:
            send_to_caller("raised", error)
        except Exception as error:
            traceback.print_exc()
            send_to_caller("raised", WorkerFault(f"Cloison failed, through a fault of its own: {error!r}"))

    do_next_job()
    gc.freeze()  # What the warm-up has loaded stays, so no collection need look through it.
    while True:
        do_next_job()
        gc.collect()  # A search leaves cycles behind, so large that a few jobs would double the memory.
