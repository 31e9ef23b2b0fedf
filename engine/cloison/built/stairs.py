"""A stair as it is drawn: treads that follow its walking line, an arrow that points up, and where the plan cuts it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import LineString
from shapely.ops import substring

from cloison.base.geometry import Array, grown, left_of, polygons
from cloison.model.envelope import Envelope, Storey

TREAD, NARROWEST, WIDEST = 0.26, 0.7, 1.3
CUT_AT = 7.5 * TREAD
"""The seventh riser is about as high as a plan is cut."""


@dataclass(frozen=True)
class Flight:
    treads: list[Any]
    above: list[Any]
    """The treads beyond the cut."""
    arrow: list[Any]
    cut: list[Any]


def flight(envelope: Envelope, storey: Storey, stair: Any) -> Flight:
    rises = any(s.level > storey.level and shapely.intersects(stair, s.stairs).any() for s in envelope.storeys)
    return flight_from(stair, min(storey.steps, key=stair.distance), rises)


def flight_from(stair: Any, step: Any, rises: bool) -> Flight:
    width, line, well = _walking_line(stair, step)
    cut_at = min(CUT_AT, 0.6 * line.length) if rises else np.inf

    def across(distance: float, slant: float = 0.0) -> Any:
        point, ahead = _at(line, distance)
        side = left_of(ahead) + slant * ahead
        # Beside a well, and inside a turn, a tread ends where the other flight begins.
        turn = left_of(_at(line, distance - 0.1)[1]) @ _at(line, distance + 0.1)[1]
        inner = well or np.sign(np.round(turn, 1))
        ends = [point + sign * side * width * (0.52 if sign == inner else 1.5) for sign in (1, -1)]
        parts = shapely.get_parts(LineString(ends).intersection(stair))
        return min(parts, key=shapely.Point(point).distance, default=LineString())

    places = np.arange(TREAD, line.length - TREAD / 3, TREAD).tolist()
    shaft = substring(line, min(0.1, line.length / 3), max(line.length - 0.1, line.length / 2))
    shaft = shaft if rises else shaft.reverse()
    (tip, ahead), tail = _at(shaft, shaft.length), shapely.Point(shaft.coords[0]).buffer(0.035, quad_segs=3)
    head = LineString([tip - 0.18 * ahead + 0.08 * left_of(ahead), tip, tip - 0.18 * ahead - 0.08 * left_of(ahead)])
    return Flight(
        [across(place) for place in places if place < cut_at],
        [across(place) for place in places if place >= cut_at],
        [shaft, head, tail.exterior],
        [across(cut_at + gap, 0.45) for gap in (-0.03, 0.03)] if rises else [],
    )


def _at(line: Any, distance: float) -> tuple[Array, Array]:
    """A point of a line, and its direction there."""
    near = np.clip([distance - 0.02, distance, distance + 0.02], 0, line.length)
    before, point, after = shapely.get_coordinates(shapely.line_interpolate_point(line, near))
    return point, (after - before) / max(np.linalg.norm(after - before), 1e-9)


def _walking_line(stair: Any, step: Any) -> tuple[float, Any, int]:
    """The flight's width, its middle line from the step on, and the side of its well: 1 left, -1 right, 0 none."""
    room = 2 * shapely.maximum_inscribed_circle(stair, 0.01).length
    doubles_back = room >= 2 * NARROWEST and step.length < 0.7 * room
    width = min(room / 2, WIDEST) if doubles_back else room
    # The widest circle lies in a turn, so the flights themselves may be narrower.
    while width > 0.1 and _core(stair, width).buffer(width / 2, join_style="mitre").area < 0.88 * stair.area:
        width *= 0.95
    start, ring = np.asarray(step.centroid.coords[0]), shapely.orient_polygons(_core(stair, width)).exterior
    if ring.is_empty:
        return room, LineString([start, 2 * np.asarray(stair.centroid.coords[0]) - start]), 0
    twice, at = LineString([*ring.coords, *ring.coords[1:]]), ring.project(step.centroid)
    ways = {1: substring(twice, at, at + ring.length), -1: substring(twice, at + ring.length, at)}
    side = max(
        ways, key=lambda side: ways[side].interpolate(width).distance(step.centroid) - _along(step, ways[side], width)
    )
    points = np.asarray(LineString([start, *ways[side].coords]).simplify(0.1 * width).coords)
    points = _once(points[np.linalg.norm(np.diff(points, axis=0, prepend=np.inf), axis=1) > 0.2 * width], width)
    if len(points) < 2:
        points = np.array([start, stair.centroid.coords[0]])
    points[-1] += _at(last := LineString(points), last.length)[1] * width / 2
    return width, _rounded(points, width / 2), side * doubles_back


def _core(stair: Any, width: float) -> Any:
    return next(iter(polygons(grown(stair, -0.48 * width))), shapely.Polygon())


def _along(step: Any, way: Any, width: float) -> float:
    """How far a way runs along the step's own side before it leaves it."""
    ahead = _at(way, width / 2)[1]
    return float(abs(ahead @ _at(step, 0)[1])) * width


def _once(points: Array, width: float) -> Array:
    """A way round the stair, up to where it would cover the same treads again."""
    for end in range(2, len(points)):
        before, corner, after = points[end - 2 : end + 1]
        turn = (corner - before) @ (after - corner) / np.linalg.norm(corner - before) / np.linalg.norm(after - corner)
        middle = shapely.Point((corner + after) / 2)
        if turn < -0.7 or (end > 2 and LineString(points[: end - 1]).distance(middle) < 0.75 * width):
            return points[:end].copy()
    return points.copy()


def _rounded(points: Array, radius: float) -> Any:
    found, shares = [points[0]], np.linspace(0, 1, 9)[:, None]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        a, b = (corner + (end - corner) * min(radius / np.linalg.norm(end - corner), 1) for end in (before, after))
        found += [*((1 - shares) ** 2 * a + 2 * shares * (1 - shares) * corner + shares**2 * b)]
    return LineString([*found, points[-1]])
