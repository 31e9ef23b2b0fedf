"""Makes an ordinary case of a flat."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import Array, grown, lengths, polygons, segments, shared_edges, uncovered, union
from cloison.base.tolerances import BEYOND_WALL, ON_WALL, SLIVER, SNAP, TOUCH
from cloison.base.units import METRES
from cloison.language.ruleset import RuleSet
from cloison.model.case import Case, Window
from cloison.model.site import Site, SitePlate
from cloison.results.flat import DraftFlat


def case_of(site: Site, plate: SitePlate, flat: DraftFlat, door: int, rules: RuleSet) -> Case:
    """The case of a flat with one of its front doors, on level 0 and in the building's frame and units."""
    scale = METRES[site.units]

    def file_points(values: Any) -> Any:
        """Converts coordinates in metres to rounded lists in the file's units."""
        return (np.round(np.asarray(values) / scale, 5) + 0.0).tolist()

    def file_rings(shapes: Any) -> list[Any]:
        return [file_points(shape.exterior.coords[:-1]) for shape in shapes]

    windows = [w for w in plate.windows if _along(flat.outline, w.span) > lengths(np.array([w.span]))[0] / 2]
    outdoors = _outdoors(plate, flat.outline, windows, rules.details["deepest_outdoors"])
    floor = {
        "outline": file_rings([flat.outline])[0],
        "entrance": file_points(flat.doors[door][0]),
        "windows": [
            {"span": file_points(w.span), "kind": w.kind}
            | {key: round(value / scale, 5) for key in ("sill", "height") if (value := getattr(w, key)) is not None}
            for w in windows
        ],
        "ducts": file_rings(part for duct in plate.ducts for part in _duct_parts(duct, flat.outline, plate)),
        "walls": file_rings(part for wall in plate.walls for part in _parts_inside(wall, flat.outline)),
        "voids": file_rings(map(Polygon, flat.outline.interiors)),
        "outdoor": [{"kind": kind, "outline": file_rings([shape])[0]} for kind, shape in outdoors],
        "sides": [{"span": file_points(span), "kind": kind} for kind, span in _kinds_of_side(plate, flat.outline)],
    }
    case = {"units": site.units, "north": site.north, "map": site.map, "floors": [floor], "rooms": flat.kind.rooms}
    return Case.model_validate(case).model_copy(update={"circulation": flat.kind.circulation})


def _along(outline: Polygon, span: Any) -> float:
    """The length of a line that runs along an outline."""
    return float(LineString(span).intersection(outline.boundary.buffer(min(ON_WALL, 3 * TOUCH))).length)


def _parts_inside(solid: Polygon, outline: Polygon) -> list[Polygon]:
    return [part for part in polygons(solid.intersection(outline)) if not grown(part, -SNAP / 4).is_empty]


def _duct_parts(duct: Polygon, outline: Polygon, plate: SitePlate) -> list[Polygon]:
    """What a flat has of a duct: all of one that it touches in an outer or a common wall, else what is inside."""
    beyond = duct.difference(plate.shell).area > duct.area / 2
    if beyond and _along(outline, duct.exterior.coords) > 2 * ON_WALL:
        return [duct]
    return _parts_inside(duct, outline)


def _outdoors(plate: SitePlate, outline: Polygon, windows: list[Window], depth: float) -> Iterator[tuple[str, Polygon]]:
    """A flat's outdoor spaces. Of one that a neighbour's windows give on too, it has what is before its walls."""
    own = {id(window) for window in windows}
    for kind, shape in plate.outdoor:
        users = {id(w) for w in plate.windows if shape.distance(LineString(w.span).centroid) <= BEYOND_WALL}
        if users & own and users <= own:
            yield kind, shape
        elif users & own:
            before = shared_edges(segments(outline), segments(shape), BEYOND_WALL)
            strips = [LineString(edge).buffer(-depth, single_sided=True) for edge in before]
            yield from ((kind, part) for part in _parts_inside(shape, union(strips)))


def _kinds_of_side(plate: SitePlate, outline: Polygon) -> Iterator[tuple[str, Array]]:
    """Yields the spans of a flat's outline with what each borders: party wall, lift, landing or named side."""
    edges = segments(outline)
    lifts = shared_edges(edges, segments(shapely.MultiPolygon(plate.lifts)), 2 * ON_WALL)
    landings = shared_edges(edges, np.concatenate([segments(plate.common), plate.access]), 2 * TOUCH)
    merged = shapely.line_merge(shapely.union_all(shapely.linestrings(landings.round(4))))
    straight = segments(shapely.simplify(merged, SNAP / 4)) if len(landings) else landings
    found: list[tuple[str, Any]] = [("party", uncovered(edges, segments(plate.shell))), ("lift", lifts)]
    found.append(("landing", uncovered(straight, lifts)))
    found += [(kind, shared_edges(edges, span[None], ON_WALL)) for kind, span in plate.sides]
    for kind, spans in found:
        yield from ((kind, span) for span in spans if lengths(span[None])[0] > SLIVER)
