"""Walks from the front door over the circulating floor, and finds from where each room is entered."""

from typing import Any

from cloison.model.tolerances import COMPARISON, GATE_SHARE, GATE_SLACK
from cloison.refine.kernel.pieces import NARROW, find_pieces, piece_at_seam
from cloison.refine.kernel.records import BOTTOM, GROSS, LEFT, NET, NOBODY, RIGHT, TOP, ZONE, compiled
from cloison.refine.kernel.rectangles import (
    HUGE,
    gap_between,
    inside,
    overlap,
    page_of,
    side_of,
    sides,
    straight_wall,
    turned,
)
from cloison.refine.kernel.routes import IN_ZONE, PLAY, X, Y


@compiled
def walk(b: Any, p: Any, s: Any) -> None:
    """Set `s.host`, and `s.reach`: positive for a room that is reached, and lower the further it is from that."""
    page, circulating = page_of(s, p.circulation), p.members[p.circulation]
    find_pieces(b, p, s, p.circulation, p.passage, NET)
    _enter(b, p, s, page)
    _find_frontages(b, p, s, page)
    linked = _linked(b, p, s, circulating)
    for room in range(p.rooms):
        s.host[room] = NOBODY
        s.reach[room] = 1.0 if inside(linked, room) and _heart_is_walked(p, s, room, page) else -1.0
    for _ in range(3):
        settled = True
        for room in range(p.rooms):
            if not inside(circulating, room) and _choose_host(p, s, room):
                settled = False
        if settled:
            break
    for room in range(p.rooms):
        if s.reach[room] < 0 and s.now.count[room]:
            s.reach[room] = -_shortfall(b, p, s, room, page)


@compiled
def is_behind(b: Any, p: Any, s: Any, room: int, others: int) -> bool:
    if s.reach[room] < 0:
        return False
    while s.host[room] != NOBODY:
        room = s.host[room]
        if inside(others, room):
            return True
    return not inside(_linked(b, p, s, p.members[p.circulation] & ~others), room)


@compiled
def _linked(b: Any, p: Any, s: Any, circulating: int) -> int:
    """Those of the given rooms that doorways join to the front door. The walk itself sees no walls between them."""
    linked, landings = 0, 0
    for room in range(p.rooms):
        for gate in range(b.gates):
            if s.now.held[room, b.gate_opening[gate]] > GATE_SHARE:
                linked, landings = linked | (gate == 0) << room, landings | (gate > 0) << room
    linked, done = linked & circulating, 0
    while linked != done:
        for room in range(p.rooms):
            if inside(linked & ~done, room):
                done |= 1 << room
                linked |= landings & circulating if inside(landings, room) else 0
                for other in range(p.rooms):
                    need = p.door_wall[room, other] - COMPARISON
                    if inside(circulating & ~linked, other) and straight_wall(b, s, room, other) >= need:
                        linked |= 1 << other
    return linked


@compiled
def _walked(s: Any, k: int) -> bool:
    return bool(s.piece[k] != NARROW and s.piece_walked[s.piece[k]])


@compiled
def _enter(b: Any, p: Any, s: Any, page: int) -> None:
    """Mark the pieces that the front door (gate 0) and then the stairs lead to."""
    for k in range(s.rectangle_count[page]):
        s.piece_walked[k] = 0
    for storey in range(b.zones + 2):
        s.storey_walked[storey] = 0
    half, moving = p.passage / 2, True
    while moving:
        moving = False
        for gate in range(b.gates):
            opening = b.gate_opening[gate]
            home = b.opening_zone[opening]
            storey = b.zone_storey[home] + 1
            arriving = gate == 0 or s.storey_walked[storey - 1] or s.storey_walked[storey + 1]
            reach = half + GATE_SLACK + half * b.gate_slant[gate]
            for k in range(s.rectangle_count[page]):
                if s.piece[k] == NARROW or b.zone_storey[s.span[page, k, ZONE]] + 1 != storey:
                    continue
                x = (b.opening_box[opening, LEFT] + b.opening_box[opening, RIGHT]) / 2
                y = (b.opening_box[opening, BOTTOM] + b.opening_box[opening, TOP]) / 2
                x, y = turned(b, x, y, home, s.span[page, k, ZONE])
                dx = max(s.rectangle[page, k, NET + LEFT] + half - x, x - s.rectangle[page, k, NET + RIGHT] + half, 0.0)
                dy = max(s.rectangle[page, k, NET + BOTTOM] + half - y, y - s.rectangle[page, k, NET + TOP] + half, 0.0)
                if dx * dx + dy * dy > reach * reach:
                    continue
                if arriving and not _walked(s, k):
                    s.piece_walked[s.piece[k]] = moving = True
                if gate and _walked(s, k) and not s.storey_walked[storey]:
                    s.storey_walked[storey] = moving = True


