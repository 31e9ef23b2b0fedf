"""Gives tiles to rooms, and then brings the sums, shared lengths and corners up to date in one go.

`plan.was` is the plan before the move, and `plan.label` the plan after it.
"""

import math

from cloison.base.tolerances import CORNER, SHARP
from cloison.measures.tile_sums import ALL_CORNERS, AREA, CORNER_KINDS, INWARD, POINTED, SUMS
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord, Totals

TURN, POINT = round(math.degrees(CORNER)), round(math.degrees(SHARP))


@compiled
def inside(members: int, room: int) -> bool:
    """Whether a set of rooms, as a bit mask, holds a room."""
    return (members >> (room & 63)) & 1 == 1


@compiled
def page_of(plan: PlanRecord, body: int) -> int:
    """The number of the page that holds a body's present tiles and rectangles."""
    return int(2 * body + plan.page[body])


@compiled
def summed(rules: RulesRecord, plan: PlanRecord, body: int, column: int, of_openings: bool) -> float:
    """One column of the sums, or what is held of one opening, over a body's rooms."""
    if body < rules.rooms:
        return float(plan.now.held[body, column] if of_openings else plan.now.sums[body, column])
    found = 0.0
    for room in range(rules.rooms):
        if inside(rules.members[body], room):
            found += plan.now.held[room, column] if of_openings else plan.now.sums[room, column]
    return found


@compiled
def relabel(floor: FloorRecord, plan: PlanRecord, tile: int, room: int) -> None:
    """Sets the room of one tile and of its square, with no note for undoing it."""
    plan.label[tile] = room
    if floor.square[tile] >= 0:
        plan.at[floor.square[tile]] = room
        if floor.boxed[tile]:
            plan.boxed_at[floor.square[tile]] = room


@compiled
def paint(floor: FloorRecord, plan: PlanRecord, first: int, room: int) -> None:
    """Gives a room the grid cell that holds a tile, and notes it so that the move can be undone."""
    if plan.label[first] == room or floor.frozen & (1 << room | 1 << plan.label[first]):
        return
    tile = first
    while True:
        plan.dirty |= 1 << room | 1 << plan.label[tile]  # After a crossover, several rooms may share the cell.
        if plan.changed_in[tile] != plan.move:
            plan.changed_in[tile] = plan.move
            plan.changed[plan.changes] = tile
            plan.changes += 1
        relabel(floor, plan, tile, room)
        tile = floor.next_in_cell[tile]
        if tile == first:
            break


