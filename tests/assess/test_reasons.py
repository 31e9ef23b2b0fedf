"""Reasons are sentences, and a shortage is proven with no search."""

import re

import pytest

from cloison.assess.finish import finish
from cloison.assess.proofs.shortages import find_shortage
from cloison.io.report.theme_file import shipped_language
from support.samples import draft_of, one_bedroom, quick, rules_file, task_for

STAIRS = [{"outline": [[2, 3], [3, 3], [3, 6], [2, 6]], "step": [[2, 3], [3, 3]]}]
POSTS = [[[x, y], [x + 0.1, y], [x + 0.1, y + 0.1], [x, y + 0.1]] for x in (2, 4, 6) for y in (2, 4)]
PIANO = "types: {bedroom: {furniture: [piano]}}\nfurniture: {piano: {sizes: [{kind: piano, width: %s, depth: %s}]}}\n"
FURNISHED = "constraints: [{id: all-in, for: room in bedroom, require: room.missing_furniture == 0}]"


def duplex(*rooms):
    case = one_bedroom({"stairs": STAIRS}, rooms=[{"type": "living", "area": 30, "level": 0}, *rooms])
    below = case["floors"][0]
    case["floors"].append({"level": 1, "outline": below["outline"], "stairs": STAIRS, "windows": below["windows"][:1]})
    return case


def proven(case, rules="default"):
    result = quick(case, rules)
    (reason,) = result.reasons
    assert reason.kind == "impossible" and not re.search(r"`|99|[a-z]-\d|[_<>=]", reason.message)
    french = shipped_language("fr").say(result._outcome.reasons[0].message)
    assert not re.search(r"\b(the|and|of|has|is|rooms?|flat)\b", french)
    return reason.message


@pytest.mark.parametrize(
    ("subjects", "demand", "said"),
    [
        ("bedroom", "faces(r, east)", "No window faces east."),
        ("bedroom", "any(faces(other, north) for other in living)", "No window faces north."),
        ("habitable", "faces(r, west) or faces(r, north)", "2 rooms need a window that faces west or north, and"),
        ("bedroom", "touches(r, french_window)", "This flat has no French window."),
        ("bedroom", "distance(r, bearing_wall) <= 1 m", "This flat has no bearing wall."),
        ("habitable", "r.windows >= 2", "The rooms need 4 windows, and this flat has 3."),
        ("habitable", "contact(r, window) >= 3 m", "2 rooms need at least 6.0 m of window, and this flat has 4.7 m."),
        ("habitable", "r.glazing >= 30% * r.area", "m² of glass, and this flat has 5.9 m²."),
        ("wet", "contact(r, duct) >= 2 m", "The bathroom needs at least 2.0 m of duct"),
        ("habitable", "touches(r, entrance_door)", "2 rooms need the front door, and it opens on only one."),
        ("bedroom", "r.box_length >= 11 m", "cannot be met: the length of the bedroom is at least 11.0 m."),
    ],
)
def test_what_the_envelope_lacks_is_said(tmp_path, subjects, demand, said):
    rules = rules_file(tmp_path, f'constraints: [{{id: my-rule, for: r in {subjects}, require: "{demand}"}}]')
    assert said in proven(one_bedroom(), rules)


@pytest.mark.parametrize(
    ("case", "said"),
    [
        (one_bedroom({"walls": POSTS}), "must be 2.5 m wide, and this flat is nowhere wider than 2.0 m between"),
        (duplex({"type": "bedroom", "area": 12, "count": 2, "level": 1}), "2 rooms need a window, and level 1 has 1."),
        (duplex({"type": "bedroom", "area": [60, 62], "level": 1}), "46.2 m² of floor, and level 1 has 45 m²."),
        (duplex({"type": "kitchen", "area": 9, "level": 1, "open_to": "living"}), "the kitchen is on level 1"),
    ],
    ids=range(4),
)
def test_posts_and_levels_are_counted(case, said):
    assert said in proven(case)


def test_rooms_may_share_a_long_window():
    rooms = [{"type": "living", "area": 20}, {"type": "bedroom", "area": 10, "count": 2}]
    assert find_shortage(task_for(one_bedroom({"windows": [{"span": [[0, 0], [8, 0]]}]}, rooms=rooms))) is None


def test_a_piece_with_no_place_is_named(tmp_path):
    case, said = one_bedroom(), "The piano finds no place in the guest bedroom"
    case["rooms"][1]["name"] = "Guest bedroom"
    assert f"{said}." in proven(case, rules_file(tmp_path, PIANO % ("7 m", "7 m") + FURNISHED))
    task = task_for(case, rules_file(tmp_path, PIANO % ("5 m", "3 m") + FURNISHED))
    assert [check.fault for check in finish(task, draft_of(task)).verdict.broken] == [said]


def test_the_distance_to_what_is_not_there_is_no_figure(tmp_path):
    rule = '{id: x, for: r in bedroom, require: "distance(r, stair) < 2 m", fault: "It is {distance(r, stair)} off"}'
    task = task_for(rules=rules_file(tmp_path, f"constraints: [{rule}]"))
    (check,) = finish(task, draft_of(task)).verdict.broken
    assert check.fault == "The distance from the bedroom to the nearest stair is at least 2 m, since there is no stair"
