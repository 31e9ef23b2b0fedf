"""The move that lays a strip of hall along a wall."""

from cloison.base.tolerances import EXACT
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import any_step, any_tile
from cloison.search.kernel.random_numbers import random_below, uniform
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.wall_moves import march, push


@compiled
def _hall_for(rules: RulesRecord, plan: PlanRecord, room: int) -> int:
    """A random hall that is not yet drawn or lies beside the room, or `NOBODY`."""
    seen, chosen = 0, NOBODY
    for hall in range(rules.rooms):
        if rules.optional[hall] and hall != room and (plan.now.count[hall] == 0 or plan.now.shared[room, hall] > EXACT):
            seen += 1
            if random_below(plan, seen) == 0:
                chosen = hall
    return chosen


@compiled
def lay_hall(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Gives a hall a strip of a room, along one of its walls."""
    tile, hall = any_tile(plan, room), _hall_for(rules, plan, room)
    if hall != NOBODY and floor.square[tile] >= 0:
        step = any_step(floor, plan, floor.zone[tile])
        square, reach = march(plan, floor.square[tile], step) + step, random_below(plan, 4)
        wrap, depth = uniform(plan) < 0.5, rules.corridor * (0.9 + 0.2 * uniform(plan))
        push(floor, plan, square, -step, reach, wrap, depth, hall)
