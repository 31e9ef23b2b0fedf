"""One case of a batch, as a worker does it."""

import pickle
import time

import cloison
from cloison.api.plans import files_of, outcome_of
from cloison.apps.batch.rows import THUMBNAIL, Row
from cloison.apps.batch.settings import BatchSettings
from cloison.io.drawing.plan_drawing import draw
from cloison.io.drawing.unit_labels import Speller
from cloison.io.exporters.svg import standalone_svg


def plan_case(pickled_case: bytes, settings: BatchSettings) -> tuple[Row, dict[str, str]]:
    """Generates the plans of a case. Returns its row and its files by name, since a worker may share no disk."""
    started, case, options = time.monotonic(), pickle.loads(pickled_case), settings.options
    result = cloison.generate(
        case, settings.rules, options.plans, options.seed, effort=options.effort, time_limit=options.time_limit, jobs=1
    )
    outcome, plans = outcome_of(result), result.plans
    task, best = outcome.task, next(iter(outcome.plans), None)
    drawing = draw(task, best, speller=Speller(task.envelope.imperial, settings.theme.language))
    files = files_of(result, settings.exports, settings.theme)
    hurried = options.time_limit and any(reason.kind == "effort" for reason in result.reasons)
    row = Row(
        "done" if plans else "timed out" if hurried else "no plan",
        " ".join(reason.message for reason in result.reasons),
        name=case.name,
        score=plans[0].score if plans else None,
        plans=len(plans),
        floor_m2=round(task.envelope.area, 1),
        relaxed=" ".join(plans[0].relaxed if plans else ()),
        seconds=round(time.monotonic() - started, 1),
    )
    return row, {**files, THUMBNAIL: standalone_svg(drawing, case.name)}
