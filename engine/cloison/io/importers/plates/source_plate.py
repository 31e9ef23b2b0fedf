"""A whole storey, as a building file gives it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import grown, lengths, polygons, segments, share_under, union
from cloison.base.repairs import closed, is_wider, offset, opened, welded
from cloison.base.tolerances import ABUTTING, DRAWN_PLAY, FLUSH, JOG, KINK, ON_WALL, ROUGH, THICKEST_WALL, THINNEST_PART
from cloison.io.importers.dwellings.envelopes import Shell, outlines_of, shell_of, without_holes
from cloison.io.importers.dwellings.room_groups import Dwelling
from cloison.io.importers.plates.common_parts import Commons
from cloison.io.importers.plates.existing_flats import ExistingFlat
from cloison.io.importers.source_building import Aperture, SourceBuilding, SourcePart
from cloison.io.importers.space_kinds import LEAST_DWELLING, is_indoors
from cloison.io.importers.spatial_index import united_on
from cloison.language.ruleset import RuleSet

WIDEST_CHASE, LINING = 1.0, 0.12


@dataclass
class SourcePlate:
    shell: Shell
    common: list[Polygon]
    stairs: list[Polygon]
    lifts: list[Polygon]
    flats: list[ExistingFlat]
    """All that have a floor here."""
    vacant: list[Polygon]
    """The floor that is in none of them."""
    access: list[LineString] = field(default_factory=list)
    windows: list[tuple[Aperture, bool]] = field(default_factory=list)

    @property
    def level(self) -> int:
        return self.shell.level

    @property
    def shared_out(self) -> Any:
        """The floor that flats and party walls share: the outline less the common parts and the voids."""
        taken = welded([*self.common, *self.stairs, *self.lifts, *self.shell.voids], JOG / 2)
        return opened(self.shell.outline.difference(taken), JOG)


def plate_of(
    building: SourceBuilding, level: int, flats: Sequence[ExistingFlat], commons: Commons, rules: RuleSet
) -> SourcePlate | None:
    """The plate of one level, without its windows and access as yet. None if there is no floor for a flat."""

    spaces = building.spaces_meaning
    homes = {flat: shell for flat in flats for shell in flat.imported.shells if shell.level == level}
    lifts = united_on(level, [*building.lifts, *spaces("lift")])
    cores = [space.shape for space in (*commons.landings, *commons.closed) if space.level == level]
    ducts = united_on(level, [*building.ducts, *spaces("duct")])
    voids = united_on(level, [*building.voids, *spaces("void")])
    vacant = _vacant(building, level, list(homes.values()), commons, shapely.union_all(cores), rules)
    floors = [*(shell.inside for shell in homes.values()), *vacant]
    if sum(floor.area for floor in floors) < LEAST_DWELLING:
        return None
    flights = [flight.shape for flight in building.flights if level in flight.levels]
    flights += [shape for shell in homes.values() for shape, _ in shell.stairs]
    flights = [f for f in flights if f.dwithin(shapely.GeometryCollection([*floors, *cores]), THICKEST_WALL)]
    indoors = [f for f in flights if not any(s.shape.contains(f.centroid) for s in building.spaces if s.outdoors)]
    pieces = outlines_of([*floors, *cores], [ducts, voids, lifts, shapely.union_all(indoors)], THICKEST_WALL)
    floor = closed(welded(floors, ABUTTING), THICKEST_WALL)
    piece, *others = sorted(pieces, key=lambda piece: -piece.intersection(floor).area)
    for other in (other for other in others if other.intersection(floor).area > LEAST_DWELLING / 2):
        said = f"{other.area:.0f} m² of level {level} stand apart, and are left out: a storey has one plate."
        building.fail(f"{said} Import each block by itself.", SourcePart(level, other))
    homes = {flat: shell for flat, shell in homes.items() if share_under(shell.outline, piece) > 0.5}
    cores = [core for core in cores if share_under(core, piece) > 0.5]
    outline = Polygon(piece.exterior)
    # What is not the flats' own, and lies by a common space, is its walls.
    around = offset(union(cores), THICKEST_WALL + 0.1).intersection(piece).difference(floor)
    common = [part for part in polygons(opened(around, 2 * JOG)) if any(share_under(c, part) > 0.5 for c in cores)]
    stairs = polygons(opened(union(flights).intersection(outline), 0.5))
    lifts = polygons(opened(lifts.intersection(outline), 0.5))
    taken = union([*common, *stairs, *lifts])
    # The holes that stairs and lifts fill need no explaining.
    holes = [ring for ring in piece.interiors if share_under(Polygon(ring), taken) < 0.4]
    # A courtyard's walls are no floor either.
    walled = polygons(opened(piece.difference(floor).difference(taken), 2 * JOG))
    courts = [SourcePart(level, part) for part in walled if share_under(part, voids) > 0.3]
    known = shapely.union_all([ducts, voids, united_on(level, building.walls)])
    chases = [Polygon(ring) for ring in holes if share_under(Polygon(ring), known) < 0.4]
    chases = [SourcePart(level, hole) for hole in chases if not is_wider(hole, WIDEST_CHASE)]
    for chase in chases:
        building.note(f"A narrow gap of {chase.shape.area:.1f} m² on level {level} is taken for a duct.", chase)
    whole = Dwelling("", [], [SourcePart(level, Polygon(piece.exterior, holes))])
    # A shaft is left to the nearest room only if that is off the plate.
    others = [s for s in building.spaces if not is_indoors(s, rules) or share_under(s.shape, piece) < 0.5]
    completed = replace(building, spaces=others, ducts=[*building.ducts, *chases], voids=[*building.voids, *courts])
    shell = shell_of(completed, whole, level, [], rules)
    _keep_to_the_floor(shell, list(homes.values()), taken)
    common = [ring for part in common for ring in without_holes(part)]
    vacant = [part for part in vacant if share_under(part, piece) > 0.5]
    return SourcePlate(shell, common, _plain(stairs), _plain(lifts), list(homes), vacant)


def check_access(building: SourceBuilding, plate: SourcePlate, rules: RuleSet) -> None:
    """Remarks on how a plate is entered, and supposes an `access` where nothing leads in."""
    level, cores = plate.level, [*plate.common, *plate.stairs, *plate.lifts]
    if plate.access:
        if not plate.common:
            building.note(f"Level {level} has no common parts, so its only `access` is its present front doors.")
    elif cores:
        said = f"No landing or front door was found on level {level}, so its plate has no `access`."
        building.fail(f"{said} Flats are reached from its stairs and lifts: add the `access` if that is wrong.")
    else:
        glass = shapely.union_all([grown(window.shape, ON_WALL) for window, _ in plate.windows])
        edge = plate.shell.outline.exterior
        blank = segments(edge.difference(glass)) if glass.area else segments(edge)
        walls = blank if len(blank) and lengths(blank).max() > rules.details["supposed_door"] else segments(edge)
        plate.access = [LineString(walls[lengths(walls).argmax()])]
        building.fail(
            f"No stair, landing or front door was found on level {level}. Its `access` is supposed in its longest "
            "blank wall: correct it, or add its `stairs` and `common` parts.",
            SourcePart(level, plate.access[0]),
        )


def _plain(shapes: Sequence[Polygon]) -> list[Polygon]:
    """The simplified outlines of some shapes, without their holes."""
    return [Polygon(shapely.simplify(shape, ROUGH).exterior) for shape in shapes]


def _vacant(
    building: SourceBuilding, level: int, homes: Sequence[Shell], commons: Commons, cores: Any, rules: RuleSet
) -> list[Polygon]:
    """The floors of a level that no flat has: free spaces and empty outlines, joined across their partitions."""
    shapes = [space.shape for space in commons.vacant if space.level == level]
    known = shapely.union_all([*shapes, *(shell.outline for shell in homes)])
    shapes += [o.shape for o in building.outlines if o.level == level and share_under(o.shape, known) < 0.1]
    wall = rules.details["supposed_core_wall"]
    shapes = [s.difference(offset(cores, wall)) if s.intersection(cores).area > 1 else s for s in shapes]
    shapes = [part for shape in shapes for part in polygons(shape)]
    return outlines_of(shapes, [], THICKEST_WALL) if shapes else []


def _keep_to_the_floor(shell: Shell, homes: Sequence[Shell], taken: Any) -> None:
    """Adds to a plate's shell the voids and ducts found in its flats, and drops what lies in the common parts."""
    floor = opened(shell.outline.difference(taken), JOG)
    voids = union([*shell.voids, *(void for home in homes for void in home.voids)])
    shell.voids = without_holes(opened(voids.intersection(floor), 0.2))
    ducts = welded([Polygon(), *shell.ducts, *(duct for home in homes for duct in home.ducts)], ROUGH)
    shell.ducts = _plain([duct for duct in polygons(opened(ducts, THINNEST_PART)) if duct.dwithin(floor, DRAWN_PLAY)])
    walls = opened(union(shell.walls).intersection(floor), JOG)
    # A bearing wall stops behind the lining of the wall that it meets, and no floor is left there.
    free = floor.difference(shapely.union_all([walls, *shell.ducts, *shell.voids]))
    slits = [slit for slit in polygons(free.difference(opened(free, LINING))) if slit.dwithin(walls, FLUSH)]
    shell.walls = without_holes(welded([walls, *slits], KINK))
