import pytest

from benchmarks.envelopes import make_case
from cloison.assess.proofs.clashes import smallest_clash
from support.samples import ONE_BEDROOM, one_bedroom, quick, rules_file, task_for

SMALL_BEDROOMS = [{"type": "living", "area": 15}, {"type": "bedroom", "area": 8, "count": 3}]


def rule(name, subjects, text, more=""):
    return f"  - id: {name}\n    for: {subjects}\n    require: {text}\n" + (f"    {more}\n" if more else "")


def test_too_few_windows_are_counted():
    result = quick(one_bedroom(rooms=SMALL_BEDROOMS))
    (reason,) = result.reasons
    assert not result.plans and reason.kind == "impossible"
    assert set(reason.rules) == {"living-window", "bedroom-window", "whole-windows"}
    assert set(reason.rooms) == {"living-1", "bedroom-1", "bedroom-2", "bedroom-3"}
    assert "4 rooms need a window, and this flat has 3." in reason.message


def test_too_little_floor_is_counted():
    (reason,) = quick(one_bedroom(rooms=[{"type": "living", "area": 60}, {"type": "bedroom", "area": 20}])).reasons
    assert (reason.kind, reason.rules) == ("impossible", ("least-area",)) and "47.8 m²" in reason.message


@pytest.mark.parametrize(
    ("rules", "clash"),
    [
        (rule("a", "room in bedroom", "room.width >= 7 m"), {"a"}),
        (rule("a", "room in bedroom", "faces(room, north)"), {"a"}),
        (rule("a", "room in bedroom", "room.glazing >= 9 m2"), {"a"}),
        (rule("a", "room in bedroom", "count(toilet) > 0"), {"a"}),
        (
            rule("a", "room in bedroom", "room.width >= 4 m") + rule("b", "room in bedroom", "room.area <= 12 m2"),
            {"a", "b"},
        ),
        (
            rule("a", "x in bedroom, y in living", "adjacent(x, y)")
            + rule("b", "x in living, y in bedroom", "not adjacent(x, y)"),
            {"a", "b"},
        ),
    ],
)
def test_the_smallest_clash_is_named(tmp_path, rules, clash):
    task = task_for(rules=rules_file(tmp_path, "constraints:\n" + rules))
    assert {clause.rule.id for clause in smallest_clash(task)} == clash


@pytest.mark.parametrize("seed", range(9))
def test_counting_refuses_no_ordinary_case(seed):
    assert smallest_clash(task_for(make_case(seed))) == []


@pytest.mark.slow
def test_a_failed_search_is_never_called_impossible(tmp_path):
    result = quick(
        rules=rules_file(tmp_path, "constraints:\n" + rule("triangle", "room in bedroom", "room.corners == 3"))
    )
    (reason,) = result.reasons
    assert (reason.kind, reason.rules, reason.rooms) == ("effort", ("triangle",), ("bedroom-1",))
    assert "ran out of effort" in reason.message and "impossible" not in reason.message


def test_rules_are_given_up_in_their_order_and_the_plan_says_which(tmp_path):
    rules = rule("large", "room in bedroom", "room.area >= 15 m2", "relax: 2")
    rules += rule("small", "room in bedroom", "room.area <= 12 m2", "relax: 1")
    rules += rule("harmless", "room in living", "room.area >= 15 m2", "relax: 1")
    result = quick(ONE_BEDROOM, rules_file(tmp_path, "constraints:\n" + rules))
    assert result.plans[0].relaxed == ("small",) and not result.reasons
    result.save(tmp_path)
    assert "This plan gives up: small." in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_size_that_the_catalog_has_in_another_unit_is_not_taken_for_impossible(tmp_path):
    assert quick(
        rules=rules_file(tmp_path, "constraints: [{id: wide, for: p in bed, require: p.width >= 140 cm}]")
    ).plans


def test_a_size_that_the_catalog_lacks_is_proven_impossible(tmp_path):
    result = quick(rules=rules_file(tmp_path, "constraints: [{id: wide, for: p in bed, require: p.width >= 2.2 m}]"))
    (reason,) = result.reasons
    assert (reason.kind, reason.rules) == ("impossible", ("wide",)) and "such a size in the catalog" in reason.message
