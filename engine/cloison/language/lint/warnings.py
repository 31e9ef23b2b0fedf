"""Finds rules that can never apply, and pairs that plainly clash, from the rules alone.

A rule is reduced to the facts that it surely demands: that a measure lies in a range, or that a truth holds.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any

from cloison.base.errors import Problem
from cloison.base.tolerances import COMPARISON, CONTACT
from cloison.language.compile.terms import MIRROR, OPERATORS, OPPOSITE
from cloison.language.library import is_shipped
from cloison.language.lint.cross_level_rules import cross_level_warnings
from cloison.language.lint.unreachable_rules import out_of_reach_warnings
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity, is_quoted
from cloison.language.ruleset import RoomType, Rule, RuleSet
from cloison.language.vocabulary import COMPARISONS, TRUTHS

_SYMMETRIC = {"wall", "straight_wall", "distance", "walk", "door", "open_to", "same_hall"}
_SHARES = {".daylight", "wide_share", "main_share"}
_NEVER_NEGATIVE = {".area", ".net_area", ".width", ".net_width", ".windows", ".glazing", "count", *_SHARES, *_SYMMETRIC}
_NEVER_NEGATIVE |= {".narrowest", ".aspects", ".doors", ".rank", ".run", ".blank_wall", ".built_in"}
_NEVER_NEGATIVE |= {".circle", ".clear_circle", "contact", "area_above"}
TypesByVariable = Mapping[str, RoomType]


@dataclass(frozen=True)
class Fact:
    subject: Any
    low: float
    high: float
    of_all: bool = True
    """False if it is demanded only of some room of the type."""


_FALSE = Fact("false", 1, 0)


def find_warnings(rules: RuleSet) -> list[Problem]:
    """All the warnings about a rule set: rules that can never apply, be met or fail, and pairs that clash."""
    finder, found = _FactFinder(rules), []
    demands: dict[Any, list[tuple[Rule, frozenset[Fact], Fact]]] = defaultdict(list)
    for rule in (rule for rule in rules.rules if not rule.on_fixtures and not any(map(is_quoted, rule.names))):
        applies = meetable = breakable = False
        for rooms in finder.type_choices(rule.bindings):
            guard = frozenset(finder.facts(rule.when, True, rooms) if rule.when else ())
            # Facts do not tell two rooms of one type apart.
            twins = len({kind.name for kind in rooms.values()}) < len(rooms)
            if not _contradict_each_other(guard & {_FALSE} if twins else guard):
                facts = list(finder.facts(rule.body, True, rooms)) if rule.is_constraint else []
                applies, meetable = True, meetable or not _contradict_each_other(facts)
                denied = finder.facts(rule.body, False, rooms) if rule.is_constraint and not twins else ()
                breakable = breakable or not _contradict_each_other(denied)
                conditions = finder.conditions(rule, rooms)
                for fact in facts:
                    demands[fact.subject].append((rule, conditions, fact))
        if not applies:
            cause = "its `when` is never true" if list(finder.type_choices(rule.bindings)) else "its group has no types"
            found.append(rule.warning(f"can never apply: {cause}", "Check its `for` and `when`."))
        elif not meetable:
            found.append(rule.warning("can never be met", "Check its comparisons."))
        elif not breakable and rule.own:
            found.append(rule.warning("can never fail", "Check its comparisons."))
        elif rule.role != "must" and not any(rule.weights.values()):
            found.append(rule.warning("can never apply: its weight is 0", "Give it a weight."))
    found += [*cross_level_warnings(rules), *out_of_reach_warnings(rules)]
    return [*rules.warnings, *found, *_find_clashes(demands)]


def own_warnings(rules: RuleSet) -> list[Problem]:
    """The warnings about a user's files, which a run repeats in case they were never checked."""
    found = find_warnings(rules) if any(rule.own for rule in rules.rules) else rules.warnings
    return [warning for warning in found if not is_shipped(warning.place.file)]


