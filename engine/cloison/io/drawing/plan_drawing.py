"""Draws a flat that stands alone, or its bare envelope, with its levels side by side."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import shapely

from cloison.base.geometry import (
    XY,
    Array,
    directions,
    grown,
    headings,
    left_of,
    lengths,
    quietly,
    segments,
    shared_edges,
    skew,
    union,
)
from cloison.base.tolerances import TOUCH
from cloison.base.units import METRES
from cloison.built.building import BuiltLevel
from cloison.built.storey import BuiltStorey
from cloison.io.drawing.dimensions import draw_dimensions, label_widths
from cloison.io.drawing.label_fit import text_width
from cloison.io.drawing.pen import Drawing, Overlay, Pen, Stroke
from cloison.io.drawing.storey_strokes import draw_flat, draw_floors, draw_shell, extent_of, label_outdoors, label_rooms
from cloison.io.drawing.unit_labels import Speller
from cloison.language.task import Task
from cloison.model.envelope import FOUND_SIDES, Storey
from cloison.results.outcome import JudgedPlan, built_dwelling

MARGIN, DIMENSIONED_MARGIN = 0.8, 1.15
LEAST_WIDTH = 5.2
"""The scale bar and the north point need this."""


@quietly
def draw(
    task: Task, plan: JudgedPlan | None = None, overlays: Sequence[Overlay] = (), speller: Speller | None = None
) -> Drawing:
    """Draws a plan with its dimensions, or else the bare envelope, which has them only if it is given a `speller`."""
    envelope, dimensioned = task.envelope, bool(plan or speller)
    speller = speller or Speller(envelope.imperial)
    drawing, pens = _laid_out(task, plan, DIMENSIONED_MARGIN if dimensioned else MARGIN)
    for level, pen in pens:
        _draw_level(pen, task, level, plan, speller)
        if dimensioned:
            draw_dimensions(pen, level.storey, speller)
            label_outdoors(pen, level.storey, speller)
            _label_sides(pen, envelope.on(level.number), level.storey, speller)
        for overlay in overlays:
            pen.add(overlay.style, overlay.shapes.get(level.number), fill=overlay.fill)
        if len(pens) > 1:
            left, bottom, right, _ = pen.extent
            at = (left + right) / 2, bottom - (0.95 if dimensioned else 0.4)
            pen.label(at, (speller.language("Level {0}", level.number),), 0.28)
    drawing.width, drawing.height = _size_with_scale_bar(drawing, len(pens) > 1 or not dimensioned)
    add_bar_and_north(drawing, envelope.imperial, envelope.north)
    return drawing


def add_bar_and_north(drawing: Drawing, imperial: bool, north: XY | None) -> None:
    drawing.bar = (9 * METRES["ft"], f"{9 * drawing.zoom} ft") if imperial else (3.0, f"{3 * drawing.zoom} m")
    if north:
        drawing.north = round(90 - math.degrees(math.atan2(*north[::-1])), 1)


def _size_with_scale_bar(drawing: Drawing, roomy: bool) -> tuple[float, float]:
    return max(drawing.width, LEAST_WIDTH), drawing.height + (0.7 if roomy else 0.35)


def sheet_of(task: Task) -> tuple[tuple[float, float], dict[int, Array]]:
    """The size of a plan's drawing, and where the envelope's origin lies on it for each level. There, y runs down."""
    drawing, pens = _laid_out(task, None, DIMENSIONED_MARGIN)
    return _size_with_scale_bar(drawing, len(pens) > 1), {level.number: pen.origin for level, pen in pens}


@quietly
def sketches(task: Task, layers: Sequence[Sequence[Overlay]]) -> tuple[Drawing, list[list[Stroke]]]:
    """Draws small pictures: the envelope once, with no lettering, and the strokes of each set of overlays."""
    base, pens = _laid_out(task, None, 0.2)
    base.bar = None
    for level, pen in pens:
        _draw_level(pen, task, level, None, Speller(False))
    found = []
    for overlays in layers:
        layer = Drawing()
        for (level, pen), overlay in product(pens, overlays):
            replace(pen, drawing=layer).add(overlay.style, overlay.shapes.get(level.number), fill=overlay.fill)
        found.append(layer.strokes)
    return base, found


def _laid_out(task: Task, plan: JudgedPlan | None, margin: float) -> tuple[Drawing, list[tuple[BuiltLevel, Pen]]]:
    """A blank drawing with room for all the levels, and a pen for each."""
    levels, drawing, pens = built_dwelling(task, plan).levels, Drawing(), []
    extents = [extent_of(level.storey) for level in levels]
    top, bottom = max(extent[3] for extent in extents), min(extent[1] for extent in extents)
    drawing.height = float(top - bottom + 2 * margin)
    for level, extent in zip(levels, extents, strict=True):
        pens.append((level, Pen(drawing, np.array([drawing.width + margin - extent[0], top + margin]), extent)))
        drawing.width += float(extent[2] - extent[0] + 2 * margin)
    return drawing, pens


def _draw_level(pen: Pen, task: Task, level: BuiltLevel, plan: JudgedPlan | None, speller: Speller) -> None:
    draw_floors(pen, level.storey)
    for flat in level.storey.flats:
        taken = draw_flat(pen, flat, task.rules, plan.before if plan else None)
        label_rooms(pen, flat, taken, [*label_widths(pen, level.storey, speller)], speller)
    if not plan:
        pen.add("former", *(shapely.multilinestrings(own.edges) for own in task.envelope.on(level.number).partitions))
    draw_shell(pen, level)
    pen.add("wall", *(flat.stair_walls for flat in level.storey.flats))


def _label_sides(pen: Pen, given: Storey, storey: BuiltStorey, speller: Speller) -> None:
    """Writes what lies behind each of the case's `sides` on its longest solid wall."""
    holes, thickness = union(grown(opening.line, 2 * TOUCH) for opening in storey.openings), storey.sizes.outer_wall
    for kind, line in (side for side in given.sides if side[0] not in FOUND_SIDES):
        name, size = speller.language(kind.replace("_", " ")), 0.7 * thickness
        solid = shared_edges(segments(given.floor), segments(line.difference(holes)))
        wall = solid[np.argsort(-lengths(solid))[:1]]
        if len(wall) and skew(heading := headings(wall)[0]) < 0.1 and text_width(name) * size < lengths(wall)[0]:
            at = wall[0].mean(0) - left_of(directions(wall[0])) * thickness / 2
            pen.label(at, (name,), size, upright=abs(math.sin(heading)) > 0.5)
            pen.drawing.labels[-1] = replace(pen.drawing.labels[-1], on_wall=True)
