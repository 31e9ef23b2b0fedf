import pytest

from benchmarks.envelopes import moved
from cloison.base.geometry import segments
from support.samples import ONE_BEDROOM, one_bedroom, task_for


def storey_of(data):
    return task_for(data).envelope.storeys[0]


def test_a_wall_off_by_a_millimetre_and_doubled_points_are_mended():
    outline = [[0, 0], [4, 0.001], [8, 0], [8, 0], [8.001, 6], [0, 6.001], [0, 0]]
    storey = storey_of(one_bedroom({"outline": outline, "ducts": []}))
    assert len(segments(storey.floor)) == 4
    assert storey.floor.area == pytest.approx(storey.floor.envelope.area) == pytest.approx(48, abs=0.02)


def test_a_duct_across_the_outline_takes_only_what_is_inside():
    storey = storey_of(one_bedroom({"ducts": [[[7.5, 3], [8.5, 3], [8.5, 4], [7.5, 4]]]}))
    assert storey.floor.area == pytest.approx(47.5)


def test_a_window_drawn_in_the_wall_is_brought_to_its_face():
    (window,) = storey_of(one_bedroom({"windows": [{"span": [[1, -0.1], [3, -0.1]]}]})).windows
    assert window.line.bounds == pytest.approx((1, 0, 3, 0))
    assert window.outward == pytest.approx((0, -1))


def test_a_turned_and_distant_case_is_worked_on_upright_near_the_origin():
    storey = storey_of(moved(ONE_BEDROOM, turn=37, shift=(600_000, 600_000)))
    assert storey.floor.bounds == pytest.approx((0, 0, 8, 6), abs=1e-4)


def test_feet_and_square_feet_become_metres():
    floor = {"outline": [[0, 0], [30, 0], [30, 20], [0, 20]], "entrance": [[1, 0], [4, 0]], "windows": [], "ducts": []}
    task = task_for(one_bedroom(floor, units="ft", rooms=[{"type": "living", "area": [500, 600]}]))
    assert task.envelope.area == pytest.approx(55.74, abs=0.01)
    assert task.brief.slots[0].asked == pytest.approx((46.45, 55.74), abs=0.01)


def test_a_window_keeps_its_glass_on_both_sides_of_a_pillar():
    pillar = [[1.9, 0.04], [2.2, 0.04], [2.2, 0.3], [1.9, 0.3]]
    windows = storey_of(one_bedroom({"windows": [{"span": [[1, 0], [3, 0]]}], "walls": [pillar]})).windows
    assert [window.line.length for window in windows] == pytest.approx([0.9, 0.8], abs=0.01)
