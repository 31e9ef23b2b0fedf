"""How long a run of units a body could take: straight, in an L, in two rows or in a U."""

from cloison.base.tolerances import ABUTTING
from cloison.measures.tile_sums import NET
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import side_of, sides
from cloison.search.kernel.totals import inside, page_of


@compiled
def wall_run(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, body: int, row: int) -> float:
    """The longest run of units in one of a body's rectangles. `row` marks the openings to keep clear."""
    page, best, circulating = page_of(plan, body), 0.0, rules.members[rules.circulation]
    closed, depth, aisle = not rules.members[body] & circulating, rules.unit_depth[body], rules.unit_aisle[body]
    for k in range(plan.rectangle_count[page]):
        width, height = sides(plan, page, k, NET)
        for side in range(4 if min(width, height) >= depth else 0):
            _measure_side(floor, rules, plan, page, k, side, row)
            plan.side_wall[side] = min(plan.side_wall[side], width if side & 1 else height)
        # The door of a closed room takes its share of a side that it can be entered by.
        for door in range(5 if min(width, height) >= depth else 0):
            if (door < 4 and closed and plan.side_entered[door]) or (door == 4 and not (closed and _entered(plan))):
                best = max(best, _best_run(plan, width, height, door, rules.doorway + rules.jambs, depth, aisle))
    return best


@compiled
def _entered(plan: PlanRecord) -> bool:
    """Whether some side of the rectangle can take the door."""
    return bool(plan.side_entered[0] or plan.side_entered[1] or plan.side_entered[2] or plan.side_entered[3])


@compiled
def _measure_side(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, page: int, k: int, side: int, row: int
) -> None:
    """Notes of a rectangle's side its wall that is free for units, whether it can take the door or is open."""
    square, along, count, outwards = side_of(floor, plan, page, k, side)
    low, wall, entered, free = 1 - (side & 1), 0.0, 0.0, 0.0
    for _ in range(count):
        tile, other = floor.tile_in[square], plan.at[square + outwards]
        length = floor.box[tile, low + 2] - floor.box[tile, low]
        if other == NOBODY:
            barred = 0.0
            for share in range(floor.share_first[tile], floor.share_first[tile + 1]):
                barred += floor.share_length[share] * rules.opening_value[row, floor.share_opening[share]]
            wall += max(length - barred, 0.0)
        elif rules.walled[plan.at[square], other]:
            wall += length
            entered += length if inside(rules.members[rules.circulation], other) else 0.0
        else:
            free += length
        square += along
    plan.side_wall[side], plan.side_open[side] = wall, free > wall
    plan.side_entered[side] = entered >= rules.doorway - ABUTTING


@compiled
def _best_run(
    plan: PlanRecord, width: float, height: float, door: int, doorway: float, depth: float, aisle: float
) -> float:
    """The longest run of units in a rectangle with its door on one side: straight, an L, two rows or a U."""
    best = 0.0
    for side in range(4):
        left, facing, right = (side + 1) & 3, (side + 2) & 3, (side + 3) & 3
        along, across = (width, height) if side & 1 else (height, width)
        own = _wall_less_door(plan, side, door, doorway)
        first, last = _wall_less_door(plan, left, door, doorway), _wall_less_door(plan, right, door, doorway)
        if across < depth + aisle and not plan.side_open[facing]:
            continue
        best = max(best, own)
        if along >= depth + aisle and own > depth:
            best = max(best, own + max(first, last) - depth)
            if along >= 2 * depth + aisle:
                best = max(best, own + first + last - 2 * depth)
        if across >= 2 * depth + aisle and across <= 2 * (depth + aisle):
            best = max(best, own + _wall_less_door(plan, facing, door, doorway))
    return best


@compiled
def _wall_less_door(plan: PlanRecord, side: int, door: int, doorway: float) -> float:
    """The free wall on one side of a rectangle, less the doorway if the door is there."""
    return float(max(plan.side_wall[side] - (doorway if side == door else 0.0), 0.0))
