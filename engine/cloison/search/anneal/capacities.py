"""The most that a room allows a measure of its doors and furniture to be, as a measure that the kernel has."""

from cloison.language.compile.terms import Formula, Measure, Term, formula, measures_in
from cloison.language.task import Task

SPARE = {"fits": 0.25, "wall_run": 0.6, "circle": 0.6, "blank_side": 0.5, "obstruction": -0.6}
_CAPACITIES = {"run": "wall_run", "clear_circle": "circle", "blank_wall": "blank_side"}
PLACED = 0.8
"""About this share of the cupboards that a room may have find their place."""


def is_fitted(term: Term) -> bool:
    """Whether it takes doors and furniture to tell a term's value."""
    return any(measure.is_fitted for measure in measures_in(term))


def capacity(task: Task, term: Term, of_doors: bool = False) -> Term | None:
    """A quantity with each fitted measure at the most that its room allows; None if one has no such bound."""
    if isinstance(term, Formula) and is_fitted(term):
        operands = [found for operand in term.operands if (found := capacity(task, operand, of_doors)) is not None]
        return formula(term.operator, *operands) if len(operands) == len(term.operands) else None
    if not isinstance(term, Measure) or not term.is_fitted:
        return term
    if term.name == "own_width" and of_doors and (host := term.fixtures[0].host) is not None:
        return formula("-", Measure("door_wall", ((term.fixtures[0].room,), (host,))), task.door_frame)
    if term.name == "facing_wall":
        return Measure("blank_side", (task.brief.space(term.fixtures[0].room),))
    if term.name == "built_in":
        return formula("+", *(_built_in(task, room) for room in term.bodies[0]))
    return Measure(_CAPACITIES[term.name], term.bodies) if term.name in _CAPACITIES else None


def _built_in(task: Task, room: int) -> Term:
    """The most built-in floor that a room could have: each piece at the largest size that fits."""
    pieces: list[Term] = []
    for item in (item for group in task.furniture_items(room) for item in group):
        sizes = [(max(s.width, PLACED * s.fills), s) for s in task.sizes(item, room) if s.built_in]
        fitting = [(Measure("fits", ((room,),), (width, s.depth + s.front)), width * s.depth) for width, s in sizes]
        pieces += [formula("max", 0.0, *(formula("if", fits, area, 0.0) for fits, area in fitting))]
    return formula("+", *pieces)


def with_spare(term: Term, more: float) -> Term:
    """The term asking for some room to spare, since what only just allows a piece seldom takes it in the end."""
    if isinstance(term, Formula):
        return Formula(term.operator, tuple(with_spare(operand, more) for operand in term.operands))
    if not isinstance(term, Measure) or term.name not in SPARE:
        return term
    if term.name == "fits":
        return Measure(term.name, term.bodies, tuple(side + more * SPARE["fits"] for side in term.options))
    return Formula("-", (term, SPARE[term.name] * (more if SPARE[term.name] > 0 else 1)))
