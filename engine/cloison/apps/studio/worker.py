"""Runs one job at a time in a warm process. A cancel or a crash costs that process, and another takes its place."""

from __future__ import annotations

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from cloison.base.errors import InputError
from cloison.workers.process import WarmProcess, Work, WorkerFault, WorkerStopped


@dataclass
class Job:
    number: int
    kind: str
    state: str = "running"
    lines: list[str] = field(default_factory=list)
    posted: dict[str, Any] = field(default_factory=dict)
    error: str = ""

    def post(self, line: str = "", **news: Any) -> None:
        self.lines, self.posted = self.lines + [line] * bool(line), self.posted | news


class Worker:
    def __init__(self) -> None:
        self.job = Job(0, "", "done")
        self._driver, self._lock, self._process = ThreadPoolExecutor(1), threading.Lock(), WarmProcess()
        self._busy_with: Job | None = None
        self._closed = False

    def start(self, kind: str, work: Work) -> Job:
        """The job before it is cancelled, unless it has delivered its run and is only writing the exports."""
        if "run" not in self.job.posted:
            self.cancel()
        self.job = Job(self.job.number + 1, kind)
        self._driver.submit(self._drive, self.job, work)
        return self.job

    def cancel(self) -> None:
        """A process that is still warming up, or compiling, is left to it."""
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

    def _drive(self, job: Job, work: Work) -> None:
        try:
            self._replace_if_dead()
            self._process.wait_until_warm(job.post)
            with self._lock:
                self._busy_with = job if job.state == "running" else None
            if self._busy_with:
                self._process.call(work, job.post)
        except (InputError, WorkerFault) as error:
            job.error = str(error)
        except WorkerStopped:
            job.error = "The run stopped unexpectedly. Your edits are kept: try again."
        with self._lock:
            self._busy_with = None
            if job.state == "running":
                job.state = "failed" if job.error else "done"
        self._replace_if_dead()

    def _replace_if_dead(self) -> None:
        with self._lock:
            if not self._closed and not self._process.alive:
                self._process = WarmProcess()
