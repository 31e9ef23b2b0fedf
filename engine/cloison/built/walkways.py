"""Where someone as wide as the passage can walk, over the circulating floor."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import networkx as nx
import shapely

from cloison.base.geometry import polygons
from cloison.base.tolerances import FLUSH, GATE_SLACK, TOUCH
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import DraftDoor


@dataclass(frozen=True, eq=False)
class Walkway:
    """One piece of the floor that the middle of a walker can cover without passing a door or an opening in a wall."""

    level: int
    rooms: tuple[int, ...]
    core: Any
    floor: Any
    """With the walker's width, up to the centre line of the partitions."""


def find_walkways(geometry: RoomGeometry) -> list[Walkway]:
    """Finds the pieces of circulating floor that a walker can cover."""
    left, ways = [room for room in geometry.rooms if geometry.circulates(room)], []
    margin = geometry.passage / 2 + geometry.partition / 2 + TOUCH
    while left:
        joined = [left.pop(0)]
        for room in joined:
            new = [b for b in left if (room, b) in geometry.meetings and not geometry.draft.brief.walled(room, b)]
            joined += new
            left = [other for other in left if other not in new]
        # A corridor that is exactly as wide as the walker must leave a line to walk on.
        for core in polygons(geometry.net(tuple(joined)).buffer(FLUSH - geometry.passage / 2)):
            floor = core.buffer(margin, join_style="mitre", mitre_limit=2)
            ways.append(Walkway(geometry.draft.levels[joined[0]], tuple(joined), core, floor))
    return ways


def reached_walkways(geometry: RoomGeometry, ways: Sequence[Walkway], doors: Iterable[DraftDoor]) -> list[Walkway]:
    """The walkways that the front door leads to, by stairs and through the given doors."""

    def ways_at_gates(level: int, gates: Sequence[Any]) -> set[Walkway]:
        """The walkways of a level that reach one of some doors or steps."""
        reach = geometry.passage / 2 + GATE_SLACK + TOUCH
        return {w for w in ways if w.level == level and any(w.core.distance(g.centroid) <= reach for g in gates)}

    storeys = geometry.envelope.storeys
    links = [
        {way for way in ways if set(door.rooms) & set(way.rooms) and way.floor.intersects(_middle_of_door(door))}
        for door in doors
        if all(map(geometry.circulates, door.rooms)) and geometry.draft.brief.walled(*door.rooms)
    ]
    flights = [
        (storey.level, stair, step)
        for storey in storeys
        for stair, step in zip(storey.stairs, storey.steps, strict=False)
    ]
    for lower, upper in pairwise(storeys):
        for level, stair, step in flights:
            if level == lower.level:
                above = min(
                    (f for f in flights if f[0] == upper.level), key=lambda f: f[1].centroid.distance(stair.centroid)
                )
                ends = ways_at_gates(level, [step]), ways_at_gates(upper.level, [above[2]])
                links += [ends[0] | ends[1]] if all(ends) else []
    found = {way for storey in storeys for way in ways_at_gates(storey.level, storey.structures("entrance_door"))}
    graph = nx.empty_graph(ways)
    for link in (found, *links):
        nx.add_path(graph, link)
    reached = nx.node_connected_component(graph, next(iter(found))) if found else ()
    return [way for way in ways if way in reached]


def is_walked(geometry: RoomGeometry, walked: Sequence[Walkway], room: int) -> bool:
    """Whether the walker gets to the main part of a circulating room, and not just to a stub before a neck."""
    hearts = polygons(geometry.draft.shapes[room].buffer(FLUSH - geometry.passage / 2))
    return bool(hearts) and any(room in way.rooms and hearts[0].intersects(way.core) for way in walked)


def _middle_of_door(door: DraftDoor) -> Any:
    return shapely.LineString(door.span).centroid
