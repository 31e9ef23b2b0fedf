"""Reads the sheets of an xlsx workbook as rows of cells, as they show on the screen."""

import datetime
import io
import posixpath
import warnings
import zipfile
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import IO, Any
from xml.etree import ElementTree

from cloison.base.errors import InputError, Place
from cloison.base.extras import need
from cloison.base.spreadsheet import MOST_COLUMNS, MOST_ROWS, Cell, read_rows
from cloison.base.text import read_bytes
from cloison.base.typed_forms import FEET, SQUARE_METRES

MOST_UNPACKED = 50_000_000
MOST_LINES, MOST_TAGS = 100_000, 500_000
"""Of one sheet, with the rows and cells that hold nothing but a format."""
BLANKS = ("", "-", "–", "—")
DATE, UNCOMPUTED = "(a date)", "(a formula with no saved value)"


@dataclass
class Worksheet:
    rows: list[list[Cell]]
    title: str = ""
    hidden: bool = False
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck_lines: set[int] = field(default_factory=set)
    merged: set[Place] = field(default_factory=set)
    """The cells that repeat the one above, since the two are merged."""


def filled_cells(row: list[Cell], columns: dict[str, int]) -> dict[str, Cell]:
    """The cells of a row that are not blank, by the names of their columns."""
    return {name: row[index] for name, index in columns.items() if index < len(row) and row[index].text not in BLANKS}


def read_sheets(path: Path) -> list[Worksheet]:
    """Reads a workbook's sheets, the active one first, or a CSV file as one sheet. A hidden sheet has no rows."""
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        return [Worksheet(read_rows(path))]
    openpyxl, raw = need("openpyxl", str(path)), read_bytes(path)
    try:
        archive = zipfile.ZipFile(io.BytesIO(raw))
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise ValueError(f"it unpacks to over {MOST_UNPACKED // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
            members = _sheet_files(archive)
            return [
                _read_sheet(path, sheet, archive.open(members[sheet.title]))
                if sheet.sheet_state == "visible"
                else Worksheet([], sheet.title, hidden=True)
                for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active)
            ]
    except Exception as error:  # A damaged workbook can fail in zipfile, in the XML parser or in openpyxl.
        mend = "Save it again as .xlsx with no password, or save the sheet as CSV."
        raise InputError.at(path, f"this workbook cannot be read: {error}", mend) from None


def _sheet_files(archive: zipfile.ZipFile) -> dict[str, str]:
    """Each sheet's file in the archive, by its title."""

    def links(member: str) -> list[tuple[ElementTree.Element, str]]:
        """Each relationship of a file of the archive, with the path of its target."""
        folder, name = posixpath.split(member)
        found = ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        return [(link, posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")) for link in found]

    book = next(target for link, target in links("") if link.attrib["Type"].endswith("officeDocument"))
    targets = {link.attrib["Id"]: target for link, target in links(book)}
    sheets = ElementTree.fromstring(archive.read(book)).iterfind(".//{*}sheet")
    return {s.attrib["name"]: targets[link] for s in sheets for key, link in s.items() if key.endswith("}id")}


def _read_sheet(path: Path, source: Any, xml: IO[bytes]) -> Worksheet:
    sheet, lines = Worksheet([], source.title), dict[int, list[Cell]]()
    uncomputed, merges = _read_layout(xml, sheet)
    source.reset_dimensions()
    for line, cells in enumerate(islice(source.iter_rows(), MOST_LINES), 1):
        texts = [UNCOMPUTED if (line, n) in uncomputed else _shown_text(cell) for n, cell in enumerate(cells, 1)]
        if any(texts[MOST_COLUMNS:]):
            raise ValueError(f"the sheet {sheet.title} has over {MOST_COLUMNS} columns")
        if any(texts):
            places = (Place(f"{path}[{sheet.title}]", line, column) for column in range(1, MOST_COLUMNS + 1))
            lines[line] = list(map(Cell, [*texts, *[""] * MOST_COLUMNS], places))
            if all(cell.font and cell.font.strike for cell, text in zip(cells, texts, strict=True) if text):
                sheet.struck_lines.add(line)
    for column, top, _, bottom in merges:
        if top in lines and column <= MOST_COLUMNS:
            for row in (lines[line] for line in lines if top < line <= bottom):
                row[column - 1] = replace(row[column - 1], text=lines[top][column - 1].text)
                sheet.merged.add(row[column - 1].place)
    sheet.rows = list(lines.values())
    return sheet


def _read_layout(xml: IO[bytes], sheet: Worksheet) -> tuple[set[tuple[int, int]], list[tuple[int, int, int, int]]]:
    """Reads what openpyxl's quick mode skips: what is hidden, formulas with no value, and merged ranges."""
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    uncomputed, merges, line, filled = set(), [], 0, 0
    for count, (_, tag) in enumerate(ElementTree.iterparse(xml)):
        name, hidden = tag.tag.rpartition("}")[2], tag.get("hidden") in ("1", "true")
        if name == "row":
            line, filled = int(tag.get("r", line + 1)), filled + any(len(cell) for cell in tag)
            if hidden or tag.get("ht") == "0":
                sheet.hidden_lines.add(line)
            if filled > MOST_ROWS or (line > MOST_LINES and any(len(cell) for cell in tag)):
                raise ValueError(f"the sheet {sheet.title} has over {MOST_ROWS} rows")
            tag.clear()
        elif name == "col" and hidden:
            sheet.hidden_columns.update(range(int(tag.attrib["min"]), min(int(tag.attrib["max"]), MOST_COLUMNS) + 1))
        elif name == "c" and tag.get("t") != "str" and tag.find("{*}f") is not None and not tag.findtext("{*}v"):
            uncomputed.add(coordinate_to_tuple(tag.attrib["r"]))
        elif name == "mergeCell":
            merges.append(range_boundaries(tag.attrib["ref"]))
        if count > MOST_TAGS:
            raise ValueError(f"the sheet {sheet.title} has over {MOST_TAGS} cells and values")
    return uncomputed, [merge for merge in merges if merge[1] < merge[3]][: MOST_ROWS * 5]


def _shown_text(cell: Any) -> str:
    if isinstance(value := cell.value, datetime.date | datetime.time | datetime.timedelta):
        return DATE
    if isinstance(value, int | float) and not isinstance(value, bool):
        # The unit that a cell shows may be only in its format.
        shown = (cell.number_format or "").replace("\\", "")
        unit = FEET.search(shown) or SQUARE_METRES.search(shown)
        return f"{value:.8g} {unit[0] if unit else ''}".strip()
    return "" if value is None else " ".join(str(value).split())
