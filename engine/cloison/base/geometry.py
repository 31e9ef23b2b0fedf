"""Plane geometry: frames, edges and offsets. For shapes that may be invalid or ragged, see `repairs`."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon

from cloison.base.tolerances import (
    ALONGSIDE,
    CRUMB,
    EXACT,
    FLUSH,
    NOISE,
    OFF_SQUARE,
    ON_EDGE,
    PARALLEL,
    PRECISION,
    SAME_WALL,
    TOUCH,
)

Array = NDArray[Any]
XY = tuple[float, float]
QUARTER = math.pi / 2
NO_EDGES = np.empty((0, 2, 2))

quietly = np.errstate(divide="ignore", invalid="ignore")
"""GEOS raises floating-point flags on tiny edges that it handles well, and numpy would print them as warnings."""


@dataclass(frozen=True)
class Frame:
    """Axes turned by `angle` about `origin`."""

    angle: float = 0.0
    origin: XY = (0.0, 0.0)

    @property
    def axes(self) -> Array:
        """The unit vectors of its x and y axes, as rows."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, sin], [-sin, cos]])

    def inward(self, points: Any) -> Array:
        """Points in this frame's coordinates, from the outer ones."""
        return (np.asarray(points, float) - self.origin) @ self.axes.T

    def outward(self, points: Any) -> Array:
        """Points in the outer coordinates, from this frame's."""
        return np.asarray(points, float) @ self.axes + self.origin

    def shape_inward(self, shape: Any) -> Any:
        """A shape in this frame's coordinates, from the outer ones."""
        return shapely.transform(shape, self.inward)

    def shape_outward(self, shape: Any) -> Any:
        """A shape in the outer coordinates, from this frame's."""
        return shapely.transform(shape, self.outward)


def frame_along(points: Any) -> Frame:
    """The frame that starts at the first point, with its x axis towards the last."""
    start, end = np.asarray(points, float)[[0, -1]]
    return Frame(math.atan2(*(end - start)[::-1]), (float(start[0]), float(start[1])))


def simple_parts(shape: Any) -> Array:
    """The points, lines and polygons of any geometry, or of several."""
    return shapely.get_parts(shapely.get_parts(shape))


def polygons(shape: Any) -> list[Polygon]:
    """The polygons of any geometry, largest first."""
    parts = (part for part in simple_parts(shape) if part.geom_type == "Polygon" and not part.is_empty)
    return sorted(parts, key=lambda part: -part.area)


def largest(shape: Any, otherwise: Any) -> Any:
    """The largest polygon of any geometry, or `otherwise` if it has none."""
    return next(iter(polygons(shape)), otherwise)


def rings_of(shape: Any) -> Array:
    """The outlines and holes of a shape's polygons, each with the inside on its left."""
    return shapely.get_rings(shapely.orient_polygons(polygons(shape)))


def span_of(line: Any) -> Array:
    """The two ends of a line, as an edge."""
    return shapely.get_coordinates(line)[[0, -1]]


def segments(shape: Any) -> Array:
    """The edges of lines or polygons, as an array of [start, end]. A polygon's inside is on their left."""
    if isinstance(shape, LineString):
        points = shapely.get_coordinates(shape)
        edges = np.concatenate([points[:-1], points[1:]], axis=1).reshape(-1, 2, 2)
        return edges[lengths(edges) > EXACT]
    parts = shapely.get_parts(shape)
    if len(parts) and parts[0].geom_type == "Polygon":
        parts = shapely.get_rings(shapely.orient_polygons(parts))
    points, part = shapely.get_coordinates(parts, return_index=True)
    edges = np.stack([points[:-1], points[1:]], axis=1)[part[:-1] == part[1:]]
    return edges[lengths(edges) > EXACT]


def lengths(edges: Array) -> Array:
    """The length of each of some edges."""
    return np.hypot(*(edges[:, 1] - edges[:, 0]).T)


def directions(edges: Array) -> Array:
    """The unit vector along one edge, or along each of many. It is nil for an edge with no length."""
    step = edges[..., 1, :] - edges[..., 0, :]
    return step / np.maximum(np.hypot(step[..., 0], step[..., 1]), NOISE)[..., None]


def left_of(vectors: Any) -> Array:
    """One vector, or each of many, turned a right angle to the left."""
    return np.asarray(vectors)[..., ::-1] * (-1, 1)


def span_axes(line: Any) -> tuple[Array, Array, Array]:
    """The middle between a line's ends, the direction along it, and that to its left."""
    span = span_of(line)
    return (span[0] + span[1]) / 2, directions(span), left_of(directions(span))


def points_along(edge: Array, distances: Any) -> Array:
    """The points on an edge's line at some distances from its start."""
    return edge[0] + np.outer(distances, directions(edge))


def line_through(middle: Array, direction: Array, reach: float) -> LineString:
    """The line that reaches so far each way from a point."""
    return LineString(middle + np.outer([-reach, reach], direction))


def swept(edge: Array, shift: Array) -> Polygon:
    """The floor that an edge passes over as it is shifted."""
    return Polygon([*edge, *(edge[::-1] + shift)])


