"""The labels and dimensions of a DXF plan."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import QUARTER, Frame, grown
from cloison.base.tolerances import TOUCH
from cloison.built import fabric
from cloison.io.drawing.dimensions import SIDES, stations
from cloison.io.drawing.label_fit import LEADING, LETTER, Fitted, fit_label, occupied, text_width
from cloison.io.drawing.plan_drawing import CHAIN, OVERALL
from cloison.io.exporters.dxf.clear_sizes import ClearSize, clear_sizes
from cloison.io.exporters.dxf.sheet import CAPITALS, FIGURE, FIGURE_GAP, DxfSheet, as_text
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan
from cloison.results.public import Plan, Room

FIGURE_BOX = np.array([text_width("00.00") * FIGURE / CAPITALS, FIGURE + 2 * FIGURE_GAP])


def annotate_rooms(sheet: DxfSheet, storey: Storey, judged: JudgedPlan, plan: Plan) -> list[Any]:
    """Returns what further lettering must keep off."""
    rooms, doors = fabric.rooms_on(judged, storey.level), fabric.doorways(judged, storey.level)
    leaves = [shapely.MultiLineString(fabric.french_leaves(w)[0]).convex_hull for w in storey.windows if w.french]
    swings = [storey.front_swing, *(door.swing for door in doors if door.swing), *leaves]
    taken = occupied((piece for piece in judged.draft.furniture if piece.room in rooms), swings)
    drawn = [taken]
    for room in rooms:
        floor = judged.geometry.net((room,)) or judged.draft.shapes[room]
        label, sizes = _arranged(plan.rooms[room], floor, taken & floor)
        letter(sheet, "ROOM-LABELS", label)
        drawn += [label.box, *(size.drawn for size in sizes)]
        for size in sizes:
            sheet.dimension("DIMENSIONS-CLEAR", size.ends, size.turn, size.ends[0], size.figure.centroid.coords[0])
    return drawn


def letter(sheet: DxfSheet, layer: str, label: Fitted) -> None:
    frame = Frame(sheet.legible(QUARTER * label.upright), label.box.centroid.coords[0])
    for line, side, share in zip(label.lines, (1, -1), (1, 0.85), strict=True):
        sheet.label(layer, line, frame.outward((0, side * LEADING * label.size / 2)), share * label.size, frame.angle)


def _arranged(room: Room, floor: Any, taken: Any) -> tuple[Fitted, list[ClearSize]]:
    """The label has the first choice of place. If the sizes find no way round it, it tries to make way."""
    label = fitted_label(room.name, room.net_area, floor, taken)
    sizes = list(clear_sizes(floor, taken, label.box, FIGURE_BOX))
    if any(size.drawn.intersects(label.box) for size in sizes):
        first = list(clear_sizes(floor, taken, shapely.Polygon(), FIGURE_BOX))
        for tried in (sizes, first):
            crowded = shapely.union_all([taken, *(size.drawn for size in tried)])
            if not (moved := fitted_label(room.name, room.net_area, floor, crowded)).box.intersects(crowded):
                return moved, tried
    return label, sizes


def fitted_label(name: str, area: float, floor: Any, taken: Any) -> Fitted:
    lines = as_text(name), f"{area:.1f} m²"
    if fitted := fit_label(floor, taken, *lines, verbatim=True):
        return fitted
    middle = shapely.Point(shapely.maximum_inscribed_circle(floor, 0.05).coords[0])
    return Fitted(lines, LETTER / 3, False, middle.buffer(LETTER / 2))


def outer_dimensions(sheet: DxfSheet, storey: Storey, judged: JudgedPlan | None) -> None:
    """The report's: a chain along each side, and the overall width and depth between inner faces."""
    extent = grown(storey.outline, fabric.OUTER_WALL).bounds
    for (along, outward), bound in zip(SIDES, (3, 0, 1, 2), strict=True):
        chain = stations(storey, judged, along, outward, FIGURE_BOX[0] + 2 * FIGURE_GAP)
        if len(chain) > 2:
            _chain(sheet, storey, chain, along, extent[bound] + outward * CHAIN)
        if bound in (3, 0):
            across = extent[bound] + outward * (OVERALL if len(chain) > 2 else CHAIN)
            _chain(sheet, storey, (chain[0], chain[-1]), along, across)


def _chain(sheet: DxfSheet, storey: Storey, marks: Sequence[float], along: int, across: float) -> None:
    """Each mark is tied to the nearest point of the outline that lies there, so that it stretches with the wall."""
    order, points = slice(None, None, -1 if along else 1), []
    _, low, _, high = np.reshape(storey.outline.bounds, (2, 2))[:, order].ravel()
    for mark in marks:
        strip = shapely.box(*np.array([(mark - TOUCH, low), (mark + TOUCH, high)])[:, order].ravel())
        reached = shapely.get_coordinates(storey.outline & strip)[:, 1 - along]
        points.append((mark, reached[np.argmin(abs(reached - across))])[order])
    for pair in pairwise(points):
        sheet.dimension("DIMENSIONS", pair, QUARTER * along, (marks[0], across)[order])
