"""Clusters layouts with DBSCAN, on a distance that counts most what happens at windows, ducts and the door."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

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
    if not layouts:
        return []
    # With clusters as small as one layout, DBSCAN comes down to this, and scikit-learn takes a second to import.
    _, clusters = connected_components(layout_distances(macro, layouts) <= task.rules["cluster_radius"], directed=False)
    best: dict[int, Array] = {}
    for index in np.argsort([cost(layout) for layout in layouts], kind="stable"):
        best.setdefault(clusters[index], layouts[index])
    for cluster in best:
        record(int((clusters == cluster).sum()))
    return list(best.values())[:count]
