"""Reads a brief that comes apart from its case: YAML or JSON, CSV, or xlsx."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from cloison.formats.schedule_totals import reconciled
from cloison.formats.workbook import DATE, UNCOMPUTED, read_sheets
from cloison.language.document import Document
from cloison.language.naming import JOINED, Glossary, space_glossary
from cloison.language.ruleset import RuleSet
from cloison.language.schema_errors import validated
from cloison.language.spreadsheet import Cell, read_rows
from cloison.model.case import AREA_TOLERANCE, MOST_ROOMS, BriefFile, Request
from cloison.model.errors import InputError, KeyPath, Place, Problem, suggestion
from cloison.model.units import METRES

_FEET = re.compile(r"(?<![a-z])(ft\^?[2²]|sq\.? ?f(?:ee)?t\.?|sf)(?![a-z])", re.IGNORECASE)
_METRES = re.compile(r"(?<![a-z])(m\^?[2²]|sq\.? ?m\.?|qm)(?![a-z])", re.IGNORECASE)
_RANGE = re.compile(r"\s*(?:[-–—−]|\.\.+|to|à|bis)\s*")
_TIMES = re.compile(r"^(\d+) ?[x×] |[ (][x×] ?(\d+)\)?$|\((\d+) ?[x×]\)$|^([2-9]) [^\W\d]+s$", re.IGNORECASE)
_FOOTER = re.compile(r"(.*?) ?: ?(\d{1,3})")
_AT_LEAST = re.compile(r"^(>=?|≥|min\.?) ?", re.IGNORECASE)
RANGE = (1 + AREA_TOLERANCE) / (1 - AREA_TOLERANCE)
"""One bound alone gives a range as wide as a single area does."""
_BLANK = ("", "-", "–", "—")


@dataclass(frozen=True)
class ReadBrief:
    content: BriefFile
    locate: Callable[[KeyPath], Place]
    notes: tuple[str, ...] = ()


def read_brief_file(path: Path, rules: RuleSet, in_feet: bool) -> ReadBrief:
    """`in_feet` says whether the case's areas, and so those that give no unit, are in ft²."""
    if path.suffix.lower() in (".yaml", ".yml", ".json"):
        return _from_document(Document.read(path), rules)
    sheets = read_sheets(path) if path.suffix.lower() in (".xlsx", ".xlsm") else [read_rows(path)]
    for rows in sheets:
        for index, row in enumerate(rows):
            schedule = _Schedule(row, rules, in_feet)
            if schedule.columns.keys() & {"type", "name"} and schedule.columns.keys() & {"area", "min", "max"}:
                return schedule.read(rows[index + 1 :])
    mend = "Head the columns Type or Name, and Area or Min and Max. Count, Level, Open to and With may follow."
    raise InputError(Problem(Place(str(path)), "there is no header with a room column and an area column", mend))


def _from_document(document: Document, rules: RuleSet) -> ReadBrief:
    listed = isinstance(document.data, list)
    document.data = {"rooms": document.data} if listed else document.data
    content, glossary = validated(document, BriefFile), space_glossary(rules)

    def typed(name: str) -> str:
        meaning = glossary.look_up(name)
        return meaning.name if name not in rules.types and meaning and meaning.exact else name

    changes = [
        {"type": typed(r.type), "open_to": (*map(typed, r.open_to),), "holds": (*map(typed, r.holds),)}
        for r in content.rooms
    ]
    rooms = tuple(room.model_copy(update=change) for room, change in zip(content.rooms, changes, strict=True))
    return ReadBrief(content.model_copy(update={"rooms": rooms}), document.place)


