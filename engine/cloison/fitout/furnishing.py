"""Arranges one room's furniture, by a short search with backtracking."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

import numpy as np
import shapely

from cloison.fitout.spots import Floor, Spots
from cloison.language.grounding import Task
from cloison.language.ruleset import Furniture
from cloison.language.terms import is_constant
from cloison.model.envelope import STRUCTURES
from cloison.model.geometry import grown, polygons
from cloison.model.plan import Door, Piece
from cloison.model.survey import Survey
from cloison.model.tolerances import TOUCH

MOST_TRIES = 70
SPOTS_PER_SIZE = 5
UNLIKE = 0.5
"""Spots closer than this to one that was tried are skipped."""
SMALLER_SIZE, NO_EXTRA, NO_ESSENTIAL = 3.0, 5.0, 1000.0
FAR_ENOUGH, TOUCHING = 2.5, 5.0


@dataclass(frozen=True)
class Placed:
    name: str
    piece: Piece
    free: Any
    cost: float


@dataclass(frozen=True)
class Arrangement:
    placed: tuple[Placed, ...] = ()
    missing: tuple[str, ...] = ()
    cost: float = 0.0
    """What it gives up: essential pieces, extras, and the better sizes."""


class Furnisher:
    def __init__(self, task: Task, survey: Survey, room: int) -> None:
        self.task, self.survey, self.room = task, survey, room
        slot, rules = survey.draft.brief.slots[room], task.rules
        types = [rules.types[name] for name in (*slot.holds, slot.type)]
        essential = [rules.furniture[name] for kind in types for name in kind.furniture]
        essential.sort(key=lambda item: -max(size.width * size.depth for size in item.sizes))
        self.essential = len(essential)
        extras = dict.fromkeys(rules.furniture[name] for kind in types for name in kind.extras)
        self.items = [*essential, *(item for item in extras if item not in essential)]
        self.floor = Floor(survey, room)

    def arrange(self, doors: Sequence[Door], around: Sequence[Placed] = ()) -> Arrangement:
        """`doors` are those of the room's level, and `around` the pieces of the rooms open to it."""
        if not self.items or self.floor.own.is_empty:
            return Arrangement(missing=tuple(item.name for item in self.items[: self.essential]))
        storey, shape = self.survey.storey(self.room), self.survey.draft.shapes[self.room]
        own = [door for door in doors if self.room in door.rooms]
        gates = [line for line in (*storey.structures("entrance_door"), *storey.steps) if line.distance(shape) < TOUCH]
        walled = self.survey.draft.brief.walled
        depth = self.task.rules["door_clearance"]
        leaves = [shapely.LineString(door.span) for door in own if door.kind != "opening" or walled(*door.rooms)]
        clear = [grown(line, depth) for line in leaves] + [grown(line, self.survey.passage) for line in gates]
        self._clear = shapely.union_all([*clear, storey.front_swing, *(door.swing for door in doors if door.swing)])
        shapely.prepare(self._clear)
        self._entries = [*gates, *(shapely.LineString(door.span) for door in own)]
        self._doors = [*gates, *leaves] or self._entries
        self._around, self._tries = tuple(around), 0
        self._goals = self._reached([], [*self._entries, *(window.line for window in self.floor.windows)])
        self._usable: dict[str, list[Spots]] = {}
        self._best = Arrangement(cost=np.inf)
        self._search(Arrangement(), 0)
        return replace(self._best, cost=self._best.cost + SMALLER_SIZE * sum(map(self._lost_to_doors, self.items)))

    def _lost_to_doors(self, item: Furniture) -> int:
        """How many of the better sizes the empty room would take, but not with these doors."""
        usable = self._sizes(item)
        lost = takewhile(lambda spots: not len(spots.bodies), usable[: len(usable) // 2])
        return sum(bool(self.floor.spots(spots.size).backed.any()) for spots in lost)

    def _search(self, sofar: Arrangement, index: int) -> None:
        if sofar.cost >= self._best.cost:
            return
        if index == len(self.items):
            self._best = sofar
            return
        item, essential = self.items[index], index < self.essential
        for placed in self._choices(item, sofar.placed):
            cost = sofar.cost + placed.cost
            if cost >= self._best.cost or (self._tries > MOST_TRIES and self._best.cost < np.inf):
                break
            self._tries += 1
            if self._leaves_a_way((*sofar.placed, placed)):
                self._search(Arrangement((*sofar.placed, placed), sofar.missing, cost), index + 1)
        missing = (*sofar.missing, item.name) if essential else sofar.missing
        self._search(
            Arrangement(sofar.placed, missing, sofar.cost + (NO_ESSENTIAL if essential else NO_EXTRA)), index + 1
        )

    def _sizes(self, item: Furniture) -> list[Spots]:
        if item.name not in self._usable:
            terms = [True if size.when is None else self.task.term_for(size.when, self.room) for size in item.sizes]
            sizes = [size for size, term in zip(item.sizes, terms, strict=True) if term or not is_constant(term)]
            clear = [s.where(~shapely.intersects(self._clear, s.bodies)) for s in map(self.floor.spots, sizes)]
            # A smaller piece against a wall is better than a larger one with its back to the room.
            self._usable[item.name] = [s.where(s.backed == backed) for backed in (True, False) for s in clear]
        return self._usable[item.name]

    def _choices(self, item: Furniture, placed: Sequence[Placed]) -> Iterator[Placed]:
        """The best few spots of each size, unlike each other. Only the size costs: the spots come in order."""
        others = (*self._around, *placed)
        for rank, spots in enumerate(spots for spots in self._sizes(item) if len(spots.bodies)):
            for other in others:
                clash = shapely.intersects(other.free, spots.bodies) | shapely.intersects(
                    other.piece.outline, spots.free
                )
                spots = spots.where(~clash)
            if not len(spots.bodies):
                continue
            centres = shapely.centroid(spots.bodies)
            cost = spots.awkward.copy()
            for names, sign in ((item.near, 1.0), (item.away_from, -0.7)):
                for name in names:
                    if marks := self._landmarks(name, others):
                        gap = shapely.distance(spots.bodies, shapely.geometrycollections(marks))
                        cost += sign * (gap if sign > 0 else np.minimum(gap, FAR_ENOUGH) - TOUCHING * (gap < 0.1))
            cost = np.round(cost, 3)
            for _ in range(SPOTS_PER_SIZE):
                best = int(cost.argmin())
                if cost[best] == np.inf:
                    break
                piece = Piece(self.room, spots.size.kind, spots.bodies[best])
                yield Placed(item.name, piece, spots.free[best], SMALLER_SIZE * rank)
                cost[shapely.distance(centres, centres[best]) < UNLIKE * min(1.0, spots.size.width)] = np.inf

    def _landmarks(self, name: str, others: Sequence[Placed]) -> list[Any]:
        if name == "window":
            return [window.line for window in self.floor.windows]
        if name in STRUCTURES:
            return self.survey.storey(self.room).structures(name)
        return self._doors if name == "door" else [other.piece.outline for other in others if other.name == name]

    def _reached(self, placed: Sequence[Placed], goals: Sequence[Any]) -> list[Any]:
        """The goals that someone gets to from the room's door, between the pieces."""
        half = self.task.rules["way"] / 2
        solids = shapely.union_all([other.piece.outline for other in (*self._around, *placed)])
        ways = polygons(self.floor.reach.difference(solids).buffer(-half, quad_segs=2))
        near = [shapely.dwithin(way, goals, half + self.survey.partition + 0.1) for way in ways if len(goals)]
        if not near:
            return []
        best = max(near, key=lambda found: (found[: len(self._entries)].sum(), found.sum()))
        return [goal for goal, found in zip(goals, best, strict=True) if found]

    def _leaves_a_way(self, placed: Sequence[Placed]) -> bool:
        """One can reach over a low piece to a window, but not to a French one."""
        low = [other.piece.outline for other in placed]
        over = [w.line for w in self.floor.windows if not w.french and shapely.dwithin(w.line, low, 0.3).any()]
        goals = [*(goal for goal in self._goals if goal not in over), *low]
        return len(self._reached(placed, goals)) == len(goals)
