"""scikit-learn's DBSCAN, which takes over a second to import.

A command that is starting up has an idle core, so it may have a second process import it and answer for it.
"""

import sys
import threading
from contextlib import suppress
from functools import partial
from typing import Any

from cloison.workers.process import WorkerFault, WorkerProcess

_helpers: list[WorkerProcess] = []
_asking = threading.Lock()


def start_dbscan_helper() -> None:
    """Starts the process that answers for `dbscan` from now on. It ends with this one."""
    if not _helpers and "sklearn.cluster" not in sys.modules:
        with suppress(OSError):
            _helpers.append(WorkerProcess(partial(_labels, [[0.0]], 1.0, 1)))


def dbscan(distances: Any, radius: float, least: int) -> Any:
    """The cluster of each point, or -1 for noise. The helper process answers, if there is one."""
    with _asking, suppress(WorkerFault):
        if _helpers:
            return _helpers[0].run(partial(_labels, distances, radius, least), print)
    return _labels(distances, radius, least)


def _labels(distances: Any, radius: float, least: int, _post: object = None) -> Any:
    """Runs DBSCAN in this process, and returns the cluster of each point."""
    from sklearn.cluster import DBSCAN

    return DBSCAN(radius, min_samples=least, metric="precomputed").fit_predict(distances)
