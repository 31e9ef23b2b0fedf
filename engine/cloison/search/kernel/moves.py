"""The mutations: add or remove a cell or a row of cells, and larger changes made of those."""

from cloison.base.tolerances import EXACT
from cloison.measures.tile_sums import AREA
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.random_numbers import below, uniform
from cloison.search.kernel.records import (
    FLIP,
    LAY_HALL,
    NOBODY,
    ONE_CELL,
    ONE_ROW,
    RELOCATE,
    RESPLIT,
    SHIFT,
    SWAP,
    FloorRecord,
    PlanRecord,
    RulesRecord,
)
from cloison.search.kernel.rectangles import page_of
from cloison.search.kernel.totals import paint
from cloison.search.kernel.wall_moves import (
    BETWEEN_TWO,
    TO_NEXT_CORNER,
    WHOLE_GIVER,
    WHOLE_LINE,
    WHOLE_LOSER,
    across,
    march,
    push,
    thickness,
)

EVEN_CHANCE = 12.0
"""A room is picked as if it cost this much more than it does, so that good rooms are tried too."""


@compiled
def worst_room(rules: RulesRecord, plan: PlanRecord) -> int:
    """A random room, the dearer the likelier."""
    total, chosen = 0.0, 0
    for room in range(rules.rooms):
        if plan.now.count[room]:
            weight = EVEN_CHANCE + min(max(plan.room_cost[room], 0.0), 5 * EVEN_CHANCE)
            total += weight
            if uniform(plan) * total < weight:
                chosen = room
    return chosen


@compiled
def _any_tile(plan: PlanRecord, room: int) -> int:
    page = page_of(plan, room)
    return int(plan.tiles[page, below(plan, plan.tile_count[page])])


@compiled
def _any_step(floor: FloorRecord, plan: PlanRecord, zone: int) -> int:
    way = below(plan, 4)
    return int((1 if way & 1 else -1) * (floor.zone_stride[zone] if way & 2 else 1))


@compiled
def _neighbour(rules: RulesRecord, plan: PlanRecord, room: int) -> int:
    """A random room beside this one, the longer their wall the likelier."""
    total, chosen = 0.0, NOBODY
    for other in range(rules.rooms):
        if plan.now.shared[room, other] > EXACT and plan.now.count[other]:
            total += plan.now.shared[room, other]
            if uniform(plan) * total < plan.now.shared[room, other]:
                chosen = other
    return chosen


@compiled
def _hall_for(rules: RulesRecord, plan: PlanRecord, room: int) -> int:
    """A hall that is not yet drawn, or one beside the room."""
    seen, chosen = 0, NOBODY
    for hall in range(rules.rooms):
        if rules.optional[hall] and hall != room and (plan.now.count[hall] == 0 or plan.now.shared[room, hall] > EXACT):
            seen += 1
            if below(plan, seen) == 0:
                chosen = hall
    return chosen


