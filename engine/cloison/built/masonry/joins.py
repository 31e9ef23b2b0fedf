"""Which walls join, and where on each, read from how their bodies touch."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from cloison.base.geometry import Array, lengths, segments, shared_edges
from cloison.base.tolerances import MEET, PARALLEL
from cloison.built.masonry.straight_wall import REACH, StraightWall

Side = tuple[int, int | None]
"""A wall's position in the list, and its start (0), its end (1), or None for somewhere along it."""


@dataclass(frozen=True)
class Join:
    first: Side
    """Always an end."""
    second: Side


def joined(walls: list[StraightWall]) -> tuple[list[StraightWall], list[Join]]:
    """The walls with their axes drawn on until they meet, and their joins. No end has more than one."""
    joins, used, axes = [], set[Side](), [wall.axis.copy() for wall in walls]
    for first, second in _contacts(walls):
        if first not in used and second not in used:
            joins.append(Join(first, second))
            used |= {side for side in (first, second) if side[1] is not None}
    for index, join in enumerate(joins):
        if (corner := _butted_corner(walls, join)) and corner not in used:
            joins[index] = Join(join.first, corner)
            used.add(corner)
    for join in joins:
        for (own, end), (other, _) in ((join.first, join.second), (join.second, join.first)):
            if end is not None and (point := _crossing_of_axes(walls[own], walls[other])) is not None:
                near = math.dist(point, axes[own][end]) < REACH * max(walls[own].thickness, walls[other].thickness)
                if near and (point - axes[own][1 - end]) @ walls[own].away_from(1 - end) > MEET:
                    axes[own][end] = point
    return [replace(wall, axis=axis) for wall, axis in zip(walls, axes, strict=True)], joins


def _contacts(walls: list[StraightWall]) -> list[tuple[Side, Side]]:
    """The pairs of walls that touch, with where on each. Those whose axes meet come first, then the widest."""
    bodies, found = [wall.body for wall in walls], []
    edges = [segments(body) for body in bodies]
    for a, b in zip(*shapely.STRtree(bodies).query(bodies, "dwithin", MEET).tolist(), strict=True):
        if a < b and len(shared := shared_edges(edges[a], edges[b], MEET)):
            widest = shared[np.argmax(lengths(shared))]
            sides = (a, _end_at(walls[a], widest)), (b, _end_at(walls[b], widest[::-1]))
            first, second = sorted(sides, key=lambda side: side[1] is None)
            if first[1] is not None:
                apart = shapely.distance(*shapely.linestrings([walls[a].axis, walls[b].axis])) > MEET
                found.append(((apart, -round(math.dist(*widest), 4), a, b), first, second))
    return [(first, second) for _, first, second in sorted(found, key=lambda contact: contact[0])]


def _end_at(wall: StraightWall, edge: Array) -> int | None:
    """Which end of a wall an edge of its body is: 0, 1, or None for a face. The edge has the wall on its left."""
    across = (edge[1] - edge[0]) @ wall.frame.axes[1] / math.dist(*edge)
    return None if abs(across) < math.sin(PARALLEL) else int(across > 0)


def _butted_corner(walls: list[StraightWall], join: Join) -> Side | None:
    """The end of the other wall, if one bearing wall stops against the very end of another and so makes a corner."""
    (own, _), (other, end) = join.first, join.second
    if end is None and walls[own].role == walls[other].role == "bearing":
        point = _crossing_of_axes(walls[other], walls[own])
        for end in (0, 1) if point is not None else ():
            if math.dist(np.asarray(point), walls[other].axis[end]) < walls[own].thickness + MEET:
                return other, end
    return None


def _crossing_of_axes(wall: StraightWall, other: StraightWall) -> Array | None:
    start, end = other.frame.inward(wall.axis)[:, 1]
    if abs(end - start) < math.sin(PARALLEL) * wall.length:
        return None
    return np.asarray(wall.axis[0] + (wall.axis[1] - wall.axis[0]) * start / (start - end))
