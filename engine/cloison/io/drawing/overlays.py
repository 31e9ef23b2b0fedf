"""What is laid over a plan: the floor that sees no window, and the walking routes."""

from typing import Any

import shapely

from cloison.io.drawing.pen import Overlay
from cloison.language.task import Task
from cloison.measures.routes import ways_in
from cloison.measures.shapes import lit_spots
from cloison.results.outcome import JudgedPlan

SPOT = 0.16


def plan_overlays(task: Task, plan: JudgedPlan) -> list[Overlay]:
    """The overlays of a plan's drawing: the floor that sees no window, and the walking routes."""
    dark, routes = {}, {}
    for storey in task.envelope.storeys:
        rooms = (room for room, level in enumerate(plan.draft.levels) if level == storey.level)
        spaces = dict.fromkeys(map(plan.draft.brief.space, rooms))
        dark[storey.level] = shapely.geometrycollections([_unlit(task, plan, space) for space in spaces])
        routes[storey.level] = shapely.MultiLineString(ways_in(plan.geometry, plan.draft, storey))
    return [Overlay("unlit", dark), Overlay("route", routes)]


def _unlit(task: Task, plan: JudgedPlan, space: tuple[int, ...]) -> Any:
    """The part of an open space that no window's daylight reaches."""
    shape, windows = plan.geometry.shape(space), [window.line for window in plan.geometry.windows(space)]
    if not windows:
        return shape
    spots, seen = lit_spots(shape, windows, task.rules["daylight_reach"])
    return shape.intersection(shapely.union_all(shapely.buffer(shapely.points(spots[~seen]), SPOT, cap_style="square")))
