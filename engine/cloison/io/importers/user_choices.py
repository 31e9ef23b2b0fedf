"""Numbers the spaces, doors and windows, and finds those that the user names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cloison.base.errors import InputError, Place, Problem
from cloison.io.importers.source_building import Aperture, SourceBuilding, SourceSpace
from cloison.io.importers.space_kinds import is_indoors
from cloison.language.ruleset import RuleSet

OVERVIEW = "overview.svg"


@dataclass(frozen=True)
class Choices:
    """What the user has asked of an import by its options."""

    front_doors: Sequence[str] = ()
    dwellings: Sequence[str] = ()
    """Each lists the rooms of one."""
    keep_walls: bool = False
    empty: bool = False
    """A whole building is written without its present flats."""


def give_ids(letter: str, things: Sequence[Any]) -> None:
    """Numbers things level by level and from left to right, so that the same source always gives the same ids."""
    ordered = sorted(things, key=lambda thing: (thing.level, *np.round(thing.shape.centroid.coords[0], 1)))
    for index, thing in enumerate(ordered, 1):
        thing.id = f"{letter}{index}"


def chosen_dwellings(building: SourceBuilding, choices: Choices, rules: RuleSet) -> list[list[SourceSpace]]:
    """The rooms of each `--dwelling`. What is named is a room, but a range passes over balconies and shafts."""
    found: list[list[SourceSpace]] = []
    for text in choices.dwellings:
        named, alone = _things_named(text, building.spaces, "--dwelling"), re.sub(r"R\d+\s*-\s*R?\d+", "", text.upper())
        for space in named:
            doubtful = space.doubt or not space.label
            if doubtful and not is_indoors(space, rules) and re.search(rf"\b{space.id}\b", alone):
                building.remarks = [remark for remark in building.remarks if remark.shape is not space.shape]
                space.meaning, space.doubt, space.outdoors = None, "", False
        found.append([space for space in dict.fromkeys(named) if is_indoors(space, rules)])
        if not found[-1]:
            raise _option_error("--dwelling", text, "none of these is a room", f"Use the numbers in {OVERVIEW}.")
        if twice := [room.id for room in found[-1] if any(room in other for other in found[:-1])]:
            raise _option_error("--dwelling", text, f"{twice[0]} is in two dwellings", "Name each room once.")
    return found


def chosen_front_doors(building: SourceBuilding, choices: Choices) -> list[Aperture | SourceSpace]:
    """Marks and returns what `--front-door` names. A room stands for a new door in its outer wall."""
    things = [*building.doors, *building.windows, *building.spaces]
    found = [thing for text in choices.front_doors for thing in _things_named(text, things, "--front-door")]
    for thing in found:
        thing.chosen = True
        if isinstance(thing, Aperture):
            thing.front = True
    return found


def _things_named(text: str, things: Sequence[Any], option: str) -> list[Any]:
    """The things that an option's text names, by id, range of ids, or name. Raises `InputError` if it is unclear."""
    found = []
    for word in filter(None, map(str.strip, re.split(r"[,;]|(?<=\d)\s+(?=[RDWrdw]\d)", text))):
        run = re.fullmatch(r"([RDW])(\d{1,5})(?:\s*-\s*\1?(\d{1,5}))?", word.upper())
        ends = sorted((int(run[2]), int(run[3] or run[2]))) if run else []
        for name in [f"{run[1]}{index}" for index in range(ends[0], ends[1] + 1)] if run else [word]:
            called = (t for t in things if name.casefold() in (t.name.casefold(), getattr(t, "number", "").casefold()))
            fitting = [thing for thing in things if thing.id == name] or list(called)
            if len(fitting) != 1:
                ids = " or ".join(thing.id for thing in fitting[:6])
                cause = f"`{name}` may be {ids}" if fitting else f"there is no `{name}`"
                raise _option_error(option, text, cause, f"Use the numbers in {OVERVIEW}, such as D1 or R2.")
            found += fitting
    if not found:
        raise _option_error(option, text, "this names nothing", f"Use the numbers in {OVERVIEW}.")
    return found


def _option_error(option: str, text: str, cause: str, mend: str) -> InputError:
    return InputError(Problem(Place(f"{option} {text}"), cause, mend))
