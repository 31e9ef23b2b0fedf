"""Compiles the expressions of a grid action into functions of a half-edge."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from cloison.base.geometry import XY, Frame, skew
from cloison.base.tolerances import PARALLEL
from cloison.language.compile.terms import OPERATORS
from cloison.language.parse.syntax import Apply, Expression, Name, Quantity
from cloison.language.vocabulary import TRUTHS
from cloison.search.grid.floor_mesh import FloorMesh
from cloison.search.grid.halfedge import Face, HalfEdge, twin

Query = Callable[[HalfEdge], Any]


def compile_query(node: Expression, floor: FloorMesh, parameters: Mapping[str, float]) -> Query:
    """The function that evaluates an expression for a half-edge."""
    if isinstance(node, Quantity):
        return lambda edge: node.value
    if isinstance(node, Name):
        value = {**TRUTHS, **parameters}.get(node.name, node.name)
        return (lambda edge: edge) if node.name == "edge" else (lambda edge: value)
    assert isinstance(node, Apply)
    parts = [compile_query(argument, floor, parameters) for argument in node.arguments]
    if node.name == "and":
        return lambda edge: parts[0](edge) and parts[1](edge)
    if node.name == "or":
        return lambda edge: parts[0](edge) or parts[1](edge)
    of_cell = isinstance(owner := node.arguments[0], Apply) and owner.name == ".cell"
    function = OPERATORS.get(node.name) or (_cell_words if of_cell else _edge_words)(floor)[node.name]
    if len(parts) == 1:
        return lambda edge: function(parts[0](edge))
    return lambda edge: function(*[part(edge) for part in parts])


def _edge_words(floor: FloorMesh) -> dict[str, Callable[..., Any]]:
    """The function behind each word that an action may use of an edge."""
    mesh = floor.mesh

    def middle(edge: HalfEdge) -> XY:
        (x0, y0), (x1, y1) = mesh.start(edge), mesh.end(edge)
        return (x0 + x1) / 2, (y0 + y1) / 2

    def angle(first: HalfEdge, second: HalfEdge) -> float:
        """The angle between two edges, inside their cell."""
        found = mesh.angle(second, first) if mesh.next[second] == first else mesh.angle(first, second)
        # A corner that was drawn to be square is square.
        return round(found / (math.pi / 2)) * math.pi / 2 if skew(found) < PARALLEL else found

    def between(edge: HalfEdge, one: str, other: str) -> bool:
        """Whether an outer edge lies on neither kind of thing, and has one at each end."""
        before, after = floor.tags(mesh.previous[edge]), floor.tags(mesh.next[edge])
        blank = "boundary" in (own := floor.tags(edge)) and one not in own and other not in own
        return blank and ((one in before and other in after) or (other in before and one in after))

    return {
        ".next": mesh.next.__getitem__,
        ".previous": mesh.previous.__getitem__,
        ".twin": twin,
        ".start": mesh.start,
        ".middle": middle,
        ".end": mesh.end,
        ".length": mesh.length,
        ".wall_length": floor.wall_length,
        ".skew": lambda edge: skew(mesh.heading(edge), floor.directions[floor.zone_of(edge)]),
        ".cell": mesh.face.__getitem__,
        "angle": angle,
        "on": lambda edge, kind: kind in floor.tags(edge),
        "between": between,
    }


def _cell_words(floor: FloorMesh) -> dict[str, Callable[..., Any]]:
    """The function behind each word for a cell. Beyond the floor's edge there is no cell, and each gives 0."""
    mesh = floor.mesh

    def sides(face: Face) -> list[float]:
        """The sides of the box around a cell, along the axes of its zone."""
        if face < 0:
            return [0.0]
        points = Frame(floor.directions[floor.zone[face]]).inward(mesh.ring_points(mesh.rings[face][0]))
        return list(np.ptp(points, axis=0))

    return {
        ".area": lambda face: mesh.face_area(face) if face >= 0 else 0.0,
        ".width": lambda face: min(sides(face)),
        ".length": lambda face: max(sides(face)),
    }
