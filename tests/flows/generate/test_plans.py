"""What must hold of every plan, checked on the result alone."""

import random
from itertools import combinations

import pytest
import shapely

from benchmarks.envelopes import KINDS, make_case, moved
from support.samples import EXAMPLES, ONE_BEDROOM, quick, shape_of, usual_result


def usable_floor(floor):
    solids = [*floor.get("ducts", []), *floor.get("walls", []), *floor.get("voids", [])]
    solids += [stair["outline"] for stair in floor.get("stairs", [])]
    return shapely.Polygon(floor["outline"]) - shapely.union_all(list(map(shapely.Polygon, solids)))


def swing_of(door, room):
    hinge, width = shapely.Point(door.hinge), shapely.LineString(door.span).length
    return hinge.buffer(width - 0.01) & shapely.LineString(door.span).buffer(width, cap_style="flat") & room


def assert_livable(case, plan):
    assert sorted(index for room in plan.rooms for index in room.brief) == list(range(len(case["rooms"])))
    assert not [check for check in plan.checks if check.status == "fail" and check.strength == "must"]
    for floor in case["floors"]:
        rooms = {room.id: shape_of(room) for room in plan.rooms if room.level == floor.get("level", 0)}
        usable = usable_floor(floor)
        assert all(shape.is_valid for shape in rooms.values())
        assert sum(shape.area for shape in rooms.values()) == pytest.approx(usable.area, rel=0.005)
        assert shapely.union_all(list(rooms.values())).symmetric_difference(usable).area < 0.005 * usable.area
        doors = [door for door in plan.doors if door.rooms[0] in rooms]
        assert {room for door in doors for room in door.rooms} == set(rooms)
        for door in doors:
            assert all(rooms[room].boundary.buffer(0.03).contains(shapely.LineString(door.span)) for room in door.rooms)
        pieces = [
            (shapely.Polygon(piece.outline), rooms[piece.room]) for piece in plan.furniture if piece.room in rooms
        ]
        assert all(room.buffer(0.001).contains(piece) for piece, room in pieces)
        swings = [swing_of(door, rooms[door.swings_into]) for door in doors if door.kind == "door"]
        for first, second in combinations([*swings, *(piece for piece, _ in pieces)], 2):
            assert first.intersection(second).area < 0.005


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(len(KINDS)), ids=list(KINDS))
def test_every_kind_of_envelope_gets_a_livable_plan(seed):
    case = make_case(seed)
    assert_livable(case, usual_result(case).plans[0])


@pytest.mark.parametrize("move", [{"turn": 37}, {"mirror": True}, {"shift": (600_000, 600_000)}], ids=str)
def test_plans_come_back_in_the_frame_of_the_case(move):
    case = moved(ONE_BEDROOM, **move)
    (plan,) = quick(case).plans
    assert_livable(case, plan)
    assert plan.score > 90


@pytest.mark.slow
def test_the_seed_alone_decides_the_plans():
    random.seed(1)
    before = random.getstate()
    one, three, other = (
        quick(EXAMPLES / "two-bedrooms.yaml", plans=2, seed=s, jobs=j).plans for s, j in ((5, 1), (5, 3), (6, 2))
    )
    assert one == three != other
    assert random.getstate() == before


@pytest.mark.slow
def test_alternatives_differ_in_where_the_rooms_are_and_come_best_first():
    plans = quick(EXAMPLES / "two-bedrooms.yaml", plans=3, effort="normal").plans
    assert [plan.score for plan in plans] == sorted((plan.score for plan in plans), reverse=True) and len(plans) == 3
    use = {"kitchen": "living", "entrance": "corridor"}
    for first, second in combinations(plans, 2):
        pairs = [
            (a, b) for a in first.rooms for b in second.rooms if use.get(a.type, a.type) == use.get(b.type, b.type)
        ]
        assert sum((shape_of(a) & shape_of(b)).area for a, b in pairs) < 0.85 * sum(room.area for room in first.rooms)


def test_a_time_limit_that_is_already_over_says_so(monkeypatch):
    monkeypatch.setattr("cloison.search.clock.GRACE", 0)
    result = quick(EXAMPLES / "two-bedrooms.yaml", time_limit=1e-3)
    assert not result.plans and "ran out of time" in result.reasons[0].message
