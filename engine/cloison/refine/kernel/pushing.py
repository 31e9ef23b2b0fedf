"""Moves a straight wall by whole rows of cells."""

from typing import Any

from cloison.refine.kernel.records import NOBODY, SIDE, compiled
from cloison.refine.kernel.tally import paint

BETWEEN_TWO, WHOLE_GIVER, WHOLE_LOSER, WHOLE_LINE = range(4)
"""How far the wall goes: between the same two rooms, along the growing or the shrinking room, or to the line's end."""
TO_NEXT_CORNER = -1.0
_SPENT = -2


@compiled
def march(s: Any, slot: int, step: int) -> int:
    """The last slot of the same room in one direction."""
    room = s.at[slot]
    while s.at[slot + step] == room:
        slot += step
    return slot


@compiled
def across(b: Any, zone: int, step: int) -> int:
    return int(b.zone_stride[zone]) if abs(step) == 1 else 1


@compiled
def thickness(b: Any, zone: int, slot: int, step: int) -> float:
    """Of a slot's column or row, in the direction of a step; 0 on the lattice's rim."""
    row, column = divmod(slot - b.zone_first[zone], b.zone_stride[zone])
    return float(b.column_width[zone, column] if abs(step) == 1 else b.row_height[zone, row])


@compiled
def _continues(reach: int, wrap: bool, giver: int, loser: int, behind: int, ahead: int) -> bool:
    if behind == NOBODY:
        return ahead == loser and (wrap or reach == WHOLE_LOSER or giver == NOBODY)
    if reach == BETWEEN_TWO:
        return behind == giver and ahead == loser
    if reach == WHOLE_GIVER:
        return behind == giver and ahead != giver
    return behind != ahead and (reach == WHOLE_LINE or ahead == loser)


@compiled
def push(
    b: Any, p: Any, s: Any, zone: int, slot: int, step: int, reach: int, wrap: bool, depth: float, taker: int
) -> float:
    """Push the wall in front of a slot by `depth` or at least a row, and return how far it went.

    The rooms behind the wall take the rows, or else `taker` does. With `wrap` they also go round obstacles.
    """
    side = across(b, zone, step)
    giver, loser = s.at[slot], s.at[slot + step]
    if loser == NOBODY or giver == loser or (giver == NOBODY and taker == NOBODY):
        return 0.0
    low = high = 0
    s.giver[SIDE], s.loser[SIDE] = giver if taker == NOBODY else taker, loser
    for sign in range(-1, 2, 2):
        k = sign
        while _continues(reach, wrap, giver, loser, s.at[slot + k * side], s.at[slot + k * side + step]):
            behind = s.at[slot + k * side]
            s.giver[SIDE + k] = behind if behind != NOBODY and taker == NOBODY else s.giver[SIDE + k - sign]
            s.loser[SIDE + k] = s.at[slot + k * side + step]
            low, high = min(low, k), max(high, k)
            k += sign
    gone = 0.0
    while thickness(b, zone, slot + step, step) > 0:
        slot += step
        while _opens_beside(b, s, slot + (low - 1) * side, step, s.loser[SIDE + low], wrap):
            low -= 1
            s.giver[SIDE + low], s.loser[SIDE + low] = s.giver[SIDE + low + 1], s.loser[SIDE + low + 1]
        while _opens_beside(b, s, slot + (high + 1) * side, step, s.loser[SIDE + high], wrap):
            high += 1
            s.giver[SIDE + high], s.loser[SIDE + high] = s.giver[SIDE + high - 1], s.loser[SIDE + high - 1]
        taken, corner = False, False
        for k in range(low, high + 1):
            here = slot + k * side
            if s.at[here] == NOBODY:
                continue
            corner = corner or (s.at[here + step] != s.at[here] and b.whole[b.tile_in[here]] == 1)
            if s.loser[SIDE + k] == NOBODY or reach == WHOLE_GIVER:
                s.loser[SIDE + k] = s.at[here]
            if s.at[here] == s.loser[SIDE + k] or s.at[here] == s.giver[SIDE + k]:
                paint(b, s, b.tile_in[here], s.giver[SIDE + k])
                taken = True
            else:
                s.loser[SIDE + k] = _SPENT
        gone += thickness(b, zone, slot, step)
        for end in (slot + (low - 1) * side, slot + (high + 1) * side):
            corner = corner or s.at[end] != s.at[end + step]
        if not taken or (corner if depth == TO_NEXT_CORNER else gone >= depth):
            break
    return gone


@compiled
def _opens_beside(b: Any, s: Any, slot: int, step: int, loser: int, wrap: bool) -> bool:
    """Whether the row is longer than the last one here, as it is along a slanted wall."""
    if loser < 0 or s.at[slot] != loser or s.at[slot - step] != NOBODY:
        return False
    return wrap or b.whole[b.tile_in[slot]] == 0