class _Schedule:
    def __init__(self, header: list[Cell], rules: RuleSet, in_feet: bool) -> None:
        self.header, self.rules, self.in_feet = header, rules, in_feet
        self.headings, self.glossary = Glossary(rules.importing.columns), space_glossary(rules)
        self.notes: list[str] = []
        self.columns: dict[str, int] = {}
        self.doubled: list[Cell] = []
        self.total: float | None = None
        """That of the last totals row, if no room follows it and none is left out."""
        self.names: list[str] = []
        self.whole = True
        for index, cell in enumerate(header):
            bare = re.sub(r"[(\[].*?[)\]]|\b(in|en)\s*$", "", _METRES.sub("", _FEET.sub("", cell.text)))
            meaning = self.headings.look_up(bare)
            name = meaning.name if meaning and meaning.exact else "area" if cell.text and not bare.strip() else ""
            self.doubled += [cell] if name in self.columns and name != "name" else []
            if name not in ("", "total", "unplaced"):
                self.columns.setdefault(name, index)

    def read(self, rows: list[list[Cell]]) -> ReadBrief:
        problems = [
            Problem(cell.place, f"`{cell.text}` repeats an earlier column", "Keep one of the two.")
            for cell in self.doubled
        ]
        found: list[tuple[Request, dict[str, Cell]]] = []
        for row in rows[: 20 * MOST_ROOMS]:
            cells = {name: row[i] for name, i in self.columns.items() if i < len(row) and row[i].text not in _BLANK}
            try:
                if request := self._request(row, cells):
                    found.append((request, cells))
                    # Rooms after a total make it that of a group.
                    self.whole, self.total = self.whole and self.total is None, None
            except InputError as error:
                problems += error.problems
        if not problems and (not 0 < len(found) <= MOST_ROOMS or len(rows) > 20 * MOST_ROOMS):
            cause = f"this brief has {max(len(found), len(rows)) if found else 'no'} rows of rooms"
            problems.append(Problem(self.header[0].place, cause, f"Give 1 to {MOST_ROOMS} under the header."))
        if problems:
            raise InputError(*problems[:30])
        rooms, said = reconciled([request for request, _ in found], self.total)
        self.notes += said
        read = set(self.columns.values())
        if unread := [cell.text for index, cell in enumerate(self.header) if cell.text and index not in read]:
            self.notes.append(f"These columns of the brief are not read: {', '.join(unread)}.")

        def locate(path: KeyPath) -> Place:
            cells = found[int(path[1])][1] if len(path) > 1 else {"": self.header[0]}
            return cells.get(str(path[2]) if len(path) > 2 else "", next(iter(cells.values()))).place

        return ReadBrief(BriefFile(rooms=tuple(rooms)), locate, tuple(self.notes))

    def _request(self, row: list[Cell], cells: dict[str, Cell]) -> Request | None:
        first, named = next(cell for cell in row if cell.text), cells.get("type") or cells.get("name")
        heading = self.headings.look_up((named or first).text)
        if heading and heading.name == "total":
            self._note_total(cells)
            return None
        if [c.text for c in row if c.text] == [c.text for c in self.header if c.text]:
            return None
        if named and self._is_no_room(named, cells):
            return None
        meaning, sized = named and self.glossary.look_up(named.text), cells.keys() & {"area", "min", "max"}
        if not sized and not (meaning and meaning.exact):
            return None  # A subheading or a remark.
        if named is None:
            self.notes.append(f"Line {first.place.line} of the brief names no room, and is taken for a total.")
            self._note_total(cells)
            return None
        if meaning and meaning.name not in self.rules.types:
            self.notes.append(f"`{named.text}` is no room inside the dwelling, so the brief leaves it out.")
            self.whole = False
            return None
        if any(cell.text[:1].isdigit() for cell in row[len(self.header) :]):
            raise _refusal(
                row[len(self.header)], "this row has more cells than the header", "Put a decimal comma in quotes."
            )
        if not (count := self._whole(cells["count"], 0, MOST_ROOMS) if "count" in cells else self._times(cells)):
            return None
        values: dict[str, Any] = {
            "type": self._type(named.text, named),
            "count": count,
            "area": self._area(named, cells),
        }
        values["name"] = cells["name"].text if "name" in cells else None
        values["level"] = self._level(cells["level"]) if "level" in cells else None
        for key in cells.keys() & {"open_to", "with"}:
            values[key] = [self._type(part, cells[key]) for part in re.split("[,;+/]", cells[key].text) if part.strip()]
        others = (self.glossary.look_up(part) for part in JOINED.split(named.text)[1:])
        if held := [
            other.name
            for other in others
            if other and other.name in self.rules.importing.implied and not (meaning and meaning.exact)
        ]:
            values["with"] = [*values.get("with", ()), *held]
            self.notes.append(f"`{named.text}` also holds the fittings of `{held[0]}`.")
        return Request.model_validate(values)

    def _note_total(self, cells: dict[str, Cell]) -> None:
        if self.whole and "area" in cells:
            with suppress(InputError):
                areas = self._areas(cells["area"], self.header[self.columns["area"]])
                self.total = areas[0] if len(areas) == 1 else None

    def _is_no_room(self, named: Cell, cells: dict[str, Cell]) -> bool:
        """A group's footer, such as `Bedroom: 2`, or a room that the model has not placed."""
        footer, unplaced = _FOOTER.fullmatch(named.text), self.headings.look_up(cells.get("area", named).text)
        if footer and footer[1] in self.names and self.names.count(footer[1]) == int(footer[2]):
            self.notes.append(f"`{named.text}` is taken for the total of the rows above it.")
            return True
        self.names.append(named.text)
        if unplaced and unplaced.exact and unplaced.name == "unplaced":
            self.notes.append(f"`{named.text}` at line {named.place.line} is not placed, so the brief leaves it out.")
            return True
        return False

    def _times(self, cells: dict[str, Cell]) -> int:
        """A count that stands in the name, as in `2 x Bedroom`, `Bedroom (x2)` or `2 bedrooms`."""
        for cell in (cells[key] for key in ("type", "name") if key in cells):
            if found := _TIMES.search(cell.text):
                self.notes.append(
                    f"`{cell.text}` is read as {found[found.lastindex or 0]} rooms, each of the given area."
                )
                return self._whole(replace(cell, text=found[found.lastindex or 0]), 0, MOST_ROOMS)
        return 1

    def _level(self, cell: Cell) -> int:
        named, number = Glossary(self.rules.importing.levels).look_up(cell.text), re.search(r"-?\d+", cell.text)
        if number and re.search(r"[^\W\d]", cell.text):
            return self._whole(replace(cell, text=number[0]), -99, 999) * (
                -1 if named and int(named.name) < 0 < int(number[0]) else 1
            )
        return int(named.name) if named else self._whole(cell, -99, 999)

    def _type(self, text: str, cell: Cell) -> str:
        if not (meaning := self.glossary.look_up(text)) or meaning.name not in self.rules.types:
            mend = f"{suggestion(text, self.rules.types)} Or add it to a type's `synonyms`."
            raise _refusal(cell, f"unknown room type `{text.strip()}`", mend)
        if not meaning.exact:
            self.notes.append(f"`{text.strip()}` is read as `{meaning.name}`.")
        return meaning.name

    def _whole(self, cell: Cell, least: int, most: int) -> int:
        found = re.fullmatch(
            r"[x×]?\s*([-+]?\d{1,9}(?:[.,]0*)?(?:[eE]\+?0?\d)?)\s*[x×]?", cell.text.lstrip("'").replace("−", "-")
        )
        if not found or not least <= (number := int(float(found[1].replace(",", ".")))) <= most:
            raise _refusal(cell, f"`{cell.text}` is no whole number from {least} to {most}", "Write it in digits.")
        return number

    def _area(self, named: Cell, cells: dict[str, Cell]) -> float | tuple[float, float]:
        if "area" in cells and "min" not in cells and _AT_LEAST.match(cells["area"].text):
            least = replace(cells["area"], text=_AT_LEAST.sub("", cells["area"].text))
            low = self._areas(least, self.header[self.columns["area"]])[0]
            return low, low * RANGE
        given = {
            key: self._areas(cells[key], self.header[self.columns[key]])
            for key in ("min", "max", "area")
            if key in cells
        }
        if not given:
            raise _refusal(named, f"`{named.text}` has no area", "Give one number, or a range such as 10-12.")
        usual = given.get("area") or next(iter(given.values()))
        if set(given) == {"area"} and len(usual) == 1:
            return usual[0]
        low = given.get("min", usual if "area" in given else [usual[0] / RANGE])[0]
        high = given.get("max", usual if "area" in given else [usual[0] * RANGE])[-1]
        if low > high:
            raise _refusal(cells[next(iter(given))], "the least area is above the greatest", "Swap the two.")
        return low, high

    def _areas(self, cell: Cell, heading: Cell) -> list[float]:
        if cell.text in (DATE, UNCOMPUTED):
            mend = (
                "Format the column as text and type the range again."
                if cell.text == DATE
                else "Open the workbook and save it."
            )
            raise _refusal(cell, f"this area is {cell.text[1:-1]}", mend)
        feet = next(
            (bool(_FEET.search(t)) for t in (cell.text, heading.text) if _FEET.search(t) or _METRES.search(t)),
            self.in_feet,
        )
        bare = re.sub(r"^(['~≈]|ca\.?|env\.?|approx\.?)", "", _METRES.sub("", _FEET.sub("", cell.text)).strip()).strip()
        parts = _RANGE.split(bare)
        if len(parts) > 2 or not all(
            re.fullmatch(r"\+?(\d{1,5}([.,]\d*)?|[.,]\d+)([eE][-+]?\d{1,2})?", part) for part in parts
        ):
            raise _refusal(cell, f"`{cell.text}` is no area", "Write it as 12, 12.5 or 12,5, or as a range: 10-12.")
        if feet and any(re.fullmatch(r"\d,\d{3}", part) for part in parts):
            raise _refusal(
                cell, f"the comma in `{cell.text}` may mark thousands or decimals", "Leave it out, or use a point."
            )
        areas = [float(part.replace(",", ".")) * METRES["ft"] ** (2 * (feet - self.in_feet)) for part in parts]
        if not all(0 < area < 1e5 for area in areas):
            raise _refusal(cell, f"`{cell.text}` is out of range for an area", "Give one above 0, or remove the row.")
        return areas


def _refusal(cell: Cell, cause: str, mend: str) -> InputError:
    return InputError(Problem(cell.place, cause, mend))
