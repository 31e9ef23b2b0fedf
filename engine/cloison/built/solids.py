"""Cuts the solids of walls out of each other, on a fine grid and without leaving slivers."""

from collections.abc import Iterable
from typing import Any

import shapely
from shapely import Polygon

from cloison.base.geometry import polygons, there_and_back
from cloison.base.tolerances import HAIR, MEET, WALL_GRID


def pieces(shape: Any) -> list[Polygon]:
    """The polygons of a shape without slivers and spikes, largest first."""
    return polygons(shapely.simplify(there_and_back(shapely.MultiPolygon(polygons(shape)), -HAIR), HAIR))


def without(shape: Any, others: Iterable[Any]) -> Any:
    """A shape less some others. What only touches it leaves no corner on it."""
    for other in others:
        if shape.intersects(other) and common(shape, other).area > HAIR * MEET:
            shape = _polygons_only(
                shapely.difference(_polygons_only(shape), _polygons_only(other), grid_size=WALL_GRID)
            )
    return shape


def common(shape: Any, other: Any) -> Any:
    """The area that two shapes share."""
    return _polygons_only(shapely.intersection(_polygons_only(shape), _polygons_only(other), grid_size=WALL_GRID))


def _polygons_only(shape: Any) -> Any:
    return shapely.set_precision(shapely.MultiPolygon(polygons(shape)), 0)
