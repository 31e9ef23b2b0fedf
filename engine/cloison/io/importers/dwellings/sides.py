"""What lies behind the walls of a dwelling: a lift, the landing, or a neighbour."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
import shapely
from shapely import LineString

from cloison.base.geometry import directions, left_of, lengths, points_along, segments
from cloison.base.tolerances import THICKEST_WALL
from cloison.io.importers.dwellings.envelopes import Shell
from cloison.io.importers.source_building import SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.space_kinds import is_hall
from cloison.language.ruleset import RuleSet

STEP, SHORTEST, BRIDGED = 0.05, 0.4, 0.45
"""Walls are probed at this step. A shorter side is none, and a shorter gap in one is the end of a partition."""


def sides_of(
    building: SourceBuilding, shell: Shell, neighbours: Collection[SourceSpace | SourcePart], rules: RuleSet
) -> Iterator[tuple[str, LineString]]:
    """Yields each stretch of outer wall with what is behind it. `neighbours` are the other dwellings' parts."""
    around = _surroundings(building, neighbours, rules)
    behind = [(kind, thing.shape) for kind, thing in around if thing.level == shell.level]
    inside = shell.inside
    behind = [(kind, shape) for kind, shape in behind if shape.intersection(inside).area < shape.area / 2]
    edges = np.concatenate([segments(shell.outline), *(segments(void)[:, ::-1] for void in shell.voids)])
    for edge, length in zip(edges, lengths(edges), strict=True):
        if behind and length >= SHORTEST:
            yield from _along(edge, length, behind, inside)


def _surroundings(
    building: SourceBuilding, neighbours: Collection[SourceSpace | SourcePart], rules: RuleSet
) -> Iterator[tuple[str, Any]]:
    """Yields each thing that may lie behind a wall, with the kind of side that it makes, or an empty one."""
    yield from (("lift", lift) for lift in building.lifts)
    yield from (("party", part) for part in (*building.spaces, *building.outlines) if part in neighbours)
    kinds = {"lift": "lift", "common": "landing", "stair": "landing"}
    kinds |= {name: "landing" for name in rules.types if is_hall(name, rules)}
    yield from ((kinds.get(s.meaning or "", ""), s) for s in building.spaces if s not in neighbours)
    yield from (("landing", SourcePart(level, flight.shape)) for flight in building.flights for level in flight.levels)


def _along(edge: Any, length: float, behind: list[tuple[str, Any]], inside: Any) -> Iterator[tuple[str, LineString]]:
    """Yields the sides along one edge. Each probe goes out through the wall, and takes the first thing it meets."""
    outward, count = -left_of(directions(edge)), int(np.ceil(length / STEP))
    starts = points_along(edge, (np.arange(count) + 0.5) * length / count)
    probes = shapely.linestrings(np.stack([starts, starts + THICKEST_WALL * outward], axis=1))
    shapes = np.array([shape for _, shape in behind], object)
    distances = shapely.distance(shapely.points(starts)[:, None], shapes)
    met = np.where(shapely.intersects(probes[:, None], shapes), distances, np.inf)
    known = np.isfinite(met.min(1)) & shapely.contains_xy(inside, *(starts - STEP * outward).T)
    kinds = np.where(known, np.array([kind for kind, _ in behind])[met.round(3).argmin(1)], "")
    for kind in sorted({*kinds.tolist()} - {""}):
        steps = np.flatnonzero(kinds == kind)
        for run in np.split(steps, np.flatnonzero(np.diff(steps) * length / count > BRIDGED) + 1):
            ends = np.array([run[0], run[-1] + 1]) * length / count
            if ends[1] - ends[0] >= SHORTEST:
                yield kind, LineString(points_along(edge, ends))
