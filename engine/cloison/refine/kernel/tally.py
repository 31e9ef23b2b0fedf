"""Gives tiles to rooms, and then brings the sums, shared lengths and corners up to date in one go.

`s.was` is the plan before the move, and `s.label` the plan after it.
"""

import math
from typing import Any

from cloison.model.tolerances import CORNER, SHARP
from cloison.refine.kernel.records import ALL_CORNERS, AREA, CORNER_KINDS, INWARD, NOBODY, POINTED, SUMS, compiled

TURN, POINT = round(math.degrees(CORNER)), round(math.degrees(SHARP))


@compiled
def relabel(b: Any, s: Any, tile: int, room: int) -> None:
    s.label[tile] = room
    if b.slot[tile] >= 0:
        s.at[b.slot[tile]] = room
        if b.boxed[tile]:
            s.boxed_at[b.slot[tile]] = room


@compiled
def paint(b: Any, s: Any, first: int, room: int) -> None:
    """Give a room the grid cell that holds a tile, and note it so that the move can be undone."""
    if s.label[first] == room:
        return
    tile = first
    while True:
        s.dirty |= 1 << room | 1 << s.label[tile]  # After a crossover, several rooms may share the cell.
        if s.changed_in[tile] != s.move:
            s.changed_in[tile] = s.move
            s.changed[s.changes] = tile
            s.changes += 1
        relabel(b, s, tile, room)
        tile = b.next_in_cell[tile]
        if tile == first:
            break


@compiled
def tally(b: Any, p: Any, s: Any) -> None:
    _copy_tallies(b, p, s, s.kept, s.now)
    s.line_changes = 0
    for n in range(s.changes):
        tile = s.changed[n]
        old, new = s.was[tile], s.label[tile]
        if old == new:
            continue
        if old != NOBODY:
            _count(b, p, s, tile, old, -1)
        _count(b, p, s, tile, new, 1)
        for k in range(b.link_first[tile], b.link_first[tile + 1]):
            other = b.link_tile[k]
            other_old, other_new = s.was[other], s.label[other]
            if other_old == other_new or other > tile:
                if old != other_old:
                    _share(b, p, s, k, old, other_old, -1)
                if new != other_new:
                    _share(b, p, s, k, new, other_new, 1)
        for k in range(b.corner_first[tile], b.corner_first[tile + 1]):
            vertex = b.corner_vertex[k]
            if s.turned_in[vertex] != s.move:
                s.turned_in[vertex] = s.move
                _recount_corners(b, p, s, vertex, old, new)


@compiled
def untally(b: Any, p: Any, s: Any) -> None:
    _copy_tallies(b, p, s, s.now, s.kept)
    for k in range(s.line_changes):
        s.line_use[abs(s.line_change[k])] -= 1 if s.line_change[k] > 0 else -1
    unpaint(b, s)


@compiled
def unpaint(b: Any, s: Any) -> None:
    for k in range(s.changes):
        relabel(b, s, s.changed[k], s.was[s.changed[k]])


@compiled
def _copy_tallies(b: Any, p: Any, s: Any, into: Any, source: Any) -> None:
    """Only what the move can have changed."""
    into.lines_used = source.lines_used
    for rival in range(s.rivals):
        into.rival_same[rival] = source.rival_same[rival]
    for room in range(p.rooms):
        if s.dirty >> room & 1:
            into.count[room] = source.count[room]
            for k in range(SUMS):
                into.sums[room, k] = source.sums[room, k]
            for k in range(p.rooms):
                into.shared[room, k] = into.shared[k, room] = source.shared[room, k]
            for k in range(b.openings):
                into.held[room, k] = source.held[room, k]
            for k in range(CORNER_KINDS):
                into.corners[room, k] = source.corners[room, k]
                into.corners[p.space[room], k] = source.corners[p.space[room], k]


@compiled
def _count(b: Any, p: Any, s: Any, tile: int, room: int, sign: int) -> None:
    """Add a tile to a room, or take it away."""
    now = s.now
    now.count[room] += sign
    for k in range(SUMS):
        now.sums[room, k] += sign * b.sums[tile, k]
    for k in range(b.share_first[tile], b.share_first[tile + 1]):
        now.held[room, b.share_opening[k]] += sign * b.share_length[k]
    for rival in range(s.rivals):
        if s.rival_use[rival, tile] == p.use[room]:
            now.rival_same[rival] += sign * b.sums[tile, AREA]


