"""What the search makes of rules on doors and furniture, before there are any: it keeps them possible.

A bed that needs so much floor asks for a rectangle, a wide door for a length of wall, and so on.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations, product
from typing import Any

from cloison.base.tolerances import COMPARISON, CONTACT
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import (
    OPPOSITE,
    Formula,
    Measure,
    Term,
    counts_doors,
    door_between,
    formula,
    is_constant,
    measures_in,
)
from cloison.language.ruleset import FurnitureSize
from cloison.language.task import KEPT_ROOM, Task
from cloison.model.arrangement import DOOR, Fixture
from cloison.search.anneal.capacities import capacity, is_fitted, with_spare
from cloison.search.kernel.records import ITS_DOOR, ITS_MIDDLE

SPARE_WEIGHT = 25.0
BEHIND_DOORS, IN_THE_OPEN = 0.95, 0.25
"""Under so much obstruction, a line of sight may be opened by the doors; and it cannot be shut."""


def clauses_for_search(task: Task, strictness: float) -> list[Clause]:
    """The task's clauses as the kernel can price them: those on furniture ask only for room for it.

    A stricter search, which follows one that has failed, also asks for more to spare.
    """
    bounds, clauses, more = _FurnitureBounds(task), [], strictness**0.33
    for clause in (*task.clauses, *task.fixture_clauses(list(bounds.fixtures))):
        key = clause.rule.id, tuple(task.brief.slots[room].id for room in clause.rooms)
        # The lattice only comes near a kept room's shape, so it is frozen there, and not priced.
        if key in task.tolerated or clause.rule is KEPT_ROOM:
            continue
        if key in task.to_mend:
            clause = replace(clause, weight=max(clause.weight, task.rules.details["pressed_wish"]))
        bounds.further_doors = task.is_worth_a_door(clause)
        term = bounds.possible(clause.term, True) if clause.rule.is_constraint else capacity(task, clause.term)
        guard = bounds.possible(clause.guard, False)
        if term is not None and guard is not False and (term is False or not is_constant(term)):
            clauses.append(replace(clause, guard=guard, term=term))
            if clause.rule.role == "must" and is_fitted(clause.term) and (ample := with_spare(term, more)) != term:
                should = replace(clause.rule, role="should")
                clauses.append(replace(clause, rule=should, guard=guard, term=ample, weight=SPARE_WEIGHT * more**2))
    clauses += _resizing_clauses(task)
    # The legs of a run, and the kinds of one piece, come to the same demand on their room.
    return list({(c.rule.id, c.rooms, c.guard, c.term): c for c in clauses}.values())


def _resizing_clauses(task: Task) -> Iterator[Clause]:
    """Clauses that make an area which a revision has just changed count for more than the others."""
    should = replace(KEPT_ROOM, id="(area)", role="minimize")
    for room, slot in enumerate(task.brief.slots):
        if slot.id in task.resized:
            area, (least, most) = Measure("area", ((room,),)), task.resized[slot.id]
            off = formula("max", 0.0, formula("-", least, area), formula("-", area, most))
            missed = formula("+", off, formula("if", formula(">", off, 0.0), 0.3, 0.0))
            yield Clause(should, (room,), True, missed, task.rules.details["pressed_wish"])


def unmeetable(task: Task) -> list[Clause]:
    """A `must` clause that no size of the catalog can meet, if there is one."""
    found = (c for c in clauses_for_search(task, 1) if c.rule.role == "must" and c.rule.on_fixtures)
    return [replace(clause, sides=()) for clause in found if clause.term is False and clause.guard is True][:1]


class _FurnitureBounds:
    """Rewrites terms on doors and furniture as the least that they need of the rooms."""

    def __init__(self, task: Task) -> None:
        self.task, self.further_doors, self.counting = task, False, False
        self.extras: dict[Fixture, list[FurnitureSize]] = {}
        """The sizes of the pieces that stand by themselves if there is room."""
        self.fixtures: dict[Fixture, list[FurnitureSize]] = dict(self._pieces())
        pairs = permutations(range(len(task.brief.slots)), 2)
        self.fixtures |= {Fixture(DOOR, *pair): [] for pair in pairs if self._may_have_leaf(*pair)}

    def _may_have_leaf(self, room: int, host: int) -> bool:
        """Whether a room may be entered from a host by a door with a leaf, which is its own."""
        task = self.task
        joined = task.host_rank(room, host) is not None and task.brief.walled(room, host)
        own = task.served(room, host) == room or not task.brief.slots[host].circulating
        return joined and own and task.door_type(room).doors[0] != "opening"

    def _pieces(self) -> Iterator[tuple[Fixture, list[FurnitureSize]]]:
        """Each piece that the rooms may get, with its sizes, or with none if it is not sure to be there."""
        task, catalog = self.task, self.task.rules.furniture
        for room in range(len(task.brief.slots)):
            essential, extras = task.furniture_items(room)
            for item in (item for item in (*essential, *extras) if task.sizes(item, room)):
                kinds = {size.kind for size in task.sizes(item, room)}
                sure = item in essential and len(kinds) == 1 and not item.run and item.elsewhere is None
                others = {size.kind for name in item.brings for size in catalog[name].sizes}
                places = (room, *(() if item.elsewhere is None else task.brief.slots[room].open_to))
                for kind, place in product(sorted(kinds | others), places):
                    sizes = task.sizes(item, room) if sure and kind in kinds else []
                    yield (fixture := Fixture(kind, place, None, (item.name, room, 0))), sizes
                    if item in extras and kind in kinds and not item.run:
                        self.extras[fixture] = [size for size in task.sizes(item, room) if size.kind == kind]

    def possible(self, term: Term, wanted: bool) -> Term:
        """The term without furniture: it goes the `wanted` way wherever the fit-out may yet make it so."""
        if isinstance(term, Measure):
            return self._measure(term, wanted)
        if not isinstance(term, Formula):
            return term
        name, operands = term.operator, term.operands
        if name in ("and", "or", "not"):
            return formula(name, *(self.possible(operand, wanted != (name == "not")) for operand in operands))
        if name in (">=", ">") and wanted and isinstance(operands[0], Formula) and counts_doors(operands[0]):
            return formula(name, self._most_doors(operands[0]), operands[1])
        if not is_fitted(term):
            return term
        if name == "if" and not is_fitted(operands[0]):
            return formula(name, operands[0], *(self.possible(operand, wanted) for operand in operands[1:]))
        if name not in OPPOSITE or (name := name if wanted else OPPOSITE[name]) == "!=":
            return wanted
        orders = {">": [operands], "<": [operands[::-1]], "=": [operands, operands[::-1]]}[name[0]]
        possible = formula("and", *(self._at_least(*order) for order in orders))
        return possible if wanted else formula("not", possible)

    def _measure(self, measure: Measure, wanted: bool) -> Term:
        """What `possible` makes of one measure that is true or false."""
        if measure.name == "door" and wanted and self.further_doors:
            return formula("or", measure, self._further_door(measure.bodies[0][0], measure.bodies[1][0]))
        if measure.name == "sees":
            return self._sight(*measure.options, wanted=wanted)
        if measure.name in ("backs_on", "looks_at") and wanted and not measure.fixtures[0].is_door:
            return self._beside(measure.name == "backs_on", *measure.options)
        if measure.name != "drawn":
            return wanted if measure.is_fitted else measure
        fixture = measure.fixtures[0]
        if fixture.host is not None:
            return self._measure(door_between(fixture.room, fixture.host), wanted and self.counting)
        optional = self.task.brief.slots[fixture.room].optional
        there = Measure("exists", ((fixture.room,),)) if optional else True
        if wanted and (least := self.extras.get(fixture)):
            return formula("and", there, _fits_smallest(self.task, fixture.room, least))
        return there if wanted or self.fixtures[fixture] else False

    def _most_doors(self, count: Formula) -> Term:
        """The most that a count of doors could come to, if each that has a wall were made."""
        self.counting = True
        parts = [formula("if", self.possible(join, True), 1.0, 0.0) for join in counts_doors(count)]
        self.counting = False
        return formula("+", *parts)

    def _sight(self, *ends: Any, wanted: bool) -> Term:
        """The term that a line of sight is open, or may be. A piece is taken to stand in its room's middle."""
        bodies = [(end.room,) if isinstance(end, Fixture) else (0,) if isinstance(end, str) else end for end in ends]
        doors = [end for end in ends if isinstance(end, Fixture) and end.is_door]
        kinds = [end if isinstance(end, str) else ITS_DOOR if end in doors else ITS_MIDDLE for end in ends]
        one_space = kinds == [ITS_MIDDLE] * 2 and len({self.task.brief.space(body[0]) for body in bodies}) == 1
        together = one_space and any(isinstance(end, Fixture) for end in ends)
        if together or {"duct", "bearing_wall"} & {*kinds}:
            return wanted
        obstruction = Measure("obstruction", tuple(bodies), tuple(kinds))
        return formula("<=", obstruction, BEHIND_DOORS if wanted else IN_THE_OPEN)

    def _beside(self, touching: bool, piece: Fixture, target: Any) -> Term:
        """The term that lets a piece back on a target, along its room, or look at one, along its space."""
        body = (piece.room,) if touching else self.task.brief.space(piece.room)
        if isinstance(target, str) and target in self.task.rules.structures:
            there = bool(self.task.envelope.structures(target))
            return there and formula(">", Measure("contact", (body,), (target,)), 3 * CONTACT)
        if touching and piece.room not in target:
            return formula("or", *(formula(">=", Measure("wall", ((piece.room,), (r,))), 1.0) for r in target))
        return True

    def _further_door(self, first: int, second: int) -> Term:
        """The term that two rooms have wall enough for one more door between them; False if none is made."""
        task, room = self.task, self.task.served(first, second)
        host = first + second - room
        # Doors that are only counted join rooms that belong together.
        odd = task.host_rank(room, host) is None and task.host_rank(host, room) is None
        needless = odd if self.counting else task.host_rank(room, host) == 0
        if needless or task.brief.slots[room].circulating or not task.brief.walled(room, host):
            return False
        return formula(">=", Measure("straight_wall", ((room,), (host,))), task.doorway(room, host))

    def _at_least(self, more: Term, less: Term) -> Term:
        """The term that one quantity may yet be at least another, where either depends on the fit-out."""
        if not is_fitted(less) and isinstance(more, Measure) and not all(f.is_door for f in more.fixtures):
            return self._large_enough(more, less)
        if not is_fitted(less) and (most := capacity(self.task, more, of_doors=True)) is not None:
            return formula(">=", most, less)
        if not is_fitted(more) and isinstance(less, Measure) and less.name in ("own_gap", "apart"):
            first, *other = ((fixture.room,) for fixture in less.fixtures)
            if less.name == "own_gap" and self.task.envelope.structures(less.options[1]):
                gap = Measure("gap", (first,), less.options[1:])
                # A piece is no further than its room, plus some slack: that needs no help from the search.
                return gap in measures_in(more) or formula(">=", more, gap)
            if other and other != [first] and not any(fixture.is_door for fixture in less.fixtures):
                return formula(">=", more, Measure("distance", tuple(sorted((first, *other)))))
        return True

    def _large_enough(self, measure: Measure, least: Term) -> Term:
        """The term that a room holds a piece whose size, or clear floor, is at least so much."""
        fixture = measure.fixtures[0]
        if measure.name == "facing_wall":
            return formula(">=", capacity(self.task, measure) or 0.0, least)
        if not isinstance(least, float) or fixture.assembly is None:
            return True
        if not (sizes := self.fixtures.get(fixture)):
            item = self.task.rules.furniture[fixture.assembly[0]]
            shortest = [replace(size, front=least) for size in self.task.sizes(item, fixture.room)[-1:]]
            return _fits_smallest(self.task, fixture.room, shortest) if item.run and measure.name == "front" else True
        almost = least - COMPARISON
        allowed = {
            "own_width": [replace(s, width=max(s.width, least)) for s in sizes if max(s.width, s.fills) >= almost],
            "own_area": [size for size in sizes if max(size.width, size.fills) * size.depth >= almost],
            "own_depth": [size for size in sizes if size.depth >= almost],
            "front": [replace(size, front=max(size.front, least)) for size in sizes],
            "sides": [replace(size, sides=least, one_side=False) for size in sizes],
        }.get(measure.name)
        return allowed is None or _fits_smallest(self.task, fixture.room, allowed)


def _fits_smallest(task: Task, room: int, sizes: list[FurnitureSize]) -> Term:
    """The term that a room's space holds the least rectangle that these sizes and their clear floor need."""
    rectangles = [(size.width + size.sides * (2 - size.one_side), size.depth + size.front) for size in sizes]
    least = tuple(map(min, zip(*rectangles, strict=True)))
    return bool(rectangles) and Measure("fits", (task.brief.space(room),), least)
