"""The measures that only the rules for storeys have."""

from typing import Any, cast

from cloison.base.tolerances import FAR
from cloison.base.units import LENGTH, NUMBER
from cloison.built.divided_geometry import ACCESS, STAIRS, DividedGeometry, FrontDoor
from cloison.measures.declarations import ROOM, InKernel, measure, word
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body, KernelForms, Measure


def _front_door(plan: DrawnRooms, flat: int) -> FrontDoor | None:
    return cast(DividedGeometry, plan.geometry).front_doors[flat]


@word(".frontage", (ROOM,), LENGTH, "the stretch of access at the front door of {0}", of_flats=True)
@measure(InKernel(lambda kernel, asked: kernel.door_frontage(asked.bodies), 0.25, estimate=True, nearing="access_gap"))
def frontage(plan: DrawnRooms, body: Body) -> float:
    """The straight stretch of `access` that its front door is in; 0 m if no door has clear floor behind it."""
    return door.frontage if (door := _front_door(plan, body[0])) else 0.0


@measure(InKernel(lambda kernel, asked: kernel.distance_to(asked.bodies, ACCESS)))
def access_gap(plan: DrawnRooms, body: Body) -> float:
    """The distance from a flat to the nearest access."""
    return min((plan.shape(body).distance(line) for line in plan.task.envelope.structures(ACCESS)), default=FAR)


def _widest_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `widest_window`. There, each window is a wall wider than it is."""
    return kernel.by_window("window_most", asked, lambda window: window.line.length - kernel.task.rules["party_wall"])


@word(".widest_window", (ROOM,), LENGTH, of_flats=True)
@measure(InKernel(_widest_in_kernel, within=0.02))
def widest_window(plan: DrawnRooms, body: Body) -> float:
    """The width of its widest window; 0 m if it has none."""
    return max((window.line.length for window in plan.windows(body)), default=0.0)


def _walk_in_kernel(kernel: KernelForms, asked: Measure) -> Any:
    """The kernel form of `stair_walk`: the plain gap to the nearest stair."""
    return kernel.distance_to(asked.bodies, STAIRS) if kernel.task.envelope.structures(STAIRS) else FAR


@word(".stair_walk", (ROOM,), LENGTH, "the walk from {0} to a stair", of_flats=True)
@measure(InKernel(_walk_in_kernel, within=10.0, estimate=True))
def stair_walk(plan: DrawnRooms, body: Body) -> float:
    """The way through the common parts from its front door to the nearest of the `stairs`; 99 m if there is none."""
    return door.walk if (door := _front_door(plan, body[0])) else FAR


@word(".flats_on_stair", (ROOM,), NUMBER, "the number of flats to the stair of {0}", of_flats=True)
@measure(InKernel(lambda kernel, asked: kernel.flats_on_stair(asked.bodies), within=1.0, estimate=True))
def flats_on_stair(plan: DrawnRooms, body: Body) -> float:
    """How many flats of its storey open on the same common parts, itself included, for each stair that those have."""
    if not (own := _front_door(plan, body[0])) or own.core is None:
        return 1.0
    doors = (_front_door(plan, flat) for flat in plan.geometry.rooms)
    return (
        sum(bool(door and door.core == own.core) for door in doors)
        / plan.geometry.storey(0).cores[own.core].stair_count
    )
