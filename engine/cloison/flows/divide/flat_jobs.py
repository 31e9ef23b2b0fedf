"""The jobs that give one flat its plan. They run in other processes."""

import json
import math
from dataclasses import asdict, dataclass, replace
from typing import Any

from cloison.assess.completeness import untiled_area
from cloison.assess.finish import finish
from cloison.base.document import Document
from cloison.base.errors import InputError, Place
from cloison.base.tolerances import UNTILED
from cloison.flows.generate.generation import generate_plans
from cloison.flows.revise.revision import RevisionOptions, revise_plan
from cloison.io.files.drawn_plan_reader import read_draft
from cloison.language.ruleset import RuleSet
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.result_schema import DrawnPlan
from cloison.model.verdict import Reason
from cloison.results.outcome import JudgedPlan
from cloison.results.public import Plan
from cloison.results.public_builder import public_plan
from cloison.search.grid.trace import with_cuts
from cloison.search.options import Options


@dataclass(frozen=True)
class PlanAttempt:
    """What one attempt to plan a flat gave: a plan, or the reasons why there is none."""

    case: Case
    plan: JudgedPlan | None
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    door: int = 0
    """Which of its places the front door had."""
    merit: float = -math.inf


def merit_of(plan: JudgedPlan | Plan | None, rules: RuleSet, storeys: RuleSet) -> float:
    """A plan's score, less its broken `should` rules once more, since a client sees those. -inf with no plan."""
    if plan is None:
        return -math.inf
    verdict = plan.verdict if isinstance(plan, JudgedPlan) else plan
    weights = {rule.id: max(rule.weights.values()) for rule in rules.rules}
    broken = sum(weights.get(check.rule, 0) for check in verdict.checks if check.status == "fail")
    return max(verdict.score - storeys["broken_wish_weight"] * broken, 0.0)


def search_flat(case: Case, rules: RuleSet, options: Options) -> PlanAttempt:
    """Generates the best plan of a flat from nothing."""
    try:
        outcome = generate_plans(case, rules, options)
    except InputError as error:
        return refusal(case, error)
    plan = replace(outcome.plans[0], log=None) if outcome.plans else None
    return PlanAttempt(case, plan, outcome.reasons, outcome.notes)


def refusal(case: Case, error: InputError) -> PlanAttempt:
    """The attempt at a flat whose case is refused, with the cause as its reason."""
    return PlanAttempt(case, None, (Reason("impossible", (), (), error.problems[0].cause),))


def follow_plan_below(case: Case, rules: RuleSet, options: Options, below: Plan, storeys: RuleSet) -> PlanAttempt:
    """Revises the plan of a like flat, so that wet rooms stack; unless a plan of its own is far better."""
    try:
        earlier = Document("below", json.dumps({"plans": [asdict(below)]}))
        outcome = revise_plan(case, rules, earlier, 1, RevisionOptions(), options)
        plans, found = outcome.plans, PlanAttempt(case, None, notes=outcome.task.notes)
        found = judge_carried_plan(case, rules, public_plan(plans[0]), found) if plans else found
    except InputError:
        found = PlanAttempt(case, None)
    worth = merit_of(found.plan, rules, storeys) + storeys["stacked_plan_loss"]
    if worth >= merit_of(below, rules, storeys):
        return found
    own = search_flat(case, rules, options)
    return own if merit_of(own.plan, rules, storeys) >= worth else found


def judge_carried_plan(case: Case, rules: RuleSet, plan: Plan, source: PlanAttempt) -> PlanAttempt:
    """Judges a plan in the flat that it was carried to. The attempt has no plan if it is not sound there."""
    task, data = with_cuts(task_of(case, rules)), dict[str, Any](asdict(plan))
    try:
        drawn = DrawnPlan.model_validate({key: data[key] for key in ("rooms", "doors", "furniture")})
        judged = finish(task, read_draft(task, drawn, lambda _: Place(case.name)), plan.relaxed)
    except InputError:
        return PlanAttempt(case, None)
    sound = not judged.verdict.broken and untiled_area(task, judged.draft) <= UNTILED
    return replace(source, plan=judged) if sound else PlanAttempt(case, None)
