"""Judges plans that were drawn elsewhere."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from cloison.assess.completeness import completeness
from cloison.assess.finish import finish
from cloison.assess.reasons import broken_rule
from cloison.base.document import Document
from cloison.base.phrases import phrase
from cloison.base.schema_errors import validated
from cloison.io.files.drawn_notes import unread
from cloison.io.files.drawn_plan_reader import read_draft
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.result_schema import DrawnPlans
from cloison.results.outcome import ComparedPlan, JudgedPlan, Outcome
from cloison.search.grid.trace import with_cuts

EXISTING = ".existing"


def score_plans(case: Case, rules: RuleSet, result: Document) -> Outcome:
    """Judges each plan of a file. They come best first, with a reason for each `must` rule that one breaks."""
    task = with_cuts(task_of(case, rules))
    notes = list(task.notes)
    judged = [plan for _, plan in _judge_file(task, result, notes)]
    plans = tuple(sorted(judged, key=lambda plan: -plan.verdict.score))
    if list(plans) != judged:
        places = ", ".join(str(judged.index(plan) + 1) for plan in plans)
        notes.append(phrase("The plans come best first. In {0} they are numbers {1}.", Path(result.name).name, places))
    reasons = tuple(broken_rule(n, check) for n, plan in enumerate(plans, 1) for check in plan.verdict.broken)
    return Outcome(case.name, task, plans, reasons, tuple(notes), {"rules": rules.name})


def judge_compared(case: Case, rules: RuleSet, files: Iterable[Path]) -> tuple[ComparedPlan, ...]:
    """Judges the plans that a report shows beside new ones. Call it before the search: it refuses a bad file."""
    if not (files := list(dict.fromkeys(files))):
        return ()
    task, compared = with_cuts(task_of(case, rules)), list[ComparedPlan]()
    for file in files:
        plans, usual = _judge_file(task, Document.read(file), notes := list[str]()), _default_title(file, case)
        for number, (title, plan) in enumerate(plans, 1):
            title = title or (phrase("{0} {1}", usual, number) if len(plans) > 1 else usual)
            if any(other.title == title for other in compared):
                title = phrase("{0} ({1})", title, len(compared) + 1)
            compared.append(ComparedPlan(title, plan, tuple(notes)))
    return tuple(compared)


def with_compared(outcome: Outcome, compared: Iterable[ComparedPlan]) -> Outcome:
    """The outcome with plans to compare, and their notes. Those plans appear in the report alone."""
    compared = tuple(compared)
    notes = dict.fromkeys((*outcome.notes, *(note for one in compared for note in one.notes)))
    return replace(outcome, compared=(*outcome.compared, *compared), notes=tuple(notes))


def _default_title(file: Path, case: Case) -> str:
    """What the report calls the plans of a file that gives them no title."""
    if file.stem.endswith(EXISTING):
        return phrase("Existing plan")
    # Every run's file is a `result.json`, so its folder says more.
    name = (file.stem == "result" and file.resolve().parent.name) or file.stem
    return phrase("Reference plan") if name == case.name else name


def _judge_file(task: Task, document: Document, notes: list[str]) -> list[tuple[str, JudgedPlan]]:
    """Judges a file's plans, and pairs each with its title there, if any. `notes` gains what is not read."""
    drawn, judged = validated(document, DrawnPlans), []
    notes += unread(Path(document.name).name, document.data, drawn)
    for number, plan in enumerate(drawn.plans):
        draft = read_draft(task, plan, lambda path, number=number: document.place(("plans", number, *path)))  # type: ignore[misc]
        found = finish(task, draft, task.rules.relaxable)
        checks = (*completeness(task, draft), *found.verdict.checks)
        judged.append((plan.title, replace(found, verdict=replace(found.verdict, checks=checks))))
    return judged
