"""Walks from the front door over the circulating floor, and finds from where each room is entered."""

from cloison.base.tolerances import COMPARISON, FAR, GATE_SHARE, GATE_SLACK
from cloison.measures.tile_sums import GROSS, NET
from cloison.search.kernel.columns import BOTTOM, IN_ZONE, LEFT, PLAY, RIGHT, TOP, ZONE, X, Y
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.passable_floor import NARROW, find_pieces, piece_at_seam
from cloison.search.kernel.records import NOBODY, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import HUGE, gap_between, overlap, side_of, sides, straight_wall, turned
from cloison.search.kernel.totals import inside, page_of


@compiled
def walk(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Walks from the front door, and sets each room's `plan.host` and `plan.reach`."""
    page, circulating = page_of(plan, rules.circulation), rules.members[rules.circulation]
    find_pieces(floor, rules, plan, rules.circulation, rules.passage, NET)
    _mark_walked_pieces(floor, rules, plan, page)
    _find_frontages(floor, rules, plan, page)
    linked = _linked(floor, rules, plan, circulating)
    for room in range(rules.rooms):
        plan.host[room] = NOBODY
        plan.reach[room] = 1.0 if inside(linked, room) and _heart_is_walked(rules, plan, room, page) else -1.0
    for _ in range(3):
        settled = True
        for room in range(rules.rooms):
            if not inside(circulating, room) and _choose_host(rules, plan, room):
                settled = False
        if settled:
            break
    for room in range(rules.rooms):
        if plan.reach[room] < 0 and plan.now.count[room]:
            plan.reach[room] = -_shortfall(floor, rules, plan, room, page)


@compiled
def is_behind(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int, others: int) -> bool:
    """Whether every way from the front door to a room leads through one of some others."""
    if plan.reach[room] < 0:
        return False
    while plan.host[room] != NOBODY:
        room = plan.host[room]
        if inside(others, room):
            return True
    return not inside(_linked(floor, rules, plan, rules.members[rules.circulation] & ~others), room)


@compiled
def doors_between(rules: RulesRecord, plan: PlanRecord, room: int, other: int) -> float:
    """The fewest doors and doorways between two rooms. Open sides and stairs count for nothing."""
    circulating, reached, doors = rules.members[rules.circulation], 1 << room, 0
    while not inside(reached, other):
        free, behind_a_door = reached, reached
        for here in range(rules.rooms):
            for there in range(rules.rooms if inside(reached, here) else 0):
                passable = inside(circulating, here) and inside(circulating, there)
                if plan.host[here] == there or plan.host[there] == here:
                    behind_a_door |= 1 << there
                elif passable and plan.now.shared[here, there] >= rules.doorway - COMPARISON:
                    behind_a_door |= int(rules.walled[here, there]) << there
                    free |= int(not rules.walled[here, there]) << there
                elif passable and inside(plan.landings, here) and inside(plan.landings, there):
                    free |= 1 << there
        if free == behind_a_door == reached:
            return FAR
        doors += free == reached
        reached = behind_a_door if free == reached else free
    return float(doors)


@compiled
def _linked(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, circulating: int) -> int:
    """Those of the given rooms that doorways join to the front door. The walk itself sees no walls between them."""
    linked, landings = 0, 0
    for room in range(rules.rooms):
        for gate in range(floor.gates):
            if plan.now.held[room, floor.gate_opening[gate]] > GATE_SHARE:
                linked, landings = linked | (gate == 0) << room, landings | (gate > 0) << room
    linked, done, plan.landings = linked & circulating, 0, landings
    while linked != done:
        for room in range(rules.rooms):
            if inside(linked & ~done, room):
                done |= 1 << room
                linked |= landings & circulating if inside(landings, room) else 0
                for other in range(rules.rooms):
                    need = rules.door_wall[room, other] - COMPARISON
                    if inside(circulating & ~linked, other) and straight_wall(floor, plan, room, other) >= need:
                        linked |= 1 << other
    return linked


@compiled
def _is_walked(plan: PlanRecord, k: int) -> bool:
    """Whether the walk gets to a rectangle of the circulating floor."""
    return bool(plan.piece[k] != NARROW and plan.piece_walked[plan.piece[k]])


@compiled
def _mark_walked_pieces(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, page: int) -> None:
    """Marks the pieces of circulating floor that the front door (gate 0) and then the stairs lead to."""
    for k in range(plan.rectangle_count[page]):
        plan.piece_walked[k] = 0
    for storey in range(floor.zones + 2):
        plan.storey_walked[storey] = 0
    r, half, moving = plan.rectangle, rules.passage / 2, True
    while moving:
        moving = False
        for gate in range(floor.gates):
            opening = floor.gate_opening[gate]
            home = floor.opening_zone[opening]
            storey = floor.zone_storey[home] + 1
            arriving = gate == 0 or plan.storey_walked[storey - 1] or plan.storey_walked[storey + 1]
            reach = half + GATE_SLACK + half * floor.gate_slant[gate]
            for k in range(plan.rectangle_count[page]):
                if plan.piece[k] == NARROW or floor.zone_storey[plan.span[page, k, ZONE]] + 1 != storey:
                    continue
                x = (floor.opening_box[opening, LEFT] + floor.opening_box[opening, RIGHT]) / 2
                y = (floor.opening_box[opening, BOTTOM] + floor.opening_box[opening, TOP]) / 2
                x, y = turned(floor, x, y, home, plan.span[page, k, ZONE])
                dx = max(r[page, k, NET + LEFT] + half - x, x - r[page, k, NET + RIGHT] + half, 0.0)
                dy = max(r[page, k, NET + BOTTOM] + half - y, y - r[page, k, NET + TOP] + half, 0.0)
                if dx * dx + dy * dy > reach * reach:
                    continue
                if arriving and not _is_walked(plan, k):
                    plan.piece_walked[plan.piece[k]] = moving = True
                if gate and _is_walked(plan, k) and not plan.storey_walked[storey]:
                    plan.storey_walked[storey] = moving = True


@compiled
def _find_frontages(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, page: int) -> None:
    """Notes the longest straight wall that each room has on the walked floor of each circulating room."""
    circulating = rules.members[rules.circulation]
    for room in range(rules.rooms):
        for host in range(rules.rooms):
            plan.frontage[room, host] = 0.0
    for link in range(floor.seams):
        for end in range(2):
            tile, room = floor.seam_tiles[link, end], plan.label[floor.seam_tiles[link, 1 - end]]
            if inside(circulating, plan.label[tile]) and not inside(circulating, room):
                piece = piece_at_seam(floor, plan, page, tile, rules.passage / 2)
                if piece != NARROW and plan.piece_walked[piece]:
                    hall, x, y = plan.label[tile], floor.bounds[tile, LEFT], floor.bounds[tile, BOTTOM]
                    plan.frontage[room, hall] += floor.seam_length[link]
                    _note_door(plan, room, hall, x, y, floor.zone[tile], plan.frontage[room, hall] / 2)
    for k in range(plan.rectangle_count[page]):
        for side in range(4 if _is_walked(plan, k) else 0):
            square, along, count, outwards = side_of(floor, plan, page, k, side)
            low, run, last_room, last_host = 1 - (side & 1), 0.0, NOBODY, NOBODY
            for _ in range(count):
                room, host = plan.boxed_at[square + outwards], plan.at[square]
                if room != last_room or host != last_host:
                    run, last_room, last_host = 0.0, room, host
                if room != NOBODY:
                    here, there = floor.tile_in[square], floor.tile_in[square + outwards]
                    start = max(floor.box[here, low], floor.box[there, low])
                    run += min(floor.box[here, low + 2], floor.box[there, low + 2]) - start
                    if run > plan.frontage[room, host]:
                        plan.frontage[room, host] = run
                        middle, edge = floor.box[here, low + 2] - run / 2, floor.box[here, side]
                        x, y = (edge, middle) if low else (middle, edge)
                        _note_door(plan, room, host, x, y, plan.span[page, k, ZONE], (run - rules.doorway) / 4)
                square += along


@compiled
def _note_door(plan: PlanRecord, room: int, host: int, x: float, y: float, zone: int, play: float) -> None:
    """Notes where a room's door on a host would be, and how far it may move along its wall."""
    plan.door[room, host, X], plan.door[room, host, Y] = x, y
    plan.door[room, host, IN_ZONE], plan.door[room, host, PLAY] = zone, play


@compiled
def _heart_is_walked(rules: RulesRecord, plan: PlanRecord, room: int, page: int) -> bool:
    """Whether the walk gets to a room's largest rectangle that is as wide as a passage."""
    own, heart, most = page_of(plan, room), NARROW, 0.0
    for k in range(plan.rectangle_count[own]):
        width, height = sides(plan, own, k, GROSS)
        if min(width, height) >= rules.passage - COMPARISON and width * height > most:
            heart, most = k, width * height
    for k in range(plan.rectangle_count[page] if heart != NARROW else 0):
        if _is_walked(plan, k) and plan.span[page, k, ZONE] == plan.span[own, heart, ZONE]:
            dx, dy = overlap(plan, own, heart, page, k, GROSS)
            if min(dx, dy) >= rules.passage - COMPARISON:
                return True
    return False


@compiled
def _choose_host(rules: RulesRecord, plan: PlanRecord, room: int) -> bool:
    """Has a room entered from its best ranked neighbour that is reached. Says whether that is a change."""
    before, circulating = plan.host[room], rules.members[rules.circulation]
    for host in range(rules.rooms):
        rank, chosen = rules.host_rank[room, host], plan.host[room]
        if rank < 0 or plan.reach[host] < 0 or (chosen != NOBODY and rank >= rules.host_rank[room, chosen]):
            continue
        wall = plan.frontage[room, host] if inside(circulating, host) else plan.now.shared[room, host]
        through = host
        while through != NOBODY and through != room:
            through = plan.host[through]
        if wall >= rules.door_wall[room, host] - COMPARISON and through == NOBODY:
            plan.host[room], plan.reach[room] = host, 1.0
    return bool(plan.host[room] != before)


@compiled
def _shortfall(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, room: int, page: int) -> float:
    """How far a room is from being reached: by its gap to the walked floor, and the wall that its door lacks."""
    own, nearest, widest = page_of(plan, room), HUGE, 0.0
    for k in range(plan.rectangle_count[page]):
        for other in range(plan.rectangle_count[own] if _is_walked(plan, k) else 0):
            nearest = min(nearest, gap_between(floor, plan, page, k, own, other))
    for host in range(rules.rooms):
        widest = max(widest, plan.frontage[room, host] / rules.door_wall[room, host])
    return float(0.02 + 0.1 * min(nearest, 6.0) + 0.1 * max(0.0, 1 - widest))
