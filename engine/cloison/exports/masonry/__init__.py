"""A storey as straight walls that meet without overlap, and pillars. It knows no file format."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Polygon

from cloison.exports.masonry.bearing import bearing_walls, is_pillar
from cloison.exports.masonry.joins import Join, joined
from cloison.exports.masonry.outer import outer_walls
from cloison.exports.masonry.partitions import demolished, inner_walls
from cloison.exports.masonry.wall import Wall
from cloison.model.envelope import Storey
from cloison.outcome import Judged
from cloison.report.fabric import indoors


@dataclass(frozen=True)
class Masonry:
    walls: list[Wall]
    joins: list[Join]
    pillars: list[Polygon]
    demolished: list[Wall]


def masonry(plan: Judged, storey: Storey) -> Masonry:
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
