"""From a choice of layouts to an option, with its storeys judged whole."""

import statistics
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from cloison.flows.divide.bay_layouts import judge_flats
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.flat_jobs import merit_of
from cloison.flows.divide.flat_plan_cache import FlatPlanCache
from cloison.flows.divide.layout_choice import LayoutChoice, LayoutChooser
from cloison.language.task_builder import task_of
from cloison.model.site import Level
from cloison.model.verdict import Verdict
from cloison.results.division import DividedStorey, DivisionOption
from cloison.results.flat import DraftFlat, FlatPlan
from cloison.results.outcome import Outcome
from cloison.results.public_builder import public_plan


class OptionBuilder:
    def __init__(self, plans: FlatPlanCache, chooser: LayoutChooser, settings: Mapping[str, str | int]) -> None:
        self.plans, self.chooser, self.settings = plans, chooser, settings
        self.site, self.rules = chooser.site, chooser.rules
        self._planned: dict[tuple[Bay, Any], tuple[DraftFlat, int]] = {}
        self._verdicts: dict[tuple[DraftFlat, ...], Verdict] = {}

    def option(self, choice: LayoutChoice) -> DivisionOption:
        """Builds the option for a choice of layouts: its storeys, its score and how well it stacks."""
        storeys = [self._judged_storey(level, choice) for level in self.site.levels]
        flats, (loose, wall) = [flat for storey, _ in storeys for flat in storey.flats], self.chooser.loose_wall(choice)
        points = sum(cost for _, cost in storeys) + self.rules["stacking_weight"] * loose
        score = statistics.fmean(merit_of(flat.plan.public, self.plans.rules, self.rules) for flat in flats)
        score -= points / len(flats) / self.rules["flat_plan_weight"]
        divided = tuple(storey for storey, _ in storeys)
        stacked = round(float(1 - loose / wall), 3) if wall else None
        return DivisionOption(round(min(max(score, 0.0), 100.0), 1), divided, stacked, self._stacked_wet_share(divided))

    def _judged_storey(self, level: Level, choice: LayoutChoice) -> tuple[DividedStorey, float]:
        own = [(bay, flat) for (number, bay), p in choice.layouts.items() if number == level.number for flat in p.flats]
        if not own:
            return DividedStorey(level, (), ()), 0.0
        own.sort(key=lambda pair: np.round(pair[1].shape.centroid.coords[0], 0).tolist())
        whole, names = own[0][0].whole, [f"{number:02}" for number in range(1, len(own) + 1)]
        planned, doors = zip(*(self._with_plan(bay, flat) for bay, flat in own), strict=True)
        if planned not in self._verdicts:
            self._verdicts[planned] = judge_flats(whole, [flat for _, flat in own], doors, self.rules, names)
        entrances = (shapely.LineString(whole.frame.inward(flat.plan.entrance)) for flat in planned)
        flats = tuple(
            replace(flat, id=f"{level.number}-{name}", level=level.number, core=None if core is None else core + 1)
            for name, core, flat in zip(names, map(whole.storeys[0].core_at, entrances), planned, strict=True)
        )
        return DividedStorey(level, flats, self._verdicts[planned].checks), self._verdicts[planned].cost

    def _with_plan(self, bay: Bay, flat: DraftFlat) -> tuple[DraftFlat, int]:
        """The flat with its best plan, and which of its places the front door has in that."""
        if (bay, flat.key) not in self._planned:
            best = self.plans.best(bay, flat)
            assert best and best.plan
            task = task_of(best.case, self.plans.rules)
            outcome = Outcome(flat.kind.name, task, (best.plan,), (), best.notes, self.settings)
            plan = FlatPlan(best.case, outcome, public_plan(best.plan), flat.doors[best.door][0])
            self._planned[bay, flat.key] = replace(flat, chosen_plan=plan), best.door
        return self._planned[bay, flat.key]

    def _stacked_wet_share(self, storeys: tuple[DividedStorey, ...]) -> float | None:
        types, kinds = self.plans.rules.types, {*self.rules.needs.get("wet_rooms", ())}

        def wet_rooms(storey: DividedStorey) -> list[Any]:
            """Returns the polygons of a storey's rooms whose types the rules count as wet."""
            rooms = (room for flat in storey.flats for room in flat.plan.public.rooms)
            return [shapely.Polygon(room.polygon[0]) for room in rooms if kinds & {*types[room.type].kinds}]

        stacked: list[bool] = []
        for lower, upper in (pair for pair in pairwise(storeys) if pair[1].level.number == pair[0].level.number + 1):
            below, shell = shapely.union_all(shapely.make_valid(wet_rooms(lower))), lower.level.plate.shell
            rooms = [room for room in shapely.make_valid(wet_rooms(upper)) if shell.contains(room.centroid)]
            stacked += [room.intersection(below).area > room.area / 4 for room in rooms]
        return round(statistics.fmean(stacked), 3) if stacked else None
