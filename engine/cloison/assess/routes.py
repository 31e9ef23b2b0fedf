"""The shortest walks between the doors of a plan."""

from __future__ import annotations

import numpy as np
import shapely

from cloison.model.geometry import Array, grown, headings, polygons, segments
from cloison.model.plan import Draft
from cloison.model.survey import PLAY, Survey
from cloison.model.tolerances import FAR


def door_distances(survey: Survey, draft: Draft) -> Array:
    """From the middle of each door or opening to that of each other, round the walls; `FAR` between levels."""
    found = np.full((len(draft.doors), len(draft.doors)), FAR)
    for storey in survey.envelope.storeys:
        own = [index for index, door in enumerate(draft.doors) if draft.levels[door.rooms[0]] == storey.level]
        if not own:
            continue
        spans = np.array([draft.doors[index].span for index in own])
        lines = [survey.partitions((room,)) for room in survey.rooms if draft.levels[room] == storey.level]
        walls = grown(
            shapely.union_all(shapely.linestrings(np.concatenate(lines))), max(survey.partition / 2, 5 * PLAY)
        )
        gaps = shapely.union_all(grown(shapely.linestrings(spans), survey.partition + 10 * PLAY))
        floor = storey.floor.difference(walls.difference(gaps))
        points = np.concatenate([spans.mean(1), _turning_points(floor)])
        view = grown(floor, PLAY)
        shapely.prepare(view)
        first, second = np.triu_indices(len(points), 1)
        seen = shapely.covers(view, shapely.linestrings(np.stack([points[first], points[second]], axis=1)))
        gone = np.where(np.eye(len(points), dtype=bool), 0.0, FAR)
        gone[first[seen], second[seen]] = gone[second[seen], first[seen]] = np.hypot(
            *(points[first] - points[second])[seen].T
        )
        for via in range(len(points)):
            gone = np.minimum(gone, gone[:, via, None] + gone[via])
        found[np.ix_(own, own)] = gone[: len(own), : len(own)]
    return found


def _turning_points(floor: shapely.Geometry) -> Array:
    """A shortest way bends only at the corners that point into the floor."""
    points = [np.empty((0, 2))]
    for ring in shapely.get_rings(shapely.orient_polygons(polygons(shapely.simplify(floor, PLAY / 2)))):
        edges = segments(ring)
        points.append(edges[np.sin(headings(edges) - np.roll(headings(edges), 1)) < 0, 0])
    return np.concatenate(points)
