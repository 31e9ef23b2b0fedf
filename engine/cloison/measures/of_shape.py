"""Measures of a room's size and shape, and of how it meets others."""

import numpy as np
import shapely

from cloison.base.geometry import lengths
from cloison.base.tolerances import COMPARISON, CONTACT, FAR, LEAST_OPENING, SHARP, TOUCH
from cloison.base.units import AREA, LENGTH, NUMBER
from cloison.built.flat_geometry import DividedGeometry
from cloison.measures import shapes
from cloison.measures import tile_sums as sums
from cloison.measures.declarations import ROOM, TRUTH, InKernel, InLayouts, Word, measure, reads
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body

_NEEDS_ITS_SQUARE = InLayouts(at_least=lambda model, asked, least: model.has_area(asked.bodies[0], least**2))
_MEET = InLayouts(at_least=lambda model, asked, _: model.meet(*asked.bodies))


@measure(
    None,
    InKernel(reads("exists")),
    InLayouts(holds=lambda model, asked: model.has(asked.bodies[0], model.macro.area)),
)
def exists(plan: DrawnRooms, body: Body) -> bool:
    return not plan.shape(body).is_empty


@measure(
    Word(".area", (ROOM,), AREA, "The area of its polygon, up to the centre line of its partitions."),
    InKernel(reads("total", sums.AREA)),
    InLayouts(cells=lambda model, _, lean: model.areas(lean)),
)
def area(plan: DrawnRooms, body: Body) -> float:
    return sum(plan.draft.shapes[room].area for room in body)


@measure(
    Word(".net_area", (ROOM,), AREA, "Its area between wall faces."),
    InKernel(reads("net_area"), within=0.03),
    InLayouts(cells=lambda model, _, lean: model.areas(lean) * (lean > 0)),
)
def net_area(plan: DrawnRooms, body: Body) -> float:
    return float(plan.net(body).area)


@measure(
    Word(".width", (ROOM,), LENGTH, "The side of the largest square that fits in it, parallel to a wall."),
    InKernel(reads("width", sums.GROSS)),
    _NEEDS_ITS_SQUARE,
)
def width(plan: DrawnRooms, body: Body) -> float:
    return shapes.width(plan.shape(body))


@measure(
    Word(".net_width", (ROOM,), LENGTH, "Its width between wall faces."),
    InKernel(reads("width", sums.NET), within=0.075),
    _NEEDS_ITS_SQUARE,
)
def net_width(plan: DrawnRooms, body: Body) -> float:
    return shapes.width(plan.net(body))


@measure(
    Word(
        ".circle",
        (ROOM,),
        LENGTH,
        "The diameter of the largest circle between its wall faces, furniture aside.",
        "the widest circle in {0}",
    ),
    InKernel(reads("width", sums.NET), within=0.3, estimate=True),
)
def circle(plan: DrawnRooms, body: Body) -> float:
    return shapes.widest_circle(plan.net(body))


@measure(
    Word(".box_length", (ROOM,), LENGTH, "The longer side of the rectangle around it."), InKernel(reads("extent", 0))
)
def box_length(plan: DrawnRooms, body: Body) -> float:
    return shapes.box_sides(plan.shape(body))[0]


@measure(
    Word(".box_depth", (ROOM,), LENGTH, "The shorter side of the rectangle around it."), InKernel(reads("extent", 1))
)
def box_depth(plan: DrawnRooms, body: Body) -> float:
    return shapes.box_sides(plan.shape(body))[1]


@measure(
    Word(".perimeter", (ROOM,), LENGTH, "The length of its outline, around ducts and pillars too."),
    InKernel(reads("perimeter")),
)
def perimeter(plan: DrawnRooms, body: Body) -> float:
    return float(plan.shape(body).length)


@measure(
    Word(".slanted_wall", (ROOM,), LENGTH, "The length of its walls that are not square to its main direction."),
    InKernel(reads("total", sums.SLANTED_EDGE)),
)
def slanted_wall(plan: DrawnRooms, body: Body) -> float:
    return shapes.slanted_length(plan.shape(body))


@measure(
    Word(
        ".corners",
        (ROOM,),
        NUMBER,
        "How many corners it has. A turn under 35° is none.",
        "the number of corners of {0}",
    ),
    InKernel(reads("corners", sums.ALL_CORNERS)),
)
def corners(plan: DrawnRooms, body: Body) -> float:
    return float(len(shapes.corners(plan.shape(body))[0]))


@measure(
    Word(
        ".inner_corners",
        (ROOM,),
        NUMBER,
        "How many corners its partitions make that point into it.",
        "the number of inner corners of {0}",
    ),
    InKernel(reads("corners", sums.INWARD)),
)
def inner_corners(plan: DrawnRooms, body: Body) -> float:
    if isinstance(plan.geometry, DividedGeometry):
        return float(plan.geometry.bends[body[0]])
    points, angles = shapes.corners(plan.shape(body))
    fixed = plan.geometry.storey(body[0]).floor.boundary
    return float((~shapely.dwithin(fixed, shapely.points(points[angles > np.pi]), TOUCH / 5)).sum())


