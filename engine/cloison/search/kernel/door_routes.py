"""Estimates the walk from one room's door to another's. It goes along the axes, so it is seldom too short."""

from cloison.base.tolerances import EXACT, FAR, GATE_SHARE
from cloison.measures.tile_sums import GROSS
from cloison.search.kernel.columns import BOTTOM, IN_ZONE, LEFT, PLAY, RIGHT, TOP, ZONE, X, Y
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.passable_floor import NARROW
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import HUGE, gap_between, gap_to_box, sides, turned
from cloison.search.kernel.totals import inside, page_of

JOINED = 0.5


@compiled
def walk_between(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int, other: int) -> float:
    """The walk between two rooms' doors. A circulating room counts from the edge of its largest rectangle."""
    circulating = rules.members[rules.circulation]
    if plan.reach[room] < 0 or plan.reach[other] < 0:
        return FAR
    if plan.host[room] == other or plan.host[other] == room:
        return 0.0
    start, goal, crossed = room, other, 0.0
    while plan.host[start] != NOBODY and not inside(circulating, plan.host[start]):
        start = plan.host[start]
        crossed += _crossing_length(plan, start)
    while plan.host[goal] != NOBODY and not inside(circulating, plan.host[goal]):
        goal = plan.host[goal]
        crossed += _crossing_length(plan, goal)
    if start == goal:
        return crossed / 2
    if inside(circulating, start):
        start, goal = goal, start
    if inside(circulating, start):
        return 0.0 if plan.now.shared[start, goal] >= rules.doorway else 1.4 * _gap(floor, plan, start, goal)
    host = plan.host[start]
    x, y, zone = plan.door[start, host, X], plan.door[start, host, Y], int(plan.door[start, host, IN_ZONE])
    return float(min(crossed + plan.door[start, host, PLAY] + _route(floor, rules, plan, x, y, zone, goal), FAR))


@compiled
def walk_from_front(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, goal: int) -> float:
    """The walk from the front door to a room's door; `FAR` if the room is not reached."""
    front, crossed = floor.gate_opening[0], 0.0
    if plan.now.held[goal, front] > GATE_SHARE or plan.reach[goal] < 0:
        return FAR * (plan.reach[goal] < 0)
    while plan.host[goal] != NOBODY and not inside(rules.members[rules.circulation], plan.host[goal]):
        goal = plan.host[goal]
        crossed += _crossing_length(plan, goal)
    x = (floor.opening_box[front, LEFT] + floor.opening_box[front, RIGHT]) / 2
    y = (floor.opening_box[front, BOTTOM] + floor.opening_box[front, TOP]) / 2
    return float(min(crossed + _route(floor, rules, plan, x, y, floor.opening_zone[front], goal), FAR))


@compiled
def _crossing_length(plan: PlanRecord, room: int) -> float:
    """About how far it is to walk through a room."""
    page = page_of(plan, room)
    return float(0.6 * (plan.extent[page, 0] + plan.extent[page, 1]))


@compiled
def largest(plan: PlanRecord, page: int) -> int:
    """The number of the largest rectangle of a page."""
    chosen, most = 0, 0.0
    for k in range(plan.rectangle_count[page]):
        width, height = sides(plan, page, k, GROSS)
        if width * height > most:
            chosen, most = k, width * height
    return chosen


@compiled
def _gap(floor: FloorRecord, plan: PlanRecord, room: int, other: int) -> float:
    """The gap between the largest rectangles of two rooms."""
    page, other_page = page_of(plan, room), page_of(plan, other)
    return min(gap_between(floor, plan, page, largest(plan, page), other_page, largest(plan, other_page)), FAR / 1.4)


@compiled
def _step_into(
    floor: FloorRecord, plan: PlanRecord, page: int, k: int, x: float, y: float, zone: int
) -> tuple[float, float, float]:
    """The nearest point of a rectangle, and how far it is along the axes."""
    x, y = turned(floor, x, y, zone, plan.span[page, k, ZONE])
    near_x = min(max(x, plan.rectangle[page, k, LEFT]), plan.rectangle[page, k, RIGHT])
    near_y = min(max(y, plan.rectangle[page, k, BOTTOM]), plan.rectangle[page, k, TOP])
    return near_x, near_y, abs(near_x - x) + abs(near_y - y)


@compiled
def _route(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, from_x: float, from_y: float, home: int, goal: int
) -> float:
    """The shortest walk from a point to a room, by Dijkstra over the rectangles of the circulating floor."""
    page = page_of(plan, rules.circulation)
    count = plan.rectangle_count[page]
    for k in range(count):
        plan.route[k, 2], plan.routed[k] = HUGE, plan.piece[k] == NARROW
        if floor.zone_storey[plan.span[page, k, ZONE]] == floor.zone_storey[home]:
            x, y, gone = _step_into(floor, plan, page, k, from_x, from_y, home)
            if gone < JOINED:
                plan.route[k, 0], plan.route[k, 1], plan.route[k, 2] = x, y, gone
    best = HUGE
    while True:
        here, least = NARROW, HUGE
        for k in range(count):
            if not plan.routed[k] and plan.route[k, 2] < least:
                here, least = k, plan.route[k, 2]
        if here == NARROW or least >= best:
            return best
        plan.routed[here], zone = True, plan.span[page, here, ZONE]
        best = min(best, least + _arrival(floor, plan, page, here, goal))
        for k in range(count):
            joined = JOINED if plan.span[page, k, ZONE] != zone else EXACT
            if not plan.routed[k] and gap_between(floor, plan, page, here, page, k) < joined:
                x, y, gone = _step_into(floor, plan, page, k, plan.route[here, 0], plan.route[here, 1], zone)
                if least + gone < plan.route[k, 2]:
                    plan.route[k, 0], plan.route[k, 1], plan.route[k, 2] = x, y, least + gone


@compiled
def _arrival(floor: FloorRecord, plan: PlanRecord, page: int, here: int, goal: int) -> float:
    """What is left from a rectangle's entry to the goal, if the rectangle leads there."""
    zone, host = plan.span[page, here, ZONE], plan.host[goal]
    if host == NOBODY:
        own = page_of(plan, goal)
        heart = largest(plan, own)
        if gap_between(floor, plan, page, here, own, heart) > EXACT:
            return HUGE
        return _step_into(floor, plan, own, heart, plan.route[here, 0], plan.route[here, 1], zone)[2]
    home = int(plan.door[goal, host, IN_ZONE])
    x, y = turned(floor, plan.door[goal, host, X], plan.door[goal, host, Y], home, zone)
    if floor.zone_storey[home] != floor.zone_storey[zone] or gap_to_box(plan, page, here, x, y, x, y) > JOINED:
        return HUGE
    return float(abs(x - plan.route[here, 0]) + abs(y - plan.route[here, 1]) + plan.door[goal, host, PLAY])
