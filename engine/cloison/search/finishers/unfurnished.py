"""The finisher for layouts that have nothing to furnish, such as the flats of a storey."""

from cloison.model.draft import Draft
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.finishers.alternatives import alternatives
from cloison.search.state import Search

NEAR, OUT_OF_REACH = 0.02, 100
"""Layouts that differ on less of the floor are one; and so many points behind, one is not worth a verdict."""


def unfurnished_drafts(search: Search, plans: list[TiledPlan]) -> list[Draft]:
    """The best few plans, and the best of other schemes, as rooms with shapes."""
    chosen = plans[:1]
    for _ in range(search.effort.spares if plans[0].sound else 0):
        chosen += alternatives(search, plans, chosen)[:1]
    near = [plan for plan in plans if plan.cost < plans[0].cost + OUT_OF_REACH]
    best = search.refiner.coarse.unlike(near, NEAR)[: search.settings.count]
    return [search.refiner.draft(plan) for plan in (*best, *chosen[1:])]
