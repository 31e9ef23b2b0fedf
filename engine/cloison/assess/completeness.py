"""What the generator's plans have by construction, and a plan drawn elsewhere may lack."""

from __future__ import annotations

import shapely

from cloison.language.grounding import COMPLETE, TILED, Task
from cloison.model.plan import Draft
from cloison.model.verdict import Check

UNTILED_SHARE = 0.02


def completeness(task: Task, draft: Draft) -> tuple[Check, ...]:
    """`task` has the case's own brief."""
    untiled = 0.0
    for storey in task.envelope.storeys:
        shapes = [shape for shape, level in zip(draft.shapes, draft.levels, strict=True) if level == storey.level]
        cover = shapely.union_all(shapes)
        untiled += cover.symmetric_difference(storey.floor).area + sum(shape.area for shape in shapes) - cover.area
    allowed = UNTILED_SHARE * task.envelope.area
    served = {position for slot in draft.brief.slots for position in slot.brief}
    absent = tuple(slot.id for slot in task.brief.slots if slot.brief and slot.brief[0] not in served)
    return (
        Check(
            TILED.id,
            "pass" if untiled <= allowed else "fail",
            "must",
            (),
            round(untiled, 3),
            "<=",
            round(allowed, 3),
            "m²",
        ),
        Check(COMPLETE.id, "fail" if absent else "pass", "must", absent, len(absent), "==", 0),
    )
