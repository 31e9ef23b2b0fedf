"""A storey as straight walls that meet without overlap, and pillars. It knows no file format."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Polygon

from cloison.built.fabric import indoors
from cloison.built.masonry.bearing import bearing_walls, is_pillar
from cloison.built.masonry.joins import Join, joined
from cloison.built.masonry.outer import outer_walls
from cloison.built.masonry.partitions import demolished, inner_walls
from cloison.built.masonry.straight_wall import Wall
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan


@dataclass(frozen=True)
class Masonry:
    walls: list[Wall]
    joins: list[Join]
    pillars: list[Polygon]
    demolished: list[Wall]


def masonry(plan: JudgedPlan, storey: Storey) -> Masonry:
    inside = shapely.simplify(indoors(storey), 1e-4)
    walls = [*structure(storey, inside), *inner_walls(plan, storey, inside)]
    return Masonry(*joined(walls), pillars(storey), demolished(plan, storey))


def structure(storey: Storey, inside: Any) -> list[Wall]:
    """The outer walls and the bearing walls."""
    walls = outer_walls(inside)
    for shape in sorted((shape for shape in storey.walls if not is_pillar(shape)), key=lambda shape: -shape.area):
        walls += bearing_walls(shape, walls)
    return walls


def pillars(storey: Storey) -> list[Polygon]:
    return [shape for shape in storey.walls if is_pillar(shape)]
