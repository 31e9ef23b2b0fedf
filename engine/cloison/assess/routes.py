"""The shortest walks between the doors of a plan."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from cloison.model.envelope import Storey
from cloison.model.geometry import Array, grown, headings, polygons, segments
from cloison.model.plan import Draft
from cloison.model.survey import NO_EDGES, PLAY, Survey
from cloison.model.tolerances import FAR

ELBOW = 0.25
"""A route that is drawn keeps this far from the walls."""


def door_distances(survey: Survey, draft: Draft) -> Array:
    """From the middle of each door or opening to that of each other, round the walls; `FAR` between levels."""
    found = np.full((len(draft.doors), len(draft.doors)), FAR)
    for storey in survey.envelope.storeys:
        if own := _doors_on(draft, storey):
            middles = np.array([draft.doors[index].span for index in own]).mean(1)
            found[np.ix_(own, own)] = _shortest(_open_floor(survey, draft, storey), middles)[1][: len(own), : len(own)]
    return found


def ways_in(survey: Survey, draft: Draft, storey: Storey) -> list[Array]:
    """The route from the front door, or else from the stair, to each door of a level."""
    floor, gates = (
        grown(_open_floor(survey, draft, storey), -ELBOW),
        [*storey.structures("entrance_door"), *storey.steps],
    )
    doors = [draft.doors[index] for index in _doors_on(draft, storey)]
    goals = [np.mean(door.span, axis=0) for door in doors if draft.brief.walled(*door.rooms)]
    if floor.is_empty or not gates or not goals:
        return []
    start = gates[0].centroid
    points, gone, following = _shortest(floor, np.array([shapely.shortest_line(floor, start).coords[0], *goals]))
    routes = []
    for goal in np.flatnonzero(gone[0, 1 : len(goals) + 1] < FAR) + 1:
        route = [0]
        while route[-1] != goal:
            route.append(following[route[-1], goal])
        routes.append(np.array([start.coords[0], *points[route]]))
    return routes


def _doors_on(draft: Draft, storey: Storey) -> list[int]:
    return [index for index, door in enumerate(draft.doors) if draft.levels[door.rooms[0]] == storey.level]


def _open_floor(survey: Survey, draft: Draft, storey: Storey) -> Any:
    """A level's floor with its partitions built and its doors open."""
    spans = np.array([draft.doors[index].span for index in _doors_on(draft, storey)]).reshape(-1, 2, 2)
    lines = np.concatenate(
        [NO_EDGES, *(survey.partitions((room,)) for room in survey.rooms if draft.levels[room] == storey.level)]
    )
    walls = grown(shapely.union_all(shapely.linestrings(lines)), max(survey.partition / 2, 5 * PLAY))
    gaps = shapely.union_all(grown(shapely.linestrings(spans), survey.partition + 10 * PLAY))
    return storey.floor.difference(walls.difference(gaps))


def _shortest(floor: Any, ends: Array) -> tuple[Array, Array, Array]:
    """The ends and then the corners; the distance between each two; and the next point on that way."""
    points, view = np.concatenate([ends, _turning_points(floor)]), grown(floor, PLAY)
    shapely.prepare(view)
    first, second = np.triu_indices(len(points), 1)
    seen = shapely.covers(view, shapely.linestrings(np.stack([points[first], points[second]], axis=1)))
    first, second = first[seen], second[seen]
    gone = np.where(np.eye(len(points), dtype=bool), 0.0, FAR)
    gone[first, second] = gone[second, first] = np.hypot(*(points[first] - points[second]).T)
    following = np.tile(np.arange(len(points)), (len(points), 1))
    for via in range(len(points)):
        shorter = (through := gone[:, via, None] + gone[via]) < gone - 1e-9
        gone, following = np.where(shorter, through, gone), np.where(shorter, following[:, via, None], following)
    return points, gone, following


def _turning_points(floor: Any) -> Array:
    """A shortest way bends only at the corners that point into the floor."""
    points = [np.empty((0, 2))]
    for ring in shapely.get_rings(shapely.orient_polygons(polygons(shapely.simplify(floor, PLAY / 2)))):
        edges = segments(ring)
        points.append(edges[np.sin(headings(edges) - np.roll(headings(edges), 1)) < 0, 0])
    return np.concatenate(points)
