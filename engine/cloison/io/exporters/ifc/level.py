"""One storey of an IFC model, but for its walls, doors and windows: slabs, stairs, ducts, spaces and furniture."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import frame_along, polygons
from cloison.built import fabric
from cloison.built.masonry.straight_wall import pieces, without
from cloison.io.exporters.ifc.entities import IfcEntities, Prism, as_label
from cloison.io.exporters.ifc.walls import Solid
from cloison.model.draft import DraftPiece
from cloison.model.envelope import Storey
from cloison.results.public import Room

SLAB = 0.2
LOW_PIECE, INSET, TALL_PIECE = 0.75, 0.76, 2.0


class LevelWriter:
    def __init__(self, writer: IfcEntities, storey: Storey, number: int, elevation: float, rise: float) -> None:
        self.writer, self.storey, self.rise = writer, storey, rise
        self.container, self.height = writer.storey(f"Level {number}", elevation), rise - SLAB

    def _solid(self, shape: Any, base: float = 0.0, top: float | None = None, line: Any = None) -> dict[str, Any]:
        prisms = [(shape, base, self.height if top is None else top)]
        return self.writer.solid(self.container, prisms, frame_along(line) if line else None)

    def floors(self, climbs: bool, lowest: bool, lifts: Sequence[Any] = (), galleries: Sequence[Any] = ()) -> None:
        writer, storey, shell = self.writer, self.storey, fabric.outer_walls(self.storey)
        solid = self._solid(reduce(shapely.union, galleries, shell | storey.outline), -SLAB, 0)
        slab = writer.element(self.container, "IfcSlab", "Floor", solid, PredefinedType="FLOOR")
        shafts = () if lowest else (*storey.stairs, *lifts)
        for hole in polygons(shapely.union_all([*storey.voids, *shafts]).difference(shell)):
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

    def room(self, room: Room, net: Any, solids: Sequence[Solid]) -> Solid:
        # The corner of a partition between two other rooms may stand in this one.
        shape = shapely.MultiPolygon(pieces(without(net, [solid.shape for solid in solids])))
        return self.space(room.id, room.name, room.type, shape, NetFloorArea=room.net_area, GrossFloorArea=room.area)

    def space(self, number: str, name: str, kind: str, shape: Any, **areas: float) -> Solid:
        named = {"LongName": as_label(name), "ObjectType": kind, "PredefinedType": "INTERNAL"}
        space = self.writer.part(self.container, "IfcSpace", number, **named, **self._solid(shape))
        self.writer.areas(space, "Qto_SpaceBaseQuantities", **areas)
        return Solid(space, shape)

    def extent(self, dwelling: str, own: Storey) -> None:
        courtyards = [ring for part in polygons(fabric.indoors(own)) for ring in part.interiors]
        solid = self._solid(shapely.Polygon(own.outline.exterior, courtyards))
        zone = self.writer.root("IfcSpatialZone", dwelling, PredefinedType="OCCUPANCY", **solid)
        self.writer.root("IfcRelReferencedInSpatialStructure", RelatedElements=[zone], RelatingStructure=self.container)

    def furniture(self, furniture: Iterable[DraftPiece]) -> None:
        for piece in furniture:
            tops = [(piece, TALL_PIECE if piece.tall else LOW_PIECE), *((part, INSET) for part in piece.parts or ())]
            for own, top in tops:
                solid = self._solid(own.outline, 0, top, own.outline.exterior.coords[:2])
                self.writer.element(self.container, "IfcFurniture", own.kind, solid)
