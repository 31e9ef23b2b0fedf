"""Moves a straight wall by whole rows of cells."""

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import NOBODY, SIDE, FloorRecord, PlanRecord
from cloison.search.kernel.totals import paint

BETWEEN_TWO, WHOLE_GIVER, WHOLE_LOSER, WHOLE_LINE = range(4)
"""How far the wall goes: between the same two rooms, along the growing or the shrinking room, or to the line's end."""
TO_CORNER = -1.0
"""As a depth: up to the next corner."""
_SPENT = -2


@compiled
def march(plan: PlanRecord, square: int, step: int) -> int:
    """The last square of the same room in one direction."""
    room = plan.at[square]
    while plan.at[square + step] == room:
        square += step
    return square


@compiled
def across(floor: FloorRecord, zone: int, step: int) -> int:
    """The step between squares that is at right angles to this one."""
    return int(floor.zone_stride[zone]) if abs(step) == 1 else 1


@compiled
def thickness(floor: FloorRecord, zone: int, square: int, step: int) -> float:
    """The size of a square in the direction of a step, in metres; 0 on the lattice's rim."""
    row, column = divmod(square - floor.zone_first[zone], floor.zone_stride[zone])
    return float(floor.column_width[zone, column] if abs(step) == 1 else floor.row_height[zone, row])


@compiled
def _continues(reach: int, wrap: bool, giver: int, loser: int, behind: int, ahead: int) -> bool:
    """Whether the wall that is pushed goes on between two more squares, by how far it is to `reach`."""
    if behind == NOBODY:
        return ahead == loser and (wrap or reach == WHOLE_LOSER or giver == NOBODY)
    if reach == BETWEEN_TWO:
        return behind == giver and ahead == loser
    if reach == WHOLE_GIVER:
        return behind == giver and ahead != giver
    return behind != ahead and (reach == WHOLE_LINE or ahead == loser)


@compiled
def push(
    floor: FloorRecord, plan: PlanRecord, square: int, step: int, reach: int, wrap: bool, depth: float, taker: int
) -> float:
    """Pushes the wall in front of a square by `depth` or at least a row, and returns how far it went.

    The rooms behind the wall take the rows, or else `taker` does. With `wrap` they also go round obstacles.
    """
    giver, loser = plan.at[square], plan.at[square + step]
    if loser == NOBODY or giver == loser or (giver == NOBODY and taker == NOBODY):
        return 0.0
    zone = floor.zone[floor.tile_in[square + step]]
    side, low, high = across(floor, zone, step), 0, 0
    plan.giver[SIDE], plan.loser[SIDE] = giver if taker == NOBODY else taker, loser
    for sign in range(-1, 2, 2):
        k = sign
        while _continues(reach, wrap, giver, loser, plan.at[square + k * side], plan.at[square + k * side + step]):
            behind = plan.at[square + k * side]
            plan.giver[SIDE + k] = behind if behind != NOBODY and taker == NOBODY else plan.giver[SIDE + k - sign]
            plan.loser[SIDE + k] = plan.at[square + k * side + step]
            low, high = min(low, k), max(high, k)
            k += sign
    gone = 0.0
    while thickness(floor, zone, square + step, step) > 0:
        square += step
        while _opens_beside(floor, plan, square + (low - 1) * side, step, plan.loser[SIDE + low], wrap):
            low -= 1
            plan.giver[SIDE + low], plan.loser[SIDE + low] = plan.giver[SIDE + low + 1], plan.loser[SIDE + low + 1]
        while _opens_beside(floor, plan, square + (high + 1) * side, step, plan.loser[SIDE + high], wrap):
            high += 1
            plan.giver[SIDE + high], plan.loser[SIDE + high] = plan.giver[SIDE + high - 1], plan.loser[SIDE + high - 1]
        taken, corner = False, False
        for k in range(low, high + 1):
            here = square + k * side
            if plan.at[here] == NOBODY:
                continue
            corner = corner or (plan.at[here + step] != plan.at[here] and floor.whole[floor.tile_in[here]] == 1)
            if plan.loser[SIDE + k] == NOBODY or reach == WHOLE_GIVER:
                plan.loser[SIDE + k] = plan.at[here]
            if plan.at[here] == plan.loser[SIDE + k] or plan.at[here] == plan.giver[SIDE + k]:
                paint(floor, plan, floor.tile_in[here], plan.giver[SIDE + k])
                taken = True
            else:
                plan.loser[SIDE + k] = _SPENT
        gone += thickness(floor, zone, square, step)
        for end in (square + (low - 1) * side, square + (high + 1) * side):
            corner = corner or plan.at[end] != plan.at[end + step]
        if not taken or (corner if depth == TO_CORNER else gone >= depth):
            break
    return gone


@compiled
def _opens_beside(floor: FloorRecord, plan: PlanRecord, square: int, step: int, loser: int, wrap: bool) -> bool:
    """Whether the row is longer than the last one here, as it is along a slanted wall."""
    if loser < 0 or plan.at[square] != loser or plan.at[square - step] != NOBODY:
        return False
    return wrap or floor.whole[floor.tile_in[square]] == 0
