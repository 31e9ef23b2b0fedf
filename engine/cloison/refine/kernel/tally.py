"""Gives tiles to rooms, and keeps the sums, shared lengths and corners in step."""

import math
from typing import Any

from cloison.model.tolerances import CORNER
from cloison.refine.kernel.records import AREA, NOBODY, SUMS, compiled

TURN = round(math.degrees(CORNER))


@compiled
def _turn(b: Any, s: Any, tile: int, body: int, sign: int) -> None:
    for k in range(b.corner_first[tile], b.corner_first[tile + 1]):
        vertex = b.corner_vertex[k]
        old = s.angle[body, vertex]
        new = old + sign * b.corner_angle[k]
        s.angle[body, vertex] = new
        inward = int(180 + TURN < new < 355) - int(180 + TURN < old < 355)
        s.corners[body] += inward + int(0 < new < 180 - TURN) - int(0 < old < 180 - TURN)
        s.inner_corners[body] += inward * b.indoors[vertex]


@compiled
def _count(b: Any, p: Any, s: Any, tile: int, room: int, sign: int) -> None:
    """Add a tile to a room, or take it away."""
    s.count[room] += sign
    for k in range(SUMS):
        s.sums[room, k] += sign * b.sums[tile, k]
    for k in range(b.share_first[tile], b.share_first[tile + 1]):
        s.held[room, b.share_opening[k]] += sign * b.share_length[k]
    for k in range(b.link_first[tile], b.link_first[tile + 1]):
        other = s.label[b.link_tile[k]]
        if other != room and other != NOBODY:
            s.shared[room, other] += sign * b.link_length[k]
            s.shared[other, room] = s.shared[room, other]
            line = b.link_line[k]
            if line > 0 and p.walled[room, other]:
                s.lines_used -= int(s.line_use[line] > 0)
                s.line_use[line] += sign
                s.lines_used += int(s.line_use[line] > 0)
    _turn(b, s, tile, room, sign)
    if p.space[room] != room:
        _turn(b, s, tile, p.space[room], sign)
    for rival in range(s.rivals):
        if s.rival_use[rival, tile] == p.use[room]:
            s.rival_same[rival] += sign * b.sums[tile, AREA]


@compiled
def relabel(b: Any, p: Any, s: Any, tile: int, room: int) -> None:
    for side in range(2):
        owner = room if side else s.label[tile]
        if owner != NOBODY:
            _count(b, p, s, tile, owner, 2 * side - 1)
    s.label[tile] = room
    if b.slot[tile] >= 0:
        s.at[b.slot[tile]] = room
        if b.boxed[tile]:
            s.boxed_at[b.slot[tile]] = room


@compiled
def paint(b: Any, p: Any, s: Any, first: int, room: int) -> None:
    """Give a room the grid cell that holds a tile, and note it so that the move can be undone."""
    if s.label[first] == room:
        return
    tile = first
    while True:
        if s.changed_in[tile] != s.move:
            s.changed_in[tile] = s.move
            s.was[tile] = s.label[tile]
            s.changed[s.changes] = tile
            s.changes += 1
        if s.label[tile] != NOBODY:
            s.dirty |= 1 << s.label[tile]
        relabel(b, p, s, tile, room)
        tile = b.next_in_cell[tile]
        if tile == first:
            break
    s.dirty |= 1 << room


@compiled
def clear(b: Any, p: Any, s: Any) -> None:
    """No tile has a room."""
    for tile in range(b.tiles):
        s.label[tile] = NOBODY
    for slot in range(b.slots):
        s.at[slot] = s.boxed_at[slot] = NOBODY
    for line in range(b.lines):
        s.line_use[line] = 0
    s.lines_used = 0
    for room in range(p.rooms):
        s.count[room] = 0
        for k in range(SUMS):
            s.sums[room, k] = 0
        for k in range(p.rooms):
            s.shared[room, k] = 0
        for k in range(b.openings):
            s.held[room, k] = 0
    for body in range(p.bodies):
        s.corners[body] = s.inner_corners[body] = s.tile_count[2 * body] = s.tile_count[2 * body + 1] = 0
        for vertex in range(b.vertices):
            s.angle[body, vertex] = 0
    for rival in range(s.rivals):
        s.rival_same[rival] = 0


@compiled
def in_one_piece(b: Any, s: Any, room: int) -> bool:
    """Needs the room's list of tiles, which a scan makes."""
    if s.count[room] == 0:
        return True
    s.stamp += 1
    s.queue[0] = s.tiles[2 * room + s.page[room], 0]
    s.seen[s.queue[0]] = s.stamp
    done, found = 0, 1
    while done < found:
        tile = s.queue[done]
        done += 1
        for k in range(b.link_first[tile], b.link_first[tile + 1]):
            other = b.link_tile[k]
            if s.label[other] == room and s.seen[other] != s.stamp:
                s.seen[other] = s.stamp
                s.queue[found] = other
                found += 1
    return bool(found == s.count[room])
