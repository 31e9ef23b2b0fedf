"""Chooses one layout for each bay of each storey, with CP-SAT: to the mix, cheap, stacked, and unlike the others."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from ortools.sat.python import cp_model
from scipy.optimize import linear_sum_assignment

from cloison.base.geometry import NO_EDGES, Array, grown, lengths, uncovered
from cloison.base.tolerances import SAME_WALL
from cloison.flows.divide.bay_layouts import BayLayout
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.quotas import Seat, excess, misses, runs_of, solved
from cloison.language.ruleset import RuleSet
from cloison.model.site import Site

TENTHS = 10
LayoutCost = Callable[[BayLayout], float]


@dataclass(frozen=True, eq=False)
class LayoutChoice:
    """A layout for each bay of each level, and how far their flats miss the mix."""

    layouts: Mapping[Seat, BayLayout]
    miss: int

    @property
    def distinct(self) -> list[tuple[Bay, BayLayout]]:
        """The chosen pairs of a bay and its layout, each once however many levels repeat it."""
        return list(dict.fromkeys((bay, layout) for (_, bay), layout in self.layouts.items()))

    def walls_on(self, level: int) -> Array:
        return np.concatenate([NO_EDGES, *(p.walls for (own, _), p in self.layouts.items() if own == level)])


def unstacked(walls: Array, below: Array) -> float:
    """The length of some walls that stands on none of those below."""
    return float(lengths(np.reshape(uncovered(walls, below), (-1, 2, 2))).sum())


def walls_over(walls: Array, shape: Any) -> Array:
    """The walls that lie over a floor. The others stand on common parts, or on nothing."""
    return walls[shapely.intersects(grown(shape, -SAME_WALL), shapely.points(walls.mean(1)))] if len(walls) else walls


def _changed_floor(first: BayLayout, second: BayLayout) -> float:
    """The floor that changes flat between two layouts, however their flats are paired."""
    own, others = (np.array([flat.shape for flat in layout.flats]) for layout in (first, second))
    common = shapely.area(shapely.intersection(own[:, None], others[None]))
    return float(shapely.area(own).sum() - common[linear_sum_assignment(common, maximize=True)].sum())


class LayoutChooser:
    def __init__(self, site: Site, seats: Sequence[Seat], rules: RuleSet) -> None:
        self.site, self.seats, self.rules = site, seats, rules
        self.runs = runs_of(seats)
        self.changed = cache(_changed_floor)
        self._carries: dict[tuple[bytes, BayLayout], bool] = {}

    def choose(
        self, candidates: Mapping[Bay, Sequence[BayLayout]], cost: LayoutCost, rivals: Sequence[LayoutChoice] = ()
    ) -> LayoutChoice | None:
        """The cheapest choice that is nearest the mix. It differs from rivals, and misses no more than the first."""
        if not all(candidates.get(bay) for _, bay in self.seats):
            return None
        model: Any = cp_model.CpModel()
        leaders = dict.fromkeys(self.runs[seat] for seat in self.seats)
        by_run = {seat: {layout: model.new_bool_var("") for layout in candidates[seat[1]]} for seat in leaders}
        taken = {seat: by_run[self.runs[seat]] for seat in self.seats}
        every = [(seat, layout, chosen) for seat, own in taken.items() for layout, chosen in own.items()]
        for own in by_run.values():
            model.add_exactly_one(own.values())
        miss = misses(model, self.site.mix, [sum(p.count(k) * chosen for _, p, chosen in every) for k in self.site.mix])
        for rival in rivals:
            least = self.rules["distinct_share"] * sum(bay.storey.floor.area for _, bay in self.seats)
            changed = (round(TENTHS * self.changed(p, rival.layouts[seat])) * chosen for seat, p, chosen in every)
            model.add(sum(changed) >= round(TENTHS * least))
            model.add(miss <= rivals[0].miss)
        prices = {layout: round(TENTHS * cost(layout)) for own in candidates.values() for layout in own}
        total = sum(prices[layout] * chosen for _, layout, chosen in every) + sum(self._stacking_costs(model, taken))
        if not (solver := solved(model, miss, total)[0]):
            return None
        layouts = {seat: layout for seat, layout, chosen in every if solver.value(chosen)}
        return LayoutChoice(layouts, solver.value(miss))

    def _stacking_costs(self, model: Any, taken: Mapping[Seat, Mapping[BayLayout, Any]]) -> Iterator[Any]:
        """What each wall costs if it is built and none carries it."""
        for (level, _), own in ((seat, own) for seat, own in taken.items() if self.runs[seat] == seat):
            below = {seat[1]: candidates for seat, candidates in taken.items() if seat[0] == level - 1}
            floor, walls = shapely.union_all([bay.shell for bay in below]), dict[bytes, tuple[Array, list[Any]]]()
            for layout, chosen in own.items() if below else ():
                for wall in walls_over(layout.walls, floor):
                    walls.setdefault(np.sort(wall.round(2), axis=0).tobytes(), (wall, []))[1].append(chosen)
            for key, (wall, users) in walls.items():
                lower = ((layout, chosen) for candidates in below.values() for layout, chosen in candidates.items())
                carriers = [chosen for layout, chosen in lower if self._is_carried(key, wall, layout)]
                price = round(TENTHS * self.rules["stacking_weight"] * lengths(wall[None])[0])
                yield price * excess(model, sum(users) - sum(carriers))

    def _is_carried(self, key: bytes, wall: Array, lower: BayLayout) -> bool:
        """Whether most of a wall stands on the walls of a layout below."""
        if (key, lower) not in self._carries:
            self._carries[key, lower] = unstacked(wall[None], lower.walls) < 0.4 * lengths(wall[None])[0]
        return self._carries[key, lower]

    def loose_wall(self, choice: LayoutChoice) -> tuple[float, float]:
        """The length of party wall that stands on none, and that of all that could."""
        loose = every = 0.0
        for lower, upper in pairwise(self.site.levels):
            if upper.number == lower.number + 1:
                walls = walls_over(choice.walls_on(upper.number), lower.plate.shell)
                loose, every = loose + unstacked(walls, choice.walls_on(lower.number)), every + lengths(walls).sum()
        return loose, float(every)
