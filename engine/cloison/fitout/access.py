"""Finds from which room each is entered, and the walls that can take its door."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import shapely

from cloison.language.grounding import Task
from cloison.model.geometry import Array, lengths, segments
from cloison.model.survey import NO_EDGES, PLAY, Survey
from cloison.model.ways import Way, is_walked


@dataclass(frozen=True, eq=False)
class Access:
    host: int
    room: int
    walls: Array
    """Straight stretches with the room on their left."""


def passages(task: Task, survey: Survey, ways: Sequence[Way]) -> Iterator[Access]:
    """The fewest doorways that join the ways, into the larger rooms where there is a choice."""
    slots, options = survey.draft.brief.slots, []
    for (room, host), walls in survey.meetings.items():
        if (slots[room].target, room) > (slots[host].target, host) and survey.draft.brief.walled(room, host):
            for pair in product(*([way for way in ways if side in way.rooms] for side in (room, host))):
                usable = _doorways(task, walls, pair[0].floor.intersection(pair[1].floor))
                options += [(pair, Access(host, room, usable))] if len(usable) else []
    options.sort(key=lambda option: (-slots[option[1].room].target, -round(lengths(option[1].walls).max(), 3)))
    joined = {way: {way} for way in ways}
    for (first, second), access in options:
        if second not in joined[first]:
            both = joined[first] | joined[second]
            joined.update(dict.fromkeys(both, both))
            yield access


def find_accesses(task: Task, survey: Survey, walked: Sequence[Way]) -> list[Access]:
    """One for each closed room that can be reached; a room comes before the one that it is entered from."""
    reached = {room for room in survey.rooms if survey.circulates(room) and is_walked(survey, walked, room)}
    options = []
    for (room, host), walls in survey.meetings.items():
        if not survey.circulates(room) and (rank := task.host_rank(room, host)) is not None:
            floors = [way.floor for way in walked if host in way.rooms]
            usable = _doorways(task, walls, shapely.union_all(floors) if survey.circulates(host) else None)
            options += [(rank, Access(host, room, usable))] if len(usable) else []
    options.sort(key=lambda option: (option[0], option[1].room, option[1].host))
    chosen: dict[int, tuple[int, Access]] = {}
    for _ in survey.rooms:
        for rank, access in options:
            better = access.room not in chosen or rank < chosen[access.room][0]
            if better and access.host in reached and access.room not in _way_in(chosen, access.host):
                chosen[access.room] = rank, access
                reached.add(access.room)
    return sorted((access for _, access in chosen.values()), key=lambda access: -len(_way_in(chosen, access.room)))


def _way_in(chosen: dict[int, tuple[int, Access]], room: int) -> list[int]:
    return [room, *_way_in(chosen, chosen[room][1].host)] if room in chosen else [room]


def _doorways(task: Task, walls: Array, floor: Any) -> Array:
    """The stretches that are long enough for a door, on a floor if one is given."""
    walls = walls[lengths(walls) >= task.rules["doorway"] - 2 * PLAY]
    if floor is not None and len(walls):
        pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(walls), floor))
        pieces = pieces[shapely.length(pieces) > 0]
        walls = segments(pieces) if len(pieces) else NO_EDGES
    # The walker is round, and does not get into the corners of a recess.
    return walls[lengths(walls) >= task.rules["doorway"] - max(task.rules["doorway_slack"], 2 * PLAY)]
