"""The move that parts two neighbours anew."""

from cloison.measures.tile_sums import AREA
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.moves.picks import any_tile, neighbour
from cloison.search.kernel.random_numbers import uniform
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import page_of, paint


@compiled
def resplit(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Parts two neighbours anew, by one straight wall."""
    other = neighbour(rules, plan, room)
    if other == NOBODY:
        return
    zone, by_rows, backwards = floor.zone[any_tile(plan, room)], uniform(plan) < 0.5, uniform(plan) < 0.5
    lanes = floor.zone_rows[zone] if by_rows else floor.zone_stride[zone]
    for lane in range(lanes):
        plan.lane_area[lane] = 0
    wanted = 0.0
    for member in (room, other):
        page = page_of(plan, member)
        for n in range(plan.tile_count[page]):
            tile = plan.tiles[page, n]
            if floor.zone[tile] == zone:
                plan.lane_area[floor.row[tile] if by_rows else floor.column[tile]] += int(1e4 * floor.sums[tile, AREA])
                wanted += 1e4 * floor.sums[tile, AREA] * (member == room)
    if not (rules.optional[room] or rules.optional[other]) and uniform(plan) < 0.6:
        both = plan.now.sums[room, AREA] + plan.now.sums[other, AREA]
        wanted *= both * rules.target[room] / (rules.target[room] + rules.target[other]) / plan.now.sums[room, AREA]
    for n in range(lanes):
        lane = lanes - 1 - n if backwards else n
        share = plan.lane_area[lane]
        plan.lane_room[lane] = room if wanted > share / 2 else other
        wanted -= share
    for member in (room, other):
        page = page_of(plan, member)
        for n in range(plan.tile_count[page]):
            tile = plan.tiles[page, n]
            if floor.zone[tile] == zone:
                paint(floor, plan, tile, plan.lane_room[floor.row[tile] if by_rows else floor.column[tile]])
