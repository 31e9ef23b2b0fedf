"""Finds the rectangles of a body that no larger one contains. Widths and passages are all read from them."""

from typing import Any

from cloison.refine.kernel.records import (
    AREA,
    BOTTOM,
    FIRST_COLUMN,
    FIRST_ROW,
    LAST_COLUMN,
    LAST_ROW,
    LEFT,
    NET,
    NOBODY,
    RECTANGLES,
    RIGHT,
    TOP,
    ZONE,
    compiled,
)

HUGE = 1e9
THINNEST = 0.2


@compiled
def inside(members: int, room: int) -> bool:
    return (members >> (room & 63)) & 1 == 1


@compiled
def page_of(s: Any, body: int) -> int:
    return int(2 * body + s.page[body])


@compiled
def scan(b: Any, p: Any, s: Any, body: int) -> None:
    """Turn the body's page, and write its tiles, its extent and its rectangles there.

    It is `covered` if those rectangles hold all of its floor.
    """
    members, old = p.members[body], page_of(s, body)
    s.page[body] ^= 1
    page, count, zones = page_of(s, body), 0, 0
    for k in range(s.tile_count[old]):
        tile = s.tiles[old, k]
        if inside(members, s.label[tile]):
            s.tiles[page, count] = tile
            zones |= 1 << b.zone[tile]
            count += 1
    for k in range(s.changes):
        tile = s.changed[k]
        if inside(members, s.label[tile]) and not inside(members, s.was[tile]):
            s.tiles[page, count] = tile
            zones |= 1 << b.zone[tile]
            count += 1
    s.tile_count[page], s.rectangle_count[page] = count, 0
    s.extent[page, 0] = s.extent[page, 1] = 0.0
    s.covered[page] = count > 0
    largest = 0.0
    for zone in range(b.zones):
        if inside(zones, zone):
            largest = _scan_zone(b, p, s, members, page, zone, largest)


@compiled
def turned(b: Any, x: float, y: float, source: int, zone: int) -> tuple[float, float]:
    """A point of one zone's frame, in another's."""
    cos = b.zone_turn[source, 0] * b.zone_turn[zone, 0] + b.zone_turn[source, 1] * b.zone_turn[zone, 1]
    sin = b.zone_turn[source, 1] * b.zone_turn[zone, 0] - b.zone_turn[source, 0] * b.zone_turn[zone, 1]
    return x * cos - y * sin, x * sin + y * cos


@compiled
def _scan_zone(b: Any, p: Any, s: Any, members: int, page: int, zone: int, largest: float) -> float:
    i0, j0, i1, j1, boxes, area = 1 << 20, 1 << 20, -1, -1, 0, 0.0
    left, bottom, right, top, whole = HUGE, HUGE, -HUGE, -HUGE, 1
    for k in range(s.tile_count[page]):
        tile = s.tiles[page, k]
        x0, y0, x1, y1 = b.bounds[tile, LEFT], b.bounds[tile, BOTTOM], b.bounds[tile, RIGHT], b.bounds[tile, TOP]
        if b.zone[tile] != zone:
            x0, y0 = x1, y1 = turned(b, (x0 + x1) / 2, (y0 + y1) / 2, b.zone[tile], zone)
        else:
            area += b.sums[tile, AREA]
            whole &= b.whole[tile]
            if b.boxed[tile]:
                boxes += 1
                i0, i1 = min(i0, b.column[tile]), max(i1, b.column[tile])
                j0, j1 = min(j0, b.row[tile]), max(j1, b.row[tile])
        left, bottom, right, top = min(left, x0), min(bottom, y0), max(right, x1), max(top, y1)
    s.covered[page] &= whole
    if area > largest:
        s.extent[page, 0], s.extent[page, 1] = max(right - left, top - bottom), min(right - left, top - bottom)
    if boxes == (i1 - i0 + 1) * (j1 - j0 + 1):
        _keep(b, p, s, page, zone, i0, j0, i1, j1)
    elif boxes:
        _sweep(b, p, s, members, page, zone, i0, j0, i1, j1)
    return max(area, largest)


@compiled
def _sweep(b: Any, p: Any, s: Any, members: int, page: int, zone: int, i0: int, j0: int, i1: int, j1: int) -> None:
    """Row by row, with the height of the body under each column. A rectangle ends where the next row blocks it."""
    stride, columns = b.zone_stride[zone], i1 - i0 + 1
    for i in range(columns + 1):
        s.heights[i] = 0
    for j in range(j0, j1 + 1):
        first = b.zone_first[zone] + j * stride + i0
        blocked = s.blocked[0] = 0
        for i in range(columns):
            here = inside(members, s.boxed_at[first + i])
            s.heights[i] = s.heights[i] + 1 if here else 0
            blocked += int(here and not inside(members, s.boxed_at[first + i + stride]))
            s.blocked[i + 1] = blocked
        if not blocked:
            continue
        depth = 0
        for i in range(columns + 1):
            start, height = i, s.heights[i]
            while depth and s.stack[depth - 1, 1] > height:
                depth -= 1
                start = s.stack[depth, 0]
                if s.blocked[i] > s.blocked[start]:
                    _keep(b, p, s, page, zone, i0 + start, j - s.stack[depth, 1] + 1, i0 + i - 1, j)
            if height and (not depth or s.stack[depth - 1, 1] < height):
                s.stack[depth, 0], s.stack[depth, 1] = start, height
                depth += 1


