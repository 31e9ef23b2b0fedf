"""Plan views of triangle meshes. A mesh is an array of triangles, each three points in space."""

from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, fused, polygons
from cloison.base.tolerances import DRAWN_GRID, DUST, FLUSH, ROUGH

LEAST_TREAD = 0.04


def shadow(mesh: Array) -> Any:
    """The area that a mesh covers, seen from above."""
    flat = shapely.polygons(np.round(mesh[:, :, :2], 6))
    return fused(flat[shapely.area(flat) > DUST], DRAWN_GRID)


def section(mesh: Array, height: float) -> Any:
    """The area where a level plane at some height cuts a mesh."""
    ends = np.stack([mesh, np.roll(mesh, -1, axis=1)], axis=2)
    below = ends[..., 2] < height
    crossing = ends[below[..., 0] != below[..., 1]]
    share = (height - crossing[:, 0, 2]) / (crossing[:, 1, 2] - crossing[:, 0, 2])
    points = crossing[:, 0, :2] + share[:, None] * (crossing[:, 1, :2] - crossing[:, 0, :2])
    if not len(points):
        return shapely.Polygon()
    lines = shapely.union_all(shapely.linestrings(points.reshape(-1, 2, 2)), grid_size=DRAWN_GRID)
    return shapely.simplify(shapely.multipolygons(polygons(shapely.build_area(lines))), FLUSH)


def treads(mesh: Array, low: float, high: float) -> list[Any]:
    """The level surfaces between two heights, lowest first."""
    level = mesh[(np.ptp(mesh[..., 2], axis=1) < ROUGH) & (mesh[:, 0, 2] > low) & (mesh[:, 0, 2] < high)]
    heights = np.round(level[:, 0, 2], 2)
    surfaces = (shadow(level[heights == height]) for height in np.unique(heights))
    return [surface for surface in surfaces if surface.area > LEAST_TREAD]
