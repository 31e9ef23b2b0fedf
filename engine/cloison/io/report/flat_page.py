"""Turns an outcome into the plain data that the report's template is given."""

from collections.abc import Sequence
from typing import Any

from cloison.base.geometry import quietly
from cloison.base.phrases import capitalised, phrase
from cloison.io.drawing.overlays import plan_overlays
from cloison.io.drawing.plan_drawing import draw
from cloison.io.drawing.unit_labels import Speller
from cloison.io.report.comparison import distinction, length_of_works, radar, trade_off
from cloison.io.report.door_diagram import door_graph
from cloison.io.report.explanations import Explainer
from cloison.io.report.page_size import choose_paper
from cloison.io.report.renderer import render_page
from cloison.io.report.search_log import search_log_view
from cloison.io.report.sheets import area_range, inline_svg, page_head, paper_view, room_names, rooms_view
from cloison.io.report.theme import Theme
from cloison.model.brief import Slot
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan

WORKS = {"kept": phrase("Kept"), "demolished": phrase("Demolished"), "new": phrase("New")}


@quietly
def render_report(outcome: Outcome, plans: Sequence[Plan], theme: Theme | None = None) -> str:
    """The HTML report of a flat. `plans` are the public forms of the outcome's plans, then of those compared."""
    theme, task = theme or Theme(), outcome.task
    say, speller = theme.language, Speller(task.envelope.imperial, theme.language)
    explainer = Explainer(task.rules, speller)
    judged = [*outcome.plans, *(compared.plan for compared in outcome.compared)]
    titles = [say("Plan {0}", number) for number in range(1, len(outcome.plans) + 1)]
    titles += [say.say(compared.title) for compared in outcome.compared]
    drawings = [draw(task, plan, plan_overlays(task, plan), speller) for plan in judged]
    envelope = None if outcome.plans else draw(task, speller=speller)
    rows = max(map(_table_rows, plans, judged), default=len(task.brief.slots))
    printed = [*drawings, *filter(None, [envelope])]
    paper = choose_paper(theme.paper, printed, rows, len(task.rules.criteria), speller.imperial)
    sheets = [
        {
            "number": number,
            "title": title,
            "compared": number > len(outcome.plans),
            "drawing": inline_svg(drawing, title, f"drawing-{number}", paper.scale),
            "box": f"0 0 {drawing.width:.2f} {drawing.height:.2f}",
            **_sheet(outcome, one, plan, plans, explainer, speller),
        }
        for number, (title, drawing, one, plan) in enumerate(zip(titles, drawings, judged, plans, strict=True), 1)
    ]
    log = outcome.plans[0].log if outcome.plans else None
    variables = {
        **page_head(theme, speller, outcome.name, task.envelope.area, {"rules": task.rules.name, **outcome.settings}),
        "scale": paper.scale,
        "notes": [say.recognise(note) for note in outcome.notes],
        "reasons": [explainer.reason(reason) for reason in outcome.reasons],
        "plans": sheets,
        # Only the shipped templates may count on what is in here.
        "internal": {
            "paper": paper_view(paper),
            "envelope": envelope and inline_svg(envelope, say("The envelope"), "envelope", paper.scale),
            "brief": _brief(outcome, plans, speller),
            "radar": radar(plans) if len(plans) > 1 else None,
            "door_graphs": [door_graph(one, task.rules, speller) for one in judged],
            "log": log and search_log_view(task, log, outcome.seconds, speller),
        },
    }
    return render_page(theme.templates, variables)


def _table_rows(plan: Plan, judged: JudgedPlan) -> int:
    """How many rows the tables of a plan's sheet take, without its criteria."""
    return len(plan.rooms) + len(judged.draft.missing) + bool(plan.relaxed) + 5 * bool(plan.works)


def _sheet(
    outcome: Outcome, judged: JudgedPlan, plan: Plan, plans: Sequence[Plan], explainer: Explainer, speller: Speller
) -> dict[str, Any]:
    """The template's variables for one plan's sheet: its score, rooms, criteria, works and checks."""
    say, names = speller.language, room_names(outcome, judged, speller)
    marks = [(capitalised(say(name)), mark) for name, mark in plan.criteria.items()]
    # What sets a new plan apart from the other new ones does not depend on what they are compared with.
    rivals = plans[: len(outcome.plans)] if judged in outcome.plans and len(outcome.plans) > 1 else plans
    return {
        "score": speller.number(plan.score),
        "net_area": speller.area(sum(room.net_area for room in plan.rooms)),
        "distinction": distinction(plan, rivals, speller, names) if len(plans) > 1 else "",
        "trade_off": trade_off(plan, plans[0], speller, names) if judged in outcome.plans[1:] else "",
        "relaxed": list(plan.relaxed),
        "changes": [say.say(line) for line in judged.changes],
        "works": [
            {"status": status, "name": say(name), "length": speller.length(length_of_works(plan, status))}
            for status, name in (WORKS if plan.works else {}).items()
        ],
        **rooms_view(outcome, judged, plan, speller),
        "criteria": [{"name": name, "mark": speller.number(mark), "share": float(mark)} for name, mark in marks],
        "checks": explainer.rows(plan.checks, plan.relaxed, names),
    }


def _brief(outcome: Outcome, plans: Sequence[Plan], speller: Speller) -> dict[str, Any]:
    """Each room of the brief, with its net area in each plan."""
    asked = [slot for slot in outcome.task.brief.slots if slot.brief]

    def net_area(plan: Plan, slot: Slot) -> str:
        """The table cell for a room of the brief in one plan: its net area, `absent` or `included`."""
        room = next((room for room in plan.rooms if slot.brief[0] in room.brief), None)
        if room is None:
            return speller.language("absent")
        # A room drawn elsewhere may stand for two of the brief, and counts once.
        return speller.figure(room.net_area) if room.brief[0] == slot.brief[0] else speller.language("included")

    return {
        "rooms": [
            (speller.language.say(slot.name), area_range(slot.asked, speller), [net_area(plan, slot) for plan in plans])
            for slot in asked
        ],
        "asked": area_range((sum(slot.asked[end] for slot in asked) for end in (0, 1)), speller),
        "added": [speller.figure(sum(room.net_area for room in plan.rooms if not room.brief)) for plan in plans],
        "totals": [speller.figure(sum(room.net_area for room in plan.rooms)) for plan in plans],
    }
