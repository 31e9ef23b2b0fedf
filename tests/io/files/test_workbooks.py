"""A sheet is read as it shows, and what is left out is said."""

import openpyxl
import pytest

from cloison import InputError
from cloison.io.files.brief_file import read_brief_file
from cloison.io.files.mix_file import read_mix_file
from support.samples import default_rules, written


def book_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book, book.active


def read(book, folder):
    book.save(folder / "b.xlsx")
    brief = read_brief_file(folder / "b.xlsx", default_rules())
    return brief.content.rooms, " ".join(brief.notes)


def test_hidden_rows_and_other_sheets_are_left_out_and_named(tmp_path):
    book, sheet = book_of(["Room", "Area"], ["Living", 20], ["Office", 9], ["Bedroom", 12], ["Total", 41])
    sheet.row_dimensions[3].hidden = True
    for title in ("Old", "Variant"):
        for row in (["Room", "Area"], ["Kitchen", 8]):
            (book[title] if title in book else book.create_sheet(title)).append(row)
    book["Old"].sheet_state = "hidden"
    rooms, notes = read(book, tmp_path)
    assert [room.type for room in rooms] == ["living", "bedroom"] and "add up" not in notes
    assert all(said in notes for said in ("filtered, and left out: 3.", "not read: Variant.", "left out: Old."))


def test_merged_cells_and_a_header_in_two_tiers(tmp_path):
    rows = (["Level", "Room", "Area (ft²)"], [None, None, "Min", "Max"], [1, "Office", 100, 200])
    book, sheet = book_of(*rows, [None, "Bedroom", 100, 150])
    for cells in ("A1:A2", "B1:B2", "C1:D1", "A3:A4"):
        sheet.merge_cells(cells)
    rooms, _ = read(book, tmp_path)
    assert [(room.level, round(room.area[1], 2)) for room in rooms] == [(1, 18.58), (1, 13.94)]


def test_a_unit_in_a_cells_format_counts(tmp_path):
    book, sheet = book_of(["Room", "Area"], ["Office", 100])
    sheet["B2"].number_format = '0 "SF"'
    assert sum(read(book, tmp_path)[0][0].area) / 2 == pytest.approx(9.290304)


def test_an_area_merged_over_two_rooms_and_a_count_with_no_value_are_refused(tmp_path):
    book, sheet = book_of(["Room", "Area", "Count"], ["Living", 30], ["Kitchen"], ["Bedroom", 12, '=IF(B4>0,2,"")'])
    sheet.merge_cells("B2:B3")
    with pytest.raises(InputError, match=r"(?s):3:2: this cell is merged.*:4:3: .*no saved value"):
        read(book, tmp_path)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Room;Area\nOffice;9\nAunt Ida's den;", "taken for headings: `Aunt Ida's den`"),
        ("Room;Area;\nOffice;9;11", "are not read: 3"),
        ("Room;Area;Level\nOffice;9;Q1", "`Q1` is read as level 1"),
    ],
)
def test_what_a_schedule_loses_or_leaves_to_guess_is_noted(tmp_path, text, said):
    assert said in " ".join(read_brief_file(written(tmp_path / "b.csv", text), default_rules()).notes)


def test_a_least_area_keeps_its_greatest(tmp_path):
    brief = read_brief_file(written(tmp_path / "b.csv", "Room;Area;Max\nOffice;>= 9;15"), default_rules())
    assert brief.content.rooms[0].area == (9, 15)


def test_a_hidden_column_of_a_mix_is_the_one_that_is_left_out(tmp_path):
    book, sheet = book_of(["Type", "Count", "Count"], ["T2", 9, 3], ["T3", 9, 4])
    sheet.column_dimensions["B"].hidden = True
    book.save(tmp_path / "mix.xlsx")
    mix = read_mix_file(tmp_path / "mix.xlsx", default_rules()).mix
    assert [(line.name, line.count) for line in mix] == [("T2", 3), ("T3", 4)]
