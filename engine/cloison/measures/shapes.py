"""Measures of one polygon: what fits in it, its corners, and what it sees."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import (
    Array,
    Frame,
    grown,
    headings,
    lengths,
    orientations,
    polygons,
    rings_of,
    segments,
    skew,
    turns,
)
from cloison.base.tolerances import (
    COMPARISON,
    CORNER,
    EXACT,
    FLUSH,
    NO_AREA,
    NOOK,
    PARALLEL,
    PRECISION,
    SAME_AREA,
    SIGHT_POINTS,
    TOUCH,
    WIDTH_PRECISION,
)

SAMPLE_STEP = 0.3
REMEMBERED = 256
"""Several rules and then the result ask about the same shapes, so the last answers are kept."""
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2


@lru_cache(REMEMBERED)
def upright(shape: Any) -> tuple[Any, ...]:
    """The shape turned square to each of its main walls, the longest first."""
    found = orientations(segments(shape)) if not shape.is_empty else []
    angles = [angle for index, (angle, length) in enumerate(found[:4]) if index == 0 or length > 0.5]
    return tuple(Frame(angle).shape_inward(shape) for angle in angles)


def _sides(shape: Any) -> tuple[float, float]:
    """The width and height of the box around a shape."""
    left, bottom, right, top = shape.bounds
    return right - left, top - bottom


def _is_box(shape: Any) -> bool:
    """Whether a shape fills its bounding box, and so is a rectangle along the axes."""
    return bool(math.prod(_sides(shape)) - shape.area < SAME_AREA)


def _holds(shape: Any, width: float, height: float) -> bool:
    """Whether an upright box fits in a shape: somewhere its centre is inside and it crosses no edge."""
    if _sides(shape)[0] < width or _sides(shape)[1] < height:
        return False
    if _is_box(shape):
        return True
    swept = (segments(shape)[:, :, None] + _CORNERS * (width, height)).reshape(-1, 8, 2)
    blocked = shapely.union_all(shapely.convex_hull(shapely.linestrings(swept)))
    return bool(shape.difference(blocked).area > NO_AREA)


def fits(shape: Any, first: float, second: float) -> bool:
    """Whether a rectangle of these sides fits in a shape, square to one of its main walls."""
    sides = first - COMPARISON, second - COMPARISON
    return any(_holds(turned, *sides) or _holds(turned, *sides[::-1]) for turned in upright(shape))


@lru_cache(REMEMBERED)
def width(shape: Any) -> float:
    """The side of the largest square that fits, parallel to a wall."""
    best = 0.0
    for turned in upright(shape):
        high = min(_sides(turned))
        if _is_box(turned):
            best = max(best, high)
        elif (abs(np.diff(segments(turned), axis=1)).min(2) < EXACT).all():
            best = max(best, _square_between_square_walls(turned))
        elif _holds(turned, high - PRECISION, high - PRECISION):
            best = max(best, high)
        elif _holds(turned, best + COMPARISON, best + COMPARISON):
            while high - best > WIDTH_PRECISION:
                middle = (best + high) / 2
                best, high = (middle, high) if _holds(turned, middle, middle) else (best, middle)
    return best


def _square_between_square_walls(shape: Any) -> float:
    """The side of the largest square in a shape with square walls, whose lines cut it into columns of boxes."""
    xs, ys = (np.unique(axis.round(7)) for axis in shapely.get_coordinates(shape).T)
    inside, best = shapely.contains_xy(shape, (xs[1:, None] + xs[:-1, None]) / 2, (ys[1:] + ys[:-1]) / 2), 0.0
    for first in range(len(inside)):
        free = np.logical_and.accumulate(inside[first:])
        bottoms = np.maximum.accumulate(np.where(free, ys[0], ys[1:]), axis=1)
        best = max(best, float(np.minimum((ys[1:] - bottoms).max(1), xs[first + 1 :] - xs[first]).max()))
    return best


def widest_circle(shape: Any) -> float:
    """The diameter of the largest circle in a shape. The search is coarse, so it is never less than `width`."""
    return 0.0 if shape.is_empty else max(width(shape), 2 * shapely.maximum_inscribed_circle(shape, FLUSH).length)


def box_sides(shape: Any) -> list[float]:
    """The sides of the rectangle around a shape that is square to its main walls, the longer first."""
    return sorted(_sides(upright(shape)[0]), reverse=True)


def slanted_length(shape: Any) -> float:
    """The length of a shape's edges that are not square to its main direction."""
    edges = segments(shape)
    return float(lengths(edges)[skew(headings(edges), orientations(edges)[0][0]) > PARALLEL].sum())