def _find_clashes(demands: Mapping[Any, Sequence[tuple[Rule, frozenset[Any], Fact]]]) -> Iterator[Problem]:
    """Yields a warning for each two rules, one at least a `must`, that ask for ranges with no value in common."""
    seen = set()
    for demanded in demands.values():
        for (first, when, a), (second, other_when, b) in combinations(demanded, 2):
            # What the brief opens is an exception, and a `should` may well give way under some condition.
            narrower = (when <= other_when or other_when <= when) and "open" not in str(when ^ other_when)
            together = when == other_when or (narrower and first.role == second.role)
            strict = "must" in (first.role, second.role) and (a.of_all or b.of_all)
            new = first is not second and (first.id, second.id) not in seen and a.low <= a.high and b.low <= b.high
            if new and together and strict and max(a.low, b.low) > min(a.high, b.high):
                seen.add((first.id, second.id))
                cause = f"clashes with `{first.id}` ({first.place}), which asks that `{first.text}`"
                yield second.warning(cause, f"Change one, or switch it off: `{{id: {first.id}, enabled: false}}`.")


def _contradict_each_other(facts: Any) -> bool:
    ranges: dict[Any, tuple[float, float]] = {}
    for fact in facts:
        if fact.of_all or fact.low > fact.high:
            low, high = ranges.get(fact.subject, (fact.low, fact.high))
            ranges[fact.subject] = max(low, fact.low), min(high, fact.high)
    return any(low > high for low, high in ranges.values())


