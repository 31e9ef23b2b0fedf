"""Sets an earlier plan against a case that may have changed: which room of today's brief each of its rooms is."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

import shapely

from cloison.base.document import Document
from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.base.geometry import polygons
from cloison.base.schema_errors import validated
from cloison.base.tolerances import ABUTTING, KEPT_WITHIN
from cloison.io.files.drawn_plan_reader import read_door, read_draft, shape_of, with_doors
from cloison.language.task import Task
from cloison.language.task_builder import MOST_SLOTS, added_slot, named
from cloison.model.brief import EarlierRoom, Slot
from cloison.model.case import Locate
from cloison.model.draft import Draft
from cloison.model.result_schema import DrawnPlan, DrawnPlans, DrawnRoom


def chosen_plan(result: Document, number: int) -> tuple[DrawnPlan, Locate]:
    """The plan of a result by its number from 1, and a function that finds places in it for errors."""
    plans = validated(result, DrawnPlans).plans
    if isinstance(number, bool) or not isinstance(number, int) or not 1 <= number <= len(plans):
        cause = f"there is no plan {number}: {result.name} has {len(plans)}"
        raise InputError(Problem(Place("--plan"), cause, f"Give a number from 1 to {len(plans)}."))
    return plans[number - 1], lambda path: result.place(("plans", number - 1, *path))


def earlier_draft(task: Task, plan: DrawnPlan, locate: Locate) -> Draft:
    """The plan as far as it lies on today's floor. A room that the brief no longer has is one with no `brief`."""
    rooms = [room for drawn in plan.rooms if (room := _room_cut_to_floor(task, drawn))]
    if len(rooms) < len(plan.rooms) / 2:
        read_draft(task, plan, locate)  # It has the words for a plan of another flat.
    rooms = [room if room.type else room.model_copy(update={"type": _type_in_brief(task, room)}) for room in rooms]
    rooms = [room.model_copy(update={"brief": held}) for room, held in zip(rooms, _positions(task, rooms), strict=True)]
    rooms = [room.model_copy(update={"name": ""}) if _is_named_anew(task, room) else room for room in rooms]
    draft, doors = read_draft(task, plan.model_copy(update={"rooms": tuple(rooms), "doors": ()}), locate), []
    for door in plan.doors:
        with suppress(InputError):  # Its wall has gone with the envelope's change.
            doors.append(read_door(task, draft, door, lambda: locate(())))
    return with_doors(task, draft, doors)


def _is_named_anew(task: Task, room: DrawnRoom) -> bool:
    """Whether a room takes its name from the brief or its type, since those may change or be translated."""
    if room.brief:
        return task.brief.slots[room.brief[0]].is_named or task.brief.slots[room.brief[0]].name == room.name
    return room.type in task.rules.types and task.rules.types[room.type].label == room.name


def _type_in_brief(task: Task, room: DrawnRoom) -> str:
    return next((slot.type for slot in task.brief.slots if slot.brief and slot.brief == (room.brief or ())[:1]), "")


def _room_cut_to_floor(task: Task, room: DrawnRoom) -> DrawnRoom | None:
    level, shape = task.envelope.entrance_level if room.level is None else room.level, shape_of(task, room)
    floors = [storey.floor for storey in task.envelope.storeys if storey.level == level]
    if shape is None or (floors and shape.difference(floors[0].buffer(ABUTTING)).area <= KEPT_WITHIN):
        return room
    parts = polygons(shape.intersection(floors[0])) if floors else []
    if not parts or parts[0].area < 0.3:
        return None
    rings = shapely.get_rings(task.envelope.frame.shape_outward(parts[0]))
    return room.model_copy(update={"polygon": tuple(tuple(ring.coords) for ring in rings)})


