"""Builds an IFC4 file out of prisms."""

import math
import uuid
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import shapely
from ifcopenshell.api.context import add_context
from ifcopenshell.api.type import map_type_representations
from ifcopenshell.api.unit import add_si_unit, assign_unit

from cloison.base.geometry import Array, Frame, frame_along, polygons
from cloison.base.phrases import printable
from cloison.base.tolerances import ON_EDGE
from cloison.io.exporters.ifc.copies import copied

Prism = tuple[Any, float, float]
"""A shape, its base and its top."""


class IfcEntities:
    """An IFC file being written. Shapes are given in the envelope's frame, with heights from their storey."""

    def __init__(self, name: str, seed: str, frame: Frame) -> None:
        self.file = file = ifcopenshell.file(schema="IFC4")
        # The default names a view of IFC2X3.
        file.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        self._seed = seed
        self._contents: dict[Any, list[Any]] = defaultdict(list)
        self._parts: dict[Any, list[Any]] = defaultdict(list)
        self._typed: dict[Any, list[Any]] = defaultdict(list)
        self._places: dict[Any, tuple[Frame, float]] = {}
        project = self.root("IfcProject", name)
        units = ("LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "PLANEANGLEUNIT")
        assign_unit(file, [add_si_unit(file, kind) for kind in units])
        self.context = add_context(file, "Model")
        self._body = add_context(file, "Model", "Body", "MODEL_VIEW", parent=self.context)
        # IfcOpenShell, and so Bonsai, looks for axes in this context.
        self._axis = add_context(file, "Plan", "Axis", "GRAPH_VIEW", parent=add_context(file, "Plan"))
        site = self.part(project, "IfcSite", "Site", ObjectPlacement=self._placed(None, self._axes(frame)))
        self.building = self.part(site, "IfcBuilding", name, ObjectPlacement=self._placed(site, self._axes()))

    def root(self, kind: str, name: str | None = None, **attributes: Any) -> Any:
        """Creates an entity of a kind that has a GlobalId: an object, a type or a relation."""
        return self.file.create_entity(kind, Name=name and as_label(name), **attributes)

    def part(self, whole: Any, kind: str, name: str, **attributes: Any) -> Any:
        """Creates an entity as a part of a whole, such as a space of a storey."""
        self._parts[whole].append(part := self.root(kind, name, **attributes))
        return part

    def storey(self, name: str, elevation: float) -> Any:
        """Creates a storey of the building."""
        placement = self._placed(self.building, self._axes(height=elevation))
        return self.part(self.building, "IfcBuildingStorey", name, ObjectPlacement=placement, Elevation=elevation)

    def placement(self, within: Any, frame: Frame, height: float = 0.0) -> Any:
        """Creates a placement at a frame and a height. It is written relative to `within`, and so moves with it."""
        outer, base = self._places.get(within.ObjectPlacement, (Frame(), 0.0))
        x, y = outer.inward(frame.origin).tolist()
        placement = self._placed(within, self._axes(Frame(frame.angle - outer.angle, (x, y)), height - base))
        self._places[placement] = frame, height
        return placement

    def body(self, prisms: Sequence[Prism]) -> Any:
        """Creates a body of extruded shapes that are in their element's own axes. None if they are empty."""
        file, items = self.file, []
        for shape, base, top in prisms:
            for polygon in polygons(shapely.orient_polygons(shapely.simplify(shape, ON_EDGE))):
                outer, *holes = map(self._closed_polyline, shapely.get_rings(polygon))
                if holes:
                    profile = file.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, holes)
                else:
                    profile = file.createIfcArbitraryClosedProfileDef("AREA", None, outer)
                upward, depth = file.createIfcDirection((0.0, 0.0, 1.0)), float(top - base)
                items.append(file.createIfcExtrudedAreaSolid(profile, self._axes(height=base), upward, depth))
        return file.createIfcShapeRepresentation(self._body, "Body", "SweptSolid", items) if items else None

    def solid(
        self, within: Any, prisms: Sequence[Prism], frame: Frame | None = None, height: float = 0.0
    ) -> dict[str, Any]:
        """An element's placement and body. `frame` and `height` give its own axes."""
        own = frame or Frame()
        body = self.body([(own.shape_inward(shape), base - height, top - height) for shape, base, top in prisms])
        return {
            "ObjectPlacement": self.placement(within, own, height),
            "Representation": self.file.createIfcProductDefinitionShape(None, None, [body]) if body else None,
        }

    def add_axis(self, element: Any, length: float) -> None:
        line = self.file.createIfcPolyline([self._point(0, 0), self._point(length, 0)])
        axis = self.file.createIfcShapeRepresentation(self._axis, "Axis", "Curve2D", [line])
        element.Representation.Representations = (axis, *element.Representation.Representations)

    def shared_body(self, prism: Prism) -> Any:
        """Creates a body for a type, whose elements all show it."""
        return self.file.createIfcRepresentationMap(self._axes(), self.body([prism]))

    def upright_face(self, edge: Array, base: float, top: float) -> Any:
        """Creates a face that stands on an edge, and looks to its right. IfcOpenShell 0.8.3's own function fails."""
        file, (dx, dy) = self.file, frame_along(edge).axes[0].round(9).tolist()
        normal, along = file.createIfcDirection((dy, -dx, 0.0)), file.createIfcDirection((dx, dy, 0.0))
        plane = file.createIfcPlane(file.createIfcAxis2Placement3D(self._point(*edge[0], base), normal, along))
        width, height = math.dist(*edge), top - base
        outline = self._closed_polyline(shapely.LinearRing([(0, 0), (width, 0), (width, height), (0, height)]))
        return file.createIfcConnectionSurfaceGeometry(file.createIfcCurveBoundedPlane(plane, outline, ()))

    def element(self, storey: Any, kind: str, name: str, solid: dict[str, Any], **attributes: Any) -> Any:
        """Creates an element in a storey. `solid` has its placement and its body."""
        self._contents[storey].append(element := self.root(kind, name, **solid, **attributes))
        return element

    def give_type(self, element: Any, kind: Any) -> None:
        """Notes that an element is of an IFC type, among the others of that type."""
        self._typed[kind].append(element)

    def pierce(self, host: Any, prism: Prism, frame: Frame | None = None, kind: str = "OPENING") -> Any:
        """Cuts an opening or a recess in an element, and returns it."""
        solid = self.solid(host, [prism], frame, prism[1])
        opening = self.root("IfcOpeningElement", kind.capitalize(), PredefinedType=kind, **solid)
        self.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        return opening

    def flags(self, element: Any, name: str, **values: Any) -> None:
        """Gives an element a set of properties. Each value is a truth, a label or an area."""
        make = {bool: self.file.createIfcBoolean, str: self.file.createIfcLabel, float: self.file.createIfcAreaMeasure}
        items = [self.file.createIfcPropertySingleValue(k, None, make[type(v)](v)) for k, v in values.items()]
        self._attach_properties(element, self.root("IfcPropertySet", name, HasProperties=items))

    def areas(self, element: Any, name: str, **values: float) -> None:
        """Gives an element a set of area quantities."""
        items = [self.file.createIfcQuantityArea(key, AreaValue=value) for key, value in values.items()]
        self._attach_properties(element, self.root("IfcElementQuantity", name, Quantities=items))

    def made_since(self, entity: Any) -> list[Any]:
        """The objects and relations that were created after an entity."""
        return sorted((e for e in self.file.by_type("IfcRoot") if e.id() > entity.id()), key=lambda e: e.id())

    def repeat(self, made: Sequence[Any], storey: Any, other: Any) -> dict[Any, Any]:
        """Puts on another storey what was made for one, and gives each copy by its original."""
        copies = copied(self.file, made, {storey: other, storey.ObjectPlacement: other.ObjectPlacement})
        for held in (self._contents, self._parts):
            for element in filter(copies.__contains__, held.get(storey, ())):
                held[other].append(copies[element])
        for elements in self._typed.values():
            elements += [copies[element] for element in elements if element in copies]
        return copies

    def text(self) -> str:
        """Finishes the file, with its relations and its ids, and returns its text."""
        for whole, parts in self._parts.items():
            self.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
        for storey, contents in self._contents.items():
            self.root("IfcRelContainedInSpatialStructure", RelatingStructure=storey, RelatedElements=contents)
        for kind, elements in self._typed.items():
            # IfcOpenShell's `assign_type` takes them in an order that changes from run to run.
            self.root("IfcRelDefinesByType", RelatedObjects=elements, RelatingType=kind)
            for element in elements:
                map_type_representations(self.file, element, kind)
        # The same plan gets the same ids.
        for number, entity in enumerate(sorted(self.file.by_type("IfcRoot"), key=lambda entity: entity.id())):
            entity.GlobalId = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{self._seed}/{number}").hex)
        return str(self.file.to_string())

    def _attach_properties(self, element: Any, definition: Any) -> None:
        self.root("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=definition)

    def _point(self, *coordinates: float) -> Any:
        return self.file.createIfcCartesianPoint([round(float(value), 6) + 0.0 for value in coordinates])

    def _closed_polyline(self, ring: Any) -> Any:
        points = [self._point(x, y) for x, y in ring.coords[:-1]]
        return self.file.createIfcPolyline([*points, points[0]])

    def _axes(self, frame: Frame | None = None, height: float = 0.0) -> Any:
        """Creates the IFC axes of a frame at some height."""
        file, frame = self.file, frame or Frame()
        origin = self._point(*frame.origin, height)
        along = file.createIfcDirection((math.cos(frame.angle), math.sin(frame.angle), 0.0))
        return file.createIfcAxis2Placement3D(origin, file.createIfcDirection((0.0, 0.0, 1.0)), along)

    def _placed(self, within: Any, axes: Any) -> Any:
        """Creates a local placement with some axes, relative to that of `within`."""
        return self.file.createIfcLocalPlacement(within.ObjectPlacement if within else None, axes)


def as_label(name: str) -> str:
    """Returns a name as IFC takes it: printable, and cut to 255 characters."""
    return printable(name)[:255]
