"""Runs the rule set's actions on each floor, and gathers the cells."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from cloison.base.geometry import Frame
from cloison.base.tolerances import COLLINEAR
from cloison.language.parse.syntax import quoted
from cloison.language.task import Task
from cloison.model.grid import NO_CELL, Grid, Zone
from cloison.search.grid.actions import Cutter
from cloison.search.grid.cuts import cut_along_partitions
from cloison.search.grid.floor_mesh import FloorMesh
from cloison.search.grid.halfedge import twin


def build_grid(task: Task) -> Grid:
    """Draws a task's grid, by running the rule set's actions on each floor."""
    floors = [FloorMesh(storey, task.rules.sides) for storey in task.envelope.storeys]
    for floor in floors:
        for number, action in enumerate([*task.rules.actions, None]):
            if number == actions_before_partitions(task):
                cut_along_partitions(floor)
            if action:
                Cutter(action, floor, task).settle()
    return _grid_of(floors, task.rules.structures)


def actions_before_partitions(task: Task) -> int:
    """How many actions come before the standing partitions, which no ordinary cut may crowd out."""
    actions = task.rules.actions
    return next((n for n, a in enumerate(actions) if a.do.verb != "separate" and a.force == "none"), len(actions))


def bare_grid(task: Task) -> Grid:
    """A grid of only the zones, the standing partitions and the cuts that rules name, for a revision."""
    kept = (action for action in task.rules.actions if action.do.verb == "separate" or quoted(action.id) in task.cuts)
    return build_grid(replace(task, rules=replace(task.rules, actions=tuple(kept))))


def _grid_of(floors: list[FloorMesh], structures: Sequence[str]) -> Grid:
    """Gathers the meshes of all floors into the arrays of one grid."""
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
                whole = shapely.union_all([shapes[cell[face]] for face in floor.faces(zone)])
                shape = shapely.simplify(whole, COLLINEAR)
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
