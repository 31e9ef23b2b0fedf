"""The lines that make a window, a door, a stair or a lift read as one. Every kind of drawing uses these."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import substring

from cloison.base.geometry import (
    Array,
    directions,
    left_of,
    line_through,
    points_along,
    polygons,
    segments,
    span_axes,
    swept,
    union,
)
from cloison.base.repairs import opened
from cloison.base.tolerances import SLIVER
from cloison.built.openings import BuiltOpening
from cloison.built.stairs import BuiltStair

AJAR = math.radians(25)
RISERS_BELOW_CUT = 7
"""So many are about as high as a plan is cut."""


def window_frame(window: BuiltOpening) -> tuple[Polygon, list[LineString]]:
    """The frame of a window in its wall, and the lines of its glass."""
    outward, shares = window.outward * window.thickness, (0.4, 0.6) if window.kind == "window" else (0.1, 0.3)
    return swept(window.span, outward), [LineString(window.span + share * outward) for share in shares]


def french_leaves(window: BuiltOpening) -> tuple[list[LineString], list[LineString]]:
    """The leaves of a French window, ajar, and their arcs. Any other window has none."""
    if window.kind != "french_window":
        return [], []
    if not window.leaves:
        return sliding_leaves(window.span + 0.05 * window.outward), []
    (start, end), turn = window.span, np.linspace(0, AJAR, 5)[:, None]
    hinges = [(start, end)] if window.leaves == 1 else [(start, (start + end) / 2), (end, (start + end) / 2)]
    arcs = [
        hinge + (latch - hinge) * np.cos(turn) - math.dist(hinge, latch) * window.outward * np.sin(turn)
        for hinge, latch in hinges
    ]
    leaves = [LineString([hinge, arc[-1]]) for (hinge, _), arc in zip(hinges, arcs, strict=True)]
    return leaves, [*shapely.linestrings(arcs)]


def sliding_leaves(span: Array) -> list[LineString]:
    """Two leaves that overlap, one on each side of a span."""
    aside, width = 0.025 * left_of(directions(span)), math.dist(*span)
    leaves = (0, 0.6, 1), (0.4, 1, -1)
    return [LineString(points_along(span, [a * width, b * width]) + side * aside) for a, b, side in leaves]


def way_in(door: BuiltOpening) -> Polygon:
    """An arrowhead in the opening of a front door."""
    middle, along, outward = span_axes(door.line)
    return Polygon([middle + 0.06 * outward, *(middle + 0.24 * outward + side * along for side in (-0.11, 0.11))])


class StairSymbol(NamedTuple):
    below: list[Any]
    """The risers up to where the plan cuts the stair."""
    above: list[Any]
    arrow: list[Any]
    """It points up."""
    cut: list[Any]
    edges: list[Any]
    """Of the flights, where they do not fill their footprint."""


def stair_symbol(stair: BuiltStair, rises: bool) -> StairSymbol:
    """The lines of a stair. One that `rises` is cut by the plan, and any other is seen whole from above."""
    length, risers = stair.line.length, list(stair.risers)
    shaft = substring(stair.line, min(0.1, length / 3), max(length - 0.1, length / 2))
    tip, ahead = np.array(shaft.coords[-1]), directions(segments(shaft)[-1])
    head = LineString([tip - 0.18 * ahead + 0.08 * left_of(ahead), tip, tip - 0.18 * ahead - 0.08 * left_of(ahead)])
    arrow = [shaft, head, shapely.Point(shaft.coords[0]).buffer(0.035, quad_segs=3).exterior]
    edges = polygons(opened(stair.footprint.difference(union(stair.steps)), SLIVER))
    if not (below := min(RISERS_BELOW_CUT, int(0.6 * len(risers))) if rises else 0):
        return StairSymbol(risers, [], arrow, [], edges)
    middle, along, aside = span_axes(risers[below - 1])
    cuts = (line_through(middle + gap * aside, along + 0.4 * aside, risers[below - 1].length / 2) for gap in (0, 0.06))
    return StairSymbol(risers[:below], risers[below:], arrow, [cut & stair.outline for cut in cuts], edges)


def diagonals(shape: Any) -> list[Any]:
    """The cross that marks a lift."""
    corners = shapely.get_coordinates(shape.oriented_envelope)
    return [LineString(corners[[start, start + 2]]).intersection(shape) for start in (0, 1)]


def hatching(shape: Any, angle: float, spacing: float) -> Iterator[Any]:
    """Parallel lines that fill a shape."""
    along, reach = np.array([math.cos(angle), math.sin(angle)]), shape.length / 2
    middles = np.array(shape.centroid.coords[0]) + np.arange(-reach, reach, spacing)[:, None] * left_of(along)
    lines = shapely.linestrings(np.stack([middles - reach * along, middles + reach * along], 1))
    parts = shapely.get_parts(shapely.intersection(shape, lines))
    yield from parts[shapely.length(parts) > 0]
