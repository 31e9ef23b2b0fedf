"""What the kernel can read of a plan. A measure names one of these functions as its kernel form.

After `floor`, `rules` and `plan`, each may take `body` (or `room`), `other` and up to two options. A truth is a
margin: positive when it holds. The tier says what must be up to date first: the totals, the rectangles or the walk.
"""

from collections.abc import Callable

from cloison.base.tolerances import COMPARISON, EXACT, FAR, LEAST_OPENING, NOISE, WINDOW_SHARE
from cloison.measures.tile_sums import AREA, GROSS, LEVEL_AREA, NET, WALL_EDGE
from cloison.search.kernel.columns import BOTTOM, LEFT, RIGHT, TOP, ZONE
from cloison.search.kernel.decorators import Function, compiled
from cloison.search.kernel.door_routes import walk_between, walk_from_front
from cloison.search.kernel.passable_floor import least_width, wide_area
from cloison.search.kernel.records import NOBODY, SCANNED, SUMMED, WALKED, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import gap_between, gap_to_box, short_side, sides, straight_wall, turned
from cloison.search.kernel.sight_lines import blank_side, obstruction
from cloison.search.kernel.totals import inside, page_of, summed
from cloison.search.kernel.unit_runs import wall_run
from cloison.search.kernel.walk import doors_between, is_behind

_FROM_OTHER_FILES = {SCANNED: (straight_wall, wall_run), WALKED: (obstruction, blank_side, doors_between, walk_between)}
TIER_OF = {function.__name__: tier for tier, functions in _FROM_OTHER_FILES.items() for function in functions}
"""By the name of each reading. Their order gives their numbers."""


def reading(tier: int) -> Callable[[Function], Function]:
    """Makes a function part of the kernel, and lists it as a reading of a tier."""

    def add_to_tiers(function: Function) -> Function:
        """Records the tier of a reading's function, and returns the function compiled."""
        TIER_OF[function.__name__] = tier
        return compiled(function)

    return add_to_tiers


@compiled
def _held(rules: RulesRecord, plan: PlanRecord, body: int, opening: int) -> float:
    """The length of an opening that lies along a body."""
    return summed(rules, plan, body, opening, True)


@compiled
def _has_window(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, window: int) -> bool:
    """Whether a body holds enough of a window for it to be its own."""
    return bool(_held(rules, plan, body, window) >= min(WINDOW_SHARE, 0.95 * floor.opening_length[window]))


@compiled
def _border(rules: RulesRecord, plan: PlanRecord, body: int, walled_only: bool) -> float:
    """The length over which a body meets other rooms, or only that which has a partition."""
    total = 0.0
    for room in range(rules.rooms):
        for other in range(rules.rooms if inside(rules.members[body], room) else 0):
            if not inside(rules.members[body], other) and (rules.walled[room, other] or not walled_only):
                total += plan.now.shared[room, other]
    return total


@reading(SUMMED)
def exists(plan: PlanRecord, body: int) -> float:
    """The truth that a room has any floor."""
    return 1.0 if plan.now.count[body] else -1.0


@reading(SUMMED)
def total(rules: RulesRecord, plan: PlanRecord, body: int, column: int) -> float:
    """One of a body's sums, such as its area, by its column in `tile_sums.py`."""
    return summed(rules, plan, body, column, False)


