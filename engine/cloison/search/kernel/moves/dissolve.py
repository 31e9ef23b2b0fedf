"""The move that takes a hall out."""

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import hand_over, neighbour
from cloison.search.kernel.random_numbers import random_below
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord


@compiled
def dissolve(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, _: int) -> None:
    """Picks a room, and gives it to a neighbour if it is an added one."""
    room = random_below(plan, rules.rooms)
    heir = neighbour(rules, plan, room)
    if rules.optional[room] and heir != NOBODY:
        hand_over(floor, plan, room, heir, NOBODY)
