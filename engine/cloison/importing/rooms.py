"""Gives each space its meaning, and turns a dwelling's rooms into a brief. Whatever is not certain is noted."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import shapely

from cloison.importing.building import Aperture, Building, Part, Space
from cloison.importing.grouping import LEAST_DWELLING, is_hall, joined_by, meeting
from cloison.language.naming import space_glossary
from cloison.language.ruleset import RoomType, RuleSet
from cloison.model.tolerances import TOUCH

UNKNOWN = "unknown"
LARGEST_DOORLESS_DUCT = 1.0
"""A smaller space with no known name and no door is a duct."""
OPEN_LENGTH, DOORS_OF_A_HALL, SPARE = 1.2, 3, 1.2


def name_spaces(building: Building, rules: RuleSet) -> None:
    glossary = space_glossary(rules)
    gross = {space for space in building.spaces if _covers_others(space, building.spaces)}
    plain = [space for space in building.spaces if space not in gross]
    entered = {space for door in building.doors for space in joined_by(door, plain)}
    glazed = [joined_by(window, plain) for window in building.windows]
    for space in building.spaces:
        # Cloison's own export gives the type itself, and a room may then have any name.
        texts = (space.use,) if space.use in rules.types else (space.name, space.use, space.number)
        meanings = sorted(
            filter(None, map(glossary.look_up, texts)), key=lambda found: (found.name == "dwelling", not found.exact)
        )
        meanings = [meaning for meaning in meanings if meaning.exact or meaning.name != "dwelling"]
        stairs = (flight.shape for flight in building.flights if space.level in flight.levels)
        fittings = (part.name for part in building.fixtures if space.shape.contains(part.shape))
        if space in gross and not (meanings and meanings[0].name == "dwelling"):
            space.meaning, space.doubt = "unused", "since it covers other spaces"
        elif meanings:
            space.meaning, space.doubt = meanings[0].name, "" if meanings[0].exact else "from a part of its name"
        elif any(stair.intersection(space.shape).area > 0.6 * space.shape.area for stair in stairs):
            space.meaning, space.doubt = "stair", "since a stair fills it"
        elif any(len(pair) == 2 and space is min(pair, key=lambda one: one.shape.area) for pair in glazed):
            space.meaning, space.doubt = "balcony", "since a larger room has a window on it"
        elif space.shape.area < LARGEST_DOORLESS_DUCT and space not in entered:
            space.meaning, space.doubt = "duct", "since it is small, and has no door"
        elif fitted := sorted(
            map(rules.types.__getitem__, rules.types_among((next(fittings, ""),))), key=_furnished_area
        ):
            large = [kind for kind in fitted if SPARE * _furnished_area(kind) <= space.shape.area]
            space.meaning, space.doubt = [fitted[0], *large][-1].name, "from its fittings and its size"
    # `Flat 3` may be only the number of a room whose name is unknown.
    for space in (space for space in building.spaces if space.meaning == "dwelling"):
        if space.shape.area < LEAST_DWELLING or (space.name and not glossary.look_up(space.name)):
            space.meaning = None
        else:
            building.outlines.append(Part(space.level, space.shape, space.title.strip("`")))
    building.spaces = [space for space in building.spaces if space.meaning != "dwelling"]
    building.notes += [_doubted(space) for space in building.spaces if space.doubt and space.meaning not in rules.types]


def _covers_others(space: Space, spaces: Sequence[Space]) -> bool:
    """As a gross floor area does. A room may hold a shaft or a stair, but not lie mostly under other spaces."""
    others = [other.shape for other in spaces if other.level == space.level and other.shape.area < space.shape.area]
    inside = [shape for shape in others if space.shape.contains(shape.centroid)]
    return len(inside) > 1 and shapely.union_all(inside).intersection(space.shape).area > 0.6 * space.shape.area


def _doubted(space: Space) -> str:
    return f"{space.title} is taken for `{space.meaning}`, {space.doubt}."


def settle_types(
    building: Building, rooms: Sequence[Space], front: Aperture | None, rules: RuleSet, notes: list[str]
) -> None:
    """Notes the rooms whose type is doubtful or unknown. A dark one with the front door and others is a hall."""
    halls = [kind for kind in rules.types.values() if kind.added == "at_entrance"]
    for room in rooms:
        if not room.meaning and halls and front and room in joined_by(front, rooms):
            doors = sum(room in joined_by(door, rooms) for door in building.doors)
            lit = any(
                window.level == room.level and window.span.distance(room.shape) < 0.5 for window in building.windows
            )
            if doors >= DOORS_OF_A_HALL and not lit:
                room.meaning, room.doubt = halls[0].name, "from its doors"
        if halls and front and is_hall(room, rules) and room in joined_by(front, rooms):
            room.meaning = halls[0].name
        if not room.meaning:
            notes.append(f"{room.title} has no known type. Write one in place of `{UNKNOWN}`.")
        elif room.doubt:
            notes.append(_doubted(room))


def _furnished_area(kind: RoomType) -> float:
    return kind.figures.get("furnished_width", 0) * kind.figures.get("furnished_length", 0)


def brief_of(rooms: Sequence[Space], areas: Sequence[float], rules: RuleSet, notes: list[str]) -> list[dict[str, Any]]:
    """An entry for each room; the generator adds the halls, so they are not among these."""
    entries: list[dict[str, Any]] = []
    walled = sum(meeting(a, b, TOUCH) > 0 for a in rooms for b in rooms if a is not b) < len(rooms) * 1.5
    for room, area in zip(rooms, areas, strict=True):
        entries.append({"type": room.meaning or UNKNOWN, "area": max(round(area, 1), 0.1)})
        entries[-1] |= {"name": room.name or room.number} if room.name or room.number else {}
        beside = [
            other.meaning
            for other in rooms
            if other is not room and other.meaning and meeting(room, other, TOUCH) >= OPEN_LENGTH
        ]
        if walled and (
            open_to := [name for name in beside if _may_open(room.meaning, rules) and _may_open(name, rules)]
        ):
            entries[-1]["open_to"] = open_to
    for absent, holder in rules.importing.implied.items():
        if any(
            room.meaning and absent in (*rules.types[room.meaning].kinds, *rules.types[room.meaning].holds)
            for room in rooms
        ):
            continue
        both = [name for name, kind in rules.types.items() if holder in kind.kinds and absent in kind.holds]
        for entry in (entry for entry in entries if entry["type"] == holder):
            entry |= {"type": both[0]} if both else {"with": [absent]}
            notes.append(f"There is no room of the type `{absent}`, so the `{holder}` is taken to hold one.")
            for other in entries if both else ():
                other |= (
                    {"open_to": [both[0] if name == holder else name for name in other["open_to"]]}
                    if "open_to" in other
                    else {}
                )
    return entries


def _may_open(name: str | None, rules: RuleSet) -> bool:
    return bool(name and (rules.types[name].circulating or rules.types[name].circulating_when_open))
