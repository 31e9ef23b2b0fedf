"""Reads a building from an IFC model."""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any

import shapely
from ifcopenshell.util import element as elements

from cloison.base.geometry import Array, polygons
from cloison.base.repairs import offset, opened
from cloison.base.tolerances import FLUSH, NEARLY
from cloison.io.importers.ifc import meshes
from cloison.io.importers.ifc.apertures import ApertureReader
from cloison.io.importers.ifc.elements import ElementReader
from cloison.io.importers.ifc.georeference import locate
from cloison.io.importers.ifc.ifc_file import IfcFile, is_predefined
from cloison.io.importers.ifc.storeys import Storeys
from cloison.io.importers.source_building import SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.source_file import Source
from cloison.io.importers.space_kinds import set_aside_wholes
from cloison.io.importers.spatial_index import SpatialIndex, united
from cloison.io.importers.stair_outlines import tidy_flights
from cloison.io.importers.walled_rooms import complete_spaces
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import space_glossary

_WHOLES = ("RelatingGroup", "RelatingObject", "RelatingStructure")
_AREAS = ("NetFloorArea", "GrossFloorArea", "Area", "GSA BIM Area")


def read_ifc(source: Source, rules: RuleSet) -> SourceBuilding:
    model = IfcFile(source)
    building = _IfcReader(model, rules).read()
    if not building.spaces and not building.outlines:
        shaped = any(len(model.mesh(element)) for element in model.all("IfcWall", "IfcSpace")[:50])
        lack = "spaces with a shape, and its walls enclose no floor" if shaped else "geometry of spaces or walls"
        raise source.refusal(f"this model has no {lack}", "Export it again, with its rooms or spaces.")
    return building


def _trim_spaces_to_wall_faces(building: SourceBuilding) -> None:
    """Cuts the walls out of the spaces, since some programs take a space up to the middle of its walls."""
    walls = SpatialIndex(part for part in building.masonry if part.certain)
    for space in building.spaces:
        around = united(walls.near(space))
        if space.shape.exterior.intersection(offset(around, -0.015)).length > space.shape.length / 3:
            clear = polygons(opened(space.shape.difference(around), NEARLY))
            space.shape = clear[0] if clear and clear[0].area > 0.5 * space.shape.area else space.shape


class _IfcReader:
    def __init__(self, model: IfcFile, rules: RuleSet) -> None:
        self.model, self.rules, self.glossary, self.building = model, rules, space_glossary(rules), SourceBuilding()
        self.bodies = {space: model.mesh(space) for space in model.all("IfcSpace")}
        model.unreadable.clear()
        self.storeys = Storeys(model, self.bodies)
        self.building.elevations = self.storeys.elevations

    def read(self) -> SourceBuilding:
        model, building = self.model, self.building
        locate(model, building)
        shapeless = self._read_spaces()
        ApertureReader(model, self.storeys, building).read()
        ElementReader(model, self.storeys, building, self.rules).read()
        _trim_spaces_to_wall_faces(building)
        tidy_flights(building)
        set_aside_wholes(building, self.glossary)
        complete_spaces(building)
        self._find_shapeless(shapeless)
        if model.unreadable:
            named = ", ".join(f"{e.is_a()} {e.Name or e.GlobalId}" for e in list(dict.fromkeys(model.unreadable))[:5])
            building.fail(f"{len(set(model.unreadable))} elements have a shape that cannot be read: {named}.")
        return building

    def _read_spaces(self) -> list[tuple[Any, SourceSpace]]:
        """Adds the spaces that have a shape and the zones' outlines, and returns the spaces that have none."""
        zones = defaultdict[Any, list[str]](list)
        for link in self.model.all("IfcRelAssignsToGroup", "IfcRelAggregates", "IfcRelReferencedInSpatialStructure"):
            whole = next(filter(None, (getattr(link, key, None) for key in _WHOLES)), None)
            if whole and whole.is_a() in ("IfcZone", "IfcSpace", "IfcSpatialZone"):
                for member in getattr(link, "RelatedObjects", None) or getattr(link, "RelatedElements", ()):
                    zones[member].append(f"{whole.Name or getattr(whole, 'LongName', '') or ''}\n{whole.id()}")
        shapeless = []
        for space, mesh in self.bodies.items():
            if is_predefined(space, "GFA") or any(p.is_a("IfcSpace") for p in elements.get_parts(space)):
                continue
            shapes = polygons(meshes.shadow(mesh)) or polygons(self.model.footprint(space))
            found = self._described(space, mesh, zones[space])
            parts = [shape for shape in shapes if shape is shapes[0] or shape.area > 1]
            self.building.spaces += [replace(found, shape=shapely.simplify(part, FLUSH)) for part in parts]
            shapeless += [] if parts else [(space, found)]
        for zone in self.model.all("IfcSpatialZone"):
            if len(mesh := self.model.mesh(zone)):
                level = self.storeys.level_of(zone, mesh)
                self.building.outlines += [SourcePart(level, shape) for shape in polygons(meshes.shadow(mesh))]
        return shapeless

    def _described(self, element: Any, mesh: Array, zones: list[str]) -> SourceSpace:
        """A space with all that the model says of it, but for its shape."""
        level, use = self.storeys.level_of(element, mesh), element.ObjectType or ""
        space = SourceSpace(element.Name or "", element.LongName or "", level, shapely.Polygon(), tuple(zones), use)
        areas = (group.get(name) for group in elements.get_psets(element).values() for name in _AREAS)
        space.stated_areas = tuple(a * self.model.area_scale for a in areas if isinstance(a, float) and a > 0)
        space.floor = float(mesh[..., 2].min()) if len(mesh) else None
        side = getattr(element, "InteriorOrExteriorSpace", "")
        space.outdoors = is_predefined(element, "EXTERNAL") or side == "EXTERNAL"
        return space

    def _find_shapeless(self, shapeless: list[tuple[Any, SourceSpace]]) -> None:
        """Gives the name of each shapeless space to the walled floor that its placement or boundaries point to."""
        model, building = self.model, self.building
        floors = SpatialIndex(walled := [space for space in building.spaces if not space.drawn and not space.outdoors])
        for element, space in shapeless:
            point = shapely.Point(model.placement(element)[:2, 3])
            bounds = (link.RelatedBuildingElement for link in element.BoundedBy if link.RelatedBuildingElement)
            around = [meshes.shadow(mesh) for bound in bounds if len(mesh := model.mesh(bound, cut=False))]
            votes = Counter(floor for part in around for floor in floors.at(space.level, part, NEARLY))
            best = [(f, n) for f, n in (votes or Counter(floors.at(space.level, point))).most_common() if not f.label]
            if best and [count for _, count in best].count(best[0][1]) == 1:
                for key in ("number", "name", "zones", "stated_areas"):
                    setattr(best[0][0], key, getattr(space, key))
            else:
                building.fail(f"The space `{space.label}` has no shape, and was not found between the walls.")
        if walled and len(walled) == sum(not space.outdoors for space in building.spaces):
            building.note(f"{len(walled)} rooms have no shape in the model, and are taken from its walls.")
