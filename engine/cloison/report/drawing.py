"""Turns an envelope and a plan into the strokes and labels of a drawing, in metres, with the levels side by side."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from cloison.language.grounding import Task
from cloison.model.envelope import Storey
from cloison.model.geometry import Array, door_swing, grown, polygons, quietly
from cloison.model.plan import Door
from cloison.model.units import METRES
from cloison.outcome import Judged
from cloison.report import fabric
from cloison.report.spelling import Speller
from cloison.report.symbols import details

MARGIN = 0.8
LETTER = 0.24
"""The height of a room's name."""


@dataclass(frozen=True)
class Stroke:
    style: str
    path: str
    fill: str = ""
    room: str = ""


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    lines: tuple[str, ...]
    size: float
    upright: bool = False


@dataclass(frozen=True)
class Overlay:
    style: str
    shapes: Mapping[int, Any]
    """By level."""
    fill: str = ""


@dataclass
class Drawing:
    width: float = 0.0
    height: float = 0.0
    north: float | None = None
    """Degrees clockwise from the top of the sheet."""
    bar: tuple[float, str] = (3.0, "3 m")
    """The scale bar's length, and what it reads."""
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)


@quietly
def draw(task: Task, plan: Judged | None = None, overlays: Sequence[Overlay] = ()) -> Drawing:
    envelope = task.envelope
    drawing = Drawing(bar=(9 * METRES["ft"], "9 ft")) if envelope.imperial else Drawing()
    extents = [
        shapely.total_bounds(
            [grown(s.outline, fabric.OUTER_WALL), *(_seen_outdoor(s, shape) for _, shape in s.outdoor)]
        )
        for s in envelope.storeys
    ]
    top, bottom = max(extent[3] for extent in extents), min(extent[1] for extent in extents)
    drawing.height = top - bottom + 2 * MARGIN + 0.6
    for storey, (left, _, right, _) in zip(envelope.storeys, extents, strict=True):
        pen = _Pen(drawing, np.array([drawing.width + MARGIN - left, top + MARGIN]))
        _draw_storey(pen, task, storey, plan)
        if plan:
            _draw_dimensions(pen, storey, (left, top), Speller(envelope.imperial))
        for overlay in overlays:
            pen.add(overlay.style, overlay.shapes.get(storey.level), fill=overlay.fill)
        if len(envelope.storeys) > 1:
            pen.label(((left + right) / 2, bottom - MARGIN / 2), (f"Level {storey.level}",), 0.3)
        drawing.width += right - left + 2 * MARGIN
    if envelope.north:
        drawing.north = round(90 - math.degrees(math.atan2(*envelope.north[::-1])), 1)
    return drawing


@dataclass(frozen=True)
class _Pen:
    drawing: Drawing
    origin: Array

    def _on_sheet(self, points: Any) -> Array:
        return np.asarray(np.round(np.asarray(points) * (1, -1) + self.origin, 3))

    def add(self, style: str, *shapes: Any, fill: str = "", room: str = "") -> None:
        paths = []
        for part in shapely.get_parts(shapely.get_parts(shapes)) if shapes else ():
            for line in shapely.get_rings(part) if part.geom_type == "Polygon" else [part] * (not part.is_empty):
                points = " ".join(f"{x:g},{y:g}" for x, y in self._on_sheet(line.coords))
                paths.append(f"M{points}{'Z' * line.is_closed}")
        if paths:
            self.drawing.strokes.append(Stroke(style, "".join(paths), fill, room))

    def label(self, at: Any, lines: tuple[str, ...], size: float, upright: bool = False) -> None:
        x, y = self._on_sheet(at).tolist()
        printable = tuple("".join(letter if letter.isprintable() else " " for letter in line) for line in lines)
        self.drawing.labels.append(Label(x, y, printable, round(size, 3), upright))


def _seen_outdoor(storey: Storey, shape: Any) -> Any:
    """A garden is cut short, so that it does not dwarf the plan."""
    return shape.intersection(grown(storey.outline.envelope, 3))


