"""Fills the report's template."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2

from cloison.language.grounding import BUILT_IN
from cloison.language.library import source
from cloison.language.sentences import sentence
from cloison.model.geometry import quietly
from cloison.model.result import Plan
from cloison.model.verdict import Check
from cloison.outcome import Judged, Outcome
from cloison.report.comparing import distinction, radar
from cloison.report.drawing import Drawing, draw
from cloison.report.overlays import explaining, stages
from cloison.report.spelling import Speller

SCALE = 50
PRINTED, PRINT_SCALES = (180, 160), (50, 75, 100, 125, 150, 200, 250, 500, 1000, 2000)
"""The millimetres that a drawing may take on an A4 page, and the scales that it may have there."""
_SIGNS = {">=": "≥", "<=": "≤", "==": "=", "!=": "≠"}


@cache
def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["figure"] = jinja2.pass_context(lambda context, area: context["speller"].figure(area))
    return environment


@quietly
def render_report(outcome: Outcome, plans: Sequence[Plan]) -> str:
    speller, making = Speller(outcome.task.envelope.imperial), outcome.plans[0].making if plans else None
    return (
        templates()
        .get_template("report.html")
        .render(
            outcome=outcome,
            version=version("cloison"),
            speller=speller,
            sheets=[_sheet(outcome, judged, plan, speller) for judged, plan in zip(outcome.plans, plans, strict=True)],
            envelope=None if plans else draw(outcome.task),
            distinctions=[distinction(plan, plans, speller) for plan in plans if len(plans) > 1],
            radar=radar(plans) if plans else None,
            making=making,
            stages=list(stages(outcome.task, making)) if making else [],
        )
    )


def _sheet(outcome: Outcome, judged: Judged, plan: Plan, speller: Speller) -> dict[str, Any]:
    rules = {rule.id: rule for rule in (*BUILT_IN, *outcome.task.rules.rules) if rule.is_constraint}
    sentences = {rule.id: sentence(rule, outcome.task.rules) for rule in outcome.task.rules.rules if rule.is_constraint}
    names = {room.id: room.name for room in plan.rooms}
    checks: list[dict[str, Any]] = [
        {
            "check": check,
            "rule": rules[check.rule],
            "sentence": rules[check.rule].text if rules[check.rule] in BUILT_IN else sentences[check.rule],
            "rooms": ", ".join(names.get(room, room) for room in check.rooms),
            "values": _values(check, speller),
            "source": source(rules[check.rule].place),
            "relaxed": check.rule in plan.relaxed and check.status == "fail",
        }
        for check in sorted(plan.checks, key=lambda check: check.strength != "must")
    ]
    drawing = draw(outcome.task, judged, explaining(outcome.task, judged))
    needed = max(1000 * drawing.width / PRINTED[0], 1000 * drawing.height / PRINTED[1])
    return {
        "plan": plan,
        "drawing": drawing,
        "scale": next(scale for scale in PRINT_SCALES if scale >= min(needed, PRINT_SCALES[-1])),
        "rooms": list(zip(plan.rooms, judged.draft.brief.slots, strict=True)),
        "missing": [(plan.rooms[room].name, piece) for room, piece in judged.draft.missing],
        "checks": {
            status: [c for c in checks if c["check"].status == status] for status in ("fail", "pass", "not-applicable")
        },
    }


def _values(check: Check, speller: Speller) -> str:
    if not check.comparison:
        return ""
    measured, required = (speller.checked(value or 0, check.unit) for value in (check.measured, check.required))
    return f"{measured}; needs {_SIGNS.get(check.comparison, check.comparison)} {required}"


def standalone_svg(drawing: Drawing, title: str) -> str:
    """An SVG file that prints at 1:`SCALE`."""
    printable = "".join(letter if letter.isprintable() else " " for letter in title)
    return templates().get_template("plan.svg").render(drawing=drawing, title=printable, scale=SCALE)
