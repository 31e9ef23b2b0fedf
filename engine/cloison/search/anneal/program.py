"""Compiles a task's clauses into the flat program that the kernel runs."""

from collections import Counter
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from cloison.base.tolerances import FAR
from cloison.language.compile.clauses import Clause, too_large
from cloison.language.compile.terms import Body, Formula, Measure, Term
from cloison.language.task import Task
from cloison.measures import DECLARED
from cloison.model.arrangement import UNIT_KINDS
from cloison.search.anneal.form_builder import FormBuilder, Instruction, Reading, Register
from cloison.search.anneal.furniture_bounds import clauses_for_search
from cloison.search.anneal.tiled_floor import TiledFloor
from cloison.search.kernel import machine, records
from cloison.search.kernel.readings import TIER_OF

MUST_WEIGHT = 50.0

_FOLDS = {"+": machine.ADD, "-": machine.SUBTRACT, "*": machine.MULTIPLY, "/": machine.DIVIDE, "min": machine.MINIMUM,
          "max": machine.MAXIMUM, "and": machine.BOTH, "or": machine.MAXIMUM}  # fmt: skip
_SINGLES = {"negate": machine.NEGATE, "abs": machine.ABSOLUTE, "sqrt": machine.ROOT}


@dataclass(frozen=True, eq=False)
class Program:
    """The record of the rules that the kernel runs, with the clauses in its order."""

    record: Any
    clauses: tuple[Clause, ...]
    columns: tuple[str, ...]
    """The objectives of the fitness matrix: the rule set's own, then the `should` and the `must` rules."""
    criteria: tuple[str, ...]


@dataclass(frozen=True)
class _CompiledClause:
    """A clause as readings and steps, with the registers of its condition and its value."""

    clause: Clause
    guard: Register
    result: Register
    steps: list[Instruction]
    readings: list[Reading]

    @property
    def tier(self) -> int:
        """The dearest tier among its readings, after which it can be priced."""
        return max((reading.tier for reading in self.readings), default=0)

    @property
    def registers(self) -> list[Register]:
        """Every register that it names."""
        return [self.guard, self.result, *(operand for step in self.steps for operand in step.operands)]


def compile_program(task: Task, floor: TiledFloor, strictness: float) -> Program:
    """The program of all a task's rules. `strictness` multiplies what a broken `must` rule costs."""
    return assemble(task, floor, clauses_for_search(task, strictness), strictness)


def assemble(task: Task, floor: TiledFloor, clauses: list[Clause], strictness: float = 1) -> Program:
    """The program of some given clauses."""
    return _Assembler(task, floor, strictness).program_of(clauses)


