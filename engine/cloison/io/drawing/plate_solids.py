"""A building's plate as solids in plan view, turned upright."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.ops import substring

from cloison.base.geometry import Array, grown, lengths, polygons, segments, shared_edges
from cloison.base.tolerances import ON_WALL, TOUCH
from cloison.built.fabric import OUTER_WALL, indoors, outer_walls
from cloison.built.stairs import NARROWEST, WIDEST
from cloison.model.envelope import Opening, Storey
from cloison.model.site import Site, SitePlate
from cloison.results.flat import DraftFlat

THINNEST_FLOOR = 0.3
"""What is narrower is drawn as wall."""
LIFT_DOOR, LANDING = 0.9, 1.2


def _opened(shape: Any, width: float = THINNEST_FLOOR) -> Any:
    return grown(grown(shape, -width / 2), width / 2).intersection(shape)


class Plate:
    def __init__(self, site: Site, ground: SitePlate, flats: Sequence[DraftFlat]) -> None:
        inward, self._wall = site.frame.shape_inward, site.party_wall

        def upright(shapes: Sequence[Any]) -> tuple[Any, ...]:
            return tuple(map(inward, shapes))

        self.flats = upright([flat.outline for flat in flats])
        self._doors = upright([LineString(flat.plan.entrance) for flat in flats])
        shell, self._common, outline = upright([ground.shell, ground.common, ground.outline])
        # A turned core leaves a hair of shell along the façade, which needs no wall.
        self._shell = grown(grown(shell, -TOUCH), TOUCH)
        self._stairs, self._lifts = upright(ground.stairs), upright(ground.lifts)
        self.storey = Storey(
            0, outline, inward(ground.floor), None, tuple(_windows(site, ground)), upright(ground.ducts),
            upright(ground.walls), upright(ground.voids), (), (),
            tuple((kind, inward(shape)) for kind, shape in ground.outdoor), None,
        )  # fmt: skip
        inside = self._common.intersection(outline).difference(grown(self._shell, self._wall))
        beyond = self._common.difference(outline)
        # Common parts that reach through the outer wall open it.
        through = grown(inside, OUTER_WALL + TOUCH).intersection(beyond).difference(grown(self._shell, OUTER_WALL))
        clear = shapely.union_all([inside, beyond.difference(grown(outline, OUTER_WALL)), through])
        self.common = _opened(grown(grown(clear, TOUCH), -TOUCH).difference(shapely.union_all(self._lifts)))
        """Its floor, between wall faces."""
        self.landings = _opened(self.common.difference(shapely.union_all(self._stairs)))
        self.corridor = self.landings.intersection(inward(ground.corridor) if ground.corridor else Polygon())
        self.shafts = [grown(lift, -min(self._wall, OUTER_WALL)) for lift in self._lifts]

    def mass(self) -> Any:
        """All that is built, with no floor left out."""
        return shapely.union_all([indoors(self.storey), outer_walls(self.storey), *self._lifts])

    @cached_property
    def walls(self) -> Any:
        """The outer walls, the party walls and those of the common parts, with their openings."""
        spare = _opened(self._shell.difference(shapely.union_all(grown(self.flats, self._wall))))
        voids = shapely.union_all(self.storey.voids).difference(outer_walls(self.storey))
        lines = (*(window.line for window in self.storey.windows), *self._doors)
        gaps = [grown(line, max(OUTER_WALL, self._wall) + 0.01) for line in (*lines, *self._lift_doors())]
        floors = shapely.union_all([*self.flats, spare, voids, self.common, *self.shafts, *gaps])
        return shapely.union_all([_opened(self.mass().difference(floors), 0.02), *self.storey.walls])

    def party_wall_ends(self) -> Array:
        """The corners of the flats' share of the floor, which reaches the centre line of party walls."""
        shares = shapely.intersection(grown(self.flats, self._wall / 2), self._shell) if self.flats else []
        return np.asarray(shapely.get_coordinates(shares))

    def flights(self) -> Iterator[tuple[Polygon, LineString]]:
        """Each stair with its first step, which is a guess: it lies towards the landing."""
        for stair in self._stairs:
            # Where flats open on the stair itself, part of it is their landing.
            doors = [door for door in self._doors if stair.distance(door.centroid) < ON_WALL / 2]
            landing = shapely.union_all(shapely.buffer(doors, LANDING + self._wall, cap_style="square"))
            for whole in polygons(_opened(stair.intersection(self.common).difference(landing), NARROWEST))[:1]:
                # A jog in a wall would skew the treads, so they run on under it.
                squared = whole.oriented_envelope
                flight = squared if grown(whole, self._wall + TOUCH).contains(squared) else whole.simplify(TOUCH)
                side = self._open_side(flight)
                # One that lies along its landing is entered by a landing of its own, at one end.
                if side.length**2 > 1.5 * flight.area and side.length > 3 * LANDING:
                    end = substring(side, 0, LANDING).buffer(side.length, cap_style="flat")
                    flight = max(polygons(_opened(flight.difference(end))), key=shapely.area, default=flight)
                    side = self._open_side(flight, whole)
                step = side.length if side.length < 2 * NARROWEST else min(side.length / 2, WIDEST)
                yield flight, substring(side, side.length - step, side.length)

    def _open_side(self, flight: Polygon, floor: Any = None) -> LineString:
        edges = segments(flight.simplify(TOUCH))
        sides = shared_edges(edges, segments(_opened((floor or self.common).difference(flight))), ON_WALL)
        return LineString(_longest(sides) if len(sides) else edges[lengths(edges).argmin()])

    def _lift_doors(self) -> Iterator[LineString]:
        for lift in self._lifts:
            for floor in (self.landings, self.common):
                if len(sides := shared_edges(segments(lift), segments(floor), ON_WALL)):
                    side = LineString(_longest(sides))
                    yield side.intersection(side.centroid.buffer(min(LIFT_DOOR, 0.6 * side.length) / 2))
                    break


def _longest(edges: Array) -> Array:
    return np.asarray(edges[lengths(edges).round(2).argmax()])


def _windows(site: Site, ground: SitePlate) -> Iterator[Opening]:
    """Those of the flats, which may give on a courtyard or a gallery, and those of the common parts."""
    walls = [site.frame.inward(segments(shape)) for shape in (ground.shell, ground.outline)]
    for window in ground.windows:
        found = (shared_edges(edges, site.frame.inward(window.span)[None], ON_WALL) for edges in walls)
        for edge in next(filter(len, found), ()):
            (x, y), line = edge[1] - edge[0], LineString(edge)
            if line.length > THINNEST_FLOOR / 2:
                yield Opening(line, window.kind == "french", None, (y / line.length, -x / line.length), 0.0, None)
