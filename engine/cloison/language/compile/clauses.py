"""Unrolls rules over the rooms of one brief, and the doors and furniture of one plan, into terms."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import shapely

from cloison.base.errors import InputError, Place, Problem
from cloison.base.tolerances import CONTACT, FAR, ON_AXIS
from cloison.language.compile.terms import OPERATORS, Body, Formula, Measure, Term, formula, is_constant
from cloison.language.parse.syntax import Aggregate, Binding, Expression, Name, Quantity, children, quoted
from cloison.language.ruleset import Lookup, Rule, RuleSet
from cloison.language.vocabulary import COMPASS, DOOR, EVERY_PIECE, ROOM, TRUTHS
from cloison.measures import DECLARED
from cloison.model.arrangement import Fixture
from cloison.model.brief import Brief
from cloison.model.envelope import Envelope

MOST_PARTS, MOST_OPEN_PARTS = 500_000, 100_000
"""Of the user's rules, written out for every room: in all, and those that depend on the plan."""
_HUGE = 1e6
_FIXTURE_MEASURES = {".width": "own_width", ".depth": "own_depth", ".area": "own_area", "distance": "own_gap"}


@dataclass(frozen=True)
class RoomSubject:
    """What a room variable stands for: a room, and the floor that is measured for it."""

    room: int
    body: Body


Subject = RoomSubject | Fixture
Subjects = Mapping[str, Subject]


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
    subjects: Subjects = field(default_factory=dict, compare=False)


class NoNorth(Exception):
    """The rule asks about the compass, and the case has no north."""


@dataclass
class _SizeMeter:
    """Refuses rules as they grow too large, long before all of them are written out."""

    rule: Rule | None = None
    parts: int = 0
    open_parts: Counter[str] = field(default_factory=Counter)
    all_open_parts: int = 0
    places: dict[str, Place] = field(default_factory=dict)

    def count(self, rule: Rule, term: Term) -> None:
        """Counts one more part of a rule, and raises `InputError` once the rules are past their limits."""
        self.parts += 1
        if not is_constant(term):
            self.all_open_parts += 1
            self.open_parts[rule.id] += 1
            self.places[rule.id] = rule.place
        if self.parts > MOST_PARTS:
            raise too_large(rule.id, rule.place)
        if self.all_open_parts > MOST_OPEN_PARTS:
            raise too_large(largest := self.open_parts.most_common(1)[0][0], self.places[largest])


def too_large(rule: str, place: Place) -> InputError:
    """The error for rules that are too large to write out, naming the largest."""
    cause = f"the rules are too large for this brief, and `{rule}` is the largest"
    return InputError(Problem(place, cause, "Make it range over fewer rooms, or give it one variable less."))


