"""The smallest move: one tile changes rooms."""

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import any_tile, hand_over
from cloison.search.kernel.random_numbers import random_below, uniform
from cloison.search.kernel.records import FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import paint


@compiled
def flip(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Gives a tile at the edge of a room to its neighbour, or takes one from it."""
    for _ in range(12):
        tile = any_tile(plan, room)
        links = floor.link_first[tile + 1] - floor.link_first[tile]
        other = floor.link_tile[floor.link_first[tile] + random_below(plan, links)] if links else tile
        if plan.label[other] != room:
            if uniform(plan) < 0.5:
                tile, other = other, tile
            giver, loser = plan.label[tile], plan.label[other]
            paint(floor, plan, other, giver)
            # No row crosses a seam, so there the whole overhang changes hands.
            if floor.zone[tile] != floor.zone[other]:
                hand_over(floor, plan, loser, giver, floor.zone[other])
            elif floor.seams and uniform(plan) < 0.5:
                hand_over(floor, plan, loser, giver, floor.zone[tile])
            return
