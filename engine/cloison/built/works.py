"""What a plan does to the partitions that stand: which it keeps, which it pulls down, and which it builds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cloison.base.geometry import NO_EDGES, Array, lengths, shared_edges, uncovered
from cloison.base.tolerances import SAME_WALL
from cloison.model.envelope import StandingPartition


@dataclass(frozen=True, eq=False)
class PartitionStretch:
    edge: Array
    standing: StandingPartition | None
    """None for a new one."""


@dataclass(frozen=True)
class Works:
    """The stretches of partition that a plan keeps, pulls down and builds."""

    kept: Sequence[PartitionStretch]
    demolished: Sequence[PartitionStretch]
    built: Sequence[PartitionStretch]

    @property
    def by_status(self) -> dict[str, Sequence[PartitionStretch]]:
        """The stretches of partition, under "kept", "demolished" and "new"."""
        return {"kept": self.kept, "demolished": self.demolished, "new": self.built}


def total_length(stretches: Sequence[PartitionStretch]) -> float:
    return float(sum(lengths(stretch.edge[None])[0] for stretch in stretches))


def compare_with_standing(standing: Sequence[StandingPartition], lines: Array) -> Works:
    """Sorts the centre lines of a level's partitions against those that stand: kept, demolished and new."""
    kept = [PartitionStretch(edge, wall) for wall in standing for edge in shared_edges(lines, wall.edges, SAME_WALL)]
    demolished = [PartitionStretch(edge, wall) for wall in standing for edge in uncovered(wall.edges, lines)]
    built = uncovered(lines, np.concatenate([NO_EDGES, *(wall.edges for wall in standing)]))
    return Works(kept, demolished, [PartitionStretch(edge, None) for edge in built])
