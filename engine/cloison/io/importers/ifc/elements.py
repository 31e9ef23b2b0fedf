"""Reads what is built in an IFC model: walls, shafts, slabs, stairs and fittings."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from ifcopenshell.util import element as elements

from cloison.base.geometry import Array, grown, line_through, long_axis, polygons, span_axes
from cloison.base.repairs import closed
from cloison.base.tolerances import NEARLY, THICKEST_WALL
from cloison.io.importers.ifc import meshes
from cloison.io.importers.ifc.ifc_file import IfcFile, is_predefined
from cloison.io.importers.ifc.storeys import EYE, Storeys
from cloison.io.importers.source_building import Aperture, SourceBuilding, SourceFlight, SourcePart
from cloison.io.importers.spatial_index import SpatialIndex, united
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary, space_glossary

CUT, HIGHEST_PARAPET = 1.013, 1.4
LARGEST_DUCT_OPENING = 1.5
"""A larger opening in a slab is a void."""


def _across_gap(aperture: Aperture, walls: SpatialIndex[SourcePart]) -> Any:
    """The shape that closes a wall with no lintel at an aperture: from jamb to jamb, and as thick as they are."""
    (middle, along, _), reach = span_axes(aperture.shape), aperture.shape.length / 2 + NEARLY
    around = grown(line_through(middle, along, reach), THICKEST_WALL / 2)
    jambs = polygons(united(walls.at(aperture.level, around)).intersection(around))
    fitting = [jamb for jamb in jambs if jamb.distance(aperture.shape) < 0.1]
    thinnest = min(fitting, key=lambda jamb: jamb.area, default=None)
    closer = aperture.shape.buffer(0.04, cap_style="square")
    if thinnest is None:
        return closer
    ends = [
        shapely.transform(thinnest, lambda p, side=side: p + along * (side * reach - (p - middle) @ along)[:, None])
        for side in (-1, 1)
    ]
    return shapely.union(shapely.multipoints(shapely.get_coordinates(ends)).convex_hull, closer)


class ElementReader:
    def __init__(self, model: IfcFile, storeys: Storeys, building: SourceBuilding, rules: RuleSet) -> None:
        self.model, self.storeys, self.building = model, storeys, building
        self.rules, self.glossary = rules, space_glossary(rules)

    def read(self) -> None:
        """Gives the building its walls, shafts, fixtures, voids and stairs. Call it after the doors and windows."""
        model, building = self.model, self.building
        self._read_walls_and_parapets()
        self._read_bearing_walls_and_shafts()
        self._read_fixtures_and_lifts()
        self._read_slab_holes_and_terraces()
        for stair in model.all("IfcStair", "IfcStairFlight"):
            if not ((whole := elements.get_aggregate(stair)) and whole.is_a("IfcStair")):
                building.flights += self._flights_of_stair(model.mesh(stair))

    def _read_walls_and_parapets(self) -> None:
        model, building = self.model, self.building
        eaves = SpatialIndex(self._eaves())
        for element in model.all("IfcWall", "IfcCurtainWall", "IfcColumn", "IfcRailing"):
            if not len(mesh := model.mesh(element, cut=False)):
                continue
            shape = closed(meshes.shadow(mesh), 0.3 * (not element.is_a("IfcWall")))
            low, high = mesh[..., 2].min(), mesh[..., 2].max()
            for level, floor in building.elevations.items():
                knee = element.is_a("IfcWall") and low < floor + 0.1 < high and eaves.at(level, shape.centroid)
                if knee or level in dict(self.storeys.crossed(mesh)):
                    parapet = element.is_a("IfcRailing") or (high < floor + HIGHEST_PARAPET and not knee)
                    (building.parapets if parapet else building.masonry).append(SourcePart(level, shape))
        building.lines = [SourcePart(p.level, p.shape.boundary) for p in (*building.masonry, *building.parapets)]
        walls = SpatialIndex(building.masonry)
        for aperture in (*building.doors, *building.windows):
            if not walls.at(aperture.level, aperture.shape.centroid, NEARLY):
                building.masonry.append(SourcePart(aperture.level, _across_gap(aperture, walls), certain=False))

    def _eaves(self) -> Iterator[SourcePart]:
        """Roofs that come down to a storey: a low wall under one is a knee wall, and no parapet."""
        slabs = (slab for slab in self.model.all("IfcSlab", "IfcRoof") if slab.Representation)
        for mesh in (mesh for slab in slabs if len(mesh := self.model.mesh(slab, cut=False))):
            for level, floor in self.storeys.crossed(mesh):
                if mesh[..., 2].max() > floor + HIGHEST_PARAPET and np.ptp(mesh[..., 2]) > 1:
                    yield SourcePart(level, meshes.shadow(mesh))

    def _read_bearing_walls_and_shafts(self) -> None:
        model, building = self.model, self.building
        flags = {wall: model.flag(wall, "LoadBearing") for wall in model.all("IfcWall")}
        if flags and all(flag is None for flag in flags.values()):
            building.note("No wall has a LoadBearing flag, so all inner walls are taken for partitions that may go.")
        bearing = [*(wall for wall, flag in flags.items() if flag), *model.all("IfcColumn")]
        named = {proxy: self.glossary.look_up(proxy.Name or "") for proxy in model.all("IfcBuildingElementProxy")}
        shafts = [*model.all("IfcChimney"), *(proxy for proxy, word in named.items() if word and word.name == "duct")]
        for found, group in ((building.walls, bearing), (building.ducts, shafts)):
            for mesh in map(model.mesh, group):
                levels = self.storeys.crossed(mesh)
                found += [SourcePart(level, meshes.section(mesh, floor + CUT)) for level, floor in levels]

    def _read_fixtures_and_lifts(self) -> None:
        model, building, fitted = self.model, self.building, Glossary(self.rules.importing.fittings)
        for element in model.all("IfcFlowTerminal", "IfcFurnishingElement", "IfcBuildingElementProxy"):
            named = fitted.parts_of(f"{model.title(element)} {elements.get_predefined_type(element) or ''}")
            if named and len(mesh := model.mesh(element)):
                middle = shapely.multipoints(mesh[..., :2].reshape(-1, 2)).envelope.centroid
                building.fixtures.append(SourcePart(self.storeys.level_under(mesh), middle, named[0]))
        for element in model.all("IfcTransportElement"):
            if len(mesh := model.mesh(element)):
                shape = shapely.multipoints(mesh[..., :2].reshape(-1, 2)).convex_hull
                building.lifts += [SourcePart(level, shape) for level in building.elevations]

    def _read_slab_holes_and_terraces(self) -> None:
        model, building = self.model, self.building
        for slab in model.all("IfcSlab"):
            if is_predefined(slab, "ROOF"):
                continue
            if model.flag(slab, "IsExternal") and len(mesh := model.mesh(slab)):
                building.outdoor.append(SourcePart(self.storeys.level_at(mesh[..., 2].max()), meshes.shadow(mesh)))
            for opening in (link.RelatedOpeningElement for link in slab.HasOpenings):
                if opening and not opening.HasFillings and len(mesh := model.mesh(opening)):
                    level, shape = self.storeys.level_at(mesh[..., 2].mean()), meshes.shadow(mesh)
                    if abs(building.elevations[level] - mesh[..., 2].mean()) < 0.7 and shape.area > 0.03:
                        found = building.voids if shape.area > LARGEST_DUCT_OPENING else building.ducts
                        found.append(SourcePart(level, shape))

    def _flights_of_stair(self, mesh: Array) -> Iterator[SourceFlight]:
        building, floors = self.building, self.building.elevations
        for level in floors if len(mesh) else ():
            low, high = floors[level], floors.get(level + 1, np.inf)
            if mesh[..., 2].min() < low + 0.6 and mesh[..., 2].max() > (high if high < np.inf else low + EYE[1]) - 0.6:
                treads = meshes.treads(mesh, low + 0.06, high + 0.06)
                shape = polygons(closed(shapely.union_all(treads) if len(treads) > 4 else meshes.shadow(mesh), 0.6))[0]
                hull, points = shape.convex_hull, mesh.reshape(-1, 3)
                shape = hull if shape.area > 0.75 * hull.area else shapely.Polygon(shape.exterior)
                z = points[:, 2]
                ends = [shapely.Point(points[abs(z - end) < 0.3, :2].mean(0)) for end in (z.min(), z.max())]
                first, last = (treads[0].centroid, treads[-1].centroid) if len(treads) > 4 else ends
                if first.distance(last) < 0.3:
                    first, last = shapely.points(long_axis(points[:, :2]).coords)
                    building.note(f"A stair from level {level} has no treads, so which end is its foot is a guess.")
                yield SourceFlight(level, shapely.simplify(shape, 0.04), (first, last))
