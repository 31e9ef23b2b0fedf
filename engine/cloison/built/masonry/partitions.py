"""A flat's partitions as straight walls: those that its plan has, and those that it takes out."""

from dataclasses import replace
from typing import Any

import shapely

from cloison.base.geometry import Array, grown, segments, shared_edges, union
from cloison.built.flat import BuiltFlat
from cloison.built.masonry.runs import straight_runs, uncrossed, with_bodies
from cloison.built.masonry.straight_wall import StraightWall
from cloison.built.solids import common, without


def flat_walls(flat: BuiltFlat, standing: list[Any]) -> list[StraightWall]:
    """A flat's partitions and the walls beside its stairs, in the storey's frame. They stop at the standing solids."""
    if not flat.geometry.partition:
        return []
    given = flat.given
    inside = common(given.outline, flat.frame.shape_inward(without(flat.outline, standing)))
    free = inside.difference(union([*given.walls, *given.ducts]))
    walls = [
        *_beside_stairs(flat, free),
        *_straight_partitions(flat, free.difference(union([*given.voids, *given.stairs]))),
    ]
    return [replace(w, axis=flat.frame.outward(w.axis), body=flat.frame.shape_outward(w.body)) for w in walls]


def demolished_walls(flat: BuiltFlat) -> list[StraightWall]:
    """The partitions that a flat's plan pulls down, in the storey's frame. They join nothing, and bound no room."""
    gone = ((flat.frame.outward(own.edge), flat.geometry.thickness_of(own)) for own in flat.works.demolished)
    return [StraightWall("partition", e, -t / 2, t, grown(shapely.LineString(e), t / 2), "demolished") for e, t in gone]


def _straight_partitions(flat: BuiltFlat, free: Any) -> list[StraightWall]:
    groups: dict[tuple[str, float], list[Array]] = {}
    for status, stretches in (("kept", flat.works.kept), ("new", flat.works.built)) if flat.is_refurbished else ():
        for stretch in stretches:
            groups.setdefault((status, flat.geometry.thickness_of(stretch)), []).append(stretch.edge)
    if not flat.is_refurbished:
        groups = {("", flat.geometry.partition): list(flat.geometry.lines_on(flat.level))}
    walls = [
        StraightWall("partition", axis, -thickness / 2, thickness, status=status)
        for (status, thickness), edges in groups.items()
        for axis in uncrossed(straight_runs(edges))
    ]
    return with_bodies(walls, free, flat.partitions)


def _beside_stairs(flat: BuiltFlat, free: Any) -> list[StraightWall]:
    """The walls between stairs and closed rooms, with the axis on the room's side."""
    found = []
    for stair in flat.given.stairs:
        edges = [edge for room in flat.closed_rooms for edge in shared_edges(segments(stair), segments(room.shape))]
        walls = [StraightWall("partition", axis, 0.0, flat.geometry.partition) for axis in straight_runs(edges)]
        found += with_bodies(walls, common(free, stair), shapely.Polygon())
        free = free.difference(stair)
    return found
