"""Reads a building from an IFC model."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from ifcopenshell.util import element as elements

from cloison.importing import meshes
from cloison.importing.building import Aperture, Building, Flight, Nearby, Part, Space
from cloison.importing.floors import complete_spaces
from cloison.importing.ifc_map import locate
from cloison.importing.ifc_model import NO_MESH, SAME_STOREY, Model
from cloison.importing.meanings import set_aside_wholes
from cloison.importing.offsets import closed
from cloison.importing.shapes import axes, long_axis
from cloison.importing.sources import Source
from cloison.importing.stairs import tidy_flights
from cloison.language.naming import Glossary, space_glossary
from cloison.language.ruleset import RuleSet
from cloison.model.geometry import Array, polygons

EYE = (0.3, 2.2)
"""A window or a door belongs to a storey if it reaches into these heights above its floor."""
CUT, HIGHEST_PARAPET = 1.013, 1.4
LARGEST_DUCT_OPENING = 1.5
"""A larger opening in a slab is a void."""
_AREAS = ("NetFloorArea", "GrossFloorArea", "Area", "GSA BIM Area")


def read_ifc(source: Source, rules: RuleSet) -> Building:
    model = Model(source)
    building = _Reader(model, rules).read()
    if not building.spaces and not building.outlines:
        shaped = any(len(model.mesh(element)) for element in model.all("IfcWall", "IfcSpace")[:50])
        cause = (
            "this model has no spaces with a shape, and its walls enclose no floor"
            if shaped
            else "this model has no geometry of spaces or walls"
        )
        raise source.refusal(cause, "Export it again, with its rooms or spaces.")
    return building


def _is_predefined(element: Any, kind: str) -> bool:
    """By itself or by its type, since the two may differ."""
    return kind in (getattr(element, "PredefinedType", None), elements.get_predefined_type(element))


class _Reader:
    def __init__(self, model: Model, rules: RuleSet) -> None:
        self.model, self.rules, self.glossary, self.building = model, rules, space_glossary(rules), Building()
        self.bodies = {space: model.mesh(space) for space in model.all("IfcSpace")}
        model.unreadable.clear()
        heights = [model.elevation(storey) for storey in {model.storey(space) for space in self.bodies} if storey]
        others = [model.elevation(storey) for storey in model.all("IfcBuildingStorey")]
        others += [float(mesh[..., 2].min()) for mesh in self.bodies.values() if len(mesh)]
        floors: list[float] = []
        # Storeys with no rooms are often datums, such as the top of the foundations.
        for height in (*sorted(heights), *sorted(others, key=abs), *([] if heights or others else [0.0])):
            floors += [height] if all(abs(height - floor) > SAME_STOREY for floor in floors) else []
        ground = sorted(floors).index(min(floors, key=abs))
        self.building.elevations = {index - ground: height for index, height in enumerate(sorted(floors))}

    def read(self) -> Building:
        model, building = self.model, self.building
        locate(model, building)
        shapeless = self._spaces()
        building.windows = [found for element in model.all("IfcWindow") for found in self._apertures(element)]
        for wall in model.all("IfcCurtainWall"):
            panes = [part for part in elements.get_parts(wall) if part.is_a("IfcPlate")]
            building.windows += [found for pane in panes or [wall] for found in self._apertures(pane, panel=True)]
        building.doors = [found for element in model.all("IfcDoor") for found in self._apertures(element)]
        self._doorways()
        self._masonry()
        self._structure()
        self._fixtures()
        self._holes_in_slabs()
        stairs = [
            s
            for s in model.all("IfcStair", "IfcStairFlight")
            if not ((whole := elements.get_aggregate(s)) and whole.is_a("IfcStair"))
        ]
        building.flights = [flight for stair in stairs for flight in self._flights(model.mesh(stair))]
        tidy_flights(building)
        set_aside_wholes(building, self.glossary)
        complete_spaces(building)
        self._find_shapeless(shapeless)
        if model.unreadable:
            named = ", ".join(f"{e.is_a()} {e.Name or e.GlobalId}" for e in list(dict.fromkeys(model.unreadable))[:5])
            building.fail(f"{len(set(model.unreadable))} elements have a shape that cannot be read: {named}.")
        return building

    def _level_at(self, height: float) -> int:
        return min(self.building.elevations, key=lambda level: abs(self.building.elevations[level] - height))

    def _level(self, element: Any, mesh: Array) -> int:
        if len(mesh):
            return self._level_at(float(mesh[..., 2].min()))
        storey = self.model.storey(element)
        return self._level_at(self.model.elevation(storey) if storey else self.model.placement(element)[2, 3])

    def _levels_crossed(self, mesh: Array) -> Iterator[tuple[int, float]]:
        for level, floor in self.building.elevations.items() if len(mesh) else ():
            if min(mesh[..., 2].max(), floor + EYE[1]) - max(mesh[..., 2].min(), floor + EYE[0]) > 0.15:
                yield level, floor

    def _spaces(self) -> list[tuple[Any, Space]]:
        """Adds those that have a shape, and returns the others."""
        zones: dict[Any, list[str]] = {}
        for link in self.model.all("IfcRelAssignsToGroup", "IfcRelAggregates", "IfcRelReferencedInSpatialStructure"):
            whole = (
                getattr(link, "RelatingGroup", None)
                or getattr(link, "RelatingObject", None)
                or getattr(link, "RelatingStructure", None)
            )
            if whole and whole.is_a() in ("IfcZone", "IfcSpace", "IfcSpatialZone"):
                for member in getattr(link, "RelatedObjects", None) or getattr(link, "RelatedElements", ()):
                    zones.setdefault(member, []).append(
                        f"{whole.Name or getattr(whole, 'LongName', '') or ''}\n{whole.id()}"
                    )
        shapeless = []
        for space, mesh in self.bodies.items():
            if _is_predefined(space, "GFA") or any(p.is_a("IfcSpace") for p in elements.get_parts(space)):
                continue
            shapes = polygons(meshes.shadow(mesh)) or polygons(self.model.footprint(space))
            found = Space(
                space.Name or "",
                space.LongName or "",
                self._level(space, mesh),
                shapely.Polygon(),
                tuple(zones.get(space, ())),
                space.ObjectType or "",
                self._stated_areas(space),
                outdoors=_is_predefined(space, "EXTERNAL")
                or getattr(space, "InteriorOrExteriorSpace", "") == "EXTERNAL",
            )
            parts = [shape for shape in shapes if shape is shapes[0] or shape.area > 1]
            self.building.spaces += [replace(found, shape=shapely.simplify(part, 1e-3)) for part in parts]
            shapeless += [] if parts else [(space, found)]
        for zone in self.model.all("IfcSpatialZone"):
            if len(mesh := self.model.mesh(zone)):
                self.building.outlines += [
                    Part(self._level(zone, mesh), shape) for shape in polygons(meshes.shadow(mesh))
                ]
        return shapeless

    def _stated_areas(self, space: Any) -> tuple[float, ...]:
        values = (group.get(name) for group in elements.get_psets(space).values() for name in _AREAS)
        return tuple(value * self.model.area_scale for value in values if isinstance(value, float) and value > 0)

    def _find_shapeless(self, shapeless: list[tuple[Any, Space]]) -> None:
        """Each takes the walled floor that its placement or its boundaries point to."""
        model, building = self.model, self.building
        floors = Nearby(walled := [space for space in building.spaces if not space.drawn and not space.outdoors])
        for element, space in shapeless:
            point = shapely.Point(model.placement(element)[:2, 3])
            bounds = (link.RelatedBuildingElement for link in element.BoundedBy if link.RelatedBuildingElement)
            around = [meshes.shadow(mesh) for bound in bounds if len(mesh := model.mesh(bound, cut=False))]
            votes = Counter(floor for part in around for floor in floors.at(space.level, part, 0.05))
            best = [(f, n) for f, n in (votes or Counter(floors.at(space.level, point))).most_common() if not f.label]
            if best and [count for _, count in best].count(best[0][1]) == 1:
                for key in ("number", "name", "zones", "stated_areas"):
                    setattr(best[0][0], key, getattr(space, key))
            else:
                building.fail(f"The space `{space.label}` has no shape, and was not found between the walls.")
        if walled and len(walled) == sum(not space.outdoors for space in building.spaces):
            building.note(f"{len(walled)} rooms have no shape in the model, and are taken from its walls.")

    def _masonry(self) -> None:
        model, building = self.model, self.building
        for element in model.all("IfcWall", "IfcCurtainWall", "IfcColumn", "IfcRailing"):
            mesh = model.mesh(element, cut=False)
            for level, floor in self._levels_crossed(mesh):
                low = element.is_a("IfcRailing") or mesh[..., 2].max() < floor + HIGHEST_PARAPET
                cut = shapely.Polygon() if low or not element.is_a("IfcWall") else meshes.section(mesh, floor + CUT)
                shape = cut if cut.area else closed(meshes.shadow(mesh), 0.3 * (not element.is_a("IfcWall")))
                (building.parapets if low else building.masonry).append(Part(level, shape))
        building.lines = [Part(part.level, part.shape.boundary) for part in (*building.masonry, *building.parapets)]
        # Doors and windows close the gaps of walls that have no lintel.
        walls = Nearby(building.masonry)
        for aperture in (*building.doors, *building.windows):
            if not walls.at(aperture.level, aperture.shape.centroid, 0.05):
                building.masonry.append(
                    Part(aperture.level, aperture.shape.buffer(0.04, cap_style="square"), certain=False)
                )

    def _doorways(self) -> None:
        """Openings in walls that nothing fills, and that one can walk through."""
        for hole in self.model.all("IfcOpeningElement"):
            recess = _is_predefined(hole, "RECESS") or (hole.ObjectType or "").lower() == "recess"
            if (
                not hole.HasFillings
                and not recess
                and any(link.RelatingBuildingElement.is_a("IfcWall") for link in hole.VoidsElements)
            ):
                found = self._apertures(hole)
                walkable = (
                    a for a in found if (a.sill or 0) < 0.25 and (a.height or 0) > 1.7 and a.shape.length > 0.55
                )
                self.building.doors += [replace(aperture, kind="opening") for aperture in walkable]

    def _operation(self, element: Any, span: Any) -> dict[str, Any]:
        """A door opens towards its own y axis, and a left one has its hinge where its x axis starts."""
        ways = [getattr(each, "OperationType", None) or "" for each in (element, elements.get_type(element))]
        if not element.is_a("IfcDoor") or not (way := next((way for way in ways if "DEFINED" not in way and way), "")):
            return {}
        if not way.startswith("SINGLE_SWING"):
            return {"kind": "sliding"} if "SLIDING" in way else {}
        (x_axis, y_axis), ends = self.model.placement(element)[:2, :2].T, shapely.get_coordinates(span)
        hinge = ends[np.argsort(ends @ x_axis)[int(way.endswith("RIGHT"))]]
        return {"swing": (shapely.Point(hinge), shapely.Point(axes(span)[0] + 0.5 * y_axis))}

    def _fixtures(self) -> None:
        model, building, fitted = self.model, self.building, Glossary(self.rules.importing.fittings)
        for element in model.all("IfcFlowTerminal", "IfcFurnishingElement", "IfcBuildingElementProxy"):
            named = fitted.parts_of(f"{model.title(element)} {elements.get_predefined_type(element) or ''}")
            if named and len(mesh := model.mesh(element)):
                middle = shapely.multipoints(mesh[..., :2].reshape(-1, 2)).envelope.centroid
                building.fixtures.append(Part(self._level_under(mesh), middle, named[0]))
        for element in model.all("IfcTransportElement"):
            if len(mesh := model.mesh(element)):
                shape = shapely.multipoints(mesh[..., :2].reshape(-1, 2)).convex_hull
                building.lifts += [Part(level, shape) for level in building.elevations]

    def _level_under(self, mesh: Array) -> int:
        floors = self.building.elevations
        return max((level for level in floors if floors[level] < mesh[..., 2].min() + EYE[0]), default=min(floors))

    def _apertures(self, element: Any, panel: bool = False) -> Iterator[Aperture]:
        """Its size is that of the hole that it fills, if it has one: frames and handles stand out from that."""
        holes = [link.RelatingOpeningElement for link in getattr(element, "FillsVoids", None) or ()]
        hosts = [link.RelatingBuildingElement for hole in holes for link in hole.VoidsElements]
        if any(host.is_a("IfcSlab") or host.is_a("IfcRoof") for host in hosts):
            self.building.note(f"`{element.Name}` is in a roof or a floor, and is left out.")
            return
        mesh = self.model.mesh(holes[0]) if holes and len(holes[0].HasFillings) == 1 else NO_MESH
        if not len(mesh := mesh if len(mesh) else self.model.mesh(element)):
            return
        points, (low, high) = mesh[..., :2].reshape(-1, 2), (mesh[..., 2].min(), mesh[..., 2].max())
        span, along = long_axis(points), self.model.placement(element)[:2, 0]
        width, reach = (getattr(element, "OverallWidth", None) or 0) * self.model.scale, np.ptp(points @ along)
        # A narrow window's hole can be deeper than it is wide.
        if width and abs(reach - width) < abs(span.length - width) - 0.02:
            middle = np.array(span.centroid.coords[0])
            span = shapely.LineString([middle - along * reach / 2, middle + along * reach / 2])
        outer = bool(self.model.flag(element, "IsExternal"))
        for level, floor in self._levels_crossed(mesh):
            top = min(high, self.building.elevations.get(level + 1, np.inf))
            yield Aperture(
                level,
                span,
                self.model.title(element),
                max(low - floor, 0),
                top - max(low, floor),
                outer=outer,
                panel=panel,
                **self._operation(element, span),
            )

    def _structure(self) -> None:
        model, building = self.model, self.building
        flags = {wall: model.flag(wall, "LoadBearing") for wall in model.all("IfcWall")}
        if flags and all(flag is None for flag in flags.values()):
            building.note("No wall has a LoadBearing flag, so all inner walls are taken for partitions that may go.")
        bearing = [*(wall for wall, flag in flags.items() if flag), *model.all("IfcColumn")]
        named = model.all("IfcBuildingElementProxy")
        shafts = [
            *model.all("IfcChimney"),
            *(e for e in named if (m := self.glossary.look_up(e.Name or "")) and m.name == "duct"),
        ]
        for found, group in ((building.walls, bearing), (building.ducts, shafts)):
            for mesh in map(model.mesh, group):
                found += [Part(level, meshes.section(mesh, floor + CUT)) for level, floor in self._levels_crossed(mesh)]

    def _holes_in_slabs(self) -> None:
        model, building = self.model, self.building
        for slab in model.all("IfcSlab"):
            if _is_predefined(slab, "ROOF"):
                continue
            if model.flag(slab, "IsExternal") and len(mesh := model.mesh(slab)):
                building.outdoor.append(Part(self._level_at(mesh[..., 2].max()), meshes.shadow(mesh)))
            for opening in (link.RelatedOpeningElement for link in slab.HasOpenings):
                if not opening.HasFillings and len(mesh := model.mesh(opening)):
                    level, shape = self._level_at(mesh[..., 2].mean()), meshes.shadow(mesh)
                    if abs(building.elevations[level] - mesh[..., 2].mean()) < 0.7 and shape.area > 0.03:
                        found = building.voids if shape.area > LARGEST_DUCT_OPENING else building.ducts
                        found.append(Part(level, shape))

    def _flights(self, mesh: Array) -> Iterator[Flight]:
        floors = self.building.elevations
        for level in floors if len(mesh) else ():
            low, high = floors[level], floors.get(level + 1, np.inf)
            if mesh[..., 2].min() < low + 0.6 and mesh[..., 2].max() > (high if high < np.inf else low + EYE[1]) - 0.6:
                treads = meshes.treads(mesh, low + 0.06, high + 0.06)
                shape = polygons(closed(shapely.union_all(treads) if len(treads) > 4 else meshes.shadow(mesh), 0.6))[0]
                shape = (
                    shape.convex_hull if shape.area > 0.75 * shape.convex_hull.area else shapely.Polygon(shape.exterior)
                )
                points = mesh.reshape(-1, 3)
                ends = [
                    shapely.Point(points[abs(points[:, 2] - z) < 0.3, :2].mean(0))
                    for z in (points[:, 2].min(), points[:, 2].max())
                ]
                first, last = (treads[0].centroid, treads[-1].centroid) if len(treads) > 4 else ends
                if first.distance(last) < 0.3:
                    first, last = shapely.points(long_axis(points[:, :2]).coords)
                    self.building.note(
                        f"A stair from level {level} has no treads, so which end is its foot is a guess."
                    )
                yield Flight(level, shapely.simplify(shape, 0.04), (first, last))
