"""Measures a plan for learning: what each inherited rule costs it, and its answer to each question."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from cloison.assess.measurer import Measurer
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import evaluate
from cloison.language.ruleset import Rule, RuleSet
from cloison.language.task import Task
from cloison.results.outcome import JudgedPlan


@dataclass(frozen=True, eq=False)
class Answer:
    value: float
    rooms: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Survey:
    task: Task
    plan: JudgedPlan
    points: Mapping[str, float]
    """What each inherited rule costs the plan; a constraint is there only if it applies."""
    answers: Mapping[str, Sequence[Answer]]
    """The answers to each question, one for each of its subjects."""


def survey(task: Task, plan: JudgedPlan, questions: RuleSet) -> Survey:
    """Measures a plan under the base set of `task`, whichever set made it, and answers the `questions`' objectives."""
    task, draft = task.of_brief(plan.draft.brief), plan.draft
    fixtures = list(dict.fromkeys(fixture for space in draft.standing.values() for fixture in space.fixtures()))
    measure, points, answers = Measurer(task, plan.geometry, draft), defaultdict[str, float](float), defaultdict(list)

    def applicable_clauses(task: Task, rules: Sequence[Rule]) -> Iterator[Clause]:
        unroller = task.unroller(fixtures)
        return (clause for rule in rules for clause in unroller.clauses(rule) if evaluate(clause.guard, measure))

    for clause in applicable_clauses(task, task.rules.rules):
        value, role = evaluate(clause.term, measure), clause.rule.role
        cost = (not value) if clause.rule.is_constraint else -value if role == "maximize" else value
        points[clause.rule.id] += clause.weight * cost
    for clause in applicable_clauses(replace(task, rules=questions), questions.rules):
        answers[clause.rule.id].append(Answer(float(evaluate(clause.term, measure)), clause.rooms))
    return Survey(task, plan, dict(points), dict(answers))
