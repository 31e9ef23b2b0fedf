import pytest
import shapely

from cloison.pipeline.finishing import finish
from samples import BOXES, draft_of, rules_file, task_for


def fitted(rules=None, boxes=BOXES):
    task = task_for(rules=rules)
    return finish(task, draft_of(task, boxes))


def test_each_closed_room_has_a_door_from_the_hall_and_its_furniture():
    draft = fitted().draft
    assert {door.rooms for door in draft.doors if door.kind == "door"} == {(3, 1), (3, 2)}
    kinds = [{piece.kind for piece in draft.furniture if piece.room == room} for room in range(3)]
    assert kinds[0] >= {"sofa", "table"} and kinds[1] >= {"bed", "wardrobe"} and kinds[2] == {"bath", "basin", "wc"}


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
