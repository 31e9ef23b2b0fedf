"""What someone gets to from a space's way in, between its furniture."""

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import PROBE
from cloison.fitout.scene.quads import rectangles
from cloison.fitout.scene.space_floors import SpaceFloor
from cloison.model import arrangement as role
from cloison.model.arrangement import Arrangements, axes_of, roles

NO_GOAL = -1.0


def piece_goals(floor: SpaceFloor, space: Arrangements) -> tuple[Array, Array]:
    """What to reach of each piece, and how near: a hand's reach, or over the chairs of a table."""
    origin, direction, width, depth = axes_of(space.quads)
    seated = {space.columns[column][0] for column in np.flatnonzero((space.roles == role.CHAIRS).any(0))}
    slack = np.array([floor.details["reach_to_table" if f in seated else "reach_to_piece"] for f, _ in space.columns])
    slack = np.where(space.roles == role.INSET, floor.details["reach_to_door"], slack)
    bodies = roles(role.LOW, role.TALL, role.INSET)[space.roles]
    goals = rectangles(origin, direction, 0, floor.details["head_share"] * depth, width, depth)
    return goals, np.where(bodies, slack, NO_GOAL)


def reached(floor: SpaceFloor, width: float, space: Arrangements, goals: Array, slack: Array) -> tuple[Array, Array]:
    """Which of a space's doors, by column, and which goals someone so wide gets to from its first door."""
    solid, columns, more = role.OBSTACLES[space.roles], len(space.columns), (len(space), slack.shape[1])
    near = np.where(role.ENTRIES[space.roles], floor.details["reach_to_door"], NO_GOAL)
    quads = np.concatenate([space.quads, np.broadcast_to(goals, (*more, 4, 2))], axis=1)
    near = np.concatenate([near, np.broadcast_to(slack, more)], axis=1)
    solid = np.concatenate([solid, np.zeros(more, bool)], axis=1)
    found = floor.raster.reached(width, quads, solid, near)
    return found[:, :columns], found[:, columns:]


def lost_goals(floor: SpaceFloor, width: float, space: Arrangements) -> Array:
    """How many doors, windows and pieces someone so wide does not get to."""
    pieces, slack = piece_goals(floor, space)
    reach = np.where(floor.french, floor.details["reach_to_door"], floor.details["reach_to_window"])
    goals = np.concatenate([pieces, np.broadcast_to(floor.glass, (len(space), *floor.glass.shape))], axis=1)
    slack = np.hstack([slack, np.broadcast_to(reach, (len(space), len(reach)))])
    doors, found = reached(floor, width, space, goals, slack)
    return np.asarray((role.ENTRIES[space.roles] & ~doors).sum(1) + ((slack >= 0) & ~found).sum(1))


def cut_off_doors(
    floor: SpaceFloor, width: float, space: Arrangements, solid: Array, heart: Array | None = None
) -> Array:
    """By column, the doors that the solids cut off from the first, or from a point if one is given."""
    reach = floor.details["reach_to_door"]

    def doors_reached(space: Arrangements, solid: Array) -> Array:
        quads, near = space.quads, np.where(role.ENTRIES[space.roles], reach, NO_GOAL)
        if heart is None:
            return floor.raster.reached(width, quads, solid, near)
        spot = np.broadcast_to(rectangles(heart, np.array([1.0, 0.0]), 0, 0, PROBE, PROBE), (len(space), 1, 4, 2))
        solid, near = np.pad(solid, ((0, 0), (1, 0))), np.pad(near, ((0, 0), (1, 0)), constant_values=reach)
        return floor.raster.reached(width, np.concatenate([spot, quads], axis=1), solid, near)[:, 1:]

    lost = role.ENTRIES[space.roles] & ~doors_reached(space, solid)
    if len(rows := np.flatnonzero(lost.any(1))):
        lost[rows] &= doors_reached(space.taking(rows), np.zeros_like(solid[rows]))
    return np.asarray(lost)
