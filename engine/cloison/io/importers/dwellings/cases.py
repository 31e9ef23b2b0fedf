"""A dwelling as the data of a case, and of the result that holds its existing layout."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import shapely
import yaml

from cloison.base.geometry import polygons
from cloison.base.repairs import sound
from cloison.base.tolerances import DRAWN_GRID, SCRAP, THICKEST_WALL
from cloison.io.importers.dwellings import import_checks
from cloison.io.importers.dwellings.briefs import UNKNOWN, brief_of
from cloison.io.importers.dwellings.envelopes import Shell, is_floor, shells
from cloison.io.importers.dwellings.existing_plan import doors_between, tiled
from cloison.io.importers.dwellings.outer_openings import OuterOpenings, outer_apertures
from cloison.io.importers.dwellings.room_groups import Dwelling
from cloison.io.importers.dwellings.room_guesses import settle_types
from cloison.io.importers.dwellings.sides import sides_of
from cloison.io.importers.source_building import Aperture, Remark, SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import is_hall
from cloison.language.ruleset import RuleSet
from cloison.model.case import MOST_SHAPES


@dataclass(frozen=True)
class ImportedCase:
    """A dwelling's case and existing layout as data, and the rooms, floors and openings that they were made of."""

    case: dict[str, Any]
    existing: dict[str, Any] | None
    rooms: list[SourceSpace]
    shells: list[Shell]
    apertures: OuterOpenings


def case_text(case: dict[str, Any], remarks: Sequence[Remark]) -> str:
    """A case or a building as YAML, under a comment for each remark."""
    comments = "".join(f"# {'CHECK: ' * r.failed}{' '.join(r.text.split())}\n" for r in remarks)
    return comments + yaml.dump(case, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=116)


class _Dumper(yaml.SafeDumper):
    """Writes YAML in which rings, windows and rooms take a line each."""

    def represent_list(self, data: Any) -> Any:
        flat = not any(isinstance(item, dict) for item in data)
        return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=flat)

    def represent_dict(self, data: Any) -> Any:
        return self.represent_mapping("tag:yaml.org,2002:map", data, flow_style=bool({"span", "type"} & set(data)))

    def represent_str(self, data: str) -> Any:
        return self.represent_scalar("tag:yaml.org,2002:str", data, style=None if data[:1].isalpha() else "'")

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(list, _Dumper.represent_list)
_Dumper.add_representer(dict, _Dumper.represent_dict)
_Dumper.add_representer(str, _Dumper.represent_str)


def import_case(
    building: SourceBuilding, dwelling: Dwelling, access: SpaceGraph, rules: RuleSet, housed: Collection[Any]
) -> ImportedCase:
    """Makes and checks a dwelling's case. `building` is what is near it; `housed` are the parts of all dwellings."""
    floors, shapes = shells(building, dwelling, rules), dict[SourceSpace, Any]()
    for shell in floors:
        floor, here = shell.floor, (room for room in dwelling.rooms if room.level == shell.level)
        own = [r for r in here if (left := r.shape.intersection(floor)).area > 0.6 * r.shape.area or is_floor(left)]
        shapes |= zip(own, tiled([room.shape for room in own], floor), strict=True)
    rooms = list(shapes)
    apertures = outer_apertures(building, dwelling.rooms, floors, access, rules)
    front = apertures.front
    settle_types(building, rooms, front.inside if front else None, access, rules)
    asked = [room for room in rooms if not is_hall(room.meaning, rules)]
    brief = brief_of(building, {room: shapes[room].area for room in asked}, access, rules)
    case: dict[str, Any] = {"format": 1, "name": dwelling.name, "units": "m", **bearings(building)}

    near: list[SourceSpace | SourcePart] = [*building.spaces, *building.outlines]
    neighbours = {part for part in near if part in housed and part not in dwelling.parts}
    case["floors"] = [_floor(one, building, apertures, sides_of(building, one, neighbours, rules)) for one in floors]
    levels = ({"level": room.level} if len(floors) > 1 else {} for room in asked)
    case["rooms"] = [entry | level for entry, level in zip(brief, levels, strict=True)]
    if halls := sum(shape.area for room, shape in shapes.items() if room not in asked):
        case["circulation"] = [round(halls / 2, 1), round(halls, 1)]
    if not brief:
        building.fail("It has no rooms to make a brief of. Write `rooms`, or give `--brief`.")
    if not apertures.windows:
        building.fail("No window was found.")
    import_checks.check_rooms(building, rooms, access, rules)
    kept = [*(window for window, _ in apertures.windows), *([front.door] if front else [])]
    import_checks.check_windows(building, dwelling.rooms, floors, kept, access)
    import_checks.check_case(building, case, rules)
    plans = [_plan(building, shapes, asked, access)] if shapes else []
    existing = {"format": 1, "case": dwelling.name, "plans": plans} if plans else None
    return ImportedCase(case, existing, rooms, floors, apertures)


