"""Judges plans that were drawn elsewhere."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from cloison.assess import broken_rule, completeness
from cloison.formats.drawn_plan import read_draft
from cloison.language.briefing import task_of
from cloison.language.document import Document
from cloison.language.ruleset import RuleSet
from cloison.language.schema_errors import validated
from cloison.model.case import Case
from cloison.model.drawn import DrawnPlans
from cloison.outcome import Outcome
from cloison.pipeline.finishing import finish


def score_plans(case: Case, rules: RuleSet, result: Path) -> Outcome:
    task, document, judged = task_of(case, rules), Document.read(result), []
    for number, plan in enumerate(validated(document, DrawnPlans).plans):
        draft = read_draft(task, plan, lambda path, number=number: document.place(("plans", number, *path)))  # type: ignore[misc]
        found = finish(task, draft, [rule.id for rule in rules.rules if rule.role == "must" and rule.relax])
        checks = (*completeness(task, draft), *found.verdict.checks)
        judged.append(replace(found, verdict=replace(found.verdict, checks=checks)))
    plans = tuple(sorted(judged, key=lambda plan: -plan.verdict.score))
    notes = list(task.notes)
    if list(plans) != judged:
        places = ", ".join(str(judged.index(plan) + 1) for plan in plans)
        notes.append(f"The plans come best first. In {result.name} they are numbers {places}.")
    reasons = tuple(broken_rule(n, check) for n, plan in enumerate(plans, 1) for check in plan.verdict.broken)
    return Outcome(case.name, task, plans, reasons, tuple(notes), {"rules": rules.name})
