"""A common stair starts at its landing, and is two flights and a half landing."""

import math
import random

import numpy as np
import pytest
import shapely
from shapely import LineString, Point, box

from cloison.base.geometry import Frame
from cloison.built.stairwells import common_stair
from cloison.language.load.loader import load_rules

SIZES = load_rules("default").construction
WELL, LANDING, BESIDE = box(0, 0, 2.6, 5), box(-1, -2, 5, 0), box(2.6, 1.5, 4.5, 5)


def ends(stair):
    return Point(stair.line.coords[0]), Point(stair.line.coords[-1])


def assert_doubles_back(stair):
    half_landing = max(stair.steps, key=shapely.area)
    assert stair.steps.index(half_landing) == len(stair.steps) // 2 and len(stair.risers) == len(stair.steps) + 1
    assert shapely.union_all(stair.steps).area == pytest.approx(shapely.area(stair.steps).sum(), abs=1e-6)
    assert stair.outline.buffer(0.03).contains(shapely.MultiPolygon(stair.steps).convex_hull)
    assert all(stair.line.intersects(step) for step in stair.steps)


@pytest.mark.parametrize("seed", range(12))
def test_it_starts_at_the_landing_though_another_common_part_lies_along_it(seed):
    chance = random.Random(seed)
    frame = Frame(chance.uniform(0, 2 * math.pi), (chance.uniform(-50, 50), chance.uniform(-50, 50)))
    width, depth = chance.uniform(2, 3.2), chance.uniform(4.2, 6)
    well, landing, beside = frame.shape_outward([box(0, 0, width, depth), LANDING, box(width, 1.5, 5, depth)])
    stair = common_stair(well, landing | beside, [], SIZES)
    assert_doubles_back(stair)
    (_, first), (_, last) = frame.inward(np.array(stair.line.coords)[[0, -1]])
    assert first == pytest.approx(last) and first < depth / 2
    assert frame.shape_inward(max(stair.steps, key=shapely.area)).bounds[3] == pytest.approx(depth, abs=0.01)
    assert 0.15 < SIZES.storey_height / len(stair.risers) <= SIZES.riser + 1e-9


def test_one_that_is_entered_from_its_side_keeps_a_landing_there():
    stair = common_stair(WELL, box(2.6, 3.6, 4.5, 5), [], SIZES)
    assert_doubles_back(stair)
    assert stair.footprint.bounds[3] <= 5 - SIZES.stair_landing + 1e-6 and min(end.y for end in ends(stair)) > 2.5


def test_a_front_door_on_the_stairwell_has_floor_before_it():
    door = LineString([(-0.2, 0.2), (-0.2, 1.1)])
    stair = common_stair(box(0, 0, 2.6, 6.5), shapely.Polygon(), [door], SIZES)
    assert_doubles_back(stair)
    assert stair.footprint.bounds[1] > 1.1 and ends(stair)[0].y < 3.5


def test_a_narrow_one_is_one_flight_and_a_round_one_winds():
    straight = common_stair(box(0, 0, 1.1, 4.6), LANDING, [], SIZES)
    assert [round(end.y) for end in ends(straight)] == [0, 4] and len(straight.risers) == 16
    round_well = Point(1, 1.4).buffer(1.4).difference(Point(1, 1.4).buffer(0.4))
    winding = common_stair(round_well, LANDING, [], SIZES)
    assert ends(winding)[0].y < 0.5 and len(winding.steps) > 8
