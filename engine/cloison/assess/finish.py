"""From rooms with shapes to a judged plan."""

from collections.abc import Collection
from functools import partial

from cloison.assess.judge import judge
from cloison.assess.measurer import Measurer
from cloison.base.geometry import quietly
from cloison.built.room_geometry import RoomGeometry
from cloison.fitout import fit_out
from cloison.language.task import Task
from cloison.model.draft import Draft
from cloison.results.outcome import JudgedPlan


@quietly
def finish(task: Task, draft: Draft, given_up: Collection[str] = ()) -> JudgedPlan:
    """Gives rooms their doors and furniture, and judges the plan. `given_up` are `must` rules that it may break."""
    task = task.of_brief(draft.brief)
    geometry = RoomGeometry(task.envelope, draft, task.rules["partition"], task.rules["passage"])
    fitted = fit_out(task, geometry, partial(Measurer, task, geometry))
    # An opening that the fit-out has hung is a doorway, unless that would bill a wall for its lintel alone.
    doors = fitted.doors if task.envelope.has_partitions else draft.doors
    geometry = geometry.opened_by(doors, task.rules.details["widest_doorway"])
    return JudgedPlan(fitted, geometry, judge(task, geometry, fitted, given_up))