@measure(
    Word(
        ".sharp_corners",
        (ROOM,),
        NUMBER,
        "How many of its corners are under 50°.",
        "the number of sharp corners of {0}",
    ),
    InKernel(reads("corners", sums.POINTED)),
)
def sharp_corners(plan: DrawnRooms, body: Body) -> float:
    return float((shapes.corners(plan.shape(body))[1] < SHARP).sum())


@measure(
    Word(
        "fits", (ROOM, LENGTH, LENGTH), TRUTH, "A rectangle of these sides fits between its wall faces.",
        ("{0} holds a rectangle of {1} by {2}", "{0} holds no rectangle of {1} by {2}"),
    ),
    InKernel(reads("fits"), estimate=True),
    InLayouts(holds=lambda model, asked: model.has_area(asked.bodies[0], asked.options[0] * asked.options[1])),
)  # fmt: skip
def fits(plan: DrawnRooms, body: Body, first: float, second: float) -> bool:
    return shapes.fits(plan.net(body), first, second)


@measure(
    Word(
        "wide_share",
        (ROOM, LENGTH),
        NUMBER,
        "The share of its floor that is this wide, to the centre line of partitions.",
        "the share of {0} that is {1} wide",
    ),
    InKernel(reads("wide_share", False), within=0.03),
)
def wide_share(plan: DrawnRooms, body: Body, least: float) -> float:
    return float(shapely.union_all(shapes.wide_pieces(plan.shape(body), least)).area / plan.shape(body).area)


@measure(
    Word(
        "main_share",
        (ROOM, LENGTH),
        NUMBER,
        "The share of its floor in its largest piece of at least this width.",
        "the share of {0} in its largest piece that is {1} wide",
    ),
    InKernel(reads("wide_share", True), within=0.04),
)
def main_share(plan: DrawnRooms, body: Body, least: float) -> float:
    pieces = shapes.wide_pieces(plan.shape(body), least)
    return float(pieces[0].area / plan.shape(body).area) if pieces else 0.0


@measure(
    Word(".level", (ROOM,), NUMBER, "The level that it is on."),
    InKernel(reads("level")),
    InLayouts(
        at_least=lambda model, asked, least: model.has_none(asked.bodies[0], model.macro.level < least - COMPARISON),
        at_most=lambda model, asked, most: model.has_none(asked.bodies[0], model.macro.level > most + COMPARISON),
    ),
)
def level(plan: DrawnRooms, body: Body) -> float:
    return float(plan.level(body))


@measure(
    None,
    InKernel(lambda kernel, asked: kernel.holds_point(asked)),
    InLayouts(
        holds=lambda model, asked: model.has(
            asked.bodies[0], model.gaps(lambda _: shapely.Point(asked.options)) <= CONTACT
        )
    ),
)
def holds_point(plan: DrawnRooms, body: Body, x: float, y: float) -> bool:
    return bool(shapely.contains_xy(plan.shape(body), x, y))


@measure(
    Word("wall", (ROOM, ROOM), LENGTH, "The length over which they meet.", "the wall between {0} and {1}"),
    InKernel(reads("wall"), within=0.03, nearing="distance"),
    InLayouts(
        at_least=_MEET.at_least, at_most=lambda model, asked, most: model.apart(asked.bodies[0], asked.bodies[1], most)
    ),
    joined="+",
)
def wall(plan: DrawnRooms, first: Body, second: Body) -> float:
    return float(lengths(plan.geometry.meeting(first[0], second[0])).sum())


@measure(
    Word(
        "straight_wall",
        (ROOM, ROOM),
        LENGTH,
        "The longest straight stretch over which they meet.",
        "the longest straight wall between {0} and {1}",
    ),
    InKernel(reads("straight"), within=0.03, estimate=True, nearing="distance"),
    _MEET,
    joined="max",
)
def straight_wall(plan: DrawnRooms, first: Body, second: Body) -> float:
    return float(lengths(plan.geometry.meeting(first[0], second[0])).max(initial=0))


@measure(
    Word(
        "distance",
        (ROOM, ROOM),
        LENGTH,
        "The gap between them; 99 m if they are on different levels.",
        "the distance from {0} to {1}",
    ),
    InKernel(reads("distance"), within=0.01, estimate=True),
    joined="min",
)
def distance(plan: DrawnRooms, first: Body, second: Body) -> float:
    return FAR if plan.level(first) != plan.level(second) else float(plan.shape(first).distance(plan.shape(second)))


@measure(
    Word(
        ".narrowest", (ROOM,), LENGTH,
        "Its width where it is least, between wall faces, or where it runs into another hall.",
        "the width of {0} at its narrowest", newer=True,
    ),
    InKernel(reads("narrowest"), within=0.075, estimate=True),
    _NEEDS_ITS_SQUARE,
)  # fmt: skip
def narrowest(plan: DrawnRooms, body: Body) -> float:
    brief, geometry = plan.draft.brief, plan.geometry
    halls = [(a, b) for a, b in geometry.meetings if a in body and b not in brief.space(a) and not brief.walled(a, b)]
    mouths = (float(lengths(geometry.meeting(*pair)).sum()) for pair in halls)
    return min([shapes.narrowest(plan.net(body)), *(m - geometry.partition for m in mouths if m >= LEAST_OPENING)])
