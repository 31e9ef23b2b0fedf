"""Reads the rooms of a sheet, between its title, its subheadings and its totals."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from cloison.base.errors import InputError, KeyPath, Place, Problem
from cloison.base.phrases import phrase
from cloison.base.spreadsheet import Cell
from cloison.base.typed_forms import Bounds, area_bounds, area_range, whole_number, without_area_unit
from cloison.io.files.schedule_totals import reconciled
from cloison.io.files.workbook import BLANKS, DATE, UNCOMPUTED, Worksheet, filled_cells
from cloison.language.brief_words import BriefWords, reading_at
from cloison.model.case import MOST_ROOMS, BriefLine, Locate

MOST_SCHEDULE_ROWS, MOST_TITLE_ROWS = 20 * MOST_ROOMS, 200
_FOOTER = re.compile(r"(.*?) ?: ?(\d{1,3})")
_SIZES = ("area", "min", "max")
_CHANGED = {DATE: "Format the column as text and type it again.", UNCOMPUTED: "Open the workbook and save it."}


class Schedule:
    def __init__(self, sheet: Worksheet, start: int, words: BriefWords, in_feet: bool) -> None:
        """Takes the row `start` for the header, and finds its columns."""
        self.sheet, self.words, self.notes, self.in_feet = sheet, words, words.notes, in_feet
        self.header, self.start = sheet.rows[start], start
        self.columns: dict[str, int] = {}
        self.doubled: list[Cell] = []
        self.total: float | None = None
        """That of the last totals row, if no room follows it and none is left out."""
        self.names: list[str] = []
        self.subheadings: list[str] = []
        self.whole = True
        for index, cell in ((index, cell) for index, cell in enumerate(self.header) if cell.text):
            bare = re.sub(r"[(\[].*?[)\]]|\b(in|en)\s*$", "", without_area_unit(cell.text[:200]))
            meaning = words.headings.look_up(bare)
            name = meaning.name if meaning and meaning.exact else "" if bare.strip() else "area"
            self.doubled += [cell] if name in self.columns and name != "name" else []
            if name not in ("", "total", "unplaced"):
                self.columns.setdefault(name, index)
        if "count" in self.columns and not self.columns.keys() & {"type", "name"}:
            # `Nombre` is a count in French, and a name in Spanish.
            self.columns["name"] = self.columns.pop("count")

    @classmethod
    def find(cls, sheet: Worksheet, words: BriefWords, in_feet: bool) -> Schedule | None:
        """The schedule under a sheet's first header, or None. Of two tiers (Area over Min and Max) the lower counts."""
        found = None
        for start in range(min(len(sheet.rows), MOST_TITLE_ROWS)):
            tried = cls(sheet, start, words, in_feet)
            heads = tried.columns.keys() & {"type", "name"} and tried.columns.keys() & _SIZES
            if found:
                return tried if heads and len(tried.columns) > len(found.columns) else found
            found = tried if heads else None
        return found

    def read(self) -> tuple[tuple[BriefLine, ...], Locate]:
        """Returns the rooms, and what finds the cell of each of their values. Raises `InputError`."""
        mend = "Keep one of the two."
        problems = [Problem(cell.place, f"`{cell.text}` repeats an earlier column", mend) for cell in self.doubled]
        rows = self._unhidden_rows(self.sheet.rows[self.start + 1 :])
        found: list[tuple[BriefLine, dict[str, Cell]]] = []
        for row in rows[:MOST_SCHEDULE_ROWS]:
            cells = filled_cells(row, self.columns)
            try:
                if line := self._read_row(row, cells):
                    found.append((line, cells))
                    # Rooms after a total make it that of a group.
                    self.whole, self.total = self.whole and self.total is None, None
            except InputError as error:
                problems += error.problems
        if not problems and (not 0 < len(found) <= MOST_ROOMS or len(rows) > MOST_SCHEDULE_ROWS):
            cause = f"this brief has {max(len(found), len(rows)) if found else 'no'} rows of rooms"
            problems.append(Problem(self.header[0].place, cause, f"Give 1 to {MOST_ROOMS} under the header."))
        if problems:
            raise InputError(*problems[:30])
        rooms, said = reconciled([line for line, _ in found], self.total)
        self.notes += said
        self._note_what_is_unread(rows)

        def place_of_cell(path: KeyPath) -> Place:
            cells = found[int(path[1])][1] if len(path) > 1 else {"": self.header[0]}
            return cells.get(str(path[2]) if len(path) > 2 else "", next(iter(cells.values()))).place

        return tuple(rooms), place_of_cell

    def _unhidden_rows(self, rows: list[list[Cell]]) -> list[list[Cell]]:
        sheet, lines = self.sheet, [row[0].place.line for row in rows]
        if hidden := ", ".join(str(line) for line in lines if line in sheet.hidden_lines):
            self.notes.append(phrase("These lines of the brief are hidden or filtered, and left out: {0}.", hidden))
            self.whole = False
        if struck := ", ".join(str(line) for line in lines if line in sheet.struck_lines - sheet.hidden_lines):
            self.notes.append(phrase("These lines of the brief are struck through, and still read: {0}.", struck))
        return [row for row in rows if row[0].place.line not in sheet.hidden_lines]

    def _note_what_is_unread(self, rows: list[list[Cell]]) -> None:
        read, headed = set(self.columns.values()), {i: cell.text for i, cell in enumerate(self.header) if cell.text}
        filled = {index for row in rows for index, cell in enumerate(row) if cell.text not in BLANKS}
        if unread := [headed.get(index, str(index + 1)) for index in sorted({*headed, *filled} - read)]:
            self.notes.append(phrase("These columns of the brief are not read: {0}.", ", ".join(unread)))
        if hidden := [headed[index] for index in sorted(read) if index + 1 in self.sheet.hidden_columns]:
            self.notes.append(phrase("These columns of the brief are hidden, and still read: {0}.", ", ".join(hidden)))
        if names := ", ".join(f"`{text}`" for text in dict.fromkeys(self.subheadings)):
            self.notes.append(phrase("These lines of the brief have no area, and are taken for headings: {0}.", names))

    def _read_row(self, row: list[Cell], cells: dict[str, Cell]) -> BriefLine | None:
        """The room of a row, or None for a heading, a total or what is no room of the dwelling."""
        first, named = next(cell for cell in row if cell.text), cells.get("type") or cells.get("name")
        repeats_header = [c.text for c in row if c.text] == [c.text for c in self.header if c.text]
        if repeats_header or self._is_totals_row(first, cells) or (named and self._is_no_room(named, cells)):
            return None
        meaning, sized = named and self.words.spaces.look_up(named.text), cells.keys() & _SIZES
        if not sized and not (meaning and meaning.exact):
            self.subheadings.append((named or first).text[:60])
            return None
        if named is None:
            line = first.place.line
            self.notes.append(phrase("Line {0} of the brief names no room, and is taken for a total.", line))
            self._note_total(cells)
            return None
        if meaning and meaning.name not in self.words.rules.types:
            self.notes.append(phrase("`{0}` is no room inside the dwelling, so the brief leaves it out.", named.text))
            self.whole = False
            return None
        if any(cell.text[:1].isdigit() for cell in row[len(self.header) :]):
            mend = "Put a decimal comma in quotes."
            raise InputError.at(row[len(self.header)].place, "this row has more cells than the header", mend)
        return self._brief_line(named, cells)

    def _brief_line(self, named: Cell, cells: dict[str, Cell]) -> BriefLine | None:
        for key, cell in cells.items():
            if cell.text in _CHANGED:
                raise InputError.at(cell.place, f"this cell is {cell.text[1:-1]}", _CHANGED[cell.text])
            if key in (*_SIZES, "count") and cell.place in self.sheet.merged:
                mend = "Give each room a cell of its own."
                raise InputError.at(cell.place, "this cell is merged over several rooms", mend)
        if not (count := self._room_count(cells)):
            return None
        with reading_at(named.place):
            values: dict[str, Any] = {"type": self.words.type(named.text), "with": self.words.held(named.text)}
        name = cells["name"].text if "name" in cells else None
        values |= {"count": count, "area": self._room_area(named, cells), "name": name}
        for key in (key for key in ("open_to", "with") if key in cells):
            with reading_at(cells[key].place):
                values[key] = [*self.words.types(cells[key].text), *values.get(key, ())]
        if "level" in cells:
            with reading_at(cells["level"].place):
                values["level"] = self.words.level(cells["level"].text)
        return BriefLine.model_validate(values)

    def _is_totals_row(self, first: Cell, cells: dict[str, Cell]) -> bool:
        label = cells.get("type") or cells.get("name") or first
        if not (heading := self.words.headings.look_up(label.text)) or heading.name != "total":
            return False
        if not heading.exact and self.words.spaces.look_up(label.text):
            self.notes.append(phrase("`{0}` is taken for the total of the rows above it.", label.text))
        self._note_total(cells)
        return True

    def _note_total(self, cells: dict[str, Cell]) -> None:
        """Keeps a totals row's area to check the rooms against, unless some of them were left out."""
        if self.whole and "area" in cells:
            with suppress(InputError):
                least, most = self._cell_bounds("area", cells)
                self.total = least if least == most else None

    def _is_no_room(self, named: Cell, cells: dict[str, Cell]) -> bool:
        """Whether a row is a footer such as `Bedroom: 2`, an unplaced room, or the rest of a tall row."""
        if all(cell.place in self.sheet.merged for cell in cells.values()):
            return True
        footer, unplaced = _FOOTER.fullmatch(named.text), self.words.headings.look_up(cells.get("area", named).text)
        if footer and footer[1] in self.names and self.names.count(footer[1]) == int(footer[2]):
            self.notes.append(phrase("`{0}` is taken for the total of the rows above it.", named.text))
            return True
        self.names.append(named.text)
        if unplaced and unplaced.exact and unplaced.name == "unplaced":
            line = named.place.line
            self.notes.append(phrase("`{0}` at line {1} is not placed, so the brief leaves it out.", named.text, line))
            return True
        return False

    def _room_count(self, cells: dict[str, Cell]) -> int:
        """Returns how many rooms a row stands for, by its count, type or name cell; 1 if none says."""
        for key in (key for key in ("count", "type", "name") if key in cells):
            with reading_at(cells[key].place):
                text = cells[key].text
                count = whole_number(text, 0, MOST_ROOMS) if key == "count" else self.words.times(text)
                if count is not None:
                    return count
        return 1

    def _room_area(self, named: Cell, cells: dict[str, Cell]) -> tuple[float, float]:
        given = {key: self._cell_bounds(key, cells) for key in _SIZES if key in cells}
        if not given:
            mend = "Give one number, or a range such as 10-12."
            raise InputError.at(named.place, f"`{named.text}` has no area", mend)
        least, most = given.get("area", (None, None))
        if given.keys() == {"area"}:
            return area_range(least, most)
        # A range in the Min or the Max column gives the other end too, unless another column does.
        spare = next((ends for key, ends in given.items() if key != "area" and ends[0] != ends[1]), (None, None))
        least = (given["min"][0] if "min" in given else least) or spare[0]
        most = (given["max"][1] if "max" in given else most) or spare[1]
        if least and most and least > most:
            cell = cells["min" if "min" in cells else "max"]
            raise InputError.at(cell.place, "the least area is above the greatest", "Swap the two.")
        return (least, most) if least and most else area_range(least, most)

    def _cell_bounds(self, key: str, cells: dict[str, Cell]) -> Bounds:
        """Reads the least and the most area in one cell of a row, and refuses an area of 0."""
        cell, above = cells[key], self.sheet.rows[self.start - 1] if self.start and key != "area" else []
        tier = [c.text for c in above if (meaning := self.words.headings.look_up(c.text)) and meaning.name == "area"]
        with reading_at(cell.place):
            bounds = area_bounds(cell.text, self.in_feet, " ".join([self.header[self.columns[key]].text, *tier]))
        if 0 in bounds:
            mend = "Give one above 0, or remove the row."
            raise InputError.at(cell.place, f"`{cell.text}` is out of range for an area", mend)
        return bounds