@dataclass(frozen=True)
class Unroller:
    """Writes rules out as clauses and terms, for the rooms of one brief and some fixtures."""

    envelope: Envelope
    brief: Brief
    rules: RuleSet
    fixtures: Sequence[Fixture] = ()
    _meter: _SizeMeter = field(default_factory=_SizeMeter)

    def clauses(self, rule: Rule) -> Iterator[Clause]:
        """A rule's distinct clauses, one for each choice of subjects that it may apply to."""
        seen, self._meter.rule = set(), rule if rule.own else None
        is_comparison = rule.is_constraint and rule.dimension is not None
        for scope, present in self._choices(rule.bindings, {}):
            try:
                guard = formula("and", present, self.term(rule.when, scope) if rule.when else True)
                if guard is False:
                    continue
                term = self.term(rule.body, scope)
            except NoNorth:
                return
            rooms = tuple(dict.fromkeys(room for subject in scope.values() for room in _rooms_of_subject(subject)))
            # (a, b) and (b, a), or two rooms of one space, often say the very same thing.
            key = (guard, term, frozenset(rooms) if is_constant(term) else None)
            kinds = [*(self._kinds_of_room(rooms[0]) if rooms else ()), "default"]
            weight = next(rule.weights[kind] for kind in kinds if kind in rule.weights)
            if key not in seen and (weight or rule.role == "must"):
                seen.add(key)
                sides = tuple(self.term(side, scope) for side in children(rule.body)) if is_comparison else ()
                yield Clause(rule, rooms, guard, term, weight, sides, scope)

    def level(self, body: Body) -> Term:
        """The term for the level that some rooms are on: a constant, if there is one storey."""
        storeys = self.envelope.storeys
        return float(storeys[0].level) if len(storeys) == 1 else Measure("level", (body,))

    def term(self, node: Expression, scope: Subjects) -> Any:
        """An expression as a term, with its variables standing for the subjects in `scope`."""
        term = self._term_of_node(node, scope)
        if self._meter.rule:
            self._meter.count(self._meter.rule, term)
        return term

    def _term_of_node(self, node: Expression, scope: Subjects) -> Any:
        """Compiles one node of an expression to its term, with `scope` giving what its variables stand for."""
        if isinstance(node, Quantity):
            return node.value
        if isinstance(node, Name):
            for names in (scope, TRUTHS, self.rules.parameters):
                if node.name in names:
                    return names[node.name]
            return node.name
        if isinstance(node, Aggregate):
            return self._unroll_aggregate(node, scope)
        values = [self.term(argument, scope) for argument in node.arguments]
        if node.name in OPERATORS:
            return formula(node.name, *values)
        if node.name in self.rules.lookups:
            return _looked_up(self.rules.lookups[node.name], values[0])
        if node.name in ("is", "holds", "count") and isinstance(last := node.arguments[-1], Name):
            values[-1] = last.name
        if node.name == "count":
            if values[0] in self.rules.structures:
                return float(len(self.envelope.structures(values[0])))
            return formula("+", *(formula("if", self._presence(room), 1.0, 0.0) for room in self._members(values)))
        if values[0] == "dwelling":
            return self._dwelling_attribute(node.name[1:].strip())
        if self.envelope.north is None and isinstance(values[-1], str) and values[-1] in COMPASS and node.name != "is":
            raise NoNorth
        if node.name.strip() == "sees":
            return self._sight(*values)
        if isinstance(values[0], Fixture):
            return self._fixture_word(node.name.strip(), *values)
        if node.name[0] == ".":
            return self._room_attribute(node.name[1:], *values)
        return self._room_function(node.name.strip(), *values)

    def _kinds_of_room(self, room: int) -> tuple[str, ...]:
        return self.rules.types[self.brief.slots[room].type].kinds

    def _is_of_kind(self, room: int, kind: str) -> bool:
        """Whether a room is of a type or group, or has the name that `kind` quotes."""
        return kind in self._kinds_of_room(room) or kind.casefold() == quoted(self.brief.slots[room].name).casefold()

    def _members(self, kinds: Sequence[str]) -> list[RoomSubject]:
        """The rooms of some kinds, largest first, so that a rule about a space takes the weight of its main room."""
        rooms = [room for room in range(len(self.brief.slots)) if any(self._is_of_kind(room, kind) for kind in kinds)]
        return [RoomSubject(room, (room,)) for room in sorted(rooms, key=lambda room: -self.brief.slots[room].target)]

    def _subjects_in_range(self, binding: Binding) -> Sequence[Subject]:
        """The rooms, doors or pieces of furniture that a binding's variable ranges over."""
        if binding.over == ROOM:
            return self._members(binding.kinds)
        if binding.over == DOOR:
            return [fixture for fixture in self.fixtures if fixture.is_door]
        return [f for f in self.fixtures if not f.is_door and {f.kind, EVERY_PIECE} & {*binding.kinds}]

    def _presence(self, subject: Subject) -> Term:
        """The term for whether an optional room or a fixture is in the plan."""
        if isinstance(subject, Fixture):
            return Measure("drawn", (), (subject,))
        return Measure("exists", (subject.body,)) if self.brief.slots[subject.room].optional else True

    def _choices(self, bindings: Sequence[Binding], outer: Subjects) -> Iterator[tuple[Subjects, Term]]:
        """Each way to give the variables different subjects, with the condition that those exist."""
        for chosen in product(*map(self._subjects_in_range, bindings)):
            scope = {**outer, **{b.variable.name: subject for b, subject in zip(bindings, chosen, strict=True)}}
            if len(set(scope.values())) == len(scope):
                yield scope, formula("and", *map(self._presence, chosen))

    def _unroll_aggregate(self, node: Aggregate, outer: Subjects) -> Term:
        """Writes out an aggregate (`any`, `all`, `sum`...) as one term over all that it ranges over."""
        items = []
        for scope, present in self._choices(node.bindings, outer):
            counted = formula("and", present, self.term(node.condition, scope) if node.condition else True)
            if counted is not False:
                value = self.term(node.body, scope)
                items.append((counted, True if isinstance(value, Subject) else value))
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

    def _dwelling_attribute(self, name: str) -> Term:
        windows = [window for storey in self.envelope.storeys for window in storey.windows]
        known = {
            "area": self.envelope.area,
            "gross_area": sum(s.outline.difference(shapely.union_all(s.voids)).area for s in self.envelope.storeys),
            "glazing": sum(window.line.length * self.rules.window_height(window) for window in windows),
            "outdoor_area": max((window.outdoor_area for window in windows), default=0.0),
            "circulation": self.brief.circulation[1],
            "aspects": len(self.envelope.aspects),
            "levels": len(self.envelope.storeys),
            **({} if self.envelope.has_partitions else {"demolished": 0, "built": 0}),
            "entrance_level": self.envelope.entrance_level,
        }
        return float(known[name]) if name in known else Measure(name)

    def _room_attribute(self, name: str, subject: RoomSubject) -> Any:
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
        if self.rules.of_storeys and name in ("area", "width"):  # A party wall is too thick to be half a flat's.
            name = f"net_{name}"
        if name == "space":
            space = self.brief.space(subject.room)
            return RoomSubject(max(space, key=lambda room: self.brief.slots[room].target), space)
        if name.strip() == "moved" and not any(slot.earlier for slot in self.brief.slots):
            return 0.0
        if name.strip() == "rank":
            return self._rank(subject.room)
        if name.strip() == "doors":
            others = (RoomSubject(room, (room,)) for room in range(len(self.brief.slots)) if room not in subject.body)
            joins = (formula("and", self._presence(o), self._between_rooms("door", subject, o)) for o in others)
            return formula("+", *(formula("if", join, 1.0, 0.0) for join in joins))
        if name == "level":
            return self.level(subject.body)
        name = name.strip()
        if joined := "+" if name == "missing_furniture" else name in DECLARED and DECLARED[name].joined:
            return formula(joined, *(Measure(name, ((room,),)) for room in subject.body))
        return Measure(name, (subject.body,))

    def _rank(self, room: int) -> Term:
        """The term for a room's place by area within its type. Of two as large, the first in the brief leads."""
        family = [kind for kind in self._kinds_of_room(room) if kind in self.rules.types][-1]
        own, others = Measure("area", ((room,),)), (other for other in self._members([family]) if other.room != room)
        larger = (formula(">=" if o.room < room else ">", Measure("area", (o.body,)), own) for o in others)
        return formula("+", 1.0, *(formula("if", ahead, 1.0, 0.0) for ahead in larger))

    def _sight(self, *ends: Any) -> Term:
        """The term for `sees`. Its body is the rooms, besides its fixtures', whose doors are hung with it in mind."""
        if any(isinstance(end, str) and not self.envelope.structures(end) for end in ends):
            return False
        rooms = {room for end in ends if isinstance(end, RoomSubject) for room in end.body}
        if any(isinstance(end, str) for end in ends) and not any(isinstance(end, Fixture) for end in ends):
            rooms = {*range(len(self.brief.slots))}
        return Measure("sees", (tuple(sorted(rooms)),), tuple(map(_measure_option, ends)))

    def _fixture_word(self, name: str, fixture: Fixture, *rest: Any) -> Any:
        """The term for an attribute or a function whose first value is a door or a piece of furniture."""
        if name == ".entered_from":
            return RoomSubject(room := _rooms_of_subject(fixture)[-1], (room,))
        if name == "in_line":
            return formula("<=", Measure("off_axis", (), (fixture, *rest)), ON_AXIS)
        if name in ("off_axis", "faces", "backs_on", "swings_into", "swing_gap"):
            return Measure({"faces": "looks_at"}.get(name, name), (), (fixture, _measure_option(rest[0])))
        if name == ".room":
            return RoomSubject(fixture.room, (fixture.room,))
        if name == "is":
            return rest[0] in (fixture.kind, EVERY_PIECE)
        if rest and isinstance(rest[0], RoomSubject):
            return Measure("gap_to_room", (), (fixture, rest[0].body))
        if rest and isinstance(rest[0], Fixture):
            return Measure("apart", (), tuple(sorted((fixture, rest[0]), key=repr)))
        return Measure(_FIXTURE_MEASURES.get(name, name.lstrip(".")), (), (fixture, *rest))

    def _room_function(self, name: str, subject: RoomSubject, *rest: Any) -> Term:
        """The term for a function whose first value is a room, such as `touches(room, duct)`."""
        slot = self.brief.slots[subject.room]
        if name == "has":
            return bool(set(subject.body) & set(_rooms_of_subject(rest[0])))
        if name in ("is", "holds"):
            held = [self.rules.types[other].kinds for other in slot.holds] if name == "holds" else []
            return self._is_of_kind(subject.room, rest[0]) or any(rest[0] in kinds for kinds in held)
        if isinstance(rest[0], RoomSubject):
            return self._between_rooms(name, subject, rest[0])
        if rest[0] in self.rules.structures and not self.envelope.structures(rest[0]):
            return {"touches": False, "distance": FAR, "walk": FAR}.get(name, 0.0)
        if name == "touches":
            return Formula(">", (Measure("contact", (subject.body,), rest), CONTACT))
        return Measure({"distance": "gap", "walk": "walk_from"}.get(name, name), (subject.body,), rest)

    def _between_rooms(self, name: str, first: RoomSubject, second: RoomSubject) -> Term:
        """The term for a function of two rooms or spaces, such as `adjacent(a, b)`."""
        if name == "open_to":
            return second.room in self.brief.slots[first.room].open_to
        if name == "behind":
            beyond = [Measure(name, ((room,), second.body)) for room in first.body if room not in second.body]
            return bool(beyond) and formula("and", *beyond)
        if name == "adjacent":
            return formula(">", self._between_rooms("wall", first, second), CONTACT)
        if name in ("above", "area_above") and len(self.envelope.storeys) == 1:
            return False if name == "above" else 0.0
        pairs = [(a, b) for a in first.body for b in second.body if a != b]
        pairs = pairs if DECLARED[name].ordered else sorted({(min(pair), max(pair)) for pair in pairs})
        if (operator := DECLARED[name].joined) == "min" and set(first.body) & set(second.body):
            return 0.0
        return formula(operator, *(Measure(name, ((a,), (b,))) for a, b in pairs))


def _looked_up(table: Lookup, key: Term) -> Term:
    """The term for the value of the last row that a key reaches, or else of the first row."""
    value: Term = table.rows[0][1]
    for least, row_value in table.rows[1:]:
        value = formula("if", formula(">=", key, least), row_value, value)
    return value


def _measure_option(subject: Subject | str) -> Body | Fixture | str:
    """A subject or a structure as a measure takes it: a room by its body, anything else as it is."""
    return subject.body if isinstance(subject, RoomSubject) else subject


def _rooms_of_subject(subject: Subject) -> tuple[int, ...]:
    """The room that a piece stands in, or the two rooms of a door."""
    host = subject.host if isinstance(subject, Fixture) else None
    return (subject.room,) if host is None else (subject.room, host)
