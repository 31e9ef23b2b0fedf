"""Reads CSV as spreadsheets save it, and keeps each cell's place."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from cloison.base.errors import InputError, Place, Problem
from cloison.base.text import read_text

SEPARATORS = ";\t,|"
MOST_ROWS, MOST_COLUMNS = 2000, 100
"""Of a sheet or a CSV file, leaving out the empty rows and the empty end of each."""


@dataclass(frozen=True)
class Cell:
    text: str
    place: Place

    @property
    def word(self) -> str:
        """Its text as a name, in small letters and with `_` between words."""
        return as_word(self.text)


def as_word(text: str) -> str:
    """A text as a name: `Entrance door` is `entrance_door`."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFC", text).strip().lower())


def read_rows(path: Path) -> list[list[Cell]]:
    """The rows of a CSV file that hold anything, with the separator that fits it best."""
    if path.suffix.lower() in (".xlsx", ".xls", ".ods", ".numbers"):
        raise InputError(Problem(Place(str(path)), "this is a workbook, not a CSV file", "Save its sheet as CSV."))
    text = read_text(path)
    return _placed_cells(str(path), text, max(SEPARATORS, key=lambda separator: _separator_fit(text, separator)))


def _separator_fit(text: str, separator: str) -> tuple[int, int]:
    """How well a separator fits: the rows that it splits, then the cells. Commas inside cells split only some."""
    filled: list[int] = []
    with suppress(csv.Error):
        for _, values in islice(_filled_rows(text, separator), MOST_ROWS):
            filled.append(sum(bool(value.strip()) for value in values))
    return sum(count > 1 for count in filled), sum(filled)


def _filled_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds anything, with the index of its first line."""
    reader, start = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t"), 0
    for values in reader:
        if "".join(values).strip():
            yield start, values
        start = reader.line_num


def _placed_cells(name: str, text: str, separator: str) -> list[list[Cell]]:
    """Splits CSV text into rows of cells that know their line and column, within the limits."""
    lines, rows, start = text.split("\n"), list[list[Cell]](), 0
    try:
        for start, values in _filled_rows(text, separator):
            if len(rows) == MOST_ROWS or "".join(values[MOST_COLUMNS:]).strip():
                cause = f"this file has over {MOST_ROWS} rows or {MOST_COLUMNS} columns"
                raise InputError(Problem(Place(name, start + 1, 1), cause, "Keep only the table that is to be read."))
            row, column = [], 0
            for value in values[:MOST_COLUMNS]:
                column = max(column, lines[start].find(value.strip(), column))
                clean = " ".join(value.replace("\u200b", "").replace("\ufeff", "").split())
                row.append(Cell(clean, Place(name, start + 1, column + 1, lines[start])))
                column += len(value.strip())
            rows += [row] if any(cell.text for cell in row) else []
    except csv.Error as error:
        cause = f"this is not valid CSV: {error}"
        raise InputError(Problem(Place(name, start + 1, 1), cause, "Check the quotes.")) from None
    return rows
