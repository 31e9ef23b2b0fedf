"""Encodes rules for CP-SAT. An encoding may let more through than its rule does, never less: walls still move."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from ortools.sat.python import cp_model

from cloison.base.geometry import Array
from cloison.base.tolerances import COMPARISON, FAR, NOISE
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import OPPOSITE, Body, Formula, Measure, Term, formula
from cloison.language.task import Task
from cloison.measures import DECLARED
from cloison.measures.declarations import InLayouts
from cloison.model.macrocells import MacroCells

SCALE = 1000
Literal = Any
"""A CP-SAT literal, True or False."""


@dataclass(frozen=True)
class Linear:
    """A constant plus a value for each room and macro-cell that is given to it."""

    values: Array
    constant: float = 0.0

    def times(self, factor: float) -> Linear:
        """This linear expression multiplied by a number."""
        return Linear(self.values * factor, self.constant * factor)

    def plus(self, other: Linear) -> Linear:
        """The sum of this linear expression and another."""
        return Linear(self.values + other.values, self.constant + other.constant)


class Encoder:
    """Turns clauses into literals of a CP-SAT model. `given[room][cell]` says that a room has a macro-cell."""

    def __init__(
        self, task: Task, macro: MacroCells, model: cp_model.CpModel, given: dict[int, list[Any]], slack: float
    ) -> None:
        self.task, self.macro, self.model, self.given, self.slack = task, macro, model, given, slack
        self._made: dict[tuple[Term, bool], Literal] = {}

    def clause(self, clause: Clause) -> Literal:
        """A literal that can be true in every layout that may meet the clause."""
        return self.may_be(formula("or", formula("not", clause.guard), clause.term), True)

    def may_be(self, term: Term, wanted: bool) -> Literal:
        """A literal that can be true wherever the term may come out as `wanted`. Each is encoded once."""
        if (term, wanted) not in self._made:
            self._made[term, wanted] = self._encode(term, wanted)
        return self._made[term, wanted]

    def _encode(self, term: Term, wanted: bool) -> Literal:
        """Adds the constraints behind `may_be` to the model, and returns their literal."""
        if isinstance(term, Measure):
            return self._encode_measure(term, wanted)
        if not isinstance(term, Formula):
            return term == wanted
        name, operands = term.operator, term.operands
        if name == "not":
            return self.may_be(operands[0], not wanted)
        if name in ("and", "or"):
            parts = [self.may_be(operand, wanted) for operand in operands]
            return self._all_of(parts) if (name == "and") == wanted else self._any_of(parts)
        if name == "if":
            test, ways = operands[0], zip((True, False), operands[1:], strict=True)
            branches = [self._all_of([self.may_be(test, way), self.may_be(then, wanted)]) for way, then in ways]
            return self._any_of(branches)
        name = name if wanted else OPPOSITE[name]
        if name in ("==", "!="):
            sides = [self._at_least(a, b, strict=name == "!=") for a, b in (operands, operands[::-1])]
            return self._all_of(sides) if name == "==" else self._any_of(sides)
        more, less = operands if name[0] == ">" else operands[::-1]
        return self._at_least(more, less, strict="=" not in name)

    def _all_of(self, parts: list[Literal]) -> Literal:
        """A literal that implies all the parts, or a constant if that is known."""
        parts = [part for part in parts if part is not True]
        if any(part is False for part in parts) or len(parts) < 2:
            return not any(part is False for part in parts) and (parts[0] if parts else True)
        self.model.add_bool_and(parts).only_enforce_if(literal := self.model.new_bool_var(""))
        return literal

    def _any_of(self, parts: list[Literal]) -> Literal:
        """A literal that implies one of the parts, or a constant if that is known."""
        parts = [part for part in parts if part is not False]
        if any(part is True for part in parts) or len(parts) < 2:
            return any(part is True for part in parts) or (parts[0] if parts else False)
        self.model.add_bool_or(parts).only_enforce_if(literal := self.model.new_bool_var(""))
        return literal

    def _are_allocated(self, *bodies: Body) -> bool:
        """Whether the model has all these rooms. Corridors come later, so nothing is known about them yet."""
        return all(room in self.given for body in bodies for room in body)

    def has_one_of(self, body: Body, cells: Array) -> Literal:
        """A literal: the body has one of the macro-cells that are marked."""
        return self._any_of([self.given[room][cell] for room in body for cell in np.flatnonzero(cells)])

    def has_none_of(self, body: Body, cells: Array) -> Literal:
        """A literal: the body has none of the macro-cells that are marked."""
        return self._all_of([~self.given[room][cell] for room in body for cell in np.flatnonzero(cells)])

    def has_area(self, body: Body, least: float) -> Literal:
        """A literal: the body has at least this area, give or take the slack."""
        return self._at_least(Measure("area", (body,)), least, strict=False)

    def cell_areas(self, lean: int) -> Array:
        """The areas of the macro-cells, leaning high (1) or low (-1) by the slack."""
        return self.macro.area * (1 + self.slack) ** lean

    def _layout_forms(self, measure: Measure) -> InLayouts:
        """The CP-SAT forms that a measure declares; none if it is asked of a corridor."""
        known = measure.name in DECLARED and measure.bodies and self._are_allocated(*measure.bodies)
        return DECLARED[measure.name].layouts if known else InLayouts()

    def _encode_measure(self, measure: Measure, wanted: bool) -> Literal:
        """The literal of a measure that is true or false; True if CP-SAT knows nothing of it."""
        if measure.name == "exists" and not wanted and self._are_allocated(*measure.bodies):
            return self.has_none_of(measure.bodies[0], self.macro.area)
        return holds(self, measure) if wanted and (holds := self._layout_forms(measure).holds) else True

    def by_window(self, value: Any) -> Array:
        """For each macro-cell, the sum over its windows of a value times the length that it has of each."""
        grid = self.macro.grid
        values = np.array([*(value(window) for storey in self.task.envelope.storeys for window in storey.windows), 0.0])
        return self.macro.total(np.bincount(grid.sides[:, 0], values[grid.on["window"]] * grid.edge_length, len(grid)))

    def distances_to(self, target: Callable[[int], Any]) -> Array:
        """Each macro-cell's distance to its level's target."""
        grid, gaps = self.macro.grid, np.full(len(self.macro), FAR)
        for storey in self.task.envelope.storeys:
            here = grid.level == storey.level
            np.minimum.at(gaps, self.macro.of_cell[here], shapely.distance(grid.shapes[here], target(storey.level)))
        return gaps

    def _at_least(self, more: Term, less: Term, strict: bool) -> Literal:
        """A literal: one quantity may be at least, or with `strict` above, another.

        A measure's own form is used only for a positive bound: only a level can be nil or less, and still say
        something.
        """
        if isinstance(more, Measure) and isinstance(less, float) and (at_least := self._layout_forms(more).at_least):
            return at_least(self, more, less + 2 * COMPARISON * strict) if less > 0 or more.name == "level" else True
        if isinstance(less, Measure) and isinstance(more, float) and (at_most := self._layout_forms(less).at_most):
            return at_most(self, less, more - 2 * COMPARISON * strict)
        high, low = self._linear(more, 1), self._linear(less, -1)
        if high is None or low is None:
            return True
        excess = high.plus(low.times(-1))
        rooms, cells = np.nonzero(excess.values)
        bound = math.floor((-excess.constant - COMPARISON) * SCALE)
        weights = np.ceil(np.clip(excess.values[rooms, cells] * SCALE, -1e12, 1e12)).astype(np.int64)
        if bound <= weights[weights < 0].sum() or bound > weights[weights > 0].sum():
            return bool(bound <= 0)
        variables = [self.given[room][cell] for room, cell in zip(rooms.tolist(), cells.tolist(), strict=True)]
        total = cp_model.LinearExpr.weighted_sum(variables, weights.tolist())
        self.model.add(total >= bound).only_enforce_if(literal := self.model.new_bool_var(""))
        return literal

    def rooms_meet(self, first: Body, second: Body) -> Literal:
        """A literal: the two rooms have macro-cells that touch."""
        ways = []
        for cell, row in enumerate(self.macro.shared):
            self.model.add_implication(way := self.model.new_bool_var(""), self.given[first[0]][cell])
            self.model.add_bool_or([self.given[second[0]][other] for other in np.flatnonzero(row)]).only_enforce_if(way)
            ways.append(way)
        return self._any_of(ways)

    def meet_at_most(self, first: Body, second: Body, most: float) -> Literal:
        """A literal: no macro-cell of one room meets one of the other over more than this length."""
        literal = self.model.new_bool_var("")
        for a, b in np.argwhere(self.macro.shared > most + COMPARISON):
            self.model.add_bool_or([~literal, ~self.given[first[0]][a], ~self.given[second[0]][b]])
        return literal

    def _linear(self, term: Term, lean: int) -> Linear | None:
        """The term as a sum, leaning high or low by the slack on areas; None if it is no such sum."""
        values = np.zeros((len(self.task.brief.slots), len(self.macro)))
        if isinstance(term, Measure):
            if not (cells := self._layout_forms(term).cells):
                return None
            values[list(term.bodies[0])] = cells(self, term, lean)
            return Linear(values)
        if not isinstance(term, Formula):
            return Linear(values, float(term))
        name, operands = term.operator, term.operands
        if name in ("+", "-", "negate"):
            total, signs = Linear(values), {"-": (1, -1), "negate": (-1,)}.get(name, [1] * len(operands))
            for operand, sign in zip(operands, signs, strict=True):
                if (part := self._linear(operand, lean * sign)) is None:
                    return None
                total = total.plus(part.times(sign))
            return total
        for scaled, factor in (operands, operands[::-1])[: {"*": 2, "/": 1}.get(name, 0)]:
            if isinstance(factor, float) and abs(factor) > NOISE:
                part = self._linear(scaled, lean if factor > 0 else -lean)
                return part and part.times(factor if name == "*" else 1 / factor)
        return None
