"""Fills the report's template."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2

from cloison.language.grounding import BUILT_IN
from cloison.language.sentences import sentence
from cloison.model.result import Plan
from cloison.model.verdict import Check
from cloison.outcome import Judged, Outcome
from cloison.report.drawing import Drawing, draw

SCALE = 50
_SIGNS = {">=": "≥", "<=": "≤", "==": "=", "!=": "≠"}


@cache
def templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render_report(outcome: Outcome, plans: Sequence[Plan]) -> str:
    return (
        templates()
        .get_template("report.html")
        .render(
            outcome=outcome,
            version=version("cloison"),
            sheets=[_sheet(outcome, judged, plan) for judged, plan in zip(outcome.plans, plans, strict=True)],
            envelope=None if plans else draw(outcome.task),
        )
    )


def _sheet(outcome: Outcome, judged: Judged, plan: Plan) -> dict[str, Any]:
    rules = {rule.id: rule for rule in (*BUILT_IN, *outcome.task.rules.rules) if rule.is_constraint}
    sentences = {rule.id: sentence(rule, outcome.task.rules) for rule in outcome.task.rules.rules if rule.is_constraint}
    names = {room.id: room.name for room in plan.rooms}
    checks: list[dict[str, Any]] = [
        {
            "check": check,
            "rule": rules[check.rule],
            "sentence": rules[check.rule].text if rules[check.rule] in BUILT_IN else sentences[check.rule],
            "rooms": ", ".join(names.get(room, room) for room in check.rooms),
            "values": _values(check),
            "relaxed": check.rule in plan.relaxed and check.status == "fail",
        }
        for check in sorted(plan.checks, key=lambda check: check.strength != "must")
    ]
    return {
        "plan": plan,
        "drawing": draw(outcome.task, judged),
        "rooms": list(zip(plan.rooms, judged.draft.brief.slots, strict=True)),
        "missing": [(plan.rooms[room].name, piece) for room, piece in judged.draft.missing],
        "checks": {
            status: [c for c in checks if c["check"].status == status] for status in ("fail", "pass", "not-applicable")
        },
    }


def _values(check: Check) -> str:
    if not check.comparison:
        return ""
    measured, required = (
        f"{round(value or 0, 2):g} {check.unit}".strip() for value in (check.measured, check.required)
    )
    return f"{measured}; needs {_SIGNS.get(check.comparison, check.comparison)} {required}"


def standalone_svg(drawing: Drawing, title: str) -> str:
    """An SVG file that prints at 1:`SCALE`."""
    printable = "".join(letter if letter.isprintable() else " " for letter in title)
    return templates().get_template("plan.svg").render(drawing=drawing, title=printable, scale=SCALE)
