"""Shortest paths along the grid's edges, from the rooms that are reached to those that are not."""

from itertools import pairwise

import networkx as nx
import numpy as np

from cloison.base.geometry import Array
from cloison.language.task import Task
from cloison.model.grid import NO_CELL, Grid

GOAL = -1
SHARED = 1e-6
"""What a metre costs once a path runs along it."""


def find_paths(task: Task, grid: Grid, rooms: Array) -> list[list[int]]:
    """The paths, as vertices, that lead from the front door to the rooms that cannot be reached yet.

    Circulating rooms are joined first, and later paths are drawn to earlier ones.
    """
    slots = task.brief.slots
    beside = np.where(grid.sides == NO_CELL, -1, rooms[grid.sides])
    weights = _edge_costs(task, grid, beside)
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(*grid.edges.T.tolist(), weights.tolist(), strict=True))
    sources = set(grid.edges[(grid.on["entrance_door"] >= 0)].ravel().tolist())
    shared = np.zeros((len(slots), len(slots)))
    np.add.at(shared, tuple(beside[beside[:, 1] >= 0].T), grid.edge_length[beside[:, 1] >= 0])
    may_have_door = shared + shared.T >= task.rules["doorway"]
    door_rooms = set(beside[grid.on["entrance_door"] >= 0, 0].tolist())
    reached: list[int] = []
    paths = []

    def join(targets: Array) -> None:
        """Adds the cheapest path from what is reached to one of these vertices."""
        graph.add_weighted_edges_from((GOAL, target, 0.0) for target in targets.tolist())
        try:
            path = nx.multi_source_dijkstra(graph, sorted(sources), GOAL)[1][-2::-1]
        except nx.NetworkXNoPath:  # Walls cut this floor off from the rest of its level.
            path = []
        graph.remove_node(GOAL)
        for a, b in pairwise(path):
            graph[a][b]["weight"] *= SHARED
        sources.update(path)
        paths.append(path)

    entrance = task.envelope.entrance_level
    for storey in sorted(task.envelope.storeys, key=lambda storey: abs(storey.level - entrance)):
        steps = (grid.on["stair"] >= 0) & (grid.level[grid.sides[:, 0]] == storey.level)
        if storey.level != entrance:
            sources.update(grid.edges[steps].ravel().tolist())
            door_rooms.update(beside[steps, 0].tolist())
        waiting = np.unique(rooms[grid.level == storey.level]).tolist()
        while waiting:
            at_hand = door_rooms | {room for room in waiting if may_have_door[room, reached].any()}
            room = min(waiting, key=lambda room: (not slots[room].circulating, room not in at_hand))
            waiting.remove(room)
            outline = np.unique(grid.edges[(beside == room).any(1)])
            if room not in at_hand:
                join(outline)
            if slots[room].circulating:
                reached.append(room)
                sources.update(outline.tolist())
        if steps.any() and storey.level == entrance:
            join(np.unique(grid.edges[steps]))
    return [path for path in paths if len(path) > 1]


def _edge_costs(task: Task, grid: Grid, beside: Array) -> Array:
    """What a corridor costs along each edge: more through a room, past a window or past a wet room's duct."""
    wet = [room for measure in task.measures if measure.options[:1] == ("duct",) for room in measure.bodies[0]]
    factor = np.where(beside[:, 0] == beside[:, 1], task.rules["corridor_through_room"], 1.0)
    factor[grid.on["window"] >= 0] *= task.rules["corridor_past_window"]
    factor[(grid.on["duct"] >= 0) & np.isin(beside[:, 0], wet)] *= task.rules["corridor_past_duct"]
    return np.asarray(factor * grid.edge_length)
