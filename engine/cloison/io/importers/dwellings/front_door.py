"""Picks a dwelling's front door among its outer doors, from what lies on both sides of each, its size and its name."""

from dataclasses import dataclass

from cloison.io.importers.source_building import OUTDOOR, Aperture, SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import WAYS_OF_A_HALL, is_hall, is_indoors
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary

CHOSEN, MARKED, NAMED, GLAZED, UNSURE = 100.0, 5.0, 1.5, -2.0, -1.5
FROM_A_LANDING, FROM_A_GALLERY, FROM_A_BALCONY, FROM_A_GARDEN, FROM_A_GARAGE = 4.0, 2.0, -5.0, -1.5, -2.5
OFF_THE_GROUND, BESIDE_A_WINDOW = -2.0, -0.5
INTO_A_HALL, INTO_A_DEAD_END = 2.5, -1.5
WIDTHS = ((0.7, -1.0), (1.35, 1.0), (2.1, -0.5), (float("inf"), -3.0))
CLOSE = 1.0
"""A lead of fewer points than this is a doubt."""
HOW = "Name the right one with `--front-door`."


@dataclass(frozen=True, eq=False)
class OuterDoor:
    """A door in a dwelling's outer wall, with the space on each side of it."""

    door: Aperture
    """On the outline."""
    inside: SourceSpace | None
    beyond: SourceSpace | None
    chosen: bool
    shared: bool = False
    """Whether what is beyond it also has doors to other dwellings."""


def front_door(
    building: SourceBuilding, doors: list[OuterDoor], access: SpaceGraph, rules: RuleSet
) -> OuterDoor | None:
    """Picks the likeliest front door among a dwelling's outer doors, and remarks on any doubt."""
    names = Glossary(rules.importing.doors)
    points = {door: _points(door, building, access, rules, names) for door in doors if _may_be_front_door(door, rules)}
    if not points:
        building.fail("No front door was found. With `--front-door`, name a window, or the room that it opens into.")
        return None
    best, *others = sorted(points, key=lambda door: -points[door])
    if best.chosen:
        return best
    if _points_for_outer_side(best, access, rules, names) == FROM_A_BALCONY:
        building.fail(f"The front door, {best.door.id}, is reached from a balcony. {HOW}", best.door)
    elif best.door.kind in ("either", "opening"):
        building.fail(f"No outer door was found, so {best.door.id} is taken for the front door. {HOW}", best.door)
    elif others and points[best] - points[others[0]] < CLOSE:
        building.fail(f"The front door may be {best.door.id}, which is taken, or {others[0].door.id}. {HOW}", best.door)
    elif others and not best.door.front:
        building.note(f"{best.door.id} is taken for the front door.", best.door)
    return best


def _may_be_front_door(outer: OuterDoor, rules: RuleSet) -> bool:
    """Whether a door can be the front door. A window-like one must be door-wide, and open into no closed room."""
    if outer.chosen:
        return True
    if outer.beyond and outer.beyond.meaning in ("duct", "void"):
        return False
    kind = rules.types.get(outer.inside.meaning or "") if outer.inside else None
    plain = outer.door.kind in ("either", "opening")
    return not plain or (WIDTHS[0][0] < outer.door.shape.length < WIDTHS[1][0] and (not kind or kind.circulating))


def _points(outer: OuterDoor, building: SourceBuilding, access: SpaceGraph, rules: RuleSet, names: Glossary) -> float:
    """How likely an outer door is to be the front door, as a sum of points for each sign."""
    door, said = outer.door, names.parts_of(outer.door.name)
    beside = any(w.level == door.level and w.shape.distance(door.shape) < 0.45 for w in building.windows)
    return (
        CHOSEN * outer.chosen
        + MARKED * door.front
        + NAMED * ("front" in said)
        + GLAZED * ("french" in said or door.kind == "sliding")
        + UNSURE * (door.kind in ("either", "opening"))
        + BESIDE_A_WINDOW * beside
        + next(points for most, points in WIDTHS if door.shape.length < most)
        + _points_for_outer_side(outer, access, rules, names)
        + _points_for_inner_side(outer.inside, access, rules)
    )


def _points_for_outer_side(outer: OuterDoor, access: SpaceGraph, rules: RuleSet, names: Glossary) -> float:
    """Scores a door as the front door by what lies outside it, such as a landing or a garage."""
    beyond = outer.beyond
    if beyond is None:
        return OFF_THE_GROUND * (outer.door.level != 0)
    if is_indoors(beyond, rules):
        return FROM_A_LANDING
    if beyond.meaning not in OUTDOOR:
        return FROM_A_GARAGE
    if "front" in names.parts_of(beyond.name) or outer.shared or access.has_stair(beyond):
        return FROM_A_GALLERY
    # In a model of several levels, what lies on the ground is no balcony.
    on_the_ground = outer.door.level == 0 and (beyond.meaning != "balcony" or len(access.building.elevations) > 1)
    return FROM_A_GARDEN if on_the_ground else FROM_A_BALCONY


def _points_for_inner_side(room: SourceSpace | None, access: SpaceGraph, rules: RuleSet) -> float:
    """Scores a door as the front door by the room that it opens into: a hall counts for it."""
    if room is None:
        return 0.0
    if kind := rules.types.get(room.meaning or ""):
        flowing = kind.circulating or kind.circulating_when_open
        return INTO_A_HALL if is_hall(room.meaning, rules) else 0.0 if flowing else INTO_A_DEAD_END
    # A hall has many doors for its size.
    ways = 1 + sum(is_indoors(other, rules) for other in access.behind_doors(room))
    ways += access.has_stair(room) + len(access.open_to[room])
    area = room.shape.area
    return INTO_A_DEAD_END if ways < WAYS_OF_A_HALL and area > 8 else min(INTO_A_HALL, 7 * ways / area)
