"""Edits that keep a mesh whole: split an edge, cut a face along a line, merge two faces."""

import math
from dataclasses import dataclass

from shapely import Point, Polygon

from cloison.base.geometry import XY
from cloison.base.tolerances import EXACT
from cloison.search.grid.halfedge import REMOVED, Face, HalfEdge, Mesh, twin


@dataclass(frozen=True)
class CutLine:
    """An endless straight line, through a point and in a direction."""

    point: XY
    direction: XY
    """A unit vector."""

    def aside(self, point: XY) -> float:
        """How far a point is from the line, positive on the left."""
        return self.direction[0] * (point[1] - self.point[1]) - self.direction[1] * (point[0] - self.point[0])

    def along(self, point: XY) -> float:
        """How far along the line a point lies."""
        return self.direction[0] * (point[0] - self.point[0]) + self.direction[1] * (point[1] - self.point[1])

    def at(self, position: float) -> XY:
        """The point so far along the line."""
        return self.point[0] + position * self.direction[0], self.point[1] + position * self.direction[1]


@dataclass(frozen=True)
class Crossing:
    """Where a line meets a face's edge: at that half-edge's start, or inside it."""

    position: float
    edge: HalfEdge
    at_start: bool


Chord = tuple[Crossing, Crossing]


def split_edge(mesh: Mesh, edge: HalfEdge, point: XY) -> HalfEdge:
    """Puts a vertex on an edge. The edge now ends there, and the half-edge that starts there is returned."""
    back = twin(edge)
    middle = mesh.new_vertex(point)
    rest = mesh.new_edge(middle, mesh.origin[back], mesh.face[edge], mesh.face[back])
    mesh.source[rest], mesh.source[twin(rest)] = mesh.source[edge], mesh.source[back]
    after, before = mesh.next[edge], mesh.previous[back]
    mesh.origin[back] = middle
    if after != back:
        mesh.link(rest, after)
        mesh.link(before, twin(rest))
    mesh.link(edge, rest)
    mesh.link(twin(rest), back)
    return rest


def chords(mesh: Mesh, face: Face, line: CutLine) -> list[Chord]:
    """The stretches of a line that lie inside a face, in order."""
    edges = mesh.face_edges(face)
    sides = {edge: line.aside(mesh.start(edge)) for edge in edges}
    if min(sides.values()) >= -EXACT or max(sides.values()) <= EXACT:
        return []
    entries, exits = list[Crossing](), list[Crossing]()
    for edge in edges:
        here, there = sides[edge], sides[mesh.next[edge]]
        position = line.along(mesh.start(edge))
        if abs(here) <= EXACT:
            behind = mesh.previous[edge]
            for crossings, sign in ((entries, 1), (exits, -1)):
                if _opens_towards(mesh, edge, line, sign, sides[behind], there):
                    crossings.append(Crossing(position, edge, True))
        elif abs(there) > EXACT and here * there < 0:
            position += (line.along(mesh.end(edge)) - position) * here / (here - there)
            (entries if here > 0 else exits).append(Crossing(position, edge, False))
    found = []
    for entry in sorted(entries, key=lambda crossing: crossing.position):
        beyond = [crossing for crossing in exits if crossing.position > entry.position + EXACT / 10]
        if beyond:
            found.append((entry, min(beyond, key=lambda crossing: crossing.position)))
    return found


def _opens_towards(mesh: Mesh, edge: HalfEdge, line: CutLine, sign: int, side_behind: float, side_ahead: float) -> bool:
    """Whether the face's corner at an edge's start holds the line's direction, or its opposite."""
    corner = line.along(mesh.start(edge))

    def bearing(point: XY, side: float) -> float:
        """The angle from the line's direction to a point, seen from the corner."""
        return math.atan2(0.0 if abs(side) <= EXACT else sign * side, sign * (line.along(point) - corner)) % math.tau

    ahead, behind = bearing(mesh.end(edge), side_ahead), bearing(mesh.start(mesh.previous[edge]), side_behind)
    return ahead > 0 and behind > 0 and behind <= ahead