class _Assembler:
    """Compiles clauses into a program. Registers are numbered once all are known."""

    def __init__(self, task: Task, floor: TiledFloor, strictness: float) -> None:
        self.task, self.strictness, self.forms = task, strictness, FormBuilder(task, floor)

    def program_of(self, clauses: list[Clause]) -> Program:
        """Compiles clauses into the program that the kernel runs."""
        parts = sorted(map(self._compiled, clauses), key=lambda part: part.tier)
        readings = sorted(dict.fromkeys(r for part in parts for r in part.readings), key=lambda reading: reading.tier)
        used = [name for part in parts for name in part.registers]
        constants = list(dict.fromkeys(name for name in used if isinstance(name, float)))
        self._check_capacity(parts, len(readings), len(used))
        number: dict[Any, int] = {name: index for index, name in enumerate([*readings, *constants])}

        def register(name: Register) -> int:
            """The number of a register: readings first, then constants, then the results of steps."""
            return len(number) + name if isinstance(name, int) else number[name]

        record, ordered = records.RulesRecord.blank(), tuple(part.clause for part in parts)
        readers: list[list[int]] = [[] for _ in readings]
        for index, part in enumerate(parts):
            for reading in part.readings:
                readers[number[reading]].append(index)
        records.fill(
            record,
            clauses=len(parts),
            registers=len(number) + max((len(part.steps) for part in parts), default=0),
            initial=[0.0] * len(readings) + constants,
            steps=[[s.operator, register(k), *map(register, s.operands)] for p in parts for k, s in enumerate(p.steps)],
            step_first=np.cumsum([0, *(len(part.steps) for part in parts)]),
            clause_guard=[register(part.guard) for part in parts],
            clause_result=[register(part.result) for part in parts],
            clause_rooms=[reduce(int.__or__, (reading.rooms for reading in part.readings), 0) for part in parts],
            clause_tier_first=np.searchsorted([part.tier for part in parts], range(records.TIERS + 1)),
            reader_first=np.cumsum([0, *map(len, readers)]),
            reader=[clause for found in readers for clause in found],
            opening_value=list(self.forms.rows),
        )
        self._write_readings(record, readings, self._write_rooms(record))
        return Program(record, ordered, self._write_prices(record, ordered), tuple(self.task.rules.criteria))

    def _compiled(self, clause: Clause) -> _CompiledClause:
        """Compiles one clause to its readings and steps."""
        self.forms.steps, self.forms.readings = [], {}
        guard, result = self._term(clause.guard, 0), self._term(clause.term, int(clause.rule.is_constraint))
        return _CompiledClause(clause, guard, result, self.forms.steps, list(self.forms.readings))

    def _check_capacity(self, parts: list[_CompiledClause], readings: int, names: int) -> None:
        """Raises an error that names the largest rule, if the program is more than the kernel holds."""
        sizes = (len(parts), readings, names, len(self.forms.rows))
        if np.greater(sizes, (records.CLAUSES, records.READINGS, records.CODE, records.ROWS)).any():
            steps = Counter[str]()
            for part in parts:
                steps[part.clause.rule.id] += len(part.steps) + 1
            rule = max((part.clause.rule for part in parts), key=lambda rule: steps[rule.id])
            raise too_large(rule.id, rule.place)

    def _write_rooms(self, record: Any) -> list[Body]:
        """Writes the brief's rooms and the rule set's lengths into the record. Returns the bodies in order."""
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
            jambs=2 * rules.details["jamb"],
        )  # fmt: skip
        return bodies

    def _door_wall(self, room: int, host: int) -> float:
        """The length of wall that two rooms need in common for one to be entered from the other."""
        if not self.task.brief.walled(room, host):  # One passes between the ends of two partitions.
            return max(self.task.doorway(room, host), self.task.rules["passage"] + self.task.rules["partition"])
        served = self.task.served(room, host) if self.task.brief.slots[room].circulating else room
        return self.task.doorway(served, room + host - served)

    def _unit_size(self, body: Body) -> tuple[float, float]:
        """The depth of a body's units and the least aisle before them. With none, no rectangle is so deep."""
        items = [item for room in body for group in self.task.furniture_items(room) for item in group]
        sizes = [size for item in items for size in item.sizes if item.run or size.kind in UNIT_KINDS]
        return (sizes[0].depth, sizes[0].front) if sizes else (FAR, 0.0)

    def _write_readings(self, record: Any, readings: list[Reading], bodies: list[Body]) -> None:
        """Fills the kernel's record with each reading's function, rooms, bodies and options, and where tiers start."""
        functions = list(TIER_OF)
        records.fill(
            record,
            tier_first=np.searchsorted([reading.tier for reading in readings], range(records.TIERS + 1)),
            reading_function=[functions.index(reading.function) for reading in readings],
            reading_rooms=[reading.rooms for reading in readings],
            reading_body=[[*map(bodies.index, reading.bodies), 0, 0][:2] for reading in readings],
            reading_option=[[*reading.options, 0, 0][:2] for reading in readings],
        )

    def _write_prices(self, record: Any, clauses: tuple[Clause, ...]) -> tuple[str, ...]:
        """Writes each clause's role, weight and room into the record. Returns the names of the objectives."""
        rules = [clause.rule for clause in clauses]
        columns = (*dict.fromkeys(rule.id for rule in rules if not rule.is_constraint), "(should)", "(must)")
        roles = {"must": machine.MUST, "should": machine.SHOULD}
        # However heavy the `should` rules of a rule set are, a `must` outweighs them.
        must = max([MUST_WEIGHT, *(1.2 * clause.weight for clause in clauses if clause.rule.role == "should")])
        weights = [{"must": must * self.strictness, "maximize": -c.weight}.get(c.rule.role, c.weight) for c in clauses]
        records.fill(
            record, clause_role=[roles.get(rule.role, machine.OBJECTIVE) for rule in rules],
            clause_weight=weights, clause_room=[c.rooms[0] if c.rooms else len(self.task.brief.slots) for c in clauses],
        )  # fmt: skip
        return columns

    def _term(self, term: Term, wanted: int) -> Any:
        """Adds the steps of a term, and returns the register of its value.

        `wanted` is 1 where the search wants the term true, -1 where false, and 0 where it is only a value.
        """
        if isinstance(term, Measure):
            return self.forms.measure(term)
        if not isinstance(term, Formula):
            return (1.0 if term else -1.0) if isinstance(term, bool) else float(term)
        name, operands = term.operator, term.operands
        if name == "not":
            return self.forms.step(machine.NEGATE, self._term(operands[0], -wanted))
        if name in _SINGLES:
            return self.forms.step(_SINGLES[name], self._term(operands[0], 0))
        if name in _FOLDS:
            values = [self._term(operand, wanted if name in ("and", "or") else 0) for operand in operands]
            return reduce(lambda left, right: self.forms.step(_FOLDS[name], left, right), values)
        if name == "if":
            condition = self._term(operands[0], 0)
            return self.forms.step(machine.CHOOSE, condition, *(self._term(way, wanted) for way in operands[1:]))
        if name in ("==", "!="):
            equal = Formula("and", (Formula(">=", operands), Formula("<=", operands)))
            return self._term(equal if name == "==" else Formula("not", (equal,)), wanted)
        more, less = operands if name[0] == ">" else operands[::-1]
        comparison = machine.AT_LEAST if "=" in name else machine.ABOVE
        margin = self.forms.step(comparison, self._term(more, 0), self._term(less, 0))
        declared = DECLARED.get(more.name) if wanted > 0 and isinstance(more, Measure) else None
        if declared and declared.kernel.nearing and isinstance(more, Measure):
            apart = Measure(declared.kernel.nearing, more.bodies, more.options)
            return self.forms.step(machine.NUDGE, margin, self.forms.measure(apart))
        return margin
