"""Builds an IFC4 file out of prisms."""

from __future__ import annotations

import math
import uuid
from collections import defaultdict
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import shapely

from cloison.model.geometry import XY, Frame, polygons
from cloison.model.wording import printable


class Writer:
    """Shapes are given in the envelope's frame; the site's placement takes them to the case's own."""

    def __init__(self, name: str, seed: str, frame: Frame, north: XY | None) -> None:
        self.file = file = ifcopenshell.file(schema="IFC4")
        # The default names a view of IFC2X3.
        file.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        self._seed, self._made = seed, 0
        self._contents: dict[Any, list[Any]] = defaultdict(list)
        self._parts: dict[Any, list[Any]] = defaultdict(list)
        towards = file.createIfcDirection(tuple(Frame(frame.angle).outward(north).tolist())) if north else None
        model = file.createIfcGeometricRepresentationContext(None, "Model", 3, 1e-5, self._axes(), towards)
        self._body = file.createIfcGeometricRepresentationSubContext(
            ContextIdentifier="Body", ContextType="Model", ParentContext=model, TargetView="MODEL_VIEW"
        )
        kinds = {
            "LENGTHUNIT": "METRE",
            "AREAUNIT": "SQUARE_METRE",
            "VOLUMEUNIT": "CUBIC_METRE",
            "PLANEANGLEUNIT": "RADIAN",
        }
        units = file.createIfcUnitAssignment(
            [file.createIfcSIUnit(UnitType=kind, Name=unit) for kind, unit in kinds.items()]
        )
        project = self.root("IfcProject", name, RepresentationContexts=[model], UnitsInContext=units)
        site = self.part(project, "IfcSite", "Site", ObjectPlacement=self._placed(None, self._axes(frame)))
        self.building = self.part(site, "IfcBuilding", name, ObjectPlacement=self._placed(site, self._axes()))

    def root(self, kind: str, name: str | None = None, **attributes: Any) -> Any:
        """The same plan gets the same ids."""
        self._made += 1
        unique = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{self._seed}/{self._made}").hex)
        return self.file.create_entity(kind, GlobalId=unique, Name=name and as_label(name), **attributes)

    def part(self, whole: Any, kind: str, name: str, **attributes: Any) -> Any:
        self._parts[whole].append(part := self.root(kind, name, **attributes))
        return part

    def storey(self, name: str, elevation: float) -> Any:
        placement = self._placed(self.building, self._axes(height=elevation))
        return self.part(self.building, "IfcBuildingStorey", name, ObjectPlacement=placement, Elevation=elevation)

    def solid(self, storey: Any, prisms: list[tuple[Any, float, float]], frame: Frame | None = None) -> dict[str, Any]:
        """The placement and the body of prisms: each a shape, its base and its top. `frame` gives its own axes."""
        file, own, items = self.file, frame or Frame(), []
        for shape, base, top in prisms:
            for polygon in polygons(shapely.orient_polygons(shapely.simplify(own.shape_inward(shape), 1e-4))):
                outer, *holes = map(self._curve, shapely.get_rings(polygon))
                profile = (
                    file.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, holes)
                    if holes
                    else file.createIfcArbitraryClosedProfileDef("AREA", None, outer)
                )
                items.append(
                    file.createIfcExtrudedAreaSolid(
                        profile, self._axes(height=base), file.createIfcDirection((0.0, 0.0, 1.0)), float(top - base)
                    )
                )
        body = (
            file.createIfcProductDefinitionShape(
                None, None, [file.createIfcShapeRepresentation(self._body, "Body", "SweptSolid", items)]
            )
            if items
            else None
        )
        return {"ObjectPlacement": self._placed(storey, self._axes(own)), "Representation": body}

    def element(self, storey: Any, kind: str, name: str, solid: dict[str, Any], **attributes: Any) -> Any:
        self._contents[storey].append(element := self.root(kind, name, **solid, **attributes))
        return element

    def pierce(self, host: Any, solid: dict[str, Any], filling: Any = None) -> None:
        opening = self.root("IfcOpeningElement", "Opening", PredefinedType="OPENING", **solid)
        self.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        if filling:
            self.root("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=filling)

    def flags(self, element: Any, name: str, **values: bool) -> None:
        items = [
            self.file.createIfcPropertySingleValue(key, None, self.file.createIfcBoolean(value))
            for key, value in values.items()
        ]
        self._define(element, self.root("IfcPropertySet", name, HasProperties=items))

    def areas(self, element: Any, name: str, **values: float) -> None:
        items = [self.file.createIfcQuantityArea(key, AreaValue=value) for key, value in values.items()]
        self._define(element, self.root("IfcElementQuantity", name, Quantities=items))

    def text(self) -> str:
        for whole, parts in self._parts.items():
            self.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
        for storey, contents in self._contents.items():
            self.root("IfcRelContainedInSpatialStructure", RelatingStructure=storey, RelatedElements=contents)
        return str(self.file.to_string())

    def _define(self, element: Any, definition: Any) -> None:
        self.root("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=definition)

    def _curve(self, ring: Any) -> Any:
        points = [self.file.createIfcCartesianPoint((round(x, 6), round(y, 6))) for x, y in ring.coords[:-1]]
        return self.file.createIfcPolyline([*points, points[0]])

    def _axes(self, frame: Frame | None = None, height: float = 0.0) -> Any:
        file, frame = self.file, frame or Frame()
        origin = file.createIfcCartesianPoint((*map(float, frame.origin), float(height)))
        along = file.createIfcDirection((math.cos(frame.angle), math.sin(frame.angle), 0.0))
        return file.createIfcAxis2Placement3D(origin, file.createIfcDirection((0.0, 0.0, 1.0)), along)

    def _placed(self, within: Any, axes: Any) -> Any:
        return self.file.createIfcLocalPlacement(within.ObjectPlacement if within else None, axes)


def as_label(name: str) -> str:
    return printable(name)[:255]
