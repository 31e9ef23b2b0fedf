"""What is typed or exported a little wrongly is read as it was meant, or else reported."""

import pytest

import cloison
from cloison.base.document import Document
from cloison.io.files.brief_file import read_brief_file
from cloison.io.files.case_file import with_brief
from cloison.io.files.drawn_notes import unread
from cloison.io.files.output_folder import write_files
from cloison.language.lint.warnings import own_warnings
from cloison.language.load.loader import load_rules
from cloison.model.result_schema import DrawnPlans
from support.command_line import run
from support.samples import ONE_BEDROOM, default_rules, one_bedroom, quick, rules_file, task_for, usual_result, written


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("a: {area: 1,8, count: 2}", {"area": 1.8, "count": 2}),
        ("a: {require: x >= 0,17 and y <= 2,5 m}", {"require": "x >= 0.17 and y <= 2.5 m"}),
        ("a: {for: a in bedroom, b in toilet, weight: 0,5}", {"for": "a in bedroom, b in toilet", "weight": 0.5}),
        ("a: {1: 2,3: 4}", {"1": 2, "3": 4}),
        ("a: {open_to: kitchen, dining, count: }", {"open_to": "kitchen, dining", "count": None}),
        ("a: {area: >= 10}", {"area": "≥  10"}),
        ("a:\n  name: Flat #3  # the corner one\n  colour: #aabbcc", {"name": "Flat #3", "colour": "#aabbcc"}),
        ("a: {id: 1.10, rooms: [01, 02]}", {"id": "1.10", "rooms": ["01", "02"]}),
        ("a: {name: 3.10}", {"name": "3.10"}),
        ("a: {name: 012}", {"name": "012"}),
    ],
)
def test_nothing_typed_in_braces_is_lost(text, data):
    assert Document("typed.yaml", text).data == {"a": data}


@pytest.mark.parametrize("height", [140, 0.0014])
def test_a_window_height_in_another_unit_is_reported_and_not_used(height):
    task = task_for(one_bedroom({"windows": [{"span": [[1, 0], [3, 0]], "height": height}]}))
    assert task.envelope.storeys[0].windows[0].height is None and "cannot be meant" in task.notes[0]


def test_a_misspelt_setting_gets_a_warning_and_a_parameter_of_ones_own_does_not(tmp_path):
    (warning,) = load_rules(rules_file(tmp_path, "parameters: {doorwya: 90 cm, spare_figure: 3}")).warnings
    assert "nothing reads `doorwya`" in str(warning) and "Did you mean `doorway`?" in str(warning)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("types: {kitchn: {figures: {least_width: 2 m}}}", "Did you mean `kitchen`?"),
        ("groups: {habitible: [kitchen]}", "Did you mean `habitable`?"),
        ("furniture: {harp: {sizes: [{kind: harp, width: 1 m, depth: 1 m}]}}", "no room type has the furniture"),
        ("score: [{id: corner, weight: 3}]", "always scores 100"),
        ("parameters: {least_area_share: 80}", "Did you mean `80%`?"),
        ("constraints: [{id: bedroom-window, when: room.area > 9 m2}]", "this `when` is not read"),
        ("constraints: [{id: a, for: r in office, require: r.windows > 0, weight: 5}]", "add `strength: should`"),
        ("objectives: [{id: a, for: r in office, minimize: r.corners, weight: {toilet: 5}}]", "never about a `toilet`"),
    ],
)
def test_what_a_rule_set_says_to_no_effect_gets_a_warning(tmp_path, text, said):
    (warning,) = own_warnings(load_rules(rules_file(tmp_path, text)))
    assert said in str(warning)


@pytest.mark.parametrize(("demand", "said"), [("! r.open", "write `not`"), ("r.width >= 2.400 mm", "thousands")])
def test_a_rule_that_would_lose_its_meaning_is_refused(tmp_path, demand, said):
    with pytest.raises(cloison.InputError, match=said):
        load_rules(rules_file(tmp_path, f"constraints:\n- id: a\n  for: r in office\n  require: {demand}"))


def test_stray_and_doubled_shapes_are_noted():
    floor = {
        "ducts": [[[20, 1], [21, 1], [21, 2]]],
        "windows": [{"span": [[1, 0], [3, 0]]}, {"span": [[2, 0], [4, 0]]}],
    }
    stray, doubled = task_for(one_bedroom(floor)).notes
    assert "away from the flat" in stray and "overlap" in doubled


