"""The refiner's steps, from layouts on the grid to rooms with shapes."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from cloison.language.briefing import named
from cloison.language.grounding import Task
from cloison.mesh.cells import Grid
from cloison.model.effort import CANDIDATES, Effort
from cloison.model.geometry import Array, polygons
from cloison.model.plan import Draft
from cloison.refine.annealer import Annealer, Heat, Specimen
from cloison.refine.board import coarse_board, fine_board
from cloison.refine.evolution import evolve
from cloison.refine.program import compile_program
from cloison.refine.workers import Workers

FIRST_ROUND, LATER_ROUND, MOVING_AWAY = Heat(25, 3), Heat(12, 1.2), Heat(10, 0.8)
SLIDING = Heat(1.2, 0.08, stride=0.35, odds=(0.94, 0.02, 0.0, 0.03, 0.0, 0.0, 0.01))
KIN = 0.1
"""In a race, a plan that differs from a better one on less of the floor than this runs only if places are left."""
OUT_OF_REACH = 80
"""Sliding and furniture seldom make up for more points than this."""
USUAL_ROOMS = 8
TRIAL_MOVES, BUSY_SHARE = 1000, 0.8
"""To plan for a deadline: the moves that are timed, and the share of the time that is spent moving."""


class Refiner:
    def __init__(self, task: Task, grid: Grid, strictness: float = 1) -> None:
        self.task, self.grid, self.strictness = task, grid, strictness
        self.round_costs: list[float] = []
        self.generation_costs: list[float] = []
        """The least cost after each, for the report."""
        self._building = threading.Lock()
        board = coarse_board(task, grid)
        self.coarse = Annealer(board, compile_program(task, board, strictness))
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
        board = fine_board(self.task, self.grid, self.coarse.board, self.task.rules["slide_step"])
        return Annealer(board, compile_program(self.task, board, self.strictness))

    def measure(self, cells: Array) -> Specimen | None:
        """A layout, given as the room of each grid cell."""
        return self.coarse.measure(cells[self.coarse.board.parent])

    def affordable(self, effort: Effort, count: int, start: Specimen, workers: Workers) -> Effort:
        """The effort, or as much of it as the time allows: a short search that cools beats a long one cut off hot."""
        if math.isinf(workers.deadline.end):
            return effort
        began = time.perf_counter()
        self.coarse.burst(start.labels, TRIAL_MOVES, FIRST_ROUND, 1)
        pace = workers.threads * TRIAL_MOVES / (time.perf_counter() - began)
        return effort.within(BUSY_SHARE * pace * workers.deadline.left / self._scale, count)

    def race(self, starts: Sequence[Specimen], effort: Effort, workers: Workers) -> list[Specimen]:
        """Every start gets a short burst, and the better ones longer bursts. Returns all, cheapest first."""
        field, dropped = list(starts), list[Specimen]()
        for number, (places, moves) in enumerate(effort.race):
            field = self._varied(field) if number else field
            dropped += field[places:] if number else []
            runners = [field[index % len(field)].labels for index in range(places)]
            heat = LATER_ROUND if number else FIRST_ROUND
            field = workers.bursts(self.coarse, runners, self._moves(moves), heat)
            self.round_costs.append(min(plan.cost for plan in (*field, *dropped)))
        return sorted([*field, *dropped], key=lambda plan: plan.cost)

    def evolve(self, plans: Sequence[Specimen], effort: Effort, workers: Workers) -> list[Specimen]:
        """The plans and their best offspring, cheapest first."""
        founders = self._varied(plans)[: effort.population]
        scaled = replace(effort, mutation=self._moves(effort.mutation))
        offspring = evolve(self.coarse, founders, scaled, workers, self.generation_costs.append)
        return sorted(dict.fromkeys([*offspring, *plans]), key=lambda plan: plan.cost)

    def alternatives(
        self, plans: Sequence[Specimen], chosen: Sequence[Specimen], effort: Effort, workers: Workers
    ) -> list[Specimen]:
        """Plans that are pushed away from the chosen ones, cheapest first."""
        rivals = [plan.labels for plan in chosen]
        priced = sorted(filter(None, (self.coarse.measure(p.labels, rivals) for p in plans)), key=lambda p: p.cost)
        runners = [plan.labels for plan in self._varied(priced)[:CANDIDATES]]
        found = workers.bursts(self.coarse, runners, self._moves(effort.alternative), MOVING_AWAY, rivals)
        return sorted([*found, *priced[:1]], key=lambda plan: plan.cost)

    def slide(self, plans: Sequence[Specimen], first: int, effort: Effort, workers: Workers) -> list[Draft]:
        """Lets the walls of each plan from `first` on leave the grid, while it stays unlike those before it."""
        if workers.late or not effort.slide or self.fine is self.coarse:
            return list(map(self.draft, plans[first:]))

        def slid(index: int, seed: int) -> Draft:
            return self._slid(plans[index], plans[:index], effort, seed)[1]

        return workers.each(self.fine, slid, range(first, len(plans)))

    def shortlist(
        self, plans: Sequence[Specimen], effort: Effort, workers: Workers
    ) -> list[tuple[Specimen, float, Draft]]:
        """The best few that differ, each with its cost and its rooms once its walls have slid, cheapest first."""
        few = [plan for plan in self._varied(plans)[: effort.shortlist] if plan.cost <= plans[0].cost + OUT_OF_REACH]
        if workers.late or not effort.slide or self.fine is self.coarse:
            return [(plan, plan.cost, self.draft(plan)) for plan in few]
        slid = workers.each(self.fine, lambda plan, seed: (plan, *self._slid(plan, (), effort, seed)), few)
        return sorted(slid, key=lambda rival: rival[1])

    def _slid(self, plan: Specimen, rivals: Sequence[Specimen], effort: Effort, seed: int) -> tuple[float, Draft]:
        own, *others = (each.labels[self.fine.board.parent] for each in (plan, *rivals))
        found = self.fine.burst(own, self._moves(effort.slide), SLIDING, seed, others)
        return (found.cost, self._draft(self.fine, found.labels)) if found else (plan.cost, self.draft(plan))

    def draft(self, plan: Specimen) -> Draft:
        return self._draft(self.coarse, plan.labels)

    def _draft(self, annealer: Annealer, labels: Array) -> Draft:
        # Halls come last among the slots, so dropping the empty ones moves no room of the brief.
        tiles, brief, rooms = annealer.board.tiles, self.task.brief, np.unique(labels).tolist()
        slots = named([brief.slots[room] for room in rooms], self.task.rules)
        shapes = tuple(polygons(tiles.outline(labels == room))[0] for room in rooms)
        return Draft(replace(brief, slots=slots), shapes, tuple(int(tiles.level[labels == room][0]) for room in rooms))

    def _varied(self, plans: Sequence[Specimen]) -> list[Specimen]:
        return list(dict.fromkeys([*self.coarse.unlike(plans, KIN), *plans]))

    def _moves(self, moves: int) -> int:
        return round(moves * self._scale)
