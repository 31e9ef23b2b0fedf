"""Plans the flats of layouts, each distinct flat once, and remembers how each came out."""

import math
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from cloison.base.deadline import Deadline
from cloison.base.errors import InputError
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.flat_cases import case_of
from cloison.flows.divide.flat_jobs import (
    PlanAttempt,
    follow_plan_below,
    judge_carried_plan,
    merit_of,
    refused_attempt,
    search_flat,
)
from cloison.flows.divide.twins import FlatSignature, carried_plan, signatures
from cloison.language.ruleset import RuleSet
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.site import Site
from cloison.results.flat import DraftFlat
from cloison.results.public_builder import public_plan
from cloison.search.options import Options
from cloison.workers.pool import Job, Pool

LEAST_SECONDS = 1.5
"""What a flat gets, however short the time limit is."""

NEARLY, NEAR_DOOR = 0.85, 1.5
"""A flat follows the plan of one on another plate with this share of its floor, and its door within these metres."""

Key = tuple[tuple[Bay, Any], int]
AttemptRequest = tuple[Bay, DraftFlat, int]
"""A flat, with the number of the attempt. Each takes the next place of its front door, and then the next seed."""


class FlatPlanCache:
    def __init__(self, site: Site, rules: RuleSet, options: Options, pool: Pool, storeys: RuleSet) -> None:
        self.site, self.rules, self.options, self.pool = site, rules, options, pool
        self.tried: dict[tuple[Bay, Any], dict[int, PlanAttempt]] = {}
        self.storeys, self.searches = storeys, 0
        self._seeds, self._doors = dict[Key, int](), dict[Key, int]()
        self._leading: list[tuple[Key, DraftFlat]] = []
        self._models: list[tuple[FlatSignature, tuple[Bay, Any], int]] = []

    def of(self, bay: Bay, flat: DraftFlat) -> PlanAttempt | None:
        """The best so far, with a plan or not."""
        return max(self.tried.get((bay, flat.key), {}).values(), key=lambda attempt: attempt.merit, default=None)

    @property
    def usual_merit(self) -> float:
        merits = [attempt.merit for own in self.tried.values() for attempt in own.values() if attempt.plan]
        return statistics.median(merits or [100.0])

    def plan(self, attempts: Iterable[AttemptRequest], deadline: Deadline, stubborn: bool = False) -> None:
        new = {((bay, flat.key), door): (bay, flat) for bay, flat, door in attempts}
        cases = {key: case_of(self.site, bay.plate, flat, key[1] % len(flat.doors)) for key, (bay, flat) in new.items()}
        models, twins, self._models = {}, {}, [] if stubborn else self._models
        for key, case in cases.items():
            self._seeds[key], self._doors[key] = divmod(key[1], len((flat := new[key][1]).doors))
            try:
                own = list(signatures(task_of(case, self.rules), (flat.kind.name, self._seeds[key])))
            except InputError as error:
                self._keep(key, case, refused_attempt(case, error))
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
        sources = {key: self.tried[model[1]][model[2]] for key, (_, model) in twins.items()}
        moved = {
            key: partial(
                judge_carried_plan,
                cases[key],
                self.rules,
                carried_plan(public_plan(source.plan), model[0], signature),
                source,
            )
            for key, (signature, model) in twins.items()
            if (source := sources[key]).plan
        }
        found = sources | dict(zip(moved, self.pool.map([*moved.values()]), strict=True))
        for key, own_plan in found.items():
            self._keep(key, cases[key], own_plan)
        self._search({key: cases[key] for key in moved if not found[key].plan}, deadline, stubborn)

    def _leader(self, key: Key, flat: DraftFlat, stubborn: bool) -> Key | None:
        """A flat of another plate that is nearly this one. If there is none, this one may lead others."""
        (bay, _), door = key
        for other, like in () if door or stubborn else self._leading:
            common = flat.outline.intersection(like.outline).area / max(flat.outline.area, like.outline.area)
            apart = math.dist(flat.doors[0][0].mean(0), like.doors[0][0].mean(0))
            if other[0][0] is not bay and like.kind.name == flat.kind.name and common > NEARLY and apart < NEAR_DOOR:
                return other
        self._leading += [] if door else [(key, flat)]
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
            below = self.tried[leader[0]][leader[1]].plan if leaders and (leader := leaders[key]) else None
            jobs.append(
                partial(follow_plan_below, cases[key], self.rules, own, public_plan(below), self.storeys)
                if below
                else partial(search_flat, cases[key], self.rules, own)
            )
        for key, found in zip(keys, self.pool.map(jobs), strict=True):
            self._keep(key, cases[key], found)
            self.searches += 1 if found.plan else 2  # One that fails takes about twice as long.

    def _keep(self, key: tuple[Any, int], case: Case, found: PlanAttempt) -> None:
        worth = merit_of(found.plan, self.rules, self.storeys)
        self.tried.setdefault(key[0], {})[key[1]] = replace(found, case=case, door=self._doors[key], merit=worth)


def shared_out(options: Options, pool: Pool, jobs: int, deadline: Deadline) -> Options:
    """The threads and the time that each of so many jobs gets."""
    limit = options.time_limit and max(deadline.left / -(-max(jobs, 1) // pool.size), LEAST_SECONDS)
    return replace(options, jobs=pool.threads if jobs <= pool.size + 1 else 1, time_limit=limit)
