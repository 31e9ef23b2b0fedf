"""Says what a rule demands of particular rooms, and what is wrong where it fails."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import starmap
from typing import Any

from cloison.base.phrases import Amount, Figure, Phrase, amount, capitalised, joined, listed, phrase
from cloison.base.tolerances import COMPARISON, FAR
from cloison.base.units import LENGTH, Dimension, in_shown_units, symbol
from cloison.language.compile.clauses import Clause, NoNorth, Subject, Unroller
from cloison.language.compile.terms import MIRROR, Measure, Term, evaluate, is_constant, measures_in
from cloison.language.parse.syntax import Apply, Expression, Name, children
from cloison.language.sentences import plainly, structure_name
from cloison.language.task import BUILT_IN, LEVELLED, PINNED, Task
from cloison.language.vocabulary import Type
from cloison.model.arrangement import Fixture

LIMITS = {
    ">=": "at least {0}",
    "<=": "at most {0}",
    ">": "over {0}",
    "<": "under {0}",
    "==": "{0}",
    "!=": "other than {0}",
}
_MISSING = "missing_furniture"
_DISTANCES = ("distance", "walk", "walk_from", "gap", "window_gap", "own_gap", "apart", "gap_to_room")
Measuring = Callable[[Measure], Any]


def demand(task: Task, clause: Clause) -> str:
    """What a clause asks for, as part of a sentence: with no capital and no full stop."""
    rule, names = clause.rule, _subject_names(task, clause)
    if rule is PINNED:
        return phrase("{0} holds its point", room_name(task, clause.rooms[0]))
    if rule is LEVELLED:
        room = clause.rooms[0]
        return phrase("{0} is on level {1}", room_name(task, room), task.brief.slots[room].level or 0)
    if rule in BUILT_IN:
        return phrase(rule.text)
    known = [_shown_amount(side, rule.dimension) if is_constant(side) else None for side in clause.sides]
    known = [None] * len(known) if _unmeasured(task, rule.body) else known
    said = _compared(task, clause, known) or plainly(rule.body, task.rules, names)
    if rule.when and clause.guard is not True:
        return phrase("{0}, if {1}", said, plainly(rule.when, task.rules, names))
    return said


def fault(
    task: Task, unroller: Unroller, clause: Clause, measure: Measuring, missing: Sequence[tuple[int, str]]
) -> str:
    """Says what is wrong: in the rule's own `fault`, or by reading it back. `missing` are the pieces with no place."""
    rule = clause.rule
    spoken = [rule.body, *(node for node, _ in (rule.fault.blanks if rule.fault else ()))]
    causes: list[str] = [phrase("there is no {0}", structure_name(s)) for n in spoken for s in _unmeasured(task, n)]

    def figure_of(term: Term, kind: Dimension | None) -> str:
        """A term's value as text with its unit. If it is a distance to nothing, the cause is noted too."""
        found = evaluate(term, measure)
        # The distance to what is not there is a figure for the search, not for a reader.
        causes.extend(_why_unreachable(task, term, measure) if kind == LENGTH and abs(found) >= FAR / 2 else ())
        return _shown_amount(found, kind)

    def blank_text(node: Expression, kind: Type) -> str:
        """The text that fills one blank of a fault's sentence: a figure with its unit, or a subject's name."""
        term = unroller.term(node, clause.subjects)
        return figure_of(term, kind) if isinstance(kind, Dimension) else _subject_name(task, term)

    said, asked = "", set(measures_in(clause.term))
    if rule.fault and rule in BUILT_IN:
        said = phrase(rule.fault.pattern, *(room_name(task, room) for room in clause.rooms))
    elif rule.fault:
        with suppress(NoNorth):
            said = phrase(rule.fault.pattern, *starmap(blank_text, rule.fault.blanks))
    elif lost := [no_place(task, room, name) for room, name in missing if Measure(_MISSING, ((room,),)) in asked]:
        said = joined("{0}, and {1}", lost) if all(m.name == _MISSING for m in asked) else ""
    if not said and not causes:
        said = _compared(task, clause, _told_apart([figure_of(side, rule.dimension) for side in clause.sides]))
    if not said or causes:
        said = plainly(rule.body, task.rules, _subject_names(task, clause), holds=False)
        said = phrase("{0}, since {1}", said, listed(causes)) if causes else said
    return (said if isinstance(said, Phrase) else phrase("{0}", said)).reading(capitalised(said))


