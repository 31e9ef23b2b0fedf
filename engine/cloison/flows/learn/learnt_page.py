"""The page that shows what was learnt, with the plans that keep and break each habit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely

from cloison.flows.learn.conventions import Convention
from cloison.flows.learn.habits import Habit
from cloison.flows.learn.rule_file import why_changed
from cloison.flows.learn.survey import Survey
from cloison.flows.learn.weights import Weights
from cloison.io.drawing.pen import Overlay, Stroke
from cloison.io.drawing.plan_drawing import draw, sketches
from cloison.io.report.renderer import templates
from cloison.language.ruleset import RuleSet
from cloison.results.outcome import JudgedPlan


@dataclass(frozen=True)
class HabitPicture:
    flat: int
    marks: Sequence[Stroke]
    """Over the rooms that keep the habit, or that break it."""


def render_page(
    name: str, summary: Sequence[str], rules: RuleSet, conventions: Sequence[Convention], weights: Weights,
    plans: Mapping[str, Survey], shown: str, before: Sequence[JudgedPlan], after: Sequence[JudgedPlan],
) -> str:  # fmt: skip
    habits, own = list(weights.habits), list(plans.values())
    examples: dict[Habit, tuple[list[HabitPicture], list[HabitPicture]]] = {habit: ([], []) for habit in habits}
    small = []
    for number, plan in enumerate(own):
        asked = [habit for habit in habits if habit.question.id in plan.answers]
        marked = [[_answer_overlay(plan, habit)] for habit in asked]
        envelope, (rooms, *marks) = sketches(plan.task, [_room_overlays(plan), *marked])
        small.append((envelope, rooms))
        for habit, strokes in zip(asked, marks, strict=True):
            examples[habit][bool(habit.breaches(plan))].append(HabitPicture(number, strokes))
    changed = [(rule, weights.factors[rule.id]) for rule in rules.rules if rule.id in weights.factors]
    compared = {"Yours": [plans[shown].plan], "Before": before, "After": after}
    drawings = {title: draw(plans[shown].task, found[0]) if found else None for title, found in compared.items()}
    page = templates().get_template("learnt.html")
    return page.render(
        name=name, summary=summary, manners=conventions, weights=weights.habits, examples=examples, names=list(plans),
        small=small, changes=[(rule, factor, why_changed(rule, factor, own)) for rule, factor in changed],
        shown=shown, drawings=drawings,
    )  # fmt: skip


def _room_overlays(plan: Survey) -> list[Overlay]:
    draft, types = plan.plan.draft, plan.task.rules.types
    rooms = zip(draft.brief.slots, draft.shapes, draft.levels, strict=True)
    return [Overlay("part", {level: shape}, types[slot.type].colour) for slot, shape, level in rooms]


def _answer_overlay(plan: Survey, habit: Habit) -> Overlay:
    """Marks the rooms of a plan that break a habit, or if none does, those that keep it."""
    draft, breaches = plan.plan.draft, habit.breaches(plan)
    rooms = sorted({room for answer in breaches or plan.answers[habit.question.id] for room in answer.rooms})
    levels = {draft.levels[room] for room in rooms}
    shapes = {n: shapely.multipolygons([draft.shapes[r] for r in rooms if draft.levels[r] == n]) for n in levels}
    return Overlay("breaks" if breaches else "keeps", shapes)
