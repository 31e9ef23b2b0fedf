"""Builds a storey of a building from its plate and its flats: the party walls, the core and what encloses them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely import LineString, MultiPolygon, Polygon

from cloison.base.geometry import (
    Array,
    Frame,
    directions,
    fused,
    grown,
    largest,
    left_of,
    lengths,
    line_through,
    polygons,
    segments,
    shared_edges,
    there_and_back,
    union,
)
from cloison.base.tolerances import HAIR, NARROWEST_FLOOR, ON_WALL, SLIVER, SNAP, TOUCH
from cloison.built import openings
from cloison.built.construction import Construction
from cloison.built.flat import BuiltFlat
from cloison.built.openings import BuiltOpening
from cloison.built.solids import pieces, without
from cloison.built.stairwells import common_stair
from cloison.built.storey import BuiltCore, BuiltStorey, enclosed, lining_at, outer_walls
from cloison.model.envelope import Opening
from cloison.model.site import Site, SitePlate


def storey_of_plate(site: Site, plate: SitePlate, flats: Sequence[BuiltFlat], sizes: Construction) -> BuiltStorey:
    """Builds a storey in the site's upright frame. Floor that is in no flat is walled off."""

    def turned_upright(shapes: Iterable[Any]) -> tuple[Any, ...]:
        """Some shapes, moved from the drawing's coordinates into the site's frame."""
        return tuple(map(site.frame.shape_inward, shapes))

    wall, (shell, common, given) = site.party_wall, turned_upright([plate.shell, plate.common, plate.outline])
    ducts, bearing, wells, lifts = map(turned_upright, (plate.ducts, plate.walls, plate.stairs, plate.lifts))
    galleries = [part for part in polygons(common) if not part.intersects(grown(given, -SLIVER))]
    jutting = [part for part in polygons(common) if part not in galleries and not grown(given, SNAP).contains(part)]
    whole = polygons(fused([given, *jutting], SNAP / 2))[0] if jutting else given
    outline, voids = Polygon(whole.exterior), (*turned_upright(plate.voids), *map(Polygon, whole.interiors))

    windows = [window for flat in flats for window in _flat_windows_on_storey(flat, sizes)]
    windows += _other_windows(site.frame, plate, [shell, whole], windows, sizes)
    inside = enclosed(outline, voids, [window.line for window in windows])
    outer = outer_walls(inside, sizes)

    homes = union(Polygon(flat.outline.exterior) for flat in flats)
    shared_voids = (void for void in voids if not homes.contains(void.point_on_surface()))
    walled_off = MultiPolygon(_wide_parts(union([common, *shared_voids]) & inside, 2 * HAIR))
    # A turned core leaves a hair of shell along the façade, which needs no wall.
    beside_flats = walled_off & grown(MultiPolygon(_wide_parts(shell, SNAP)), wall)
    shafts = [largest(grown(lift, -min(wall, sizes.outer_wall)), lift) for lift in lifts]
    common_walls = MultiPolygon(pieces(union([beside_flats, union(lifts).difference(union(shafts)) & inside])))

    def between_walls(shapes: Iterable[Any]) -> tuple[Polygon, ...]:
        """The floor of some shapes, less the walls and ducts that stand in them."""
        solids = [common_walls, outer, *bearing, *ducts]
        return tuple(part for shape in shapes for part in _wide_parts(without(shape, solids), 2 * SLIVER))

    landings, wells, shafts = (
        between_walls([without(common, [*wells, *lifts])]),
        between_walls(wells),
        [*between_walls(shafts)],
    )
    doors = [_front_door_on_storey(flat, inside, common_walls, wall, sizes) for flat in flats]
    stairs = tuple(
        common_stair(well, union(landings), [d.line for d in doors if _door_opens_on(d, well)], sizes) for well in wells
    )
    doors += (door for shaft in shafts for door in _lift_door(shaft, landings, wells, wall, sizes))
    faces = [shared_edges(segments(walled_off), segments(shell)), *(segments(shaft)[:, ::-1] for shaft in shafts)]
    corridor = union(landings) & site.frame.shape_inward(plate.corridor or Polygon())
    shares = shapely.intersection([grown(flat.outline, wall / 2) for flat in flats], there_and_back(shell, -TOUCH))
    return BuiltStorey(
        sizes, outline, inside,
        {"outer": outer, "bearing": union(bearing), "common": common_walls, "party": _party_walls(shell, flats, wall)},
        bearing, (*windows, *doors), ducts, tuple(_wide_parts(union(voids).difference(common_walls), SLIVER)),
        tuple((kind, site.frame.shape_inward(shape)) for kind, shape in plate.outdoor), stairs, tuple(flats),
        shapely.get_coordinates(shares),
        BuiltCore(landings, tuple(shafts), tuple(galleries), corridor, np.concatenate(faces)), wall,
    )  # fmt: skip


