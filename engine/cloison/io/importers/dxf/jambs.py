"""Finds the openings in walls that are drawn as lines: where both faces stop, and a wall goes on further ahead."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import Array, directions, grown, left_of, lengths, segments, span_axes
from cloison.base.tolerances import ABUTTING, JAMBS_IN_LINE, SAME_WAY, THICKEST_WALL, THINNEST_PART, WALL_FACES

THINNEST_WALL, NARROWEST, WIDEST = 0.04, 0.35, 6.5


@dataclass(frozen=True, eq=False)
class Gap:
    """An opening in a wall that is drawn as lines: its middle line, and the area that it leaves out."""

    span: LineString
    body: Polygon
    between_jambs: bool
    """False if it runs from a wall's end to the face of another."""

    @property
    def thickness(self) -> float:
        return float(self.body.area / self.span.length)

    def points_beside(self, distance: float) -> Array:
        """The point on each side of its middle that is so far from the wall's face."""
        middle, _, across = span_axes(self.span)
        return middle + np.outer([-1, 1], across) * (self.thickness / 2 + distance)


def gaps_in(faces: Sequence[Array]) -> list[Gap]:
    """Finds the openings in walls, from the lines of their faces."""
    edges = segments([LineString(face) for face in faces])
    if not len(edges := edges[lengths(edges) > 0.015]):
        return []
    tree = shapely.STRtree(shapely.linestrings(edges))
    rays = np.concatenate([edges, edges[:, ::-1]])
    ends, ways = rays[:, 1], directions(rays)
    going_on = tree.query(shapely.points(ends + 0.2 * ways), "dwithin", 0.012)[0]
    ends, ways = np.delete(ends, going_on, axis=0), np.delete(ways, going_on, axis=0)
    first, second = shapely.STRtree(shapely.points(ends)).query(shapely.points(ends), "dwithin", THICKEST_WALL)
    offset, left = ends[second] - ends[first], left_of(ways[first])
    thickness = (offset * left).sum(1)
    paired = ((ways[first] * ways[second]).sum(1) > WALL_FACES) & (abs((offset * ways[first]).sum(1)) < JAMBS_IN_LINE)
    jambs = np.flatnonzero(paired & (thickness > THINNEST_WALL))
    return _distinct([gap for i in jambs if (gap := _gap_ahead(ends[first[i]], ways[first[i]], thickness[i], tree))])


def _gap_ahead(corner: Array, way: Array, thickness: float, tree: shapely.STRtree) -> Gap | None:
    """The gap from a wall's end to the next line ahead. As yet, `between_jambs` says whether that end is shut."""
    across = left_of(way) * thickness
    start = corner + across / 2
    strip = grown(LineString(start + np.outer([2 * JAMBS_IN_LINE, WIDEST], way)), thickness / 2 + ABUTTING)
    met = shapely.get_coordinates(shapely.intersection(tree.geometries[tree.query(strip)], strip))
    if not NARROWEST < (width := ((met - start) @ way).min(initial=np.inf)) < WIDEST:
        return None
    span, end = LineString([start, start + way * width]), shapely.points(corner + np.outer([0.3, 0.5, 0.7], across))
    shut = len(set(tree.query(end, "dwithin", min(THINNEST_PART, thickness / 4))[0].tolist())) == len(end)
    return Gap(span, grown(span, thickness / 2), shut)


def _distinct(gaps: Sequence[Gap]) -> list[Gap]:
    """One gap for each opening, which is seen from both jambs and each leaf of its wall. The thickest is kept."""
    ordered = sorted(gaps, key=lambda gap: (not gap.between_jambs, -round(gap.thickness, 2), gap.span.length))
    tree, seen, kept = shapely.STRtree([gap.body for gap in ordered]), set[int](), []
    for index, gap in enumerate(ordered):
        if index not in seen:
            way = np.subtract(*gap.span.coords) / gap.span.length
            turns = {
                i: way @ np.subtract(*ordered[i].span.coords) / ordered[i].span.length
                for i in tree.query(gap.body).tolist()
                if ordered[i].body.intersection(gap.body).area > 0.6 * ordered[i].body.area
            }
            facing = any(turn < -SAME_WAY and ordered[i].body.area > gap.body.area / 4 for i, turn in turns.items())
            if facing or gap.between_jambs:
                seen |= turns.keys()
                kept.append(Gap(gap.span, gap.body, facing))
    return kept
