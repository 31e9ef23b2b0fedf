"""Models a known building as an office would."""

import ifcopenshell.api.project
import numpy as np
import shapely
from ifcopenshell import api

from cloison.base.geometry import grown, polygons
from support.offices.buildings import tidy
from support.offices.habits import UNITS, Habits

STOREY = 2.8


class Modeller:
    """An IFC file of extruded shapes."""

    def __init__(self, habits, levels=(0,)):
        self.habits, self.size = habits, UNITS[habits.units][0]
        self.file = ifcopenshell.api.project.create_file(version=habits.schema)
        if habits.schema == "IFC2X3":
            person, office = self.run("owner.add_person"), self.run("owner.add_organisation")
            self.run("owner.add_person_and_organisation", person=person, organisation=office)
            self.run("owner.add_application")
        project = self.run("root.create_entity", ifc_class="IfcProject", name="Block")
        if imperial := {"ft": "foot", "in": "inch"}.get(habits.units):
            length = self.run("unit.add_conversion_based_unit", name=imperial)
        else:
            prefix = {"mm": "MILLI", "cm": "CENTI"}.get(habits.units)
            length = self.run("unit.add_si_unit", unit_type="LENGTHUNIT", prefix=prefix)
        self.run("unit.assign_unit", units=[length, self.run("unit.add_si_unit", unit_type="AREAUNIT")])
        self.model = self.run("context.add_context", context_type="Model")
        self.model.TrueNorth = self.file.createIfcDirection((1.0, 0.0))
        self.body = self.run(
            "context.add_context",
            context_type="Model",
            context_identifier="Body",
            target_view="MODEL_VIEW",
            parent=self.model,
        )
        self.storeys = {level: self.run("root.create_entity", ifc_class="IfcBuildingStorey") for level in levels}
        self.run("aggregate.assign_object", products=list(self.storeys.values()), relating_object=project)
        for level, storey in self.storeys.items():
            storey.Elevation = level * STOREY / self.size

    def run(self, name, /, **arguments):
        module, function = name.split(".")
        __import__(f"ifcopenshell.api.{module}")
        return getattr(getattr(api, module), function)(self.file, **arguments)

    def element(self, kind, shape, low=0.0, high=2.5, name=None, drawn="body", level=0, along=None):
        """`along` is its x axis."""
        file, shape = self.file, self.habits.placed(shape)
        made, at = self.run("root.create_entity", ifc_class=kind, name=name), shape.point_on_surface().coords[0]
        if kind == "IfcSpace":
            self.run("aggregate.assign_object", products=[made], relating_object=self.storeys[level])
        ends = shapely.get_coordinates(self.habits.placed(along or shapely.LineString([(0, 0), (1, 0)])))
        cos, sin = (ends[-1] - ends[0]) / np.hypot(*(ends[-1] - ends[0]))
        matrix = np.array([[cos, -sin, 0, at[0]], [sin, cos, 0, at[1]], [0, 0, 1, low + level * STOREY], [0, 0, 0, 1]])
        self.run("geometry.edit_object_placement", product=made, matrix=matrix)
        local = ((np.array(ring.coords[:-1]) - at) @ matrix[:2, :2] / self.size for ring in shapely.get_rings(shape))
        rings = [[file.createIfcCartesianPoint(point) for point in ring.tolist()] for ring in local]
        outer, *holes = (file.createIfcPolyline([*ring, ring[0]]) for ring in rings)
        profile = (
            file.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, holes)
            if holes
            else file.createIfcArbitraryClosedProfileDef("AREA", None, outer)
        )
        axes, up = file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((0.0, 0.0, 0.0))), (0.0, 0.0, 1.0)
        solid = file.createIfcExtrudedAreaSolid(profile, axes, file.createIfcDirection(up), (high - low) / self.size)
        how = {
            "body": (self.body, "Body", "SweptSolid", [solid]),
            "footprint": (self.model, "FootPrint", "Curve2D", [outer]),
        }
        if drawn in how:
            shapes = [file.createIfcShapeRepresentation(*how[drawn])]
            made.Representation = file.createIfcProductDefinitionShape(None, None, shapes)
        return made

    def opening(self, wall, kind, shape, low, high, **more):
        hole = self.element("IfcOpeningElement", shape, low, high, **more)
        self.run("feature.add_feature", feature=hole, element=wall)
        if kind:
            self.run(
                "feature.add_filling", opening=hole, element=(filling := self.element(kind, shape, low, high, **more))
            )
            return filling

    def properties(self, element, name, **values):
        self.run("pset.edit_pset", pset=self.run("pset.add_pset", product=element, name=name), properties=values)


def model(known, habits=None):
    made = Modeller(habits := habits or Habits(), sorted(known.walls))
    walls = {
        level: {shape: made.element("IfcWall", shape, level=level) for shape in polygons(tidy(all_))}
        for level, all_ in known.walls.items()
    }
    for hole in known.holes:
        host = walls[hole.level][min(walls[hole.level], key=hole.span.centroid.distance)]
        kind, low = {"window": ("IfcWindow", 0.9), "opening": (None, 0.0)}.get(hole.kind, ("IfcDoor", 0.0))
        along = hole.span if hole.left else hole.span.reverse()
        filling = made.opening(host, kind, hole.body, low, 2.15, level=hole.level, along=along)
        if filling:
            filling.OverallWidth = hole.span.length / made.size
        if hole.kind in ("door", "front") and habits.schema != "IFC2X3":
            filling.OperationType = "SINGLE_SWING_LEFT" if hole.left else "SINGLE_SWING_RIGHT"
        if hole.kind in ("front", "french") and habits.flagged:
            made.properties(filling, "Pset_DoorCommon", IsExternal=True)
    zones = {}
    for index, room in enumerate(known.rooms):
        if room.drawn:
            number = (
                f"{'AB'[room.home]}.{index:02}" if habits.grouped == "numbers" and room.home is not None else str(index)
            )
            space = made.element("IfcSpace", room.shape, name=number, level=room.level)
            space.LongName = habits.name(room)
            zones.setdefault(room.home, []).append(space)
            if habits.areas:
                made.properties(space, "Dimensions", Area=made.file.createIfcAreaMeasure(room.shape.area))
        if room.type == "balcony":
            for rail in polygons(grown(room.shape, 0.08) - room.shape - grown(known.walls[room.level], 0.001))[:1]:
                made.element("IfcRailing", rail, high=1.0, level=room.level)
    for home, spaces in zones.items() if habits.grouped == "zones" else ():
        if home is not None:
            zone = made.run("root.create_entity", ifc_class="IfcZone", name=f"Unit {home + 1}")
            made.run("group.assign_group", products=spaces, group=zone)
    for duct in (part for shape in known.ducts for part in polygons(shape)):
        made.element("IfcBuildingElementProxy", duct, name="Shaft")
    for column in (part for shape in known.columns for part in polygons(shape)):
        made.element("IfcColumn", column)
    for level, shape in known.stairs:
        made.element("IfcStair", shape, high=STOREY, level=level)
    for kind, shape in known.fittings if habits.fittings else ():
        made.element("IfcFurnishingElement", shape, high=0.8, name="Kitchen units" if kind == "counter" else kind)
    return made.file
