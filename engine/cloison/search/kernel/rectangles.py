"""Finds the rectangles of a body that no larger one contains. Widths and passages are all read from them."""

from cloison.base.tolerances import EXACT
from cloison.measures.tile_sums import AREA, GROSS, NET
from cloison.search.kernel.columns import BOTTOM, FIRST_COLUMN, FIRST_ROW, LAST_COLUMN, LAST_ROW, LEFT, RIGHT, TOP, ZONE
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import NOBODY, RECTANGLES, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import inside, page_of

HUGE = 1e9
THINNEST = 0.2


@compiled
def scan(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> None:
    """Turns the body's page, and writes its tiles, its extent and its rectangles there.

    It is `covered` if those rectangles hold all of its floor.
    """
    members, old = rules.members[body], page_of(plan, body)
    plan.page[body] ^= 1
    page, count, zones = page_of(plan, body), 0, 0
    for k in range(plan.tile_count[old]):
        tile = plan.tiles[old, k]
        if inside(members, plan.label[tile]):
            plan.tiles[page, count] = tile
            zones |= 1 << floor.zone[tile]
            count += 1
    for k in range(plan.changes):
        tile = plan.changed[k]
        if inside(members, plan.label[tile]) and not inside(members, plan.was[tile]):
            plan.tiles[page, count] = tile
            zones |= 1 << floor.zone[tile]
            count += 1
    plan.tile_count[page], plan.rectangle_count[page] = count, 0
    plan.extent[page, 0] = plan.extent[page, 1] = 0.0
    plan.covered[page] = count > 0
    largest = 0.0
    for zone in range(floor.zones):
        if inside(zones, zone):
            largest = _scan_zone(floor, rules, plan, page, zone, largest)


@compiled
def turned(floor: FloorRecord, x: float, y: float, source: int, zone: int) -> tuple[float, float]:
    """A point of one zone's frame, in another's."""
    cos = floor.zone_turn[source, 0] * floor.zone_turn[zone, 0] + floor.zone_turn[source, 1] * floor.zone_turn[zone, 1]
    sin = floor.zone_turn[source, 1] * floor.zone_turn[zone, 0] - floor.zone_turn[source, 0] * floor.zone_turn[zone, 1]
    return x * cos - y * sin, x * sin + y * cos


@compiled
def _scan_zone(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, page: int, zone: int, largest: float) -> float:
    """Finds a body's rectangles in one zone, and its extent if it is largest there. Returns that largest area."""
    i0, j0, i1, j1, boxes, area = 1 << 20, 1 << 20, -1, -1, 0, 0.0
    left, bottom, right, top, whole = HUGE, HUGE, -HUGE, -HUGE, 1
    for k in range(plan.tile_count[page]):
        tile = plan.tiles[page, k]
        x0, y0 = floor.bounds[tile, LEFT], floor.bounds[tile, BOTTOM]
        x1, y1 = floor.bounds[tile, RIGHT], floor.bounds[tile, TOP]
        if floor.zone[tile] != zone:
            x0, y0 = x1, y1 = turned(floor, (x0 + x1) / 2, (y0 + y1) / 2, floor.zone[tile], zone)
        else:
            area += floor.sums[tile, AREA]
            whole &= floor.whole[tile]
            if floor.boxed[tile]:
                boxes += 1
                i0, i1 = min(i0, floor.column[tile]), max(i1, floor.column[tile])
                j0, j1 = min(j0, floor.row[tile]), max(j1, floor.row[tile])
        left, bottom, right, top = min(left, x0), min(bottom, y0), max(right, x1), max(top, y1)
    plan.covered[page] &= whole
    if area > largest:
        plan.extent[page, 0], plan.extent[page, 1] = max(right - left, top - bottom), min(right - left, top - bottom)
    if boxes == (i1 - i0 + 1) * (j1 - j0 + 1):
        _keep(floor, rules, plan, page, zone, i0, j0, i1, j1)
    elif boxes:
        _sweep(floor, rules, plan, page, zone, i0, j0, i1, j1)
    return max(area, largest)


@compiled
def _sweep(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, page: int, zone: int, i0: int, j0: int, i1: int, j1: int
) -> None:
    """Finds the rectangles of a body that is no plain box, row by row. Each ends where the next row blocks it."""
    members, stride, columns = rules.members[page // 2], floor.zone_stride[zone], i1 - i0 + 1
    for i in range(columns + 1):
        plan.heights[i] = 0
    for j in range(j0, j1 + 1):
        first = floor.zone_first[zone] + j * stride + i0
        blocked = plan.blocked[0] = 0
        for i in range(columns):
            here = inside(members, plan.boxed_at[first + i])
            plan.heights[i] = plan.heights[i] + 1 if here else 0
            blocked += int(here and not inside(members, plan.boxed_at[first + i + stride]))
            plan.blocked[i + 1] = blocked
        if not blocked:
            continue
        depth = 0
        for i in range(columns + 1):
            start, height = i, plan.heights[i]
            while depth and plan.stack[depth - 1, 1] > height:
                depth -= 1
                start = plan.stack[depth, 0]
                if plan.blocked[i] > plan.blocked[start]:
                    _keep(floor, rules, plan, page, zone, i0 + start, j - plan.stack[depth, 1] + 1, i0 + i - 1, j)
            if height and (not depth or plan.stack[depth - 1, 1] < height):
                plan.stack[depth, 0], plan.stack[depth, 1] = start, height
                depth += 1


@compiled
def side_of(floor: FloorRecord, plan: PlanRecord, page: int, k: int, side: int) -> tuple[int, int, int, int]:
    """A rectangle's side as squares: the first, the step along, how many, and the step outwards."""
    zone = plan.span[page, k, ZONE]
    stride = floor.zone_stride[zone]
    i = plan.span[page, k, LAST_COLUMN if side == RIGHT else FIRST_COLUMN]
    j = plan.span[page, k, LAST_ROW if side == TOP else FIRST_ROW]
    first, sign = floor.zone_first[zone] + j * stride + i, 1 if side >= RIGHT else -1
    if side & 1:
        return first, 1, plan.span[page, k, LAST_COLUMN] - i + 1, sign * stride
    return first, stride, plan.span[page, k, LAST_ROW] - j + 1, sign


@compiled
def _keep(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, page: int, zone: int, i0: int, j0: int, i1: int, j1: int
) -> None:
    """Adds a rectangle of squares to a page, with its sides in metres, unless it is too thin or one too many."""
    k = plan.rectangle_count[page]
    if k == RECTANGLES:
        plan.covered[page] = False
        return
    plan.span[page, k, ZONE], plan.span[page, k, FIRST_COLUMN], plan.span[page, k, FIRST_ROW] = zone, i0, j0
    plan.span[page, k, LAST_COLUMN], plan.span[page, k, LAST_ROW] = i1, j1
    for side in range(4):
        square, along, count, outwards = side_of(floor, plan, page, k, side)
        sign = 1.0 if side >= RIGHT else -1.0
        gross = net = HUGE
        for _ in range(count):
            edge, other = sign * floor.box[floor.tile_in[square], side], plan.at[square + outwards]
            gross = min(gross, edge)
            if other != NOBODY and rules.walled[plan.at[square], other]:
                net = min(net, edge - rules.partition / 2)
            square += along
        plan.rectangle[page, k, side], plan.rectangle[page, k, NET + side] = sign * gross, sign * min(gross, net)
    if short_side(plan, page, k, GROSS) >= THINNEST or k == 0:
        plan.rectangle_count[page] += 1
    else:
        plan.covered[page] = False


@compiled
def sides(plan: PlanRecord, page: int, k: int, base: int) -> tuple[float, float]:
    """Width and height of a rectangle; `base` is `GROSS` or `NET`."""
    r = plan.rectangle
    return r[page, k, base + RIGHT] - r[page, k, base + LEFT], r[page, k, base + TOP] - r[page, k, base + BOTTOM]


@compiled
def short_side(plan: PlanRecord, page: int, k: int, base: int) -> float:
    width, height = sides(plan, page, k, base)
    return min(width, height)


@compiled
def overlap(plan: PlanRecord, page: int, k: int, other_page: int, other: int, base: int) -> tuple[float, float]:
    """How far two rectangles of one zone overlap along each axis; a gap is negative."""
    r = plan.rectangle
    return (
        min(r[page, k, base + RIGHT], r[other_page, other, base + RIGHT])
        - max(r[page, k, base + LEFT], r[other_page, other, base + LEFT]),
        min(r[page, k, base + TOP], r[other_page, other, base + TOP])
        - max(r[page, k, base + BOTTOM], r[other_page, other, base + BOTTOM]),
    )


@compiled
def gap_to_box(plan: PlanRecord, page: int, k: int, left: float, bottom: float, right: float, top: float) -> float:
    """The distance from a rectangle to a box in the same frame."""
    dx = max(plan.rectangle[page, k, LEFT] - right, left - plan.rectangle[page, k, RIGHT], 0.0)
    dy = max(plan.rectangle[page, k, BOTTOM] - top, bottom - plan.rectangle[page, k, TOP], 0.0)
    return float((dx * dx + dy * dy) ** 0.5)


@compiled
def gap_between(floor: FloorRecord, plan: PlanRecord, page: int, k: int, other_page: int, other: int) -> float:
    """The distance between two rectangles; `HUGE` if they are on different storeys."""
    zone, other_zone = plan.span[page, k, ZONE], plan.span[other_page, other, ZONE]
    if floor.zone_storey[zone] != floor.zone_storey[other_zone]:
        return HUGE
    r = plan.rectangle
    if zone == other_zone:
        dx, dy = overlap(plan, page, k, other_page, other, GROSS)
        return float((min(dx, 0.0) ** 2 + min(dy, 0.0) ** 2) ** 0.5)
    nearest = HUGE
    for _ in range(2):
        for corner in range(4):
            x, y = r[other_page, other, 2 * (corner & 1)], r[other_page, other, 1 + (corner & 2)]
            x, y = turned(floor, x, y, other_zone, zone)
            nearest = min(nearest, gap_to_box(plan, page, k, x, y, x, y))
        page, k, zone, other_page, other, other_zone = other_page, other, other_zone, page, k, zone
    return nearest


@compiled
def straight_wall(floor: FloorRecord, plan: PlanRecord, room: int, other: int) -> float:
    """The longest straight stretch over which two rooms meet. Along a seam it is all that they share."""
    page, other_page, longest = page_of(plan, room), page_of(plan, other), 0.0
    if plan.now.shared[room, other] < EXACT:
        return 0.0
    for k in range(plan.rectangle_count[page]):
        for m in range(plan.rectangle_count[other_page]):
            if plan.span[page, k, ZONE] != plan.span[other_page, m, ZONE]:
                return float(plan.now.shared[room, other])
            dx, dy = overlap(plan, page, k, other_page, m, GROSS)
            if min(dx, dy) > -EXACT:
                longest = max(longest, dx, dy)
    return longest
