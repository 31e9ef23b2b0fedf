"""How well a set of rooms passes for one dwelling. Each sign adds points or takes some, and none decides alone."""

from collections.abc import Collection, Iterable
from statistics import median
from typing import Any

import networkx as nx

from cloison.io.importers.source_building import Aperture, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import LEAST_DWELLING, is_hall, is_indoors
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary

# What the rooms are, together.
WHOLE, LIKE_A_FLAT, POSSIBLE, PARTIAL = 4.0, 3.5, 1.0, -6.0
SECOND_KITCHEN, SECOND_LIVING, APART, NO_WAY_IN, FOR_EACH_TOO_MANY = -5.0, -1.7, -5.0, -0.9, -0.5
# What each room adds, and so what it costs to leave it out.
LIT_ROOM, LIT_UNKNOWN, DARK_ROOM, PASSAGE, COMMON = 2.0, 1.5, 0.5, 0.1, -4.0
# What it costs to put the dwelling's edge across a way, and the signs that a door is a front door.
ACROSS = {"door": -2.5, "wall": -3.0, "open": -8.0, "stair": -8.0, "above": -8.0}
THICKER_WALL, WIDER_DOOR, MARKED_FRONT, SAID_OUTER, ON_A_LANDING, ON_A_ROOM = 2.5, 0.7, 5.0, 2.0, 1.0, -6.0
SECOND_CHOSEN_DOOR = -30.0
USUAL_ROOMS, SMALL_ROOM, LEAST_PARTY_WALL = 18, 8.0, 0.145


