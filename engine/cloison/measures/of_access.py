"""Measures of how one gets about. The kernel has no doors, and takes each room's best wall for one."""

from typing import Any

from cloison.base.tolerances import GATE_SHARE
from cloison.base.units import LENGTH, NUMBER
from cloison.measures.declarations import ROOM, STRUCTURE, TRUTH, InKernel, Word, measure, reads
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body, KernelForms, Measure


@measure(
    Word(
        ".reachable",
        (ROOM,),
        TRUTH,
        "Someone as wide as `passage` gets to it from the front door.",
        ("{0} can be reached", "{0} cannot be reached"),
    ),
    InKernel(reads("reachable"), estimate=True),
    joined="and",
)
def reachable(plan: DrawnRooms, body: Body) -> bool:
    return body[0] in plan.hosts or body[0] in plan.passable


@measure(
    Word(
        ".en_suite",
        (ROOM,),
        TRUTH,
        "It is entered from a room that is not circulating.",
        ("{0} is en suite", "{0} is not en suite"),
    ),
    InKernel(reads("en_suite"), estimate=True),
    joined="or",
    by_doors=True,
)
def en_suite(plan: DrawnRooms, body: Body) -> bool:
    return body[0] in plan.hosts and not plan.geometry.circulates(plan.hosts[body[0]])


@measure(
    Word(
        "door",
        (ROOM, ROOM),
        TRUTH,
        "One is entered from the other, by a door or an opening.",
        ("a door or opening joins {0} and {1}", "no door or opening joins {0} and {1}"),
    ),
    InKernel(reads("door"), estimate=True),
    joined="or",
    by_doors=True,
)
def door(plan: DrawnRooms, first: Body, second: Body) -> bool:
    return second[0] in plan.graph.neighbours(first[0])


@measure(
    Word(
        "same_hall",
        (ROOM, ROOM),
        TRUTH,
        "Both open on, or are part of, one circulating space with no wall in it.",
        ("{0} and {1} open on one hall", "{0} and {1} do not open on one hall"),
    ),
    InKernel(reads("same_hall"), estimate=True),
    joined="or",
    by_doors=True,
)
def same_hall(plan: DrawnRooms, first: Body, second: Body) -> bool:
    start, goal = (room if plan.geometry.circulates(room) else plan.hosts.get(room) for room in (*first, *second))
    return start is not None and plan.geometry.circulates(start) and goal in plan.graph.open_to(start)


@measure(
    Word(
        "walk",
        (ROOM, ROOM),
        LENGTH,
        "The shortest way from a door of one to a door of the other; 99 m between levels.",
        "the walk from {0} to {1}",
    ),
    InKernel(reads("walk"), within=3.0, estimate=True),
    joined="min",
    by_doors=True,
)
def walk(plan: DrawnRooms, first: Body, second: Body) -> float:
    return plan.routes.between(first[0], second[0])


def _walk_from_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    by_the_door = asked.options[0] == "entrance_door"
    return kernel.read("walk_in", asked.bodies) if by_the_door else kernel.nearest(asked.bodies, asked.options[0])


@measure(
    Word(
        "walk", (ROOM, STRUCTURE), LENGTH,
        "The shortest way from one of them to a door of the room; 0 m if the room has one, 99 m on another level.",
        "the walk from {0} to {1}",
    ),
    InKernel(_walk_from_in_kernel, within=3.0, estimate=True, most=20.0),
    by_doors=True,
)  # fmt: skip
def walk_from(plan: DrawnRooms, body: Body, structure: str) -> float:
    places = plan.geometry.storey(body[0]).structures(structure)
    if any(plan.geometry.held(body, place, plan.level(body)) > GATE_SHARE for place in places):
        return 0.0
    return min(plan.routes.from_places(places, room) for room in body)


@measure(
    Word(
        "doors_between", (ROOM, ROOM), NUMBER,
        "The fewest doors and doorways on the way from one to the other; 99 if there is none.",
        "the number of doors between {0} and {1}", newer=True,
    ),
    InKernel(reads("doors_between"), estimate=True),
    joined="min",
    by_doors=True,
)  # fmt: skip
def doors_between(plan: DrawnRooms, first: Body, second: Body) -> float:
    return float(plan.graph.doors_from(first[0])[second[0]])


@measure(
    Word(
        "behind", (ROOM, ROOM), TRUTH, "Every way from the front door to the first leads through the second.",
        ("the only way to {0} leads through {1}", "some way to {0} avoids {1}"), newer=True,
    ),
    InKernel(reads("behind"), estimate=True),
    by_doors=True,
)  # fmt: skip
def behind(plan: DrawnRooms, body: Body, others: Body) -> bool:
    rooms = plan.geometry.rooms
    return body[0] in plan.graph.reached(rooms) and body[0] not in plan.graph.reached({*rooms} - {*others})
