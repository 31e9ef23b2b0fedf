"""Measures of how far a plan departs from an earlier one, and from the partitions that stand."""

from cloison.base.units import AREA, LENGTH
from cloison.built.works import total_length
from cloison.measures.declarations import DWELLING, ROOM, InKernel, measure, reads, word
from cloison.measures.drawn_rooms import DrawnRooms
from cloison.measures.protocols import Body


@word(".moved", (ROOM,), AREA, "the floor that is new to {0}", newer=True)
@measure(InKernel(reads("moved"), within=0.02), joined="+")
def moved(plan: DrawnRooms, body: Body) -> float:
    """How much of its floor it did not have in the plan that is being revised; else 0 m²."""
    was, shape = plan.draft.brief.slots[body[0]].earlier, plan.shape(body)
    return float(shape.difference(was.shape).area if was and was.level == plan.level(body) else shape.area)


@word(".demolished", (DWELLING,), LENGTH, "the length of partition that {0} pulls down", newer=True)
@measure(InKernel(lambda kernel, _: kernel.demolished_length(only_kept=False), within=0.2))
def demolished(plan: DrawnRooms) -> float:
    """The length of the case's standing `partitions` that it pulls down."""
    return sum(total_length(works.demolished) for works in plan.works)


@word(".built", (DWELLING,), LENGTH, "the length of new partition in {0}", newer=True)
@measure(InKernel(lambda kernel, _: kernel.built_length(), within=0.3))
def built(plan: DrawnRooms) -> float:
    """The length of its new partitions; 0 m if the case has no standing ones."""
    return sum(total_length(works.built) for works in plan.works)


@measure(InKernel(lambda kernel, _: kernel.demolished_length(only_kept=True), within=0.2))
def pulled_down(plan: DrawnRooms) -> float:
    """The length that the plan pulls down of the partitions that are marked to keep."""
    return total_length([s for works in plan.works for s in works.demolished if s.standing and s.standing.keep])
