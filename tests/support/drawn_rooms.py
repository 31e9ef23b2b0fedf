"""Rooms that are drawn as boxes, fitted out and judged."""

import shapely

from cloison.assess.finish import finish
from support.samples import BOXES, ONE_BEDROOM, draft_of, task_for


def fitted(rules=None, boxes=BOXES, case=ONE_BEDROOM):
    task = task_for(case, rules)
    return finish(task, draft_of(task, boxes))


def pieces(plan, *kinds):
    return [own for piece in plan.draft.furniture for own in (piece, *(piece.parts or ())) if own.kind in kinds]


def outline(plan, *kinds):
    return shapely.union_all([piece.outline for piece in pieces(plan, *kinds)])


def checks(plan, rule):
    return [check for check in plan.verdict.checks if check.rule == rule]
