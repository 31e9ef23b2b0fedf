"""Plans the flats of partings, each distinct flat once, and remembers how each came out."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from cloison.base.deadline import Deadline
from cloison.base.errors import InputError
from cloison.flows.divide.bay_layouts import Lot
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.flat_cases import case_of
from cloison.flows.divide.flat_jobs import Found, followed, merit, planned, refused, settled
from cloison.flows.divide.twins import FlatSignature, carried, stances
from cloison.io.files.result_file import public_plan
from cloison.language.ruleset import RuleSet
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.site import Site
from cloison.search.options import Options
from cloison.workers.pool import Job, Pool

LEAST_SECONDS = 1.5
"""What a flat gets, however short the time limit is."""

NEARLY, NEAR_DOOR = 0.85, 1.5
"""A flat follows the plan of one on another plate with this share of its floor, and its door within these metres."""

Key = tuple[tuple[Bay, Any], int]
Attempt = tuple[Bay, Lot, int]
"""A lot, with the number of the attempt. Each takes the next place of its front door, and then the next seed."""


@dataclass(frozen=True, eq=False)
class Inside:
    case: Case
    door: int
    found: Found
    merit: float


class FlatPlanCache:
    def __init__(self, site: Site, rules: RuleSet, options: Options, pool: Pool, storeys: RuleSet) -> None:
        self.site, self.rules, self.options, self.pool = site, rules, options, pool
        self.tried: dict[tuple[Bay, Any], dict[int, Inside]] = {}
        self.storeys, self.searches = storeys, 0
        self._seeds, self._doors = dict[Key, int](), dict[Key, int]()
        self._leading: list[tuple[Key, Lot]] = []
        self._models: list[tuple[FlatSignature, tuple[Bay, Any], int]] = []

    def of(self, bay: Bay, lot: Lot) -> Inside | None:
        """The best so far, with a plan or not."""
        return max(self.tried.get((bay, lot.key), {}).values(), key=lambda inside: inside.merit, default=None)

    @property
    def usual_merit(self) -> float:
        merits = [inside.merit for own in self.tried.values() for inside in own.values() if inside.found.plan]
        return statistics.median(merits or [100.0])

    def plan(self, attempts: Iterable[Attempt], deadline: Deadline, stubborn: bool = False) -> None:
        new = {((bay, lot.key), door): (bay, lot) for bay, lot, door in attempts}
        cases = {key: case_of(self.site, bay.ground, lot, key[1] % len(lot.doors)) for key, (bay, lot) in new.items()}
        models, twins, self._models = {}, {}, [] if stubborn else self._models
        for key, case in cases.items():
            self._seeds[key], self._doors[key] = divmod(key[1], len((lot := new[key][1]).doors))
            try:
                own = list(stances(task_of(case, self.rules), (lot.kind.name, self._seeds[key])))
            except InputError as error:
                self._keep(key, case, refused(error))
                continue
            if twin := next(((s, model) for model in self._models for s in own if s.matches(model[0])), None):
                twins[key] = twin
            else:
                self._models.append((own[0], *key))
                models[key] = case
        leaders = {key: self._leader(key, new[key][1], stubborn) for key in models}
        self._search({key: case for key, case in models.items() if not leaders[key]}, deadline, stubborn)
        followers = {key: case for key, case in models.items() if leaders[key]}
        self._search(followers, deadline, stubborn, leaders)
        sources = {key: self.tried[model[1]][model[2]].found for key, (_, model) in twins.items()}
        moved = {
            key: partial(settled, cases[key], self.rules, carried(public_plan(source.plan), model[0], stance), source)
            for key, (stance, model) in twins.items()
            if (source := sources[key]).plan
        }
        found = sources | dict(zip(moved, self.pool.map([*moved.values()]), strict=True))
        for key, own_plan in found.items():
            self._keep(key, cases[key], own_plan)
        self._search({key: cases[key] for key in moved if not found[key].plan}, deadline, stubborn)

    def _leader(self, key: Key, lot: Lot, stubborn: bool) -> Key | None:
        """A flat of another plate that is nearly this one. If there is none, this one may lead others."""
        (bay, _), door = key
        for other, like in () if door or stubborn else self._leading:
            common = lot.outline.intersection(like.outline).area / max(lot.outline.area, like.outline.area)
            apart = math.dist(lot.doors[0][0].mean(0), like.doors[0][0].mean(0))
            if other[0][0] is not bay and like.kind.name == lot.kind.name and common > NEARLY and apart < NEAR_DOOR:
                return other
        self._leading += [] if door else [(key, lot)]
        return None

    def _search(
        self,
        cases: dict[Key, Case],
        deadline: Deadline,
        stubborn: bool,
        leaders: Mapping[Key, Key | None] | None = None,
    ) -> None:
        # The large ones go first, so that the pool ends together.
        keys = sorted(cases, key=lambda key: -sum(room.count for room in cases[key].rooms))
        options = replace(shared_out(self.options, self.pool, len(keys), deadline), plans=1, stubborn=stubborn)
        jobs: list[Job] = []
        for key in keys:
            own = replace(options, seed=(options.seed + self._seeds[key]) % 2**63)
            below = self.tried[leader[0]][leader[1]].found.plan if leaders and (leader := leaders[key]) else None
            jobs.append(
                partial(followed, cases[key], self.rules, own, public_plan(below), self.storeys)
                if below
                else partial(planned, cases[key], self.rules, own)
            )
        for key, found in zip(keys, self.pool.map(jobs), strict=True):
            self._keep(key, cases[key], found)
            self.searches += 1 if found.plan else 2  # One that fails takes about twice as long.

    def _keep(self, key: tuple[Any, int], case: Case, found: Found) -> None:
        worth = merit(found.plan, self.rules, self.storeys)
        self.tried.setdefault(key[0], {})[key[1]] = Inside(case, self._doors[key], found, worth)


def shared_out(options: Options, pool: Pool, jobs: int, deadline: Deadline) -> Options:
    """The threads and the time that each of so many jobs gets."""
    limit = options.time_limit and max(deadline.left / -(-max(jobs, 1) // pool.size), LEAST_SECONDS)
    return replace(options, jobs=pool.threads if jobs <= pool.size + 1 else 1, time_limit=limit)
