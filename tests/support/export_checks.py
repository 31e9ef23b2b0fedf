"""Reads exported files back as shapes, and says what is wrong with them."""

import math
from functools import cache
from itertools import combinations

import numpy as np
import shapely
from ezdxf import disassemble
from ifcopenshell.util.element import get_container, get_material, get_type
from ifcopenshell.util.placement import get_axis2placement, get_local_placement
from ifcopenshell.util.representation import resolve_representation

MM = 1e-3


def through(matrix, shape):
    return shapely.transform(shape, lambda points: points @ matrix[:2, :2].T + matrix[:2, 3])


def representation(element, name):
    (found,) = (r for r in element.Representation.Representations if r.RepresentationIdentifier == name)
    return resolve_representation(found)


def points_of(polyline):
    return [point.Coordinates for point in polyline.Points]


class Ifc:
    """Shapes are in the case's coordinates."""

    def __init__(self, file):
        self.file = file
        self.place = cache(lambda element: get_local_placement(element.ObjectPlacement))
        self.plan = cache(lambda element: through(self.place(element), self.profile(element)))

    def profile(self, element):
        areas = [item.SweptArea for item in representation(element, "Body").Items]
        return shapely.union_all(
            [shapely.Polygon(points_of(a.OuterCurve), [*map(points_of, getattr(a, "InnerCurves", ()))]) for a in areas]
        )

    def heights(self, element):
        item = representation(element, "Body").Items[0]
        base = self.place(element)[2, 3] + item.Position.Location.Coordinates[2]
        return np.array([base, base + item.Depth])

    def axis(self, wall):
        (line,) = representation(wall, "Axis").Items
        return through(self.place(wall), shapely.LineString(points_of(line)))

    def cut_from(self, element, kind):
        holes = [link.RelatedOpeningElement for link in getattr(element, "HasOpenings", ())]
        return shapely.union_all(
            [shapely.Polygon(), *(self.plan(h).buffer(MM / 10) for h in holes if h.PredefinedType == kind)]
        )

    def on(self, storey, kind):
        return [element for element in self.file.by_type(kind) if get_container(element) == storey]

    def boundary(self, link):
        """Its foot, with the space on the left, and its heights."""
        surface = link.ConnectionGeometry.SurfaceOnRelatingElement
        matrix = self.place(link.RelatingSpace) @ get_axis2placement(surface.BasisSurface.Position)
        corners = np.array(points_of(surface.OuterBoundary)) @ matrix[:3, :2].T + matrix[:3, 3]
        return shapely.LineString(corners[:2, :2]), np.array([corners[:, 2].min(), corners[:, 2].max()])


def wall_faults(ifc):
    for wall in ifc.file.by_type("IfcWall"):
        usage, (solid,) = get_material(wall), representation(wall, "Body").Items
        (start, end), (left, low, right, high) = (
            points_of(representation(wall, "Axis").Items[0]),
            ifc.profile(wall).bounds,
        )
        depth = sum(layer.LayerThickness for layer in usage.ForLayerSet.MaterialLayers)
        faces = sorted(
            usage.OffsetFromReferenceLine + np.array([0, depth if usage.DirectionSense == "POSITIVE" else -depth])
        )
        if not np.allclose(faces, (low, high), atol=MM) or usage.LayerSetDirection != "AXIS2":
            yield "layers are not where the body is", wall
        if start != (0, 0) or end[1] or end[0] <= 0 or max(abs(left), abs(right - end[0])) > 3 * max(depth, 0.25):
            yield "axis is not along the body", wall
        if not solid.is_a("IfcExtrudedAreaSolid") or get_material(get_type(wall)) != usage.ForLayerSet:
            yield "not an extrusion of its type's layers", wall
    for storey in ifc.file.by_type("IfcBuildingStorey"):
        spaces = [part for link in storey.IsDecomposedBy for part in link.RelatedObjects]
        elements = [*ifc.on(storey, "IfcWall"), *ifc.on(storey, "IfcColumn"), *spaces]
        cores = {element: (ifc.plan(element) - ifc.cut_from(element, "RECESS")).buffer(-MM / 2) for element in elements}
        for first, second in combinations(elements, 2):
            if cores[first].intersects(cores[second]):
                yield "overlap", first, second


