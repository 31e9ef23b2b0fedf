"""The files that an outcome is delivered as, by name."""

from cloison.io.files.result_file import result_text
from cloison.io.report.flat_page import render_report
from cloison.io.report.theme import Theme
from cloison.results.outcome import Outcome
from cloison.results.public import Plan
from cloison.results.public_builder import public_plan


def result_files(outcome: Outcome, plans: tuple[Plan, ...], theme: Theme) -> dict[str, str]:
    shown = (*plans, *(public_plan(compared.plan) for compared in outcome.compared))
    return {"report.html": render_report(outcome, shown, theme), "result.json": result_text(outcome, plans)}
