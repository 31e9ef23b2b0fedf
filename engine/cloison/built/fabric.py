"""The walls of a plan as solids in plan view, for the drawings and the exports."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely.ops import substring

from cloison.base.geometry import grown, lengths, polygons, segments, shared_edges, uncovered
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import DraftDoor
from cloison.model.envelope import FOUND_SIDES, Opening, Storey
from cloison.results.outcome import JudgedPlan

OUTER_WALL = 0.25
"""A case gives only the inner face of its walls, so they are drawn this thick."""
WIDEST_LEAF, AJAR = 1.0, math.radians(25)


def indoors(storey: Storey) -> Any:
    """The outline less its courtyards: the voids that windows give on."""
    voids = polygons(shapely.union_all(storey.voids))
    return storey.outline.difference(
        shapely.union_all([v for v in voids if any(v.distance(w.line) < 0.1 for w in storey.windows)])
    )


def outer_walls(storey: Storey) -> Any:
    """With no openings."""
    inside = indoors(storey)
    return shapely.buffer(inside, OUTER_WALL, join_style="mitre", mitre_limit=2).difference(inside)


def pierced_outer_walls(storey: Storey) -> Any:
    lines = (*storey.structures("window"), *storey.structures("entrance_door"))
    return outer_walls(storey).difference(shapely.union_all([grown(line, OUTER_WALL + 0.01) for line in lines]))


def named_sides(storey: Storey) -> Iterator[tuple[str, Any, float, float]]:
    """For each side that the case gives: its kind, and the middle, heading and length of its longest solid wall."""
    holes = [grown(line, 0.05) for line in (*storey.structures("window"), *storey.structures("entrance_door"))]
    for kind, line in (side for side in storey.sides if side[0] not in FOUND_SIDES):
        solid = shared_edges(segments(storey.floor), segments(line.difference(shapely.union_all(holes))))
        if len(solid):
            (start, end), length = solid[lengths(solid).argmax()], float(lengths(solid).max())
            x, y = (end - start) / length
            yield kind, (start + end) / 2 + np.array([y, -x]) * OUTER_WALL / 2, math.atan2(y, x), length


def window_frame(window: Opening) -> tuple[Any, list[Any]]:
    """The hole in the wall, and the lines of its glass."""
    ends, outward = np.asarray(window.line.coords)[[0, -1]], np.array(window.outward) * OUTER_WALL
    glass = [shapely.LineString(ends + share * outward) for share in ((0.1, 0.3) if window.french else (0.4, 0.6))]
    return shapely.Polygon([*ends, *(ends[::-1] + outward)]), glass


def rooms_on(plan: JudgedPlan, level: int) -> list[int]:
    return [room for room in plan.geometry.rooms if plan.draft.levels[room] == level]


def doorways(plan: JudgedPlan, level: int) -> list[DraftDoor]:
    """The doors and openings that stand in a partition."""
    draft = plan.draft
    return [door for door in draft.doors if draft.levels[door.rooms[0]] == level and draft.brief.walled(*door.rooms)]


def clear_span(door: DraftDoor, partition: float) -> Any:
    """An opening may reach the centre line of the next partition, which must not be cut."""
    line = shapely.LineString(door.span)
    return substring(line, partition / 2, line.length - partition / 2) if door.kind == "opening" else line


def partitions(plan: JudgedPlan, level: int) -> Any:
    """With no openings."""
    return shapely.union_all(
        [plan.geometry.built(plan.geometry.partitions((room,)), level) for room in rooms_on(plan, level)]
    )


def pierced_partitions(plan: JudgedPlan, level: int) -> Any:
    return partitions(plan, level).difference(_door_gaps(plan, level))


def _door_gaps(plan: JudgedPlan, level: int) -> Any:
    geometry, doors = plan.geometry, doorways(plan, level)
    depths = (geometry.thickness_at(np.array([door.span]), level) for door in doors)
    return shapely.union_all(
        [grown(clear_span(d, geometry.partition), depth) for d, depth in zip(doors, depths, strict=True)]
    )


SPECK = 0.01
"""In m². A doorway that has shifted by a jamb's width is no work."""


