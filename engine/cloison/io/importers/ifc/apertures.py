"""Reads the windows, doors and doorways of an IFC model."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from ifcopenshell.util import element as elements

from cloison.base.geometry import line_through, long_axis, span_axes
from cloison.base.repairs import is_wider
from cloison.base.tolerances import DRAWN_PLAY
from cloison.io.importers.ifc.ifc_file import NO_MESH, IfcFile, is_predefined
from cloison.io.importers.ifc.storeys import Storeys
from cloison.io.importers.source_building import Aperture, SourceBuilding


def _elements_pierced_by(hole: Any) -> list[Any]:
    return [link.RelatingBuildingElement for link in hole.VoidsElements if link.RelatingBuildingElement]


class ApertureReader:
    def __init__(self, model: IfcFile, storeys: Storeys, building: SourceBuilding) -> None:
        self.model, self.storeys, self.building = model, storeys, building

    def read(self) -> None:
        """Gives the building the model's windows, curtain walls, doors and bare doorways."""
        model, building = self.model, self.building
        building.windows = [found for element in model.all("IfcWindow") for found in self._apertures(element)]
        for wall in model.all("IfcCurtainWall"):
            panes = [part for part in elements.get_parts(wall) if part.is_a("IfcPlate")]
            building.windows += [found for pane in panes or [wall] for found in self._apertures(pane, panel=True)]
        building.doors = [found for element in model.all("IfcDoor") for found in self._apertures(element)]
        self._read_doorways()

    def _read_doorways(self) -> None:
        """Adds as doors the openings in walls that nothing fills, and that one can walk through."""
        for hole in self.model.all("IfcOpeningElement"):
            recess = is_predefined(hole, "RECESS") or (hole.ObjectType or "").lower() == "recess"
            if not hole.HasFillings and not recess and any(host.is_a("IfcWall") for host in _elements_pierced_by(hole)):
                wide = (aperture for aperture in self._apertures(hole) if aperture.shape.length > 0.55)
                walkable = (a for a in wide if (a.sill or 0) < 0.25 and (a.height or 0) > 1.7)
                self.building.doors += [replace(aperture, kind="opening") for aperture in walkable]

    def _apertures(self, element: Any, panel: bool = False) -> Iterator[Aperture]:
        """Yields an element's aperture on each level. It has the size of its hole, since frames stand out from that."""
        fills = getattr(element, "FillsVoids", None) or ()
        holes = [link.RelatingOpeningElement for link in fills if link.RelatingOpeningElement]
        hosts = [host for hole in holes for host in _elements_pierced_by(hole)]
        if any(host.is_a("IfcSlab") or host.is_a("IfcRoof") for host in hosts):
            self.building.note(f"`{element.Name}` is in a roof or a floor, and is left out.")
            return
        mesh = self.model.mesh(holes[0]) if holes and len(holes[0].HasFillings) == 1 else NO_MESH
        if not len(mesh := mesh if len(mesh) else self.model.mesh(element)):
            return
        points, (low, high) = mesh[..., :2].reshape(-1, 2), (mesh[..., 2].min(), mesh[..., 2].max())
        span, along = long_axis(points), self.model.placement(element)[:2, 0]
        width, reach = (getattr(element, "OverallWidth", None) or 0) * self.model.scale, np.ptp(points @ along)
        # A hole can be as deep as it is wide, or deeper.
        deep = is_wider(shapely.multipoints(points).convex_hull, 0.7 * span.length)
        if abs(reach - width) < abs(span.length - width) - DRAWN_PLAY if width and not deep else deep:
            span = line_through(np.array(span.centroid.coords[0]), along, reach / 2)
        name, outer = self.model.title(element), bool(self.model.flag(element, "IsExternal"))
        for level, floor in self.storeys.crossed(mesh):
            top = min(high, self.building.elevations.get(level + 1, np.inf))
            sill, height = max(low - floor, 0), top - max(low, floor)
            yield Aperture(level, span, name, sill, height, outer=outer, panel=panel, **self._operation(element, span))

    def _operation(self, element: Any, span: Any) -> dict[str, Any]:
        """A door's `kind` or `swing`. It opens towards its y axis, and a left one is hinged where its x axis starts."""
        ways = [getattr(each, "OperationType", None) or "" for each in (element, elements.get_type(element))]
        if not element.is_a("IfcDoor") or not (way := next((way for way in ways if "DEFINED" not in way and way), "")):
            return {}
        if not way.startswith("SINGLE_SWING"):
            return {"kind": "sliding"} if "SLIDING" in way else {}
        (x_axis, y_axis), ends = self.model.placement(element)[:2, :2].T, shapely.get_coordinates(span)
        hinge = ends[np.argsort(ends @ x_axis)[int(way.endswith("RIGHT"))]]
        return {"swing": (shapely.Point(hinge), shapely.Point(span_axes(span)[0] + 0.5 * y_axis))}
