"""The labels and dimensions of a DXF plan."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import QUARTER, Frame, grown
from cloison.base.tolerances import TOUCH
from cloison.built.flat import BuiltFlat
from cloison.built.storey import BuiltStorey
from cloison.io.drawing.dimensions import chains
from cloison.io.drawing.label_fit import LEADING, LETTER, FittedLabel, fit_label, text_width
from cloison.io.drawing.storey_strokes import taken_floor
from cloison.io.exporters.dxf.clear_sizes import ClearSize, clear_sizes
from cloison.io.exporters.dxf.sheet import CAPITALS, FIGURE, FIGURE_GAP, DxfSheet, as_dxf_text
from cloison.results.public import Plan, Room

FIGURE_BOX = np.array([text_width("00.00") * FIGURE / CAPITALS, FIGURE + 2 * FIGURE_GAP])


def annotate_rooms(sheet: DxfSheet, flat: BuiltFlat, plan: Plan) -> list[Any]:
    """Gives each room its label and its clear sizes. Returns what further lettering must keep off."""
    drawn = [taken := taken_floor(flat)]
    for room in flat.rooms:
        floor = room.floor or room.shape
        label, sizes = _arranged(plan.rooms[room.number], floor, taken & floor)
        letter(sheet, "ROOM-LABELS", label)
        drawn += [label.box, *(size.drawn for size in sizes)]
        for size in sizes:
            sheet.dimension("DIMENSIONS-CLEAR", size.ends, size.turn, size.ends[0], size.figure.centroid.coords[0])
    return drawn


def letter(sheet: DxfSheet, layer: str, label: FittedLabel) -> None:
    """Writes the two lines of a fitted label on a layer."""
    frame = Frame(sheet.legible(QUARTER * label.upright), label.box.centroid.coords[0])
    for line, side, share in zip(label.lines, (1, -1), (1, 0.85), strict=True):
        sheet.label(layer, line, frame.outward((0, side * LEADING * label.size / 2)), share * label.size, frame.angle)


def _arranged(room: Room, floor: Any, taken: Any) -> tuple[FittedLabel, list[ClearSize]]:
    """Places a room's label and its clear sizes. The label goes first, and makes way if the sizes find none."""
    label = fitted_label(room.name, room.net_area, floor, taken)
    sizes = list(clear_sizes(floor, taken, label.box, FIGURE_BOX))
    if any(size.drawn.intersects(label.box) for size in sizes):
        first = list(clear_sizes(floor, taken, shapely.Polygon(), FIGURE_BOX))
        for tried in (sizes, first):
            crowded = shapely.union_all([taken, *(size.drawn for size in tried)])
            if not (moved := fitted_label(room.name, room.net_area, floor, crowded)).box.intersects(crowded):
                return moved, tried
    return label, sizes


def fitted_label(name: str, area: float, floor: Any, taken: Any) -> FittedLabel:
    """A name and an area fitted into a floor, or else set very small in its middle."""
    lines = as_dxf_text(name), f"{area:.1f} m²"
    if fitted := fit_label(floor, taken, *lines, verbatim=True):
        return fitted
    middle = shapely.Point(shapely.maximum_inscribed_circle(floor, 0.05).coords[0])
    return FittedLabel(lines, LETTER / 3, False, middle.buffer(LETTER / 2))


def outer_dimensions(sheet: DxfSheet, storey: BuiltStorey) -> None:
    """Draws the same chains of dimensions as the report."""
    extent = np.array(grown(storey.outline, storey.sizes.outer_wall).bounds)
    for chain in chains(storey, extent, FIGURE_BOX[0] + 2 * FIGURE_GAP):
        _draw_chain(sheet, storey, *chain[:3])


def _draw_chain(sheet: DxfSheet, storey: BuiltStorey, marks: Sequence[float], along: int, across: float) -> None:
    """Draws one chain. Each mark is tied to the nearest point of the outline that lies there, to stretch with it."""
    order, points = slice(None, None, -1 if along else 1), []
    _, low, _, high = np.reshape(storey.outline.bounds, (2, 2))[:, order].ravel()
    for mark in marks:
        strip = shapely.box(*np.array([(mark - TOUCH, low), (mark + TOUCH, high)])[:, order].ravel())
        reached = shapely.get_coordinates(storey.outline & strip)[:, 1 - along]
        points.append((mark, reached[np.argmin(abs(reached - across))])[order])
    for pair in pairwise(points):
        sheet.dimension("DIMENSIONS", pair, QUARTER * along, (marks[0], across)[order])
