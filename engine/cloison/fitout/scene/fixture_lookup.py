"""Finds doors and pieces among the arrangements of a plan's spaces."""

from collections.abc import Mapping

import numpy as np

from cloison.base.geometry import Array
from cloison.fitout.scene.space_floors import SpaceFloors
from cloison.language.compile.terms import Body, Measure
from cloison.language.task import Task
from cloison.model.arrangement import Arrangements, Fixture, stacked

NOTHING = stacked([(1, {})])


class FixtureLookup:
    """The arrangements of a plan's spaces. Each has one, or as many as the one space that has several."""

    def __init__(self, task: Task, floors: SpaceFloors, standing: Mapping[Body, Arrangements]) -> None:
        self._task, self._floors, self._standing = task, floors, standing
        self._known: dict[Measure, Array] = {}

    def _space(self, room: int) -> Arrangements:
        """The arrangements of the space that a room is in."""
        return self._standing.get(self._floors.space[room], NOTHING)

    def _find(self, fixture: Fixture, part: int = 0) -> tuple[Array, Array]:
        """A fixture's quadrangles and roles. A door is in two spaces, and the one with several arrangements counts."""
        spaces = [self._space(room) for room in (fixture.room, fixture.host) if room is not None]
        for space in sorted(spaces, key=len, reverse=True):
            if (column := space.index.get((fixture, part))) is not None:
                return space.quads[:, column], space.roles[:, column]
        return np.zeros((1, 4, 2)), np.zeros(1, np.int8)
