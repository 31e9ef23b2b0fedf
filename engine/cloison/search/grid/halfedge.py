"""A planar half-edge mesh whose faces may have holes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NewType

from shapely import Polygon

from cloison.base.geometry import XY, largest
from cloison.base.repairs import sound

Vertex = NewType("Vertex", int)
HalfEdge = NewType("HalfEdge", int)
Face = NewType("Face", int)
OUTSIDE, REMOVED = Face(-1), Face(-2)


def twin(edge: HalfEdge) -> HalfEdge:
    """The half-edge that runs the other way along the same edge."""
    return HalfEdge(edge ^ 1)


class Mesh:
    """Vertices, half-edges and faces. Each half-edge has its face on its left; twins are 2n and 2n + 1."""

    def __init__(self) -> None:
        self.points: list[XY] = []
        self.origin: list[Vertex] = []
        self.next: list[HalfEdge] = []
        self.previous: list[HalfEdge] = []
        self.face: list[Face] = []
        self.source: list[HalfEdge] = []
        """The half-edge that each was cut from, so that data kept outside the mesh outlives a split."""
        self.rings: dict[Face, list[HalfEdge]] = {}
        """A half-edge of each ring of a face, the outer ring first."""
        self._faces_made = 0

    def add_polygon(self, rings: Sequence[Sequence[XY]]) -> Face:
        """Adds a face from open rings: the outer one anticlockwise, then its holes clockwise."""
        face = self.new_face()
        for ring in rings:
            corners = [self.new_vertex(point) for point in ring]
            edges = [self.new_edge(a, b, face, OUTSIDE) for a, b in pairwise([*corners, corners[0]])]
            for before, after in pairwise([*edges, edges[0]]):
                self.link(before, after)
                self.link(twin(after), twin(before))
            self.rings[face].append(edges[0])
        return face

    def new_vertex(self, point: XY) -> Vertex:
        self.points.append(point)
        return Vertex(len(self.points) - 1)

    def new_face(self) -> Face:
        face = Face(self._faces_made)
        self._faces_made += 1
        self.rings[face] = []
        return face

    def new_edge(self, start: Vertex, end: Vertex, left: Face, right: Face) -> HalfEdge:
        """Adds two twin half-edges, linked only to each other. Returns the one from `start` to `end`."""
        edge = HalfEdge(len(self.origin))
        self.origin += [start, end]
        self.face += [left, right]
        self.source += [edge, twin(edge)]
        self.next += [twin(edge), edge]
        self.previous += [twin(edge), edge]
        return edge

    def link(self, before: HalfEdge, after: HalfEdge) -> None:
        """Makes one half-edge follow another round their face."""
        self.next[before], self.previous[after] = after, before

    def start(self, edge: HalfEdge) -> XY:
        return self.points[self.origin[edge]]

    def end(self, edge: HalfEdge) -> XY:
        return self.points[self.origin[edge ^ 1]]

    def length(self, edge: HalfEdge) -> float:
        return math.dist(self.start(edge), self.end(edge))

    def heading(self, edge: HalfEdge) -> float:
        """The direction of a half-edge, in radians from the x axis."""
        (x0, y0), (x1, y1) = self.start(edge), self.end(edge)
        return math.atan2(y1 - y0, x1 - x0)

    def angle(self, edge: HalfEdge, following: HalfEdge) -> float:
        """The angle on the left between an edge and one that leaves its end."""
        return (self.heading(twin(edge)) - self.heading(following)) % math.tau or math.tau

    def inner_edges(self) -> list[HalfEdge]:
        """The half-edges that have a face."""
        return [HalfEdge(edge) for edge, face in enumerate(self.face) if face >= 0]

    def ring(self, first: HalfEdge) -> Iterator[HalfEdge]:
        """The half-edges met in going once round from the first."""
        edge = first
        while True:
            yield edge
            if (edge := self.next[edge]) == first:
                return

    def face_edges(self, face: Face) -> list[HalfEdge]:
        return [edge for first in self.rings[face] for edge in self.ring(first)]

    def ring_points(self, first: HalfEdge) -> list[XY]:
        return [self.points[self.origin[edge]] for edge in self.ring(first)]

    def ring_area(self, first: HalfEdge) -> float:
        """The area within a ring: positive for an outer ring, negative for a hole."""
        points = self.ring_points(first)
        return sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*points, points[0]])) / 2

    def face_area(self, face: Face) -> float:
        return sum(self.ring_area(first) for first in self.rings[face])

    def face_polygon(self, face: Face) -> Polygon:
        outer, *holes = (self.ring_points(first) for first in self.rings[face])
        shape = Polygon(outer, [hole for hole in holes if len(hole) > 2])
        # A cut that only ties a hole to the outer ring is walked twice.
        return shape if shape.is_valid else largest(sound(shape), shape)
