"""Finds plans of other schemes than those that are chosen."""

from collections.abc import Sequence

from cloison.search.anneal.annealer import BurstSettings, TiledPlan
from cloison.search.effort import CANDIDATES
from cloison.search.refiner import by_cost
from cloison.search.state import Search

MOVING_AWAY = BurstSettings(10, 0.8)


def alternatives(search: Search, plans: Sequence[TiledPlan], chosen: Sequence[TiledPlan]) -> list[TiledPlan]:
    """The best plans of the other families, pushed away from the chosen ones, cheapest first."""
    if not search.task.rules.search.annealing:
        return [plan for plan in plans if plan not in chosen][:1]
    refiner, rivals = search.refiner, [plan.labels for plan in chosen]
    priced = by_cost(refiner.coarse.measure(plan.labels, rivals) for plan in plans)
    runners = [plan.labels for plan in refiner.heads_first(priced, chosen)[:CANDIDATES]]
    moves = refiner.scaled(search.effort.alternative_moves)
    return by_cost([*search.threads.bursts(refiner.coarse, runners, moves, MOVING_AWAY, rivals), *priced[:1]])
