"""Groups layouts and plans with scikit-learn's DBSCAN."""

from collections.abc import Sequence

import numpy as np

from cloison.base.geometry import Array
from cloison.model.macrocells import MacroCells
from cloison.search.dbscan import dbscan

AT_WINDOW, AT_DUCT_OR_DOOR = 3, 2
FAMILY_CORE = 3
"""So many plans must be near each other for a family to grow through them. A lone plan between two joins neither."""


def layout_clusters(macro: MacroCells, layouts: Sequence[Array], radius: float) -> list[list[int]]:
    """Groups layouts that differ by no more than `radius`, as lists of their indices.

    What happens at windows, ducts and the door counts most. A cell that changes room counts for both rooms.
    """
    served = macro.contact("duct") + macro.contact("entrance_door") > 0
    weight = np.where(macro.contact("window") > 0, AT_WINDOW, np.where(served, AT_DUCT_OR_DOOR, 1))
    rooms = np.array(layouts)
    distances = 2 * (rooms[:, None] != rooms[None]) @ (weight * macro.area / macro.area.sum())
    return _groups(dbscan(distances, radius, 1))


def families_of(differences: Array, radius: float) -> list[list[int]]:
    """Groups plans into families, as lists of indices. What DBSCAN calls noise forms families of one or two."""
    labels = dbscan(differences, max(radius, 1e-6), FAMILY_CORE)
    for stray in np.flatnonzero(labels < 0):
        strays = (labels < 0) | (labels >= len(labels))
        labels[stray] = len(labels) + np.flatnonzero(strays & (differences[stray] <= radius))[0]
    return _groups(labels)


def _groups(labels: Array) -> list[list[int]]:
    """The indices that share each label, in the order of their first members."""
    return [np.flatnonzero(labels == label).tolist() for label in dict.fromkeys(labels.tolist())]
