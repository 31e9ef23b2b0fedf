"""Layouts grown at random. They heed areas alone, but cost next to nothing and give the race a varied field."""

import math

import networkx as nx
import numpy as np

from cloison.base.geometry import Array
from cloison.language.task import Task
from cloison.model.macrocells import MacroCells
from cloison.search.state import Search

FREE = -1


def grown_layouts(search: Search, count: int) -> list[Array]:
    """Up to `count` layouts for a search, grown at random by `grow_layouts`."""
    return grow_layouts(search.task, search.macro, count, search.threads.random)


def grow_layouts(task: Task, macro: MacroCells, count: int, random: np.random.Generator) -> list[Array]:
    """Grows up to `count` layouts from random first cells. Each is the room of every macro-cell."""
    level = np.zeros(len(macro), int)
    for number, cells in enumerate(nx.connected_components(nx.from_numpy_array(macro.links))):
        level[list(cells)] = number
    neighbours = [np.flatnonzero(row).tolist() for row in macro.links]
    planted = (_plant(task, macro, level, random) for _ in range(count))
    return [_spread(task, macro, neighbours, seeds, random) for seeds in planted if seeds]


def _plant(task: Task, macro: MacroCells, level: Array, random: np.random.Generator) -> dict[int, int]:
    """Picks each room's first macro-cell, on a level that still has floor for it. Empty if there are too few."""
    slots, spare, seeds = task.brief.slots, np.bincount(level, macro.area), dict[int, int]()
    rooms = [room for room, slot in enumerate(slots) if not slot.optional]
    luck = random.random(len(macro))
    for room in sorted(rooms, key=lambda room: -slots[room].target * random.uniform(0.5, 1.5)):
        cell = int(np.argmax(luck * np.where(level == spare.argmax(), 1, 1e-9)))
        seeds[cell], luck[cell] = room, 0
        spare[level[cell]] -= slots[room].target
    halls = [room for room, slot in enumerate(slots) if slot.optional]
    bare = set(range(len(spare))) - set(level[list(seeds)].tolist())
    if len(seeds) < len(rooms) or len(bare) > len(halls):
        return {}
    return seeds | {int(np.argmax(level == number)): hall for number, hall in zip(bare, halls, strict=False)}


def _spread(
    task: Task, macro: MacroCells, neighbours: list[list[int]], seeds: dict[int, int], random: np.random.Generator
) -> Array:
    """Grows the seeds to a layout: the room furthest from its area takes a free neighbour, until none is left."""
    targets, areas = [max(slot.target, 1.0) for slot in task.brief.slots], macro.area.tolist()
    layout = [seeds.get(cell, FREE) for cell in range(len(areas))]
    around = {room: list(neighbours[cell]) for cell, room in seeds.items()}
    filled = {room: areas[cell] / targets[room] for cell, room in seeds.items()}
    while filled:
        room = min(filled, key=filled.__getitem__)
        around[room] = free = [cell for cell in around[room] if layout[cell] == FREE]
        if not free:
            del filled[room]
            continue
        cell = free[math.floor(random.random() * len(free))]
        layout[cell] = room
        filled[room] += areas[cell] / targets[room]
        around[room] += neighbours[cell]
    return np.array(layout)
