"""Loads what a search needs and a process has to load only once."""

from __future__ import annotations

import time
from collections.abc import Callable
from importlib import import_module

from cloison.fitout import COMPILED
from cloison.model.compiling import telling
from cloison.refine import load_kernel


def load_refiner(tell: Callable[[str], None]) -> float:
    """Returns the seconds spent compiling, which no time limit counts: a compilation cut short would never end."""
    began: list[float] = []

    def on_compiling() -> None:
        if not began:
            began.append(time.monotonic())
            tell("Compiling the refiner. This takes about half a minute, once.")

    load_kernel(on_compiling)
    with telling(on_compiling):
        for function in COMPILED:
            function.load()
    return time.monotonic() - began[0] if began else 0.0


def load_engine(tell: Callable[[str], None]) -> None:
    load_refiner(tell)
    for module in ("cloison.pipeline.generating", "cloison.pipeline.delivering", "sklearn.cluster"):
        import_module(module)
