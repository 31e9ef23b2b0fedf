"""One floor's mesh while actions work on it, with what they may ask about it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import QUARTER, XY, Frame, polygons, span_of
from cloison.base.tolerances import ON_EDGE, PARALLEL, TOUCH
from cloison.model.envelope import STRUCTURES, Storey
from cloison.search.grid.halfedge import Face, HalfEdge, Mesh, twin
from cloison.search.grid.mesh_edits import Chord, CutLine, cut

_SPANS = ("window", "french_window", "entrance_door", "stair")


class FloorMesh:
    """The mesh of one floor, with the zone of each face and what each outer edge lies on."""

    def __init__(self, storey: Storey, sides: Sequence[str] = ()) -> None:
        self.storey, self.mesh, self._spans = storey, Mesh(), (*_SPANS, *sides)
        self.places: dict[str, list[Any]] = {
            **{kind: storey.structures(kind) for kind in (*STRUCTURES, *sides)},
            "outline": [storey.outline.exterior],
            "void": list(storey.voids),
            "stairwell": list(storey.stairs),
        }
        self.directions: list[float] = []
        """Of each zone."""
        self.zone: dict[Face, int] = {}
        self.lines: dict[tuple[int, int], list[float]] = {}
        """Where cuts go right through a zone, by zone and axis."""
        self.extents: tuple[dict[Face, tuple[float, float]], ...] = ({}, {})
        """Of some faces, across each axis of their zone."""
        for piece in polygons(shapely.orient_polygons(storey.floor)):
            face = self.mesh.add_polygon([self._ring_points(ring) for ring in shapely.get_rings(piece)])
            self.zone[face] = len(self.directions)
            self.directions.append(storey.orientation)
        self._tags = self._find_tags()
        self._wall_length = {edge: self._straight_run(edge) for edge in self._tags}

    def _ring_points(self, ring: Any) -> list[XY]:
        """A ring's corners, and the points where a structure starts or ends along it."""
        marks = [span_of(line) for kind in self._spans for line in self.places[kind]]
        marks += [shapely.get_coordinates(shape) for shape in (*self.storey.ducts, *self.storey.walls)]
        corners = shapely.get_coordinates(ring)[:-1]
        spots = dict(zip(ring.project(shapely.points(corners)).tolist(), corners.tolist(), strict=True))
        points = shapely.points(np.concatenate(marks)) if marks else np.empty(0, object)
        for position in ring.project(points[ring.distance(points) < ON_EDGE]).tolist():
            if all(abs(position - taken) > TOUCH / 10 for taken in (*spots, ring.length)):
                spots[position] = ring.interpolate(position).coords[0]
        return [(spots[position][0], spots[position][1]) for position in sorted(spots)]

    def _find_tags(self) -> dict[HalfEdge, dict[str, int]]:
        """For each outer edge, the kinds of thing that it lies on, with the number of each."""
        edges = self.mesh.inner_edges()
        middles = shapely.points([np.add(self.mesh.start(edge), self.mesh.end(edge)) / 2 for edge in edges])
        tags = {edge: {"boundary": 0} for edge in edges}
        for kind, shapes in self.places.items():
            reach = ON_EDGE if kind in self._spans else TOUCH
            for which, number in shapely.STRtree(middles).query(np.array(shapes, object), "dwithin", reach).T:
                tags[edges[number]][kind] = int(which)
        return tags

    def _straight_run(self, edge: HalfEdge) -> float:
        """The length of the straight wall that an edge is part of."""
        total, heading = self.mesh.length(edge), self.mesh.heading(edge)
        for step in (self.mesh.next, self.mesh.previous):
            other = step[edge]
            while other != edge and math.cos(self.mesh.heading(other) - heading) > math.cos(PARALLEL):
                total, other = total + self.mesh.length(other), step[other]
        return total

    def tags(self, edge: HalfEdge) -> dict[str, int]:
        """What an edge lies on, with the number of each on this floor."""
        source = self.mesh.source[edge]
        return self._tags.get(source) or self._tags.get(twin(source), {})

    def wall_length(self, edge: HalfEdge) -> float:
        """The length of the outer wall that an edge lies on; for a cut, its own length."""
        source = self.mesh.source[edge]
        return self._wall_length.get(source) or self._wall_length.get(twin(source)) or self.mesh.length(edge)

    def zone_of(self, edge: HalfEdge) -> int:
        """The zone of a half-edge's face, or of the face across the edge if it has none."""
        face = self.mesh.face[edge]
        return self.zone[face if face >= 0 else max(face, self.mesh.face[twin(edge)])]

    def faces(self, zone: int) -> list[Face]:
        return [face for face in self.mesh.rings if self.zone[face] == zone]

    def faces_across(self, zone: int, axis: int, offset: float) -> list[Face]:
        """The faces of a zone that a line along an axis may cross, so that a cut need not try them all."""
        ruler = CutLine((0.0, 0.0), self.axis(zone, self.directions[zone] + axis * QUARTER)[1])
        faces, known = self.faces(zone), self.extents[axis]
        for face in (face for face in faces if face not in known):
            sides = [ruler.aside(self.mesh.start(edge)) for edge in self.mesh.face_edges(face)]
            known[face] = min(sides) - TOUCH, max(sides) + TOUCH
        return [face for face in faces if known[face][0] <= offset <= known[face][1]]

    def forget_extents(self) -> None:
        """Drops what `faces_across` remembers, once faces have merged or changed zones."""
        self.extents = ({}, {})

    def axis(self, zone: int, heading: float) -> tuple[int, XY]:
        """The zone's axis that is nearest to a heading: its number and its unit vector."""
        number = round((heading - self.directions[zone]) / QUARTER) % 2
        x, y = Frame(self.directions[zone]).axes[number]
        return number, (float(x), float(y))

    def cut(self, face: Face, line: CutLine, chord: Chord) -> Face | None:
        """Draws a chord in a face, and returns the new face, if any. It stays in the same zone."""
        new = cut(self.mesh, line, chord)
        if new is not None:
            self.zone[new] = self.zone[face]
            for known in self.extents:
                known.pop(face, None)
        return new
