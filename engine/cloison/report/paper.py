"""Chooses the way up of the paper and the scale, so that each plan prints on one page. Lengths are millimetres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count

from cloison.model.theme import PAPERS
from cloison.report.drawing import Drawing

MARGIN, PADDING = 10, 4
SIDE_COLUMN, TITLE_BLOCK, ROW = 76, 18, 3.9
"""The style sheet is given these, so that it and the choice of scale agree."""
HEADING_ROWS = 4
METRIC = (50, 75, 100, 125, 150, 200, 250, 500)
IMPERIAL = (48, 64, 96, 128, 192, 384)
"""A quarter of an inch to the foot, three sixteenths, an eighth, and so on."""


@dataclass(frozen=True)
class Paper:
    name: str
    landscape: bool
    width: float
    height: float
    """Inside the margins."""
    scale: int
    """Of all the plans, so that they can be laid side by side."""


def choose_paper(name: str, drawings: Sequence[Drawing], rooms: int, criteria: int, imperial: bool) -> Paper:
    """On its side, the tables stand beside the drawing; upright, they stand under it."""
    short, long = (side - 2 * MARGIN - 1 for side in PAPERS[name])

    def scale(width: float, height: float) -> int:
        needed = max(1000 * max(d.width / (width - 2 * PADDING), d.height / (height - 2 * PADDING)) for d in drawings)
        return next(scale for scale in chain(IMPERIAL if imperial else METRIC, count(1000, 1000)) if scale >= needed)

    band = ROW * (max(rooms, criteria) + HEADING_ROWS) + 2 * PADDING + TITLE_BLOCK
    upright = Paper(name, False, short, long, scale(short, max(long - band, 40)))
    sideways = Paper(name, True, long, short, scale(long - SIDE_COLUMN, short - TITLE_BLOCK))
    column = ROW * (rooms + criteria + 2 * HEADING_ROWS) + 2 * PADDING
    return sideways if column <= short - TITLE_BLOCK and sideways.scale <= upright.scale else upright
