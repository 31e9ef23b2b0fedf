"""A dwelling's floors, as a case gives them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.importing.building import (
    JOG,
    THICKEST_PARTITION,
    THICKEST_WALL,
    Building,
    Flight,
    closed,
    on,
    without_jogs,
)
from cloison.importing.grouping import Dwelling
from cloison.model.geometry import fused, grown, lengths, polygons, segments

LARGEST_DUCT_GAP = 2.0
"""A larger gap among the rooms is a void."""
STUB = 0.17
"""The thickest stub of a partition, or casing of a shaft."""
STEP, LANDING = 0.9, 0.8
OUTDOOR = ("balcony", "loggia", "terrace", "garden", "wintergarden")


@dataclass
class Shell:
    """One level of a dwelling."""

    level: int
    outline: Polygon
    ducts: list[Polygon] = field(default_factory=list)
    walls: list[Polygon] = field(default_factory=list)
    voids: list[Polygon] = field(default_factory=list)
    stairs: list[tuple[Polygon, LineString]] = field(default_factory=list)
    outdoor: list[tuple[str, Polygon]] = field(default_factory=list)

    @property
    def floor(self) -> Any:
        solids = [*self.ducts, *self.walls, *self.voids, *(shape for shape, _ in self.stairs)]
        return self.outline.difference(shapely.union_all(solids))


def shells(building: Building, dwelling: Dwelling, notes: list[str]) -> list[Shell]:
    levels = sorted({room.level for room in dwelling.rooms} | {outline.level for outline in dwelling.outlines})
    flights = [
        flight for flight in _flights(building) if all(_serves(flight, level, dwelling) for level in flight.levels)
    ]
    found = [_shell(building, dwelling, level, [f for f in flights if level in f.levels], notes) for level in levels]
    if len(levels) > 1 and not all(shell.stairs for shell in found):
        notes.append("No stair was found between its levels. Add `stairs` to each floor.")
    return found


def _flights(building: Building) -> list[Flight]:
    """A stair's own space gives a cleaner outline than its steps, and stands in for a stair that is not modelled."""
    spaces, found = [space for space in building.spaces if space.meaning == "stair"], []
    for flight in building.flights:
        snug = [
            s.shape
            for s in spaces
            if s.level in flight.levels
            and 0.6 * s.shape.area < s.shape.intersection(flight.shape).area > 0.8 * flight.shape.area
        ]
        found.append(Flight(flight.levels, snug[0] if snug else flight.shape, flight.ends))
    for space in spaces:
        if not any(space.level in flight.levels and flight.shape.intersects(space.shape.centroid) for flight in found):
            edges = segments(space.shape.oriented_envelope)
            first, last = shapely.points(edges[np.argsort(lengths(edges), kind="stable")[:2]].mean(1))
            found.append(Flight((space.level, space.level + 1), space.shape, (first, last)))
    return found


def _serves(flight: Flight, level: int, dwelling: Dwelling) -> bool:
    """It stands in the dwelling or open to it, and not behind a wall."""
    floors = [part.shape for part in (*dwelling.rooms, *dwelling.outlines) if part.level == level]  # type: ignore[attr-defined]
    return any(flight.shape.distance(floor) < 0.15 for floor in floors)


