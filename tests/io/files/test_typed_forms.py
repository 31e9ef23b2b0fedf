"""A case in YAML takes what a spreadsheet takes."""

import pytest

import cloison
from cloison.apps.studio.case_forms import case_forms
from cloison.apps.studio.edits import Edit, edited
from cloison.base.document import Document
from cloison.io.files.case_file import case_in, with_brief
from cloison.language.task_builder import task_of
from support.command_line import run
from support.samples import default_rules, one_bedroom, task_for, written

FLOOR = "floors: [{level: Ground floor, outline: [[0, 0], [9, 0], [9, 6], [0, 6]], entrance: [[1, 6], [2, 6]]}]\n"


def slots_of(rooms, more=""):
    case = case_in(Document("typed.yaml", f"{FLOOR}{more}rooms:\n{rooms}"))
    return [slot for slot in task_of(case, default_rules()).brief.slots if slot.brief]


@pytest.mark.parametrize(
    ("typed", "asked"),
    [
        ("20 m2", (18, 22)),
        ("2,5", (2.25, 2.75)),
        ("9,5-11 m²", (9.5, 11)),
        (">= 9", (9, 11)),
        ("<= 11", (9, 11)),
        ("100 - 200 sq ft", (9.290304, 18.580608)),
        ("[100, 200 ft²]", (9.290304, 18.580608)),
    ],
)
@pytest.mark.parametrize("entry", ["- {{type: office, area: {}}}", "- type: office\n  area: {}"])
def test_an_area_reads_as_in_a_cell(entry, typed, asked):
    assert slots_of(entry.format(typed))[0].asked == pytest.approx(asked)


def test_square_metres_keep_their_size_in_a_case_in_feet():
    case = cloison.Case(**one_bedroom(units="ft", rooms=[{"type": "office", "area": "10-20 m2"}], circulation="30-40"))
    assert (*case.rooms[0].area, *case.circulation) == pytest.approx((107.639, 215.278, 30, 40), abs=1e-3)


def test_types_counts_and_levels_read_as_in_a_cell():
    rooms = "- {type: Séjour, area: 20, open_to: Kitchen, Dining room}\n- {type: Cuisine, area: 6, level: EG}\n"
    rooms += "- {type: dining, area: 6}\n- {type: bedrooms, area: 9, count: 2x}\n- {type: SdE + WC, area: 4}"
    slots = slots_of(rooms)
    assert [slot.type for slot in slots] == ["living", "kitchen", "dining", "bedroom", "bedroom", "bathroom"]
    assert (slots[0].open_to, slots[1].level, slots[5].holds) == ((1, 2), 0, ("toilet",))


@pytest.mark.parametrize(
    ("north", "vector"),
    [(90, (1, 0)), ("-90°", (-1, 0)), ("180 deg", (0, -1)), ("NE", (0.7071, 0.7071)), ("South-west", (-0.7071,) * 2)],
)
def test_north_is_where_its_arrow_points(north, vector):
    assert cloison.Case(**one_bedroom(north=north)).north == pytest.approx(vector, abs=1e-4)


@pytest.mark.parametrize(
    ("room", "more", "said"),
    [
        ("area: [8,5]", "", "decimal comma"),
        ("area: [8,5, 10]", "", "write decimals with a point"),
        ("area: 8, 10", "", "`10` stands alone"),
        ("area: 1,200", "", "thousands or decimals"),
        ("area: 1:30", "", "`1:30` is no area"),
        ("area: 8, with: Balcony", "", "no room inside the dwelling"),
        ("area: 8, level: Zenith", "", "unknown level"),
        ("area: 8", "north: NO\n", "`NO` is no direction"),
    ],
)
def test_what_is_unclear_is_refused_with_its_place_and_cause(room, more, said):
    with pytest.raises(cloison.InputError, match=rf"(?s)typed.yaml:\d+:\d+: .*{said}"):
        slots_of(f"- {{type: office, {room}}}", more)


def test_a_brief_keeps_its_own_units(tmp_path):
    brief = written(tmp_path / "b.yaml", "units: ft\nrooms: [{type: Office, area: [100, 200], at: [10, 10]}]")
    (room,) = with_brief(cloison.Case(**one_bedroom()), brief, default_rules()).rooms
    assert (*room.area, *room.at) == pytest.approx((9.290304, 18.580608, 3.048, 3.048))


def test_guessed_types_are_named_in_one_note(tmp_path):
    case = one_bedroom()
    case["rooms"][1] |= {"guessed": True, "name": "Zone 4"}
    case["rooms"][2] |= {"guessed": True}
    (note,) = task_for(case).notes
    assert "are guesses: Zone 4 (bedroom) and Bathroom." in note
    assert note in run("check", written(tmp_path / "c.yaml", case))[2]


def test_the_studio_shows_typed_forms_plainly_and_edits_them():
    text = f"{FLOOR}name: Flat #3\nnorth: E\nrooms:\n- {{type: Chambre, area: 9,5-11}}\n- {{type: WC, area: >= 1.8}}\n"
    data = case_forms(Document("c.yaml", text), default_rules())["data"]
    assert data["rooms"] == [{"type": "bedroom", "area": [9.5, 11]}, {"type": "toilet", "area": [1.8, 2.2]}]
    assert (data["north"], data["floors"][0]["level"]) == ([1, 0], 0)
    changes = [Edit(path=["rooms", 0, "area"], value=[9, 12]), Edit(path=["name"], value="Other")]
    assert edited("c.yaml", text, changes) == text.replace("9,5-11", "[9, 12]").replace("Flat #3", "Other")
