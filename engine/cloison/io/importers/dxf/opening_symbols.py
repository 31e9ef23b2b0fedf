"""Makes doors and windows of their symbols, and of the gaps in the walls that they stand in."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point

from cloison.base.geometry import Array, grown, lengths, long_axis, segments, span_axes
from cloison.base.repairs import is_wider
from cloison.base.tolerances import NEARLY, OVERLAP, SLIVER, THICKEST_WALL, THINNEST_PART
from cloison.io.importers.dxf import linework
from cloison.io.importers.dxf.jambs import Gap
from cloison.io.importers.source_building import Aperture, SourceBuilding, SourcePart
from cloison.io.importers.spatial_index import SpatialIndex, united
from cloison.io.importers.walled_rooms import enclosed

NARROWEST_DOOR, NARROWEST_WINDOW, WIDEST_BARE_DOORWAY = 0.45, 0.25, 1.3
FRAME = 0.35
"""How far a leaf's ends may be from the wall's."""
Swing = tuple[Array, Array, Array]


class SymbolReader:
    """Adds doors and windows to a building from their symbols, and closes its masonry with them."""

    def __init__(self, building: SourceBuilding, edges: Sequence[Any], gaps: Sequence[Gap]) -> None:
        """`edges` are the rooms' outlines, or else the walls' faces."""
        self.building, self.edges = building, SpatialIndex(SourcePart(0, edge) for edge in edges)
        self.walls = SpatialIndex(building.masonry)
        self.gaps, self._gap_tree = gaps, shapely.STRtree([gap.body for gap in gaps])
        self._filled: dict[Gap, list[Aperture]] = {}

    def read(self, role: str, lines: Sequence[Array]) -> None:
        """Adds the doors or windows that some lines show: those of one symbol, or of several that touch."""
        swings = [s for line in lines if (s := linework.swing_of(line)) and 0.35 < math.dist(s[0], s[1]) < 2.5]
        straight = [line for line in lines if not linework.swing_of(line)]
        if role == "windows" or not swings:
            self._read_swingless_runs(role, straight or lines)
            return
        drawn = segments([LineString(line) for line in lines])
        drawn = drawn[lengths(drawn) > 0.3]
        doors = list(_paired([self._shut(swing, drawn) for swing in swings]))
        for span, swing in doors:
            front = role == "front_doors"
            self._add(Aperture(0, span, front=front, outer=front, swing=swing), self._gap_along(span), None)
        if role == "openings":
            taken = shapely.union_all([grown(span, 1.1 * span.length).buffer(0.12) for span, _ in doors])
            rest = [line for line in straight if not taken.contains(LineString(line))]
            for group in linework.clusters(rest, NEARLY) if rest else ():
                self._read_swingless_runs(role, group)

    def _read_swingless_runs(self, role: str, lines: Sequence[Array]) -> None:
        """Adds the apertures of a symbol with no arc. Windows that turn a corner or a bay are taken side by side."""
        runs = list(filter(self._is_frame, _straight_runs(segments([LineString(line) for line in lines]))))
        bent = is_wider(shapely.multipoints(np.concatenate(lines)).convex_hull, FRAME)
        for part in [list(run) for run in runs] if bent and runs and role in ("windows", "openings") else [lines]:
            self._read_swingless(role, part)

    def _is_frame(self, run: Array) -> bool:
        """Whether some parallel edges may be a window: they have a thickness, or they lie along a wall."""
        thick = is_wider(shapely.multipoints(points := run.reshape(-1, 2)).convex_hull, SLIVER)
        return thick or self._distance_from_walls(long_axis(points), (0.2, 0.5, 0.8)) < FRAME

    def finish(self) -> None:
        """Adds the gaps that have no symbol: one in an outer wall may be a window, and a narrow one is a doorway."""
        bare = []
        for gap in self.gaps:
            if gap not in self._filled and gap.between_jambs and gap.span.length > 0.55:
                filled = (other for other in self._gaps_near(gap.body) if other in self._filled)
                crossed = any(gap.body.intersection(other.body).area > OVERLAP for other in filled)
                if not crossed and not self.walls.at(0, LineString(gap.points_beside(0.55))):
                    bare.append(gap)
        shut = shapely.union_all([united(self.building.masonry), *(gap.body for gap in bare)]) if bare else None
        floors = SpatialIndex(SourcePart(0, floor) for floor in enclosed(shut, NEARLY)) if shut else None
        for gap in bare:
            outer = floors and sum(bool(floors.at(0, point)) for point in shapely.points(gap.points_beside(0.3))) == 1
            if outer or gap.span.length < WIDEST_BARE_DOORWAY:
                self._add(Aperture(0, gap.span, kind="either" if outer else "opening"), gap, None)

    def _gaps_near(self, shape: Any) -> list[Gap]:
        return [self.gaps[i] for i in sorted(self._gap_tree.query(shape, "dwithin", 0.1).tolist())]

    def _add(self, aperture: Aperture, gap: Gap | None, body: Any, window: bool = False) -> None:
        """Adds a door or a window to the building, and closes the masonry across it."""
        (self.building.windows if window else self.building.doors).append(aperture)
        if gap:
            self.building.masonry += [SourcePart(0, gap.body)] * (gap not in self._filled)
            self._filled.setdefault(gap, []).append(aperture)
        elif walls := self.walls.near(aperture, FRAME):
            ends = shapely.shortest_line(shapely.points(aperture.shape.coords), united(walls))
            closers = [body or aperture.shape, *(tie for tie in ends if 0 < tie.length < FRAME)]
            self.building.masonry += [SourcePart(0, closer, certain=False) for closer in closers]

    def _gap_along(self, span: LineString) -> Gap | None:
        """The gap that a span lies in, or on the face of. In a wall drawn whole, a duct beside it is no jamb."""
        whole = bool(self.walls.at(0, span.centroid.buffer(0.08)))
        fitting = [
            (round(span.intersection(gap.body.buffer(0.1)).length / span.length, 1), gap.between_jambs, gap)
            for gap in self._gaps_near(span)
            if abs(span_axes(span)[1] @ span_axes(gap.span)[1]) > 0.9
            and (gap.between_jambs or (not whole and gap.span.length < span.length + 2 * FRAME))
        ]
        best = max(fitting, key=lambda found: found[:2], default=None)
        return best[2] if best and best[0] >= 0.5 else None

    def _read_swingless(self, role: str, lines: Sequence[Array]) -> None:
        """Adds the aperture of a symbol with no arc: a window, a sliding door, or a door that is a rectangle."""
        points = np.concatenate(lines)
        span, body = long_axis(points), shapely.oriented_envelope(shapely.multipoints(points - points[0]))
        body = shapely.transform(body, lambda corners: corners + points[0])
        if span.length < (NARROWEST_WINDOW if role == "windows" else NARROWEST_DOOR):
            return
        gap = self._gap_along(span)
        if gap is None and role != "windows" and is_wider(body, THICKEST_WALL + 0.2):
            # A leaf that is drawn open, with a straight line for its swing, or a bifold.
            spans = [LineString(edge) for edge in segments(body) if self._gap_along(LineString(edge))]
            span = min(spans or map(LineString, segments(body)), key=self._distance_from_walls)
            gap, body = self._gap_along(span), None
        others = self._filled.get(gap, ()) if gap and role != "windows" else ()
        if any(other.shape.distance(span.centroid) < 0.2 for other in others):
            return
        # A sliding leaf is drawn half open.
        whole = gap and (role != "windows" or abs(gap.span.length - span.length) < FRAME) and gap not in self._filled
        span = gap.span if gap and whole and gap.span.length < 2 * span.length + FRAME else span
        front, kind = role == "front_doors", "either" if role == "openings" else "door"
        self._add(Aperture(0, span, front=front, outer=front, kind=kind), gap, body, role == "windows")  # type: ignore[arg-type]

    def _distance_from_walls(self, span: LineString, shares: Sequence[float] = (0.5, 1.0)) -> float:
        near = [part.shape for part in self.edges.at(0, span, 1.0)]
        points = shapely.line_interpolate_point(span, shares, normalized=True)
        return float(shapely.distance(shapely.geometrycollections(near), points).mean()) if near else 1.0

    def _shut(self, swing: Swing, drawn: Array) -> tuple[LineString, tuple[Point, Point]]:
        """Where a door stands when shut: from its arc's centre, along the wall and not along its leaf."""
        hinge, *ends = swing

        def cost_of_shutting_at(index: int) -> float:
            """Rates how unlikely it is that the door, when shut, runs from its hinge to this end of its arc."""
            span = LineString([hinge, ends[index]])
            _, along, across = span_axes(span)
            behind = across * -np.sign((ends[1 - index] - hinge) @ across)
            run, depth = (drawn - hinge) @ along, (drawn - hinge) @ behind
            long = np.ptp(run.clip(0, span.length), axis=1) > 0.7 * span.length
            beside = (np.ptp(depth, axis=1) < THINNEST_PART) & long
            leaf, frame = (abs(depth[beside, 0]) < 0.06).any(), (abs(depth[beside, 0] - 0.37) < 0.3).any()
            gap = self._gap_along(span)
            fills = 0 if not gap else 0.6 if gap.between_jambs and gap.span.length < span.length + FRAME else 0.15
            astray = self._distance_from_walls(span, [1.0]) + 0.2 * self._distance_from_walls(span, [0.5])
            return astray + 0.7 * leaf - 0.3 * frame - fills

        shut = min((0, 1), key=cost_of_shutting_at)
        return LineString([hinge, ends[shut]]), (Point(hinge), Point((ends[0] + ends[1]) / 2))


