"""Finds rules that ask for what no search can give, since the catalog or the brief decides it."""

from collections.abc import Iterator, Mapping

from cloison.base.errors import Problem
from cloison.base.tolerances import COMPARISON
from cloison.base.units import AREA, LENGTH, spelled
from cloison.language.compile.terms import MIRROR, OPPOSITE, constant_value
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity, is_quoted, words_in
from cloison.language.ruleset import FurnitureSize, Rule, RuleSet
from cloison.language.vocabulary import EVERY_PIECE, PIECE, ROOM

Bindings = Mapping[str, Binding]
Limit = tuple[str, str]
"""What cannot be done, and what to do about it."""


def out_of_reach_warnings(rules: RuleSet) -> Iterator[Problem]:
    """Yields a warning for each of the user's constraints that asks for more than plans can give."""
    for rule in (rule for rule in rules.rules if rule.own and rule.is_constraint):
        bindings = {binding.variable.name: binding for binding in rule.bindings}
        limits = [*_unplaced_furniture(rules, rule)]
        for test, holds, in_force in _demands(rule.body, True, bindings):
            limits += _limits_on_test(rules, rule, test, holds, in_force)
        yield from (rule.warning(cause, mend) for cause, mend in limits[:1])


def _demands(node: Expression, holds: bool, bindings: Bindings) -> Iterator[tuple[Apply, bool, Bindings]]:
    """The tests that an expression needs to go one way, each with that way and the variables in force."""
    if isinstance(node, Aggregate) and (node.name == "all" or (node.name == "any" and holds)):
        inner = {**bindings, **{binding.variable.name: binding for binding in node.bindings}}
        yield from _demands(node.body, holds, inner)
        yield from _demands(node.condition, True, inner) if node.condition and node.name == "any" else ()
    elif isinstance(node, Apply) and node.name in ("not", "and" if holds else "or"):
        for part in node.arguments:
            yield from _demands(part, holds != (node.name == "not"), bindings)
    elif isinstance(node, Apply):
        yield node, holds, bindings


def _furniture_sizes(rules: RuleSet, types: tuple[str, ...]) -> list[FurnitureSize]:
    """The sizes of all the furniture that rooms of some types may get. A brief can add any fittings by `with`."""
    kinds = [rules.types[name] for own in types for name in (own, *rules.types[own].holds)]
    items = [name for kind in kinds for name in (*kind.furniture, *kind.extras)]
    items += [other for name in items for other in rules.furniture[name].brings]
    return [size for name in items for size in rules.furniture[name].sizes]


def _unplaced_furniture(rules: RuleSet, rule: Rule) -> Iterator[Limit]:
    """A limit for each variable that ranges over furniture that no room type has."""
    placed = {EVERY_PIECE, *(size.kind for size in _furniture_sizes(rules, tuple(rules.types)))}
    for binding in (b for b in rule.bindings if b.over == PIECE and placed.isdisjoint(b.kinds)):
        yield f"can never apply: no room type has a `{binding.kinds[0]}`", "List it under a type's `extras`."


def _limits_on_test(rules: RuleSet, rule: Rule, node: Apply, holds: bool, bindings: Bindings) -> Iterator[Limit]:
    """The reasons why no search can make a test go the way that a rule asks."""
    subjects = [bindings.get(argument.name) if isinstance(argument, Name) else None for argument in node.arguments]
    if node.name in ("open_to", ".open"):
        types = [name for b in subjects if b for name in rules.types_among(b.kinds)]
        if all(rules.types[name].open_to is None for name in types):
            mend = "The brief does, or a type's `open_to`, as in `types: {kitchen: {open_to: [living]}}`."
            yield "is only checked: no rule opens or closes a room", mend
    elif node.name == "has" and holds and (room := subjects[0]) and (piece := subjects[-1]) and piece.over == PIECE:
        types = list(rules.types_among(room.kinds))
        implied = (held for held, host in rules.importing.implied.items() if host in types)
        there = _furniture_sizes(rules, (*types, *implied))
        there += [size for item in rules.furniture.values() if item.elsewhere is not None for size in item.sizes]
        sure = room.over == ROOM and types and not any(map(is_quoted, room.kinds)) and not rule.when
        if sure and {EVERY_PIECE, *(size.kind for size in there)}.isdisjoint(piece.kinds):
            cause = f"can never be met: a rule adds no furniture, and no `{types[0]}` has a `{piece.kinds[0]}`"
            yield cause, "List it under that type's `furniture` or `extras`."
    elif node.name in OPPOSITE:
        operator, (left, right) = node.name if holds else OPPOSITE[node.name], node.arguments
        for measured, sign, other in ((left, operator, right), (right, MIRROR[operator], left)):
            known = isinstance(other, Quantity) or (isinstance(other, Name) and other.name in rules.parameters)
            if isinstance(measured, Apply) and known and sign in (">=", ">", "=="):
                least = constant_value(other, rules.parameters) + COMPARISON * (2 if sign == ">" else -1)
                yield from _limits_on_least_value(rules, rule, measured, least, bindings)


def _limits_on_least_value(
    rules: RuleSet, rule: Rule, measured: Apply, least: float, bindings: Bindings
) -> Iterator[Limit]:
    """The reasons why a count of doors, or the size of a piece, cannot reach the least that is asked."""
    binding = bindings.get(owner.name) if isinstance(owner := measured.arguments[0], Name) else None
    door = rules.details["second_door"]
    if ".doors" in words_in(measured) and least > 1 and rule.role == "should" and max(rule.weights.values()) <= door:
        yield "weighs too little to get a second door", f"Give it a `weight` over {door:g}."
    if not binding or binding.over != PIECE or measured.name not in (".width", ".depth", ".area"):
        return
    items = [item for item in rules.furniture.values() if not item.run]
    sizes = [(max(s.width, s.fills), s.depth) for item in items for s in item.sizes if s.kind in binding.kinds]
    fillers = [rules.furniture[item.run.filler] for item in rules.furniture.values() if item.run and item.run.filler]
    runs = {size.kind for item in rules.furniture.values() if item.run for size in item.sizes}
    runs |= {filler.sizes[0].kind for filler in fillers}
    if sizes and runs.isdisjoint(binding.kinds):
        most = max({".width": width, ".depth": depth, ".area": width * depth}[measured.name] for width, depth in sizes)
        if most < least:
            largest = spelled(round(most, 3), AREA if measured.name == ".area" else LENGTH)
            cause = f"the greatest {measured.name[1:]} of a `{binding.kinds[0]}` is {largest}"
            yield f"can never be met: a rule makes no new size, and {cause}", "Add a size under `furniture`."