def _compared(task: Task, clause: Clause, figures: Sequence[str | None]) -> str:
    """Words a rule that is one comparison, with the known figures of its sides. Empty if it is none."""
    body, names = clause.rule.body, _subject_names(task, clause)
    if not (clause.sides and isinstance(body, Apply)):
        return ""
    operator, sides, figures = body.name, list(body.arguments), list(figures)
    if is_constant(clause.sides[0]) and not is_constant(clause.sides[1]):
        operator, sides, figures = MIRROR[operator], sides[::-1], figures[::-1]
    subject = plainly(sides[0], task.rules, names)
    limit = phrase(LIMITS[operator], figures[1] or plainly(sides[1], task.rules, names))
    if figures[0] is None:
        return phrase("{0} is {1}", subject, limit)
    return phrase("{0} is {1}, and has to be {2}", subject, figures[0], limit)


def _told_apart(figures: list[str]) -> list[str]:
    """Gives two figures that read alike the digits that show the near miss."""
    if len({*figures}) == len(figures):
        return figures
    return [Figure(f"{f.value:.5g} {f.unit}".strip()) if isinstance(f, Amount) else f for f in figures]


def _shown_amount(figure_of: Any, dimension: Dimension | None) -> str:
    kind = dimension or Dimension()
    return amount(in_shown_units(figure_of, kind), symbol(kind))


def _unmeasured(task: Task, node: Expression) -> list[str]:
    """The structures that an expression takes a distance to, and that the envelope lacks."""
    found = [structure for child in children(node) for structure in _unmeasured(task, child)]
    target = node.arguments[-1] if isinstance(node, Apply) and node.name == "distance" else None
    if isinstance(target, Name) and target.name in task.rules.structures and not task.envelope.structures(target.name):
        found.append(target.name)
    return found


def _why_unreachable(task: Task, term: Term, measure: Measuring) -> Iterator[str]:
    """Yields a phrase for each distance in a term that has no target to reach, saying what is missing."""
    for part in measures_in(term):
        if part.name not in _DISTANCES or abs(measure(part) - FAR) > COMPARISON:
            continue
        names = [room_name(task, body[0]) for body in part.bodies]
        if part.name == "window_gap":
            yield phrase("{0} has no window on such floor", *names)
        elif part.name == "walk_from":
            yield phrase("no way leads from {0} to {1}", *names, structure_name(part.options[-1]))
        elif part.name in ("gap", "own_gap"):
            yield phrase("there is no {0}", structure_name(part.options[-1]))
        elif names and len({measure(Measure("level", (body,))) for body in part.bodies}) == 1:
            yield phrase("no way leads from {0} to {1}", *names)
        else:
            yield phrase("they are on different levels")


def no_place(task: Task, room: int, piece: str) -> str:
    """The phrase that says that a piece of furniture does not fit in a room."""
    return phrase("the {0} finds no place in {1}", piece_name(piece), room_name(task, room))


def _subject_names(task: Task, clause: Clause) -> dict[str, str]:
    return {name: _subject_name(task, subject) for name, subject in clause.subjects.items()}


def _subject_name(task: Task, subject: Subject) -> str:
    room = room_name(task, subject.room)
    return phrase("the {0} of {1}", piece_name(subject.kind), room) if isinstance(subject, Fixture) else room


def piece_name(kind: str) -> str:
    return phrase(kind.replace("_", " "))


def room_name(task: Task, room: int) -> str:
    """A room's name in a sentence, such as `the living room` or `the main bedroom`."""
    slot = task.brief.slots[room]
    if task.rules.of_storeys:
        return phrase("flat {0}", slot.name)
    label = task.rules.types[slot.type].label.lower()
    if isinstance(slot.name, Phrase):
        return phrase("the {0}", phrase(label)) if slot.name.lower() == label else slot.name
    quality = slot.name.removesuffix(label).strip()
    if slot.name.lower() == label or (quality != slot.name and quality.isalpha() and quality.istitle()):
        return phrase("{0}", slot.name).reading(f"the {slot.name.lower()}")
    return slot.name
