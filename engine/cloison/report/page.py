"""Turns an outcome into the plain data that the report's template is given."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from importlib.metadata import version
from typing import Any

from markupsafe import Markup

from cloison.model.brief import Slot
from cloison.model.geometry import quietly
from cloison.model.result import Plan
from cloison.model.theme import Theme
from cloison.model.wording import capitalised, phrase, printable
from cloison.outcome import Judged, Outcome
from cloison.report import paper as measures
from cloison.report.comparing import distinction, radar, trade_off
from cloison.report.door_graph import door_graph
from cloison.report.drawing import Drawing, draw
from cloison.report.explaining import Explainer
from cloison.report.overlays import explaining
from cloison.report.paper import choose_paper
from cloison.report.search_log import search_log_view
from cloison.report.spelling import Speller
from cloison.report.templating import render_page, templates

SCALE = 50
WORKS = {"kept": phrase("Kept"), "demolished": phrase("Demolished"), "new": phrase("New")}


@quietly
def render_report(outcome: Outcome, plans: Sequence[Plan], theme: Theme | None = None) -> str:
    """`plans` are the public forms of the outcome's plans, and then of those that it compares."""
    theme, task = theme or Theme(), outcome.task
    say, speller = theme.language, Speller(task.envelope.imperial, theme.language)
    explainer = Explainer(task.rules, speller)
    judged = [*outcome.plans, *(compared.plan for compared in outcome.compared)]
    titles = [say("Plan {0}", number) for number in range(1, len(outcome.plans) + 1)]
    titles += [say.say(compared.title) for compared in outcome.compared]
    drawings = [draw(task, plan, explaining(task, plan), speller) for plan in judged]
    envelope = None if outcome.plans else draw(task, speller=speller)
    rows = max(
        (
            len(plan.rooms) + len(one.draft.missing) + bool(plan.relaxed) + 5 * bool(plan.works)
            for plan, one in zip(plans, judged, strict=True)
        ),
        default=len(task.brief.slots),
    )
    paper = choose_paper(
        theme.paper, [*drawings, *filter(None, [envelope])], rows, len(task.rules.criteria), speller.imperial
    )
    sheets = [
        {
            "number": number,
            "title": title,
            "compared": number > len(outcome.plans),
            "drawing": _picture(drawing, title, f"drawing-{number}", paper.scale),
            "box": f"0 0 {drawing.width:.2f} {drawing.height:.2f}",
            **_sheet(outcome, one, plan, plans, explainer, speller),
        }
        for number, (title, drawing, one, plan) in enumerate(zip(titles, drawings, judged, plans, strict=True), 1)
    ]
    log = outcome.plans[0].log if outcome.plans else None
    variables = {
        "say": lambda pattern, *values: say(str(pattern), *map(str, values)),
        "language": say.code,
        "office_name": theme.office,
        "logo": theme.logo,
        "colours": theme.colours.model_dump(),
        "case": {"name": outcome.name, "area": speller.area(task.envelope.area), "area_unit": speller.area_unit},
        "run": {"version": version("cloison"), "rules": task.rules.name, "seed": "", "effort": "", **outcome.settings},
        "scale": paper.scale,
        "notes": [say.recognise(note) for note in outcome.notes],
        "reasons": [explainer.reason(reason) for reason in outcome.reasons],
        "plans": sheets,
        # Only the shipped templates may count on what is in here.
        "internal": {
            "paper": {**asdict(paper), "margin": measures.MARGIN, "padding": measures.PADDING, "row": measures.ROW,
                      "side_column": measures.SIDE_COLUMN, "title_block": measures.TITLE_BLOCK},
            "envelope": envelope and _picture(envelope, say("The envelope"), "envelope", paper.scale),
            "brief": _brief(outcome, plans, speller),
            "radar": radar(plans) if len(plans) > 1 else None,
            "door_graphs": [door_graph(one, task.rules, speller) for one in judged],
            "log": log and search_log_view(task, log, outcome.seconds, speller),
        },
    }  # fmt: skip
    return render_page(theme.templates, variables)


def _names(slots: Iterable[Slot], speller: Speller) -> dict[str, str]:
    return {slot.id: speller.language.say(slot.name) for slot in slots}


def _picture(drawing: Drawing, title: str, name: str, scale: int) -> Markup:
    macros: Any = templates().get_template("drawing.html").module
    return Markup(macros.svg(drawing, title, name, scale))


def _asked(areas: Iterable[float], speller: Speller) -> str:
    return "–".join(map(speller.figure, areas))


def _sheet(
    outcome: Outcome, judged: Judged, plan: Plan, plans: Sequence[Plan], explainer: Explainer, speller: Speller
) -> dict[str, Any]:
    say, slots = speller.language, judged.draft.brief.slots
    names = _names((*outcome.task.brief.slots, *slots), speller)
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
            {
                "status": status,
                "name": say(name),
                "length": speller.length(sum(w.length for w in plan.works if w.status == status)),
            }
            for status, name in (WORKS if plan.works else {}).items()
        ],
        "rooms": [
            {
                "id": room.id,
                "name": names[room.id],
                "colour": outcome.task.rules.types[room.type].colour,
                "asked": _asked(slot.asked, speller) if slot.brief else "",
                "short": room.area < slot.asked[0] - 0.05,
                "area": speller.figure(room.area),
                "net_area": speller.figure(room.net_area),
                "width": (speller.dimension if speller.imperial else speller.length)(room.net_width),
            }
            for room, slot in zip(plan.rooms, slots, strict=True)
        ],
        "missing": [
            say("{0} has no place for its {1}.", names[slots[room].id], phrase(piece))
            for room, piece in judged.draft.missing
        ],
        "criteria": [
            {"name": capitalised(say(name)), "mark": speller.number(mark), "share": float(mark)}
            for name, mark in plan.criteria.items()
        ],
        "checks": explainer.checks(plan, names),
    }


def _brief(outcome: Outcome, plans: Sequence[Plan], speller: Speller) -> dict[str, Any]:
    """Each room of the brief, with its net area in each plan."""
    asked = [slot for slot in outcome.task.brief.slots if slot.brief]

    def net_area(plan: Plan, slot: Slot) -> str:
        room = next((room for room in plan.rooms if slot.brief[0] in room.brief), None)
        if room is None:
            return speller.language("absent")
        # A room drawn elsewhere may stand for two of the brief, and counts once.
        return speller.figure(room.net_area) if room.brief[0] == slot.brief[0] else speller.language("included")

    return {
        "rooms": [
            (speller.language.say(slot.name), _asked(slot.asked, speller), [net_area(plan, slot) for plan in plans])
            for slot in asked
        ],
        "asked": _asked((sum(slot.asked[end] for slot in asked) for end in (0, 1)), speller),
        "added": [speller.figure(sum(room.net_area for room in plan.rooms if not room.brief)) for plan in plans],
        "totals": [speller.figure(sum(room.net_area for room in plan.rooms)) for plan in plans],
    }


def standalone_svg(drawing: Drawing, title: str) -> str:
    """An SVG file that prints at 1:`SCALE`."""
    return templates().get_template("plan.svg").render(drawing=drawing, title=printable(title), scale=SCALE)
