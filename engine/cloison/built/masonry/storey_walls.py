"""All the walls of a storey as straight lengths, each once, with their joins and the pillars."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import NO_EDGES, Array, grown, lengths, segments, uncovered
from cloison.base.tolerances import SNAP
from cloison.built.masonry.bearing import bearing_walls, is_pillar
from cloison.built.masonry.joins import Join, joined
from cloison.built.masonry.outer import outer_lengths
from cloison.built.masonry.partitions import demolished_walls, flat_walls
from cloison.built.masonry.runs import straight_runs, uncrossed, with_bodies
from cloison.built.masonry.straight_wall import StraightWall
from cloison.built.solids import pieces, without
from cloison.built.storey import BuiltStorey


@dataclass(frozen=True)
class Masonry:
    walls: list[StraightWall]
    joins: list[Join]
    pillars: list[Polygon]
    demolished: list[StraightWall]


def masonry_of(storey: BuiltStorey) -> Masonry:
    """Cuts a storey's walls into lengths. A bearing wall between flats, or beside the core, is the wall there."""
    pillars = [shape for shape in storey.bearing if is_pillar(shape)]
    walls = outer_lengths(storey.inside, storey.sizes.outer_wall)
    for shape in sorted((shape for shape in storey.bearing if shape not in pillars), key=lambda shape: -shape.area):
        walls += bearing_walls(shape, walls)
    standing = [wall.body for wall in walls]
    if thickness := storey.party_wall:
        common = [StraightWall("common", axis, 0.0, thickness) for axis in straight_runs(list(storey.core.faces))]
        axes = uncrossed(straight_runs(_party_lines(storey)))
        walls += _filling(common, without(storey.walls["common"], standing))
        party = [StraightWall("party", axis, -thickness / 2, thickness) for axis in axes]
        walls += _filling(party, without(storey.walls["party"], standing))
    for flat in storey.flats:
        walls += flat_walls(flat, standing)
    return Masonry(*joined(walls), pillars, [wall for flat in storey.flats for wall in demolished_walls(flat)])


def _party_lines(storey: BuiltStorey) -> list[Array]:
    """The centre lines of the party walls, each once."""
    found: list[Array] = []
    for flat in storey.flats:
        parts = shapely.get_parts(grown(flat.outline, storey.party_wall / 2).boundary & storey.walls["party"])
        for edges in (segments(part) for part in parts if part.length):
            new = uncovered(edges, np.array(found) if found else NO_EDGES)
            found += [edge for edge in new if lengths(edge[None])[0] > SNAP]
    return found


def _filling(planned: list[StraightWall], shape: Any) -> list[StraightWall]:
    """Fills a shape with the planned walls. Where it is thicker than they are, the rest makes walls of its own."""
    if not planned or shape.is_empty:
        return []
    walls = [_no_longer_than_its_body(wall) for wall in with_bodies(planned, shape, shape)]
    for rest in pieces(without(shape, [wall.body for wall in walls])):
        if not grown(rest, -SNAP / 2).is_empty:
            walls += bearing_walls(rest, [], planned[0].role)
    return walls


def _no_longer_than_its_body(wall: StraightWall) -> StraightWall:
    """The wall with its axis cut to its body, since a bearing wall may have taken much of its line."""
    start, _, end, _ = wall.frame.shape_inward(wall.body).bounds
    if max(start, wall.length - end) <= wall.thickness:
        return wall
    return replace(wall, axis=wall.frame.outward([(start, 0), (end, 0)]))
