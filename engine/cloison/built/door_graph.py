"""The graph of a plan's rooms and doors."""

from collections.abc import Iterable, Sequence
from itertools import combinations

import networkx as nx

from cloison.base.tolerances import FAR, GATE_SHARE
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import DraftDoor

OUTSIDE = -1


class DoorGraph:
    """Its nodes are the rooms and `OUTSIDE`. An edge's `kind` is `door`, `open` or `stair`."""

    def __init__(self, geometry: RoomGeometry, doors: Sequence[DraftDoor]) -> None:
        self.graph = nx.Graph()
        self.graph.add_nodes_from([OUTSIDE, *geometry.rooms])
        for door in doors:
            self.graph.add_edge(*door.rooms, kind="door" if geometry.draft.brief.walled(*door.rooms) else "open")
        self.graph.add_edges_from([(OUTSIDE, room) for room in _rooms_holding(geometry, "entrance_door")], kind="door")
        landings = [
            pair for pair in combinations(_rooms_holding(geometry, "stair"), 2) if not self.graph.has_edge(*pair)
        ]
        self.graph.add_edges_from(landings, kind="stair")

    def neighbours(self, room: int) -> list[int]:
        """The rooms that a door or an opening leads to from this one."""
        return [other for other, way in self.graph[room].items() if other != OUTSIDE and way["kind"] != "stair"]

    def reached(self, rooms: Iterable[int]) -> set[int]:
        """Those of some rooms that one gets to from outside, through these alone."""
        return set(nx.node_connected_component(self.graph.subgraph([OUTSIDE, *rooms]), OUTSIDE)) - {OUTSIDE}

    def open_to(self, room: int) -> set[int]:
        """The rooms that one gets to from this one with no wall or stair between."""
        unwalled = nx.subgraph_view(self.graph, filter_edge=lambda a, b: self.graph[a][b]["kind"] == "open")
        return set(nx.node_connected_component(unwalled, room))

    def doors_from(self, start: int) -> dict[int, float]:
        """The fewest doors and doorways on the way to each room, indoors; `FAR` if there is no way."""

        def doors(_: int, onto: int, way: dict[str, str]) -> int | None:
            """The cost of one edge: 1 for a door, else 0, and no way outdoors."""
            return None if onto == OUTSIDE else int(way["kind"] == "door")

        return dict.fromkeys(self.graph, FAR) | nx.single_source_dijkstra_path_length(self.graph, start, weight=doors)


def _rooms_holding(geometry: RoomGeometry, gate: str) -> list[int]:
    """The rooms that have a good share of the front door, or of a step of a stair."""
    gates = [(storey.level, line) for storey in geometry.envelope.storeys for line in storey.structures(gate)]
    return [room for room in geometry.rooms if sum(geometry.held((room,), line, on) for on, line in gates) > GATE_SHARE]
