"""Runs the rule set's actions on each floor, and gathers the cells."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from cloison.grid.actions import Cutter
from cloison.grid.floor_mesh import FloorMesh
from cloison.language.grounding import Task
from cloison.mesh.cells import NO_CELL, Grid, Zone
from cloison.mesh.halfedge import twin
from cloison.model.geometry import Frame


def build_grid(task: Task) -> Grid:
    floors = [FloorMesh(storey, task.rules.sides) for storey in task.envelope.storeys]
    for floor in floors:
        for action in task.rules.actions:
            Cutter(action, floor, task).settle()
    return gather(floors, task.rules.structures)


def gather(floors: list[FloorMesh], structures: Sequence[str]) -> Grid:
    zones: list[Zone] = []
    shapes: list[shapely.Polygon] = []
    zone_of, points, edges, sides = [], [], [], []  # type: ignore[var-annotated]
    on: dict[str, list[int]] = {kind: [] for kind in structures}
    earlier: Counter[str] = Counter()
    for floor in floors:
        mesh = floor.mesh
        cell = {face: len(shapes) + number for number, face in enumerate(mesh.rings)}
        shapes += [mesh.face_polygon(face) for face in mesh.rings]
        zone_of += [len(zones) + floor.zone[face] for face in mesh.rings]
        for zone, direction in enumerate(floor.directions):
            shape = floor.storey.floor
            if len(floor.directions) > 1:
                shape = shapely.simplify(shapely.union_all([shapes[cell[face]] for face in floor.faces(zone)]), 1e-8)
            zones.append(Zone(floor.storey.level, Frame(direction), shape))
        for edge in mesh.inner_edges():
            if mesh.face[twin(edge)] < 0 or edge < twin(edge):
                edges.append([len(points) + mesh.origin[end] for end in (edge, twin(edge))])
                sides.append([cell.get(mesh.face[side], NO_CELL) for side in (edge, twin(edge))])
                tags = floor.tags(edge)
                for kind, numbers in on.items():
                    numbers.append(earlier[kind] + tags[kind] if kind in tags else -1)
        points += mesh.points
        earlier.update({kind: len(floor.places[kind]) for kind in structures})
    lying = {kind: np.array(numbers) for kind, numbers in on.items()}
    cells = np.array(shapes, object)
    return Grid(tuple(zones), cells, np.array(zone_of), np.array(points), np.array(edges), np.array(sides), lying)
