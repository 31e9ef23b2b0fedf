"""An option as one IFC4 model, in the building's own coordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from cloison.base.tolerances import SNAP
from cloison.built.plate import Plate, like_storeys
from cloison.built.plate_masonry import plate_masonry
from cloison.io.exporters.ifc.boundaries import bound_spaces
from cloison.io.exporters.ifc.entities import IfcEntities, as_label
from cloison.io.exporters.ifc.level import LevelWriter
from cloison.io.exporters.ifc.map_place import locate
from cloison.io.exporters.ifc.openings import Hole, OpeningWriter
from cloison.io.exporters.ifc.walls import WallWriter
from cloison.io.report.theme import Theme
from cloison.language.ruleset import RuleSet
from cloison.model.site import Level
from cloison.results.division import DividedStorey, DivisionOption, DivisionOutcome
from cloison.results.flat import DraftFlat


@dataclass(frozen=True)
class _Built:
    """A storey that others may be copied from."""

    container: Any
    made: list[Any]
    rooms: list[list[tuple[str, Any]]]
    """For each flat, its spaces with their ids."""
    common: list[tuple[str, Any]]


def option_ifc(divided: DivisionOutcome, option: DivisionOption, _: Theme) -> str:
    site, usual = divided.site, divided.rules["storey_height"]
    seed = repr((site.name, [(flat.id, flat.outline.wkt, flat.plan.public.score) for flat in option.flats]))
    writer = IfcEntities(site.name or "Building", seed, site.frame)
    locate(writer, site.north and [value / math.hypot(*site.north) for value in site.north], site.map)
    plates: dict[int, Plate] = {}
    for group in like_storeys(option):
        plates |= dict.fromkeys((storey.level.number for storey in group), Plate(site, group[0]))
    heights = elevations([storey.level for storey in option.storeys], usual)
    rises = {low: round(heights[high] - heights[low], 6) for low, high in pairwise(heights) if high == low + 1}
    builder = _Builder(writer, divided.rules)
    for storey in option.storeys:
        number, plate = storey.level.number, plates[storey.level.number]
        rise = rises[number] if rises.get(number, 0) > 1 else usual
        level = LevelWriter(writer, plate.storey, number, heights[number], rise)
        builder.build(level, plate, storey)
        level.floors(number in rises, storey is option.storeys[0], plate.lifts, plate.galleries)
    return writer.text()


def elevations(levels: Sequence[Level], storey_height: float) -> dict[int, float]:
    """By level. One that is not given follows from the nearest that is, or else from level 0 at zero."""
    given = {level.number: level.elevation for level in levels if level.elevation is not None} or {0: 0.0}
    nearest = {level.number: min(given, key=lambda other: abs(other - level.number)) for level in levels}
    return {number: round(given[other] + (number - other) * storey_height, 6) for number, other in nearest.items()}


class _Builder:
    def __init__(self, writer: IfcEntities, rules: RuleSet) -> None:
        self.writer, self.rules, self.mason = writer, rules, WallWriter(writer)
        self._types: dict[Any, Any] = {}
        self._built: dict[tuple[Plate, float], _Built] = {}

    def build(self, level: LevelWriter, plate: Plate, storey: DividedStorey) -> None:
        if first := self._built.get((plate, level.rise)):
            own = self.writer.repeat(first.made, first.container, level.container)
        else:
            first = self._built[plate, level.rise] = self._fitted_out(level, plate)
            own = {entity: entity for entity in first.made}
        for flat, placed, rooms in zip(storey.flats, plate.flats, first.rooms, strict=True):
            for name, space in rooms:
                own[space].Name = as_label(f"{flat.id}.{name}")
            level.extent(flat.id, placed.storey)
            self._zone(flat, [own[space] for _, space in rooms])
        for name, space in first.common:
            own[space].Name = f"{storey.level.number}.{name}"

    def _fitted_out(self, level: LevelWriter, plate: Plate) -> _Built:
        writer, container = self.writer, level.container
        solids = [*self.mason.build(container, plate_masonry(plate), level.height), *level.ducts()]
        holes = _holes(OpeningWriter(writer, self.rules, container, solids, self._types), plate)
        spaces, rooms, common = [], [], []
        for flat in plate.flats:
            near = [solid for solid in solids if solid.shape.dwithin(flat.outline, SNAP)]
            own = [level.room(flat.planned.plan.public.rooms[room], net, near) for room, net in flat.floors().items()]
            rooms.append([(space.element.Name, space.element) for space in own])
            spaces += own
            level.furniture(flat.furniture())
        for number, (kind, shape) in enumerate(plate.common_spaces(), 1):
            name = f"common-{number}"
            spaces.append(level.space(name, kind.capitalize(), kind, shape, NetFloorArea=round(shape.area, 2)))
            common.append((name, spaces[-1].element))
        bound_spaces(writer, container, spaces, solids, holes, level.height)
        return _Built(container, writer.made_since(container), rooms, common)

    def _zone(self, flat: DraftFlat, spaces: list[Any]) -> None:
        writer, planned = self.writer, flat
        zone = writer.root("IfcZone", flat.id, ObjectType=as_label(planned.kind.name))
        writer.root("IfcRelAssignsToGroup", RelatedObjects=spaces, RelatingGroup=zone)
        net = round(float(sum(room.net_area for room in planned.plan.public.rooms)), 2)
        writer.flags(zone, "Pset_ZoneCommon", GrossPlannedArea=round(float(planned.area), 2), NetPlannedArea=net)


def _holes(joiner: OpeningWriter, plate: Plate) -> list[Hole]:
    owners = {window: flat.storey for flat in plate.flats for window in flat.storey.windows}
    holes = [joiner.window(owners.get(window, plate.storey), window) for window in plate.storey.windows]
    for flat in plate.flats:
        door = flat.storey.entrance
        holes.append(joiner.front_door(flat.storey, door, flat.front_swing, plate.inner_wall_at(door)))
        holes += filter(None, [joiner.doorway(own, flat.judged.geometry.partition) for own in flat.doorways()])
    return holes
