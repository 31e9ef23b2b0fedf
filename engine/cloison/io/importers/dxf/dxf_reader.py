"""Reads a building of one floor from a drawing and its layers."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely import LineString

from cloison.base.geometry import Array, grown, polygons
from cloison.base.repairs import is_wider
from cloison.base.tolerances import NEARLY
from cloison.base.units import METRES
from cloison.io.importers.dxf import linework
from cloison.io.importers.dxf.dxf_drawing import DxfDrawing, DxfLine
from cloison.io.importers.dxf.jambs import gaps_in
from cloison.io.importers.dxf.labels import label_spaces
from cloison.io.importers.dxf.layers import APERTURES, Layers
from cloison.io.importers.dxf.opening_symbols import SymbolReader
from cloison.io.importers.dxf.stacked_plans import stack_storeys
from cloison.io.importers.dxf.unit_check import find_units
from cloison.io.importers.source_building import SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.space_kinds import set_aside_wholes
from cloison.io.importers.stair_outlines import straight_flight
from cloison.io.importers.walled_rooms import complete_spaces
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary, space_glossary

LARGEST_SYMBOL, TREAD = 8.0, 0.4


def _faces_of_wide_line(wall: DxfLine) -> list[Array]:
    body = grown(LineString(wall.points), wall.width / 2)
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons(body))]


def _merged_parts(shapes: list[Any]) -> list[SourcePart]:
    return [SourcePart(0, shape) for shape in polygons(shapely.union_all(shapes))]


class DxfReader:
    def __init__(self, drawing: DxfDrawing, layers: Layers, rules: RuleSet, open_floors: bool) -> None:
        self.drawing, self.building = drawing, SourceBuilding(north=layers.north, play=NEARLY)
        self.rules, self.glossary = rules, space_glossary(rules)
        self.roles = {name: layers.role_of(name, name in drawing.frozen) for name in drawing.layers}
        self.unread = {name for name in drawing.frozen if not self.roles.get(name)}
        self.shown = [line for line in drawing.lines if self.unread.isdisjoint(line.layers)]
        kinds, fitted = Glossary(rules.importing.layers), Glossary(rules.importing.fittings)
        names = set(drawing.block_names.values())
        self.block_roles = {name: [r for r in kinds.parts_of(name)[:1] if r in APERTURES] for name in names}
        self.block_fittings = {name: [f"fittings: {kind}" for kind in fitted.parts_of(name)[:1]] for name in names}
        middle = np.median([line.points[0] for line in self.shown] or [(0, 0)], axis=0).round(-2)
        self.shown, self.middle = [replace(line, points=line.points - middle) for line in self.shown], middle
        self.symbols: dict[str, dict[int, list[Array]]] = defaultdict(lambda: defaultdict(list))
        for line in self.shown:
            if found := self._role(line):
                wide = line.width > 0 and found[0] in ("walls", "partitions")
                self.symbols[found[0]][found[1]] += _faces_of_wide_line(line) if wide else [line.points]
        self.scale = 1.0
        self.scale = METRES[layers.units or find_units(drawing.units, self.lines, self.building, open_floors)]
        self.building.origin = tuple(middle * self.scale)

    def _role(self, line: DxfLine) -> tuple[str, int] | None:
        """A line's role, and the number of the block that holds its symbol, or 0. None if it has no role."""
        given = list(filter(None, map(self.roles.get, line.layers)))
        # One door block often serves on several layers, so the layer that it is inserted on decides.
        role = next((r for r in given[::-1] if r in APERTURES), given[0] if given else None)
        # A block's name tells where its layer does not.
        for block in line.blocks if role in (None, "openings", "fittings: wet") else ():
            name = self.drawing.block_names[block]
            named = self.block_roles[name] if role != "fittings: wet" else []
            if named := named or (self.block_fittings[name] if role != "openings" else []):
                return named[0], block
        if not role or (role in ("rooms", "outlines") and self.drawing.stamps & {*line.blocks[:1]}):
            return None
        holders = zip(line.blocks, line.layers[1:], strict=True)
        own = [block for block, layer in holders if self.roles.get(layer) == role]
        return role, own[-1] if own else 0

    def lines(self, *roles: str) -> list[Array]:
        """All the lines that have one of these roles, to scale."""
        return [line * self.scale for role in roles for group in self.symbols[role].values() for line in group]

    def _groups(self, role: str, gap: float = NEARLY) -> Iterator[list[Array]]:
        """Yields the lines of each symbol of a role: those of one block, or loose ones within `gap`."""
        for block, drawn in self.symbols[role].items():
            group = [line * self.scale for line in drawn]
            whole = block and np.ptp(np.concatenate(group), axis=0).max() < LARGEST_SYMBOL
            yield from [group] if whole else linework.clusters(group, gap)

    def read(self) -> SourceBuilding:
        """Makes the building of the drawing: its rooms, walls, openings, solids and names."""
        building, faces = self.building, self.lines("walls", "partitions")
        rooms, outlines = (linework.with_holes(linework.areas(self.lines(role))) for role in ("rooms", "outlines"))
        building.spaces = [SourceSpace("", "", 0, shape) for shape in rooms]
        building.outlines = [SourcePart(0, shape) for shape in outlines]
        building.masonry = [SourcePart(0, LineString(face)) for face in faces]
        edges = [shape.boundary for shape in (*rooms, *outlines)] or [part.shape for part in building.masonry]
        symbols = SymbolReader(building, edges, gaps_in(faces))
        for role in APERTURES:
            for group in self._groups(role):
                symbols.read(role, group)
        symbols.finish()
        self._read_solids_and_fixtures()
        self._read_labels()
        complete_spaces(building)
        label_spaces(building, self.glossary, self.rules)
        set_aside_wholes(building, self.glossary)
        unstamped = (line for line in self.shown if self.drawing.stamps.isdisjoint(line.blocks))
        building.lines = [SourcePart(0, LineString(line.points * self.scale)) for line in unstamped]
        self._add_remarks(bool(rooms))
        stack_storeys(building, self.rules)
        return building

    def _read_solids_and_fixtures(self) -> None:
        building = self.building
        building.ducts = _merged_parts(linework.areas(self.lines("ducts")))
        # Wall faces that run round a room enclose that room too.
        bearing = linework.with_holes(linework.areas(self.lines("walls")), math.inf)
        building.walls = _merged_parts([shape for shape in bearing if not is_wider(shape, 0.9)])
        # A balcony's layer has its floor, or only its parapet.
        for group in linework.clusters(self.lines("outdoor"), NEARLY):
            floors = [shape for shape in linework.areas(group) if is_wider(shape, 0.7)]
            building.outdoor += _merged_parts(floors)
            building.parapets += [] if floors else [SourcePart(0, LineString(line)) for line in group]
        building.parapets += [SourcePart(0, LineString(line)) for line in self.lines("parapets")]
        for role in ("stairs", "lifts"):
            hulls = (shapely.multipoints(np.concatenate(group)).convex_hull for group in self._groups(role, TREAD))
            for hull in (hull for hull in hulls if is_wider(hull, 0.6) and 0.8 < hull.area < 25):
                building.flights += [straight_flight(0, hull)] * (role == "stairs")
                building.lifts += [SourcePart(0, hull)] * (role == "lifts")
        for role in [role for role in self.symbols if role.startswith("fittings: ")]:
            kind = role.removeprefix("fittings: ")
            building.fixtures += [SourcePart(0, LineString(line).centroid, kind) for line in self.lines(role)]

    def _read_labels(self) -> None:
        """Gives the building the drawing's texts. Those of frozen layers count only if there are no others."""
        shown = [label for label in self.drawing.labels if self.unread.isdisjoint(label.layers)]
        labels = shown if any(re.search(r"[^\W\d_]{3}", label.text) for label in shown) else self.drawing.labels
        self.building.labels = [
            SourcePart(0, shapely.Point((label.at - self.middle) * self.scale), label.text, certain=label.is_name)
            for label in labels
        ]

    def _add_remarks(self, has_rooms: bool) -> None:
        building, drawing = self.building, self.drawing
        for name in drawing.missing:
            building.fail(f"The external reference `{name}` is missing. Bind it, or save it as DXF beside the drawing.")
        if frozen := ", ".join(sorted(name for name in self.unread if drawing.layers.get(name))):
            building.note(f"Layers that are frozen or off are left out: {frozen}. A layers file can name them.")
        for kind, n in drawing.skipped.items():
            building.note(f"{n} entities of the kind {kind} cannot be read. Explode them if they are part of the plan.")
        if not has_rooms and building.masonry:
            building.note("No layer has rooms, so the rooms are taken from the walls.")
        for role in ("rooms", "outlines", "ducts", "walls"):
            if self.symbols[role] and not getattr(building, "spaces" if role == "rooms" else role):
                building.fail(f"The layers of `{role}` have no closed shape, and give nothing.")
        building.note("A drawing gives no heights, so windows take those of the rule set.")
        if building.north is None:
            building.note("The layers file gives no `north`.")
