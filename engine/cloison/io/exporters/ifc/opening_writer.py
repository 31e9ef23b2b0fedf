"""Doors and windows: each placed in an opening, and the opening in its wall."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, frame_along, grown, span_of
from cloison.base.tolerances import CUT_THROUGH, LEAST_CUT, SNAP
from cloison.built.openings import BuiltOpening, with_on_left
from cloison.io.exporters.ifc.entities import IfcEntities
from cloison.io.exporters.ifc.wall_writer import Solid

LEAF = 0.05

Heights = tuple[float, float]


@dataclass(frozen=True)
class Hole:
    element: Any
    """The door or the window, or the opening itself if nothing fills it."""
    shape: Any
    heights: Heights


@dataclass(frozen=True)
class _OpeningType:
    """What the doors or windows of one type have in common. Sizes are in millimetres."""

    kind: str
    name: str
    operation: str
    width: int
    height: int


class OpeningWriter:
    """Writes the openings of one storey into its walls. `types` is shared with the other storeys."""

    def __init__(self, writer: IfcEntities, container: Any, solids: list[Solid], types: dict[Any, Any]) -> None:
        self.writer, self.container, self.types = writer, container, types
        self.partitions = [s for s in solids if s.wall and s.wall.role == "partition"]
        self.enclosure = [s for s in solids if s.wall and s.wall.role != "partition"]

    def write(self, built: BuiltOpening) -> Hole | None:
        """Cuts an opening, and fills it with its window or its door. None if there is neither a wall nor a leaf."""
        heights, ends, kind = (built.sill, built.head), built.span, built.kind
        walls = self.partitions if kind in ("door", "sliding", "opening") else self.enclosure
        opening = self._pierce(walls, built.hole, ends, heights)
        if kind in ("opening", "lift_door"):
            return Hole(opening, built.hole, heights) if opening else None
        if built.is_window:
            operation = "DOUBLE_PANEL_VERTICAL" if kind == "french_window" and built.leaves != 1 else "SINGLE_PANEL"
            what = "IfcWindow", "Window" if kind == "window" else "French window", operation
            ends = ends + built.outward * built.thickness * (0.5 if kind == "window" else 0.2)
        elif built.swing:
            # IFC's doors open towards their y axis, and their hand is as seen when looking that way.
            hinge, latch = built.swing.exterior.coords[:2]
            ends = span_of(with_on_left(built.line, np.subtract(built.swing.centroid.coords[0], hinge)))
            hand = "LEFT" if math.dist(ends[0], hinge) < math.dist(ends[1], hinge) else "RIGHT"
            # Beside a leaf that is narrower than its doorway, the rest is a fixed panel.
            action = "SWING_FIXED" if built.width > math.dist(hinge, latch) + SNAP else "SINGLE_SWING"
            what = "IfcDoor", "Door" if kind == "door" else "Front door", f"{action}_{hand}"
            ends = ends + built.outward * LEAF / 2 * (kind == "front_door")
        else:
            what = "IfcDoor", "Door", "SLIDING_TO_LEFT"
        return Hole(self._fill(opening, what, ends, heights, built.external), built.hole, heights)

    def _pierce(self, walls: list[Solid], shape: Any, ends: Array, heights: Heights) -> Any:
        """Cuts a hole in each wall that it crosses. Returns the opening in the one that it takes most of, if any."""
        taken = shapely.area(shapely.intersection(shape, [wall.shape for wall in walls]))
        crossed = [walls[index] for index in np.argsort(-taken.round(6), kind="stable") if taken[index] > LEAST_CUT]
        if not crossed:
            return None
        host, *others = crossed
        for wall in others:
            self.writer.pierce(wall.element, (shape & grown(wall.shape, CUT_THROUGH), *heights), frame_along(ends))
        if host.wall and (ends[1] - ends[0]) @ host.wall.frame.axes[0] < 0:
            ends = ends[::-1]
        return self.writer.pierce(host.element, (shape, *heights), frame_along(ends))

    def _fill(self, opening: Any, what: tuple[str, str, str], ends: Array, heights: Heights, external: bool) -> Any:
        """Writes the door or window that fills an opening, with its type, and returns it."""
        writer, width, height = self.writer, math.dist(*ends), heights[1] - heights[0]
        model = _OpeningType(*what, round(1000 * width), round(1000 * height))
        placement = writer.placement(opening or self.container, frame_along(ends), heights[0])
        sizes = {"OverallWidth": model.width / 1000, "OverallHeight": model.height / 1000}
        placed = {"ObjectPlacement": placement}
        element = writer.element(self.container, model.kind, model.name, placed, **sizes, **_operation_attribute(model))
        writer.give_type(element, self._cached_ifc_type(model))
        writer.flags(element, f"Pset_{model.kind[3:]}Common", IsExternal=external)
        if opening:
            writer.root("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=element)
        return element

    def _cached_ifc_type(self, model: _OpeningType) -> Any:
        if model not in self.types:
            leaf = shapely.box(0, -LEAF / 2, model.width / 1000, LEAF / 2), 0.0, model.height / 1000
            how = f", {model.operation.lower().replace('_', ' ')}" if model.kind == "IfcDoor" else ""
            self.types[model] = self.writer.root(
                f"{model.kind}Type",
                f"{model.name} {model.width} x {model.height}{how}",
                PredefinedType=model.kind[3:].upper(),
                RepresentationMaps=[self.writer.shared_body(leaf)],
                ParameterTakesPrecedence=False,
                **_operation_attribute(model),
            )
        return self.types[model]


def _operation_attribute(model: _OpeningType) -> dict[str, str]:
    return {"OperationType" if model.kind == "IfcDoor" else "PartitioningType": model.operation}
