"""Proves that `must` rules clash, over floor, windows, widths and levels, with no geometry.

The model is looser than any real plan, so what it cannot satisfy, no plan can.
"""

import math
from collections import Counter, defaultdict
from functools import cache
from itertools import islice
from typing import Any

from ortools.sat.python import cp_model

from cloison.assess.proofs.supplies import diagonal, widest_circle
from cloison.base.cpsat import new_solver
from cloison.base.tolerances import COMPARISON, CONTACT, FAR, NOISE, TOUCH, WINDOW_SHARE
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import OPPOSITE, Body, Formula, Measure, Term, is_constant, measures_in
from cloison.language.task import Task

SCALE = 1000
LARGE = 10**9
PATIENCE = 1.0
LARGEST_RULE = 5000
"""In measures."""


def smallest_clash(task: Task, seconds: float = math.inf) -> list[Clause]:
    """`must` clauses that cannot all hold, none of which can be left out. Empty if none is found in time."""
    clauses = [clause for clause in task.clauses if clause.rule.role == "must" and clause.term is not True]
    if plain := [clause for clause in clauses if clause.term is False and clause.guard is True]:
        return plain[:1]
    # Leaving a rule out only loosens the model, and a vast one would take long to write and prove nothing in time.
    sizes = Counter(clause.rule.id for clause in clauses for _ in measures_in(clause.term))
    clauses = [clause for clause in clauses if sizes[clause.rule.id] <= LARGEST_RULE]
    loose = _LooseModel(task)
    switches = [loose.holds(Formula("or", (Formula("not", (c.guard,)), c.term)), True) for c in clauses]

    def is_infeasible(chosen: list[int], seconds: float = math.inf) -> bool:
        model, solver = loose.model.clone(), new_solver(PATIENCE)
        model.add_bool_and([switches[index] for index in chosen])
        solver.parameters.max_time_in_seconds = seconds
        return solver.solve(model) == cp_model.INFEASIBLE

    needed = list(range(len(clauses)))
    if not is_infeasible(needed, seconds):
        return []
    by_rule = defaultdict(list)
    for index in needed:
        by_rule[clauses[index].rule.id].append(index)
    for group in (*by_rule.values(), *([index] for index in reversed(needed))):
        rest = [index for index in needed if index not in group]
        needed = rest if len(rest) < len(needed) and is_infeasible(rest) else needed
    return [clauses[index] for index in needed]


