"""Unrolls rules over the rooms of one brief, into terms."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product
from typing import Any, cast

import shapely

from cloison.language.reader import TRUTHS
from cloison.language.ruleset import Rule, RuleSet
from cloison.language.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity
from cloison.language.terms import OPERATORS, Body, Formula, Measure, Term, formula, is_constant, measures_in
from cloison.language.vocabulary import COMPASS
from cloison.model.brief import Brief
from cloison.model.envelope import STRUCTURES, Envelope, Opening
from cloison.model.errors import Place
from cloison.model.tolerances import CONTACT, FAR
from cloison.model.wording import phrase

_HUGE = 1e6


@dataclass(frozen=True)
class Clause:
    """A rule for particular rooms. It counts only where `guard` holds."""

    rule: Rule
    rooms: tuple[int, ...]
    guard: Term
    term: Term
    weight: float
    sides: tuple[Term, ...] = ()
    """Of a rule that is one comparison. They outlive a term that the case alone settles."""


@dataclass(frozen=True)
class _Subject:
    """What a room variable stands for: a room, and the floor that is measured for it."""

    room: int
    body: Body


class _NoNorth(Exception):
    """The rule asks about the compass, and the case has no north."""


def _brief_rule(rule_id: str, text: str, because: str) -> Rule:
    return Rule(rule_id, "must", (), None, Name(0, "true"), text, Place("brief"), because=because)


PINNED = _brief_rule("brief-at", "the room holds its point", "The brief pins this room with `at`.")
LEVELLED = _brief_rule("brief-level", "the room is on its level", "The brief gives this room a `level`.")
COMPLETE = _brief_rule("brief-rooms", "no room of the brief is absent", "Every room of the brief is in the plan.")
TILED = _brief_rule("tiling", "gaps and overlaps stay small", "Rooms reach the centre line of their partitions.")
BUILT_IN = (PINNED, LEVELLED, COMPLETE, TILED)


@dataclass(frozen=True)
class Task:
    """An envelope, a brief and a rule set, together."""

    envelope: Envelope
    brief: Brief
    rules: RuleSet

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        found = [clause for rule in self.rules.rules for clause in self._clauses(rule)]
        for room, slot in enumerate(self.brief.slots):
            if slot.at is not None:
                found.append(Clause(PINNED, (room,), True, Measure("holds_point", ((room,),), slot.at), 0))
            if slot.level is not None:
                found.append(Clause(LEVELLED, (room,), True, formula("==", self._level((room,)), float(slot.level)), 0))
        return tuple(found)

    @cached_property
    def measures(self) -> frozenset[Measure]:
        """Those that the clauses ask something of."""
        return frozenset(measure for clause in self.clauses for measure in measures_in(clause.term))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know of how her case and her own rules were read."""
        applied = {id(clause.rule) for clause in self.clauses}
        idle = [f"`{r.id}`" for r in self.rules.rules if r.own and id(r) not in applied]
        note = phrase("Nothing in this case comes under {0}.", ", ".join(idle))
        if self.envelope.north is None and any("faces" in rule.text for rule in self.rules.rules):
            note = phrase("{0} {1}", note, phrase("The case has no `north`."))
        unused = [note] if idle else []
        return *self.envelope.notes, *self.brief.notes, *unused

    @cached_property
    def uses(self) -> list[int]:
        """For each room, a number that it shares with those that a client would take for the same."""
        names = [self.rules.types[slot.type].use for slot in self.brief.slots]
        return [names.index(name) for name in names]

    def kinds(self, room: int) -> tuple[str, ...]:
        return self.rules.types[self.brief.slots[room].type].kinds

    def figure(self, room: int, name: str) -> float:
        return self.rules.types[self.brief.slots[room].type].figures[name]

    def host_rank(self, room: int, host: int) -> int | None:
        """How good it is to enter a room from another: 0 is best, and None is never."""
        wishes = self.rules.types[self.brief.slots[room].type].entered_from
        rank = next((rank for rank, kind in enumerate(wishes) if kind in self.kinds(host)), None)
        if rank is None and self.brief.slots[host].circulating:
            rank = len(wishes)
        return None if room == host else rank

    def window_height(self, window: Opening) -> float:
        return window.height or self.rules["french_window_height" if window.french else "window_height"]

    def looks_towards(self, window: Opening, bearing: str) -> bool:
        assert self.envelope.north is not None
        wanted = math.atan2(*self.envelope.north[::-1]) - COMPASS.index(bearing) * math.pi / 4
        return math.cos(math.atan2(*window.outward[::-1]) - wanted) >= math.cos(math.pi / 4) - 1e-6

    def term_for(self, node: Expression, room: int) -> Term:
        """An expression about `room`."""
        try:
            term: Term = self._term(node, {"room": _Subject(room, (room,))})
        except _NoNorth:
            return False
        return term

    def _clauses(self, rule: Rule) -> Iterator[Clause]:
        seen = set()
        for scope, present in self._choices(rule.bindings, {}):
            try:
                guard = formula("and", present, self._term(rule.when, scope) if rule.when else True)
                if guard is False:
                    continue
                term = self._term(rule.body, scope)
            except _NoNorth:
                return
            rooms = tuple(subject.room for subject in scope.values())
            # (a, b) and (b, a), or two rooms of one space, often say the very same thing.
            key = (guard, term, frozenset(rooms) if is_constant(term) else None)
            kinds = [*(self.kinds(rooms[0]) if rooms else ()), "default"]
            weight = next(rule.weights[kind] for kind in kinds if kind in rule.weights)
            if key not in seen and (weight or rule.role == "must"):
                seen.add(key)
                compared = (
                    rule.body.arguments
                    if rule.is_constraint and rule.dimension is not None and isinstance(rule.body, Apply)
                    else ()
                )
                yield Clause(rule, rooms, guard, term, weight, tuple(self._term(side, scope) for side in compared))

    def _members(self, kinds: Sequence[str]) -> list[int]:
        """Largest first, so that a rule about a space takes the weight of its main room."""
        rooms = [room for room in range(len(self.brief.slots)) if set(kinds) & set(self.kinds(room))]
        return sorted(rooms, key=lambda room: -self.brief.slots[room].target)

    def _present(self, room: int) -> Term:
        return Measure("exists", ((room,),)) if self.brief.slots[room].optional else True

    def _choices(
        self, bindings: Sequence[Binding], outer: Mapping[str, _Subject]
    ) -> Iterator[tuple[dict[str, _Subject], Term]]:
        """Each way to give the variables different rooms, with the condition that those rooms exist."""
        for rooms in product(*(self._members([kind.name for kind in binding.sets]) for binding in bindings)):
            chosen = {b.variable.name: _Subject(room, (room,)) for b, room in zip(bindings, rooms, strict=True)}
            scope = {**outer, **chosen}
            if len({subject.room for subject in scope.values()}) == len(scope):
                yield scope, formula("and", *map(self._present, rooms))

    def _term(self, node: Expression, scope: Mapping[str, _Subject]) -> Any:
        if isinstance(node, Quantity):
            return node.value
        if isinstance(node, Name):
            for names in (scope, TRUTHS, self.rules.parameters):
                if node.name in names:
                    return names[node.name]
            return node.name
        if isinstance(node, Aggregate):
            return self._aggregate(node, scope)
        values = [self._term(argument, scope) for argument in node.arguments]
        if node.name in OPERATORS:
            return formula(node.name, *values)
        if node.name in self.rules.lookups:
            (_, found), *rows = self.rules.lookups[node.name].rows
            return reduce(
                lambda below, row: formula("if", formula(">=", values[0], row[0]), row[1], below),
                rows,
                cast(Term, found),
            )
        if node.name in ("is", "holds", "count") and isinstance(last := node.arguments[-1], Name):
            values[-1] = last.name
        if node.name == "count":
            if values[0] in STRUCTURES:
                return float(len(self.envelope.structures(values[0])))
            return formula("+", *(formula("if", self._present(room), 1.0, 0.0) for room in self._members(values)))
        if values[0] == "dwelling":
            return self._dwelling(node.name[1:])
        return self._attribute(node.name[1:], *values) if node.name[0] == "." else self._function(node, *values)

    def _aggregate(self, node: Aggregate, outer: Mapping[str, _Subject]) -> Term:
        items = []
        for scope, present in self._choices(node.bindings, outer):
            counted = formula("and", present, self._term(node.condition, scope) if node.condition else True)
            if counted is not False:
                value = self._term(node.body, scope)
                items.append((counted, True if isinstance(value, _Subject) else value))
        if node.name == "any":
            return formula("or", *(formula("and", *item) for item in items))
        if node.name == "all":
            return formula("and", *(formula("or", formula("not", counted), value) for counted, value in items))
        if node.name == "count":
            return formula("+", *(formula("if", formula("and", *item), 1.0, 0.0) for item in items))
        if node.name == "sum":
            return formula("+", *(formula("if", counted, value, 0.0) for counted, value in items))
        if not items:
            return 0.0
        neutral = _HUGE if node.name == "min" else -_HUGE
        extreme = formula(node.name, *(formula("if", counted, value, neutral) for counted, value in items))
        return formula("if", formula("or", *(counted for counted, _ in items)), extreme, 0.0)

    def _dwelling(self, name: str) -> Term:
        windows = [window for storey in self.envelope.storeys for window in storey.windows]
        known = {
            "area": self.envelope.area,
            "gross_area": sum(s.outline.difference(shapely.union_all(s.voids)).area for s in self.envelope.storeys),
            "glazing": sum(window.line.length * self.window_height(window) for window in windows),
            "outdoor_area": max((window.outdoor_area for window in windows), default=0.0),
            "circulation": self.brief.circulation[1],
            "levels": len(self.envelope.storeys),
            "entrance_level": self.envelope.entrance_level,
        }
        return float(known[name]) if name in known else Measure(name)

    def _level(self, body: Body) -> Term:
        storeys = self.envelope.storeys
        return float(storeys[0].level) if len(storeys) == 1 else Measure("level", (body,))

    def _attribute(self, name: str, subject: _Subject) -> Any:
        slot, slots = self.brief.slots[subject.room], [self.brief.slots[room] for room in subject.body]
        known = {
            "min_area": sum(member.area[0] for member in slots),
            "max_area": sum(member.area[1] for member in slots),
            "asked_area": sum(member.asked[0] for member in slots),
            "open": bool(slot.open_to),
            "added": not slot.brief,
            **self.rules.types[slot.type].figures,
        }
        if name in known:
            return known[name]
        if name == "space":
            space = self.brief.space(subject.room)
            return _Subject(max(space, key=lambda room: self.brief.slots[room].target), space)
        if name == "level":
            return self._level(subject.body)
        if name in ("reachable", "en_suite", "missing_furniture"):
            operator = {"reachable": "and", "en_suite": "or", "missing_furniture": "+"}[name]
            return formula(operator, *(Measure(name, ((room,),)) for room in subject.body))
        return Measure(name, (subject.body,))

    def _function(self, node: Apply, subject: _Subject, *rest: Any) -> Term:
        name, slot = node.name, self.brief.slots[subject.room]
        if name in ("is", "holds"):
            held = [self.rules.types[other].kinds for other in slot.holds] if name == "holds" else []
            return any(rest[0] in kinds for kinds in (self.kinds(subject.room), *held))
        if isinstance(rest[0], _Subject):
            return self._pair(name, subject, rest[0])
        if name == "faces" and self.envelope.north is None:
            raise _NoNorth
        if name != "faces" and rest[0] in STRUCTURES and not self.envelope.structures(rest[0]):
            return {"touches": False, "distance": FAR}.get(name, 0.0)
        if name == "touches":
            return Formula(">", (Measure("contact", (subject.body,), rest), CONTACT))
        return Measure("gap" if name == "distance" else name, (subject.body,), rest)

    def _pair(self, name: str, first: _Subject, second: _Subject) -> Term:
        if name == "open_to":
            return second.room in self.brief.slots[first.room].open_to
        if name == "adjacent":
            return formula(">", self._pair("wall", first, second), CONTACT)
        pairs = sorted({(min(a, b), max(a, b)) for a in first.body for b in second.body if a != b})
        if name in ("distance", "walk") and set(first.body) & set(second.body):
            return 0.0
        operator = {
            "wall": "+",
            "straight_wall": "max",
            "distance": "min",
            "walk": "min",
            "door": "or",
            "same_hall": "or",
        }[name]
        return formula(operator, *(Measure(name, ((a,), (b,))) for a, b in pairs))
