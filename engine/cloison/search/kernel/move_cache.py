"""Remembers what refused moves would have cost. Most moves are refused, and most of those come up again and again.

A move is known by the tiles that it changes and by the shapes of their rooms. Other rooms bear on its cost too, so a
memory is trusted only in part, and not for long.
"""

import numpy as np

from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.random_numbers import scrambled
from cloison.search.kernel.records import MEMORIES, FloorRecord, PlanRecord, RulesRecord

TRUST = 0.9
LIFE = 8000
"""In moves."""


@compiled
def _tile_key(tile: int, room: int) -> np.uint64:
    """The hash of one tile being in one room."""
    return scrambled(np.uint64(64 * tile + room + 1))


@compiled
def forget_all(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> None:
    """Forgets every refused move, and hashes the shapes of the rooms afresh."""
    plan.forgotten = plan.move
    for room in range(rules.rooms):
        plan.shape_key[room] = 0
    for tile in range(floor.tiles):
        plan.shape_key[plan.label[tile]] += _tile_key(tile, plan.label[tile])


@compiled
def move_key(rules: RulesRecord, plan: PlanRecord) -> np.uint64:
    """The hash of the move under way: the tiles that it changes, and their rooms' shapes."""
    key = np.uint64(0)
    for room in range(rules.rooms):
        if plan.dirty >> room & 1:
            key += plan.shape_key[room]
    for k in range(plan.changes):
        key += _tile_key(plan.changed[k], plan.label[plan.changed[k]])
    return key


@compiled
def known_rise(plan: PlanRecord, key: np.uint64) -> float:
    """At least how much the move would raise the cost, as far as is remembered."""
    place = int(key % np.uint64(MEMORIES))
    if plan.memory_key[place] != key or plan.memory_move[place] <= max(plan.forgotten, plan.move - LIFE):
        return 0.0
    return float(TRUST * plan.memory_rise[place])


@compiled
def remember(plan: PlanRecord, key: np.uint64, rise: float) -> None:
    """Notes by how much a refused move would have raised the cost."""
    place = int(key % np.uint64(MEMORIES))
    plan.memory_key[place], plan.memory_rise[place], plan.memory_move[place] = key, rise, plan.move


@compiled
def note_shapes(plan: PlanRecord) -> None:
    """Brings the hashes of the rooms' shapes up to date. Call it before a move is accepted."""
    for k in range(plan.changes):
        tile = plan.changed[k]
        plan.shape_key[plan.was[tile]] -= _tile_key(tile, plan.was[tile])
        plan.shape_key[plan.label[tile]] += _tile_key(tile, plan.label[tile])