def _shell(building: Building, dwelling: Dwelling, level: int, flights: list[Flight], notes: list[str]) -> Shell:
    def spaces(*meanings: str) -> list[Any]:
        return [space for space in building.spaces if space.level == level and space.meaning in meanings]

    rooms = [room.shape for room in dwelling.rooms if room.level == level]
    ducts = shapely.union_all([on(level, building.ducts), *(space.shape for space in spaces("duct"))])
    voids = shapely.union_all([on(level, building.voids), *(space.shape for space in spaces("void"))])
    stairs, walls = [flight.shape for flight in flights], on(level, building.walls)
    pieces = polygons(on(level, dwelling.outlines)) or _outlines([*rooms, *stairs], [ducts, voids])
    if len(pieces) > 1:
        notes.append(
            f"On level {level}, {sum(p.area for p in pieces[1:]):.1f} m² stand apart from the rest and are left out."
        )
    shell = Shell(level, outline := Polygon(pieces[0].exterior))
    holes = shapely.union_all([Polygon(ring) for ring in pieces[0].interiors])
    known = shapely.union_all([ducts, voids, walls, *stairs])
    for hole in polygons(holes):
        if hole.intersection(known).area < 0.4 * hole.area:
            small = hole.area < LARGEST_DUCT_GAP
            notes.append(
                f"On level {level}, a gap of {hole.area:.1f} m² between the rooms "
                f"is taken for a {'duct' if small else 'void'}."
            )
            ducts, voids = (ducts.union(hole), voids) if small else (ducts, voids.union(hole))
        elif hole.intersection(voids).area > hole.area / 2:
            voids = voids.union(hole)
    others = [s.shape for s in building.spaces if s.level == level and s not in dwelling.rooms and s.meaning != "duct"]
    for duct in polygons(ducts):
        # A shaft behind its casing still serves the rooms beside it, unless it is nearer to a neighbour's.
        if (gap := duct.distance(outline)) < STUB and gap <= min(map(duct.distance, others), default=STUB) + 0.01:
            shell.ducts.append(
                Polygon(polygons(grown(duct, gap).intersection(duct.union(outline.buffer(gap + 0.01))))[0].exterior)
                if gap
                else duct
            )
    shell.walls = _without_holes(grown(grown(walls.intersection(outline), -JOG / 2), JOG / 2))
    shell.voids = _without_holes(
        grown(grown(voids.intersection(outline).difference(shapely.union_all(stairs)), -0.1), 0.1)
    )
    floor = shell.floor.difference(shapely.union_all(stairs))
    for flight in flights:
        if step := _step(flight.shape, flight.ends[flight.levels.index(level)], floor):
            shell.stairs.append((flight.shape, step))
    outside = [(space.meaning, space.shape) for space in spaces(*OUTDOOR)]
    drawn = on(level, building.outdoor).difference(shapely.union_all([grown(outline, 0.1), *(s for _, s in outside)]))
    outside += [(OUTDOOR[0], shape) for shape in polygons(grown(grown(drawn, -0.4), 0.4))]
    shell.outdoor = [(kind, shape) for kind, shape in outside if shape.distance(outline) < THICKEST_WALL]
    return shell


def _outlines(rooms: list[Any], solids: list[Any]) -> list[Polygon]:
    """The rooms with the partitions between them, and with the shafts and voids that they mostly surround."""
    cover = fused(rooms, 0.004)
    around = grown(cover, THICKEST_PARTITION / 2)
    within = [
        s
        for solid in solids
        for s in polygons(solid)
        if s.exterior.intersection(around).length > 0.45 * s.exterior.length
    ]
    cover, tree = fused([cover, *within], 0.004), shapely.STRtree([*rooms, *within])
    gaps = polygons(grown(grown(closed(cover, THICKEST_PARTITION).difference(cover), -0.002), 0.002))
    # A thick notch in just one room is a pier of the outer wall, and stays.
    partitions = [gap for gap in gaps if len(tree.query(gap, "dwithin", 0.01)) > 1 or grown(gap, -STUB / 2).is_empty]
    return [without_jogs(piece) for piece in polygons(fused([cover, *partitions], 0.004)) if piece.area > 0.5]


def _without_holes(shape: Any) -> list[Polygon]:
    """A case's solids are plain rings, so one with a hole is cut through it."""
    found = []
    for part in polygons(shape):
        if part.interiors:
            (left, bottom, right, top), x = part.bounds, Polygon(part.interiors[0]).point_on_surface().x
            halves = shapely.box([left, x], bottom, [x, right], top)
            found += [piece for half in shapely.intersection(part, halves) for piece in _without_holes(half)]
        elif part.area > 0.005:
            found.append(shapely.simplify(part, 0.005))
    return found


def _step(stair: Polygon, end: Any, floor: Any) -> LineString | None:
    """The stretch of a stair's edge that is nearest to its end, of those with floor to stand on."""
    options, edges = [], segments(stair)
    for edge, length in zip(edges, lengths(edges), strict=True):
        along, width = (edge[1] - edge[0]) / length, length if length < 1.5 * STEP else STEP
        for start in np.linspace(0, length - width, 1 + int((length - width) / 0.15)) if length > 0.35 else ():
            span = edge[0] + np.outer([start, start + width], along)
            landing = Polygon([*span, *(span[::-1] + LANDING * np.array([along[1], -along[0]]))])
            free = landing.intersection(floor).area / landing.area
            if free > 0.5:
                options.append(
                    (end.distance(LineString(span).centroid) + 2 * (1 - free) + max(0, 0.7 - width), LineString(span))
                )
    return min(options, key=lambda option: option[0])[1] if options else None
