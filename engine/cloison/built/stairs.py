"""A stair with its steps and its walking line, and the steps of one whose outline and first step are given."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import substring

from cloison.base.geometry import Array, grown, largest, left_of, polygons, union
from cloison.base.repairs import opened, welded
from cloison.base.tolerances import NOISE, SNAP, TOUCH
from cloison.built.construction import Construction


@dataclass(frozen=True, eq=False)
class BuiltStair:
    outline: Polygon
    """The whole stairwell, with any landing that it holds at the level of the floor."""
    footprint: Polygon
    """What the steps take of that, and so the hole in the floor above."""
    line: LineString
    """The walking line, upwards."""
    risers: tuple[LineString, ...]
    steps: tuple[Polygon, ...]
    """From the lowest, as the risers are. A half landing is one of them."""
    rises: bool = True
    """False if it only comes up to this storey."""


def stair_from_step(outline: Polygon, step: LineString, rises: bool, sizes: Construction) -> BuiltStair:
    """Fills an outline with steps that follow its shape, from the step where one gets on or off."""
    width, line, well = _walking_line(outline, step, sizes)

    def riser(distance: float) -> LineString:
        """The edge of the step that lies so far along the walking line."""
        point, ahead = _point_and_direction(line, distance)
        # Beside a well, and inside a turn, it ends where the other flight begins.
        turn = left_of(_point_and_direction(line, distance - 0.1)[1]) @ _point_and_direction(line, distance + 0.1)[1]
        inner = well or np.sign(np.round(turn, 1))
        ends = [point + sign * left_of(ahead) * width * (0.52 if sign == inner else 1.5) for sign in (1, -1)]
        parts = shapely.get_parts(LineString(ends).intersection(outline))
        return min(parts, key=shapely.Point(point).distance, default=LineString())

    places = np.arange(sizes.going, line.length - sizes.going / 3, sizes.going).tolist()
    risers = [own for own in map(riser, places) if own.length]
    bounds = riser(2 * TOUCH), *risers, riser(line.length - 2 * TOUCH)
    steps = _steps_between([own for own in bounds if own.length], outline)
    order = 1 if rises else -1
    return BuiltStair(
        outline, outline, line if rises else line.reverse(), tuple(risers[::order]), tuple(steps[::order]), rises
    )


def _steps_between(risers: list[LineString], outline: Polygon) -> list[Polygon]:
    """The step between each two risers. A corner that they leave goes to the step that it touches most."""
    steps: list[Polygon] = []
    for pair in pairwise(risers):
        free = shapely.MultiLineString(pair).convex_hull.intersection(outline)
        steps += polygons(opened(free.difference(union(steps)), SNAP))[:1] if free.area else []
    for rest in polygons(opened(outline.difference(union(steps)), SNAP)) if steps else ():
        nearest = int(shapely.area(shapely.intersection(steps, grown(rest, TOUCH))).argmax())
        steps[nearest] = largest(welded([steps[nearest], rest], SNAP), steps[nearest])
    return steps or [outline]


def _point_and_direction(line: Any, distance: float) -> tuple[Array, Array]:
    """A point of a line, and its direction there."""
    near = np.clip([distance - 0.02, distance, distance + 0.02], 0, line.length)
    before, point, after = shapely.get_coordinates(shapely.line_interpolate_point(line, near))
    return point, (after - before) / max(np.linalg.norm(after - before), NOISE)


def _walking_line(stair: Any, step: Any, sizes: Construction) -> tuple[float, Any, int]:
    """The flight's width, its middle line from the step on, and the side of its well: 1 left, -1 right, 0 none."""
    room = 2 * shapely.maximum_inscribed_circle(stair, 0.01).length
    doubles_back = room >= 2 * sizes.narrowest_flight and step.length < 0.7 * room
    width = min(room / 2, sizes.widest_flight) if doubles_back else room
    # The widest circle lies in a turn, so the flights themselves may be narrower.
    while width > 0.1 and _middle_band(stair, width).buffer(width / 2, join_style="mitre").area < 0.88 * stair.area:
        width *= 0.95
    start, ring = np.asarray(step.centroid.coords[0]), shapely.orient_polygons(_middle_band(stair, width)).exterior
    if ring.is_empty:
        return room, LineString([start, 2 * np.asarray(stair.centroid.coords[0]) - start]), 0
    twice, at = LineString([*ring.coords, *ring.coords[1:]]), ring.project(step.centroid)
    ways = {1: substring(twice, at, at + ring.length), -1: substring(twice, at + ring.length, at)}
    side = max(
        ways,
        key=lambda side: (
            ways[side].interpolate(width).distance(step.centroid) - _length_along_step(step, ways[side], width)
        ),
    )
    points = np.asarray(LineString([start, *ways[side].coords]).simplify(0.1 * width).coords)
    points = _without_second_lap(
        points[np.linalg.norm(np.diff(points, axis=0, prepend=np.inf), axis=1) > 0.2 * width], width
    )
    if len(points) < 2:
        points = np.array([start, stair.centroid.coords[0]])
    points[-1] += _point_and_direction(last := LineString(points), last.length)[1] * width / 2
    return width, _rounded(points, width / 2), side * doubles_back


def _middle_band(stair: Any, width: float) -> Any:
    """Where the middle of a flight of this width can run."""
    return largest(grown(stair, -0.48 * width), Polygon())


def _length_along_step(step: Any, way: Any, width: float) -> float:
    """How far a way runs along the step's own side before it leaves it."""
    ahead = _point_and_direction(way, width / 2)[1]
    return float(abs(ahead @ _point_and_direction(step, 0)[1])) * width


def _without_second_lap(points: Array, width: float) -> Array:
    """A way round the stair, up to where it would cover the same treads again."""
    for end in range(2, len(points)):
        before, corner, after = points[end - 2 : end + 1]
        turn = (corner - before) @ (after - corner) / np.linalg.norm(corner - before) / np.linalg.norm(after - corner)
        middle = shapely.Point((corner + after) / 2)
        if turn < -0.7 or (end > 2 and LineString(points[: end - 1]).distance(middle) < 0.75 * width):
            return points[:end].copy()
    return points.copy()


def _rounded(points: Array, radius: float) -> Any:
    """The line through some points, with its corners rounded."""
    found, shares = [points[0]], np.linspace(0, 1, 9)[:, None]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        a, b = (corner + (end - corner) * min(radius / np.linalg.norm(end - corner), 1) for end in (before, after))
        found += [*((1 - shares) ** 2 * a + 2 * shares * (1 - shares) * corner + shares**2 * b)]
    return LineString([*found, points[-1]])
