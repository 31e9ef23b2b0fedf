"""Runs the studio's jobs one at a time, and keeps what the page is told of the latest."""

from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Any

from cloison.workers.pool import Pool
from cloison.workers.process import PostingJob, WorkerCrashed


@dataclass
class JobStatus:
    number: int
    kind: str
    state: str = "running"
    lines: list[str] = field(default_factory=list)
    posted: dict[str, Any] = field(default_factory=dict)
    error: str = ""

    def post(self, line: str = "", **news: Any) -> None:
        """Takes in a line of progress, or other news, from the running job."""
        self.lines, self.posted = self.lines + [line] * bool(line), self.posted | news

    def end(self, future: Future[Any]) -> None:
        """Takes its last state from the job's future."""
        if future.cancelled():
            self.state = "cancelled"
        elif error := future.exception():
            crashed = isinstance(error, WorkerCrashed)
            self.error = "The run stopped unexpectedly. Your edits are kept: try again." if crashed else str(error)
            self.state = "failed"
        else:
            self.state = "done"


class JobRunner:
    def __init__(self, pool: Pool) -> None:
        self.status = JobStatus(0, "", "done")
        self._pool, self._future = pool, Future[Any]()

    def start(self, kind: str, job: PostingJob) -> JobStatus:
        """Starts a job. The one before is cancelled, unless it has delivered its run and only writes the exports."""
        if "run" not in self.status.posted:
            self.cancel()
        self.status = status = JobStatus(self.status.number + 1, kind)
        self._future = future = self._pool.submit(job, status.post)
        future.add_done_callback(status.end)
        return status

    def cancel(self) -> None:
        """Cancels the latest job that was started, if it has not ended."""
        self._future.cancel()
