"""Lays the landings and the corridors of a plate: by the darkest floor, until all the floor is within reach."""

from collections.abc import Mapping
from itertools import combinations, pairwise
from typing import Any

import networkx as nx
import numpy as np
import shapely
from shapely import LineString

from cloison.base import geometry
from cloison.base.geometry import Array, directions, left_of, lengths, polygons, segments, shared_edges, there_and_back
from cloison.base.tolerances import OPPOSITE_ROWS, SNAP, TOUCH
from cloison.measures.shapes import box_sides
from cloison.model.site import SitePlate

STEP, MOST_BRANCHES = 0.5, 40
Details = Mapping[str, float]


def _edge_points(plate: SitePlate) -> Array:
    """Points round the floor, its thin strips aside."""
    edge = shapely.segmentize(there_and_back(plate.shell, -1).boundary, 2 * STEP)
    return np.asarray(shapely.points(shapely.get_coordinates(edge)))


def furthest_floor(plate: SitePlate) -> float:
    """The distance from the access to the floor that is furthest from it."""
    return float(shapely.distance(_edge_points(plate), shapely.multilinestrings(plate.access)).max(initial=0))


def lay_landing(plate: SitePlate, core: Any, width: float, details: Details) -> Any:
    """The landing for a core: a strip across its front, at the end of a stair and away from the outer walls."""
    stairs, best, most = [s for s in plate.stairs if s.intersects(core)], shapely.Polygon(), 0.0
    frame = geometry.Frame(geometry.orientations(segments(core))[0][0])
    for edge in segments(frame.shape_outward(frame.shape_inward(core).envelope)):
        strip = LineString(edge).buffer(-width, single_sided=True)
        ends = [lengths(shared_edges(segments(s), edge[None], 4 * TOUCH)).sum() / box_sides(s)[1] for s in stairs]
        free = strip.intersection(plate.floor).area / strip.area
        merit = 1.0 + 10 * sum(0.5 < share < 1.2 for share in ends) + 3 * any(ends)
        merit += lengths(shared_edges(segments(core), edge[None], width / 2)).sum() / width
        merit += min(strip.distance(plate.outline.boundary), details["well_inside"]) / details["well_inside"]
        best, most = (strip, merit * free**8) if round(merit * free**8 - most, 3) > 0 else (best, most)
    return _fitted_to_shell(plate, best, width)


def lay_corridor(plate: SitePlate, width: float, reach: float, details: Details) -> Any:
    """The corridor that brings all floor within `reach`, walls included. Empty if none is needed or possible."""
    graph, spots, served = _route_graph(plate, width, details), _edge_points(plate), list[Any]()
    access, least_gain = shapely.multilinestrings(plate.access), details["worth_a_branch"]
    gaps = shapely.distance(spots, access).round(3)
    starts = {node for node, data in graph.nodes.items() if data["start"]}
    for _ in range(MOST_BRANCHES if starts and len(spots) else 0):
        if (gap := gaps.max()) <= reach + least_gain:
            break
        spot, reached = spots[gaps.argmax()], shapely.union_all([access, *served])
        beyond = min(polygons(plate.shell.difference(reached.buffer(reach))) or [spot], key=spot.distance)
        if beyond.area < details["far_corner"] * reach**2:
            gaps[shapely.dwithin(spots, beyond, TOUCH)] = 0
            continue
        costs, paths = nx.multi_source_dijkstra(graph, sorted(starts))
        nodes = [*costs]
        left = shapely.distance([graph.nodes[node]["at"] for node in nodes], spot) - width / 2
        # Each metre that the spot stays out of reach is worth some of corridor, but not a bend.
        worth = np.array([costs[node] for node in nodes]) + 2 * np.maximum(left - reach, 0)
        if left[end := int(worth.round(3).argmin())] < gap - least_gain:
            points = shapely.get_coordinates([graph.nodes[node]["at"] for node in paths[nodes[end]]])
            line = shapely.simplify(shapely.remove_repeated_points(LineString([points[0], *points]), TOUCH), SNAP)
            if line.length:
                served.append(line.buffer(width / 2, cap_style="square", join_style="mitre", mitre_limit=2))
                starts |= {*paths[nodes[end]]}
                gaps = np.minimum(gaps, shapely.distance(spots, served[-1]).round(3))
        gaps[shapely.dwithin(spots, spot, 2 * least_gain)] = 0
    return _fitted_to_shell(plate, geometry.union(served), width)


