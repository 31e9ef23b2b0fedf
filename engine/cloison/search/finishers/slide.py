"""The last pass over a plan, in which its walls leave the grid."""

from collections.abc import Sequence

from cloison.model.draft import Draft
from cloison.search.anneal.annealer import BurstSettings, TiledPlan
from cloison.search.effort import Effort
from cloison.search.refiner import Refiner
from cloison.search.threads import Threads

SLIDING = BurstSettings(1.2, 0.08, stride=0.35, odds={"shift": 0.94, "flip": 0.02, "resplit": 0.03, "dissolve": 0.01})


def slide_walls(
    refiner: Refiner, plans: Sequence[tuple[TiledPlan, Sequence[TiledPlan]]], effort: Effort, threads: Threads
) -> list[tuple[float, Draft]]:
    """The cost and the rooms of each plan once its walls have slid. Each comes with rivals to stay unlike."""
    if threads.late or not effort.slide_moves or refiner.fine is refiner.coarse:
        return [(plan.cost, refiner.draft(plan)) for plan, _ in plans]

    def slid(item: tuple[TiledPlan, Sequence[TiledPlan]], seed: int) -> tuple[float, Draft]:
        """The cost and the rooms of one plan after a burst on the fine tiles; as it was, if that fails."""
        plan, rivals = item
        own, *others = (each.labels[refiner.fine.floor.parent] for each in (plan, *rivals))
        found = refiner.fine.burst(own, refiner.scaled(effort.slide_moves), SLIDING, seed, others)
        return (found.cost, refiner.draft(found, slid=True)) if found else (plan.cost, refiner.draft(plan))

    return threads.each(refiner.fine, slid, plans)
