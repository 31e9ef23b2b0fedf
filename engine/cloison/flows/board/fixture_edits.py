"""What an architect does to doors and furniture by hand. Each change gives a draft that is still to be fitted out."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.assess.faults import piece_name
from cloison.base.geometry import XY, Array, directions, door_swing, grown, left_of, segments
from cloison.base.tolerances import GRAZE, OFF_WALL, SWING_OVER, WALL_FACES
from cloison.fitout.door_options import as_span
from cloison.fitout.given_furniture import companion_kinds
from cloison.fitout.scene.space_floors import floors_of
from cloison.flows.board.wall_edits import Refused
from cloison.language.task import Task
from cloison.model.draft import Draft, DraftDoor, DraftPiece
from cloison.results.outcome import JudgedPlan


def to_refit(draft: Draft, **changes: Any) -> Draft:
    """The draft with some changes, and without what its last fit-out worked out."""
    return replace(draft, missing=(), standing={}, **changes)


def with_door_slid(task: Task, plan: JudgedPlan, index: int, distance: float) -> Draft:
    """Slides a door along its span's direction, as far as its wall goes."""
    door, geometry = plan.draft.doors[index], plan.geometry
    span, walls = np.array(door.span), geometry.meeting(*door.rooms)
    direction, width = (span[1] - span[0]) / math.dist(*door.span), math.dist(*door.span)
    own = walls[shapely.distance(shapely.linestrings(walls), shapely.LineString(span).centroid).argmin()]
    low, high = sorted((own - span[0]) @ direction)
    jamb = min(geometry.partition / 2, max(high - low - width, 0) / 2)
    moved = span + direction * min(max(distance, low + jamb), max(high - jamb - width, low + jamb))
    return _with_door_placed(task, plan, index, replace(door, span=as_span(moved)))


def with_door_changed(task: Task, plan: JudgedPlan, index: int, how: str) -> Draft:
    """Rehangs a door. `how` is `hinge` for its other end, `swing` for its other side, or its new kind."""
    door = plan.draft.doors[index]
    if how in ("hinge", "swing") and door.kind != "door":
        raise Refused("This door has no hinge.")
    changed = {
        "hinge": replace(door, span=(door.span[1], door.span[0])),
        "swing": replace(door, into=sum(door.rooms) - (door.into or 0)),
        "door": replace(door, kind="door", into=door.rooms[1] if door.into is None else door.into),
        "sliding": replace(door, kind="sliding", into=None),
        "opening": replace(door, kind="opening", into=None),
    }[how]
    return _with_door_placed(task, plan, index, changed)


def _with_swing(plan: JudgedPlan, door: DraftDoor) -> DraftDoor:
    """Returns a door marked as placed, with its swing into its room; refuses if the leaf has no floor there."""
    if door.into is None:
        return replace(door, swing=None, placed=True)
    room = plan.draft.shapes[door.into]
    swing = max((door_swing(door.span, left) for left in (True, False)), key=lambda s: s.intersection(room).area)
    if swing.difference(room).area > SWING_OVER:
        raise Refused(f"{plan.draft.brief.slots[door.into].name} has no floor for the leaf there.")
    return replace(door, swing=swing, placed=True)


def _with_door_placed(task: Task, plan: JudgedPlan, index: int, door: DraftDoor) -> Draft:
    draft, door = plan.draft, _with_swing(plan, door)
    way = shapely.union_all([grown(shapely.LineString(door.span), task.rules.details["before_moved_door"]), door.swing])
    doors = tuple(door if n == index else other for n, other in enumerate(draft.doors))
    return _cleared(to_refit(draft, doors=doors), way, {*door.rooms}, ())


def _cleared(draft: Draft, floor: Any, rooms: set[int], spared: tuple[DraftPiece, ...]) -> Draft:
    """Removes the furniture of each room that has a piece on some floor. Refuses if that was placed by hand."""
    others = (piece for piece in draft.furniture if piece.room in rooms and piece not in spared)
    hit = [piece for piece in others if piece.outline.intersection(floor).area > 4 * GRAZE]
    if mine := next((piece for piece in hit if piece.placed), None):
        raise Refused(f"The {piece_name(mine.kind)} that you placed is in the way.")
    anew = {piece.room for piece in hit}
    if locked := next((room for room in anew if draft.brief.slots[room].locked), None):
        raise Refused(f"{draft.brief.slots[locked].name} is locked, and its furniture is in the way.")
    kept = tuple(piece for piece in draft.furniture if piece.room not in anew or piece.placed or piece in spared)
    return replace(draft, furniture=kept, furnished=draft.furnished - anew)


