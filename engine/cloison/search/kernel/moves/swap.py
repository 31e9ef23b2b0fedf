"""The move in which two rooms change places."""

from cloison.measures.tile_sums import AREA
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import hand_over
from cloison.search.kernel.random_numbers import uniform
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord


@compiled
def swap(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Swaps a room with another, the nearer in size the likelier."""
    total, chosen = 0.0, NOBODY
    for other in range(rules.rooms):
        if other != room and (plan.now.count[other] or (rules.optional[room] and rules.optional[other])):
            area, other_area = plan.now.sums[room, AREA], plan.now.sums[other, AREA]
            weight = (min(area, other_area) / max(area, other_area)) ** 2 if plan.now.count[other] else 0.5
            total += weight
            if uniform(plan) * total < weight:
                chosen = other
    if chosen != NOBODY:
        hand_over(floor, plan, room, chosen, NOBODY)
        hand_over(floor, plan, chosen, room, NOBODY)
