"""A floor as points on a square mesh, for what takes all its furniture to tell: ways, and the widest clear circle."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numba import njit

from cloison.base.geometry import Array, segments
from cloison.base.jit import Compiled
from cloison.base.tolerances import CIRCLE_PRECISION, LEAST_STEP, NOISE, PROBE
from cloison.fitout.scene.quads import packed, squared_gap_to
from cloison.model.arrangement import flat

POINTS, FINEST, COARSEST = 1500, 0.035, 0.09
_SOURCES = [Path(__file__), Path(__file__).with_name("quads.py")]
_SHUT, _OPEN, _WALKED = range(3)
_SHUTTING, _STARTING, _LOOKING = map(np.int64, range(3))  # Plain numbers would each get a compiled function.


@njit
def _is_near_rectangle(dx: float, dy: float, ux: float, uy: float, width: float, depth: float, reach: float) -> bool:
    along, across = max(abs(dx * ux + dy * uy) - width / 2, 0.0), max(abs(dy * ux - dx * uy) - depth / 2, 0.0)
    return along * along + across * across < reach * reach


@njit
def _around(grid: Any, frame: Any, quads: Any, k: int, reach: float, task: int, stack: Any) -> int:
    """Goes over the points near a rectangle: shuts them, walks on from them, or looks for a walked one."""
    ux, uy = quads[k, 1, 0] - quads[k, 0, 0], quads[k, 1, 1] - quads[k, 0, 1]
    width = max(math.hypot(ux, uy), NOISE)
    ux, uy, depth = ux / width, uy / width, math.hypot(quads[k, 3, 0] - quads[k, 0, 0], quads[k, 3, 1] - quads[k, 0, 1])
    x, y = (quads[k, 0, 0] + quads[k, 2, 0]) / 2 - frame[0], (quads[k, 0, 1] + quads[k, 2, 1]) / 2 - frame[1]
    wide, high = (abs(ux) * width + abs(uy) * depth) / 2 + reach, (abs(uy) * width + abs(ux) * depth) / 2 + reach
    step, cells, stride = frame[2], grid.reshape(-1), grid.shape[1]
    for row in range(max(int((y - high) / step), 0), min(int((y + high) / step) + 1, grid.shape[0])):
        # The points near a convex shape are one stretch of each row.
        first, last = max(int((x - wide) / step), 0), min(int((x + wide) / step), stride - 1)
        while first <= last and not _is_near_rectangle(first * step - x, row * step - y, ux, uy, width, depth, reach):
            first += 1
        while first < last and not _is_near_rectangle(last * step - x, row * step - y, ux, uy, width, depth, reach):
            last -= 1
        for cell in range(row * stride + first, row * stride + last + 1):
            if task == _SHUTTING:
                cells[np.uint64(cell)] = _SHUT
            elif task == _LOOKING and cells[np.uint64(cell)] == _WALKED:
                return 1
            elif task == _STARTING and cells[np.uint64(cell)] == _OPEN:
                _flood(cells, stride, cell, stack)
    return 0


@njit
def _flood(cells: Any, stride: int, start: int, stack: Any) -> None:
    """Marks all the open points that join a start as walked, a stretch of a row at a time."""
    stack[0], waiting = start, 1
    while waiting:
        waiting -= 1
        first = last = stack[waiting]
        if cells[np.uint64(first)] != _OPEN:  # Unsigned indices spare the test for counting from the end.
            continue
        while cells[np.uint64(first - 1)] == _OPEN:
            first -= 1
        while cells[np.uint64(last + 1)] == _OPEN:
            last += 1
        for cell in range(first, last + 1):
            cells[np.uint64(cell)] = _WALKED
        for shift in (-stride, stride):
            before = False
            for cell in range(first - 1 + shift, last + 2 + shift):
                here = cells[np.uint64(cell)] == _OPEN
                if here and not before:
                    stack[waiting] = cell
                    waiting += 1
                before = here


def _walk(bare: Any, frame: Any, half: float, quads: Any, solid: Any, reach: Any, found: Any) -> None:
    """Marks the quadrangles with a reach that one can walk to from the first of them. `bare` is the empty floor."""
    grid, stack, columns = np.empty(bare.shape, np.uint8), np.empty(4 * bare.size, np.int64), solid.shape[1]
    cells, empty = grid.reshape(-1), bare.reshape(-1)
    for n in range(len(found)):
        for cell in range(len(cells)):
            cells[cell] = empty[cell]
        for k in range(columns):
            if solid[n, k]:
                _around(grid, frame, quads, n * columns + k, half, _SHUTTING, stack)
        for k in range(columns):
            if reach[n, k] > 0:
                _around(grid, frame, quads, n * columns + k, reach[n, k], _STARTING, stack)
                break
        for k in range(columns):
            found[n, k] = reach[n, k] > 0 and _around(grid, frame, quads, n * columns + k, reach[n, k], _LOOKING, stack)


@njit
def _clearance(x: float, y: float, quads: Any, first: int, solid: Any, most: float) -> float:
    """The distance from a point to the nearest solid, up to `most`."""
    for k in range(len(solid)):
        if solid[k]:
            j, turns = first + k, 0
            for c in range(4):
                ex, ey = quads[j, (c + 1) & 3, 0] - quads[j, c, 0], quads[j, (c + 1) & 3, 1] - quads[j, c, 1]
                turns += 1 if ex * (y - quads[j, c, 1]) > ey * (x - quads[j, c, 0]) else -1
            most = 0.0 if turns == 4 else min(most, math.sqrt(squared_gap_to(x, y, quads, j)))
    return most


@njit
def _gap_to_walls(x: float, y: float, walls: Any) -> float:
    least = 1e18
    for k in range(len(walls)):
        least = min(least, squared_gap_to(x, y, walls, k))
    return math.sqrt(least)


def _circle(points: Any, walls: Any, step: float, quads: Any, solid: Any, found: Any) -> None:
    """Finds each arrangement's widest clear circle, by moving the best point in ever smaller steps.

    `points` have their distance from the walls, the greatest first.
    """
    for n in range(len(found)):
        first, best, x, y = n * solid.shape[1], 0.0, 0.0, 0.0
        for k in range(len(points)):
            if points[k, 2] <= best:
                break
            clear = _clearance(points[k, 0], points[k, 1], quads, first, solid[n], points[k, 2])
            if clear > best:
                best, x, y = clear, points[k, 0], points[k, 1]
        stride = step if step < best else best
        while stride > CIRCLE_PRECISION:
            before = best
            for turn in range(16):
                u, v = x + stride * math.cos(turn * math.pi / 8), y + stride * math.sin(turn * math.pi / 8)
                clear = _clearance(u, v, quads, first, solid[n], _gap_to_walls(u, v, walls))
                if clear > best + LEAST_STEP:
                    best, x, y = clear, u, v
            stride = stride if best > before else stride / 2
        found[n] = 2 * best


def _from_walls(points: Any, walls: Any, found: Any) -> None:
    """Fills `found` with each point's distance to the nearest wall."""
    for n in range(len(found)):
        found[n] = _gap_to_walls(points[n, 0], points[n, 1], walls)


