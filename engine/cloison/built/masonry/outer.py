"""The enclosing walls: one on each edge of the outline, with its axis on the inner face and mitred corners."""

from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, polygons, segments
from cloison.base.tolerances import HAIR
from cloison.built.masonry.straight_wall import StraightWall, embodied, mitre, side_of
from cloison.built.solids import common, without


def outer_lengths(inside: Any, thickness: float) -> list[StraightWall]:
    """The straight walls round a floor."""
    walls, claims = [], []
    # Clockwise, so that the outside is on each wall's left, where BIM programs expect it.
    for ring in shapely.get_rings(shapely.orient_polygons(polygons(inside), exterior_cw=True)):
        own = [StraightWall("outer", edge, 0.0, thickness) for edge in segments(ring)]
        for before, wall, after in zip([own[-1], *own[:-1]], own, [*own[1:], own[0]], strict=True):
            claim = wall.band() & mitre(wall, 0, before, 1) & mitre(wall, 1, after, 0)
            claims.append(_parts_on_axis(wall, without(claim, [inside])))
        walls += own
    found: list[StraightWall] = []
    for wall, claim in zip(walls, claims, strict=True):
        # In a recess narrower than two walls, each keeps what is nearer to its own face.
        rivals = [i for i in np.flatnonzero(shapely.intersects(claim, claims)) if walls[i] is not wall]
        lost = [common(claims[i], _half_plane_nearer_to(walls[i], wall)) for i in rivals]
        found += embodied(wall, _parts_on_axis(wall, without(claim, [*lost, *(other.body for other in found)])))
    return found


def _parts_on_axis(wall: StraightWall, shape: Any) -> Any:
    """The parts of a shape that touch a wall's axis. A thick wall must not come out beyond a thin wing."""
    axis = shapely.LineString(wall.axis)
    return shapely.MultiPolygon([part for part in polygons(shape) if part.distance(axis) < HAIR])


def _half_plane_nearer_to(wall: StraightWall, other: StraightWall) -> Any:
    """Where a wall's inner face is nearer than another's."""
    towards: Array = other.frame.axes[1] - wall.frame.axes[1]
    if (size := towards @ towards) < HAIR**2:
        return shapely.Polygon()
    lead = other.frame.inward(wall.axis[0])[1]
    return side_of(wall.axis[0] - towards * lead / size, towards)
