"""Many convex quadrangles at once, compiled: rectangles, overlap, gap, and the free depth before an edge."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from numba import njit

from cloison.base.geometry import Array
from cloison.base.jit import Compiled
from cloison.base.tolerances import FAR, GRAZE, NOISE

_OVERLAP, _GAP, _DEPTH = range(3)


@njit
def _parted(a: Any, i: int, b: Any, j: int) -> bool:
    """Whether the line of one of a's edges parts them."""
    for k in range(4):
        nx, ny = a[i, (k + 1) & 3, 1] - a[i, k, 1], a[i, k, 0] - a[i, (k + 1) & 3, 0]
        size = math.sqrt(nx * nx + ny * ny)
        low, high, other_low, other_high = 1e18, -1e18, 1e18, -1e18
        for c in range(4):
            own, other = a[i, c, 0] * nx + a[i, c, 1] * ny, b[j, c, 0] * nx + b[j, c, 1] * ny
            low, high = min(low, own), max(high, own)
            other_low, other_high = min(other_low, other), max(other_high, other)
        if size > NOISE and min(high - other_low, other_high - low) <= GRAZE * size:
            return True
    return False


@njit
def overlap(a: Any, i: int, b: Any, j: int) -> bool:
    return not (_parted(a, i, b, j) or _parted(b, j, a, i))


@njit
def squared_gap_to(x: float, y: float, b: Any, j: int) -> float:
    """The squared distance from a point to a quadrangle's edges."""
    least = 1e18
    for k in range(4):
        ex, ey = b[j, (k + 1) & 3, 0] - b[j, k, 0], b[j, (k + 1) & 3, 1] - b[j, k, 1]
        dx, dy = x - b[j, k, 0], y - b[j, k, 1]
        share = min(max((dx * ex + dy * ey) / max(ex * ex + ey * ey, NOISE * NOISE), 0.0), 1.0)
        least = min(least, (dx - share * ex) ** 2 + (dy - share * ey) ** 2)
    return least


@njit
def gap(a: Any, i: int, b: Any, j: int) -> float:
    if overlap(a, i, b, j):
        return 0.0
    least = 1e18
    for c in range(4):
        least = min(least, squared_gap_to(a[i, c, 0], a[i, c, 1], b, j), squared_gap_to(b[j, c, 0], b[j, c, 1], a, i))
    return math.sqrt(least)


@njit
def _depth(a: Any, i: int, b: Any, j: int) -> float:
    """How far a's first edge can move to its left before it meets b."""
    ux, uy = a[i, 1, 0] - a[i, 0, 0], a[i, 1, 1] - a[i, 0, 1]
    width, least = max(math.sqrt(ux * ux + uy * uy), NOISE), FAR
    ux, uy = ux / width, uy / width
    for k in range(4):
        px, py = b[j, k, 0] - a[i, 0, 0], b[j, k, 1] - a[i, 0, 1]
        qx, qy = b[j, (k + 1) & 3, 0] - a[i, 0, 0], b[j, (k + 1) & 3, 1] - a[i, 0, 1]
        x0, y0, x1, y1 = px * ux + py * uy, py * ux - px * uy, qx * ux + qy * uy, qy * ux - qx * uy
        if x0 > x1:
            x0, y0, x1, y1 = x1, y1, x0, y0
        low, high = max(x0, 2 * GRAZE), min(x1, width - 2 * GRAZE)
        if low <= high:
            if x1 - x0 > NOISE:
                y0, y1 = y0 + (y1 - y0) * (low - x0) / (x1 - x0), y0 + (y1 - y0) * (high - x0) / (x1 - x0)
            if max(y0, y1) >= -2 * GRAZE:
                least = min(least, max(min(y0, y1), 0.0))
    return least