def long_axis(points: Array) -> LineString:
    """The middle line of the smallest rectangle around some points."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points - points[0]))) + points[0]
    if len(corners) < 5:
        return LineString(corners[[0, -1]])
    starts_short = np.hypot(*(corners[1] - corners[0])) < np.hypot(*(corners[2] - corners[1]))
    a, b, c, d = corners[:4] if starts_short else corners[1:]
    return LineString([(a + b) / 2, (c + d) / 2])


def headings(edges: Array) -> Array:
    """The angle of each edge from the x axis, in radians."""
    step = edges[:, 1] - edges[:, 0]
    return np.arctan2(step[:, 1], step[:, 0])


def turns(edges: Array) -> Array:
    """The angle by which a ring turns left into each of its edges, give or take whole turns."""
    return headings(edges) - np.roll(headings(edges), 1)


def skew(angle: Any, reference: Any = 0.0) -> Any:
    """How far a direction is from being parallel or perpendicular to another."""
    return abs((angle - reference + QUARTER / 2) % QUARTER - QUARTER / 2)


def orientations(edges: Array) -> list[tuple[float, float]]:
    """Wall directions modulo a right angle, each with the length of wall that follows it, longest first."""
    angle, size = headings(edges), lengths(edges)
    found: list[tuple[float, float]] = []
    while len(angle) and len(found) < 8:
        sample = np.argsort(-size, kind="stable")[:64]
        near = skew(angle[None, :], angle[sample, None]) < PARALLEL / 2
        members = near[int(np.argmax(np.round(near @ size, 6)))]
        first = angle[members][0]
        offset = (angle[members] - first + QUARTER / 2) % QUARTER - QUARTER / 2
        order = np.argsort(offset)
        running = np.cumsum(size[members][order])
        median = first + offset[order][np.searchsorted(running, running[-1] / 2)]
        found.append((float((median + QUARTER / 2) % QUARTER - QUARTER / 2), float(running[-1])))
        angle, size = angle[~members], size[~members]
    return found


def square_lines(edges: Array, axis: int) -> list[float]:
    """The coordinates, on an axis, of the edges that lie nearly square across it, the longest edge first."""
    size = lengths(edges)
    across = abs(edges[:, 1, axis] - edges[:, 0, axis]) <= np.minimum(size * math.tan(PARALLEL), OFF_SQUARE)
    return [float(value) for value in edges[across, :, axis].mean(1)[np.argsort(-size[across].round(4), kind="stable")]]


def shared_edges(first: Array, second: Array, gap: float = TOUCH) -> Array:
    """The stretches of the first edges that the second run along."""
    if not len(first) or not len(second):
        return NO_EDGES
    size = lengths(first)[:, None]
    along = (first[:, 1] - first[:, 0]) / size
    offset = second[None] - first[:, None, None, 0]
    position = offset[..., 0] * along[:, None, None, 0] + offset[..., 1] * along[:, None, None, 1]
    aside = offset[..., 1] * along[:, None, None, 0] - offset[..., 0] * along[:, None, None, 1]
    low, high = np.maximum(position.min(2), 0), np.minimum(position.max(2), size)
    run = position[..., 1] - position[..., 0]
    slope = (aside[..., 1] - aside[..., 0]) / np.where(abs(run) > EXACT, run, EXACT)
    apart = np.maximum(*(abs(aside[..., 0] + slope * (end - position[..., 0])) for end in (low, high)))
    i, j = np.nonzero((high - low > FLUSH) & (apart <= gap) & (abs(slope) < ALONGSIDE))
    return np.stack([first[i, 0] + along[i] * end[i, j, None] for end in (low, high)], axis=1)


def uncovered(edges: Array, others: Array) -> list[Array]:
    """The stretches of some edges that the others do not run along."""
    found = []
    for edge, length in zip(edges, lengths(edges), strict=True):
        covered, reached = (shared_edges(edge[None], others, SAME_WALL) - edge[0]) @ directions(edge), 0.0
        for start, end in (*sorted(covered.tolist()), (length, length)):
            found += [points_along(edge, [reached, start])] * bool(start - reached > CRUMB)
            reached = max(reached, end)
    return found


@quietly
def grown(shape: Any, distance: float, longest_mitre: float = 5.0) -> Any:
    """One shape, or each of many, offset with sharp corners. A negative distance shrinks; a line becomes a strip."""
    return shapely.buffer(shape, distance, join_style="mitre", cap_style="flat", mitre_limit=longest_mitre)


def there_and_back(shape: Any, distance: float) -> Any:
    """A shape grown and shrunk again, which fills gaps of twice the distance. A negative one drops such thin parts."""
    return grown(grown(shape, distance), -distance)


def union(shapes: Iterable[Any]) -> Any:
    """All that some shapes cover; an empty shape if there are none."""
    return shapely.union_all([Polygon(), *shapes])


def share_under(shape: Any, cover: Any) -> float:
    """The share of a shape's area that another covers."""
    return float(shape.intersection(cover).area / shape.area) if shape.area else 0.0


def fused(shapes: Any, gap: float = PRECISION) -> Any:
    """The union of shapes whose common edges match only to within `gap`."""
    return shapely.simplify(grown(shapely.union_all(grown(shapes, gap)), -gap), min(gap, ON_EDGE))


def door_swing(span: Any, to_the_left: bool) -> Polygon:
    """The quarter circle that a leaf sweeps. The hinge is the start of the span, and the first corner."""
    hinge, latch = np.asarray(span, float)
    shut = latch - hinge
    opened = left_of(shut) * (1 if to_the_left else -1)
    turn = np.linspace(0, QUARTER, 13)[:, None]
    return Polygon([hinge, *(hinge + shut * np.cos(turn) + opened * np.sin(turn))])
