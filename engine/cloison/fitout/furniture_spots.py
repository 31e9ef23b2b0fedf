"""Every place where a piece of furniture could stand in an empty room."""

import math
from dataclasses import dataclass

import numpy as np

from cloison.base.geometry import Array, Frame, lengths
from cloison.base.tolerances import BACKED, CORNER_SKEW, NOISE, OFF_WALL, PROBE
from cloison.fitout.placement_options import Group, body_role, where
from cloison.fitout.scene.quads import depths, hits, rectangles
from cloison.fitout.scene.space_floors import SpaceFloor
from cloison.language.ruleset import Furniture, FurnitureSize, RuleSet
from cloison.model import arrangement as role
from cloison.model.arrangement import Fixture, axes_of, flat

SHORTEST_WALL, FREE_SPOTS = 0.3, 200


@dataclass(frozen=True)
class SpotFinder:
    """Finds spots for an item on its room's floor. Its free floor may reach into the space around."""

    own: SpaceFloor
    around: SpaceFloor
    item: Furniture
    rules: RuleSet

    def spots(self, size: FurnitureSize, fixture: Fixture) -> list[Group]:
        """Every spot for one size of the item, along the walls or standing free."""
        if size.free_standing:
            end = size.sides or size.front / 2
            return [self._standing(size, fixture, *self._free_standing_spots(size), (end, end, size.front))]
        sides = [(size.sides, 0.0), (0.0, size.sides)] if size.one_side else [(size.sides, size.sides)]
        found = self._spots_along_walls(size)
        return [self._standing(size, fixture, *found, (*pair, 0.0)) for pair in sides]

    def backed(self, bodies: Array) -> Array:
        """The share of each back that has a wall behind it."""
        origin, direction, width, _ = (axis[:, None] for axis in axes_of(bodies))
        shares = np.array([0.1, 0.37, 0.63, 0.9])
        probes = rectangles(origin, direction, shares * width + PROBE, 0, shares * width - PROBE, 0)
        return np.asarray((depths(probes, self.around.walls).reshape(-1, len(shares)) <= BACKED).mean(1))

    def admits(self, size: FurnitureSize, bodies: Array) -> Array:
        """Whether each body lies on the floor, and clear of the windows if it has to be."""
        fits = self.own.holds(bodies)
        return fits & ~hits(bodies, self.around.before_windows) if size.tall or not self.item.at_window else fits

    def _spots_along_walls(self, size: FurnitureSize) -> tuple[Array, Array]:
        origin, direction, length, _ = axes_of(flat(self.own.edges[lengths(self.own.edges) >= SHORTEST_WALL]))
        # From the middle of each wall, how far a body of this depth slides each way.
        across = rectangles(origin, direction, length / 2, 2 * OFF_WALL, length / 2, size.depth + OFF_WALL)
        low = (length / 2 - depths(flat(across[:, [0, 3]]), self.own.walls) + OFF_WALL)[:, None]
        high = (length / 2 + depths(flat(across[:, [3, 0]]), self.own.walls) - OFF_WALL)[:, None]
        last, step = high - size.width, min(max(size.width / 5, 0.1), 0.3)
        steps = low + step * np.arange(1, min(math.ceil(length.max(initial=0) / step), 200) + 1)
        starts = np.hstack([low, last, (low + last) / 2, low + size.sides, last - size.sides, steps, low])
        widths = np.full(starts.shape, size.width)
        widths[:, -1:] = np.where((last > low) & (high - low <= size.fills), high - low, np.inf)
        on_wall = np.minimum(starts + widths, length[:, None]) - np.maximum(starts, 0) >= 0.3 * size.width
        wall, spot = np.nonzero((starts >= low) & (starts + widths <= high + NOISE) & on_wall)
        start, width, low, high = starts[wall, spot], widths[wall, spot], low[wall, 0], high[wall, 0]
        bodies = rectangles(origin[wall], direction[wall], start, OFF_WALL, start + width, size.depth + OFF_WALL)
        left, right = start - low, high - start - width
        # A piece with free sides is best in the middle of its wall, and any other in a corner.
        if size.sides and not size.one_side:
            cost = self.rules.placing["off_centre"] * np.minimum(abs(left - right) / 2, 1)
        else:
            cost = self.rules.placing["off_corner"] * np.minimum(np.minimum(left, right), 0.4)
        slot, useless = np.maximum(left, right), self.rules.details["useless_gap"]
        if size.fills:
            cost += (slot > CORNER_SKEW) * np.where(slot < useless, self.rules.placing["useless_gap"], 1)
        overhangs = (low < -useless) | (high > length[wall] + useless)
        cost += self.rules.placing["shaft_behind"] * overhangs * (length[wall] < 1)
        cost += self.rules.placing["no_wall_behind"] * np.minimum(2 * np.maximum(0.75 - self.backed(bodies), 0), 1)
        unlike = np.unique(wall * 1e7 + np.round(start, 2) * 1e4 + width, return_index=True)[1]
        return bodies[unlike], cost[unlike]

    def _free_standing_spots(self, size: FurnitureSize) -> tuple[Array, Array]:
        bodies, step = [], max(0.2, math.sqrt(self.own.shape.area / FREE_SPOTS))
        for frame in (Frame(self.own.angle), Frame(self.own.angle + math.pi / 2)):
            left, bottom, right, top = frame.shape_inward(self.own.shape).bounds
            end = size.sides or size.front / 2
            xs = _spread(left + OFF_WALL, right - size.width - OFF_WALL, end, step)
            ys = _spread(bottom + OFF_WALL, top - size.depth - OFF_WALL, size.front, step)
            origins = frame.outward(np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2))
            bodies.append(rectangles(origins, frame.axes[0], 0, 0, size.width, size.depth))
        found = np.concatenate(bodies)
        return found, np.zeros(len(found))

    def _standing(
        self, size: FurnitureSize, fixture: Fixture, bodies: Array, cost: Array, margins: tuple[float, ...]
    ) -> Group:
        """The options for the bodies that fit with their free floor, whose `margins` are left, right and behind."""
        (left, right, behind), (origin, direction, width, depth) = margins, axes_of(bodies)

        def free_floor(inset: float) -> Array:
            """Returns the rectangle to keep clear round each body, drawn in by `inset` on sides with no margin."""
            start, end = -left or inset, width + (right or -inset)
            return rectangles(origin, direction, start, -behind, end, depth + size.front)

        parts = {(fixture, 0): (bodies, body_role(size))}
        parts[fixture, 1] = free_floor(0), role.QUIET if size.quiet else role.FREE
        if size.chairs:
            parts[fixture, 2] = chair_floors(size, bodies), role.CHAIRS
        at_french_window = hits(bodies, self.around.before_windows[self.around.french])
        cost = cost + self.rules.placing["french_window_behind"] * at_french_window
        return where((cost, parts), self.admits(size, bodies) & self.around.holds(free_floor(CORNER_SKEW)))


def chair_floors(size: FurnitureSize, tables: Array) -> Array:
    """The floor that each table takes with its chairs."""
    origin, direction, width, depth = axes_of(tables)
    x, y = (0, size.chairs) if size.free_standing else (size.chairs, 0)
    return rectangles(origin, direction, -x, -y, width + x, depth + y)


def _spread(low: float, high: float, margin: float, step: float) -> Array:
    """Even steps from `low` to `high`, which include the two places that just leave the margin."""
    if high - low < 2 * margin:
        return np.arange(low, high, step)
    inner = np.linspace(low + margin, high - margin, 2 + int((high - low - 2 * margin) / step))
    return np.array([low, *inner, high])
