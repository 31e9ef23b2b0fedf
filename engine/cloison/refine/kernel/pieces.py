"""The floor that a square of a given width can slide over, and the pieces into which necks part it."""

from typing import Any

from cloison.model.tolerances import COMPARISON
from cloison.refine.kernel.records import (
    AREA,
    BOTTOM,
    FIRST_COLUMN,
    FIRST_ROW,
    GROSS,
    LAST_COLUMN,
    LAST_ROW,
    LEFT,
    RIGHT,
    TOP,
    ZONE,
    compiled,
)
from cloison.refine.kernel.rectangles import gap_to_box, inside, overlap, page_of, short_side

NARROW = -1
WEDGE = 0.6
"""At a seam, floor this many widths from a wide rectangle is the wedge between two zones, not a neck."""


@compiled
def _join(s: Any, count: int, first: int, second: int) -> None:
    kept, lost = min(first, second), max(first, second)
    for k in range(count):
        if s.piece[k] == lost:
            s.piece[k] = kept


@compiled
def piece_at_seam(b: Any, s: Any, page: int, tile: int, width: float) -> int:
    left, bottom, right, top = b.bounds[tile, LEFT], b.bounds[tile, BOTTOM], b.bounds[tile, RIGHT], b.bounds[tile, TOP]
    nearest, found = WEDGE * width, NARROW
    for k in range(s.rectangle_count[page]):
        if s.piece[k] != NARROW and s.span[page, k, ZONE] == b.zone[tile]:
            gap = gap_to_box(s, page, k, left, bottom, right, top)
            if gap < nearest:
                nearest, found = gap, s.piece[k]
    return found


@compiled
def find_pieces(b: Any, p: Any, s: Any, body: int, width: float, base: int) -> None:
    """Set `s.piece` for each rectangle: the first rectangle of its piece, or `NARROW`."""
    page = page_of(s, body)
    count, least, zones = s.rectangle_count[page], width - COMPARISON, 0
    for k in range(count):
        s.piece[k] = k if short_side(s, page, k, base) >= least else NARROW
        if s.piece[k] == NARROW:
            continue
        zones |= 1 << s.span[page, k, ZONE]
        for other in range(k):
            if s.piece[other] != NARROW and s.piece[other] != s.piece[k]:
                dx, dy = overlap(s, page, k, page, other, base)
                if min(dx, dy) >= least and s.span[page, k, ZONE] == s.span[page, other, ZONE]:
                    _join(s, k + 1, s.piece[k], s.piece[other])
    if b.seams and zones & (zones - 1):
        _join_over_seams(b, s, p.members[body], page, width)


@compiled
def _join_over_seams(b: Any, s: Any, members: int, page: int, width: float) -> None:
    count = s.rectangle_count[page]
    for k in range(count):
        for other in range(count if s.piece[k] == k else 0):
            s.piece_seam[k, other] = 0.0
    for link in range(b.seams):
        tile, across = b.seam_tiles[link, 0], b.seam_tiles[link, 1]
        if inside(members, s.label[tile]) and inside(members, s.label[across]):
            first, second = piece_at_seam(b, s, page, tile, width), piece_at_seam(b, s, page, across, width)
            if first != NARROW and second != NARROW and first != second:
                s.piece_seam[first, second] += b.seam_length[link]
                if s.piece_seam[first, second] >= 1.2 * width:
                    _join(s, count, first, second)


@compiled
def wide_area(b: Any, p: Any, s: Any, body: int, width: float, largest_piece: bool, area: float) -> float:
    """The area that is at least so wide: all of it, or that of its largest piece."""
    page = page_of(s, body)
    count, wide, whole = s.rectangle_count[page], 0, s.covered[page] == 1
    if largest_piece:
        find_pieces(b, p, s, body, width, GROSS)
    for k in range(count):
        s.piece_area[k] = 0.0
        if not largest_piece:
            s.piece[k] = 0 if short_side(s, page, k, GROSS) >= width - COMPARISON else NARROW
        if s.piece[k] != NARROW:
            s.queue[wide] = k
            wide += 1
        whole = whole and s.piece[k] == 0
    if whole:
        return area
    return _area_by_rectangles(s, page, wide) if s.covered[page] else _area_by_tiles(b, s, page, wide)


@compiled
def _area_by_rectangles(s: Any, page: int, wide: int) -> float:
    """Of the largest piece among the `wide` rectangles in `s.queue`. Each adds what those before it leave bare."""
    most = 0.0
    for n in range(wide):
        k = s.queue[n]
        s.piece_area[s.piece[k]] += _bare_area(s, page, n)
        most = max(most, s.piece_area[s.piece[k]])
    return most


@compiled
def _bare_area(s: Any, page: int, n: int) -> float:
    """Band by band, from one edge of an earlier rectangle of the piece to the next."""
    r, k, area = s.rectangle, s.queue[n], 0.0
    y = r[page, k, BOTTOM]
    while y < r[page, k, TOP]:
        x, next_y, bare = r[page, k, LEFT], r[page, k, TOP], 0.0
        while x < r[page, k, RIGHT]:
            bare_until, hidden_until = r[page, k, RIGHT], x
            for earlier in range(n):
                m = s.queue[earlier]
                if s.piece[m] != s.piece[k] or s.span[page, m, ZONE] != s.span[page, k, ZONE] or r[page, m, TOP] <= y:
                    continue
                if r[page, m, BOTTOM] > y:
                    next_y = min(next_y, r[page, m, BOTTOM])
                    continue
                next_y = min(next_y, r[page, m, TOP])
                if r[page, m, LEFT] > x:
                    bare_until = min(bare_until, r[page, m, LEFT])
                else:
                    hidden_until = max(hidden_until, r[page, m, RIGHT])
            if hidden_until > x:
                x = hidden_until
            else:
                bare, x = bare + bare_until - x, bare_until
        area, y = area + bare * (next_y - y), next_y
    return area


@compiled
def _area_by_tiles(b: Any, s: Any, page: int, wide: int) -> float:
    """The same, more slowly, for a body that has cut tiles."""
    last, most = 0, 0.0
    for n in range(s.tile_count[page] if wide else 0):
        tile = s.tiles[page, n]
        # Along a slanted wall the rectangles form steps; the cut tiles beside them are as wide as they are.
        i, j, margin = b.column[tile], b.row[tile], 1 - b.whole[tile]
        for _ in range(wide):
            k = s.queue[last]
            if (
                s.span[page, k, FIRST_COLUMN] - margin <= i <= s.span[page, k, LAST_COLUMN] + margin
                and s.span[page, k, FIRST_ROW] - margin <= j <= s.span[page, k, LAST_ROW] + margin
                and s.span[page, k, ZONE] == b.zone[tile]
            ):
                s.piece_area[s.piece[k]] += b.sums[tile, AREA]
                most = max(most, s.piece_area[s.piece[k]])
                break
            last = last + 1 if last + 1 < wide else 0
    return most