def _positions(task: Task, rooms: Sequence[DrawnRoom]) -> list[tuple[int, ...]]:
    """Matches each room to the brief: by name, by order if it has as many of the type, and else by area."""
    slots = [slot for slot in task.brief.slots if slot.brief]
    asked = [n for n, room in enumerate(rooms) if room.brief or (room.brief is None and room.type in task.rules.types)]
    asked.sort(key=lambda n: rooms[n].brief or (len(slots),))

    def unlikeness(n: int, slot: Slot) -> float:
        """What it costs to take a room for a slot of the brief; infinite if it cannot be that one."""
        room, shape = rooms[n], shape_of(task, rooms[n])
        same_place, kinds = slot.brief == (room.brief or ())[:1], getattr(task.rules.types.get(room.type), "kinds", ())
        if slot.type != room.type and slot.type not in kinds:
            return 50.0 if same_place and len(asked) == len(slots) else float("inf")
        old, new = [m for m in asked if rooms[m].type == room.type], [s for s in slots if s.type == slot.type]
        in_order = bool(room.brief) and len(old) == len(new) and old.index(n) == new.index(slot)
        off = abs((sum(room.asked) / 2 if room.asked else shape.area if shape else 0) - sum(slot.asked) / 2)
        same_name = slot.is_named and slot.name == room.name
        return off / sum(slot.asked) - 20 * same_name - 10 * in_order - 0.02 * same_place

    found: list[tuple[int, ...]] = [() for _ in rooms]
    pairs = sorted((unlikeness(n, slot), n, slot.brief) for n, slot in product(asked, slots))
    for cost, n, position in pairs:
        if cost < float("inf") and not found[n] and position not in found:
            found[n] = position
    for n in (n for n in asked if found[n] and rooms[n].type in task.rules.types):
        free = (other for other in slots[found[n][0]].open_to if all(other not in held for held in found))
        found[n] += tuple(other for other in free if slots[other].type in task.rules.types[rooms[n].type].holds)
    return found


def is_retyped(task: Task, before: Draft) -> bool:
    """Whether the brief now asks for another type of room in some room's place."""
    asked = (slot for slot in before.brief.slots if slot.brief)
    return any(task.brief.slots[slot.brief[0]].type not in task.rules.types[slot.type].kinds for slot in asked)


def resumed(task: Task, before: Draft, keep: Collection[str], swap: Sequence[str]) -> Task:
    """The task with each room's earlier shape, id and name."""
    ids = [slot.id for slot in before.brief.slots]
    kept = {*keep, *(slot.id for slot in before.brief.slots if slot.locked)}
    _check_keep_and_swap(ids, keep, swap, kept)
    slots = list(task.brief.slots)
    for n, old in enumerate(before.brief.slots):
        other = ids.index(swap[old.id == swap[0]]) if old.id in swap else n
        least = min(before.shapes[n].area, before.shapes[other].area) / 2 * (other != n)
        earlier = EarlierRoom(before.shapes[other], before.levels[other], old.id in kept, least)
        spare = (m for m, slot in enumerate(slots) if slot.optional and slot.type == old.type and not slot.earlier)
        if (place := old.brief[0] if old.brief else next(spare, None)) is None:
            kind = task.rules.types[old.type]
            if not (kind.added or old.id in kept) or len(slots) >= MOST_SLOTS:
                continue
            place, slots = len(slots), [*slots, added_slot(kind, task.rules)]
        same = slots[place].type in task.rules.types[old.type].kinds
        slots[place] = replace(slots[place], id=old.id, name=old.name) if same else replace(slots[place], id="")
        optional = slots[place].optional and old.id not in (*kept, *swap)
        if task.envelope.has_partitions and not old.flows_into:  # A hall that is walled off stays so.
            slots[place] = replace(slots[place], flows_into=())
        slots[place] = replace(slots[place], earlier=earlier, locked=old.locked, placed=old.placed, optional=optional)
    return replace(task, brief=replace(task.brief, slots=named(slots, task.rules)))


def _check_keep_and_swap(ids: Sequence[str], keep: Collection[str], swap: Sequence[str], kept: Collection[str]) -> None:
    problems = list[Problem]()
    for option, names in (("--keep", keep), ("--swap", swap)):
        unknown = (name for name in names if name not in ids)
        problems += [Problem(Place(option), f"the plan has no room `{n}`", suggestion(n, ids)) for n in unknown]
    if swap and (len(swap) != 2 or swap[0] == swap[1]):
        problems.append(Problem(Place("--swap"), "this needs two different rooms", "Give the ids of both."))
    mend = "Swap other rooms, or let this one go."
    problems += [Problem(Place("--swap"), f"`{name}` is kept where it is", mend) for name in swap if name in kept]
    if problems:
        raise InputError(*problems)
