"""Decides which rooms a door joins: one way into each, and further doors where the rules gain by them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from cloison.fitout.access import Access, find_accesses, passages, possible_access
from cloison.fitout.doors import openings, plain_opening
from cloison.fitout.pricing import Demand, Known, price
from cloison.language.grounding import Task
from cloison.language.terms import measures_in
from cloison.language.vocabulary import SECOND_DOOR
from cloison.measures import DECLARED
from cloison.model.plan import Door, Draft
from cloison.model.survey import Survey
from cloison.model.ways import find_ways, walked_ways

Measuring = Callable[[Draft], Known]
_LINKED = {name for name, declared in DECLARED.items() if declared.by_doors}


def link_rooms(task: Task, survey: Survey, measuring: Measuring) -> tuple[list[Door], list[Access]]:
    """The doors and openings that are settled, and the walls where one is still to be hung."""
    draft, drawn = survey.draft, [{*door.rooms} for door in survey.draft.doors]
    settled = [*(door for door in openings(task, survey) if {*door.rooms} not in drawn), *draft.doors]
    if drawn:
        return settled, []
    ways = find_ways(survey)
    accesses = list(passages(task, survey, ways))
    accesses += find_accesses(task, survey, walked_ways(survey, ways, map(plain_opening, accesses)))
    settled += [plain_opening(access) for access in accesses if not draft.brief.walled(access.host, access.room)]
    accesses = [access for access in accesses if draft.brief.walled(access.host, access.room)]
    return settled, _with_further_doors(task, survey, settled, accesses, measuring)


def provisional(survey: Survey, settled: Sequence[Door], accesses: Sequence[Access]) -> Draft:
    return replace(survey.draft, doors=(*settled, *map(plain_opening, accesses)))


def _with_further_doors(
    task: Task, survey: Survey, settled: Sequence[Door], accesses: list[Access], measuring: Measuring
) -> list[Access]:
    asked = [(c, {*measures_in(c.guard), *measures_in(c.term)}) for c in task.clauses if not Demand(c).measures]
    known = measuring(provisional(survey, settled, accesses))
    for clause, measures in asked:
        pairs = sorted((m.bodies[0][0], m.bodies[1][0]) for m in measures if m.name == "door")
        for pair in pairs if clause.worth_a_door else ():
            if not price([clause], known) or any({*pair} == {access.host, access.room} for access in accesses):
                continue
            if further := possible_access(task, survey, *pair):
                changed = [other for other, used in asked if any(m.name in _LINKED for m in used)]
                tried = measuring(provisional(survey, settled, [*accesses, further]))
                if all(price(some, tried) < price(some, known) - SECOND_DOOR for some in ([clause], changed)):
                    accesses, known = [*accesses, further], tried
    return accesses
