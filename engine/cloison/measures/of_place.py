"""Measures of where rooms and partitions lie: by the compass, over each other, and on the grid."""

from typing import Any

import numpy as np

from cloison.base.geometry import NO_EDGES, Array, directions, grown, headings, left_of, lengths, segments, shared_edges
from cloison.base.tolerances import COMPARISON, ON_LINE, OVERLAP, SLIVER
from cloison.base.units import AREA, LENGTH, NUMBER
from cloison.measures.declarations import BEARING, CUT, DWELLING, ROOM, TRUTH, InKernel, measure, reads, word
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body, KernelForms, Measure


def _from_the_middle(plan: DrawnRooms, body: Body) -> Array:
    """The vector from the middle of a body's floor to its own middle."""
    return np.subtract(*(s.centroid.coords[0] for s in (plan.shape(body), plan.geometry.storey(body[0]).floor)))


@word("towards", (ROOM, BEARING), LENGTH, "how far {0} lies to the {1}", newer=True)
@measure(InKernel(lambda kernel, asked: kernel.read("towards", asked.bodies, *kernel.task.direction(asked.options[0]))))
def towards(plan: DrawnRooms, body: Body, bearing: str) -> float:
    """How far its middle lies that way from the middle of its floor."""
    return float(_from_the_middle(plan, body) @ plan.task.direction(bearing))


def _lies_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `lies`: the room lies towards both directions 45° either side of the one asked."""
    x, y = kernel.task.direction(asked.options[0])
    return kernel.are_positive(*(kernel.read("towards", asked.bodies, x - s * y, y + s * x) for s in (1, -1)))


@word("lies", (ROOM, BEARING), TRUTH, ("{0} lies in the {1}", "{0} does not lie in the {1}"), newer=True)
@measure(InKernel(_lies_in_kernel))
def lies(plan: DrawnRooms, body: Body, bearing: str) -> bool:
    """From the middle of its floor, its own lies within 45° of that direction."""
    (x, y), offset = plan.task.direction(bearing), _from_the_middle(plan, body)
    return bool(offset @ (x, y) - abs(offset @ (-y, x)) > COMPARISON)


@word("area_above", (ROOM, ROOM), AREA, "the area of {0} over {1}", newer=True)
@measure(InKernel(lambda kernel, asked: kernel.over(asked.bodies)), joined="+", ordered=True)
def area_above(plan: DrawnRooms, upper: Body, lower: Body) -> float:
    """How much of the first lies over the second, from the next level up."""
    levels = [storey.level for storey in plan.task.envelope.storeys]
    stacked = levels.index(plan.level(upper)) == levels.index(plan.level(lower)) + 1
    return float(plan.shape(upper).intersection(plan.shape(lower)).area) if stacked else 0.0


@word("above", (ROOM, ROOM), TRUTH, ("{0} lies over {1}", "{0} does not lie over {1}"), newer=True)
@measure(
    InKernel(lambda kernel, asked: kernel.exceeds(kernel.over(asked.bodies), OVERLAP, 10.0)), joined="or", ordered=True
)
def above(plan: DrawnRooms, upper: Body, lower: Body) -> bool:
    """Some of the first lies over the second."""
    return area_above(plan, upper, lower) > OVERLAP


@word("across_cut", (ROOM, CUT), LENGTH, "the length of the cuts of {1} within {0}", newer=True)
@measure(InKernel(lambda kernel, asked: kernel.length_on_cuts(asked, walled=False), within=0.05))
def across_cut(plan: DrawnRooms, body: Body, action: str) -> float:
    """The length of that action's cuts that runs through it."""
    return float(plan.task.cuts[action][plan.level(body)].intersection(grown(plan.shape(body), -ON_LINE)).length)


@word("along_cut", (ROOM, CUT), LENGTH, "the length of the partitions of {0} on the cuts of {1}", newer=True)
@measure(InKernel(lambda kernel, asked: kernel.length_on_cuts(asked, walled=True), within=0.05))
def along_cut(plan: DrawnRooms, body: Body, action: str) -> float:
    """The length of its partitions that stand on those cuts."""
    cuts = segments(plan.task.cuts[action][plan.level(body)])
    return float(lengths(shared_edges(plan.geometry.partitions(body), cuts, ON_LINE)).sum())


@word(".odd_lines", (DWELLING,), NUMBER, "the number of odd wall lines of {0}", newer=True)
@measure(InKernel(reads("odd_lines")))
def odd_lines(plan: DrawnRooms) -> float:
    """How many of its `wall_lines` go through no corner, and are off the `module`, or else the `slide_step`."""
    count, setting_out = 0, plan.task.setting_out
    for storey in plan.task.envelope.storeys if setting_out else ():
        edges = _partitions(plan, storey.level)
        normals = left_of(directions(edges))
        odd = [
            bool(setting_out and setting_out.is_odd(normal, edge[0] @ normal, storey.corners)) and size > SLIVER
            for edge, normal, size in zip(edges, normals, lengths(edges), strict=True)
        ]
        count += len(_lines(edges[np.array(odd, bool)]))
    return float(count)


def _partitions(plan: DrawnRooms, level: int) -> Array:
    """The edges of all the partitions on a level."""
    rooms = [room for room in plan.geometry.rooms if plan.draft.levels[room] == level]
    return np.concatenate([NO_EDGES, *(plan.geometry.partitions((room,)) for room in rooms)])


@word(".wall_lines", (DWELLING,), NUMBER, "the number of wall lines of {0}")
@measure(InKernel(reads("wall_lines")))
def wall_lines(plan: DrawnRooms) -> float:
    """How many lines its partitions stand on, those of the envelope's walls aside."""
    count = 0
    for storey in plan.task.envelope.storeys:
        count += len(_lines(_partitions(plan, storey.level)) - _lines(segments(storey.floor)))
    return float(count)


def _lines(edges: Array) -> set[tuple[int, int]]:
    """The lines that edges lie on, by degree and centimetre."""
    degrees = np.round(np.degrees(headings(edges))) % 180
    angle = headings(edges) - np.pi * np.round((headings(edges) - np.radians(degrees)) / np.pi)
    offset = edges[:, 0, 1] * np.cos(angle) - edges[:, 0, 0] * np.sin(angle)
    return set(zip(degrees.astype(int).tolist(), np.round(offset * 100 + 0.123).astype(int).tolist(), strict=True))
