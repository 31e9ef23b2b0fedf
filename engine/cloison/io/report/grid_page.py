"""The page that steps through the grid's actions."""

from collections.abc import Sequence

from cloison.io.drawing.pen import Overlay
from cloison.io.drawing.plan_drawing import draw
from cloison.io.report.renderer import templates
from cloison.language.task import Task
from cloison.search.grid.trace import ActionTrace


def render_grid_page(name: str, task: Task, steps: Sequence[ActionTrace]) -> str:
    layers = ("cuts", "removed", "matched", "drawn")
    overlays = [Overlay(f"{layer} step-{n}", getattr(step, layer)) for n, step in enumerate(steps) for layer in layers]
    page = templates().get_template("grid.html")
    return page.render(name=name, rules=task.rules, steps=steps, drawing=draw(task, overlays=overlays))
