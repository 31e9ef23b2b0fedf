"""A plan as SVG, DXF, IFC, GeoJSON or a room schedule."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module

from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.base.extras import need

Writer = Callable[..., str]
"""From an outcome, one of its judged plans and that plan's public form, to a file's text."""

_FORMATS = {"svg": None, "dxf": "ezdxf", "ifc": "ifcopenshell", "geojson": None, "csv": None}


def writers(formats: str | Iterable[str]) -> dict[str, Writer]:
    """By file suffix. Raises `InputError` for an unknown format, or one whose library is missing."""
    return {
        name: getattr(
            import_module(f"cloison.io.exporters.{name + '.' + name + '_writer' if _FORMATS[name] else 'plain'}"),
            f"{name}_text",
        )
        for name in chosen(formats, _FORMATS)
    }


def chosen(formats: str | Iterable[str], libraries: Mapping[str, str | None]) -> list[str]:
    """The formats that are asked for, once each is known and has the library that it needs."""
    parts = [formats] if isinstance(formats, str) else formats
    names = [name.strip().lower() for part in parts for name in part.split(",") if name.strip()]
    for name in names:
        if name not in libraries:
            raise InputError(Problem(Place("export"), f"unknown format `{name}`", suggestion(name, libraries)))
        if library := libraries[name]:
            need(library, f"export {name}")
    return names
