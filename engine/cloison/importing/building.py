"""What a model or a drawing says of a building, in metres and in its own frame, before it is parted into dwellings."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.model.geometry import XY, Array, grown, polygons

THICKEST_PARTITION = 0.4
THICKEST_WALL = 0.7
JOG = 0.055
"""Steps in a wall that are smaller than this, as at window frames, are smoothed away."""


@dataclass(eq=False)
class Space:
    number: str
    name: str
    level: int
    shape: Polygon
    zones: tuple[str, ...] = ()
    use: str = ""
    """What else the source calls it."""
    meaning: str | None = None
    """A room type, or what else the catalog says it is. None while it is unknown."""
    doubt: str = ""
    """How its meaning was found, if that is not certain."""

    @property
    def title(self) -> str:
        named, (x, y) = " ".join(dict.fromkeys(filter(None, (self.number, self.name)))), self.shape.centroid.coords[0]
        return f"`{named}`" if named else f"The space of {self.shape.area:.1f} m² at [{x:.1f}, {y:.1f}]"


@dataclass(frozen=True, eq=False)
class Aperture:
    """A window or a door."""

    level: int
    span: LineString
    name: str = ""
    sill: float | None = None
    height: float | None = None
    front: bool = False
    outer: bool = False
    """The source says that it leads out of a dwelling."""
    panel: bool = False
    """One pane of a curtain wall."""


@dataclass(frozen=True, eq=False)
class Flight:
    levels: tuple[int, int]
    shape: Polygon
    ends: tuple[Any, Any]
    """A point on its lowest tread and one on its highest."""


@dataclass(frozen=True, eq=False)
class Part:
    level: int
    shape: Any
    name: str = ""


@dataclass
class Building:
    spaces: list[Space] = field(default_factory=list)
    outlines: list[Part] = field(default_factory=list)
    """Of dwellings, where the source draws them."""
    windows: list[Aperture] = field(default_factory=list)
    doors: list[Aperture] = field(default_factory=list)
    flights: list[Flight] = field(default_factory=list)
    walls: list[Part] = field(default_factory=list)
    """Bearing walls and columns."""
    ducts: list[Part] = field(default_factory=list)
    voids: list[Part] = field(default_factory=list)
    outdoor: list[Part] = field(default_factory=list)
    fixtures: list[Part] = field(default_factory=list)
    """Each is named for the group of rooms that it stands in."""
    elevations: dict[int, float] = field(default_factory=dict)
    north: XY | None = None
    notes: list[str] = field(default_factory=list)


def on(level: int, parts: list[Part]) -> Any:
    return shapely.union_all([part.shape for part in parts if part.level == level])


def closed(shape: Any, gap: float) -> Any:
    """With every gap that is narrower than this filled."""
    return shapely.union(grown(grown(shape, gap / 2), -gap / 2), shape)


def long_axis(points: Array) -> LineString:
    """The middle line of the smallest rectangle around some points."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points - points[0]))) + points[0]
    if len(corners) < 5:
        return LineString(corners[[0, -1]])
    a, b, c, d = (
        corners[:4] if np.hypot(*(corners[1] - corners[0])) < np.hypot(*(corners[2] - corners[1])) else corners[1:]
    )
    return LineString([(a + b) / 2, (c + d) / 2])


def enclosed(walls: Any, play: float = 0.02) -> list[Polygon]:
    """The floors that some walls shut in, less the cavities of the walls themselves."""
    solid = shapely.buffer(walls, play, join_style="mitre", cap_style="square")
    holes = [Polygon(ring) for part in polygons(solid) for ring in part.interiors]
    floors = polygons(shapely.union_all(holes).difference(solid))
    return [polygons(grown(floor, play))[0] for floor in floors if not grown(floor, -THICKEST_WALL / 2).is_empty]


def without_jogs(shape: Polygon) -> Polygon:
    """Where a wall steps by less than `JOG`, its shorter part moves into line with the longer."""
    points = np.array(shapely.simplify(Polygon(shape.exterior), 0.003).exterior.coords[:-1])
    while len(points) > 5:
        steps = np.roll(points, -1, axis=0) - points
        length = np.hypot(*steps.T)
        before, after = (np.roll(steps / length[:, None], shift, axis=0) for shift in (1, -1))
        jogs = (length < JOG) & ((before * after).sum(1) > 0.9995) & (abs((steps * before).sum(1)) < 0.8 * length)
        if not jogs.any():
            break
        jog = int(np.where(jogs, np.minimum(np.roll(length, 1), np.roll(length, -1)), np.inf).argmin())
        points, aside = np.roll(points, 1 - jog, axis=0), steps[jog] - before[jog] * (steps[jog] @ before[jog])
        if length[jog - 1] < length[(jog + 1) % len(length)]:
            points[0] += aside
        else:
            points[3] -= aside
        straightened = shapely.simplify(Polygon(np.delete(points, [1, 2], axis=0)), 0.003)
        points = np.array(straightened.exterior.coords[:-1])
    found = polygons(shapely.make_valid(Polygon(points)))
    return (
        polygons(found[0].difference(shapely.union_all([Polygon(ring) for ring in shape.interiors])))[0]
        if found
        else shape
    )
