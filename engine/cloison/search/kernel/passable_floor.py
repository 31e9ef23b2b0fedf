"""The floor that a square of a given width can slide over, and the pieces into which necks part it."""

from cloison.base.tolerances import COMPARISON, NOOK
from cloison.measures.tile_sums import AREA, GROSS, NET
from cloison.search.kernel.columns import BOTTOM, FIRST_COLUMN, FIRST_ROW, LAST_COLUMN, LAST_ROW, LEFT, RIGHT, TOP, ZONE
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import HUGE, gap_to_box, overlap, short_side
from cloison.search.kernel.totals import inside, page_of, summed

NARROW = -1
WEDGE = 0.6
"""At a seam, floor this many widths from a wide rectangle is the wedge between two zones, not a neck."""


@compiled
def _join_pieces(plan: PlanRecord, count: int, first: int, second: int) -> None:
    """Makes two pieces one, among the first `count` rectangles."""
    kept, lost = min(first, second), max(first, second)
    for k in range(count):
        if plan.piece[k] == lost:
            plan.piece[k] = kept


@compiled
def piece_at_seam(floor: FloorRecord, plan: PlanRecord, page: int, tile: int, width: float) -> int:
    """The wide piece nearest to a tile at a seam between zones, or `NARROW` if none is near."""
    left, bottom = floor.bounds[tile, LEFT], floor.bounds[tile, BOTTOM]
    right, top = floor.bounds[tile, RIGHT], floor.bounds[tile, TOP]
    nearest, found = WEDGE * width, NARROW
    for k in range(plan.rectangle_count[page]):
        if plan.piece[k] != NARROW and plan.span[page, k, ZONE] == floor.zone[tile]:
            gap = gap_to_box(plan, page, k, left, bottom, right, top)
            if gap < nearest:
                nearest, found = gap, plan.piece[k]
    return found


@compiled
def find_pieces(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, width: float, base: int) -> None:
    """Sets `plan.piece` for each rectangle of a body: the first rectangle of its wide piece, or `NARROW`."""
    page = page_of(plan, body)
    count, least, zones = plan.rectangle_count[page], width - COMPARISON, 0
    for k in range(count):
        plan.piece[k] = k if short_side(plan, page, k, base) >= least else NARROW
        if plan.piece[k] == NARROW:
            continue
        zones |= 1 << plan.span[page, k, ZONE]
        for other in range(k):
            if plan.piece[other] != NARROW and plan.piece[other] != plan.piece[k]:
                dx, dy = overlap(plan, page, k, page, other, base)
                if min(dx, dy) >= least and plan.span[page, k, ZONE] == plan.span[page, other, ZONE]:
                    _join_pieces(plan, k + 1, plan.piece[k], plan.piece[other])
    if floor.seams and zones & (zones - 1):
        _join_over_seams(floor, plan, rules.members[body], page, width)


@compiled
def _join_over_seams(floor: FloorRecord, plan: PlanRecord, members: int, page: int, width: float) -> None:
    """Joins the wide pieces of different zones that meet over enough of a seam."""
    count = plan.rectangle_count[page]
    for k in range(count):
        for other in range(count if plan.piece[k] == k else 0):
            plan.piece_seam[k, other] = 0.0
    for link in range(floor.seams):
        tile, across = floor.seam_tiles[link, 0], floor.seam_tiles[link, 1]
        if inside(members, plan.label[tile]) and inside(members, plan.label[across]):
            first = piece_at_seam(floor, plan, page, tile, width)
            second = piece_at_seam(floor, plan, page, across, width)
            if first != NARROW and second != NARROW and first != second:
                plan.piece_seam[first, second] += floor.seam_length[link]
                if plan.piece_seam[first, second] >= 1.2 * width:
                    _join_pieces(plan, count, first, second)


@compiled
def wide_area(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, width: float, base: int, one_piece: bool
) -> float:
    """The area of a body that is at least so wide: all of it, or with `one_piece` that of its largest piece."""
    page = page_of(plan, body)
    count, wide, whole = plan.rectangle_count[page], 0, plan.covered[page] == 1
    if one_piece:
        find_pieces(floor, rules, plan, body, width, base)
    for k in range(count):
        plan.piece_area[k] = 0.0
        if not one_piece:
            plan.piece[k] = 0 if short_side(plan, page, k, GROSS) >= width - COMPARISON else NARROW
        if plan.piece[k] != NARROW:
            plan.wide[wide] = k
            wide += 1
        whole = whole and plan.piece[k] == 0
    if whole:
        return summed(rules, plan, body, AREA, False)
    return _area_by_rectangles(plan, page, wide) if plan.covered[page] else _area_by_tiles(floor, plan, page, wide)


@compiled
def least_width(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """A body's width at its narrowest, between wall faces. It tries each rectangle and neck, from the least."""
    page, area, found = page_of(plan, body), summed(rules, plan, body, AREA, False), 0.0
    while True:
        width = HUGE
        for k in range(plan.rectangle_count[page]):
            for other in range(k + 1):
                dx, dy = overlap(plan, page, k, page, other, NET)
                width = min(dx, dy) if found + 2 * COMPARISON < min(dx, dy) < width else width
        if width == HUGE or (found and wide_area(floor, rules, plan, body, width, NET, True) < area - NOOK):
            return found
        found = width


@compiled
def _area_by_rectangles(plan: PlanRecord, page: int, wide: int) -> float:
    """The area of the largest piece among the rectangles in `plan.wide`. Each adds what others leave bare."""
    most = 0.0
    for n in range(wide):
        k = plan.wide[n]
        plan.piece_area[plan.piece[k]] += _bare_area(plan, page, n)
        most = max(most, plan.piece_area[plan.piece[k]])
    return most


@compiled
def _bare_area(plan: PlanRecord, page: int, n: int) -> float:
    """The area of one wide rectangle that no earlier rectangle of its piece of floor covers, summed band by band."""
    r, k, area = plan.rectangle, plan.wide[n], 0.0
    y, piece, zone = r[page, k, BOTTOM], plan.piece[k], plan.span[page, k, ZONE]
    while y < r[page, k, TOP]:
        x, next_y, bare = r[page, k, LEFT], r[page, k, TOP], 0.0
        while x < r[page, k, RIGHT]:
            bare_until, hidden_until = r[page, k, RIGHT], x
            for earlier in range(n):
                m = plan.wide[earlier]
                if plan.piece[m] != piece or plan.span[page, m, ZONE] != zone or r[page, m, TOP] <= y:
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
def _area_by_tiles(floor: FloorRecord, plan: PlanRecord, page: int, wide: int) -> float:
    """The area of the largest piece among the rectangles in `plan.wide`, for a body that has cut tiles."""
    last, most = 0, 0.0
    for n in range(plan.tile_count[page] if wide else 0):
        tile = plan.tiles[page, n]
        # Along a slanted wall the rectangles form steps; the cut tiles beside them are as wide as they are.
        i, j, margin = floor.column[tile], floor.row[tile], 1 - floor.whole[tile]
        for _ in range(wide):
            k = plan.wide[last]
            if (
                plan.span[page, k, FIRST_COLUMN] - margin <= i <= plan.span[page, k, LAST_COLUMN] + margin
                and plan.span[page, k, FIRST_ROW] - margin <= j <= plan.span[page, k, LAST_ROW] + margin
                and plan.span[page, k, ZONE] == floor.zone[tile]
            ):
                plan.piece_area[plan.piece[k]] += floor.sums[tile, AREA]
                most = max(most, plan.piece_area[plan.piece[k]])
                break
            last = last + 1 if last + 1 < wide else 0
    return most
