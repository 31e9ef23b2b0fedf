"""The layout that a dwelling has today, with its rooms grown to the centre line of their partitions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.importing.building import THICKEST_PARTITION, without_jogs
from cloison.importing.envelopes import STUB
from cloison.model.geometry import fused, grown, lengths, polygons, segments, shared_edges

CRUMB = 0.003


def tiled(rooms: Sequence[Polygon], floor: Any) -> list[Polygon]:
    """Shapes that share out the floor, one for each room."""
    floor = grown(grown(floor, -0.02), 0.02)
    shapes: list[Any] = []
    for index, room in enumerate(rooms):
        others = [
            other for number, other in enumerate(rooms) if number != index and other.distance(room) < THICKEST_PARTITION
        ]
        shape = (
            _to_centre_lines(without_jogs(room), others)
            .intersection(floor)
            .difference(shapely.union_all([*shapes, *others]))
        )
        shapes.append(next(iter(polygons(grown(grown(shape, -CRUMB), CRUMB))), room))
    for gap in (
        polygons(grown(grown(floor.difference(shapely.union_all(shapes)), -CRUMB / 2), CRUMB / 2)) if shapes else ()
    ):
        contact = [shape.intersection(gap.buffer(2 * CRUMB)).area for shape in shapes]
        if max(contact):
            heir = contact.index(max(contact))
            shapes[heir] = polygons(fused([shapes[heir], gap], CRUMB))[0]
    return [shapely.simplify(shape, CRUMB) for shape in shapes]


def _to_centre_lines(room: Polygon, others: Sequence[Polygon]) -> Any:
    """Each edge moves out by half the gap to the room that it faces. The stub of a partition is floor too."""
    parts = [grown(grown(room, STUB / 2), -STUB / 2)]
    for ring in shapely.get_rings(shapely.orient_polygons(room)):
        edges, moves = segments(ring), []
        for edge, length in zip(edges, lengths(edges), strict=True):
            outward = (edge[1] - edge[0])[::-1] * (1, -1) / length
            faced = [
                (part, other)
                for other in others
                for part in shared_edges(
                    edge[None] + outward * THICKEST_PARTITION / 2, segments(other), THICKEST_PARTITION / 2 + 0.01
                )
            ]
            gaps = [
                other.distance(LineString(part - outward * THICKEST_PARTITION / 2).centroid)
                for part, other in faced
                if np.hypot(*(part[1] - part[0])) > 0.1
            ]
            moves.append(outward * min(gaps, default=0.0) / 2)
        for edge, move, following in zip(edges, moves, [*moves[1:], moves[0]], strict=True):
            parts.append(shapely.multipoints([*edge, *(edge + move)]).convex_hull)
            if (turn := move[0] * following[1] - move[1] * following[0]) > 1e-9:
                mitre = (
                    np.array(
                        [
                            move @ move * following[1] - following @ following * move[1],
                            following @ following * move[0] - move @ move * following[0],
                        ]
                    )
                    / turn
                )
                parts.append(
                    shapely.multipoints(
                        edge[1] + [(0, 0), move, following, mitre * min(1, 0.4 / np.hypot(*mitre))]
                    ).convex_hull
                )
    return fused([part for part in parts if part.area], CRUMB)
