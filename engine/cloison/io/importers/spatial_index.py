"""Finds and joins things that have a `level` and a `shape`."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Generic, TypeVar

import shapely

from cloison.base.repairs import sound

Placed = TypeVar("Placed")


class SpatialIndex(Generic[Placed]):
    """Finds things that have a `level` and a `shape` by where they are, so that time grows with their number."""

    def __init__(self, things: Iterable[Placed]) -> None:
        self._things: dict[int, list[Any]] = defaultdict(list)
        for thing in things:
            for level in getattr(thing, "levels", None) or [thing.level]:  # type: ignore[attr-defined]
                self._things[level].append(thing)
        self._trees = {level: shapely.STRtree([t.shape for t in here]) for level, here in self._things.items()}

    def at(self, level: int, shape: Any, reach: float = 0.0) -> list[Placed]:
        """The things of a level that are within `reach` of a shape, in the order that they were given."""
        if level not in self._trees:
            return []
        return [self._things[level][i] for i in sorted(self._trees[level].query(shape, "dwithin", reach).tolist())]

    def near(self, thing: Any, reach: float = 0.0) -> list[Placed]:
        """The other things within `reach` of one, on its level."""
        return [other for other in self.at(thing.level, thing.shape, reach) if other is not thing]


def united_on(level: int, things: Iterable[Any]) -> Any:
    """The union of the shapes of those things that are on a level."""
    return united(thing for thing in things if thing.level == level)


def united(things: Iterable[Any]) -> Any:
    """The union of the things' shapes."""
    return sound(shapely.union_all(sound([thing.shape for thing in things])))
