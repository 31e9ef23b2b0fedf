"""The workers of a Dask scheduler, as the crew of a division."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from cloison.apps.batch.case_job import answer
from cloison.apps.batch.cluster import ClusterLost, connected, solve_all, thread_count
from cloison.apps.batch.settings import engine_version
from cloison.workers.pool import Crew, Job
from cloison.workers.process import WorkerFault

LONGEST_JOB = 3600


@contextmanager
def cluster_crew(scheduler: str, tell: Callable[[str], None]) -> Iterator[Crew]:
    def do(jobs: Sequence[Job]) -> list[Any]:
        works = (partial(answer, engine_version(), pickle.dumps(job)) for job in jobs)
        answers = {}
        for number, solved in solve_all(client, ((str(n), (work, LONGEST_JOB)) for n, work in enumerate(works)), tell):
            if solved.answer is None:
                raise WorkerFault(solved.row.message)
            answers[int(number)] = pickle.loads(solved.answer)
        return [answers[number] for number in range(len(jobs))]

    with connected(scheduler, 1) as client:
        try:
            yield Crew(do, max(thread_count(client), 1))
        except ClusterLost as loss:
            raise WorkerFault(str(loss)) from None
