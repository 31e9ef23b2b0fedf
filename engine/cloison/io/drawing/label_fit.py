"""Fits a room's name and area inside it, so that no two labels collide."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, polygons

LETTER = 0.24
"""The height of a room's name, in metres."""
LEADING = 1.15
_WIDTHS = {**dict.fromkeys(" .,:;'!ijlftI", 0.29), **dict.fromkeys("r-()", 0.34), **dict.fromkeys("mwMW@%&œŒæÆ…", 1.02)}


@dataclass(frozen=True)
class FittedLabel:
    lines: tuple[str, ...]
    size: float
    upright: bool
    box: Any


def text_width(text: str) -> float:
    """A text's width in letter heights. It errs on the wide side of Helvetica, since the browser picks the font."""
    return sum(
        _WIDTHS.get(letter) or (1.3 if ord(letter) > 0x52F else 0.57 if letter < "ÿ" and not letter.isupper() else 0.8)
        for letter in text
    )


def fit_label(floor: Any, taken: Any, name: str, area: str, verbatim: bool = False) -> FittedLabel | None:
    """Finds a size and a place in a floor for a name and an area, off what is `taken` if it can.

    A name wraps, shrinks, and at last is cut short or left out. A `verbatim` one, which programs read, only shrinks.
    """
    if floor.is_empty:
        return None
    free = floor.difference(taken) if taken else floor
    for space, lines, size, upright in (_verbatim_tries if verbatim else _tries)(free, floor, name, area):
        half = np.array([max(map(text_width, lines)) + 0.3, LEADING * len(lines) + 0.15]) * size * LETTER / 2
        if box := place_box(space, half[::-1] if upright else half):
            return FittedLabel(lines, size * LETTER, upright, box)
    return None


def _tries(free: Any, floor: Any, name: str, area: str) -> Iterator[tuple[Any, tuple[str, ...], float, bool]]:
    """Yields the ways to set a label, best first: the space, the lines, the size, and whether it is upright."""
    wraps = (textwrap.wrap(name, len(name) // parts + 4, break_long_words=False) for parts in (2, 3))
    whole = dict.fromkeys([(name,), *(tuple(lines) for lines in wraps if 1 < len(lines) <= 4 and len(lines[-1]) > 2)])
    for space, sizes in ((free, (1, 0.85, 0.7)), (free, (0.58,)), (floor, (0.7, 0.58, 0.45))):
        for upright in (False, True):
            yield from ((space, (*lines, area), size, upright) for size in sizes for lines in whole)
    cut = [(f"{name[:kept].rstrip()}…", area) for kept in (24, 14, 8, 4) if kept < len(name)]
    for lines in (*cut, (area,)):
        yield from ((floor, lines, 0.45, upright) for upright in (False, True))


def _verbatim_tries(free: Any, floor: Any, name: str, area: str) -> Iterator[tuple[Any, tuple[str, ...], float, bool]]:
    """Yields the ways to set a label whose name may neither wrap nor be cut, best first."""
    smaller = ((free, (size,)) for size in (0.58, 0.45, 0.36))
    for space, sizes in ((free, (1, 0.85, 0.7)), *smaller, (floor, (0.45, 0.3))):
        yield from ((space, (name, area), size, upright) for upright in (False, True) for size in sizes)


def place_box(space: Any, half: Array) -> Any:
    """A box with twice the sides `half` that lies within a space, or None."""
    bounds = np.array(space.bounds)
    if space.area < 4 * half.prod() or (bounds[2:] - bounds[:2] < 2 * half).any():
        return None
    squeezed = shapely.transform(space, lambda points: points / half)
    for reach in (1.001, 1.42):  # Beside a slanted wall, the box needs its whole diagonal.
        if not (places := polygons(squeezed.buffer(-reach, join_style="mitre"))):
            return None
        centre = places[0].centroid if places[0].contains(places[0].centroid) else places[0].point_on_surface()
        middle = np.array(centre.coords[0]) * half
        if space.contains(box := shapely.box(*(middle - half), *(middle + half))):
            return box
    return None
