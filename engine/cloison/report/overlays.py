"""What is laid over a drawing: daylight and routes on a plan, and the stages of a search on its envelope."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from cloison.assess.routes import ways_in
from cloison.assess.shapes import lit_spots
from cloison.language.grounding import Task
from cloison.mesh.cells import Grid
from cloison.model.geometry import Array, fused
from cloison.outcome import Judged, Making
from cloison.report.drawing import Drawing, Overlay, draw
from cloison.report.fabric import rooms_on

SPOT = 0.16


def explaining(task: Task, plan: Judged) -> list[Overlay]:
    dark, routes = {}, {}
    for storey in task.envelope.storeys:
        spaces = dict.fromkeys(map(plan.draft.brief.space, rooms_on(plan, storey.level)))
        dark[storey.level] = shapely.geometrycollections([_unlit(task, plan, space) for space in spaces])
        routes[storey.level] = shapely.MultiLineString(ways_in(plan.survey, plan.draft, storey))
    return [Overlay("unlit", dark), Overlay("route", routes)]


def _unlit(task: Task, plan: Judged, space: tuple[int, ...]) -> Any:
    shape, windows = plan.survey.shape(space), [window.line for window in plan.survey.windows(space)]
    spots, seen = (
        lit_spots(shape, windows, task.rules["daylight_reach"]) if windows else (np.empty((0, 2)), np.empty(0, bool))
    )
    return (
        shape
        if not windows
        else shape.intersection(
            shapely.union_all(shapely.buffer(shapely.points(spots[~seen]), SPOT, cap_style="square"))
        )
    )


def stages(task: Task, making: Making) -> Iterator[tuple[str, Drawing]]:
    grid = making.grid

    def cuts(labels: Array) -> Overlay:
        parting = (grid.sides[:, 1] >= 0) & (labels[grid.sides[:, 0]] != labels[grid.sides[:, 1]])
        levels, lines = grid.level[grid.sides[:, 0]], shapely.linestrings(np.round(grid.points[grid.edges], 3))
        joined = {
            s.level: shapely.line_merge(shapely.union_all(lines[parting & (levels == s.level)]))
            for s in task.envelope.storeys
        }
        return Overlay("fine", {level: shapely.simplify(found, 1e-3) for level, found in joined.items()})

    yield f"The grid: {len(grid)} cells", draw(task, overlays=[cuts(np.arange(len(grid)))])
    yield f"{making.macro_cells.max() + 1} macro-cells", draw(task, overlays=[cuts(making.macro_cells)])
    for title, rooms in (("The cheapest layout", making.layout), ("With its corridors", making.corridors)):
        yield title, draw(task, overlays=[*_coloured(task, grid, rooms), cuts(rooms)])


def _coloured(task: Task, grid: Grid, rooms: Array) -> Iterator[Overlay]:
    for room in np.unique(rooms).tolist():
        shape, level = fused(grid.shapes[rooms == room], 1e-4), int(grid.level[rooms == room][0])
        yield Overlay("tint", {level: shape}, task.rules.types[task.brief.slots[room].type].colour)
