"""Plane geometry for mending what people draw."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import Array, polygons, segments
from cloison.io.importers.offsets import is_wider, offset, sound

JOG = 0.055
"""Steps in a wall that are smaller than this, as at window frames, are smoothed away."""
NARROWEST_FLOOR = 0.45


def axes(span: LineString) -> tuple[Array, Array, Array]:
    """Its middle, the direction along it, and that to its left."""
    start, end = shapely.get_coordinates(span)[[0, -1]]
    along = (end - start) / np.hypot(*(end - start))
    return (start + end) / 2, along, np.array([-along[1], along[0]])


def share_under(shape: Any, cover: Any) -> float:
    return float(shape.intersection(cover).area / shape.area) if shape.area else 0.0


def long_axis(points: Array) -> LineString:
    """The middle line of the smallest rectangle around some points."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points - points[0]))) + points[0]
    if len(corners) < 5:
        return LineString(corners[[0, -1]])
    a, b, c, d = (
        corners[:4] if np.hypot(*(corners[1] - corners[0])) < np.hypot(*(corners[2] - corners[1])) else corners[1:]
    )
    return LineString([(a + b) / 2, (c + d) / 2])


def enclosed(walls: Any, play: float = 0.02) -> list[Polygon]:
    """The floors that some walls shut in. The cavity of a thick wall may be among them."""
    lines = [part for part in shapely.get_parts(shapely.get_parts(walls)) if not part.area]
    strips = shapely.buffer(shapely.linestrings(segments(lines)), play, cap_style="square")
    solid = shapely.union_all([*strips, *(offset(area, play) for area in polygons(walls))])
    holes = [Polygon(ring) for part in polygons(solid) for ring in part.interiors]
    floors = polygons(shapely.union_all(sound(holes)).difference(solid))
    return [polygons(offset(floor, play))[0] for floor in floors if is_wider(floor, NARROWEST_FLOOR - 2 * play)]


def without_jogs(shape: Polygon) -> Polygon:
    """Where a wall steps by less than `JOG`, its shorter part moves into line with the longer."""
    points = np.array(shapely.simplify(Polygon(shape.exterior), 0.003).exterior.coords[:-1])
    while len(points) > 5:
        steps = np.roll(points, -1, axis=0) - points
        length = np.hypot(*steps.T)
        before, after = (np.roll(steps / length[:, None], shift, axis=0) for shift in (1, -1))
        jogs = (length < JOG) & ((before * after).sum(1) > 0.9995) & (abs((steps * before).sum(1)) < 0.8 * length)
        if not jogs.any():
            break
        jog = int(np.where(jogs, np.minimum(np.roll(length, 1), np.roll(length, -1)), np.inf).argmin())
        points, aside = np.roll(points, 1 - jog, axis=0), steps[jog] - before[jog] * (steps[jog] @ before[jog])
        if length[jog - 1] < length[(jog + 1) % len(length)]:
            points[0] += aside
        else:
            points[3] -= aside
        straightened = shapely.simplify(Polygon(np.delete(points, [1, 2], axis=0)), 0.003)
        points = np.array(straightened.exterior.coords[:-1])
    found = polygons(shapely.make_valid(Polygon(points)))
    return (
        polygons(found[0].difference(shapely.union_all([Polygon(ring) for ring in shape.interiors])))[0]
        if found
        else shape
    )
