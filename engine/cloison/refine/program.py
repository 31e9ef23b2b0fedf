"""Compiles a task's clauses into the flat program that the kernel runs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from cloison.language.grounding import Task
from cloison.language.terms import Body, Formula, Measure, Term
from cloison.language.unrolling import Clause, too_large
from cloison.model.result import UNIT_KINDS
from cloison.model.tolerances import FAR
from cloison.refine.board import Board, Mark
from cloison.refine.hoping import hoped_clauses
from cloison.refine.kernel import machine, records
from cloison.refine.kernel import measures as kinds

MUST_WEIGHT = 50.0

_FOLDS = {"+": machine.ADD, "-": machine.SUBTRACT, "*": machine.MULTIPLY, "/": machine.DIVIDE, "min": machine.MINIMUM,
          "max": machine.MAXIMUM, "and": machine.BOTH, "or": machine.MAXIMUM}  # fmt: skip
_SINGLES = {"negate": machine.NEGATE, "abs": machine.ABSOLUTE, "sqrt": machine.ROOT}
_PLAIN: dict[str, tuple[int, ...]] = {
    "exists": (kinds.EXISTS,), "area": (kinds.SUM, records.AREA), "slanted_wall": (kinds.SUM, records.SLANTED_EDGE),
    "net_area": (kinds.NET_AREA,), "perimeter": (kinds.PERIMETER,), "corners": (kinds.CORNERS, records.ALL_CORNERS),
    "sharp_corners": (kinds.CORNERS, records.POINTED), "walk": (kinds.WALK,), "same_hall": (kinds.SAME_HALL,),
    "straight_wall": (kinds.STRAIGHT,), "circle": (kinds.NET_WIDTH,),
    "inner_corners": (kinds.CORNERS, records.INWARD), "level": (kinds.LEVEL,), "wall": (kinds.WALL,),
    "wall_lines": (kinds.WALL_LINES,), "width": (kinds.WIDTH,), "net_width": (kinds.NET_WIDTH,),
    "box_length": (kinds.EXTENT, 0), "box_depth": (kinds.EXTENT, 1), "fits": (kinds.FITS,),
    "wide_share": (kinds.WIDE_SHARE,), "main_share": (kinds.MAIN_SHARE,), "distance": (kinds.DISTANCE,),
    "daylight": (kinds.DAYLIGHT,), "window_gap": (kinds.WINDOW_GAP,), "reachable": (kinds.REACHABLE,),
    "en_suite": (kinds.EN_SUITE,), "door": (kinds.DOOR,), "door_wall": (kinds.DOOR_WALL,), "behind": (kinds.BEHIND,),
}  # fmt: skip
_SOLID_EDGES = {"duct": records.DUCT_EDGE, "bearing_wall": records.BEARING_EDGE}

Reading = tuple[int, tuple[Body, ...], tuple[float, ...]]
"""What the kernel measures: a kind, its bodies and its options."""


@dataclass(frozen=True, eq=False)
class Program:
    record: Any
    clauses: tuple[Clause, ...]
    columns: tuple[str, ...]
    """The objectives of the fitness matrix: the rule set's own, then the `should` and the `must` rules."""


def compile_program(task: Task, board: Board, strictness: float) -> Program:
    """`strictness` multiplies what a broken `must` rule costs."""
    return _Assembler(task, board, strictness).assemble(hoped_clauses(task, strictness))


def _tier(reading: Reading) -> int:
    return (reading[0] >= kinds.WIDTH) + (reading[0] >= kinds.REACHABLE)


def _mask(reading: Reading) -> int:
    """The rooms whose change can change a reading."""
    if not reading[1] or _tier(reading) == records.WALKED:
        return -1
    return sum(1 << room for room in {room for body in reading[1] for room in body})


