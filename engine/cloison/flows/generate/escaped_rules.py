"""Finds where a plan meets a `must` rule only by lacking what the rule is about: a hall, a piece or a door."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from cloison.assess.faults import piece_name, room_name
from cloison.assess.finish import finish
from cloison.base.phrases import phrase
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Expression, Name, children, parse
from cloison.language.ruleset import EVERY_ROOM, Rule
from cloison.language.task import Task
from cloison.language.vocabulary import DOOR, EVERY_DOOR, EVERY_PIECE, PIECE, ROOM
from cloison.model.draft import Draft
from cloison.results.outcome import JudgedPlan

KEEPER = "(subject)"
"""The id of the rules that hold a search to a subject. They never show in a result."""


@dataclass(frozen=True)
class EscapedRule:
    """A `must` rule that a plan meets only because it lacks something."""

    rule: str
    over: str
    """Whether it is a room, a piece or a door that is lacking."""
    kind: str
    """A room type or group, or a kind of furniture."""
    room: int | None = None
    """The room of the plan that would have the piece or the door, but for the rule."""
    named: bool = True
    """False for a room that the rule covers only as one of all the rooms."""


def escapes_in(task: Task, plan: JudgedPlan, given_up: Collection[str]) -> list[EscapedRule]:
    """The `must` rules that a plan escapes. `task` is the search's, with every hall that it may add."""
    rules = [rule for rule in task.rules.rules if rule.role == "must" and rule.id not in given_up]
    found = [escape for rule in rules for escape in _rooms_lacking(task, plan.draft, rule)]
    if fitted := [rule for rule in rules if any(binding.over != ROOM for binding in _subjects(rule))]:
        found += _fixtures_lacking(task, plan, fitted, given_up)
    return list(dict.fromkeys(found))


def without(task: Task, ids: Collection[str]) -> Task:
    """The task without some of its rules."""
    return replace(task, rules=replace(task.rules, rules=tuple(r for r in task.rules.rules if r.id not in ids)))


def keeping(task: Task, plan: JudgedPlan, kept: Sequence[EscapedRule]) -> Task:
    """The task with rules that demand what a plan lacks."""
    place, keepers = task.rules.rules[0].place, []
    for escape in kept:
        bindings: tuple[Binding, ...] = ()
        body = parse("any(true for it in rooms)" if escape.room is None else "any(has(room, it) for it in rooms)")
        if escape.room is not None:
            bindings = (Binding(Name(0, "room"), (Name(0, plan.draft.brief.slots[escape.room].type),)),)
        body = replace(body, bindings=(Binding(Name(0, "it"), (Name(0, escape.kind),), escape.over),))
        keepers.append(Rule(KEEPER, "must", bindings, None, body, "", place, weights={"default": 1.0}))
    return replace(task, rules=replace(task.rules, rules=(*task.rules.rules, *keepers)))


def released(plan: JudgedPlan) -> JudgedPlan:
    """A plan of a task from `keeping`, without the checks of the rules that were added."""
    checks = tuple(check for check in plan.verdict.checks if check.rule != KEEPER)
    return replace(plan, verdict=replace(plan.verdict, checks=checks))


def escape_note(task: Task, plan: JudgedPlan, number: int, escape: EscapedRule) -> str:
    if escape.over == ROOM:
        label = task.rules.types[escape.kind].label.lower() if escape.kind in task.rules.types else escape.kind
        said = "Plan {0} has no {1}, so `{2}` asks nothing of it. List one in the brief to get it."
        return phrase(said, number, phrase(label), escape.rule)
    thing = piece_name({EVERY_DOOR: "door"}.get(escape.kind, escape.kind))
    if escape.room is None:
        return phrase("Plan {0} has no {1}, so `{2}` asks nothing of it.", number, thing, escape.rule)
    room = room_name(replace(task, brief=plan.draft.brief), escape.room)
    return phrase("Plan {0} leaves out the {1} of {2}, and so escapes `{3}`.", number, thing, room, escape.rule)


def _subjects(rule: Rule) -> list[Binding]:
    """What a rule speaks of in such a way that having none would satisfy it."""

    def subjects_in(node: Expression, holds: bool) -> Iterator[Binding]:
        """Yields the bindings of the aggregates in an expression that ask nothing when they have no subject."""
        if isinstance(node, Aggregate) and node.name in ("all" if holds else "any", "min", "max"):
            yield from node.bindings
        for child in children(node):
            yield from subjects_in(child, holds != (isinstance(node, Apply) and node.name == "not"))

    return [*rule.bindings, *subjects_in(rule.body, True)]


def _rooms_lacking(task: Task, draft: Draft, rule: Rule) -> Iterator[EscapedRule]:
    """The kinds of room by lacking which a plan escapes a user's rule."""
    if not rule.own:
        return  # The shipped rule sets are written for flats with and without halls.
    slots, there = task.brief.slots, {slot.type for slot in draft.brief.slots}
    clauses = [clause for clause in task.clauses if clause.rule is rule and clause.term is not True]
    asked = {slots[room].type for clause in clauses for room in clause.rooms}
    for binding in (binding for binding in _subjects(rule) if binding.over == ROOM):
        covered = asked if binding in rule.bindings and not rule.on_fixtures else {slot.type for slot in slots}
        for kind in (kind.name for kind in binding.sets if clauses or rule.on_fixtures):
            types = [name for name in task.rules.types_among((kind,)) if name in covered]
            arrival = [name for name in types if task.rules.types[name].added == "at_entrance" and name not in there]
            if types and there.isdisjoint(types):
                yield EscapedRule(rule.id, ROOM, arrival[0] if arrival else types[0] if len(types) == 1 else kind)
            elif arrival:
                yield EscapedRule(rule.id, ROOM, arrival[0], named=kind != EVERY_ROOM and kind in task.rules.types)


def _fixtures_lacking(
    task: Task, plan: JudgedPlan, rules: list[Rule], given_up: Collection[str]
) -> Iterator[EscapedRule]:
    """The pieces and doors that some rules have cost a plan, found by fitting it out again without them."""
    bare = replace(plan.draft, doors=(), furniture=(), missing=(), standing={}, furnished=frozenset())
    unruled = finish(without(task, [rule.id for rule in rules]), bare, given_up)
    own, free = _fixtures(task, plan.draft), _fixtures(task, unruled.draft)
    kinds_by_space = {room: {kind for _, kind, at in own if at in bare.brief.space(room)} for *_, room in free}
    for rule in rules:
        for binding in (binding for binding in _subjects(rule) if binding.over != ROOM):
            kinds = {kind.name for kind in binding.sets}
            covered = [f for f in free if f[0] == binding.over and (f[1] in kinds or EVERY_PIECE in kinds)]
            # A piece that has only moved to a room that is open to its own is still there.
            gone = [(over, kind, room) for over, kind, room in covered if kind not in kinds_by_space[room]]
            yield from (EscapedRule(rule.id, *fixture) for fixture in gone)
            absent = kinds - {EVERY_PIECE} - {kind for _, kind, _ in (*own, *gone)}
            if rule.own and absent == kinds:
                yield EscapedRule(rule.id, binding.over, min(absent))


def _fixtures(task: Task, draft: Draft) -> list[tuple[str, str, int]]:
    """Each piece and door of a plan: which of the two it is, its kind and its room."""
    served = replace(task, brief=draft.brief).served
    pieces = [(PIECE, part.kind, piece.room) for piece in draft.furniture for part in (piece, *(piece.parts or ()))]
    return [*pieces, *((DOOR, EVERY_DOOR, served(*door.rooms)) for door in draft.doors if door.kind != "opening")]
