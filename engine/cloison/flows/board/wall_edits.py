"""A plan's partitions as walls that can be taken in hand, and what moving one does to its rooms."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, directions, fused, left_of, lengths, polygons, shared_edges, there_and_back
from cloison.base.tolerances import HAIR, ON_WALL, SAME_WALL, SCRAP, TOUCH
from cloison.built.room_geometry import RoomGeometry
from cloison.built.works import compare_with_standing
from cloison.fitout.door_options import as_span
from cloison.language.ruleset import RuleSet
from cloison.model.draft import Draft, DraftDoor


class Refused(Exception):
    """A change by hand cannot be made. Its text says why."""


@dataclass(frozen=True, eq=False)
class MovableWall:
    """A straight run of partition that moves without leaving a step in any room. Its normal points left."""

    level: int
    span: Array
    parts: tuple[tuple[int, int, Array], ...]
    """The room on its left, the room on its right, and where they meet."""

    @property
    def normal(self) -> Array:
        return left_of(directions(self.span))

    @property
    def rooms(self) -> set[int]:
        return {room for left, right, _ in self.parts for room in (left, right)}

    def holds(self, door: DraftDoor) -> bool:
        """Whether a door stands in it."""
        aside = shapely.LineString(self.span).distance(shapely.points(door.span)).max()
        return bool(aside < SAME_WALL) and {*door.rooms} <= self.rooms


def walls_of(geometry: RoomGeometry, rules: RuleSet) -> list[MovableWall]:
    """The walls of a plan that can be moved, the sides between open rooms included."""
    left = [(a, b, edge) for (a, b), edges in geometry.meetings.items() if a < b for edge in edges]
    left.sort(key=lambda part: -round(float(lengths(part[2][None])[0]), 3))
    found = []
    while left:
        parts = [left.pop(0)]
        origin, direction = parts[0][2][0], directions(parts[0][2])
        for a, b, edge in parts:
            for index in reversed(range(len(left))):
                c, d, other = left[index]
                in_line = abs((other - origin) @ left_of(direction)).max() < TOUCH / 2
                if in_line and {a, b} & {c, d} and np.linalg.norm(edge[:, None] - other, axis=2).min() < TOUCH:
                    parts.append((c, d, other) if (other[1] - other[0]) @ direction > 0 else (d, c, other[::-1]))
                    del left[index]
        along = (np.concatenate([edge for *_, edge in parts]) - origin) @ direction
        if np.ptp(along) >= rules.details["shortest_movable_wall"]:
            span = origin + np.outer([along.min(), along.max()], direction)
            found.append(MovableWall(geometry.draft.levels[parts[0][0]], span, tuple(parts)))
    return found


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
    moved = RoomGeometry(geometry.envelope, Draft(draft.brief, tuple(shapes), draft.levels), 0.0, 0.0)
    return moved.draft, tuple(_still_open(door, geometry, moved) for door in doors)


def _still_open(door: DraftDoor, before: RoomGeometry, after: RoomGeometry) -> DraftDoor:
    """Stretches the opening of a side that was open from end to end to its new length. Other doors stay."""
    if frozenset(door.rooms) not in before.open_sides or len(before.wall_between(*door.rooms)):
        return door
    sides = after.meeting(*door.rooms)
    along = [side for side in sides if len(shared_edges(side[None], np.array([door.span]), ON_WALL))]
    return replace(door, span=as_span(along[0])) if along else door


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