def _fitted_to_shell(plate: SitePlate, shape: Any, width: float) -> Any:
    """Cuts a corridor to the shell. A gap too narrow for a room, between it and a core, is corridor too."""
    closed = there_and_back(shapely.union_all([shape, plate.common]), width / 2 - SNAP)
    parts = polygons(there_and_back(closed.intersection(plate.shell), -SNAP))
    return geometry.union(part for part in parts if part.intersection(shape).area > SNAP)


def _route_graph(plate: SitePlate, width: float, details: Details) -> nx.Graph:
    """The graph of points that a corridor's middle may follow. Each line has its own, so that a bend costs."""
    lines, room = _corridor_axes(plate, width, details), geometry.grown(plate.floor, TOUCH / 5 - width / 2)
    outer = shapely.union_all([plate.outline.boundary, *(void.boundary for void in plate.voids)])
    starts = [edge.mean(0) + (width / 2 + TOUCH) * left_of(directions(edge)) for edge in _mouths(plate)]
    doors = shapely.points(np.reshape(starts, (-1, 2)))
    graph, stations = nx.Graph(), [{*np.arange(0, line.length, STEP).round(3).tolist()} for line, _ in lines]
    shapely.prepare(room)
    for (a, (first, _)), (b, (second, _)) in combinations(enumerate(lines), 2):
        if (spot := first.intersection(second)).geom_type == "Point" and room.dwithin(spot, TOUCH):
            here, there = round(first.project(spot), 3), round(second.project(spot), 3)
            stations[a].add(here)
            stations[b].add(there)
            graph.add_edge((a, here), (b, there), weight=details["corridor_bend"])
    for number, ((line, factor), own) in enumerate(zip(lines, stations, strict=True)):
        mouths = {*line.project(doors[shapely.dwithin(doors, line, 2 * TOUCH)]).round(3).tolist()}
        places = sorted(own | mouths)
        points = shapely.line_interpolate_point(line, places)
        depths = np.maximum(shapely.distance(points, outer), TOUCH)
        prices = factor * np.maximum(details["well_inside"] / depths, 1) ** 2
        inside = shapely.dwithin(room, points, TOUCH)
        for index, (start, end) in enumerate(pairwise(places)):
            if inside[index] and inside[index + 1]:
                graph.add_edge((number, start), (number, end), weight=(end - start) * prices[index])
        for place, point in zip(places, points, strict=True):
            if (number, place) in graph:
                graph.add_node((number, place), at=point, start=place in mouths)
    return graph


def _mouths(plate: SitePlate) -> Array:
    """The straight stretches of access that a corridor may start from."""
    edges = segments(shapely.simplify(shapely.line_merge(shapely.multilinestrings(plate.access), directed=True), SNAP))
    return np.asarray(edges[lengths(edges) > 1.5 * STEP])


def _corridor_axes(plate: SitePlate, width: float, details: Details) -> list[tuple[LineString, float]]:
    """The lines that a corridor may follow, each with the factor on its cost."""
    indoors, deepest = plate.outline.difference(geometry.union(plate.voids)), details["deepest_plate"]
    walls = (edges := segments(shapely.simplify(indoors, 5 * SNAP)))[lengths(edges) >= details["long_wall"]]
    found: list[tuple[Array, Array, float]] = []
    for first, second in combinations(walls, 2):  # Midway between two long walls that face each other.
        along, inward = directions(first), left_of(directions(first))
        depth = float((second.mean(0) - first[0]) @ inward)
        facing = len(shared_edges(first[None], (second - depth * inward)[None], deepest))
        if along @ directions(second) < -OPPOSITE_ROWS and 2 * width < depth < deepest and facing:
            found.append((first.mean(0) + depth / 2 * inward, along, 1.0))
    for edge in _mouths(plate):  # Away from the middle of an access, and along it.
        along, inward = directions(edge), left_of(directions(edge))
        found += [(edge.mean(0), inward, 1.0), (edge.mean(0) + width / 2 * inward, along, details["along_landing"])]
    lines: list[tuple[LineString, float]] = []
    for point, along, factor in found:
        ends = (np.asarray(plate.outline.exterior.coords) - point) @ along
        line = LineString([point + ends.min() * along, point + ends.max() * along])
        if all(line.hausdorff_distance(other) > TOUCH for other, _ in lines):
            lines.append((line, factor))
    return lines
