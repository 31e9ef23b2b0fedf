"""The shortest walks between the doors of a plan."""

from functools import cache
from typing import Any

import networkx as nx
import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, grown, rings_of, segments, turns
from cloison.base.tolerances import FAR, FLUSH
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import Draft, DraftDoor
from cloison.model.envelope import Storey

ELBOW = 0.25
"""A route that is drawn keeps this far from the walls."""


class Routes:
    """Shortest ways between the middles of doors and openings, round the walls."""

    def __init__(self, geometry: RoomGeometry, draft: Draft) -> None:
        self._geometry, self._draft = geometry, draft
        self._graph, self._from = cache(self._graph_of), cache(self._walks_from)

    def between(self, first: int, second: int) -> float:
        """The walk from a door of one room to a door of another; `FAR` between levels."""
        if self._draft.levels[first] != self._draft.levels[second]:
            return FAR
        return min([FAR, *(self._from(first).get(door, FAR) for door in self._doors_of(second))])

    def from_places(self, places: list[Any], room: int) -> float:
        """The shortest walk to a door of a room, from the floor before the middle of one of some places."""
        storey, doors = self._geometry.storey(room), self._doors_of(room)
        if not (places and doors):
            return FAR
        floor = _open_floor(self._geometry, self._draft, storey)
        starts = shapely.get_coordinates(shapely.shortest_line(floor, shapely.centroid(places)))[::2]
        graph = sight_lines(floor, np.concatenate([_door_spans(self._draft, storey).mean(1)[doors], starts]))[1]
        walked = nx.multi_source_dijkstra_path_length(graph, set(range(len(doors))))
        return float(min(walked.get(len(doors) + start, FAR) for start in range(len(starts))))

    def _doors_of(self, room: int) -> list[int]:
        """A room's doors, by their numbers on its level."""
        doors = _doors_on(self._draft, self._geometry.storey(room))
        return [number for number, door in enumerate(doors) if room in door.rooms]

    def _walks_from(self, room: int) -> dict[int, float]:
        """The length of the walk from a room's doors to each door and corner of its level."""
        doors = self._doors_of(room)
        return nx.multi_source_dijkstra_path_length(self._graph(self._draft.levels[room]), doors) if doors else {}

    def _graph_of(self, level: int) -> nx.Graph:
        """The graph of the doors and corners of a level that see each other."""
        storey = self._geometry.envelope.on(level)
        middles = _door_spans(self._draft, storey).mean(1)
        return sight_lines(_open_floor(self._geometry, self._draft, storey), middles)[1]


def ways_in(geometry: RoomGeometry, draft: Draft, storey: Storey) -> list[Array]:
    """The route from the front door, or else from the stair, to each door of a level."""
    floor = grown(_open_floor(geometry, draft, storey), -ELBOW)
    gates = [*storey.structures("entrance_door"), *storey.steps]
    goals = [np.mean(door.span, axis=0) for door in _doors_on(draft, storey) if draft.brief.walled(*door.rooms)]
    if floor.is_empty or not gates or not goals:
        return []
    start = gates[0].centroid
    points, graph = sight_lines(floor, np.array([shapely.shortest_line(floor, start).coords[0], *goals]))
    paths = nx.single_source_dijkstra_path(graph, 0)
    return [np.array([start.coords[0], *points[paths[goal]]]) for goal in range(1, len(goals) + 1) if goal in paths]


def _doors_on(draft: Draft, storey: Storey) -> list[DraftDoor]:
    """The doors of a draft that are on one storey."""
    return [door for door in draft.doors if draft.levels[door.rooms[0]] == storey.level]


def _door_spans(draft: Draft, storey: Storey) -> Array:
    return np.array([door.span for door in _doors_on(draft, storey)]).reshape(-1, 2, 2)


def _open_floor(geometry: RoomGeometry, draft: Draft, storey: Storey) -> Any:
    """A level's floor with its partitions built and its doors open."""
    spans, rooms = _door_spans(draft, storey), [room for room in geometry.rooms if draft.levels[room] == storey.level]
    lines = np.concatenate([NO_EDGES, *(geometry.partitions((room,)) for room in rooms)])
    walls = grown(shapely.union_all(shapely.linestrings(lines)), max(geometry.partition / 2, 5 * FLUSH))
    gaps = shapely.union_all(grown(shapely.linestrings(spans), geometry.partition + 10 * FLUSH))
    return storey.floor.difference(walls.difference(gaps))


def sight_lines(floor: Any, ends: Array) -> tuple[Array, nx.Graph]:
    """The ends followed by the floor's inner corners, and the graph of those points that see each other."""
    points, view = np.concatenate([ends, _turning_points(floor)]), grown(floor, FLUSH)
    shapely.prepare(view)
    first, second = np.triu_indices(len(points), 1)
    seen = shapely.covers(view, shapely.linestrings(np.stack([points[first], points[second]], axis=1)))
    first, second = first[seen], second[seen]
    graph, apart = nx.empty_graph(len(points)), np.hypot(*(points[first] - points[second]).T)
    graph.add_weighted_edges_from(zip(first.tolist(), second.tolist(), apart.tolist(), strict=True))
    return points, graph


def _turning_points(floor: Any) -> Array:
    """The corners that point into the floor, which are the only ones where a shortest way bends."""
    points = [np.empty((0, 2))]
    for ring in rings_of(shapely.simplify(floor, FLUSH / 2)):
        edges = segments(ring)
        points.append(edges[np.sin(turns(edges)) < 0, 0])
    return np.concatenate(points)
