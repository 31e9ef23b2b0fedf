"""Reads CSV as spreadsheets save it, and keeps each cell's place."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from cloison.language.text import read_text
from cloison.model.errors import InputError, Place, Problem

SEPARATORS = ";\t,|"


@dataclass(frozen=True)
class Cell:
    text: str
    place: Place

    @property
    def word(self) -> str:
        return as_word(self.text)


def as_word(text: str) -> str:
    """A text as a name: `Entrance door` is `entrance_door`."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFC", text).strip().lower())


def read_rows(path: Path) -> list[list[Cell]]:
    """The rows that hold anything."""
    if path.suffix.lower() in (".xlsx", ".xls", ".ods", ".numbers"):
        raise InputError(Problem(Place(str(path)), "this is a workbook, not a CSV file", "Save its sheet as CSV."))
    text = read_text(path)
    return max((_rows(str(path), text, separator) for separator in SEPARATORS), key=_filled_cells)


def _filled_cells(rows: list[list[Cell]]) -> tuple[int, int]:
    """The right separator splits the most rows; commas inside cells split only some."""
    filled = [sum(bool(cell.text) for cell in row) for row in rows]
    return sum(count > 1 for count in filled), sum(filled)


def _rows(name: str, text: str, separator: str) -> list[list[Cell]]:
    lines, rows, start = text.split("\n"), [], 0
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t")
    try:
        for values in reader:
            row, column = [], 0
            for value in values:
                column = max(column, lines[start].find(value.strip(), column))
                clean = " ".join(value.replace("\u200b", "").replace("\ufeff", "").split())
                row.append(Cell(clean, Place(name, start + 1, column + 1, lines[start])))
                column += len(value.strip())
            rows += [row] if any(cell.text for cell in row) else []
            start = reader.line_num
    except csv.Error as error:
        raise InputError(
            Problem(Place(name, start + 1, 1), f"this is not valid CSV: {error}", "Check the quotes.")
        ) from None
    return rows
