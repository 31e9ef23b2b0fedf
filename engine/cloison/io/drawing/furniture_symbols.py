"""The lines that make a rectangle read as a piece of furniture. A kind without a symbol is its plain outline."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, affinity, box

from cloison.model.draft import DraftPiece

Symbol = Callable[[float, float], list[Any]]
"""From a width and a depth to shapes, with the piece's back along the x axis."""


def _rounded_box(left: float, back: float, right: float, front: float, radius: float = 0.05) -> Any:
    return box(left, back, right, front).buffer(-radius).buffer(radius, quad_segs=4)


def _oval(x: float, y: float, across: float, along: float) -> Any:
    return affinity.scale(Point(x, y).buffer(1, quad_segs=6), across, along)


def _bed_symbol(width: float, depth: float) -> list[Any]:
    pillows = np.linspace(0.03, width - 0.03, 3 if width > 1.15 else 2)
    fold = LineString([(0, 0.55), (width, 0.55)])
    return [fold, *(_rounded_box(left + 0.05, 0.08, right - 0.05, 0.44) for left, right in pairwise(pillows))]


def _sofa_symbol(width: float, depth: float) -> list[Any]:
    seats = np.linspace(0.16, width - 0.16, max(2, round(width / 0.7)) + 1)
    return [_rounded_box(left, 0.22, right, depth, 0.04) for left, right in pairwise(seats)]


def _table_symbol(width: float, depth: float) -> list[Any]:
    """A table's chairs: along its long sides, but at the sides of a small one that has its back to a wall."""
    sideways, length = width < max(depth, 1), depth if width < max(depth, 1) else width
    places = (np.arange(count := max(round(length / 0.58), 1)) + 0.5) * length / count
    if sideways:
        return [box(x, y - 0.2, x + 0.26, y + 0.2) for y in places for x in (-0.26, width)]
    return [box(x - 0.2, y, x + 0.2, y + 0.26) for x in places for y in (-0.26, depth)]


def _hob_symbol(width: float, depth: float) -> list[Any]:
    return [_oval(width * x, depth * y, 0.085, 0.085) for x in (0.28, 0.72) for y in (0.27, 0.73)]


def _sink_symbol(width: float, depth: float) -> list[Any]:
    bowl = min(width - 0.04, 0.44)
    drainer = [LineString([(bowl + 0.05, y), (width - 0.04, y)]) for y in np.linspace(0.1, depth - 0.1, 4)]
    plug = _oval(bowl / 2 + 0.02, depth / 2, 0.025, 0.025)
    return [_rounded_box(0.04, 0.06, bowl, depth - 0.04), plug, *drainer * (width > 0.6)]


def _counter_symbol(width: float, depth: float) -> list[Any]:
    """The sink and hob of a counter that is no part of a run, and so stands for the whole kitchen."""
    hob = [affinity.translate(ring, width - 0.9, depth / 2 - 0.25) for ring in _hob_symbol(0.6, 0.5)]
    return [_rounded_box(0.3, 0.1, 0.8, depth - 0.1), *hob]


def _basin_symbol(width: float, depth: float) -> list[Any]:
    bowls = 1 if width < 1 else 2
    return [_oval(width * (n + 0.5) / bowls, depth * 0.55, width * 0.36 / bowls, depth * 0.32) for n in range(bowls)]


def _fridge_symbol(width: float, depth: float) -> list[Any]:
    turns, middle = np.radians([0, 60, 120]), np.array([width / 2, depth * 0.45])
    star = [np.outer((-0.12, 0.12), (math.cos(turn), math.sin(turn))) + middle for turn in turns]
    return [LineString([(0, depth - 0.07), (width, depth - 0.07)]), *map(LineString, star)]


def _wardrobe_symbol(width: float, depth: float) -> list[Any]:
    places = np.arange(0.15, width - 0.1, 0.16)
    hangers = [LineString([(x - 0.03, 0.15 * depth), (x + 0.03, 0.85 * depth)]) for x in places]
    return [LineString([(0, depth / 2), (width, depth / 2)]), *hangers]


def _box_diagonals(width: float, depth: float) -> list[Any]:
    return [LineString([(0, 0), (width, depth)]), LineString([(width, 0), (0, depth)])]


SYMBOLS: dict[str, Symbol] = {
    "bed": _bed_symbol,
    "sofa": _sofa_symbol,
    "table": _table_symbol,
    "counter": _counter_symbol,
    "sink": _sink_symbol,
    "hob": _hob_symbol,
    "fridge": _fridge_symbol,
    "wardrobe": _wardrobe_symbol,
    "cupboard": _wardrobe_symbol,
    "shelves": lambda w, d: [LineString([(0, 0), (w, d)])],
    "armchair": lambda w, d: [_rounded_box(0.14, 0.2, w - 0.14, d, 0.04)],
    "bedside_table": lambda w, d: [_oval(w / 2, d / 2, 0.09, 0.09)],
    "media_unit": lambda w, d: [box(0.15 * w, 0.3 * d, 0.85 * w, 0.45 * d)],
    "shower": lambda w, d: [*_box_diagonals(w, d), _oval(w / 2, d / 2, 0.05, 0.05)],
    "bath": lambda w, d: [_rounded_box(0.07, 0.07, w - 0.07, d - 0.07, min(w, d) / 4), _oval(0.28, d / 2, 0.03, 0.03)],
    "basin": _basin_symbol,
    "wc": lambda w, d: [LineString([(0, 0.17), (w, 0.17)]), _oval(w / 2, (d + 0.17) / 2, w * 0.38, (d - 0.23) / 2)],
    "washer": lambda w, d: [_oval(w / 2, d / 2, w * 0.35, d * 0.35)],
    "desk": lambda w, d: [box(w / 2 - 0.22, d, w / 2 + 0.22, d + 0.28)],
}


def symbol_lines(piece: DraftPiece) -> list[Any]:
    """The lines that are drawn within a piece's outline, with those of its parts, where the piece stands."""
    corners = np.asarray(piece.outline.exterior.coords)
    width, depth = math.dist(corners[0], corners[1]), math.dist(corners[1], corners[2])
    axes = np.array([(corners[1] - corners[0]) / width, (corners[2] - corners[1]) / depth])
    plain = piece.kind not in SYMBOLS or (piece.kind == "counter" and piece.parts is not None)
    symbol = [] if plain else SYMBOLS[piece.kind](width, depth)
    own = [shapely.transform(shape, lambda points: corners[0] + points @ axes) for shape in symbol]
    return [*own, *(shape for part in piece.parts or () for shape in (part.outline, *symbol_lines(part)))]
