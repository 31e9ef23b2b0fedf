"""The paper's mutations: a cell, or a row of cells, is added to a room or taken from it."""

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import any_edge
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import paint
from cloison.search.kernel.wall_moves import WHOLE_GIVER, WHOLE_LOSER, push


@compiled
def one_cell(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Adds one cell to a room, or takes one from it."""
    square, step = any_edge(floor, rules, plan, room)
    if step:
        paint(floor, plan, floor.tile_in[square + step], plan.at[square])


@compiled
def one_row(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Adds or removes one row of cells along a room's edge."""
    square, step = any_edge(floor, rules, plan, room)
    if step:
        push(floor, plan, square, step, WHOLE_GIVER if plan.at[square] == room else WHOLE_LOSER, False, 0.0, NOBODY)
