"""Turns a dwelling's rooms into a brief. The generator adds the halls, so they are not among them."""

from collections.abc import Mapping, Sequence
from typing import Any

from cloison.base.tolerances import TOUCH
from cloison.io.importers.source_building import SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph, common_length
from cloison.language.ruleset import RuleSet

UNKNOWN = "unknown"


def brief_of(
    building: SourceBuilding, areas: Mapping[SourceSpace, float], access: SpaceGraph, rules: RuleSet
) -> list[dict[str, Any]]:
    """The `rooms` entries of a case, one for each room that `areas` has."""
    _house_fittings(building, list(areas), access, rules)
    flowing = [room for room in areas if room.meaning and rules.types[room.meaning].may_circulate]
    entries, open_side = [], rules.details["open_side"]
    for room, area in areas.items():
        beside = [other for other in access.open_to[room] if other in flowing and room in flowing]
        entry = {
            "type": room.meaning or UNKNOWN,
            "area": max(round(area, 1), 0.1),
            "name": room.name or room.number,
            "open_to": [other.meaning for other in beside if common_length(room, other, TOUCH) >= open_side],
            "with": list(room.holds),
            "guessed": room.guessed,
        }
        entries.append({key: value for key, value in entry.items() if value})
    return entries


def _house_fittings(building: SourceBuilding, rooms: Sequence[SourceSpace], access: SpaceGraph, rules: RuleSet) -> None:
    """Where a dwelling has no kitchen or toilet of its own, marks the room that holds those fittings."""
    types = {room: rules.types[room.meaning] for room in rooms if room.meaning}
    for absent, usual in rules.importing.implied.items():
        if any(absent in (*kind.kinds, *kind.holds) for kind in types.values()):
            continue
        fitted = [room for room in types if absent in access.fittings(room)]
        holders = fitted or [room for room, kind in types.items() if usual in kind.kinds]
        # There is one kitchen, and a pan in each bathroom.
        single = usual in rules.importing.dwelling_has
        for room in sorted(holders, key=lambda room: -room.shape.area)[: 1 if single else None]:
            why = "has its fittings" if fitted else "is taken to hold one"
            building.note(f"There is no room of the type `{absent}`, and {room.title} {why}.", room)
            both = [name for name, kind in rules.types.items() if room.meaning in kind.kinds and absent in kind.holds]
            room.meaning, room.holds = (both[0], room.holds) if both else (room.meaning, (*room.holds, absent))
