"""Reads a plan drawn elsewhere into a draft: its rooms matched to the brief, in the envelope's frame."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from cloison.base.errors import InputError, KeyPath, Place, Problem, suggestion
from cloison.base.geometry import door_swing, grown, lengths, polygons, shared_edges
from cloison.base.repairs import solid
from cloison.base.tolerances import CONTACT, ON_WALL, TOUCH
from cloison.language.task import Task
from cloison.language.task_builder import added_slot, named
from cloison.model.arrangement import UNIT_KINDS
from cloison.model.brief import Slot
from cloison.model.case import Locate
from cloison.model.draft import Draft, DraftDoor, DraftPiece
from cloison.model.result_schema import DrawnDoor, DrawnPiece, DrawnPlan, DrawnRoom

STRAIGHT = 0.008
"""A wall that strays less than this from a line was drawn as one."""


def read_draft(task: Task, plan: DrawnPlan, locate: Locate) -> Draft:
    """Turns a drawn plan into a draft, or raises `InputError`. `locate` finds the place of a path in the plan."""
    problems: list[Problem] = []
    plan = plan.model_copy(update={"rooms": tuple(_with_type(task, room) for room in plan.rooms)})

    def add_problem(path: KeyPath, cause: str, mend: str) -> None:
        problems.append(Problem(locate(path), cause, mend))

    levels = [task.envelope.entrance_level if room.level is None else room.level for room in plan.rooms]
    shapes = [shape_of(task, room) for room in plan.rooms]
    known_levels, asked = [s.level for s in task.envelope.storeys], sum(bool(s.brief) for s in task.brief.slots)
    ids, taken = set(), set[int]()
    for index, (room, level, shape) in enumerate(zip(plan.rooms, levels, shapes, strict=True)):
        if room.type not in task.rules.types:
            mend = suggestion(room.type, task.rules.types)
            add_problem(("rooms", index, "type"), f"unknown room type `{room.type}`", mend)
        if room.id and room.id in ids:
            add_problem(("rooms", index, "id"), f"two rooms have the id `{room.id}`", "Give each its own.")
        if level not in known_levels:
            add_problem(("rooms", index, "level"), f"the case has no level {level}", f"Use one of {known_levels}.")
        elif shape is None:
            mend = "List its corners once each, in order."
            add_problem(("rooms", index, "polygon"), "this is no single polygon", mend)
        elif shape.intersection(task.envelope.on(level).outline).area < shape.area / 2:
            mend = "Give it in metres, in the case's own frame, and check that this is the right case."
            add_problem(("rooms", index, "polygon"), "this room lies outside the envelope", mend)
        for position in room.brief or ():
            if position in taken or not 0 <= position < asked:
                mend = f"Use each of 0 to {asked - 1} once, or leave `brief` out."
                add_problem(("rooms", index, "brief"), f"the brief has no free position {position}", mend)
            taken.add(position)
        ids.add(room.id)
    if problems:
        raise InputError(*problems)
    slots = _slots_of_rooms(task, plan.rooms, [shape.area for shape in shapes if shape])
    draft = Draft(replace(task.brief, slots=slots), tuple(filter(None, shapes)), tuple(levels))
    doors = tuple(read_door(task, draft, door, partial(locate, ("doors", i))) for i, door in enumerate(plan.doors))
    draft = with_doors(task, draft, doors)
    return _furnished(task, draft, plan.furniture) if plan.furniture else draft


def with_doors(task: Task, draft: Draft, doors: Sequence[DraftDoor]) -> Draft:
    """The draft with its drawn doors. Two halls that a door in a standing partition joins keep that partition."""
    closed: set[int] = set()
    for door in (door for door in doors if not draft.brief.walled(*door.rooms)):
        standing = task.envelope.on(draft.levels[door.rooms[0]]).partitions
        doorways = np.reshape([span for wall in standing for span, _ in wall.doors], (-1, 2, 2))
        if lengths(shared_edges(np.array([door.span]), doorways, ON_WALL)).sum() > math.dist(*door.span) - CONTACT:
            closed |= {*door.rooms}
    slots = (replace(slot, flows_into=()) if n in closed else slot for n, slot in enumerate(draft.brief.slots))
    return replace(draft, brief=replace(draft.brief, slots=tuple(slots)), doors=tuple(doors))


def _furnished(task: Task, draft: Draft, drawn: Sequence[DrawnPiece]) -> Draft:
    """The draft with its drawn furniture. A room whose walls have moved through that is left to furnish anew."""
    rooms = {slot.id: n for n, slot in enumerate(draft.brief.slots)}
    tall_kinds = {size.kind for item in task.rules.furniture.values() for size in item.sizes if size.tall}

    def draft_piece(own: DrawnPiece, room: int) -> DraftPiece:
        """Converts a drawn piece of furniture and its parts to the envelope's frame, corners anticlockwise."""
        corners = task.envelope.frame.inward(own.outline[:4])
        outline = shapely.Polygon(corners if shapely.is_ccw(shapely.LinearRing(corners)) else corners[[1, 0, 3, 2]])
        parts = tuple(replace(draft_piece(part, room), tall=False) for part in own.parts)
        is_run = parts or own.kind in UNIT_KINDS
        return DraftPiece(room, own.kind, outline, own.kind in tall_kinds, parts if is_run else None, own.placed)

    pieces = [draft_piece(own, rooms[own.room]) for own in drawn if own.room in rooms]
    astray = [p for p in pieces if not (p.outline.is_valid and grown(draft.shapes[p.room], TOUCH).contains(p.outline))]
    anew = {piece.room for piece in astray}
    kept = tuple(p for p in pieces if p.room not in anew or (p.placed and p not in astray))
    return replace(draft, furniture=kept, furnished=frozenset(rooms.values()) - anew)


