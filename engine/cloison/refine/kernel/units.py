"""How long a run of units a body could take: straight, in an L, in two rows or in a U."""

from typing import Any

from cloison.refine.kernel.records import NET, NOBODY, compiled
from cloison.refine.kernel.rectangles import inside, page_of, side_of, sides

DOOR_FRAME = 0.2


@compiled
def wall_run(b: Any, p: Any, s: Any, body: int, row: int, depth: float, aisle: float) -> float:
    """Along the walls of its best rectangle. `row` marks the openings that no unit may stand before."""
    page, best, circulating = page_of(s, body), 0.0, p.members[p.circulation]
    closed = not p.members[body] & circulating
    for k in range(s.rectangle_count[page]):
        width, height = sides(s, page, k, NET)
        for side in range(4 if min(width, height) >= depth else 0):
            _measure_side(b, p, s, page, k, side, row)
            s.side_wall[side] = min(s.side_wall[side], width if side & 1 else height)
        # The door of a closed room takes its share of a side that it can be entered by.
        for door in range(5 if min(width, height) >= depth else 0):
            if (door < 4 and closed and s.side_entered[door]) or (door == 4 and not (closed and _entered(s))):
                best = max(best, _longest(s, width, height, door, p.doorway + DOOR_FRAME, depth, aisle))
    return best


@compiled
def _entered(s: Any) -> bool:
    return bool(s.side_entered[0] or s.side_entered[1] or s.side_entered[2] or s.side_entered[3])


@compiled
def _measure_side(b: Any, p: Any, s: Any, page: int, k: int, side: int, row: int) -> None:
    slot, along, count, outwards = side_of(b, s, page, k, side)
    low, wall, entered, free = 1 - (side & 1), 0.0, 0.0, 0.0
    for _ in range(count):
        tile, other = b.tile_in[slot], s.at[slot + outwards]
        length = b.box[tile, low + 2] - b.box[tile, low]
        if other == NOBODY:
            barred = 0.0
            for share in range(b.share_first[tile], b.share_first[tile + 1]):
                barred += b.share_length[share] * p.opening_value[row, b.share_opening[share]]
            wall += max(length - barred, 0.0)
        elif p.walled[s.at[slot], other]:
            wall += length
            entered += length if inside(p.members[p.circulation], other) else 0.0
        else:
            free += length
        slot += along
    s.side_wall[side], s.side_entered[side], s.side_open[side] = wall, entered >= p.doorway - 0.01, free > wall


@compiled
def _longest(s: Any, width: float, height: float, door: int, doorway: float, depth: float, aisle: float) -> float:
    best = 0.0
    for side in range(4):
        left, facing, right = (side + 1) & 3, (side + 2) & 3, (side + 3) & 3
        along, across = (width, height) if side & 1 else (height, width)
        own, first, last = _wall(s, side, door, doorway), _wall(s, left, door, doorway), _wall(s, right, door, doorway)
        if across < depth + aisle and not s.side_open[facing]:
            continue
        best = max(best, own)
        if along >= depth + aisle and own > depth:
            best = max(best, own + max(first, last) - depth)
            if along >= 2 * depth + aisle:
                best = max(best, own + first + last - 2 * depth)
        if across >= 2 * depth + aisle and across <= 2 * (depth + aisle):
            best = max(best, own + _wall(s, facing, door, doorway))
    return best


@compiled
def _wall(s: Any, side: int, door: int, doorway: float) -> float:
    return float(max(s.side_wall[side] - (doorway if side == door else 0.0), 0.0))
