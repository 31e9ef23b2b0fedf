"""What a task's `must` rules surely demand: that a measure is at least, or at most, some number."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from cloison.base.tolerances import COMPARISON
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import MIRROR, OPPOSITE, Formula, Measure, Term, is_constant
from cloison.language.task import Task


@dataclass(frozen=True)
class Bound:
    measure: Measure
    value: float
    clauses: tuple[Clause, ...]
    """Those that demand it."""


class Bounds:
    """The least and the most that the `must` rules allow of each measure. A truth counts as 1.

    A room that must face one way or another has a `faces` with both among its options.
    """

    def __init__(self, task: Task) -> None:
        self.least: dict[Measure, Bound] = {}
        self.most: dict[Measure, Bound] = {}
        musts = (clause for clause in task.clauses if clause.rule.role == "must" and clause.guard is True)
        parts = [(clause, part) for clause in musts for part in _sure_comparisons(clause.term, True)]
        # Plain numbers go first, since a bound such as a share of the room's area builds on them.
        for clause, (measure, operator, other) in sorted(parts, key=lambda part: not is_constant(part[1][2])):
            if operator in (">=", ">", "==") and (floor := self._floor(other)):
                value = floor[0] + 2 * COMPARISON * (operator == ">")
                if measure not in self.least or value > self.least[measure].value:
                    self.least[measure] = Bound(measure, value, (clause, *floor[1]))
            if operator in ("<=", "<", "==") and isinstance(other, float):
                value = other - 2 * COMPARISON * (operator == "<")
                if measure not in self.most or value < self.most[measure].value:
                    self.most[measure] = Bound(measure, value, (clause,))
        self._named = defaultdict[str, list[Bound]](list)
        for bound in self.least.values():
            self._named[bound.measure.name] += [bound] * (bound.value > COMPARISON or bound.measure.name == "level")

    def needs(self, *names: str) -> list[Bound]:
        """The lower bounds of some measures that ask for anything."""
        return [bound for name in names for bound in self._named[name]]

    def _floor(self, term: Term) -> tuple[float, tuple[Clause, ...]] | None:
        """The least that a number, or a multiple of a bounded measure, can be."""
        if isinstance(term, Measure):
            return (self.least[term].value, self.least[term].clauses) if term in self.least else None
        if not isinstance(term, Formula):
            return float(term), ()
        if term.operator in ("*", "/"):
            inner, factor = sorted(term.operands, key=is_constant) if term.operator == "*" else term.operands
            if isinstance(factor, float) and factor > 0 and math.isfinite(factor) and (floor := self._floor(inner)):
                return floor[0] * (factor if term.operator == "*" else 1 / factor), floor[1]
        return None


def _sure_comparisons(term: Term, holds: bool) -> Iterator[tuple[Measure, str, Term]]:
    """Yields each (measure, operator, term) that must hold if a term is to be true (or false)."""
    if isinstance(term, Measure):
        yield term, "==", float(holds)
    elif not isinstance(term, Formula):
        return
    elif term.operator == "not":
        yield from _sure_comparisons(term.operands[0], not holds)
    elif term.operator == ("and" if holds else "or"):
        yield from (demand for operand in term.operands for demand in _sure_comparisons(operand, holds))
    elif term.operator == "or" and (ways := _bearings(term)):
        if len({way.bodies for way in ways}) == 1:
            yield Measure("faces", ways[0].bodies, tuple(way.options[0] for way in ways)), ">=", 1.0
    elif term.operator in OPPOSITE:
        operator, (left, right) = term.operator if holds else OPPOSITE[term.operator], term.operands
        for side, sign, other in ((left, operator, right), (right, MIRROR[operator], left)):
            if isinstance(side, Measure):
                yield side, sign, other


def _bearings(term: Term) -> list[Measure]:
    """The `faces` of a term that is nothing but a choice among them."""
    if isinstance(term, Formula) and term.operator == "or":
        parts = [_bearings(operand) for operand in term.operands]
        return [way for part in parts for way in part] if all(parts) else []
    return [term] if isinstance(term, Measure) and term.name == "faces" else []
