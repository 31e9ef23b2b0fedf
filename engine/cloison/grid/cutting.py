"""Straight cuts along a zone's axes, in one cell or right through the zone."""

from __future__ import annotations

from collections.abc import Iterable

from cloison.grid.sheet import Sheet
from cloison.mesh.edits import Chord, Line, chords
from cloison.mesh.halfedge import Face
from cloison.model.geometry import XY
from cloison.model.tolerances import EXACT, SNAP, TOUCH


def cut_through(sheet: Sheet, zone: int, point: XY, heading: float, spacing: float) -> bool:
    """Cut every cell of a zone that the line crosses, unless another such cut is within `spacing`."""
    axis, direction = sheet.axis(zone, heading)
    line, ruler = Line(point, direction), Line((0.0, 0.0), direction)
    if (zone, axis) not in sheet.lines:
        sides = [
            ruler.aside(sheet.mesh.start(edge)) for face in sheet.faces(zone) for edge in sheet.mesh.face_edges(face)
        ]
        sheet.lines[zone, axis] = [min(sides), max(sides)]
    offset = ruler.aside(point)
    if any(abs(offset - other) < max(spacing, SNAP / 2) - EXACT for other in sheet.lines[zone, axis]):
        return False
    sheet.lines[zone, axis].append(offset)
    return cut_along(sheet, sheet.faces(zone), line)


def cut_along(sheet: Sheet, faces: Iterable[Face], line: Line, span: tuple[float, float] = (-1e9, 1e9)) -> bool:
    """Draw every chord of a line, between two positions, in some faces."""
    waiting, changed = list(faces), False
    while waiting:
        face = waiting.pop()
        for chord in chords(sheet.mesh, face, line):
            if span[0] < (chord[0].position + chord[1].position) / 2 < span[1] and not _grazes(sheet, line, chord):
                new = sheet.cut(face, line, chord)
                waiting += [face] if new is None else [face, new]
                changed = True
                break
    return changed


def cut_once(sheet: Sheet, zone: int, first: Face, point: XY, heading: float, spacing: float, anywhere: bool) -> bool:
    """Draw the chord that holds a point: in the first face, or else in any of the zone if `anywhere`."""
    line = Line(point, sheet.axis(zone, heading)[1])
    for face in [first, *(sheet.faces(zone) if anywhere else ())]:
        for chord in chords(sheet.mesh, face, line):
            if chord[0].position - EXACT <= 0 <= chord[1].position + EXACT:
                if _grazes(sheet, line, chord) or _crowded(sheet, face, line, chord, max(spacing, SNAP / 2)):
                    return False
                sheet.cut(face, line, chord)
                return True
    return False


def _grazes(sheet: Sheet, line: Line, chord: Chord) -> bool:
    """Whether a chord would only shave a hairline off a wall that is almost along it."""
    mesh, (entry, exit_) = sheet.mesh, chord
    for crossing in chord:
        for edge in (crossing.edge, mesh.previous[crossing.edge]):
            ends = mesh.start(edge), mesh.end(edge)
            low, high = sorted(map(line.along, ends))
            covered = min(high, exit_.position) - max(low, entry.position)
            if covered > 0.9 * (exit_.position - entry.position) and all(abs(line.aside(end)) < TOUCH for end in ends):
                return True
    return False


def _crowded(sheet: Sheet, face: Face, line: Line, chord: Chord, spacing: float) -> bool:
    """Whether an edge of the face runs beside a chord, closer than `spacing`."""
    for edge in sheet.mesh.face_edges(face):
        ends = sheet.mesh.start(edge), sheet.mesh.end(edge)
        (low, high), (near, far) = sorted(map(line.along, ends)), sorted(abs(line.aside(end)) for end in ends)
        beside = min(high, chord[1].position) - max(low, chord[0].position) > EXACT
        if beside and far - near < (high - low) / 20 and far < spacing - EXACT:
            return True
    return False
