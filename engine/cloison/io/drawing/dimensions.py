"""The widths of a storey's openings, and its chains of dimensions: at corners, and where walls meet a façade."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from cloison.base.geometry import Array, directions
from cloison.built.storey import BuiltStorey
from cloison.io.drawing.label_fit import LETTER, text_width
from cloison.io.drawing.pen import Pen
from cloison.io.drawing.storey_strokes import AJAR_DEPTH
from cloison.io.drawing.unit_labels import Speller

CHAIN, OVERALL = 0.45, 0.85
"""How far from all else the two lines of dimensions run."""
WIDTH_LETTER = 0.5 * LETTER
SQUARE, NEAR = 0.97, 0.03
"""The least cosine of a façade that is dimensioned along an axis, and the smallest jog in it that counts."""
_SIDES = ((0, 1, 3), (1, -1, 0), (0, -1, 1), (1, 1, 2))
"""Top, left, bottom and right: the axis that each runs along, which way is out, and its place among the bounds."""


class Chain(NamedTuple):
    marks: Sequence[float]
    along: int
    """The axis that it runs along."""
    across: float
    """Where it lies on the other axis."""
    is_overall: bool


def chains(storey: BuiltStorey, extent: Array, shortest: float, zoom: int = 1) -> Iterator[Chain]:
    """A chain along each side, and the overall width and depth between inner faces, outside the bounds `extent`."""
    for along, outward, bound in _SIDES:
        if is_parted := len(marks := _marks(storey, along, outward, shortest)) > 2:
            yield Chain(marks, along, extent[bound] + outward * CHAIN * zoom, False)
        if bound in (3, 0):
            away = (OVERALL if is_parted else CHAIN) * zoom
            yield Chain((marks[0], marks[-1]), along, extent[bound] + outward * away, True)


def _marks(storey: BuiltStorey, along: int, outward: int, shortest: float) -> list[float]:
    """The marks from end to end of one side, none closer than `shortest`, so that each figure has its room."""
    ring = shapely.get_coordinates(shapely.orient_polygons(storey.outline.simplify(NEAR)).exterior)
    edges, steps = np.stack([ring[:-1], ring[1:]], 1), np.diff(ring, axis=0)
    facing = edges[steps[:, along] * outward * (1 if along else -1) > SQUARE * np.hypot(*steps.T)]
    ends = storey.wall_ends
    meeting = shapely.dwithin(shapely.points(ends), shapely.multilinestrings(facing), 2 * NEAR) if len(facing) else []
    marks = list(storey.outline.bounds[along::2])
    for mark in (*ends[meeting, along].tolist(), *facing[..., along].ravel().tolist()):
        if all(abs(mark - other) >= shortest for other in marks):
            marks.append(mark)
    return sorted(marks)


def draw_dimensions(pen: Pen, storey: BuiltStorey, speller: Speller) -> None:
    """Draws a storey's chains of dimensions, clear of all else."""
    zoom = pen.drawing.zoom
    size = 0.75 * LETTER * zoom
    for chain in chains(storey, pen.extent, text_width(speller.dimension(0.99)) * size + 0.14 * zoom, zoom):
        _draw_chain(pen, chain, speller.length if chain.is_overall else speller.dimension, size)


def _draw_chain(pen: Pen, chain: Chain, spell: Callable[[float], str], size: float) -> None:
    """Draws one chain. Figures stand above their line, or left of it, as on any working drawing."""
    marks, along, across, _ = chain
    order, zoom = slice(None, None, -1 if along else 1), pen.drawing.zoom
    points = np.array([(mark, across)[order] for mark in marks])
    run, rise = np.array([(0.1, 0)[order], (0, 0.1)[order]]) * zoom
    witnesses = [(point - rise, point + rise) for point in points]
    pen.add("fine", *shapely.linestrings([(points[0] - run, points[-1] + run), *witnesses]))
    pen.add("tick", *shapely.linestrings([(point - 0.05 * zoom, point + 0.05 * zoom) for point in points]))
    for start, end in pairwise(points):
        at = (start + end) / 2 + np.multiply((-0.14, 0) if along else (0, 0.14), zoom)
        pen.label(at, (spell(math.dist(start, end)),), size, upright=bool(along), quiet_from=0)


def label_widths(pen: Pen, storey: BuiltStorey, speller: Speller) -> Iterator[Any]:
    """Writes the width inside each window and in the swing of each door. Yields the box that each figure takes."""
    doors = (door for flat in storey.flats for door in flat.doorways if door.kind != "opening")
    taken = shapely.Polygon()
    for opening in (*storey.windows, *doors, *storey.front_doors):
        side = opening.outward * (-1 if opening.is_window else 1)
        if opening.swing:
            side = directions(np.array(opening.swing.exterior.coords)[[0, -2]])
        text, upright = speller.dimension(opening.width), abs(side[0]) > abs(side[1])
        half = np.array([text_width(text) + 0.2, 1.3])[:: -1 if upright else 1] * WIDTH_LETTER / 2
        at = opening.span.mean(0) + side * (abs(side) @ half + 0.05 + AJAR_DEPTH * (opening.kind == "french_window"))
        if not (box := shapely.box(*(at - half), *(at + half))).intersects(taken):
            pen.label(at, (text,), WIDTH_LETTER, upright, quiet_from=0)
            taken = taken.union(box)
            yield box
