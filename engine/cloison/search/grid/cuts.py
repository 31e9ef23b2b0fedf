"""Straight cuts along a zone's axes, in one cell or right through the zone."""

from collections.abc import Iterable

import numpy as np

from cloison.base.geometry import NO_EDGES, QUARTER, XY, Frame, square_lines
from cloison.base.tolerances import EXACT, SNAP, TOUCH
from cloison.search.grid.floor_mesh import FloorMesh
from cloison.search.grid.halfedge import Face
from cloison.search.grid.mesh_edits import Chord, CutLine, chords


def cut_through(floor: FloorMesh, zone: int, point: XY, heading: float, spacing: float) -> bool:
    """Cuts every cell of a zone on a line, unless another such cut is within `spacing`. Says whether it did."""
    axis, direction = floor.axis(zone, heading)
    mesh, line, ruler = floor.mesh, CutLine(point, direction), CutLine((0.0, 0.0), direction)
    if (zone, axis) not in floor.lines:
        sides = [ruler.aside(mesh.start(edge)) for face in floor.faces(zone) for edge in mesh.face_edges(face)]
        floor.lines[zone, axis] = [min(sides), max(sides)]
    offset = ruler.aside(point)
    if any(abs(offset - other) < max(spacing, SNAP / 2) - EXACT for other in floor.lines[zone, axis]):
        return False
    floor.lines[zone, axis].append(offset)
    return cut_along(floor, floor.faces_across(zone, axis, offset), line)


def cut_along_partitions(floor: FloorMesh) -> None:
    """Cuts along each standing partition, right through the zones that it is nearly square to."""
    edges = np.concatenate([NO_EDGES, *(wall.edges for wall in floor.storey.partitions)])
    for zone, direction in enumerate(floor.directions if len(edges) else ()):
        frame = Frame(direction)
        for axis in (0, 1):
            for offset in square_lines(frame.inward(edges), axis):
                x, y = frame.axes[axis] * offset
                cut_through(floor, zone, (float(x), float(y)), direction + QUARTER * (1 - axis), SNAP)


def cut_along(floor: FloorMesh, faces: Iterable[Face], line: CutLine, span: tuple[float, float] = (-1e9, 1e9)) -> bool:
    """Draws every chord of a line, between two positions, in some faces. Says whether there was one."""
    waiting, changed = list(faces), False
    while waiting:
        face = waiting.pop()
        for chord in chords(floor.mesh, face, line):
            if span[0] < (chord[0].position + chord[1].position) / 2 < span[1] and not _grazes(floor, line, chord):
                new = floor.cut(face, line, chord)
                waiting += [face] if new is None else [face, new]
                changed = True
                break
    return changed


def cut_once(
    floor: FloorMesh, zone: int, first: Face, point: XY, heading: float, spacing: float, anywhere: bool
) -> bool:
    """Draws the chord that holds a point, in the first face or, if `anywhere`, another. Says whether it did."""
    line = CutLine(point, floor.axis(zone, heading)[1])
    for face in [first, *(floor.faces(zone) if anywhere else ())]:
        for chord in chords(floor.mesh, face, line):
            if chord[0].position - EXACT <= 0 <= chord[1].position + EXACT:
                if _grazes(floor, line, chord) or _crowded(floor, face, line, chord, max(spacing, SNAP / 2)):
                    return False
                floor.cut(face, line, chord)
                return True
    return False


def _grazes(floor: FloorMesh, line: CutLine, chord: Chord) -> bool:
    """Whether a chord would only shave a hairline off a wall that is almost along it."""
    mesh, (entry, exit_) = floor.mesh, chord
    for crossing in chord:
        for edge in (crossing.edge, mesh.previous[crossing.edge]):
            ends = mesh.start(edge), mesh.end(edge)
            low, high = sorted(map(line.along, ends))
            covered = min(high, exit_.position) - max(low, entry.position)
            if covered > 0.9 * (exit_.position - entry.position) and all(abs(line.aside(end)) < TOUCH for end in ends):
                return True
    return False


def _crowded(floor: FloorMesh, face: Face, line: CutLine, chord: Chord, spacing: float) -> bool:
    """Whether an edge of the face runs beside a chord, closer than `spacing`."""
    for edge in floor.mesh.face_edges(face):
        ends = floor.mesh.start(edge), floor.mesh.end(edge)
        (low, high), (near, far) = sorted(map(line.along, ends)), sorted(abs(line.aside(end)) for end in ends)
        beside = min(high, chord[1].position) - max(low, chord[0].position) > EXACT
        if beside and far - near < (high - low) / 20 and far < spacing - EXACT:
            return True
    return False
