"""Reads a building from an IFC model."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ifcopenshell.util import element as elements

from cloison.importing import meshes
from cloison.importing.building import Aperture, Building, Flight, Part, Space, closed, enclosed, long_axis
from cloison.importing.ifc_model import NO_MESH, SAME_STOREY, Model
from cloison.language.naming import Glossary
from cloison.model.errors import InputError, Place, Problem
from cloison.model.geometry import Array, polygons

EYE = (0.3, 2.2)
"""A window or a door belongs to a storey if it reaches into these heights above its floor."""
CUT = 1.013
LARGEST_DUCT_OPENING = 1.5
"""A larger opening in a slab is a void."""


def read_ifc(path: Path, glossary: Glossary) -> Building:
    model = Model(path)
    building = _Reader(model, glossary).read()
    if not building.spaces and not building.outlines:
        shaped = any(len(model.mesh(element)) for element in model.all("IfcWall", "IfcSpace")[:50])
        cause = (
            "this model has no spaces with a shape, and its walls enclose no floor"
            if shaped
            else "this model has no geometry of spaces or walls"
        )
        raise InputError(Problem(Place(str(path)), cause, "Export it again, with its rooms or spaces."))
    return building


def _is_predefined(element: Any, kind: str) -> bool:
    """By itself or by its type, since the two may differ."""
    return kind in (getattr(element, "PredefinedType", None), elements.get_predefined_type(element))


class _Reader:
    def __init__(self, model: Model, glossary: Glossary) -> None:
        self.model, self.glossary, self.building = model, glossary, Building(north=model.north())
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
        self._spaces()
        building.windows = [found for element in model.all("IfcWindow") for found in self._apertures(element)]
        for wall in model.all("IfcCurtainWall"):
            panes = [part for part in elements.get_parts(wall) if part.is_a("IfcPlate")]
            building.windows += [found for pane in panes or [wall] for found in self._apertures(pane, panel=True)]
        building.doors = [found for element in model.all("IfcDoor") for found in self._apertures(element)]
        self._structure()
        self._holes_in_slabs()
        stairs = [
            s
            for s in model.all("IfcStair", "IfcStairFlight")
            if not ((whole := elements.get_aggregate(s)) and whole.is_a("IfcStair"))
        ]
        building.flights = [flight for stair in stairs for flight in self._flights(model.mesh(stair))]
        if model.unreadable:
            named = ", ".join(f"{e.is_a()} {e.Name or e.GlobalId}" for e in list(dict.fromkeys(model.unreadable))[:5])
            building.notes.append(f"{len(set(model.unreadable))} elements have a shape that cannot be read: {named}.")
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

    def _spaces(self) -> None:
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
            )
            if shapes:
                found.shape = shapely.simplify(shapes[0], 1e-3)
                self.building.spaces.append(found)
            else:
                shapeless.append((space, found))
        for zone in self.model.all("IfcSpatialZone"):
            if len(mesh := self.model.mesh(zone)):
                self.building.outlines += [
                    Part(self._level(zone, mesh), shape) for shape in polygons(meshes.shadow(mesh))
                ]
        if shapeless or not self.building.spaces:
            self._spaces_from_walls(shapeless)

    def _spaces_from_walls(self, shapeless: list[tuple[Any, Space]]) -> None:
        model, building = self.model, self.building
        parts = {e: model.mesh(e) for e in model.all("IfcWall", "IfcCurtainWall", "IfcColumn", "IfcDoor", "IfcWindow")}
        shadows = {
            e: meshes.shadow(m) if e.is_a("IfcWall") else shapely.convex_hull(meshes.shadow(m))
            for e, m in parts.items()
            if len(m)
        }
        floors = []
        for level in {found.level for _, found in shapeless} or building.elevations:
            standing = [e for e in shadows if level in dict(self._levels_crossed(parts[e]))]
            walls = shapely.union_all(
                [shadows[e] for e in standing if not e.is_a("IfcDoor") and not e.is_a("IfcWindow")]
            )
            # Doors and windows close the gaps of walls that have no lintel.
            gaps = [
                long_axis(shapely.get_coordinates(shadows[e]))
                for e in standing
                if not shadows[e].is_empty and shadows[e].intersection(walls).area < 0.3 * shadows[e].area
            ]
            drawn = shapely.union_all([space.shape for space in building.spaces if space.level == level])
            found = enclosed(shapely.union_all([walls, *gaps]))
            floors += [
                Space("", "", level, shape) for shape in found if shape.intersection(drawn).area < shape.area / 2
            ]
        for element, space in shapeless:
            point = shapely.Point(model.placement(element)[:2, 3])
            around = [
                shadows[b.RelatedBuildingElement] for b in element.BoundedBy if b.RelatedBuildingElement in shadows
            ]
            free = [floor for floor in floors if floor.level == space.level and not floor.number and not floor.name]
            votes = [
                sum(floor.shape.distance(part) < 0.05 for part in around)
                or shapely.Polygon(floor.shape.exterior).contains(point)
                for floor in free
            ]
            if any(votes) and votes.count(max(votes)) == 1:
                chosen = free[votes.index(max(votes))]
                chosen.number, chosen.name, chosen.zones = space.number, space.name, space.zones
            else:
                building.notes.append(
                    f"The space `{space.number} {space.name}` has no shape, and was not found between the walls."
                )
        building.spaces += floors
        building.notes += [f"{len(floors)} rooms have no shape in the model, and are taken from its walls."] * bool(
            floors
        )

    def _apertures(self, element: Any, panel: bool = False) -> Iterator[Aperture]:
        """Its size is that of the hole that it fills, if it has one: frames and handles stand out from that."""
        holes = [link.RelatingOpeningElement for link in getattr(element, "FillsVoids", None) or ()]
        hosts = [link.RelatingBuildingElement for hole in holes for link in hole.VoidsElements]
        if any(host.is_a("IfcSlab") or host.is_a("IfcRoof") for host in hosts):
            self.building.notes.append(f"`{element.Name}` is in a roof or a floor, and is left out.")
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
            )

    def _structure(self) -> None:
        model, building = self.model, self.building
        flags = {wall: model.flag(wall, "LoadBearing") for wall in model.all("IfcWall")}
        if flags and all(flag is None for flag in flags.values()):
            building.notes.append(
                "No wall has a LoadBearing flag, so all inner walls are taken for partitions that may go."
            )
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
            if mesh[..., 2].min() < low + 0.6 and mesh[..., 2].max() > high - 0.6:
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
                    self.building.notes.append(
                        f"A stair from level {level} has no treads, so which end is its foot is a guess."
                    )
                yield Flight((level, level + 1), shapely.simplify(shape, 0.04), (first, last))
