import json

import pytest
import shapely

from support.command_line import run
from support.samples import EXAMPLES, ROOT, draft_of, one_bedroom, rules_file, task_for, usual_result, written

SHARED = ROOT.parent / "shared"


def drawn_rooms():
    draft = draft_of(task_for())
    rings = [shapely.get_coordinates(shape).tolist() for shape in draft.shapes]
    return [{"type": slot.type, "polygon": [ring]} for slot, ring in zip(draft.brief.slots, rings, strict=True)]


def score(folder, plan, *options):
    result = written(folder / "drawn.json", json.dumps({"plans": [plan]}))
    code, _, errors = run("score", written(folder / "case.yaml", one_bedroom()), result, "-o", folder / "out", *options)
    saved = folder / "out" / "result.json"
    return code, json.loads(saved.read_text(encoding="utf-8")) if saved.exists() else None, errors


def test_types_and_polygons_are_enough(tmp_path):
    code, result, _ = score(tmp_path, {"rooms": drawn_rooms()[::-1]})
    (plan,) = result["plans"]
    assert code == 0 and plan["score"] > 95 and [room["brief"] for room in plan["rooms"]] == [[], [2], [1], [0]]


def test_a_broken_rule_exits_1_with_what_was_measured_and_required(tmp_path):
    rules = rules_file(tmp_path, "constraints: [{id: wide, for: room in bedroom, require: room.width >= 3.5 m}]")
    code, result, errors = score(tmp_path, {"rooms": drawn_rooms()}, "--rules", rules)
    assert code == 1 and "bedroom is 3.4 m, and has to be at least 3.5 m.\n  Rules at stake: wide" in errors
    assert [reason["rules"] for reason in result["reasons"]] == [["wide"]]


def test_an_absent_room_and_the_gap_that_it_leaves_are_faults(tmp_path):
    living, _, *others = drawn_rooms()
    code, result, _ = score(tmp_path, {"rooms": [living, *others]})
    assert code == 1 and [reason["rules"] for reason in result["reasons"]] == [["tiling"], ["brief-rooms"]]


def test_given_doors_are_the_ones_judged(tmp_path):
    doors = [
        {"rooms": ["entrance-1", "living-1"], "span": [[3.4, 4.5], [3.4, 5.5]], "kind": "opening"},
        {"rooms": ["living-1", "bedroom-1"], "span": [[4.6, 1], [4.6, 1.8]]},
    ]
    code, result, _ = score(tmp_path, {"rooms": drawn_rooms(), "doors": doors})
    assert code == 1 and {(*r["rules"], *r["rooms"]) for r in result["reasons"]} == {("reachable", "bathroom-1")}


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"type": "livng"}, "`living`"),
        ({"level": 3}, "no level 3"),
        ({"brief": [7]}, "no free position 7"),
        ({"polygon": [[[0, 0], [4600, 0], [4600, 4000]]]}, "outside the envelope"),
        ({"polygon": [[[0, 0], [4, 4], [4, 0], [0, 4]]]}, "no single polygon"),
    ],
)
def test_a_bad_plan_is_refused_at_its_place(tmp_path, change, said):
    first, *others = drawn_rooms()
    code, result, errors = score(tmp_path, {"rooms": [{**first, **change}, *others]})
    assert (code, result) == (2, None) and said in errors and "drawn.json:1:" in errors


@pytest.mark.slow
def test_a_generated_plan_gets_its_own_score_again_and_is_not_overwritten(tmp_path):
    made = usual_result(EXAMPLES / "duplex.yaml")
    made.save(tmp_path)
    command = ("score", EXAMPLES / "duplex.yaml", tmp_path / "result.json", "-o")
    assert run(*command, tmp_path)[0] == 2
    assert run(*command, tmp_path / "out")[:2] == (
        0,
        f"Plan 1: score {made.plans[0].score}\nReport: {tmp_path / 'out' / 'report.html'}\n",
    )


@pytest.mark.skipif(not SHARED.is_dir(), reason="the architect's plan is not beside this checkout")
def test_an_architects_plan_scores_well(tmp_path):
    drawn = SHARED / "baseline" / "architect" / "habx-arch001" / "result.json"
    assert run("score", SHARED / "cases" / "habx-arch001.yaml", drawn, "-o", tmp_path)[0] == 0
    assert json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))["plans"][0]["score"] >= 75
