"""What the rules cost in many arrangements at once. A truth is a margin, so that a near miss costs less."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from cloison.base.tolerances import COMPARISON, NOISE
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import Formula, Measure, Term, measures_in
from cloison.language.vocabulary import COMPARISONS
from cloison.model.arrangement import Fixture

MUST = 1000.0
SWING_MEASURES = {"inward", "sliding", "swings_into", "past_leaf", "swing_gap"}
_SIZES = {"drawn", "own_width", "own_depth", "own_area"}
_GAPS = {"own_gap", "gap_to_room", "apart", "corner_gap", "clearance"}
_ALONE = SWING_MEASURES | _SIZES | _GAPS | {"in_corner", "off_axis", "looks_at", "backs_on"}
"""The measures that no other fixture can change."""
_SINGLES: dict[str, Any] = {
    "negate": np.negative, "not": np.negative, "abs": np.abs, "sqrt": lambda a: np.sqrt(np.maximum(a, 0)),
}  # fmt: skip
_FOLDS: dict[str, Any] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "min": np.minimum, "max": np.maximum,
    "/": lambda a, b: a / np.where(np.abs(b) > NOISE, b, NOISE),
}  # fmt: skip
Known = Callable[[Measure], Any]


@dataclass(frozen=True, eq=False)
class FixtureClause:
    """A clause that doors or furniture can change."""

    clause: Clause

    @cached_property
    def measures(self) -> set[Measure]:
        """The clause's measures that it takes doors and furniture to tell."""
        return {m for term in (self.clause.guard, self.clause.term) for m in measures_in(term) if m.is_fitted}

    @cached_property
    def fixtures(self) -> set[Fixture]:
        return {fixture for measure in self.measures for fixture in measure.fixtures}

    @cached_property
    def rooms(self) -> set[int]:
        """Those that it measures as a whole."""
        return {room for measure in self.measures for body in measure.bodies for room in body}

    @cached_property
    def alone(self) -> bool:
        """Whether nothing but the fixtures that it names can change it."""
        return all(measure.name in _ALONE for measure in self.measures)


def price(clauses: Iterable[Clause], measure: Known) -> Any:
    """The points that some clauses cost in each arrangement."""
    total: Any = 0.0
    for clause in clauses:
        if np.any(applies := value(clause.guard, measure) > 0):
            found, role = value(clause.term, measure), clause.rule.role
            if clause.rule.is_constraint:
                cost = (MUST if role == "must" else clause.weight) * (found <= 0) * (1 + 0.5 * np.minimum(-found, 1))
            else:
                cost = clause.weight * (found if role == "minimize" else -found)
            total = total + applies * cost
    return total


def value(term: Term, measure: Known) -> Any:
    """A term's value in each arrangement. A truth is a margin, which is positive where it holds."""
    if not isinstance(term, Formula):
        found = measure(term) if isinstance(term, Measure) else term
        return 2.0 * found - 1 if isinstance(found, bool) or getattr(found, "dtype", float) == np.bool_ else found
    name, values = term.operator, (value(operand, measure) for operand in term.operands)
    if name in ("and", "or"):
        sign, least = 1 if name == "and" else -1, np.inf
        for found in values:
            if np.all((least := np.minimum(least, sign * found)) <= -1):
                break
        return sign * least
    if name in _SINGLES:
        return _SINGLES[name](*values)
    if name in _FOLDS:
        return reduce(_FOLDS[name], values)
    first, second, *rest = values
    if name == "if":
        return np.where(first > 0, second, *rest)
    more = {">": first - second, "<": second - first, "=": -abs(first - second), "!": abs(first - second)}[name[0]]
    slack = COMPARISON if name in (">=", "<=", "==") else -COMPARISON
    return (more + slack) / np.maximum(np.maximum(abs(first), abs(second)), 1)


def bounds(term: Term, wanted: Callable[[Measure], bool], known: Known) -> Iterator[float]:
    """The values of some measures at which comparisons turn, as far as those are linear in them."""
    if isinstance(term, Formula):
        fitted = {measure for measure in measures_in(term) if measure.is_fitted}
        if term.operator in COMPARISONS and len(fitted) == 1 and wanted(*fitted):
            excess = Formula("-", term.operands)
            none, one = (value(excess, lambda m, at=at: at if m in fitted else known(m)) for at in (0.0, 1.0))  # type: ignore[misc]
            if abs(one - none) > NOISE:
                turn = round(float(none / (none - one)), 6)
                yield from (turn,) if term.operator in (">=", "<=", "==") else (turn - 0.01, turn + 0.01)
        for operand in term.operands:
            yield from bounds(operand, wanted, known)