@compiled
def side_of(b: Any, s: Any, page: int, k: int, side: int) -> tuple[int, int, int, int]:
    """A rectangle's side as slots: the first, the step along, how many, and the step outwards."""
    zone = s.span[page, k, ZONE]
    stride = b.zone_stride[zone]
    i = s.span[page, k, LAST_COLUMN if side == RIGHT else FIRST_COLUMN]
    j = s.span[page, k, LAST_ROW if side == TOP else FIRST_ROW]
    first, sign = b.zone_first[zone] + j * stride + i, 1 if side >= RIGHT else -1
    if side & 1:
        return first, 1, s.span[page, k, LAST_COLUMN] - i + 1, sign * stride
    return first, stride, s.span[page, k, LAST_ROW] - j + 1, sign


@compiled
def _keep(b: Any, p: Any, s: Any, page: int, zone: int, i0: int, j0: int, i1: int, j1: int) -> None:
    k = s.rectangle_count[page]
    if k == RECTANGLES:
        s.covered[page] = False
        return
    s.span[page, k, ZONE], s.span[page, k, FIRST_COLUMN], s.span[page, k, FIRST_ROW] = zone, i0, j0
    s.span[page, k, LAST_COLUMN], s.span[page, k, LAST_ROW] = i1, j1
    for side in range(4):
        slot, along, count, outwards = side_of(b, s, page, k, side)
        sign = 1.0 if side >= RIGHT else -1.0
        gross = net = HUGE
        for _ in range(count):
            edge, other = sign * b.box[b.tile_in[slot], side], s.at[slot + outwards]
            gross = min(gross, edge)
            if other != NOBODY and p.walled[s.at[slot], other]:
                net = min(net, edge - p.partition / 2)
            slot += along
        s.rectangle[page, k, side], s.rectangle[page, k, NET + side] = sign * gross, sign * min(gross, net)
    if short_side(s, page, k, 0) >= THINNEST or k == 0:
        s.rectangle_count[page] += 1
    else:
        s.covered[page] = False


@compiled
def sides(s: Any, page: int, k: int, base: int) -> tuple[float, float]:
    """Width and height of a rectangle; `base` is `GROSS` or `NET`."""
    return (
        s.rectangle[page, k, base + RIGHT] - s.rectangle[page, k, base + LEFT],
        s.rectangle[page, k, base + TOP] - s.rectangle[page, k, base + BOTTOM],
    )


@compiled
def short_side(s: Any, page: int, k: int, base: int) -> float:
    width, height = sides(s, page, k, base)
    return min(width, height)


@compiled
def overlap(s: Any, page: int, k: int, other_page: int, other: int, base: int) -> tuple[float, float]:
    """How far two rectangles of one zone overlap along each axis; a gap is negative."""
    r = s.rectangle
    return (
        min(r[page, k, base + RIGHT], r[other_page, other, base + RIGHT])
        - max(r[page, k, base + LEFT], r[other_page, other, base + LEFT]),
        min(r[page, k, base + TOP], r[other_page, other, base + TOP])
        - max(r[page, k, base + BOTTOM], r[other_page, other, base + BOTTOM]),
    )


@compiled
def gap_to_box(s: Any, page: int, k: int, left: float, bottom: float, right: float, top: float) -> float:
    dx = max(s.rectangle[page, k, LEFT] - right, left - s.rectangle[page, k, RIGHT], 0.0)
    dy = max(s.rectangle[page, k, BOTTOM] - top, bottom - s.rectangle[page, k, TOP], 0.0)
    return float((dx * dx + dy * dy) ** 0.5)


@compiled
def gap_between(b: Any, s: Any, page: int, k: int, other_page: int, other: int) -> float:
    zone, other_zone = s.span[page, k, ZONE], s.span[other_page, other, ZONE]
    if b.zone_storey[zone] != b.zone_storey[other_zone]:
        return HUGE
    r = s.rectangle
    if zone == other_zone:
        dx, dy = overlap(s, page, k, other_page, other, 0)
        return float((min(dx, 0.0) ** 2 + min(dy, 0.0) ** 2) ** 0.5)
    nearest = HUGE
    for _ in range(2):
        for corner in range(4):
            x, y = r[other_page, other, 2 * (corner & 1)], r[other_page, other, 1 + (corner & 2)]
            x, y = turned(b, x, y, other_zone, zone)
            nearest = min(nearest, gap_to_box(s, page, k, x, y, x, y))
        page, k, zone, other_page, other, other_zone = other_page, other, other_zone, page, k, zone
    return nearest


@compiled
def straight_wall(b: Any, s: Any, room: int, other: int) -> float:
    """The longest straight stretch over which two rooms meet. Along a seam it is all that they share."""
    page, other_page, longest = page_of(s, room), page_of(s, other), 0.0
    if s.now.shared[room, other] < 1e-6:
        return 0.0
    for k in range(s.rectangle_count[page]):
        for m in range(s.rectangle_count[other_page]):
            if s.span[page, k, ZONE] != s.span[other_page, m, ZONE]:
                return float(s.now.shared[room, other])
            dx, dy = overlap(s, page, k, other_page, m, 0)
            if min(dx, dy) > -1e-6:
                longest = max(longest, dx, dy)
    return longest