@reading(SUMMED)
def net_area(rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """A body's area less its half of its partitions."""
    return total(rules, plan, body, AREA) - _border(rules, plan, body, True) * rules.partition / 2


@reading(SUMMED)
def perimeter(rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """The length of a body's outline: along the envelope's walls, and along other rooms."""
    return total(rules, plan, body, WALL_EDGE) + _border(rules, plan, body, False)


@reading(SUMMED)
def corners(plan: PlanRecord, body: int, kind: int) -> float:
    """How many corners of one kind a body has: all, inward or pointed."""
    return float(plan.now.corners[body, kind])


@reading(SUMMED)
def level(rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """The level that a body is on."""
    return total(rules, plan, body, LEVEL_AREA) / max(total(rules, plan, body, AREA), NOISE)


@reading(SUMMED)
def wall(plan: PlanRecord, body: int, other: int) -> float:
    """The length over which two rooms meet."""
    return float(plan.now.shared[body, other])


@reading(SUMMED)
def wall_lines(plan: PlanRecord) -> float:
    """How many lines the partitions stand on."""
    return float(plan.now.lines_used)


@reading(SUMMED)
def odd_lines(floor: FloorRecord, plan: PlanRecord) -> float:
    """How many of the lines that partitions stand on are off the setting out."""
    count = 0
    for line in range(floor.lines):
        count += floor.line_is_odd[line] * (plan.line_use[line] > 0)
    return float(count)


@reading(SUMMED)
def on_cuts(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, action: int, walled: bool) -> float:
    """The length of an action's cuts that a body's partitions stand on, or else that runs through it."""
    members, found = rules.members[body], 0.0
    for k in range(floor.cut_first[action], floor.cut_first[action + 1]):
        room, other = plan.label[floor.cut_tiles[k, 0]], plan.label[floor.cut_tiles[k, 1]]
        ends = int(inside(members, room)) + int(inside(members, other))
        found += floor.cut_length[k] * (ends == 1 and rules.walled[room, other] == 1 if walled else ends == 2)
    return found


@reading(SUMMED)
def unwalled(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, lines: int) -> float:
    """The length of some lines that no partition stands on."""
    found = 0.0
    for k in range(floor.cut_first[lines], floor.cut_first[lines + 1]):
        room, other = plan.label[floor.cut_tiles[k, 0]], plan.label[floor.cut_tiles[k, 1]]
        found += floor.cut_length[k] * (room == other or not rules.walled[room, other])
    return found


@reading(SUMMED)
def partition_length(rules: RulesRecord, plan: PlanRecord) -> float:
    found = 0.0
    for room in range(rules.rooms):
        for other in range(room):
            found += plan.now.shared[room, other] * rules.walled[room, other]
    return found


@reading(SUMMED)
def along_openings(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, row: int) -> float:
    """The sum of the length that a body has of each opening, times that one's value in a row."""
    found = 0.0
    for opening in range(floor.openings):
        if rules.opening_value[row, opening]:
            found += rules.opening_value[row, opening] * _held(rules, plan, body, opening)
    return found


@reading(SUMMED)
def longest_held(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, row: int) -> float:
    """The most that a body has of any one opening of a row, less its partitions if it shares that one."""
    found = 0.0
    for opening in range(floor.openings):
        if rules.opening_value[row, opening]:
            held = _held(rules, plan, body, opening)
            found = max(found, held - rules.partition * (held < floor.opening_length[opening] - COMPARISON))
    return found


@reading(SUMMED)
def cut_off(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, row: int) -> float:
    """The sum of the smaller parts, where a body's edge lands in an opening of a row."""
    found = 0.0
    for opening in range(floor.openings):
        if rules.opening_value[row, opening]:
            held = _held(rules, plan, body, opening)
            found += min(held, floor.opening_length[opening] - held)
    return found


@reading(SUMMED)
def window_sum(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, row: int) -> float:
    """The sum of a row's values over a body's windows."""
    found = 0.0
    for window in range(floor.windows):
        if rules.opening_value[row, window] and _has_window(floor, rules, plan, body, window):
            found += rules.opening_value[row, window]
    return found


@reading(SUMMED)
def window_most(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, row: int) -> float:
    """The greatest of a row's values over a body's windows."""
    found = 0.0
    for window in range(floor.windows):
        if rules.opening_value[row, window] > found and _has_window(floor, rules, plan, body, window):
            found = rules.opening_value[row, window]
    return found


@reading(SCANNED)
def width(plan: PlanRecord, body: int, base: int) -> float:
    """The side of the largest square in a body, to the centre of partitions or to their faces."""
    page, best = page_of(plan, body), 0.0
    for k in range(plan.rectangle_count[page]):
        best = max(best, short_side(plan, page, k, base))
    return best


@reading(SCANNED)
def extent(plan: PlanRecord, body: int, axis: int) -> float:
    """The longer (0) or the shorter (1) side of the box around a body."""
    return float(plan.extent[page_of(plan, body), axis])


@reading(SCANNED)
def fits(plan: PlanRecord, body: int, first: float, second: float) -> float:
    """The truth that a rectangle of these sides fits between a body's wall faces."""
    page, best = page_of(plan, body), -1.0
    for k in range(plan.rectangle_count[page]):
        across, up = sides(plan, page, k, NET)
        short, long = min(across, up) - min(first, second), max(across, up) - max(first, second)
        best = max(best, (min(short, 0.0) + min(long, 0.0) + COMPARISON) / max(min(first, second), 0.5))
    return best


@reading(SCANNED)
def wide_share(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, least: float, one_piece: bool
) -> float:
    """The share of a body's floor that is at least so wide: all of that, or its largest piece."""
    return wide_area(floor, rules, plan, body, least, GROSS, one_piece) / max(total(rules, plan, body, AREA), NOISE)


@reading(SCANNED)
def nearest(floor: FloorRecord, plan: PlanRecord, body: int, target: int) -> float:
    """The distance from a body to a kind of structure, or to a pinned point."""
    page, found = page_of(plan, body), FAR
    for n in range(plan.tile_count[page]):
        found = min(found, floor.distance_to[target, plan.tiles[page, n]])
    return found


@reading(SCANNED)
def distance(floor: FloorRecord, plan: PlanRecord, body: int, other: int) -> float:
    """The gap between two rooms."""
    if plan.now.shared[body, other] > EXACT:
        return 0.0
    page, other_page, found = page_of(plan, body), page_of(plan, other), FAR
    for k in range(plan.rectangle_count[page]):
        for m in range(plan.rectangle_count[other_page]):
            found = min(found, gap_between(floor, plan, page, k, other_page, m))
    return found


@reading(SCANNED)
def daylight(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """The share of a body's floor that sees one of its windows. Its own corners cast no shadow here."""
    page, own, lit = page_of(plan, body), 0, 0.0
    for window in range(floor.windows):
        if _has_window(floor, rules, plan, body, window):
            own |= 1 << (window % 63)
    for n in range(plan.tile_count[page]):
        if floor.sight[plan.tiles[page, n]] & own:
            lit += floor.sums[plan.tiles[page, n], AREA]
    return lit / max(total(rules, plan, body, AREA), NOISE)


@reading(SCANNED)
def window_gap(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, least: float) -> float:
    """The gap between a body's windows and its floor of some width: at most 1 m, so that there is a slope."""
    page, found = page_of(plan, body), 1.0
    for window in range(floor.windows):
        for k in range(plan.rectangle_count[page] if _has_window(floor, rules, plan, body, window) else 0):
            if short_side(plan, page, k, GROSS) >= least - COMPARISON:
                left, bottom = floor.opening_box[window, LEFT], floor.opening_box[window, BOTTOM]
                right, top = floor.opening_box[window, RIGHT], floor.opening_box[window, TOP]
                zone, window_zone = plan.span[page, k, ZONE], floor.opening_zone[window]
                if zone != window_zone:
                    x, y = (left + right) / 2, (bottom + top) / 2
                    left, bottom = right, top = turned(floor, x, y, window_zone, zone)
                found = min(found, gap_to_box(plan, page, k, left, bottom, right, top))
    return found


@reading(SCANNED)
def window_depth(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """How far a body's floor gets from its nearest window, among five by five points of each rectangle."""
    page, found = page_of(plan, body), 0.0
    for point in range(25 * plan.rectangle_count[page]):
        k, nearest = point // 25, 20.0
        across, up = sides(plan, page, k, GROSS)
        x = plan.rectangle[page, k, LEFT] + across * (point % 5) / 4
        y = plan.rectangle[page, k, BOTTOM] + up * (point // 5 % 5) / 4
        for window in range(floor.windows):
            if _has_window(floor, rules, plan, body, window):
                u, v = turned(floor, x, y, plan.span[page, k, ZONE], floor.opening_zone[window])
                du = max(floor.opening_box[window, LEFT] - u, u - floor.opening_box[window, RIGHT], 0.0)
                dv = max(floor.opening_box[window, BOTTOM] - v, v - floor.opening_box[window, TOP], 0.0)
                nearest = min(nearest, (du * du + dv * dv) ** 0.5)
        found = max(found, nearest)
    return found


@reading(SCANNED)
def narrowest(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """A body's width where it is least, or where it runs into another hall."""
    found = least_width(floor, rules, plan, body)
    for other in range(rules.rooms if body < rules.rooms else 0):
        runs_on = not rules.walled[body, other] and rules.space[other] != rules.space[body]
        if runs_on and plan.now.shared[body, other] >= LEAST_OPENING:
            found = min(found, plan.now.shared[body, other] - rules.partition)
    return found


@reading(SCANNED)
def towards(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, x: float, y: float) -> float:
    """How far a body's middle lies in a direction from the middle of its storey."""
    page, found = page_of(plan, body), 0.0
    for n in range(plan.tile_count[page]):
        tile = plan.tiles[page, n]
        found += floor.sums[tile, AREA] * (floor.middle[tile, 0] * x + floor.middle[tile, 1] * y)
    return found / max(total(rules, plan, body, AREA), NOISE)


@reading(SCANNED)
def moved(floor: FloorRecord, plan: PlanRecord, body: int) -> float:
    """The area of a room that it did not have in the plan that is being revised."""
    page, found = page_of(plan, body), 0.0
    for n in range(plan.tile_count[page]):
        found += floor.sums[plan.tiles[page, n], AREA] * (floor.home[plan.tiles[page, n]] != body)
    return found


@reading(SCANNED)
def over(floor: FloorRecord, plan: PlanRecord, body: int, other: int) -> float:
    """The area of one room that lies over another."""
    page, found = page_of(plan, body), 0.0
    for n in range(plan.tile_count[page]):
        for k in range(floor.under_first[plan.tiles[page, n]], floor.under_first[plan.tiles[page, n] + 1]):
            found += floor.under_area[k] * (plan.label[floor.under_tile[k]] == other)
    return found


@reading(WALKED)
def reachable(plan: PlanRecord, body: int) -> float:
    """The truth that the walk from the front door gets to a room."""
    return float(plan.reach[body])


@reading(WALKED)
def en_suite(rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """The truth that a room is entered from one that is not circulating."""
    return 1.0 if plan.host[body] != NOBODY and not inside(rules.members[rules.circulation], plan.host[body]) else -1.0


@reading(WALKED)
def door(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, other: int) -> float:
    """The truth that one room is entered from the other. It is the falser the further they are from that."""
    circulating, shared = rules.members[rules.circulation], plan.now.shared[body, other]
    if inside(circulating, body) and inside(circulating, other):
        return 1.0 if shared >= rules.doorway - COMPARISON else -1.0
    if plan.host[body] == other or plan.host[other] == body:
        return 1.0
    return float(-0.1 - 0.1 * max(0.0, 1 - shared / rules.doorway) - 0.1 * min(distance(floor, plan, body, other), 3))


@reading(WALKED)
def door_wall(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, other: int) -> float:
    """The longest straight wall that a room has for a door to another; on a hall, along its walked floor."""
    circulating = rules.members[rules.circulation]
    on_hall = inside(circulating, other) and not inside(circulating, body)
    return float(plan.frontage[body, other]) if on_hall else straight_wall(floor, plan, body, other)


@reading(WALKED)
def walk_in(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """The walk from the front door to the nearest of a body's rooms."""
    found = FAR
    for room in range(rules.rooms):
        found = min(found, walk_from_front(floor, rules, plan, room)) if inside(rules.members[body], room) else found
    return found


@reading(WALKED)
def behind(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, other: int) -> float:
    """The truth that every way to a room leads through another body."""
    return 0.2 if is_behind(floor, rules, plan, body, rules.members[other]) else -0.2


@reading(WALKED)
def same_hall(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, other: int) -> float:
    """The truth that two rooms open on, or are part of, one circulating space with no wall in it."""
    circulating = rules.members[rules.circulation]
    start = body if inside(circulating, body) else plan.host[body]
    goal = other if inside(circulating, other) else plan.host[other]
    if start == NOBODY or goal == NOBODY:
        return -0.5
    joined, done = circulating & 1 << start, 0
    while joined != done:
        for here in range(rules.rooms):
            if inside(joined & ~done, here):
                done |= 1 << here
                for there in range(rules.rooms):
                    if not rules.walled[here, there] and plan.now.shared[here, there] >= rules.doorway - COMPARISON:
                        joined |= circulating & 1 << there
    return 1.0 if inside(joined, goal) else -0.1 - 0.1 * min(distance(floor, plan, body, other), 4.0)
