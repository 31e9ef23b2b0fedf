"""Takes the noise out of a drawn floor: walls out of line, slivers and pinches. It serves `envelope_cleanup`."""

from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import NO_EDGES, Array, grown, lengths, polygons, segments, there_and_back, uncovered
from cloison.base.repairs import solid
from cloison.base.tolerances import EXACT, KINK, PRECISION, SLIVER, SNAP, WOBBLE


def indoors(line: LineString, floor: Any) -> Any:
    """The parts of a line with floor on both sides: not those that run through a solid, or along its face."""
    parts = shapely.get_parts(line.intersection(floor))
    edges = np.concatenate([NO_EDGES, *(segments(part) for part in parts if part.length)])
    return shapely.multilinestrings(np.reshape(uncovered(edges, segments(floor)), (-1, 2, 2)))


def squared(groups: list[list[Polygon]]) -> list[list[Polygon]]:
    """The same polygons, with the walls that are nearly along an axis, and nearly in line, put exactly so."""
    edges = segments([shape for group in groups for shape in group])
    new_x, new_y = (_common_lines(edges, axis) for axis in (0, 1))

    def snapped_polygon(shape: Polygon) -> Polygon:
        """A polygon's outline with its corners moved to the snapped x and y values."""
        points = [(new_x.get(x, x), new_y.get(y, y)) for x, y in shapely.get_coordinates(shape.exterior)]
        return shapely.simplify(solid(points) or shape, EXACT)

    return [[snapped_polygon(shape) for shape in group] for group in groups]


def _common_lines(edges: Array, axis: int) -> dict[float, float]:
    """Where each coordinate of the walls across one axis goes. Long walls decide, and none moves over `SNAP`."""
    size, ends = lengths(edges), edges[:, :, axis]
    straight = abs(ends[:, 1] - ends[:, 0]) <= np.minimum(1.5 * SNAP, size / 20)
    moves: dict[float, float] = {}
    for first, second in ends[straight][np.argsort(-size[straight], kind="stable")]:
        options = [moves[end] for end in (first, second) if end in moves]
        options = options or [*dict.fromkeys(moves.values()), round((first + second) / 2, 5)]
        for line in options:
            if max(abs(first - line), abs(second - line)) <= SNAP:
                moves.setdefault(first, line)
                moves.setdefault(second, line)
                break
    return moves


def floor_pieces(outline: Polygon, solids: list[Polygon]) -> list[Polygon]:
    """The pieces of floor that solids leave of an outline, without slivers, largest first."""
    floor = outline.difference(shapely.union_all(solids))
    opened = there_and_back(floor, -SLIVER / 2)
    opened = shapely.set_precision(opened.intersection(grown(floor, KINK)), PRECISION)
    pieces = [shapely.set_precision(shapely.simplify(piece, WOBBLE), 0) for piece in polygons(opened)]
    return [part for piece in pieces for part in polygons(_unpinched(piece))]


def _unpinched(piece: Polygon) -> Any:
    """The piece with solids that meet at a point joined there, so that no two of its edges touch."""
    rings = shapely.get_rings(piece)
    first, second = shapely.STRtree(rings).query(rings, "intersects")
    spots = shapely.get_coordinates(shapely.intersection(rings[first[first < second]], rings[second[first < second]]))
    if not len(spots):
        return piece
    return piece.difference(shapely.union_all(shapely.box(*(spots - SNAP / 4).T, *(spots + SNAP / 4).T)))
