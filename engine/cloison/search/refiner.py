"""A task as the kernel has it: prices layouts, groups plans into families, and turns them into rooms with shapes."""

import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from cloison.base.geometry import Array, polygons
from cloison.language.task import Task
from cloison.language.task_builder import named
from cloison.model.draft import Draft
from cloison.model.grid import Grid
from cloison.search.anneal.annealer import Annealer, TiledPlan
from cloison.search.anneal.earlier_shapes import earlier_labels, restored
from cloison.search.anneal.program import compile_program
from cloison.search.anneal.tiled_floor import coarse_floor, fine_floor, resumed_floor
from cloison.search.kernel import records

KIN = 0.1
"""Plans that differ on less of the floor than this are kin. In a race, the dearer runs only if places are left."""
Grouping = Callable[[Array, float], list[list[int]]]
"""Finds families, from the differences between plans and a radius."""
USUAL_ROOMS, MOST_GROUPED = 8, 48


def by_cost(plans: Iterable[TiledPlan | None]) -> list[TiledPlan]:
    """The plans that there are, each once, cheapest first."""
    return sorted(dict.fromkeys(filter(None, plans)), key=lambda plan: plan.cost)


class Refiner:
    """Prices and draws plans, with two annealers: `coarse` on the grid's cells, and `fine` on small tiles."""

    def __init__(self, task: Task, grid: Grid, strictness: float = 1, group: Grouping | None = None) -> None:
        self.task, self.grid, self.strictness, self._group = task, grid, strictness, group
        self._building = threading.Lock()
        floor = (resumed_floor if task.is_revision else coarse_floor)(task, grid)
        if task.is_revision:
            self.home = earlier_labels(task, floor)
            frozen = sum(1 << room for room, slot in enumerate(task.brief.slots) if slot.is_kept)
            records.fill(floor.record, home=self.home, frozen=frozen)
        self.coarse = Annealer(floor, compile_program(task, floor, strictness))
        rooms = sum(not slot.optional for slot in task.brief.slots)
        # No move takes a wall from one level to another, so several levels need a longer search.
        self.scale = min(max(rooms / USUAL_ROOMS, 0.4), 2.5) * (1.5 if len(task.envelope.storeys) > 1 else 1)

    @property
    def fine(self) -> Annealer:
        """The annealer on the small tiles, built by the first thread that asks."""
        with self._building:
            return self._fine

    @cached_property
    def _fine(self) -> Annealer:
        """Builds the fine annealer. It is the coarse one if the rule set lets no wall slide."""
        if not self.task.rules["slide_step"]:
            return self.coarse
        floor = fine_floor(self.task, self.grid, self.coarse.floor, self.task.rules["slide_step"])
        return Annealer(floor, compile_program(self.task, floor, self.strictness))

    def measure(self, cells: Array) -> TiledPlan | None:
        """Prices a layout, given as the room of each grid cell."""
        return self.coarse.measure(cells[self.coarse.floor.parent])

    def cells(self, plan: TiledPlan) -> Array:
        """The room of each grid cell."""
        cells = np.zeros(len(self.grid), int)
        cells[self.coarse.floor.parent] = plan.labels
        return cells

    def families(self, plans: Sequence[TiledPlan]) -> list[list[TiledPlan]]:
        """Groups plans that come cheapest first by their scheme. With that stage off, each is its own family."""
        if not self._group or not plans:
            return [[plan] for plan in plans]
        return [[plans[index] for index in group] for group in self._group(self.coarse.differences(plans), KIN)]

    def draft(self, plan: TiledPlan, slid: bool = False) -> Draft:
        """The plan as rooms with shapes. One whose walls have `slid` is on the fine tiles."""
        annealer, labels = self.fine if slid else self.coarse, plan.labels
        # Halls come last among the slots, so dropping the empty ones moves no room of the brief.
        tiles, brief, rooms = annealer.floor.tiles, self.task.brief, np.unique(labels).tolist()
        slots = named([brief.slots[room] for room in rooms], self.task.rules)
        shapes = tuple(polygons(tiles.outline(labels == room))[0] for room in rooms)
        levels = tuple(int(tiles.level[labels == room][0]) for room in rooms)
        if self.task.is_revision:
            home = annealer.floor.record["home"][0, : len(labels)]
            same = [bool(((labels == room) == (home == room)).all()) or brief.slots[room].is_kept for room in rooms]
            shapes = tuple(restored(self.task, rooms, shapes, levels, same))
        return Draft(replace(brief, slots=slots), shapes, levels)

    def heads_first(self, plans: Sequence[TiledPlan], taken: Sequence[TiledPlan] = ()) -> list[TiledPlan]:
        """The plans reordered: the cheapest of each family that has none of `taken`, and then the rest."""
        heads = [family[0] for family in self.families([*taken, *plans[:MOST_GROUPED]]) if family[0] not in taken]
        return list(dict.fromkeys([*heads, *plans]))

    def scaled(self, moves: int) -> int:
        """So many moves, made more for a large brief and fewer for a small one."""
        return round(moves * self.scale)
