"""Checks each rule, and scores the plan."""

from collections.abc import Collection
from dataclasses import replace

from cloison.assess.faults import fault
from cloison.assess.measurer import Measurer
from cloison.base.units import in_shown_units, symbol
from cloison.built.room_geometry import RoomGeometry
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import evaluate
from cloison.language.parse.syntax import Apply
from cloison.language.task import Task
from cloison.model.draft import Draft
from cloison.model.verdict import Check, Verdict


def judge(task: Task, geometry: RoomGeometry, draft: Draft, given_up: Collection[str] = ()) -> Verdict:
    """Checks and scores a plan, whose brief `task` has. A rule in `given_up` may fail, and is listed as relaxed."""
    measure, rules = Measurer(task, geometry, draft), task.rules
    lost, cost, checks = dict.fromkeys(rules.criteria, 0.0), 0.0, []
    order = {rule.id: place for place, rule in enumerate(rules.rules)}
    fixtures = list(dict.fromkeys(fixture for space in draft.standing.values() for fixture in space.fixtures()))
    clauses = [*task.clauses, *task.fixture_clauses(fixtures)]
    for clause in sorted(clauses, key=lambda clause: order.get(clause.rule.id, len(order))):
        rule = clause.rule
        if not evaluate(clause.guard, measure):
            continue
        if rule.is_constraint:
            check = _check_of_clause(task, clause, measure)
            if failed := check.status == "fail":
                check = replace(check, fault=fault(task, task.unroller(fixtures), clause, measure, draft.missing))
            checks.append(check)
            points = (clause.weight or rules["should_weight"]) * failed
        else:
            points = clause.weight * evaluate(clause.term, measure) * (1 if rule.role == "minimize" else -1)
        cost += points
        if rule.criterion in lost:
            lost[rule.criterion] += points
    judged = {check.rule for check in checks}
    idle = [rule for rule in rules.rules if rule.is_constraint and rule.id not in judged]
    checks += [Check(rule.id, "not-applicable", rule.role) for rule in idle]
    criteria, score = rules.scored(lost)
    relaxed = dict.fromkeys(check.rule for check in checks if check.status == "fail" and check.rule in given_up)
    rounded = {name: round(mark, 1) for name, mark in criteria.items()}
    return Verdict(tuple(checks), rounded, round(score, 1), cost, tuple(relaxed))


def _check_of_clause(task: Task, clause: Clause, measure: Measurer) -> Check:
    rule, term = clause.rule, clause.term
    holds, rooms = bool(evaluate(term, measure)), tuple(task.brief.slots[room].id for room in clause.rooms)
    check = Check(rule.id, "pass" if holds else "fail", rule.role, rooms, holds, None, True)
    if rule.dimension is None or not clause.sides or not isinstance(rule.body, Apply):
        return check
    measured, required = (round(in_shown_units(evaluate(side, measure), rule.dimension), 3) for side in clause.sides)
    return replace(check, measured=measured, comparison=rule.body.name, required=required, unit=symbol(rule.dimension))
