"""Finds rules that measure between rooms on different levels, where those measures see nothing."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from cloison.base.errors import Problem
from cloison.base.tolerances import FAR
from cloison.language.compile.terms import OPERATORS
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity, words_in
from cloison.language.ruleset import Rule, RuleSet
from cloison.language.vocabulary import TRUTHS

_ACROSS = {"distance": FAR, "walk": FAR, "wall": 0.0, "straight_wall": 0.0, "adjacent": False, "door": False}
_LEVELS = range(-1, 8)
Levels = Mapping[str, int]


def cross_level_warnings(rules: RuleSet) -> Iterator[Problem]:
    """Yields a warning for each rule that uses, across levels, a measure that sees one level only."""
    for rule in rules.rules:
        words = words_in(rule.body) | words_in(rule.when)
        if ".level" in words and (blind := sorted(words & {*_ACROSS})) and (outcome := _outcome(rule, rules)):
            why = f"`{blind[0]}` is measured within one level, and does not see what lies over or under a room"
            mend = "Rooms on different levels count as far apart. Write `above(a, b)`, or `area_above(a, b)`."
            yield rule.warning(f"{outcome}: {why}", mend)


def _outcome(rule: Rule, rules: RuleSet) -> str:
    """The warning's words if the levels alone settle a rule wherever it applies, as `can never fail`. Else empty."""
    found = set()
    for levels in _level_choices(rule.bindings, {}):
        if rule.when is None or _value_on_levels(rule.when, levels, rules) is not False:
            found.add(_value_on_levels(rule.body, levels, rules))
    if len(found) > 1 or None in found or (rule.is_constraint and found == {False} and rule.when is None):
        return ""
    if not rule.is_constraint:
        return "can never change a plan"
    return "can never be met" if found == {False} else "can never fail"


def _level_choices(bindings: Sequence[Binding], outer: Levels) -> Iterator[Levels]:
    """Each way to put the variables on levels."""
    for levels in product(_LEVELS, repeat=len(bindings)):
        yield {**outer, **{binding.variable.name: level for binding, level in zip(bindings, levels, strict=True)}}


def _level_of_subject(node: Expression, levels: Levels) -> int | None:
    if isinstance(node, Apply) and node.name in (".space", ".room"):
        return _level_of_subject(node.arguments[0], levels)
    return levels.get(node.name) if isinstance(node, Name) else None


def _value_on_levels(node: Expression, levels: Levels, rules: RuleSet) -> Any:
    """An expression's value with its rooms on given levels, or None if it depends on more than those."""
    if isinstance(node, Quantity):
        return node.value
    if isinstance(node, Name):
        return None if node.name in levels else TRUTHS.get(node.name, rules.parameters.get(node.name))
    if isinstance(node, Aggregate):
        inner, condition = _level_choices(node.bindings, levels), node.condition
        counted = (each for each in inner if not condition or _value_on_levels(condition, each, rules) is not False)
        neutral = {"all": True, "any": False, "count": 0.0, "sum": 0.0}.get(node.name)
        return neutral if all(_value_on_levels(node.body, each, rules) == neutral for each in counted) else None
    if node.name == ".level":
        return _level_of_subject(node.arguments[0], levels)
    if node.name in _ACROSS:
        known_levels = {_level_of_subject(room, levels) for room in node.arguments} - {None}
        return _ACROSS[node.name] if len(known_levels) > 1 else None
    values = [_value_on_levels(part, levels, rules) for part in node.arguments] if node.name in OPERATORS else [None]
    if node.name in ("and", "or") and any(value is (node.name == "or") for value in values):
        return node.name == "or"
    if node.name == "if" and values[0] is not None:
        return values[1 if values[0] else 2]
    return None if None in values else OPERATORS[node.name](*values)
