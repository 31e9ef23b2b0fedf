"""Reads the sheets of an xlsx workbook as rows of cells."""

from __future__ import annotations

import datetime
import io
import warnings
import zipfile
from itertools import islice
from pathlib import Path
from typing import Any

from cloison.formats.extras import need
from cloison.language.spreadsheet import Cell
from cloison.language.text import read_bytes
from cloison.model.errors import InputError, Place, Problem

MOST_ROWS, MOST_COLUMNS, MOST_UNPACKED = 2000, 100, 50_000_000
DATE, UNCOMPUTED = "(a date)", "(a formula with no saved value)"


def read_sheets(path: Path) -> list[list[list[Cell]]]:
    """The visible sheets, the active one first."""
    openpyxl, raw = need("openpyxl", str(path)), read_bytes(path)
    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(raw)).infolist()) > MOST_UNPACKED:
            raise ValueError(f"it unpacks to over {MOST_UNPACKED // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=only) for only in (True, False)
            )
            sheets = sorted(
                (s for s in values.worksheets if s.sheet_state == "visible"), key=lambda s: s is not values.active
            )
            return [_rows(path, sheet, formulas[sheet.title]) for sheet in sheets]
    except Exception as error:  # A damaged workbook can fail in zipfile, in the XML parser or in openpyxl.
        mend = "Save it again as .xlsx with no password, or as CSV."
        raise InputError(Problem(Place(str(path)), f"this workbook cannot be read: {error}", mend)) from None


def _rows(path: Path, sheet: Any, formulas: Any) -> list[list[Cell]]:
    for either in (sheet, formulas):
        either.reset_dimensions()
    both = zip(*(either.iter_rows(max_col=MOST_COLUMNS, values_only=True) for either in (sheet, formulas)), strict=True)
    rows = []
    for line, pair in enumerate(islice(both, 50 * MOST_ROWS), 1):
        if any(value is not None for value in pair[1]):
            places = (Place(f"{path}[{sheet.title}]", line, column) for column in range(1, MOST_COLUMNS + 1))
            rows.append([Cell(_text(*values), place) for *values, place in zip(*pair, places, strict=False)])
        if len(rows) > MOST_ROWS:
            raise ValueError(f"the sheet {sheet.title} has over {MOST_ROWS} rows")
    return [row for row in rows if any(cell.text for cell in row)]


def _text(value: Any, formula: Any) -> str:
    if isinstance(value, datetime.date):
        return DATE
    if value is None:
        return UNCOMPUTED if str(formula).startswith("=") and '""' not in formula else ""
    return f"{value:.8g}" if isinstance(value, float) else " ".join(str(value).split())
