"""Files saved with the first release still open, whole."""

import json
from pathlib import Path

import pytest

from support.command_line import run
from support.samples import quick

FROZEN = Path(__file__).with_name("format-1")


def test_the_case_and_the_rule_set_still_give_plans():
    (plan,) = quick(FROZEN / "case.yaml", FROZEN / "rules.yaml").plans
    assert [room.type for room in plan.rooms if room.brief] == ["living", "kitchen", "guest_room", "bathroom"]
    assert {"wide", "bright", "near", "kitchen-beside-living"} <= {c.rule for c in plan.checks if c.status == "pass"}


def test_the_result_is_still_read_and_its_keys_are_still_written(tmp_path):
    assert (
        run("score", FROZEN / "case.yaml", FROZEN / "result.json", "--rules", FROZEN / "rules.yaml", "-o", tmp_path)[0]
        == 0
    )
    old, new = (
        json.loads((folder / "result.json").read_text(encoding="utf-8"))["plans"][0] for folder in (FROZEN, tmp_path)
    )
    assert set(old) <= set(new)
    assert [room["area"] for room in new["rooms"]] == pytest.approx([room["area"] for room in old["rooms"]], abs=0.01)
    for key in ("rooms", "doors", "furniture", "checks"):
        assert set(old[key][0]) <= set(new[key][0])
    for key, kept in (
        ("rooms", ("id", "type", "name", "brief", "level")),
        ("doors", ("rooms", "kind", "hinge", "swings_into")),
    ):
        assert sorted(str([item[k] for k in kept]) for item in old[key]) == sorted(
            str([item[k] for k in kept]) for item in new[key]
        )
