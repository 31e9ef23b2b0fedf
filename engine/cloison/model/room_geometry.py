"""What follows from the rooms' shapes alone: their walls, their net floor and their windows."""

from __future__ import annotations

from itertools import combinations, compress
from typing import Any

import numpy as np
import shapely

from cloison.model.envelope import Envelope, Opening, Storey
from cloison.model.geometry import Array, fused, grown, lengths, segments, shared_edges
from cloison.model.plan import Draft
from cloison.model.tolerances import TOUCH, WINDOW_SHARE

NO_EDGES = np.empty((0, 2, 2))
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

    def built(self, lines: Array) -> Any:
        """Partitions with their thickness."""
        if not len(lines) or not self.partition:
            return shapely.Polygon()
        return grown(shapely.line_merge(shapely.multilinestrings(np.round(lines, 6))), self.partition / 2)

    def net(self, body: tuple[int, ...]) -> Any:
        """The floor between wall faces."""
        if body not in self._net:
            floor = self.shape(body).difference(self.built(self.partitions(body)))
            self._net[body] = shapely.simplify(grown(grown(floor, -PLAY), PLAY), PLAY / 10)
        return self._net[body]

    def held(self, body: tuple[int, ...], line: Any, level: int) -> float:
        """The length of a window, a door or a step that lies along some rooms."""
        if (key := (line, level)) not in self._held:
            near = compress(self.rooms, shapely.dwithin(self.draft.shapes, line, 2 * TOUCH))
            own = (room for room in near if self.draft.levels[room] == level)
            self._held[key] = {r: float(lengths(shared_edges(segments(line), self.edges[r])).sum()) for r in own}
        return min(line.length, sum(self._held[key].get(room, 0.0) for room in body))

    def windows(self, body: tuple[int, ...]) -> list[Opening]:
        return [
            window
            for storey in self.envelope.storeys
            for window in storey.windows
            if self.held(body, window.line, storey.level) >= min(WINDOW_SHARE, 0.95 * window.line.length)
        ]
