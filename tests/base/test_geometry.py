"""Properties of the geometry helpers, on seeded shapes: plain, ragged, invalid and empty."""

import numpy as np
import pytest
import shapely
from shapely import LineString, Polygon

from cloison.base import geometry, repairs
from cloison.base.geometry import directions, grown, left_of, lengths, segments, there_and_back
from cloison.base.repairs import closed, is_wider, offset, opened, sound, welded

SEEDS = range(12)
EMPTY = [Polygon(), shapely.GeometryCollection(), shapely.MultiPolygon()]
NO_AREAS = [*EMPTY, LineString([(0, 0), (1, 1)]), Polygon([(0, 0), (1, 0), (2, 0)])]


def plain(seed):
    """Overlapping boxes, turned."""
    random = np.random.default_rng(seed)
    corners = random.integers(0, 8, (2, 5)) / 2
    boxes = shapely.box(*corners, *(corners + random.integers(3, 7, (2, 5)) / 2))
    return geometry.Frame(random.uniform(0, 3)).shape_outward(shapely.union_all(boxes))


def ragged(seed):
    """With many points that stray by a hair, a ring that crosses itself, and a line."""
    random = np.random.default_rng(seed)
    shaky = shapely.transform(shapely.segmentize(plain(seed), 0.3), lambda p: p + 1e-4 * np.sin(1e4 * p[:, ::-1]))
    return shapely.GeometryCollection([shaky, Polygon(random.uniform(0, 4, (6, 2))), LineString([(0, 0), (9, 9)])])


def covers(outer, inner):
    return inner.difference(outer).area < 1e-3


@pytest.mark.parametrize("seed", SEEDS)
def test_repairs_of_a_ragged_shape_are_valid_and_nest(seed):
    shape = ragged(seed)
    whole = offset(shape, 0)
    nested = [offset(shape, -0.3), opened(shape, 0.4), whole, closed(shape, 0.4)]
    assert all(found.is_valid and found.area for found in nested)
    assert all(map(covers, nested[1:], nested)) and covers(offset(shape, 0.3), whole)
    assert welded(shape.geoms, 1e-3).symmetric_difference(whole).area < 0.02


@pytest.mark.parametrize("seed", SEEDS)
def test_the_quick_and_the_checked_helpers_agree_on_a_plain_shape(seed):
    shape = plain(seed)
    pairs = [
        (grown(shape, 0.1), offset(shape, 0.1)),
        (there_and_back(shape, -0.3), opened(shape, 0.6)),
        (there_and_back(shape, 0.3), closed(shape, 0.6)),
        (geometry.fused([shape], 0.01), welded([shape], 0.01)),
    ]
    assert all(covers(quick, checked) and covers(checked, quick) for quick, checked in pairs)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("distance", [-0.1, 0.1])
def test_an_offset_that_geos_loses_is_made_by_overlay(seed, distance, monkeypatch):
    wanted = grown(shape := plain(seed), distance)
    monkeypatch.setattr(repairs, "grown", lambda *_: Polygon())
    assert offset(shape, distance).symmetric_difference(wanted).area < 1e-3


@pytest.mark.parametrize("shape", NO_AREAS)
def test_what_has_no_area_gives_an_empty_shape(shape):
    found = [offset(shape, 1), offset(shape, -1), opened(shape, 1), closed(shape, 1), welded([shape], 0.1)]
    assert all(own.is_empty for own in found) and not is_wider(shape, 0.1)
    assert geometry.share_under(shape, shapely.box(0, 0, 1, 1)) == 0 and geometry.largest(sound(shape), None) is None


@pytest.mark.parametrize("shape", EMPTY)
def test_the_quick_helpers_take_empty_shapes(shape):
    found = [grown(shape, 1), there_and_back(shape, -1), geometry.fused([shape]), geometry.union([])]
    assert all(own.is_empty for own in found) and not len(segments(shape)) and not len(geometry.rings_of(shape))


@pytest.mark.parametrize("join", [geometry.fused, welded])
def test_a_hairline_is_closed_and_a_gap_is_not(join):
    left = shapely.box(0, 0, 1, 1)
    counts = [len(geometry.polygons(join([left, shapely.box(x, 0, 2, 1)], 0.01))) for x in (1.005, 1.05)]
    assert counts == [1, 2]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_inside_lies_left_of_each_edge(seed):
    edges = segments(shape := plain(seed).reverse())
    assert np.hypot(*directions(edges).T) == pytest.approx(1)
    for edge, length in zip(edges, lengths(edges), strict=True):
        middle, along, left = geometry.span_axes(LineString(edge))
        assert geometry.points_along(edge, [0, length / 2, length]) == pytest.approx(np.insert(edge, 1, middle, 0))
        assert geometry.span_of(geometry.line_through(middle, along, length / 2)) == pytest.approx(edge)
        assert geometry.share_under(geometry.swept(edge, 0.01 * left), shape) == pytest.approx(1, abs=1e-4)


def test_an_edge_with_no_length_has_no_direction():
    assert not left_of(directions(np.ones((3, 2, 2)))).any()


def test_the_long_axis_of_a_box_and_of_a_line():
    box, line = shapely.get_coordinates(shapely.box(0, 0, 4, 1)), np.array([[0.0, 0], [1, 1], [3, 3]])
    assert geometry.long_axis(box).equals(LineString([(0, 0.5), (4, 0.5)]))
    assert geometry.long_axis(line).length == pytest.approx(18**0.5)


def test_a_ring_loses_its_spike_and_its_jog_but_not_a_second_loop():
    assert repairs.solid([(0, 0), (2, 0), (5, 0), (2, 0), (2, 2), (0, 2)]).area == 4
    assert repairs.solid([(0, 0), (2, 2), (2, 0), (0, 2)]) is None
    jogged = Polygon([(0, 0), (3, 0), (3, 0.03), (4, 0.03), (4, 2), (0, 2)])
    assert repairs.without_jogs(jogged).equals(shapely.box(0, 0, 4, 2))
