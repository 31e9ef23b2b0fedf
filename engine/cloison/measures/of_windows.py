"""Measures of what a room has of the envelope: its windows, and the ducts, doors and walls that it touches."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import grown
from cloison.base.tolerances import COMPARISON, FAR, TOUCH
from cloison.base.units import AREA, LENGTH, NUMBER
from cloison.measures import shapes
from cloison.measures.declarations import BEARING, ROOM, STRUCTURE, TRUTH, InKernel, InLayouts, measure, reads, word
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body, KernelForms, LayoutForms, Measure
from cloison.measures.tile_sums import BEARING_EDGE, DUCT_EDGE
from cloison.model.envelope import PARTED_WINDOW

_SOLID_EDGES = {"duct": DUCT_EDGE, "bearing_wall": BEARING_EDGE}


def _window_count(test: Callable[..., Any]) -> Callable[[KernelForms, Measure], Any]:
    """The kernel form that counts a room's windows that pass a test of the task, window and options."""
    return lambda kernel, asked: kernel.by_window("window_sum", asked, lambda w: test(kernel.task, w, *asked.options))


@word(".windows", (ROOM,), NUMBER, "the number of windows of {0}")
@measure(
    InKernel(_window_count(lambda task, window: True)),
    InLayouts(at_least=lambda model, asked, _: model.has_one_of(asked.bodies[0], model.macro.contact("window"))),
)
def windows(plan: DrawnRooms, body: Body) -> float:
    """How many windows it has."""
    return float(len(plan.windows(body)))


@word("windows_under", (ROOM, LENGTH), NUMBER, "the number of windows under {1} of {0}", newer=True)
@measure(InKernel(_window_count(lambda task, window, width: not window.french and window.line.length < width)))
def windows_under(plan: DrawnRooms, body: Body, width: float) -> float:
    """How many of its windows are narrower than this, French ones aside."""
    return float(sum(not window.french and window.line.length < width for window in plan.windows(body)))


@word(".glazing", (ROOM,), AREA)
@measure(
    InKernel(lambda kernel, asked: kernel.by_window("along_openings", asked, kernel.task.rules.window_height), 5e-3),
    InLayouts(cells=lambda model, *_: model.by_window(model.task.rules.window_height)),
)
def glazing(plan: DrawnRooms, body: Body) -> float:
    """The area of its windows."""
    return sum(
        plan.geometry.held(body, window.line, storey.level) * plan.task.rules.window_height(window)
        for storey in plan.task.envelope.storeys
        for window in storey.windows
    )


@word(".daylight", (ROOM,), NUMBER)
@measure(InKernel(reads("daylight"), within=0.05, estimate=True))
def daylight(plan: DrawnRooms, body: Body) -> float:
    """The share of its floor that sees one of its windows within `daylight_reach`."""
    lines = [window.line for window in plan.windows(body)]
    return shapes.lit_share(plan.shape(body), lines, plan.task.rules["daylight_reach"])


def _outdoor_area_in_layouts(model: LayoutForms, asked: Measure, least: float) -> Any:
    """The CP-SAT form of a least `outdoor_area`: the room has a macro-cell at such a window."""
    return model.has_one_of(asked.bodies[0], model.by_window(lambda window: window.outdoor_area >= least - COMPARISON))


@word(".outdoor_area", (ROOM,), AREA)
@measure(
    InKernel(lambda kernel, asked: kernel.by_window("window_most", asked, lambda window: window.outdoor_area)),
    InLayouts(at_least=_outdoor_area_in_layouts),
)
def outdoor_area(plan: DrawnRooms, body: Body) -> float:
    """The area of the largest outdoor space that its French windows give on."""
    return max((window.outdoor_area for window in plan.windows(body)), default=0.0)


def _faces_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `faces`: the room has a window that looks that way."""
    count = kernel.by_window("window_sum", asked, lambda window: kernel.task.looks_towards(window, asked.options[0]))
    return kernel.is_some(count)


def _faces_in_layouts(model: LayoutForms, asked: Measure) -> Any:
    """The CP-SAT form of `faces`: the room has a macro-cell at a window that looks that way."""
    return model.has_one_of(asked.bodies[0], model.by_window(lambda w: model.task.looks_towards(w, asked.options[0])))


@word("faces", (ROOM, BEARING), TRUTH, ("{0} faces {1}", "{0} does not face {1}"))
@measure(InKernel(_faces_in_kernel), InLayouts(holds=_faces_in_layouts))
def faces(plan: DrawnRooms, body: Body, bearing: str) -> bool:
    """One of its windows looks within 45° of that direction."""
    return any(plan.task.looks_towards(window, bearing) for window in plan.windows(body))


@word("window_gap", (ROOM, LENGTH), LENGTH, "the gap between a window of {0} and its floor that is {1} wide")
@measure(InKernel(reads("window_gap"), within=0.01, most=1.0))
def window_gap(plan: DrawnRooms, body: Body, least: float) -> float:
    """The gap between its windows and its floor of at least this width."""
    pieces = shapes.wide_pieces(plan.shape(body), least)
    return min((window.line.distance(piece) for window in plan.windows(body) for piece in pieces), default=FAR)


def _aspects(plan: DrawnRooms, body: Body) -> set[int]:
    """The numbers of the envelope's aspects that a body has a window on."""
    return {n for n, group in enumerate(plan.task.envelope.aspects) if any(w in group for w in plan.windows(body))}