def test_what_is_not_read_of_a_drawn_plan_is_noted():
    room = {"levle": 1, "area": 2, "polygon": [[[0, 0], [2, 0], [2, 2]], [[5, 0], [7, 0], [7, 2]]]}
    data = {"units": "ft", "plans": [{"rooms": [room], "furniture": [{}]}]}
    keys, furniture, ring = unread("r.json", data, DrawnPlans.model_validate(data))
    assert keys.endswith("`levle`, `units`.") and "furnished anew" in furniture and "ring outside" in ring


def test_a_misspelt_phrase_and_a_repeated_option_get_a_warning(tmp_path):
    theme = written(tmp_path / "theme.yaml", "phrases: {en: {The rules at steak: Rules}}")
    errors = run("check", theme, "--rules", "paper", "--rules", "default")[2]
    assert "Did you mean `The rules at stake`?" in errors and "only the last counts" in errors


def test_the_exports_of_an_earlier_run_are_kept_and_named(tmp_path):
    result = usual_result()
    result.save(tmp_path, export="svg,csv")
    assert not result.notes
    result.save(tmp_path, export="svg")
    assert result.notes[-1].endswith("show other plans: plan-1.csv.") and (tmp_path / "plan-1.csv").exists()
    assert "plan-1.csv" in (tmp_path / "result.json").read_text(encoding="utf-8")


def test_a_must_rule_that_a_plan_escapes_by_having_no_such_room_is_noted(tmp_path):
    rules = rules_file(tmp_path, "constraints: [{id: grand, for: room in entrance, require: room.circle >= 5 m}]")
    assert "Plan 1 has no entrance, so `grand` asks nothing of it." in quick(rules=rules).notes[-1]


@pytest.mark.parametrize(
    ("rows", "rooms", "said"),
    [
        ("Office,,9\nOffice,,10\nOffice: 2,,19", [(1, 9), (1, 10)], "total of the rows above"),
        ("Office,3,27\nKitchen,1,8\nTotal,4,35", [(3, 9), (1, 8)], "all its rooms together"),
        ("Office,3,9\nKitchen,1,8\nTotal,4,35", [(3, 9), (1, 8)], ""),
        ("Office,1,9\nKitchen,1,8\nTotal,2,27", [(1, 9), (1, 8)], "add up to 17.0, and its total says 27.0"),
        ("Office,1,9\nSubtotal,,9\nKitchen,1,8\nSubtotal,,8", [(1, 9), (1, 8)], ""),
        ("Office,1,9\nKitchen,1,Not Enclosed", [(1, 9)], "is not placed"),
    ],
)
def test_a_schedules_totals_are_no_rooms_and_are_held_against_its_rows(tmp_path, rows, rooms, said):
    brief = read_brief_file(written(tmp_path / "s.csv", "Zone Name,Count,Measured Area\n" + rows), default_rules())
    assert [(room.count, round(sum(room.area) / 2, 6)) for room in brief.content.rooms] == rooms
    assert said in "".join(brief.notes) and len(brief.notes) == bool(said)


def test_a_tabbed_text_schedule_of_one_level_suits_a_case_of_one_floor(tmp_path):
    schedule = written(tmp_path / "s.txt", "Name\tLevel\tArea\nLiving\tLevel 4\t30\nBedroom\tLevel 4\t12\n")
    case = with_brief(cloison.Case.model_validate(ONE_BEDROOM), schedule, default_rules())
    assert [room.level for room in case.rooms] == [None, None] and "a sound brief" in run("check", schedule)[1]


def test_a_shortage_of_windows_is_proven(tmp_path):
    windows = [{"span": [[x, 0], [x + 1.2, 0]]} for x in range(1, 19, 3)]
    rooms = [{"type": "living", "area": 30}, {"type": "bedroom", "area": 12, "count": 6}]
    floor = {"outline": [[0, 0], [19, 0], [19, 6], [0, 6]], "windows": windows, "ducts": []}
    (reason,) = quick(one_bedroom(floor, rooms=rooms), time_limit=20).reasons
    assert reason.kind == "impossible" and "7 rooms need a window, and this flat has 6." in reason.message


def test_the_drafts_of_a_killed_run_are_cleared_by_the_next(tmp_path):
    for name in (f".report.html.{'0f' * 16}.part", ".mine.part"):
        written(tmp_path / name, "")
    write_files(tmp_path, {"result.json": "{}"})
    assert sorted(path.name for path in tmp_path.iterdir()) == [".mine.part", "result.json"]
