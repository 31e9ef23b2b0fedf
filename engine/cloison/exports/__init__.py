"""A plan as SVG, DXF, IFC, GeoJSON or a room schedule."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from importlib import import_module

from cloison.formats.extras import need
from cloison.model.errors import InputError, Place, Problem, suggestion

Writer = Callable[..., str]
"""From an outcome, one of its judged plans and that plan's public form, to a file's text."""

_FORMATS = {"svg": None, "dxf": "ezdxf", "ifc": "ifcopenshell", "geojson": None, "csv": None}


def writers(formats: str | Iterable[str]) -> dict[str, Writer]:
    """By file suffix. Raises `InputError` for an unknown format, or one whose library is missing."""
    names = [
        name.strip().lower()
        for part in ([formats] if isinstance(formats, str) else formats)
        for name in part.split(",")
    ]
    found = {}
    for name in filter(None, names):
        if name not in _FORMATS:
            raise InputError(Problem(Place("export"), f"unknown format `{name}`", suggestion(name, _FORMATS)))
        if library := _FORMATS[name]:
            need(library, f"export {name}")
        found[name] = getattr(import_module(f"cloison.exports.{name if library else 'plain'}"), f"{name}_text")
    return found
