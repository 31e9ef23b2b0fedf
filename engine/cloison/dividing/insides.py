"""Plans the flats of partings, each distinct flat once, and remembers how each came out."""

from __future__ import annotations

import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from cloison.crew import Crew
from cloison.dividing.bays import Bay
from cloison.dividing.flat_cases import case_of
from cloison.dividing.partings import Lot
from cloison.dividing.twins import Stance, carried, stances
from cloison.formats.drawn_plan import read_draft
from cloison.formats.result_file import public_plan
from cloison.grid import with_cuts
from cloison.language.briefing import task_of
from cloison.language.grounding import Task
from cloison.language.ruleset import RuleSet
from cloison.model.case import Case
from cloison.model.deadline import Deadline
from cloison.model.drawn import DrawnPlan
from cloison.model.errors import InputError, Place
from cloison.model.result import Plan
from cloison.model.site import Site
from cloison.model.verdict import Reason
from cloison.outcome import Judged
from cloison.pipeline.finishing import finish
from cloison.pipeline.generating import generate_plans
from cloison.pipeline.options import Options

LEAST_SECONDS = 1.5
"""What a flat gets, however short the time limit is."""

Attempt = tuple[Bay, Lot, int]
"""A lot, with one of the places of its front door."""


@dataclass(frozen=True)
class Found:
    plan: Judged | None
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Inside:
    case: Case
    door: int
    found: Found

    @property
    def score(self) -> float:
        return self.found.plan.verdict.score if self.found.plan else -1


class Insides:
    def __init__(self, site: Site, rules: RuleSet, options: Options, crew: Crew) -> None:
        self.site, self.rules, self.options, self.crew = site, rules, options, crew
        self.tried: dict[tuple[Bay, Any], dict[int, Inside]] = {}
        self.searches = 0
        self._models: list[tuple[Stance, tuple[Bay, Any], int]] = []

    def of(self, bay: Bay, lot: Lot) -> Inside | None:
        """The best so far, with a plan or not."""
        return max(self.tried.get((bay, lot.key), {}).values(), key=lambda inside: inside.score, default=None)

    def next_door(self, bay: Bay, lot: Lot) -> int | None:
        return next((n for n in range(len(lot.doors)) if n not in self.tried.get((bay, lot.key), {})), None)

    @property
    def usual_score(self) -> float:
        scores = [inside.score for own in self.tried.values() for inside in own.values() if inside.found.plan]
        return statistics.median(scores or [100.0])

    def plan(self, attempts: Iterable[Attempt], deadline: Deadline, stubborn: bool = False) -> None:
        new = {((bay, lot.key), door): (bay, lot) for bay, lot, door in attempts}
        cases = {key: case_of(self.site, bay.ground, lot, key[1]) for key, (bay, lot) in new.items()}
        models, twins, self._models = {}, {}, [] if stubborn else self._models
        for key, case in cases.items():
            try:
                own = list(stances(task_of(case, self.rules), new[key][1].kind.name))
            except InputError as error:
                self._keep(key, case, _refused(error))
                continue
            if twin := next(((s, model) for model in self._models for s in own if s.matches(model[0])), None):
                twins[key] = twin
            else:
                self._models.append((own[0], *key))
                models[key] = case
        self._search(models, deadline, stubborn)
        sources = {key: self.tried[model[1]][model[2]].found for key, (_, model) in twins.items()}
        moved = {
            key: partial(_settled, cases[key], self.rules, carried(public_plan(source.plan), model[0], stance), source)
            for key, (stance, model) in twins.items()
            if (source := sources[key]).plan
        }
        found = sources | dict(zip(moved, self.crew.do([*moved.values()]), strict=True))
        for key, own_plan in found.items():
            self._keep(key, cases[key], own_plan)
        self._search({key: cases[key] for key in moved if not found[key].plan}, deadline, stubborn)

    def _search(self, cases: dict[Any, Case], deadline: Deadline, stubborn: bool) -> None:
        # The large ones go first, so that the crew ends together.
        keys = sorted(cases, key=lambda key: -sum(room.count for room in cases[key].rooms))
        options = replace(shared_out(self.options, self.crew, len(keys), deadline), plans=1, stubborn=stubborn)
        jobs: Sequence[Callable[[], Found]] = [partial(_planned, cases[key], self.rules, options) for key in keys]
        self.searches += len(keys)
        for key, found in zip(keys, self.crew.do(jobs), strict=True):
            self._keep(key, cases[key], found)

    def _keep(self, key: tuple[Any, int], case: Case, found: Found) -> None:
        self.tried.setdefault(key[0], {})[key[1]] = Inside(case, key[1], found)


def shared_out(options: Options, crew: Crew, jobs: int, deadline: Deadline) -> Options:
    """The threads and the time that each of so many jobs gets."""
    limit = options.time_limit and max(deadline.left / -(-max(jobs, 1) // crew.size), LEAST_SECONDS)
    return replace(options, jobs=crew.threads if jobs <= crew.size + 1 else 1, time_limit=limit)


def _planned(case: Case, rules: RuleSet, options: Options) -> Found:
    try:
        outcome = generate_plans(case, rules, options)
    except InputError as error:
        return _refused(error)
    return Found(replace(outcome.plans[0], log=None) if outcome.plans else None, outcome.reasons, outcome.notes)


def _refused(error: InputError) -> Found:
    return Found(None, (Reason("impossible", (), (), error.problems[0].cause),))


def _settled(case: Case, rules: RuleSet, plan: Plan, source: Found) -> Found:
    """A plan that was carried over is judged where it now stands."""
    task: Task = with_cuts(task_of(case, rules))
    drawn = DrawnPlan.model_validate({key: asdict(plan)[key] for key in ("rooms", "doors", "furniture")})
    try:
        judged = finish(task, read_draft(task, drawn, lambda _: Place(case.name)), plan.relaxed)
    except InputError:
        return Found(None)
    return Found(None) if judged.verdict.broken else replace(source, plan=judged)
