"""The floors that doors and furniture stand on: each room's own, and that of the rooms which no wall parts."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import NO_EDGES, Array, orientations, segments, span_of
from cloison.base.tolerances import TOUCH
from cloison.built.room_geometry import RoomGeometry
from cloison.fitout.scene.quads import hits, rectangles
from cloison.fitout.scene.raster import Raster
from cloison.language.ruleset import RuleSet
from cloison.model.arrangement import axes_of, flat
from cloison.model.envelope import Opening


class SpaceFloor:
    """The floor between the wall faces of one room, or of several."""

    def __init__(self, geometry: RoomGeometry, rooms: tuple[int, ...], details: Mapping[str, float]) -> None:
        self.rooms, self.shape, self.storey = rooms, geometry.net(rooms), geometry.storey(rooms[0])
        self.edges = segments(self.shape) if not self.shape.is_empty else NO_EDGES
        self.walls, self.details = flat(self.edges), details
        self._whole, self._structures = geometry.shape(rooms), dict[str, Array]()
        shapely.prepare(self.shape)

    @cached_property
    def raster(self) -> Raster:
        return Raster(self.shape)

    @cached_property
    def angle(self) -> float:
        """The main direction of the floor's walls, in radians."""
        return orientations(self.edges)[0][0]

    @cached_property
    def windows(self) -> list[Opening]:
        return [window for window in self.storey.windows if self.borders(window.line)]

    @cached_property
    def glass(self) -> Array:
        """The span of each of the floor's windows, as a quadrangle with no depth."""
        return flat(np.array([span_of(window.line) for window in self.windows]).reshape(-1, 2, 2))

    @cached_property
    def french(self) -> Array:
        """Whether each of the floor's windows is a French window."""
        return np.array([window.french for window in self.windows], bool)

    @cached_property
    def before_windows(self) -> Array:
        """The rectangle in front of each window that tall furniture should keep out of."""
        (origin, direction, width, _), depth = axes_of(self.glass), self.details["before_window"]
        return rectangles(origin, direction, 0, -depth, width, depth)

    def borders(self, line: Any) -> bool:
        """Whether a line runs along these rooms for some length, and does not only touch them."""
        near = line.distance(self._whole) < TOUCH
        return bool(near and line.intersection(self._whole.buffer(TOUCH)).length > 4 * TOUCH)

    def structures(self, kind: str) -> Array:
        """The edges of the storey's structures of a kind."""
        if kind not in self._structures:
            self._structures[kind] = flat(np.concatenate([NO_EDGES, *map(segments, self.storey.structures(kind))]))
        return self._structures[kind]

    def contains(self, quads: Array) -> Array:
        """Whether the middle of each quadrangle is on it."""
        return np.asarray(shapely.contains_xy(self.shape, *quads.mean(1).T))

    def holds(self, quads: Array) -> Array:
        """Whether each quadrangle is wholly on it."""
        return np.asarray(self.contains(quads) & ~hits(quads, self.walls))


class SpaceFloors:
    def __init__(self, geometry: RoomGeometry, details: Mapping[str, float]) -> None:
        self.geometry, self._details, self._floors = geometry, details, dict[tuple[int, ...], SpaceFloor]()
        self.space = geometry.spaces()
        """For each room, it and all those that no wall parts from it."""

    def of(self, *rooms: int) -> SpaceFloor:
        """Returns the joint floor of these rooms, built once."""
        if rooms not in self._floors:
            self._floors[rooms] = SpaceFloor(self.geometry, rooms, self._details)
        return self._floors[rooms]

    def around(self, room: int) -> SpaceFloor:
        """Returns the floor of a room together with all the rooms that no wall parts from it."""
        return self.of(*self.space[room])


def floors_of(geometry: RoomGeometry, rules: RuleSet) -> SpaceFloors:
    """The floors of a plan. The last are kept, since the fit-out and then the verdict ask about the same."""
    return _kept_floors(geometry, *rules.details.items())


@lru_cache(2)
def _kept_floors(geometry: RoomGeometry, *details: tuple[str, float]) -> SpaceFloors:
    """Builds the floors of a plan's rooms and spaces; the last two results are cached."""
    return SpaceFloors(geometry, dict(details))
