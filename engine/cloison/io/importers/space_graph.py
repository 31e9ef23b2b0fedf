"""How one gets from space to space: what lies on each side of every door and window, and the graph of the ways."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx
import numpy as np
import shapely

from cloison.base.geometry import lengths, line_through, segments, shared_edges, span_axes
from cloison.base.tolerances import ABUTTING, NEARLY, THICKEST_WALL, TOUCH
from cloison.io.importers.source_building import Aperture, SourceBuilding, SourceFlight, SourceSpace
from cloison.io.importers.spatial_index import SpatialIndex, united

OPEN, THIN, STAIR_REACH = 0.6, 0.16, 1.0
ASTRAY = 0.3
"""How far inside a room its door may be drawn."""


@dataclass(frozen=True)
class ApertureSides:
    spaces: tuple[SourceSpace, ...]
    thickness: float
    """Of the wall between them, if there are two."""

    def beyond(self, space: SourceSpace) -> SourceSpace | None:
        """The space on the other side from this one, if there is one."""
        return next((other for other in self.spaces if other is not space), None)


def aperture_sides(aperture: Aperture, spaces: SpatialIndex[SourceSpace]) -> ApertureSides:
    """The spaces round the wall that a line across the aperture meets nearest to it."""
    (middle, _, across), reach = span_axes(aperture.shape), THICKEST_WALL + NEARLY
    probe, met = line_through(middle, across, reach), []
    for space in spaces.at(aperture.level, probe):
        for part in shapely.get_parts(probe.intersection(space.shape)):
            offsets = (shapely.get_coordinates(part) - middle) @ across
            met += [(offsets.min(), offsets.max(), space)] if part.length > ABUTTING else []
    met.sort(key=lambda found: found[:2])
    walls = [(-2 * reach, met[0][0], [met[0][2]]), (met[-1][1], 2 * reach, [met[-1][2]])] if met else []
    walls[:0] = [(a[1], b[0], [a[2], b[2]]) for a, b in pairwise(met) if a[2] is not b[2]]
    low, high, both = min(walls, key=lambda wall: max(wall[0], -wall[1], 0), default=(0, 0, []))
    if len(both) == 2 and high - low > THICKEST_WALL + 0.1:
        both = [both[int(high < -low)]]
    return ApertureSides(tuple(both) if max(low, -high) < ASTRAY else (), float(high - low) if len(both) == 2 else 0.0)


def common_length(first: SourceSpace, second: SourceSpace, gap: float) -> float:
    """Returns the length of edge that two spaces of one level share, across at most `gap`."""
    near = first.level == second.level and first.shape.distance(second.shape) <= gap
    return float(lengths(shared_edges(segments(first.shape), segments(second.shape), gap)).sum()) if near else 0.0


class SpaceGraph:
    """The doors, windows, open sides and stairs of each space, and what they lead to."""

    def __init__(self, building: SourceBuilding) -> None:
        self.building, self.spaces = building, SpatialIndex(building.spaces)
        self.sides = {a: aperture_sides(a, self.spaces) for a in (*building.doors, *building.windows)}
        self.flights, self.fixtures = SpatialIndex(building.flights), SpatialIndex(building.fixtures)
        self.masonry = SpatialIndex(building.masonry)
        self.sort_apertures()
        self.open_to = defaultdict[SourceSpace, list[SourceSpace]](list)
        for first, second in self._pairs_with_no_wall():
            self.open_to[first].append(second)
            self.open_to[second].append(first)
        self._lacks_doors = self._few_spaces_are_joined()

    def sort_apertures(self) -> None:
        """Lists the `doors` and `windows` of each space. Call it again when a door turns out to be a window."""
        self.doors, self.windows = (defaultdict[SourceSpace, list[Aperture]](list) for _ in range(2))
        for door in self.building.doors:
            is_door = door.kind != "either" or 0 < self.sides[door].thickness <= THIN
            for space in self.sides[door].spaces:
                (self.doors if is_door else self.windows)[space].append(door)
        for window in self.building.windows:
            for space in self.sides[window].spaces:
                self.windows[space].append(window)

    def graph(self, spaces: Sequence[SourceSpace]) -> nx.Graph:
        """The graph of the ways between some spaces. A `kind` is `door`, `open`, `stair`, or `wall` (a lost door)."""
        graph = nx.Graph()
        graph.add_nodes_from(spaces)
        for space in spaces:
            for other in self.behind_doors(space):
                if other in graph and not graph.has_edge(space, other):
                    doors = [door for door in self.doors[space] if self.sides[door].beyond(space) is other]
                    graph.add_edge(space, other, kind="door", doors=doors)
        graph.add_edges_from([(a, b) for a in spaces for b in self.open_to[a] if b in graph], kind="open")
        graph.add_edges_from(list(self._pairs_joined_by_stairs(graph)), kind="stair")
        # A model may leave out its inner doors. Thin walls then join what thick ones part.
        if self._lacks_doors:
            thin = [(a, b) for a in spaces for b in self.spaces.near(a, THIN) if b in graph and b not in graph[a]]
            graph.add_edges_from([pair for pair in thin if common_length(*pair, THIN) > OPEN], kind="wall")
        return graph

    def behind_doors(self, space: SourceSpace) -> list[SourceSpace | None]:
        """What each door of a space leads to: None where that is no space."""
        return [self.sides[door].beyond(space) for door in self.doors[space]]

    def fittings(self, space: SourceSpace) -> list[str]:
        """The kinds of room whose fixtures stand in a space, such as `kitchen`."""
        return list(dict.fromkeys(part.name for part in self.fixtures.near(space)))

    def has_stair(self, space: SourceSpace) -> bool:
        filled = (f.shape.intersection(space.shape).area > 0.2 * f.shape.area for f in self.flights.near(space))
        return space.meaning == "stair" or any(filled)

    def wall_at(self, door: Aperture) -> float:
        """How thick the wall is that a door stands in; nil if the source does not say."""
        middle, _, across = span_axes(door.shape)
        probe = line_through(middle, across, THICKEST_WALL)
        walls = united(part for part in self.masonry.at(door.level, probe) if part.certain)
        met = shapely.get_coordinates(probe.intersection(walls))
        return float(np.ptp(met @ across)) if len(met) else 0.0

    def _few_spaces_are_joined(self) -> bool:
        doors = sum(len(self.sides[door].spaces) == 2 for door in self.building.doors)
        return doors + sum(map(len, self.open_to.values())) / 2 < len(self.building.spaces) / 3

    def _pairs_with_no_wall(self) -> list[tuple[SourceSpace, SourceSpace]]:
        rank = {space: index for index, space in enumerate(self.building.spaces)}
        near = [(a, b) for a in rank for b in self.spaces.near(a, TOUCH) if rank[a] < rank[b]]
        touching = [pair for pair in near if common_length(*pair, TOUCH) > OPEN]
        doored = {frozenset(self.sides[door].spaces) for door in self.building.doors} - {frozenset[SourceSpace]()}
        free = [pair for pair in touching if frozenset(pair) not in doored]
        # Rooms drawn to the centre line of their walls all touch, and then only the walls tell.
        if len(touching) - len(free) > sum(len(pair) == 2 for pair in doored) / 2:
            return [pair for pair in free if self.building.masonry and self._unwalled_length_between(*pair) > OPEN / 2]
        return free

    def _unwalled_length_between(self, first: SourceSpace, second: SourceSpace) -> float:
        common = shapely.multilinestrings(shared_edges(segments(first.shape), segments(second.shape)))
        return float(common.difference(united(self.masonry.at(first.level, common, THIN)).buffer(THIN)).length)

    def _pairs_joined_by_stairs(self, graph: nx.Graph) -> Iterator[tuple[SourceSpace, SourceSpace]]:
        for flight in dict.fromkeys(f for space in graph for f in self.flights.near(space, STAIR_REACH)):
            foot, head = (self._landing(flight, end, graph) for end in (0, 1))
            if foot and head:
                yield foot, head

    def _landing(self, flight: SourceFlight, end: int, graph: nx.Graph) -> SourceSpace | None:
        """The space of the graph that is nearest to a flight's foot (0) or its head (1)."""
        point = flight.ends[end]
        near = (space for space in self.spaces.at(flight.levels[end], point, STAIR_REACH) if space in graph)
        return min(near, key=lambda s: round(s.shape.distance(point) + s.shape.distance(flight.shape), 2), default=None)
