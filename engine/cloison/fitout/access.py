"""Finds from which room each is entered, and the walls that can take its door."""

from __future__ import annotations

from dataclasses import dataclass

import shapely

from cloison.language.grounding import Task
from cloison.model.geometry import Array, lengths, segments
from cloison.model.survey import NO_EDGES, Survey
from cloison.model.tolerances import TOUCH

_PLAY = 2e-3


@dataclass(frozen=True, eq=False)
class Access:
    host: int
    room: int
    walls: Array
    """Straight stretches with the room on their left."""


def find_accesses(task: Task, survey: Survey) -> list[Access]:
    """One for each closed room that can be reached; a room comes before the one that it is entered from."""
    reached = {room for room in survey.rooms if survey.circulates(room) and survey.is_walked(room)}
    margin = survey.passage / 2 + survey.partition / 2 + TOUCH
    floors = {level: way.buffer(margin, join_style="mitre", mitre_limit=2) for level, way in survey.walked.items()}
    options = []
    for room, host in survey.meetings:
        if not survey.circulates(room) and (rank := task.host_rank(room, host)) is not None:
            walls = survey.meeting(room, host)
            if survey.circulates(host):
                walls = _within(walls, floors[survey.draft.levels[room]])
            walls = walls[lengths(walls) >= task.rules["doorway"] - _PLAY]
            options += [(rank, Access(host, room, walls))] if len(walls) else []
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


def _within(walls: Array, floor: shapely.Geometry) -> Array:
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(walls), floor))
    pieces = pieces[shapely.length(pieces) > 0]
    return segments(pieces) if len(pieces) else NO_EDGES
