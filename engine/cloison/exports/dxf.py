"""A plan as a DXF drawing, in metres and in the case's own frame."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import ezdxf
import numpy as np
import shapely
from ezdxf import zoom
from ezdxf.enums import TextEntityAlignment

from cloison.exports.axes import frame_along
from cloison.model.envelope import Envelope, Storey
from cloison.model.geometry import Frame, door_swing, polygons
from cloison.model.plan import Piece
from cloison.model.result import Plan
from cloison.outcome import Judged, Outcome
from cloison.report import fabric
from cloison.report.stairs import flight
from cloison.report.symbols import details

# Each layer and its colour.
LAYERS = {
    "OUTLINE": 9, "ROOMS": 4, "ROOM-LABELS": 7, "WALLS-OUTER": 7, "WALLS-BEARING": 1, "PARTITIONS": 7, "WINDOWS": 5,
    "DOORS": 3, "DOORS-ENTRANCE": 3, "DUCTS": 30, "STAIRS": 8, "VOIDS": 8, "OUTDOOR": 62, "FURNITURE": 8,
}  # fmt: skip
LETTER = 0.16


def dxf_text(outcome: Outcome, judged: Judged, plan: Plan) -> str:
    document, envelope = ezdxf.new("R2018", units=ezdxf.units.M), outcome.task.envelope
    for storey in envelope.storeys:
        suffix = f"-L{storey.level}" if len(envelope.storeys) > 1 else ""
        for name, colour in LAYERS.items():
            layer = document.layers.add(name + suffix, color=colour)
            if storey.level != envelope.entrance_level:
                layer.off()
        sheet = _Sheet(document, envelope.frame, suffix)
        _envelope(sheet, envelope, storey)
        _rooms(sheet, storey.level, judged, plan)
    left, bottom, right, top = envelope.frame.shape_outward(envelope.storeys[0].outline).buffer(2).bounds
    zoom.window(document.modelspace(), (left, bottom), (right, top))
    document.write(text := io.StringIO())
    return text.getvalue()


def _trace(layout: Any, shapes: Any, layer: str = "0") -> None:
    for part in shapely.get_parts(shapely.get_parts(shapes)):
        for line in shapely.get_rings(part) if part.geom_type == "Polygon" else [part] * (not part.is_empty):
            points = line.coords[:-1] if line.is_closed else line.coords
            layout.add_lwpolyline(points, close=line.is_closed, dxfattribs={"layer": layer})


class _Sheet:
    def __init__(self, document: Any, frame: Frame, suffix: str) -> None:
        self.document, self.space, self.frame, self.suffix = document, document.modelspace(), frame, suffix

    def draw(self, layer: str, *shapes: Any) -> None:
        _trace(self.space, [self.frame.shape_outward(shape) for shape in shapes], layer + self.suffix)

    def fill(self, layer: str, shape: Any) -> None:
        self.draw(layer, *polygons(shape))
        for part in polygons(self.frame.shape_outward(shape)):
            hatch = self.space.add_hatch(color=ezdxf.const.BYLAYER, dxfattribs={"layer": layer + self.suffix})
            for number, ring in enumerate(shapely.get_rings(part)):
                hatch.paths.add_polyline_path(
                    ring.coords[:-1], flags=0 if number else ezdxf.const.BOUNDARY_PATH_EXTERNAL
                )

    def insert(self, layer: str, name: str, define: Callable[[Any], None], start: Any, end: Any) -> None:
        """A block, with its x axis from one point to another. `define` draws it if it is new."""
        if (name := re.sub(r"[^\w-]", "_", name.upper())) not in self.document.blocks:
            define(self.document.blocks.new(name))
        own = frame_along(self.frame.outward([start, end]))
        attributes = {"layer": layer + self.suffix, "rotation": math.degrees(own.angle)}
        self.space.add_blockref(name, own.origin, dxfattribs=attributes)

    def label(self, text: str, at: Any, height: float) -> None:
        # Line ends and these signs are codes in DXF text.
        plain = re.sub(r"%(?=%)", "% ", " ".join(text.replace("\\", "/").replace("^", " ").split()))
        attributes = {"layer": "ROOM-LABELS" + self.suffix, "rotation": math.degrees(self.frame.angle)}
        entity = self.space.add_text("".join(filter(str.isprintable, plain)), height=height, dxfattribs=attributes)
        entity.set_placement(tuple(self.frame.outward(at)), align=TextEntityAlignment.MIDDLE_CENTER)


def _envelope(sheet: _Sheet, envelope: Envelope, storey: Storey) -> None:
    sheet.draw("OUTLINE", storey.outline)
    sheet.fill("WALLS-OUTER", fabric.pierced_outer_walls(storey))
    sheet.fill("WALLS-BEARING", shapely.union_all(storey.walls))
    sheet.draw("DUCTS", *storey.ducts)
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
        sheet.insert("WINDOWS", name, partial(_trace, shapes=own), start, end)
    if storey.entrance:
        _swinging(sheet, "DOORS-ENTRANCE", storey.front_swing)


def _rooms(sheet: _Sheet, level: int, judged: Judged, plan: Plan) -> None:
    rooms = fabric.rooms_on(judged, level)
    for room in rooms:
        sheet.draw("ROOMS", net := judged.survey.net((room,)))
        middle = np.array(shapely.maximum_inscribed_circle(net or judged.draft.shapes[room], 0.05).coords[0])
        sheet.label(plan.rooms[room].name, middle + np.array([0, 0.75 * LETTER]), LETTER)
        sheet.label(f"{plan.rooms[room].net_area:.1f} m²", middle - np.array([0, 0.75 * LETTER]), 0.8 * LETTER)
    sheet.fill("PARTITIONS", fabric.pierced_partitions(judged, level))
    for door in fabric.doorways(judged, level):
        if door.swing:
            _swinging(sheet, "DOORS", door.swing)
        elif door.kind == "sliding":
            width = math.dist(*door.span)
            leaves = shapely.linestrings([[(0, 0.02), (0.6 * width, 0.02)], [(0.4 * width, -0.02), (width, -0.02)]])
            sheet.insert("DOORS", f"sliding-door-{width * 1000:.0f}", partial(_trace, shapes=leaves), *door.span)
    for piece in judged.draft.furniture:
        if piece.room in rooms:
            for own in (piece, *(piece.parts or ())):
                _furniture(sheet, own)


def _swinging(sheet: _Sheet, layer: str, swing: Any) -> None:
    hinge, latch = swing.exterior.coords[:2]
    width, left = math.dist(hinge, latch), door_swing([hinge, latch], True).contains(swing.centroid)

    def define(block: Any) -> None:
        block.add_line((0, 0), (0, width if left else -width))
        block.add_arc((0, 0), width, *((0, 90) if left else (270, 360)))

    sheet.insert(layer, f"door-{width * 1000:.0f}-{'left' if left else 'right'}", define, hinge, latch)


def _furniture(sheet: _Sheet, piece: Piece) -> None:
    first, second, third = piece.outline.exterior.coords[:3]
    width, depth = math.dist(first, second), math.dist(second, third)
    outline = shapely.Polygon([(0, 0), (width, 0), (width, depth), (0, depth)])
    upright = replace(piece, outline=outline, parts=None if piece.parts is None else ())
    name = f"{piece.kind}-{width * 1000:.0f}x{depth * 1000:.0f}"
    sheet.insert("FURNITURE", name, lambda block: _trace(block, [upright.outline, *details(upright)]), first, second)
