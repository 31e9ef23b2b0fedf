"""Imports a library that only some formats and commands need."""

from importlib import import_module
from typing import Any

from cloison.base.errors import InputError, Place, Problem

_LIBRARIES_BY_EXTRA = {
    "ifc": ("ifcopenshell",),
    "dxf": ("ezdxf",),
    "xlsx": ("openpyxl",),
    "studio": ("fastapi", "uvicorn", "PIL", "pypdfium2"),
    "batch": ("cloudpickle", "distributed"),
}
_EXTRAS = {library: extra for extra, libraries in _LIBRARIES_BY_EXTRA.items() for library in libraries}


def need(library: str, what: str) -> Any:
    """Imports an optional library, or raises an `InputError` at `what` that says how to install it."""
    try:
        return import_module(library)
    except ImportError:
        mend = f"""In Cloison's folder, run `pip install ".[{_EXTRAS[library]}]"`. `.[all]` brings every extra."""
        raise InputError(Problem(Place(what), f"this needs {library}, which is not installed", mend)) from None