def works(plan: JudgedPlan, level: int) -> dict[str, Any]:
    """The solids of a refurbishment that are `demolished` and `new`. A doorway that is cut or walled up counts."""
    geometry, standing = plan.geometry, plan.geometry.envelope.on(level).partitions
    if not geometry.envelope.has_partitions:
        return {}
    found, gaps = geometry.works_on(level), _door_gaps(plan, level)
    kept, gone, new = (
        shapely.union_all([grown(shapely.LineString(s.edge), geometry.thickness_of(s) / 2) for s in stretches])
        for stretches in (found.kept, found.demolished, found.built)
    )
    old_gaps = shapely.union_all([grown(shapely.LineString(span), 0.3) for wall in standing for span, _ in wall.doors])
    solids = {
        "demolished": gone.union(kept.intersection(gaps)).difference(old_gaps),
        "new": new.union(kept.intersection(old_gaps)).difference(gaps),
    }
    parts = {status: polygons(grown(grown(solid, -0.01), 0.01)) for status, solid in solids.items()}
    return {status: shapely.union_all([p for p in own if p.area > SPECK]) for status, own in parts.items()}


def former_lines(plan: JudgedPlan, level: int) -> Any:
    """Where the plan before it had partitions, and it has none."""
    geometry = plan.geometry
    earlier = RoomGeometry(geometry.envelope, plan.before or plan.draft, geometry.partition, geometry.passage)
    return shapely.multilinestrings(
        np.reshape(uncovered(earlier.lines_on(level), geometry.lines_on(level)), (-1, 2, 2))
    )


def stair_walls(plan: JudgedPlan, level: int, stair: Any) -> Any:
    """Between a stair and the closed rooms beside it. They stand within the stair's outline."""
    closed = [plan.draft.shapes[room] for room in rooms_on(plan, level) if not plan.geometry.circulates(room)]
    return stair.intersection(grown(shapely.union_all(closed), plan.geometry.partition)) if closed else None


def french_leaves(window: Opening) -> tuple[list[Any], list[Any]]:
    """Its leaves, ajar, and their arcs. A bay too wide for two leaves slides."""
    (start, end), inward, width = np.asarray(window.line.coords)[[0, -1]], -np.array(window.outward), window.line.length
    if width > 2 * WIDEST_LEAF:
        panels = ((0, 0.55, -0.02), (0.45, 1, -0.08))
        return [
            shapely.LineString(start + np.outer([a, b], end - start) + aside * inward) for a, b, aside in panels
        ], []
    hinges = [(start, end)] if width <= WIDEST_LEAF else [(start, (start + end) / 2), (end, (start + end) / 2)]
    turn = np.linspace(0, AJAR, 5)[:, None]
    arcs = [
        hinge + (latch - hinge) * np.cos(turn) + math.dist(hinge, latch) * inward * np.sin(turn)
        for hinge, latch in hinges
    ]
    return [shapely.LineString([h, arc[-1]]) for (h, _), arc in zip(hinges, arcs, strict=True)], [
        *shapely.linestrings(arcs)
    ]


def hatching(shape: Any, angle: float, spacing: float) -> Iterator[Any]:
    along, reach = np.array([math.cos(angle), math.sin(angle)]), shape.length / 2
    offsets = np.arange(-reach, reach, spacing)[:, None] * along[::-1] * (-1, 1)
    middles = np.array(shape.centroid.coords[0]) + offsets
    lines = shapely.linestrings(np.stack([middles - reach * along, middles + reach * along], 1))
    parts = shapely.get_parts(shapely.intersection(shape, lines))
    yield from parts[shapely.length(parts) > 0]
