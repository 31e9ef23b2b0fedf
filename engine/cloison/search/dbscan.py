"""scikit-learn's DBSCAN, which takes over a second to import.

A command that is starting up has an idle core, so it may have a second process import it and answer for it.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

_helpers: list[subprocess.Popen[bytes]] = []
_asking = threading.Lock()


def start_helper() -> None:
    """It ends when this process closes its input, as it does at any exit."""
    if not _helpers and "sklearn.cluster" not in sys.modules:
        command, quiet = [sys.executable, "-P", __file__], subprocess.DEVNULL
        with suppress(OSError):
            pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": quiet}
            _helpers.append(subprocess.Popen(command, start_new_session=True, **pipes))


def dbscan(distances: Any, radius: float, least: int) -> Any:
    """The label of each point; -1 for noise."""
    with _asking:
        while _helpers and (helper := _helpers[0]).stdin and helper.stdout:
            try:
                pickle.dump((distances, radius, least), helper.stdin)
                helper.stdin.flush()
                return pickle.load(helper.stdout)
            except (OSError, EOFError, pickle.UnpicklingError):
                _helpers.clear()
    from sklearn.cluster import DBSCAN

    return DBSCAN(radius, min_samples=least, metric="precomputed").fit_predict(distances)


def _answer() -> None:
    dbscan([[0.0]], 1.0, 1)
    with suppress(EOFError, OSError):
        while True:
            pickle.dump(dbscan(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
            sys.stdout.flush()
    os._exit(0)


if __name__ == "__main__":
    _answer()
