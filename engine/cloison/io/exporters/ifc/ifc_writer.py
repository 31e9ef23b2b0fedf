"""A design as one IFC4 model, in the coordinates of its file."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from cloison.base.geometry import Frame
from cloison.base.tolerances import SNAP
from cloison.built.building import BuiltLevel
from cloison.built.masonry.storey_walls import masonry_of
from cloison.built.storey import BuiltStorey
from cloison.io.exporters.design import Design
from cloison.io.exporters.ifc.boundaries import bound_spaces
from cloison.io.exporters.ifc.entities import IfcEntities, as_label
from cloison.io.exporters.ifc.level_writer import LevelWriter
from cloison.io.exporters.ifc.map_place import locate
from cloison.io.exporters.ifc.opening_writer import OpeningWriter
from cloison.io.exporters.ifc.wall_writer import WallWriter


@dataclass(frozen=True)
class _WrittenStorey:
    """The entities of a storey, which like storeys are copied from."""

    container: Any
    made: list[Any]
    rooms: list[list[tuple[str, Any]]]
    """For each flat, its spaces with the ids of their rooms."""
    common: list[Any]


def ifc_text(design: Design) -> str:
    """The whole model. The same design gets the same ids."""
    building = design.building
    title = building.name or ("Dwelling" if design.stands_alone else "Building")
    seed = repr((title, [(name, plan.rooms) for name, plan in design.plans.items()]))
    file = IfcEntities(title, seed, building.frame)
    locate(file, building.north and Frame(building.frame.angle).outward(building.north).tolist(), building.map)
    walls, types = WallWriter(file), dict[Any, Any]()
    written, members = dict[tuple[BuiltStorey, float], _WrittenStorey](), defaultdict[str, list[Any]](list)
    for level in building.levels:
        writer = LevelWriter(file, level)
        if first := written.get((level.storey, level.height)):
            own = file.repeat(first.made, first.container, writer.container)
        else:
            first = written[level.storey, level.height] = _storey(design, level, writer, walls, types)
            own = {entity: entity for entity in first.made}
        for (name, built), rooms in zip(level.flats, first.rooms, strict=True):
            for room, space in rooms:
                own[space].Name = as_label(f"{name}.{room}" if name else room)
                members[name].append(own[space])
            writer.extent(name or title, built)
        for number, space in enumerate(first.common, 1):
            own[space].Name = f"{level.number}.common-{number}"
        writer.slabs(is_lowest=level is building.levels[0])
    for name, spaces in members.items():
        flat = design.flats.get(name)
        zone = file.root("IfcZone", name or title, ObjectType=flat and as_label(flat.kind.name))
        file.root("IfcRelAssignsToGroup", RelatedObjects=spaces, RelatingGroup=zone)
        if flat:
            gross, net = round(flat.area, 2), round(float(flat.plan.net_area), 2)
            file.flags(zone, "Pset_ZoneCommon", GrossPlannedArea=gross, NetPlannedArea=net)
    return file.text()


def _storey(
    design: Design, level: BuiltLevel, writer: LevelWriter, walls: WallWriter, types: dict[Any, Any]
) -> _WrittenStorey:
    """Writes what like storeys have in common: walls, openings, spaces with their boundaries, and furniture."""
    storey, file, container = level.storey, writer.writer, writer.container
    solids = [*walls.build(container, masonry_of(storey), writer.height), *writer.ducts()]
    openings = [*storey.openings, *(door.placed(flat.frame) for flat in storey.flats for door in flat.doorways)]
    holes = list(filter(None, map(OpeningWriter(file, container, solids, types).write, openings)))
    spaces, rooms = [], []
    for name, flat in level.flats:
        near, public = [solid for solid in solids if solid.shape.dwithin(flat.outline, SNAP)], design.plans[name].rooms
        own = [writer.room(public[room.number], flat.frame.shape_outward(room.floor), near) for room in flat.rooms]
        rooms.append([(room.slot.id, space.element) for room, space in zip(flat.rooms, own, strict=True)])
        spaces += own
        writer.furniture(flat)
    common = [
        writer.space(kind, kind.capitalize(), kind, shape, NetFloorArea=round(shape.area, 2))
        for kind, shape in storey.common_spaces()
    ]
    bound_spaces(writer, [*spaces, *common], solids, holes)
    return _WrittenStorey(container, file.made_since(container), rooms, [space.element for space in common])
