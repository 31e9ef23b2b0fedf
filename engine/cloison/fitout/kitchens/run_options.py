"""Turns the runs that a room could take into options: units, appliances, aisles, and what each gives up."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import ALONGSIDE, EXACT, NOISE, OFF_WALL, RUN_SKEW
from cloison.fitout.furniture_spots import SpotFinder
from cloison.fitout.kitchens.appliance_order import NEVER, ORDER
from cloison.fitout.kitchens.run_shapes import ACROSS, LEGS, Leg, Path, Shaper, cut_to
from cloison.fitout.kitchens.stretches import find_stretches
from cloison.fitout.nearness_costs import structure_cost
from cloison.fitout.placement_options import Group, body_role, usable_sizes, where
from cloison.fitout.scene.quads import depths, hits, rectangles
from cloison.language.ruleset import Furniture, FurnitureSize, UnitRun
from cloison.language.task import Task
from cloison.model import arrangement as role
from cloison.model.arrangement import Fixture, flat

LENGTH_STEP, SLOTS, MOST_RUNS = 0.3, 10, 400


def run_options(task: Task, finder: SpotFinder, first: Fixture, taken: Array, asked: Collection[float]) -> list[Group]:
    """The options of a run of units in a room. `asked` are the lengths that rules compare it with."""
    sizes, run = [size for size, _ in usable_sizes(task, finder.item, first.room)], finder.item.run
    if not sizes or run is None:
        return []
    wanted, least, aisle = sizes[0].width, min(size.width for size in sizes), min(size.front for size in sizes)
    islands = "island" in run.shapes and any(task.brief.slots[room].circulating for room in finder.around.rooms)
    stretches = find_stretches(finder, sizes[0].depth + OFF_WALL, aisle, taken, islands)
    shaper = Shaper(stretches, sizes[0].depth + OFF_WALL, aisle, task.rules.details)
    more = (length + spare for length in asked if length > least for spare in (0, LENGTH_STEP))
    lengths = sorted({least, *np.round([*np.arange(wanted, least, -LENGTH_STEP), *more], 6).tolist()}, reverse=True)
    cuts = (cut for path in shaper.paths() for cut in sorted(cut_to(path, lengths, task.rules.details)))
    shaped = {cut: shaper.shape(cut) for cut in cuts}
    paths = [path for path, (name, _) in shaped.items() if name in run.shapes]
    if not paths:
        return []
    runs, points = _RunArrays(finder, shaper, paths), task.rules.placing
    cost = np.array([run.shapes[shaped[path][0]] + points["unbacked_run"] * shaped[path][1] for path in paths])
    cost = cost + runs.awkwardness()
    # The same share is kept of each length, since a door or a rule may rule out all the better ones.
    band = np.round(runs.length / LENGTH_STEP)
    order = np.lexsort((cost, band))
    rank = np.arange(len(order)) - np.searchsorted(band[order], band[order])
    kept = np.sort(order[np.argsort(rank, kind="stable")[:MOST_RUNS]])
    runs, cost = _RunArrays(finder, shaper, [paths[index] for index in kept]), cost[kept]
    cost += points["short_run"] * np.maximum(wanted - runs.length, 0) + np.maximum(runs.length - wanted, 0)
    return _equipped(task, runs, run, sizes, first, cost)


def _equipped(
    task: Task, runs: _RunArrays, run: UnitRun, sizes: Sequence[FurnitureSize], first: Fixture, cost: Array
) -> list[Group]:
    """The runs as options, with the appliances in their first sizes, or else in their second, and so on."""
    items = [task.rules.furniture[name] for name in run.holds]
    held = [(item, own) for item in items if (own := usable_sizes(task, item, first.room))]
    filler = task.rules.furniture[run.filler].sizes[0].kind if run.filler else first.kind
    most = max((len(own) for _, own in held), default=1)
    choices = [[(item, *own[min(tier, len(own) - 1)]) for item, own in held] for tier in range(most)]

    def with_appliances(chosen: Sequence[tuple[Furniture, FurnitureSize, float]]) -> Group:
        slots, price = runs.set_out([(item, size) for item, size, _ in chosen], run.between)
        counter = runs.length - sum(size.width for _, size, _ in chosen if not size.inset)
        price = price + sum(loss for *_, loss in chosen) + NEVER * (counter < min(s.width for s in sizes) - EXACT)
        return cost + price, runs.parts(first, filler, sizes, [size for _, size, _ in chosen], slots)

    tiers = list(map(with_appliances, choices))
    # A run has only two ends. Failing those, all that is low goes into the worktop, and at last it stays bare.
    depth = sizes[0].depth
    sunk = [(i, s if s.tall else replace(s, inset=True, depth=min(s.depth, depth)), n) for i, s, n in choices[-1]]
    for fallback in (sunk, []):
        if min(price.min() for price, _ in tiers) >= NEVER:
            tiers = [with_appliances(fallback)]
    best = np.argmin([price for price, _ in tiers], axis=0)
    return [where(group, (best == tier) & (group[0] < NEVER)) for tier, group in enumerate(tiers)]


class _RunArrays:
    """Many runs at once. Arrays are by run and leg."""

    def __init__(self, finder: SpotFinder, shaper: Shaper, paths: Sequence[Path]) -> None:
        self.finder, self.points, self.depth, none = finder, finder.rules.placing, shaper.depth, Leg(0, 0, 0)
        table = np.array([[*path, *[none] * (LEGS - len(path))] for path in paths], float)
        number, self.start, self.end, self.blind_start, self.blind_end, link, self.gap = np.moveaxis(table, 2, 0)
        self.origin, self.direction, self.back, self.void, self.open = (
            np.array([getattr(stretch, name) for stretch in shaper.stretches])[number.astype(int)]
            for name in ("origin", "direction", "back", "void", "open")
        )
        self.used, self.shallow = self.end > self.start, self.back > RUN_SKEW
        self.free_start = self.used & (link == ACROSS)
        self.free_end = self.used & (np.roll(link, -1, axis=1) == ACROSS)
        self.length = ((self.end - self.start) * np.where(self.shallow, 1 - self.back / self.depth, 1)).sum(1)
        steps = self.end - self.start + np.roll(self.gap + (link == ACROSS), -1, axis=1)
        self.before = np.cumsum(steps, axis=1) - steps

    def bodies(self, start: Array, end: Array) -> Array:
        """The rectangle of each leg's units, between two distances along it."""
        return rectangles(self.origin, self.direction, start, self.back + OFF_WALL, end, self.depth)

    def awkwardness(self) -> Array:
        """What each run pays for legs, loose ends, voids, askew corners and windows."""
        bodies, spare = self.bodies(self.start, self.end), []
        for corners, free in (([0, 3], self.free_start), ([2, 1], self.free_end)):
            spare.append(np.full(free.shape, np.inf))
            spare[-1][free] = depths(flat(bodies[free][:, corners]), self.finder.around.walls)
        ends = np.hstack(spare)
        # A run starts from a wall, and leaves no slot that is too narrow to use.
        loose = (ends.min(1) > 2 * RUN_SKEW) + ((ends > 2 * RUN_SKEW) & (ends < self.depth)).sum(1)
        legs = self.points["leg"] + self.points["void_behind_run"] * self.void * ~self.open
        legs = self.used * (legs + self.points["broken_run"] * (self.gap > 2 * RUN_SKEW))
        askew = abs((self.direction * np.roll(self.direction, 1, axis=1)).sum(2))
        legs[:, 1:] += (self.points["askew_corner"] * self.used * (askew > ALONGSIDE) * (askew < 0.9))[:, 1:]
        legs[self.used] += self.points["run_under_window"] * hits(bodies[self.used], self.finder.around.before_windows)
        return np.asarray(self.points["loose_end"] * loose + legs.sum(1))

    def set_out(
        self, held: Sequence[tuple[Furniture, FurnitureSize]], between: float
    ) -> tuple[list[tuple[Array, Array]], Array]:
        """For each appliance, its leg and its start in each run; and what that costs."""
        rows = np.arange(len(self.length))
        if not held:
            return [], np.zeros(len(rows))
        starts, costs = zip(*(self._slots(item, size) for item, size in held), strict=True)
        widths = np.array([size.width for _, size in held])
        offsets = (self.before - self.start)[..., None]
        middles = [start + offsets + width / 2 for start, width in zip(starts, widths, strict=True)]
        picks, total = np.zeros((len(rows), len(held)), np.int64), np.empty(len(rows))
        tables = (np.stack(table, axis=1).reshape(len(rows), len(held), -1) for table in (costs, middles))
        ORDER(*tables, widths, between, self.points["cramped_worktop"], self.points["spread_worktop"], picks, total)
        legs, slots = np.divmod(picks.T, SLOTS)
        return [(leg, start[rows, leg, slot]) for start, leg, slot in zip(starts, legs, slots, strict=True)], total

    def _slots(self, item: Furniture, size: FurnitureSize) -> tuple[Array, Array]:
        """Where an appliance may start on each leg, and what each of those places costs."""
        low, high = self.start + self.blind_start, self.end - self.blind_end - size.width
        starts = low[..., None] + (high - low)[..., None] * np.linspace(0, 1, SLOTS)
        usable = np.repeat((self.used & ~self.shallow & (high >= low - NOISE))[..., None], SLOTS, axis=2)
        if not size.inset:
            # What is not set into the worktop would cut it in two, so it stands at an end.
            usable[..., 1:-1] = False
            usable[..., 0] &= self.free_start & ~self.open
            usable[..., -1] &= self.free_end & ~self.open
        run, leg, _ = np.nonzero(usable)
        start, floor = starts[usable], self.finder.around
        axes = self.origin[run, leg], self.direction[run, leg]
        quads = rectangles(*axes, start, OFF_WALL, start + size.width, size.depth)
        side = np.minimum(start - self.start[run, leg], self.end[run, leg] - start - size.width)
        price = self.points["no_landing"] * np.maximum(size.sides - side, 0)
        price += self.points["appliance_off_the_wall"] * self.open[run, leg]
        if size.tall or not item.at_window:
            price += (NEVER if size.tall else self.points["appliance_at_window"]) * hits(quads, floor.before_windows)
        price += structure_cost(self.finder.rules, item, floor, quads)
        cost = np.full(starts.shape, NEVER)
        cost[usable] = price
        return starts, cost

    def parts(
        self, first: Fixture, filler: str, sizes: Sequence[FurnitureSize], held: Sequence[FurnitureSize], slots: Any
    ) -> Any:
        """The quadrangles of each run's units, aisles and appliances, with their roles."""
        rows, start, end, parts = np.arange(len(self.length)), self.start.copy(), self.end.copy(), dict[Any, Any]()
        for number, (size, (leg, at)) in enumerate(zip(held, slots, strict=True), LEGS):
            back = self.back[rows, leg] + OFF_WALL + size.inset * max(self.depth - OFF_WALL - size.depth, 0) / 2
            axes = self.origin[rows, leg], self.direction[rows, leg]
            quads = rectangles(*axes, at, back, at + size.width, back + size.depth)
            fixture = replace(first, kind=size.kind, number=number)
            parts[fixture, 0] = quads, role.INSET if size.inset else body_role(size)
            if not size.inset:
                leading = at < start[rows, leg] + self.blind_start[rows, leg] + EXACT
                start[rows, leg] = np.where(leading, at + size.width, start[rows, leg])
                end[rows, leg] = np.where(leading, end[rows, leg], at)
        bodies, drawn = self.bodies(start, end), self.used & (end - start > OFF_WALL)
        reached = [self.length >= size.width - EXACT for size in sizes]
        front = np.select(reached, [size.front for size in sizes], sizes[-1].front)
        # Units that stand free are used from behind too.
        behind = np.where(self.open, -min(size.front for size in sizes), self.depth)
        aisles = rectangles(self.origin, self.direction, self.start, behind, self.end, self.depth + front[:, None])
        units = {}
        for leg in np.flatnonzero(self.used.any(0)).tolist():
            for kind, own in {filler: self.shallow, first.kind: ~self.shallow | (filler == first.kind)}.items():
                if (found := drawn[:, leg] & own[:, leg]).any():
                    units[replace(first, kind=kind, number=leg), 0] = bodies[:, leg], found * body_role(sizes[0])
            units[first, 1 + leg] = aisles[:, leg], self.used[:, leg] * role.FREE
        return units | parts
