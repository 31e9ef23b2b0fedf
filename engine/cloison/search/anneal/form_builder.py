"""What a measure's kernel form is written with: it names the kernel's readings, and steps that combine them."""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple, cast

import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES
from cloison.base.tolerances import COMPARISON, SAME_LINE, SAME_WALL
from cloison.built.divided_geometry import ACCESS, PORCH
from cloison.language.compile.terms import Body, Measure
from cloison.language.task import Task
from cloison.measures import DECLARED
from cloison.model.envelope import Opening
from cloison.search.anneal.floor_extras import write_cuts, write_overlaps, write_spots
from cloison.search.anneal.tiled_floor import FloorFeature, TiledFloor
from cloison.search.kernel import machine, records
from cloison.search.kernel.readings import TIER_OF

_NOTHING_BEFORE = {"french_window", "entrance_door", "stair"}


class Reading(NamedTuple):
    """One call of a function of `kernel/readings.py`, with its rooms and options."""

    function: str
    bodies: tuple[Body, ...]
    options: tuple[float, ...]

    @property
    def tier(self) -> int:
        """What must be up to date before it is read: the totals, the rectangles or the walk."""
        return TIER_OF[self.function]

    @property
    def rooms(self) -> int:
        """A mask of the rooms whose change can change it."""
        if not self.bodies or self.tier == records.WALKED:
            return -1
        return sum(1 << room for room in {room for body in self.bodies for room in body})


Register = Reading | float | int
"""A reading, a constant, or the number of the step that writes it."""


class Instruction(NamedTuple):
    """One step of the kernel's register machine."""

    operator: int
    operands: tuple[Register, ...]


