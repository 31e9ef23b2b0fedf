"""Prices a move from the cheapest measures to the dearest, and stops as soon as it cannot be worth it."""

from typing import Any

from cloison.refine.kernel.machine import run
from cloison.refine.kernel.measures import scanned, tallied, walked
from cloison.refine.kernel.records import SCANNED, TALLIED, TIERS, WALKED, compiled
from cloison.refine.kernel.rectangles import inside, scan
from cloison.refine.kernel.tally import clear, in_one_piece, relabel, tally, untally
from cloison.refine.kernel.walking import walk

REFUSED = 1e18
HOPE = 0.35
"""The share of the costs not yet measured that one move is trusted to win back."""
TWIN_STEP, TWIN_SLOPE = 30.0, 1500.0


@compiled
def begin(s: Any) -> None:
    s.move += 1
    s.changes = s.dirty = s.scanned = s.stale_count = s.noted_count = 0


@compiled
def likeness_cost(b: Any, p: Any, s: Any) -> float:
    """What it costs to resemble the plans that are already chosen."""
    cost = 0.0
    for rival in range(s.rivals):
        lacking = p.distinct - (1 - s.now.rival_same[rival] / b.floor)
        if lacking > 0:
            cost += TWIN_STEP + TWIN_SLOPE * lacking
    return cost


@compiled
def _remeasure(b: Any, p: Any, s: Any, tier: int) -> None:
    for measure in range(p.tier_first[tier], p.tier_first[tier + 1]):
        if not p.measure_rooms[measure] & s.dirty:
            continue
        if tier == TALLIED:
            value = tallied(b, p, s, measure)
        else:
            value = scanned(b, p, s, measure) if tier == SCANNED else walked(b, p, s, measure)
        if abs(value - s.register[measure]) > 1e-9:
            s.noted_measure[s.noted_count], s.old_value[s.noted_count] = measure, s.register[measure]
            s.noted_count += 1
            s.register[measure] = value
            for k in range(p.reader_first[measure], p.reader_first[measure + 1]):
                s.stale[p.reader[k]] = s.move


@compiled
def _rescan(b: Any, p: Any, s: Any, first: int, last: int) -> None:
    for body in range(first, last):
        if p.members[body] & s.dirty:
            scan(b, p, s, body)
    s.scanned = last


@compiled
def price(b: Any, p: Any, s: Any, limit: float) -> float:
    """The cost of the rules after the move, or `REFUSED` if it is over the limit or a room is lost or in pieces.

    A refusal leaves in `s.least` what the move would at least have cost.
    """
    s.least = REFUSED
    for room in range(p.rooms):
        if s.now.count[room] == 0 and not p.optional[room]:
            return REFUSED
    total = s.total
    for tier in range(TIERS):
        if tier == SCANNED:
            _rescan(b, p, s, s.scanned, p.circulation)
        elif tier == WALKED:
            for room in range(p.rooms):
                if inside(s.dirty, room) and not in_one_piece(b, s, room):
                    return REFUSED
            _rescan(b, p, s, s.scanned, p.bodies)
            walk(b, p, s)
        _remeasure(b, p, s, tier)
        for clause in range(p.clause_tier_first[tier], p.clause_tier_first[tier + 1]):
            if s.stale[clause] == s.move:
                s.stale_clause[s.stale_count], s.old_cost[s.stale_count] = clause, s.cost[clause]
                s.stale_count += 1
                cost = run(p, s, clause)
                total += cost - s.cost[clause]
                s.cost[clause] = cost
        hope = 0.0
        for clause in range(p.clause_tier_first[tier + 1], p.clauses):
            if p.clause_rooms[clause] & s.dirty:
                hope += abs(s.cost[clause])
        if total - HOPE * hope > limit:
            s.least = total - HOPE * hope
            return REFUSED
    return float(total)


@compiled
def accept(p: Any, s: Any, total: float) -> None:
    s.total = total
    for k in range(s.changes):
        s.was[s.changed[k]] = s.label[s.changed[k]]
    for k in range(s.stale_count):
        clause = s.stale_clause[k]
        s.room_cost[p.clause_room[clause]] += s.cost[clause] - s.old_cost[k]


@compiled
def undo(b: Any, p: Any, s: Any) -> None:
    untally(b, p, s)
    for body in range(s.scanned):
        if p.members[body] & s.dirty:
            s.page[body] ^= 1
    for k in range(s.noted_count):
        s.register[s.noted_measure[k]] = s.old_value[k]
    for k in range(s.stale_count):
        s.cost[s.stale_clause[k]] = s.old_cost[k]


@compiled
def load(b: Any, p: Any, s: Any) -> float:
    """Start afresh from the plan in `s.best`. Returns its cost, or `REFUSED`."""
    clear(b, p, s)
    begin(s)
    for tile in range(b.tiles):
        s.changed[tile] = tile
        relabel(b, s, tile, s.best[tile])
    s.changes, s.dirty, s.total = b.tiles, -1, 0.0
    tally(b, p, s)
    for k in range(p.registers):
        s.register[k] = p.initial[k]
    for clause in range(p.clauses):
        s.cost[clause], s.stale[clause] = 0.0, s.move
    for room in range(p.rooms + 1):
        s.room_cost[room] = 0.0
    total = price(b, p, s, REFUSED)
    accept(p, s, total)
    return total
