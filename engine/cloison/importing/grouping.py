"""Parts a building's rooms into dwellings: by their zones, else by their names, else by their doors."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from cloison.importing.building import THICKEST_PARTITION, THICKEST_WALL, Aperture, Building, Part, Space
from cloison.language.ruleset import RuleSet
from cloison.model.geometry import lengths, segments, shared_edges
from cloison.model.tolerances import TOUCH
from cloison.model.ways import spread

LEAST_DWELLING, LARGEST_LOBBY, OPEN, STAIR_REACH = 12.0, 5.0, 0.6, 1.0
FEWEST_ROOMS, USUAL_DWELLING = 3, 25.0
THIN = 0.16
_OUTLINES = "the outlines that are drawn"
_NAME_KEYS = (
    r"^([^\W\d_]+)\W?\d",
    r"^(.*\w)\s*[-./_:]\s*\w+$",
    r"^(\w+)\s*[-./_:]",
    r"^(\D*\d+)\D",
    r"^(.*\d)\d\d$",
    r"^(.*\d)\d$",
)


@dataclass
class Dwelling:
    name: str
    rooms: list[Space]
    outlines: list[Part] = field(default_factory=list)


def joined_by(door: Aperture, spaces: Sequence[Space]) -> list[Space]:
    """The nearest space on each side of a door."""
    start, end = np.array(door.span.coords)
    across, found = np.array([start[1] - end[1], end[0] - start[0]]) / door.span.length, []
    here = [space for space in spaces if space.level == door.level and space.shape.distance(door.span) < THICKEST_WALL]
    for side in (1, -1):
        # A door may be drawn a little inside the room that it swings into.
        points = shapely.points((start + end) / 2 + np.outer(np.arange(0.03, THICKEST_WALL, 0.04), side * across))
        met = list(dict.fromkeys(space for point in points for space in here if space.shape.contains(point)))
        found += met[:2]
    return list(dict.fromkeys(found))[:2]


def meeting(first: Space, second: Space, gap: float) -> float:
    near = first.level == second.level and first.shape.distance(second.shape) <= gap
    return float(lengths(shared_edges(segments(first.shape), segments(second.shape), gap)).sum()) if near else 0.0


def is_hall(room: Space, rules: RuleSet) -> bool:
    return bool(room.meaning and rules.types[room.meaning].added and rules.types[room.meaning].circulating)


def _links(building: Building, spaces: Sequence[Space]) -> list[set[Space]]:
    """The pairs that an inner door, an open side or a stair joins."""
    links = [set(joined_by(door, spaces)) for door in building.doors if not door.outer]
    shapes = np.array([space.shape for space in spaces], object)
    near = [
        (spaces[a], spaces[b]) for a, b in shapely.STRtree(shapes).query(shapes, "dwithin", THIN).T.tolist() if a < b
    ]
    touching = [{a, b} for a, b in near if meeting(a, b, TOUCH) > OPEN]
    # Rooms drawn to the centre line of their walls all touch, and then only doors tell.
    if sum(pair in links for pair in touching) <= len(links) / 2:
        links += [pair for pair in touching if not any(_parts(door, pair) for door in building.doors)]
    # A model may leave out its inner doors. Thin walls then join what thick ones part.
    if sum(len(link) > 1 for link in links) < len(spaces) / 3:
        links += [
            {a, b} for a, b in near if meeting(a, b, THIN) > OPEN and not any(_parts(d, {a, b}) for d in building.doors)
        ]
    for flight in building.flights:
        links.append(
            {
                space
                for level, end in zip(flight.levels, flight.ends, strict=True)
                for space in _landing(spaces, level, end)
            }
        )
    return links + [{a, b} for a, b in near if a.meaning == b.meaning == "stair" and abs(a.level - b.level) == 1]


def _landing(spaces: Sequence[Space], level: int, end: shapely.Point) -> list[Space]:
    near = [space for space in spaces if space.level == level and space.shape.distance(end) < STAIR_REACH]
    return sorted(near, key=lambda space: space.shape.distance(end))[:1]


class Grouping:
    def __init__(self, building: Building, rules: RuleSet) -> None:
        self.building, self.rules = building, rules
        self.rooms = [space for space in building.spaces if space.meaning in (None, *rules.types)]
        self.stairs = [space for space in building.spaces if space.meaning == "stair"]
        self.links = _links(building, [*self.rooms, *self.stairs])

    def dwellings(self) -> list[Dwelling]:
        by_doors = self._by_doors()
        if groups := self._by_zones(by_doors):
            how = "the model's zones"
        elif groups := self._by_outlines():
            how = _OUTLINES
        elif groups := self._by_names(by_doors):
            how = "the names of the rooms"
        else:
            how, groups = "the doors between the rooms", {f"\n{index}": group for index, group in enumerate(by_doors)}
        self.building.notes.append(f"Dwellings are found from {how}.")
        found = [Dwelling(key.split("\n")[0], rooms) for key, rooms in groups.items()]
        for index, outline in enumerate(self.building.outlines):
            for key, dwelling in zip(groups, found, strict=True):
                own = _hugs(outline, dwelling.rooms) or (
                    key.endswith(f"\n{index}") and how == _OUTLINES and not dwelling.rooms
                )
                dwelling.outlines += [outline] * own
        if left := [room.title for room in self.rooms if not any(room in dwelling.rooms for dwelling in found)]:
            self.building.notes.append(f"These spaces belong to no dwelling: {'; '.join(left)}.")
        return found

    def _has(self, rooms: Iterable[Space], kind: str) -> bool:
        return any(room.meaning and kind in self.rules.types[room.meaning].kinds for room in rooms)

    def _is_whole(self, rooms: Sequence[Space]) -> bool:
        """Rooms of unknown type may be the missing ones, in a group that is large enough."""
        missing = sum(not self._has(rooms, kind) for kind in self.rules.importing.dwelling_has)
        large = len(rooms) >= FEWEST_ROOMS and sum(room.shape.area for room in rooms) >= USUAL_DWELLING
        return missing <= large * sum(not room.meaning for room in rooms)

    def _is_hall(self, room: Space) -> bool:
        return room.meaning is None or is_hall(room, self.rules)

    def _is_lived_in(self, rooms: Sequence[Space]) -> bool:
        lit = any(
            w.level == r.level and r.shape.distance(w.span) < THICKEST_WALL
            for w in self.building.windows
            for r in rooms
        )
        area, unknown = sum(room.shape.area for room in rooms), any(not room.meaning for room in rooms)
        homely = not all(map(self._is_hall, rooms)) or (unknown and area >= USUAL_DWELLING)
        return area >= LEAST_DWELLING and (self._is_whole(rooms) or (homely and (lit or not self.building.windows)))

    def _pieces(self, rooms: Sequence[Space]) -> list[list[Space]]:
        links, left, found = [link & {*rooms, *self.stairs} for link in self.links], set(rooms), []
        for room in rooms:
            if room in left:
                left -= (piece := spread({room}, links))
                found.append([other for other in rooms if other in piece])
        return found

    def _private_rooms(self) -> list[Space]:
        """A hall or a stair that alone joins two whole dwellings is a common one. Such stairs are dropped."""
        common = set()
        for piece in self._pieces(self.rooms):
            for hall in filter(self._is_hall, piece):
                lobby = hall.shape.area < LARGEST_LOBBY and sum(hall in link for link in self.links) <= 2
                if (
                    not lobby
                    and sum(map(self._is_whole, self._pieces([room for room in piece if room is not hall]))) > 1
                ):
                    common.add(hall)
        # But one that leads to several rooms of one dwelling, and to no other, is that dwelling's own.
        parts = self._pieces([room for room in self.rooms if room not in common])
        for hall in list(common):
            ways = [sum({hall, room} in self.links for room in part) for part in parts if self._is_whole(part)]
            common -= {hall} if sum(ways) == max(ways, default=0) > 1 else set()
        private = [room for room in self.rooms if room not in common]
        for stair in list(self.stairs):
            before = sum(map(self._is_whole, self._pieces(private)))
            self.stairs.remove(stair)
            self.stairs += [stair] * (sum(map(self._is_whole, self._pieces(private))) <= before)
        return private

    def _by_doors(self) -> list[list[Space]]:
        pieces = self._pieces(self._private_rooms())
        homes = [p for p in pieces if self._is_whole(p) or (self._is_lived_in(p) and len(p) > 1)]
        largest = sorted(pieces, key=lambda piece: -sum(room.shape.area for room in piece))[:1]
        homes = homes or [piece for piece in largest if sum(room.shape.area for room in piece) >= LEAST_DWELLING / 2]
        # A room with no door goes with the dwelling that it shares most wall with.
        lone = [
            p[0]
            for p in pieces
            if p not in homes and len(p) == 1 and not any(p[0] in link and len(link) > 1 for link in self.links)
        ]
        lone = [room for room in lone if not any(d.front and room in joined_by(d, [room]) for d in self.building.doors)]
        for _ in range(len(lone)):
            for room in list(lone):
                walls = [sum(meeting(room, other, THICKEST_PARTITION) for other in home) for home in homes]
                if max(walls, default=0) > OPEN and (room.meaning or room.shape.area > 2):
                    homes[walls.index(max(walls))].append(room)
                    lone.remove(room)
        return homes

    def _holds_one_dwelling(self, rooms: Sequence[Space], by_doors: Sequence[list[Space]]) -> bool:
        """It is lived in, and neither cuts a whole dwelling in two nor takes two."""
        met = [home for home in by_doors if any(room in home for room in rooms if not self._is_hall(room))]
        whole = [home for home in met if self._is_whole(home)]
        cut = bool(whole) and not self._is_whole(rooms)
        return self._is_lived_in(rooms) and len(whole) <= 1 and not cut

    def _joined_by_stairs(self, groups: Sequence[list[Space]]) -> bool:
        climbing = (link for link in self.links if len({room.level for room in link}) > 1)
        return any(sum(bool(link & {*rooms}) for rooms in groups) > 1 for link in climbing)

    def _by_zones(self, by_doors: Sequence[list[Space]]) -> dict[str, list[Space]]:
        zones, kept = defaultdict(list), dict[str, list[Space]]()
        for room in self.rooms:
            for zone in room.zones:
                zones[zone].append(room)
        for zone, rooms in sorted(zones.items(), key=lambda item: -len(item[1])):
            if self._holds_one_dwelling(rooms, by_doors) and not any({*rooms} & {*other} for other in kept.values()):
                kept[zone] = rooms
        zoned = {room for rooms in kept.values() for room in rooms}
        others = {f"\n{index}": home for index, home in enumerate(by_doors) if kept and not zoned & {*home}}
        return dict(sorted(kept.items())) | others

    def _by_outlines(self) -> dict[str, list[Space]]:
        inside = [_inside(outline, self.rooms) for outline in self.building.outlines]
        fitting = [
            (i, rooms) for i, rooms in enumerate(inside) if self.building.outlines[i].shape.area >= LEAST_DWELLING
        ]
        # A dwelling of several levels has an outline on each, and its stair says so better.
        if self._joined_by_stairs(inside):
            return {}
        return {
            f"{self.building.outlines[i].name}\n{i}": rooms
            for i, rooms in fitting
            if sum(map(self._is_whole, self._pieces(rooms))) <= 1
        }

    def _by_names(self, by_doors: Sequence[list[Space]]) -> dict[str, list[Space]]:
        """The first way to cut the names that gives whole dwellings, as in `A101`, `2.3-1` or `Flat 2 Hall`."""
        for pattern in _NAME_KEYS:
            for attribute in ("number", "name"):
                groups = defaultdict(list)
                for room in self.rooms:
                    groups[found[1] if (found := re.search(pattern, getattr(room, attribute))) else ""].append(room)
                lived = {key: rooms for key, rooms in sorted(groups.items()) if self._is_lived_in(rooms)}
                sound = all(
                    self._is_whole(rooms) and self._holds_one_dwelling(rooms, by_doors) for rooms in lived.values()
                )
                # Names often start with the storey, and a stair within a dwelling joins such groups.
                apart = not self._joined_by_stairs(list(lived.values()))
                if len(lived) > 1 and "" not in lived and sound and apart:
                    return lived
        return {}


def _parts(door: Aperture, pair: set[Space]) -> bool:
    """Whether a front door stands between two spaces that touch."""
    return door.outer and all(
        s.level == door.level and s.shape.distance(door.span.centroid) < THICKEST_PARTITION for s in pair
    )


def _inside(outline: Part, rooms: Sequence[Space]) -> list[Space]:
    return [
        room for room in rooms if room.level == outline.level and outline.shape.contains(room.shape.point_on_surface())
    ]


def _hugs(outline: Part, rooms: Sequence[Space]) -> bool:
    """Whether it is drawn on the inner faces round just these rooms."""
    own = [room for room in rooms if room.level == outline.level]
    along = outline.shape.exterior.intersection(shapely.union_all([room.shape for room in own]).buffer(TOUCH)).length
    return bool(own) and _inside(outline, own) == own and along > 0.6 * outline.shape.exterior.length