@compiled
def _share(b: Any, p: Any, s: Any, link: int, room: int, other: int, sign: int) -> None:
    now, line = s.now, b.link_line[link]
    now.shared[room, other] += sign * b.link_length[link]
    now.shared[other, room] = now.shared[room, other]
    if line > 0 and p.walled[room, other]:
        now.lines_used += int(s.line_use[line] + sign > 0) - int(s.line_use[line] > 0)
        s.line_use[line] += sign
        s.line_change[s.line_changes] = sign * line
        s.line_changes += 1


@compiled
def _recount_corners(b: Any, p: Any, s: Any, vertex: int, old: int, new: int) -> None:
    """Most points are no room's corner, which is quicker to tell than to count."""
    first, last = b.fan_first[vertex], b.fan_first[vertex + 1]
    if b.square[vertex]:
        # Among right angles, only a room that has an odd number of them turns.
        odd_before = odd_after = 0
        for k in range(first, last):
            odd_before ^= 1 << (s.was[b.fan_tile[k]] & 63)
            odd_after ^= 1 << s.label[b.fan_tile[k]]
        turned_before, turns = odd_before != 0, odd_after != 0
    else:
        turned_before = turns = b.bent[vertex] == 1
        for k in range(first, last):
            turned_before |= s.was[b.fan_tile[k]] != old
            turns |= s.label[b.fan_tile[k]] != new
    if turned_before and old != NOBODY:
        _count_corners(b, p, s, vertex, -1)
    if turns:
        _count_corners(b, p, s, vertex, 1)


@compiled
def _count_corners(b: Any, p: Any, s: Any, vertex: int, sign: int) -> None:
    first, last, counted, spaces = b.fan_first[vertex], b.fan_first[vertex + 1], 0, 0
    for k in range(first, last):
        room = s.label[b.fan_tile[k]] if sign > 0 else s.was[b.fan_tile[k]]
        if counted >> room & 1:
            continue
        space, own, whole = p.space[room], 0, 0
        for m in range(k, last):
            other = s.label[b.fan_tile[m]] if sign > 0 else s.was[b.fan_tile[m]]
            own += b.fan_angle[m] * (other == room)
            whole += b.fan_angle[m] * (p.space[other] == space)
        _turn(b, s, vertex, room, own, sign)
        if space != room and not spaces & p.members[space]:
            _turn(b, s, vertex, space, whole, sign)
            spaces |= p.members[space]
        counted |= 1 << room


@compiled
def _turn(b: Any, s: Any, vertex: int, body: int, angle: int, sign: int) -> None:
    if 180 + TURN < angle < 355:
        s.now.corners[body, ALL_CORNERS] += sign
        s.now.corners[body, INWARD] += sign * b.indoors[vertex]
    elif 0 < angle < 180 - TURN:
        s.now.corners[body, ALL_CORNERS] += sign
        s.now.corners[body, POINTED] += sign * (angle < POINT)


@compiled
def clear(b: Any, p: Any, s: Any) -> None:
    """No tile has a room."""
    for tile in range(b.tiles):
        s.was[tile] = NOBODY
    for slot in range(b.slots):
        s.at[slot] = s.boxed_at[slot] = NOBODY
    for line in range(b.lines):
        s.line_use[line] = 0
    for page in range(2 * p.bodies):
        s.tile_count[page] = 0
    s.dirty = -1
    _copy_tallies(b, p, s, s.now, s.nothing)


@compiled
def in_one_piece(b: Any, s: Any, room: int) -> bool:
    """Needs the room's list of tiles, which a scan makes."""
    page = 2 * room + s.page[room]
    if s.now.count[room] == 0 or (s.covered[page] and s.rectangle_count[page] == 1):
        return True
    s.stamp += 1
    s.queue[0] = s.tiles[page, 0]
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
    return bool(found == s.now.count[room])