def _with_type(task: Task, room: DrawnRoom) -> DrawnRoom:
    """The room, with the type of its entry in the brief if it has none."""
    asked = [slot.type for slot in task.brief.slots if slot.brief and slot.brief == (room.brief or ())[:1]]
    return room.model_copy(update={"type": asked[0]}) if asked and not room.type else room


def shape_of(task: Task, room: DrawnRoom) -> shapely.Polygon | None:
    """A drawn room's floor in the envelope's frame, or None if it has none to speak of."""
    outer, *holes = (solid(np.round(task.envelope.frame.inward(ring), 5)) for ring in room.polygon)
    parts = polygons(outer.difference(shapely.union_all(holes))) if outer else []
    return shapely.simplify(parts[0], STRAIGHT) if parts and parts[0].area > 0.01 else None


def _slots_of_rooms(task: Task, rooms: Sequence[DrawnRoom], areas: Sequence[float]) -> tuple[Slot, ...]:
    positions = _brief_positions(task, rooms, areas)
    owner = {position: index for index, held in enumerate(positions) for position in held}
    slots = []
    for index, (room, held) in enumerate(zip(rooms, positions, strict=True)):
        kind, asked = task.rules.types[room.type], [task.brief.slots[position] for position in held]
        slot = replace(
            added_slot(kind, task.rules), name=room.name, optional=False, holds=kind.holds,
            locked=bool(room.locked), placed=bool(room.placed),
        )  # fmt: skip
        if asked:
            partners = sorted({owner[other] for one in asked for other in one.open_to if other in owner} - {index})
            low, high, least, most = np.sum([(*one.asked, *one.area) for one in asked], axis=0).tolist()
            slot = replace(
                slot, name=room.name or (asked[0].name if len(asked) == 1 else ""), brief=held, asked=(low, high),
                area=(least, most), open_to=tuple(partners), level=asked[0].level, at=asked[0].at,
                holds=tuple(dict.fromkeys([*kind.holds, *(name for one in asked for name in one.holds)])),
                circulating=kind.circulating or (kind.circulating_when_open and bool(partners)),
            )  # fmt: skip
        slots.append(slot)
    given = {room.id for room in rooms}
    return tuple(
        replace(slot, id=room.id or (slot.id if slot.id not in given else f"{slot.id}-{index}"))
        for index, (room, slot) in enumerate(zip(rooms, named(slots, task.rules), strict=True))
    )


def _brief_positions(task: Task, rooms: Sequence[DrawnRoom], areas: Sequence[float]) -> list[tuple[int, ...]]:
    """Each room's positions in the brief. Rooms that give none take an entry of their type, the largest first."""
    slots, found = task.brief.slots, [room.brief or () for room in rooms]
    free = [index for index, slot in enumerate(slots) if slot.brief and not any(index in held for held in found)]
    free.sort(key=lambda index: -slots[index].target)
    for index in sorted(range(len(rooms)), key=lambda index: -areas[index]):
        kind = task.rules.types[rooms[index].type]
        options = [other for name in kind.kinds for other in free if slots[other].type == name]
        if rooms[index].brief is None and options:
            held = [other for other in slots[options[0]].open_to if other in free and slots[other].type in kind.holds]
            found[index] = (options[0], *held)
            free = [other for other in free if other not in found[index]]
    return found


def read_door(task: Task, draft: Draft, door: DrawnDoor, place: Callable[[], Place]) -> DraftDoor:
    """Turns a drawn door into the draft's. Raises `InputError` if it is not between its two rooms."""
    ids = [slot.id for slot in draft.brief.slots]
    for name in (*door.rooms, door.swings_into or door.rooms[0]):
        if name not in ids:
            raise InputError.at(place(), f"there is no room `{name}`", suggestion(name, ids))
    pair, ends = (ids.index(door.rooms[0]), ids.index(door.rooms[1])), task.envelope.frame.inward(door.span)
    apart = max(draft.shapes[room].boundary.distance(shapely.points(ends)).max() for room in pair)
    are_two_on_one_level = pair[0] != pair[1] and draft.levels[pair[0]] == draft.levels[pair[1]]
    if apart > ON_WALL or not are_two_on_one_level or math.dist(*ends) < CONTACT:
        mend = "Move it, or leave `doors` out."
        raise InputError.at(place(), "this door is not on a wall between its two rooms", mend)
    if door.hinge and math.dist(door.hinge, door.span[1]) < math.dist(door.hinge, door.span[0]):
        ends = ends[::-1]
    span = (float(ends[0, 0]), float(ends[0, 1])), (float(ends[1, 0]), float(ends[1, 1]))
    if door.kind != "door":
        return DraftDoor(pair, span, door.kind, placed=bool(door.placed))
    least_passed_through = min(pair[::-1], key=lambda room: draft.brief.slots[room].circulating)
    into = ids.index(door.swings_into) if door.swings_into else least_passed_through
    swings = (door_swing(span, left) for left in (True, False))
    swing = max(swings, key=lambda sweep: sweep.intersection(draft.shapes[into]).area)
    return DraftDoor(pair, span, "door", into, swing, bool(door.placed))