@njit
def _box_gap(a: Any, i: int, b: Any, j: int) -> float:
    """The gap between two quadrangles' upright boxes, along the axis that parts them most; negative on overlap."""
    most = -1e18
    for axis in range(2):
        low = min(a[i, 0, axis], a[i, 1, axis], a[i, 2, axis], a[i, 3, axis])
        high = max(a[i, 0, axis], a[i, 1, axis], a[i, 2, axis], a[i, 3, axis])
        other_low = min(b[j, 0, axis], b[j, 1, axis], b[j, 2, axis], b[j, 3, axis])
        other_high = max(b[j, 0, axis], b[j, 1, axis], b[j, 2, axis], b[j, 3, axis])
        most = max(most, low - other_high, other_low - high)
    return most


def _nearest(test: int, own: Any, others: Any, counted: Any, found: Any) -> None:
    """Finds each quadrangle's least gap or depth to the counted others, or 0 if it overlaps one, as `test` says.

    `own`, and the rows of `counted`, are one for all or one for each.
    """
    rows, columns = counted.shape
    for n in range(len(found)):
        i, row, least = min(n, len(own) - 1), min(n, rows - 1), FAR
        for column in range(columns):
            if counted[row, column] and least > 0:
                j = row * columns + column
                if _box_gap(own, i, others, j) > (0.0 if test == _OVERLAP else least + 4 * GRAZE):
                    continue
                if test == _OVERLAP:
                    least = 0.0 if overlap(own, i, others, j) else least
                else:
                    least = min(least, gap(own, i, others, j) if test == _GAP else _depth(own, i, others, j))
        found[n] = least


NEAREST = Compiled(_nearest, "(i8, f8[:, :, ::1], f8[:, :, ::1], b1[:, ::1], f8[::1])", [Path(__file__)])


def packed(quads: Array) -> Array:
    """Quadrangles as the one contiguous array that compiled code takes."""
    return np.ascontiguousarray(quads, float).reshape(-1, 4, 2)


def _least(test: int, own: Array, others: Array, counted: Array | None) -> Array:
    """Runs the compiled overlap, gap or depth test: each quadrangle's least value against the counted others."""
    own = packed(own)
    counted = np.ones((1, len(others)), bool) if counted is None else np.ascontiguousarray(counted)
    found = np.empty(max(len(own), len(counted)) if len(own) else 0)
    NEAREST(test, own, packed(others), counted, found)
    return found


def hits(own: Array, others: Array, counted: Array | None = None) -> Array:
    """Whether each overlaps one of the others. With `counted`, each has its own row of those."""
    return _least(_OVERLAP, own, others, counted) == 0


def gaps(own: Array, others: Array, counted: Array | None = None) -> Array:
    """Returns each quadrangle's distance to the nearest of the counted others, 0 where they overlap."""
    return _least(_GAP, own, others, counted)


def depths(own: Array, others: Array, counted: Array | None = None) -> Array:
    """The free depth on the left of each one's first edge."""
    return _least(_DEPTH, own, others, counted)


def rectangles(origins: Array, directions: Array, left: Any, back: Any, right: Any, front: Any) -> Array:
    """Builds rectangles from origins and directions: `left` and `right` along, `back` and `front` to the left."""
    table = np.empty((*np.broadcast(origins[..., 0], directions[..., 0], left, back, right, front).shape, 4, 2))
    table[..., 0, :], table[..., 1, :] = origins, directions
    table[..., 2, 0], table[..., 2, 1], table[..., 3, 0], table[..., 3, 1] = left, back, right, front
    CORNERS(table.reshape(-1, 4, 2))
    return table


def _corners(table: Any) -> None:
    """Each origin, direction and two opposite corners in those axes become the four corners."""
    for n in range(len(table)):
        x, y, ux, uy = table[n, 0, 0], table[n, 0, 1], table[n, 1, 0], table[n, 1, 1]
        left, back, right, front = table[n, 2, 0], table[n, 2, 1], table[n, 3, 0], table[n, 3, 1]
        for corner in range(4):
            along, across = right if 0 < corner < 3 else left, front if corner > 1 else back
            table[n, corner, 0], table[n, corner, 1] = x + along * ux - across * uy, y + along * uy + across * ux


CORNERS = Compiled(_corners, "(f8[:, :, ::1],)", [Path(__file__)])
