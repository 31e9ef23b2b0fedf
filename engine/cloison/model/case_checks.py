"""Checks that a case's geometry makes sense, before it is cleaned."""

import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from cloison.base.errors import InputError, KeyPath, Problem
from cloison.base.repairs import solid
from cloison.base.tolerances import NO_AREA, ON_WALL, TOUCH
from cloison.base.units import METRES
from cloison.model.case import MOST_ROOMS, Case, Floor, Partition, place_in

FLOOR_AREAS = (2.0, 2000.0)
THICKNESSES = (0.01, 0.6)
LONGEST_SIDE = 200.0
_ENCLOSING = "outer or courtyard wall"
Fault = tuple[KeyPath, str, str]
"""The keys that lead to a bad value, the cause and the mend."""


def validate(case: Case) -> None:
    """Raises an `InputError` with everything that is wrong with the case's geometry."""
    found = [*_level_faults(case), *_brief_faults(case)]
    for index, floor in enumerate(case.floors):
        found += [(("floors", index, *path), *rest) for path, *rest in floor_faults(floor, METRES[case.units])]
    if case.north is not None and not math.hypot(*case.north):
        found.append((("north",), "north has no direction", "Give a vector that points north, such as [0, 1]."))
    if found:
        raise InputError(*(Problem(place_in(case, *path), cause, mend) for path, cause, mend in found))


def _level_faults(case: Case) -> Iterator[Any]:
    """Yields the faults of a case's floors: no front door or several, a level given twice, a missing stair."""
    doors = [index for index, floor in enumerate(case.floors) if floor.entrance]
    if not doors:
        yield ("floors", 0), "there is no front door", "Add `entrance: [[x, y], [x, y]]` to the floor that has it."
    for index in doors[1:]:
        yield ("floors", index, "entrance"), "a second floor has a front door", "Keep `entrance` on one floor only."
    levels = [floor.level for floor in case.floors]
    for index, floor in enumerate(case.floors):
        if floor.level in levels[:index]:
            yield ("floors", index, "level"), f"two floors are level {floor.level}", "Give each its own `level`."
        elif len(levels) > 1 and not floor.stairs:
            yield ("floors", index), f"no stair reaches level {floor.level}", "Add `stairs` to this floor."


def _brief_faults(case: Case) -> Iterator[Fault]:
    """Yields the faults of a brief: too many rooms, an unknown level, one point pinned for several rooms."""
    if (total := sum(room.count for room in case.rooms)) > MOST_ROOMS:
        yield ("rooms",), f"the brief has {total} rooms", f"A case holds at most {MOST_ROOMS}: split the dwelling."
    levels = sorted(int(floor.level) for floor in case.floors)
    for index, room in enumerate(case.rooms):
        if room.level is not None and room.level not in levels:
            yield ("rooms", index, "level"), f"there is no level {room.level}", f"Use one of {levels}."
        if room.at is not None and room.count > 1:
            yield ("rooms", index, "at"), "one point cannot lie in several rooms", "List the pinned room on its own."


def floor_faults(floor: Floor, scale: float, most_area: float = FLOOR_AREAS[1]) -> Iterator[Fault]:
    """What is wrong with a floor as drawn: broken outlines, an unlikely size, and spans that are off their walls."""
    rings: list[tuple[KeyPath, Any]] = [(("outline",), floor.outline)]
    for key in ("ducts", "walls", "voids"):
        rings += [((key, index), ring) for index, ring in enumerate(getattr(floor, key))]
    for key in ("stairs", "outdoor"):
        rings += [((key, index, "outline"), item.outline) for index, item in enumerate(getattr(floor, key))]
    shapes = {path: solid(np.array(ring) * scale) for path, ring in rings}
    broken = [(path, ring) for path, ring in rings if shapes[path] is None]
    for path, ring in broken:
        yield path, why_invalid(ring), "List its corners once each, in order around it."
    if broken:
        return
    outline: Polygon = shapes["outline",]
    left, bottom, right, top = outline.bounds
    if not FLOOR_AREAS[0] <= outline.area <= most_area or max(right - left, top - bottom) > LONGEST_SIDE:
        cause = f"this floor is {right - left:.6g} m by {top - bottom:.6g} m and covers {outline.area:.6g} m²"
        limits = f"{FLOOR_AREAS[0]:g} to {most_area:g} m² and is at most {LONGEST_SIDE:g} m long"
        yield ("outline",), cause, f"Check `units`: a floor has {limits}."
        return
    walls = [outline.exterior, *(shape.exterior for path, shape in shapes.items() if shape and path[0] == "voids")]
    for index, window in enumerate(floor.windows):
        yield from span_faults(("windows", index, "span"), window.span, scale, walls, "window", _ENCLOSING)
    for index, partition in enumerate(floor.partitions):
        yield from _partition_faults(("partitions", index), partition, scale, outline)
    for index, side in enumerate(floor.sides):
        yield from span_faults(("sides", index, "span"), side.span, scale, walls, "side", _ENCLOSING)
    if floor.entrance:
        yield from span_faults(("entrance",), floor.entrance, scale, walls, "front door", _ENCLOSING)
    for index, stair in enumerate(floor.stairs):
        edge = shapely.get_exterior_ring(shapes["stairs", index, "outline"])
        yield from span_faults(("stairs", index, "step"), stair.step, scale, [edge], "step", "edge of its stair")


def _partition_faults(path: KeyPath, partition: Partition, scale: float, outline: Polygon) -> Iterator[Fault]:
    """Yields the faults of an existing partition: in its length, its place, its thickness or its doors."""
    line = LineString(np.array(partition.span) * scale)
    if line.length <= TOUCH:
        yield (*path, "span"), "this partition has no length", "Give the two ends of its centre line."
    elif line.intersection(outline.buffer(ON_WALL)).length < line.length / 2:
        yield (*path, "span"), "this partition lies outside the outline", "Move it, or remove it."
    elif partition.thickness and not THICKNESSES[0] <= partition.thickness * scale <= THICKNESSES[1]:
        cause = f"this partition is {partition.thickness * scale:g} m thick"
        yield (*path, "thickness"), cause, "Give 1 to 60 cm, in the case's `units`. A bearing wall goes under `walls`."
    else:
        for index, door in enumerate(partition.doors):
            yield from span_faults((*path, "doors", index), door.span, scale, [line], "door", "axis of its partition")


def why_invalid(ring: Any) -> str:
    """The cause to give for a ring that is no polygon: it has no area, or crosses itself."""
    if shapely.convex_hull(shapely.multipoints(ring)).area < NO_AREA:
        return "this outline encloses no area"
    spot = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(Polygon(ring)))
    return "this outline crosses itself" + (f" at [{float(spot[1]):.6g}, {float(spot[2]):.6g}]" if spot else "")


def span_faults(path: KeyPath, span: Any, scale: float, walls: list[Any], what: str, where: str) -> Iterator[Fault]:
    """The fault of a span that has no width or lies on none of the walls. `what` and `where` word the message."""
    line = LineString(np.array(span) * scale)
    if line.length <= TOUCH:
        yield path, f"this {what} has no width", "Give its two ends."
        return
    ends = min(max(wall.distance(Point(end)) for end in line.coords) for wall in walls)
    # A straight span on a curved wall leaves it in the middle.
    middle = min(wall.distance(line.centroid) for wall in walls)
    if ends > ON_WALL or middle > max(ON_WALL, line.length / 5):
        gap = max(ends, middle)
        yield path, f"this {what} is on no {where}: it is up to {gap:.2f} m away", f"Move both ends onto an {where}."
