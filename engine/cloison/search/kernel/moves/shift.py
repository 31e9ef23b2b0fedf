"""The commonest move: a wall shifts."""

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import any_edge
from cloison.search.kernel.random_numbers import uniform
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.wall_moves import BETWEEN_TWO, TO_CORNER, WHOLE_GIVER, WHOLE_LINE, WHOLE_LOSER, march, push


@compiled
def shift(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Moves one of a room's walls by up to the burst's stride, and now and then a second with it."""
    square, step = any_edge(floor, rules, plan, room)
    if not step:
        return
    draw = uniform(plan)
    reach = BETWEEN_TWO if draw < 0.4 else WHOLE_GIVER if draw < 0.6 else WHOLE_LOSER if draw < 0.8 else WHOLE_LINE
    draw, wrap = uniform(plan), uniform(plan) < 0.5
    depth = 0.0 if draw < 0.4 else TO_CORNER if draw < 0.7 else plan.stride * uniform(plan)
    behind, ahead = march(plan, square, -step) - step, march(plan, square + step, step)
    gone = push(floor, plan, square, step, reach, wrap, depth, NOBODY)
    # A second wall may follow, so that a corridor or a small room slides without changing its width.
    draw = uniform(plan)
    if draw < 0.3:
        square, reach = (behind, WHOLE_LOSER) if draw < 0.15 else (ahead, WHOLE_GIVER)
        reach = reach if uniform(plan) < 0.7 else BETWEEN_TWO
        push(floor, plan, square, step, reach, wrap, 0.85 * gone, NOBODY)
