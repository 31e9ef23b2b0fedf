"""Finds what a user's rule files say to no effect, most often because a name is spelt a little wrongly."""

from collections.abc import Collection, Iterable, Iterator

from cloison.base.errors import Place, Problem, did_you_mean, suggestion
from cloison.language.library import is_shipped
from cloison.language.load.merger import Fields, LocatedValue, Merged
from cloison.language.ruleset import Rule, RuleSet
from cloison.language.vocabulary import ROOM


def idle_entry_warnings(merged: Merged, rules: RuleSet, read: Collection[str]) -> Iterator[Problem]:
    """Warns of a user's entries that have no effect. `read` are the names that an expression or the engine reads."""
    for given in (merged.parameters, merged.figures):
        for name in (name for name in given if name not in read and _is_from_user_file(given[name])):
            if hint := did_you_mean(name, {*read} & {*given}):
                yield _warning(given[name].key_place, f"nothing reads `{name}`", hint)
    for name, place in rules.supposed.items():
        mend = f"If that is right, say so with `sides: [{name}]`. If not: {suggestion(name, rules.structures)}"
        yield _warning(place, f"unknown structure `{name}`, which is taken for a kind of the case's `sides`", mend)
    yield from _warn_of_unused_new_names(merged, rules, read)
    by_id = {rule.id: rule for rule in rules.rules}
    for rule_id, fields in (*merged.lists["constraints"].items(), *merged.lists["objectives"].items()):
        if rule_id in by_id:
            yield from _warn_of_unread_keys(by_id[rule_id], fields, rules)
    scored = {rule.criterion for rule in rules.rules}
    for name, fields in merged.lists["score"].items():
        if name in rules.criteria and name not in scored and all(map(_is_from_user_file, fields.values())):
            mend = _hint(name, rules.criteria) or "Give some rule this `criterion`."
            yield _warning(fields["id"].place, f"no rule counts towards `{name}`, so it always scores 100", mend)


def _warn_of_unused_new_names(merged: Merged, rules: RuleSet, read: Collection[str]) -> Iterator[Problem]:
    for name, fields in merged.types.items():
        new = all(map(_is_from_user_file, fields.values())) and not fields.keys() & {"like", "label", "groups"}
        if new and (hint := _hint(name, rules.types)):
            yield _warning(fields["id"].key_place, f"`{name}` is a new room type, and changes no inherited one", hint)
    kinds = {kind for room_type in rules.types.values() for kind in room_type.kinds}
    groups = [(name, given.key_place) for name, given in merged.groups.items() if _is_from_user_file(given)]
    lists = (fields["groups"] for fields in merged.types.values() if "groups" in fields)
    own_lists = filter(_is_from_user_file, lists)
    for name, place in (*groups, *((name, given.place) for given in own_lists for name in given.value)):
        if name not in read and (hint := _hint(name, kinds & {*read})):
            yield _warning(place, f"no rule speaks of the group `{name}`", hint)
    wanted = {name for kind in rules.types.values() for name in (*kind.furniture, *kind.extras)}
    wanted |= {name for item in rules.furniture.values() for name in item.brings if name != item.name}
    for name, fields in merged.furniture.items():
        if name not in wanted and _is_from_user_file(fields["id"]):
            mend = _hint(name, wanted) or "List it under a type's `furniture` or `extras`."
            yield _warning(fields["id"].key_place, f"no room type has the furniture `{name}`", mend)


def _warn_of_unread_keys(rule: Rule, fields: Fields, rules: RuleSet) -> Iterator[Problem]:
    """Yields a warning for each key that the user gave a rule and that has no effect on it."""
    own = {key: given for key, given in fields.items() if _is_from_user_file(given)}
    from_table = not fields.keys() & {"require", "minimize", "maximize"}
    for key, field in (("for", "subjects"), ("when", "when")):
        if from_table and field in own:
            cause = f"`{rule.id}` comes from a table, so this `{key}` is not read"
            yield _warning(own[field].key_place, cause, "Write the whole rule, with `for` and `require`.")
    if "weight" in own and rule.role == "must":
        cause = f"`{rule.id}` is a `must`, which has no weight"
        yield _warning(own["weight"].key_place, cause, "For a wish, add `strength: should`.")
    elif "weight" in own:
        first = rule.bindings[0] if rule.bindings else None
        ranged = rules.types_among(first.kinds) if first else ()
        for kind in (kind for kind in own["weight"].value if kind != "default" and not (first and first.over != ROOM)):
            if not {*rules.types_among((kind,))} & {*ranged}:
                cause = f"`{rule.id}` is never about a `{kind}`, so that weight is not used"
                yield _warning(own["weight"].place, cause, "Check its `for`.")
    if "relax" in own and rule.relax and rule.role == "should":
        cause = f"`{rule.id}` is a `should`, which is never relaxed"
        yield _warning(own["relax"].key_place, cause, "Remove `relax`, or make it a `must`.")


def _is_from_user_file(given: LocatedValue) -> bool:
    return not is_shipped(given.document.name)


def _hint(name: str, others: Iterable[str]) -> str:
    """A mend that names another that is spelt very like it, if there is one."""
    return did_you_mean(name, {*others} - {name}, 0.8)


def _warning(place: Place, cause: str, mend: str) -> Problem:
    return Problem(place, f"warning: {cause}", mend)
