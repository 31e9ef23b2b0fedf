"""Opens an IFC file, and gives the shapes, storeys and properties of its elements in metres."""

import re
from contextlib import suppress
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import shapely
from ifcopenshell.util import element as elements
from ifcopenshell.util import placement, unit
from ifcopenshell.util import shape as shapes

from cloison.base.geometry import Array, polygons
from cloison.base.tolerances import DRAWN_GRID
from cloison.io.importers.source_file import Source

SCHEMAS = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2"}
"""IfcOpenShell knows each by one name, whatever its edition."""
_SCHEMA = r"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,60})'"
NO_MESH = np.empty((0, 3, 3))


class IfcFile:
    def __init__(self, source: Source) -> None:
        self.file = _parsed_ifc(source)
        self.scale = unit.calculate_unit_scale(self.file)
        self.area_scale = unit.calculate_unit_scale(self.file, "AREAUNIT")
        self._solid, self._uncut, self._curves = (ifcopenshell.geom.settings() for _ in range(3))
        for settings in (self._solid, self._uncut, self._curves):
            settings.set("use-world-coords", True)
        self._uncut.set("disable-opening-subtractions", True)
        self._curves.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)
        self.unreadable: list[Any] = []
        self.origin = np.zeros(3)
        """What is taken off all coordinates."""
        meshes = (mesh for element in self.all("IfcSpace", "IfcWall") if len(mesh := self.mesh(element, cut=False)))
        self.origin[:2] = next(meshes, np.zeros((1, 1, 3)))[0, 0, :2].round(-2)

    def all(self, *classes: str) -> list[Any]:
        """The model's elements of these IFC classes, in the file's order. A class that its schema lacks has none."""
        found = []
        for name in classes:
            with suppress(RuntimeError):
                found += self.file.by_type(name)
        return sorted(found, key=lambda element: element.id())

    def mesh(self, element: Any, cut: bool = True) -> Array:
        """The triangles of an element's body, or else of its parts. With `cut`, its openings are taken out."""
        if not getattr(element, "Representation", None):
            return self._mesh_of_parts(element)
        try:
            shape: Any = ifcopenshell.geom.create_shape(self._solid if cut else self._uncut, element)
        except RuntimeError:
            # A stair or a wall that is made of parts may have only an axis of its own.
            if not len(mesh := self._mesh_of_parts(element)):
                self.unreadable.append(element)
            return mesh
        mesh = shapes.get_vertices(shape.geometry)[shapes.get_faces(shape.geometry)] - self.origin
        return mesh if np.isfinite(mesh).all() else NO_MESH

    def _mesh_of_parts(self, element: Any) -> Array:
        return np.concatenate([NO_MESH, *map(self.mesh, elements.get_parts(element))])

    def footprint(self, element: Any) -> Any:
        """The area that an element's curves enclose, for a space that has no body."""
        for representation in element.Representation.Representations if element.Representation else ():
            try:
                shape: Any = ifcopenshell.geom.create_shape(self._curves, element, representation)
            except RuntimeError:
                continue
            points = shapes.get_vertices(shape.geometry) - self.origin
            lines = shapely.linestrings(points[shapes.get_edges(shape.geometry), :2])
            if found := polygons(shapely.build_area(shapely.union_all(lines, grid_size=DRAWN_GRID))):
                return shapely.set_precision(found[0], 0)
        return shapely.Polygon()

    def placement(self, element: Any) -> Array:
        """The 4 × 4 matrix from an element's own axes to the model's, in metres."""
        matrix = np.array(placement.get_local_placement(element.ObjectPlacement))
        matrix[:3, 3] = matrix[:3, 3] * self.scale - self.origin
        return matrix

    def elevation(self, storey: Any) -> float:
        """Returns the height of a storey's placement, or its `Elevation` if all storeys are placed at zero."""
        return float(self.placement(storey)[2, 3]) or (storey.Elevation or 0.0) * self.scale * self._placed_alike()

    def _placed_alike(self) -> bool:
        """Whether every storey is placed at zero, as by programs that give only its `Elevation`."""
        return not any(self.placement(storey)[2, 3] for storey in self.all("IfcBuildingStorey"))

    def storey(self, element: Any) -> Any:
        """The storey that holds an element, through whatever it is part of."""
        while element and not element.is_a("IfcBuildingStorey"):
            element = elements.get_aggregate(element) or elements.get_container(element)
        return element

    def flag(self, element: Any, name: str) -> bool | None:
        """The value of an element's yes-or-no property, such as `LoadBearing`; None if it has none."""
        values = (properties.get(name) for properties in elements.get_psets(element).values())
        return next((value for value in values if isinstance(value, bool)), None)

    def title(self, element: Any) -> str:
        """An element's name with those of its type, as one text."""
        kind = elements.get_type(element)
        return " ".join(filter(None, (element.Name, element.ObjectType, kind and kind.Name)))


def is_predefined(element: Any, kind: str) -> bool:
    """Whether an element has this predefined type, by itself or by its type, since the two may differ."""
    return kind in (getattr(element, "PredefinedType", None), elements.get_predefined_type(element))


def _parsed_ifc(source: Source) -> Any:
    raw, refuse, again = source.read(), source.refusal, "Export it again."
    named = re.search(_SCHEMA.encode(), raw[:200_000])
    if not named:
        raise refuse("this IFC file's header names no schema: it is cut off or damaged", again)
    schema = named[1].decode("ascii", "replace").upper()
    if not (known := SCHEMAS.get(schema.split("_")[0])):
        raise refuse(f"the schema {schema} is not supported", f"Export it as one of {', '.join(SCHEMAS)}.")
    if b"END-ISO-10303-21" not in raw[-2000:]:
        raise refuse("this IFC file is cut off: its last line is missing", "Copy or export it again.")
    try:
        text = raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = raw.decode("cp1252", "replace")
    # The format wants other scripts escaped, and some programs write them raw.
    text = re.sub(r"[^\x00-\x7f]+", lambda found: f"\\X4\\{found[0].encode('utf-32-be').hex().upper()}\\X0\\", text)
    try:
        file = ifcopenshell.file.from_string(re.sub(_SCHEMA, f"FILE_SCHEMA(('{known}'", text, count=1))
        file.by_type("IfcProject")  # A damaged header shows only at the first use.
    except Exception as error:  # Its parser raises several kinds.
        raise refuse(f"this IFC file cannot be read: {error}", again) from None
    # The parser raises nothing at an unclosed bracket or quote, and drops all that follows.
    last = re.findall(r";\s*#(\d{1,9})\s*=", text[-20_000:])[-5:]
    if last and not any(_has_entity(file, int(number)) for number in last):
        raise refuse("this IFC file is damaged: only a part of it can be read", again)
    return file


def _has_entity(file: Any, number: int) -> bool:
    with suppress(RuntimeError):
        return file.by_id(number) is not None
    return False
