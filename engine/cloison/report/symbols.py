"""The lines that make a rectangle read as a piece of furniture. A kind without a symbol is its plain outline."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, affinity, box

from cloison.model.plan import Piece

Symbol = Callable[[float, float], list[Any]]
"""From a width and a depth to shapes, with the piece's back along the x axis."""


def _rounded(left: float, back: float, right: float, front: float, radius: float = 0.05) -> Any:
    return box(left, back, right, front).buffer(-radius).buffer(radius, quad_segs=4)


def _oval(x: float, y: float, across: float, along: float) -> Any:
    return affinity.scale(Point(x, y).buffer(1, quad_segs=6), across, along)


def _bed(width: float, depth: float) -> list[Any]:
    pillows = np.linspace(0.03, width - 0.03, 3 if width > 1.15 else 2)
    fold = LineString([(0, 0.55), (width, 0.55)])
    return [
        fold,
        *(_rounded(left + 0.05, 0.08, right - 0.05, 0.44) for left, right in pairwise(pillows)),
    ]


def _sofa(width: float, depth: float) -> list[Any]:
    seats = np.linspace(0.16, width - 0.16, max(2, round(width / 0.7)) + 1)
    return [_rounded(left, 0.22, right, depth, 0.04) for left, right in pairwise(seats)]


def _table(width: float, depth: float) -> list[Any]:
    if width < 1:
        return [box(x, depth / 2 - 0.2, x + 0.26, depth / 2 + 0.2) for x in (-0.26, width)]
    places = (np.arange(round(width / 0.58)) + 0.5) * width / round(width / 0.58)
    return [box(x - 0.2, y, x + 0.2, y + 0.26) for x in places for y in (-0.26, depth)]


def _counter(width: float, depth: float) -> list[Any]:
    hob = [_oval(width - 0.6 + dx, depth / 2 + dy, 0.09, 0.09) for dx in (-0.13, 0.13) for dy in (-0.13, 0.13)]
    return [_rounded(0.3, 0.1, 0.8, depth - 0.1), *hob]


def _crossed(width: float, depth: float) -> list[Any]:
    return [LineString([(0, 0), (width, depth)]), LineString([(width, 0), (0, depth)])]


SYMBOLS: dict[str, Symbol] = {
    "bed": _bed,
    "sofa": _sofa,
    "table": _table,
    "counter": _counter,
    "wardrobe": _crossed,
    "fridge": lambda w, d: [LineString([(0, d - 0.07), (w, d - 0.07)])],
    "shower": lambda w, d: [*_crossed(w, d), _oval(w / 2, d / 2, 0.05, 0.05)],
    "bath": lambda w, d: [_rounded(0.07, 0.07, w - 0.07, d - 0.07, min(w, d) / 4), _oval(0.28, d / 2, 0.03, 0.03)],
    "basin": lambda w, d: [_oval(w / 2, d * 0.55, w * 0.36, d * 0.32)],
    "wc": lambda w, d: [LineString([(0, 0.17), (w, 0.17)]), _oval(w / 2, (d + 0.17) / 2, w * 0.38, (d - 0.23) / 2)],
    "washer": lambda w, d: [_oval(w / 2, d / 2, w * 0.35, d * 0.35)],
    "desk": lambda w, d: [box(w / 2 - 0.22, d, w / 2 + 0.22, d + 0.28)],
}


def details(piece: Piece) -> list[Any]:
    corners = np.asarray(piece.outline.exterior.coords)
    width, depth = math.dist(corners[0], corners[1]), math.dist(corners[1], corners[2])
    axes = np.array([(corners[1] - corners[0]) / width, (corners[2] - corners[1]) / depth])
    shapes = SYMBOLS[piece.kind](width, depth) if piece.kind in SYMBOLS else []
    return [shapely.transform(shape, lambda points: corners[0] + points @ axes) for shape in shapes]
