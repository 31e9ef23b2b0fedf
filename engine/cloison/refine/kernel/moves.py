"""The mutations: add or remove a cell or a row of cells, and larger changes made of those."""

from typing import Any

from cloison.refine.kernel.chance import below, uniform
from cloison.refine.kernel.pushing import (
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
from cloison.refine.kernel.records import AREA, NOBODY, compiled
from cloison.refine.kernel.rectangles import page_of
from cloison.refine.kernel.tally import paint

SHIFT, FLIP, LAY_HALL, RESPLIT, SWAP, RELOCATE, DISSOLVE, MOVES = range(8)
EVEN_CHANCE = 12.0
"""A room is picked as if it cost this much more than it does, so that good rooms are tried too."""


@compiled
def worst_room(p: Any, s: Any) -> int:
    """A random room, the dearer the likelier."""
    total, chosen = 0.0, 0
    for room in range(p.rooms):
        if s.now.count[room]:
            weight = EVEN_CHANCE + min(max(s.room_cost[room], 0.0), 5 * EVEN_CHANCE)
            total += weight
            if uniform(s) * total < weight:
                chosen = room
    return chosen


@compiled
def _any_tile(s: Any, room: int) -> int:
    page = page_of(s, room)
    return int(s.tiles[page, below(s, s.tile_count[page])])


@compiled
def _any_step(b: Any, s: Any, zone: int) -> int:
    way = below(s, 4)
    return int((1 if way & 1 else -1) * (b.zone_stride[zone] if way & 2 else 1))


@compiled
def _neighbour(p: Any, s: Any, room: int) -> int:
    """A random room beside this one, the longer their wall the likelier."""
    total, chosen = 0.0, NOBODY
    for other in range(p.rooms):
        if s.now.shared[room, other] > 1e-6 and s.now.count[other]:
            total += s.now.shared[room, other]
            if uniform(s) * total < s.now.shared[room, other]:
                chosen = other
    return chosen


@compiled
def _hall_for(p: Any, s: Any, room: int) -> int:
    """A hall that is not yet drawn, or one beside the room."""
    seen, chosen = 0, NOBODY
    for hall in range(p.rooms):
        if p.optional[hall] and hall != room and (s.now.count[hall] == 0 or s.now.shared[room, hall] > 1e-6):
            seen += 1
            if below(s, seen) == 0:
                chosen = hall
    return chosen


@compiled
def _shift(b: Any, p: Any, s: Any, room: int, stride: float) -> None:
    zone, slot, step = 0, 0, 0
    for _ in range(6):
        tile = _any_tile(s, room)
        if b.slot[tile] >= 0:
            zone = b.zone[tile]
            step = _any_step(b, s, zone)
            slot = march(s, b.slot[tile], step)
            if s.at[slot + step] != NOBODY:
                break
    if step == 0 or s.at[slot + step] == NOBODY:
        return
    if uniform(s) < (0.6 if s.now.sums[room, AREA] > p.target[room] else 0.4):
        slot, step = slot + step, -step
    draw = uniform(s)
    reach = BETWEEN_TWO if draw < 0.4 else WHOLE_GIVER if draw < 0.6 else WHOLE_LOSER if draw < 0.8 else WHOLE_LINE
    draw, wrap = uniform(s), uniform(s) < 0.5
    depth = 0.0 if draw < 0.4 else TO_NEXT_CORNER if draw < 0.7 else stride * uniform(s)
    behind, ahead = march(s, slot, -step) - step, march(s, slot + step, step)
    gone = push(b, p, s, zone, slot, step, reach, wrap, depth, NOBODY)
    # A second wall may follow, so that a corridor or a small room slides without changing its width.
    draw = uniform(s)
    if draw < 0.3:
        slot, reach = (behind, WHOLE_LOSER) if draw < 0.15 else (ahead, WHOLE_GIVER)
        push(b, p, s, zone, slot, step, reach if uniform(s) < 0.7 else BETWEEN_TWO, wrap, 0.85 * gone, NOBODY)


@compiled
def _flip(b: Any, p: Any, s: Any, room: int) -> None:
    for _ in range(12):
        tile = _any_tile(s, room)
        links = b.link_first[tile + 1] - b.link_first[tile]
        other = b.link_tile[b.link_first[tile] + below(s, links)] if links else tile
        if s.label[other] != room:
            if uniform(s) < 0.5:
                tile, other = other, tile
            giver, loser = s.label[tile], s.label[other]
            paint(b, s, other, giver)
            # No row crosses a seam, so there the whole overhang changes hands.
            if b.zone[tile] != b.zone[other]:
                _hand_over(b, p, s, loser, giver, b.zone[other])
            elif b.seams and uniform(s) < 0.5:
                _hand_over(b, p, s, loser, giver, b.zone[tile])
            return


@compiled
def _hand_over(b: Any, p: Any, s: Any, room: int, taker: int, zone: int) -> None:
    """Give what a room had before this move to another: all of it, or what lies in one zone."""
    page = page_of(s, room)
    for n in range(s.tile_count[page]):
        if zone == NOBODY or b.zone[s.tiles[page, n]] == zone:
            paint(b, s, s.tiles[page, n], taker)


@compiled
def _lay_hall(b: Any, p: Any, s: Any, room: int) -> None:
    tile, hall = _any_tile(s, room), _hall_for(p, s, room)
    if hall != NOBODY and b.slot[tile] >= 0:
        step = _any_step(b, s, b.zone[tile])
        slot, reach = march(s, b.slot[tile], step) + step, below(s, 4)
        push(b, p, s, b.zone[tile], slot, -step, reach, uniform(s) < 0.5, p.corridor * (0.9 + 0.2 * uniform(s)), hall)


@compiled
def _resplit(b: Any, p: Any, s: Any, room: int) -> None:
    """Part two neighbours anew, by one straight wall."""
    other = _neighbour(p, s, room)
    if other == NOBODY:
        return
    zone, by_rows, backwards = b.zone[_any_tile(s, room)], uniform(s) < 0.5, uniform(s) < 0.5
    lanes = b.zone_rows[zone] if by_rows else b.zone_stride[zone]
    for lane in range(lanes):
        s.heights[lane] = 0
    wanted = 0.0
    for member in (room, other):
        page = page_of(s, member)
        for n in range(s.tile_count[page]):
            tile = s.tiles[page, n]
            if b.zone[tile] == zone:
                s.heights[b.row[tile] if by_rows else b.column[tile]] += int(1e4 * b.sums[tile, AREA])
                wanted += 1e4 * b.sums[tile, AREA] * (member == room)
    if not (p.optional[room] or p.optional[other]) and uniform(s) < 0.6:
        both = s.now.sums[room, AREA] + s.now.sums[other, AREA]
        wanted *= both * p.target[room] / (p.target[room] + p.target[other]) / s.now.sums[room, AREA]
    for n in range(lanes):
        lane = lanes - 1 - n if backwards else n
        share = s.heights[lane]
        s.heights[lane] = room if wanted > share / 2 else other
        wanted -= share
    for member in (room, other):
        page = page_of(s, member)
        for n in range(s.tile_count[page]):
            tile = s.tiles[page, n]
            if b.zone[tile] == zone:
                paint(b, s, tile, s.heights[b.row[tile] if by_rows else b.column[tile]])


@compiled
def _swap(b: Any, p: Any, s: Any, room: int) -> None:
    total, chosen = 0.0, NOBODY
    for other in range(p.rooms):
        if other != room and (s.now.count[other] or (p.optional[room] and p.optional[other])):
            small, large = (
                min(s.now.sums[room, AREA], s.now.sums[other, AREA]),
                max(s.now.sums[room, AREA], s.now.sums[other, AREA]),
            )
            weight = (small / large) ** 2 if s.now.count[other] else 0.5
            total += weight
            if uniform(s) * total < weight:
                chosen = other
    if chosen != NOBODY:
        _hand_over(b, p, s, room, chosen, NOBODY)
        _hand_over(b, p, s, chosen, room, NOBODY)


@compiled
def _relocate(b: Any, p: Any, s: Any) -> None:
    """Take a room out, the smaller the likelier, and draw it again in a corner of another."""
    total, room = 0.0, 0
    for other in range(p.rooms):
        weight = 1 / max(p.target[other], 3.0) * (2.0 if s.room_cost[other] > EVEN_CHANCE else 1.0)
        total += weight
        if uniform(s) * total < weight:
            room = other
    tile, heir = below(s, b.tiles), _neighbour(p, s, room)
    if b.slot[tile] < 0 or (s.now.count[room] and heir == NOBODY):
        return
    if s.now.count[room]:
        _hand_over(b, p, s, room, heir, NOBODY)
    zone, host = b.zone[tile], s.label[tile]
    step = _any_step(b, s, zone)
    side = across(b, zone, step) * (1 if uniform(s) < 0.5 else -1)
    slot = march(s, march(s, b.slot[tile], -step), -side)
    area = p.corridor**2 * (1 + 2 * uniform(s)) if p.optional[room] else p.target[room]
    depth = max(area**0.5 * (0.7 + 0.3 * uniform(s)), 0.95 * p.corridor)
    length, gone = max(area / depth, 0.95 * p.corridor), 0.0
    while gone < 0.95 * depth and thickness(b, zone, slot, step) > 0:
        here, run = slot, 0.0
        while run < 0.95 * length and thickness(b, zone, here, side) > 0:
            if s.at[here] == host:
                paint(b, s, b.tile_in[here], room)
            run += thickness(b, zone, here, side)
            here += side
        gone += thickness(b, zone, slot, step)
        slot += step


@compiled
def mutate(b: Any, p: Any, s: Any, move: int, stride: float) -> None:
    """Make one move. `stride` is how far a wall may jump."""
    room = worst_room(p, s)
    if move == SHIFT:
        _shift(b, p, s, room, stride)
    elif move == FLIP:
        _flip(b, p, s, room)
    elif move == LAY_HALL:
        _lay_hall(b, p, s, room)
    elif move == RESPLIT:
        _resplit(b, p, s, room)
    elif move == SWAP:
        _swap(b, p, s, room)
    elif move == RELOCATE:
        _relocate(b, p, s)
    else:
        room = below(s, p.rooms)
        heir = _neighbour(p, s, room)
        if p.optional[room] and heir != NOBODY:
            _hand_over(b, p, s, room, heir, NOBODY)
