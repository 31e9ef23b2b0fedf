"""The straight stretches of a room where units can stand."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely

from cloison.base.geometry import Array, left_of
from cloison.base.tolerances import OFF_WALL, ONE_LINE, RUN_SKEW
from cloison.fitout.furniture_spots import SHORTEST_WALL, SpotFinder
from cloison.fitout.scene.quads import depths, hits, rectangles
from cloison.model.arrangement import axes_of, flat

CELL = 0.1
_NONE, _SOLID, _BACKED, _SHALLOW, _OPEN = range(5)


@dataclass(frozen=True, eq=False)
class RunStretch:
    line: int
    origin: Array
    direction: Array
    start: float
    end: float
    back: float
    """How far its units' backs are from the line. Their fronts all are at their full depth."""
    void: float
    open: bool
    """No wall is behind it."""
    joins: bool
    """Nothing but a shaft or a pier parts it from the stretch before it."""

    def along(self, point: Array) -> float:
        """How far along its line a point lies."""
        return float((point - self.origin) @ self.direction)

    def point(self, along: float, across: float = 0.0) -> Array:
        """Returns the point so far along the stretch, and so far across to its left."""
        return np.asarray(self.origin + along * self.direction + across * left_of(self.direction))


def find_stretches(finder: SpotFinder, depth: float, aisle: float, taken: Array, islands: bool) -> list[RunStretch]:
    """Finds where units of a depth can stand with their aisle. No unit may stand on `taken` floor."""
    own, around, lines = finder.own, finder.around, _back_lines(finder, depth, aisle, islands)
    taken = np.concatenate([taken, around.before_windows[around.french]])
    points, found = np.concatenate([own.edges[:, 0], taken.reshape(-1, 2)]), []
    shallowest, widest_void = finder.rules.details["shallowest_worktop"], finder.rules.details["widest_void"]
    for number, (origin, direction) in enumerate(lines):
        along, across = (points - origin) @ direction, (points - origin) @ left_of(direction)
        cuts = np.unique(np.concatenate([along[abs(across) < 2 * depth], np.arange(along.min(), along.max(), CELL)]))
        cuts = cuts[np.diff(cuts, prepend=-np.inf) > 2 * OFF_WALL]
        cells = rectangles(origin, direction, cuts[:-1] + OFF_WALL / 2, 0, cuts[1:] - OFF_WALL / 2, depth)
        centres = (cuts[:-1] + cuts[1:]) / 2
        middles = rectangles(origin, direction, centres - OFF_WALL, depth, centres + OFF_WALL, depth)
        reach, behind = (depths(flat(cells[:, [2, 3]]), floor.walls) for floor in (own, around))
        kinds = np.where(reach < depth - RUN_SKEW, _SHALLOW, np.where(behind <= depth + widest_void, _BACKED, _OPEN))
        kinds[hits(cells, taken) | (depths(middles, around.walls) < aisle - RUN_SKEW / 2)] = _NONE
        kinds[(kinds == _SHALLOW) & (behind > reach + RUN_SKEW)] = _NONE
        kinds[(reach < shallowest) | ~shapely.contains_xy(own.shape, *middles.mean(1).T)] = _NONE
        kinds[(kinds == _NONE) & ~shapely.contains_xy(around.shape, *cells.mean(1).T)] = _SOLID
        first, joins = 0, False
        for kind, members in groupby(kinds.tolist()):
            last = first + len(list(members))
            if kind > _SOLID and cuts[last] - cuts[first] > CELL:
                back, void = max(depth - reach[first:last].min(), 0), behind[first:last].mean() - depth
                ends = float(cuts[first]) + OFF_WALL, float(cuts[last]) - OFF_WALL
                found.append(RunStretch(number, origin, direction, *ends, back, max(void, 0), kind == _OPEN, joins))
                joins = True
            elif cuts[last] - cuts[first] > CELL:
                joins &= kind == _SOLID
            first = last
    return found


def _back_lines(finder: SpotFinder, depth: float, aisle: float, islands: bool) -> list[tuple[Array, Array]]:
    """The lines that units may back on: the room's edges, and those of islands that face its long walls."""
    origins, directions, lengths, _ = axes_of(finder.own.walls)
    order = [edge for edge in np.argsort(-lengths, kind="stable") if lengths[edge] >= SHORTEST_WALL]
    lines = [(origins[edge], directions[edge]) for edge in order]
    if islands:
        details = finder.rules.details
        apart, walled = 2 * depth + max(aisle, details["island_aisle"]), finder.backed(finder.own.walls) > 0.7
        long = [edge for edge in order if lengths[edge] >= details["island_wall"] and walled[edge]]
        lines += [(origins[edge] + apart * left_of(directions[edge]), -directions[edge]) for edge in long]
    unlike: list[tuple[Array, Array]] = []
    for origin, direction in lines:
        if not any(direction @ d > ONE_LINE and abs((origin - o) @ left_of(d)) < RUN_SKEW for o, d in unlike):
            unlike.append((origin, direction))
    return unlike
