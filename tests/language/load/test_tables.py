import pytest

from cloison import InputError
from cloison.assess.finish import finish
from cloison.language.load.adjacency_csv import TableFile
from cloison.language.load.loader import load_rules
from support.samples import draft_of, rules_file, task_for, written

WISHES = {"bedroom": {"toilet": "forbidden", "living_kitchen": "avoid"}, "kitchen": {"living_kitchen": "required"}}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("room,toilet,living_kitchen\nbedroom,forbidden,avoid\nkitchen,,required\n", "utf-8"),
        (";Toilet;Living kitchen\r\nBedroom;Forbidden;AVOID\r\nKitchen;-;required \r\n", "utf-8-sig"),
        ("Pièces\tToilet\tLiving kitchen\nBedroom\tforbidden\tavoid\nKitchen\t\trequired", "utf-16"),
        (
            "sep=;\nTable, révision 3;;\n;;\nRoom;Toilet;Living kitchen\nOffice;;\n"
            "Bedroom;forbidden;avoid\n\nKitchen;;required\nDrawn in May;;",
            "cp1252",
        ),
        (
            ",,,,\n,Room,Toilet,Living kitchen,Notes\n"
            ',Bedroom,forbidden,avoid,"quiet; very, very\nquiet"\n,Kitchen,,required,',
            "utf-8",
        ),
    ],
)
def test_a_table_reads_the_same_however_a_spreadsheet_saves_it(tmp_path, text, encoding):
    (tmp_path / "table.csv").write_bytes(text.encode(encoding))
    assert TableFile(tmp_path / "table.csv").data == WISHES


@pytest.mark.parametrize(
    ("text", "place", "said"),
    [
        ("room,window\nbedroom,requird\ntoilet,avoid", "2:9", "`required`"),
        ("room,window\nbedrom,required", "2:1", "`bedroom`"),
        ("room,windwo\nbedroom,required", "1:6", "`window`"),
        ("room,window\nbedroom,required\nbedroom,avoid", "3:9", "already given at line 2"),
        ("room,window\nbedroom,required,avoid", "2:18", "no name"),
    ],
)
def test_a_slip_in_a_table_is_shown_at_its_cell(tmp_path, text, place, said):
    written(tmp_path / "table.csv", text)
    with pytest.raises(InputError, match=f"(?s)table.csv:{place}: .*{said}"):
        load_rules(rules_file(tmp_path, "adjacency: table.csv"))


def checks(folder, rules):
    task = task_for(rules=rules_file(folder, rules))
    return {check.rule: check for check in finish(task, draft_of(task)).verdict.checks}


def test_the_room_to_room_table_becomes_rules(tmp_path):
    written(
        tmp_path / "t.csv",
        "room,Living room,bedroom,office\nSalle de bains,required,avoid,required\nbedroom,preferred,required,",
    )
    found = {
        rule: (c.strength, c.status) for rule, c in checks(tmp_path, "neighbours: t.csv").items() if "-beside-" in rule
    }
    assert found == {
        "bathroom-beside-living": ("must", "fail"),
        "bathroom-beside-bedroom": ("should", "fail"),
        "bathroom-beside-office": ("must", "not-applicable"),
        "bedroom-beside-living": ("should", "pass"),
        "bedroom-beside-bedroom": ("must", "not-applicable"),
    }


@pytest.mark.parametrize(("argument", "required"), [("1 m2", 1), ("10 m2", 1), ("room.area", 2), ("dwelling.area", 3)])
def test_a_look_up_gives_the_last_row_reached(tmp_path, argument, required):
    rules = "tables: {least: {20 m2: 3 m, 10 m2: 1 m, 13.6 m2: 200 cm}}\n"
    rules += f"constraints: [{{id: a, for: room in bedroom, require: room.width >= least({argument})}}]"
    assert checks(tmp_path, rules)["a"].required == required


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("{1: 2 m2, 2: 3}", "needs a unit"),
        ("{1: 2 m, 2 m: 3 m}", "a length"),
        ("{}", "rows"),
        ("{1: 1, 1.0: 2}", "same key"),
    ],
)
def test_a_bad_look_up_table_is_refused(tmp_path, table, said):
    with pytest.raises(InputError, match=said):
        load_rules(rules_file(tmp_path, f"tables: {{least: {table}}}"))
