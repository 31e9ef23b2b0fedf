"""Measures of a room's size and shape, and of how it meets others."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import lengths
from cloison.base.tolerances import COMPARISON, CONTACT, FAR, LEAST_OPENING, SHARP, TOUCH
from cloison.base.units import AREA, LENGTH, NUMBER
from cloison.built.divided_geometry import DividedGeometry
from cloison.measures import shapes
from cloison.measures import tile_sums as sums
from cloison.measures.declarations import ROOM, TRUTH, InKernel, InLayouts, measure, reads, word
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body, LayoutForms, Measure

_NEEDS_ITS_SQUARE = InLayouts(at_least=lambda model, asked, least: model.has_area(asked.bodies[0], least**2))
_MEET = InLayouts(at_least=lambda model, asked, _: model.rooms_meet(*asked.bodies))


@measure(
    InKernel(reads("exists")), InLayouts(holds=lambda model, asked: model.has_one_of(asked.bodies[0], model.macro.area))
)
def exists(plan: DrawnRooms, body: Body) -> bool:
    """Whether the room is drawn at all."""
    return not plan.shape(body).is_empty


@word(".area", (ROOM,), AREA)
@measure(InKernel(reads("total", sums.AREA)), InLayouts(cells=lambda model, _, lean: model.cell_areas(lean)))
def area(plan: DrawnRooms, body: Body) -> float:
    """The area of its polygon, up to the centre line of its partitions."""
    return sum(plan.draft.shapes[room].area for room in body)


@word(".net_area", (ROOM,), AREA)
@measure(
    InKernel(reads("net_area"), within=0.03),
    InLayouts(cells=lambda model, _, lean: model.cell_areas(lean) * (lean > 0)),
)
def net_area(plan: DrawnRooms, body: Body) -> float:
    """Its area between wall faces."""
    return float(plan.net(body).area)


@word(".width", (ROOM,), LENGTH)
@measure(InKernel(reads("width", sums.GROSS)), _NEEDS_ITS_SQUARE)
def width(plan: DrawnRooms, body: Body) -> float:
    """The side of the largest square that fits in it, parallel to a wall."""
    return shapes.width(plan.shape(body))


@word(".net_width", (ROOM,), LENGTH)
@measure(InKernel(reads("width", sums.NET), within=0.075), _NEEDS_ITS_SQUARE)
def net_width(plan: DrawnRooms, body: Body) -> float:
    """Its width between wall faces."""
    return shapes.width(plan.net(body))


@word(".circle", (ROOM,), LENGTH, "the widest circle in {0}")
@measure(InKernel(reads("width", sums.NET), within=0.3, estimate=True))
def circle(plan: DrawnRooms, body: Body) -> float:
    """The diameter of the largest circle between its wall faces, furniture aside."""
    return shapes.widest_circle(plan.net(body))


@word(".box_length", (ROOM,), LENGTH)
@measure(InKernel(reads("extent", 0)))
def box_length(plan: DrawnRooms, body: Body) -> float:
    """The longer side of the rectangle around it."""
    return shapes.box_sides(plan.shape(body))[0]


@word(".box_depth", (ROOM,), LENGTH)
@measure(InKernel(reads("extent", 1)))
def box_depth(plan: DrawnRooms, body: Body) -> float:
    """The shorter side of the rectangle around it."""
    return shapes.box_sides(plan.shape(body))[1]


@word(".perimeter", (ROOM,), LENGTH)
@measure(InKernel(reads("perimeter")))
def perimeter(plan: DrawnRooms, body: Body) -> float:
    """The length of its outline, around ducts and pillars too."""
    return float(plan.shape(body).length)


@word(".slanted_wall", (ROOM,), LENGTH)
@measure(InKernel(reads("total", sums.SLANTED_EDGE)))
def slanted_wall(plan: DrawnRooms, body: Body) -> float:
    """The length of its walls that are not square to its main direction."""
    return shapes.slanted_length(plan.shape(body))


@word(".corners", (ROOM,), NUMBER, "the number of corners of {0}")
@measure(InKernel(reads("corners", sums.ALL_CORNERS)))
def corners(plan: DrawnRooms, body: Body) -> float:
    """How many corners it has. A turn under 35° is none."""
    return float(len(shapes.corners(plan.shape(body))[0]))


@word(".inner_corners", (ROOM,), NUMBER, "the number of inner corners of {0}")
@measure(InKernel(reads("corners", sums.INWARD)))
def inner_corners(plan: DrawnRooms, body: Body) -> float:
    """How many corners its partitions make that point into it."""
    if isinstance(plan.geometry, DividedGeometry):
        return float(plan.geometry.bends[body[0]])
    points, angles = shapes.corners(plan.shape(body))
    fixed = plan.geometry.storey(body[0]).floor.boundary
    return float((~shapely.dwithin(fixed, shapely.points(points[angles > np.pi]), TOUCH / 5)).sum())


@word(".sharp_corners", (ROOM,), NUMBER, "the number of sharp corners of {0}")
@measure(InKernel(reads("corners", sums.POINTED)))
def sharp_corners(plan: DrawnRooms, body: Body) -> float:
    """How many of its corners are under 50°."""
    return float((shapes.corners(plan.shape(body))[1] < SHARP).sum())


@word(
    "fits",
    (ROOM, LENGTH, LENGTH),
    TRUTH,
    ("{0} holds a rectangle of {1} by {2}", "{0} holds no rectangle of {1} by {2}"),
)
@measure(
    InKernel(reads("fits"), estimate=True),
    InLayouts(holds=lambda model, asked: model.has_area(asked.bodies[0], asked.options[0] * asked.options[1])),
)
def fits(plan: DrawnRooms, body: Body, first: float, second: float) -> bool:
    """A rectangle of these sides fits between its wall faces."""
    return shapes.fits(plan.net(body), first, second)


@word("wide_share", (ROOM, LENGTH), NUMBER, "the share of {0} that is {1} wide")
@measure(InKernel(reads("wide_share", False), within=0.03))
def wide_share(plan: DrawnRooms, body: Body, least: float) -> float:
    """The share of its floor that is this wide, to the centre line of partitions."""
    return float(shapely.union_all(shapes.wide_pieces(plan.shape(body), least)).area / plan.shape(body).area)


@word("main_share", (ROOM, LENGTH), NUMBER, "the share of {0} in its largest piece that is {1} wide")
@measure(InKernel(reads("wide_share", True), within=0.04))
def main_share(plan: DrawnRooms, body: Body, least: float) -> float:
    """The share of its floor in its largest piece of at least this width."""
    pieces = shapes.wide_pieces(plan.shape(body), least)
    return float(pieces[0].area / plan.shape(body).area) if pieces else 0.0


@word(".level", (ROOM,), NUMBER)
@measure(
    InKernel(reads("level")),
    InLayouts(
        at_least=lambda model, asked, least: model.has_none_of(asked.bodies[0], model.macro.level < least - COMPARISON),
        at_most=lambda model, asked, most: model.has_none_of(asked.bodies[0], model.macro.level > most + COMPARISON),
    ),
)
def level(plan: DrawnRooms, body: Body) -> float:
    """The level that it is on."""
    return float(plan.level(body))


def _holds_point_in_layouts(model: LayoutForms, asked: Measure) -> Any:
    """The CP-SAT form of `holds_point`: the room has a macro-cell at the point."""
    return model.has_one_of(asked.bodies[0], model.distances_to(lambda _: shapely.Point(asked.options)) <= CONTACT)


@measure(InKernel(lambda kernel, asked: kernel.holds_point(asked)), InLayouts(holds=_holds_point_in_layouts))
def holds_point(plan: DrawnRooms, body: Body, x: float, y: float) -> bool:
    """Whether a pinned point lies inside the room."""
    return bool(shapely.contains_xy(plan.shape(body), x, y))


@word("wall", (ROOM, ROOM), LENGTH, "the wall between {0} and {1}")
@measure(
    InKernel(reads("wall"), within=0.03, nearing="distance"),
    replace(_MEET, at_most=lambda model, asked, most: model.meet_at_most(asked.bodies[0], asked.bodies[1], most)),
    joined="+",
)
def wall(plan: DrawnRooms, first: Body, second: Body) -> float:
    """The length over which they meet."""
    return float(lengths(plan.geometry.meeting(first[0], second[0])).sum())


@word("straight_wall", (ROOM, ROOM), LENGTH, "the longest straight wall between {0} and {1}")
@measure(InKernel(reads("straight_wall"), within=0.03, estimate=True, nearing="distance"), _MEET, joined="max")
def straight_wall(plan: DrawnRooms, first: Body, second: Body) -> float:
    """The longest straight stretch over which they meet."""
    return float(lengths(plan.geometry.meeting(first[0], second[0])).max(initial=0))


@word("distance", (ROOM, ROOM), LENGTH, "the distance from {0} to {1}")
@measure(InKernel(reads("distance"), within=0.01, estimate=True), joined="min")
def distance(plan: DrawnRooms, first: Body, second: Body) -> float:
    """The gap between them; 99 m if they are on different levels."""
    return FAR if plan.level(first) != plan.level(second) else float(plan.shape(first).distance(plan.shape(second)))


@word(".narrowest", (ROOM,), LENGTH, "the width of {0} at its narrowest", newer=True)
@measure(InKernel(reads("narrowest"), within=0.075, estimate=True), _NEEDS_ITS_SQUARE)
def narrowest(plan: DrawnRooms, body: Body) -> float:
    """Its width where it is least, between wall faces, or where it runs into another hall."""
    brief, geometry = plan.draft.brief, plan.geometry
    halls = [(a, b) for a, b in geometry.meetings if a in body and b not in brief.space(a) and not brief.walled(a, b)]
    mouths = (float(lengths(geometry.meeting(*pair)).sum()) for pair in halls)
    return min([shapes.narrowest(plan.net(body)), *(m - geometry.partition for m in mouths if m >= LEAST_OPENING)])
