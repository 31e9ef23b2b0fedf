"""Apartment plans from an envelope and a brief. The names here are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cloison.api.buildings import Division, divide
    from cloison.api.plans import Result, generate, revise
    from cloison.base.errors import InputError
    from cloison.io.files.case_file import load_case
    from cloison.model.case import Case

__all__ = ["Case", "Division", "InputError", "Result", "divide", "generate", "load_case", "revise"]

_HOMES = {
    "Case": "model.case",
    "InputError": "base.errors",
    "load_case": "io.files.case_file",
    "divide": "api.buildings",
    "Division": "api.buildings",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `cloison --help` need not wait for the solvers."""
    if name not in __all__:
        raise AttributeError(f"module 'cloison' has no attribute {name!r}")
    return getattr(import_module(f"cloison.{_HOMES.get(name, 'api.plans')}"), name)


def __dir__() -> list[str]:
    return __all__
