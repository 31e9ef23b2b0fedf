"""Parts a floor into zones, so that each wing is cut along its own walls."""

import math
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon
from shapely.ops import split

from cloison.base.geometry import QUARTER, XY, headings, lengths, orientations, polygons, segments, skew
from cloison.base.tolerances import EXACT, ON_EDGE, PARALLEL, TOUCH
from cloison.search.grid.cuts import cut_along
from cloison.search.grid.floor_mesh import FloorMesh
from cloison.search.grid.halfedge import HalfEdge
from cloison.search.grid.mesh_edits import CutLine


@dataclass(frozen=True)
class Seam:
    """A straight cut that would split a zone in two, each with its own direction."""

    gain: float
    """How much more wall follows its zone's direction, less the length of seam that does not."""
    zone: int
    line: CutLine
    length: float
    piece: Polygon
    directions: tuple[float, float]
    """Of the piece, and of the rest."""


def best_seam(floor: FloorMesh, edge: HalfEdge, point: XY) -> Seam | None:
    """The best straight seam from a point on the outer wall of a zone that is still one cell."""
    mesh, zone = floor.mesh, floor.zone_of(edge)
    if len(floor.faces(zone)) > 1:
        return None
    whole = Polygon(mesh.ring_points(mesh.rings[mesh.face[edge]][0]))
    if not whole.is_valid or whole.exterior.distance(shapely.Point(point)) > EXACT:
        return None
    before = _aligned_length(whole, floor.directions[zone])
    bases = {round(mesh.heading(side) % QUARTER, 9) for side in (mesh.previous[edge], edge, mesh.next[edge])}
    seams = []
    for heading in [base + turn * QUARTER for base in sorted(bases) for turn in range(4)]:
        line = CutLine(point, (math.cos(heading), math.sin(heading)))
        hits = shapely.get_coordinates(LineString([line.at(TOUCH), line.at(1e3)]).intersection(whole.exterior))
        length = min((line.along(hit) for hit in hits), default=0.0)
        if length < 1 or whole.exterior.distance(shapely.Point(line.at(length / 2))) < 4 * TOUCH:
            continue
        pieces = polygons(split(whole, LineString([line.at(-ON_EDGE), line.at(length + ON_EDGE)])))
        if len(pieces) == 2 and whole.contains(shapely.Point(line.at(length / 2))):
            rest, piece = (orientations(segments(part))[0][0] for part in pieces)
            gain = _aligned_length(pieces[0], rest) + _aligned_length(pieces[1], piece) - before - 2 * length
            if skew(rest, piece) > PARALLEL:
                seams.append(Seam(round(gain, 4), zone, line, length, pieces[1], (piece, rest)))
    return max(seams, key=lambda seam: (seam.gain, -seam.length), default=None)


def _aligned_length(shape: Polygon, direction: float) -> float:
    """The length of a shape's edges that are square to a direction."""
    edges = segments(shape)
    return float(lengths(edges)[skew(headings(edges), direction) < PARALLEL].sum())


def separate(floor: FloorMesh, seam: Seam) -> bool:
    """Cuts a zone along a seam, and makes each piece a zone. Says whether it cut anything."""
    if not cut_along(floor, floor.faces(seam.zone), seam.line, (0, seam.length)):
        return False
    floor.lines = {key: offsets for key, offsets in floor.lines.items() if key[0] != seam.zone}
    floor.forget_extents()
    faces = floor.faces(seam.zone)
    for number, face in enumerate(faces if len(faces) > 1 else []):
        direction = seam.directions[not seam.piece.contains(floor.mesh.face_polygon(face).representative_point())]
        if number:
            floor.zone[face] = len(floor.directions)
            floor.directions.append(direction)
        else:
            floor.directions[seam.zone] = direction
    return True
