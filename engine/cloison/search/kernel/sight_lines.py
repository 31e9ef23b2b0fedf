"""What doors and furniture will find: lines of sight over the rooms, and walls with nothing in them."""

from cloison.search.kernel.columns import BOTTOM, IN_ZONE, LEFT, RIGHT, TOP, ZONE, X, Y
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.door_routes import largest
from cloison.search.kernel.records import ITS_DOOR, NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import side_of
from cloison.search.kernel.totals import inside, page_of

THROUGH_A_DOOR, WORST = 0.3, 6.0
ASIDE = 0.15
"""A line of sight starts and ends this far from its ends, which lie on walls."""


@compiled
def _write_ends(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, end: int, body: int, kind: int) -> int:
    """Writes the points of one end of a line of sight, and returns how many there are.

    One looks from the middle of an opening, and at three points of it.
    """
    count = 0
    for opening in range(floor.openings if kind >= 0 else 0):
        for step in range(1 - end, 2 + end if rules.opening_value[kind, opening] else 0):
            for axis in range(2):
                start, stop = floor.opening_ends[opening, axis], floor.opening_ends[opening, 2 + axis]
                plan.ends[end, count, axis] = start + (stop - start) * (0.15 + 0.35 * step)
            plan.ends[end, count, 2] = floor.zone_storey[floor.opening_zone[opening]]
            count += 1
    page = page_of(plan, body)
    if kind >= 0 or not plan.rectangle_count[page]:
        return count
    k, host = largest(plan, page), plan.host[body] if kind == ITS_DOOR else NOBODY
    x = (plan.rectangle[page, k, LEFT] + plan.rectangle[page, k, RIGHT]) / 2
    y = (plan.rectangle[page, k, BOTTOM] + plan.rectangle[page, k, TOP]) / 2
    zone = int(plan.span[page, k, ZONE])
    if host != NOBODY and inside(rules.members[rules.circulation], host):
        x, y, zone = plan.door[body, host, X], plan.door[body, host, Y], int(plan.door[body, host, IN_ZONE])
    cos, sin = floor.zone_turn[zone, 0], floor.zone_turn[zone, 1]
    plan.ends[end, 0, 0], plan.ends[end, 0, 1] = x * cos - y * sin, x * sin + y * cos
    plan.ends[end, 0, 2] = floor.zone_storey[zone]
    return 1


@compiled
def _along_ray(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, eye: int, mark: int, limit: float) -> float:
    """What obstructs the line between two points, counted until it reaches `limit`."""
    x, y = plan.ends[0, eye, 0], plan.ends[0, eye, 1]
    dx, dy = plan.ends[1, mark, 0] - x, plan.ends[1, mark, 1] - y
    length, circulating = (dx * dx + dy * dy) ** 0.5, rules.members[rules.circulation]
    first = int(plan.ends[0, eye, 2]) * floor.spot_rows * floor.spot_columns
    gone, before, cost = ASIDE, NOBODY, 0.0
    while gone < length - ASIDE and cost < limit:
        column = int((x + dx * gone / length - floor.spot_origin[0]) / floor.spot_step)
        row = int((y + dy * gone / length - floor.spot_origin[1]) / floor.spot_step)
        tile, gone = floor.spot_tile[first + row * floor.spot_columns + column], gone + floor.spot_step
        if tile < 0:
            cost += 1.0
            continue
        room = int(plan.label[tile])
        if before != NOBODY and room != before and rules.walled[before, room]:
            passable = inside(circulating, room) and inside(circulating, before)
            cost += THROUGH_A_DOOR if passable or plan.host[room] == before or plan.host[before] == room else 1.0
        before = room
    return cost


@compiled
def obstruction(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, other: int, source: int, target: int
) -> float:
    """What obstructs the freest line between two ends: 1 for each wall, and less for one with a door in it."""
    least = WORST
    eyes, marks = _write_ends(floor, rules, plan, 0, body, source), _write_ends(floor, rules, plan, 1, other, target)
    for eye in range(eyes):
        for mark in range(marks):
            if plan.ends[0, eye, 2] == plan.ends[1, mark, 2]:
                least = min(least, _along_ray(floor, rules, plan, eye, mark, least))
    return least


@compiled
def blank_side(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int) -> float:
    """A body's longest wall with no opening. Each room that is entered there takes a door's length off."""
    page, best, circulating = page_of(plan, body), 0.0, rules.members[rules.circulation]
    for k in range(plan.rectangle_count[page]):
        for side in range(4):
            square, along, count, outwards = side_of(floor, plan, page, k, side)
            low, run, entered = 1 - (side & 1), -rules.partition, NOBODY
            for _ in range(count):
                tile, room, other = floor.tile_in[square], plan.at[square], plan.at[square + outwards]
                run += floor.box[tile, low + 2] - floor.box[tile, low]
                if other == NOBODY:
                    for share in range(floor.share_first[tile], floor.share_first[tile + 1]):
                        run = 0.0 if floor.share_opening[share] < floor.windows + floor.gates else run
                elif not rules.walled[room, other]:
                    run = 0.0
                elif other != entered:
                    passable = inside(circulating, room) and inside(circulating, other)
                    if passable or plan.host[room] == other or plan.host[other] == room:
                        run, entered = run - rules.doorway - rules.jambs, other
                best, square = max(best, run), square + along
    return best
