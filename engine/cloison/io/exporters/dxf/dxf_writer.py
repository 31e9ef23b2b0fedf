"""A design as a DXF drawing, in metres and in the coordinates of its file."""

import io
import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import shapely
from ezdxf import zoom

from cloison.base.geometry import Frame, door_swing, frame_along, there_and_back, union
from cloison.base.tolerances import KINK
from cloison.built.building import BuiltLevel
from cloison.built.flat import BuiltFlat
from cloison.built.storey import BuiltStorey
from cloison.io.drawing import building_symbols as symbols
from cloison.io.drawing.dimensions import OVERALL
from cloison.io.drawing.furniture_symbols import symbol_lines
from cloison.io.drawing.label_fit import LETTER
from cloison.io.drawing.storey_strokes import extent_of
from cloison.io.exporters.design import Design
from cloison.io.exporters.dxf.annotations import annotate_rooms, fitted_label, letter, outer_dimensions
from cloison.io.exporters.dxf.sheet import DxfSheet, as_dxf_text, new_document, trace
from cloison.model.draft import DraftPiece

# Each layer and its colour.
LAYERS = {
    "OUTLINE": 9, "ROOMS": 4, "ROOM-LABELS": 7, "WALLS-OUTER": 7, "WALLS-BEARING": 1, "PARTITIONS": 7, "WINDOWS": 5,
    "DOORS": 3, "DOORS-ENTRANCE": 3, "DUCTS": 30, "STAIRS": 8, "VOIDS": 8, "OUTDOOR": 62, "FURNITURE": 8,
    "DIMENSIONS": 6, "DIMENSIONS-CLEAR": 6,
}  # fmt: skip
WORK_LAYERS = {"PARTITIONS-DEMOLISHED": 2, "PARTITIONS-NEW": 1}
BUILDING_LAYERS = {
    "WALLS-PARTY": 7, "WALLS-COMMON": 7, "FLATS": 2, "FLAT-LABELS": 1, "COMMON": 140, "COMMON-LABELS": 7, "LIFTS": 8,
    "TITLE": 7,
}  # fmt: skip
TITLE = 2 * LETTER


def dxf_text(design: Design, levels: tuple[BuiltLevel, ...]) -> str:
    """One sheet of a design. Several levels lie over each other, each on layers of its own."""
    document, frame = new_document(levels[0].storey.sizes.outer_wall), design.building.frame
    has_works = any(flat.is_refurbished for level in levels for flat in level.storey.flats)
    layers = LAYERS | (WORK_LAYERS if has_works else {}) | ({} if design.stands_alone else BUILDING_LAYERS)
    shown = next((level for level in levels if level.storey.front_doors), levels[0])
    for level in levels:
        sheet = DxfSheet(document, frame, f"-L{level.number}" if len(levels) > 1 else "")
        for name, colour in layers.items():
            layer = document.layers.add(name + sheet.suffix, color=colour)
            if level is not shown:
                layer.off()
        _draw_shell(sheet, level)
        _draw_core(sheet, level.storey)
        for name, flat in level.flats:
            _draw_flat(sheet, design, name, flat)
        outer_dimensions(sheet, level.storey)
    view = shapely.box(*extent_of(shown.storey)).buffer(OVERALL)
    if not design.stands_alone:
        left, bottom, right, _ = view.bounds
        sheet.label("TITLE", as_dxf_text(_title(design, shown)), ((left + right) / 2, bottom - 2 * TITLE), TITLE, 0)
    left, bottom, right, top = frame.shape_outward(view.buffer(4 * TITLE)).bounds
    zoom.window(document.modelspace(), (left, bottom), (right, top))
    document.write(text := io.StringIO())
    return text.getvalue()


def _title(design: Design, level: BuiltLevel) -> str:
    """The building's name, the option's number, and the levels that the sheet stands for."""
    numbers = [str(own.number) for own in design.building.levels if own.storey is level.storey]
    which = f"Option {design.number}, level{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
    return ". ".join(filter(None, (design.building.name, which)))


