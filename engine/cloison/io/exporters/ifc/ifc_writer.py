"""A plan as an IFC4 model, in the case's own coordinates."""

from __future__ import annotations

from typing import Any

from cloison.base.geometry import Frame
from cloison.built import fabric
from cloison.built.masonry import masonry
from cloison.io.exporters.ifc.boundaries import bound_spaces
from cloison.io.exporters.ifc.entities import IfcEntities
from cloison.io.exporters.ifc.level import LevelWriter
from cloison.io.exporters.ifc.map_place import locate
from cloison.io.exporters.ifc.openings import Hole, OpeningWriter
from cloison.io.exporters.ifc.walls import WallWriter
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan


def ifc_text(outcome: Outcome, judged: JudgedPlan, plan: Plan) -> str:
    rules, envelope, name = outcome.task.rules, outcome.task.envelope, outcome.name or "Dwelling"
    writer = IfcEntities(name, repr((outcome.name, plan.rooms)), envelope.frame)
    locate(writer, envelope.north and Frame(envelope.frame.angle).outward(envelope.north).tolist(), envelope.map)
    elevations = [s.level * rules["storey_height"] if s.elevation is None else s.elevation for s in envelope.storeys]
    mason, types, members = WallWriter(writer), dict[Any, Any](), []
    for index, storey in enumerate(envelope.storeys):
        rise = elevations[index + 1] - elevations[index] if index + 1 < len(elevations) else 0
        level = LevelWriter(
            writer, storey, storey.level, elevations[index], rise if rise > 1 else rules["storey_height"]
        )
        level.floors(climbs=index + 1 < len(elevations), lowest=index == 0)
        solids = [*mason.build(level.container, masonry(judged, storey), level.height), *level.ducts()]
        holes = _holes(OpeningWriter(writer, rules, level.container, solids, types), storey, judged)
        rooms = fabric.rooms_on(judged, storey.level)
        spaces = [level.room(plan.rooms[room], judged.geometry.net((room,)), solids) for room in rooms]
        level.extent(name, storey)
        bound_spaces(writer, level.container, spaces, solids, holes, level.height)
        level.furniture(piece for piece in judged.draft.furniture if piece.room in rooms)
        members += [space.element for space in spaces]
    writer.root("IfcRelAssignsToGroup", RelatedObjects=members, RelatingGroup=writer.root("IfcZone", name))
    return writer.text()


def _holes(joiner: OpeningWriter, storey: Storey, judged: JudgedPlan) -> list[Hole]:
    holes = [joiner.window(storey, window) for window in storey.windows]
    holes += [joiner.front_door(storey, line, storey.front_swing) for line in storey.structures("entrance_door")]
    doorways = [joiner.doorway(door, judged.geometry.partition) for door in fabric.doorways(judged, storey.level)]
    return [*holes, *filter(None, doorways)]
