"""From rooms with shapes to a judged plan."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from cloison.assess import Measurer, judge
from cloison.fitout import fit_out
from cloison.language.grounding import Task
from cloison.model.geometry import quietly
from cloison.model.plan import Draft
from cloison.model.survey import Survey
from cloison.outcome import Judged


@quietly
def finish(task: Task, draft: Draft, given_up: Collection[str] = ()) -> Judged:
    task = replace(task, brief=draft.brief)
    survey = Survey(task.envelope, draft, task.rules["partition"], task.rules["passage"])
    fitted = fit_out(task, survey, partial(Measurer, task, survey))
    return Judged(fitted, survey, judge(task, survey, fitted, given_up))
