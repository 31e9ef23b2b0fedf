"""Gives stairs a plain outline and their steps, and supposes one where a dwelling's levels have none between them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import (
    Frame,
    directions,
    grown,
    left_of,
    lengths,
    long_axis,
    orientations,
    points_along,
    polygons,
    segments,
    share_under,
    swept,
)
from cloison.base.repairs import opened
from cloison.base.tolerances import ABUTTING, DRAWN_PLAY
from cloison.io.importers.source_building import SourceBuilding, SourceFlight, SourceSpace
from cloison.io.importers.spatial_index import SpatialIndex, united, united_on
from cloison.language.ruleset import RuleSet


def tidy_flights(building: SourceBuilding) -> None:
    """Drops stairs that are written twice, and gives the rest a plain outline, clear of the walls."""
    spaces, masonry, kept = SpatialIndex(building.spaces), SpatialIndex(building.masonry), list[SourceFlight]()
    flights = SpatialIndex(building.flights)
    for flight in building.flights:
        others = (other for other in flights.near(flight) if other.level == flight.level and other in kept)
        if not any(share_under(flight.shape, other.shape) > 0.7 for other in others):
            kept.append(flight)
    building.flights = []
    for flight in kept:
        walls = [part for part in masonry.near(flight) if part.shape.area]
        free = polygons(opened(flight.shape.difference(united(walls)), 0.3))
        shape = Polygon(free[0].exterior) if free and free[0].area > 0.6 * flight.shape.area else flight.shape
        if around := spaces.near(flight, 1.0):
            frame = Frame(orientations(segments([space.shape for space in around]))[0][0], shape.centroid.coords[0])
            box = frame.shape_outward(frame.shape_inward(shape).envelope)
            shape = box if shape.area > 0.85 * box.area else shape
        building.flights.append(replace(flight, shape=shapely.simplify(shape, DRAWN_PLAY)))


def add_named_flights(building: SourceBuilding, doors: dict[SourceSpace, list[Any]]) -> None:
    """Gives a stair the cleaner outline of its own space, and adds one where such a space has none modelled."""
    wells = SpatialIndex(building.spaces_meaning("stair"))
    for index, flight in enumerate(building.flights):
        for well in (well for level in flight.levels[::-1] for well in wells.at(level, flight.shape)):
            if share_under(well.shape, flight.shape) > 0.6 and share_under(flight.shape, well.shape) > 0.8:
                building.flights[index] = replace(flight, shape=well.shape)
    modelled = SpatialIndex(building.flights)
    for well in (space for space in building.spaces_meaning("stair") if len(doors[space]) < 2):
        top = wells.at(well.level - 1, well.shape.centroid) and not wells.at(well.level + 1, well.shape.centroid)
        if not top and not any(share_under(flight.shape, well.shape) > 0.3 for flight in modelled.near(well)):
            building.flights.append(straight_flight(well.level, well.shape))


def straight_flight(level: int, shape: Polygon) -> SourceFlight:
    return SourceFlight(level, shape, tuple(shapely.points(long_axis(shapely.get_coordinates(shape)).coords)))


def supposed_flight(
    building: SourceBuilding, level: int, rooms: Sequence[SourceSpace], halls: Sequence[SourceSpace], rules: RuleSet
) -> SourceFlight | None:
    """A stair for a level that has none: in a void above, or along a wall, clear of doors, hall over hall."""
    both = [shapely.intersection(united_on(level, some), united_on(level + 1, some)) for some in (halls, rooms)]
    for void in polygons(united_on(level + 1, building.voids)):
        if void.area < 8 and share_under(void, united_on(level, rooms)) > 0.8:
            return straight_flight(level, void)
    apertures = [a.shape for a in (*building.doors, *building.windows) if a.level in (level, level + 1)]
    details, landing = rules.details, rules.details["supposed_landing"]
    sizes = [("straight_stair", "supposed_step"), ("turning_stair", "turning_stair"), ("spiral_stair", "spiral_stair")]
    taken = shapely.union_all([*grown(apertures, landing), *(flight.shape for flight in building.flights)])
    for floor in both:
        for length, width in sizes:
            if places := list(_stair_places_along_walls(floor, details[length], details[width], landing)):
                shape = min(places, key=lambda place: round(place.intersection(taken).area, 2))
                return straight_flight(level, shape)
    return None


def _stair_places_along_walls(floor: Any, length: float, width: float, landing: float) -> Iterator[Polygon]:
    edges, roomy = segments(polygons(floor)), grown(floor, ABUTTING)
    for edge, size in zip(edges, lengths(edges), strict=True):
        inward = left_of(directions(edge))
        for start in np.linspace(0, size - length, 5) if size >= length else ():
            span = points_along(edge, [start, start + length])
            if roomy.contains(swept(span, (width + landing) * inward)):
                yield swept(span, width * inward)


def first_step(stair: Polygon, end: Any, floor: Any, rooms: Sequence[Polygon], rules: RuleSet) -> LineString | None:
    """The stretch of a stair's edge that is nearest to its end, of those with floor to stand on."""
    options, edges, usual = [], segments(stair), rules.details["supposed_step"]
    for edge, length in zip(edges, lengths(edges), strict=True):
        outward, width = -left_of(directions(edge)), length if length < 1.5 * usual else usual
        for start in np.linspace(0, length - width, 1 + int((length - width) / 0.15)) if length > 0.35 else ():
            span = points_along(edge, [start, start + width])
            landing = swept(span, rules.details["supposed_landing"] * outward)
            free, line = share_under(landing, floor), LineString(span)
            if free > 0.5 and floor.distance(line.centroid) < DRAWN_PLAY:
                # A partition there today says that the stair does not end there.
                gaps = (room.distance(line.centroid) for room in rooms if share_under(landing, room) > 0.3)
                walled = min(gaps, default=0)
                options.append((end.distance(line.centroid) + 3 * (1 - free) + max(0, 0.7 - width) + 15 * walled, line))
    return min(options, key=lambda option: option[0])[1] if options else None
