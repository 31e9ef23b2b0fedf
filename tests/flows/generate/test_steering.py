"""Rule files and the brief decide the plans."""

import pytest
import shapely

from support.samples import EXAMPLES, ONE_BEDROOM, one_bedroom, quick, rooms_of, rules_file, shape_of, usual_result

pytestmark = pytest.mark.slow

TWO_BEDROOMS = EXAMPLES / "two-bedrooms.yaml"


def test_the_contract_rule_set_is_obeyed():
    (plan,) = quick(TWO_BEDROOMS, EXAMPLES / "my-rules.yaml", effort="normal").plans
    toilet = shape_of(rooms_of(plan, "toilet")[0])
    for room in rooms_of(plan, "bedroom"):
        assert not shape_of(room).buffer(-2.899 / 2, join_style="mitre").is_empty
        assert shape_of(room).boundary.intersection(toilet.buffer(0.001)).length < 0.11


def test_a_number_in_a_rule_changes_the_plan(tmp_path):
    assert rooms_of(usual_result().plans[0], "bathroom")[0].width < 2.6
    rules = rules_file(tmp_path, "constraints: [{id: wide, for: room in bathroom, require: room.width >= 2.6 m}]")
    assert rooms_of(quick(rules=rules).plans[0], "bathroom")[0].width >= 2.599


def test_a_weight_changes_the_plan(tmp_path):
    def bedroom_area(weight):
        rules = f"objectives: [{{id: large, for: room in bedroom, maximize: room.area / 1 m2, weight: {weight}}}]"
        return rooms_of(quick(rules=rules_file(tmp_path, rules)).plans[0], "bedroom")[0].area

    assert bedroom_area(40) > bedroom_area(0.01) + 3


def test_a_room_type_is_added_by_data_alone(tmp_path):
    rules = """
types:
  music_room: {groups: [habitable], entered_from: [living, hall], furniture: [piano], figures: {least_width: 2.3 m}}
furniture:
  piano: {sizes: [{kind: piano, width: 1.5 m, depth: 60 cm, front: 1 m}]}
adjacency:
  music_room: {window: required, entrance_door: forbidden}
"""
    case = one_bedroom(
        rooms=[{"type": "living", "area": 18}, {"type": "music_room", "area": 8}, *ONE_BEDROOM["rooms"][1:]]
    )
    (plan,) = quick(case, rules_file(tmp_path, rules)).plans
    (room,) = rooms_of(plan, "music_room")
    assert (room.name, room.brief) == ("Music room", (1,)) and room.width >= 2.3
    assert any(
        shape_of(room).buffer(0.01).contains(shapely.LineString(w["span"])) for w in case["floors"][0]["windows"]
    )
    assert [piece.kind for piece in plan.furniture if piece.room == room.id] == ["piano"]


@pytest.mark.parametrize("point", [[1, 1], [7, 1], [1, 5]])
def test_at_pins_a_room(point):
    case = one_bedroom()
    case["rooms"][1]["at"] = point
    assert shape_of(rooms_of(quick(case).plans[0], "bedroom")[0]).contains(shapely.Point(point))


@pytest.mark.parametrize(("north", "bearing"), [([0, 1], "west"), ([1, 0], "south")])
def test_faces_follows_north(tmp_path, north, bearing):
    rules = rules_file(
        tmp_path, f"constraints:\n  - id: sun\n    for: room in bedroom\n    require: faces(room, {bearing})"
    )
    (bedroom,) = rooms_of(quick(one_bedroom(north=north), rules).plans[0], "bedroom")
    assert shape_of(bedroom).distance(shapely.Point(0, 3.6)) < 0.01


def test_the_brief_fixes_levels_and_the_stair_is_reached_at_both_ends():
    (plan,) = usual_result(EXAMPLES / "duplex.yaml").plans
    assert [room.level for room in plan.rooms if room.brief in ((0,), (3,))] == [0, 1]
    for level, step in ((0, (0.45, 7)), (1, (0.45, 4.2))):
        holders = [r.type for r in plan.rooms if r.level == level and shape_of(r).distance(shapely.Point(step)) < 0.01]
        assert holders and set(holders) <= {"entrance", "corridor", "living"}


@pytest.mark.parametrize("area", [36, 14])
def test_a_brief_that_misses_the_floor_is_scaled_and_says_so(area):
    result = quick(one_bedroom(rooms=[{"type": "living", "area": [area, area + 1]}, *ONE_BEDROOM["rooms"][1:]]))
    assert result.plans and "its areas are scaled to" in result.notes[0]


def test_a_heavy_objective_does_not_outweigh_a_must_rule(tmp_path):
    rules = "objectives: [{id: large, for: room in living, maximize: room.area, weight: 300}]"
    (plan,) = quick(rules=rules_file(tmp_path, rules)).plans
    assert rooms_of(plan, "living")[0].area > 30 and rooms_of(plan, "bedroom")[0].area >= 0.77 * 11 - 1e-3


def test_a_narrow_gap_in_a_bearing_wall_takes_a_door_if_there_is_no_other_way(tmp_path):
    walls = [[[4.8, 0], [5, 0], [5, 2], [4.8, 2]], [[4.8, 2.75], [5, 2.75], [5, 6], [4.8, 6]]]
    rooms = [{"type": "living", "area": 28}, {"type": "bedroom", "area": 18}]
    rules = rules_file(tmp_path, "constraints: [{id: beyond, for: room in bedroom, require: room.box_depth <= 3.21 m}]")
    (plan,) = quick(one_bedroom({"walls": walls}, rooms=rooms), rules).plans
    (door,) = (door for door in plan.doors if door.rooms[1] == "bedroom-1")
    assert all(4.79 < x < 5.01 and 2 <= y <= 2.75 for x, y in door.span)


def test_a_must_on_doors_and_on_the_kitchen_moves_the_walls_until_it_holds(tmp_path):
    rules = """
constraints:
  - {id: wide-doors, for: d in doors, require: d.width >= 90 cm}
  - {id: long-run, for: room in kitchen, require: room.run >= 4.8 m}
"""
    (plan,) = quick(TWO_BEDROOMS, rules_file(tmp_path, rules)).plans
    widths = [shapely.LineString(door.span).length for door in plan.doors if door.kind != "opening"]
    units = [shapely.Polygon(p.outline) for p in plan.furniture if p.kind in ("counter", "worktop", "fridge")]
    assert len(widths) >= 4 and min(widths) >= 0.8999 and shapely.union_all(units).area / 0.6 >= 4.79


def test_a_door_never_shrinks_to_fit_its_wall(tmp_path):
    (plan,) = quick(TWO_BEDROOMS, rules_file(tmp_path, "types: {bedroom: {figures: {door_width: 1.3 m}}}")).plans
    doors = [door for door in plan.doors if door.rooms[1].startswith("bedroom")]
    assert [shapely.LineString(door.span).length for door in doors] == pytest.approx([1.3, 1.3], abs=1e-4)


def test_walls_move_for_the_floor_that_a_rule_asks_beside_a_piece(tmp_path):
    rules = rules_file(tmp_path, "constraints: [{id: roomy, for: p in wc, require: p.sides >= 1 m}]")
    (plan,) = quick(TWO_BEDROOMS, rules).plans
    (wc,) = (piece for piece in plan.furniture if piece.kind == "wc")
    assert next(room for room in plan.rooms if room.id == wc.room).area > 2.3 * 1.1
