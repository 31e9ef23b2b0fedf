"""Makes the starts of a search from rough layouts: the cheapest, one of each cluster, with their first corridors."""

import math
from collections.abc import Callable, Sequence

from cloison.base.geometry import Array
from cloison.results.outcome import Cluster
from cloison.search.anneal.annealer import TiledPlan
from cloison.search.clusters import layout_clusters
from cloison.search.starts.corridors import add_corridors
from cloison.search.state import Search

LayoutSource = Callable[[Search, int], list[Array]]
"""Gives up to so many layouts, each the room of every macro-cell. A new kind of start is one such function."""
CORRIDOR_SHARE = 0.1
"""Of the time that is left under a limit."""


def best_layouts(sources: Sequence[LayoutSource], search: Search) -> list[TiledPlan]:
    """Gathers layouts from the sources in turn, and returns the best as priced plans with corridors."""
    layouts: list[Array] = []
    with search.clock.stage("allocation", "Allocating rooms"):
        for source in sources:
            layouts += source(search, search.effort.starts - len(layouts))
    search.history.clusters = _clusters(search, layouts)
    method, effort, refiner = search.task.rules.search, search.effort, search.refiner
    wanted = effort.race[0].plans if method.annealing else search.settings.count + effort.spares
    bare = served = [cluster.cells for cluster in search.history.clusters[:wanted]]
    if method.corridors:
        with search.clock.stage("circulation"):
            hurry = search.threads.deadline.share(CORRIDOR_SHARE)
            served = [cells if hurry.passed else add_corridors(search.task, search.macro.grid, cells) for cells in bare]
    starts = (refiner.measure(cells) or refiner.measure(plain) for cells, plain in zip(served, bare, strict=True))
    return list(filter(None, starts))


def _clusters(search: Search, layouts: Sequence[Array]) -> list[Cluster]:
    """The cheapest layout of each cluster, cheapest first. With that stage off, each layout is its own."""
    macro, rules, refiner = search.macro, search.task.rules, search.refiner
    search.clock.check_time()

    def cost(layout: Array) -> float:
        """What the kernel charges for a layout; infinite if a room is absent or in pieces."""
        measured = refiner.measure(layout[macro.of_cell])
        return measured.cost if measured else math.inf

    with search.clock.stage("selection"):
        ranked, clusters = sorted(layouts, key=cost), [[index] for index in range(len(layouts))]
        if rules.search.clusters and layouts:
            clusters = layout_clusters(macro, ranked, rules["cluster_radius"])
        return [Cluster(ranked[cluster[0]][macro.of_cell], len(cluster)) for cluster in clusters]
