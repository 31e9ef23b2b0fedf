"""Plans the flats of layouts, each distinct flat once, and remembers how each came out."""

import math
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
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
    refusal,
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

LIKE_SHARE, NEAR_DOOR = 0.85, 1.5
"""A flat follows the plan of one on another plate with this share of its floor, and its door within these metres."""

BayFlat = tuple[Bay, DraftFlat]


@dataclass(frozen=True, eq=False)
class _FlatRequest:
    """One attempt to make at a flat. Each takes the next place of its front door, and then the next seed."""

    bay: Bay
    flat: DraftFlat
    number: int
    seed: int
    door: int
    case: Case


class FlatPlanCache:
    """The attempts that have been made to plan each flat."""

    def __init__(self, site: Site, rules: RuleSet, options: Options, pool: Pool, storeys: RuleSet) -> None:
        self.site, self.rules, self.options, self.pool = site, rules, options, pool
        self.tried: dict[tuple[Bay, Any], dict[int, PlanAttempt]] = {}
        self.storeys, self.searches = storeys, 0
        self._leaders: list[_FlatRequest] = []
        self._originals: dict[_FlatRequest, FlatSignature] = {}

    def attempts(self, bay: Bay, flat: DraftFlat) -> list[PlanAttempt]:
        """What each attempt at a flat has given so far."""
        return list(self.tried.get((bay, flat.key), {}).values())

    def best(self, bay: Bay, flat: DraftFlat) -> PlanAttempt | None:
        """The best attempt at a flat so far, with a plan or not."""
        return max(self.attempts(bay, flat), key=lambda attempt: attempt.merit, default=None)

    @property
    def median_merit(self) -> float:
        merits = [attempt.merit for own in self.tried.values() for attempt in own.values() if attempt.plan]
        return statistics.median(merits or [100.0])

    def plan(self, flats: Iterable[BayFlat], deadline: Deadline, stubborn: bool = False) -> None:
        """Makes the next attempt at each flat; with `stubborn`, the first again, harder. Twins share one search."""
        self._originals = {} if stubborn else self._originals
        leaders, twins = {}, {}
        for request in [self._next_request(bay, flat, stubborn) for bay, flat in flats]:
            try:
                views = list(signatures(task_of(request.case, self.rules), (request.flat.kind.name, request.seed)))
            except InputError as error:
                self._keep(request, refusal(request.case, error))
                continue
            matches = ((other, s) for other, known in self._originals.items() for s in views if s.matches(known))
            if match := next(matches, None):
                twins[request] = match
            else:
                self._originals[request], leaders[request] = views[0], self._leader(request, stubborn)
        self._search({request: None for request, leader in leaders.items() if not leader}, deadline, stubborn)
        self._search({request: leader for request, leader in leaders.items() if leader}, deadline, stubborn)
        self._search(dict.fromkeys(self._carry_plans(twins)), deadline, stubborn)

    def _next_request(self, bay: Bay, flat: DraftFlat, stubborn: bool) -> _FlatRequest:
        number = 0 if stubborn else len(self.attempts(bay, flat))
        seed, door = divmod(number, len(flat.doors))
        return _FlatRequest(bay, flat, number, seed, door, case_of(self.site, bay.plate, flat, door, self.storeys))

    def _carry_plans(self, twins: Mapping[_FlatRequest, tuple[_FlatRequest, FlatSignature]]) -> list[_FlatRequest]:
        """Gives each twin the result of its original. Returns the twins in which that plan is not sound."""
        attempts, jobs = {}, dict[_FlatRequest, Job]()
        for twin, (original, signature) in twins.items():
            attempts[twin] = source = self._attempt_for(original)
            if source.plan:
                plan = carried_plan(public_plan(source.plan), self._originals[original], signature)
                jobs[twin] = partial(judge_carried_plan, twin.case, self.rules, plan, source)
        attempts |= zip(jobs, self.pool.map([*jobs.values()]), strict=True)
        for twin, attempt in attempts.items():
            self._keep(twin, attempt)
        return [twin for twin in jobs if not attempts[twin].plan]

    def _leader(self, request: _FlatRequest, stubborn: bool) -> _FlatRequest | None:
        """Finds the request for a flat of another plate that is nearly this one. With none, this one may lead."""
        for leader in () if request.number or stubborn else self._leaders:
            flat, like = request.flat, leader.flat
            common = flat.outline.intersection(like.outline).area / max(flat.outline.area, like.outline.area)
            near = math.dist(flat.doors[0][0].mean(0), like.doors[0][0].mean(0)) < NEAR_DOOR
            if leader.bay is not request.bay and like.kind.name == flat.kind.name and common > LIKE_SHARE and near:
                return leader
        self._leaders += [] if request.number else [request]
        return None

    def _search(self, leaders: Mapping[_FlatRequest, _FlatRequest | None], deadline: Deadline, stubborn: bool) -> None:
        """Plans some flats side by side, each from the plan of its leader if it has one, and keeps the results."""
        # The large ones go first, so that the pool ends together.
        requests = sorted(leaders, key=lambda request: -sum(room.count for room in request.case.rooms))
        options = replace(shared_out(self.options, self.pool, len(requests), deadline), plans=1, stubborn=stubborn)
        jobs: list[Job] = []
        for request in requests:
            given = request.case, self.rules, replace(options, seed=(options.seed + request.seed) % 2**63)
            if (leader := leaders[request]) and (below := self._attempt_for(leader).plan):
                jobs.append(partial(follow_plan_below, *given, public_plan(below), self.storeys))
            else:
                jobs.append(partial(search_flat, *given))
        for request, attempt in zip(requests, self.pool.map(jobs), strict=True):
            self._keep(request, attempt)
            self.searches += 1 if attempt.plan else 2  # One that fails takes about twice as long.

    def _attempt_for(self, request: _FlatRequest) -> PlanAttempt:
        return self.tried[request.bay, request.flat.key][request.number]

    def _keep(self, request: _FlatRequest, attempt: PlanAttempt) -> None:
        """Records what a request gave, with its merit."""
        merit = merit_of(attempt.plan, self.rules, self.storeys)
        tried = self.tried.setdefault((request.bay, request.flat.key), {})
        tried[request.number] = replace(attempt, case=request.case, door=request.door, merit=merit)


def shared_out(options: Options, pool: Pool, jobs: int, deadline: Deadline) -> Options:
    """The options for each of so many jobs, with its share of the threads and of the time."""
    limit = options.time_limit and max(deadline.left / -(-max(jobs, 1) // pool.size), LEAST_SECONDS)
    return replace(options, jobs=pool.threads if jobs <= pool.size + 1 else 1, time_limit=limit)
