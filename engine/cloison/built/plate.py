"""A divided storey as it is built: what encloses it, the walls between its flats, and its common parts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import fused, grown, lengths, polygons, segments
from cloison.base.tolerances import ON_WALL, SLIVER, SNAP, TOUCH
from cloison.built import fabric
from cloison.built.masonry.straight_wall import HAIR, pieces, without
from cloison.built.placed_flat import PlacedFlat
from cloison.built.stairs import WIDEST
from cloison.model.case import Case, Floor
from cloison.model.envelope import Opening, Storey
from cloison.model.envelope_cleanup import cleaned
from cloison.model.site import Site
from cloison.results.division import DividedStorey, DivisionOption

NARROWEST_FLOOR = 0.5
"""A narrower gap that no flat has is wall."""


def like_storeys(option: DivisionOption) -> list[list[DividedStorey]]:
    """Each group from its lowest. Storeys with no flats are alike only if their plates are."""
    groups: dict[Any, list[DividedStorey]] = {}
    for storey in option.storeys:
        groups.setdefault(storey.plans or storey.level.ground, []).append(storey)
    return list(groups.values())


class Plate:
    """Shapes are in the site's upright frame. Like storeys have the same."""

    def __init__(self, site: Site, storey: DividedStorey) -> None:
        self.site, self.ground, self.wall = site, storey.level.ground, site.party_wall
        self.flats = [PlacedFlat(planned, site.frame) for planned in storey.flats]
        self.shell, self.common = site.frame.shape_inward([self.ground.shell, self.ground.common])

    def _upright(self, shapes: Iterable[Any]) -> tuple[Any, ...]:
        return tuple(map(self.site.frame.shape_inward, shapes))

    @cached_property
    def galleries(self) -> list[Polygon]:
        """Common parts that only lie against the outline. The outer walls pass between them and the flats."""
        within = grown(self.site.frame.shape_inward(self.ground.outline), -SLIVER)
        return [part for part in polygons(self.common) if not part.intersects(within)]

    @cached_property
    def _given(self) -> Storey:
        ground, (outline,) = self.ground, self._upright([self.ground.outline])
        if jutting := [
            p for p in polygons(self.common) if p not in self.galleries and not grown(outline, SNAP).contains(p)
        ]:
            outline = polygons(fused([outline, *jutting], SNAP / 2))[0]
        windows = [window for flat in self.flats for window in flat.storey.windows]
        windows += self._other_windows(outline, shapely.MultiLineString([window.line for window in windows]))
        outdoor = tuple((kind, self.site.frame.shape_inward(shape)) for kind, shape in ground.outdoor)
        ducts, walls, voids = map(self._upright, (ground.ducts, ground.walls, ground.voids))
        voids += tuple(map(Polygon, outline.interiors))
        return Storey(
            0, Polygon(outline.exterior), self.shell, None, tuple(windows), ducts, walls, voids, (), (), outdoor, None
        )

    def _other_windows(self, outline: Polygon, taken: Any) -> list[Opening]:
        """Of the common parts, and of floor that is in no flat."""
        frame, ground = self.site.frame, self.ground
        middles = ((window, shapely.Point(frame.inward(np.mean(window.span, 0)))) for window in ground.windows)
        if not (left := tuple(window for window, middle in middles if not taken.dwithin(middle, ON_WALL + SNAP))):
            return []
        voids = tuple(void.exterior.coords[:-1] for void in ground.voids)
        floor = Floor.model_construct(outline=frame.outward(outline.exterior.coords[:-1]), windows=left, voids=voids)
        return list(cleaned(Case.model_construct(floors=(floor,), rooms=()), frame).storeys[0].windows)

    @cached_property
    def inside(self) -> Any:
        """What the outer walls enclose."""
        return shapely.simplify(fabric.indoors(self._given), 1e-4)

    @cached_property
    def storey(self) -> Storey:
        """With the windows of all its flats. Stairs and voids stop at their walls."""
        voids = _wide(shapely.union_all([Polygon(), *self._given.voids]).difference(self.common_walls), SLIVER)
        stairs = tuple(self._clear(self._upright(self.ground.stairs)))
        steps = tuple(_first_step(stair, shapely.MultiPolygon(self.landings)) for stair in stairs)
        return replace(self._given, voids=tuple(voids), stairs=stairs, steps=steps)

    @cached_property
    def walled_off(self) -> Any:
        """The common parts, and the voids that lie in no one flat."""
        homes = shapely.union_all([Polygon(), *(Polygon(flat.outline.exterior) for flat in self.flats)])
        voids = [void for void in self._given.voids if not homes.contains(void.point_on_surface())]
        return shapely.MultiPolygon(_wide(shapely.union_all([self.common, *voids]) & self.inside, 2 * HAIR))

    @cached_property
    def common_walls(self) -> Any:
        """They stand within the common parts, and are as thick as party walls."""
        # A turned core leaves a hair of shell along the façade, which needs no wall.
        floor = shapely.MultiPolygon(_wide(self.shell, SNAP))
        return shapely.MultiPolygon(pieces(self.walled_off & grown(floor, self.wall)))

    @cached_property
    def party_walls(self) -> Any:
        """What the flats leave of the shell. Where they leave floor, they are walled off from it."""
        homes = shapely.union_all([Polygon(), *(flat.outline for flat in self.flats)])
        vacant = _wide(self.shell.difference(grown(homes, self.wall)), NARROWEST_FLOOR)
        gaps = _wide(without(self.shell, [homes, *vacant]), SNAP)
        return shapely.MultiPolygon([gap for gap in gaps if gap.dwithin(homes, TOUCH)])

    @cached_property
    def landings(self) -> list[Polygon]:
        return self._clear([without(self.common, self._upright([*self.ground.stairs, *self.ground.lifts]))])

    @cached_property
    def lifts(self) -> list[Polygon]:
        return self._clear(self._upright(self.ground.lifts))

    def common_spaces(self) -> Iterator[tuple[str, Polygon]]:
        """Between wall faces, each with its kind."""
        for kind, shapes in (("landing", self.landings), ("stair", self.storey.stairs), ("lift", self.lifts)):
            yield from ((kind, shape) for shape in shapes)

    def inner_wall_at(self, line: Any) -> float | None:
        """How thick the wall of a front door or a window is, if that is not an outer wall."""
        middle = line.centroid
        return self.wall if self.common_walls.distance(middle) < self.inside.boundary.distance(middle) - SNAP else None

    def _clear(self, shapes: Iterable[Any]) -> list[Polygon]:
        given = self._given
        solids = [self.common_walls, fabric.outer_walls(given), *given.walls, *given.ducts]
        return [part for shape in shapes for part in _wide(without(shape, solids), 2 * SLIVER)]


def _wide(shape: Any, width: float) -> list[Polygon]:
    """Its parts, less what is narrower."""
    whole = shapely.MultiPolygon(polygons(shape))
    return pieces(grown(grown(whole, -width / 2), width / 2 + HAIR) & whole)


def _first_step(stair: Polygon, landings: Any) -> LineString:
    """A plate gives none. It is taken to be at the end nearer the landing, and a wide stair to double back."""
    sides, edges = segments(shapely.oriented_envelope(stair)), segments(stair)
    ends = shapely.points(sides[lengths(sides) < lengths(sides).min() + TOUCH].mean(1))
    end = min(ends, key=landings.distance) if landings else ends[0]
    start, stop = edges[np.argmin(shapely.distance(shapely.linestrings(edges), end))]
    return LineString([start, (start + stop) / 2 if math.dist(start, stop) > 1.5 * WIDEST else stop])
