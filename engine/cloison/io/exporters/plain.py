"""The exports that need no library."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Frame
from cloison.io.drawing.plan_drawing import draw
from cloison.io.report.flat_page import standalone_svg
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan

Feature = tuple[dict[str, Any], Any]
"""Its properties and its shape."""


def svg_text(outcome: Outcome, judged: JudgedPlan, _: Plan) -> str:
    return standalone_svg(draw(outcome.task, judged), outcome.name)


def csv_text(_: Outcome, judged: JudgedPlan, plan: Plan) -> str:
    sizes = "Area (m²)", "Net area (m²)", "Net width (m)", "Asked from (m²)", "Asked to (m²)"
    rows: list[Sequence[Any]] = [("Id", "Name", "Type", "Level", *sizes)]
    for room, slot in zip(plan.rooms, judged.draft.brief.slots, strict=True):
        figures = [f"{value:.2f}" for value in (room.area, room.net_area, room.net_width, *slot.asked)]
        names = map(as_text, (room.id, room.name, room.type))
        rows.append([*names, room.level, *figures[:3], *(figures[3:] if slot.brief else ("", ""))])
    return as_csv(rows)


def as_csv(rows: Iterable[Sequence[Any]]) -> str:
    """The byte-order mark tells a spreadsheet that it is UTF-8."""
    csv.writer(text := io.StringIO(), lineterminator="\r\n").writerows(rows)
    return "\ufeff" + text.getvalue()


def as_text(name: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return "'" + name if name.lstrip()[:1] in tuple("=+-@") or name[:1] in ("\t", "\r") else name


def geojson_text(outcome: Outcome, _: JudgedPlan, plan: Plan) -> str:
    envelope = outcome.task.envelope
    fixed = (
        own for storey in envelope.storeys for own in layer_features(layers_of(storey), storey.level, envelope.frame)
    )
    return as_geojson(outcome.name, [*plan_features(plan), *fixed])


def as_geojson(name: str, features: Iterable[Feature]) -> str:
    written = [
        {"type": "Feature", "properties": properties, "geometry": shapely.orient_polygons(shape).__geo_interface__}
        for properties, shape in features
    ]
    return json.dumps({"type": "FeatureCollection", "name": name, "features": written}, ensure_ascii=False) + "\n"


def plan_features(plan: Plan) -> Iterator[Feature]:
    levels = {room.id: room.level for room in plan.rooms}
    for room in map(asdict, plan.rooms):
        outer, *holes = room.pop("polygon")
        yield {"layer": "room", **room}, shapely.Polygon(outer, holes)
    for door in map(asdict, plan.doors):
        span = shapely.LineString(door.pop("span"))
        yield {"layer": "door", "level": levels[door["rooms"][0]], **door}, span
    for piece in (own for whole in plan.furniture for own in (whole, *whole.parts)):
        yield (
            {"layer": "furniture", "level": levels[piece.room], "room": piece.room, "kind": piece.kind},
            shapely.Polygon(piece.outline),
        )
    for work in map(asdict, plan.works):
        span = shapely.LineString(work.pop("span"))
        yield {"layer": "partition", **work}, span


def layers_of(storey: Storey) -> dict[str, list[Any]]:
    layers = {kind: storey.structures(kind) for kind in ("window", "entrance_door", "duct", "bearing_wall")}
    layers |= {"outline": [storey.outline], "void": list(storey.voids), "stair": list(storey.stairs)}
    return layers | {"outdoor": [shape for _, shape in storey.outdoor]}


def layer_features(layers: dict[str, list[Any]], level: int, frame: Frame) -> Iterator[Feature]:
    for layer, shapes in layers.items():
        for shape in shapes:
            yield {"layer": layer, "level": level}, shapely.transform(shape, lambda p: np.round(frame.outward(p), 5))
