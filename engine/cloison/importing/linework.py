"""Makes areas, windows and doors of the lines that people draw."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.importing.building import long_axis
from cloison.model.geometry import Array, polygons
from cloison.model.validation import solid

NEARLY = 0.05
"""Ends this close were meant to meet."""


def areas(lines: Sequence[Array], play: float = NEARLY) -> list[Polygon]:
    """Each closed line, and what the loose ones enclose. An area that is drawn twice counts once."""
    rings = [line for line in lines if len(line) > 3 and math.dist(line[0], line[-1]) <= play]
    found = [solid(ring[:-1]) for ring in rings]
    loose = [line for line in lines if not any(line is ring for ring in rings)]
    found += [Polygon(face.exterior) for face in polygons(shapely.polygonize(_joined(loose, play)))] if loose else []
    kept: list[Polygon] = []
    for shape in (shape for shape in found if shape and shape.area > play**2):
        twins = (other for other in kept if abs(other.area - shape.area) < 0.02 * shape.area)
        if not any(other.intersection(shape).area > 0.97 * shape.area for other in twins):
            kept.append(shapely.simplify(shape, play / 25))
    return kept


def _joined(lines: Sequence[Array], play: float) -> Any:
    """The lines, cut where they cross, with their loose ends tied to what is near."""
    drawn = shapely.get_parts(shapely.union_all([LineString(line) for line in lines], grid_size=play / 500))
    ends = shapely.points([line.coords[end] for line in drawn for end in (0, -1)])
    at_end, near = shapely.STRtree(drawn).query(ends, "dwithin", play)
    ties = [shapely.shortest_line(ends[e], drawn[n]) for e, n in zip(at_end, near, strict=True) if e // 2 != n]
    return shapely.get_parts(shapely.union_all([*drawn, *(tie for tie in ties if tie.length)], grid_size=play / 500))


def clusters(lines: Sequence[Array], gap: float) -> list[list[Array]]:
    shapes = np.array([LineString(line) for line in lines], object)
    blobs = polygons(shapely.union_all(shapely.buffer(shapes, gap / 2, quad_segs=1, cap_style="square")))
    # What is drawn inside a frame belongs to it, unless the frame is a whole room's.
    blobs = polygons(
        shapely.union_all([Polygon(b.exterior) if Polygon(b.exterior).area < b.length / 4 else b for b in blobs])
    )
    return [[lines[index] for index in np.flatnonzero(shapely.intersects(blob, shapes)).tolist()] for blob in blobs]


def swing_of(line: Array) -> tuple[Array, Array, Array] | None:
    """The centre and the two ends of a door's arc, if this line is or holds one."""
    steps = np.hypot(*np.diff(line, axis=0).T)
    short = np.flatnonzero(steps < steps.sum() / 8)
    if len(short) < 4:
        return None
    run = max(np.split(short, np.flatnonzero(np.diff(short) > 1) + 1), key=len)
    arc = line[run[0] : run[-1] + 2] - line[0]
    centre = np.linalg.lstsq(np.column_stack([2 * arc, np.ones(len(arc))]), (arc**2).sum(1))[0][:2]
    radii = np.hypot(*(arc - centre).T)
    if (
        len(arc) < 5
        or np.ptp(radii) > 0.03 * radii.mean()
        or not 0.45 < math.dist(arc[0], arc[-1]) / radii.mean() < 1.7
    ):
        return None
    return centre + line[0], arc[0] + line[0], arc[-1] + line[0]


def door_spans(lines: Sequence[Array], walls: Any) -> list[LineString]:
    """Where the doors of a symbol stand when shut: from each arc's centre, along the walls and not along the leaf."""
    swings = [swing for line in lines if (swing := swing_of(line)) and math.dist(swing[0], swing[1]) > 0.35]
    straight = shapely.union_all([LineString(line) for line in lines if not swing_of(line)])

    def unlikeliness(span: LineString) -> float:
        points = shapely.line_interpolate_point(span, [0.3, 0.6, 0.9], normalized=True)
        is_leaf = bool(shapely.dwithin(straight, points, 0.06).all())
        return 0.2 * is_leaf + (0 if walls.is_empty else float(walls.distance(shapely.Point(span.coords[1]))))

    spans = [min((LineString([centre, end]) for end in ends), key=unlikeliness) for centre, *ends in swings]
    if len(spans) == 2 and math.dist(spans[0].coords[1], spans[1].coords[1]) < 0.15:
        return [LineString([spans[0].coords[0], spans[1].coords[0]])]
    return spans or [long_axis(np.concatenate(lines))]
