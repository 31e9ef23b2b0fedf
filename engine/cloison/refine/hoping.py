"""What the search makes of rules on doors and furniture, before there are any: it keeps them possible.

A bed that needs so much floor asks for a rectangle, a wide door for a length of wall, and so on.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations, product

from cloison.language.grounding import Task
from cloison.language.ruleset import Size
from cloison.language.terms import OPPOSITE, Formula, Measure, Term, formula, is_constant, measures_in
from cloison.language.unrolling import Clause
from cloison.model.arrangement import DOOR, Fixture
from cloison.model.tolerances import COMPARISON

SPARE, SPARE_WEIGHT = {"fits": 0.25, "wall_run": 0.6, "circle": 0.6}, 25.0
_CAPACITIES = {"run": "wall_run", "clear_circle": "circle"}


def hoped_clauses(task: Task, strictness: float) -> list[Clause]:
    """A stricter search, which follows one that has failed, also asks for more to spare."""
    hope, clauses, more = _Hope(task), [], strictness**0.33
    for clause in (*task.clauses, *task.fixture_clauses(list(hope.fixtures))):
        hope.further_doors = clause.worth_a_door
        term = hope.truth(clause.term, True) if clause.rule.is_constraint else _capacity(clause.term)
        guard = hope.truth(clause.guard, False)
        if term is not None and guard is not False and (term is False or not is_constant(term)):
            clauses.append(replace(clause, guard=guard, term=term))
            if clause.rule.role == "must" and _fitted(clause.term) and (ample := _with_spare(term, more)) != term:
                wish = replace(clause.rule, role="should")
                clauses.append(replace(clause, rule=wish, guard=guard, term=ample, weight=SPARE_WEIGHT * more**2))
    # The legs of a run, and the kinds of one piece, come to the same demand on their room.
    return list({(c.rule.id, c.rooms, c.guard, c.term): c for c in clauses}.values())


def hopeless(task: Task) -> list[Clause]:
    """A `must` clause that no size of the catalog can meet, if there is one."""
    found = (c for c in hoped_clauses(task, 1) if c.rule.role == "must" and c.rule.on_fixtures)
    return [replace(clause, sides=()) for clause in found if clause.term is False and clause.guard is True][:1]


def _with_spare(term: Term, more: float) -> Term:
    """What only just allows a thing seldom takes it once the doors and the other pieces are in."""
    if isinstance(term, Formula):
        return replace(term, operands=tuple(_with_spare(operand, more) for operand in term.operands))
    if isinstance(term, Measure) and term.name == "fits":
        return replace(term, options=tuple(side + more * SPARE["fits"] for side in term.options))
    return Formula("-", (term, more * SPARE[term.name])) if isinstance(term, Measure) and term.name in SPARE else term


def _fitted(term: Term) -> bool:
    return any(measure.is_fitted for measure in measures_in(term))


def _capacity(term: Term, frame: float | None = None) -> Term | None:
    """A quantity with each fitted measure at the most that its room allows; None if one has no such bound.

    A door's width has one if `frame` is given: its wall less that.
    """
    if isinstance(term, Formula) and _fitted(term):
        operands = [found for operand in term.operands if (found := _capacity(operand, frame)) is not None]
        return formula(term.operator, *operands) if len(operands) == len(term.operands) else None
    if isinstance(term, Measure) and term.name == "own_width" and frame is not None:
        room, host = term.fixtures[0].room, term.fixtures[0].host
        return None if host is None else formula("-", Measure("door_wall", ((room,), (host,))), frame)
    if isinstance(term, Measure) and term.is_fitted:
        return Measure(_CAPACITIES[term.name], term.bodies) if term.name in _CAPACITIES else None
    return term


class _Hope:
    def __init__(self, task: Task) -> None:
        self.task, self.further_doors = task, False
        self.fixtures: dict[Fixture, list[Size]] = dict(self._pieces())
        self.fixtures |= {
            Fixture(DOOR, *pair): [] for pair in permutations(range(len(task.brief.slots)), 2) if self._leaf(*pair)
        }

    def _leaf(self, room: int, host: int) -> bool:
        task = self.task
        joined = task.host_rank(room, host) is not None and task.brief.walled(room, host)
        own = task.served(room, host) == room or not task.brief.slots[host].circulating
        return joined and own and task.door_type(room).doors[0] != "opening"

    def _pieces(self) -> Iterator[tuple[Fixture, list[Size]]]:
        """Each with its sizes, or with none if it is not sure to be there in that kind."""
        task, catalog = self.task, self.task.rules.furniture
        for room in range(len(task.brief.slots)):
            essential, extras = task.wishes(room)
            for item in (item for item in (*essential, *extras) if task.sizes(item, room)):
                kinds = {size.kind for size in task.sizes(item, room)}
                sure = item in essential and len(kinds) == 1 and not item.run and item.elsewhere is None
                held = [*item.beside, *item.before, *item.faces]
                held += [*item.run.holds, item.run.filler or item.name] if item.run else []
                others = {size.kind for name in held for size in catalog[name].sizes}
                places = (room, *(() if item.elsewhere is None else task.brief.slots[room].open_to))
                for kind, place in product(sorted(kinds | others), places):
                    sizes = task.sizes(item, room) if sure and kind in kinds else []
                    yield Fixture(kind, place, None, (item.name, room, 0)), sizes

    def truth(self, term: Term, wanted: bool) -> Term:
        """It goes the wanted way wherever the fit-out may yet make it so."""
        if isinstance(term, Measure):
            return self._measure(term, wanted)
        if not isinstance(term, Formula):
            return term
        name, operands = term.operator, term.operands
        if name in ("and", "or", "not"):
            return formula(name, *(self.truth(operand, wanted != (name == "not")) for operand in operands))
        if not _fitted(term):
            return term
        if name == "if" and not _fitted(operands[0]):
            return formula(name, operands[0], *(self.truth(operand, wanted) for operand in operands[1:]))
        if name not in OPPOSITE or (name := name if wanted else OPPOSITE[name]) == "!=":
            return wanted
        orders = {">": [operands], "<": [operands[::-1]], "=": [operands, operands[::-1]]}[name[0]]
        possible = formula("and", *(self._at_least(*order) for order in orders))
        return possible if wanted else formula("not", possible)

    def _measure(self, measure: Measure, wanted: bool) -> Term:
        if measure.name == "door" and wanted and self.further_doors:
            return formula("or", measure, self._further_door(measure.bodies[0][0], measure.bodies[1][0]))
        if measure.name != "drawn":
            return wanted if measure.is_fitted else measure
        fixture = measure.fixtures[0]
        if fixture.host is not None:
            return Measure("door", tuple(sorted(((fixture.room,), (fixture.host,)))))
        optional = self.task.brief.slots[fixture.room].optional
        there = Measure("exists", ((fixture.room,),)) if optional else True
        return there if wanted or self.fixtures[fixture] else False

    def _further_door(self, first: int, second: int) -> Term:
        task, room = self.task, self.task.served(first, second)
        host = first + second - room
        if task.host_rank(room, host) == 0 or task.brief.slots[room].circulating or not task.brief.walled(room, host):
            return False
        return formula(">=", Measure("straight_wall", ((room,), (host,))), task.doorway(room, host))

    def _at_least(self, more: Term, less: Term) -> Term:
        if not _fitted(less) and isinstance(more, Measure) and not all(f.is_door for f in more.fixtures):
            return self._large_enough(more, less)
        if not _fitted(less) and (most := _capacity(more, self.task.door_frame)) is not None:
            return formula(">=", most, less)
        if not _fitted(more) and isinstance(less, Measure) and less.name in ("own_gap", "apart"):
            first, *other = ((fixture.room,) for fixture in less.fixtures)
            if less.name == "own_gap" and self.task.envelope.structures(less.options[1]):
                gap = Measure("gap", (first,), less.options[1:])
                # A piece is no further than its room, plus some slack: that needs no help from the search.
                return gap in measures_in(more) or formula(">=", more, gap)
            if other and other != [first] and not any(fixture.is_door for fixture in less.fixtures):
                return formula(">=", more, Measure("distance", tuple(sorted((first, *other)))))
        return True

    def _large_enough(self, measure: Measure, least: Term) -> Term:
        fixture = measure.fixtures[0]
        if not isinstance(least, float) or not (sizes := self.fixtures.get(fixture)):
            return True
        almost = least - COMPARISON
        allowed = {
            "own_width": [replace(s, width=max(s.width, least)) for s in sizes if max(s.width, s.fills) >= almost],
            "own_depth": [size for size in sizes if size.depth >= almost],
            "front": [replace(size, front=max(size.front, least)) for size in sizes],
            "sides": [replace(size, sides=least, one_side=False) for size in sizes],
        }.get(measure.name)
        if allowed is None:
            return True
        rectangles = [(size.width + size.sides * (2 - size.one_side), size.depth + size.front) for size in allowed]
        space = self.task.brief.space(fixture.room)
        return bool(rectangles) and Measure("fits", (space,), tuple(map(min, zip(*rectangles, strict=True))))
