"""How the plans were made: pictures of the stages and the clusters, and the chart of the search's convergence."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array
from cloison.base.phrases import phrase
from cloison.base.tolerances import FLUSH, KINK
from cloison.io.drawing.pen import Overlay
from cloison.io.drawing.plan_drawing import sketches
from cloison.io.drawing.unit_labels import Speller
from cloison.language.task import Task
from cloison.results.outcome import CostHistory, SearchLog

MOST_GROUPS, MOST_GENERATIONS = 8, 10
CHART_WIDTH, CHART_HEIGHT = 400, 150


def search_log_view(task: Task, log: SearchLog, seconds: Mapping[str, float], speller: Speller) -> dict[str, Any]:
    """What the template shows of the search: pictures of stages and clusters, the chart, and the times."""
    say, grid, macro = speller.language, log.grid, log.macro_cells
    lines = shapely.linestrings(np.round(grid.points[grid.edges], 3))
    levels = grid.level[grid.sides[:, 0]]

    def cuts(labels: Array) -> Overlay:
        """The overlay of the grid's edges between cells with different labels."""
        parting = (grid.sides[:, 1] >= 0) & (labels[grid.sides[:, 0]] != labels[grid.sides[:, 1]])
        found = {s.level: shapely.multilinestrings(lines[parting & (levels == s.level)]) for s in task.envelope.storeys}
        return Overlay("cut", {level: shapely.simplify(shapely.line_merge(cut), FLUSH) for level, cut in found.items()})

    def tint(room: int, cells: Array) -> Overlay:
        """The overlay that fills some cells with a room's colour."""
        shape = shapely.simplify(shapely.coverage_union_all(grid.shapes[cells]), KINK)
        return Overlay("tint", {int(grid.level[cells][0]): shape}, task.rules.types[task.brief.slots[room].type].colour)

    def painted(labels: Array) -> list[Overlay]:
        """The overlays of a layout: each room's colour, and the lines between rooms."""
        return [*(tint(room, labels == room) for room in np.unique(labels).tolist()), cuts(labels)]

    stages = [
        (say("The grid: {0} cells", len(grid)), [cuts(np.arange(len(grid)))]),
        (say("{0} macro-cells", int(macro.max()) + 1), [cuts(macro)]),
        (say("The cheapest layout"), painted(log.layout)),
        *([] if log.corridors is None else [(say("With its corridors"), painted(log.corridors))]),
    ]
    of_layouts, of_plans = log.clusters[:MOST_GROUPS], log.families[:MOST_GROUPS]
    clusters = [(say("{0} layout" if g.size == 1 else "{0} layouts", g.size), painted(g.cells)) for g in of_layouts]
    families = [(say("{0} plan" if g.size == 1 else "{0} plans", g.size), painted(g.cells)) for g in of_plans]
    base, layers = sketches(task, [overlays for _, overlays in (*stages, *clusters, *families)])
    drawn, longest = iter(layers), max(seconds.values(), default=0)
    return {
        "base": base,
        "stages": [(title, next(drawn)) for title, _ in stages],
        "clusters": [(title, next(drawn)) for title, _ in clusters],
        "families": [(title, next(drawn)) for title, _ in families],
        "layouts": sum(cluster.size for cluster in log.clusters),
        "cluster_count": len(log.clusters),
        "family_count": len(log.families),
        "chart": _chart(log.costs, speller),
        "times": [
            {"stage": say(stage), "seconds": speller.number(taken, 2), "share": round(100 * taken / (longest or 1), 1)}
            for stage, taken in seconds.items()
        ],
    }


def _chart(costs: CostHistory, speller: Speller) -> dict[str, Any]:
    """The chart of the cost at each step. It is logarithmic, since a rough layout costs many times a plan."""
    generations, stride = list(enumerate(costs.generations, 1)), len(costs.generations) // MOST_GENERATIONS + 1
    steps = [
        (phrase("start"), "0", costs.start),
        *((phrase("round {0}", n), f"R{n}", cost) for n, cost in enumerate(costs.rounds, 1)),
        *((phrase("generation {0}", n), f"G{n}", cost) for n, cost in generations[::-stride][::-1]),
    ]
    logs = [math.log10(min(max(cost, 1), 1e12)) for _, _, cost in steps]
    low, high = math.floor(min(logs)), math.floor(max(logs)) + 1

    def y_of_log_cost(log: float) -> float:
        return round(CHART_HEIGHT * (high - log) / (high - low), 1)

    points = [
        {
            "step": speller.language.say(step),
            "mark": mark,
            "cost": speller.number(cost, 0),
            "x": round(CHART_WIDTH * (index + 0.5) / len(steps), 1),
            "y": y_of_log_cost(log),
        }
        for index, ((step, mark, cost), log) in enumerate(zip(steps, logs, strict=True))
    ]
    powers = range(low, high + 1, math.ceil((high - low) / 6))
    rules = [(f"{10**power}" if power < 6 else f"1e{power}", y_of_log_cost(power)) for power in powers]
    return {"points": points, "rules": rules, "width": CHART_WIDTH, "height": CHART_HEIGHT}
