"""Reads a building of one floor from a drawing and its layers."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from statistics import median
from typing import Any

import numpy as np
import shapely

from cloison.importing import linework
from cloison.importing.building import Aperture, Building, Part, Space, enclosed, long_axis
from cloison.importing.dxf_drawing import Drawing
from cloison.importing.layers import Layers
from cloison.language.naming import Glossary
from cloison.model.geometry import Array, grown, polygons
from cloison.model.units import METRES

# The usual size of the things on each layer, in metres, and by what factor it may differ. The first one there decides.
_USUAL = {
    "doors": (0.87, 1.65),
    "rooms": (4.0, 2.3),
    "outlines": (11.0, 3.0),
    "windows": (1.3, 2.5),
    "partitions": (22.0, 4.5),
}
_AREA = re.compile(r"\(?[\d.,]+ ?(m[2²]|ft[2²]|sf)\)?", re.IGNORECASE)
LARGEST_SYMBOL = 8.0


def read_dxf(drawing: Drawing, layers: Layers, glossary: Glossary) -> Building:
    building, roles = Building(north=layers.north), {name: layers.role_of(name) for name in drawing.layers}
    symbols: dict[str, dict[int, list[Array]]] = defaultdict(lambda: defaultdict(list))
    for line in drawing.lines:
        given = list(filter(None, map(roles.get, line.layers)))
        # One door block often serves on several layers, so the layer that it is inserted on decides.
        role = next((r for r in given[::-1] if r in ("windows", "doors", "front_doors")), given[0] if given else None)
        if role and not (role in ("rooms", "outlines") and drawing.stamps & {*line.blocks[:1]}):
            own = [block for block, layer in zip(line.blocks, line.layers[1:], strict=True) if roles.get(layer) == role]
            symbols[role][own[-1] if own else 0].append(line.points)
    scale = METRES[layers.units or _units(drawing, symbols, building)]

    def lines(role: str) -> list[Array]:
        return [line * scale for group in symbols[role].values() for line in group]

    def groups(role: str) -> list[list[Array]]:
        found: list[list[Array]] = []
        for block, drawn in symbols[role].items():
            group = [line * scale for line in drawn]
            whole = block and np.ptp(np.concatenate(group), axis=0).max() < LARGEST_SYMBOL
            found += [group] if whole else linework.clusters(group, linework.NEARLY)
        return found

    rooms, outlines = (_with_holes(linework.areas(lines(role))) for role in ("rooms", "outlines"))
    walls = [shapely.LineString(line) for role in ("walls", "partitions") for line in lines(role)]
    edges = shapely.union_all([shape.boundary for shape in (*rooms, *outlines)] or walls)
    for role in ("doors", "front_doors"):
        spans = [span for group in groups(role) for span in linework.door_spans(group, edges) if span.length > 0.45]
        building.doors += [
            Aperture(0, span, front=role == "front_doors", outer=role == "front_doors") for span in spans
        ]
    windows = [
        np.concatenate([line for line in group if not linework.swing_of(line)] or group) for group in groups("windows")
    ]
    building.windows = [Aperture(0, span) for span in map(long_axis, windows) if span.length > 0.25]
    if not rooms and not outlines:
        closers = [grown(opening.span, 0.04) for opening in (*building.doors, *building.windows)]
        rooms = enclosed(
            shapely.union_all([*walls, *map(shapely.LineString, lines("windows")), *closers]), linework.NEARLY
        )
        building.notes += ["No layer has rooms or outlines, so the rooms are taken from the walls."] * bool(rooms)
    building.spaces = [Space("", _name(shape, drawing, scale, glossary), 0, shape) for shape in rooms]
    building.outlines = [Part(0, shape) for shape in outlines]
    for found, role in ((building.ducts, "ducts"), (building.walls, "walls"), (building.outdoor, "outdoor")):
        shapes = linework.areas(lines(role))
        # Wall faces that run round a room enclose that room too.
        solid = [s for s in _with_holes(shapes, math.inf) if grown(s, -0.45).is_empty] if role == "walls" else shapes
        found += [Part(0, shape) for shape in polygons(shapely.union_all(solid))]
    building.fixtures = [
        Part(0, shapely.LineString(line).centroid, kind)
        for kind in layers.fittings
        for line in lines(f"fittings: {kind}")
    ]
    building.notes += ["A drawing gives no heights, so windows take those of the rule set."]
    building.notes += ["The layers file gives no `north`."] * (layers.north is None)
    return building


def _units(drawing: Drawing, symbols: dict[str, dict[int, list[Array]]], building: Building) -> str:
    """Those that the drawing declares, unless its sizes say otherwise."""
    for role, (usual, factor) in _USUAL.items():
        if sizes := _sizes(role, symbols):
            fits = {name: abs(math.log(median(sizes) * size / usual)) for name, size in METRES.items()}
            if drawing.units and fits[drawing.units] < math.log(factor):
                return drawing.units
            best = min(fits, key=fits.__getitem__)
            said = f"says that it is in {drawing.units}" if drawing.units else "does not give its units"
            if best != drawing.units:
                building.notes.append(
                    f"The drawing {said}; the size of its {role} fits {best}, which is used. "
                    "`units` in the layers file overrules this."
                )
            return best
    return drawing.units or "m"


def _sizes(role: str, symbols: dict[str, dict[int, list[Array]]]) -> list[float]:
    lines = [
        line
        for name in (role, "front_doors")[: 1 + (role == "doors")]
        for group in symbols[name].values()
        for line in group
    ]
    if not lines:
        return []
    if role == "doors":
        return [math.dist(swing[0], swing[1]) for line in lines if (swing := linework.swing_of(line))]
    extent = float(np.ptp(np.concatenate(lines), axis=0).max())
    if role == "windows":
        return [long_axis(np.concatenate(group)).length for group in linework.clusters(lines, extent / 1000)]
    return [extent] if role == "partitions" else [shape.length / 4 for shape in linework.areas(lines, extent / 300)]


def _with_holes(shapes: list[Any], largest_hole: float = 0.5) -> list[Any]:
    """An area inside another is a hole in it. One that other areas fill, like a floor's round its rooms, is dropped."""
    kept, holes = [], set()
    for index, shape in enumerate(shapes):
        inside = [
            i
            for i, other in enumerate(shapes)
            if i != index and other.area < shape.area and shape.buffer(0.01).contains(other)
        ]
        inner = shapely.union_all([shapes[i] for i in inside])
        if inner.area <= largest_hole * shape.area:
            kept += [(index, part) for part in polygons(shape.difference(inner))[:1]]
            holes |= set(inside)
    return [shape for index, shape in kept if index not in holes]


def _name(room: Any, drawing: Drawing, scale: float, glossary: Glossary) -> str:
    """The text in the room that the catalog knows best, or else the first that reads as a name."""
    points = np.array([label.at for label in drawing.labels]).reshape(-1, 2) * scale
    inside = [
        drawing.labels[index]
        for index in np.flatnonzero(shapely.contains_xy(shapely.Polygon(room.exterior), *points.T))
    ]
    known = [
        (not meaning.exact, label.text)
        for label in inside
        if (meaning := glossary.look_up(label.text)) and (meaning.exact or label.is_name)
    ]
    worded = (label.text for label in inside if label.is_name and re.search(r"[^\W\d_]{2}", label.text))
    name = min(known, key=lambda found: found[0])[1] if known else next(worded, "")
    return _AREA.sub("", name).strip(" -:,")
