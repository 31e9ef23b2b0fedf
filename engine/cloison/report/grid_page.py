"""The page that steps through the grid's actions."""

from __future__ import annotations

from collections.abc import Sequence

from cloison.grid import Step
from cloison.language.grounding import Task
from cloison.report.drawing import Overlay, draw
from cloison.report.templating import templates


def render_grid_page(name: str, task: Task, steps: Sequence[Step]) -> str:
    layers = ("cuts", "removed", "matched", "drawn")
    overlays = [Overlay(f"{layer} step-{n}", getattr(step, layer)) for n, step in enumerate(steps) for layer in layers]
    page = templates().get_template("grid.html")
    return page.render(name=name, rules=task.rules, steps=steps, drawing=draw(task, overlays=overlays))
