"""Measures of how one gets about. The kernel has no doors, and takes each room's best wall for one."""

from typing import Any

from cloison.base.tolerances import GATE_SHARE
from cloison.base.units import LENGTH, NUMBER
from cloison.measures.declarations import ROOM, STRUCTURE, TRUTH, InKernel, measure, reads, word
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body, KernelForms, Measure


@word(".reachable", (ROOM,), TRUTH, ("{0} can be reached", "{0} cannot be reached"))
@measure(InKernel(reads("reachable"), estimate=True), joined="and")
def reachable(plan: DrawnRooms, body: Body) -> bool:
    """Someone as wide as `passage` gets to it from the front door."""
    return body[0] in plan.hosts or body[0] in plan.passable


@word(".en_suite", (ROOM,), TRUTH, ("{0} is en suite", "{0} is not en suite"))
@measure(InKernel(reads("en_suite"), estimate=True), joined="or", by_doors=True)
def en_suite(plan: DrawnRooms, body: Body) -> bool:
    """It is entered from a room that is not circulating."""
    return body[0] in plan.hosts and not plan.geometry.circulates(plan.hosts[body[0]])


@word("door", (ROOM, ROOM), TRUTH, ("a door or opening joins {0} and {1}", "no door or opening joins {0} and {1}"))
@measure(InKernel(reads("door"), estimate=True), joined="or", by_doors=True)
def door(plan: DrawnRooms, first: Body, second: Body) -> bool:
    """One is entered from the other, by a door or an opening."""
    return second[0] in plan.graph.neighbours(first[0])


@word("same_hall", (ROOM, ROOM), TRUTH, ("{0} and {1} open on one hall", "{0} and {1} do not open on one hall"))
@measure(InKernel(reads("same_hall"), estimate=True), joined="or", by_doors=True)
def same_hall(plan: DrawnRooms, first: Body, second: Body) -> bool:
    """Both open on, or are part of, one circulating space with no wall in it."""
    start, goal = (room if plan.geometry.circulates(room) else plan.hosts.get(room) for room in (*first, *second))
    return start is not None and plan.geometry.circulates(start) and goal in plan.graph.open_to(start)


@word("walk", (ROOM, ROOM), LENGTH, "the walk from {0} to {1}")
@measure(InKernel(reads("walk_between"), within=3.0, estimate=True), joined="min", by_doors=True)
def walk(plan: DrawnRooms, first: Body, second: Body) -> float:
    """The shortest way from a door of one to a door of the other; 99 m between levels."""
    return plan.routes.between(first[0], second[0])


def _walk_from_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `walk_from`: the walk from the front door, but the plain gap to anything else."""
    by_the_door = asked.options[0] == "entrance_door"
    return kernel.read("walk_in", asked.bodies) if by_the_door else kernel.distance_to(asked.bodies, asked.options[0])


@word("walk", (ROOM, STRUCTURE), LENGTH, "the walk from {0} to {1}")
@measure(InKernel(_walk_from_in_kernel, within=3.0, estimate=True, most=20.0), by_doors=True)
def walk_from(plan: DrawnRooms, body: Body, structure: str) -> float:
    """The shortest way from one of them to a door of the room; 0 m if the room has one, 99 m on another level."""
    places = plan.geometry.storey(body[0]).structures(structure)
    if any(plan.geometry.held(body, place, plan.level(body)) > GATE_SHARE for place in places):
        return 0.0
    return min(plan.routes.from_places(places, room) for room in body)


@word("doors_between", (ROOM, ROOM), NUMBER, "the number of doors between {0} and {1}", newer=True)
@measure(InKernel(reads("doors_between"), estimate=True), joined="min", by_doors=True)
def doors_between(plan: DrawnRooms, first: Body, second: Body) -> float:
    """The fewest doors and doorways on the way from one to the other; 99 if there is none."""
    return float(plan.graph.doors_from(first[0])[second[0]])


@word(
    "behind", (ROOM, ROOM), TRUTH, ("the only way to {0} leads through {1}", "some way to {0} avoids {1}"), newer=True
)
@measure(InKernel(reads("behind"), estimate=True), by_doors=True)
def behind(plan: DrawnRooms, body: Body, others: Body) -> bool:
    """Every way from the front door to the first leads through the second."""
    rooms = plan.geometry.rooms
    return body[0] in plan.graph.reached(rooms) and body[0] not in plan.graph.reached({*rooms} - {*others})
