"""Layouts grown at random. They heed areas alone, but cost next to nothing, and give the race a varied field."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import connected_components

from cloison.language.grounding import Task
from cloison.mesh.macrocells import MacroCells
from cloison.model.geometry import Array

FREE = -1


def grow_layouts(task: Task, macro: MacroCells, count: int, random: np.random.Generator) -> list[Array]:
    """Up to `count` layouts, each the room of every macro-cell."""
    _, level = connected_components(macro.links, directed=False)
    targets = np.array([max(slot.target, 1.0) for slot in task.brief.slots])
    seeded = (_plant(task, macro, level, random) for _ in range(count))
    return [_spread(macro, layout, targets, random) for layout in seeded if layout is not None]


def _plant(task: Task, macro: MacroCells, level: Array, random: np.random.Generator) -> Array | None:
    """A macro-cell for each room, on a level that still has floor for it. None if they do not go round."""
    slots, layout = task.brief.slots, np.full(len(macro), FREE)
    spare = np.bincount(level, macro.area)
    rooms = [room for room, slot in enumerate(slots) if not slot.optional]
    if len(rooms) > len(macro):
        return None
    for room in sorted(rooms, key=lambda room: -slots[room].target * random.uniform(0.5, 1.5)):
        free = np.flatnonzero(layout == FREE)
        cell = random.choice(free[spare[level[free]] == spare[level[free]].max()])
        layout[cell] = room
        spare[level[cell]] -= slots[room].target
    halls = [room for room, slot in enumerate(slots) if slot.optional]
    bare = np.setdiff1d(level, level[layout != FREE])
    for number, hall in zip(bare, halls, strict=False):
        layout[np.argmax(level == number)] = hall
    return layout if len(bare) <= len(halls) else None


def _spread(macro: MacroCells, layout: Array, targets: Array, random: np.random.Generator) -> Array:
    """The room that is furthest from its area takes a free neighbour, until none is left."""
    held, free = np.nonzero(macro.links)
    while len(open_links := np.flatnonzero((layout[held] != FREE) & (layout[free] == FREE))):
        areas = np.bincount(layout[layout != FREE], macro.area[layout != FREE], len(targets))
        filled = (areas / targets)[layout[held[open_links]]]
        link = random.choice(open_links[filled == filled.min()])
        layout[free[link]] = layout[held[link]]
    return layout
