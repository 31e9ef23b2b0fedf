"""Encodes rules for CP-SAT. An encoding may let more through than its rule does, never less: walls still move."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from ortools.sat.python import cp_model

from cloison.language.grounding import Task
from cloison.language.terms import OPPOSITE, Body, Formula, Measure, Term, formula
from cloison.language.unrolling import Clause
from cloison.mesh.macrocells import MacroCells
from cloison.model.geometry import Array
from cloison.model.tolerances import COMPARISON, CONTACT, FAR

SCALE = 1000
Literal = Any
"""A CP-SAT literal, True or False."""


@dataclass(frozen=True)
class Linear:
    """A constant plus a value for each room and macro-cell that is given to it."""

    values: Array
    constant: float = 0.0

    def times(self, factor: float) -> Linear:
        return Linear(self.values * factor, self.constant * factor)

    def plus(self, other: Linear) -> Linear:
        return Linear(self.values + other.values, self.constant + other.constant)


class Encoder:
    def __init__(
        self, task: Task, macro: MacroCells, model: cp_model.CpModel, given: dict[int, list[Any]], slack: float
    ) -> None:
        self.task, self.macro, self.model, self.given, self.slack = task, macro, model, given, slack
        self._made: dict[tuple[Term, bool], Literal] = {}

    def clause(self, clause: Clause) -> Literal:
        """A literal that can be true in every layout that may meet the clause."""
        return self.may(formula("or", formula("not", clause.guard), clause.term), True)

    def may(self, term: Term, wanted: bool) -> Literal:
        if (term, wanted) not in self._made:
            self._made[term, wanted] = self._encode(term, wanted)
        return self._made[term, wanted]

    def _encode(self, term: Term, wanted: bool) -> Literal:
        if isinstance(term, Measure):
            return self._truth(term, wanted)
        if not isinstance(term, Formula):
            return term == wanted
        name, operands = term.operator, term.operands
        if name == "not":
            return self.may(operands[0], not wanted)
        if name in ("and", "or"):
            parts = [self.may(operand, wanted) for operand in operands]
            return self._all(parts) if (name == "and") == wanted else self._any(parts)
        if name == "if":
            ways = zip((True, False), operands[1:], strict=True)
            return self._any([self._all([self.may(operands[0], way), self.may(then, wanted)]) for way, then in ways])
        name = name if wanted else OPPOSITE[name]
        if name in ("==", "!="):
            sides = [self._at_least(a, b, strict=name == "!=") for a, b in (operands, operands[::-1])]
            return self._all(sides) if name == "==" else self._any(sides)
        more, less = operands if name[0] == ">" else operands[::-1]
        return self._at_least(more, less, strict="=" not in name)

    def _all(self, parts: list[Literal]) -> Literal:
        parts = [part for part in parts if part is not True]
        if any(part is False for part in parts) or len(parts) < 2:
            return not any(part is False for part in parts) and (parts[0] if parts else True)
        self.model.add_bool_and(parts).only_enforce_if(literal := self.model.new_bool_var(""))
        return literal

    def _any(self, parts: list[Literal]) -> Literal:
        parts = [part for part in parts if part is not False]
        if any(part is True for part in parts) or len(parts) < 2:
            return any(part is True for part in parts) or (parts[0] if parts else False)
        self.model.add_bool_or(parts).only_enforce_if(literal := self.model.new_bool_var(""))
        return literal

    def _placed(self, *bodies: Body) -> bool:
        """Corridors come later, so nothing is known about them yet."""
        return all(room in self.given for body in bodies for room in body)

    def _has(self, body: Body, cells: Array, wanted: bool = True) -> Literal:
        """The body has one of the cells, or none of them."""
        literals = [self.given[room][cell] for room in body for cell in np.flatnonzero(cells)]
        return self._any(literals) if wanted else self._all([~literal for literal in literals])

    def _truth(self, measure: Measure, wanted: bool) -> Literal:
        if not self._placed(*measure.bodies) or not measure.bodies:
            return True
        body = measure.bodies[0]
        if measure.name == "exists":
            return self._has(body, np.ones(len(self.macro)), wanted)
        if measure.name == "holds_point" and wanted:
            return self._has(
                body, self._gaps([shapely.Point(measure.options)] * len(self.task.envelope.storeys)) <= CONTACT
            )
        if measure.name == "faces" and wanted:
            return self._has(body, self._by_window(lambda window: self.task.looks_towards(window, measure.options[0])))
        if measure.name == "fits" and wanted:
            return self._at_least(Measure("area", (body,)), measure.options[0] * measure.options[1], strict=False)
        return True

    def _by_window(self, value: Any) -> Array:
        """For each macro-cell, the sum over its windows of a value times the length that it has of each."""
        grid = self.macro.grid
        values = np.array([*(value(window) for storey in self.task.envelope.storeys for window in storey.windows), 0.0])
        return self.macro.total(np.bincount(grid.sides[:, 0], values[grid.on["window"]] * grid.edge_length, len(grid)))

    def _gaps(self, targets: list[Any]) -> Array:
        """Each macro-cell's distance to its storey's target."""
        grid, gaps = self.macro.grid, np.full(len(self.macro), FAR)
        for storey, target in zip(self.task.envelope.storeys, targets, strict=True):
            here = grid.level == storey.level
            np.minimum.at(gaps, self.macro.of_cell[here], shapely.distance(grid.shapes[here], target))
        return gaps

    def _at_least(self, more: Term, less: Term, strict: bool) -> Literal:
        if isinstance(more, Measure) and isinstance(less, float) and self._placed(*more.bodies):
            if less > 0 and more.name in ("wall", "straight_wall"):
                return self._meet(*more.bodies)
            if less > 0 and more.name in ("width", "net_width"):
                return self._at_least(Measure("area", more.bodies), less**2, strict)
            if less > 0 and more.name == "windows":
                return self._has(more.bodies[0], self.macro.contact("window"))
            if less > 0 and more.name == "outdoor_area":
                return self._has(
                    more.bodies[0], self._by_window(lambda window: window.outdoor_area >= less - COMPARISON)
                )
        if isinstance(less, Measure) and isinstance(more, float) and self._placed(*less.bodies):
            if less.name == "wall":
                return self._apart(less.bodies[0], less.bodies[1], more)
            if less.name == "gap":
                envelope = self.task.envelope
                shapes = [envelope.nearest_candidates(less.options[0], storey.level) for storey in envelope.storeys]
                return self._has(
                    less.bodies[0], self._gaps(list(map(shapely.geometrycollections, shapes))) <= more + COMPARISON
                )
        for term, other, sign in ((more, less, 1), (less, more, -1)):
            if (
                isinstance(term, Measure)
                and term.name == "level"
                and isinstance(other, float)
                and self._placed(*term.bodies)
            ):
                spare = sign * (self.macro.level - other)
                return self._has(term.bodies[0], spare < (COMPARISON if strict else -COMPARISON), False)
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

    def _meet(self, first: Body, second: Body) -> Literal:
        ways = []
        for cell, row in enumerate(self.macro.shared):
            self.model.add_implication(way := self.model.new_bool_var(""), self.given[first[0]][cell])
            self.model.add_bool_or([self.given[second[0]][other] for other in np.flatnonzero(row)]).only_enforce_if(way)
            ways.append(way)
        return self._any(ways)

    def _apart(self, first: Body, second: Body, most: float) -> Literal:
        literal = self.model.new_bool_var("")
        for a, b in np.argwhere(self.macro.shared > most + COMPARISON):
            self.model.add_bool_or([~literal, ~self.given[first[0]][a], ~self.given[second[0]][b]])
        return literal

    def _linear(self, term: Term, lean: int) -> Linear | None:
        """The term as a sum, leaning high or low by the slack on areas; None if it is no such sum."""
        values = np.zeros((len(self.task.brief.slots), len(self.macro)))
        if isinstance(term, Measure):
            if not self._placed(*term.bodies) or term.name not in ("area", "net_area", "glazing", "contact"):
                return None
            if term.name == "net_area" and lean < 0:
                return Linear(values)
            if term.name == "contact":
                values[list(term.bodies[0])] = self.macro.contact(term.options[0])
            elif term.name == "glazing":
                values[list(term.bodies[0])] = self._by_window(self.task.rules.window_height)
            else:
                values[list(term.bodies[0])] = self.macro.area * (1 + self.slack) ** lean
            return Linear(values)
        if not isinstance(term, Formula):
            return Linear(values, float(term))
        name, operands = term.operator, term.operands
        if name in ("+", "-", "negate"):
            total = Linear(values)
            for operand, sign in zip(
                operands, {"-": (1, -1), "negate": (-1,)}.get(name, [1] * len(operands)), strict=True
            ):
                if (part := self._linear(operand, lean * sign)) is None:
                    return None
                total = total.plus(part.times(sign))
            return total
        for scaled, factor in (operands, operands[::-1])[: {"*": 2, "/": 1}.get(name, 0)]:
            if isinstance(factor, float) and abs(factor) > 1e-9:
                part = self._linear(scaled, lean if factor > 0 else -lean)
                return part and part.times(factor if name == "*" else 1 / factor)
        return None
