"""Lines of sight and axes between rooms, doors, furniture and structures, in many arrangements at once."""

from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, left_of
from cloison.base.tolerances import FAR, PARALLEL
from cloison.model.arrangement import axes_of

ASIDE = 0.08
"""What lies in a wall is seen at points this far before it."""
SHARES = np.array([0.1713, 0.5031, 0.8329])
"""Odd figures, so that no line of sight goes exactly through a corner."""


def points_of(quads: Array, whole: bool) -> Array:
    """The points to see a thing at: its middle, or with `whole` all over it; for a span, on both its sides."""
    origin, direction, width, depth = (axis[:, None, None] for axis in axes_of(quads))
    shares = SHARES if whole else SHARES[1:2]
    across = np.where(depth > 0, depth * (SHARES[::2] if whole else SHARES[[1, 1]]), (-ASIDE, ASIDE))
    points = origin + (width * shares[:, None])[..., None] * direction + across[..., None] * left_of(direction)
    return np.asarray(points.reshape(len(quads), -1, 2))


def middle_of(shape: Any) -> Array:
    middle = shape.centroid if shape.contains(shape.centroid) else shape.point_on_surface()
    return np.asarray(shapely.get_coordinates(middle) + np.array([0.0013, 0.0029]))


def crossings(eyes: Array, marks: Array, lines: Array, counted: Array | None = None) -> Array:
    """By arrangement, eye and mark: how many of the lines lie between them. Each array has one row, or one for each."""
    eye, mark = eyes[:, :, None, None], marks[:, None, :, None]
    start, end = lines[:, None, None, :, 0], lines[:, None, None, :, 1]

    def is_left(first: Array, second: Array, point: Array) -> Array:
        step, offset = second - first, point - first
        return np.asarray(step[..., 0] * offset[..., 1] > step[..., 1] * offset[..., 0])

    crossed = is_left(eye, mark, start) != is_left(eye, mark, end)
    crossed &= is_left(start, end, eye) != is_left(start, end, mark)
    return np.asarray((crossed if counted is None else crossed & counted[:, None, None]).sum(-1))


def axis_gaps(own: Array, others: Array, to_the_middle: bool) -> Array:
    """The gap from the axis through each one's first edge to the nearest of others that are parallel to it."""
    origin, direction, width, _ = (axis[:, None] for axis in axes_of(own))
    start, way, size, _ = axes_of(others)
    along = abs(((start + way * size[..., None] / 2 - origin) * direction).sum(-1) - width / 2)
    parallel = abs((way * direction).sum(-1)) > np.cos(2 * PARALLEL)
    gap = along if to_the_middle else np.maximum(along - size / 2, 0)
    return np.asarray(np.where(parallel, gap, FAR).min(1, initial=FAR))


def blank_stretches(walls: Array, at: Array, spans: Array, counted: Array) -> Array:
    """By arrangement, wall and point along it: the length between the spans, or the wall's ends, on its two sides."""
    origin, direction, length, _ = (axis[:, :, None] for axis in axes_of(walls))
    offsets = spans[:, None] - origin[..., None, :]
    along, aside = ((offsets * way[..., None, :]).sum(-1) for way in (direction, left_of(direction)))
    inside = counted[:, None] & (abs(aside).max(-1) < 3 * ASIDE) & (np.ptp(along, axis=-1) > 0.1)
    low, high, inside, point = along.min(-1)[:, :, None], along.max(-1)[:, :, None], inside[:, :, None], at[..., None]
    end = np.where(inside & (high > point), low, FAR).min(-1, initial=FAR)
    start = np.where(inside & (low < point), high, 0).max(-1, initial=0)
    return np.asarray(np.maximum(np.minimum(end, length) - start, 0))
