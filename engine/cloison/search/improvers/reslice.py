"""Slices a few neighbouring rooms anew at a time, which no move of the kernel does."""

from cloison.base.tolerances import EXACT
from cloison.search.anneal.annealer import BurstSettings, TiledPlan
from cloison.search.refiner import KIN, MOST_GROUPED, by_cost
from cloison.search.starts.sliced import Slicer
from cloison.search.state import Search

SETTLING = BurstSettings(3, 0.5, odds={"shift": 0.9, "flip": 0.03, "resplit": 0.07})
PERSISTENCE = 3
"""While no plan is sound, it goes on for up to so many times its rounds."""


def reslice(search: Search, plans: list[TiledPlan]) -> list[TiledPlan]:
    """Redraws a few rooms of the best plans, round after round, and lets their walls settle."""
    refiner, effort, threads = search.refiner, search.effort, search.threads
    slicer = Slicer(search.task, search.macro.grid, threads.random)
    rounds = effort.generations * len(search.task.brief.slots)
    for number in range(PERSISTENCE * rounds):
        if threads.late or (number >= rounds and plans[0].sound):
            break
        # Early on, other schemes get their turn too.
        rivals = refiner.coarse.unlike(plans[:MOST_GROUPED], KIN)[: 3 if number < rounds / 2 else 1]
        plan = rivals[number % len(rivals)]
        layouts = slicer.variants(refiner.cells(plan), plan.matrix[:-1].sum(1), effort.population)
        starts = [start.labels for start in by_cost(map(refiner.measure, layouts)) if start.cost != plan.cost]
        settled = threads.bursts(refiner.coarse, starts[:2], effort.mutation_moves, SETTLING)
        plans = by_cost([*plans, *(own for own in settled if all(abs(own.cost - o.cost) > EXACT for o in plans))])
    return plans
