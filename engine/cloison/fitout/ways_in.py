"""Finds from which room each is entered, and the walls that can take its door."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, directions, lengths, points_along
from cloison.base.tolerances import FLUSH
from cloison.built.room_geometry import RoomGeometry
from cloison.built.walkways import Walkway, is_walked
from cloison.language.task import Task


@dataclass(frozen=True, eq=False)
class WayIn:
    """The walls through which a room can be entered from its host."""

    host: int
    room: int
    walls: Array
    """Straight stretches with the room on their left."""


def passages(task: Task, geometry: RoomGeometry, ways: Sequence[Walkway]) -> Iterator[WayIn]:
    """The fewest doorways that join the ways, into the larger rooms where there is a choice."""
    slots, options = geometry.draft.brief.slots, []
    for (room, host), walls in geometry.meetings.items():
        if (slots[room].target, room) > (slots[host].target, host) and geometry.draft.brief.walled(room, host):
            for pair in product(*([way for way in ways if side in way.rooms] for side in (room, host))):
                usable = _doorways(task, room, host, walls, pair[0].floor.intersection(pair[1].floor))
                options += [(pair, WayIn(host, room, usable))] if len(usable) else []
    options.sort(key=lambda option: (-slots[option[1].room].target, -round(lengths(option[1].walls).max(), 3)))
    joined = {way: {way} for way in ways}
    for (first, second), way_in in options:
        if second not in joined[first]:
            both = joined[first] | joined[second]
            joined.update(dict.fromkeys(both, both))
            yield way_in


def find_ways_in(task: Task, geometry: RoomGeometry, walked: Sequence[Walkway]) -> list[WayIn]:
    """A way into each closed room that can be reached. A room comes before the one that it is entered from."""
    reached = {room for room in geometry.rooms if geometry.circulates(room) and is_walked(geometry, walked, room)}
    options = []
    for (room, host), walls in geometry.meetings.items():
        if not geometry.circulates(room) and (rank := task.host_rank(room, host)) is not None:
            floors = [way.floor for way in walked if host in way.rooms]
            floor = shapely.union_all(floors) if geometry.circulates(host) else None
            usable = _doorways(task, room, host, walls, floor)
            options += [(rank, WayIn(host, room, usable))] if len(usable) else []
    options.sort(key=lambda option: (option[0], option[1].room, option[1].host))
    chosen: dict[int, tuple[int, WayIn]] = {}
    for _ in geometry.rooms:
        for rank, way_in in options:
            better = way_in.room not in chosen or rank < chosen[way_in.room][0]
            if better and way_in.host in reached and way_in.room not in _way_in(chosen, way_in.host):
                chosen[way_in.room] = rank, way_in
                reached.add(way_in.room)
    return sorted((way_in for _, way_in in chosen.values()), key=lambda way_in: -len(_way_in(chosen, way_in.room)))


def _way_in(chosen: dict[int, tuple[int, WayIn]], room: int) -> list[int]:
    """A room, the one that it is entered from, and so on back to where people walk."""
    return [room, *_way_in(chosen, chosen[room][1].host)] if room in chosen else [room]


def further_way_in(task: Task, geometry: RoomGeometry, first: int, second: int) -> WayIn | None:
    """The way in for a further door between two rooms, if a wall between them can take one."""
    room = task.served(first, second)
    host = first + second - room
    usable = _doorways(task, room, host, geometry.meeting(room, host), None)
    return WayIn(host, room, usable) if len(usable) and geometry.draft.brief.walled(room, host) else None


def _doorways(task: Task, room: int, host: int, walls: Array, floor: Any) -> Array:
    """The stretches that are long enough for the room's door, on a floor if one is given."""
    need, found = task.doorway(room, host) - 2 * FLUSH, []
    walls = walls[lengths(walls) >= need]
    if floor is None or not len(walls):
        return walls
    on_floor = shapely.intersection(shapely.linestrings(walls), floor)
    for wall, length, kept in zip(walls, lengths(walls), on_floor, strict=True):
        for piece in (piece for piece in shapely.get_parts(kept) if piece.length):
            # The walker is round, and does not get into the corners of a recess.
            if piece.length >= need - task.rules["doorway_slack"]:
                size, middle = max(piece.length, need), (piece.centroid.coords[0] - wall[0]) @ directions(wall)
                start = min(max(middle - size / 2, 0), length - size)
                found.append(points_along(wall, [start, start + size]))
    return np.array(found).reshape(-1, 2, 2)
