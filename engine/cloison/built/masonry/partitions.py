"""The walls that a plan puts in its envelope, and those that it takes out."""

from __future__ import annotations

from typing import Any

import shapely

from cloison.base.geometry import Array, grown, segments, shared_edges
from cloison.built import fabric
from cloison.built.masonry.runs import built, straight_runs, uncrossed
from cloison.built.masonry.straight_wall import Wall, common
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan


def inner_walls(plan: JudgedPlan, storey: Storey, inside: Any) -> list[Wall]:
    if not plan.geometry.partition:
        return []
    free = inside.difference(shapely.union_all(storey.walls))
    return [
        *stair_walls(plan, storey, free.difference(shapely.union_all(storey.ducts))),
        *partitions(plan, storey, free.difference(shapely.union_all([*storey.ducts, *storey.voids, *storey.stairs]))),
    ]


def partitions(plan: JudgedPlan, storey: Storey, free: Any) -> list[Wall]:
    """On the lines between rooms. `free` is where nothing else stands."""
    geometry, groups = plan.geometry, dict[tuple[str, float], list[Array]]()
    for status, stretches in geometry.works_on(storey.level).by_status.items():
        for stretch in stretches if status != "demolished" else ():
            groups.setdefault((status, geometry.thickness_of(stretch)), []).append(stretch.edge)
    if not geometry.envelope.has_partitions:
        groups = {("", geometry.partition): list(geometry.lines_on(storey.level))}
    walls = [
        Wall("partition", axis, -thickness / 2, thickness, status=status)
        for (status, thickness), edges in groups.items()
        for axis in uncrossed(straight_runs(edges))
    ]
    return built(walls, free, fabric.partitions(plan, storey.level))


def demolished(plan: JudgedPlan, storey: Storey) -> list[Wall]:
    """They join nothing, and bound no room."""
    gone = ((s.edge, plan.geometry.thickness_of(s)) for s in plan.geometry.works_on(storey.level).demolished)
    return [Wall("partition", e, -t / 2, t, grown(shapely.LineString(e), t / 2), "demolished") for e, t in gone]


def stair_walls(plan: JudgedPlan, storey: Storey, free: Any) -> list[Wall]:
    """Between stairs and closed rooms, with the axis on the room's side."""
    geometry, found = plan.geometry, []
    closed = [room for room in fabric.rooms_on(plan, storey.level) if not geometry.circulates(room)]
    for stair in storey.stairs:
        edges = [edge for room in closed for edge in shared_edges(segments(stair), geometry.edges[room])]
        walls = [Wall("partition", axis, 0.0, geometry.partition) for axis in straight_runs(edges)]
        found += built(walls, common(free, stair), shapely.Polygon())
        free = free.difference(stair)
    return found
