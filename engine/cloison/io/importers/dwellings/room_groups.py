"""Parts a building's rooms into dwellings.

Doors, zones, outlines and room numbers each propose sets of rooms. `Evidence` values them all alike, and the
sets that do not overlap and are worth most together are the dwellings. The rest is common, or no home.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

import networkx as nx
import numpy as np
import shapely
from scipy import optimize, sparse

from cloison.base.geometry import share_under
from cloison.base.tolerances import THICKEST_PARTITION, TOUCH
from cloison.io.importers.dwellings.evidence import LIT_UNKNOWN, PARTIAL, WHOLE, Evidence
from cloison.io.importers.source_building import SourcePart, SourceSpace
from cloison.io.importers.space_graph import OPEN, SpaceGraph, common_length
from cloison.io.importers.space_kinds import LEAST_DWELLING, is_indoors
from cloison.io.importers.spatial_index import SpatialIndex, united, united_on
from cloison.language.ruleset import RuleSet

STACKED = 0.15
"""Two storeys lie over each other if their shares of the overlap make this product."""
LARGEST = 60
"""The most spaces that are looked for behind one door."""
DOORS, NUMBERS, OUTLINES, ZONES = "the doors", "the names of the rooms", "the drawn outlines", "the model's zones"
BACKING = {DOORS: 0.0, NUMBERS: 1.5, OUTLINES: 6.0, ZONES: 6.5}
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
    """The rooms and the drawn outlines that make one home."""

    name: str
    rooms: list[SourceSpace]
    outlines: list[SourcePart] = field(default_factory=list)

    @property
    def parts(self) -> list[SourceSpace | SourcePart]:
        """The dwelling's rooms, followed by its outlines."""
        return [*self.rooms, *self.outlines]


@dataclass(frozen=True)
class Proposal:
    """A set of rooms that may be a dwelling, and the source that suggests it."""

    source: str
    rooms: frozenset[SourceSpace]
    name: str = ""
    outside: SourceSpace | None = None
    """What its front door gives on, which then belongs to no dwelling."""


