"""A design as GeoJSON, with all its levels, in metres and in the coordinates of its file."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import polygons
from cloison.built.building import BuiltLevel
from cloison.built.storey import BuiltStorey
from cloison.io.exporters.design import Design
from cloison.results.public import Plan, on_level
from cloison.results.public_builder import DECIMALS

Feature = tuple[dict[str, Any], Any]
"""Its properties and its shape."""


def geojson_text(design: Design) -> str:
    """One collection of features, each with its `layer` and its `level`."""
    features = [
        {
            "type": "Feature",
            "properties": {"level": level.number, **properties},
            "geometry": shapely.orient_polygons(shape).__geo_interface__,
        }
        for level in design.building.levels
        for properties, shape in _features_of_level(design, level)
    ]
    whole = {"type": "FeatureCollection", "name": design.building.name, "features": features}
    return json.dumps(whole, ensure_ascii=False) + "\n"


def _features_of_level(design: Design, level: BuiltLevel) -> Iterator[Feature]:
    def in_file_coordinates(shape: Any) -> Any:
        return shapely.transform(shape, lambda points: np.round(design.building.frame.outward(points), DECIMALS))

    doors = iter(level.storey.front_doors)
    for name, built in level.flats:
        plan, flat, own = design.plans[name], design.flats.get(name), {"flat": name} if name else {}
        if flat:
            figures = {"area": round(flat.area, 2), "aspects": flat.plan.aspects, "score": plan.score}
            yield {"layer": "flat", **own, "type": flat.kind.name, "core": flat.core, **figures}, flat.outline
        if flat or level is design.building.levels[0]:
            of_plan = _features_of_plan(on_level(plan, level.number) if flat else plan)
            yield from ((properties | own, shape) for properties, shape in of_plan)
        for space in built.spaces:
            rooms = [plan.rooms[room].id for room in space.rooms]
            yield {"layer": "space", **own, "rooms": rooms}, in_file_coordinates(built.frame.shape_outward(space.floor))
        if door := next(doors, None):
            yield {"layer": "entrance_door", **own}, in_file_coordinates(door.line)
    yield from ((properties, in_file_coordinates(shape)) for properties, shape in _features_of_storey(level.storey))


def _features_of_plan(plan: Plan) -> Iterator[Feature]:
    """The rooms, doors, furniture and works of a plan on all its levels, as `result.json` has them."""
    levels = {room.id: room.level for room in plan.rooms}
    for room in map(asdict, plan.rooms):
        outer, *holes = room.pop("polygon")
        yield {"layer": "room", **room}, shapely.Polygon(outer, holes)
    for door in map(asdict, plan.doors):
        span = shapely.LineString(door.pop("span"))
        yield {"layer": "door", "level": levels[door["rooms"][0]], **door}, span
    for piece in (own for whole in plan.furniture for own in (whole, *whole.parts)):
        about = {"layer": "furniture", "level": levels[piece.room], "room": piece.room, "kind": piece.kind}
        yield about, shapely.Polygon(piece.outline)
    for work in map(asdict, plan.works):
        span = shapely.LineString(work.pop("span"))
        yield {"layer": "partition", **work}, span


def _features_of_storey(storey: BuiltStorey) -> Iterator[Feature]:
    layers = {
        "window": [window.line for window in storey.windows],
        "duct": storey.ducts,
        "bearing_wall": storey.bearing,
        "outline": [storey.outline],
        "void": storey.voids,
        "stair": [stair.outline for stair in storey.stairs],
        "outdoor": [shape for _, shape in storey.outdoor],
        "landing": storey.core.landings,
        "lift": storey.core.lifts,
        "party_wall": polygons(storey.walls.get("party")),
        "common_wall": polygons(storey.walls.get("common")),
    }
    yield from (({"layer": layer}, shape) for layer, shapes in layers.items() for shape in shapes)
    for stair in storey.stairs:
        yield from (({"layer": "step", "number": number}, step) for number, step in enumerate(stair.steps, 1))
