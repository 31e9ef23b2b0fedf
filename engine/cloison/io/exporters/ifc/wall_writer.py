"""Walls that a BIM program can edit, with their types, layers and joins; and columns."""

from dataclasses import dataclass
from typing import Any

import shapely
from ifcopenshell.api.geometry import connect_path
from ifcopenshell.api.material import add_layer, add_material, add_material_set

from cloison.base.geometry import frame_along
from cloison.built.masonry.storey_walls import Masonry
from cloison.built.masonry.straight_wall import StraightWall
from cloison.built.solids import common, pieces
from cloison.built.storey import Role
from cloison.io.exporters.ifc.entities import IfcEntities

NAMES: dict[Role, str] = {
    "outer": "Outer wall",
    "bearing": "Bearing wall",
    "party": "Party wall",
    "common": "Common wall",
    "partition": "Partition",
}
FLAGS: dict[Role, dict[str, bool]] = {
    "outer": {"IsExternal": True},
    "bearing": {"IsExternal": False, "LoadBearing": True},
    "party": {"IsExternal": False},
    "common": {"IsExternal": False},
    "partition": {"IsExternal": False, "LoadBearing": False},
}
STATUSES = {"kept": "EXISTING", "demolished": "DEMOLISH", "new": "NEW"}
PRIORITIES: dict[Role, int] = {"outer": 80, "bearing": 60, "common": 50, "party": 40, "partition": 20}
"""When a program builds a join anew, the layer with the higher one goes through."""
PLACES = {0: "ATSTART", 1: "ATEND", None: "ATPATH"}


@dataclass(frozen=True)
class Solid:
    """An element that rooms may be bounded by, and its shape in plan."""

    element: Any
    shape: Any
    wall: StraightWall | None = None

    @property
    def external(self) -> bool:
        """Whether it belongs to an outer wall."""
        return self.wall is not None and self.wall.role == "outer"


class WallWriter:
    def __init__(self, writer: IfcEntities) -> None:
        self.writer = writer
        self._materials: dict[Role, Any] = {}
        self._types: dict[tuple[Role, float], tuple[Any, Any]] = {}

    def build(self, storey: Any, masonry: Masonry, height: float) -> list[Solid]:
        """Writes a storey's walls, joins and columns, and returns those that stand as solids."""
        walls = [self._write_wall(storey, wall, height) for wall in masonry.walls]
        for wall in masonry.demolished:
            self._write_wall(storey, wall, height)
        for join in masonry.joins:
            (first, first_end), (second, second_end) = join.first, join.second
            elements = walls[first].element, walls[second].element
            connect_path(self.writer.file, *elements, PLACES[first_end], PLACES[second_end])
        return [*(self._write_column(storey, shape, height, walls) for shape in masonry.pillars), *walls]

    def _write_wall(self, storey: Any, wall: StraightWall, height: float) -> Solid:
        writer, (kind, layers) = self.writer, self._type(wall.role, wall.thickness)
        solid = writer.solid(storey, [(wall.body, 0, height)], wall.frame)
        element = writer.element(storey, "IfcWall", NAMES[wall.role], solid)
        writer.add_axis(element, wall.length)
        writer.give_type(element, kind)
        usage = writer.file.createIfcMaterialLayerSetUsage(layers, "AXIS2", "POSITIVE", wall.offset + 0.0)
        writer.root("IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=usage)
        status = {"Status": STATUSES[wall.status]} if wall.status else {}
        writer.flags(element, "Pset_WallCommon", **FLAGS[wall.role], **status)
        return Solid(element, wall.body, wall)

    def _type(self, role: Role, thickness: float) -> tuple[Any, Any]:
        """The wall type and layers for a role and a thickness, made once. Its one material is named after the role."""
        if (role, thickness) not in self._types:
            writer, name = self.writer, f"{NAMES[role]} {thickness * 1000:g} mm"
            if role not in self._materials:
                self._materials[role] = add_material(writer.file, NAMES[role])
            layers = add_material_set(writer.file, name, "IfcMaterialLayerSet")
            layer = add_layer(writer.file, layers, self._materials[role])
            layer.LayerThickness, layer.Priority = float(thickness), PRIORITIES[role]
            build = "PARTITIONING" if role == "partition" else "SOLIDWALL"
            kind = writer.root("IfcWallType", name, PredefinedType=build)
            writer.root("IfcRelAssociatesMaterial", RelatedObjects=[kind], RelatingMaterial=layers)
            self._types[role, thickness] = kind, layers
        return self._types[role, thickness]

    def _write_column(self, storey: Any, shape: Any, height: float, walls: list[Solid]) -> Solid:
        """Writes a column. It stays whole, in a recess of any wall that it stands in."""
        writer = self.writer
        middle, side = shape.centroid.coords[0], frame_along(shapely.oriented_envelope(shape).exterior.coords[:2])
        solid = writer.solid(storey, [(shape, 0, height)], frame_along([middle, middle + side.axes[0]]))
        column = writer.element(storey, "IfcColumn", "Pillar", solid, PredefinedType="COLUMN")
        writer.flags(column, "Pset_ColumnCommon", IsExternal=False, LoadBearing=True)
        for wall in walls:
            for part in pieces(common(shape, wall.shape)):
                writer.pierce(wall.element, (part, 0, height), kind="RECESS")
        return Solid(column, shape)
