"""Whole divisions, measured on the files that they are delivered as."""

import json
from itertools import combinations

import pytest
import shapely
import yaml
from shapely import LineString, Polygon

import cloison
from cloison.flows.divide import flat_plan_cache
from cloison.flows.divide.flat_jobs import PlanAttempt
from support.command_line import run
from support.plates import BAR, bar, divide, divided_bar, ring, windows
from support.samples import written

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    divided_bar().save(folder := tmp_path_factory.mktemp("divided"))
    return folder, json.loads((folder / "building.json").read_text("utf-8"))


def outlines(flats, level):
    return [Polygon(flat["outline"]) for flat in flats if flat["level"] == level]


def test_each_option_fills_the_floor_with_the_mix_and_keeps_its_walls_out_of_the_windows(saved):
    plate, areas = BAR["plates"][0], {line["name"]: line["area"] for line in BAR["mix"]}
    shell, ducts = (
        Polygon(plate["outline"]) - shapely.box(5, 5.6, 10, 10.4),
        shapely.union_all(shapely.polygons(plate["ducts"])),
    )
    assert saved[1]["reasons"] == [] and saved[1]["options"]
    for option in saved[1]["options"]:
        assert option["mix"] == {"T1": 2, "T2": 4}
        for flat in option["flats"]:
            outline, door = Polygon(flat["outline"]), LineString(flat["entrance"])
            assert areas[flat["type"]][0] <= (outline - ducts).area == pytest.approx(flat["area"], abs=0.01)
            assert flat["area"] <= areas[flat["type"]][1] and door.length >= 0.83
            assert all(
                line.buffer(1e-3).contains(door) for line in (outline.exterior, Polygon(plate["common"][0]).exterior)
            )
        for own in (outlines(option["flats"], level) for level in (1, 2)):
            assert min(a.distance(b) for a, b in combinations(own, 2)) == pytest.approx(0.2, abs=0.005)
            assert shell.difference(shapely.union_all(shapely.buffer(own, 0.101, join_style="mitre"))).area < 0.01
            glass = [LineString(window["span"]) for window in plate["windows"]]
            assert all(any(outline.buffer(0.02).contains(line) for outline in own) for line in glass)


def test_like_storeys_stack_and_options_come_best_first(saved):
    first = saved[1]["options"][0]
    assert outlines(first["flats"], 1) == outlines(first["flats"], 2)
    assert (first["stacked_walls"], first["stacked_wet_rooms"]) == (1, 1)
    assert (scores := [option["score"] for option in saved[1]["options"]]) == sorted(scores, reverse=True)


def test_each_flat_is_an_ordinary_case_with_its_sides_and_a_sound_plan(saved, tmp_path):
    folder, found = saved
    for flat in (flat for flat in found["options"][0]["flats"] if flat["level"] == 2):
        case, result = folder / flat["case"], folder / flat["result"]
        (floor,) = yaml.safe_load(case.read_text("utf-8"))["floors"]
        assert floor["level"] == 2 and {side["kind"] for side in floor["sides"]} >= {"party", "landing"}
        assert ("lift" in str(floor["sides"])) == Polygon(flat["outline"]).contains(shapely.Point(10.1, 9))
        assert run("score", case, result, "-o", tmp_path / flat["id"])[0] == 0
        revised = cloison.revise(case, result, plans=1).plans[0]
        assert revised.score == pytest.approx(flat["score"], abs=0.1) and {room.level for room in revised.rooms} == {2}


def test_like_flats_are_planned_once_and_a_mirrored_one_gets_the_mirrored_plan(monkeypatch):
    cases, real = [], flat_plan_cache.search_flat
    monkeypatch.setattr(flat_plan_cache, "search_flat", lambda case, *rest: cases.append(case) or real(case, *rest))
    plate = {"outline": ring(0, 0, 13, 9.6), "common": [ring(5, 0, 8, 9.6)], "stairs": (), "lifts": (), "repeat": 3}
    plate |= {
        "windows": [*windows(0, 1, 10.5), *windows(9.6, 1.5, 10)],
        "access": [[[5, 4], [5, 5.1]], [[8, 4], [8, 5.1]]],
    }
    plate |= {"ducts": [ring(0, 4.2, 0.5, 5), ring(12.5, 4.2, 13, 5)]}
    left, right, *upper = divide(bar(plate, mix="6 T2")).options[0].flats
    assert len(cases) == 1 and len(upper) == 4

    def shapes(plan, mirrored):
        rings = [*(room.polygon[0] for room in plan.rooms), *(piece.outline for piece in plan.furniture)]
        return [Polygon([(13 - x if mirrored else x, y) for x, y in own]) for own in rings]

    assert left.plan.score == pytest.approx(right.plan.score, abs=0.2) and len(left.plan.furniture) > 5
    for shape in shapes(left.plan, mirrored=True):
        assert min(shape.hausdorff_distance(other) for other in shapes(right.plan, mirrored=False)) < 0.01


