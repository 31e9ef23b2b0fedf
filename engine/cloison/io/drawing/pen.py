"""A drawing as strokes and labels in metres, and the pen that adds shapes to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, Frame, simple_parts
from cloison.base.phrases import printable
from cloison.io.drawing.label_fit import fit_label


@dataclass(frozen=True)
class Stroke:
    """Some lines or areas as one SVG path, in a style of `drawing.css`."""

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
    quiet_from: int = 9
    """The first line that is set paler."""
    on_wall: bool = False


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
    bar: tuple[float, str] | None = (3.0, "3 m")
    """The scale bar's length, and what it reads."""
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    zoom: int = 1
    """How many times larger than a flat's its dimensions, its scale bar and its north point are."""


@dataclass(frozen=True)
class Pen:
    """Adds shapes and labels to a drawing, at one storey's place on it."""

    drawing: Drawing
    origin: Array
    extent: Array
    """The bounds of all that its storey has."""
    frame: Frame | None = None
    """That of the shapes that it is given, if it is not the sheet's."""

    def turned(self, shape: Any) -> Any:
        """A shape taken out of the pen's frame, so that it is square to the sheet."""
        return self.frame.shape_outward(shape) if self.frame else shape

    def on_sheet(self, points: Any) -> Array:
        """Points in the sheet's coordinates, where y runs down."""
        return np.asarray(np.round(np.asarray(points) * (1, -1) + self.origin, 3))

    def add(self, style: str, *shapes: Any, fill: str = "", room: str = "") -> None:
        """Adds some shapes as one stroke, in a style of `drawing.css`."""
        if not any(shape is not None for shape in shapes):
            return
        parts = simple_parts(shapes)
        lines = np.concatenate([shapely.get_rings(parts), parts[shapely.get_dimensions(parts) == 1]])
        points = (f"{x:g},{y:g}" for x, y in self.on_sheet(shapely.get_coordinates(self.turned(lines))).tolist())
        counts = zip(shapely.get_num_points(lines).tolist(), shapely.is_closed(lines).tolist(), strict=True)
        if path := "".join(f"M{' '.join(islice(points, count))}{'Z' * closed}" for count, closed in counts if count):
            self.drawing.strokes.append(Stroke(style, path, fill, room))

    def label(self, at: Any, lines: tuple[str, ...], size: float, upright: bool = False, quiet_from: int = 9) -> None:
        """Adds some lines of text to the drawing, centred on a point."""
        x, y = self.on_sheet(at).tolist()
        self.drawing.labels.append(Label(x, y, tuple(map(printable, lines)), round(size, 3), upright, quiet_from))

    def name(self, floor: Any, taken: Any, name: str, area: str) -> Any:
        """Labels a floor, and gives the space that the label takes."""
        if found := fit_label(floor, taken, printable(name), area):
            self.label(found.box.centroid.coords[0], found.lines, found.size, found.upright, len(found.lines) - 1)
        return found.box if found else shapely.Polygon()
