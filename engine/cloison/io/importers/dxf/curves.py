"""A drawing's curves as runs of points."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf.entities.boundary_paths import EdgePath, LineEdge, SplineEdge
from ezdxf.math import Vec2

from cloison.base.geometry import Array

CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE"}
FILLS = {"HATCH", "MPOLYGON"}
STEPS_A_SPAN = 12


def curves_of(entity: Any, to_world: Any) -> Iterator[Array]:
    """Yields the curves of a DXF entity as runs of points, in world coordinates."""
    if entity.dxftype() == "SPLINE":
        yield np.array(list(to_world.transform_vertices(_spline_points(entity.construction_tool()))))[:, :2]
    elif entity.dxftype() in FILLS:
        for boundary in (boundary for boundary in entity.paths if isinstance(boundary, EdgePath)):
            boundary.edges = [line for edge in boundary.edges for line in _edge_as_lines_if_spline(edge)]
        yield from (_points(part.transform(to_world)) for path in paths.from_hatch(entity) for part in path.sub_paths())
    elif entity.dxftype() != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline:
        yield _points(paths.make_path(entity).transform(to_world))


def _points(curve: Any) -> Array:
    """A path's points, with its curves flattened into short steps."""
    rough = np.array([(point.x, point.y) for point in curve.control_vertices()]).reshape(-1, 2)
    if curve.has_curves and np.isfinite(rough).all() and 0 < (size := np.ptp(rough, axis=0).max()) < 1e12:
        return np.array([(point.x, point.y) for point in curve.flattening(size / 1500)])
    return rough


def _spline_points(spline: Any) -> list[Any]:
    """A spline's points, span by span, since a repeated knot is a corner, which ezdxf's own paths round off."""
    knots, points = sorted(set(spline.knots()[spline.degree : spline.count + 1])), list[Any]()
    for low, high in pairwise(knots):
        run = list(spline.points(np.linspace(low, high, STEPS_A_SPAN + 1).tolist()))
        chord = run[-1] - run[0]
        straight = all((point - run[0]).cross(chord).magnitude < 1e-4 * chord.magnitude_square for point in run)
        points += ([run[0], run[-1]] if straight else run)[bool(points) :]
    return points


def _edge_as_lines_if_spline(edge: Any) -> Iterator[Any]:
    if not isinstance(edge, SplineEdge) or not edge.control_points:
        yield edge
        return
    for start, end in pairwise(_spline_points(edge.construction_tool())):
        line = LineEdge()
        line.start, line.end = Vec2(start), Vec2(end)
        yield line
