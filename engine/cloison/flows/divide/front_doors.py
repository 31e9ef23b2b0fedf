"""Where the front door of a flat may be, likeliest first. The plan inside has the last word."""

import math
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from cloison.base.geometry import Array, grown, left_of, lengths, segments, shared_edges, swept
from cloison.base.tolerances import FAR, SNAP
from cloison.language.ruleset import RuleSet
from cloison.measures.shapes import wide_pieces
from cloison.model.site import SitePlate

STEP, MOST_DOORS = 0.3, 4


def places_for_a_door(plate: SitePlate, outline: Polygon, floor: Any, rules: RuleSet) -> list[tuple[Array, float]]:
    """The best spans for a flat's front door, each with the length of the straight stretch that it is in."""
    depth, narrowest, places = rules["front_door_clearance"], rules.details["narrowest_front_door"], []
    if floor.is_empty or not (main := wide_pieces(floor, rules["front_door_width"])):
        return []
    outer = shared_edges(segments(floor), segments(outline.exterior), SNAP / 4)
    clear, glass = grown(main[0], SNAP), shapely.multilinestrings([window.span for window in plate.windows] or None)
    blank = shapely.multilinestrings(shared_edges(outer, plate.access, SNAP))
    blank = blank if glass is None else blank.difference(glass.buffer(SNAP, cap_style="square"))
    shapely.prepare(clear)
    for start, end in segments(shapely.simplify(shapely.line_merge(blank), SNAP / 4)) if blank.length else ():
        length = float(lengths(np.array([[start, end]]))[0])
        along, width = (end - start) / length, min(rules["front_door_width"], length - 0.004)
        inward = left_of(along)
        inward *= 1 if shapely.contains_xy(floor, *((start + end) / 2 + SNAP * inward)) else -1
        play = max(length - width - 2 * rules["party_wall"], 0) / 2  # The wall round a corner is as thick.
        # They are spread from the middle, so that mirrored flats get mirrored doors.
        for offset in np.linspace(-play, play, 1 + 2 * math.ceil(play / STEP - 1e-3)) if width > narrowest else ():
            middle = (start + end) / 2 + offset * along
            span = np.array([middle - along * width / 2, middle + along * width / 2])
            if clear.contains(swept(span, depth * inward)):
                spot = shapely.Point(middle + depth / 2 * inward)
                light = FAR if glass is None else spot.distance(glass)
                cost = spot.distance(floor.centroid) + 2 * max(rules["front_door_from_windows"] - light, 0)
                places.append((round(cost + 100 * (rules["front_door_width"] - width), 3), span, length))
    chosen: list[tuple[Array, float]] = []
    for _, span, length in sorted(places, key=lambda place: place[0]):
        if all(math.dist(span.mean(0), other.mean(0)) > rules.details["front_doors_apart"] for other, _ in chosen):
            chosen.append((span, length))
    return chosen[:MOST_DOORS]