class FormBuilder:
    """Collects the readings and the steps of one clause at a time. Its methods return registers."""

    def __init__(self, task: Task, floor: TiledFloor) -> None:
        self.task, self.floor = task, floor
        self.rows: dict[tuple[float, ...], int] = {}
        """Of values by opening, for all the clauses."""
        self._written: set[Any] = set()
        self.steps: list[Instruction] = []
        self.readings: dict[Reading, None] = {}

    def measure(self, asked: Measure) -> Any:
        """Adds a measure's kernel form, and returns the register of its value."""
        # What the fit-out will need is no measure of a plan, only the room that there is for it.
        if asked.name in ("door_wall", "blank_side"):
            return self.read(asked.name, asked.bodies)
        if asked.name == "obstruction":
            self._once(write_spots)
            return self.read("obstruction", asked.bodies, *map(self._end_of_sight, asked.options))
        if asked.name == "wall_run":
            return self.by_opening("wall_run", asked, lambda opening: not _NOTHING_BEFORE.isdisjoint(opening.kinds))
        return DECLARED[asked.name].kernel.read(self, asked)

    def step(self, operator: int, *operands: Register) -> int:
        """Adds one instruction, and returns the register that it writes."""
        self.steps.append(Instruction(operator, (*operands, 0.0, 0.0)[:3]))
        return len(self.steps) - 1

    def read(self, function: str, bodies: tuple[Body, ...], *options: float) -> Reading:
        """Adds a reading of some bodies by one of the kernel's functions, and returns it."""
        self.readings[reading := Reading(function, bodies, tuple(map(float, options)))] = None
        return reading

    def by_opening(self, function: str, asked: Measure, value: Callable[[FloorFeature], Any]) -> Reading:
        """Adds a reading whose option is a row with a value for each window, door, step and pinned point."""
        return self.read(function, asked.bodies, self._row(value))

    def _row(self, value: Callable[[FloorFeature], Any]) -> int:
        """The number of the row that holds this value of each feature. Equal rows are shared."""
        row = tuple(float(value(feature) or 0) for feature in self.floor.features)
        return self.rows.setdefault(row, len(self.rows))

    def _end_of_sight(self, end: str | int) -> int:
        """The kernel's option for one end of a line of sight: a row of openings, or a place in a room."""
        return self._row(lambda feature: end in feature.kinds) if isinstance(end, str) else end

    def _once(self, write: Callable[..., None], *more: Any) -> None:
        """Writes an optional part of the floor's record, unless it is there already."""
        if write not in self._written:
            self._written.add(write)
            write(self.floor, *more)

    def over(self, bodies: tuple[Body, ...]) -> Reading:
        """The reading of the first room's area that lies over the second."""
        self._once(write_overlaps)
        return self.read("over", bodies)

    def length_on_cuts(self, asked: Measure, walled: bool) -> Reading:
        """The reading of how much of an action's cuts runs through a room, or is its partition."""
        self._write_lines()
        return self.read("on_cuts", asked.bodies, 2 + [*self.task.cuts].index(asked.options[0]), walled)

    def _write_lines(self) -> None:
        """Writes into the floor's record the standing partitions, those to be kept, and each action's cuts."""

        def standing(only_kept: bool) -> dict[int, Any]:
            """The lines of the standing partitions, by level."""
            storeys = self.task.envelope.storeys
            edges = {s.level: [wall.edges for wall in s.partitions if wall.keep or not only_kept] for s in storeys}
            return {level: shapely.multilinestrings(np.concatenate([NO_EDGES, *own])) for level, own in edges.items()}

        if write_cuts not in self._written:
            walls = [(standing(only_kept), SAME_WALL) for only_kept in (False, True)]
            self._once(write_cuts, [*walls, *((cuts, 5 * SAME_LINE) for cuts in self.task.cuts.values())])

    def demolished_length(self, only_kept: bool) -> Reading:
        """The reading of the length of standing partitions, or of those to be kept, that a plan pulls down."""
        self._write_lines()
        return self.read("unwalled", (), only_kept)

    def built_length(self) -> int:
        """The length of the partitions that do not stand yet."""
        gone, record = self.demolished_length(only_kept=False), self.floor.record[0]
        kept = self.step(machine.SUBTRACT, float(record["cut_length"][: record["cut_first"][1]].sum()), gone)
        return self.step(machine.SUBTRACT, self.read("partition_length", ()), kept)

    def aspects(self, asked: Measure, which: int) -> list[Reading]:
        """For each aspect of the envelope, 1 if one of the measure's bodies has it."""
        one = Measure(asked.name, (asked.bodies[which],))
        return [self.by_window("window_most", one, group.__contains__) for group in self.task.envelope.aspects]

    def sum_of(self, values: Sequence[Register], factors: Sequence[Register] = ()) -> Register:
        """The sum of some values, each times its factor if there are factors."""
        products = [self.step(machine.MULTIPLY, *pair) for pair in zip(values, factors, strict=False)]
        return reduce(partial(self.step, machine.ADD), products or values, cast(Register, 0.0))

    def exceeds(self, value: Register, least: float, scale: float) -> int:
        """The truth that a value is over `least`, as a margin that goes on growing with the value."""
        return self.step(machine.DIVIDE, self.step(machine.SUBTRACT, value, least), scale)

    def are_positive(self, *values: Register) -> int:
        """The truth that all the values are over zero, as a step of the form."""
        return self.step(machine.BOTH, *(self.exceeds(value, COMPARISON, 10.0) for value in values))

    def by_window(self, function: str, asked: Measure, value: Callable[[Opening], Any]) -> Reading:
        """Adds a reading whose option is a row with a value for each window, and 0 for other features."""
        return self.by_opening(function, asked, lambda feature: feature.window and value(feature.window))

    def distance_to(self, bodies: tuple[Body, ...], target: Any) -> Reading:
        """The reading of a body's distance to a kind of structure, or to a pinned point."""
        return self.read("nearest", bodies, self.floor.targets.index(target))

    def frontage(self, bodies: tuple[Body, ...], core: int | None = None) -> Reading:
        """The reading of a flat's longest stretch of access, on one core or on any."""
        storey = self.task.envelope.storeys[0]
        row = self._row(lambda feature: ACCESS in feature.kinds and core in (None, storey.core_at(feature.shape)))
        return self.read("longest_held", bodies, row)

    def door_frontage(self, bodies: tuple[Body, ...]) -> int:
        """A flat's frontage, but no more than it has of the floor before an access."""
        porch = self.read("longest_held", bodies, self._row(lambda feature: PORCH in feature.kinds))
        return self.step(machine.MINIMUM, self.frontage(bodies), porch)

    def flats_on_stair(self, bodies: tuple[Body, ...]) -> Register:
        """How many flats share a flat's stair. One that could open on two cores counts on both."""

        def opens(flat: tuple[Body, ...], core: int, count: float) -> int:
            """`count` if the flat has a door's width on the core, and else 0."""
            wide = self.step(machine.AT_LEAST, self.frontage(flat, core), self.task.rules["front_door_width"])
            return self.step(machine.CHOOSE, wide, count, 0.0)

        storey, most = self.task.envelope.storeys[0], cast(Register, 1.0)
        for core in sorted({n for line in storey.structures(ACCESS) if (n := storey.core_at(line)) is not None}):
            each = 1 / storey.cores[core].stair_count
            all_flats = self.sum_of([opens(((flat,),), core, each) for flat in range(len(self.task.brief.slots))])
            most = self.step(machine.MAXIMUM, most, self.step(machine.MULTIPLY, opens(bodies, core, 1.0), all_flats))
        return most

    def is_some(self, count: Register) -> int:
        """The truth that a count is at least one."""
        return self.step(machine.AT_LEAST, count, 1.0)

    def holds_point(self, asked: Measure) -> int:
        """The truth that a room holds a pinned point. It is the falser the further the room is from it."""
        held = self.by_opening("along_openings", asked, lambda feature: asked.options in feature.kinds)
        return self.step(machine.NUDGE, self.is_some(held), self.distance_to(asked.bodies, asked.options))
