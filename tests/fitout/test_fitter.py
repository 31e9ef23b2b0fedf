import math
from itertools import combinations

import numpy as np
import pytest
import shapely

from benchmarks.envelopes import make_case
from cloison.base.geometry import grown
from support.drawn_rooms import checks, fitted, outline, pieces
from support.samples import BOXES, one_bedroom, rules_file, shape_of, usual_result


def test_each_closed_room_has_a_door_from_the_hall_and_its_furniture():
    draft = fitted().draft
    assert {door.rooms for door in draft.doors if door.kind == "door"} == {(3, 1), (3, 2)}
    kinds = [{piece.kind for piece in draft.furniture if piece.room == room} for room in range(3)]
    assert kinds[0] >= {"sofa", "table"} and kinds[1] >= {"bed", "wardrobe"} and kinds[2] >= {"bath", "basin", "wc"}


def test_the_catalog_sets_a_doors_width_and_way(tmp_path):
    draft = fitted(rules_file(tmp_path, "types: {bedroom: {doors: [sliding], figures: {door_width: 90 cm}}}")).draft
    (door,) = (door for door in draft.doors if door.rooms[1] == 1)
    assert (door.kind, door.swing) == ("sliding", None)
    assert shapely.LineString(door.span).length == pytest.approx(0.9)


def test_a_piece_that_has_no_place_counts_against_the_plan(tmp_path):
    plan = fitted(
        rules_file(tmp_path, "furniture: {bed: {sizes: [{kind: bed, width: 3 m, depth: 3 m, front: 1.5 m}]}}")
    )
    assert plan.draft.missing == ((1, "bed"),)
    assert plan.verdict.score < fitted().verdict.score - 3


def test_no_piece_shuts_off_the_window(tmp_path):
    """Two of these fit the bedroom, each wall to wall, but the second would stand in the way."""
    rules = """
furniture: {bench: {sizes: [{kind: bench, width: 3.3 m, depth: 1.2 m, tall: true}]}}
types: {bedroom: {furniture: [bench]}}
"""
    (bench,) = (piece for piece in fitted(rules_file(tmp_path, rules)).draft.furniture if piece.kind == "bench")
    left, bottom, right, top = bench.outline.bounds
    assert top - bottom > right - left


def test_each_piece_has_its_companions():
    plan = fitted()
    bed, sofa = outline(plan, "bed"), outline(plan, "sofa")
    assert [table.outline.distance(bed) < 0.05 for table in pieces(plan, "bedside_table")] == [True, True]
    assert outline(plan, "coffee_table").distance(sofa) == pytest.approx(0.4, abs=0.01)
    assert 1.5 < outline(plan, "media_unit", "armchair").distance(sofa) < 3.9
    assert pieces(plan, "cupboard")[0].room == 3


def test_a_bathroom_has_its_bath_across_the_end_and_its_wc_at_the_duct():
    plan = fitted()
    (door,) = (shapely.LineString(door.span) for door in plan.draft.doors if door.rooms[1] == 2)
    wc, bath, floor = outline(plan, "wc"), outline(plan, "bath"), plan.geometry.net((2,))
    assert wc.distance(shapely.box(7.6, 5.4, 8, 6)) < 1 and wc.distance(door) > 0.35
    assert sum(floor.boundary.distance(shapely.Point(corner)) < 0.01 for corner in bath.exterior.coords[1:]) >= 3


def test_a_wardrobe_fills_a_recess():
    bedroom, hall = [(4.6, 0, 8, 3.3), (5.8, 3.3, 8, 4)], [(3.4, 4, 5.6, 6), (4.6, 3.3, 5.8, 4)]
    plan = fitted(boxes=[BOXES[0], bedroom, BOXES[2], hall])
    assert outline(plan, "wardrobe").bounds == pytest.approx((5.835, 3.365, 8, 3.965), abs=0.01)


def test_a_room_that_lacks_an_essential_gets_no_extra(tmp_path):
    plan = fitted(rules_file(tmp_path, "furniture: {wardrobe: {sizes: [{kind: wardrobe, width: 5 m, depth: 1 m}]}}"))
    assert plan.draft.missing == ((1, "wardrobe"),)
    assert [piece.kind for piece in plan.draft.furniture if piece.room == 1] == ["bed"]


def test_nothing_stands_before_a_french_window():
    spans = [[[0.3, 0], [1.3, 0]], [[3, 0], [4, 0]], [[0, 2], [0, 3]], [[5.5, 0], [6.5, 0]]]
    plan = fitted(case=one_bedroom({"windows": [{"span": span, "kind": "french"} for span in spans]}))
    everything = shapely.union_all([piece.outline for piece in plan.draft.furniture])
    assert not plan.draft.missing
    assert not any(grown(shapely.LineString(span), 0.5).intersection(everything).area > 1e-3 for span in spans)


def test_a_heavy_rule_gets_a_second_door_and_a_light_one_does_not(tmp_path):
    def doors_of_the_bedroom(weight):
        rule = "id: enfilade, for: 'a in bedroom, b in living', require: 'door(a, b)', strength: should"
        plan = fitted(rules_file(tmp_path, f"constraints: [{{{rule}, weight: {weight}}}]"))
        return {door.rooms for door in plan.draft.doors if 1 in door.rooms}

    assert doors_of_the_bedroom(8) == {(3, 1)} and doors_of_the_bedroom(30) == {(3, 1), (0, 1)}


