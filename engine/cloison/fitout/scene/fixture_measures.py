"""The measures of doors and furniture, for many arrangements at once. Each method is named for its measure."""

from typing import Any

import numpy as np

from cloison.base.geometry import Array, lengths, turns
from cloison.base.tolerances import ABUTTING, AT_WALL, DOOR_END, FAR, NOISE, PROBE
from cloison.fitout.scene.clear_paths import cut_off_doors, piece_goals, reached
from cloison.fitout.scene.fixture_lookup import NOTHING
from cloison.fitout.scene.quads import depths, gaps, hits, rectangles
from cloison.fitout.scene.view_measures import ViewMeasures
from cloison.language.compile.terms import Body, Measure
from cloison.model import arrangement as role
from cloison.model.arrangement import UNIT_KINDS, Arrangements, Fixture, axes_of, flat, roles

SWING_PART = 2
"""Of the floors that a door claims."""
_SWEPT = role.OBSTACLES | roles(role.SWING)


class Scene(ViewMeasures):
    """Called with a measure of doors or furniture, it gives its value in each arrangement."""

    def __call__(self, measure: Measure) -> Array:
        if measure not in self._known:
            self._known[measure] = getattr(self, measure.name)(*measure.bodies, *measure.options)
        return self._known[measure]

    def _free_depth(self, fixture: Fixture, edges: Array, obstacles: Array) -> Array:
        """The depth before some edges, up to walls and obstacles but for what touches it of its own assembly."""
        space, own = self._space(fixture.room), self._find(fixture)[0]
        counted = obstacles[space.roles]
        for column, (other, zone) in enumerate(space.columns):
            if (other.room, other.assembly) == (fixture.room, fixture.assembly) and counted[:, column].any():
                apart = not zone and gaps(own, space.quads[:, column], counted[:, column, None]) > AT_WALL
                counted[:, column] &= apart
        return np.minimum(depths(edges, self._floors.around(fixture.room).walls), depths(edges, space.quads, counted))

    def _flanks(self, fixture: Fixture, start: Any, end: Any) -> list[Array]:
        """A fixture's two sides, between two distances from its back, each with the outside on its left."""
        origin, direction, width, _ = axes_of(self._find(fixture)[0])
        box = rectangles(origin, direction, 0, start, width, end)
        return [flat(box[:, [0, 3]]), flat(box[:, [2, 1]])]

    def drawn(self, fixture: Fixture) -> Array:
        """Whether the plan has the piece, or a leaf in the door."""
        return (role.BODIES | role.LEAVES)[self._find(fixture)[1]]

    def own_width(self, fixture: Fixture) -> Array:
        return axes_of(self._find(fixture)[0])[2]

    def own_depth(self, fixture: Fixture) -> Array:
        return axes_of(self._find(fixture)[0])[3]

    def own_area(self, fixture: Fixture) -> Array:
        return self.own_width(fixture) * self.own_depth(fixture)

    def own_gap(self, fixture: Fixture, structure: str) -> Array:
        """The distance from a fixture to the nearest structure of a kind, such as a window, in each arrangement."""
        return gaps(self._find(fixture)[0], self._floors.of(fixture.room).structures(structure))

    def gap_to_room(self, fixture: Fixture, body: Body) -> Array:
        quads, floor = self._find(fixture)[0], self._floors.of(*body)
        if floor.storey is not self._floors.of(fixture.room).storey:
            return np.full(len(quads), FAR)
        return np.where(floor.contains(quads), 0, gaps(quads, floor.walls))

    def apart(self, first: Fixture, second: Fixture) -> Array:
        """The gap between two fixtures."""
        levels, (other, found) = self._floors.geometry.draft.levels, self._find(second)
        return gaps(self._find(first)[0], other, (found[:, None] > 0) & (levels[first.room] == levels[second.room]))

    def sliding(self, door: Fixture) -> Array:
        return np.asarray(self._find(door)[1] == role.SLIDING)

    def inward(self, door: Fixture) -> Array:
        """Whether a door swings into its own room, in each arrangement."""
        return np.asarray(self._find(door)[1] == role.INWARD)

    def swings_into(self, door: Fixture, body: Body) -> Array:
        own = self._find(door)[1]
        return np.asarray(((own == role.INWARD) & (door.room in body)) | ((own == role.OUTWARD) & (door.host in body)))

    def swing_gap(self, door: Fixture, other: Fixture) -> Array:
        """The distance from a door's swing to a piece or to another door's swing; FAR if it does not swing."""
        (swing, swings), (quads, there) = self._find(door, SWING_PART), self._find(other, SWING_PART * other.is_door)
        counted = (there[:, None] > 0) & self._same_level(door.room, other.room)
        return np.where(swings > 0, gaps(swing, quads, counted), FAR)

    def past_leaf(self, door: Fixture) -> Array:
        """The free depth beyond the tip of a door's open leaf."""
        span, own = self._find(door)
        origin, direction, width, _ = axes_of(span)
        square, found = rectangles(origin, direction, DOOR_END, -width, width - DOOR_END, width), np.full(len(own), FAR)
        for way, room, tip in ((role.INWARD, door.room, [3, 2]), (role.OUTWARD, door.host, [1, 0])):
            found[own == way] = depths(flat(square[own == way][:, tip]), self._floors.around(room or 0).walls)
        return found

    def corner_gap(self, door: Fixture) -> Array:
        """The distance from a door's nearer end to the nearest corner of its room, in each arrangement."""
        ends, corners = self._find(door)[0][:, :2, None], self._floors.of(door.room).edges[:, 0]
        return np.asarray(np.linalg.norm(ends - corners, axis=-1).min(axis=(1, 2), initial=FAR))

    def clearance(self, door: Fixture) -> Array:
        """The free depth before a door, on its tighter side."""
        origin, direction, width, _ = axes_of(self._find(door)[0])
        geometry = self._floors.geometry
        half = geometry.thickness_at(self._find(door)[0][:, :2], geometry.draft.levels[door.room]) / 2 + DOOR_END
        faces = rectangles(origin, direction, DOOR_END, -half, width - DOOR_END, half)
        sides = ((door.room, faces[:, [3, 2]]), (door.room if door.host is None else door.host, faces[:, [1, 0]]))
        return np.minimum(*(DOOR_END + depths(flat(face), self._floors.around(room).walls) for room, face in sides))

    def front(self, piece: Fixture) -> Array:
        """The free depth before a piece."""
        return self._free_depth(piece, flat(self._find(piece)[0][:, [3, 2]]), role.MAIN)

    def sides(self, piece: Fixture) -> Array:
        """The free width beside a piece, on its tighter side."""
        depth = self.own_depth(piece)
        flanks = self._flanks(piece, self._task.rules.details["head_share"] * depth, depth)
        return np.minimum(*(self._free_depth(piece, side, role.MAIN) for side in flanks))

    def space_beside(self, piece: Fixture, length: float) -> Array:
        """The free width beside a piece on its roomier side, from its back out to `length`."""
        clear = role.MAIN | roles(role.SWING)
        return np.maximum(*(self._free_depth(piece, side, clear) for side in self._flanks(piece, 2 * PROBE, length)))

    def in_corner(self, piece: Fixture) -> Array:
        depth, walls = self.own_depth(piece), self._floors.around(piece.room).walls
        left, right = (depths(side, walls) for side in self._flanks(piece, 0.35 * depth, 0.65 * depth))
        return np.maximum(depths(flat(self._find(piece)[0][:, [1, 0]]), walls), np.minimum(left, right)) <= AT_WALL

    def way_to(self, piece: Fixture, width: float) -> Array:
        """Whether one gets to a piece by a way of some width, in each arrangement."""
        space, key = self._space(piece.room), Measure("ways", (self._floors.space[piece.room],), (width,))
        if (piece, 0) not in space.index:
            return np.zeros(1, bool)
        if key not in self._known:
            floor = self._floors.around(piece.room)
            self._known[key] = reached(floor, width, space, *piece_goals(floor, space))[1]
        return self._known[key][:, space.index[piece, 0]]

    def in_the_way(self, piece: Fixture) -> Array:
        """Whether a piece's assembly, with its free floor, cuts off a door of its space."""
        space = self._space(piece.room)
        key = Measure("crossed", ((piece.room,),), (piece.assembly,))
        if key not in self._known:
            own = [(fixture.room, fixture.assembly) == (piece.room, piece.assembly) for fixture, _ in space.columns]
            served = [fixture.is_door and self._meant_for(fixture, piece.room) for fixture, _ in space.columns]
            space = Arrangements(space.columns, space.quads, np.where(served, 0, space.roles))
            floor, slots = self._floors.around(piece.room), self._task.brief.slots
            # Where people walk through, every door leads to the middle of the main room.
            main = max(floor.rooms, key=lambda room: slots[room].target)
            heart = self._floors.of(main).raster.heart if slots[main].circulating else None
            lost = cut_off_doors(floor, self._task.rules["way"], space, (space.roles > 0) & own, heart)
            self._known[key] = np.asarray(lost.any(1))
        return self._known[key]

    def _meant_for(self, door: Fixture, room: int) -> bool:
        """Whether it is the door of a room whose type asks to be entered from that one."""
        hosts = self._task.rules.types[self._task.brief.slots[door.room].type].entered_from
        return door.host == room and self._task.brief.slots[room].type in hosts

    def run(self, body: Body) -> Array:
        """The length of the units in some rooms."""
        space, furniture = self._space(body[0]), self._task.rules.furniture
        units = [
            f.room in body and f.assembly is not None and (f.kind in UNIT_KINDS or bool(furniture[f.assembly[0]].run))
            for f, _ in space.columns
        ]
        _, _, width, depth = axes_of(space.quads)
        counted = role.MAIN[space.roles] & np.array(units, bool)
        # Before a shaft, a shallow worktop counts by its depth.
        usual = np.where(counted, depth, 0).max(1, initial=NOISE, keepdims=True)
        return np.asarray((counted * width * np.where(depth > 0.8 * usual, 1, depth / usual)).sum(1))

    def built_in(self, body: Body) -> Array:
        """The floor that built-in furniture takes in some rooms."""
        space, items = self._space(body[0]), self._task.rules.furniture.values()
        kinds = {size.kind for item in items for size in item.sizes if size.built_in}
        own = np.array([fixture.room in body and fixture.kind in kinds for fixture, _ in space.columns], bool)
        _, _, width, depth = axes_of(space.quads)
        return np.asarray((role.MAIN[space.roles] * own * width * depth).sum(1))

    def clear_circle(self, body: Body) -> Array:
        """The diameter of the widest circle in some rooms that is clear of furniture and door swings."""
        space = self._space(body[0])
        if space is NOTHING:
            return np.zeros(1)
        return self._floors.of(*body).raster.widest_circles(space.quads, _SWEPT[space.roles])

    def blocked_windows(self, body: Body) -> Array:
        """How many of a room's windows have furniture in their way, in each arrangement."""
        space, floor, rules = self._space(body[0]), self._floors.of(*body), self._task.rules
        tall, solid, count = space.roles == role.TALL, role.OBSTACLES[space.roles], np.zeros(len(space))
        for glass, before, french in zip(floor.glass, floor.before_windows, floor.french, strict=True):
            blocked = hits(before, space.quads, tall)
            if french:
                origin, direction, width, _ = axes_of(glass)
                leaf, depth = min(width, 1.25 * rules["passage"]), rules["door_clearance"] - ABUTTING
                starts = np.linspace(0, width - leaf, 1 + int(np.ceil((width - leaf) / 0.4)))
                ways = rectangles(origin, direction, starts, -depth, starts + leaf, depth)
                blocked |= np.all([hits(way, space.quads, solid) for way in ways], axis=0)
            count += blocked
        return count

    def blocked_doors(self, body: Body) -> Array:
        """How many of a room's doors its furniture cuts off from the others, in each arrangement."""
        space, floor = self._space(body[0]), self._floors.around(body[0])
        solid, key = role.OBSTACLES[space.roles], Measure("cut off", (floor.rooms,))
        if not solid.any() or role.ENTRIES[space.roles].sum(1).max() < 2:
            return np.zeros(1)
        if key not in self._known:
            self._known[key] = cut_off_doors(floor, self._task.rules["passage"], space, solid)
        own = [bool({fixture.room, fixture.host} & set(body)) for fixture, _ in space.columns]
        return np.asarray((self._known[key] & own).sum(1), float)

    def dead_end(self, body: Body) -> Array:
        """The length of the longest blind arm that leads to no door and no piece."""
        space, floor = self._space(body[0]), self._floors.around(body[0])
        edges, found = floor.edges, np.zeros(len(space))
        sines = np.sin(turns(edges))
        arms = np.minimum(np.roll(lengths(edges), 1), np.roll(lengths(edges), -1))
        own = gaps(floor.walls, self._floors.of(*body).walls) < ABUTTING
        used = (role.ENTRIES | role.BODIES)[space.roles]
        for end in np.flatnonzero((sines > 0.5) & (np.roll(sines, -1) > 0.5) & own):
            found = np.maximum(found, np.minimum(gaps(floor.walls[end], space.quads, used), arms[end]))
        return found
