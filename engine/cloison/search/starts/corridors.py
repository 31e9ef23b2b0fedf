"""Grows each straight part of a path to a corridor's width, into the rooms that have area to spare."""

from collections.abc import Iterator

import numpy as np
import shapely

from cloison.base.geometry import Array, directions, left_of, segments
from cloison.base.tolerances import SNAP
from cloison.language.task import Task
from cloison.model.grid import Grid
from cloison.search.starts.corridor_paths import find_paths

_NEW = -1


def add_corridors(task: Task, grid: Grid, layout: Array) -> Array:
    """The room of each cell, once corridors are drawn. No room is lost or cut in pieces."""
    slots, rooms = task.brief.slots, layout.copy()
    for path in find_paths(task, grid, layout):
        level = grid.level[grid.sides[(grid.edges == path[0]).any(1), 0][0]]
        for ends in segments(shapely.simplify(shapely.LineString(grid.points[path]), SNAP)):
            for strip in _strips(task, grid, rooms, ends, level):
                if (taken := _taken(task, grid, rooms, strip)) is not None:
                    rooms[taken] = _NEW
                    break
    drawn = {room for room in np.unique(rooms).tolist() if room != _NEW and slots[room].optional}
    free = [room for room, slot in enumerate(slots) if slot.optional and slot.circulating and room not in drawn]
    free.sort(key=lambda room: task.rules.types[slots[room].type].added == "at_entrance")
    for piece in grid.pieces(set(np.flatnonzero(rooms == _NEW).tolist())):
        around = sorted({int(rooms[other]) for cell in piece for other in grid.neighbours[cell]} - {_NEW})
        halls = [room for room in around if slots[room].optional]
        circulating = [room for room in around if slots[room].circulating]
        rooms[list(piece)] = free.pop(0) if free else (halls or circulating or around)[0]
    return rooms


def _strips(task: Task, grid: Grid, rooms: Array, ends: Array, level: int) -> Iterator[Array]:
    """The cells of a corridor on the left of a line, on its right, or astride it: the best way first."""
    width, length = task.rules["corridor_width"], np.hypot(*(ends[1] - ends[0]))
    direction = directions(ends)
    along, aside = (grid.centre - ends[0]) @ direction, (grid.centre - ends[0]) @ left_of(direction)
    beside = (grid.level == level) & (along > -width * 0.8) & (along < length + width * 0.8)
    area = np.bincount(rooms[rooms != _NEW], grid.area[rooms != _NEW], len(task.brief.slots))
    by_room = [0.3 if slot.optional else area[room] / slot.target - 1 for room, slot in enumerate(task.brief.slots)]
    spare = np.array([*by_room, 0.5])  # The last is for the cells that are corridor already.
    strips = [np.flatnonzero(beside & (aside > low) & (aside < low + width)) for low in (0, -width, -width / 2)]
    strips = [strip for strip in strips if len(strip)]
    yield from sorted(strips, key=lambda strip: -float(grid.area[strip] @ (1 + spare[rooms[strip]])))


def _taken(task: Task, grid: Grid, rooms: Array, strip: Array) -> list[int] | None:
    """The cells that a corridor takes, with the scraps that it cuts off. None if it would ruin a room."""
    taken: list[int] = []
    for room in np.unique(rooms[strip]).tolist():
        if room == _NEW or task.brief.slots[room].optional:
            continue
        cells = set(np.flatnonzero(rooms == room).tolist())
        kept = grid.pieces(cells - set(strip.tolist()))
        if not kept or grid.area[list(kept[0])].sum() < 0.4 * grid.area[list(cells)].sum():
            return None
        taken += cells - kept[0]
    return taken
