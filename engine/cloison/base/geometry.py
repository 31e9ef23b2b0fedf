"""Small plane geometry that several stages need."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon

from cloison.base.tolerances import CRUMB, EXACT, PARALLEL, SAME_WALL, TOUCH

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
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, sin], [-sin, cos]])

    def inward(self, points: Any) -> Array:
        return (np.asarray(points, float) - self.origin) @ self.axes.T

    def outward(self, points: Any) -> Array:
        return np.asarray(points, float) @ self.axes + self.origin

    def shape_inward(self, shape: Any) -> Any:
        return shapely.transform(shape, self.inward)

    def shape_outward(self, shape: Any) -> Any:
        return shapely.transform(shape, self.outward)


def polygons(shape: Any) -> list[Polygon]:
    """The polygons of any geometry, largest first."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return sorted((p for p in parts if p.geom_type == "Polygon" and not p.is_empty), key=lambda p: -p.area)


def segments(shape: Any) -> Array:
    """The edges of lines or polygons, as an array of [start, end]. A polygon's inside is on their left."""
    if isinstance(shape, shapely.LineString):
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
    return np.hypot(*(edges[:, 1] - edges[:, 0]).T)


def headings(edges: Array) -> Array:
    step = edges[:, 1] - edges[:, 0]
    return np.arctan2(step[:, 1], step[:, 0])


def skew(angle: Any, reference: Any = 0.0) -> Any:
    """How far a direction is from being parallel or perpendicular to another."""
    return abs((angle - reference + QUARTER / 2) % QUARTER - QUARTER / 2)


def orientations(edges: Array) -> list[tuple[float, float]]:
    """Wall directions modulo a right angle, each with the length of wall that follows it, longest first."""
    angle, size = headings(edges), lengths(edges)
    found = []
    while len(angle):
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
        if len(found) == 8:
            break
    return found


def square_lines(edges: Array, axis: int) -> list[float]:
    """Where those of some edges that lie nearly across an axis cross it, the longest first."""
    size = lengths(edges)
    across = abs(edges[:, 1, axis] - edges[:, 0, axis]) <= np.minimum(size * math.tan(PARALLEL), 0.08)
    return [float(value) for value in edges[across, :, axis].mean(1)[np.argsort(-size[across].round(4), kind="stable")]]


def shared_edges(first: Array, second: Array, gap: float = TOUCH) -> Array:
    """The stretches of the first edges that the second run along."""
    if not len(first) or not len(second):
        return np.empty((0, 2, 2))
    size = lengths(first)[:, None]
    along = (first[:, 1] - first[:, 0]) / size
    offset = second[None] - first[:, None, None, 0]
    position = offset[..., 0] * along[:, None, None, 0] + offset[..., 1] * along[:, None, None, 1]
    aside = offset[..., 1] * along[:, None, None, 0] - offset[..., 0] * along[:, None, None, 1]
    low, high = np.maximum(position.min(2), 0), np.minimum(position.max(2), size)
    run = position[..., 1] - position[..., 0]
    slope = (aside[..., 1] - aside[..., 0]) / np.where(abs(run) > EXACT, run, EXACT)
    apart = np.maximum(*(abs(aside[..., 0] + slope * (end - position[..., 0])) for end in (low, high)))
    i, j = np.nonzero((high - low > 1e-3) & (apart <= gap) & (abs(slope) < 0.05))
    return np.stack([first[i, 0] + along[i] * end[i, j, None] for end in (low, high)], axis=1)


def uncovered(edges: Array, others: Array) -> list[Array]:
    """The stretches of some edges that the others do not run along."""
    found = []
    for edge, length in zip(edges, lengths(edges), strict=True):
        direction, reached = (edge[1] - edge[0]) / length, 0.0
        covered = (shared_edges(edge[None], others, SAME_WALL) - edge[0]) @ direction
        for start, end in (*sorted(covered.tolist()), (length, length)):
            found += [edge[0] + np.outer([reached, start], direction)] * bool(start - reached > CRUMB)
            reached = max(reached, end)
    return found


@quietly
def grown(shape: Any, distance: float) -> Any:
    """A shape offset with sharp corners; a negative distance shrinks it."""
    return shapely.buffer(shape, distance, join_style="mitre", cap_style="flat")


def fused(shapes: Any, gap: float = 1e-5) -> Any:
    """The union of shapes whose common edges match only to within `gap`."""
    return shapely.simplify(grown(shapely.union_all(grown(shapes, gap)), -gap), min(gap, 1e-4))


def door_swing(span: Any, to_the_left: bool) -> Polygon:
    """The quarter circle that a leaf sweeps. The hinge is the start of the span, and the first corner."""
    hinge, latch = np.asarray(span, float)
    shut = latch - hinge
    opened = np.array([-shut[1], shut[0]]) * (1 if to_the_left else -1)
    turn = np.linspace(0, QUARTER, 13)[:, None]
    return Polygon([hinge, *(hinge + shut * np.cos(turn) + opened * np.sin(turn))])
