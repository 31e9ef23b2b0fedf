"""From rooms with shapes to a judged plan."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

from cloison.assess import Measurer, judge
from cloison.fitout import fit_out
from cloison.language.grounding import Task
from cloison.model.geometry import quietly
from cloison.model.plan import Draft
from cloison.model.room_geometry import RoomGeometry
from cloison.outcome import Judged


@quietly
def finish(task: Task, draft: Draft, given_up: Collection[str] = ()) -> Judged:
    task = task.of_brief(draft.brief)
    geometry = RoomGeometry(task.envelope, draft, task.rules["partition"], task.rules["passage"])
    fitted = fit_out(task, geometry, partial(Measurer, task, geometry))
    return Judged(fitted, geometry, judge(task, geometry, fitted, given_up))
