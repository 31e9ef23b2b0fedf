"""What is laid over a plan: the floor that sees no window, and the walking routes."""

from typing import Any

import numpy as np
import shapely

from cloison.io.drawing.pen import Overlay
from cloison.language.task import Task
from cloison.measures.routes import ways_in
from cloison.measures.shapes import lit_spots
from cloison.results.outcome import JudgedPlan

SPOT = 0.16


def plan_overlays(task: Task, plan: JudgedPlan) -> list[Overlay]:
    dark, routes = {}, {}
    for storey in task.envelope.storeys:
        spaces = dict.fromkeys(
            plan.draft.brief.space(room) for room, on in enumerate(plan.draft.levels) if on == storey.level
        )
        dark[storey.level] = shapely.geometrycollections([_unlit(task, plan, space) for space in spaces])
        routes[storey.level] = shapely.MultiLineString(ways_in(plan.geometry, plan.draft, storey))
    return [Overlay("unlit", dark), Overlay("route", routes)]


def _unlit(task: Task, plan: JudgedPlan, space: tuple[int, ...]) -> Any:
    shape, windows = plan.geometry.shape(space), [window.line for window in plan.geometry.windows(space)]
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
