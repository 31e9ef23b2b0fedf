"""Apartment plans from an envelope and a brief. The names here are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cloison.api.buildings import Division, Flat, Option, divide
    from cloison.api.plans import Result, generate, revise, score
    from cloison.base.errors import InputError
    from cloison.io.files.case_file import load_case
    from cloison.model.case import Case
    from cloison.model.verdict import Check, Reason
    from cloison.results.public import Door, Piece, Plan, Room, Work

__all__ = [
    "Case", "Check", "Division", "Door", "Flat", "InputError", "Option", "Piece", "Plan", "Reason", "Result", "Room",
    "Work", "divide", "generate", "load_case", "revise", "score",
]  # fmt: skip

_NAMES_BY_MODULE = {
    "api.buildings": ("Division", "Flat", "Option", "divide"),
    "api.plans": ("Result", "generate", "revise", "score"),
    "base.errors": ("InputError",),
    "io.files.case_file": ("load_case",),
    "model.case": ("Case",),
    "model.verdict": ("Check", "Reason"),
    "results.public": ("Door", "Piece", "Plan", "Room", "Work"),
}


def __getattr__(name: str) -> Any:
    """Imports a public name on first use, so that `cloison --help` need not wait for the solvers."""
    for module, names in _NAMES_BY_MODULE.items():
        if name in names:
            return getattr(import_module(f"cloison.{module}"), name)
    raise AttributeError(f"module 'cloison' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
