"""Says what is wrong where a rule fails: in the rule's own `fault`, or else by reading it back the other way."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from itertools import starmap
from typing import Any

from cloison.language.grounding import BUILT_IN, Task
from cloison.language.sentences import denial
from cloison.language.syntax import Expression
from cloison.language.terms import Measure, evaluate
from cloison.language.unrolling import Clause, NoNorth, Subject, Unroller
from cloison.language.vocabulary import Type
from cloison.model.arrangement import Fixture
from cloison.model.units import Dimension, in_shown_units, symbol
from cloison.model.wording import Phrase, amount, capitalised, phrase


def fault(task: Task, unroller: Unroller, clause: Clause, measure: Callable[[Measure], Any]) -> str:
    def filling(node: Expression, kind: Type) -> str:
        term = unroller.term(node, clause.subjects)
        if isinstance(kind, Dimension):
            return amount(in_shown_units(evaluate(term, measure), kind), symbol(kind))
        return _name(task, term)

    rule = clause.rule
    said = denial(rule, task.rules, {name: _name(task, subject) for name, subject in clause.subjects.items()})
    if rule.fault and rule in BUILT_IN:
        said = phrase(rule.fault.pattern, _room(task, clause.rooms[0]))
    elif rule.fault:
        with suppress(NoNorth):
            said = phrase(rule.fault.pattern, *starmap(filling, rule.fault.blanks))
    return said.reading(capitalised(said))


def _name(task: Task, subject: Subject) -> str:
    room = _room(task, subject.room)
    if not isinstance(subject, Fixture):
        return room
    return phrase("the {0} of {1}", phrase(subject.kind.replace("_", " ")), room)


def _room(task: Task, room: int) -> str:
    """The only one of its type is `the living room`; any other goes by its name."""
    slot = task.brief.slots[room]
    label = task.rules.types[slot.type].label
    return (
        phrase("the {0}", phrase(label.lower())) if isinstance(slot.name, Phrase) and slot.name == label else slot.name
    )
