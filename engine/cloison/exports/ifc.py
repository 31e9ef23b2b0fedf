"""A plan as an IFC4 model, in the case's own coordinates."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from cloison.exports.axes import frame_along
from cloison.exports.ifc_boundaries import bound_spaces
from cloison.exports.ifc_map import locate
from cloison.exports.ifc_openings import Hole, Joiner
from cloison.exports.ifc_walls import Mason, Solid
from cloison.exports.ifc_writer import Prism, Writer, as_label
from cloison.exports.masonry import masonry
from cloison.exports.masonry.wall import pieces, without
from cloison.model.envelope import Storey
from cloison.model.geometry import polygons
from cloison.model.result import Plan
from cloison.outcome import Judged, Outcome
from cloison.report import fabric

SLAB = 0.2
LOW_PIECE, INSET, TALL_PIECE = 0.75, 0.76, 2.0


def ifc_text(outcome: Outcome, judged: Judged, plan: Plan) -> str:
    rules, envelope, name = outcome.task.rules, outcome.task.envelope, outcome.name or "Dwelling"
    writer = Writer(name, repr((outcome.name, plan.rooms)), envelope.frame)
    locate(writer, envelope)
    elevations = [s.level * rules["storey_height"] if s.elevation is None else s.elevation for s in envelope.storeys]
    mason, types, members = Mason(writer), dict[Any, Any](), []
    for index, storey in enumerate(envelope.storeys):
        rise = elevations[index + 1] - elevations[index] if index + 1 < len(elevations) else 0
        level = _Level(writer, storey, judged, elevations[index], rise if rise > 1 else rules["storey_height"])
        level.floors(climbs=index + 1 < len(elevations), lowest=index == 0)
        solids = [*mason.build(level.container, masonry(judged, storey), level.height), *level.ducts()]
        holes = level.holes(Joiner(writer, rules, level.container, solids, types))
        spaces = level.spaces(plan, name, solids)
        bound_spaces(writer, level.container, spaces, solids, holes, level.height)
        level.furniture()
        members += [space.element for space in spaces]
    writer.root("IfcRelAssignsToGroup", RelatedObjects=members, RelatingGroup=writer.root("IfcZone", name))
    return writer.text()


class _Level:
    def __init__(self, writer: Writer, storey: Storey, judged: Judged, elevation: float, rise: float) -> None:
        self.writer, self.storey, self.judged, self.rise = writer, storey, judged, rise
        self.container, self.height = writer.storey(f"Level {storey.level}", elevation), rise - SLAB
        self.rooms = fabric.rooms_on(judged, storey.level)

    def _solid(self, shape: Any, base: float = 0.0, top: float | None = None, line: Any = None) -> dict[str, Any]:
        prisms = [(shape, base, self.height if top is None else top)]
        return self.writer.solid(self.container, prisms, frame_along(line) if line else None)

    def floors(self, climbs: bool, lowest: bool) -> None:
        writer, storey, shell = self.writer, self.storey, fabric.outer_walls(self.storey)
        solid = self._solid(shapely.union(shell, storey.outline), -SLAB, 0)
        slab = writer.element(self.container, "IfcSlab", "Floor", solid, PredefinedType="FLOOR")
        for hole in polygons(shapely.union_all([*storey.voids, *(() if lowest else storey.stairs)]).difference(shell)):
            writer.pierce(slab, (hole, -SLAB - 0.01, 0.01))
        for kind, shape in storey.outdoor:
            deck = writer.element(self.container, "IfcSlab", kind.capitalize(), self._solid(shape, -SLAB, 0))
            writer.flags(deck, "Pset_SlabCommon", IsExternal=True)
        for stair in storey.stairs if climbs else ():
            writer.element(self.container, "IfcStair", "Stair", writer.solid(self.container, self._steps(stair)))

    def _steps(self, stair: Any) -> list[Prism]:
        """A case gives no treads, so the outline is cut into straight ones from its step."""
        frame = frame_along(min(self.storey.steps, key=stair.distance).coords)
        left, bottom, right, top = (own := frame.shape_inward(stair)).bounds
        marks = np.linspace(*((bottom, top) if abs(bottom) < abs(top) else (top, bottom)), 15)
        strips = frame.shape_outward(shapely.intersection(own, shapely.box(left, marks[:-1], right, marks[1:])))
        return [(strip, 0, self.rise * number / len(strips)) for number, strip in enumerate(strips, 1)]

    def ducts(self) -> list[Solid]:
        return [
            Solid(self.writer.element(self.container, "IfcBuildingElementProxy", "Duct", self._solid(duct)), duct)
            for duct in self.storey.ducts
        ]

    def holes(self, joiner: Joiner) -> list[Hole]:
        storey, partition = self.storey, self.judged.geometry.partition
        holes = [joiner.window(storey, window) for window in storey.windows]
        holes += [joiner.front_door(storey, line) for line in storey.structures("entrance_door")]
        doorways = [joiner.doorway(door, partition) for door in fabric.doorways(self.judged, storey.level)]
        return [*holes, *filter(None, doorways)]

    def spaces(self, plan: Plan, dwelling: str, solids: list[Solid]) -> list[Solid]:
        writer, spaces = self.writer, []
        for index in self.rooms:
            room, net = plan.rooms[index], self.judged.geometry.net((index,))
            # The corner of a partition between two other rooms may stand in this one.
            shape = shapely.MultiPolygon(pieces(without(net, [solid.shape for solid in solids])))
            named = {"LongName": as_label(room.name), "ObjectType": room.type, "PredefinedType": "INTERNAL"}
            space = writer.part(self.container, "IfcSpace", room.id, **named, **self._solid(shape))
            writer.areas(space, "Qto_SpaceBaseQuantities", NetFloorArea=room.net_area, GrossFloorArea=room.area)
            spaces.append(Solid(space, shape))
        courtyards = [ring for part in polygons(fabric.indoors(self.storey)) for ring in part.interiors]
        extent = self._solid(shapely.Polygon(self.storey.outline.exterior, courtyards))
        zone = writer.root("IfcSpatialZone", dwelling, PredefinedType="OCCUPANCY", **extent)
        writer.root("IfcRelReferencedInSpatialStructure", RelatedElements=[zone], RelatingStructure=self.container)
        return spaces

    def furniture(self) -> None:
        for piece in (piece for piece in self.judged.draft.furniture if piece.room in self.rooms):
            tops = [(piece, TALL_PIECE if piece.tall else LOW_PIECE), *((part, INSET) for part in piece.parts or ())]
            for own, top in tops:
                solid = self._solid(own.outline, 0, top, own.outline.exterior.coords[:2])
                self.writer.element(self.container, "IfcFurniture", own.kind, solid)
