"""Decides which plates need a corridor, and makes it one of their common parts."""

import math
import statistics
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import fused, grown, polygons, segments, shared_edges
from cloison.base.phrases import listed, phrase
from cloison.base.tolerances import SLIVER
from cloison.flows.divide.landings import furthest_floor, lay_corridor, lay_landing
from cloison.flows.divide.site_builder import access_along
from cloison.language.ruleset import RuleSet
from cloison.model.site import Site, SitePlate


def with_corridors(site: Site, rules: RuleSet, nearer: float = 1.0) -> Site:
    """Lays the landings and corridors that a site lacks. A `nearer` under 1 makes the corridors longer."""
    kinds = [kind for kind in site.mix if kind.count != 0 and kind.share != 0] or [*site.mix]
    weights = [kind.count or kind.share or 0.01 for kind in kinds]
    mean = statistics.fmean([sum(kind.area) / 2 for kind in kinds], weights)
    reach, longest = rules["common_corridor_reach"] * math.sqrt(mean), math.sqrt(max(kind.area[1] for kind in kinds))
    plates, width = dict[SitePlate, SitePlate](), rules["common_corridor_width"] + 2 * site.party_wall
    for given in site.plates:
        plate, shafts = given, shapely.union_all([*given.stairs, *given.lifts])
        for core in () if given.has_access else polygons(given.common):
            if grown(core.difference(shafts), -2 * SLIVER).is_empty:
                plate = _with_corridor(plate, lay_landing(plate, core, width, rules.details))
        far = rules.details["longest_flat"] * longest if given.has_access else max(reach, longest)
        if len(plate.access) and furthest_floor(plate) > nearer * far:
            plate = _with_corridor(plate, lay_corridor(plate, width, nearer * reach, rules.details))
        plates[given] = plate
    levels = tuple(replace(level, plate=plates[level.plate]) for level in site.levels)
    laid = [str(level.number) for level in levels if level.plate.corridor is not None]
    said = "The common parts do not reach all the flats, so a landing or a corridor is laid on level {0}."
    return replace(site, levels=levels, notes=(*site.notes, phrase(said, listed(laid))) if laid else site.notes)


def _with_corridor(plate: SitePlate, corridor: Any) -> SitePlate:
    """The plate with a corridor added to its common parts, and with access along that."""
    if corridor.is_empty:
        return plate
    common = shapely.MultiPolygon(polygons(fused([plate.common, corridor], SLIVER / 2)))
    served = replace(plate, common=common, corridor=fused([plate.corridor or Polygon(), corridor], SLIVER / 2))
    kept = shared_edges(segments(served.shell), plate.access)
    return replace(served, access=np.concatenate([kept, access_along(served, corridor, ())]))
