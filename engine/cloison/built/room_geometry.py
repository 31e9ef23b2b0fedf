"""What follows from the rooms' shapes alone: their walls, their net floor and their windows."""

from __future__ import annotations

from itertools import combinations, compress
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, fused, grown, lengths, segments, shared_edges
from cloison.base.tolerances import TOUCH, WINDOW_SHARE
from cloison.built.works import PartitionStretch, Works, works
from cloison.model.draft import Draft
from cloison.model.envelope import Envelope, Opening, Storey

__all__ = ["NO_EDGES", "PLAY", "RoomGeometry"]

PLAY = 1e-3
"""A corridor that is exactly as wide as the walker must leave a line to walk on."""


class RoomGeometry:
    def __init__(self, envelope: Envelope, draft: Draft, partition: float, passage: float) -> None:
        self.envelope, self.draft, self.partition, self.passage = envelope, draft, partition, passage
        self.rooms = range(len(draft.shapes))
        self.edges = [segments(shape) for shape in draft.shapes]
        self._net: dict[tuple[int, ...], Any] = {}
        self._held: dict[tuple[Any, int], dict[int, float]] = {}
        self.meetings: dict[tuple[int, int], Array] = {}
        """Where two rooms meet, with the first on the left."""
        for a, b in combinations(self.rooms, 2):
            near = draft.levels[a] == draft.levels[b] and shapely.dwithin(draft.shapes[a], draft.shapes[b], TOUCH)
            if near and len(found := shared_edges(self.edges[a], self.edges[b])):
                self.meetings[a, b], self.meetings[b, a] = found, found[:, ::-1]

    def storey(self, room: int) -> Storey:
        return self.envelope.on(self.draft.levels[room])

    def circulates(self, room: int) -> bool:
        return self.draft.brief.slots[room].circulating

    def meeting(self, first: int, second: int) -> Array:
        return self.meetings.get((first, second), NO_EDGES)

    def shape(self, body: tuple[int, ...]) -> Any:
        """Several rooms as one."""
        shapes = [self.draft.shapes[room] for room in body]
        return shapes[0] if len(shapes) == 1 else fused(shapes, TOUCH / 2)

    def partitions(self, body: tuple[int, ...]) -> Array:
        """The centre lines of the partitions between some rooms and the others."""
        walled = self.draft.brief.walled
        found = [edges for (a, b), edges in self.meetings.items() if a in body and b not in body and walled(a, b)]
        return np.concatenate([NO_EDGES, *found])

    def lines_on(self, level: int) -> Array:
        """The centre lines of a level's partitions, each once."""
        walled, levels = self.draft.brief.walled, self.draft.levels
        found = (edges for (a, b), edges in self.meetings.items() if a < b and levels[a] == level and walled(a, b))
        return np.concatenate([NO_EDGES, *found])

    def works_on(self, level: int) -> Works:
        return works(self.envelope.on(level).partitions, self.lines_on(level))

    def built(self, lines: Array, level: int) -> Any:
        """Partitions with their thickness, which for a standing one is its own."""
        if not len(lines):
            return shapely.Polygon()
        by_thickness: dict[float, Any] = {self.partition: lines}
        if standing := self.envelope.on(level).partitions:
            found, by_thickness = works(standing, lines), {}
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
        """Of the thickest partition along some lines."""
        standing = self.envelope.on(level).partitions
        return (
            max(map(self.thickness_of, works(standing, lines).kept), default=self.partition)
            if standing
            else self.partition
        )

    def net(self, body: tuple[int, ...]) -> Any:
        """The floor between wall faces."""
        if body not in self._net:
            floor = self.shape(body).difference(self.built(self.partitions(body), self.draft.levels[body[0]]))
            self._net[body] = shapely.simplify(grown(grown(floor, -PLAY), PLAY), PLAY / 10)
        return self._net[body]

    def held(self, body: tuple[int, ...], line: Any, level: int) -> float:
        """The length of a window, a door or a step that lies along some rooms."""
        if (key := (line, level)) not in self._held:
            near = compress(self.rooms, shapely.dwithin(self.draft.shapes, line, 2 * TOUCH))
            own = (room for room in near if self.draft.levels[room] == level)
            self._held[key] = {r: float(lengths(shared_edges(segments(line), self.edges[r])).sum()) for r in own}
        return min(line.length, sum(self._held[key].get(room, 0.0) for room in body))

    def walled_up(self, body: tuple[int, ...], line: Any) -> float:
        """Of a line that some rooms hold none of, the length that their walls cover. Partitions are too thin for it."""
        return 0.0

    def windows(self, body: tuple[int, ...]) -> list[Opening]:
        return [
            window
            for storey in self.envelope.storeys
            for window in storey.windows
            if self.held(body, window.line, storey.level) >= min(WINDOW_SHARE, 0.95 * window.line.length)
        ]
