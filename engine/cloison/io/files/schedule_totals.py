"""Holds the rows of a schedule to its own total."""

import math
from collections.abc import Sequence

from cloison.model.case import BriefLine


def reconciled(rooms: Sequence[BriefLine], total: float | None) -> tuple[list[BriefLine], list[str]]:
    """Checks rooms against their total, and returns them with notes. A row's area may be that of all its rooms."""
    if total is None:
        return list(rooms), []
    areas = [sum(room.area) / 2 for room in rooms]
    each = sum(area * room.count for area, room in zip(areas, rooms, strict=True))

    def agrees_with_total(found: float) -> bool:
        return math.isclose(found, total, rel_tol=0.01, abs_tol=0.5)

    if agrees_with_total(each):
        return list(rooms), []
    if agrees_with_total(sum(areas)):
        shared = [r.model_copy(update={"area": (r.area[0] / r.count, r.area[1] / r.count)}) for r in rooms]
        return shared, ["The brief's total shows that a row with a count gives the area of all its rooms together."]
    return list(rooms), [f"The rooms of the brief add up to {each:.1f}, and its total says {total:.1f}."]
