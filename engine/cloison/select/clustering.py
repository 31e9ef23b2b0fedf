"""Clusters layouts with DBSCAN, on a distance that counts most what happens at windows, ducts and the door."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from cloison.language.grounding import Task
from cloison.mesh.macrocells import MacroCells
from cloison.model.geometry import Array

AT_WINDOW, AT_DUCT_OR_DOOR = 3, 2


def layout_distances(macro: MacroCells, layouts: Sequence[Array]) -> Array:
    """A cell that changes room differs in two rows of the position matrix, so it counts twice."""
    served = macro.contact("duct") + macro.contact("entrance_door") > 0
    weight = np.where(macro.contact("window") > 0, AT_WINDOW, np.where(served, AT_DUCT_OR_DOOR, 1))
    rooms = np.array(layouts)
    return np.asarray(2 * (rooms[:, None] != rooms[None]) @ (weight * macro.area / macro.area.sum()))


def select_layouts(
    task: Task,
    macro: MacroCells,
    layouts: Sequence[Array],
    cost: Callable[[Array], float],
    count: int,
    record: Callable[[int], None] = lambda _: None,
) -> list[Array]:
    """The cheapest layout of each cluster, cheapest first, and no more than `count`.

    `record` is given the size of every cluster, in that order.
    """
    from sklearn.cluster import DBSCAN  # Slow to import, and not needed to check a file.

    if not layouts:
        return []
    clusters = DBSCAN(task.rules["cluster_radius"], min_samples=1, metric="precomputed").fit_predict(
        layout_distances(macro, layouts)
    )
    best: dict[int, Array] = {}
    for index in np.argsort([cost(layout) for layout in layouts], kind="stable"):
        best.setdefault(clusters[index], layouts[index])
    for cluster in best:
        record(int((clusters == cluster).sum()))
    return list(best.values())[:count]
