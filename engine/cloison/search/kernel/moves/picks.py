"""What the moves share: random picks of a room, a tile and an edge, and handing tiles over."""

from cloison.base.tolerances import EXACT
from cloison.measures.tile_sums import AREA
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.random_numbers import random_below, uniform
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import page_of, paint
from cloison.search.kernel.wall_moves import march

EVEN_CHANCE = 12.0
"""A room is picked as if it cost this much more than it does, so that good rooms are tried too."""


@compiled
def dear_room(rules: RulesRecord, plan: PlanRecord) -> int:
    """A random room, the dearer the likelier."""
    total, chosen = 0.0, 0
    for room in range(rules.rooms):
        if plan.now.count[room]:
            weight = EVEN_CHANCE + min(max(plan.room_cost[room], 0.0), 5 * EVEN_CHANCE)
            total += weight
            if uniform(plan) * total < weight:
                chosen = room
    return chosen


@compiled
def any_tile(plan: PlanRecord, room: int) -> int:
    """A random tile of a room."""
    page = page_of(plan, room)
    return int(plan.tiles[page, random_below(plan, plan.tile_count[page])])


@compiled
def any_step(floor: FloorRecord, plan: PlanRecord, zone: int) -> int:
    """The step to the next square of a zone, in a random one of the four directions."""
    way = random_below(plan, 4)
    return int((1 if way & 1 else -1) * (floor.zone_stride[zone] if way & 2 else 1))


@compiled
def neighbour(rules: RulesRecord, plan: PlanRecord, room: int) -> int:
    """A random room beside this one, the longer their wall the likelier."""
    total, chosen = 0.0, NOBODY
    for other in range(rules.rooms):
        if plan.now.shared[room, other] > EXACT and plan.now.count[other]:
            total += plan.now.shared[room, other]
            if uniform(plan) * total < plan.now.shared[room, other]:
                chosen = other
    return chosen


@compiled
def any_edge(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> tuple[int, int]:
    """A random square at a room's partition, and the step across it, or 0. A room too large mostly loses."""
    square, step = 0, 0
    for _ in range(6):
        tile = any_tile(plan, room)
        if floor.square[tile] >= 0:
            step = any_step(floor, plan, floor.zone[tile])
            square = march(plan, floor.square[tile], step)
            if plan.at[square + step] != NOBODY:
                break
    if step == 0 or plan.at[square + step] == NOBODY:
        return 0, 0
    if uniform(plan) < (0.6 if plan.now.sums[room, AREA] > rules.target[room] else 0.4):
        return square + step, -step
    return square, step


@compiled
def hand_over(floor: FloorRecord, plan: PlanRecord, room: int, taker: int, zone: int) -> None:
    """Gives what a room had before this move to another: all of it, or what lies in one zone."""
    page = page_of(plan, room)
    for n in range(plan.tile_count[page]):
        if zone == NOBODY or floor.zone[plan.tiles[page, n]] == zone:
            paint(floor, plan, plan.tiles[page, n], taker)
