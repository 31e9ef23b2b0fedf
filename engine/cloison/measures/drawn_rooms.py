"""A plan as the exact forms of the measures see it."""

from functools import cache, cached_property

from cloison.built.door_graph import DoorGraph
from cloison.built.room_geometry import RoomGeometry
from cloison.built.walkways import find_walkways, is_walked, reached_walkways
from cloison.built.works import Works
from cloison.measures.protocols import Body, MeasuredTask
from cloison.measures.routes import Routes
from cloison.model.draft import Draft


class DrawnRooms:
    """A drawn plan with what measures ask of it, each worked out once."""

    def __init__(self, task: MeasuredTask, geometry: RoomGeometry, draft: Draft) -> None:
        self.task, self.geometry, self.draft = task, geometry, draft
        self.shape, self.net, self.windows = cache(geometry.shape), geometry.net, cache(geometry.windows)

    @cached_property
    def graph(self) -> DoorGraph:
        """The graph of the rooms that doors and openings join."""
        return DoorGraph(self.geometry, self.draft.doors)

    @cached_property
    def works(self) -> list[Works]:
        """What is pulled down and built, storey by storey."""
        return [self.geometry.works_on(storey.level) for storey in self.task.envelope.storeys]

    @cached_property
    def routes(self) -> Routes:
        """The finder of walking routes through this plan's rooms and doors."""
        return Routes(self.geometry, self.draft)

    @cached_property
    def passable(self) -> list[int]:
        """The circulating rooms that the walker gets to, and a chain of doors and openings too."""
        geometry = self.geometry
        walked = reached_walkways(geometry, find_walkways(geometry), self.draft.doors)
        linked = self.graph.reached(filter(geometry.circulates, geometry.rooms))
        return [room for room in geometry.rooms if room in linked and is_walked(geometry, walked, room)]

    @cached_property
    def hosts(self) -> dict[int, int]:
        """For each closed room that doors lead to, the room that it is entered from; a circulating one first."""
        reached, hosts = list(self.passable), dict[int, int]()
        for host in reached:
            for room in self.graph.neighbours(host):
                may_enter = not self.geometry.circulates(room) and self.task.host_rank(room, host) is not None
                if may_enter and room not in reached:
                    hosts[room] = host
                    reached.append(room)
        for room in hosts:
            if ways := [host for host in self.graph.neighbours(room) if host in self.passable]:
                hosts[room] = min(ways, key=lambda host, room=room: self.task.host_rank(room, host) or 0)  # type: ignore[misc]
        return hosts

    def level(self, body: Body) -> int:
        return self.draft.levels[body[0]]
