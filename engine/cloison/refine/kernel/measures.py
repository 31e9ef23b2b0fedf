"""The kernel's value for each measure of the language. A truth is a margin: positive when it holds."""

from typing import Any

from cloison.model.tolerances import COMPARISON, FAR, WINDOW_SHARE
from cloison.refine.kernel.pieces import wide_area
from cloison.refine.kernel.records import (
    AREA,
    BOTTOM,
    GROSS,
    LEFT,
    LEVEL_AREA,
    NET,
    NOBODY,
    RIGHT,
    TOP,
    WALL_EDGE,
    ZONE,
    compiled,
)
from cloison.refine.kernel.rectangles import (
    gap_between,
    gap_to_box,
    inside,
    page_of,
    short_side,
    sides,
    straight_wall,
    turned,
)
from cloison.refine.kernel.routes import walk_between
from cloison.refine.kernel.units import wall_run
from cloison.refine.kernel.walking import is_behind

# Tallied
EXISTS, SUM, NET_AREA, PERIMETER, CORNERS, LEVEL, WALL, WALL_LINES = range(8)
OPENING_SUM, WINDOW_COUNT, WINDOW_MAX, CUT_OFF = range(8, 12)
# Scanned
WIDTH, NET_WIDTH, EXTENT, FITS, WIDE_SHARE, MAIN_SHARE, NEAREST, DISTANCE, DAYLIGHT, WINDOW_GAP = range(12, 22)
STRAIGHT, WALL_RUN = range(22, 24)
# Walked
REACHABLE, EN_SUITE, DOOR, WALK, SAME_HALL, DOOR_WALL, BEHIND = range(24, 31)


@compiled
def _total(p: Any, s: Any, body: int, column: int) -> float:
    if body < p.rooms:
        return float(s.now.sums[body, column])
    total = 0.0
    for room in range(p.rooms):
        if inside(p.members[body], room):
            total += s.now.sums[room, column]
    return total


@compiled
def _held(p: Any, s: Any, body: int, opening: int) -> float:
    if body < p.rooms:
        return float(s.now.held[body, opening])
    total = 0.0
    for room in range(p.rooms):
        if inside(p.members[body], room):
            total += s.now.held[room, opening]
    return total


@compiled
def _has(b: Any, p: Any, s: Any, body: int, window: int) -> bool:
    return bool(_held(p, s, body, window) >= min(WINDOW_SHARE, 0.95 * b.opening_length[window]))


@compiled
def _border(p: Any, s: Any, body: int, walled_only: bool) -> float:
    total = 0.0
    for room in range(p.rooms):
        for other in range(p.rooms if inside(p.members[body], room) else 0):
            if not inside(p.members[body], other) and (p.walled[room, other] or not walled_only):
                total += s.now.shared[room, other]
    return total


@compiled
def _over_openings(b: Any, p: Any, s: Any, kind: int, body: int, row: int) -> float:
    total = 0.0
    for opening in range(b.openings):
        value = p.opening_value[row, opening]
        if value == 0:
            continue
        if kind == OPENING_SUM:
            total += value * _held(p, s, body, opening)
        elif kind == CUT_OFF:
            held = _held(p, s, body, opening)
            total += min(held, b.opening_length[opening] - held)
        elif _has(b, p, s, body, opening):
            total = total + value if kind == WINDOW_COUNT else max(total, value)
    return total


@compiled
def tallied(b: Any, p: Any, s: Any, measure: int) -> float:
    kind, body, option = p.measure_kind[measure], p.measure_body[measure, 0], int(p.measure_option[measure, 0])
    if kind == SUM:
        return _total(p, s, body, option)
    if kind == WALL:
        return float(s.now.shared[body, p.measure_body[measure, 1]])
    if kind >= OPENING_SUM:
        return _over_openings(b, p, s, kind, body, option)
    if kind == EXISTS:
        return 1.0 if s.now.count[body] else -1.0
    if kind == NET_AREA:
        return float(_total(p, s, body, AREA) - _border(p, s, body, kind == NET_AREA) * p.partition / 2)
    if kind == PERIMETER:
        return _total(p, s, body, WALL_EDGE) + _border(p, s, body, kind == NET_AREA)
    if kind == LEVEL:
        return _total(p, s, body, LEVEL_AREA) / max(_total(p, s, body, AREA), 1e-9)
    if kind == WALL_LINES:
        return float(s.now.lines_used)
    return float(s.now.corners[body, option])


