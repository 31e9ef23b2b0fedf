"""Offsets with sharp corners, for the ragged shapes of real drawings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import lengths, polygons, segments

LONGEST_MITRE = 3.0
GRID = 1e-6
"""Overlays on a grid cannot fail."""


def sound(shape: Any) -> Any:
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def _areas(shape: Any) -> Any:
    if shape.geom_type in ("Polygon", "MultiPolygon") and shape.is_valid:
        return shape
    return _floating(shapely.union_all(sound(polygons(shape) or [shapely.Polygon()]), grid_size=GRID))


def offset(shape: Any, distance: float) -> Any:
    """Of the areas of a shape; a negative distance shrinks them."""
    if (whole := _areas(shape)).is_empty or not distance:
        return whole
    # GEOS now and then loses a hole, or returns nothing. Its area then gives it away, and overlay does the job.
    quick = shapely.buffer(whole, distance, join_style="mitre", mitre_limit=LONGEST_MITRE)
    most = whole.length * abs(distance) + shapely.get_num_coordinates(whole) * distance**2
    if quick.is_valid and 0 <= (quick.area - whole.area) * np.sign(distance) <= most:
        return quick
    pieces = [piece for ring in shapely.get_rings(polygons(whole)) for piece in _band(segments(ring), abs(distance))]
    band = shapely.union_all(pieces, grid_size=GRID)
    return _floating((shapely.union if distance > 0 else shapely.difference)(whole, band, grid_size=GRID))


def _floating(shape: Any) -> Any:
    areas = shape if shape.geom_type in ("Polygon", "MultiPolygon") else shapely.MultiPolygon(polygons(shape))
    return shapely.set_precision(areas, 0)


def _band(edges: Any, width: float) -> list[Any]:
    """A strip on each edge, and a wedge in each corner between two strips."""
    start, end = edges[:, 0], edges[:, 1]
    left = (end - start)[:, ::-1] * (-width, width) / lengths(edges)[:, None]
    following = np.roll(left, -1, axis=0)
    strips = np.stack([start, start + left, end + left, end, end - left, start - left], axis=1)
    turn = left[:, 0] * following[:, 1] - left[:, 1] * following[:, 0]
    first, second = (-np.sign(turn)[:, None] * side for side in (left, following))
    mitre = (first + second) / np.maximum(1 + (left * following).sum(1) / width**2, 2 / LONGEST_MITRE**2)[:, None]
    wedges = shapely.convex_hull(shapely.multipoints(np.stack([end, end + first, end + mitre, end + second], axis=1)))
    return [*shapely.polygons(strips), *wedges[shapely.area(wedges) > 0]]


def fused(shapes: Sequence[Any], gap: float) -> Any:
    """The union of shapes whose common edges match only to within `gap`."""
    return sound(shapely.simplify(closed(shapely.GeometryCollection(list(shapes)), 2 * gap), min(gap, 1e-4)))


def closed(shape: Any, gap: float) -> Any:
    """With every gap that is narrower than this filled."""
    whole = _areas(shape)
    return _floating(shapely.union(offset(offset(whole, gap / 2), -gap / 2), whole, grid_size=GRID))


def opened(shape: Any, width: float) -> Any:
    """Without its parts that are narrower than this."""
    whole = _areas(shape)
    return _floating(shapely.intersection(offset(offset(whole, -width / 2), width / 2), whole, grid_size=GRID))


def is_wider(shape: Any, width: float) -> bool:
    return shape.area > width**2 and offset(shape, -width / 2).area > 1e-6
