"""What follows from the rooms' shapes alone: their walls, their net floor and their windows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from itertools import combinations, compress
from typing import Any

import networkx as nx
import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, fused, grown, lengths, segments, shared_edges, uncovered
from cloison.base.tolerances import FLUSH, ON_WALL, TOUCH, WINDOW_SHARE
from cloison.built.works import PartitionStretch, Works, compare_with_standing
from cloison.model.draft import Draft, DraftDoor
from cloison.model.envelope import Envelope, Opening, Storey


class RoomGeometry:
    def __init__(self, envelope: Envelope, draft: Draft, partition: float, passage: float) -> None:
        self.envelope, self.draft, self.partition, self.passage = envelope, draft, partition, passage
        self.rooms = range(len(draft.shapes))
        self.edges = [segments(shape) for shape in draft.shapes]
        self._net: dict[tuple[int, ...], Any] = {}
        self._held: dict[tuple[Any, int], dict[int, float]] = {}
        self.meetings: dict[tuple[int, int], Array] = {}
        """Where two rooms meet, with the first on the left."""
        self.open_sides: Mapping[frozenset[int], Array] = {}
        """By pair of rooms, the stretches that have no wall although the brief parts the two. See `opened_by`."""
        for a, b in combinations(self.rooms, 2):
            near = draft.levels[a] == draft.levels[b] and shapely.dwithin(draft.shapes[a], draft.shapes[b], TOUCH)
            if near and len(found := shared_edges(self.edges[a], self.edges[b])):
                self.meetings[a, b], self.meetings[b, a] = found, found[:, ::-1]

    def storey(self, room: int) -> Storey:
        """The storey that a room is on."""
        return self.envelope.on(self.draft.levels[room])

    def circulates(self, room: int) -> bool:
        """Whether one may walk through a room to reach others."""
        return self.draft.brief.slots[room].circulating

    def meeting(self, first: int, second: int) -> Array:
        """The edges along which two rooms meet, with the first on the left."""
        return self.meetings.get((first, second), NO_EDGES)

    def shape(self, body: tuple[int, ...]) -> Any:
        """The floor of several rooms as one shape, up to the centre lines of their partitions."""
        shapes = [self.draft.shapes[room] for room in body]
        return shapes[0] if len(shapes) == 1 else fused(shapes, TOUCH / 2)

    def opened_by(self, doors: Iterable[DraftDoor], widest_doorway: float) -> RoomGeometry:
        """The same rooms, with no wall where one of these openings is an open side and not a doorway.

        That is where it is wider than any doorway; and in a refurbishment, where it takes a whole side on which no
        partition stands.
        """
        sides: dict[frozenset[int], Array] = {}
        for door in (door for door in doors if door.kind == "opening" and self.draft.brief.walled(*door.rooms)):
            span, pair = np.array([door.span]), frozenset(door.rooms)
            wide = lengths(span)[0] > widest_doorway
            standing = np.concatenate([NO_EDGES, *(wall.edges for wall in self.storey(door.rooms[0]).partitions)])
            for edge in uncovered(self.meeting(*door.rooms), standing) if wide or self.envelope.has_partitions else ():
                taken = shared_edges(edge[None], span, ON_WALL)
                nibs = [nib for nib in uncovered(edge[None], taken) if lengths(nib[None])[0] > ON_WALL]
                if len(taken) and (wide or not nibs):
                    found = uncovered(edge[None], np.reshape(nibs, (-1, 2, 2)))
                    sides[pair] = np.concatenate([sides.get(pair, NO_EDGES), np.reshape(found, (-1, 2, 2))])
        if not sides:
            return self
        opened = copy(self)
        opened.open_sides, opened._net = sides, {}
        return opened

    def wall_between(self, first: int, second: int) -> Array:
        """The centre lines of the partition between two rooms."""
        edges = self.meeting(first, second) if self.draft.brief.walled(first, second) else NO_EDGES
        sides = self.open_sides.get(frozenset((first, second)))
        return edges if sides is None else np.reshape(uncovered(edges, sides), (-1, 2, 2))

    def spaces(self, also_open: Iterable[frozenset[int]] = ()) -> list[tuple[int, ...]]:
        """For each room, it and all that it meets with no wall between. `also_open` are further such pairs."""
        graph = nx.empty_graph(self.rooms)
        graph.add_edges_from(pair for pair in self.meetings if not self.draft.brief.walled(*pair))
        graph.add_edges_from(map(tuple, also_open))
        return [tuple(sorted(nx.node_connected_component(graph, room))) for room in self.rooms]

    def partitions(self, body: tuple[int, ...]) -> Array:
        """The centre lines of the partitions between some rooms and the others."""
        pairs = ((a, b) for a, b in self.meetings if a in body and b not in body)
        return np.concatenate([NO_EDGES, *(self.wall_between(*pair) for pair in pairs)])

    def lines_on(self, level: int) -> Array:
        """The centre lines of a level's partitions, each once."""
        pairs = ((a, b) for a, b in self.meetings if a < b and self.draft.levels[a] == level)
        return np.concatenate([NO_EDGES, *(self.wall_between(*pair) for pair in pairs)])

    def works_on(self, level: int) -> Works:
        """Which partitions of a level are kept, demolished and new."""
        return compare_with_standing(self.envelope.on(level).partitions, self.lines_on(level))

    def built(self, lines: Array, level: int) -> Any:
        """The solid of partitions on some centre lines. A standing one has its own thickness."""
        if not len(lines):
            return shapely.Polygon()
        by_thickness: dict[float, Any] = {self.partition: lines}
        if standing := self.envelope.on(level).partitions:
            found, by_thickness = compare_with_standing(standing, lines), {}
            for stretch in (*found.kept, *found.built):
                by_thickness.setdefault(self.thickness_of(stretch), []).append(stretch.edge)
        merged = {
            thick: shapely.line_merge(shapely.multilinestrings(np.round(own, 6))) for thick, own in by_thickness.items()
        }
        solids = [grown(own, thickness / 2) for thickness, own in merged.items() if thickness]
        return solids[0] if len(solids) == 1 else shapely.union_all([shapely.Polygon(), *solids])

    def thickness_of(self, stretch: PartitionStretch) -> float:
        return (stretch.standing and stretch.standing.thickness) or self.partition

    def thickness_at(self, lines: Array, level: int) -> float:
        """The thickness of the thickest partition along some lines."""
        standing = self.envelope.on(level).partitions
        return (
            max(map(self.thickness_of, compare_with_standing(standing, lines).kept), default=self.partition)
            if standing
            else self.partition
        )

    def net(self, body: tuple[int, ...]) -> Any:
        """The floor of some rooms, between the faces of their walls."""
        if body not in self._net:
            floor = self.shape(body).difference(self.built(self.partitions(body), self.draft.levels[body[0]]))
            self._net[body] = shapely.simplify(grown(grown(floor, -FLUSH), FLUSH), FLUSH / 10)
        return self._net[body]

    def held(self, body: tuple[int, ...], line: Any, level: int) -> float:
        """The length of a window, a door or a step that lies along some rooms."""
        if (key := (line, level)) not in self._held:
            near = compress(self.rooms, shapely.dwithin(self.draft.shapes, line, 2 * TOUCH))
            own = (room for room in near if self.draft.levels[room] == level)
            self._held[key] = {r: float(lengths(shared_edges(segments(line), self.edges[r])).sum()) for r in own}
        return min(line.length, sum(self._held[key].get(room, 0.0) for room in body))

    def walled_up(self, body: tuple[int, ...], line: Any) -> float:
        """The length of a line that some rooms' walls cover. Partitions are too thin for that, so here it is none."""
        return 0.0

    def windows(self, body: tuple[int, ...]) -> list[Opening]:
        """The windows that some rooms hold enough of to have them."""
        return [
            window
            for storey in self.envelope.storeys
            for window in storey.windows
            if self.held(body, window.line, storey.level) >= min(WINDOW_SHARE, 0.95 * window.line.length)
        ]
