"""Carries a plan's doors and furniture over to its changed rooms, and fits out only what is then lacking."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from cloison.assess.finish import finish
from cloison.base.geometry import grown, lengths, shared_edges
from cloison.base.tolerances import GRAZE, ON_WALL, SAME_ROOM, SAME_WALL, SWING_OVER
from cloison.built.room_geometry import RoomGeometry
from cloison.fitout.door_options import as_span
from cloison.language.task import Task
from cloison.model.draft import Draft, DraftDoor, DraftPiece
from cloison.results.outcome import JudgedPlan


def unchanged_rooms(before: Draft, after: Draft) -> set[str]:
    """The ids of the rooms that have the same floor in both."""
    was, same = {slot.id: n for n, slot in enumerate(before.brief.slots)}, set()
    for slot, shape, level in zip(after.brief.slots, after.shapes, after.levels, strict=True):
        old = before.shapes[was[slot.id]] if slot.id in was and before.levels[was[slot.id]] == level else None
        if old is not None and old.symmetric_difference(shape).area < SAME_ROOM:
            same.add(slot.id)
    return same


def carried(task: Task, before: Draft, after: Draft, only: Collection[str] | None = None) -> Draft:
    """Gives `after` the doors and furniture of `before` that still fit.

    With `only`, it keeps just those of these rooms, and what was placed by hand.
    """
    geometry = RoomGeometry(task.envelope, after, task.rules["partition"], task.rules["passage"])
    new, ids = {slot.id: n for n, slot in enumerate(after.brief.slots)}, [slot.id for slot in before.brief.slots]
    same = unchanged_rooms(before, after)
    whole = same if only is None else same & {*only}
    open_sides = _whole_open_sides(task, before)

    def door_if_it_fits(door: DraftDoor) -> DraftDoor | None:
        names = [ids[room] for room in door.rooms]
        if not all(name in new for name in names):
            return None
        pair, span = (new[names[0]], new[names[1]]), np.array([door.span])
        if door in open_sides:  # It stays open, however long the side has become.
            along = (side for side in geometry.meeting(*pair) if len(shared_edges(side[None], span, ON_WALL)))
            door = replace(door, span=as_span(next(along, span[0])))
            span = np.array([door.span])
        elif not (door.placed or only is None or whole & {*names}):
            return None
        on_wall = lengths(shared_edges(span, geometry.meeting(*pair), SAME_WALL)).sum() > lengths(span)[0] - SAME_WALL
        into = None if door.into is None else new[ids[door.into]]
        swings = door.swing is None or into is None or door.swing.difference(after.shapes[into]).area < SWING_OVER
        return replace(door, rooms=pair, into=into) if on_wall and swings and after.brief.walled(*pair) else None

    def piece_if_it_fits(piece: DraftPiece) -> DraftPiece | None:
        if (room := new.get(ids[piece.room])) is None:
            return None
        fits = piece.placed and grown(geometry.net((room,)), 5 * GRAZE).contains(piece.outline)
        if fits or ids[piece.room] in whole:
            return replace(piece, room=room, parts=piece.parts and tuple(replace(p, room=room) for p in piece.parts))
        return None

    return replace(
        after, doors=tuple(filter(None, map(door_if_it_fits, before.doors))), all_doors=False,
        furniture=tuple(filter(None, map(piece_if_it_fits, before.furniture))),
        furnished=frozenset(new[name] for name in whole if ids.index(name) in before.furnished),
    )  # fmt: skip


def _whole_open_sides(task: Task, draft: Draft) -> list[DraftDoor]:
    """In a refurbishment, the openings that leave no wall at all between their two rooms."""
    if not task.envelope.has_partitions:
        return []
    walled = RoomGeometry(task.envelope, draft, task.rules["partition"], task.rules["passage"])
    opened = walled.opened_by(draft.doors, task.rules.details["widest_doorway"])
    doors = (door for door in draft.doors if frozenset(door.rooms) in opened.open_sides)
    return [door for door in doors if not len(opened.wall_between(*door.rooms))]


def refinished(task: Task, before: JudgedPlan, after: Draft, given_up: Collection[str] = ()) -> JudgedPlan:
    """Fits out and judges changed rooms, keeping what it can. If that is in the way, only kept rooms keep it."""
    first = finish(task, carried(task, before.draft, after), given_up)
    fitted = {rule.id for rule in task.rules.rules if rule.is_fitted or rule.on_doors}
    old = {check.key for check in before.verdict.failed if check.strength != "must"}
    own = {rule.id for rule in task.rules.rules if rule.own}
    failed = {c.rule for c in first.verdict.failed if c.rule in fitted and (c.rule in own or c.key not in old)}
    binding = own | {check.rule for check in first.verdict.broken}
    if not failed & binding and len(first.draft.missing) <= len(before.draft.missing):
        return first
    kept = [slot.id for slot in after.brief.slots if slot.is_kept or slot.locked]
    second = finish(task, carried(task, before.draft, after, kept), given_up)
    return min(first, second, key=lambda plan: (len(plan.verdict.broken), round(plan.verdict.cost / 5)))
