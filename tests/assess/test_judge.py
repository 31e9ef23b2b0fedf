import math
from dataclasses import replace

import pytest
import shapely
from shapely import affinity

from cloison.assess.finish import finish
from cloison.assess.measurer import Measurer
from cloison.built.room_geometry import RoomGeometry
from cloison.language.compile.terms import Measure
from cloison.measures import shapes
from cloison.model.draft import DraftDoor
from support.samples import BOXES, draft_of, one_bedroom, rules_file, task_for

ELL = shapely.box(0, 0, 5, 2) | shapely.box(0, 0, 3, 4)


def check_of(folder, rule, subjects="room in bedroom", boxes=BOXES):
    task = task_for(rules=rules_file(folder, f"constraints:\n  - id: trial\n    for: {subjects}\n    require: {rule}"))
    (check,) = (check for check in finish(task, draft_of(task, boxes)).verdict.checks if check.rule == "trial")
    return check


@pytest.mark.parametrize("turn", [0, 37])
def test_width_is_the_largest_square_parallel_to_a_wall(turn):
    ell = affinity.rotate(ELL, turn)
    assert shapes.width(ell) == pytest.approx(3, abs=1e-4)
    assert shapes.fits(ell, 2, 5) and shapes.fits(ell, 4, 3)
    assert not shapes.fits(ell, 2.1, 4.1)
    assert shapes.width(affinity.rotate(shapely.box(0, 0, 5, 5) - shapely.box(2, 2, 2.5, 2.5), turn)) == pytest.approx(
        2.5, abs=1e-4
    )


def test_daylight_goes_by_line_of_sight_and_only_so_far():
    window = [shapely.LineString([(0.9, 0), (1.1, 0)])]
    assert shapes.lit_share(shapely.box(0, 0, 2, 12), window, 6) == pytest.approx(0.5, abs=0.02)
    hooked = shapely.box(0, 0, 2, 4) | shapely.box(0, 3, 6, 4)
    assert shapes.lit_share(hooked, window, 99) == pytest.approx(8.2 / 12, abs=0.06)


@pytest.mark.parametrize(
    ("rule", "status", "measured", "required", "unit"),
    [
        ("room.width >= 2.9 m", "pass", 3.4, 2.9, "m"),
        ("room.net_width >= 340 cm", "fail", 3.365, 3.4, "m"),
        ("room.area >= 13.6 m²", "pass", 13.6, 13.6, "m²"),
        ("room.net_area > 13.6 m2", "fail", round(3.365 * 3.965, 3), 13.6, "m²"),
        ("room.glazing >= 12% * room.area", "pass", 1.875, 1.632, "m²"),
        ("distance(room, duct) <= 1 m", "fail", 1.4, 1, "m"),
        ("dwelling.glazing >= dwelling.area / 6", "fail", 5.875, 7.96, "m²"),
        ("room.circle >= 3.4 m", "fail", 3.365, 3.4, "m"),
        ("faces(room, south) and not faces(room, west)", "pass", True, True, ""),
    ],
)
def test_a_check_gives_what_was_measured_and_required(tmp_path, rule, status, measured, required, unit):
    check = check_of(tmp_path, rule)
    assert (check.status, check.measured, check.required, check.unit) == (status, measured, required, unit)


def test_a_rule_for_absent_rooms_is_not_applicable(tmp_path):
    assert check_of(tmp_path, "room.area > 5 m2", "room in office").status == "not-applicable"


def test_a_good_plan_breaks_nothing_and_a_lopsided_one_loses_on_areas():
    task = task_for()
    good = finish(task, draft_of(task)).verdict
    lopsided = finish(task, draft_of(task, [[(0, 0, 3.4, 6)], [(3.4, 0, 8, 4)], *BOXES[2:]])).verdict
    assert not good.broken and good.score > 95 and len(good.criteria) == 7
    assert lopsided.criteria["areas"] < good.criteria["areas"] - 20
    assert math.isclose(good.score, sum(good.criteria.values()) / 7, abs_tol=0.1)


def test_a_room_behind_a_neck_is_not_reachable():
    task = task_for(one_bedroom({"walls": [[[0, 3.9], [2.9, 3.9], [2.9, 4], [0, 4]]]}))
    boxes = [[(0, 0, 3.4, 6)], [(3.4, 0, 8, 4)], *BOXES[2:]]
    broken = finish(task, draft_of(task, boxes)).verdict.broken
    assert [check.rooms for check in broken if check.rule == "reachable"] == [("living-1",)]


def test_a_walk_goes_from_door_to_door_and_round_the_walls():
    task = task_for()
    doors = (
        DraftDoor((3, 0), ((3.4, 5), (3.4, 6)), "opening"),
        DraftDoor((0, 1), ((4.6, 1), (4.6, 2)), "sliding"),
        DraftDoor((3, 2), ((5.6, 5), (5.6, 6)), "sliding"),
    )
    draft = replace(draft_of(task), doors=doors)
    measure = Measurer(task, RoomGeometry(task.envelope, draft, 0.0, 0.8), draft)
    assert measure(Measure("walk", ((0,), (1,)))) == 0
    assert measure(Measure("walk", ((0,), (2,)))) == pytest.approx(2.2)
    assert measure(Measure("walk", ((1,), (2,)))) == pytest.approx(
        math.hypot(1.2, 2.5) + 1 + math.hypot(2.2, 0.5), abs=0.03
    )
