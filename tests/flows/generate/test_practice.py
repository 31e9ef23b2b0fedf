"""Rules from real practice steer the plans. Each is checked on the result's own geometry."""

from functools import cache
from itertools import combinations

import pytest
import shapely
import yaml

from support.samples import EXAMPLES, one_bedroom, quick, rooms_of, shape_of, written

pytestmark = pytest.mark.slow

FLAT = yaml.safe_load((EXAMPLES / "two-bedrooms.yaml").read_text(encoding="utf-8"))
# The same floor, with a brief that leaves the rules something to do.
BRIEF = [
    {"type": "living", "area": [18, 30], "open_to": ["kitchen"]},
    {"type": "kitchen", "area": [5, 9]},
    {"type": "bedroom", "area": [9, 10.5], "count": 2},
    {"type": "bathroom", "area": [3, 3.5]},
    {"type": "toilet", "area": 1.5},
]


def plan_under(folder, rules, case=None):
    return quick(
        case or {**FLAT, "rooms": BRIEF}, written(folder / "rules.yaml", {"extends": "default", **rules})
    ).plans[0]


def doors_of(plan, kind):
    types = {room.id: room.type for room in plan.rooms}
    return [(door, {types[room] for room in door.rooms}) for door in plan.doors if kind in map(types.get, door.rooms)]


def toilet_is_discreet(plan):
    return not any(types & {"living", "kitchen"} for _, types in doors_of(plan, "toilet"))


def has_a_double(plan):
    return any(room.net_area >= 11.499 and room.net_width >= 2.749 for room in rooms_of(plan, "bedroom"))


def bathroom_is_near(plan):
    ((bathroom, _),) = doors_of(plan, "bathroom")
    middles = [
        shapely.LineString(door.span).centroid for door in (bathroom, *(door for door, _ in doors_of(plan, "bedroom")))
    ]
    return max(middles[0].distance(middle) for middle in middles) <= 3


def bedrooms_are_quiet(plan):
    toilet = shape_of(rooms_of(plan, "toilet")[0]).buffer(0.001)
    return all(shape_of(room).boundary.intersection(toilet).length < 0.11 for room in rooms_of(plan, "bedroom"))


def living_looks_south(plan):
    return shape_of(rooms_of(plan, "living")[0]).bounds[1] < 0.01


def halls_are_small(plan):
    return sum(room.area for room in plan.rooms if room.type in ("entrance", "corridor")) < 0.12 * sum(
        room.area for room in plan.rooms
    )


def circle_fits(plan):
    return not shape_of(rooms_of(plan, "bathroom")[0]).buffer(-0.75).is_empty


def toilet_is_shared(plan):
    return not any("bedroom" in types for _, types in doors_of(plan, "toilet"))


PRACTICE = [
    (toilet_is_discreet, {"for": "a in toilet, b in living or kitchen", "require": "not door(a, b)"},
     "count(a for a in toilet, b in day if door(a, b)) * 4"),
    (has_a_double, {"require": "any(room.net_area >= 11.5 m2 and room.net_width >= 2.75 m for room in bedroom)"},
     "count(room for room in bedroom if room.area < 11 m2)"),
    (bathroom_is_near, {"for": "room in bedroom", "require": "any(walk(room, other) <= 3 m for other in bathroom)"},
     "max(distance(a, b) for a in bedroom, b in bathroom) / 1.5 m"),
    (living_looks_south, {"for": "room in living", "require": "faces(room, south) or faces(room, west)",
      "strength": "should", "weight": 200},
     "count(room for room in living if not faces(room, south)) * 2"),
    (bedrooms_are_quiet, {"for": "a in bedroom, b in toilet", "require": "not adjacent(a, b)",
      "strength": "should", "weight": 100},
     "count(a for a in toilet, b in bedroom if adjacent(a, b)) / 2"),
    (halls_are_small, {"require": "sum(room.area for room in hall) < 12% * dwelling.area"},
     "min(sum(room.area for room in hall) / 2 m2, 4.6)"),
    (circle_fits, {"require": "any(room.circle >= 1.5 m for room in bathroom)"},
     "count(room for room in bathroom if room.box_depth < 1.45 m) * 2"),
    (toilet_is_shared, {"when": "count(bedroom) >= 2", "require": "any(not room.en_suite for room in toilet)"},
     "count(room for room in toilet if room.en_suite) * 2"),
]  # fmt: skip


@pytest.mark.parametrize(("holds", "rule", "pull"), PRACTICE, ids=[row[0].__name__ for row in PRACTICE])
def test_a_rule_wins_against_a_pull_that_would_break_it(tmp_path, holds, rule, pull):
    rules = {"objectives": [{"id": "pull", "maximize": pull, "weight": 40}]}
    if holds is toilet_is_shared:
        rules["types"] = {"toilet": {"entered_from": ["bedroom"]}}
    assert not holds(plan_under(tmp_path, rules))
    assert holds(plan_under(tmp_path, {**rules, "constraints": [{"id": "rule", **rule}]}))


@pytest.mark.parametrize(("height", "solved"), [(1.25, False), (2.2, True)])
def test_the_dwellings_glazing_is_a_sixth_of_its_area(tmp_path, height, solved):
    rules = {
        "extends": "default",
        "constraints": [{"id": "bright", "require": "dwelling.glazing >= dwelling.area / 6"}],
    }
    result = quick(
        one_bedroom(), written(tmp_path / "rules.yaml", {**rules, "parameters": {"window_height": f"{height} m"}})
    )
    assert (bool(result.plans), [reason.rules for reason in result.reasons]) == (solved, [("bright",)] * (not solved))


def test_storage_follows_a_table_and_is_added_if_the_brief_has_none(tmp_path):
    rules = {
        "tables": {"least": {"1": "1 m2", "2": "2.5 m2", "3": "9 m2"}},
        "constraints": [
            {"id": "storage", "require": "sum(room.net_area for room in storage) >= least(count(bedroom))"}
        ],
    }
    assert 2.499 <= sum(room.net_area for room in rooms_of(plan_under(tmp_path, rules), "storage")) < 9


def test_objectives_enlarge_the_living_room_and_gather_or_scatter_the_wet_rooms(tmp_path):
    def under(**objective):
        return plan_under(tmp_path, {"objectives": [{"id": "aim", "weight": 25, **objective}]})

    def spread(plan):
        wet = [shape_of(room) for room in plan.rooms if room.type in ("kitchen", "bathroom", "toilet")]
        return sum(a.distance(b) for a, b in combinations(wet, 2))

    large = under(**{"for": "room in living", "maximize": "room.area"})
    assert rooms_of(large, "living")[0].area > rooms_of(plan_under(tmp_path, {}), "living")[0].area + 3
    together, apart = (
        under(**{"for": "a in wet, b in wet", way: "distance(a, b)"}) for way in ("minimize", "maximize")
    )
    assert spread(together) < 1 < spread(apart)


@cache
def styled(style):
    return quick(EXAMPLES / "two-bedrooms.yaml", style).plans[0]


def test_the_three_styles_differ_as_they_say():
    def area(style, *types):
        return sum(room.area for room in styled(style).rooms if room.type in types)

    assert area("open-plan", "living", "kitchen") > area("traditional", "living", "kitchen") + 4
    assert area("traditional", "entrance", "corridor") > area("open-plan", "entrance", "corridor") + 3
    assert {door.kind for door, _ in doors_of(styled("traditional"), "kitchen")} <= {"door", "sliding"}
    assert area("social-housing", "storage") >= 1.499
