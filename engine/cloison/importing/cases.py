"""A dwelling as the data of a case, and of the result that holds its existing layout."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
import yaml

from cloison.importing.apertures import outer_apertures
from cloison.importing.building import THICKEST_WALL, Aperture, Building, Space
from cloison.importing.envelopes import Shell, shells
from cloison.importing.existing import tiled
from cloison.importing.grouping import Dwelling, is_hall
from cloison.importing.rooms import UNKNOWN, brief_of, settle_types
from cloison.language.ruleset import RuleSet


@dataclass(frozen=True)
class Imported:
    case: dict[str, Any]
    existing: dict[str, Any] | None
    notes: tuple[str, ...]

    @property
    def text(self) -> str:
        comments = "".join(f"# {' '.join(note.split())}\n" for note in self.notes)
        return comments + yaml.dump(self.case, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=116)


class _Dumper(yaml.SafeDumper):
    """Rings, windows and rooms take a line each."""

    def represent_list(self, data: Any) -> Any:
        return self.represent_sequence(
            "tag:yaml.org,2002:seq", data, flow_style=not any(isinstance(i, dict) for i in data)
        )

    def represent_dict(self, data: Any) -> Any:
        return self.represent_mapping("tag:yaml.org,2002:map", data, flow_style=bool({"span", "type"} & set(data)))

    def represent_str(self, data: str) -> Any:
        return self.represent_scalar("tag:yaml.org,2002:str", data, style=None if data[:1].isalpha() else "'")

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(list, _Dumper.represent_list)
_Dumper.add_representer(dict, _Dumper.represent_dict)
_Dumper.add_representer(str, _Dumper.represent_str)


def imported(building: Building, dwelling: Dwelling, name: str, rules: RuleSet) -> Imported:
    notes: list[str] = []
    floors = shells(building, dwelling, notes)
    front, windows = outer_apertures(building, dwelling, floors, rules, notes)
    dwelling.rooms = [
        r
        for r in dwelling.rooms
        for s in floors
        if s.level == r.level and s.outline.intersects(r.shape.point_on_surface())
    ]
    settle_types(building, dwelling.rooms, front, rules, notes)
    shapes: dict[Space, Any] = {}
    for shell in floors:
        own = [room for room in dwelling.rooms if room.level == shell.level]
        shapes |= zip(own, tiled([room.shape for room in own], shell.floor), strict=True)
    asked = [room for room in shapes if not is_hall(room, rules)]
    brief = brief_of(asked, [shapes[room].area for room in asked], rules, notes)
    case: dict[str, Any] = {"format": 1, "name": name, "units": "m"}
    case |= (
        {"north": [round(part / math.hypot(*building.north), 6) + 0.0 for part in building.north]}
        if building.north
        else {}
    )
    case["floors"] = [_floor(shell, building, front, windows) for shell in floors]
    case["rooms"] = [
        entry | ({"level": room.level} if len(floors) > 1 else {}) for entry, room in zip(brief, asked, strict=True)
    ]
    if halls := sum(shape.area for room, shape in shapes.items() if room not in asked):
        case["circulation"] = [round(halls / 2, 1), round(halls, 1)]
    notes += ["It has no rooms to make a brief of. Write `rooms`, or give `--brief`."] * (not brief)
    notes += ["No window was found."] * (not windows)
    for kind in rules.importing.dwelling_has[:1]:
        if sum(kind in rules.types[room.meaning].kinds for room in asked if room.meaning) > 1:
            notes.append(f"It has several rooms of the type `{kind}`, and may be several dwellings.")
    notes += ["No duct was found, so wet rooms may go anywhere."] * (not any(shell.ducts for shell in floors))
    existing = {"format": 1, "case": name, "plans": [_plan(shapes, asked, brief)]} if shapes else None
    return Imported(case, existing, tuple(dict.fromkeys(notes)))


def _points(shape: Any) -> list[list[float]]:
    points = shapely.get_coordinates(getattr(shape, "exterior", shape))
    return (np.round(points if shape.geom_type == "LineString" else points[:-1], 4) + 0.0).tolist()


def _floor(
    shell: Shell, building: Building, front: Aperture | None, windows: list[tuple[Aperture, bool]]
) -> dict[str, Any]:
    def window(found: Aperture, french: bool) -> dict[str, Any]:
        sizes = {
            key: round(float(value), 2) for key in ("sill", "height") if (value := getattr(found, key)) is not None
        }
        return {"span": _points(found.span), **({"kind": "french"} if french else {}), **sizes}

    outdoor = [
        (kind, shape)
        for kind, shape in shell.outdoor
        if any(f and w.level == shell.level and w.span.distance(shape) < THICKEST_WALL for w, f in windows)
    ]
    floor = {
        "level": shell.level,
        "elevation": round(building.elevations[shell.level], 3) + 0.0 if building.elevations else None,
        "outline": _points(shell.outline),
        "entrance": _points(front.span) if front and front.level == shell.level else None,
        "windows": [window(found, french) for found, french in windows if found.level == shell.level],
        **{key: list(map(_points, getattr(shell, key))) for key in ("ducts", "walls", "voids")},
        "stairs": [{"outline": _points(shape), "step": _points(step)} for shape, step in shell.stairs],
        "outdoor": [{"kind": kind, "outline": _points(shape)} for kind, shape in outdoor],
    }
    return {key: value for key, value in floor.items() if value not in (None, [])}


def _plan(shapes: dict[Space, Any], asked: list[Space], brief: list[dict[str, Any]]) -> dict[str, Any]:
    """A room of unknown type has none here, so that it takes the one that the user writes in the case."""
    rooms, ids = [], {room: f"room-{number}" for number, room in enumerate(shapes, 1)}
    for room, shape in shapes.items():
        kind = brief[asked.index(room)]["type"] if room in asked else room.meaning
        rooms.append({
            "id": ids[room], **({"type": kind} if kind != UNKNOWN else {}), "name": room.name,
            "level": room.level, "brief": [asked.index(room)] if room in asked else [],
            "polygon": list(map(_points, shapely.get_rings(shape))),
        })  # fmt: skip
    return {"rooms": rooms}