def cut(mesh: Mesh, line: CutLine, chord: Chord) -> Face | None:
    """Draws a chord, and returns the new face; None if it only ties a hole to another ring."""
    entry, exit_ = chord
    leaving = entry.edge if entry.at_start else split_edge(mesh, entry.edge, line.at(entry.position))
    arriving = exit_.edge if exit_.at_start else split_edge(mesh, exit_.edge, line.at(exit_.position))
    return _connect(mesh, leaving, arriving)


def _connect(mesh: Mesh, first: HalfEdge, second: HalfEdge) -> Face | None:
    """Joins the starts of two half-edges of one face by an edge. Returns the new face, if that makes one."""
    face = mesh.face[first]
    before_first, before_second = mesh.previous[first], mesh.previous[second]
    edge = mesh.new_edge(mesh.origin[first], mesh.origin[second], face, face)
    mesh.link(before_first, edge)
    mesh.link(edge, second)
    mesh.link(before_second, twin(edge))
    mesh.link(twin(edge), first)
    outers, holes = _sorted_rings(mesh, [edge, twin(edge), *mesh.rings[face]])
    mesh.rings[face] = [outers[0]]
    if len(outers) == 1:
        mesh.rings[face] += holes
        return None
    # The smaller ring may lie within the larger, so it decides where each hole goes.
    new = mesh.new_face()
    inside = Polygon(mesh.ring_points(outers[1])) if holes else None
    mesh.rings[new] = [outers[1]]
    for hole in holes:
        (x0, y0), (x1, y1) = mesh.start(hole), mesh.end(hole)
        size = math.hypot(x1 - x0, y1 - y0) / EXACT
        beside = Point((x0 + x1) / 2 - (y1 - y0) / size, (y0 + y1) / 2 + (x1 - x0) / size)
        mesh.rings[new if inside and inside.contains(beside) else face].append(hole)
    for member in mesh.face_edges(new):
        mesh.face[member] = new
    return new


def _sorted_rings(mesh: Mesh, edges: list[HalfEdge]) -> tuple[list[HalfEdge], list[HalfEdge]]:
    """One half-edge of each distinct ring: the outer rings, largest first, and the holes."""
    seen: set[HalfEdge] = set()
    areas = {}
    for edge in edges:
        if edge not in seen and mesh.face[edge] >= 0:
            seen.update(mesh.ring(edge))
            areas[edge] = mesh.ring_area(edge)
    outers = sorted((edge for edge in areas if areas[edge] > 0), key=lambda edge: -areas[edge])
    return outers, [edge for edge in areas if areas[edge] <= 0]


def can_merge(mesh: Mesh, edge: HalfEdge) -> bool:
    """Whether an edge has two different faces on its sides."""
    left, right = mesh.face[edge], mesh.face[twin(edge)]
    return left >= 0 and right >= 0 and left != right


def merge(mesh: Mesh, edge: HalfEdge) -> Face:
    """Joins the two faces of an edge, by removing every edge between them. The left one stays."""
    kept, lost = mesh.face[edge], mesh.face[twin(edge)]
    members = mesh.face_edges(kept) + mesh.face_edges(lost)
    for gone in [member for member in members if mesh.face[member] == kept and mesh.face[twin(member)] == lost]:
        back = twin(gone)
        mesh.link(mesh.previous[gone], mesh.next[back])
        mesh.link(mesh.previous[back], mesh.next[gone])
        mesh.face[gone] = mesh.face[back] = REMOVED
    for member in members:
        if mesh.face[member] == lost:
            mesh.face[member] = kept
    del mesh.rings[lost]
    outers, holes = _sorted_rings(mesh, members)
    mesh.rings[kept] = outers + holes
    return kept
