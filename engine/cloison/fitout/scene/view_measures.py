"""The measures of what is seen, faced and backed on. Each method is named for its measure."""

import math
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, left_of, segments, shared_edges
from cloison.base.tolerances import BEHIND, EXACT, FAR, PROBE, TOUCH
from cloison.fitout.scene.fixture_lookup import FixtureLookup
from cloison.fitout.scene.quads import depths, rectangles
from cloison.fitout.scene.sight import SHARES, axis_gaps, blank_stretches, crossings, middle_of, points_of
from cloison.language.compile.terms import Body
from cloison.language.vocabulary import COMPASS
from cloison.measures.shapes import spots_in
from cloison.model import arrangement as role
from cloison.model.arrangement import Fixture, axes_of, flat

Thing = Fixture | Body | str
ROOM_STEP = 0.8


class ViewMeasures(FixtureLookup):
    def sees(self, _: Body, source: Thing, target: Thing) -> Array:
        """Whether some line of sight joins two things, past walls and tall furniture."""
        geometry, found = self._floors.geometry, np.zeros(1, bool)
        for storey in geometry.envelope.storeys:
            eyes, marks = self._points(source, storey, whole=False), self._points(target, storey, whole=True)
            if not (eyes.size and marks.size):
                continue
            walled = ((a, b) for a, b in geometry.meetings if a < b and self._task.brief.walled(a, b))
            parted = (geometry.meetings[a, b] for a, b in walled if geometry.storey(a) is storey)
            walls = np.concatenate([NO_EDGES, *parted])
            shut = crossings(eyes, marks, segments(storey.floor)[None]) > 0
            shut = shut | (crossings(eyes, marks, walls[None]) > crossings(eyes, marks, *self._doorways(storey)))
            for rooms, space in self._standing.items():
                others = np.array([fixture not in (source, target) for fixture, _ in space.columns], bool)
                hides = (space.roles == role.TALL) & others
                if geometry.storey(rooms[0]) is storey and len(tall := np.flatnonzero(hides.any(0))):
                    diagonals = np.concatenate([space.quads[:, tall, ::2], space.quads[:, tall, 1::2]], axis=1)
                    shut = shut | (crossings(eyes, marks, diagonals, np.tile(hides[:, tall], 2)) > 0)
            found = found | ~shut.all((1, 2))
        return found

    def _points(self, thing: Thing, storey: Any, whole: bool) -> Array:
        """The points on a storey that a thing is seen from, or with `whole` seen at."""
        geometry = self._floors.geometry
        if isinstance(thing, str):
            edges = np.concatenate([NO_EDGES, *map(segments, storey.structures(thing))])
            points = points_of(flat(edges), whole).reshape(-1, 2) if len(edges) else np.empty((0, 2))
            return np.asarray(points[None, shapely.contains_xy(storey.floor, *points.T)])
        if geometry.storey(thing.room if isinstance(thing, Fixture) else thing[0]) is not storey:
            return np.empty((1, 0, 2))
        if isinstance(thing, Fixture):
            return points_of(self._find(thing)[0], whole)
        shape = geometry.shape(thing)
        return np.concatenate([middle_of(shape), *([spots_in(shape, ROOM_STEP) + 0.0017] if whole else [])])[None]

    def _doorways(self, storey: Any) -> tuple[Array, Array]:
        """The spans of the doors and openings in its partitions, and which arrangement has each."""
        fixtures = (f for space in self._standing.values() for f, _ in space.columns if f.host is not None)
        doors = dict.fromkeys(door for door in fixtures if self._floors.geometry.storey(door.room) is storey)
        found = [self._find(door) for door in doors] or [(np.zeros((1, 4, 2)), np.zeros(1, np.int8))]
        quads, roles = (np.stack(np.broadcast_arrays(*part), axis=1) for part in zip(*found, strict=True))
        return quads[:, :, :2], role.ENTRIES[roles]

    def _same_level(self, first: int, second: int) -> bool:
        return self._floors.geometry.storey(first) is self._floors.geometry.storey(second)

    def off_axis(self, own: Fixture, other: Fixture | str) -> Array:
        """How far another fixture, or the nearest structure of a kind, is off a fixture's axis; FAR if askew."""
        if isinstance(other, str):
            return axis_gaps(self._find(own)[0], self._floors.of(own.room).structures(other)[None], False)
        quads, found = self._find(other)
        there = (found > 0) & self._same_level(own.room, other.room)
        return np.where(there, axis_gaps(self._find(own)[0], quads[:, None], True), FAR)

    def _reach(self, piece: Fixture, edges: Array, target: Thing) -> Array:
        """How far some edges of a piece can move to their left before they meet a thing."""
        if isinstance(target, str):
            return depths(edges, self._floors.of(piece.room).structures(target))
        if not self._same_level(piece.room, target.room if isinstance(target, Fixture) else target[0]):
            return np.full(len(edges), FAR)
        if isinstance(target, Fixture):
            quads, found = self._find(target)
            return depths(edges, quads, found[:, None] > 0)
        return depths(edges, flat(segments(self._floors.geometry.shape(target))))

    def _probes(self, piece: Fixture, shares: Array, backwards: bool = False) -> list[Array]:
        """Short stretches of a fixture's front. A door's are clear of its own wall, on either side."""
        quads = self._find(piece)[0]
        origin, direction, width, depth = axes_of(quads[:, [1, 0, 3, 2]] if backwards else quads)
        depth = depth + BEHIND * piece.is_door
        return [rectangles(origin, direction, s * width - PROBE, depth, s * width + PROBE, depth) for s in shares]

    def looks_at(self, piece: Fixture, target: Thing) -> Array:
        if isinstance(target, str) and target in COMPASS:
            ahead = left_of(axes_of(self._find(piece)[0])[1])
            return np.asarray(ahead @ self._task.direction(target) >= math.cos(math.pi / 4) - EXACT)
        sides = [(piece.room, probe) for probe in self._probes(piece, SHARES)]
        if piece.host is not None:
            sides += [(piece.host, probe) for probe in self._probes(piece, SHARES, backwards=True)]
        beyond = (self._reach(piece, p, target) - depths(p, self._floors.around(room).walls) for room, p in sides)
        return np.asarray(np.min(list(beyond), axis=0) <= BEHIND / 2)

    def backs_on(self, piece: Fixture, target: Thing) -> Array:
        """Whether a piece has its back against a target other than its own room, in each arrangement."""
        origin, direction, width, _ = axes_of(self._find(piece)[0])
        back = rectangles(origin, direction, 2 * TOUCH, 0, width - 2 * TOUCH, 0)[:, [1, 0, 3, 2]]
        own = isinstance(target, tuple) and piece.room in target
        return np.asarray((self._reach(piece, back, target) <= BEHIND) & (not own))

    def _openings(self, room: int) -> tuple[Array, Array]:
        """The spans of the doors and windows of its space, and which arrangement has each."""
        space, glass = self._space(room), self._floors.around(room).glass
        doors = np.flatnonzero(role.ENTRIES[space.roles].any(0))
        spans = np.concatenate([space.quads[:, doors], np.broadcast_to(glass, (len(space), *glass.shape))], axis=1)
        there = np.pad(role.ENTRIES[space.roles[:, doors]], ((0, 0), (0, len(glass))), constant_values=True)
        return spans[:, :, :2], there

    def blank_wall(self, body: Body) -> Array:
        """The longest stretch of some rooms' walls that has no door or window."""
        walls = flat(shared_edges(self._floors.of(*body).edges, self._floors.around(body[0]).edges))[None]
        (origin, direction, _, _), (spans, counted) = axes_of(walls), self._openings(body[0])
        # Each blank stretch starts at its wall's end, or at that of a span.
        ends = ((spans[:, None] - origin[:, :, None, None]) * direction[:, :, None, None]).sum(-1).max(-1)
        at = np.maximum(np.pad(ends, ((0, 0), (0, 0), (1, 0))), 0) + TOUCH
        return np.asarray(blank_stretches(walls, at, spans, counted).max((1, 2), initial=0))

    def facing_wall(self, piece: Fixture) -> Array:
        """The length of blank wall that a piece faces."""
        (probe,), walls = self._probes(piece, SHARES[1:2]), self._floors.around(piece.room).walls
        ranges = np.stack([depths(probe, wall[None]) for wall in walls], axis=1)
        faced = walls[ranges.argmin(1)]
        hit = probe[:, 0] + left_of(axes_of(probe)[1]) * ranges.min(1)[:, None]
        at = ((hit - faced[:, 0]) * axes_of(faced)[1]).sum(1)
        return blank_stretches(faced[:, None], at[:, None, None], *self._openings(piece.room))[:, 0, 0]
