"""Prices a move from the cheapest readings to the dearest, and stops as soon as it cannot be worth it."""

from cloison.base.tolerances import NOISE
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.dispatch import read
from cloison.search.kernel.machine import clause_cost
from cloison.search.kernel.records import SCANNED, TIERS, WALKED, FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.rectangles import scan
from cloison.search.kernel.totals import clear, in_one_piece, inside, relabel, undo_totals, update_totals
from cloison.search.kernel.walk import walk

REFUSED = 1e18
WON_BACK = 0.35
"""The share of the costs not yet measured that one move is trusted to win back."""
TWIN_STEP, TWIN_SLOPE = 30.0, 1500.0


@compiled
def begin_move(plan: PlanRecord) -> None:
    """Starts a new move, with nothing changed yet."""
    plan.move += 1
    plan.changes = plan.dirty = plan.scanned = plan.stale_count = plan.noted_count = 0


@compiled
def likeness_cost(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> float:
    """What it costs to resemble the plans that are already chosen."""
    cost = 0.0
    for rival in range(plan.rivals):
        lacking = rules.distinct - (1 - plan.now.rival_same[rival] / floor.area)
        if lacking > 0:
            cost += TWIN_STEP + TWIN_SLOPE * lacking
    return cost


@compiled
def _reread(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, tier: int) -> None:
    """Takes again the readings of a tier that the move can change, and marks their clauses stale."""
    for reading in range(rules.tier_first[tier], rules.tier_first[tier + 1]):
        if not rules.reading_rooms[reading] & plan.dirty:
            continue
        value = read(floor, rules, plan, reading)
        if abs(value - plan.register[reading]) > NOISE:
            plan.noted_reading[plan.noted_count], plan.old_value[plan.noted_count] = reading, plan.register[reading]
            plan.noted_count += 1
            plan.register[reading] = value
            for k in range(rules.reader_first[reading], rules.reader_first[reading + 1]):
                plan.stale[rules.reader[k]] = plan.move


@compiled
def _rescan(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, first: int, last: int) -> None:
    """Finds again the rectangles of those bodies, from `first` up to `last`, that the move has changed."""
    for body in range(first, last):
        if rules.members[body] & plan.dirty:
            scan(floor, rules, plan, body)
    plan.scanned = last


@compiled
def price(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, limit: float) -> float:
    """The cost of the rules after the move, or `REFUSED` if it is over the limit or a room is lost or in pieces.

    A refusal leaves in `plan.least` what the move would at least have cost.
    """
    plan.least = REFUSED
    for room in range(rules.rooms):
        if plan.now.count[room] == 0 and not rules.optional[room]:
            return REFUSED
    total = plan.total
    for tier in range(TIERS):
        if tier == SCANNED:
            _rescan(floor, rules, plan, plan.scanned, rules.circulation)
        elif tier == WALKED:
            for room in range(rules.rooms):
                if inside(plan.dirty, room) and not in_one_piece(floor, plan, room):
                    return REFUSED
            _rescan(floor, rules, plan, plan.scanned, rules.bodies)
            walk(floor, rules, plan)
        _reread(floor, rules, plan, tier)
        for clause in range(rules.clause_tier_first[tier], rules.clause_tier_first[tier + 1]):
            if plan.stale[clause] == plan.move:
                plan.stale_clause[plan.stale_count], plan.old_cost[plan.stale_count] = clause, plan.cost[clause]
                plan.stale_count += 1
                cost = clause_cost(rules, plan, clause)
                total += cost - plan.cost[clause]
                plan.cost[clause] = cost
        unmeasured = 0.0
        for clause in range(rules.clause_tier_first[tier + 1], rules.clauses):
            if rules.clause_rooms[clause] & plan.dirty:
                unmeasured += abs(plan.cost[clause])
        if total - WON_BACK * unmeasured > limit:
            plan.least = total - WON_BACK * unmeasured
            return REFUSED
    return float(total)


@compiled
def accept_move(rules: RulesRecord, plan: PlanRecord, total: float) -> None:
    """Makes the move part of the plan, and brings each room's cost up to date."""
    plan.total = total
    for k in range(plan.changes):
        plan.was[plan.changed[k]] = plan.label[plan.changed[k]]
    for k in range(plan.stale_count):
        clause = plan.stale_clause[k]
        plan.room_cost[rules.clause_room[clause]] += plan.cost[clause] - plan.old_cost[k]


@compiled
def undo_move(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Takes the move back: its tiles, totals, rectangles, readings and costs."""
    undo_totals(floor, rules, plan)
    for body in range(plan.scanned):
        if rules.members[body] & plan.dirty:
            plan.page[body] ^= 1
    for k in range(plan.noted_count):
        plan.register[plan.noted_reading[k]] = plan.old_value[k]
    for k in range(plan.stale_count):
        plan.cost[plan.stale_clause[k]] = plan.old_cost[k]


@compiled
def load(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> float:
    """Starts afresh from the plan in `plan.best`. Returns its cost, or `REFUSED`."""
    clear(floor, rules, plan)
    begin_move(plan)
    for tile in range(floor.tiles):
        plan.changed[tile] = tile
        relabel(floor, plan, tile, plan.best[tile])
    plan.changes, plan.dirty, plan.total = floor.tiles, -1, 0.0
    update_totals(floor, rules, plan)
    for k in range(rules.registers):
        plan.register[k] = rules.initial[k]
    for clause in range(rules.clauses):
        plan.cost[clause], plan.stale[clause] = 0.0, plan.move
    for room in range(rules.rooms + 1):
        plan.room_cost[room] = 0.0
    total = price(floor, rules, plan, REFUSED)
    accept_move(rules, plan, total)
    return total