@pytest.mark.parametrize("moved", ["entrance", "outline"])
def test_a_flat_with_no_plan_moves_its_front_door_or_else_its_party_wall(moved, monkeypatch):
    refused, real = [], flat_plan_cache.search_flat

    def planned(case, *rest):
        value = getattr(case.floors[0], moved)
        refused.extend([value] * (len(case.rooms) == 3 and not refused))
        return PlanAttempt(case, None) if value in refused else real(case, *rest)

    monkeypatch.setattr(flat_plan_cache, "search_flat", planned)
    (option,) = divide(bar({"repeat": 1}, mix=[{**line, "count": line["count"] // 2} for line in BAR["mix"]])).options
    (studio,) = (flat for flat in option.flats if flat.type == "T1")
    assert (
        shapely.hausdorff_distance(*shapely.multipoints([refused[0]]), shapely.multipoints(getattr(studio, moved)))
        > 0.05
    )


def test_a_mix_that_cannot_fit_says_why_and_gives_the_nearest(tmp_path):
    file = written(tmp_path / "building.yaml", bar({"repeat": 1}, mix=[BAR["mix"][0] | {"count": 1}, BAR["mix"][1]]))
    code, output, errors = run("divide", file, "-o", tmp_path / "out", "--effort", "quick", "--plans", 1, "--jobs", 1)
    (reason,) = json.loads((tmp_path / "out" / "building.json").read_text("utf-8"))["reasons"]
    assert (code, reason["kind"]) == (1, "impossible") and "1 T1, 2 T2" in output
    assert "needs at least 200 m², and the plates have 130.8 m²" in errors and "2 T2 (asked: 4)" in errors


def test_a_floor_with_no_access_is_left_empty_and_the_rest_is_divided():
    plate = {"outline": ring(0, 0, 13, 9.6), "common": [ring(5, 0, 8, 9.6)], "stairs": (), "lifts": (), "repeat": 1}
    plate |= {"windows": [*windows(0, 1, 10.5), *windows(9.6, 1.5, 10)], "access": [[[5, 4], [5, 5.1]]], "ducts": ()}
    division = divide(bar(plate, mix="1 T2"))
    assert [reason.message for reason in division.reasons] == ["On level 1, a floor of 48 m² has no access."]
    assert [flat.area for flat in division.options[0].flats] == [48]


def test_a_must_for_flats_that_no_division_meets_is_named(tmp_path):
    rule = {"id": "three-ways", "for": "flat in flats", "require": "flat.aspects >= 3"}
    rules = written(tmp_path / "rules.yaml", {"extends": "default", "constraints": [rule]})
    division = divide(bar({"repeat": 1}, mix=[BAR["mix"][1] | {"count": 2, "area": [60, 70]}]), rules)
    assert division.options == () and division.reasons[0].rules == ("three-ways",)


def test_processes_and_a_cluster_give_what_one_process_does(cluster):
    def flats(division):
        return [(flat.outline, flat.entrance, flat.plan.rooms) for flat in division.options[0].flats]

    assert flats(divide(BAR, jobs=2)) == flats(divide(BAR, scheduler=cluster[0])) == flats(divided_bar())


def test_an_input_is_not_overwritten_and_an_earlier_flat_is_not_removed(tmp_path):
    file = written(tmp_path / "building.json", BAR)
    assert run("divide", file, "-o", tmp_path)[0] == 2
    (earlier := tmp_path / "out" / "option-3" / "9-01").mkdir(parents=True)
    (division := cloison.Division(divided_bar()._outcome)).save(tmp_path / "out")
    assert earlier.exists() and "option-3/9-01" in division.notes[-1]
