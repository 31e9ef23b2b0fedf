"""A dwelling's floors, as a case gives them."""

from dataclasses import dataclass, field
from typing import Any

import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import polygons, share_under
from cloison.base.repairs import closed, is_wider, offset, opened, welded, without_jogs
from cloison.base.tolerances import ABUTTING, JOG, NEARLY, ROUGH, SEAM, THICKEST_PARTITION, THICKEST_WALL, THINNEST_PART
from cloison.io.importers.dwellings.room_groups import Dwelling
from cloison.io.importers.source_building import OUTDOOR, SourceBuilding, SourceFlight, SourcePart
from cloison.io.importers.space_kinds import is_hall
from cloison.io.importers.spatial_index import united_on
from cloison.io.importers.stair_outlines import first_step, supposed_flight
from cloison.language.ruleset import RuleSet

LARGEST_DUCT_GAP = 2.0
"""A larger gap among the rooms is a void."""
STUB = 0.17
"""The thickest stub of a partition, or casing of a shaft."""


@dataclass
class Shell:
    """One level of a dwelling."""

    level: int
    outline: Polygon
    ducts: list[Polygon] = field(default_factory=list)
    walls: list[Polygon] = field(default_factory=list)
    voids: list[Polygon] = field(default_factory=list)
    stairs: list[tuple[Polygon, LineString]] = field(default_factory=list)
    outdoor: list[tuple[str, Polygon]] = field(default_factory=list)

    @property
    def inside(self) -> Any:
        """The outline less the voids."""
        return self.outline.difference(shapely.union_all(self.voids))

    @property
    def floor(self) -> Any:
        """The outline less the ducts, bearing walls, voids and stairs."""
        solids = [*self.ducts, *self.walls, *self.voids, *(shape for shape, _ in self.stairs)]
        return self.outline.difference(shapely.union_all(solids))


def shells(building: SourceBuilding, dwelling: Dwelling, rules: RuleSet) -> list[Shell]:
    """The shell of each level of a dwelling, with a stair supposed where none is. `building` is what is near it."""
    levels = sorted({part.level for part in dwelling.parts})
    flights = [flight for flight in building.flights if _serves(flight, dwelling)]
    # A stair's own space is no room, unless there is a landing in it.
    stairs = {level: shapely.union_all([f.shape for f in flights if level in f.levels]) for level in levels}
    wells = [r for r in dwelling.rooms if r.meaning == "stair" and not is_floor(r.shape.difference(stairs[r.level]))]
    dwelling.rooms = [room for room in dwelling.rooms if room not in wells]
    halls = [room for room in dwelling.rooms if is_hall(room.meaning, rules) or room.meaning in ("stair", "common")]
    for level in levels[:-1]:
        if not any(flight.level == level for flight in flights):
            if flight := supposed_flight(building, level, dwelling.rooms, halls, rules):
                flights.append(flight)
            where = "One is supposed: move it if it is wrong." if flight else "Add `stairs` to both floors."
            building.fail(f"No stair was found from level {level} to the next. {where}", flight)
    return [shell_of(building, dwelling, level, [f for f in flights if level in f.levels], rules) for level in levels]


def is_floor(shape: Any) -> bool:
    """Whether a shape has room to stand in."""
    return opened(shape, 0.6).area > 0.5


def _serves(flight: SourceFlight, dwelling: Dwelling) -> bool:
    """Whether a flight is a dwelling's: it stands in it, or is open to it on both levels, and not behind a wall."""
    floors = [united_on(level, dwelling.parts) for level in flight.levels]
    within = any(share_under(flight.shape, floor) > 0.5 for floor in floors)
    return within or all(flight.shape.distance(floor) < 0.15 for floor in floors)


