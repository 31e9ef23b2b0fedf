"""The move that takes a room elsewhere."""

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import EVEN_CHANCE, any_step, hand_over, neighbour
from cloison.search.kernel.random_numbers import random_below, uniform
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import paint
from cloison.search.kernel.wall_moves import across, march, thickness


@compiled
def relocate(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, _: int) -> None:
    """Takes a room out, the smaller the likelier, and draws it again in a corner of another."""
    total, room = 0.0, 0
    for other in range(rules.rooms):
        weight = 1 / max(rules.target[other], 3.0) * (2.0 if plan.room_cost[other] > EVEN_CHANCE else 1.0)
        total += weight
        if uniform(plan) * total < weight:
            room = other
    tile, heir = random_below(plan, floor.tiles), neighbour(rules, plan, room)
    if floor.square[tile] < 0 or (plan.now.count[room] and heir == NOBODY):
        return
    if plan.now.count[room]:
        hand_over(floor, plan, room, heir, NOBODY)
    zone, host = floor.zone[tile], plan.label[tile]
    step = any_step(floor, plan, zone)
    side = across(floor, zone, step) * (1 if uniform(plan) < 0.5 else -1)
    square = march(plan, march(plan, floor.square[tile], -step), -side)
    area = rules.corridor**2 * (1 + 2 * uniform(plan)) if rules.optional[room] else rules.target[room]
    depth = max(area**0.5 * (0.7 + 0.3 * uniform(plan)), 0.95 * rules.corridor)
    length, gone = max(area / depth, 0.95 * rules.corridor), 0.0
    while gone < 0.95 * depth and thickness(floor, zone, square, step) > 0:
        here, run = square, 0.0
        while run < 0.95 * length and thickness(floor, zone, here, side) > 0:
            if plan.at[here] == host:
                paint(floor, plan, floor.tile_in[here], room)
            run += thickness(floor, zone, here, side)
            here += side
        gone += thickness(floor, zone, square, step)
        square += step
