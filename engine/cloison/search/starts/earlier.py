"""The starts of a revision: the earlier plan."""

from cloison.search.anneal.annealer import TiledPlan
from cloison.search.anneal.earlier_shapes import with_new_rooms
from cloison.search.refiner import by_cost
from cloison.search.state import Search


def earlier_plan(search: Search) -> list[TiledPlan]:
    """The earlier plan; or, if the brief has new rooms, several ways to put them into it, cheapest first."""
    task, home, annealer = search.task, search.refiner.home, search.refiner.coarse
    has_new = any(not slot.optional and room not in home for room, slot in enumerate(task.brief.slots))
    tries = search.effort.starts if has_new else 1
    drawn = (with_new_rooms(task, annealer.floor, home, search.threads.random) for _ in range(tries))
    return by_cost(annealer.measure(labels) for labels in drawn if labels is not None)