@compiled
def _find_frontages(b: Any, p: Any, s: Any, page: int) -> None:
    """The longest straight wall that each room has on the walked floor of each circulating room."""
    circulating = p.members[p.circulation]
    for room in range(p.rooms):
        for host in range(p.rooms):
            s.frontage[room, host] = 0.0
    for link in range(b.seams):
        for end in range(2):
            tile, room = b.seam_tiles[link, end], s.label[b.seam_tiles[link, 1 - end]]
            if inside(circulating, s.label[tile]) and not inside(circulating, room):
                piece = piece_at_seam(b, s, page, tile, p.passage / 2)
                if piece != NARROW and s.piece_walked[piece]:
                    s.frontage[room, s.label[tile]] += b.seam_length[link]
                    x, y = b.bounds[tile, LEFT], b.bounds[tile, BOTTOM]
                    _note_door(s, room, s.label[tile], x, y, b.zone[tile], s.frontage[room, s.label[tile]] / 2)
    for k in range(s.rectangle_count[page]):
        for side in range(4 if _walked(s, k) else 0):
            slot, along, count, outwards = side_of(b, s, page, k, side)
            low, run, last_room, last_host = 1 - (side & 1), 0.0, NOBODY, NOBODY
            for _ in range(count):
                room, host = s.boxed_at[slot + outwards], s.at[slot]
                if room != last_room or host != last_host:
                    run, last_room, last_host = 0.0, room, host
                if room != NOBODY:
                    here, there = b.tile_in[slot], b.tile_in[slot + outwards]
                    run += min(b.box[here, low + 2], b.box[there, low + 2]) - max(b.box[here, low], b.box[there, low])
                    if run > s.frontage[room, host]:
                        s.frontage[room, host] = run
                        middle, edge = b.box[here, low + 2] - run / 2, b.box[here, side]
                        x, y = (edge, middle) if low else (middle, edge)
                        _note_door(s, room, host, x, y, s.span[page, k, ZONE], (run - p.doorway) / 4)
                slot += along


@compiled
def _note_door(s: Any, room: int, host: int, x: float, y: float, zone: int, play: float) -> None:
    s.door[room, host, X], s.door[room, host, Y] = x, y
    s.door[room, host, IN_ZONE], s.door[room, host, PLAY] = zone, play


@compiled
def _heart_is_walked(p: Any, s: Any, room: int, page: int) -> bool:
    own, heart, most = page_of(s, room), NARROW, 0.0
    for k in range(s.rectangle_count[own]):
        width, height = sides(s, own, k, GROSS)
        if min(width, height) >= p.passage - COMPARISON and width * height > most:
            heart, most = k, width * height
    for k in range(s.rectangle_count[page] if heart != NARROW else 0):
        if _walked(s, k) and s.span[page, k, ZONE] == s.span[own, heart, ZONE]:
            dx, dy = overlap(s, own, heart, page, k, GROSS)
            if min(dx, dy) >= p.passage - COMPARISON:
                return True
    return False


@compiled
def _choose_host(p: Any, s: Any, room: int) -> bool:
    """Take the best ranked neighbour that is itself reached. Says whether that is a change."""
    before = s.host[room]
    for host in range(p.rooms):
        rank = p.host_rank[room, host]
        if rank < 0 or s.reach[host] < 0 or (s.host[room] != NOBODY and rank >= p.host_rank[room, s.host[room]]):
            continue
        wall = s.frontage[room, host] if inside(p.members[p.circulation], host) else s.now.shared[room, host]
        through = host
        while through != NOBODY and through != room:
            through = s.host[through]
        if wall >= p.door_wall[room, host] - COMPARISON and through == NOBODY:
            s.host[room], s.reach[room] = host, 1.0
    return bool(s.host[room] != before)


@compiled
def _shortfall(b: Any, p: Any, s: Any, room: int, page: int) -> float:
    own, nearest, widest = page_of(s, room), HUGE, 0.0
    for k in range(s.rectangle_count[page]):
        for other in range(s.rectangle_count[own] if _walked(s, k) else 0):
            nearest = min(nearest, gap_between(b, s, page, k, own, other))
    for host in range(p.rooms):
        widest = max(widest, s.frontage[room, host] / p.door_wall[room, host])
    return float(0.02 + 0.1 * min(nearest, 6.0) + 0.1 * max(0.0, 1 - widest))