@compiled
def scanned(b: Any, p: Any, s: Any, measure: int) -> float:
    kind, body = p.measure_kind[measure], p.measure_body[measure, 0]
    first, second = p.measure_option[measure, 0], p.measure_option[measure, 1]
    page = page_of(s, body)
    if kind == EXTENT:
        return float(s.extent[page, int(first)])
    if kind == DISTANCE:
        return _distance(b, s, body, p.measure_body[measure, 1])
    if kind == STRAIGHT:
        return straight_wall(b, s, body, p.measure_body[measure, 1])
    if kind == WALL_RUN:
        return wall_run(b, p, s, body, int(first), p.unit_depth[body], p.unit_aisle[body])
    if kind == NEAREST:
        nearest, field = FAR, int(first)
        for n in range(s.tile_count[page]):
            nearest = min(nearest, b.field[field, s.tiles[page, n]])
        return nearest
    if kind in (WIDE_SHARE, MAIN_SHARE):
        area = _total(p, s, body, AREA)
        return wide_area(b, p, s, body, first, kind == MAIN_SHARE, area) / max(area, 1e-9)
    if kind == DAYLIGHT:
        return _daylight(b, p, s, body)
    if kind == WINDOW_GAP:
        return _window_gap(b, p, s, body, first)
    best = -1.0 if kind == FITS else 0.0
    for k in range(s.rectangle_count[page]):
        if kind == FITS:
            width, height = sides(s, page, k, NET)
            short, long = min(width, height) - min(first, second), max(width, height) - max(first, second)
            best = max(best, (min(short, 0.0) + min(long, 0.0) + COMPARISON) / max(min(first, second), 0.5))
        else:
            best = max(best, short_side(s, page, k, GROSS if kind == WIDTH else NET))
    return best


@compiled
def _distance(b: Any, s: Any, room: int, other: int) -> float:
    if s.now.shared[room, other] > 1e-6:
        return 0.0
    page, other_page, nearest = page_of(s, room), page_of(s, other), FAR
    for k in range(s.rectangle_count[page]):
        for m in range(s.rectangle_count[other_page]):
            nearest = min(nearest, gap_between(b, s, page, k, other_page, m))
    return nearest


@compiled
def _daylight(b: Any, p: Any, s: Any, body: int) -> float:
    """Lines of sight are those of the empty envelope: a room's own corners cast no shadow here."""
    page, own, lit = page_of(s, body), 0, 0.0
    for window in range(b.windows):
        if _has(b, p, s, body, window):
            own |= 1 << (window % 63)
    for n in range(s.tile_count[page]):
        if b.sight[s.tiles[page, n]] & own:
            lit += b.sums[s.tiles[page, n], AREA]
    return lit / max(_total(p, s, body, AREA), 1e-9)


@compiled
def _window_gap(b: Any, p: Any, s: Any, body: int, width: float) -> float:
    """With no window or no such floor the true gap is `FAR`; a smaller one leaves the search a slope to follow."""
    page, nearest = page_of(s, body), 1.0
    for window in range(b.windows):
        for k in range(s.rectangle_count[page] if _has(b, p, s, body, window) else 0):
            if short_side(s, page, k, GROSS) >= width - COMPARISON:
                left, bottom = b.opening_box[window, LEFT], b.opening_box[window, BOTTOM]
                right, top = b.opening_box[window, RIGHT], b.opening_box[window, TOP]
                if s.span[page, k, ZONE] != b.opening_zone[window]:
                    x, y = (left + right) / 2, (bottom + top) / 2
                    left, bottom = right, top = turned(b, x, y, b.opening_zone[window], s.span[page, k, ZONE])
                nearest = min(nearest, gap_to_box(s, page, k, left, bottom, right, top))
    return nearest


@compiled
def _same_hall(b: Any, p: Any, s: Any, room: int, other: int) -> float:
    circulating = p.members[p.circulation]
    start = room if inside(circulating, room) else s.host[room]
    goal = other if inside(circulating, other) else s.host[other]
    if start == NOBODY or goal == NOBODY:
        return -0.5
    joined, done = circulating & 1 << start, 0
    while joined != done:
        for here in range(p.rooms):
            if inside(joined & ~done, here):
                done |= 1 << here
                for there in range(p.rooms):
                    if not p.walled[here, there] and s.now.shared[here, there] >= p.doorway - COMPARISON:
                        joined |= circulating & 1 << there
    return 1.0 if inside(joined, goal) else -0.1 - 0.1 * min(_distance(b, s, room, other), 4.0)


@compiled
def walked(b: Any, p: Any, s: Any, measure: int) -> float:
    kind, room, other = p.measure_kind[measure], p.measure_body[measure, 0], p.measure_body[measure, 1]
    circulating = p.members[p.circulation]
    if kind == REACHABLE:
        return float(s.reach[room])
    if kind == WALK:
        return walk_between(b, p, s, room, other)
    if kind == SAME_HALL:
        return _same_hall(b, p, s, room, other)
    if kind == BEHIND:
        return 0.2 if is_behind(b, p, s, room, p.members[other]) else -0.2
    if kind == DOOR_WALL:
        on_hall = inside(circulating, other) and not inside(circulating, room)
        return float(s.frontage[room, other]) if on_hall else straight_wall(b, s, room, other)
    if kind == EN_SUITE:
        return 1.0 if s.host[room] != NOBODY and not inside(circulating, s.host[room]) else -1.0
    if inside(circulating, room) and inside(circulating, other):
        return 1.0 if s.now.shared[room, other] >= p.doorway - COMPARISON else -1.0
    if s.host[room] == other or s.host[other] == room:
        return 1.0
    return float(
        -0.1 - 0.1 * max(0.0, 1 - s.now.shared[room, other] / p.doorway) - 0.1 * min(_distance(b, s, room, other), 3)
    )
