"""An adjacency table in a CSV file: types down the first column, and what they touch across the top."""

from collections.abc import Mapping
from pathlib import Path
from typing import get_args

from cloison.base.errors import InputError, KeyPath, Place, Problem, did_you_mean, suggestion
from cloison.base.spreadsheet import Cell, read_rows
from cloison.language.load.rules_schema import CellWord

CELL_WORDS = get_args(CellWord)
REMARKS = {"note", "notes", "comment", "comments", "remark", "remarks", "because"}


class TableFile:
    """An adjacency table read from CSV. Like a `Document`, it has its data and knows where each value stands."""

    def __init__(self, path: Path, aliases: Mapping[str, str] | None = None) -> None:
        self.name, self._aliases = str(path), {"front_door": "entrance_door", **(aliases or {})}
        self.data: dict[str, dict[str, str]] = {}
        self._cells: dict[KeyPath, tuple[Cell, Cell]] = {}
        self._problems: list[Problem] = []
        rows = read_rows(path)
        wide = [index for index, row in enumerate(rows) if sum(bool(cell.text) for cell in row) > 1]
        with_cells = (index for index in wide if any(cell.word in CELL_WORDS for cell in rows[index][1:]))
        first = next((index for index in with_cells if _starts_with_a_name(rows[index])), 0)
        if not first:
            mend = f"Put names across the top and down the side, and in the cells: {', '.join(CELL_WORDS)}."
            raise InputError(Problem(Place(self.name), "there is no table with a header here", mend))
        side = next(index for index, cell in enumerate(rows[first]) if cell.text)
        header = rows[_header_before(rows, first)]
        for row in rows[rows.index(header) + 1 :]:
            if [cell.word for cell in row] != [cell.word for cell in header]:
                self._read_row(row[side:], header[side + 1 :])
        if self._problems:
            raise InputError(*self._problems)

    def _read_row(self, row: list[Cell], columns: list[Cell]) -> None:
        """Stores each cell of one row of the adjacency table, or notes what is wrong with it."""
        for index, cell in enumerate(row[1:]):
            column = columns[index] if index < len(columns) else None
            if cell.text.strip("-–") == "" or (column and column.word in REMARKS):
                continue
            if not (column and column.text and row[0].text):
                cause = "this cell's row or column has no name"
                self._problems.append(Problem(cell.place, cause, "Name it, or clear it."))
                continue
            key = self._aliases.get(row[0].word, row[0].word), self._aliases.get(column.word, column.word)
            if cell.word not in CELL_WORDS:
                mend = suggestion(cell.word, CELL_WORDS)
                self._problems.append(Problem(cell.place, f"unknown wish `{cell.text}`", mend))
            elif key in self._cells and self._cells[key][1].word != cell.word:
                cause = f"`{key[0]}` and `{key[1]}` are already given at line {self._cells[key][1].place.line}"
                self._problems.append(Problem(cell.place, cause, "Keep one of the two."))
            else:
                self.data.setdefault(key[0], {})[key[1]] = cell.word
                self._cells[key], self._cells[key[:1]] = (column, cell), (row[0], row[0])

    def place(self, path: KeyPath, *, key: bool = False) -> Place:
        """The place in the table file of the cell at a key path, or of its heading if `key` is set."""
        return self._cells[path][not key].place if path in self._cells else Place(self.name)

    def place_within(self, path: KeyPath, text: str, offset: int) -> Place:
        """Where a cell stands. Unlike a `Document`, it does not tell the characters of a value apart."""
        return self.place(path)


def _starts_with_a_name(row: list[Cell]) -> bool:
    return next(cell for cell in row if cell.text).word not in CELL_WORDS


def _header_before(rows: list[list[Cell]], first: int) -> int:
    """The nearest row above that names the first row's columns. Rows between are blank or hold only slips."""
    used = [index for index, cell in enumerate(rows[first]) if cell.word in CELL_WORDS]
    for above in range(first - 1, 0, -1):
        names = [rows[above][index].word for index in used if index < len(rows[above])]
        slips = any(did_you_mean(name, CELL_WORDS) for name in names if name)
        if any(name.strip("_–") for name in names) and not slips:
            return above
    return 0