def points_of(building: SourceBuilding, shape: Any) -> list[list[float]]:
    """The rounded points of a line or an outline, in the source's own coordinates."""
    shape = polygons(shapely.set_precision(sound(shape), DRAWN_GRID))[0] if shape.area else shape
    points = shapely.get_coordinates(getattr(shape, "exterior", shape)) + building.origin
    return (np.round(points if shape.geom_type == "LineString" else points[:-1], 4) + 0.0).tolist()


def window_entry(building: SourceBuilding, window: Aperture, french: bool) -> dict[str, Any]:
    sizes = {key: round(float(value), 2) for key in ("sill", "height") if (value := getattr(window, key)) is not None}
    return {"span": points_of(building, window.shape), **({"kind": "french"} if french else {}), **sizes}


def bearings(building: SourceBuilding) -> dict[str, Any]:
    """The `north` and `map` entries of a file, where the building has them."""
    north = building.north and [round(part / math.hypot(*building.north), 6) + 0.0 for part in building.north]
    return {key: value for key, value in {"north": north, "map": building.map}.items() if value}


def _floor(shell: Shell, building: SourceBuilding, apertures: OuterOpenings, sides: Iterable[Any]) -> dict[str, Any]:
    """One entry of a case's `floors`. Each of the `sides` is a kind and a span."""
    points, front = partial(points_of, building), apertures.front.door if apertures.front else None
    windows = [(window, french) for window, french in apertures.windows if window.level == shell.level]
    walked = [window.shape for window, french in windows if french]
    outdoor = [pair for pair in shell.outdoor if any(span.distance(pair[1]) < THICKEST_WALL for span in walked)]
    floor = {
        "level": shell.level,
        "elevation": round(building.elevations[shell.level], 3) + 0.0 if building.elevations else None,
        "outline": points(shell.outline),
        "entrance": points(front.shape) if front and front.level == shell.level else None,
        "windows": [window_entry(building, window, french) for window, french in windows],
        **{key: list(map(points, getattr(shell, key))) for key in ("ducts", "walls", "voids")},
        "stairs": [{"outline": points(shape), "step": points(step)} for shape, step in shell.stairs],
        "outdoor": [{"kind": kind, "outline": points(shape)} for kind, shape in outdoor],
        "sides": [{"span": points(span), "kind": kind} for kind, span in sides][:MOST_SHAPES],
    }
    return {key: value for key, value in floor.items() if value not in (None, [])}


def _plan(
    building: SourceBuilding, shapes: dict[SourceSpace, Any], asked: list[SourceSpace], access: SpaceGraph
) -> dict[str, Any]:
    """The existing layout as a result's plan. A room with a guessed type has none, and so takes the case's."""
    ids, rooms = {room.id: f"room-{number}" for number, room in enumerate(shapes, 1)}, []
    for room, shape in shapes.items():
        rings = shapely.polygons(shapely.get_rings(shape))
        typed = room not in asked or (room.meaning and not room.guessed)
        entry: dict[str, Any] = {"id": ids[room.id], **({"type": room.meaning or UNKNOWN} if typed else {})}
        entry |= {"name": room.name, "level": room.level, "brief": [asked.index(room)] if room in asked else []}
        rooms.append(entry | {"polygon": [points_of(building, ring) for ring in rings if ring.area > SCRAP]})
    doors = doors_between(building, shapes, access, ids)
    if shut := [r.title for r in shapes if not (access.doors[r] or access.open_to[r] or access.has_stair(r))]:
        building.note(f"The source has no door to {'; '.join(shut)}.")
    return {"rooms": rooms, "doors": doors}
