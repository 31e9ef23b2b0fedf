import datetime

import openpyxl
import pytest

from cloison import InputError
from cloison.io.files.brief_file import read_brief_file
from cloison.language.synonyms import Meaning, space_glossary
from support.samples import default_rules, one_bedroom, quick, written

ROOMS = [("living", 1, 17.55, 21.45), ("bedroom", 2, 10, 12), ("toilet", 1, 1.35, 1.65)]


def rooms_in(path, units="m"):
    found = read_brief_file(path, default_rules(), units).content.rooms
    return [(room.type, room.count, *(round(bound, 2) for bound in room.area)) for room in found]


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("a.csv", "Type,Area,Count\nliving,19.5,1\nbedroom,10-12,2\ntoilet,1.5,", "utf-8"),
        ("a.csv", "Programme, lot 4;;\r\n;;\r\nNOMBRE;Pièce;Surface (m²)\r\n"
                  "1;Séjour;19,5 m²\r\n\r\n2;Chambres;10 à 12\r\n1;WC;1,5\r\n4;Total;43", "cp1252"),
        ("a.txt", "Raum\tFläche [m2]\tAnzahl\nWohnzimmer\t19,5\t1\nSchlafzimmer\t10 – 12\t2x\n"
                  "Gäste-WC\t1,5qm\t1\nBalkon\t6\t1\nSumme\t43\t", "utf-16"),
        ("a.csv", 'sep=,\nMax,Name,Min,type,qty,Notes\nDay side,,,,,\n'
                  '21.45,Salon,17.55,LIVING ROOM,1,"big, bright"\n12,Kids,10,Bedroom,2.0,\n'
                  "1.65,,1.35,wc,1,\n9,,8,office,0,\n35,,29,,,", "utf-8-sig"),
        ("a.yaml", "rooms:\n- {type: Séjour, area: 19.5}\n"
                   "- {type: bedroom, area: [10, 12], count: 2}\n- {type: WC, area: 1.5}", "utf-8"),
        ("a.yml", "- {type: living, area: 19.5}\n"
                  "- {type: bedroom, area: [10, 12], count: 2}\n- {type: toilet, area: 1.5}", "utf-16"),
    ],
    ids=range(6),
)  # fmt: skip
def test_a_brief_reads_the_same_however_it_is_typed_and_saved(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert rooms_in(tmp_path / name) == ROOMS


@pytest.mark.parametrize(
    ("name", "kind", "exact"),
    [
        ("BUERO 2", "office", True),
        ("Bedroom B", "bedroom", True),
        ("Dachschlafzimmer", "bedroom", False),
        ("Hinterbad", "bathroom", False),
        ("Bedroom closet", "storage", False),
        ("Yellow bath", "bathroom", False),
        ("Salle à manger", "dining", True),
        ("Roof terrace", "terrace", True),
        ("S.d.B.", "bathroom", True),
        ("Half bath", "toilet", True),
        ("Bad WC", "bathroom", False),
    ],
)
def test_names_are_recognised(name, kind, exact):
    assert space_glossary(default_rules()).look_up(name) == Meaning(kind, exact)


def test_counts_levels_and_fittings_are_read_from_words(tmp_path):
    text = "Room;Unit area;Geschoss\n2 x Bedroom;11;1. OG\nOffice (x3);>= 9;EG\n"
    text += "SdE + WC;4;R+2\n2 chambres;9;UG\n2 Bedroom;9;-1"
    rooms = read_brief_file(written(tmp_path / "b.csv", text), default_rules()).content.rooms
    assert [(room.type, room.count, room.level, room.holds) for room in rooms] == [
        ("bedroom", 2, 1, ()),
        ("office", 3, 0, ()),
        ("bathroom", 1, 2, ("toilet",)),
        ("bedroom", 2, -1, ()),
        ("bedroom", 1, -1, ()),
    ]
    assert rooms[1].area == pytest.approx((9, 11))


def workbook(path, *rows):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Rooms")
    for row in (["Brief"], [], [None, "Count", "Type", "Area"], *([None, *row] for row in rows)):
        sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_is_read_from_the_sheet_that_has_the_header(tmp_path):
    rows = (
        (1, "Living room", 19.5),
        (2.0, "Bedroom", "10-12"),
        (None, "WC", "1,5 m²"),
        ("=SUM(B4:B6)", "Total", "=SUM(D4:D6)"),
    )
    assert rooms_in(workbook(tmp_path / "b.xlsx", *rows)) == ROOMS


@pytest.mark.parametrize(("area", "said"), [(datetime.date(2026, 10, 12), "is a date"), ("=3*4", "no saved value")])
def test_a_cell_that_the_spreadsheet_changed_is_named(tmp_path, area, said):
    with pytest.raises(InputError, match=rf"b.xlsx\[Rooms\]:4:4: .*{said}"):
        rooms_in(workbook(tmp_path / "b.xlsx", (1, "Bedroom", area)))


def test_units_in_a_brief_win_over_those_of_the_case(tmp_path):
    brief = written(tmp_path / "b.csv", "Room,Area (sq ft)\nBedroom,100-200\nOffice,9-10 m2")
    assert rooms_in(brief) == [("bedroom", 1, 9.29, 18.58), ("office", 1, 9, 10)]
    assert rooms_in(brief, "ft") == [("bedroom", 1, 100, 200), ("office", 1, 96.88, 107.64)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Type,Area\nzorb,12", ":2:1: unknown room type `zorb`"),
        ("Type,Area\nbedroom,10,5", "more cells than the header"),
        ("Type,Area\nbedroom,", "has no area"),
        ("Type,Area\nbedroom,12-10", "above the greatest"),
        ("Type,Area\nbedroom,nan", "is no area"),
        ("Type,Area,Count\nbedroom,12,10000000", "no whole number from 0 to 40"),
        ("Type;Area (ft2)\nliving;1,200", "thousands or decimals"),
        ("Type,Area,Surface\nbedroom,12,13", "repeats an earlier column"),
        ("bedroom,12\nliving,20", "no header"),
        ("Type,Area\n", "no rows"),
    ],
)
def test_an_unclear_brief_is_refused_with_its_cause(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        rooms_in(written(tmp_path / "b.csv", text))


def test_a_brief_replaces_the_rooms_of_the_case_and_says_what_it_guessed(tmp_path):
    brief = written(tmp_path / "b.csv", "Name;Area;With\nSéjour;25;\nChambre des enfants;13;\nSalle de bains;5;WC")
    result = quick(one_bedroom(rooms=[{"type": "office", "area": 40}]), brief=brief)
    assert [room.name for room in result.plans[0].rooms[:3]] == ["Séjour", "Chambre des enfants", "Salle de bains"]
    assert "`Chambre des enfants` is read as `bedroom`." in result.notes
    assert "wc" in {piece.kind for piece in result.plans[0].furniture}


def test_nombre_heads_the_names_where_no_other_column_does(tmp_path):
    (tmp_path / "a.csv").write_text("Nombre;Superficie\nSalón;19,5\nDormitorio;10-12\n", encoding="utf-8")
    assert rooms_in(tmp_path / "a.csv") == [ROOMS[0], ("bedroom", 1, 10, 12)]
