"""The true value of each measure of the language, on a finished plan."""

from functools import cached_property
from typing import Any

from cloison.built.room_geometry import RoomGeometry
from cloison.fitout.scene.fixture_measures import Scene
from cloison.fitout.scene.space_floors import floors_of
from cloison.language.compile.terms import Measure
from cloison.language.task import Task
from cloison.measures import DECLARED, DrawnRooms
from cloison.model.draft import Draft


class Measurer:
    """Called with a measure, it gives its value on one plan, and remembers it."""

    def __init__(self, task: Task, geometry: RoomGeometry, draft: Draft) -> None:
        self._task, self._plan, self._known = task, DrawnRooms(task, geometry, draft), dict[Measure, Any]()

    def __call__(self, measure: Measure) -> Any:
        if measure not in self._known:
            self._known[measure] = self._compute(measure)
        return self._known[measure]

    def _compute(self, measure: Measure) -> Any:
        if measure.name in DECLARED:
            return DECLARED[measure.name].exact(self._plan, *measure.bodies, *measure.options)
        if measure.name == "missing_furniture":
            return float(sum(room in measure.bodies[0] for room, _ in self._plan.draft.missing))
        return self._scene(measure)[0].item()

    @cached_property
    def _scene(self) -> Scene:
        """The plan's floors and what stands on them, on which doors and furniture are measured."""
        return Scene(self._task, floors_of(self._plan.geometry, self._task.rules), self._plan.draft.standing)
