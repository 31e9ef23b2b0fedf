"""A plate's windows, and the walls in which a front door may be."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import directions, left_of, points_along, polygons, segments, shared_edges, span_axes
from cloison.base.repairs import closed, opened
from cloison.base.tolerances import JOG, ON_WALL, SAME_WAY, THICKEST_WALL
from cloison.io.importers.dwellings.envelopes import Shell
from cloison.io.importers.dwellings.front_door import WIDTHS
from cloison.io.importers.dwellings.outer_openings import on_outline, windows_of
from cloison.io.importers.plates.common_parts import Commons
from cloison.io.importers.plates.source_plate import SourcePlate
from cloison.io.importers.source_building import OUTDOOR, Aperture, SourceBuilding
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.spatial_index import united_on
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary

STEP, STANDING_ROOM, NARROWEST_DOOR = 0.05, 0.8, 0.65


def add_apertures(plate: SourcePlate, commons: Commons, access: SpaceGraph, rules: RuleSet) -> None:
    """Gives a plate its `windows` and its `access`, and drops the outdoor spaces that no door leads to."""
    building, level, floor = access.building, plate.level, plate.shared_out
    found = [flat.imported.apertures for flat in plate.flats]
    plate.windows = [pair for own in found for pair in own.windows if pair[0].level == level]
    doors = [own.front.door for own in found if own.front and own.front.door.level == level]
    outer_doors: list[Aperture] = []
    for part in plate.vacant:
        shell = Shell(level, Polygon(part.exterior), voids=[*map(Polygon, part.interiors)], outdoor=plate.shell.outdoor)
        glazed, french = list(on_outline(building.windows, shell)), list[Aperture]()
        for door in building.doors:
            sides = access.sides[door].spaces
            if any(space in commons.landings for space in sides):
                doors += on_outline([door], shell)
            elif len(sides) < 2 or any(space.meaning in (*OUTDOOR, "void") for space in sides):
                (glazed if door.kind == "either" else french).extend(on_outline([door], shell))
        outer_doors += french
        plate.windows += windows_of(glazed, french, shell, Glossary(rules.importing.doors))
    landing = _standing_room(building, plate, commons)
    spans = [span for edge in segments(floor) for span in _spans_facing_landing(edge, landing, plate.shell.ducts)]
    # With no other way in, the outer doors of a ground floor are front doors.
    entered = [d for d in outer_doors if d.front or (level == 0 and not (spans or doors) and _is_as_wide_as_a_door(d))]
    plate.windows += [(door, True) for door in outer_doors if door not in entered]
    french_windows = shapely.GeometryCollection([window.shape for window, walked in plate.windows if walked])
    plate.shell.outdoor = [pair for pair in plate.shell.outdoor if pair[1].dwithin(french_windows, THICKEST_WALL)]
    plate.access = _joined_spans(spans, [*doors, *entered], floor)


def _is_as_wide_as_a_door(door: Aperture) -> bool:
    return bool(WIDTHS[0][0] < door.shape.length < WIDTHS[2][0])


def _standing_room(building: SourceBuilding, plate: SourcePlate, commons: Commons) -> Any:
    """The floor of the landings that one can stand on: less the flights, the wells and half-landings."""
    landings = closed(united_on(plate.level, commons.landings), JOG)
    holes = shapely.union_all([united_on(plate.level, building.voids), *plate.stairs, *plate.lifts])
    parts = polygons(opened(landings.difference(holes), STANDING_ROOM))
    doors = shapely.GeometryCollection([door.shape for door in building.doors if door.level == plate.level])
    served = [part for part in parts if part.dwithin(doors, THICKEST_WALL / 2)]
    # Where one end of a flight has doors and the other has none, that one is half a storey up.
    flights = [flight for flight in plate.stairs if any(flight.dwithin(part, STEP) for part in served)]
    return shapely.MultiPolygon([p for p in parts if p in served or not any(p.dwithin(f, STEP) for f in flights)])


def _spans_facing_landing(edge: Any, landing: Any, ducts: Sequence[Polygon]) -> Iterator[LineString]:
    """The stretches of an edge of the floor that have a landing behind them, and no duct."""
    length = float(np.hypot(*(edge[1] - edge[0])))
    if length < 2 * STEP or not landing.dwithin(LineString(edge), THICKEST_WALL):
        return
    along, count = directions(edge), int(length / STEP)
    outward = -left_of(along)
    starts = points_along(edge, (np.arange(count) + 0.5) * length / count)
    probes = shapely.linestrings(np.stack([starts - STEP * outward, starts + THICKEST_WALL * outward], axis=1))
    free = shapely.intersects(probes, landing) & ~shapely.intersects(probes, shapely.GeometryCollection(list(ducts)))
    steps = np.flatnonzero(free)
    for run in np.split(steps, np.flatnonzero(np.diff(steps) > 1) + 1):
        if len(run) > 1:
            yield LineString(edge[0] + np.outer([run[0], run[-1] + 1], along * length / count))


def _joined_spans(spans: Sequence[LineString], doors: Sequence[Aperture], floor: Any) -> list[LineString]:
    """Some spans and some doors, as stretches of the floor's edges that do not overlap."""
    wanted = segments([*spans, *(door.shape for door in doors)])
    found = []
    for edge in segments(floor):
        line, runs = LineString(edge), list[list[float]]()
        ends = shapely.line_locate_point(line, shapely.points(shared_edges(edge[None], wanted, ON_WALL / 2)))
        for low, high in sorted(ends.tolist()):
            if runs and low <= runs[-1][1] + STEP:
                runs[-1][1] = max(runs[-1][1], high)
            else:
                runs.append([low, high])
        found += [LineString(shapely.line_interpolate_point(line, run)) for run in runs if run[1] - run[0] > STEP]

    def runs_on(span: LineString, other: LineString) -> bool:
        """Whether two spans meet and lie in one line."""
        return bool(span.dwithin(other, STEP) and abs(span_axes(span)[1] @ span_axes(other)[1]) > SAME_WAY)

    # A wall that is drawn a little crooked comes in several edges.
    return [span for span in found if sum(other.length for other in found if runs_on(span, other)) >= NARROWEST_DOOR]
