"""Random edits by hand: the plan always tiles, locks hold, and undo restores it exactly."""

import json

import pytest
import shapely
import yaml

from benchmarks.envelopes import make_case
from benchmarks.strokes import random_stroke, taken_up
from support.samples import EXAMPLES, chance, task_for, usual_result, written

pytestmark = pytest.mark.slow

CASES = [EXAMPLES / "two-bedrooms.yaml", EXAMPLES / "duplex.yaml", make_case(2)]


def floors(plan):
    return {
        room["id"]: (room["level"], shapely.Polygon(room["polygon"][0], room["polygon"][1:])) for room in plan["rooms"]
    }


@pytest.mark.parametrize("seed", range(len(CASES)))
def test_random_edits(seed, tmp_path):
    case, random = CASES[seed], chance(seed)
    path = written(tmp_path / "flat.yaml", case if isinstance(case, dict) else yaml.safe_load(case.read_text("utf-8")))
    usual_result(case).save(tmp_path / "first")
    boards, run = taken_up(tmp_path, path, tmp_path / "first/result.json")
    file, envelope = tmp_path / "runs" / run / "result.json", task_for(path).envelope
    history = [file.read_bytes()]
    for _ in range(16):
        view, before = boards.view(run, 1), json.loads(history[-1])["plans"][0]
        stroke = random_stroke(view, random)
        if "refused" in boards.change(run, 1, view["revision"], stroke):
            assert file.read_bytes() == history[-1]
            continue
        history += [file.read_bytes()] * (file.read_bytes() != history[-1])
        was, now = floors(before), floors(json.loads(history[-1])["plans"][0])
        for storey in envelope.storeys:
            shapes = [shape for level, shape in now.values() if level == storey.level]
            floor = envelope.frame.shape_outward(storey.floor)
            assert (shapely.union_all(shapes) ^ floor).area < 0.02, stroke
            assert sum(shape.area for shape in shapes) == pytest.approx(floor.area, abs=0.02), stroke
        for name in (room["id"] for room in view["rooms"] if room["locked"]):
            assert (was[name][1] ^ now[name][1]).area < 1e-3, stroke
    assert len(history) > 5
    for earlier in reversed(history[:-1]):
        boards.step(run, -1)
        assert file.read_bytes() == earlier
