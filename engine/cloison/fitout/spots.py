"""Every place where a piece of furniture could stand in an empty room."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from cloison.language.ruleset import Size
from cloison.model.geometry import Array, Frame, grown, lengths, orientations, segments
from cloison.model.survey import NO_EDGES, Survey
from cloison.model.tolerances import TOUCH

STEP = 0.2
PLAY = 0.004
"""Pieces stand this far from the walls and each other, so that touching is not overlapping."""
WINDOW_DEPTH = 0.55
BARRING = 0.35
"""A piece that covers more m² than this before a French window has no good place there."""
OVERHANG = 0.35
"""The share of a piece's back that may have no wall behind it."""


@dataclass(frozen=True, eq=False)
class Spots:
    """Places for one size of a piece: its body, the floor that it keeps free, and how awkward each is."""

    size: Size
    bodies: Array
    free: Array
    awkward: Array
    backed: Array
    """Whether it has a wall behind it, or needs none, and bars no French window."""

    def where(self, kept: Array) -> Spots:
        return Spots(self.size, self.bodies[kept], self.free[kept], self.awkward[kept], self.backed[kept])


class Floor:
    """One room's net floor. Free floor may reach into the rooms that no wall parts from it."""

    def __init__(self, survey: Survey, room: int) -> None:
        brief = survey.draft.brief
        joined = [b for a, b in survey.meetings if a == room and not brief.walled(a, b)]
        self.own = survey.net((room,))
        self.reach = grown(survey.net((room, *joined)), PLAY)
        edges = np.concatenate([NO_EDGES, *(survey.meeting(room, other) for other in joined)])
        self._open_edges = shapely.union_all(grown(shapely.linestrings(edges), TOUCH))
        self.windows = [w for w in survey.storey(room).windows if w.line.distance(survey.draft.shapes[room]) < TOUCH]
        shapely.prepare([self.own, self.reach])
        self._spots: dict[Size, Spots] = {}

    @cached_property
    def _before_windows(self) -> tuple[Any, Any]:
        """Where nothing tall may stand, and where anything is in the way."""
        strips = [(window.french, grown(window.line, WINDOW_DEPTH)) for window in self.windows]
        return shapely.union_all([s for _, s in strips]), shapely.union_all([s for french, s in strips if french])

    def spots(self, size: Size) -> Spots:
        if size not in self._spots:
            self._spots[size] = self._free_standing(size) if size.free_standing else self._along_walls(size)
        return self._spots[size]

    def _along_walls(self, size: Size) -> Spots:
        edges = segments(self.own)
        origins, directions, awkward = [np.empty((0, 2))], [np.empty((0, 2))], [np.empty(0)]
        for edge, length in zip(edges, lengths(edges), strict=True):
            spare = length - size.width - 2 * PLAY
            if spare < 0:
                continue
            starts = np.array([*np.arange(0, spare, STEP), spare, spare / 2, size.sides, spare - size.sides])
            starts = np.unique(np.round(starts[(starts >= 0) & (starts <= spare)], 4))
            direction = (edge[1] - edge[0]) / length
            origins.append(edge[0] + np.outer(starts + PLAY, direction))
            directions.append(np.broadcast_to(direction, (len(starts), 2)))
            # A piece with free sides is best in the middle of its wall, and any other in a corner.
            centred = size.sides and not size.one_side
            offset = abs(starts - spare / 2) if centred else 2 * np.minimum(np.minimum(starts, spare - starts), 0.4)
            awkward.append(offset)
        origin, direction, cost = np.concatenate(origins), np.concatenate(directions), np.concatenate(awkward)
        backs = np.stack([origin, origin + direction * size.width], axis=1)
        backed = shapely.length(_overlaps(self._open_edges, shapely.linestrings(backs))) <= OVERHANG * size.width
        sides = [(size.sides, 0.0), (0.0, size.sides)] if size.one_side else [(size.sides, size.sides)]
        found = [self._standing(size, origin, direction, (*pair, 0.0), cost, backed) for pair in sides]
        return Spots(
            size,
            *(np.concatenate([getattr(s, name) for s in found]) for name in ("bodies", "free", "awkward", "backed")),
        )

    def _free_standing(self, size: Size) -> Spots:
        origins, directions = [], []
        angle = orientations(segments(self.own))[0][0]
        for frame in (Frame(angle), Frame(angle + np.pi / 2)):
            left, bottom, right, top = frame.shape_inward(self.own).bounds
            xs = np.arange(left + PLAY, right - size.width, 1.5 * STEP)
            ys = np.arange(bottom + PLAY, top - size.depth, 1.5 * STEP)
            origins.append(frame.outward(np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)))
            directions.append(np.broadcast_to(frame.axes[0], origins[-1].shape))
        origin, end = np.concatenate(origins), size.sides or size.front / 2
        return self._standing(
            size,
            origin,
            np.concatenate(directions),
            (end, end, size.front),
            np.zeros(len(origin)),
            np.ones(len(origin), bool),
        )

    def _standing(
        self, size: Size, origin: Array, direction: Array, margins: tuple[float, ...], cost: Array, backed: Array
    ) -> Spots:
        """`margins` is the free floor on the left, on the right and behind."""
        axes = np.stack([direction, direction[:, ::-1] * [-1, 1]], axis=1)

        def rings(corners: list[tuple[float, float]]) -> Array:
            return np.asarray(shapely.polygons(origin[:, None] + (np.add(corners, (0, PLAY))) @ axes))

        (left, right, behind), width, depth = margins, size.width, size.depth
        bodies = rings([(0, 0), (width, 0), (width, depth), (0, depth)])
        far = depth + size.front
        free = rings([(-left, -behind), (width + right, -behind), (width + right, far), (-left, far)])
        kept = shapely.covers(self.own, bodies)
        kept[kept] = shapely.covers(self.reach, free[kept])
        spots = Spots(size, bodies, free, cost, backed).where(kept)
        any_window, french = self._before_windows
        if size.tall:
            return spots.where(~shapely.intersects(any_window, spots.bodies))
        blocked = shapely.area(_overlaps(french, spots.bodies))
        return replace(spots, awkward=spots.awkward + 5 * blocked, backed=spots.backed & (blocked < BARRING))


def _overlaps(zone: Any, shapes: Array) -> Array:
    """Each shape's part in the zone. Most have none, which is far quicker to tell."""
    shapely.prepare(zone)
    parts, meeting = np.full(len(shapes), shapely.Polygon()), shapely.intersects(zone, shapes)
    parts[meeting] = shapely.intersection(zone, shapes[meeting])
    return parts
