"""One storey of an IFC model, but for its walls, doors and windows: slabs, stairs, ducts, spaces and furniture."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import shapely

from cloison.base.geometry import frame_along, polygons, union
from cloison.base.tolerances import ABUTTING
from cloison.built.building import BuiltLevel
from cloison.built.flat import BuiltFlat
from cloison.built.solids import pieces, without
from cloison.built.storey import enclosed
from cloison.io.exporters.ifc.entities import IfcEntities, as_label
from cloison.io.exporters.ifc.wall_writer import Solid
from cloison.results.public import Room


class LevelWriter:
    def __init__(self, writer: IfcEntities, level: BuiltLevel) -> None:
        self.writer, self.level, self.storey, self.sizes = writer, level, level.storey, level.storey.sizes
        self.container = writer.storey(f"Level {level.number}", level.elevation)
        self.height = level.height - self.sizes.slab

    def _solid(self, shape: Any, base: float = 0.0, top: float | None = None, line: Any = None) -> dict[str, Any]:
        """The placement and body of a shape on this storey, by default from floor to ceiling."""
        prisms = [(shape, base, self.height if top is None else top)]
        return self.writer.solid(self.container, prisms, frame_along(line) if line else None)

    def slabs(self, is_lowest: bool) -> None:
        """Writes the floor with its holes, the outdoor slabs, and the stairs that rise from here."""
        writer, storey, depth, outer = self.writer, self.storey, self.sizes.slab, self.storey.walls["outer"]
        solid = self._solid(union([outer, storey.outline, *storey.core.galleries]), -depth, 0)
        slab = writer.element(self.container, "IfcSlab", "Floor", solid, PredefinedType="FLOOR")
        shafts = () if is_lowest else (*(stair.footprint for stair in storey.stairs), *storey.core.lifts)
        for hole in polygons(union([*storey.voids, *shafts]).difference(outer)):
            writer.pierce(slab, (hole, -depth - ABUTTING, ABUTTING))
        for kind, shape in storey.outdoor:
            deck = writer.element(self.container, "IfcSlab", kind.capitalize(), self._solid(shape, -depth, 0))
            writer.flags(deck, "Pset_SlabCommon", IsExternal=True)
        for stair in filter(self.level.rises, storey.stairs):
            rise = self.level.height / (len(stair.steps) + 1)
            steps = [(step, 0.0, number * rise) for number, step in enumerate(stair.steps, 1)]
            writer.element(self.container, "IfcStair", "Stair", writer.solid(self.container, steps))

    def ducts(self) -> list[Solid]:
        """Writes the storey's ducts, and returns them as solids."""
        add = partial(self.writer.element, self.container, "IfcBuildingElementProxy", "Duct")
        return [Solid(add(self._solid(duct)), duct) for duct in self.storey.ducts]

    def room(self, room: Room, net: Any, solids: Sequence[Solid]) -> Solid:
        """Writes a room as a space, less the solids that stand in it."""
        # The corner of a partition between two other rooms may stand in this one.
        shape = shapely.MultiPolygon(pieces(without(net, [solid.shape for solid in solids])))
        return self.space(room.id, room.name, room.type, shape, NetFloorArea=room.net_area, GrossFloorArea=room.area)

    def space(self, number: str, name: str, kind: str, shape: Any, **areas: float) -> Solid:
        """Writes a space with its areas, and returns it as a solid."""
        named = {"LongName": as_label(name), "ObjectType": kind, "PredefinedType": "INTERNAL"}
        space = self.writer.part(self.container, "IfcSpace", number, **named, **self._solid(shape))
        self.writer.areas(space, "Qto_SpaceBaseQuantities", **areas)
        return Solid(space, shape)

    def extent(self, dwelling: str, flat: BuiltFlat) -> None:
        """Writes the spatial zone that a flat takes on this level."""
        inside = enclosed(flat.given.outline, flat.given.voids, flat.given.structures("window"))
        courtyards = [ring for part in polygons(flat.frame.shape_outward(inside)) for ring in part.interiors]
        solid = self._solid(shapely.Polygon(flat.outline.exterior, courtyards))
        zone = self.writer.root("IfcSpatialZone", dwelling, PredefinedType="OCCUPANCY", **solid)
        self.writer.root("IfcRelReferencedInSpatialStructure", RelatedElements=[zone], RelatingStructure=self.container)

    def furniture(self, flat: BuiltFlat) -> None:
        """Writes a flat's furniture as boxes. What is set into a piece stands just proud of it."""
        low, tall = self.sizes.low_furniture, self.sizes.tall_furniture
        for piece in flat.furniture:
            inset = ((part, low + ABUTTING) for part in piece.parts or ())
            for own, top in ((piece, tall if piece.tall else low), *inset):
                outline = flat.frame.shape_outward(own.outline)
                solid = self._solid(outline, 0, top, outline.exterior.coords[:2])
                self.writer.element(self.container, "IfcFurniture", own.kind, solid)
