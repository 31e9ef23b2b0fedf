"""Loads what a search needs and a process has to load only once."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module

COMPILING = "Compiling the refiner. This takes about a minute, once."


def load_engine(tell: Callable[[str], None]) -> None:
    from cloison.refine import load_kernel

    load_kernel(lambda: tell(COMPILING))
    for module in ("cloison.pipeline.generating", "cloison.pipeline.delivering"):
        import_module(module)