@compiled
def _any_edge(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> tuple[int, int]:
    """A square at one of the room's partitions, and the step across it, or 0. A room that is too large mostly loses."""
    square, step = 0, 0
    for _ in range(6):
        tile = _any_tile(plan, room)
        if floor.square[tile] >= 0:
            step = _any_step(floor, plan, floor.zone[tile])
            square = march(plan, floor.square[tile], step)
            if plan.at[square + step] != NOBODY:
                break
    if step == 0 or plan.at[square + step] == NOBODY:
        return 0, 0
    if uniform(plan) < (0.6 if plan.now.sums[room, AREA] > rules.target[room] else 0.4):
        return square + step, -step
    return square, step


@compiled
def _add_or_remove(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int, row: bool) -> None:
    """The paper's four mutations: a cell, or a row of cells along the room's edge."""
    square, step = _any_edge(floor, rules, plan, room)
    if step and row:
        reach = WHOLE_GIVER if plan.at[square] == room else WHOLE_LOSER
        push(floor, rules, plan, floor.zone[floor.tile_in[square]], square, step, reach, False, 0.0, NOBODY)
    elif step:
        paint(floor, plan, floor.tile_in[square + step], plan.at[square])


@compiled
def _shift(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int, stride: float) -> None:
    square, step = _any_edge(floor, rules, plan, room)
    if not step:
        return
    zone = floor.zone[floor.tile_in[square]]
    draw = uniform(plan)
    reach = BETWEEN_TWO if draw < 0.4 else WHOLE_GIVER if draw < 0.6 else WHOLE_LOSER if draw < 0.8 else WHOLE_LINE
    draw, wrap = uniform(plan), uniform(plan) < 0.5
    depth = 0.0 if draw < 0.4 else TO_NEXT_CORNER if draw < 0.7 else stride * uniform(plan)
    behind, ahead = march(plan, square, -step) - step, march(plan, square + step, step)
    gone = push(floor, rules, plan, zone, square, step, reach, wrap, depth, NOBODY)
    # A second wall may follow, so that a corridor or a small room slides without changing its width.
    draw = uniform(plan)
    if draw < 0.3:
        square, reach = (behind, WHOLE_LOSER) if draw < 0.15 else (ahead, WHOLE_GIVER)
        push(
            floor,
            rules,
            plan,
            zone,
            square,
            step,
            reach if uniform(plan) < 0.7 else BETWEEN_TWO,
            wrap,
            0.85 * gone,
            NOBODY,
        )


@compiled
def _flip(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    for _ in range(12):
        tile = _any_tile(plan, room)
        links = floor.link_first[tile + 1] - floor.link_first[tile]
        other = floor.link_tile[floor.link_first[tile] + below(plan, links)] if links else tile
        if plan.label[other] != room:
            if uniform(plan) < 0.5:
                tile, other = other, tile
            giver, loser = plan.label[tile], plan.label[other]
            paint(floor, plan, other, giver)
            # No row crosses a seam, so there the whole overhang changes hands.
            if floor.zone[tile] != floor.zone[other]:
                _hand_over(floor, rules, plan, loser, giver, floor.zone[other])
            elif floor.seams and uniform(plan) < 0.5:
                _hand_over(floor, rules, plan, loser, giver, floor.zone[tile])
            return


@compiled
def _hand_over(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int, taker: int, zone: int) -> None:
    """Give what a room had before this move to another: all of it, or what lies in one zone."""
    page = page_of(plan, room)
    for n in range(plan.tile_count[page]):
        if zone == NOBODY or floor.zone[plan.tiles[page, n]] == zone:
            paint(floor, plan, plan.tiles[page, n], taker)


@compiled
def _lay_hall(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    tile, hall = _any_tile(plan, room), _hall_for(rules, plan, room)
    if hall != NOBODY and floor.square[tile] >= 0:
        step = _any_step(floor, plan, floor.zone[tile])
        square, reach = march(plan, floor.square[tile], step) + step, below(plan, 4)
        push(
            floor,
            rules,
            plan,
            floor.zone[tile],
            square,
            -step,
            reach,
            uniform(plan) < 0.5,
            rules.corridor * (0.9 + 0.2 * uniform(plan)),
            hall,
        )


@compiled
def _resplit(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    """Part two neighbours anew, by one straight wall."""
    other = _neighbour(rules, plan, room)
    if other == NOBODY:
        return
    zone, by_rows, backwards = floor.zone[_any_tile(plan, room)], uniform(plan) < 0.5, uniform(plan) < 0.5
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


@compiled
def _swap(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int) -> None:
    total, chosen = 0.0, NOBODY
    for other in range(rules.rooms):
        if other != room and (plan.now.count[other] or (rules.optional[room] and rules.optional[other])):
            small, large = (
                min(plan.now.sums[room, AREA], plan.now.sums[other, AREA]),
                max(plan.now.sums[room, AREA], plan.now.sums[other, AREA]),
            )
            weight = (small / large) ** 2 if plan.now.count[other] else 0.5
            total += weight
            if uniform(plan) * total < weight:
                chosen = other
    if chosen != NOBODY:
        _hand_over(floor, rules, plan, room, chosen, NOBODY)
        _hand_over(floor, rules, plan, chosen, room, NOBODY)


@compiled
def _relocate(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Take a room out, the smaller the likelier, and draw it again in a corner of another."""
    total, room = 0.0, 0
    for other in range(rules.rooms):
        weight = 1 / max(rules.target[other], 3.0) * (2.0 if plan.room_cost[other] > EVEN_CHANCE else 1.0)
        total += weight
        if uniform(plan) * total < weight:
            room = other
    tile, heir = below(plan, floor.tiles), _neighbour(rules, plan, room)
    if floor.square[tile] < 0 or (plan.now.count[room] and heir == NOBODY):
        return
    if plan.now.count[room]:
        _hand_over(floor, rules, plan, room, heir, NOBODY)
    zone, host = floor.zone[tile], plan.label[tile]
    step = _any_step(floor, plan, zone)
    side = across(floor, zone, step) * (1 if uniform(plan) < 0.5 else -1)
    square = march(plan, march(plan, floor.square[tile], -step), -side)
    area = rules.corridor**2 * (1 + 2 * uniform(plan)) if rules.optional[room] else rules.target[room]
    depth = max(area**0.5 * (0.7 + 0.3 * uniform(plan)), 0.95 * rules.corridor)
    length, gone = max(area / depth, 0.95 * rules.corridor), 0.0
    while gone < 0.95 * depth and thickness(floor, zone, square, step) > 0:
        here, run = square, 0.0
        while run < 0.95 * length and thickness(floor, zone, here, side) > 0:
            if plan.at[here] == host:
                paint(floor, plan, floor.tile_in[here], room)
            run += thickness(floor, zone, here, side)
            here += side
        gone += thickness(floor, zone, square, step)
        square += step


@compiled
def mutate(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, move: int, stride: float) -> None:
    """Make one move. `stride` is how far a wall may jump."""
    room = worst_room(rules, plan)
    if move == SHIFT:
        _shift(floor, rules, plan, room, stride)
    elif move == FLIP:
        _flip(floor, rules, plan, room)
    elif move == LAY_HALL:
        _lay_hall(floor, rules, plan, room)
    elif move == RESPLIT:
        _resplit(floor, rules, plan, room)
    elif move == SWAP:
        _swap(floor, rules, plan, room)
    elif move == RELOCATE:
        _relocate(floor, rules, plan)
    elif ONE_CELL <= move <= ONE_ROW:
        _add_or_remove(floor, rules, plan, room, move == ONE_ROW)
    else:
        room = below(plan, rules.rooms)
        heir = _neighbour(rules, plan, room)
        if rules.optional[room] and heir != NOBODY:
            _hand_over(floor, rules, plan, room, heir, NOBODY)
