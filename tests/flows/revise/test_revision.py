"""`revise` changes as little as it must."""

import json

import pytest
import shapely

import cloison
from support.command_line import run
from support.samples import EXAMPLES, one_bedroom, quick, rules_file, shape_of, usual_result, written

FLAT = EXAMPLES / "two-bedrooms.yaml"


@pytest.fixture(scope="module")
def first():
    return usual_result(FLAT)


def floors(result, number=0):
    return {room.id: shape_of(room) for room in result.plans[number].rooms}


def unchanged(before, after):
    return {name for name, shape in before.items() if name in after and (shape ^ after[name]).area < 1e-3}


def kept_share(before, after):
    return sum((shape & after[name]).area for name, shape in before.items() if name in after) / sum(
        shape.area for shape in before.values()
    )


def flat_with(change):
    data = cloison.load_case(FLAT).model_dump(by_alias=True, mode="json")
    change(data)
    return cloison.Case.model_validate(data)


@pytest.mark.slow
def test_with_nothing_asked_the_plan_comes_back_and_its_variants_are_near(first):
    again = cloison.revise(FLAT, first, plans=2)
    assert unchanged(floors(first), floors(again)) == {*floors(first)}
    assert (again.plans[0].doors, again.plans[0].furniture) == (first.plans[0].doors, first.plans[0].furniture)
    assert 0.5 < kept_share(floors(first), floors(again, 1)) < 0.99


def test_a_room_grows_beside_a_kept_one(first):
    was = floors(first)
    least = was["bedroom-2"].area + 1.2
    larger = flat_with(lambda case: case["rooms"][3].update(area=[least, least + 1]))
    revised = cloison.revise(larger, first, plans=1, keep=["bathroom-1"])
    now = floors(revised)
    assert now["bedroom-2"].area > 0.99 * least and "bathroom-1" in unchanged(was, now) and kept_share(was, now) > 0.9
    assert {(r.id, r.name) for r in revised.plans[0].rooms} == {(r.id, r.name) for r in first.plans[0].rooms}
    assert any("Bedroom 2 goes from" in line for line in revised.plans[0].changes)


def test_two_rooms_swap_from_the_command_line(first, tmp_path):
    first.save(tmp_path / "first")
    swap = ("--swap", "bedroom-1", "bedroom-2")
    assert run("revise", FLAT, tmp_path / "first/result.json", "-o", tmp_path, "--plans", 1, *swap)[0] == 0
    (plan,) = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))["plans"]
    now = {room["id"]: shapely.Polygon(room["polygon"][0]) for room in plan["rooms"]}
    assert now["bedroom-1"].contains(floors(first)["bedroom-2"].centroid)
    assert "Main bedroom has moved" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_room_whose_type_is_changed_gets_it(first):
    revised = cloison.revise(flat_with(lambda case: case["rooms"][3].update(type="office")), first, plans=1)
    assert floors(revised)["office-1"].contains(floors(first)["bedroom-2"].centroid)


@pytest.mark.slow
@pytest.mark.parametrize("more", [0.4, 0.1])
def test_an_edited_envelope_is_tiled_again(first, more):
    def widen(case):
        floor = case["floors"][0]
        floor["outline"] = [[x, y + more * (y > 9)] for x, y in floor["outline"]]
        for window in floor["windows"]:
            window["span"] = [[x, y + more * (y > 9)] for x, y in window["span"]]

    was, now = floors(first), floors(cloison.revise(flat_with(widen), first, plans=1))
    assert sum(s.area for s in now.values()) == pytest.approx(sum(s.area for s in was.values()) + more * 7.6, abs=0.01)
    assert kept_share(was, now) > 0.9


@pytest.mark.slow
def test_a_wish_that_a_kept_room_blocks_names_it(first, tmp_path):
    least = floors(first)["bathroom-1"].area + 0.5
    rules = rules_file(tmp_path, f"constraints: [{{id: big, for: r in bathroom, require: r.area >= {least:.2f} m2}}]")
    revised = cloison.revise(FLAT, first, rules, plans=1, keep="bathroom-1")
    assert not revised.plans and "big" in revised.reasons[0].rules
    assert "need not be kept" in revised.reasons[0].message and "bathroom-1" in revised.reasons[0].rooms


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--keep", "bathrom-1"), "bathroom-1"),
        (("--plan", 4), "there is no plan 4"),
        (("--swap", "bedroom-1", "bedroom-1"), "two different rooms"),
        (("--keep", "bedroom-1", "--swap", "bedroom-1", "bedroom-2"), "is kept where it is"),
    ],
)
def test_a_wrong_wish_is_refused(first, tmp_path, options, said):
    first.save(tmp_path)
    code, _, errors = run("revise", FLAT, tmp_path / "result.json", "-o", tmp_path / "out", *options)
    assert code == 2 and said in errors


STANDING = [
    {"span": [[4.6, 0], [4.6, 4]], "thickness": 0.15},
    {"span": [[3.4, 4], [8, 4]], "doors": [{"span": [[4.7, 4], [5.5, 4]]}]},
    {"span": [[5.6, 4], [5.6, 6]]},
    {"span": [[3.4, 4], [3.4, 6]]},
]


def metres(plan):
    return {s: sum(work.length for work in plan.works if work.status == s) for s in ("kept", "demolished", "new")}


def test_standing_partitions_come_back_with_their_doors():
    (plan,) = quick(one_bedroom({"partitions": STANDING})).plans
    assert metres(plan) == pytest.approx({"kept": 12.6, "demolished": 0, "new": 0}, abs=0.01)
    assert [[4.7, 4], [5.5, 4]] in [sorted(map(list, door.span)) for door in plan.doors]


@pytest.mark.slow
def test_a_partition_to_keep_stays_in_the_way_and_the_exports_tell_the_works(tmp_path):
    awkward = {"span": [[3.6, 0], [3.6, 2.5]]}
    free, held = (quick(one_bedroom({"partitions": [*STANDING, awkward | {"keep": keep}]})) for keep in (False, True))
    line = shapely.LineString(awkward["span"]).buffer(0.01)
    for result, status in ((free, "demolished"), (held, "kept")):
        assert {w.status for w in result.plans[0].works if line.contains(shapely.LineString(w.span))} == {status}
    free.save(tmp_path, export=["dxf", "geojson", "ifc"])
    for name in ("plan-1.dxf", "plan-1.geojson", "plan-1.ifc", "report.html"):
        assert "demoli" in (tmp_path / name).read_text(encoding="utf-8").lower(), name


def test_rules_can_forbid_demolition(tmp_path):
    case = written(tmp_path / "flat.yaml", one_bedroom({"partitions": [*STANDING, {"span": [[3.6, 0], [3.6, 2.5]]}]}))
    rules = rules_file(tmp_path, "constraints: [{id: no-dust, require: dwelling.demolished <= 0.1 m}]")
    assert metres(quick(case, rules).plans[0])["demolished"] <= 0.1
