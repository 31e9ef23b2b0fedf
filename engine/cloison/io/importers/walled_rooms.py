"""Completes a building's spaces from its walls and parapets: a walled room is a room, drawn or not."""

from typing import Any

import shapely
from shapely import Polygon

from cloison.base.geometry import polygons, segments, share_under, simple_parts
from cloison.base.repairs import is_wider, offset, opened, sound
from cloison.base.tolerances import ABUTTING, DRAWN_PLAY, KINK, THICKEST_WALL
from cloison.io.importers.source_building import SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.space_graph import aperture_sides
from cloison.io.importers.spatial_index import SpatialIndex, united, united_on

LEAST_OUTDOOR, NARROWEST_FLOOR = 1.0, 0.45


def complete_spaces(building: SourceBuilding) -> None:
    """Adds the rooms and outdoor spaces that the source does not draw, but that its walls or parapets enclose."""
    indoors = []
    for level in sorted({part.level for part in building.masonry}):
        floors = enclosed(united_on(level, building.masonry), building.play)
        building.spaces += _undrawn_spaces(building, level, floors)
        indoors += [SourcePart(level, floor) for floor in floors]
    for part, snug in _outdoor_floors(building):
        for space in snug:
            space.outdoors = True
        building.spaces += [] if snug else [SourceSpace("", "", part.level, part.shape, drawn=False, outdoors=True)]
    taken = SpatialIndex[Any]([*building.spaces, *building.voids, *building.flights, *indoors])
    building.spaces += _balconies_behind_parapets(building, taken)


def _undrawn_spaces(building: SourceBuilding, level: int, floors: list[Polygon]) -> list[SourceSpace]:
    drawn, doors = SpatialIndex(building.spaces), SpatialIndex(building.doors)
    taken, found = SpatialIndex([*building.ducts, *building.voids, *building.flights]), []
    for floor in floors:
        # The rest of a floor that spaces lie in is theirs, unless there is room to stand.
        if spaces := [space for space in drawn.at(level, floor) if floor.intersection(space.shape).area > 0.05]:
            rests = polygons(opened(floor.difference(united(spaces)), THICKEST_WALL + 0.1))
            shapes = [rest for rest in rests if share_under(rest, united(taken.at(level, rest))) < 0.5]
        else:
            shapes = [floor]
        found += [SourceSpace("", "", level, shapely.simplify(shape, KINK), drawn=False) for shape in shapes]
    index = SpatialIndex([*building.spaces, *found])

    def is_cupboard(space: SourceSpace) -> bool:
        """Whether a narrow space is a cupboard with a door, and not the inside of a wall."""
        if space.shape.area < 0.6 * space.shape.convex_hull.area:
            return False
        facing = (d for d in doors.near(space, 0.2) if not space.shape.buffer(ABUTTING).contains(d.shape.centroid))
        return any(space in (s := aperture_sides(door, index)).spaces and s.thickness > 0.04 for door in facing)

    return [space for space in found if _is_roomy(space.shape) or is_cupboard(space)]


def _is_roomy(floor: Polygon) -> bool:
    """Whether most of a floor is wider than a wall. Where thick walls meet, their inside is so only there."""
    return share_under(floor, floor.buffer(-THICKEST_WALL / 2).buffer(THICKEST_WALL / 2 + 0.1)) > 0.5


def _outdoor_floors(building: SourceBuilding) -> list[tuple[SourcePart, list[SourceSpace]]]:
    """Each outdoor floor, and the spaces that stand for it. A slab may run on under the building."""
    spaces, masonry, found = SpatialIndex(building.spaces), SpatialIndex(building.masonry), []
    for part in building.outdoor:
        under = [space for space in spaces.near(part) if share_under(space.shape, part.shape) > 0.6]
        if len(under) == 1 and share_under(part.shape, under[0].shape) > 0.6:
            found.append((part, under))
            continue
        built = shapely.union(offset(united(spaces.near(part, 0.1)), 0.1), united(masonry.near(part)))
        rests = polygons(opened(part.shape.difference(built), THICKEST_WALL + 0.1))
        found += [(SourcePart(part.level, rest), []) for rest in rests if rest.area > LEAST_OUTDOOR]
    return found


def _balconies_behind_parapets(building: SourceBuilding, taken: SpatialIndex[Any]) -> list[SourceSpace]:
    spaces, masonry, found = SpatialIndex(building.spaces), SpatialIndex(building.masonry), list[SourceSpace]()
    for level in sorted({part.level for part in building.parapets}):
        bodies = united_on(level, building.parapets).buffer(building.play / 2, cap_style="square", join_style="mitre")
        for body in polygons(bodies):
            reach = body.convex_hull.buffer(3.0)
            near, walls = united(spaces.at(level, reach)), united(masonry.at(level, reach))
            if share_under(body, near.buffer(DRAWN_PLAY)) > 0.5:
                continue
            built, rim = shapely.union_all([body, near, walls]), body.buffer(0.1)
            floors = [floor for floor in enclosed(built, building.play) if _is_roomy(floor)]
            floors = [floor for floor in floors if floor.exterior.intersection(rim).length > floor.length / 8]
            # With no walls drawn, a parapet ends in the air, a wall's thickness from the rooms.
            if not floors and body.distance(near) < THICKEST_WALL:
                floors = polygons(opened(body.convex_hull.difference(built), THICKEST_WALL))[:1]
            found += [
                SourceSpace("", "", level, Polygon(floor.exterior), drawn=False, outdoors=True)
                for floor in floors
                if floor.area > LEAST_OUTDOOR and share_under(floor, united(taken.at(level, floor))) < 0.1
                if not any(floor.contains(s.shape.point_on_surface()) for s in found[-4:] if s.level == level)
            ]
    return found


def enclosed(walls: Any, play: float = DRAWN_PLAY) -> list[Polygon]:
    """The floors that some walls shut in. The cavity of a thick wall may be among them."""
    lines = [part for part in simple_parts(walls) if not part.area]
    strips = shapely.buffer(shapely.linestrings(segments(lines)), play, cap_style="square")
    solid = shapely.union_all([*strips, *(offset(area, play) for area in polygons(walls))])
    holes = [Polygon(ring) for part in polygons(solid) for ring in part.interiors]
    floors = polygons(shapely.union_all(sound(holes)).difference(solid))
    return [polygons(offset(floor, play))[0] for floor in floors if is_wider(floor, NARROWEST_FLOOR - 2 * play)]