class Evidence:
    def __init__(self, graph: nx.Graph, access: SpaceGraph, rules: RuleSet) -> None:
        self.graph, self.access, self.rules = graph, access, rules
        self._door_names = Glossary(rules.importing.doors)
        self.lit = {room for room in graph if access.windows[room] or not access.building.windows}
        self._part: dict[Any, int] = {room: n for n, part in enumerate(nx.connected_components(graph)) for room in part}
        self.landings = {room for room in graph if self._is_landing(room)}
        self.kinds = {room: self._kinds(room) for room in graph}
        self.worth = {room: self._points_for_room(room) for room in graph}

    def value(self, rooms: Collection[SourceSpace]) -> float:
        """The points that a set of rooms earns as one dwelling, from its rooms and the ways across its edge."""
        edges = [(room, other, way) for room in rooms for other, way in self.graph[room].items()]
        inner = [door for _, other, way in edges if other in rooms for door in way.get("doors", ())]
        crossings = [self._points_for_edge_across(other, way, inner) for _, other, way in edges if other not in rooms]
        own = sum(self.worth[room] for room in rooms) + FOR_EACH_TOO_MANY * max(0, len(rooms) - USUAL_ROOMS)
        make_up = self.make_up(rooms)
        if make_up == PARTIAL and not crossings and self._is_large_and_lit_enough(rooms):
            make_up = 0.0
        pieces = nx.connected_components(self.graph.subgraph(rooms))
        apart = max(0, sum(self.make_up(piece) > 0 for piece in pieces) - 1)
        # One front door is a sign; a second is none.
        ways_out = max(crossings, default=0) + sum(min(0, crossing) for crossing in sorted(crossings)[:-1])
        ways_out += NO_WAY_IN * (make_up > 0 and not crossings and not self.exits(rooms))
        chosen = {a for room in rooms for a in (*self.access.doors[room], *self.access.windows[room]) if a.chosen}
        ways_out += SECOND_CHOSEN_DOOR * max(0, len(chosen) - 1)
        return make_up + own + ways_out + APART * apart + self._points_for_doubles(rooms)

    def make_up(self, rooms: Collection[SourceSpace]) -> float:
        """The points for how complete a home some rooms make, from `WHOLE` down to `PARTIAL`."""
        missing = sum(not any(kind in self.kinds[room] for room in rooms) for kind in self.rules.importing.dwelling_has)
        area, lit = sum(room.shape.area for room in rooms), sum(room in self.lit for room in rooms)
        if area < LEAST_DWELLING or missing > sum(room.meaning is None and not self.kinds[room] for room in rooms):
            return PARTIAL
        if not missing:
            return WHOLE
        if len(rooms) > 3 and lit > 1 and any(room.shape.area < SMALL_ROOM for room in rooms):
            return LIKE_A_FLAT
        return POSSIBLE if len(rooms) > 1 and lit and area > 1.5 * LEAST_DWELLING else PARTIAL

    def exits(self, rooms: Iterable[SourceSpace]) -> list[Aperture]:
        """Doors that lead out of the building, or to a part of it that the source leaves out."""
        doors = ((door, self.access.sides[door].beyond(room)) for room in rooms for door in self.access.doors[room])
        outer = ((door, beyond) for door, beyond in doors if not is_indoors(beyond, self.rules))
        return [door for door, beyond in outer if not (beyond and self._leads_nowhere(beyond))]

    def _leads_nowhere(self, outside: SourceSpace) -> bool:
        """Whether a space outside is a shaft or a private balcony. One that several parts open on is a gallery."""
        served = {self._part.get(room) for room in self.access.behind_doors(outside)}
        return outside.meaning in ("duct", "void") or (outside.meaning == "balcony" and len(served - {None}) < 2)

    def _is_large_and_lit_enough(self, rooms: Collection[SourceSpace]) -> bool:
        homely = sum(self.worth[room] >= LIT_UNKNOWN for room in rooms)
        return homely > 0 and len(rooms) > 1 and sum(room.shape.area for room in rooms) >= LEAST_DWELLING

    def _points_for_doubles(self, rooms: Collection[SourceSpace]) -> float:
        """The penalty for a second kitchen or living room. Rooms that adjoin, as a scullery does, count once."""
        implied, needed = self.rules.importing.implied, self.rules.importing.dwelling_has[:1]
        stand_ins = [kind for kind, holder in implied.items() if holder in needed]
        value = 0.0
        for kinds, points in ((stand_ins, SECOND_KITCHEN), (needed, SECOND_LIVING)):
            having = [room for room in rooms if {*kinds} & self._kinds_by_type_or_fittings(room)]
            value += points * max(0, nx.number_connected_components(self.graph.subgraph(having)) - 1)
        return value

    def _kinds_by_type_or_fittings(self, room: SourceSpace) -> set[str]:
        kind = self.rules.types.get(room.meaning or "")
        return {*kind.kinds, *kind.holds} if kind else set(self.access.fittings(room))

    def _kinds(self, room: SourceSpace) -> set[str]:
        """The kinds of room that a room counts as. A kitchen shows a place to live as well as a living room does."""
        kinds = (self._kinds_by_type_or_fittings(room) | {*self.access.fittings(room)}) - {"wet"}
        return kinds | {holder for kind, holder in self.rules.importing.implied.items() if kind in kinds}

    def _is_landing(self, room: SourceSpace) -> bool:
        lift = any(other and other.meaning == "lift" for other in self.access.behind_doors(room))
        climbing = any(way["kind"] == "stair" for way in self.graph[room].values()) or self.access.has_stair(room)
        beside = any(other.meaning == "stair" and way["kind"] == "open" for other, way in self.graph[room].items())
        return room.meaning == "common" or lift or climbing or beside

    def _points_for_room(self, room: SourceSpace) -> float:
        """Scores how strongly a room's type and daylight suggest that it is part of a dwelling."""
        if room.meaning == "common":
            return COMMON
        if is_hall(room.meaning, self.rules):
            return DARK_ROOM if self.rules.types[room.meaning or ""].added == "at_entrance" else PASSAGE
        if room.meaning in self.rules.types:
            return LIT_ROOM if room in self.lit else DARK_ROOM
        if room in self.landings or self.graph.degree(room) > 2:
            return PASSAGE
        return LIT_UNKNOWN if room in self.lit else PASSAGE

    def _points_for_edge_across(self, beyond: SourceSpace, way: dict, inner: list[Aperture]) -> float:
        """Scores how likely a dwelling is to end at a way through to the space `beyond`."""
        private = beyond.meaning in self.rules.types and not is_hall(beyond.meaning, self.rules)
        value = ACROSS[way["kind"]] + ON_A_ROOM * private + ON_A_LANDING * (beyond in self.landings)
        return value + max((self._points_as_front_door(door, inner) for door in way.get("doors", ())), default=0)

    def _points_as_front_door(self, door: Aperture, inner: list[Aperture]) -> float:
        thickness, sides = self.access.sides[door].thickness, self.access.sides
        usual_wall = median([sides[other].thickness for other in inner] or [0.1])
        usual_door = median([other.shape.length for other in inner] or [0.8])
        return (
            THICKER_WALL * (thickness >= max(LEAST_PARTY_WALL, usual_wall + 0.04))
            + WIDER_DOOR * (door.shape.length > usual_door + 0.04)
            + MARKED_FRONT * door.front
            + SAID_OUTER * (not door.front and (door.outer or "front" in self._door_names.parts_of(door.name)))
            + ACROSS["open"] * (door.kind == "opening" and thickness < LEAST_PARTY_WALL)
        )
