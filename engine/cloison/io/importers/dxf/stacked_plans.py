"""Stacks the plans of several storeys that stand side by side in one drawing, each with its title."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely.affinity import translate

from cloison.base.geometry import polygons, share_under
from cloison.io.importers.source_building import Aperture, SourceBuilding, SourcePart
from cloison.io.importers.spatial_index import united
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary

APART, TITLE_REACH = 0.8, 8.0


def stack_storeys(building: SourceBuilding, rules: RuleSet) -> None:
    """Moves the titled plans of several storeys over each other, each to its level, if there are such."""
    if len(titles := _titles(building, rules)) < 2:
        return
    plans = [plan.convex_hull for plan in polygons(united(building.spaces).buffer(APART)) if plan.area > 20]
    levels: dict[int, Any] = {}
    for plan in plans if 1 < len(plans) <= len(titles) else ():
        title = min(titles, key=lambda title: title.shape.distance(plan))
        if title.shape.distance(plan) > TITLE_REACH or levels.setdefault(title.level, plan) is not plan:
            return
    if len(levels) < 2 or max(levels) - min(levels) >= len(levels):
        return
    base = levels[min(levels, key=abs)]
    shifts = {level: _shift_onto_base(building, plan, base) for level, plan in levels.items()}
    for name, things in building.lists().items():
        setattr(building, name, [_moved_to_its_level(thing, levels, shifts) for thing in things])
    # A stair is drawn again on the storey where it ends.
    building.flights = [flight for flight in building.flights if flight.level + 1 in levels]
    building.note(f"By their titles, the plans are levels {', '.join(map(str, sorted(levels)))} of one building.")


def _titles(building: SourceBuilding, rules: RuleSet) -> list[SourcePart]:
    """Texts outside the rooms that name a level, each with that level."""
    names, rooms, found = Glossary(rules.importing.levels), shapely.STRtree([s.shape for s in building.spaces]), []
    for label in building.labels:
        if len(label.name.split()) < 6 and (named := names.look_up(label.name)):
            number, level = re.search(r"(?<![\d:/.,])\b(\d)\b(?! ?[:/])", label.name), int(named.name)
            if not len(rooms.query(label.shape, "intersects")):
                found.append(replace(label, level=int(np.sign(level)) * int(number[1]) if number else level))
    return found


def _shift_onto_base(building: SourceBuilding, plan: Any, base: Any) -> tuple[float, float]:
    """The shift that puts most wall of a plan over the base's, of those that match two corners or two stairs."""
    own, other = (united(s for s in building.spaces if area.contains(s.shape.centroid)) for area in (plan, base))
    (x0, y0, x1, y1) = np.subtract(other.bounds, own.bounds).tolist()
    stairs = [[f.shape.centroid.coords[0] for f in building.flights if a.intersects(f.shape)] for a in (plan, base)]
    options = [(x, y) for x in (x0, x1) for y in (y0, y1)]
    options += [(b[0] - a[0], b[1] - a[1]) for a in stairs[0][:4] for b in stairs[1][:4]]
    walls, under = (shape.boundary.buffer(0.08) for shape in (own, other))
    return max(options, key=lambda shift: round(share_under(translate(walls, *shift), under), 3))


def _moved_to_its_level(thing: Any, levels: dict[int, Any], shifts: dict[int, tuple[float, float]]) -> Any:
    if thing.shape is None:
        return thing
    level = min(levels, key=lambda level: levels[level].distance(thing.shape))
    moved = {"level": level, "shape": translate(thing.shape, *shifts[level])}
    key = "swing" if isinstance(thing, Aperture) else "ends"
    if points := getattr(thing, key, None):
        moved[key] = tuple(translate(point, *shifts[level]) for point in points)
    return replace(thing, **moved)