class _Assembler:
    """Registers are named by readings, constants and step numbers, and numbered once all are known."""

    def __init__(self, task: Task, board: Board, strictness: float) -> None:
        self.task, self.board, self.strictness = task, board, strictness
        self.rows: dict[tuple[float, ...], int] = {}
        self.steps: list[tuple[Any, ...]] = []
        self.read: dict[Reading, None] = {}

    def assemble(self, clauses: list[Clause]) -> Program:
        parts = []
        for clause in clauses:
            self.steps, self.read = [], {}
            guard, result = self._term(clause.guard, 0), self._term(clause.term, int(clause.rule.is_constraint))
            parts.append((max(map(_tier, self.read), default=0), clause, guard, result, self.steps, list(self.read)))
        parts.sort(key=lambda part: part[0])
        readings = sorted(dict.fromkeys(reading for part in parts for reading in part[5]), key=_tier)
        scratch = max((len(part[4]) for part in parts), default=0)
        used = [name for part in parts for name in (part[2], part[3], *(n for step in part[4] for n in step[1:]))]
        constants = list(dict.fromkeys(name for name in used if isinstance(name, float)))
        self._check_capacity(parts, len(readings), len(used))
        number: dict[Any, int] = {name: index for index, name in enumerate([*readings, *constants])}

        def register(name: Any) -> int:
            return len(number) + name if isinstance(name, int) else number[name]

        record, ordered = records.blank(records.PROGRAM), tuple(part[1] for part in parts)
        readers: list[list[int]] = [[] for _ in readings]
        for index, part in enumerate(parts):
            for reading in part[5]:
                readers[number[reading]].append(index)
        records.fill(
            record, clauses=len(parts), registers=len(number) + scratch, initial=[0.0] * len(readings) + constants,
            code=[[step[0], register(k), *map(register, step[1:])] for part in parts for k, step in enumerate(part[4])],
            clause_code=np.cumsum([0, *(len(part[4]) for part in parts)]),
            clause_guard=[register(part[2]) for part in parts], clause_result=[register(part[3]) for part in parts],
            clause_rooms=[reduce(int.__or__, map(_mask, part[5]), 0) for part in parts],
            clause_tier_first=np.searchsorted([part[0] for part in parts], range(records.TIERS + 1)),
            reader_first=np.cumsum([0, *map(len, readers)]), reader=[clause for found in readers for clause in found],
            opening_value=list(self.rows),
        )  # fmt: skip
        self._write_readings(record, readings, self._write_rooms(record))
        return Program(record, ordered, self._write_prices(record, ordered))

    def _check_capacity(self, parts: list[Any], readings: int, names: int) -> None:
        if (
            len(parts) > records.CLAUSES
            or readings > records.MEASURES
            or names > records.CODE
            or len(self.rows) > records.ROWS
        ):
            sizes: dict[str, int] = {}
            for part in parts:
                sizes[part[1].rule.id] = sizes.get(part[1].rule.id, 0) + len(part[4]) + 1
            rule = max((part[1].rule for part in parts), key=lambda rule: sizes[rule.id])
            raise too_large(rule.id, rule.place)

    def _write_rooms(self, record: Any) -> list[Body]:
        brief, rules = self.task.brief, self.task.rules
        rooms = range(len(brief.slots))
        bodies = list(dict.fromkeys([*((room,) for room in rooms), *map(brief.space, rooms)]))
        circulating = tuple(room for room in rooms if brief.slots[room].circulating)
        ranks = [[self.task.host_rank(room, host) for host in rooms] for room in rooms]
        units = [self._unit_size(body) for body in bodies]
        records.fill(
            record, unit_depth=[depth for depth, _ in units], unit_aisle=[aisle for _, aisle in units],
            door_wall=[[self._door_wall(room, host) for host in rooms] for room in rooms],
        )  # fmt: skip
        records.fill(
            record, rooms=len(rooms), bodies=len(bodies) + 1, circulation=len(bodies),
            members=[sum(1 << room for room in body) for body in [*bodies, circulating]],
            space=[bodies.index(brief.space(room)) for room in rooms], use=self.task.uses,
            optional=[slot.optional for slot in brief.slots], target=[slot.target for slot in brief.slots],
            walled=[[brief.walled(a, b) for b in rooms] for a in rooms],
            host_rank=[[-1 if rank is None else min(rank, 127) for rank in row] for row in ranks],
            partition=rules["partition"], passage=rules["passage"], doorway=rules["doorway"],
            corridor=rules["corridor_width"], distinct=rules["distinct_share"] * 1.15,
        )  # fmt: skip
        return bodies

    def _door_wall(self, room: int, host: int) -> float:
        served = self.task.served(room, host) if self.task.brief.slots[room].circulating else room
        return self.task.doorway(served, room + host - served)

    def _unit_size(self, body: Body) -> tuple[float, float]:
        """The depth of its units and the least aisle before them. With no units, no rectangle is deep enough."""
        items = [item for room in body for wished in self.task.wishes(room) for item in wished]
        sizes = [size for item in items for size in item.sizes if item.run or size.kind in UNIT_KINDS]
        return (sizes[0].depth, sizes[0].front) if sizes else (FAR, 0.0)

    def _write_readings(self, record: Any, readings: list[Reading], bodies: list[Body]) -> None:
        records.fill(
            record, tier_first=np.searchsorted(list(map(_tier, readings)), range(records.TIERS + 1)),
            measure_kind=[reading[0] for reading in readings], measure_rooms=list(map(_mask, readings)),
            measure_body=[[*map(bodies.index, reading[1]), 0, 0][:2] for reading in readings],
            measure_option=[[*reading[2], 0, 0][:2] for reading in readings],
        )  # fmt: skip

    def _write_prices(self, record: Any, clauses: tuple[Clause, ...]) -> tuple[str, ...]:
        rules = [clause.rule for clause in clauses]
        columns = (*dict.fromkeys(rule.id for rule in rules if not rule.is_constraint), "(should)", "(must)")
        roles = {"must": machine.MUST, "should": machine.SHOULD}
        # However heavy the wishes of a rule set are, a `must` outweighs them.
        must = max([MUST_WEIGHT, *(1.2 * clause.weight for clause in clauses if clause.rule.role == "should")])
        weights = [{"must": must * self.strictness, "maximize": -c.weight}.get(c.rule.role, c.weight) for c in clauses]
        records.fill(
            record, columns=len(columns), clause_role=[roles.get(rule.role, machine.OBJECTIVE) for rule in rules],
            clause_weight=weights, clause_room=[c.rooms[0] if c.rooms else len(self.task.brief.slots) for c in clauses],
            clause_column=[columns.index(f"({rule.role})" if rule.is_constraint else rule.id) for rule in rules],
        )  # fmt: skip
        return columns

    def _step(self, operator: int, *operands: Any) -> int:
        self.steps.append((operator, *[*operands, 0.0, 0.0][:3]))
        return len(self.steps) - 1

    def _term(self, term: Term, wanted: int) -> Any:
        """`wanted` is 1 where the search wants the term true, -1 where false, and 0 where it is only a value."""
        if isinstance(term, Measure):
            return self._measure(term)
        if not isinstance(term, Formula):
            return (1.0 if term else -1.0) if isinstance(term, bool) else float(term)
        name, operands = term.operator, term.operands
        if name == "not":
            return self._step(machine.NEGATE, self._term(operands[0], -wanted))
        if name in _SINGLES:
            return self._step(_SINGLES[name], self._term(operands[0], 0))
        if name in _FOLDS:
            values = [self._term(operand, wanted if name in ("and", "or") else 0) for operand in operands]
            return reduce(lambda left, right: self._step(_FOLDS[name], left, right), values)
        if name == "if":
            return self._step(
                machine.CHOOSE, self._term(operands[0], 0), *(self._term(o, wanted) for o in operands[1:])
            )
        if name in ("==", "!="):
            equal = Formula("and", (Formula(">=", operands), Formula("<=", operands)))
            return self._term(equal if name == "==" else Formula("not", (equal,)), wanted)
        more, less = operands if name[0] == ">" else operands[::-1]
        margin = self._step(
            machine.AT_LEAST if "=" in name else machine.ABOVE, self._term(more, 0), self._term(less, 0)
        )
        if wanted > 0 and isinstance(more, Measure) and more.name in ("wall", "straight_wall", "contact"):
            apart = Measure("gap" if more.name == "contact" else "distance", more.bodies, more.options)
            return self._step(machine.NUDGE, margin, self._measure(apart))
        return margin

    def _reading(self, kind: int, bodies: tuple[Body, ...], *options: float) -> Reading:
        reading = (kind, bodies, tuple(map(float, options)))
        self.read[reading] = None
        return reading

    def _over_marks(self, kind: int, measure: Measure, value: Callable[[Mark], Any]) -> Reading:
        row = tuple(float(value(mark) or 0) for mark in self.board.marks)
        return self._reading(kind, measure.bodies, self.rows.setdefault(row, len(self.rows)))

    def _measure(self, measure: Measure) -> Any:
        name, bodies, options, task = measure.name, measure.bodies, measure.options, self.task
        if name in _PLAIN:
            return self._reading(_PLAIN[name][0], bodies, *_PLAIN[name][1:], *options)
        if name == "gap":
            return self._reading(kinds.NEAREST, bodies, self.board.fields.index(options[0]))
        if name == "contact" and options[0] in _SOLID_EDGES:
            return self._reading(kinds.SUM, bodies, _SOLID_EDGES[options[0]])
        if name == "holds_point":
            held = self._over_marks(kinds.OPENING_SUM, measure, lambda mark: options in mark.kinds)
            away = self._measure(Measure("gap", bodies, (options,)))
            return self._step(machine.NUDGE, self._step(machine.AT_LEAST, held, 1.0), away)
        if name == "faces":
            count = self._over_marks(
                kinds.WINDOW_COUNT, measure, lambda m: m.window and task.looks_towards(m.window, options[0])
            )
            return self._step(machine.AT_LEAST, count, 1.0)
        values: dict[str, tuple[int, Callable[[Mark], Any]]] = {
            "contact": (kinds.OPENING_SUM, lambda mark: options[0] in mark.kinds),
            "cut_off": (kinds.CUT_OFF, lambda mark: options[0] in mark.kinds and mark.shape.length <= options[1]),
            "glazing": (kinds.OPENING_SUM, lambda mark: mark.window and task.rules.window_height(mark.window)),
            "windows": (kinds.WINDOW_COUNT, lambda mark: mark.window is not None),
            "windows_under": (
                kinds.WINDOW_COUNT,
                lambda m: m.window and not m.window.french and m.shape.length < options[0],
            ),
            "wall_run": (
                kinds.WALL_RUN,
                lambda mark: not {"french_window", "entrance_door", "stair"}.isdisjoint(mark.kinds),
            ),
            "outdoor_area": (kinds.WINDOW_MAX, lambda mark: mark.window and mark.window.outdoor_area),
        }
        return self._over_marks(values[name][0], measure, values[name][1])
