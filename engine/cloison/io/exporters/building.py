"""The exports of a divided building, by file name."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pkgutil import resolve_name
from typing import Any, NamedTuple

from cloison.base.geometry import quietly
from cloison.built.plate import like_storeys
from cloison.io.exporters import chosen
from cloison.io.report.theme import Theme
from cloison.results.division import DivisionOutcome

Files = Iterator[tuple[str, Any]]
BuildingWriter = Callable[[DivisionOutcome, Theme], Files]


def _schedule(write: Callable[..., Any], suffix: str, divided: DivisionOutcome, theme: Theme) -> Files:
    yield f"schedule.{suffix}", write(divided, theme)


def _each_option(write: Callable[..., Any], suffix: str, divided: DivisionOutcome, theme: Theme) -> Files:
    for number, option in enumerate(divided.options, 1):
        yield f"option-{number}.{suffix}", write(divided, option, theme)


def _each_storey(write: Callable[..., Any], suffix: str, divided: DivisionOutcome, theme: Theme) -> Files:
    for number, option in enumerate(divided.options, 1):
        for lowest, *_ in like_storeys(option):
            yield f"option-{number}-level-{lowest.level.number}.{suffix}", write(divided, option, lowest, theme)


class _Format(NamedTuple):
    files: Callable[..., Files]
    write: str
    """By name, since its module may need the library."""
    library: str | None = None


_FORMATS = {
    "svg": _Format(_each_storey, "cloison.io.report.building_page:storey_svg"),
    "dxf": _Format(_each_storey, "cloison.io.exporters.dxf.building_dxf:storey_dxf", "ezdxf"),
    "ifc": _Format(_each_option, "cloison.io.exporters.ifc.building_ifc:option_ifc", "ifcopenshell"),
    "geojson": _Format(_each_option, "cloison.io.exporters.geojson:option_geojson"),
    "csv": _Format(_schedule, "cloison.io.exporters.schedule:schedule_csv"),
    "xlsx": _Format(_schedule, "cloison.io.exporters.schedule:schedule_xlsx", "openpyxl"),
}


def building_writers(formats: str | Iterable[str]) -> dict[str, BuildingWriter]:
    """By file suffix, and always with `csv`. Raises `InputError` for an unknown format, or a missing library."""
    names = ["csv", *chosen(formats, {name: own.library for name, own in _FORMATS.items()})]
    return {name: partial(_FORMATS[name].files, resolve_name(_FORMATS[name].write), name) for name in names}


@quietly
def building_files(divided: DivisionOutcome, formats: str | Iterable[str], theme: Theme) -> dict[str, str | bytes]:
    return {name: content for write in building_writers(formats).values() for name, content in write(divided, theme)}