@compiled
def update_totals(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Brings the rooms' sums, shared lengths and corners up to date with the move, and keeps the old ones."""
    _copy_totals(floor, rules, plan, plan.kept, plan.now)
    plan.line_changes = 0
    for n in range(plan.changes):
        tile = plan.changed[n]
        old, new = plan.was[tile], plan.label[tile]
        if old == new:
            continue
        if old != NOBODY:
            _count_tile(floor, rules, plan, tile, old, -1)
        _count_tile(floor, rules, plan, tile, new, 1)
        for k in range(floor.link_first[tile], floor.link_first[tile + 1]):
            other = floor.link_tile[k]
            other_old, other_new = plan.was[other], plan.label[other]
            if other_old == other_new or other > tile:
                if old != other_old:
                    _add_link(floor, rules, plan, k, old, other_old, -1)
                if new != other_new:
                    _add_link(floor, rules, plan, k, new, other_new, 1)
        for k in range(floor.corner_first[tile], floor.corner_first[tile + 1]):
            vertex = floor.corner_vertex[k]
            if plan.turned_in[vertex] != plan.move:
                plan.turned_in[vertex] = plan.move
                _recount_corners(floor, rules, plan, vertex, old, new)


@compiled
def undo_totals(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Puts the totals and the tiles back as they were before the move."""
    _copy_totals(floor, rules, plan, plan.now, plan.kept)
    for k in range(plan.line_changes):
        plan.line_use[abs(plan.line_change[k])] -= 1 if plan.line_change[k] > 0 else -1
    unpaint(floor, plan)


@compiled
def unpaint(floor: FloorRecord, plan: PlanRecord) -> None:
    """Gives the tiles that the move has changed back to their rooms."""
    for k in range(plan.changes):
        relabel(floor, plan, plan.changed[k], plan.was[plan.changed[k]])


@compiled
def _copy_totals(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, into: Totals, source: Totals) -> None:
    """Copies those totals that the move can have changed."""
    into.lines_used = source.lines_used
    for rival in range(plan.rivals):
        into.rival_same[rival] = source.rival_same[rival]
    for room in range(rules.rooms):
        if plan.dirty >> room & 1:
            into.count[room] = source.count[room]
            for k in range(SUMS):
                into.sums[room, k] = source.sums[room, k]
            for k in range(rules.rooms):
                into.shared[room, k] = into.shared[k, room] = source.shared[room, k]
            for k in range(floor.openings):
                into.held[room, k] = source.held[room, k]
            for k in range(CORNER_KINDS):
                into.corners[room, k] = source.corners[room, k]
                into.corners[rules.space[room], k] = source.corners[rules.space[room], k]


@compiled
def _count_tile(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, tile: int, room: int, sign: int) -> None:
    """Adds a tile to a room's totals, or takes it away."""
    now = plan.now
    now.count[room] += sign
    for k in range(SUMS):
        now.sums[room, k] += sign * floor.sums[tile, k]
    for k in range(floor.share_first[tile], floor.share_first[tile + 1]):
        now.held[room, floor.share_opening[k]] += sign * floor.share_length[k]
    for rival in range(plan.rivals):
        if plan.rival_use[rival, tile] == rules.use[room]:
            now.rival_same[rival] += sign * floor.sums[tile, AREA]


@compiled
def _add_link(
    floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, link: int, room: int, other: int, sign: int
) -> None:
    """Adds an edge between tiles to what two rooms share and to its wall line, or takes it away."""
    now, line = plan.now, floor.link_line[link]
    now.shared[room, other] += sign * floor.link_length[link]
    now.shared[other, room] = now.shared[room, other]
    if line > 0 and rules.walled[room, other]:
        now.lines_used += int(plan.line_use[line] + sign > 0) - int(plan.line_use[line] > 0)
        plan.line_use[line] += sign
        plan.line_change[plan.line_changes] = sign * line
        plan.line_changes += 1


@compiled
def _recount_corners(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, vertex: int, old: int, new: int) -> None:
    """Updates the rooms' corners at a vertex. Most are no corner, which is quicker to tell than to count."""
    first, last = floor.fan_first[vertex], floor.fan_first[vertex + 1]
    if floor.right_angled[vertex]:
        # Among right angles, only a room that has an odd number of them turns.
        odd_before = odd_after = 0
        for k in range(first, last):
            odd_before ^= 1 << (plan.was[floor.fan_tile[k]] & 63)
            odd_after ^= 1 << plan.label[floor.fan_tile[k]]
        turned_before, turns = odd_before != 0, odd_after != 0
    else:
        turned_before = turns = floor.bent[vertex] == 1
        for k in range(first, last):
            turned_before |= plan.was[floor.fan_tile[k]] != old
            turns |= plan.label[floor.fan_tile[k]] != new
    if turned_before and old != NOBODY:
        _count_corners(floor, rules, plan, vertex, -1)
    if turns:
        _count_corners(floor, rules, plan, vertex, 1)


@compiled
def _count_corners(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, vertex: int, sign: int) -> None:
    """Adds the corners that rooms have at a vertex after the move, or takes away those from before it."""
    first, last, counted, spaces = floor.fan_first[vertex], floor.fan_first[vertex + 1], 0, 0
    for k in range(first, last):
        room = plan.label[floor.fan_tile[k]] if sign > 0 else plan.was[floor.fan_tile[k]]
        if counted >> room & 1:
            continue
        space, own, whole = rules.space[room], 0, 0
        for m in range(k, last):
            other = plan.label[floor.fan_tile[m]] if sign > 0 else plan.was[floor.fan_tile[m]]
            own += floor.fan_angle[m] * (other == room)
            whole += floor.fan_angle[m] * (rules.space[other] == space)
        _count_corner(floor, plan, vertex, room, own, sign)
        if space != room and not spaces & rules.members[space]:
            _count_corner(floor, plan, vertex, space, whole, sign)
            spaces |= rules.members[space]
        counted |= 1 << room


@compiled
def _count_corner(floor: FloorRecord, plan: PlanRecord, vertex: int, body: int, angle: int, sign: int) -> None:
    """Adds a body's angle at a vertex to its corners, or takes it away, if that angle makes one."""
    if 180 + TURN < angle < 355:
        plan.now.corners[body, ALL_CORNERS] += sign
        plan.now.corners[body, INWARD] += sign * floor.indoors[vertex]
    elif 0 < angle < 180 - TURN:
        plan.now.corners[body, ALL_CORNERS] += sign
        plan.now.corners[body, POINTED] += sign * (angle < POINT)


@compiled
def clear(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Empties the plan, so that no tile has a room and all totals are nil."""
    for tile in range(floor.tiles):
        plan.was[tile] = NOBODY
    for square in range(floor.squares):
        plan.at[square] = plan.boxed_at[square] = NOBODY
    for line in range(floor.lines):
        plan.line_use[line] = 0
    for page in range(2 * rules.bodies):
        plan.tile_count[page] = 0
    plan.dirty = -1
    _copy_totals(floor, rules, plan, plan.now, plan.nothing)


@compiled
def in_one_piece(floor: FloorRecord, plan: PlanRecord, room: int) -> bool:
    """Whether a room's tiles all hang together. It needs their list, which a scan makes."""
    page = page_of(plan, room)
    if plan.now.count[room] == 0 or (plan.covered[page] and plan.rectangle_count[page] == 1):
        return True
    plan.stamp += 1
    plan.queue[0] = plan.tiles[page, 0]
    plan.seen[plan.queue[0]] = plan.stamp
    done, found = 0, 1
    while done < found:
        tile = plan.queue[done]
        done += 1
        for k in range(floor.link_first[tile], floor.link_first[tile + 1]):
            other = floor.link_tile[k]
            if plan.label[other] == room and plan.seen[other] != plan.stamp:
                plan.seen[other] = plan.stamp
                plan.queue[found] = other
                found += 1
    return bool(found == plan.now.count[room])
