"""The layout that a dwelling has today, with its doors, and its rooms grown to the centre line of their partitions."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import (
    Array,
    directions,
    grown,
    largest,
    left_of,
    lengths,
    polygons,
    rings_of,
    segments,
    shared_edges,
    span_axes,
)
from cloison.base.repairs import closed, opened, sound, welded, without_jogs
from cloison.base.tolerances import ABUTTING, NOISE, SAME_EDGE, SAME_WALL, THICKEST_PARTITION, TOUCH, WOBBLE
from cloison.io.importers.dwellings.envelopes import STUB
from cloison.io.importers.source_building import SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph


def tiled(rooms: Sequence[Polygon], floor: Any) -> list[Polygon]:
    """Shapes that share out the floor, one for each room."""
    floor = opened(floor, SAME_WALL)
    shapes: list[Any] = []
    for index, room in enumerate(rooms):
        others = [other for n, other in enumerate(rooms) if n != index and other.distance(room) < THICKEST_PARTITION]
        shape = _to_centre_lines(polygons(opened(without_jogs(room), ABUTTING))[0], others)
        shape = shape.intersection(floor).difference(shapely.union_all([*shapes, *others]))
        shapes.append(largest(opened(shape, 2 * WOBBLE), room))
    for gap in polygons(opened(floor.difference(shapely.union_all(shapes)), WOBBLE)) if shapes else ():
        contact = [shape.intersection(gap.buffer(2 * WOBBLE)).area for shape in shapes]
        if max(contact):
            heir = contact.index(max(contact))
            shapes[heir] = polygons(welded([shapes[heir], gap], WOBBLE))[0]
    return [polygons(sound(shapely.simplify(shape, WOBBLE)))[0] for shape in shapes]


def doors_between(
    building: SourceBuilding, shapes: dict[SourceSpace, Polygon], access: SpaceGraph, ids: dict[str, str]
) -> list[dict[str, Any]]:
    """The source's doors and open sides on the rooms' common edges, as a result gives them."""
    found = []
    for door in dict.fromkeys(door for room in shapes for door in access.doors[room]):
        rooms = [room for room in access.sides[door].spaces if room in shapes]
        if len(rooms) < 2:
            continue
        if (span := _span_on_common_edge(door.shape, *(shapes[room] for room in rooms))) is None:
            building.fail(f"{door.id} is on no straight wall between its rooms, so the existing layout lacks it.", door)
        else:
            ends = np.round(span + building.origin, 4).tolist()
            found.append({"rooms": [ids[room.id] for room in rooms], "span": ends, "kind": door.kind})
            if door.swing and door.kind == "door":
                hinge = ends[door.swing[0].distance(shapely.points(span)).argmin()]
                into = rooms[door.swing[1].distance([room.shape for room in rooms]).argmin()]
                found[-1] |= {"hinge": hinge, "swings_into": ids[into.id]}
    for first, second in combinations(shapes, 2):
        pair = [ids[first.id], ids[second.id]]
        if second in access.open_to[first] and not any({*pair} == {*door["rooms"]} for door in found):
            for edge in straight_meetings(first.shape, second.shape, TOUCH):
                if (span := _span_on_common_edge(LineString(edge), shapes[first], shapes[second])) is not None:
                    ends = np.round(span + building.origin, 4).tolist()
                    found.append({"rooms": pair, "span": ends, "kind": "opening"})
    return found


def straight_meetings(first: Polygon, second: Polygon, gap: float) -> Array:
    """The edges along which two rooms meet, each as long as it runs straight."""
    common = shapely.multilinestrings(shared_edges(segments(first), segments(second), gap))
    return segments(shapely.simplify(shapely.line_merge(common), ABUTTING))


def _span_on_common_edge(door: LineString, first: Polygon, second: Polygon) -> Array | None:
    _, along, across = span_axes(door)
    edges = shared_edges(segments(first), segments(second), SAME_EDGE)
    # The two rooms may also meet round a corner beside the door.
    common = shapely.multilinestrings(edges[abs((edges[:, 1] - edges[:, 0]) @ along) > 0.7 * lengths(edges)])
    points = shapely.get_coordinates(common.intersection(grown(door, THICKEST_PARTITION)))
    if len(points) < 2:
        return None
    span = points[np.argsort(points @ along)[[0, -1]]]
    return span if (span[1] - span[0]) @ along > 0.4 and abs((span[1] - span[0]) @ across) < 0.15 else None


def _to_centre_lines(room: Polygon, others: Sequence[Polygon]) -> Any:
    """A room with each edge moved out by half the gap to the room that it faces, and stubs of wall filled."""
    parts = [closed(room, STUB)]
    for ring in rings_of(room):
        if len(edges := segments(ring)) < 3:
            continue
        moves = [_half_gap(edge, others) for edge in edges]
        for edge, move, following in zip(edges, moves, [*moves[1:], moves[0]], strict=True):
            parts.append(shapely.multipoints([*edge, *(edge + move)]).convex_hull)
            if (turn := move[0] * following[1] - move[1] * following[0]) > NOISE:
                mitre = (following @ following * left_of(move) - move @ move * left_of(following)) / turn
                wedge = edge[1] + [(0, 0), move, following, mitre * min(1, THICKEST_PARTITION / np.hypot(*mitre))]
                parts.append(shapely.multipoints(wedge).convex_hull)
    return welded([part for part in parts if part.area], WOBBLE)


def _half_gap(edge: Array, others: Sequence[Polygon]) -> Array:
    """The shift that takes a room's edge halfway to the nearest room that it faces: nil if it faces none."""
    outward, reach, gaps = -left_of(directions(edge)), THICKEST_PARTITION / 2, []
    for other in others:
        faced = shared_edges(edge[None] + outward * reach, segments(other), reach + ABUTTING)
        gaps += [other.distance(LineString(part - outward * reach).centroid) for part in faced[lengths(faced) > 0.1]]
    return outward * min(gaps, default=0.0) / 2
