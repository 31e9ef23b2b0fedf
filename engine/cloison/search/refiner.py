"""The refiner's steps, from layouts on the grid to rooms with shapes."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from cloison.base.geometry import Array, polygons
from cloison.language.task import Task
from cloison.language.task_builder import named
from cloison.model.draft import Draft
from cloison.model.grid import Grid
from cloison.search.anneal.annealer import Annealer, BurstSettings, TiledPlan
from cloison.search.anneal.earlier_shapes import earlier_labels, restored, with_new_rooms
from cloison.search.anneal.program import compile_program
from cloison.search.anneal.tiled_floor import coarse_floor, fine_floor, resumed_floor
from cloison.search.effort import CANDIDATES, Effort
from cloison.search.evolution import Evolution
from cloison.search.kernel import records
from cloison.search.kernel.records import DISSOLVE, FLIP, RESPLIT, SHIFT
from cloison.search.threads import Threads

FIRST_ROUND, LATER_ROUND, MOVING_AWAY = BurstSettings(25, 3), BurstSettings(12, 1.2), BurstSettings(10, 0.8)
SLIDING = BurstSettings(1.2, 0.08, stride=0.35, odds={SHIFT: 0.94, FLIP: 0.02, RESPLIT: 0.03, DISSOLVE: 0.01})
SETTLING = BurstSettings(3, 0.5, odds={SHIFT: 0.9, FLIP: 0.03, RESPLIT: 0.07})
PERSISTENCE = 3
Varying = Callable[[Array, Array, int], list[Array]]
"""Gives up to so many variants of a layout, from the room of each cell and the cost of each room."""
KIN = 0.1
"""Plans that differ on less of the floor than this are kin. In a race, the dearer runs only if places are left."""
OUT_OF_REACH = 80
"""Sliding and furniture seldom make up for more points than this."""
Grouping = Callable[[Array, float], list[list[int]]]
"""Finds families, from the differences between plans and a radius."""
USUAL_ROOMS, MOST_GROUPED = 8, 48
TRIAL_MOVES, BUSY_SHARE = 1000, 0.8
"""To plan for a deadline: the moves that are timed, and the share of the time that is spent moving."""


def _by_cost(plans: Iterable[TiledPlan]) -> list[TiledPlan]:
    return sorted(dict.fromkeys(plans), key=lambda plan: plan.cost)


class Refiner:
    def __init__(self, task: Task, grid: Grid, strictness: float = 1, group: Grouping | None = None) -> None:
        self.task, self.grid, self.strictness, self._group = task, grid, strictness, group
        self.round_costs: list[float] = []
        self.generation_costs: list[float] = []
        """The least cost after each, for the report."""
        self._building = threading.Lock()
        floor = (resumed_floor if task.is_revision else coarse_floor)(task, grid)
        if task.is_revision:
            self._home = earlier_labels(task, floor)
            frozen = sum(1 << room for room, slot in enumerate(task.brief.slots) if slot.is_kept)
            records.fill(floor.record, home=self._home, frozen=frozen)
        self.coarse = Annealer(floor, compile_program(task, floor, strictness))
        rooms = sum(not slot.optional for slot in task.brief.slots)
        # No move takes a wall from one level to another, so several levels need a longer search.
        self._scale = min(max(rooms / USUAL_ROOMS, 0.4), 2.5) * (1.5 if len(task.envelope.storeys) > 1 else 1)

    @property
    def fine(self) -> Annealer:
        with self._building:
            return self._fine

    @cached_property
    def _fine(self) -> Annealer:
        if not self.task.rules["slide_step"]:
            return self.coarse
        floor = fine_floor(self.task, self.grid, self.coarse.floor, self.task.rules["slide_step"])
        return Annealer(floor, compile_program(self.task, floor, self.strictness))

    def measure(self, cells: Array) -> TiledPlan | None:
        """A layout, given as the room of each grid cell."""
        return self.coarse.measure(cells[self.coarse.floor.parent])

    def resumed_starts(self, count: int, threads: Threads) -> list[TiledPlan]:
        """The earlier plan; or, if the brief has new rooms, so many ways to put them into it, cheapest first."""
        new = any(not slot.optional and room not in self._home for room, slot in enumerate(self.task.brief.slots))
        drawn = (
            with_new_rooms(self.task, self.coarse.floor, self._home, threads.random) for _ in range(count if new else 1)
        )
        return _by_cost(filter(None, (self.coarse.measure(labels) for labels in drawn if labels is not None)))

    def affordable(self, effort: Effort, count: int, start: TiledPlan, threads: Threads) -> Effort:
        """The effort, or as much of it as the time allows: a short search that cools beats a long one cut off hot."""
        if math.isinf(threads.deadline.end):
            return effort
        began = time.perf_counter()
        self.coarse.burst(start.labels, TRIAL_MOVES, FIRST_ROUND, 1)
        pace = threads.count * TRIAL_MOVES / (time.perf_counter() - began)
        return effort.within(BUSY_SHARE * pace * threads.deadline.left / self._scale, count)

    def cells(self, plan: TiledPlan) -> Array:
        """The room of each grid cell."""
        cells = np.zeros(len(self.grid), int)
        cells[self.coarse.floor.parent] = plan.labels
        return cells

    def race(self, starts: Sequence[TiledPlan], effort: Effort, threads: Threads) -> Iterator[list[TiledPlan]]:
        """Every start gets a short burst, and the better ones longer. Gives all so far, cheapest first."""
        field, dropped = list(starts), list[TiledPlan]()
        for number, (places, moves) in enumerate(effort.race):
            field = list(dict.fromkeys([*self.coarse.unlike(field, KIN), *field])) if number else field
            dropped += field[places:] if number else []
            runners = [field[index % len(field)].labels for index in range(places)]
            heat = LATER_ROUND if number or effort.gentle else FIRST_ROUND
            # The first few run by themselves, so that there is soon a plan to show.
            first, field = 0 if number else 2 * (places // 6), []
            if first and (field := threads.bursts(self.coarse, runners[:first], self._moves(moves), heat)):
                yield field
            field = _by_cost([*field, *threads.bursts(self.coarse, runners[first:], self._moves(moves), heat)])
            self.round_costs.append((plans := _by_cost([*field, *dropped]))[0].cost)
            yield plans

    def families(self, plans: Sequence[TiledPlan]) -> list[list[TiledPlan]]:
        """Of plans that come cheapest first. With that stage off, each plan is its own."""
        if not self._group or not plans:
            return [[plan] for plan in plans]
        return [[plans[index] for index in group] for group in self._group(self.coarse.differences(plans), KIN)]

    def evolve(self, plans: Sequence[TiledPlan], effort: Effort, threads: Threads) -> list[TiledPlan]:
        """The plans and their best offspring, cheapest first."""
        evolution = Evolution(self.coarse, threads, self._aims, effort.population, max(1, self._moves(effort.mutation)))
        offspring = evolution.run(self._heads_first(plans)[: effort.population], effort.generations)
        self.generation_costs += evolution.costs
        return _by_cost([*offspring, *plans])

    def evolve_each(self, starts: Sequence[TiledPlan], count: int, effort: Effort, threads: Threads) -> list[TiledPlan]:
        """As published: each layout founds a population, whose best is its plan. Spares follow if too few are sound."""
        (generations, size), plans = effort.published, list[TiledPlan]()
        for start in starts:
            if sum(plan.sound for plan in plans) < count:
                share = replace(threads, deadline=threads.deadline.share(1 / max(count - len(plans), 1)))
                evolution = Evolution(self.coarse, share, self._aims, size, 0)
                plans.append(evolution.run([start], self._moves(generations))[0])
                if plans[-1] is min(plans, key=lambda plan: plan.cost):
                    self.generation_costs = evolution.costs
        return _by_cost(plans)

    def improve(self, plans: Sequence[TiledPlan], vary: Varying, effort: Effort, threads: Threads) -> list[TiledPlan]:
        """Redraws a few rooms at a time in the best plans, which no move does. It goes on while none is sound."""
        found, rounds = list(plans), effort.generations * len(self.task.brief.slots)
        for number in range(PERSISTENCE * rounds):
            if threads.late or (number >= rounds and found[0].sound):
                break
            # Early on, other schemes get their turn too.
            rivals = self.coarse.unlike(found[:MOST_GROUPED], KIN)[: 3 if number < rounds / 2 else 1]
            plan = rivals[number % len(rivals)]
            layouts = vary(self.cells(plan), plan.matrix[:-1].sum(1), effort.population)
            starts = [
                start.labels for start in _by_cost(filter(None, map(self.measure, layouts))) if start.cost != plan.cost
            ]
            settled = threads.bursts(self.coarse, starts[:2], effort.mutation, SETTLING)
            found = _by_cost([*found, *(own for own in settled if all(abs(own.cost - o.cost) > 1e-6 for o in found))])
        return found

    def _aims(self, plan: TiledPlan) -> Array:
        return plan.criteria if self.task.rules.search.evolution == "criteria" else plan.matrix[:, :-2].sum(0)

    def alternatives(
        self, plans: Sequence[TiledPlan], chosen: Sequence[TiledPlan], effort: Effort, threads: Threads
    ) -> list[TiledPlan]:
        """The best of the other families, pushed away from the chosen plans, cheapest first."""
        if not self.task.rules.search.annealing:
            return [plan for plan in plans if plan not in chosen][:1]
        rivals = [plan.labels for plan in chosen]
        priced = _by_cost(filter(None, (self.coarse.measure(plan.labels, rivals) for plan in plans)))
        runners = [plan.labels for plan in self._heads_first(priced, chosen)[:CANDIDATES]]
        found = threads.bursts(self.coarse, runners, self._moves(effort.alternative), MOVING_AWAY, rivals)
        return _by_cost([*found, *priced[:1]])

    def slide(self, plans: Sequence[TiledPlan], first: int, effort: Effort, threads: Threads) -> list[Draft]:
        """Lets the walls of each plan from `first` on leave the grid, while it stays unlike those before it."""
        if threads.late or not effort.slide or self.fine is self.coarse:
            return list(map(self.draft, plans[first:]))

        def slid(index: int, seed: int) -> Draft:
            return self._slid(plans[index], plans[:index], effort, seed)[1]

        return threads.each(self.fine, slid, range(first, len(plans)))

    def shortlist(
        self, plans: Sequence[TiledPlan], effort: Effort, threads: Threads
    ) -> list[tuple[TiledPlan, float, Draft]]:
        """The best few that differ, each with its cost and its rooms once its walls have slid, cheapest first."""
        few = [
            plan for plan in self._heads_first(plans)[: effort.shortlist] if plan.cost <= plans[0].cost + OUT_OF_REACH
        ]
        if threads.late or not effort.slide or self.fine is self.coarse:
            return [(plan, plan.cost, self.draft(plan)) for plan in few]
        slid = threads.each(self.fine, lambda plan, seed: (plan, *self._slid(plan, (), effort, seed)), few)
        return sorted(slid, key=lambda rival: rival[1])

    def _slid(self, plan: TiledPlan, rivals: Sequence[TiledPlan], effort: Effort, seed: int) -> tuple[float, Draft]:
        own, *others = (each.labels[self.fine.floor.parent] for each in (plan, *rivals))
        found = self.fine.burst(own, self._moves(effort.slide), SLIDING, seed, others)
        return (found.cost, self._draft(self.fine, found.labels)) if found else (plan.cost, self.draft(plan))

    def draft(self, plan: TiledPlan) -> Draft:
        return self._draft(self.coarse, plan.labels)

    def _draft(self, annealer: Annealer, labels: Array) -> Draft:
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

    def _heads_first(self, plans: Sequence[TiledPlan], taken: Sequence[TiledPlan] = ()) -> list[TiledPlan]:
        """The cheapest of each family that has none of `taken`, and then the rest."""
        heads = [family[0] for family in self.families([*taken, *plans[:MOST_GROUPED]]) if family[0] not in taken]
        return list(dict.fromkeys([*heads, *plans]))

    def _moves(self, moves: int) -> int:
        return round(moves * self._scale)
