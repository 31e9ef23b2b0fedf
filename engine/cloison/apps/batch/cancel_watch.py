"""Tells a running case that nobody waits for it any more. Dask itself never stops a task that has started."""

from __future__ import annotations

from typing import Any

from distributed import WorkerPlugin


class Watch(WorkerPlugin):
    name = "cloison-watch"
    idempotent = True

    def setup(self, worker: Any) -> None:
        self._wanted: set[Any] = set()

    def transition(self, key: Any, start: str, finish: str, **_: Any) -> None:
        (self._wanted.discard if finish in ("released", "cancelled", "forgotten") else self._wanted.add)(key)

    def teardown(self, worker: Any) -> None:
        self._wanted.clear()

    def unwanted(self, key: Any) -> bool:
        return key not in self._wanted