def free_floor(plan, room):
    swings = [door.swing for door in plan.draft.doors if door.swing]
    return plan.geometry.net((room,)).difference(
        shapely.union_all([*swings, *(p.outline for p in plan.draft.furniture)])
    )


def gap_to_the_nearer_side_wall(plan):
    (bed,), room = pieces(plan, "bed"), plan.geometry.net((1,))
    a, b, c, d = bed.outline.exterior.coords[:4]
    others = shapely.union_all([room.boundary, outline(plan, "wardrobe", "desk")])
    middle, along = np.mean([a, c], axis=0) + 0.3 * np.subtract(d, a), np.subtract(b, a)
    return bed.outline.distance(shapely.LineString([middle - 9 * along, middle + 9 * along]) & others)


DRAWN = {
    "for: d in doors, when: d.room is bedroom, require: d.width >= 88 cm": lambda plan: max(
        math.dist(*door.span) for door in plan.draft.doors if door.rooms[1] == 1
    ),
    "for: 'p in table, r in bedroom', require: 'distance(p, r) <= 1 m'": lambda plan: outline(plan, "table").distance(
        plan.geometry.net((1,))
    ),
    "for: p in bed, require: p.width <= 1 m": lambda plan: math.dist(*outline(plan, "bed").exterior.coords[:2]),
    "for: p in table, require: p.area <= 0.6 m2": lambda plan: outline(plan, "table").area,
    "for: p in bed, require: p.sides >= 95 cm": gap_to_the_nearer_side_wall,
    "for: p in sofa, require: 'distance(p, window) >= 2 m'": lambda plan: min(
        outline(plan, "sofa").distance(line) for line in plan.geometry.storey(0).structures("window")
    ),
    "for: 'p in sofa, q in table', require: 'distance(p, q) >= 2.6 m'": lambda plan: outline(plan, "sofa").distance(
        outline(plan, "table")
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("rule", DRAWN)
def test_a_rule_on_drawn_things_changes_them_and_reports_what_is_drawn(tmp_path, rule):
    plan = fitted(rules_file(tmp_path, f"constraints: [{{id: own, {rule}}}]"))
    (check,) = checks(plan, "own")
    assert check.status == "pass" and check.measured == pytest.approx(DRAWN[rule](plan), abs=0.006)
    assert DRAWN[rule](fitted()) != pytest.approx(check.measured, abs=0.02)


def test_a_clear_circle_is_clear_of_the_drawn_fittings_and_swings(tmp_path):
    def circle(plan):
        return 2 * shapely.maximum_inscribed_circle(free_floor(plan, 2), 1e-3).length

    plan = fitted(
        rules_file(tmp_path, "constraints: [{id: own, for: room in bathroom, require: room.clear_circle >= 1.3 m}]")
    )
    (check,) = checks(plan, "own")
    assert circle(fitted()) < 1.299 <= check.measured <= circle(plan) + 0.005


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_in_any_flat_pieces_and_leaves_keep_clear_of_each_other_and_doors_have_their_width(seed):
    (plan,) = usual_result(make_case(seed)).plans
    rooms = {room.id: room for room in plan.rooms}
    solids = [(rooms[piece.room], shapely.Polygon(piece.outline)) for piece in plan.furniture]
    assert all(shape.difference(shape_of(room)).area < 1e-3 for room, shape in solids)
    assert all(r.level != s.level or a.intersection(b).area < 2e-3 for (r, a), (s, b) in combinations(solids, 2))
    for door in (door for door in plan.doors if door.kind != "opening"):
        width, doorway = math.dist(*door.span), grown(shapely.LineString(door.span), 0.5)
        assert round(width, 3) in (0.63, 0.73)
        if door.hinge:
            beside = grown(shapely.LineString(door.span), width) & shape_of(rooms[door.swings_into])
            doorway |= shapely.Point(door.hinge).buffer(width) & beside
        assert all(room.id not in door.rooms or shape.intersection(doorway).area < 2e-3 for room, shape in solids)


@pytest.mark.parametrize(
    ("rules", "width"),
    [
        ("constraints: [{id: clear, for: d in doors, require: d.width - 4 cm >= 80 cm}]", 0.84),
        ("objectives: [{id: wide, for: d in doors, maximize: d.width, weight: 100}]", 0.93),
    ],
)
def test_doors_take_the_width_that_arithmetic_or_an_objective_asks(tmp_path, rules, width):
    doors = [door for door in fitted(rules_file(tmp_path, rules)).draft.doors if door.kind != "opening"]
    assert [math.dist(*door.span) for door in doors] == pytest.approx([width, width])


def test_a_door_that_opens_on_a_pier_is_marked():
    assert {check.status for check in checks(fitted(), "floor-at-each-door")} == {"pass"}
    plan = fitted(case=one_bedroom({"walls": [[[5, 3.4], [5.2, 3.4], [5.2, 3.6], [5, 3.6]]]}))
    (check,) = (check for check in checks(plan, "floor-at-each-door") if check.status == "fail")
    assert "bedroom-1" in check.rooms and check.measured == pytest.approx(0.4 - 0.035, abs=0.005)
