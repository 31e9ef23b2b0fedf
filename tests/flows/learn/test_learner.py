"""`rules learn`, on plans that a known style has made."""

import json
import re

import pytest
import yaml

from support.command_line import run
from support.samples import one_bedroom, quick, rooms_of, written


def flat(width):
    floor = {"outline": [[0, 0], [width, 0], [width, 6], [0, 6]], "ducts": [[[2.6, 5.6], [3, 5.6], [3, 6], [2.6, 6]]]}
    rooms = [
        {"type": "living", "area": [17, 23], "open_to": ["kitchen"]},
        {"type": "kitchen", "area": [5, 8], "open_to": ["living"]},
        *one_bedroom()["rooms"][1:],
    ]
    return one_bedroom(floor, rooms=rooms)


def office(folder, count):
    folder.mkdir()
    for number in range(count):
        quick(case := flat(8 + 0.15 * number), "traditional").save(folder / "made")
        written(folder / f"flat-{number}.yaml", case)
        (folder / "made" / "result.json").rename(folder / f"flat-{number}.existing.json")
    return folder


@pytest.mark.slow
def test_a_style_is_recovered_on_another_flat(tmp_path):
    code, output, _ = run("rules", "learn", office(tmp_path / "office", 6), "-o", rules := tmp_path / "ours.yaml")
    learnt = yaml.safe_load(rules.read_text("utf-8"))
    assert code == 0 and "When held back" in output and run("check", rules)[0] == 0
    assert learnt["types"]["kitchen"]["open_to"] == [] and len(rules.read_text("utf-8").splitlines()) < 170
    page = (tmp_path / "ours.html").read_text("utf-8")
    for habit in (rule for rule in learnt["constraints"] if "require" in rule):
        assert re.search(r": \d+ of \d+\.$", habit["because"]) and habit["id"] in page
    (plan,) = quick(flat(8.5), rules).plans
    (kitchen,), (living,) = rooms_of(plan, "kitchen"), rooms_of(plan, "living")
    assert "opening" not in {door.kind for door in plan.doors if {kitchen.id, living.id} & {*door.rooms}}


@pytest.mark.slow
def test_too_few_plans_leave_the_base_and_an_earlier_file_is_kept(tmp_path):
    rules = written(tmp_path / "ours.yaml", "extends: default  # hers\n")
    code, output, _ = run("rules", "learn", office(tmp_path / "office", 1), "-o", rules)
    assert code == 0 and "too few" in output
    assert yaml.safe_load(rules.read_text("utf-8")) == {"format": 1, "name": "ours", "extends": "default"}
    assert "hers" in (tmp_path / "ours.yaml.1.bak").read_text("utf-8")


@pytest.mark.parametrize(
    ("plan", "said"), [(None, "no case with a drawn plan"), ({"plans": [{}]}, "a.existing.json:1:")]
)
def test_a_folder_with_no_sound_plan_is_refused(tmp_path, plan, said):
    written(tmp_path / "a.yaml", one_bedroom())
    if plan:
        written(tmp_path / "a.existing.json", json.dumps(plan))
    code, _, errors = run("rules", "learn", tmp_path, "-o", tmp_path / "out" / "ours.yaml")
    assert code == 2 and said in errors and not (tmp_path / "out").exists()
