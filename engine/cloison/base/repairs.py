"""Geometry that holds on empty, invalid and ragged shapes, such as those of real drawings.

`offset`, `welded`, `opened` and `closed` check their work and round to a grid. So they are slower than `grown`, `fused`
and `there_and_back`, and differ in their last bits, which plans rest on.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import grown, left_of, lengths, polygons, segments
from cloison.base.tolerances import JOG, ON_EDGE, OVERLAY_GRID, SAME_AREA, SNAP, STRAIGHT_ON, WOBBLE

LONGEST_MITRE = 3.0


def sound(shape: Any) -> Any:
    """One shape, or each of many, made valid. What has collapsed to a line is dropped."""
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def solid(points: Any) -> Polygon | None:
    """The polygon that a ring means, less its hairline spikes and loops. None if it means no single polygon."""
    shape = Polygon(points)
    parts = polygons(shape if shape.is_valid else shapely.make_valid(shape))
    if not parts or any(not grown(part, -SNAP).is_empty for part in parts[1:]):
        return None
    return parts[0]


def _valid_polygons(shape: Any) -> Any:
    if shape.geom_type in ("Polygon", "MultiPolygon") and shape.is_valid:
        return shape
    return _unrounded(shapely.union_all(sound(polygons(shape) or [Polygon()]), grid_size=OVERLAY_GRID))


def offset(shape: Any, distance: float) -> Any:
    """The areas of a shape, offset with sharp corners. A negative distance shrinks them."""
    if (whole := _valid_polygons(shape)).is_empty or not distance:
        return whole
    # GEOS now and then loses a hole, or returns nothing. Its area then gives it away, and overlay does the job.
    quick = grown(whole, distance, LONGEST_MITRE)
    most = whole.length * abs(distance) + shapely.get_num_coordinates(whole) * distance**2
    if quick.is_valid and 0 <= (quick.area - whole.area) * np.sign(distance) <= most:
        return quick
    pieces = [piece for ring in shapely.get_rings(polygons(whole)) for piece in _band(segments(ring), abs(distance))]
    band = shapely.union_all(pieces, grid_size=OVERLAY_GRID)
    return _unrounded((shapely.union if distance > 0 else shapely.difference)(whole, band, grid_size=OVERLAY_GRID))


def _unrounded(shape: Any) -> Any:
    """The polygons of an overlay's result, freed from the grid that it rounded to."""
    areas = shape if shape.geom_type in ("Polygon", "MultiPolygon") else shapely.MultiPolygon(polygons(shape))
    return shapely.set_precision(areas, 0)


def _band(edges: Any, width: float) -> list[Any]:
    """A strip on each edge, and a wedge in each corner between two strips."""
    start, end = edges[:, 0], edges[:, 1]
    left = left_of(end - start) * width / lengths(edges)[:, None]
    following = np.roll(left, -1, axis=0)
    strips = np.stack([start, start + left, end + left, end, end - left, start - left], axis=1)
    turn = left[:, 0] * following[:, 1] - left[:, 1] * following[:, 0]
    first, second = (-np.sign(turn)[:, None] * side for side in (left, following))
    mitre = (first + second) / np.maximum(1 + (left * following).sum(1) / width**2, 2 / LONGEST_MITRE**2)[:, None]
    wedges = shapely.convex_hull(shapely.multipoints(np.stack([end, end + first, end + mitre, end + second], axis=1)))
    return [*shapely.polygons(strips), *wedges[shapely.area(wedges) > 0]]


def welded(shapes: Sequence[Any], gap: float) -> Any:
    """The union of shapes whose common edges match only to within `gap`."""
    return sound(shapely.simplify(closed(shapely.GeometryCollection(list(shapes)), 2 * gap), min(gap, ON_EDGE)))


def closed(shape: Any, gap: float) -> Any:
    """The shape with every gap that is narrower than this filled."""
    whole = _valid_polygons(shape)
    return _unrounded(shapely.union(offset(offset(whole, gap / 2), -gap / 2), whole, grid_size=OVERLAY_GRID))


def opened(shape: Any, width: float) -> Any:
    """The shape without its parts that are narrower than this."""
    whole = _valid_polygons(shape)
    return _unrounded(shapely.intersection(offset(offset(whole, -width / 2), width / 2), whole, grid_size=OVERLAY_GRID))


def is_wider(shape: Any, width: float) -> bool:
    """Whether some part of a shape is wider than this."""
    return shape.area > width**2 and offset(shape, -width / 2).area > SAME_AREA


def without_jogs(shape: Polygon) -> Polygon:
    """The polygon less its steps of under `JOG`: the shorter part of a wall moves into line with the longer."""
    points = np.array(shapely.simplify(Polygon(shape.exterior), WOBBLE).exterior.coords[:-1])
    while len(points) > 5:
        steps = np.roll(points, -1, axis=0) - points
        length = np.hypot(*steps.T)
        before, after = (np.roll(steps / length[:, None], shift, axis=0) for shift in (1, -1))
        jogs = (length < JOG) & ((before * after).sum(1) > STRAIGHT_ON) & (abs((steps * before).sum(1)) < 0.8 * length)
        if not jogs.any():
            break
        jog = int(np.where(jogs, np.minimum(np.roll(length, 1), np.roll(length, -1)), np.inf).argmin())
        points, aside = np.roll(points, 1 - jog, axis=0), steps[jog] - before[jog] * (steps[jog] @ before[jog])
        if length[jog - 1] < length[(jog + 1) % len(length)]:
            points[0] += aside
        else:
            points[3] -= aside
        straightened = shapely.simplify(Polygon(np.delete(points, [1, 2], axis=0)), WOBBLE)
        points = np.array(straightened.exterior.coords[:-1])
    found = polygons(shapely.make_valid(Polygon(points)))
    holes = shapely.union_all([Polygon(ring) for ring in shape.interiors])
    return polygons(found[0].difference(holes))[0] if found else shape
