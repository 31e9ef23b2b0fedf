"""Estimates the walk from one room's door to another's. It goes along the axes, so it is seldom too short."""

from typing import Any

from cloison.model.tolerances import FAR
from cloison.refine.kernel.pieces import NARROW
from cloison.refine.kernel.records import BOTTOM, LEFT, NOBODY, RIGHT, TOP, ZONE, compiled
from cloison.refine.kernel.rectangles import HUGE, gap_between, gap_to_box, inside, page_of, sides, turned

X, Y, IN_ZONE, PLAY = range(4)
"""Of a door: where it is, and how far it may yet be moved along its wall."""
JOINED = 0.5


@compiled
def walk_between(b: Any, p: Any, s: Any, room: int, other: int) -> float:
    """Needs the walk through the plan. A circulating room counts from the edge of its largest rectangle."""
    circulating = p.members[p.circulation]
    if s.reach[room] < 0 or s.reach[other] < 0:
        return FAR
    if s.host[room] == other or s.host[other] == room:
        return 0.0
    start, goal, crossed = room, other, 0.0
    while s.host[start] != NOBODY and not inside(circulating, s.host[start]):
        start = s.host[start]
        crossed += _across(s, start)
    while s.host[goal] != NOBODY and not inside(circulating, s.host[goal]):
        goal = s.host[goal]
        crossed += _across(s, goal)
    if start == goal:
        return crossed / 2
    if inside(circulating, start):
        start, goal = goal, start
    if inside(circulating, start):
        return 0.0 if s.now.shared[start, goal] >= p.doorway else 1.4 * _gap(b, s, start, goal)
    return float(min(crossed + _route(b, p, s, start, goal), FAR))


@compiled
def _across(s: Any, room: int) -> float:
    page = page_of(s, room)
    return float(0.6 * (s.extent[page, 0] + s.extent[page, 1]))


@compiled
def _largest(s: Any, page: int) -> int:
    chosen, most = 0, 0.0
    for k in range(s.rectangle_count[page]):
        width, height = sides(s, page, k, 0)
        if width * height > most:
            chosen, most = k, width * height
    return chosen


@compiled
def _gap(b: Any, s: Any, room: int, other: int) -> float:
    page, other_page = page_of(s, room), page_of(s, other)
    return min(gap_between(b, s, page, _largest(s, page), other_page, _largest(s, other_page)), FAR / 1.4)


@compiled
def _step_into(b: Any, s: Any, page: int, k: int, x: float, y: float, zone: int) -> tuple[float, float, float]:
    """The nearest point of a rectangle, and how far it is along the axes."""
    x, y = turned(b, x, y, zone, s.span[page, k, ZONE])
    near_x = min(max(x, s.rectangle[page, k, LEFT]), s.rectangle[page, k, RIGHT])
    near_y = min(max(y, s.rectangle[page, k, BOTTOM]), s.rectangle[page, k, TOP])
    return near_x, near_y, abs(near_x - x) + abs(near_y - y)


@compiled
def _route(b: Any, p: Any, s: Any, start: int, goal: int) -> float:
    """Dijkstra over the rectangles of the circulating floor, each entered at its nearest point."""
    page, door = page_of(s, p.circulation), s.host[start]
    count, home = s.rectangle_count[page], int(s.door[start, door, IN_ZONE])
    for k in range(count):
        s.route[k, 2], s.routed[k] = HUGE, s.piece[k] == NARROW
        if b.zone_storey[s.span[page, k, ZONE]] == b.zone_storey[home]:
            x, y, gone = _step_into(b, s, page, k, s.door[start, door, X], s.door[start, door, Y], home)
            if gone < JOINED:
                s.route[k, 0], s.route[k, 1], s.route[k, 2] = x, y, gone + s.door[start, door, PLAY]
    best = HUGE
    while True:
        here, least = NARROW, HUGE
        for k in range(count):
            if not s.routed[k] and s.route[k, 2] < least:
                here, least = k, s.route[k, 2]
        if here == NARROW or least >= best:
            return best
        s.routed[here] = True
        best = min(best, least + _arrival(b, s, page, here, goal))
        for k in range(count):
            joined = JOINED if s.span[page, k, ZONE] != s.span[page, here, ZONE] else 1e-6
            if not s.routed[k] and gap_between(b, s, page, here, page, k) < joined:
                x, y, gone = _step_into(b, s, page, k, s.route[here, 0], s.route[here, 1], s.span[page, here, ZONE])
                if least + gone < s.route[k, 2]:
                    s.route[k, 0], s.route[k, 1], s.route[k, 2] = x, y, least + gone


@compiled
def _arrival(b: Any, s: Any, page: int, here: int, goal: int) -> float:
    """What is left from a rectangle's entry to the goal, if the rectangle leads there."""
    zone, host = s.span[page, here, ZONE], s.host[goal]
    if host == NOBODY:
        own = page_of(s, goal)
        heart = _largest(s, own)
        if gap_between(b, s, page, here, own, heart) > 1e-6:
            return HUGE
        return _step_into(b, s, own, heart, s.route[here, 0], s.route[here, 1], zone)[2]
    home = int(s.door[goal, host, IN_ZONE])
    x, y = turned(b, s.door[goal, host, X], s.door[goal, host, Y], home, zone)
    if b.zone_storey[home] != b.zone_storey[zone] or gap_to_box(s, page, here, x, y, x, y) > JOINED:
        return HUGE
    return float(abs(x - s.route[here, 0]) + abs(y - s.route[here, 1]) + s.door[goal, host, PLAY])
