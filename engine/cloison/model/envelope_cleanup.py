"""From a case, as drawn, to an envelope without noise. Later stages never mend the geometry that users give."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.ops import substring

from cloison.base.errors import InputError, Problem
from cloison.base.geometry import Array, Frame, grown, orientations, segments, shared_edges, span_axes
from cloison.base.phrases import Figure, phrase
from cloison.base.repairs import solid
from cloison.base.tolerances import BEYOND_WALL, EXACT, KINK, NOISE, ON_WALL, POCKET, PROBE, SNAP, TOUCH
from cloison.base.units import IMPERIAL, METRES
from cloison.model.case import Case, Window, place_in
from cloison.model.case_checks import validate
from cloison.model.envelope import Envelope, Opening, StandingPartition, Storey
from cloison.model.floor_cleanup import floor_pieces, indoors, squared

WINDOW_FIGURES = {"height": (0.1, 8.0), "sill": (0.005, 6.0)}
"""In metres. Anything else was typed in another unit."""


def clean(case: Case) -> Envelope:
    """Checks a case's geometry, and gives its envelope without noise. Raises `InputError`."""
    validate(case)
    return cleaned(case, frame_of([floor.outline for floor in case.floors], METRES[case.units]))


def cleaned(case: Case, frame: Frame) -> Envelope:
    """The envelope of a case that is known to be valid. A floor with no way in, as a plate is, keeps all its pieces."""
    notes = list(case._notes)
    storeys = [_cleaned_storey(case, index, frame, notes) for index in range(len(case.floors))]
    north = None
    if case.north is not None:
        x, y = frame.axes @ np.array(case.north) / np.hypot(*case.north)
        north = (float(x), float(y))
    storeys.sort(key=lambda storey: storey.level)
    return Envelope(tuple(storeys), frame, north, tuple(notes), case.units in IMPERIAL, case.map)


def frame_of(rings: Sequence[Any], scale: float) -> Frame:
    """The frame that starts at the first point of some outlines, and runs along their main walls."""
    origin = np.array(rings[0][0]) * scale
    outlines = [solid(np.array(ring) * scale - origin) for ring in rings]
    angle = orientations(segments(outlines))[0][0]
    return Frame(0.0 if abs(angle) < NOISE else angle, (float(origin[0]), float(origin[1])))


def _cleaned_storey(case: Case, index: int, frame: Frame, notes: list[str]) -> Storey:
    """One floor of a case as a storey: in metres, in the envelope's frame, and with its shapes tidied."""
    drawn, scale = case.floors[index], METRES[case.units]

    def to_envelope_frame(points: Any) -> Array:
        return np.round(frame.inward(np.array(points) * scale), 5)

    def cleaned_polygons(rings: Any) -> list[Polygon]:
        return [shapely.simplify(shape, KINK) for ring in rings if (shape := solid(to_envelope_frame(ring)))]

    solids = (drawn.ducts, drawn.walls, drawn.voids, [stair.outline for stair in drawn.stairs])
    (outline,), ducts, walls, voids, stairs = squared([*map(cleaned_polygons, ([drawn.outline], *solids))])
    pieces = floor_pieces(outline, [*ducts, *walls, *voids, *stairs])
    if not pieces:
        cause = "ducts, walls, voids and stairs cover the whole floor"
        raise InputError(Problem(place_in(case, "floors", index), cause, "Check their outlines."))
    whole = shapely.multipolygons(pieces)

    def gate(span: Any, what: str, *path: str | int) -> LineString:
        """The stretch of the floor's edge that a front door or a step lies on. Raises `InputError` if it is blocked."""
        if not (lines := _on_floor_edge(to_envelope_frame(span), whole)):
            cause = f"{what} gives on no floor: a duct, wall, void or stair blocks it"
            raise InputError(Problem(place_in(case, "floors", index, *path), cause, "Move one of the two."))
        return lines[0]

    entrance = gate(drawn.entrance, "the front door", "entrance") if drawn.entrance else None
    steps = [gate(stair.step, "this step", "stairs", i, "step") for i, stair in enumerate(drawn.stairs)]
    gates = [line for line in (entrance, *steps) if line]
    kept = [piece for piece in pieces if any(piece.distance(line.centroid) < TOUCH for line in gates)]
    kept = kept or pieces[: 1 if gates else None]
    floor = kept[0] if len(kept) == 1 else shapely.multipolygons(kept)
    if (lost := whole.area - floor.area) > POCKET:
        level, area = drawn.level, Figure(f"{lost:.1f}")
        notes.append(phrase("On level {0}, {1} m² are shut off by walls or ducts and belong to no room.", level, area))
    outdoor = [(space.kind, shape) for space in drawn.outdoor for shape in cleaned_polygons([space.outline])]
    windows, parted = [], []
    for number, window in enumerate(drawn.windows, 1):
        for key, (least, most) in WINDOW_FIGURES.items():
            if (given := getattr(window, key)) and not least <= given * scale <= most:
                figure, window = Figure(f"{given:g} {case.units}"), window.model_copy(update={key: None})
                said = "Window {0} of level {1} has a `{2}` of {3}, which cannot be meant, so it takes the usual one."
                notes.append(phrase(said, number, drawn.level, key, figure))
        if lines := _on_floor_edge(to_envelope_frame(window.span), floor):
            windows += [_window_opening(window, line, floor, [s for _, s in outdoor], scale) for line in lines]
            parted += [shapely.MultiLineString(lines)] * (len(lines) > 1)
        else:
            notes.append(phrase("Window {0} of level {1} gives on no floor, so no room has it.", number, drawn.level))
    notes += _stray_notes(drawn.level, outline, {"ducts": ducts, "walls": walls, "voids": voids}, windows)
    standing = []
    for wall in drawn.partitions:
        edges = segments(shapely.line_merge(indoors(LineString(to_envelope_frame(wall.span)), floor)))
        doors = tuple((to_envelope_frame(door.span), door.kind) for door in wall.doors)
        thickness = wall.thickness and wall.thickness * scale
        standing += [StandingPartition(edges, thickness, wall.keep, doors)] * bool(len(edges))
    given = [("_".join(re.findall(r"\w+", side.kind.lower())), to_envelope_frame(side.span)) for side in drawn.sides]
    return Storey(
        int(drawn.level), outline, floor, entrance, tuple(windows),
        tuple(ducts), tuple(walls), tuple(voids), tuple(stairs), tuple(steps), tuple(outdoor),
        None if drawn.elevation is None else drawn.elevation * scale,
        tuple(_sides(floor, outline, given, [shape for _, shape in outdoor])), tuple(standing), tuple(parted),
    )  # fmt: skip


