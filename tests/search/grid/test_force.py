"""Cuts with force, a module and round dimensions, in finished plans."""

import numpy as np
import pytest
import shapely

from support.command_line import run
from support.samples import EXAMPLES, one_bedroom, quick, rooms_of, rules_file, shape_of, usual_result

pytestmark = pytest.mark.slow

TWO_BEDROOMS = EXAMPLES / "two-bedrooms.yaml"


def cut(force, depth):
    when = "edge on french_window"
    return f"grid: [{{id: band, when: {when}, do: slice parallel to edge at {depth} m through, force: {force}}}]"


def test_no_room_crosses_a_binding_cut(tmp_path):
    (plan,) = quick(TWO_BEDROOMS, rules_file(tmp_path, cut("binding", 6.13))).plans
    line = shapely.LineString([(0, 6.13), (8, 6.13)])
    assert all(line.intersection(shape_of(room).buffer(-0.001)).length < 0.06 for room in plan.rooms)


def test_no_partition_stands_on_a_forbidden_cut(tmp_path):
    (usual,) = usual_result(TWO_BEDROOMS).plans
    depth = min(shape_of(rooms_of(usual, "living")[0]).bounds[1::2], key=lambda y: abs(y - 4.8))

    def along(plan):
        line = shapely.LineString([(1.3, depth), (4.2, depth)])
        return max(line.intersection(shape_of(room).boundary.buffer(0.001)).length for room in plan.rooms)

    assert along(usual) > 1
    assert along(quick(TWO_BEDROOMS, rules_file(tmp_path, cut("forbidden", depth))).plans[0]) < 0.06


def test_a_module_starts_from_its_origin_and_is_checked_on_drawn_plans(tmp_path):
    result = quick(rules=rules_file(tmp_path, "module: {size: 30 cm, origin: [0.13, 0.07]}"))
    corners = np.concatenate([room.polygon[0] for room in result.plans[0].rooms])
    for axis, (origin, walls) in enumerate([(0.13, [0, 7.6, 8]), (0.07, [0, 5.4, 6])]):
        assert abs(corners[:, axis, None] - [*np.arange(origin, 8, 0.3), *walls]).min(1).max() < 1e-3
    (made := usual_result(TWO_BEDROOMS)).save(tmp_path / "free")
    code, _, errors = run(
        "score", TWO_BEDROOMS, tmp_path / "free/result.json", "-o", tmp_path, "--rules", tmp_path / "rules.yaml"
    )
    assert made.plans and code == 1 and "odd wall lines" in errors


@pytest.mark.parametrize("seed", [0, 1])
def test_with_no_module_partitions_stand_at_round_distances(seed):
    case = one_bedroom({"outline": [[0, 0], [8.137, 0], [8.137, 6], [0, 6]], "ducts": []})
    corners = np.concatenate([room.polygon[0] for room in quick(case, seed=seed).plans[0].rooms])
    lines = np.unique(corners[corners < 8.1].round(4))
    assert (abs(lines * 10 - (lines * 10).round()) > 0.01).sum() <= 1 < len(lines) - 2
