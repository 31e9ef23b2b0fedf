"""From rooms with shapes to a judged plan."""

from __future__ import annotations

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
    task = task.of_brief(draft.brief)
    geometry = RoomGeometry(task.envelope, draft, task.rules["partition"], task.rules["passage"])
    fitted = fit_out(task, geometry, partial(Measurer, task, geometry))
    return JudgedPlan(fitted, geometry, judge(task, geometry, fitted, given_up))