def _sides(floor: Any, outline: Polygon, given: list[tuple[str, Array]], outdoor: list[Polygon]) -> Iterator[Any]:
    """The stretches of the floor's edge, each with what lies behind it. A duct or a stair before a side hides it."""
    edges = segments(floor)
    outer = shared_edges(edges, segments(outline))
    found = [(kind, shared_edges(edges, span[None], ON_WALL + SNAP)) for kind, span in given]
    found += [("outer_wall", outer), *(("outdoor", shared_edges(outer, segments(s), BEYOND_WALL)) for s in outdoor)]
    return ((kind, shapely.line_merge(shapely.multilinestrings(lines))) for kind, lines in found if len(lines))


def _stray_notes(
    level: int | str, outline: Polygon, solids: dict[str, list[Polygon]], windows: list[Opening]
) -> list[str]:
    """Notes on what is drawn away from the flat, or drawn twice."""
    notes: list[str] = [
        phrase("Number {0} of the `{1}` of level {2} lies away from the flat.", number, key, level)
        for key, shapes in solids.items()
        for number, shape in enumerate(shapes, 1)
        if shape.distance(outline) > BEYOND_WALL
    ]
    lines = [window.line for window in windows]
    if lines and shapely.union_all(grown(lines, EXACT * 10)).length / 2 < shapely.length(lines).sum() - ON_WALL:
        notes.append(phrase("Windows of level {0} overlap, and each is counted in full.", level))
    return notes


def _on_floor_edge(span: Array, floor: Any) -> list[LineString]:
    """The stretch of the floor's edge that a span stands for; several, longest first, if a pillar cuts it."""
    drawn, ends = LineString(span), shapely.points(span)
    ring = min(shapely.get_rings(shapely.get_parts(floor)), key=lambda ring: ring.distance(ends).sum())
    if ring.distance(ends).max() <= ON_WALL + SNAP:
        low, high = sorted(ring.project(ends))
        path = substring(ring, low, high)
        if high - low > ring.length / 2:
            path = LineString([*substring(ring, high, ring.length).coords, *substring(ring, 0, low).coords])
        points = shapely.get_coordinates(path)
        # An end that overshoots a corner must not wrap around it.
        steps = np.diff(points, axis=0)
        along = abs(steps @ (span[1] - span[0])) > 0.5 * np.hypot(*steps.T) * drawn.length
        if along.any():
            first, last = np.flatnonzero(along)[[0, -1]]
            path = LineString(points[first : last + 2])
            if 0.5 * drawn.length <= path.length <= 1.2 * drawn.length:
                return [path]
    visible = shared_edges(segments(floor), segments(drawn), ON_WALL)
    stretches = (edge for edge in visible if math.dist(*edge) > ON_WALL)
    return [LineString(edge) for edge in sorted(stretches, key=lambda edge: -math.dist(*edge))]


def _window_opening(window: Window, line: LineString, floor: Any, outdoor: list[Polygon], scale: float) -> Opening:
    """A case's window as an opening, with its outward direction and the outdoor area that it leads to."""
    normal = -span_axes(line)[2]
    middle = line.interpolate(0.5, normalized=True)
    if floor.contains(Point(np.array(middle.coords[0]) + normal * PROBE)):
        normal = -normal
    french = window.kind == "french"
    outside = max((shape.area for shape in outdoor if french and shape.distance(middle) <= BEYOND_WALL), default=0.0)
    height = window.height * scale if window.height else None
    sill = None if window.sill is None else window.sill * scale
    return Opening(line, french, height, (float(normal[0]), float(normal[1])), outside, sill)