def _straight_runs(edges: Array) -> Iterator[Array]:
    """Yields groups of parallel edges: the longest that is left, with those beside it, again and again."""
    while len(edges) and (longest := lengths(edges).max()) > 1.5 * NARROWEST_WINDOW:
        middle, along, across = span_axes(LineString(edges[lengths(edges).argmax()]))
        run, aside = (edges - middle) @ along, (edges - middle) @ across
        beside = (abs(aside).max(1) < THICKEST_WALL - 0.1) & (abs(run).min(1) < longest / 2 + 0.03)
        parallel = beside & (np.ptp(aside, axis=1) < 0.02 * np.ptp(run, axis=1))
        long = parallel & (np.ptp(run, axis=1) > longest / 2)
        yield edges[long]
        within = (aside.min(1) > aside[long].min() - 0.1) & (aside.max(1) < aside[long].max() + 0.1)
        edges = edges[~(long | (beside & within))]


def _paired(leaves: list[tuple[LineString, Any]]) -> Iterator[tuple[LineString, Any]]:
    """Yields a span and a swing for each door. Two leaves that meet are one, as is a leaf that swings both ways."""
    while leaves:
        (span, swing), *leaves = leaves
        leaves = [leaf for leaf in leaves if leaf[0].hausdorff_distance(span) > 0.15]
        meeting = [leaf for leaf in leaves if math.dist(leaf[0].coords[1], span.coords[1]) < 0.15]
        if other := next((leaf for leaf in meeting if span_axes(leaf[0])[1] @ span_axes(span)[1] < -0.9), None):
            leaves.remove(other)
            span, swing = LineString([span.coords[0], other[0].coords[0]]), None
        yield span, swing
