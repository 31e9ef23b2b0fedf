"""Expressions once their rooms are known: constants, measures of given rooms, and operators over them.

The allocation, the refiner and the verdict each compile these same terms.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from cloison.base.tolerances import COMPARISON, NOISE
from cloison.language.parse.syntax import Apply, Expression, Name, Quantity
from cloison.language.vocabulary import TRUTHS
from cloison.measures.protocols import Body, Measure

OPPOSITE = {">=": "<", "<=": ">", ">": "<=", "<": ">=", "==": "!=", "!=": "=="}
MIRROR = {">=": "<=", "<=": ">=", ">": "<", "<": ">", "==": "==", "!=": "!="}

__all__ = ["Body", "Measure"]


@dataclass(frozen=True)
class Formula:
    operator: str
    operands: tuple[Term, ...]

    @cached_property
    def measures(self) -> tuple[Measure, ...]:
        """Every measure that the formula reads, at any depth."""
        return tuple(measure for operand in self.operands for measure in measures_in(operand))


Term = float | bool | Measure | Formula


def divide(top: float, bottom: float) -> float:
    """Division that stays finite, as it does in the refiner."""
    return top / (bottom if abs(bottom) > NOISE else NOISE)


OPERATORS: dict[str, Any] = {
    "+": lambda *values: sum(values),
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": divide,
    "negate": lambda a: -a,
    "abs": abs,
    "sqrt": lambda a: math.sqrt(max(a, 0.0)),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    ">=": lambda a, b: a >= b - COMPARISON,
    "<=": lambda a, b: a <= b + COMPARISON,
    ">": lambda a, b: a > b + COMPARISON,
    "<": lambda a, b: a < b - COMPARISON,
    "==": lambda a, b: abs(a - b) <= COMPARISON,
    "!=": lambda a, b: abs(a - b) > COMPARISON,
    "not": lambda a: not a,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "if": lambda condition, then, otherwise: then if condition else otherwise,
}


def is_constant(term: Term) -> bool:
    return not isinstance(term, Measure | Formula)


def formula(operator: str, *operands: Term) -> Term:
    """An operator over terms, with whatever is already known worked out."""
    if all(map(is_constant, operands)):
        value: Term = OPERATORS[operator](*operands)
        return value if isinstance(value, bool) else float(value)  # type: ignore[arg-type]
    if operator in ("and", "or"):
        decisive = operator == "or"
        if any(operand is decisive for operand in operands):
            return decisive
        operands = tuple(operand for operand in operands if not is_constant(operand))
    elif operator == "+":
        operands = tuple(operand for operand in operands if operand != 0)
    elif operator == "if" and is_constant(operands[0]):
        return operands[1] if operands[0] else operands[2]
    if len(operands) == 1 and operator in ("and", "or", "+", "min", "max"):
        return operands[0]
    return Formula(operator, operands)


def evaluate(term: Term, measure: Callable[[Measure], Any]) -> Any:
    """The value of a term, given a function that takes each measure."""
    if isinstance(term, Measure):
        return measure(term)
    if not isinstance(term, Formula):
        return term
    values = (evaluate(operand, measure) for operand in term.operands)
    if term.operator in ("and", "or"):
        return all(values) if term.operator == "and" else any(values)
    return OPERATORS[term.operator](*values)


def measures_in(term: Term) -> tuple[Measure, ...]:
    return (term,) if isinstance(term, Measure) else term.measures if isinstance(term, Formula) else ()


def door_between(first: int, second: int) -> Measure:
    """The measure of whether a door joins two rooms."""
    return Measure("door", tuple(sorted(((first,), (second,)))))


def counts_doors(term: Formula) -> list[Term]:
    """The truth that each door is there, if a formula counts a room's doors and nothing else. Otherwise empty."""
    parts = [part for part in term.operands if isinstance(part, Formula) and part.operands[1:] == (1.0, 0.0)]
    names = {(m.name, all(f.is_door for f in m.fixtures)) for m in term.measures} - {("exists", True)}
    only_doors = names in ({("door", True)}, {("drawn", True)})
    counted = term.operator == "+" and len(parts) == len(term.operands) and only_doors
    return [part.operands[0] for part in parts] if counted else []


def substituted(term: Term, change: Callable[[Measure], Term]) -> Term:
    """The term with each measure replaced by what `change` gives for it."""
    if isinstance(term, Formula):
        return formula(term.operator, *(substituted(operand, change) for operand in term.operands))
    return change(term) if isinstance(term, Measure) else term


def constant_value(node: Expression, values: Mapping[str, float]) -> Any:
    """The value of a checked expression that measures nothing."""
    if isinstance(node, Quantity):
        return node.value
    if isinstance(node, Name):
        return TRUTHS[node.name] if node.name in TRUTHS else values[node.name]
    assert isinstance(node, Apply)
    return OPERATORS[node.name](*(constant_value(argument, values) for argument in node.arguments))