@word(".aspects", (ROOM,), NUMBER, "the number of aspects of {0}", newer=True)
@measure(InKernel(lambda kernel, asked: kernel.sum_of(kernel.aspects(asked, 0))))
def aspects(plan: DrawnRooms, body: Body) -> float:
    """How many ways its windows look. Directions under 45° apart are one."""
    return float(len(_aspects(plan, body)))


@word(
    "same_aspect",
    (ROOM, ROOM),
    TRUTH,
    ("{0} and {1} look the same way", "{0} and {1} do not look the same way"),
    newer=True,
)
@measure(
    InKernel(lambda kernel, asked: kernel.is_some(kernel.sum_of(kernel.aspects(asked, 0), kernel.aspects(asked, 1)))),
    joined="or",
)
def same_aspect(plan: DrawnRooms, first: Body, second: Body) -> bool:
    """Both have a window that looks the same way."""
    return bool(_aspects(plan, first) & _aspects(plan, second))


@word(".window_depth", (ROOM,), LENGTH, "the depth of {0} from its windows", newer=True)
@measure(InKernel(reads("window_depth"), within=0.15, estimate=True, most=20.0))
def window_depth(plan: DrawnRooms, body: Body) -> float:
    """How far its floor gets from its nearest window; 99 m if it has none."""
    if not (lines := [window.line for window in plan.windows(body)]):
        return FAR
    shape = plan.shape(body)
    spots = np.concatenate([shapely.get_coordinates(shapely.segmentize(shape, 0.1)), shapes.spots_in(shape)])
    return float(shapely.distance(shapely.points(spots), shapely.multilinestrings(lines)).max())


def _near_in_layouts(model: LayoutForms, asked: Measure, most: float) -> Any:
    """The CP-SAT form of a greatest `gap`: the room has a macro-cell that near to the structure."""
    nearest = model.task.envelope.nearest_candidates
    gaps = model.distances_to(lambda level: shapely.geometrycollections(nearest(asked.options[0], level)))
    return model.has_one_of(asked.bodies[0], gaps <= most + COMPARISON)


@word("distance", (ROOM, STRUCTURE), LENGTH, "the distance from {0} to {1}")
@measure(
    InKernel(lambda kernel, asked: kernel.distance_to(asked.bodies, asked.options[0])),
    InLayouts(at_most=_near_in_layouts),
)
def gap(plan: DrawnRooms, body: Body, structure: str) -> float:
    """The gap to the nearest one, in plan; 99 m if there is none."""
    candidates = plan.task.envelope.nearest_candidates(structure, plan.level(body))
    return min((plan.shape(body).distance(shape) for shape in candidates), default=FAR)


def _contact_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `contact`: a sum of the tiles for solids, and the length held for openings."""
    if (kind := asked.options[0]) in _SOLID_EDGES:
        return kernel.read("total", asked.bodies, _SOLID_EDGES[kind])
    return kernel.by_opening("along_openings", asked, lambda opening: kind in opening.kinds)


@word("contact", (ROOM, STRUCTURE), LENGTH, "the length of {1} along {0}")
@measure(
    InKernel(_contact_in_kernel, within=0.015, nearing="gap"),
    InLayouts(cells=lambda model, asked, _: model.macro.contact(asked.options[0])),
)
def contact(plan: DrawnRooms, body: Body, structure: str) -> float:
    """The length over which it runs along them."""
    return sum(held for _, held in _shares(plan, body, structure))


def _cut_off_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `cut_off`, over the openings of that kind that are short enough."""
    kind, longest = asked.options
    kinds = {kind, PARTED_WINDOW} if kind == "window" else {kind}
    return kernel.by_opening("cut_off", asked, lambda line: kinds & {*line.kinds} and line.shape.length <= longest)


@word("cut_off", (ROOM, STRUCTURE, LENGTH), LENGTH, "the part that {0} cuts off a {1} of up to {2}")
@measure(InKernel(_cut_off_in_kernel, within=2e-3))
def cut_off(plan: DrawnRooms, body: Body, structure: str, longest: float) -> float:
    """Where its edge lands in a window, door or step up to this long: the length of the smaller part."""
    total, own = 0.0, plan.shape(body)
    for storey in plan.task.envelope.storeys if structure == "window" else ():
        for shape in (shape for shape in storey.parted_windows if shape.length <= longest):
            total += min(held := plan.geometry.held(body, shape, storey.level), shape.length - held)
    for shape, held in _shares(plan, body, structure):
        if shape.length > longest or shape.area:
            continue
        if not held:
            total += plan.geometry.walled_up(body, shape)
        else:
            # A partition that closes in on it at a sharp angle is in it before they meet.
            rest = plan.geometry.storey(body[0]).floor.difference(grown(own, TOUCH / 5))
            grazed = shape.intersection(grown(rest, 2 * TOUCH)).length - 4 * TOUCH
            total += min(held, max(shape.length - held, grazed))
    return total


def _shares(plan: DrawnRooms, body: Body, structure: str) -> Iterator[tuple[Any, float]]:
    """Each structure of a kind, with the length of it that lies along a body."""
    for storey in plan.task.envelope.storeys:
        yield from ((shape, plan.geometry.held(body, shape, storey.level)) for shape in storey.structures(structure))
