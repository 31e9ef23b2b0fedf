"""A plan as a DXF drawing, in metres and in the case's own frame."""

from __future__ import annotations

import io
import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import shapely
from ezdxf import zoom

from cloison.base.geometry import door_swing, frame_along, grown
from cloison.built import fabric
from cloison.built.stairs import flight
from cloison.io.drawing.furniture_symbols import details
from cloison.io.exporters.dxf.annotations import annotate_rooms, outer_dimensions
from cloison.io.exporters.dxf.sheet import DxfSheet, new_document, trace
from cloison.model.draft import DraftPiece
from cloison.model.envelope import Envelope, Storey
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan

# Each layer and its colour.
LAYERS = {
    "OUTLINE": 9, "ROOMS": 4, "ROOM-LABELS": 7, "WALLS-OUTER": 7, "WALLS-BEARING": 1, "PARTITIONS": 7, "WINDOWS": 5,
    "DOORS": 3, "DOORS-ENTRANCE": 3, "DUCTS": 30, "STAIRS": 8, "VOIDS": 8, "OUTDOOR": 62, "FURNITURE": 8,
    "DIMENSIONS": 6, "DIMENSIONS-CLEAR": 6,
}  # fmt: skip
WORK_LAYERS = {"PARTITIONS-DEMOLISHED": 2, "PARTITIONS-NEW": 1}


def dxf_text(outcome: Outcome, judged: JudgedPlan, plan: Plan) -> str:
    document, envelope = new_document(), outcome.task.envelope
    for storey in envelope.storeys:
        suffix = f"-L{storey.level}" if len(envelope.storeys) > 1 else ""
        for name, colour in (LAYERS | (WORK_LAYERS if envelope.has_partitions else {})).items():
            layer = document.layers.add(name + suffix, color=colour)
            if storey.level != envelope.entrance_level:
                layer.off()
        sheet = DxfSheet(document, envelope.frame, suffix)
        sheet.draw("OUTLINE", storey.outline)
        sheet.fill("WALLS-OUTER", fabric.pierced_outer_walls(storey))
        sheet.fill("WALLS-BEARING", shapely.union_all(storey.walls))
        draw_fixtures(sheet, envelope, storey)
        draw_rooms(sheet, storey, judged)
        annotate_rooms(sheet, storey, judged, plan)
        outer_dimensions(sheet, storey, judged)
    return finished(document, envelope.frame.shape_outward(envelope.storeys[0].outline).buffer(2))


def finished(document: Any, extent: Any) -> str:
    """It opens on a view of this shape."""
    left, bottom, right, top = extent.bounds
    zoom.window(document.modelspace(), (left, bottom), (right, top))
    document.write(text := io.StringIO())
    return text.getvalue()


def draw_fixtures(sheet: DxfSheet, envelope: Envelope, storey: Storey) -> None:
    """All of an envelope but its walls."""
    for duct in storey.ducts:
        sheet.fill("DUCTS", duct, hatched=True)
    sheet.draw("VOIDS", *storey.voids)
    sheet.draw("OUTDOOR", *(shape for _, shape in storey.outdoor))
    for stair in storey.stairs:
        drawn = flight(envelope, storey, stair)
        sheet.draw("STAIRS", stair, *drawn.treads, *drawn.above, *drawn.arrow, *drawn.cut)
    for window in storey.windows:
        hole, glass = fabric.window_frame(window)
        start, end = np.asarray(window.line.coords)[[0, -1]]
        if (end - start) @ (window.outward[1], -window.outward[0]) < 0:
            start, end = end, start
        leaves, arcs = fabric.french_leaves(window) if window.french else ([], [])
        own = frame_along([start, end]).shape_inward([hole, *glass, *leaves, *arcs])
        name = f"{'french-' * window.french}window-{math.dist(start, end) * 1000:.0f}"
        sheet.insert("WINDOWS", name, partial(trace, shapes=own), start, end)
    if storey.entrance:
        draw_swing(sheet, "DOORS-ENTRANCE", storey.front_swing)


def draw_rooms(sheet: DxfSheet, storey: Storey, judged: JudgedPlan) -> None:
    rooms = fabric.rooms_on(judged, level := storey.level)
    sheet.draw("ROOMS", *(judged.geometry.net((room,)) for room in rooms))
    beside_stairs = [fabric.stair_walls(judged, level, stair) for stair in storey.stairs]
    walls, works = (
        shapely.union_all([fabric.pierced_partitions(judged, level), *beside_stairs]),
        fabric.works(judged, level),
    )
    sheet.fill("PARTITIONS", grown(grown(walls.difference(works["new"]), -0.002), 0.002) if works else walls)
    for status, solid in works.items():
        sheet.fill(f"PARTITIONS-{status.upper()}", solid)
    for door in fabric.doorways(judged, level):
        if door.swing:
            draw_swing(sheet, "DOORS", door.swing)
        elif door.kind == "sliding":
            width = math.dist(*door.span)
            leaves = shapely.linestrings([[(0, 0.02), (0.6 * width, 0.02)], [(0.4 * width, -0.02), (width, -0.02)]])
            sheet.insert("DOORS", f"sliding-door-{width * 1000:.0f}", partial(trace, shapes=leaves), *door.span)
    for piece in judged.draft.furniture:
        if piece.room in rooms:
            for own in (piece, *(piece.parts or ())):
                _furniture(sheet, own)


def draw_swing(sheet: DxfSheet, layer: str, swing: Any) -> None:
    hinge, latch = swing.exterior.coords[:2]
    width, left = math.dist(hinge, latch), door_swing([hinge, latch], True).contains(swing.centroid)

    def define(block: Any) -> None:
        block.add_line((0, 0), (0, width if left else -width))
        block.add_arc((0, 0), width, *((0, 90) if left else (270, 360)))

    sheet.insert(layer, f"door-{width * 1000:.0f}-{'left' if left else 'right'}", define, hinge, latch)


def _furniture(sheet: DxfSheet, piece: DraftPiece) -> None:
    first, second, third = piece.outline.exterior.coords[:3]
    width, depth = math.dist(first, second), math.dist(second, third)
    outline = shapely.Polygon([(0, 0), (width, 0), (width, depth), (0, depth)])
    upright = replace(piece, outline=outline, parts=None if piece.parts is None else ())
    name = f"{piece.kind}-{width * 1000:.0f}x{depth * 1000:.0f}"
    sheet.insert("FURNITURE", name, lambda block: trace(block, [upright.outline, *details(upright)]), first, second)