WALK = Compiled(_walk, "(u1[:, ::1], f8[::1], f8, f8[:, :, ::1], b1[:, ::1], f8[:, ::1], b1[:, ::1])", _SOURCES)
CIRCLE = Compiled(_circle, "(f8[:, ::1], f8[:, :, ::1], f8, f8[:, :, ::1], b1[:, ::1], f8[::1])", _SOURCES)
FROM_WALLS = Compiled(_from_walls, "(f8[:, ::1], f8[:, :, ::1], f8[::1])", _SOURCES)


class Raster:
    def __init__(self, floor: Any) -> None:
        self.step = min(max(math.sqrt(floor.area / POINTS), FINEST), COARSEST)
        left, bottom, right, top = (0, 0, 0, 0) if floor.is_empty else floor.bounds
        # A rim of points outside the floor stops every walk.
        xs = np.arange(left - self.step / 2, right + 1.5 * self.step, self.step)
        ys = np.arange(bottom - self.step / 2, top + 1.5 * self.step, self.step)
        points = np.stack(np.meshgrid(xs, ys), axis=-1)
        inside = shapely.contains_xy(floor, points[..., 0], points[..., 1])
        self._frame, self._walls = np.array([xs[0], ys[0], self.step]), packed(flat(segments(floor)))
        self._points, self._clear = points[inside], np.full(inside.shape, -1.0)
        FROM_WALLS(self._points, self._walls, found := np.empty(len(self._points)))
        self._clear[inside] = self._from_walls = found

    @property
    def heart(self) -> Array | None:
        """The point that is furthest from the walls."""
        return self._points[self._from_walls.argmax()] if len(self._points) else None

    def reached(self, width: float, quads: Array, solid: Array, slack: Array) -> Array:
        """Which rectangles someone so wide comes within their `slack` of, from the first; a negative one is no goal."""
        half, found = max(width - self.step, PROBE) / 2, np.empty(solid.shape, bool)
        reach = np.where(slack >= 0, slack + (width + self.step) / 2, 0.0)
        bare = (self._clear >= half).view(np.uint8)
        WALK(bare, self._frame, half, packed(quads), *map(np.ascontiguousarray, (solid, reach)), found)
        return found

    def widest_circles(self, quads: Array, solid: Array) -> Array:
        points = np.column_stack([self._points, self._from_walls])[np.argsort(-self._from_walls, kind="stable")]
        found = np.empty(len(solid))
        CIRCLE(points, self._walls, self.step, packed(quads), np.ascontiguousarray(solid), found)
        return found
