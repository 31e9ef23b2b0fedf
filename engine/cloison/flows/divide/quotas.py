"""What the two CP-SAT models of a building share: the mix as constraints, and how they are solved."""

from collections.abc import Sequence
from typing import Any

from ortools.sat.python import cp_model

from cloison.base.cpsat import new_solver
from cloison.flows.divide.bays import Bay
from cloison.model.building import MOST_FLATS
from cloison.model.site import FlatKind

Seat = tuple[int, Bay]
"""A bay on one level."""

TALL = 10
PARTS = 1000
"""Misses are counted in these parts of a flat."""
PATIENCE = 1.0
"""In CP-SAT's deterministic seconds."""


def runs_of(seats: Sequence[Seat]) -> dict[Seat, Seat]:
    """For each bay on a level, the lowest of its run. In a tall building, a run of like storeys is decided as one."""
    found = {}
    for bay in dict.fromkeys(bay for _, bay in seats):
        levels = [level for level, own in seats if own is bay]
        # From the top, runs of 1, 2, 4 and so on, which can add up to any number of storeys.
        for below, level in enumerate(reversed(levels), 1):
            first = max(len(levels) + 1 - 2 ** below.bit_length(), 0) if len(levels) > TALL else len(levels) - below
            found[level, bay] = levels[first], bay
    return found


def misses(model: Any, mix: Sequence[FlatKind], counts: Sequence[Any]) -> Any:
    """The expression for how far some counts of flats miss the mix, in `PARTS` of a flat."""
    found, total = [], sum(counts)
    for kind, count in zip(mix, counts, strict=True):
        if kind.share is not None:
            aim, play = round(PARTS * kind.share) * total, round(PARTS * kind.tolerance) * total
        elif kind.count is not None:
            aim, play = PARTS * kind.count, 0
        else:
            continue
        found.append(excess(model, PARTS * count - aim - play, aim - play - PARTS * count))
    return sum(found)


def excess(model: Any, *values: Any) -> Any:
    """A new variable that is at least 0 and at least each of the values, for a cost to press down."""
    bound = model.new_int_var(0, 100 * PARTS * MOST_FLATS, "")
    for value in values:
        model.add(bound >= value)
    return bound


def solved(model: Any, miss: Any, cost: Any) -> tuple[Any, bool]:
    """Minimises `miss` and then `cost`. Returns the solver with the answer, or None, and whether the miss is least."""
    found, proven = None, False
    for aim in (miss, cost):
        solver = new_solver(PATIENCE)
        solver.parameters.linearization_level = 2
        model.minimize(aim)
        if (status := solver.solve(model)) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            break
        found, proven = solver, proven if found else status == cp_model.OPTIMAL
        model.add(miss <= solver.value(miss))
        model.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            model.add_hint(model.get_int_var_from_proto_index(index), value)
    return found, proven
