"""What a plan does to the partitions that stand: which it keeps, which it pulls down, and which it builds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cloison.model.envelope import Partition
from cloison.model.geometry import Array, lengths, shared_edges

NO_EDGES = np.empty((0, 2, 2))
SAME_WALL = 0.04
"""A partition this close to a standing one is that one."""
CRUMB = 0.06


@dataclass(frozen=True, eq=False)
class Stretch:
    edge: Array
    standing: Partition | None
    """None for a new one."""


@dataclass(frozen=True)
class Works:
    kept: Sequence[Stretch]
    demolished: Sequence[Stretch]
    built: Sequence[Stretch]

    @property
    def by_status(self) -> dict[str, Sequence[Stretch]]:
        return {"kept": self.kept, "demolished": self.demolished, "new": self.built}


def total_length(stretches: Sequence[Stretch]) -> float:
    return float(sum(lengths(stretch.edge[None])[0] for stretch in stretches))


def works(standing: Sequence[Partition], lines: Array) -> Works:
    """`lines` are the centre lines of a plan's partitions on one level, each once."""
    kept = [Stretch(edge, wall) for wall in standing for edge in shared_edges(lines, wall.edges, SAME_WALL)]
    demolished = [Stretch(edge, wall) for wall in standing for edge in uncovered(wall.edges, lines)]
    built = uncovered(lines, np.concatenate([NO_EDGES, *(wall.edges for wall in standing)]))
    return Works(kept, demolished, [Stretch(edge, None) for edge in built])


def uncovered(edges: Array, others: Array) -> list[Array]:
    """The stretches of some edges that the others do not run along."""
    found = []
    for edge, length in zip(edges, lengths(edges), strict=True):
        direction, reached = (edge[1] - edge[0]) / length, 0.0
        covered = (shared_edges(edge[None], others, SAME_WALL) - edge[0]) @ direction
        for start, end in (*sorted(covered.tolist()), (length, length)):
            found += [edge[0] + np.outer([reached, start], direction)] * bool(start - reached > CRUMB)
            reached = max(reached, end)
    return found
