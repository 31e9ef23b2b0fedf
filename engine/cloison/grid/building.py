"""Runs the rule set's actions on each floor, and gathers the cells."""

from __future__ import annotations

from collections import Counter

import numpy as np
import shapely

from cloison.grid.actions import Worker
from cloison.grid.sheet import Sheet
from cloison.language.ruleset import RuleSet
from cloison.mesh.cells import NO_CELL, Grid, Zone
from cloison.mesh.halfedge import twin
from cloison.model.envelope import STRUCTURES, Envelope
from cloison.model.geometry import Frame


def build_grid(envelope: Envelope, rules: RuleSet) -> Grid:
    sheets = [Sheet(storey) for storey in envelope.storeys]
    for sheet in sheets:
        for action in rules.actions:
            Worker(action, sheet, rules.parameters).settle()
    return gather(sheets)


def gather(sheets: list[Sheet]) -> Grid:
    zones: list[Zone] = []
    shapes: list[shapely.Polygon] = []
    zone_of, points, edges, sides = [], [], [], []  # type: ignore[var-annotated]
    on: dict[str, list[int]] = {kind: [] for kind in STRUCTURES}
    earlier: Counter[str] = Counter()
    for sheet in sheets:
        mesh = sheet.mesh
        cell = {face: len(shapes) + number for number, face in enumerate(mesh.rings)}
        shapes += [mesh.face_polygon(face) for face in mesh.rings]
        zone_of += [len(zones) + sheet.zone[face] for face in mesh.rings]
        for zone, direction in enumerate(sheet.directions):
            shape = sheet.storey.floor
            if len(sheet.directions) > 1:
                shape = shapely.simplify(shapely.union_all([shapes[cell[face]] for face in sheet.faces(zone)]), 1e-8)
            zones.append(Zone(sheet.storey.level, Frame(direction), shape))
        for edge in mesh.inner_edges():
            if mesh.face[twin(edge)] < 0 or edge < twin(edge):
                edges.append([len(points) + mesh.origin[end] for end in (edge, twin(edge))])
                sides.append([cell.get(mesh.face[side], NO_CELL) for side in (edge, twin(edge))])
                tags = sheet.tags(edge)
                for kind, numbers in on.items():
                    numbers.append(earlier[kind] + tags[kind] if kind in tags else -1)
        points += mesh.points
        earlier.update({kind: len(sheet.places[kind]) for kind in STRUCTURES})
    lying = {kind: np.array(numbers) for kind, numbers in on.items()}
    cells = np.array(shapes, object)
    return Grid(tuple(zones), cells, np.array(zone_of), np.array(points), np.array(edges), np.array(sides), lying)
