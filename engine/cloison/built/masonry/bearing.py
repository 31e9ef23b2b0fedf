"""Tells pillars from bearing walls, and parts a wall of any outline into straight lengths."""

import math
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import Array, frame_along, fused, grown, lengths, segments
from cloison.base.tolerances import CORNER, FLUSH, HAIR, MEET, SNAP
from cloison.built.masonry.straight_wall import StraightWall, embodied, side_of
from cloison.built.solids import common, pieces, without
from cloison.built.storey import Role

SLENDER = 4
"""A wall is at least this many times as long as it is thick, as in Eurocode 2."""


def is_pillar(shape: Polygon) -> bool:
    """Whether a bearing solid is too stocky to be a wall."""
    thickness = 2 * shapely.maximum_inscribed_circle(shape, FLUSH).length
    return bool(lengths(segments(shapely.oriented_envelope(shape))).max() < SLENDER * thickness - SNAP)


def bearing_walls(shape: Polygon, standing: list[StraightWall], role: Role = "bearing") -> list[StraightWall]:
    """Cuts a solid into straight walls. Its longest face gives the first, and so on with what is left."""
    found, left = [], pieces(without(shape, [wall.body for wall in standing]))
    while left:
        piece = left.pop()
        edges = segments(piece)
        face = edges[np.argmax(np.round(lengths(edges), 4))]
        body = _behind(face, piece, edges)
        rest = pieces(without(piece, [body]))
        slivers = [part for part in rest if grown(part, -SNAP).is_empty]
        left += [part for part in rest if part not in slivers]
        body = fused([body, *slivers], HAIR)
        start, low, end, high = (frame := frame_along(face)).shape_inward(body).bounds
        thickness, axis = round(high - low, 3), frame.outward([(start, (low + high) / 2), (end, (low + high) / 2)])
        found += embodied(StraightWall(role, axis, -thickness / 2, thickness), body)
    return found


def _behind(face: Array, piece: Polygon, edges: Array) -> Any:
    """The straight length of wall that has this face."""
    frame, reach = frame_along(face), piece.length
    own = frame.shape_inward(piece)
    depths = [
        min(shapely.get_parts(own & shapely.LineString([(x, -HAIR), (x, reach)])), key=lambda cut: cut.bounds[1]).length
        for x in np.linspace(0, math.dist(*face), 17)[1::2]
    ]
    # Depths that are much greater than most run into a branch.
    depth = max(depth for depth in depths if depth <= 1.5 * np.median(depths))
    band = frame.shape_outward(shapely.box(-reach, -HAIR, reach, max(depth, SNAP)))
    for end, sign in ((0, 1), (1, -1)):
        # A curve is mitred, or each length would take a long wedge of the next.
        neighbour = edges[np.argmin(np.hypot(*(edges[:, 1 - end] - face[end]).T))]
        if (onward := frame_along(neighbour).axes[0]) @ frame.axes[0] > math.cos(CORNER):
            band &= side_of(face[end], sign * (onward + frame.axes[0]))
    middle = shapely.Point(face.mean(0))
    return next((part for part in pieces(common(piece, band)) if part.distance(middle) < MEET), piece)
