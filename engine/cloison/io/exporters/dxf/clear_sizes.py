"""Where a room's two clear sizes are measured, from face to face, and where their figures stand."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import QUARTER, Array, Frame, orientations, polygons, segments
from cloison.base.tolerances import ON_EDGE, PARALLEL

STEP, FROM_WALL, BEST_FROM_WALL = 0.05, 0.12, 0.35
PLACES = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0.0, 1.0])
"""Of a figure along its line, best first."""


@dataclass(frozen=True)
class ClearSize:
    ends: Array
    turn: float
    figure: Any
    """The box that its text takes."""

    @property
    def drawn(self) -> Any:
        """The area that its line and its figure cover."""
        return self.figure | shapely.LineString(self.ends).buffer(0.01, cap_style="flat")


def clear_sizes(floor: Any, furniture: Any, lettering: Any, figure: Array) -> Iterator[ClearSize]:
    """Yields a room's two clear sizes, along its own walls. `figure` is the width and height of one's text."""
    for room in polygons(floor)[:1]:
        turn = orientations(segments(room))[0][0]
        for angle in (turn, turn + QUARTER):
            frame = Frame(angle)
            own_room, own_furniture, own_lettering = frame.shape_inward([room, furniture, lettering])
            if found := _measured(own_room, own_furniture, own_lettering, figure):
                size = ClearSize(frame.outward(found[0]), angle, frame.shape_outward(found[1]))
                lettering = lettering | size.drawn
                yield size


def _measured(room: Any, furniture: Any, lettering: Any, figure: Array) -> tuple[Array, Any] | None:
    """The best line along x and box for its figure: clear of lettering first, and then of furniture."""
    chords = _main_chords(room)
    if not len(chords):
        return None
    starts, ends, heights = chords[:, :1, 0], chords[:, 1:, 0], chords[:, :1, 1]
    lefts = starts + STEP + PLACES * (ends - starts - figure[0] - 2 * STEP)
    boxes, lines = shapely.box(lefts, heights, lefts + figure[0], heights + figure[1]), shapely.linestrings(chords)
    shapely.prepare([room, furniture, lettering])
    from_wall = np.minimum(heights - heights.min(), heights.max() - heights) + FROM_WALL
    cost = (
        100 * shapely.intersects(lettering, boxes)
        + 50 * ~shapely.contains(room, boxes)
        + 20 * shapely.intersects(lettering, lines)[:, None]
        + 10 * shapely.intersects(furniture, boxes)
        + shapely.length(shapely.intersection(furniture, lines))[:, None]
        + 0.3 * abs(from_wall - BEST_FROM_WALL)
        + abs(PLACES - 0.5)
    )
    chord, place = np.unravel_index(np.argmin(cost.round(6)), cost.shape)
    return chords[chord], boxes[chord, place]


def _main_chords(room: Any) -> Array:
    """The lines across the pair of faces that has the most floor between them."""
    edges = segments(room)
    _, bottom, _, top = room.bounds
    (x0, y0), (x1, y1) = edges[:, 0].T, edges[:, 1].T
    pairs: dict[tuple[float, ...], list[Any]] = {}
    # A face is known by its line, so that the two sides of a doorway or a duct count as one.
    lean = (x1 - x0) / np.where(y1 == y0, 1, y1 - y0)
    faces = np.stack([x0 + lean * ((bottom + top) / 2 - y0), lean], 1).round(3)
    for y in np.arange(bottom + FROM_WALL + ON_EDGE, top - FROM_WALL, STEP):
        crossed, xs = np.flatnonzero((y0 < y) != (y1 < y)), x0 + lean * (y - y0)
        for left, right in crossed[np.argsort(xs[crossed])].reshape(-1, 2):
            pairs.setdefault((*faces[left], *faces[right]), []).append([(xs[left], y), (xs[right], y)])

    def worth(key: tuple[float, ...]) -> float:
        """How much floor a pair of faces spans. Square faces count double, since a size holds all along them."""
        square = max(abs(key[1]), abs(key[3])) < PARALLEL
        return round(sum(end[0] - start[0] for start, end in pairs[key]) * (2 if square else 1), 6)

    return np.array(pairs[max(pairs, key=worth)] if pairs else [])