def _draw_shell(sheet: DxfSheet, level: BuiltLevel) -> None:
    """Draws what stands round the rooms: walls, ducts, stairs, windows and front doors."""
    storey = level.storey
    sheet.draw("OUTLINE", storey.outline)
    for role, solid in storey.pierced_walls.items():
        is_filler = role in ("common", "party")
        sheet.fill(f"WALLS-{role.upper()}", solid.difference(storey.walls["bearing"]) if is_filler else solid)
    for duct in storey.ducts:
        sheet.fill("DUCTS", duct, hatched=True)
    sheet.draw("VOIDS", *storey.voids)
    sheet.draw("OUTDOOR", *(shape for _, shape in storey.outdoor))
    for stair in storey.stairs:
        lines = (line for own in symbols.stair_symbol(stair, level.rises(stair)) for line in own)
        sheet.draw("STAIRS", stair.footprint, *lines)
    for window in storey.windows:
        (hole, glass), (leaves, arcs) = symbols.window_frame(window), symbols.french_leaves(window)
        own = frame_along(window.span).shape_inward([hole, *glass, *leaves, *arcs])
        name = f"{window.kind.replace('_', '-')}-{window.width * 1000:.0f}"
        sheet.insert("WINDOWS", name, partial(trace, shapes=own), *window.span)
    for door in storey.front_doors:
        _insert_swing_door(sheet, "DOORS-ENTRANCE", door.swing)


def _draw_core(sheet: DxfSheet, storey: BuiltStorey) -> None:
    """Draws and labels the common parts."""
    sheet.draw("LIFTS", *storey.core.lifts)
    for kind, shape in storey.common_spaces():
        sheet.draw("COMMON", shape)
        # Its treads say what a stair is, and would cross a label.
        if kind != "stair":
            letter(sheet, "COMMON-LABELS", fitted_label(kind.capitalize(), shape.area, shape, shapely.Polygon()))


def _draw_flat(storey: DxfSheet, design: Design, name: str, flat: BuiltFlat) -> None:
    """Draws a flat in its own frame, so that its labels and sizes follow its own walls."""
    x, y = storey.frame.outward(flat.frame.origin).tolist()
    sheet = DxfSheet(storey.document, Frame(storey.frame.angle + flat.frame.angle, (x, y)), storey.suffix)
    sheet.draw("ROOMS", *(room.floor for room in flat.rooms))
    walls, works = union([flat.pierced_partitions, flat.stair_walls]), flat.work_solids
    sheet.fill("PARTITIONS", there_and_back(walls.difference(works["new"]), -KINK) if works else walls)
    for status, solid in works.items():
        sheet.fill(f"PARTITIONS-{status.upper()}", solid)
    for door in flat.doorways:
        if door.swing:
            _insert_swing_door(sheet, "DOORS", door.swing)
        elif door.kind == "sliding":
            leaves = symbols.sliding_leaves(np.array([(0, 0), (door.width, 0)]))
            sheet.insert("DOORS", f"sliding-door-{door.width * 1000:.0f}", partial(trace, shapes=leaves), *door.span)
    for piece in flat.furniture:
        for own in (piece, *(piece.parts or ())):
            _insert_furniture(sheet, own)
    taken = union([*annotate_rooms(sheet, flat, design.plans[name]), flat.partitions])
    if tagged := design.flats.get(name):
        storey.draw("FLATS", flat.outline)
        letter(sheet, "FLAT-LABELS", fitted_label(f"{name} {tagged.kind.name}", tagged.area, flat.given.floor, taken))


def _insert_swing_door(sheet: DxfSheet, layer: str, swing: Any) -> None:
    hinge, latch = swing.exterior.coords[:2]
    width, left = math.dist(hinge, latch), door_swing([hinge, latch], True).contains(swing.centroid)

    def draw_leaf_and_arc(block: Any) -> None:
        block.add_line((0, 0), (0, width if left else -width))
        block.add_arc((0, 0), width, *((0, 90) if left else (270, 360)))

    sheet.insert(layer, f"door-{width * 1000:.0f}-{'left' if left else 'right'}", draw_leaf_and_arc, hinge, latch)


def _insert_furniture(sheet: DxfSheet, piece: DraftPiece) -> None:
    first, second, third = piece.outline.exterior.coords[:3]
    width, depth = math.dist(first, second), math.dist(second, third)
    outline = shapely.Polygon([(0, 0), (width, 0), (width, depth), (0, depth)])
    upright = replace(piece, outline=outline, parts=None if piece.parts is None else ())
    name = f"{piece.kind}-{width * 1000:.0f}x{depth * 1000:.0f}"
    sheet.insert("FURNITURE", name, lambda block: trace(block, [outline, *symbol_lines(upright)]), first, second)
