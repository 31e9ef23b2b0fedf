"""What moving a wall by hand does to its rooms and its doors."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, directions, fused, polygons, there_and_back
from cloison.base.tolerances import HAIR, SCRAP, TOUCH
from cloison.built.movable_walls import MovableWall
from cloison.built.room_geometry import RoomGeometry
from cloison.built.works import compare_with_standing
from cloison.fitout.door_options import as_span
from cloison.language.ruleset import RuleSet
from cloison.model.draft import Draft, DraftDoor


class Refused(Exception):
    """A change by hand cannot be made. Its text says why."""


def with_wall_moved(
    geometry: RoomGeometry, wall: MovableWall, distance: float, rules: RuleSet
) -> tuple[Draft, tuple[DraftDoor, ...]]:
    """The rooms once the wall has moved so far to its left, and the doors, with those in it taken along."""
    draft, shift, storey = geometry.draft, wall.normal * distance, geometry.envelope.on(wall.level)
    if compare_with_standing([standing for standing in storey.partitions if standing.keep], wall.span[None]).kept:
        raise Refused("The case marks this partition to keep.")
    pairs = [(right, left, edge) if distance > 0 else (left, right, edge) for left, right, edge in wall.parts]
    shapes, losers = list(draft.shapes), {loser for _, loser, _ in pairs}
    for gainer, _, edge in pairs:
        swept = _swept_floor(edge, shift, storey.floor)
        taken = shapely.union_all([shapes[room].intersection(swept) for room in losers])
        for room in losers:
            shapes[room] = shapes[room].difference(swept)
        shapes[gainer] = fused([shapes[gainer], *polygons(taken)], HAIR)
    for room in wall.rooms:
        slot = draft.brief.slots[room]
        parts = [part for part in polygons(there_and_back(shapes[room], -HAIR)) if part.area > SCRAP]
        if slot.locked:
            raise Refused(f"{slot.name} is locked.")
        if len(parts) != 1 or there_and_back(parts[0], -rules.details["thinnest_room"] / 2).is_empty:
            raise Refused(f"That leaves {slot.name} {'in pieces' if len(parts) > 1 else 'with no floor'}.")
        shapes[room] = shapely.simplify(parts[0], 2 * HAIR)
    doors = (_shifted_door(door, shift) if wall.holds(door) else door for door in draft.doors)
    return Draft(draft.brief, tuple(shapes), draft.levels), tuple(doors)


def _swept_floor(edge: Array, shift: Array, floor: Any) -> Any:
    """The floor that a moving edge passes over. An end on an outer wall follows that wall, which may slant."""
    direction, distance, ends = directions(edge), np.linalg.norm(shift), []
    for end, way in zip(edge, (-direction, direction), strict=True):
        beyond = shapely.points([end + way * TOUCH + share * TOUCH * shift / distance for share in (0, 0.2)])
        near, far = shapely.points([end + shift + way * 2 * HAIR, end + 0.5 * shift + way * distance])
        widens = floor.contains(near) and not floor.contains(far) and not floor.contains(beyond).any()
        ends.append((end, end + shift + way * 2 * distance * widens))
    back = shift / distance * HAIR
    return shapely.Polygon([ends[0][0] - back, ends[1][0] - back, ends[1][1], ends[0][1]])


def _shifted_door(door: DraftDoor, shift: Array) -> DraftDoor:
    swing = door.swing and shapely.transform(door.swing, lambda points: points + shift)
    return replace(door, span=as_span(np.array(door.span) + shift), swing=swing)