class _LooseModel:
    """A CP-SAT model that every real plan satisfies. Quantities are whole thousandths of their unit."""

    def __init__(self, task: Task) -> None:
        self.task, self.model = task, cp_model.CpModel()
        self.rooms = range(len(task.brief.slots))
        self.value, self.truth = cache(self._value), cache(self._truth)
        floor = round(task.envelope.area * SCALE)
        self.widest = math.ceil(max(map(widest_circle, task.envelope.storeys)) * SCALE)
        self.longest = math.ceil(diagonal(task.envelope.storeys) * SCALE)
        self.area = [self.model.new_int_var(0, floor + 1, "") for _ in self.rooms]
        self.model.add_linear_constraint(sum(self.area), floor - len(self.area), floor + len(self.area))
        self.windows = [window for storey in task.envelope.storeys for window in storey.windows]
        self.lengths = [math.ceil(window.line.length * SCALE) for window in self.windows]
        self.held = [[self.model.new_int_var(0, length, "") for _ in self.rooms] for length in self.lengths]
        for length, shares in zip(self.lengths, self.held, strict=True):
            self.model.add(sum(shares) == length)
        self.pins = defaultdict[Any, list[tuple[Any, Body]]](list)
        self.on = self._levels() if len(task.envelope.storeys) > 1 else []

    def _levels(self) -> list[dict[int, Any]]:
        """For each room, whether it is on each level. It shares out that level's floor and windows alone."""
        model, storeys = self.model, self.task.envelope.storeys
        on = [{storey.level: model.new_bool_var("") for storey in storeys} for _ in self.rooms]
        for levels in on:
            model.add_exactly_one(levels.values())
        held = iter(self.held)
        for storey in storeys:
            floor = round(storey.floor.area * SCALE)
            parts = [model.new_int_var(0, floor + 1, "") for _ in self.rooms]
            model.add_linear_constraint(sum(parts), floor - len(parts), floor + len(parts))
            own = list(islice(held, len(storey.windows)))
            for room in self.rooms:
                model.add(parts[room] == self.area[room]).only_enforce_if(on[room][storey.level])
                model.add(parts[room] + sum(s[room] for s in own) == 0).only_enforce_if(~on[room][storey.level])
        return on

    def _are_on_one_level(self, bodies: tuple[Body, ...]) -> Any:
        together = self.model.new_bool_var("")
        if self.on:
            first, second = (self.value(Measure("level", (body,))) for body in bodies)
            self.model.add(first == second).only_enforce_if(together)
            self.model.add(first != second).only_enforce_if(~together)
        else:
            self.model.add_bool_or([together])
        return together

    def holds(self, term: Term, wanted: bool) -> Any:
        """A literal that is true only if the term can be as wanted."""
        if isinstance(term, Measure):
            return self.truth(term) if wanted else ~self.truth(term)
        literal = self.model.new_bool_var("")
        if not isinstance(term, Formula):
            self.model.add_bool_or([~literal, bool(term) == wanted])
        elif term.operator == "not":
            return self.holds(term.operands[0], not wanted)
        elif term.operator in ("and", "or"):
            add = self.model.add_bool_and if (term.operator == "and") == wanted else self.model.add_bool_or
            add([self.holds(operand, wanted) for operand in term.operands]).only_enforce_if(literal)
        elif term.operator in OPPOSITE:
            self._add_comparison(term, term.operator if wanted else OPPOSITE[term.operator], literal)
            # Rounding blurs `>` and `<=`, so a comparison is also one fact, true or false.
            self.model.add_implication(literal, self.truth(term) if wanted else ~self.truth(term))
        return literal

    def _add_comparison(self, term: Formula, operator: str, literal: Any) -> None:
        weights: dict[Term, float] = defaultdict(float)
        for side, sign in zip(term.operands, (1.0, -1.0), strict=True):
            _add_linear(side, sign, weights)
        constant = weights.pop(1.0, 0.0)
        if max(map(abs, [constant / 100, *weights.values()])) > 1e4 or any(0 < abs(w) < 1e-3 for w in weights.values()):
            return
        total = sum(round(weight * 1e5) * self.value(part) for part, weight in weights.items())
        total += round(constant * 1e5 * SCALE)
        play = math.ceil(1e5 * (COMPARISON * SCALE + sum(3 * abs(weight) + 1 for weight in weights.values())))
        if operator in (">=", ">", "=="):
            self.model.add(total >= -play).only_enforce_if(literal)
        if operator in ("<=", "<", "=="):
            self.model.add(total <= play).only_enforce_if(literal)

    def _truth(self, term: Term) -> Any:
        """A new literal for a term, with what its being true implies of areas, windows and levels."""
        literal = self.model.new_bool_var("")
        if not isinstance(term, Measure):
            return literal
        if term.name == "fits":
            area = sum(self.area[room] for room in term.bodies[0])
            self.model.add(area >= min(LARGE, math.floor(math.prod(term.options) * SCALE) - 5)).only_enforce_if(literal)
            self.model.add_bool_or([~literal, min(term.options) * SCALE <= self.widest])
        elif term.name == "faces":
            owned = zip(self._windows_owned(term), self.windows, strict=True)
            facing = [has for has, window in owned if self.task.looks_towards(window, term.options[0])]
            self.model.add_bool_or(facing).only_enforce_if(literal)
        elif term.name == "door":
            wall = self.value(Measure("wall", term.bodies))
            self.model.add(wall > round(2 * CONTACT * SCALE)).only_enforce_if(literal)
        elif term.name == "holds_point":
            pins = self.pins[term.options]
            for other, body in pins:
                self.model.add_bool_or([~literal, ~other, ~self._are_on_one_level((body, term.bodies[0]))])
            pins.append((literal, term.bodies[0]))
        return literal

    def _shares(self, measure: Measure) -> list[Any]:
        """The length that a measure's rooms hold of each window."""
        return [sum(shares[room] for room in measure.bodies[0]) for shares in self.held]

    def _windows_owned(self, measure: Measure) -> list[Any]:
        """One model boolean for each window, which may be true only if the measured rooms have enough of it."""
        owned = [self.model.new_bool_var("") for _ in self.windows]
        for has, share, length in zip(owned, self._shares(measure), self.lengths, strict=True):
            self.model.add(share >= math.floor(min(WINDOW_SHARE * SCALE, 0.95 * length)) - 2).only_enforce_if(has)
        return owned

    def _apart_unless_zero(self, gap: Any, contact: Measure) -> None:
        """Lets rooms have some `contact` only if their `gap` is about nil."""
        touching = self.model.new_bool_var("")
        self.model.add(gap <= round(2 * TOUCH * SCALE)).only_enforce_if(touching)
        self.model.add(self.value(contact) == 0).only_enforce_if(~touching)

    def _value(self, term: Term) -> Any:
        """A new expression for a term's value, bounded as far as the envelope tells."""
        model = self.model
        if not isinstance(term, Measure) or not term.bodies:
            return model.new_int_var(-LARGE, LARGE, "")
        name, body = term.name, term.bodies[0]
        area, at_window = sum(self.area[room] for room in body), term.options[:1] == ("window",)
        if name == "area":
            return area
        if name == "contact" and at_window:
            return sum(self._shares(term))
        if name == "windows":
            return SCALE * sum(self._windows_owned(term))
        if name == "level":
            return sum(SCALE * level * on for level, on in self.on[body[0]].items())
        value = model.new_int_var(0, LARGE, "")
        for bound in (self._bound_by_place, self._bound_by_size, self._bound_by_windows):
            bound(term, value)
        return value

    def _bound_by_place(self, term: Measure, value: Any) -> None:
        """Adds to the model the limits on a shared wall, a distance or a gap, from levels and the flat's length."""
        model, name, longest = self.model, term.name, self.longest
        if name in ("wall", "straight_wall"):
            model.add(value == 0).only_enforce_if(~self._are_on_one_level(term.bodies))
            if name == "straight_wall":
                model.add(value <= longest)
                model.add(value <= self.value(Measure("wall", term.bodies)))
        elif name in ("distance", "walk") and len(term.bodies) == 2:
            together = self._are_on_one_level(term.bodies)
            model.add(value >= round(FAR * SCALE)).only_enforce_if(~together)
            if name == "distance":
                model.add(value <= longest).only_enforce_if(together)
                self._apart_unless_zero(value, Measure("wall", term.bodies))
        elif name == "gap" and not self.on:
            model.add(value <= longest + SCALE)
            self._apart_unless_zero(value, Measure("contact", term.bodies, term.options))

    def _bound_by_size(self, term: Measure, value: Any) -> None:
        """Adds to the model the limits on a measure of size, from the rooms' area and the flat's extent."""
        model, name, area = self.model, term.name, sum(self.area[room] for room in term.bodies[0])
        if name in ("box_length", "box_depth"):
            model.add(value <= self.longest)
        elif name == "net_area":
            model.add(value <= area)
        elif name == "net_width":
            model.add(value <= self.value(Measure("width", term.bodies)))
        elif name == "width":
            model.add(value <= self.widest)
            for side in range(500, self.widest, 250):  # The tangents of area >= width².
                model.add(SCALE * (area + 20) >= 2 * side * value - side * side)

    def _bound_by_windows(self, term: Measure, value: Any) -> None:
        """Adds to the model the limits on a measure that depends on the rooms' shares of the windows."""
        model, name, at_window = self.model, term.name, term.options[:1] == ("window",)
        if name == "outdoor_area":
            owned = zip(self.windows, self._windows_owned(term), strict=True)
            model.add_max_equality(value, [0, *(math.ceil(window.outdoor_area * SCALE) * has for window, has in owned)])
        elif name == "glazing":
            heights = [math.ceil(self.task.rules.window_height(window) * SCALE) for window in self.windows]
            model.add(SCALE * value <= sum(h * share for h, share in zip(heights, self._shares(term), strict=True)))
        elif name == "cut_off" and at_window:
            parts = []
            for share, length, window in zip(self._shares(term), self.lengths, self.windows, strict=True):
                if window.line.length <= term.options[1]:
                    parts.append(model.new_int_var(0, length, ""))
                    model.add_min_equality(parts[-1], [share, length - share])
            model.add(value >= sum(parts) - len(parts))
        elif name in ("daylight", "wide_share", "main_share"):
            model.add(value <= SCALE)


def _add_linear(term: Term, factor: float, weights: dict[Term, float]) -> None:
    """Adds a term to a weighted sum, whose constant is kept under 1. What is not linear counts as an unknown."""
    if is_constant(term):
        weights[1.0] += factor * term  # type: ignore[operator]
        return
    operator, operands = (term.operator, term.operands) if isinstance(term, Formula) else ("", ())
    known: list[Any] = [operand for operand in operands if not any(measures_in(operand))]
    if operator in ("+", "-"):
        for index, operand in enumerate(operands):
            _add_linear(operand, -factor if operator == "-" and index else factor, weights)
    elif operator == "*" and known:
        _add_linear(operands[is_constant(operands[0])], factor * known[0], weights)
    elif operator == "/" and is_constant(operands[1]) and abs(known[0]) > NOISE:
        _add_linear(operands[0], factor / known[0], weights)
    else:
        weights[term] += factor