def with_piece_moved(task: Task, plan: JudgedPlan, index: int, shift: Array, turns: int) -> Draft:
    """Turns a piece by quarter turns to the left, and shifts it. Its companions go along where they can."""
    draft, piece = plan.draft, plan.draft.furniture[index]
    middle, angle = np.array(piece.outline.centroid.coords[0]), turns * math.pi / 2
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])

    def motion(shift: Array) -> Callable[[Array], Array]:
        """Returns a function that turns points about the piece's middle, and then shifts them."""
        return lambda points: (points - middle) @ turn + middle + shift

    on_level = (room for room in plan.geometry.rooms if draft.levels[room] == draft.levels[piece.room])
    room = min(on_level, key=lambda room: draft.shapes[room].distance(shapely.Point(middle + shift)))
    space, details = floors_of(plan.geometry, task.rules).around(room), task.rules.details
    floor, reaches = space.shape, (details["snap_to_wall"], 0)
    pulls = (shift + _pull(shapely.transform(piece.outline, motion(shift)), floor, reach) for reach in reaches)
    fitting = (to for to in pulls if grown(floor, GRAZE).contains(shapely.transform(piece.outline, motion(to))))
    if (shift_to := next(fitting, None)) is None:
        raise Refused(f"The {piece_name(piece.kind)} does not fit there.")

    def moved(own: DraftPiece) -> DraftPiece:
        """Returns a piece and its parts turned and shifted to their new place and room, the piece marked as placed."""
        parts = own.parts and tuple(replace(moved(part), placed=False) for part in own.parts)
        return replace(
            own, room=room, outline=shapely.transform(own.outline, motion(shift_to)), parts=parts, placed=True
        )

    items = [item for item in task.rules.furniture.values() if any(size.kind == piece.kind for size in item.sizes)]
    kinds = {kind for item in items for kind in companion_kinds(task, item)}
    companions = (other for other in draft.furniture if other.room == piece.room and other.kind in kinds)
    along = [other for other in companions if other.outline.distance(piece.outline) < details["companion_reach"]]
    arrived = (moved(piece), *(new for new in map(moved, along) if grown(floor, GRAZE).contains(new.outline)))
    rest = tuple(other for other in draft.furniture if other is not piece and other not in along)
    taken = shapely.union_all([own.outline for own in arrived])
    return _cleared(to_refit(draft, furniture=(*rest, *arrived)), taken, {*space.rooms}, arrived)


def _pull(outline: Any, floor: Any, reach: float) -> Array:
    """The shift that brings a piece out of the walls that it is in, and up to those within `reach` of it."""
    edges, corners, total = segments(floor), shapely.get_coordinates(outline), np.zeros(2)
    for axis in (axis / np.linalg.norm(axis) for axis in (corners[1] - corners[0], corners[3] - corners[0])):
        normals = left_of(directions(edges))
        gaps = ((corners[None] - edges[:, :1]) * normals[:, None]).sum(2)
        beside = shapely.distance(shapely.linestrings(edges), outline) <= reach
        before = (gaps.min(1) < reach) & (gaps.max(1) > -gaps.min(1))
        if (near := beside & before & (abs(normals @ axis) > WALL_FACES)).any():
            wall = np.flatnonzero(near)[gaps.min(1)[near].argmin()]
            total += normals[wall] * (OFF_WALL - gaps[wall].min())
    return total


def units_in(draft: Draft, room: int) -> list[DraftPiece]:
    """The pieces that make up a room's run of units."""
    return [piece for piece in draft.furniture if piece.room == room and piece.parts is not None]


def without_units(draft: Draft, room: int) -> tuple[Draft, XY]:
    """Takes out a room's units, and what was not placed by hand. Also returns the middle of the units."""
    if not (units := units_in(draft, room)):
        raise Refused(f"{draft.brief.slots[room].name} has no kitchen units.")
    rooms = {room, *(other for other in draft.brief.space(room) if not draft.brief.slots[other].locked)}
    kept = tuple(p for p in draft.furniture if p not in units and (p.room not in rooms or p.placed))
    middle = shapely.union_all([piece.outline for piece in units]).centroid
    return to_refit(draft, furniture=kept, furnished=draft.furnished - rooms), (middle.x, middle.y)
