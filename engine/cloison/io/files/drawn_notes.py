"""Says what a file of drawn plans has that judging them does not read."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from shapely import Polygon

from cloison.base.phrases import phrase
from cloison.model.result_schema import DrawnPlan, DrawnPlans, is_our_furniture
from cloison.results import public

_OF_A_RUN = {"format", "case", "plans", "rules", "seed", "effort", "reasons", "notes", "seconds", "$schema"}


def unread(name: str, data: dict[str, Any], drawn: DrawnPlans) -> Iterator[str]:
    """Yields a note on each thing in a file's `data` that is not read. What Cloison itself writes needs none."""

    def foreign_keys(entries: list[dict[str, Any]], own: Any) -> set[str]:
        """Returns the keys in the entries that are no fields of the dataclass `own`."""
        return {key for entry in entries for key in entry} - {field.name for field in fields(own)}

    plans = data["plans"]
    keys = {*data} - _OF_A_RUN | foreign_keys(plans, public.Plan) - {*DrawnPlan.model_fields}
    for key, own in (("rooms", public.Room), ("doors", public.Door)):
        keys |= foreign_keys([entry for plan in plans for entry in plan.get(key) or ()], own)
    if keys:
        yield phrase("These keys of {0} are not read: {1}.", name, ", ".join(f"`{key}`" for key in sorted(keys)))
    if any(plan.get("furniture") and not is_our_furniture(plan["furniture"]) for plan in plans):
        yield phrase("The furniture in {0} is not read: each plan is furnished anew.", name)
    for number, plan in enumerate(drawn.plans, 1):
        for position, room in enumerate(plan.rooms, 1):
            outer, *holes = (Polygon(ring).buffer(0) for ring in room.polygon)
            if any(hole.difference(outer).area > hole.area / 2 for hole in holes):
                said = "Room {0} of plan {1} in {2} has a ring outside its first. Only the first is its floor."
                yield phrase(said, position, number, name)
