"""Hangs each room's door where its furniture fits best, then furnishes the rooms that are left."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

from cloison.fitout.access import Access, find_accesses, passages
from cloison.fitout.doors import door_options, openings
from cloison.fitout.furnishing import NO_ESSENTIAL, Arrangement, Furnisher
from cloison.language.grounding import Task
from cloison.model.plan import Door, Draft
from cloison.model.survey import Survey
from cloison.model.ways import find_ways, walked_ways

USUAL_DOOR_TRIES, MOST_DOOR_TRIES = 4, 12
HAND = 0.12
"""No leaf comes nearer than this to the front door's."""


def fit_out(task: Task, survey: Survey) -> Draft:
    """The surveyed draft, with furniture, and with doors unless it has its own. `task` has the draft's brief."""
    draft = survey.draft
    doors: dict[int, list[Door]] = {level: [] for level in draft.levels}
    arranged: dict[int, Arrangement] = {}

    def options(access: Access) -> list[Door]:
        swings = [door.swing for door in doors[draft.levels[access.room]] if door.swing]
        return door_options(task, survey, access, [survey.storey(access.room).front_swing.buffer(HAND), *swings])

    ways, drawn = find_ways(survey), [{*door.rooms} for door in draft.doors]
    links = draft.doors or (options(access)[0] for access in passages(task, survey, ways))
    for door in chain((door for door in openings(task, survey) if {*door.rooms} not in drawn), links):
        doors[draft.levels[door.rooms[0]]].append(door)
    for access in () if drawn else find_accesses(task, survey, walked_ways(survey, ways, chain(*doors.values()))):
        hung, furnisher = doors[draft.levels[access.room]], Furnisher(task, survey, access.room)
        tried = []
        choices = options(access)
        for door in choices[:: 1 + len(choices) // (MOST_DOOR_TRIES + 1)]:
            tried.append((furnisher.arrange([*hung, door]), door))
            least = min(arrangement.cost for arrangement, _ in tried)
            if least == 0 or (least < NO_ESSENTIAL and len(tried) >= USUAL_DOOR_TRIES):
                break
        arranged[access.room], door = min(tried, key=lambda attempt: attempt[0].cost)
        hung.append(door)
    # Small rooms first: they have the least choice, and their open neighbours then keep clear of their pieces.
    for room in sorted(set(survey.rooms) - set(arranged), key=lambda room: (draft.shapes[room].area, room)):
        around = [p for other in draft.brief.space(room) if other in arranged for p in arranged[other].placed]
        arranged[room] = Furnisher(task, survey, room).arrange(doors[draft.levels[room]], around)
    return replace(
        draft,
        doors=tuple(door for level in doors.values() for door in level),
        furniture=tuple(placed.piece for room in survey.rooms for placed in arranged[room].placed),
        missing=tuple((room, name) for room in survey.rooms for name in arranged[room].missing),
    )