def wide_pieces(shape: Any, least: float) -> list[Any]:
    """The parts that are at least so wide, largest first. A neck parts two pieces."""
    half = least / 2 - COMPARISON
    pieces = shapely.intersection(grown(polygons(grown(shape, -half, longest_mitre=2)), half, longest_mitre=2), shape)
    return sorted(pieces, key=lambda piece: -piece.area)


@lru_cache(REMEMBERED)
def narrowest(shape: Any) -> float:
    """The greatest width at which its wide floor is still one piece, and all of it but for nooks."""
    low, high = 0.0, width(shape)
    middle = high
    while high - low > WIDTH_PRECISION:
        pieces = wide_pieces(shape, middle)
        whole = bool(pieces) and len(pieces) == 1 and pieces[0].area >= shape.area - NOOK
        low, high = (middle, high) if whole else (low, middle)
        middle = (low + high) / 2
    return low


def corners(shape: Any) -> tuple[Array, Array]:
    """Where the outline turns, and the angle inside each corner."""
    points, angles = [], []
    for ring in rings_of(shapely.simplify(shape, FLUSH)):
        edges = segments(ring)
        turn = (turns(edges) + math.pi) % math.tau - math.pi
        points.append(edges[abs(turn) > CORNER, 0])
        angles.append(math.pi - turn[abs(turn) > CORNER])
    return np.concatenate(points), np.concatenate(angles)


def lit_share(shape: Any, windows: Sequence[Any], reach: float) -> float:
    """The share of the floor that has a line of sight to a window."""
    seen = lit_spots(shape, windows, reach)[1]
    return float(seen.mean()) if len(seen) else 0.0


def spots_in(shape: Any, step: float = SAMPLE_STEP) -> Array:
    """Points spread over the floor."""
    frame = Frame(orientations(segments(shape))[0][0])
    left, bottom, right, top = frame.shape_inward(shape).bounds
    axes = []
    for low, high in ((left, right), (bottom, top)):
        count = math.ceil((high - low) / step - FLUSH)
        axes.append(low + (np.arange(count) + 0.5) * (high - low) / count)
    spots = frame.outward(np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2))
    return np.asarray(spots[shapely.contains_xy(shape, *spots.T)])


def lit_spots(shape: Any, windows: Sequence[Any], reach: float) -> tuple[Array, Array]:
    """Points spread over the floor, and whether each sees a window."""
    spots = spots_in(shape)
    seen, view = np.zeros(len(spots), bool), grown(shape, TOUCH)
    shapely.prepare(view)
    for window in windows:
        seen[~seen] = sees_window(spots[~seen], window, view, reach)
    return spots, seen


def sees_window(spots: Array, window: Any, view: Any, reach: float) -> Array:
    """Whether each spot has a line of sight to a window that is no longer than `reach`, and stays within `view`."""
    seen = np.zeros(len(spots), bool)
    for source in shapely.get_coordinates(shapely.line_interpolate_point(window, SIGHT_POINTS, normalized=True)):
        asked = np.flatnonzero(~seen & (np.hypot(*(spots - source).T) <= reach))
        rays = shapely.linestrings(np.stack([spots[asked], np.broadcast_to(source, (len(asked), 2))], axis=1))
        seen[asked] = shapely.covers(view, rays)
    return seen