def shell_of(
    building: SourceBuilding, dwelling: Dwelling, level: int, flights: list[SourceFlight], rules: RuleSet
) -> Shell:
    """One level of a dwelling: the outline round its rooms, with its ducts, walls, voids, stairs and balconies."""
    spaces = building.spaces_meaning
    rooms = [room.shape for room in dwelling.rooms if room.level == level]
    ducts = united_on(level, [*building.ducts, *spaces("duct")])
    voids = united_on(level, [*building.voids, *building.lifts, *spaces("void", "lift")])
    stairs, walls = [flight.shape for flight in flights], united_on(level, building.walls)
    pieces = polygons(united_on(level, dwelling.outlines)) or outlines_of([*rooms, *stairs], [ducts, voids])
    for piece in pieces[1:]:
        apart = SourcePart(level, piece)
        building.fail(f"{piece.area:.1f} m² stand apart from the other rooms, and are left out.", apart)
    shell = Shell(level, outline := Polygon(pieces[0].exterior))
    known = shapely.union_all([ducts, voids, walls, *stairs])
    for hole in (Polygon(ring) for ring in pieces[0].interiors):
        at = SourcePart(level, hole)
        if share_under(hole, known) >= 0.4:
            voids = voids.union(hole) if share_under(hole, voids) > 0.5 else voids
        elif hole.area < LARGEST_DUCT_GAP:
            building.note(f"A gap of {hole.area:.1f} m² between the rooms is taken for a duct.", at)
            ducts = ducts.union(hole)
        else:
            building.fail(f"No room explains {hole.area:.1f} m² of floor, which is taken for a void.", at)
            voids = voids.union(hole)
    others = [s.shape for s in building.spaces if s.level == level and s not in dwelling.rooms and s.meaning != "duct"]
    for duct in polygons(opened(ducts, NEARLY)):
        # A shaft behind its casing still serves the rooms beside it, unless it is nearer to a neighbour's.
        if (gap := duct.distance(outline)) < STUB and gap <= min(map(duct.distance, others), default=STUB) + ABUTTING:
            if gap:
                cased = offset(duct, gap).intersection(duct.union(outline.buffer(gap + ABUTTING)))
                duct = Polygon(polygons(cased)[0].exterior)
            shell.ducts.append(duct)
    shell.walls = without_holes(opened(walls.intersection(outline), JOG))
    shell.voids = without_holes(opened(voids.intersection(outline).difference(shapely.union_all(stairs)), 0.2))
    floor = shell.floor.difference(shapely.union_all(stairs))
    for flight in flights:
        if found := first_step(flight.shape, flight.ends[flight.levels.index(level)], floor, rooms, rules):
            shell.stairs.append((flight.shape, found))
        else:
            shell.voids += without_holes(flight.shape.intersection(outline))
    near = (s for s in spaces(*OUTDOOR) if s.level == level and s.shape.distance(outline) < THICKEST_WALL)
    shell.outdoor = [(space.meaning or "", space.shape) for space in near]
    return shell


def outlines_of(rooms: list[Any], solids: list[Any], wall: float = THICKEST_PARTITION) -> list[Polygon]:
    """The rooms with the partitions between them, and with the shafts and voids that they mostly surround."""
    cover = welded(rooms, SEAM)
    around = offset(cover, wall / 2)
    parts = (part for solid in solids for part in polygons(solid))
    within = [part for part in parts if part.exterior.intersection(around).length > 0.45 * part.exterior.length]
    cover, tree = welded([cover, *within], SEAM), shapely.STRtree([*rooms, *within])
    gaps = polygons(opened(closed(cover, wall).difference(cover), SEAM))
    # A thick notch in just one room is a pier of the outer wall, and stays.
    partitions = [gap for gap in gaps if len(tree.query(gap, "dwithin", ABUTTING)) > 1 or not is_wider(gap, STUB)]
    whole = opened(welded([cover, *partitions], ABUTTING), THINNEST_PART)
    return [without_jogs(piece) for piece in polygons(whole) if piece.area > 0.5]


def without_holes(shape: Any) -> list[Polygon]:
    """A shape as plain rings, which a case's solids must be: a part with a hole is cut through it."""
    found = []
    for part in polygons(shape):
        if part.interiors:
            (left, bottom, right, top), x = part.bounds, Polygon(part.interiors[0]).point_on_surface().x
            halves = shapely.box([left, x], bottom, [x, right], top)
            found += [piece for half in shapely.intersection(part, halves) for piece in without_holes(half)]
        elif is_wider(plain := shapely.simplify(part, ROUGH), THINNEST_PART):
            found.append(plain)
    return found
