"""What the generator's plans have by construction, and a plan drawn elsewhere may lack."""

import shapely

from cloison.assess.faults import room_name
from cloison.base.phrases import amount, listed, phrase
from cloison.base.tolerances import UNTILED_SHARE
from cloison.language.task import COMPLETE, TILED, Task
from cloison.model.draft import Draft
from cloison.model.verdict import Check


def untiled_area(task: Task, draft: Draft) -> float:
    """The area of the gaps and overlaps between a plan's rooms."""
    untiled = 0.0
    for storey in task.envelope.storeys:
        shapes = [shape for shape, level in zip(draft.shapes, draft.levels, strict=True) if level == storey.level]
        cover = shapely.union_all(shapes)
        untiled += cover.symmetric_difference(storey.floor).area + sum(shape.area for shape in shapes) - cover.area
    return untiled


def completeness(task: Task, draft: Draft) -> tuple[Check, ...]:
    """Checks that a plan fills its floor, and has every room of the case's own brief, which `task` has."""
    untiled = untiled_area(task, draft)
    allowed = UNTILED_SHARE * task.envelope.area
    served = {position for slot in draft.brief.slots for position in slot.brief}
    absent = [room for room, slot in enumerate(task.brief.slots) if slot.brief and slot.brief[0] not in served]
    gaps = phrase("Gaps and overlaps between the rooms come to {0}", amount(untiled, "m²")) if untiled > allowed else ""
    lacks = phrase("It lacks {0}", listed(room_name(task, room) for room in absent)) if absent else ""
    ids = tuple(task.brief.slots[room].id for room in absent)
    return (
        Check(TILED.id, "fail" if gaps else "pass", "must", (), round(untiled, 3), "<=", round(allowed, 3), "m²", gaps),
        Check(COMPLETE.id, "fail" if absent else "pass", "must", ids, len(absent), "==", 0, "", lacks),
    )
