"""Where a chain of dimensions has its marks: at the corners of a façade, and at the partitions that meet it."""

from __future__ import annotations

from itertools import combinations

import numpy as np
import shapely

from cloison.base.geometry import Array
from cloison.built.fabric import rooms_on
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan

SIDES = ((0, 1), (1, -1), (0, -1), (1, 1))
"""Top, left, bottom and right: the axis that each runs along, and which way is out."""
SQUARE = 0.97
NEAR = 0.03


def stations(storey: Storey, plan: JudgedPlan | None, along: int, outward: int, shortest: float) -> list[float]:
    return stations_at(storey, partition_ends(plan, storey.level), along, outward, shortest)


def stations_at(storey: Storey, partitions: Array, along: int, outward: int, shortest: float) -> list[float]:
    """From end to end of the outline, none closer than `shortest`, so that each figure has its room."""
    ring = shapely.get_coordinates(shapely.orient_polygons(storey.outline.simplify(NEAR)).exterior)
    edges, steps = np.stack([ring[:-1], ring[1:]], 1), np.diff(ring, axis=0)
    facing = edges[steps[:, along] * outward * (1 if along else -1) > SQUARE * np.hypot(*steps.T)]
    meeting = (
        shapely.dwithin(shapely.points(partitions), shapely.multilinestrings(facing), 2 * NEAR) if len(facing) else []
    )
    marks = list(storey.outline.bounds[along::2])
    for mark in (*partitions[meeting, along].tolist(), *facing[..., along].ravel().tolist()):
        if all(abs(mark - other) >= shortest for other in marks):
            marks.append(mark)
    return sorted(marks)


def partition_ends(plan: JudgedPlan | None, level: int) -> Array:
    """The corners that two rooms with a partition between them share."""
    if plan is None:
        return np.empty((0, 2))
    corners = {room: shapely.get_coordinates(plan.draft.shapes[room]) for room in rooms_on(plan, level)}
    shared = [
        corners[first][(np.abs(corners[first][:, None] - corners[second]).max(2) < NEAR).any(1)]
        for first, second in combinations(corners, 2)
        if plan.draft.brief.walled(first, second)
    ]
    return np.concatenate([np.empty((0, 2)), *shared])
