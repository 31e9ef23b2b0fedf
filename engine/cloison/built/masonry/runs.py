"""Walls on given lines: each runs as far as it goes straight, is mitred at a corner, and stops at what it meets."""

from functools import reduce
from itertools import combinations, product
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, frame_along, fused, grown, lengths, segments
from cloison.base.tolerances import HAIR, MEET, TOUCH
from cloison.built.masonry.straight_wall import StraightWall, embodied, mitre, side_of
from cloison.built.solids import common, pieces, without

GLANCING = 0.15
"""The sine of an angle under which a wall runs along a face, and does not end on it."""


def straight_runs(edges: list[Array]) -> list[Array]:
    """Joins the edges that continue each other, and returns them longest first."""
    runs, left = [], sorted(edges, key=lambda edge: -round(float(lengths(edge[None])[0]), 4))
    while left:
        frame, taken = frame_along(left[0]), 0
        own = frame.inward(left)
        starts, ends, in_line = own[..., 0].min(1), own[..., 0].max(1), abs(own[..., 1]).max(1) < MEET
        members = np.arange(len(left)) == 0
        while members.sum() > taken:
            taken, start, end = members.sum(), starts[members].min(), ends[members].max()
            members = in_line & (starts < end + MEET) & (ends > start - MEET)
        runs += [frame.outward([(start, 0), (end, 0)])] * bool(end - start > 2 * MEET)
        left = [edge for edge, member in zip(left, members, strict=True) if not member]
    return sorted(runs, key=lambda run: -round(float(lengths(run[None])[0]), 4))


def uncrossed(runs: list[Array]) -> list[Array]:
    """The runs, with the shorter of two that cross parted in two, since a join is at the end of a wall."""
    found: list[Array] = []
    for index, run in enumerate(runs):
        frame, length = frame_along(run), float(lengths(run[None])[0])
        marks = [0.0, length]
        for (x0, y0), (x1, y1) in (frame.inward(other) for other in runs[:index]):
            if (
                min(y0, y1) < -MEET
                and max(y0, y1) > MEET
                and MEET < (x := x0 + (x1 - x0) * y0 / (y0 - y1)) < length - MEET
            ):
                marks.append(x)
        points = frame.outward([(mark, 0) for mark in sorted(marks)])
        found += [axis for axis in np.stack([points[:-1], points[1:]], 1) if lengths(axis[None])[0] > MEET]
    return found


def with_bodies(walls: list[StraightWall], free: Any, drawn: Any) -> list[StraightWall]:
    """Gives walls their bodies, within what is `free`. They fill all that is `drawn` of them in the plan."""
    faces, bodies = segments(free), list[Any]()
    for wall in walls:
        body = reduce(common, (wall.band(), _cut(wall, 0, walls, faces), _cut(wall, 1, walls, faces), free))
        axis = shapely.LineString(wall.axis)
        bodies.append(shapely.MultiPolygon([p for p in pieces(without(body, bodies)) if p.distance(axis) < MEET]))
    # Where joins are closer together than a wall is thick, the cuts leave crumbs.
    for gap in pieces(without(common(drawn, free), bodies)):
        for index, wall in enumerate(walls):
            for part in pieces(common(gap, wall.band())) if bodies[index].distance(gap) < HAIR else ():
                if len(whole := pieces(fused([bodies[index], part], HAIR))) == 1:
                    bodies[index], gap = whole[0], gap.difference(grown(part, HAIR))
    return [own for wall, body in zip(walls, bodies, strict=True) for own in embodied(wall, body)]


def _cut(wall: StraightWall, end: int, walls: list[StraightWall], faces: Array) -> Any:
    """The side that a wall keeps at one of its ends."""
    point, back = wall.axis[end], wall.away_from(end)
    ending = [(w, e) for w, e in product(walls, (0, 1)) if np.hypot(*(w.axis[e] - point)) < MEET]
    for other in walls:
        x, y = other.frame.inward(point)
        if abs(y) < MEET < x < other.length - MEET and abs(lean := other.frame.axes[1] @ back) > GLANCING:
            face = other.offset + other.thickness * (lean > 0)
            return side_of(other.frame.outward((x, face)), other.frame.axes[1] * lean)
    if len(ending) > 1:
        # Of three or more, the two that are most in line make the corner, and the others stop against them.
        pair = min(combinations(ending, 2), key=lambda two: np.dot(*(w.away_from(e) for w, e in two)).round(6))
        if (wall, end) in pair:
            return mitre(wall, end, *pair[pair[0] == (wall, end)])
        corner = [w.band() & mitre(w, e, *other) for (w, e), other in (pair, pair[::-1])]
        return side_of(point, back).difference(shapely.union_all(corner))
    near = faces[shapely.dwithin(shapely.linestrings(faces), shapely.Point(point), TOUCH)]
    met = max(map(frame_along, near), key=lambda face: face.axes[1] @ back, default=None)
    if met and met.axes[1] @ back > GLANCING:
        return side_of(np.array(met.origin), met.axes[1])
    return side_of(point, back)
