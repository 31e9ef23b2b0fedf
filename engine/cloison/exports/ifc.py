"""A plan as an IFC4 model, in the case's own coordinates."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import shapely

from cloison.exports.axes import frame_along
from cloison.exports.ifc_writer import Writer, as_label
from cloison.language.grounding import Task
from cloison.model.envelope import Storey
from cloison.model.geometry import grown, polygons, segments
from cloison.model.plan import Door
from cloison.model.result import Plan
from cloison.outcome import Judged, Outcome
from cloison.report import fabric

SLAB, LEAF = 0.2, 0.05
LOW_PIECE, INSET, TALL_PIECE = 0.75, 0.76, 2.0


def ifc_text(outcome: Outcome, judged: Judged, plan: Plan) -> str:
    task, envelope = outcome.task, outcome.task.envelope
    writer = Writer(outcome.name or "Dwelling", repr((outcome.name, plan.rooms)), envelope.frame, envelope.north)
    elevations = [
        s.level * task.rules["storey_height"] if s.elevation is None else s.elevation for s in envelope.storeys
    ]
    spaces = []
    for index, storey in enumerate(envelope.storeys):
        rise = elevations[index + 1] - elevations[index] if index + 1 < len(elevations) else 0
        level = _Level(writer, task, storey, elevations[index], rise if rise > 1 else task.rules["storey_height"])
        level.envelope(climbs=index + 1 < len(elevations), lowest=index == 0)
        spaces += level.rooms(judged, plan, outcome.name)
    zone = writer.root("IfcZone", outcome.name or "Dwelling")
    writer.root("IfcRelAssignsToGroup", RelatedObjects=spaces, RelatingGroup=zone)
    return writer.text()


class _Level:
    def __init__(self, writer: Writer, task: Task, storey: Storey, elevation: float, rise: float) -> None:
        self.writer, self.task, self.storey, self.rise = writer, task, storey, rise
        self.container, self.height = writer.storey(f"Level {storey.level}", elevation), rise - SLAB

    def _solid(self, shape: Any, base: float = 0.0, top: float | None = None, line: Any = None) -> dict[str, Any]:
        prisms = [(shape, base, self.height if top is None else top)]
        return self.writer.solid(self.container, prisms, frame_along(line.coords) if line else None)

    def _wall(self, name: str, shape: Any, bearing: bool, external: bool = False) -> tuple[Any, Any]:
        wall = self.writer.element(self.container, "IfcWall", name, self._solid(shape))
        self.writer.flags(
            wall, "Pset_WallCommon", IsExternal=external, **({} if external else {"LoadBearing": bearing})
        )
        return wall, shape

    def _space(self, name: str, long_name: str, shape: Any, kind: str = "INTERNAL") -> Any:
        attributes = {"LongName": as_label(long_name), "PredefinedType": kind, **self._solid(shape)}
        return self.writer.part(self.container, "IfcSpace", name, **attributes)

    def _pierce(
        self, walls: list[tuple[Any, Any]], hole: Any, line: Any, heights: tuple[float, float], filling: Any = None
    ) -> None:
        """A hole may cross several walls, as on a curve. The one that it takes most of holds the filling."""
        crossed = sorted(
            ((shape.intersection(hole).area, index) for index, (_, shape) in enumerate(walls)), reverse=True
        )
        for rank, (area, index) in enumerate(crossed):
            if area > 1e-3:
                self.writer.pierce(walls[index][0], self._solid(hole, *heights, line), None if rank else filling)

    def _filling(
        self, kind: str, name: str, line: Any, shape: Any, heights: tuple[float, float], external: bool
    ) -> Any:
        sizes = {"OverallWidth": math.dist(line.coords[0], line.coords[-1]), "OverallHeight": heights[1] - heights[0]}
        element = self.writer.element(self.container, kind, name, self._solid(shape, *heights, line), **sizes)
        self.writer.flags(element, f"Pset_{kind[3:]}Common", IsExternal=external)
        return element

    def envelope(self, climbs: bool, lowest: bool) -> None:
        writer, storey, rules, inside = self.writer, self.storey, self.task.rules, fabric.indoors(self.storey)
        shell = fabric.outer_walls(storey)
        holes = shapely.union_all([*storey.voids, *(() if lowest else storey.stairs)])
        slab = writer.element(
            self.container,
            "IfcSlab",
            "Floor",
            self._solid(shapely.union(shell, storey.outline), -SLAB, 0),
            PredefinedType="FLOOR",
        )
        for hole in polygons(holes.difference(shell)):
            writer.pierce(slab, self._solid(hole, -SLAB - 0.01, 0.01))
        walls = [self._wall("Outer wall", piece, False, external=True) for piece in _in_lengths(shell, inside)]
        for shape in storey.walls:
            self._wall("Bearing wall", shape, True)
        for duct in storey.ducts:
            writer.element(self.container, "IfcBuildingElementProxy", "Duct", self._solid(duct))
        for kind, shape in storey.outdoor:
            writer.flags(
                writer.element(self.container, "IfcSlab", kind.capitalize(), self._solid(shape, -SLAB, 0)),
                "Pset_SlabCommon",
                IsExternal=True,
            )
        for stair in storey.stairs if climbs else ():
            writer.element(self.container, "IfcStair", "Stair", writer.solid(self.container, self._steps(stair)))
        for window in storey.windows:
            height = self.task.rules.window_height(window)
            sill = (
                window.sill
                if window.sill is not None
                else 0
                if window.french
                else max(0, rules["french_window_height"] - height)
            )
            pane = shapely.convex_hull(shapely.multilinestrings(fabric.window_frame(window)[1]))
            filling = self._filling(
                "IfcWindow",
                "French window" if window.french else "Window",
                window.line,
                pane,
                (sill, sill + height),
                True,
            )
            self._pierce(walls, _through(window.line, window.outward), window.line, (sill, sill + height), filling)
        if line := storey.entrance:
            heights, across = (0.0, rules["door_height"]), frame_along(line.coords).axes[1]
            outward = -across if inside.contains(shapely.Point(line.centroid.coords[0] + 0.03 * across)) else across
            leaf = shapely.transform(grown(line, LEAF / 2), lambda points: points + LEAF * outward)
            self._pierce(
                walls,
                _through(line, outward),
                line,
                heights,
                self._filling("IfcDoor", "Front door", line, leaf, heights, True),
            )

    def _steps(self, stair: Any) -> list[tuple[Any, float, float]]:
        """A case gives no treads, so the outline is cut into straight ones from its step."""
        frame = frame_along(min(self.storey.steps, key=stair.distance).coords)
        left, bottom, right, top = (own := frame.shape_inward(stair)).bounds
        marks = np.linspace(*((bottom, top) if abs(bottom) < abs(top) else (top, bottom)), 15)
        strips = frame.shape_outward(shapely.intersection(own, shapely.box(left, marks[:-1], right, marks[1:])))
        return [(strip, 0, self.rise * number / len(strips)) for number, strip in enumerate(strips, 1)]

    def rooms(self, judged: Judged, plan: Plan, dwelling: str) -> list[Any]:
        writer, survey, rooms, spaces = self.writer, judged.survey, fabric.rooms_on(judged, self.storey.level), []
        for index in rooms:
            room = plan.rooms[index]
            spaces.append(space := self._space(room.id, room.name, survey.net((index,))))
            space.ObjectType = room.type
            writer.areas(space, "Qto_SpaceBaseQuantities", NetFloorArea=room.net_area, GrossFloorArea=room.area)
        zone = writer.root(
            "IfcSpatialZone", dwelling or "Dwelling", PredefinedType="OCCUPANCY", **self._solid(self.storey.outline)
        )
        writer.root("IfcRelReferencedInSpatialStructure", RelatedElements=[zone], RelatingStructure=self.container)
        walls, built = [], shapely.Polygon()
        lines = shapely.line_merge(
            shapely.union_all(
                shapely.linestrings(np.round(np.concatenate([survey.partitions((room,)) for room in rooms]), 6))
            )
        )
        for edge in segments(shapely.simplify(lines, 1e-3)) if survey.partition else ():
            whole = (
                shapely.LineString(edge)
                .buffer(survey.partition / 2, cap_style="square")
                .intersection(self.storey.floor)
            )
            if pieces := [
                piece for piece in polygons(grown(grown(whole.difference(built), -1e-3), 1e-3)) if piece.area > 1e-4
            ]:
                walls.append(self._wall("Partition", shapely.multipolygons(pieces), False))
                built = built.union(whole)
        for door in fabric.doorways(judged, self.storey.level):
            self._door(door, walls, survey.partition)
        for piece in (piece for piece in judged.draft.furniture if piece.room in rooms):
            for own, top in (
                (piece, TALL_PIECE if piece.tall else LOW_PIECE),
                *((p, INSET) for p in piece.parts or ()),
            ):
                back = shapely.LineString(own.outline.exterior.coords[:2])
                writer.element(self.container, "IfcFurniture", own.kind, self._solid(own.outline, 0, top, back))
        return spaces

    def _door(self, door: Door, walls: list[tuple[Any, Any]], partition: float) -> None:
        line, heights, filling = fabric.clear_span(door, partition), (0.0, self.task.rules["door_height"]), None
        if door.kind != "opening":
            # IFC's doors open towards their own y axis.
            left = not door.swing or frame_along(line.coords).inward(door.swing.centroid.coords[0])[1] > 0
            filling = self._filling(
                "IfcDoor", "Door", line if left else line.reverse(), grown(line, LEAF / 2), heights, False
            )
            filling.OperationType = f"SINGLE_SWING_{'LEFT' if left else 'RIGHT'}" if door.swing else "SLIDING_TO_LEFT"
        self._pierce(walls, grown(line, partition / 2 + 0.005), line, heights, filling)


def _through(line: Any, outward: Any) -> Any:
    """The hole that a window or a door makes in the outer wall."""
    points, outward = np.asarray(line.coords), np.array(outward)
    return shapely.multipoints(
        [*(points - 0.002 * outward), *(points + (fabric.OUTER_WALL + 0.02) * outward)]
    ).convex_hull


def _in_lengths(shell: Any, inside: Any) -> list[Any]:
    """The outer wall as one piece for each straight length."""
    pieces, left = [], shell
    for edge in segments(shapely.simplify(inside, 1e-3)):
        along = (edge[1] - edge[0]) / np.hypot(*(edge[1] - edge[0]))
        start, end, outward = (
            edge[0],
            edge[1] + 2 * fabric.OUTER_WALL * along,
            along[::-1] * (1, -1) * (fabric.OUTER_WALL + 1e-3),
        )
        strip = shapely.Polygon([start, end, end + outward, start + outward])
        pieces += polygons(left.intersection(strip))
        left = left.difference(strip)
    return [piece for piece in (*pieces, *polygons(left)) if not grown(piece, -2e-3).is_empty]
