"""Lays the common corridor of a plate: from its access, by the darkest floor, until all the floor is within reach."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import Any

import networkx as nx
import numpy as np
import shapely
from shapely import LineString

from cloison.model.geometry import Array, fused, grown, lengths, polygons, segments, shared_edges
from cloison.model.site import Ground
from cloison.model.tolerances import SNAP, TOUCH

STEP, LONG_WALL, DEEPEST_PLATE = 0.5, 4.0, 40.0
BEND, WELL_INSIDE, OFF_CENTRE = 4.0, 5.0, 1.3
"""What a path pays: metres for a bend, a factor that grows as it comes nearer than this to an outer wall, and a factor
for running elsewhere than midway between two façades."""
MOST_BRANCHES = 24


def furthest_floor(ground: Ground, access: Any) -> tuple[Array, float]:
    spots = shapely.get_coordinates(shapely.segmentize(grown(grown(ground.shell, -1), 1).boundary, 2 * STEP))
    if not len(spots) or access.is_empty:
        return np.zeros(2), 0.0
    gaps = shapely.distance(shapely.points(spots), access).round(3)
    return spots[gaps.argmax()], float(gaps.max())


def lay_corridor(ground: Ground, width: float, reach: float) -> Any:
    """Its shape with its walls, which `width` includes. It is empty if none is needed, or none can be laid."""
    access, served = shapely.multilinestrings(ground.access), list[Any]()
    graph = _ways(ground, width)
    starts = {node for node in graph if graph.nodes[node]["at"].distance(access) <= width / 2 + TOUCH}
    for _ in range(MOST_BRANCHES if starts else 0):
        spot, gap = furthest_floor(ground, shapely.union_all([access, *served]))
        costs, paths = nx.multi_source_dijkstra(graph, sorted(starts))
        gaps = {node: graph.nodes[node]["at"].distance(shapely.Point(spot)) - width / 2 for node in costs}
        if gap <= reach + STEP or min(gaps.values()) > gap - STEP:
            break
        near = [node for node, own in gaps.items() if own <= max(reach, min(gaps.values()))]
        path = paths[min(near, key=lambda node: (round(costs[node], 3), node))]
        points = shapely.get_coordinates([graph.nodes[node]["at"] for node in path])
        line = shapely.simplify(shapely.remove_repeated_points(LineString([points[0], *points]), TOUCH), SNAP)
        served.append(line.buffer(width / 2, cap_style="square", join_style="mitre", mitre_limit=2))
        starts |= {*path}
    if not served:
        return shapely.Polygon()
    # A gap too narrow for a room, between it and a core, is corridor too.
    closed = grown(grown(shapely.union_all([*served, ground.common]), width / 2 - SNAP), SNAP - width / 2)
    parts = polygons(grown(grown(closed.intersection(ground.shell), -SNAP), SNAP))
    return fused([part for part in parts if part.intersects(shapely.union_all(served))], SNAP / 4)


def _ways(ground: Ground, width: float) -> nx.Graph:
    """Points along the lines that the middle of a corridor may follow. Each line has its own, so that a bend costs."""
    lines, room = _lines(ground, width), grown(ground.floor, TOUCH / 5 - width / 2)
    outer = shapely.union_all([ground.outline.boundary, *(void.boundary for void in ground.voids)])
    graph, stations = nx.Graph(), [{*np.arange(0, line.length, STEP).round(3).tolist()} for line, _ in lines]
    shapely.prepare(room)
    for (a, (first, _)), (b, (second, _)) in combinations(enumerate(lines), 2):
        if (spot := first.intersection(second)).geom_type == "Point" and room.intersects(spot):
            here, there = round(first.project(spot), 3), round(second.project(spot), 3)
            stations[a].add(here)
            stations[b].add(there)
            graph.add_edge((a, here), (b, there), weight=BEND)
    for number, ((line, factor), own) in enumerate(zip(lines, stations, strict=True)):
        touching = shapely.get_coordinates(line.intersection(room.boundary))
        places = sorted({*own, *line.project(shapely.points(touching)).round(3).tolist()})
        points = shapely.line_interpolate_point(line, places)
        price = factor * np.maximum(WELL_INSIDE / np.maximum(shapely.distance(points, outer), TOUCH), 1) ** 2
        inside = shapely.dwithin(room, points, TOUCH / 5)
        for (start, end), first, second in zip(
            pairwise(places), range(len(places)), range(1, len(places)), strict=False
        ):
            if inside[first] and inside[second]:
                graph.add_edge((number, start), (number, end), weight=(end - start) * price[first])
        graph.add_nodes_from(
            ((number, p), {"at": at}) for p, at in zip(places, points, strict=True) if (number, p) in graph
        )
    return graph


def _lines(ground: Ground, width: float) -> list[tuple[LineString, float]]:
    """Midway between each two long walls that face each other, along each access, and away from its middle."""
    indoors = ground.outline.difference(shapely.union_all([shapely.Polygon(), *ground.voids]))
    walls = (edges := segments(shapely.simplify(indoors, 5 * SNAP)))[lengths(edges) >= LONG_WALL]
    found: list[tuple[Array, Array, float]] = []
    for first, second in combinations(walls, 2):
        along, other = ((wall[1] - wall[0]) / lengths(wall[None]) for wall in (first, second))
        depth = float((second.mean(0) - first[0]) @ (inward := np.array([-along[1], along[0]])))
        facing = len(shared_edges(first[None], (second - depth * inward)[None], DEEPEST_PLATE))
        if along @ other < -0.995 and 2 * width < depth < DEEPEST_PLATE and facing:
            found.append((first.mean(0) + depth / 2 * inward, along, 1.0))
    for edge in ground.access[lengths(ground.access) > STEP]:
        along = (edge[1] - edge[0]) / lengths(edge[None])
        inward = np.array([-along[1], along[0]])
        found += [(edge.mean(0) + width / 2 * inward, along, OFF_CENTRE), (edge.mean(0), inward, OFF_CENTRE)]
    lines: list[tuple[LineString, float]] = []
    for point, along, factor in found:
        ends = (np.asarray(ground.outline.exterior.coords) - point) @ along
        line = LineString([point + ends.min() * along, point + ends.max() * along])
        if all(line.hausdorff_distance(other) > TOUCH for other, _ in lines):
            lines.append((line, factor))
    return lines
