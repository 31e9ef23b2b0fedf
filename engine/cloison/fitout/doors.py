"""The places and the ways in which a door can hang, best first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from cloison.fitout.access import Access
from cloison.language.grounding import Task
from cloison.model.geometry import XY, Array, door_swing, grown, lengths
from cloison.model.plan import Door
from cloison.model.survey import Survey
from cloison.model.tolerances import TOUCH

JAMB = 0.1
"""The wall left between a door and the centre line of the next partition, where there is room for it."""
STUB = 0.4
"""An opening takes its whole wall rather than leave less than this of it."""
GRAZE = 2e-3
"""Swings that share less floor than this, in m², only touch."""


def door_options(task: Task, survey: Survey, access: Access, swings: Sequence[Any]) -> list[Door]:
    """`swings` is the floor that other leaves sweep. A door slides if it can hang in none of its type's ways."""
    brief, pair, found = survey.draft.brief, (access.host, access.room), []
    longest = access.walls[lengths(access.walls).argmax()]
    if not brief.walled(*pair):
        return [Door(pair, _span(longest), "opening")]
    main = max(brief.space(access.room), key=lambda room: brief.slots[room].target)
    width = task.figure(main, "door_width")
    spans = sorted(_spans(access.walls, width), key=lambda span: round(_detour(survey, access, span), 3))
    for way in task.rules.types[brief.slots[main].type].doors:
        for span, hinge_first in spans:
            if way == "opening":
                whole = lengths(access.walls).max() < width + STUB
                found.append(Door(pair, _span(longest if whole else span), "opening"))
            elif way == "sliding":
                found.append(Door(pair, _span(span), "sliding"))
            elif door := _hung(survey, pair, span, hinge_first, way == "inward", swings):
                found.append(door)
    return found or [Door(pair, _span(span), "sliding") for span, _ in spans]


def openings(task: Task, survey: Survey) -> Iterator[Door]:
    """Where circulating rooms meet with no wall."""
    for (a, b), walls in survey.meetings.items():
        if a < b and survey.circulates(a) and survey.circulates(b) and not survey.draft.brief.walled(a, b):
            yield from (
                Door((b, a), _span(wall), "opening") for wall in walls[lengths(walls) >= 0.8 * task.rules["doorway"]]
            )


def _span(edge: Array) -> tuple[XY, XY]:
    return (float(edge[0, 0]), float(edge[0, 1])), (float(edge[1, 0]), float(edge[1, 1]))


def _spans(walls: Array, width: float) -> Iterator[tuple[Array, bool]]:
    """At both ends of each wall, hinged at the corner, and along a long one."""
    for wall, length in zip(walls, lengths(walls), strict=True):
        leaf = min(width, length - 2 * TOUCH)
        spare, direction = length - leaf, (wall[1] - wall[0]) / length
        jamb = min(JAMB, spare / 2)
        starts = [(jamb, True), (spare - jamb, False)]
        starts += [(0.7, True), (spare - 0.7, False)] if spare > 1.0 else [(spare / 2, True)] if spare > 0.5 else []
        for start, hinge_first in starts:
            yield wall[0] + np.outer([start, start + leaf], direction), hinge_first


def _detour(survey: Survey, access: Access, option: tuple[Array, bool]) -> float:
    """A door is best hinged in a corner of its room, and on the way from the front door or the stair."""
    span, hinge_first = option
    storey = survey.storey(access.room)
    corner = np.hypot(*(survey.edges[access.room][:, 0] - span[0 if hinge_first else 1]).T).min()
    gates = [*storey.structures("entrance_door"), *storey.steps]
    return min(float(corner), 0.5) * 4 + min((gate.distance(shapely.Point(span.mean(0))) for gate in gates), default=0)


def _hung(
    survey: Survey, pair: tuple[int, int], span: Array, hinge_first: bool, inward: bool, swings: Sequence[Any]
) -> Door | None:
    into = pair[1] if inward else pair[0]
    span = span if hinge_first else span[::-1]
    swing = door_swing(span, to_the_left=inward == hinge_first)
    body = survey.draft.brief.space(into)
    if swing.difference(grown(survey.shape(body), TOUCH)).area > GRAZE:
        return None
    if any(swing.intersection(other).area > GRAZE for other in swings):
        return None
    return Door(pair, _span(span), "door", into, swing)
