"""Schedules for a spreadsheet: the rooms of a plan; and the flats, the mix and the rooms of a division."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from cloison.base.phrases import printable
from cloison.results.division import DivisionOutcome
from cloison.results.outcome import JudgedPlan
from cloison.results.public import Plan

Row = tuple[Any, ...]

TEXT, WHOLE, SIZE, SCORE, SHARE = "@", "0", "0.00", "0.0", "0.0%"
# Each heading, and how a spreadsheet shows what is under it.
FLATS = {
    "Option": WHOLE, "Id": TEXT, "Level": WHOLE, "Core": WHOLE, "Type": TEXT, "Area (m²)": SIZE, "Net area (m²)": SIZE,
    "Outdoor area (m²)": SIZE, "Rooms": WHOLE, "Aspects": WHOLE, "Score": SCORE,
}  # fmt: skip
MIX = {
    "Option": WHOLE, "Type": TEXT, "Flats asked": WHOLE, "Share asked": SHARE, "Tolerance": SHARE, "Flats": WHOLE,
    "Share": SHARE, "As asked": "General", "Saleable area (m²)": SIZE, "Gross area (m²)": SIZE,
    "Saleable / gross": SHARE,
}  # fmt: skip
ROOMS = {
    "Option": WHOLE, "Flat": TEXT, "Level": WHOLE, "Id": TEXT, "Name": TEXT, "Type": TEXT, "Area (m²)": SIZE,
    "Net area (m²)": SIZE, "Net width (m)": SIZE,
}  # fmt: skip
WIDEST_COLUMN = 40


def rooms_csv(judged: JudgedPlan, plan: Plan) -> str:
    """The schedule of one plan's rooms, with the areas that were asked."""
    sizes = "Area (m²)", "Net area (m²)", "Net width (m)", "Asked from (m²)", "Asked to (m²)"
    rows: list[Sequence[Any]] = [("Id", "Name", "Type", "Level", *sizes)]
    for room, slot in zip(plan.rooms, judged.draft.brief.slots, strict=True):
        figures = [f"{value:.2f}" for value in (room.area, room.net_area, room.net_width, *slot.asked)]
        names = map(as_text, (room.id, room.name, room.type))
        rows.append([*names, room.level, *figures[:3], *(figures[3:] if slot.brief else ("", ""))])
    return as_csv(rows)


def as_csv(rows: Iterable[Sequence[Any]]) -> str:
    """Rows as CSV text. The byte-order mark tells a spreadsheet that it is UTF-8."""
    csv.writer(text := io.StringIO(), lineterminator="\r\n").writerows(rows)
    return "\ufeff" + text.getvalue()


def as_text(name: str) -> str:
    """A name as a cell that a spreadsheet will not run as a formula."""
    return "'" + name if name.lstrip()[:1] in tuple("=+-@") or name[:1] in ("\t", "\r") else name


def schedule_csv(divided: DivisionOutcome) -> str:
    def cell(value: Any, shown: str) -> Any:
        """A value as its CSV cell, by how its column is shown."""
        return as_text(value) if shown == TEXT else f"{value:.2f}" if shown == SIZE else value

    return as_csv([list(FLATS), *(list(map(cell, row, FLATS.values())) for row in _flat_rows(divided))])


def schedule_xlsx(divided: DivisionOutcome) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for title, columns, rows in (("Flats", FLATS, _flat_rows), ("Mix", MIX, _mix_rows), ("Rooms", ROOMS, _room_rows)):
        _fill_worksheet(book.create_sheet(title), columns, list(rows(divided)))
    book.save(content := io.BytesIO())
    return content.getvalue()


def _fill_worksheet(sheet: Any, columns: dict[str, str], rows: list[Row]) -> None:
    from openpyxl.styles import Font

    for column, (heading, shown) in enumerate(columns.items(), 1):
        (head := sheet.cell(1, column, heading)).font = Font(bold=True)
        values = [row[column - 1] for row in rows]
        for line, value in enumerate(values, 2):
            cell = sheet.cell(line, column, printable(value) if shown == TEXT else value)
            cell.number_format = shown
            if shown == TEXT:
                cell.data_type = "s"  # openpyxl takes a name that starts with = for a formula.
        longest = max(map(len, [heading, *(values if shown == TEXT else ())]))
        sheet.column_dimensions[head.column_letter].width = min(longest + 4, WIDEST_COLUMN)
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions


def _flat_rows(divided: DivisionOutcome) -> Iterator[Row]:
    for number, option in enumerate(divided.options, 1):
        for flat in option.flats:
            plan, place = flat.plan, (number, flat.id, flat.level, flat.core)
            areas = (round(area, 2) for area in (flat.area, plan.net_area, plan.outdoor_area))
            yield *place, flat.kind.name, *areas, len(plan.public.rooms), plan.aspects, plan.public.score


def _mix_rows(divided: DivisionOutcome) -> Iterator[Row]:
    """A row for each type, and one for them all."""
    for number, option in enumerate(divided.options, 1):
        flats, counts, met = option.flats, option.counts, []
        for kind in divided.site.mix:
            count, area = counts[kind.name], sum(flat.area for flat in flats if flat.kind.name == kind.name)
            asked = kind.count, kind.share, None if kind.share is None else kind.tolerance
            met.append(not kind.missed_by(count, len(flats)))
            yield number, kind.name, *asked, count, count / max(len(flats), 1), met[-1], round(area, 2), None, None
        saleable, gross = option.saleable_area, option.gross_area
        areas = round(saleable, 2), round(gross, 2), saleable / gross
        yield number, "All", None, None, None, len(flats), None, all(met), *areas


def _room_rows(divided: DivisionOutcome) -> Iterator[Row]:
    for number, option in enumerate(divided.options, 1):
        for flat in option.flats:
            for room in flat.plan.public.rooms:
                sizes = room.area, room.net_area, room.net_width
                yield number, flat.id, flat.level, room.id, room.name, room.type, *sizes
