"""Evolves the plans of a search with NSGA-II: the best of a race together, or each layout alone."""

from collections.abc import Callable
from dataclasses import replace

from cloison.base.geometry import Array
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.improvers.nsga2 import Evolution
from cloison.search.refiner import by_cost
from cloison.search.state import Search


def evolve_together(search: Search, plans: list[TiledPlan]) -> list[TiledPlan]:
    """Evolves the plans as one population, where a mutation is a burst. Returns them and their offspring."""
    refiner, effort = search.refiner, search.effort
    with search.clock.stage("evolution"):
        burst = max(1, refiner.scaled(effort.mutation_moves))
        evolution = Evolution(refiner.coarse, search.threads, _objectives(search), effort.population, burst)
        offspring = evolution.run(refiner.heads_first(plans)[: effort.population], effort.generations)
    search.history.generation_costs += evolution.costs
    return by_cost([*offspring, *plans])


def evolve_each(search: Search, starts: list[TiledPlan]) -> list[TiledPlan]:
    """Evolves each layout alone, as the paper does, until enough are sound. Returns the best of each."""
    (generations, size), count, plans = search.effort.paper, search.settings.count, list[TiledPlan]()
    refiner, threads = search.refiner, search.threads
    with search.clock.stage("evolution", f"Evolving {len(starts)} layouts"):
        for start in starts:
            if sum(plan.sound for plan in plans) < count:
                share = replace(threads, deadline=threads.deadline.share(1 / max(count - len(plans), 1)))
                evolution = Evolution(refiner.coarse, share, _objectives(search), size, 0)
                plans.append(evolution.run([start], refiner.scaled(generations))[0])
                if plans[-1] is min(plans, key=lambda plan: plan.cost):
                    search.history.generation_costs = evolution.costs
    return by_cost(plans)


def _objectives(search: Search) -> Callable[[TiledPlan], Array]:
    """The function that gives the costs to trade off: the score's criteria, or the rule set's objectives."""
    if search.task.rules.search.evolution == "criteria":
        return lambda plan: plan.criteria
    return lambda plan: plan.matrix[:, :-2].sum(0)
