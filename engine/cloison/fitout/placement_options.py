"""One choice that a space has to make: where a door hangs, or where a piece or an assembly stands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cloison.base.geometry import Array
from cloison.language.ruleset import Furniture, FurnitureSize
from cloison.language.task import Task
from cloison.model import arrangement as role
from cloison.model.arrangement import Arrangements, Parts, stacked

NO_ESSENTIAL = 1e4
"""More than any rule costs, so that none is met by leaving its subject out."""
Group = tuple[Array, Parts]
"""Some options: what each costs, and its quadrangles."""


@dataclass(frozen=True, eq=False)
class PlacementOptions:
    options: Arrangements
    cost: Array
    room: int
    item: Furniture | None = None
    """Of furniture. Its last option is to do without."""
    essential: bool = True

    def taking(self, rows: Any) -> PlacementOptions:
        """Returns a copy with only the options in these rows, and their costs."""
        return replace(self, options=self.options.taking(rows), cost=self.cost[rows])


def gathered(groups: Sequence[Group]) -> tuple[Arrangements, Array]:
    """Puts groups of options one after the other, as one set of arrangements with their costs."""
    return stacked([(len(cost), parts) for cost, parts in groups]), np.concatenate([cost for cost, _ in groups])


def where(group: Group, kept: Array) -> Group:
    """The options of a group that an index or a mask keeps."""
    cost, parts = group
    rows = {column: (quads[kept], np.broadcast_to(own, len(cost))[kept]) for column, (quads, own) in parts.items()}
    return cost[kept], rows


def usable_sizes(task: Task, item: Furniture, room: int) -> list[tuple[FurnitureSize, float]]:
    """The sizes that an item may have in a room, each with the points that it loses."""
    sizes, step = task.sizes(item, room), task.rules.placing["smaller_size"]
    return [(size, step * rank if size.loss is None else size.loss) for rank, size in enumerate(sizes)]


def body_role(size: FurnitureSize) -> int:
    """Returns the role, tall or low, that a piece of this size has in an arrangement."""
    return role.TALL if size.tall else role.LOW