class _FactFinder:
    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules

    def type_choices(self, bindings: Sequence[Binding]) -> Iterator[dict[str, RoomType]]:
        """Each way to give the variables room types."""
        options = [self.rules.types_among(binding.kinds) for binding in bindings]
        for names in product(*options):
            yield {b.variable.name: self.rules.types[name] for b, name in zip(bindings, names, strict=True)}

    def conditions(self, rule: Rule, rooms: TypesByVariable) -> frozenset[Any]:
        """What a rule's `when` leaves open. That a kind of room or structure is there at all is taken as given."""

        def open_conditions(node: Expression) -> Iterator[Any]:
            """Yields a key for each `and` part of a condition that the room types do not settle, bar routine ones."""
            if isinstance(node, Apply) and node.name == "and":
                yield from (part for argument in node.arguments for part in open_conditions(argument))
            elif self.known_value(node, rooms) is None:
                key = self.key(node, rooms)
                given = key[0] == ">" and key[2] == 0 and key[1][0] == "count"
                yield from [] if given or (key[0] == "not" and key[1][:1] == (".added",)) else [key]

        return frozenset(open_conditions(rule.when)) if rule.when else frozenset()

    def known_value(self, node: Expression, rooms: TypesByVariable) -> Any:
        """An expression's value if the room types and parameters settle it, and otherwise None."""
        if isinstance(node, Quantity):
            return node.value
        if isinstance(node, Name):
            return None if node.name in rooms else TRUTHS.get(node.name, self.rules.parameters.get(node.name))
        if isinstance(node, Aggregate):
            return None
        if isinstance(owner := node.arguments[0], Name) and owner.name in rooms:
            if node.name == "is":
                return getattr(node.arguments[1], "name", "") in rooms[owner.name].kinds
            fixed = node.name[0] == "." and node.name[1:] not in self.rules.needs
            return rooms[owner.name].figures.get(node.name[1:]) if fixed else None
        values = [self.known_value(part, rooms) for part in node.arguments] if node.name in OPERATORS else [None]
        return None if None in values else OPERATORS[node.name](*values)

    def key(self, node: Expression, rooms: TypesByVariable) -> Any:
        """A key that is equal for two expressions that measure the same thing of the same types of room."""
        if (value := self.known_value(node, rooms)) is not None or isinstance(node, Quantity):
            return round(value, 6)
        if isinstance(node, Name):
            return rooms[node.name].name if node.name in rooms else node.name
        if isinstance(node, Aggregate):
            inner = {**rooms, **next(self.type_choices(node.bindings), {})}
            kinds = tuple(kind for binding in node.bindings for kind in binding.kinds)
            return node.name, kinds, self.key(node.body, inner), node.condition and self.key(node.condition, inner)
        keys = [self.key(argument, rooms) for argument in node.arguments]
        if node.name == ".space" and keys[0] in self.rules.types:
            return (node.name, *keys) if self.rules.types[keys[0]].may_circulate else keys[0]
        return node.name, *(sorted(keys, key=str) if node.name in _SYMMETRIC else keys)

    def facts(self, node: Expression, holds: bool, rooms: TypesByVariable, of_all: bool = True) -> Iterator[Fact]:
        """The ranges that measures must lie in for an expression to be true, or with `holds` off, false."""
        if (value := self.known_value(node, rooms)) is not None:
            yield from [] if bool(value) == holds else [_FALSE]
        elif isinstance(node, Aggregate):
            every, choices = (node.name == "all") == holds, list(self.type_choices(node.bindings))
            if (every or len(choices) == 1) and not (every and node.condition):
                for inner in choices:
                    yield from self.facts(node.body, holds, {**rooms, **inner}, of_all and every)
        elif isinstance(node, Apply):
            yield from self._facts_of_applied(node, holds, rooms, of_all)

    def _facts_of_applied(self, node: Apply, holds: bool, rooms: TypesByVariable, of_all: bool) -> Iterator[Fact]:
        """Yields the ranges of values that an operator or a call demands, if it is to be true (or false)."""
        if node.name == "not":
            yield from self.facts(node.arguments[0], not holds, rooms, of_all)
        elif node.name in ("and", "or"):
            parts = [list(self.facts(argument, holds, rooms, of_all)) for argument in node.arguments]
            if (node.name == "and") != holds:
                parts = [part for part in parts if not _contradict_each_other(part)] or [[_FALSE]]
                parts = parts if len(parts) == 1 else []
            yield from (fact for part in parts for fact in part)
        elif node.name == "adjacent":
            wall = self.key(Apply(0, "wall", node.arguments), rooms)
            yield from _facts_of_bound(wall, ">" if holds else "<=", CONTACT, of_all)
        elif node.name in COMPARISONS:
            operator, (left, right) = node.name if holds else OPPOSITE[node.name], node.arguments
            for side, other, sign in ((left, right, operator), (right, left, MIRROR[operator])):
                if (bound := self.known_value(other, rooms)) is not None:
                    yield from _facts_of_bound(self.key(side, rooms), sign, bound, of_all)
        else:
            yield Fact(key := self.key(node, rooms), holds, holds, of_all)
            if holds and node.name == "door":
                yield Fact(("wall", *key[1:]), 2 * CONTACT, math.inf, of_all)


def _facts_of_bound(subject: Any, operator: str, bound: float, of_all: bool) -> Iterator[Fact]:
    """The range that a comparison with a constant gives a measure, and those that follow for related ones."""
    name = subject[0]
    least, most = 0 if name in _NEVER_NEGATIVE else -math.inf, 1 if name in _SHARES else math.inf
    low = {">=": bound - COMPARISON / 4, ">": bound + COMPARISON, "==": bound}.get(operator, least)
    high = {"<=": bound + COMPARISON / 4, "<": bound - COMPARISON, "==": bound}.get(operator, most)
    yield Fact(subject, max(low, least), min(high, most), of_all)
    if low > 0 and name in (".net_area", ".net_width"):
        yield from _facts_of_bound((name.replace("net_", ""), *subject[1:]), ">=", low, of_all)
    if low > 0 and name == ".width":
        yield Fact((".area", *subject[1:]), low**2, math.inf, of_all)
    if low > 0 and name in (".windows", ".glazing"):
        yield Fact(("touches", subject[1], "window"), 1, 1, of_all)