def _draw_dimensions(pen: _Pen, storey: Storey, corner: tuple[float, float], speller: Speller) -> None:
    """The overall width and depth between inner faces, clear of all that is drawn."""
    left, bottom, right, top = storey.outline.bounds
    x, y, tick = corner[0] - 0.3, corner[1] + 0.3, np.array([[-0.07, -0.07], [0.07, 0.07]])
    for ends, aside in ((np.array([(left, y), (right, y)]), (0, 0.2)), (np.array([(x, bottom), (x, top)]), (-0.2, 0))):
        pen.add("fine", *shapely.linestrings([ends, ends[0] + tick, ends[1] + tick]))
        pen.label(ends.mean(0) + aside, (speller.length(math.dist(*ends)),), 0.85 * LETTER, upright=bool(aside[0]))


def _draw_storey(pen: _Pen, task: Task, storey: Storey, plan: Judged | None) -> None:
    pen.add("outdoor", *(_seen_outdoor(storey, shape) for _, shape in storey.outdoor))
    pen.add("floor", storey.outline)
    if plan:
        _draw_rooms(pen, task, storey.level, plan)
    pen.add("void", shapely.union_all(storey.voids))
    pen.add("wall", shapely.union_all([fabric.pierced_outer_walls(storey), *storey.walls]))
    for hole, glass in map(fabric.window_frame, storey.windows):
        pen.add("window", hole)
        pen.add("glass", *glass)
    for duct in storey.ducts:
        pen.add("duct", duct)
        pen.add("fine", *fabric.hatching(duct, math.pi / 4, 0.1))
    for stair in storey.stairs:
        pen.add("window", stair)
        pen.add("fine", *fabric.treads(storey, stair))
    if storey.entrance:
        _draw_leaf(pen, storey.front_swing)


def _draw_rooms(pen: _Pen, task: Task, level: int, plan: Judged) -> None:
    draft, survey = plan.draft, plan.survey
    rooms, doors = fabric.rooms_on(plan, level), fabric.doorways(plan, level)
    for room in rooms:
        slot = draft.brief.slots[room]
        pen.add("room", draft.shapes[room], fill=task.rules.types[slot.type].colour, room=slot.id)
    pieces = [piece for piece in draft.furniture if piece.room in rooms]
    pen.add("piece", *(piece.outline for piece in pieces))
    pen.add("fine", *(shape for piece in pieces for shape in details(piece)))
    pen.add("wall", fabric.pierced_partitions(plan, level))
    for door in doors:
        if door.kind != "opening":
            _draw_door(pen, door)
    swings = [door.swing for door in doors if door.swing]
    taken = shapely.union_all([*(grown(piece.outline, 0.28 * (piece.kind == "table")) for piece in pieces), *swings])
    for room in rooms:
        net = survey.net((room,))
        _label_room(pen, net, taken, (draft.brief.slots[room].name, Speller(task.envelope.imperial).area(net.area)))


def _draw_door(pen: _Pen, door: Door) -> None:
    if door.swing:
        _draw_leaf(pen, door.swing)
        return
    start, end = np.array(door.span)
    aside = (np.array(door_swing(door.span, True).exterior.coords[-2]) - start) * 0.03
    pen.add("leaf", shapely.LineString([start + aside, start + 0.6 * (end - start) + aside]))
    pen.add("leaf", shapely.LineString([end - aside, end - 0.6 * (end - start) - aside]))


def _draw_leaf(pen: _Pen, swing: Any) -> None:
    hinge, *arc, _ = swing.exterior.coords
    pen.add("fine", shapely.LineString(arc))
    pen.add("leaf", shapely.LineString([hinge, arc[-1]]))


def _label_room(pen: _Pen, floor: Any, taken: Any, lines: tuple[str, ...]) -> None:
    """A label stays inside its room, so no two collide. It keeps off the furniture if it can, by shrinking."""
    if floor.is_empty:
        return
    free = floor.difference(taken)
    tries = [(area, size, upright) for area, sizes in ((free, (1, 0.85, 0.7)), (floor, (0.7, 0.55, 0.4)))
             for size in sizes for upright in (False, True)]  # fmt: skip
    for area, size, upright in tries:
        half = np.array([0.29 * max(map(len, lines)), 1.2])[:: -1 if upright else 1] * size * LETTER
        squeezed = shapely.transform(area, lambda points, half=half: points / half)
        if places := polygons(squeezed.buffer(-1, join_style="mitre")):
            centre = places[0].centroid if places[0].contains(places[0].centroid) else places[0].point_on_surface()
            pen.label(np.array(centre.coords[0]) * half, lines, size * LETTER, upright)
            return
    pen.label(floor.point_on_surface().coords[0], lines[1:], 0.4 * LETTER)
