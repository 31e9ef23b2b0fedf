"""Runs one job at a time in a second process, which stays warm. A cancel or a crash costs that process and no more."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from typing import Any

from cloison.model.errors import InputError

Post = Callable[..., None]
"""Hands the page a `line` of progress, or other things by name."""


@dataclass
class Job:
    number: int
    kind: str
    state: str = "running"
    lines: list[str] = field(default_factory=list)
    posted: dict[str, Any] = field(default_factory=dict)
    error: str = ""


class Worker:
    def __init__(self) -> None:
        self.job = Job(0, "", "done")
        self._driver, self._lock = ThreadPoolExecutor(1), threading.Lock()
        self._busy_with: Job | None = None
        self._closed = False
        self._spawn()

    def start(self, kind: str, work: Callable[[Post], None]) -> Job:
        """The job before it is cancelled, unless it has delivered its run and is only writing the exports."""
        if "run" not in self.job.posted:
            self.cancel()
        self.job = Job(self.job.number + 1, kind)
        self._driver.submit(self._drive, self.job, work)
        return self.job

    def cancel(self) -> None:
        with self._lock:
            if self.job.state == "running":
                self.job.state = "cancelled"
                if self._busy_with is self.job:
                    self._process.kill()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._process.kill()
        self._driver.shutdown(cancel_futures=True)

    def _spawn(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, other_end = context.Pipe()
        self._process, self._warm = context.Process(target=_serve, args=(other_end,), daemon=True), False
        self._process.start()
        other_end.close()

    def _drive(self, job: Job, work: Callable[[Post], None]) -> None:
        try:
            self._respawn_if_dead()
            if not self._warm:
                self._warm = not self._relay(job)
            with self._lock:
                self._busy_with = job if job.state == "running" else None
            if self._busy_with:
                self._pipe.send(work)
                job.error = self._relay(job)
        except (EOFError, OSError):
            job.error = "The run stopped unexpectedly. Your edits are kept: try again."
        with self._lock:
            if job.state == "running":
                job.state = "failed" if job.error else "done"
            killed, self._busy_with = self._busy_with and job.state == "cancelled", None
        self._process.join(5 if killed else 0)
        self._respawn_if_dead()

    def _respawn_if_dead(self) -> None:
        with self._lock:
            if not self._closed and not self._process.is_alive():
                self._spawn()

    def _relay(self, job: Job) -> str:
        """Takes in what the process posts until it has finished. Returns its error, if any."""
        while isinstance(message := self._pipe.recv(), dict):
            job.lines = job.lines + ([message.pop("line")] if "line" in message else [])
            job.posted = job.posted | message
        return str(message)


def _serve(pipe: Connection) -> None:
    from cloison.studio.jobs import warm_up

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends this process.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    lock = threading.Lock()

    def post(**message: Any) -> None:
        with lock:
            pipe.send(message)

    work: Callable[[Post], None] = warm_up
    while True:
        error = ""
        try:
            work(post)
        except InputError as refusal:
            error = str(refusal)
        except Exception as fault:
            traceback.print_exc()
            error = f"Cloison failed, through a fault of its own: {fault!r}. The terminal has the details."
        try:
            pipe.send(error)
            work = pipe.recv()
        except (EOFError, OSError):
            return


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        wait([parent.sentinel])
        os._exit(1)
