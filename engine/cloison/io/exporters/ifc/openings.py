"""Doors and windows: each placed in an opening, and the opening in its wall."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, frame_along, grown
from cloison.base.tolerances import SNAP
from cloison.built import fabric
from cloison.io.exporters.ifc.entities import IfcEntities
from cloison.io.exporters.ifc.walls import Solid
from cloison.language.ruleset import RuleSet
from cloison.model.draft import DraftDoor
from cloison.model.envelope import Opening, Storey

LEAF = 0.05
BEYOND = 0.005
"""An opening stands out of both faces of its wall by this much, so that no program leaves a film over it."""
LEAST_CUT = 1e-4
"""In m²."""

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
    """It fits out one storey. `types` is shared with the others."""

    def __init__(
        self, writer: IfcEntities, rules: RuleSet, container: Any, solids: list[Solid], types: dict[Any, Any]
    ) -> None:
        self.writer, self.rules, self.container, self.types = writer, rules, container, types
        self.partitions = [s for s in solids if s.wall and s.wall.role == "partition"]
        self.enclosure = [s for s in solids if s.wall and s.wall.role != "partition"]

    def window(self, storey: Storey, window: Opening) -> Hole:
        height, outward = self.rules.window_height(window), np.array(window.outward)
        usual = 0.0 if window.french else max(0.0, self.rules["french_window_height"] - height)
        sill = usual if window.sill is None else window.sill
        ends, heights = _with_left(window.line, outward), (sill, sill + height)
        shape = _through(storey, window.line, outward, fabric.OUTER_WALL)
        opening = self._pierce(self.enclosure, shape, ends, heights)
        leaves = 2 if window.french and math.dist(*ends) > fabric.WIDEST_LEAF else 1
        operation = "DOUBLE_PANEL_VERTICAL" if leaves == 2 else "SINGLE_PANEL"
        pane = ends + outward * fabric.OUTER_WALL * (0.2 if window.french else 0.5)
        name = "French window" if window.french else "Window"
        return Hole(self._fill(opening, ("IfcWindow", name, operation), pane, heights, True), shape, heights)

    def front_door(self, storey: Storey, line: Any, swing: Any, inner_wall: float | None = None) -> Hole:
        """`inner_wall` is the thickness of its wall, if that is not an outer one."""
        hinge, latch = swing.exterior.coords[:2]
        inward = np.subtract(swing.exterior.coords[-2], hinge) / math.dist(hinge, latch)
        ends, heights = _with_left(line, inward), (0.0, self.rules["door_height"])
        shape = _through(storey, line, -inward, inner_wall or fabric.OUTER_WALL)
        opening = self._pierce(self.enclosure, shape, ends[::-1], heights)
        # Beside the widest leaf, the rest of the doorway is a fixed panel.
        action = "SWING_FIXED" if math.dist(*ends) > fabric.WIDEST_LEAF + SNAP else "SINGLE_SWING"
        what = "IfcDoor", "Front door", f"{action}_{_hand(ends, hinge)}"
        return Hole(self._fill(opening, what, ends - inward * LEAF / 2, heights, not inner_wall), shape, heights)

    def doorway(self, door: DraftDoor, partition: float) -> Hole | None:
        line, heights = fabric.clear_span(door, partition), (0.0, self.rules["door_height"])
        ends, shape = np.asarray(line.coords)[[0, -1]], grown(line, partition / 2 + BEYOND)
        opening = self._pierce(self.partitions, shape, ends, heights)
        if door.kind == "opening":
            return Hole(opening, shape, heights) if opening else None
        operation = "SLIDING_TO_LEFT"
        if door.swing:
            ends = _with_left(line, np.subtract(door.swing.centroid.coords[0], ends[0]))
            operation = f"SINGLE_SWING_{_hand(ends, door.span[0])}"
        return Hole(self._fill(opening, ("IfcDoor", "Door", operation), ends, heights, False), shape, heights)

    def _pierce(self, walls: list[Solid], shape: Any, ends: Array, heights: Heights) -> Any:
        """On a curve or at a corner, a hole crosses several walls. The one that it takes most of is the host."""
        taken = shapely.area(shapely.intersection(shape, [wall.shape for wall in walls]))
        crossed = [walls[index] for index in np.argsort(-taken.round(6), kind="stable") if taken[index] > LEAST_CUT]
        if not crossed:
            return None
        host, *others = crossed
        for wall in others:
            self.writer.pierce(wall.element, (shape & grown(wall.shape, BEYOND), *heights), frame_along(ends))
        if host.wall and (ends[1] - ends[0]) @ host.wall.frame.axes[0] < 0:
            ends = ends[::-1]
        return self.writer.pierce(host.element, (shape, *heights), frame_along(ends))

    def _fill(self, opening: Any, what: tuple[str, str, str], ends: Array, heights: Heights, external: bool) -> Any:
        writer, width, height = self.writer, math.dist(*ends), heights[1] - heights[0]
        model = _OpeningType(*what, round(1000 * width), round(1000 * height))
        placement = writer.placement(opening or self.container, frame_along(ends), heights[0])
        sizes = {"OverallWidth": model.width / 1000, "OverallHeight": model.height / 1000}
        element = writer.element(
            self.container, model.kind, model.name, {"ObjectPlacement": placement}, **sizes, **_operation(model)
        )
        writer.give_type(element, self._type(model))
        writer.flags(element, f"Pset_{model.kind[3:]}Common", IsExternal=external)
        if opening:
            writer.root("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=element)
        return element

    def _type(self, model: _OpeningType) -> Any:
        if model not in self.types:
            leaf = shapely.box(0, -LEAF / 2, model.width / 1000, LEAF / 2), 0.0, model.height / 1000
            how = f", {model.operation.lower().replace('_', ' ')}" if model.kind == "IfcDoor" else ""
            self.types[model] = self.writer.root(
                f"{model.kind}Type",
                f"{model.name} {model.width} x {model.height}{how}",
                PredefinedType=model.kind[3:].upper(),
                RepresentationMaps=[self.writer.shared_body(leaf)],
                ParameterTakesPrecedence=False,
                **_operation(model),
            )
        return self.types[model]


def _operation(model: _OpeningType) -> dict[str, str]:
    return {"OperationType" if model.kind == "IfcDoor" else "PartitioningType": model.operation}


def _with_left(line: Any, side: Array) -> Array:
    """Its two ends, in the order that has this side on the left, where its y axis is."""
    ends = np.asarray(line.coords)[[0, -1]]
    return ends if frame_along(ends).axes[1] @ side > 0 else ends[::-1]


def _hand(ends: Array, hinge: Any) -> str:
    """IFC's doors open towards their y axis, and are named as seen when looking that way."""
    return "LEFT" if math.dist(ends[0], hinge) < math.dist(ends[1], hinge) else "RIGHT"


def _through(storey: Storey, line: Any, outward: Array, wall: float) -> Any:
    """The hole that a window or a door makes in the outer wall, and in any bearing wall that lines it."""
    frame = frame_along(ends := _with_left(line, outward))
    depths = frame.inward(line.coords)[:, 1]
    lining = fabric.indoors(storey).boundary.distance(line.interpolate(0.5, normalized=True))
    far = depths.max() + lining + wall + BEYOND
    return frame.shape_outward(shapely.box(0, depths.min() - BEYOND, math.dist(*ends), far))
