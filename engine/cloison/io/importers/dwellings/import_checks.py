"""What the import checks of its own work, beyond what each step notices on its way."""

from collections import Counter
from collections.abc import Collection, Sequence
from statistics import median
from typing import Any

from pydantic import ValidationError

from cloison.base.errors import InputError
from cloison.io.importers.dwellings.envelopes import Shell
from cloison.io.importers.dwellings.room_groups import Dwelling
from cloison.io.importers.source_building import SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import THIN, SpaceGraph
from cloison.io.importers.space_kinds import is_hall, is_indoors
from cloison.io.importers.spatial_index import SpatialIndex
from cloison.language.ruleset import RuleSet
from cloison.language.task_builder import task_of
from cloison.model.case import Case

AREA_SHARE, AREA_SLACK, HALF_A_WALL, A_FEW_STEPS = 0.06, 0.5, 0.25, 0.45


def check_building(building: SourceBuilding, dwellings: Sequence[Dwelling], access: SpaceGraph, rules: RuleSet) -> None:
    """Remarks on the rooms that are in no dwelling, and fails those that one could live in."""
    housed = {room for dwelling in dwellings for room in dwelling.rooms}
    left = [space for space in building.spaces if is_indoors(space, rules) and space not in housed]
    lit = (room for room in left if access.windows[room] and not access.has_stair(room) and len(access.doors[room]) < 3)
    homely = [room for room in lit if room.meaning != "common" and not is_hall(room.meaning, rules)]
    left += building.spaces_meaning("unused")
    check_walls_close(building)
    for room in homely:
        building.fail(f"{room.title} belongs to no dwelling. If it does, name its rooms with `--dwelling`.", room)
    if others := [room.title for room in left if room not in homely]:
        building.note(f"These spaces belong to no dwelling: {abridged(others)}.")


def check_walls_close(building: SourceBuilding) -> None:
    """Fails each level where several windows light no room, a sign that its walls do not close."""
    floors = SpatialIndex([*building.spaces, *building.outlines])
    for level, count in Counter(window.level for window in building.windows if not floors.near(window, 1.0)).items():
        if count > 1:
            building.fail(f"{count} windows of level {level} light no room that was found: its walls may not close.")


def check_rooms(building: SourceBuilding, rooms: Collection[SourceSpace], access: SpaceGraph, rules: RuleSet) -> None:
    """Fails what is suspect in a dwelling's rooms: areas, light, floor heights, missing rooms, second kitchens."""
    _check_areas(building, rooms)
    _check_light(building, rooms, access, rules)
    for level in sorted({room.level for room in rooms}):
        floors = [room.floor for room in rooms if room.level == level and room.floor is not None]
        if floors and (rise := max(floors) - min(floors)) > A_FEW_STEPS:
            building.fail(f"The floors of level {level} differ by {rise:.2f} m, and the case has them level.")
    for room in rooms:
        if not room.drawn and any(other.drawn for other in rooms):
            building.fail(f"{room.title} is not drawn as a room, and is taken from its walls.", room)
        for door in access.doors[room]:
            sides = access.sides[door]
            if sides.beyond(room) is None and 0 < access.wall_at(door) <= THIN and door.kind != "opening":
                building.fail(f"{door.id} is in a thin wall, yet leads to no room: one may be missing.", door)
    needed = rules.importing.dwelling_has[:1]
    for kind in (kind for kind, holder in rules.importing.implied.items() if holder in needed):
        types = {room: rules.types[room.meaning] for room in rooms if room.meaning and not room.guessed}
        if len(having := [room for room, its in types.items() if kind in (*its.kinds, *its.holds)]) > 1:
            listed = abridged([room.title for room in having])
            building.fail(f"{listed} each have a `{kind}`. If these are several dwellings, use `--dwelling`.")


def _check_light(building: SourceBuilding, rooms: Collection[SourceSpace], access: SpaceGraph, rules: RuleSet) -> None:
    """Fails the rooms with no window whose type is never guessed without one."""
    guesses = rules.importing.guesses
    lit = {guess.type for guess in guesses} - {guess.type for guess in guesses if not guess.window}

    def is_lit(room: SourceSpace) -> bool:
        """Whether a room has a window, or a door that leads out of the dwelling."""
        return bool(access.windows[room]) or any(other not in rooms for other in access.behind_doors(room))

    dark = [room.title for room in rooms if room.meaning in lit and not any(map(is_lit, (room, *access.open_to[room])))]
    if dark:
        building.fail(f"No window was found in {abridged(dark)}.")


def _check_areas(building: SourceBuilding, rooms: Collection[SourceSpace]) -> None:
    """Fails the rooms whose area differs from the one that the source states."""
    stated = {r: min(r.stated_areas, key=lambda area: abs(area - r.shape.area)) for r in rooms if r.stated_areas}
    # Some programs measure every room to the middle of its walls.
    beyond = {room: (area - room.shape.area) / room.shape.length for room, area in stated.items()}
    centred = len(stated) > 2 and all(0 < depth < HALF_A_WALL for depth in sorted(beyond.values())[1:-1])
    wrong = [r for r, area in stated.items() if abs(area - r.shape.area) > max(AREA_SLACK, AREA_SHARE * area)]
    wrong = [room for room in wrong if not (centred and 0 < beyond[room] < HALF_A_WALL)]
    if len(wrong) == len(stated) > 2:
        ratio = median(room.shape.area / stated[room] for room in wrong)
        building.fail(f"The rooms measure {ratio:.3g} times the areas that the source states: check its units.")
        return
    for room in wrong:
        building.fail(f"{room.title} measures {room.shape.area:.1f} m², and the source says {stated[room]:.1f}.", room)


def check_windows(
    building: SourceBuilding, rooms: Collection[SourceSpace], shells: Sequence[Shell], kept: Any, access: SpaceGraph
) -> None:
    """Fails each window of a room's outer wall that the case lacks, and notes if there is no duct."""
    for window in building.possible_windows:
        sides = access.sides[window].spaces
        stray = not sides and any(r.level == window.level and r.shape.distance(window.shape) < 0.3 for r in rooms)
        outer = stray or sum(space in rooms for space in sides) == 1
        near = any(other.level == window.level and other.shape.distance(window.shape.centroid) < 0.8 for other in kept)
        if outer and not near and window.shape.length > 0.4:
            building.fail(f"{window.id} lies on no outer wall of the rooms, and is left out.", window)
    if not any(shell.ducts for shell in shells):
        building.note("No duct was found, so wet rooms may go anywhere.")


def check_case(building: SourceBuilding, case: dict[str, Any], rules: RuleSet) -> None:
    """Fails whatever `generate` would refuse or warn of in a case."""
    rooms = [room for room in case["rooms"] if room["type"] in rules.types]
    rooms = rooms or [{"type": next(iter(rules.types)), "area": 1}]
    try:
        task = task_of(Case.model_validate({**case, "rooms": rooms}), rules)
    except InputError as error:
        faults = [f"{problem.cause}. {problem.mend}" for problem in error.problems]
    except ValidationError as error:
        faults = [f"{'.'.join(map(str, found['loc']))}: {found['msg']}." for found in error.errors()]
    else:
        faults = []
        for note in task.envelope.notes:
            building.fail(str(note))
    for fault in faults:
        if any("entrance" in floor for floor in case["floors"]) or "front door" not in fault:
            building.fail(f"The case must be mended: {fault}")


def abridged(titles: Sequence[str]) -> str:
    """The first twelve titles as one text, with the number of the rest."""
    return "; ".join(titles[:12]) + (f"; and {len(titles) - 12} more" if len(titles) > 12 else "")
