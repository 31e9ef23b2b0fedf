"""The formats that can be exported, and the files that each gives."""

from collections.abc import Iterable, Sequence
from pkgutil import resolve_name
from typing import NamedTuple

from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.base.extras import need
from cloison.base.geometry import quietly
from cloison.base.phrases import Language
from cloison.io.exporters.design import Design, option_designs, plan_designs
from cloison.io.exporters.schedule import rooms_csv, schedule_csv, schedule_xlsx
from cloison.results.division import DivisionOutcome
from cloison.results.outcome import Outcome
from cloison.results.public import Plan


class _Format(NamedTuple):
    writer: str
    """It takes a design, and a drawing's writer the levels of one sheet too. It is named, since it needs `library`."""
    library: str | None = None
    is_drawing: bool = False


_FORMATS = {
    "svg": _Format("svg:svg_text", is_drawing=True),
    "dxf": _Format("dxf.dxf_writer:dxf_text", "ezdxf", is_drawing=True),
    "ifc": _Format("ifc.ifc_writer:ifc_text", "ifcopenshell"),
    "geojson": _Format("geojson:geojson_text"),
}
_SCHEDULES = {"csv": None, "xlsx": "openpyxl"}
"""With their libraries. A flat that stands alone has only the first."""


def chosen_formats(formats: str | Iterable[str], of_building: bool = False) -> list[str]:
    """The formats that are asked for. Raises `InputError` for an unknown one, or one whose library is missing."""
    libraries = {name: own.library for name, own in _FORMATS.items()} | (_SCHEDULES if of_building else {"csv": None})
    parts = [formats] if isinstance(formats, str) else formats
    names = [name.strip().lower() for part in parts for name in part.split(",") if name.strip()]
    for name in names:
        if name not in libraries:
            raise InputError(Problem(Place("export"), f"unknown format `{name}`", suggestion(name, libraries)))
        if library := libraries[name]:
            need(library, f"export {name}")
    return list(dict.fromkeys(names))


def export_files(outcome: Outcome, plans: Sequence[Plan], formats: str | Iterable[str]) -> dict[str, str]:
    """The exports of each plan of an outcome, by file name. `plans` are their public forms."""
    names = chosen_formats(formats)
    files = _files(plan_designs(outcome, tuple(plans)), names) if names else {}
    for number, (judged, plan) in enumerate(zip(outcome.plans, plans, strict=True), 1) if "csv" in names else ():
        files[f"plan-{number}.csv"] = rooms_csv(judged, plan)
    return files


def building_files(
    divided: DivisionOutcome, formats: str | Iterable[str], language: Language
) -> dict[str, str | bytes]:
    """The exports of each option of a division, by file name. `schedule.csv` is always among them."""
    names = chosen_formats(formats, of_building=True)
    workbook = {"schedule.xlsx": schedule_xlsx(divided)} if "xlsx" in names else {}
    return {"schedule.csv": schedule_csv(divided), **workbook, **_files(option_designs(divided, language), names)}


@quietly
def _files(designs: Iterable[Design], names: list[str]) -> dict[str, str]:
    """The text of each design in each of the named formats, by file name."""
    files: dict[str, str] = {}
    for design in designs:
        for name in (name for name in names if name in _FORMATS):
            write = resolve_name(f"cloison.io.exporters.{_FORMATS[name].writer}")
            if _FORMATS[name].is_drawing:
                files |= {f"{sheet}.{name}": write(design, levels) for sheet, levels in design.sheets().items()}
            else:
                files[f"{design.name}.{name}"] = write(design)
    return files
