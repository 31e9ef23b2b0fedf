"""Sorts the spaces that are in no flat: landings, other common parts, and floor that flats could have."""

from collections.abc import Sequence
from dataclasses import dataclass

from cloison.base.repairs import is_wider
from cloison.io.importers.plates.existing_flats import ExistingFlat
from cloison.io.importers.source_building import SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import is_hall, is_indoors
from cloison.language.ruleset import RuleSet

WIDEST_CORRIDOR, LARGEST_STAIRWELL = 3.0, 45.0


@dataclass(frozen=True)
class Commons:
    """The spaces of a building that are in no flat, by what they are taken for."""

    landings: list[SourceSpace]
    """Those that one walks through: corridors and stairwells too."""
    closed: list[SourceSpace]
    """Lifts, and the cupboards of a landing."""
    vacant: list[SourceSpace]


def sort_spaces(building: SourceBuilding, flats: Sequence[ExistingFlat], access: SpaceGraph, rules: RuleSet) -> Commons:
    """Sorts the indoor spaces that are in no flat into landings, closed common parts and vacant floor."""
    housed = {room for flat in flats for room in flat.dwelling.rooms}
    outlines = [shell for flat in flats for shell in flat.imported.shells]
    free = [
        space
        for space in building.spaces
        if is_indoors(space, rules) and space not in housed
        if not any(s.level == space.level and s.outline.contains(space.shape.point_on_surface()) for s in outlines)
    ]
    lifts = building.spaces_meaning("lift")
    entered = {front.beyond for flat in flats if (front := flat.imported.apertures.front)}

    def ways(space: SourceSpace) -> list[SourceSpace | None]:
        """What each door and open side of a space leads to."""
        return [*access.behind_doors(space), *access.open_to[space]]

    def is_landing(space: SourceSpace) -> bool:
        if space in entered or space.meaning in ("stair", "common") or is_hall(space.meaning, rules):
            return True
        by_a_core = access.has_stair(space) or any(other in lifts for other in ways(space))
        return by_a_core and (space.shape.area < LARGEST_STAIRWELL or not is_wider(space.shape, WIDEST_CORRIDOR))

    def is_corridor(space: SourceSpace) -> bool:
        """Whether a space is a corridor: narrow, with no name, and no lit dead end."""
        passed = len(ways(space)) > 1 or (bool(access.open_to[space]) and not access.windows[space])
        return space.meaning is None and passed and not is_wider(space.shape, WIDEST_CORRIDOR)

    landings = [space for space in free if is_landing(space)]
    for landing in landings:
        beside = dict.fromkeys(other for other in ways(landing) if other and other in free and other not in landings)
        landings.extend(filter(is_corridor, beside))
    rest = [space for space in free if space not in landings]
    # Where only a landing leads to a dark room, it is a lift or a cupboard.
    closed = [s for s in rest if not access.windows[s] and ways(s) and all(other in landings for other in ways(s))]
    closed = [space for space in closed if not is_wider(space.shape, WIDEST_CORRIDOR)]
    return Commons(landings, [*lifts, *closed], [space for space in rest if space not in closed])