def join_faults(ifc):
    joined = []
    for link in ifc.file.by_type("IfcRelConnectsPathElements"):
        sides = (link.RelatingElement, link.RelatingConnectionType), (link.RelatedElement, link.RelatedConnectionType)
        if ifc.plan(sides[0][0]).distance(ifc.plan(sides[1][0])) > MM:
            yield "joined walls do not touch", link
        for (wall, where), (other, _) in (sides, sides[::-1]):
            if where != "ATPATH":
                joined.append((wall, where))
                # Walls in line, of different thicknesses, need not share an axis.
                in_line = abs(ifc.place(wall)[:2, 0] @ ifc.place(other)[:2, 1]) < 0.04
                end = shapely.Point(ifc.axis(wall).coords[0 if where == "ATSTART" else 1])
                aside = (end.coords[0] - ifc.place(other)[:2, 3]) @ ifc.place(other)[:2, 1]
                if not in_line and (abs(aside) > 4 * MM or (ifc.plan(other) | ifc.axis(other)).distance(end) > 0.05):
                    yield "axes do not meet", link
    if len(set(joined)) < len(joined):
        yield ("an end has two joins",)
    for wall in ifc.file.by_type("IfcWall"):
        if wall.Name == "Outer wall" and not {(wall, "ATSTART"), (wall, "ATEND")} <= set(joined):
            yield "the outer wall is open", wall


def opening_faults(ifc):
    for element in ifc.file.by_type("IfcDoor") + ifc.file.by_type("IfcWindow"):
        opening = element.FillsVoids[0].RelatingOpeningElement
        host, hole = opening.VoidsElements[0].RelatingBuildingElement, ifc.plan(opening)
        chain = element.ObjectPlacement.PlacementRelTo, opening.ObjectPlacement.PlacementRelTo
        if chain != (opening.ObjectPlacement, host.ObjectPlacement) or not get_type(element):
            yield "not placed in its host, or of no type", element
        sizes = np.ptp(shapely.get_coordinates(ifc.profile(opening))[:, 0]), np.ptp(ifc.heights(opening))
        if not np.allclose(sizes, (element.OverallWidth, element.OverallHeight), atol=MM):
            yield "not as large as its opening", element
        inside = hole.buffer(MM).contains(ifc.plan(element))
        if not inside or not np.allclose(ifc.heights(element), ifc.heights(opening), atol=MM):
            yield "not in its opening", element
        if ifc.heights(opening)[0] < ifc.heights(host)[0] - MM or ifc.heights(opening)[1] > ifc.heights(host)[1] + MM:
            yield "above or below its host", element
        if (hole & ifc.plan(host)).area < 0.01:
            yield "beside its host", element
        core = hole.buffer(-0.01)
        for wall in ifc.on(get_container(element), "IfcWall"):
            if (
                ifc.plan(wall).intersects(core)
                and ((core & ifc.plan(wall)) - ifc.cut_from(wall, "OPENING")).area > 2e-4
            ):
                yield "a wall stands in it", element, wall


def boundary_faults(ifc):
    for space in ifc.file.by_type("IfcSpace"):
        floor, round_it = ifc.plan(space), 0
        for link in space.BoundedBy:
            (foot, heights), element = ifc.boundary(link), link.RelatedBuildingElement
            beside = foot.offset_curve(MM).centroid
            if not floor.boundary.buffer(MM).contains(foot) or (foot.length > 0.01 and not floor.contains(beside)):
                yield "not on the space's edge, facing out", link
            if link.ParentBoundary:
                if not ifc.boundary(link.ParentBoundary)[0].buffer(MM).contains(foot) or not np.allclose(
                    heights, ifc.heights(element), atol=MM
                ):
                    yield "not where its door or window is", link
            else:
                round_it += foot.length
                if element.Representation and ifc.plan(element).distance(foot.centroid) > 0.06:
                    yield "not on its element", link
        if abs(round_it - floor.length) > 0.02:
            yield "not bounded all round", space
    for element in ifc.file.by_type("IfcDoor") + ifc.file.by_type("IfcWindow"):
        if len({link.RelatingSpace for link in element.ProvidesBoundaries}) < (2 if element.Name == "Door" else 1):
            yield "bounds too few spaces", element


def text_box(text):
    """With the widths of Arial's letters, roughly."""
    width = sum(0.39 if letter in " .fijltr" else 1.16 if letter in "mMwW" else 0.8 for letter in text.dxf.text)
    half, turn = np.array([width / 2, 0.6]) * text.dxf.height, math.radians(text.dxf.rotation)
    axes = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
    return shapely.transform(shapely.box(*-half, *half), lambda p: p @ axes + tuple(text.dxf.align_point.vec2))


def block_shadow(insert):
    primitives = disassemble.to_primitives(insert.virtual_entities(), 0.01)
    return shapely.MultiPoint([tuple(vertex.vec2) for part in primitives for vertex in part.vertices()]).convex_hull


def label_faults(space):
    inserts = space.query('INSERT[layer ? "FURNITURE.*|DOORS.*"]')
    shadows = [(insert, block_shadow(insert)) for insert in inserts]
    for text in space.query("TEXT"):
        level, box = text.dxf.layer.removeprefix("ROOM-LABELS"), text_box(text)
        for insert, shadow in shadows:
            if insert.dxf.layer.endswith(level) and box.intersects(shadow):
                yield text.dxf.text, insert.dxf.name
