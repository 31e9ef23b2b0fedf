"""The walls of a divided storey, each once."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, grown, lengths, segments, shared_edges, uncovered
from cloison.base.tolerances import SNAP
from cloison.built.masonry import Masonry, pillars, structure
from cloison.built.masonry.bearing import bearing_walls
from cloison.built.masonry.joins import joined
from cloison.built.masonry.partitions import inner_walls
from cloison.built.masonry.runs import built, straight_runs, uncrossed
from cloison.built.masonry.straight_wall import Wall, common, pieces, without
from cloison.built.placed_flat import PlacedFlat
from cloison.built.plate import Plate


def plate_masonry(plate: Plate) -> Masonry:
    """Where a bearing wall stands between flats, or beside the common parts, it is the wall."""
    walls = structure(plate.storey, plate.inside)
    standing = [wall.body for wall in walls]
    edges = shared_edges(segments(plate.walled_off), segments(plate.shell))
    beside_common = [Wall("common", axis, 0.0, plate.wall) for axis in straight_runs(list(edges))]
    walls += _filling(beside_common, without(plate.common_walls, standing))
    between = [
        Wall("party", axis, -plate.wall / 2, plate.wall) for axis in uncrossed(straight_runs(_centre_lines(plate)))
    ]
    walls += _filling(between, without(plate.party_walls, standing))
    for flat in plate.flats:
        walls += _partitions(flat, standing)
    return Masonry(*joined(walls), pillars(plate.storey), [])


def _centre_lines(plate: Plate) -> list[Array]:
    found: list[Array] = []
    for flat in plate.flats:
        parts = shapely.get_parts(grown(flat.outline, plate.wall / 2).boundary & plate.party_walls)
        for edges in (segments(part) for part in parts if part.length):
            new = uncovered(edges, np.array(found) if found else NO_EDGES)
            found += [edge for edge in new if lengths(edge[None])[0] > SNAP]
    return found


def _filling(planned: list[Wall], shape: Any) -> list[Wall]:
    """The walls fill the shape. What they leave of it, where it is thicker than they are, makes walls of its own."""
    if not planned or shape.is_empty:
        return []
    walls = [_no_longer_than_its_body(wall) for wall in built(planned, shape, shape)]
    for rest in pieces(without(shape, [wall.body for wall in walls])):
        if not grown(rest, -SNAP / 2).is_empty:
            walls += bearing_walls(rest, [], planned[0].role)
    return walls


def _no_longer_than_its_body(wall: Wall) -> Wall:
    """A bearing wall may have taken much of its line."""
    start, _, end, _ = wall.frame.shape_inward(wall.body).bounds
    if max(start, wall.length - end) <= wall.thickness:
        return wall
    return replace(wall, axis=wall.frame.outward([(start, 0), (end, 0)]))


def _partitions(flat: PlacedFlat, standing: list[Any]) -> list[Wall]:
    inside = common(flat.own.outline, flat.frame.shape_inward(without(flat.outline, standing)))
    return [
        replace(wall, axis=flat.frame.outward(wall.axis), body=flat.frame.shape_outward(wall.body))
        for wall in inner_walls(flat.judged, flat.own, inside)
    ]
