"""Decides which plates need a corridor, and makes it one of their common parts."""

from __future__ import annotations

import math
import statistics
from dataclasses import replace

import numpy as np
import shapely

from cloison.circulate.common import furthest_floor, lay_corridor
from cloison.dividing.reading import access_along
from cloison.language.ruleset import RuleSet
from cloison.model.geometry import fused, polygons, segments, shared_edges
from cloison.model.site import Ground, Site
from cloison.model.tolerances import SLIVER
from cloison.model.wording import listed, phrase

LONGEST_FLAT = 2.2
"""Where the access is drawn, a corridor is laid only for floor beyond so many sides of the largest square flat."""


def with_corridors(site: Site, rules: RuleSet, nearer: float = 1.0) -> Site:
    """`nearer` shortens the reach of a flat, and so makes the corridors longer."""
    kinds = [kind for kind in site.mix if kind.count != 0 and kind.share != 0] or [*site.mix]
    weights = [kind.count or kind.share or 0.01 for kind in kinds]
    mean = statistics.fmean([sum(kind.area) / 2 for kind in kinds], weights)
    reach, longest = rules["common_corridor_reach"] * math.sqrt(mean), math.sqrt(max(kind.area[1] for kind in kinds))
    grounds: dict[Ground, Ground] = {}
    for ground in dict.fromkeys(level.ground for level in site.levels):
        gap = furthest_floor(ground, shapely.multilinestrings(ground.access))[1] if len(ground.access) else 0
        if gap > nearer * (LONGEST_FLAT * longest if ground.has_access else max(1.25 * reach, 1.2 * longest)):
            grounds[ground] = _served(ground, rules["common_corridor_width"] + 2 * site.party_wall, nearer * reach)
    levels = tuple(replace(level, ground=grounds.get(level.ground, level.ground)) for level in site.levels)
    laid = [str(level.number) for level in levels if level.ground.corridor is not None]
    note = phrase("The common parts do not reach all the floor, so a corridor is laid on level {0}.", listed(laid))
    return replace(site, levels=levels, notes=(*site.notes, *[note] * bool(laid)))


def _served(ground: Ground, width: float, reach: float) -> Ground:
    if (corridor := lay_corridor(ground, width, reach)).is_empty:
        return ground
    common = shapely.MultiPolygon(polygons(fused([ground.common, corridor], SLIVER / 2)))
    served = replace(ground, common=common, corridor=corridor)
    # Nobody is let in by the stair itself, once there is a corridor.
    kept = shared_edges(segments(served.shell), ground.access[: None if ground.has_access else 0])
    return replace(served, access=np.concatenate([kept, access_along(served, corridor, ())]))