class Grouping:
    def __init__(self, access: SpaceGraph, rules: RuleSet, given: Sequence[Sequence[SourceSpace]]) -> None:
        """`given` are the dwellings that the user has named."""
        self.building, self.access, self.given = access.building, access, given
        taken = {room for rooms in given for room in rooms}
        self.graph = access.graph([s for s in self.building.spaces if is_indoors(s, rules) and s not in taken])
        self.evidence = Evidence(self.graph, access, rules)
        self._rank = {space: index for index, space in enumerate(self.building.spaces)}
        self._join_sealed_parts()

    def dwellings(self) -> list[Dwelling]:
        """Finds the dwellings: the user's first, and then the proposals that are worth most together."""
        groupings = [(ZONES, self._rooms_by_zone()), (OUTLINES, self._rooms_by_outline())]
        groupings += [(NUMBERS, groups) for groups in self._numbered()]
        proposals = [*self._behind_doors(), *(one for grouping in groupings for one in self._named(*grouping))]
        chosen = self._best_disjoint(proposals)
        if sources := [source for source in BACKING if source != DOORS and any(p.source == source for p in chosen)]:
            self.building.note(f"Dwellings are found from the walls and the doors, and {' and '.join(sources)}.")
        elif chosen:
            self.building.note("Dwellings are found from the walls and the doors.")
        chosen.sort(key=lambda one: (not one.name, one.name, min(map(self._rank.__getitem__, one.rooms))))
        found = [Dwelling("", list(rooms)) for rooms in self.given]
        found += [Dwelling(one.name, self._in_source_order(one.rooms)) for one in chosen]
        return self._with_outlines(found or self._largest_piece())

    def _in_source_order(self, rooms: Collection[SourceSpace]) -> list[SourceSpace]:
        return sorted(rooms, key=self._rank.__getitem__)

    def _connected_pieces(self) -> list[list[SourceSpace]]:
        return [self._in_source_order(piece) for piece in nx.connected_components(self.graph)]

    def _join_sealed_parts(self) -> None:
        """Joins to their neighbours the rooms that nothing leads to, and that must have lost a door or a stair."""
        for piece in self._connected_pieces():
            if not self.evidence.exits(piece) and self.evidence.make_up(piece) == PARTIAL:
                walls = [
                    (length / (0.1 + room.shape.distance(other.shape)) * self.evidence.worth[other] ** 2, room, other)
                    for room in piece
                    for other in self.access.spaces.near(room, THICKEST_PARTITION)
                    if other in self.graph and other not in piece and other.meaning != "common"
                    if (length := common_length(room, other, THICKEST_PARTITION)) > OPEN
                ]
                if walls and any(self.evidence.worth[room] > 0.2 or room.drawn for room in piece):
                    self.graph.add_edge(*max(walls, key=lambda wall: wall[0])[1:], kind="wall")
        pieces = self._connected_pieces()
        home = {room: piece for piece in pieces for room in piece}
        for piece in pieces:
            make_up, lit = self.evidence.make_up(piece), [r for r in piece if self.evidence.worth[r] >= LIT_UNKNOWN]
            entered = any(door.chosen for room in piece for door in self.access.doors[room])
            incomplete = make_up == PARTIAL or (make_up < WHOLE and not self.evidence.exits(piece))
            if lit and incomplete and not entered and (len(piece) > 1 or piece[0].meaning):
                self._stack(piece, home)

    def _stack(self, piece: list[SourceSpace], home: dict[SourceSpace, list[SourceSpace]]) -> None:
        """Joins a piece of the graph to the one that lies most squarely under or over it, as if by a lost stair."""
        for step, room in ((-1, min(piece, key=lambda r: r.level)), (1, max(piece, key=lambda r: r.level))):
            floor = united_on(room.level, piece)
            near = (other for other in self.access.spaces.at(room.level + step, floor) if other in home)
            under = {id(home[other]): other for other in near if home[other] is not piece}
            theirs = {other: united_on(other.level, home[other]) for other in under.values()}
            shares = {other: share_under(floor, its) * share_under(its, floor) for other, its in theirs.items()}
            if shares and max(shares.values()) > STACKED:
                self.graph.add_edge(room, max(shares, key=shares.__getitem__), kind="above")
                return

    def _behind_doors(self) -> Iterator[Proposal]:
        """Proposes each part of the building that hangs together, and all that only one open floor leads to."""
        yield from (Proposal(DOORS, frozenset(piece)) for piece in self._connected_pieces())
        flowing = nx.Graph([(a, b) for a, b, kind in self.graph.edges(data="kind") if kind in ("open", "stair")])
        flowing.add_nodes_from(self.graph)
        for floor in nx.connected_components(flowing):
            seen = set(floor)
            for room in self._in_source_order(floor):
                for start in self.graph[room]:
                    if start not in seen and (behind := self._rooms_reached(start, floor)):
                        seen |= behind
                        yield Proposal(DOORS, frozenset(behind), outside=room)

    def _rooms_reached(self, start: SourceSpace, barred: set[SourceSpace]) -> set[SourceSpace] | None:
        """Returns the rooms that one gets to from `start` without entering `barred`; None if too many."""
        reached, waiting = {start}, [start]
        while waiting:
            if len(reached) + len(ways := self.graph[waiting.pop()]) > 2 * LARGEST or len(reached) > LARGEST:
                return None
            waiting += (new := [other for other in ways if other not in reached and other not in barred])
            reached.update(new)
        return reached

    def _named(self, source: str, groups: dict[str, list[SourceSpace]]) -> Iterator[Proposal]:
        """Proposes each named group as it is, and with the rooms that the source forgot: those only it leads to."""
        grouped = {room for rooms in groups.values() for room in rooms}
        for name, rooms in groups.items():
            doors = (other for room in rooms for other in self.graph[room] if other not in grouped)
            behind = (self._rooms_reached(other, {*rooms}) for other in doors)
            forgotten = [p for p in behind if p and not p & grouped and not self.evidence.exits(p)]
            for own in dict.fromkeys((frozenset(rooms), frozenset(rooms).union(*forgotten))):
                yield Proposal(source, own, name.split("\n")[0])

    def _rooms_by_zone(self) -> dict[str, list[SourceSpace]]:
        zones = defaultdict(list)
        for room in self.graph:
            for zone in room.zones:
                zones[zone].append(room)
        return zones

    def _rooms_by_outline(self) -> dict[str, list[SourceSpace]]:
        inside = {f"{o.name}\n{i}": _rooms_inside(o, self.access.spaces) for i, o in enumerate(self.building.outlines)}
        return {name: rooms for name, found in inside.items() if (rooms := [r for r in found if r in self.graph])}

    def _numbered(self) -> Iterator[dict[str, list[SourceSpace]]]:
        """Yields each grouping of rooms by a part of their names that gives several dwellings: `A101`, `2.3-1`."""
        for pattern in _NAME_KEYS:
            for attribute in ("number", "name"):
                groups = defaultdict(list)
                for room in self.graph:
                    if found := re.search(pattern, getattr(room, attribute)):
                        groups[found[1]].append(room)
                if len(homes := {key: rooms for key, rooms in groups.items() if self.evidence.make_up(rooms) > 1}) > 1:
                    yield homes

    def _best_disjoint(self, proposals: Sequence[Proposal]) -> list[Proposal]:
        """The proposals that share no room and are worth most together."""
        values = {rooms: self.evidence.value(rooms) for rooms in {one.rooms for one in proposals}}
        # A source's word counts only for what could be a dwelling, and a small sum keeps the order among equals.
        valued = [
            (value - 1e-6 * index / len(proposals), one)
            for index, one in enumerate(proposals)
            if (value := values[one.rooms] + BACKING[one.source] * (self.evidence.make_up(one.rooms) > 0)) > 0
        ]
        if not valued:
            return []
        holders = defaultdict(list)
        for column, (_, one) in enumerate(valued):
            for room in self._in_source_order(one.rooms):
                holders[room].append(column)
        rows = [*holders.values(), *([c, *holders[one.outside]] for c, (_, one) in enumerate(valued) if one.outside)]
        cells = np.array([(row, column) for row, columns in enumerate(rows) for column in columns]).T
        clashes = optimize.LinearConstraint(sparse.csr_array((np.ones(cells.shape[1]), tuple(cells))), ub=1)
        costs = [-value for value, _ in valued]
        solved = optimize.milp(costs, constraints=clashes, integrality=1, options={"mip_rel_gap": 0})
        return [one for (_, one), taken in zip(valued, solved.x, strict=True) if taken > 0.5]

    def _largest_piece(self) -> list[Dwelling]:
        """The largest connected set of rooms as a dwelling, for where nothing passes for one."""
        piece = max(self._connected_pieces(), key=lambda rooms: sum(room.shape.area for room in rooms), default=[])
        return [Dwelling("", piece)] if sum(room.shape.area for room in piece) >= LEAST_DWELLING / 2 else []

    def _with_outlines(self, dwellings: list[Dwelling]) -> list[Dwelling]:
        """The dwellings, each with the drawn outline that hugs its rooms, and one more for each empty outline."""
        rooms, home = SpatialIndex(r for d in dwellings for r in d.rooms), {r: d for d in dwellings for r in d.rooms}
        for outline in (outline for outline in self.building.outlines if outline.shape.area >= LEAST_DWELLING):
            if not (inside := _rooms_inside(outline, rooms)):
                dwellings.append(Dwelling(outline.name, [], [outline]))
            elif inside == [room for room in home[inside[0]].rooms if room.level == outline.level]:
                along = outline.shape.exterior.intersection(shapely.buffer(united(inside), TOUCH)).length
                home[inside[0]].outlines += [outline] * (along > 0.6 * outline.shape.exterior.length)
        return dwellings


def _rooms_inside(outline: SourcePart, rooms: SpatialIndex[SourceSpace]) -> list[SourceSpace]:
    return [room for room in rooms.near(outline) if outline.shape.contains(room.shape.point_on_surface())]
