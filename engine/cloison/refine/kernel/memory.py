"""Remembers what refused moves would have cost. Most moves are refused, and most of those come up again and again.

A move is known by the tiles that it changes and by the shapes of their rooms. Other rooms bear on its cost too, so a
memory is trusted only in part, and not for long.
"""

from typing import Any

import numpy as np

from cloison.refine.kernel.chance import scrambled
from cloison.refine.kernel.records import MEMORIES, compiled

TRUST = 0.9
LIFE = 8000
"""In moves."""


@compiled
def _tile_key(tile: int, room: int) -> Any:
    return scrambled(np.uint64(64 * tile + room + 1))


@compiled
def forget_all(b: Any, p: Any, s: Any) -> None:
    s.forgotten = s.move
    for room in range(p.rooms):
        s.shape_key[room] = 0
    for tile in range(b.tiles):
        s.shape_key[s.label[tile]] += _tile_key(tile, s.label[tile])


@compiled
def move_key(p: Any, s: Any) -> Any:
    key = np.uint64(0)
    for room in range(p.rooms):
        if s.dirty >> room & 1:
            key += s.shape_key[room]
    for k in range(s.changes):
        key += _tile_key(s.changed[k], s.label[s.changed[k]])
    return key


@compiled
def known_rise(s: Any, key: Any) -> float:
    """At least how much the move would raise the cost, as far as is remembered."""
    place = int(key % np.uint64(MEMORIES))
    if s.memory_key[place] != key or s.memory_move[place] <= max(s.forgotten, s.move - LIFE):
        return 0.0
    return float(TRUST * s.memory_rise[place])


@compiled
def remember(s: Any, key: Any, rise: float) -> None:
    place = int(key % np.uint64(MEMORIES))
    s.memory_key[place], s.memory_rise[place], s.memory_move[place] = key, rise, s.move


@compiled
def note_shapes(s: Any) -> None:
    """Call it before a move is accepted."""
    for k in range(s.changes):
        tile = s.changed[k]
        s.shape_key[s.was[tile]] -= _tile_key(tile, s.was[tile])
        s.shape_key[s.label[tile]] += _tile_key(tile, s.label[tile])
