"""A case under a rule set: its clauses, and what the stages ask of its rooms."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from cloison.base.errors import Place
from cloison.base.geometry import XY, segments
from cloison.base.phrases import phrase
from cloison.base.tolerances import CRUMB, EXACT, KEPT_WITHIN
from cloison.language.compile.clauses import Clause, NoNorth, RoomSubject, Unroller
from cloison.language.compile.terms import Measure, Term, formula, measures_in
from cloison.language.parse.syntax import Expression, Name, bindings_in, words_in
from cloison.language.ruleset import FaultPattern, Furniture, FurnitureSize, RoomType, Rule, RuleSet
from cloison.language.vocabulary import COMPASS, PIECE
from cloison.model.arrangement import Fixture
from cloison.model.brief import Brief
from cloison.model.envelope import Envelope, Opening
from cloison.model.wall_lines import WallLines


def _built_in_rule(rule_id: str, text: str, because: str, fault: str = "") -> Rule:
    said = FaultPattern(fault, ()) if fault else None
    return Rule(rule_id, "must", (), None, Name(0, "true"), text, Place("brief"), because=because, fault=said)


PINNED = _built_in_rule(
    "brief-at", "the room holds its point", "The brief pins this room with `at`.", "{0} is off its point"
)
LEVELLED = _built_in_rule(
    "brief-level", "the room is on its level", "The brief gives this room a `level`.", "{0} is on another level"
)
COMPLETE = _built_in_rule("brief-rooms", "no room of the brief is absent", "Every room of the brief is in the plan.")
TILED = _built_in_rule("tiling", "gaps and overlaps stay small", "Rooms reach the centre line of their partitions.")
KEPT_ROOM = _built_in_rule("kept-room", "the room stays as it is", "This room is to be kept.", "{0} is not as it was")
SWAPPED = _built_in_rule(
    "swap", "the room takes the other's place", "Two rooms are to change places.", "{0} is not in the other's place"
)
KEPT_WALLS = _built_in_rule(
    "kept-partitions",
    "no partition marked to keep is pulled down",
    "The case marks these partitions to keep.",
    "A partition that is to be kept is pulled down",
)
BUILT_IN = (PINNED, LEVELLED, COMPLETE, TILED, KEPT_ROOM, SWAPPED, KEPT_WALLS)


@dataclass(frozen=True)
class Task:
    """An envelope, a brief and a rule set, together."""

    envelope: Envelope
    brief: Brief
    rules: RuleSet
    cuts: Mapping[str, Mapping[int, Any]] = field(default_factory=dict)
    """What the grid actions that rules name have drawn, by quoted id and level. `grid.with_cuts` fills it in."""
    tolerated: frozenset[tuple[str, tuple[str, ...]]] = frozenset()
    to_mend: frozenset[tuple[str, tuple[str, ...]]] = frozenset()
    """In a revision, by rule and rooms: the broken `should` rules that are left so, and those that walls move for."""
    resized: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """In a revision, the rooms that are to get another area, with its range."""
    afresh: bool = False
    """In a revision, only the rooms that were placed by hand cost anything to move."""

    @property
    def is_revision(self) -> bool:
        return any(slot.earlier for slot in self.brief.slots)

    @cached_property
    def setting_out(self) -> WallLines | None:
        """The lines that partitions stand on, if any, from the module's origin or else the outline's first corner."""
        module, corners = self.rules.module, segments(self.envelope.storeys[0].outline)[:, 0]
        given = module and module.origin
        x, y = self.envelope.frame.inward(given) if given else corners[np.hypot(*corners.T).argmin()]
        step = module.size if module else self.rules["slide_step"]
        return WallLines(step, (float(x), float(y))) if step else None

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        """The rules that range over rooms alone, and the built-in ones, written out for this brief's rooms."""
        unroller = self.unroller()
        found = [clause for rule in self.rules.rules if not rule.on_fixtures for clause in unroller.clauses(rule)]
        if self.afresh:
            placed = {room for room, slot in enumerate(self.brief.slots) if slot.placed}
            moving = [clause for clause in found if ".moved" in clause.rule.words and placed & {*clause.rooms}]
            found = [clause for clause in found if ".moved" not in clause.rule.words]
            found += [replace(clause, weight=self.rules.details["placed_by_hand"] * clause.weight) for clause in moving]
        built_in = self._built_in_demands(unroller)
        return *found, *(Clause(rule, rooms, True, term, 0) for rule, rooms, term in built_in)

    def _built_in_demands(self, unroller: Unroller) -> Iterator[tuple[Rule, tuple[int, ...], Term]]:
        """What the case or a revision demands with no rule file, as a built-in rule, its rooms and its term."""
        for room, slot in enumerate(self.brief.slots):
            body = (room,)
            if slot.at is not None:
                yield PINNED, body, Measure("holds_point", (body,), slot.at)
            if slot.level is not None:
                yield LEVELLED, body, formula("==", unroller.level(body), float(slot.level))
            held = formula("-", Measure("area", (body,)), moved := Measure("moved", (body,)))
            if (was := slot.earlier) and was.kept:
                holds_all = formula(">=", held, was.shape.area - KEPT_WITHIN)
                yield KEPT_ROOM, body, formula("and", formula("<=", moved, KEPT_WITHIN), holds_all)
            elif was and was.least:
                yield SWAPPED, body, formula(">=", held, was.least)
        if any(wall.keep for storey in self.envelope.storeys for wall in storey.partitions):
            yield KEPT_WALLS, (), formula("<=", Measure("pulled_down"), CRUMB)

    def of_brief(self, brief: Brief) -> Task:
        """This task with another brief. Plans with the same halls share one task, and so its clauses."""
        if brief not in self._tasks_by_brief:
            self._tasks_by_brief[brief] = replace(self, brief=brief)
        return self._tasks_by_brief[brief]

    @cached_property
    def _tasks_by_brief(self) -> dict[Brief, Task]:
        """The cache of the tasks made from this one for other briefs; empty at first."""
        return {}

    def fixture_clauses(self, fixtures: Sequence[Fixture]) -> list[Clause]:
        """The rules that range over doors or furniture, written out for these fixtures."""
        unroller = self.unroller(fixtures)
        return [clause for rule in self.rules.rules if rule.on_fixtures for clause in unroller.clauses(rule)]

    def unroller(self, fixtures: Sequence[Fixture] = ()) -> Unroller:
        """What writes rules out as terms, for this task's rooms and some fixtures."""
        return Unroller(self.envelope, self.brief, self.rules, fixtures)

    @cached_property
    def measures(self) -> frozenset[Measure]:
        """The measures that its clauses ask something of."""
        return frozenset(measure for clause in self.clauses for measure in measures_in(clause.term))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know of how their case and their own rules were read."""
        own = [rule for rule in self.rules.rules if rule.own and not rule.on_fixtures]
        applied = {id(clause.rule) for clause in self.clauses} if own else set()
        idle = [f"`{rule.id}`" for rule in own if id(rule) not in applied]
        note = phrase("Nothing in this case comes under {0}.", ", ".join(idle))
        if self.envelope.north is None and any(rule.names & {*COMPASS} for rule in self.rules.rules):
            note = phrase("{0} {1}", note, phrase("The case has no `north`."))
        named = {name for rule in self.rules.rules if rule.own for name in rule.names}
        absent = [f"`{side}`" for side in self.rules.sides if side in named and not self.envelope.structures(side)]
        unused = [note] if idle else []
        if absent:
            unused.append(phrase("Your rules speak of {0}, and the case has no such `sides`.", ", ".join(absent)))
        return *self.envelope.notes, *self.brief.notes, *unused

    @cached_property
    def uses(self) -> list[int]:
        """For each room, a number that it shares with those that a client would take for the same."""
        names = [self.rules.types[slot.type].use for slot in self.brief.slots]
        return [names.index(name) for name in names]

    def kinds(self, room: int) -> tuple[str, ...]:
        """The names that cover a room: its type, the types that it is like, and its groups."""
        return self.rules.types[self.brief.slots[room].type].kinds

    def figure(self, room: int, name: str) -> float:
        """A figure of a room's type, such as its `door_width`."""
        return self.rules.types[self.brief.slots[room].type].figures[name]

    def host_rank(self, room: int, host: int) -> int | None:
        """How good it is to enter a room from another: 0 is best, and None is never."""
        hosts = self.rules.types[self.brief.slots[room].type].entered_from
        rank = next((rank for rank, kind in enumerate(hosts) if kind in self.kinds(host)), None)
        if rank is None and self.brief.slots[host].circulating:
            rank = len(hosts)
        return None if room == host else rank

    def door_type(self, room: int) -> RoomType:
        """The type that says how the doors into a room are made: that of the largest room of its space."""
        slots = self.brief.slots
        return self.rules.types[slots[max(self.brief.space(room), key=lambda other: slots[other].target)].type]

    def served(self, first: int, second: int) -> int:
        """Which of two rooms a door between them leads into: the one that is not circulating, or else the larger."""
        slots = self.brief.slots
        return max(first, second, key=lambda room: (not slots[room].circulating, slots[room].target, room))

    @property
    def door_frame(self) -> float:
        """The length of wall that a door takes beyond its own width."""
        return min(self.rules["partition"], self.rules["doorway_slack"])

    def is_worth_a_door(self, clause: Clause) -> bool:
        """Whether a clause matters enough to get a door beyond the one way into each room."""
        return clause.rule.role == "must" or clause.weight > self.rules.details["second_door"]

    def doorway(self, room: int, host: int) -> float:
        """The length of wall that it takes to enter a room from another."""
        kind, rules = self.door_type(room), self.rules
        if kind.doors[0] == "opening" or not self.brief.walled(room, host):
            return rules["doorway"]
        return max(rules["doorway"], kind.figures["door_width"] + self.door_frame)

    def looks_towards(self, window: Opening, bearing: str) -> bool:
        """Whether a window looks within 45° of a point of the compass."""
        return bool(np.dot(window.outward, self.direction(bearing)) >= math.cos(math.pi / 4) - EXACT)

    def direction(self, bearing: str) -> XY:
        """The unit vector towards a point of the compass, in the envelope's frame."""
        assert self.envelope.north is not None
        angle = math.atan2(*self.envelope.north[::-1]) - COMPASS.index(bearing) * math.pi / 4
        return math.cos(angle), math.sin(angle)

    def furniture_items(self, room: int) -> tuple[list[Furniture], list[Furniture]]:
        """A room's essential furniture, and its extras. What a run of units holds is not listed a second time."""
        slot, catalog = self.brief.slots[room], self.rules.furniture
        types = [self.rules.types[name] for name in (*slot.holds, slot.type)]
        essential = [name for kind in types for name in kind.furniture]
        extras = [*dict.fromkeys(name for kind in types for name in kind.extras if name not in essential)]
        # A plain piece that a type asks for by name stands by itself.
        apart = {name for name in essential if not any(size.inset or size.tall for size in catalog[name].sizes)}
        items, held = {}, set[str | None]()
        for item in (catalog[name] for name in (*essential, *extras)):
            if item.run:
                run = replace(item.run, holds=tuple(name for name in item.run.holds if name not in apart))
                item = replace(item, run=run)
                held |= {*run.holds, run.filler} - {item.name, *apart}
            items[item.name] = item
        return [items[name] for name in essential if name not in held], [items[n] for n in extras if n not in held]

    def sizes(self, item: Furniture, room: int) -> list[FurnitureSize]:
        """The sizes of a furniture item whose `when` may hold in a room, and those that a user's rule may call for."""

        def may_hold(when: Expression) -> bool:
            """Whether a size's condition may be true of this room. It is not if it needs a north that is not given."""
            try:
                return self.unroller().term(when, {"room": RoomSubject(room, (room,))}) is not False
            except NoNorth:
                return False

        usual = [size for size in item.sizes if size.when is None or may_hold(size.when)]
        kinds = set() if item.run else {size.kind for size in usual} & self._furniture_that_user_rules_size
        loss = self.rules.placing["unusual_size"]
        if not usual and item.name in self._furniture_that_user_rules_ask_for:
            # Dearer than doing without, so that it comes only where the rule wants it.
            kinds, loss = {item.name}, 1.6 * self.rules.placing["no_extra"]
        return [*usual, *(replace(size, loss=loss) for size in item.sizes if size not in usual and size.kind in kinds)]

    @cached_property
    def _furniture_that_user_rules_ask_for(self) -> set[str]:
        bindings = (b for rule in self.rules.rules if rule.own for b in bindings_in(rule.body) if b.over == PIECE)
        return {kind for binding in bindings for kind in binding.kinds}

    @cached_property
    def _furniture_that_user_rules_size(self) -> set[str]:
        rules = (r for r in self.rules.rules if r.own and words_in(r.body) & {".width", ".depth", ".area"})
        return {name for rule in rules if rule.on_fixtures for name in rule.names}
