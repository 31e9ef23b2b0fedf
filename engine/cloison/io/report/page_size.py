"""Chooses the way up of the paper and the scale, so that each plan prints on one page. Lengths are millimetres."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count
from statistics import median_low

from cloison.io.drawing.pen import Drawing
from cloison.io.report.theme import PAPERS

MARGIN, PADDING = 10, 4
SIDE_COLUMN, TITLE_BLOCK, ROW = 76, 18, 3.9
"""The style sheet is given these, so that it and the choice of scale agree."""
HEADING_ROWS = 4
LEGEND = 5
"""Under the drawing of a storey."""
METRIC = (50, 75, 100, 125, 150, 200, 250, 500)
IMPERIAL = (48, 64, 96, 128, 192, 384)
"""A quarter of an inch to the foot, three sixteenths, an eighth, and so on."""
METRIC_STOREYS, IMPERIAL_STOREYS = sorted((*METRIC, 300, 400, 750)), sorted((*IMPERIAL, 240, 480, 600, 720))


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
    """The way up of a paper, with its scale, that prints the drawings largest beside their tables."""
    return min(_ways_up(name, drawings, rooms, criteria, imperial), key=lambda paper: paper.scale)


def choose_building_paper(
    name: str, storey: Drawing, flats: Sequence[Drawing], rooms: int, other_rows: int, imperial: bool
) -> tuple[Paper, list[int]]:
    """The way up that draws the storeys largest, with their scale; and the scale of each flat."""
    series, found = IMPERIAL_STOREYS if imperial else METRIC_STOREYS, []
    for way, paper in enumerate(_ways_up(name, [], rooms, other_rows, imperial)):
        own = [_ways_up(name, [flat], rooms, other_rows, imperial)[way].scale for flat in flats]
        usual = median_low(own) if own else 0
        scale = _first_scale_that_fits([storey], paper.width, paper.height - TITLE_BLOCK - LEGEND, series)
        # Flats share one scale, but for those that are too large for it.
        found.append((replace(paper, scale=scale), [max(one, usual) for one in own]))
    return min(found, key=lambda way: (way[0].scale, sum(way[1])))


def rows_left(paper: Paper, rooms: int) -> int:
    """How many table rows still fit in the column beside a drawing, under the table of its rooms."""
    return int((paper.height - TITLE_BLOCK - 2 * PADDING) / ROW) - rooms - 2 * HEADING_ROWS


def _first_scale_that_fits(drawings: Sequence[Drawing], width: float, height: float, series: Sequence[int]) -> int:
    needs = (1000 * max(d.width / (width - 2 * PADDING), d.height / (height - 2 * PADDING)) for d in drawings)
    needed = max(needs, default=0)
    return next(scale for scale in chain(series, count(1000, 1000)) if scale >= needed)


def _ways_up(name: str, drawings: Sequence[Drawing], rooms: int, other_rows: int, imperial: bool) -> list[Paper]:
    """The ways up that a paper can be used: upright, with tables under the drawing; and sideways if they fit."""
    short, long = (side - 2 * MARGIN - 1 for side in PAPERS[name])
    scale = partial(_first_scale_that_fits, drawings, series=IMPERIAL if imperial else METRIC)
    band = ROW * (max(rooms, other_rows) + HEADING_ROWS) + 2 * PADDING + TITLE_BLOCK
    upright = Paper(name, False, short, long, scale(short, max(long - band, 40)))
    sideways = Paper(name, True, long, short, scale(long - SIDE_COLUMN, short - TITLE_BLOCK))
    column = ROW * (rooms + other_rows + 2 * HEADING_ROWS) + 2 * PADDING
    return [sideways, upright] if column <= short - TITLE_BLOCK else [upright]
