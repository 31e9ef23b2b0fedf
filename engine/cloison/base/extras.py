"""Imports a library that only some formats and commands need."""

from importlib import import_module
from typing import Any

from cloison.base.errors import InputError, Place, Problem

_EXTRAS = {
    "ifcopenshell": "ifc",
    "ezdxf": "dxf",
    "openpyxl": "xlsx",
    "fastapi": "studio",
    "uvicorn": "studio",
    "PIL": "studio",
    "pypdfium2": "studio",
    "cloudpickle": "batch",
    "distributed": "batch",
}


def need(library: str, what: str) -> Any:
    try:
        return import_module(library)
    except ImportError:
        mend = f"""In Cloison's folder, run `pip install ".[{_EXTRAS[library]}]"`. `.[all]` brings every extra."""
        raise InputError(Problem(Place(what), f"this needs {library}, which is not installed", mend)) from None