def _party_walls(shell: Any, flats: Sequence[BuiltFlat], thickness: float) -> Any:
    """The solid that the flats leave of the shell, but for floor that is in no flat."""
    homes = union(flat.outline for flat in flats)
    vacant = _wide_parts(shell.difference(grown(homes, thickness)), NARROWEST_FLOOR)
    return MultiPolygon(
        [gap for gap in _wide_parts(without(shell, [homes, *vacant]), SNAP) if gap.dwithin(homes, TOUCH)]
    )


def _on_storey(flat: BuiltFlat, line: LineString) -> tuple[LineString, float]:
    """A flat's window or front door on the storey, and the thickness of the bearing wall that lines it.

    Squaring the flat may have sunk the line into its wall, and its opening would then not cut through.
    """
    points = flat.frame.outward(line.coords)
    sunk, face = max(shapely.shortest_line(shapely.points(points), flat.outline), key=shapely.length).coords
    return (moved := LineString(points + face - sunk)), lining_at(moved, flat.outline)


def _flat_windows_on_storey(flat: BuiltFlat, sizes: Construction) -> Iterator[BuiltOpening]:
    for given in flat.given.windows:
        (line, lining), (x, y) = _on_storey(flat, given.line), Frame(flat.frame.angle).outward(given.outward).tolist()
        yield openings.window(replace(given, line=line, outward=(x, y)), lining, sizes)


def _other_windows(
    frame: Frame, plate: SitePlate, floors: list[Any], taken: list[BuiltOpening], sizes: Construction
) -> list[BuiltOpening]:
    """Builds the windows of the common parts, and of floor that is in no flat."""
    found, lines = [], shapely.MultiLineString([window.line for window in taken])
    for given in plate.windows:
        span = frame.inward(given.span)
        edges = next(filter(len, (shared_edges(segments(floor), span[None], ON_WALL) for floor in floors)), None)
        if edges is not None and not lines.dwithin(shapely.Point(span.mean(0)), ON_WALL + SNAP):
            ends, (x, y) = edges.reshape(-1, 2), -left_of(directions(_longest_edge(edges)))
            line = LineString(ends[np.argsort(ends @ directions(span))[[0, -1]]])
            own = Opening(line, given.kind == "french", given.height, (x, y), 0.0, given.sill)
            found.append(openings.window(own, 0.0, sizes))
    return found


def _front_door_on_storey(
    flat: BuiltFlat, inside: Any, common_walls: Any, wall: float, sizes: Construction
) -> BuiltOpening:
    line, lining = _on_storey(flat, flat.given.entrance)
    is_inner = common_walls.distance(line.centroid) < inside.boundary.distance(line.centroid) - SNAP
    swing = flat.frame.shape_outward(flat.given.front_swing)
    return openings.front_door(line, swing, lining, wall if is_inner else None, sizes)


def _door_opens_on(door: BuiltOpening, floor: Polygon) -> bool:
    return bool(floor.dwithin(shapely.Point(door.span.mean(0) + door.outward * door.thickness), ON_WALL / 2))


def _lift_door(
    shaft: Polygon, landings: Sequence[Polygon], wells: Sequence[Polygon], wall: float, sizes: Construction
) -> list[BuiltOpening]:
    """Builds the door of a lift, towards the largest landing beside it, or else a stair."""
    for floor in (*sorted(landings, key=lambda landing: -round(landing.area, 2)), *wells):
        if len(sides := shared_edges(segments(shaft), segments(floor), wall + ON_WALL)):
            side = _longest_edge(sides)[::-1]
            line = line_through(side.mean(0), directions(side), min(sizes.lift_door, 0.75 * lengths(side[None])[0]) / 2)
            return [openings.lift_door(line, floor.distance(line.centroid), sizes)]
    return []


def _longest_edge(edges: Array) -> Array:
    return np.asarray(edges[lengths(edges).round(2).argmax()])


def _wide_parts(shape: Any, width: float) -> list[Polygon]:
    """The parts of a shape, less what is narrower than this."""
    whole = MultiPolygon(polygons(shape))
    return pieces(grown(grown(whole, -width / 2), width / 2 + HAIR) & whole)
