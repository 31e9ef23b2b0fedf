"""Reads a rule set's grid actions and its module."""

from cloison.base.errors import did_you_mean
from cloison.base.units import LENGTH
from cloison.language import vocabulary as words
from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.merger import Fields, Merged, field_value
from cloison.language.parse.syntax import Operation
from cloison.language.parse.type_checker import Scope
from cloison.language.ruleset import Action, Module
from cloison.language.vocabulary import TRUTH, Type

MODULES = (0.05, 3.0)


def read_actions(merged: Merged, reader: ExpressionReader, scope: Scope) -> tuple[Action, ...]:
    """The enabled grid actions, in the order in which they run."""
    entries, actions = merged.lists["grid"], list[Action]()
    for action_id, fields in entries.items():
        with reader.entry():
            action = _read_grid_action(action_id, fields, merged, reader, scope)
            actions += [action] if field_value(fields, "enabled", True) else []
    # A cut with force is drawn before the others can crowd it out, but after the floor is parted into zones.
    if forced := [action for action in actions if action.force != "none"]:
        others = [action for action in actions if action not in forced]
        first = next((n for n, action in enumerate(others) if action.do.verb != "separate"), len(others))
        actions = [*others[:first], *forced, *others[first:]]
    for action in list(actions):
        if before := entries[action.id].get("before"):
            with reader.entry():
                reader.known(before.value, entries, "grid action", before.place)
                if later := [other for other in actions if other.id == before.value != action.id]:
                    actions.remove(action)
                    actions.insert(actions.index(later[0]), action)
    return tuple(actions)


def _read_grid_action(action_id: str, fields: Fields, merged: Merged, reader: ExpressionReader, scope: Scope) -> Action:
    place = fields["id"].place
    if missing := [key for key in ("when", "do") if key not in fields]:
        hint = did_you_mean(action_id, set(merged.lists["grid"]) - {action_id})
        raise reader.refuse(place, f"`{action_id}` has no `{missing[0]}`", hint or f"Add `{missing[0]}`.")
    when = reader.tree(fields["when"], scope, TRUTH)
    do, _ = reader.read(fields["do"], lambda tree: _check_operand_types(tree, scope), "operation")
    text = " ".join(fields["when"].value.split()), " ".join(fields["do"].value.split())
    more = {key: fields[key].value for key in ("because", "force", "rounded") if key in fields}
    if do.verb == "merge" and more.get("force", "none") != "none":
        raise reader.refuse(fields["force"].key_place, "`merge` draws no cut to give a `force` to", "Remove `force`.")
    return Action(action_id, when, do, place, text, **more)


def _check_operand_types(operation: Operation, scope: Scope) -> None:
    parts = (operation.point, operation.edge, operation.distance, operation.spacing)
    types: tuple[Type, ...] = (words.POINT, words.EDGE, LENGTH, LENGTH)
    for part, wanted in zip(parts, types, strict=True):
        if part:
            scope.expect(part, wanted)


def read_module(merged: Merged, reader: ExpressionReader) -> Module | None:
    """The step and origin of the modular grid that the rule files set, or None if they set none."""
    if (given := merged.module) is None:
        return None
    with reader.entry():
        in_full = isinstance(given.document.data["module"], dict)
        source = given.inner(given.value.size, *["size"] * in_full)
        if (size := reader.constant(source, LENGTH)) and not MODULES[0] <= size <= MODULES[1]:
            raise reader.refuse(source.place, "`module` is out of range", "Give 5 cm to 3 m, or 0 m for none.")
        return Module(size, given.value.origin) if size else None
    return None
