"""From shapes that meet on the centre lines of party walls to outlines between the walls' faces."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from shapely import Polygon
from shapely.ops import split

from cloison.base import geometry
from cloison.base.geometry import NO_EDGES, Array, fused, grown, lengths, polygons, segments, shared_edges, union
from cloison.base.tolerances import FLUSH, SLIVER, SNAP, TOUCH

CUTS = 2
"""A duct or a bearing wall is parted this many times at most."""


def with_solids(shell: Any, floors: Sequence[Any]) -> list[Any]:
    """The floors, with the ducts and walls of the shell shared out among them. Party walls run straight through."""
    lines, found = centre_lines(floors), [[floor] for floor in floors]
    rest = shell.difference(shapely.union_all(floors))
    for solid in polygons(geometry.there_and_back(rest, -TOUCH / 2)):
        near = {n: grown(floor, SNAP) for n, floor in enumerate(floors) if floor.distance(solid) < SNAP}
        meeting = lines[shapely.dwithin(shapely.linestrings(lines), solid, SNAP)] if len(lines) else lines
        for part, owner in _shared_out(solid, near, [*meeting, *_middle_lines(solid)], CUTS)[1] if near else ():
            found[owner].append(part)
    return [fused(parts, SNAP / 2) for parts in found]


def _middle_lines(solid: Polygon) -> list[Array]:
    corners = shapely.get_coordinates(shapely.oriented_envelope(solid))[:4]
    middles = (corners + np.roll(corners, 1, axis=0)) / 2
    return [middles[::2], middles[1::2]]


def _shared_out(solid: Any, near: dict[int, Any], lines: list[Array], cuts: int) -> tuple[float, list[tuple[Any, int]]]:
    """Cuts a solid up among the floors near it. Returns the party wall that this makes, and the parts with owners."""
    contact = {n: solid.boundary.intersection(floor).length for n, floor in near.items()}
    owner = max(contact, key=contact.__getitem__)
    best = sum(contact.values()) - contact[owner], [(solid, owner)]
    for start, end in lines if cuts and best[0] > SLIVER else ():
        reach = (end - start) * (solid.length / np.hypot(*(end - start)) + 1)
        if len(halves := polygons(split(solid, shapely.LineString([start - reach, end + reach])))) > 1:
            shares = [_shared_out(half, near, lines, cuts - 1) for half in halves]
            parts = [part for _, own in shares for part in own]
            parted = ((a, b) for (a, first), (b, second) in combinations(parts, 2) if first != second)
            walls = (lengths(shared_edges(segments(a), segments(b), FLUSH)).sum() for a, b in parted)
            touched = (p.boundary.intersection(f).length for p, own in parts for n, f in near.items() if n != own)
            # Of two walls that are as long, the one through the middle takes no floor.
            if (length := sum(walls) + sum(touched) - 6 * SNAP) < best[0] - FLUSH and len({n for _, n in parts}) > 1:
                best = length, parts
    return best


def centre_lines(shapes: Sequence[Any]) -> Array:
    """The lines where some shapes meet, each straight wall once."""
    near = ((a, b) for a, b in combinations(shapes, 2) if a.distance(b) < TOUCH)
    edges = np.concatenate([NO_EDGES, *(shared_edges(segments(a), segments(b), TOUCH / 2) for a, b in near)])
    if not len(edges):
        return NO_EDGES
    return segments(shapely.simplify(shapely.line_merge(shapely.multilinestrings(edges.round(4))), FLUSH))


def between_walls(shell: Any, regions: Sequence[Any], wall: float) -> list[Polygon]:
    """What each region has of the shell, half a wall from the others. The shell's own edge is kept exactly."""
    widened, found = grown(regions, wall / 2), list[Polygon]()
    for number, region in enumerate(regions):
        own = shell.intersection(grown(region, wall)).difference(shapely.union_all(np.delete(widened, number)))
        # Where regions nearly meet at a corner, half a wall from each is not enough.
        close = [other for other in found if own.distance(other) < wall - SNAP / 4]
        own = own.difference(union(grown(close, wall - FLUSH)))
        own = grown(grown(own, -SLIVER / 2), SLIVER / 2 + FLUSH / 10).intersection(own)
        heart = max(polygons(own), key=lambda part: part.intersection(region).area, default=Polygon())
        found.append(shapely.simplify(heart, FLUSH))
    return found
