"""Lays out a common stair, of which a plate gives only the outline: it starts at the landing, and doubles back."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import substring

from cloison.base.geometry import Array, Frame, frame_along, grown, largest, lengths, orientations, segments, union
from cloison.base.repairs import opened
from cloison.base.tolerances import FAR, ON_WALL, TOUCH
from cloison.built.construction import Construction
from cloison.built.stairs import BuiltStair, stair_from_step

BOXY = 0.6
"""A stairwell whose largest rectangle is less of it than this is round or crooked, and its steps follow its walls."""
SQUARISH = 1.25
"""A side that is at most so many times as long as the shortest is an end."""
DEEPEST_HALF_LANDING = 1.5
"""In widths of a flight."""
MOST_LINES = 24
"""Along each axis, in the search for the largest rectangle."""


def common_stair(well: Polygon, landings: Any, doors: Sequence[LineString], sizes: Construction) -> BuiltStair:
    """Builds the stair in a stairwell. `doors` are the front doors that open on the stairwell itself."""
    before_doors = union(shapely.buffer(doors, sizes.stair_landing + ON_WALL, cap_style="square"))
    free = largest(opened(well.difference(before_doors), sizes.narrowest_flight), well)
    box, floor = _largest_rectangle(free), union([landings, before_doors & well])
    if box.area < BOXY * free.area:
        step = LineString(max(segments(free.simplify(TOUCH)), key=lambda edge: _frontage(edge, floor)))
        return stair_from_step(well, substring(step, 0, sizes.widest_flight), True, sizes)
    sides = segments(box)
    ends = sides[lengths(sides) <= SQUARISH * lengths(sides).min()]
    end = max(ends, key=lambda edge: _frontage(edge, floor))
    # One that lies along its landing is entered by a landing of its own.
    is_entered_aside = _frontage(end, floor)[0] < sizes.narrowest_flight and not floor.is_empty
    return _flights(well, end, box.area / math.dist(*end), sizes.stair_landing * is_entered_aside, sizes)


def _frontage(edge: Array, floor: Any) -> tuple[float, ...]:
    """Ranks an edge as the way in: by its length along the floor, by its nearness, and then by its place."""
    line = LineString(edge)
    along = line.intersection(grown(floor, ON_WALL)).length if not floor.is_empty else 0.0
    gap = line.centroid.distance(floor.centroid) if not floor.is_empty else FAR
    return round(along, 1), -round(gap, 2), *edge.mean(0).round(2).tolist()


def _largest_rectangle(shape: Polygon) -> Polygon:
    """The largest rectangle in a shape that is square to its main walls and in line with its corners."""
    frame = Frame(orientations(segments(shape))[0][0])
    upright = frame.shape_inward(shape)
    corners = shapely.get_coordinates(upright.simplify(TOUCH / 2)).round(3)
    xs, ys = ([*combinations(own[:: 1 + len(own) // MOST_LINES], 2)] for own in map(np.unique, corners.T))
    boxes = shapely.box(*np.array([(left, low, right, high) for left, right in xs for low, high in ys]).T)
    return frame.shape_outward(max(boxes[grown(upright, TOUCH).contains(boxes)], key=shapely.area, default=Polygon()))


def _flights(well: Polygon, end: Array, depth: float, landing: float, sizes: Construction) -> BuiltStair:
    """Builds two flights and a half landing on the left of an edge, or one flight where two do not fit.

    At least `landing` is left as floor before them if there is room, and more if they do not need all the depth.
    """
    frame, width = frame_along(end), math.dist(*end)
    doubles = width >= 2 * sizes.narrowest_flight and depth >= width / 2 + 2 * sizes.going
    flight = min((width - sizes.stair_well) / 2, sizes.widest_flight) if doubles else width
    start = landing if depth - landing >= 2 * sizes.widest_flight else 0.0
    wanted = math.ceil(sizes.storey_height / sizes.riser / (1 + doubles)) - 1
    goings = max(min(wanted, int((depth - start - flight * doubles) / sizes.going)), 1)
    start = max(start, depth - goings * sizes.going - DEEPEST_HALF_LANDING * flight) if doubles else start
    marks = start + sizes.going * np.arange(goings + 1)
    up, top = width - flight, marks[-1]
    risers = [LineString([(up, y), (width, y)]) for y in marks]
    steps = [*shapely.box(up, marks[:-1], width, marks[1:]), shapely.box(0, top, width, max(depth, top + TOUCH))]
    line = [(width - flight / 2, start), (width - flight / 2, top + flight / 2 * doubles)]
    if doubles:
        risers += [LineString([(0, y), (flight, y)]) for y in marks[::-1]]
        steps += [*shapely.box(0, marks[:-1], flight, marks[1:])][::-1]
        line += [(flight / 2, top + flight / 2), (flight / 2, start)]
    footprint, way = frame.shape_outward([shapely.box(0, start, width, depth), LineString(line)])
    return BuiltStair(well, footprint, way, tuple(frame.shape_outward(risers)), tuple(frame.shape_outward(steps)))
