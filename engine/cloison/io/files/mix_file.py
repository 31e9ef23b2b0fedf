"""Reads a mix that comes apart from its building: YAML or JSON, CSV, or xlsx."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from cloison.base.document import Document
from cloison.base.errors import InputError, Problem
from cloison.base.phrases import phrase
from cloison.base.schema_errors import validated
from cloison.base.spreadsheet import Cell
from cloison.base.typed_forms import Unreadable, area_bounds, area_range, whole_number, without_area_unit
from cloison.base.units import IMPERIAL, LengthUnit
from cloison.io.files.brief_file import area_factor, scaled_pair
from cloison.io.files.file_kinds import DOCUMENTS
from cloison.io.files.workbook import Worksheet, filled_cells, read_sheets
from cloison.language.brief_words import reading_at
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary, space_glossary
from cloison.model.building import MOST_FLAT_TYPES, MOST_FLATS, MixFile, MixLine, share_of, tolerance_of
from cloison.model.case import Locate

HEADER_WITHIN = 20


@dataclass(frozen=True)
class ReadMix:
    mix: tuple[MixLine, ...]
    tolerance: float | None
    locate: Locate
    notes: tuple[str, ...] = ()


def read_mix_file(path: Path, rules: RuleSet, units: LengthUnit = "m") -> ReadMix:
    """Reads a mix into `units`, which are the building's, and those of any value that names no unit."""
    if path.suffix.lower() in DOCUMENTS:
        return _mix_in_document(Document.read(path), units)
    headings = Glossary(rules.importing.mix_columns)
    if table := _first_table(path, headings):
        return _mix_in_rows(*table, headings, units in IMPERIAL)
    mend = "Head the columns Type, and Count or Share. Tolerance, Area, Min and Max may follow."
    raise InputError.at(path, "there is no header with a type column and a count or a share", mend)


def is_mix_sheet(path: Path, rules: RuleSet) -> bool:
    """Whether a spreadsheet holds a mix. A brief has the same columns, but some row of it is a room."""
    if not (table := _first_table(path, Glossary(rules.importing.mix_columns))):
        return False
    sheet, header, columns = table
    names = [row[columns["type"]].text for row in sheet.rows[header + 1 :] if len(row) > columns["type"]]
    return not any(meaning and meaning.name in rules.types for meaning in map(space_glossary(rules).look_up, names))


def _first_table(path: Path, headings: Glossary) -> tuple[Worksheet, int, dict[str, int]] | None:
    """The first sheet that has the header of a mix, with the number of that row and its columns."""
    for sheet in read_sheets(path):
        for number, row in enumerate(sheet.rows[:HEADER_WITHIN]):
            if columns := _header_columns(row, headings, sheet):
                return sheet, number, columns
    return None


def _mix_in_document(document: Document, units: LengthUnit) -> ReadMix:
    keyed = isinstance(document.data, dict) and document.data.keys() & {*MixFile.model_fields}
    document.data = document.data if keyed else {"mix": document.data}
    document.data["units"] = document.data.get("units") or ("m" if document.data.get("plates") else units)
    content = validated(document, MixFile)
    mix = tuple(scaled(wanted, area_factor(content.units, units)) for wanted in content.mix)
    return ReadMix(mix, content.tolerance, lambda steps: document.place(steps if keyed else steps[1:]))


def scaled(entry: Any, factor: float) -> Any:
    """A line of a mix, or a type of flat, with all its areas in another unit."""
    rooms = tuple(room.model_copy(update={"area": scaled_pair(room.area, factor)}) for room in entry.rooms)
    areas = {key: scaled_pair(getattr(entry, key), factor) for key in ("area", "circulation")}
    return entry.model_copy(update={**areas, "rooms": rooms})


def _header_columns(row: list[Cell], headings: Glossary, sheet: Worksheet) -> dict[str, int]:
    """The index of each known column, if a row is the header of a mix. Otherwise it is empty."""
    found: dict[str, int] = {}
    for index, cell in enumerate(row):
        meaning = headings.look_up(without_area_unit(cell.text))
        name = "tolerance" if "±" in cell.text else meaning.name if meaning else "share" if "%" in cell.text else ""
        if name and index + 1 not in sheet.hidden_columns:
            found.setdefault("share" if name == "count" and "%" in cell.text else name, index)
    return found if "type" in found and found.keys() & {"count", "share"} else {}


def _mix_in_rows(sheet: Worksheet, header: int, columns: dict[str, int], headings: Glossary, in_feet: bool) -> ReadMix:
    titles = {name: sheet.rows[header][index].text for name, index in columns.items()}
    rows, notes = [], []
    for row in sheet.rows[header + 1 :]:
        cells = filled_cells(row, columns)
        meaning = headings.look_up(cells["type"].text) if "type" in cells else None
        if "type" not in cells or (meaning and meaning.name == "total"):
            continue
        if row[0].place.line in sheet.hidden_lines | sheet.struck_lines:
            notes.append(phrase("`{0}` is hidden or struck out in the mix, and left out.", cells["type"].text))
        elif len(cells) > 1:
            rows.append(cells)
    if not 0 < len(rows) <= MOST_FLAT_TYPES:
        cause = f"this mix has {len(rows)} types of flat"
        raise InputError.at(sheet.rows[header][0].place, cause, f"Give 1 to {MOST_FLAT_TYPES}, one a row.")
    problems: list[Problem] = []
    mix = tuple(_mix_line(cells, titles, in_feet, problems) for cells in rows)
    if problems:
        raise InputError(*problems)
    if any(cells.keys() >= {"count", "share"} for cells in rows):
        notes.append(phrase("Where the mix gives both a count and a share, the count is taken."))
    places = [cells["type"].place for cells in rows]
    last = len(places) - 1
    return ReadMix(mix, None, lambda steps: places[min(int(steps[1]), last) if steps[1:] else 0], tuple(notes))


def _mix_line(cells: dict[str, Cell], titles: dict[str, str], in_feet: bool, problems: list[Problem]) -> MixLine:
    """Reads a row as a line of the mix. What cannot be read is added to `problems`."""
    values: dict[str, Any] = {"name": cells["type"].text}
    bounds: list[float | None] = [None, None]
    for name, cell in cells.items():
        with reading_at(cell.place, problems):
            if name == "count" and "%" not in cell.text:
                values["count"] = whole_number(cell.text, 0, MOST_FLATS)
            elif name in ("count", "share"):
                share, _, tolerance = re.sub(r"\+/?-", "±", cell.text).partition("±")
                values |= {"share": share_of(share)} | ({"tolerance": tolerance_of(tolerance)} if tolerance else {})
            elif name == "tolerance":
                values[name] = tolerance_of(cell.text)
            elif name in ("area", "min", "max"):
                least, most = area_bounds(cell.text, in_feet, titles[name])
                bounds = [bounds[0] if name == "max" else least, bounds[1] if name == "min" else most]
    with reading_at(cells["type"].place, problems):
        if "count" in values:
            values.pop("share", None)
        try:
            return MixLine.model_validate(values | ({"area": area_range(*bounds)} if any(bounds) else {}))
        except ValidationError as error:
            cause, _, mend = error.errors()[0]["msg"].removeprefix("Value error, ").partition("|")
            raise Unreadable(cause, mend or "Check this row.") from None
    return MixLine(name="?")
