"""Lists the moves with their usual odds, and writes the function that makes one by its number."""

from typing import Any

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.cell_or_row import one_cell, one_row
from cloison.search.kernel.moves.dissolve import dissolve
from cloison.search.kernel.moves.flip import flip
from cloison.search.kernel.moves.lay_hall import lay_hall
from cloison.search.kernel.moves.picks import dear_room
from cloison.search.kernel.moves.relocate import relocate
from cloison.search.kernel.moves.resplit import resplit
from cloison.search.kernel.moves.shift import shift
from cloison.search.kernel.moves.swap import swap
from cloison.search.kernel.records import FloorRecord, PlanRecord, RulesRecord

_MOVES = {
    shift: 0.68, flip: 0.04, lay_hall: 0.06, resplit: 0.08, swap: 0.04, relocate: 0.09, dissolve: 0.01, one_cell: 0.0,
    one_row: 0.0,
}  # fmt: skip
"""The odds add up to 1. Each move is given a room, the dearer the likelier."""
USUAL_ODDS = {move.__name__: odds for move, odds in _MOVES.items()}
MOVES = len(_MOVES)


def _generated_mutate() -> Any:
    """Writes and compiles `mutate`, which picks a room and makes the move that has a given number."""
    lines = ["def mutate(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, move: int) -> None:"]
    lines += ["    room = dear_room(rules, plan)"]
    lines += [f"    if move == {number}: {name}(floor, rules, plan, room)" for number, name in enumerate(USUAL_ODDS)]
    names: list[Any] = [*_MOVES, dear_room, FloorRecord, RulesRecord, PlanRecord]
    scope = {own.__name__: own for own in names}
    exec("\n".join(lines), scope)
    return compiled(scope["mutate"])


mutate = _generated_mutate()
