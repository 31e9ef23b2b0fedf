"""Puts lines, hatches, blocks, text and dimensions into a DXF document."""

import math
import re
from collections.abc import Callable
from typing import Any

import ezdxf
import numpy as np
import shapely
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Vec2

from cloison.base.geometry import Frame, frame_along, polygons

STYLE = "CLOISON"
DIMENSION_STYLES = {"DIMENSIONS": "CLOISON-50", "DIMENSIONS-CLEAR": "CLOISON-50-CLEAR"}
"""By layer. Clear sizes run from face to face, and need no extension lines."""
CAPITALS = 0.72
"""DXF sizes text by its capitals, which are this much of the font's size."""
FIGURE, FIGURE_GAP = 0.1, 0.03
"""A dimension's figure, 2 mm high at 1:50, and how far it stands above its line."""
STEEPEST = math.radians(100)
HATCH_SPACING, ANSI31_SPACING = 0.075, 3.175


def new_document(outer_wall: float) -> Any:
    """A blank document in metres, whose dimensions start beyond outer walls of this thickness."""
    document = ezdxf.new("R2018", units=ezdxf.units.M)
    document.styles.add(STYLE, font="arial.ttf")
    # ezdxf reads a `dimrnd` of 0 as rounding to whole metres.
    settings = {
        "dimtxsty": STYLE, "dimtxt": FIGURE, "dimgap": FIGURE_GAP, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1,
        "dimscale": 1, "dimlfac": 1, "dimdec": 2, "dimrnd": 0.01, "dimzin": 0, "dimdsep": ord("."), "dimtofl": 1,
        "dimtsz": 0.04, "dimasz": 0.04, "dimdle": 0, "dimexo": outer_wall + 0.08, "dimexe": 0.07,
        **dict.fromkeys(("dimclrd", "dimclre", "dimclrt"), ezdxf.const.BYLAYER), "dimlwd": 13, "dimlwe": 13,
    }  # fmt: skip
    document.dimstyles.new(DIMENSION_STYLES["DIMENSIONS"], dxfattribs=settings)
    document.dimstyles.new(DIMENSION_STYLES["DIMENSIONS-CLEAR"], dxfattribs={**settings, "dimse1": 1, "dimse2": 1})
    document.header["$DIMSTYLE"] = DIMENSION_STYLES["DIMENSIONS"]
    document.dimstyles.get(DIMENSION_STYLES["DIMENSIONS"]).copy_to_header(document)
    return document


def as_dxf_text(text: str) -> str:
    """A text without the line ends and the signs that are codes in DXF."""
    plain = re.sub(r"%(?=%)", "% ", " ".join(text.replace("\\", "/").replace("^", " ").split()))
    return "".join(filter(str.isprintable, plain))


def trace(layout: Any, shapes: Any, layer: str = "0") -> None:
    """Adds the lines and outlines of some shapes to a layout or a block, as polylines."""
    for part in shapely.get_parts(shapely.get_parts(shapes)):
        for line in shapely.get_rings(part) if part.geom_type == "Polygon" else [part] * (not part.is_empty):
            points = line.coords[:-1] if line.is_closed else line.coords
            layout.add_lwpolyline(points, close=line.is_closed, dxfattribs={"layer": layer})


class DxfSheet:
    """The layers of one level. Shapes are given in the envelope's frame."""

    def __init__(self, document: Any, frame: Frame, suffix: str) -> None:
        self.document, self.space, self.frame, self.suffix = document, document.modelspace(), frame, suffix

    def draw(self, layer: str, *shapes: Any) -> None:
        """Draws the outlines of some shapes on a layer."""
        trace(self.space, [self.frame.shape_outward(shape) for shape in shapes], layer + self.suffix)

    def fill(self, layer: str, shape: Any, hatched: bool = False) -> None:
        """Draws a shape's outline on a layer, and fills it, solid or hatched."""
        self.draw(layer, *polygons(shape))
        for part in polygons(self.frame.shape_outward(shape)):
            hatch = self.space.add_hatch(color=ezdxf.const.BYLAYER, dxfattribs={"layer": layer + self.suffix})
            for number, ring in enumerate(shapely.get_rings(part)):
                flags = 0 if number else ezdxf.const.BOUNDARY_PATH_EXTERNAL
                hatch.paths.add_polyline_path(ring.coords[:-1], flags=flags)
            if hatched:
                turn = math.degrees(self.frame.angle)
                hatch.set_pattern_fill("ANSI31", ezdxf.const.BYLAYER, turn, HATCH_SPACING / ANSI31_SPACING)
                # A pattern that starts far away, as on a national grid, is drawn in broken lines.
                hatch.pattern.lines[0].base_point = Vec2(part.exterior.coords[0])

    def insert(self, layer: str, name: str, define: Callable[[Any], None], start: Any, end: Any) -> None:
        """Inserts a block, with its x axis from one point to another. `define` draws the block if it is new."""
        if (name := re.sub(r"[^\w-]", "_", name.upper())) not in self.document.blocks:
            define(self.document.blocks.new(name))
        own = frame_along(self.frame.outward([start, end]))
        attributes = {"layer": layer + self.suffix, "rotation": math.degrees(own.angle)}
        self.space.add_blockref(name, own.origin, dxfattribs=attributes)

    def legible(self, turn: float) -> float:
        """The angle for a line of text, turned half round if it would be upside down on the sheet."""
        return turn - math.pi if self.frame.angle + turn > STEEPEST else turn

    def label(self, layer: str, text: str, at: Any, size: float, turn: float) -> None:
        """Writes one line of text on a layer, centred on a point."""
        rotation = math.degrees(self.frame.angle + turn)
        attributes = {"layer": layer + self.suffix, "rotation": rotation, "style": STYLE}
        entity = self.space.add_text(text, height=round(size * CAPITALS, 4), dxfattribs=attributes)
        entity.set_placement(tuple(self.frame.outward(at)), align=TextEntityAlignment.MIDDLE_CENTER)

    def dimension(self, layer: str, points: Any, turn: float, through: Any, figure: Any = None) -> None:
        """Draws a dimension between two points, at the angle `turn`. `figure` is the middle of its text, if moved."""
        start, end, base = (Vec2(point) for point in self.frame.outward(np.array([*points, through])).tolist())
        angle, style = math.degrees(self.frame.angle + self.legible(turn)), DIMENSION_STYLES[layer]
        attributes = {"layer": layer + self.suffix}
        drawn = self.space.add_linear_dim(base, start, end, angle=angle, dimstyle=style, dxfattribs=attributes)
        if figure is not None:
            drawn.set_location(Vec2(self.frame.outward(figure).tolist()))
        drawn.render()
        # Not every program hides what is on layer 0 along with its dimension.
        for line in drawn.dimension.get_geometry_block().query("LINE"):
            line.dxf.layer = layer + self.suffix
