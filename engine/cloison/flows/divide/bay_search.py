"""Parts one bay into given flats, by the same line as a flat is parted into rooms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from cloison.base.errors import InputError, Place, Problem, TooFine
from cloison.base.geometry import NO_EDGES, Array, quietly, segments
from cloison.base.tolerances import SNAP
from cloison.flows.divide.bay_layouts import BayLayout, layout_of
from cloison.flows.divide.bays import Bay, standing, task_for, with_jambs, with_porches, with_windows_below
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model.grid import Grid
from cloison.model.macrocells import MacroCells
from cloison.model.site import FlatKind
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.driver import Line, Search
from cloison.search.effort import PARTING
from cloison.search.grid.trace import with_cuts
from cloison.search.options import Clock, Options, OutOfTime
from cloison.search.refiner import Refiner
from cloison.search.starts.sliced import Slicer
from cloison.search.threads import Threads

STRICTNESS = 4
"""The wishes of a storey add up to more than those of a flat, and must not outweigh a `must`."""
USUAL_BAY, COARSER = 500, (1, 3, 9)
"""Over so many m² the grid widens; and by these factors more, for as long as the kernel cannot hold it."""
NEAR, OUT_OF_REACH = 0.02, 100
"""Layouts that differ on less of the floor are one; and so many points behind, one is not worth a verdict."""


@dataclass(frozen=True, eq=False)
class BayRequest:
    bay: Bay
    kinds: tuple[FlatKind, ...]
    """Of each flat."""
    walls: Array = field(default_factory=lambda: NO_EDGES)
    """Those to stand on, or under, in the building's frame."""
    unheeded: str = ""
    """A word whose rules do not count: a storey may have walls that the one above lacks."""
    harder: bool = False
    draw: int = 0
    """Another gives another search."""
    windows_below: Array = field(default_factory=lambda: NO_EDGES)
    """Upright."""
    start: BayLayout | None = None
    areas: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    """For some flats, a narrower range than that of their type."""


@quietly
def search_bay(order: BayRequest, mix: Sequence[FlatKind], rules: RuleSet, options: Options) -> list[BayLayout]:
    """The best that it finds, sound or not."""
    bay, clock = order.bay, Clock(None, options.time_limit)
    strictness = STRICTNESS * (1 + 2 * order.harder + bool(len(order.walls) or bay.storey.partitions))
    if len(order.kinds) == 1:
        return list(filter(None, [layout_of(bay, [bay.storey.floor], order.kinds, mix, rules)]))
    effort = PARTING["mending" if order.start else options.effort]
    effort = (
        replace(effort, starts=3 * effort.starts, race=tuple((3 * n, m) for n, m in effort.race))
        if order.harder
        else effort
    )
    pitch = rules["party_wall_pitch"] * max(bay.storey.floor.area / USUAL_BAY, 1) ** 0.75
    with ThreadPoolExecutor(options.threads) as pool:
        for coarser in COARSER:
            threads = Threads(
                pool, np.random.default_rng([options.seed, order.harder, order.draw]), clock.search, options.threads
            )
            own = replace(rules, parameters={**rules.parameters, "party_wall_pitch": round(coarser * pitch, 2)})
            line = _BayLine(Search(search_task(order, own), (), threads, clock), effort.shortlist, effort, strictness)
            try:
                drafts = line.drafts(order.start)
                break
            except OutOfTime:
                return []
            except TooFine as error:
                if coarser == COARSER[-1]:
                    cause = f"a floor of {bay.storey.floor.area:.0f} m² is too large or too intricate to divide whole"
                    mend = f"Split its plate, or leave out its posts: {error.problems[0].cause}."
                    raise InputError(Problem(Place("plates"), cause, mend)) from None
    found = (layout_of(bay, shapes, order.kinds, mix, rules) for shapes in drafts)
    return sorted({p.key: p for p in found if p}.values(), key=lambda layout: layout.verdict.cost)


def search_task(order: BayRequest, rules: RuleSet) -> Task:
    envelope, storey = order.bay.envelope, with_jambs(order.bay.storey, rules["party_wall"])
    storey = with_windows_below(storey, order.windows_below, rules["party_wall"])
    storey = with_porches(storey, rules["front_door_clearance"] + rules["party_wall"] / 2 - SNAP)
    edges = np.concatenate([envelope.frame.inward(order.walls), *(wall.edges for wall in storey.partitions)])
    walls = segments(shapely.union_all(shapely.linestrings(edges)).intersection(storey.floor)) if len(edges) else edges
    rules = replace(rules, rules=tuple(rule for rule in rules.rules if order.unheeded not in rule.words))
    task = task_for(replace(envelope, storeys=(replace(storey, partitions=standing(walls)),)), order.kinds, rules)
    slots = (replace(slot, area=order.areas.get(n, slot.area)) for n, slot in enumerate(task.brief.slots))
    return with_cuts(replace(task, brief=replace(task.brief, slots=tuple(slots))))


class _BayLine(Line):
    """Its layouts are sliced, and it has no corridors to lay and nothing to furnish."""

    def drafts(self, start: BayLayout | None) -> list[tuple[shapely.Polygon, ...]]:
        macro = self._draw_grid()
        slicer = Slicer(self.task, macro.grid, self.threads.random)
        layouts = [_labels(macro.grid, start)] if start else slicer.layouts(self.effort.starts)
        refiner = self._load_refiner(macro)
        if not (starts := self._lay_corridors(refiner, macro, self._select(refiner, macro, layouts))):
            return []
        plans = self._race(refiner, starts, None)
        plans = refiner.improve(plans, slicer.variants, self.effort, self.threads)
        return [refiner.draft(plan).shapes for plan in self._worth_a_verdict(refiner, plans)]

    def _group(self, grid: Grid) -> MacroCells:
        return MacroCells(grid, np.arange(len(grid)))

    def _worth_a_verdict(self, refiner: Refiner, plans: list[TiledPlan]) -> list[TiledPlan]:
        """The best few, and the best of other schemes."""
        chosen = plans[:1]
        for _ in range(self.effort.spares if plans[0].sound else 0):
            chosen += refiner.alternatives(plans, chosen, self.effort, self.threads)[:1]
        near = [plan for plan in plans if plan.cost < plans[0].cost + OUT_OF_REACH]
        return [*refiner.coarse.unlike(near, NEAR)[: self.count], *chosen[1:]]


def _labels(grid: Grid, layout: BayLayout) -> Array:
    tree = shapely.STRtree([flat.shape for flat in layout.flats])
    return np.asarray(tree.nearest(shapely.point_on_surface(grid.shapes)))
