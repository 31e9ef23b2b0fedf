"""Puts a plate to the engine: its floor as an envelope, in bays, and its flats as the rooms of a brief."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base import geometry
from cloison.base.geometry import NO_EDGES, Array, directions, grown, left_of, lengths, polygons, segments, shared_edges
from cloison.base.tolerances import SLIVER, TOUCH
from cloison.built.divided_geometry import ACCESS, FACADE, PORCH, STAIRS, WINDOW_BELOW
from cloison.flows.divide.outlines import between_walls, with_solids
from cloison.language.parse.syntax import quoted
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model.brief import Brief, Slot
from cloison.model.case import Case, Floor, Outdoor, Side
from cloison.model.envelope import Core, Envelope, StandingPartition, Storey
from cloison.model.envelope_cleanup import cleaned
from cloison.model.site import FlatKind, Site, SitePlate


@dataclass(frozen=True, eq=False)
class Bay:
    """A piece of a plate's floor that the common parts cut off from the rest. It is divided by itself."""

    plate: SitePlate
    whole: Envelope
    """Of the plate."""
    envelope: Envelope
    shell: Polygon
    """With its ducts and bearing walls, in the building's frame."""

    @property
    def storey(self) -> Storey:
        return self.envelope.storeys[0]


def bays_of(plate: SitePlate, site: Site, rules: RuleSet) -> list[Bay]:
    """Splits a plate into its bays, from left to right."""
    whole = _plate_envelope(plate, site, rules)
    least, storey = rules.details["smallest_bay"] * min(kind.area[0] for kind in site.mix), whole.storeys[0]
    floors = [floor for floor in _polygons_left_to_right(storey.floor) if floor.area > least]
    regions = with_solids(plate.shell, [site.frame.shape_outward(floor) for floor in floors])
    shells = between_walls(plate.shell, regions, site.party_wall) if floors else []
    envelopes = (replace(whole, storeys=(_storey_cut_to(storey, floor),)) for floor in floors)
    return [Bay(plate, whole, envelope, shell) for envelope, shell in zip(envelopes, shells, strict=True)]


def _polygons_left_to_right(shape: Any) -> list[Polygon]:
    return sorted(polygons(shape), key=lambda part: np.round(part.bounds, 2).tolist())


def _outlines(shapes: Any) -> tuple[Any, ...]:
    return tuple(tuple(shape.exterior.coords) for shape in shapes)


def _plate_envelope(plate: SitePlate, site: Site, rules: RuleSet) -> Envelope:
    """The whole floor of a plate as an envelope, with its façades, cores and access marked."""
    # A ring of corridor has floor inside it, so the common parts go in as pieces with no holes.
    cut = (shapely.constrained_delaunay_triangles(part) if part.interiors else part for part in polygons(plate.common))
    common = [piece for part in cut for piece in polygons(part)]
    edge = plate.floor.boundary
    floor = Floor.model_construct(
        outline=_outlines([plate.outline])[0], ducts=_outlines(plate.ducts), walls=_outlines(plate.walls),
        windows=tuple(w for w in plate.windows if edge.distance(LineString(w.span).centroid) < 10 * TOUCH),
        voids=_outlines([*plate.voids, *common]),
        outdoor=tuple(Outdoor.model_construct(kind=k, outline=_outlines([s])[0]) for k, s in plate.outdoor),
        sides=tuple(Side.model_construct(kind=kind, span=span) for kind, span in plate.sides),
    )  # fmt: skip
    envelope = cleaned(Case.model_construct(floors=(floor,), north=site.north), site.frame)
    storey, inward = envelope.storeys[0], site.frame.shape_inward
    edges, stairs = segments(storey.floor), [inward(stair) for stair in plate.stairs]
    glazed = [len(shared_edges(edge[None], segments([w.line for w in storey.windows]))) > 0 for edge in edges]
    behind = {"landing": plate.common, "lift": shapely.MultiPolygon(plate.lifts)}
    sides = [(FACADE, edges[glazed])]
    sides += [(kind, shared_edges(edges, segments(inward(shape)), 2 * TOUCH)) for kind, shape in behind.items()]
    marked = [(kind, shapely.line_merge(shapely.multilinestrings(own))) for kind, own in sides if len(own)]
    access = shapely.multilinestrings(shared_edges(edges, site.frame.inward(plate.access), 2 * TOUCH).round(5))
    straight = segments(shapely.simplify(shapely.line_merge(shapely.union_all(access)), TOUCH / 5))
    marked += [(ACCESS, LineString(edge)) for edge in straight[lengths(straight) > 10 * SLIVER]]
    cores = map(inward, _polygons_left_to_right(plate.common))
    storey = replace(
        storey,
        sides=(*storey.sides, *marked, *((STAIRS, stair.exterior) for stair in stairs)),
        cores=tuple(Core(core, tuple(s for s in stairs if core.intersects(s.centroid))) for core in cores),
        partitions=standing(site.frame.inward(_present_party_walls(plate, rules.details["thickest_party_wall"]))),
    )
    return replace(envelope, storeys=(storey,), notes=(), imperial=site.imperial)


def _present_party_walls(plate: SitePlate, thickest: float) -> Array:
    """The centre lines of the party walls between the flats that a plate has today."""
    found = [NO_EDGES]
    for first, second in combinations(plate.present, 2):
        for edge in shared_edges(segments(first), segments(second), thickest):
            middle = edge - left_of(directions(edge)) * second.distance(LineString(edge).centroid) / 2
            found += [middle[None]] * plate.shell.contains(LineString(middle).centroid)
    return np.concatenate(found)


def standing(walls: Array) -> tuple[StandingPartition, ...]:
    """Some walls as a storey's standing partitions."""
    return (StandingPartition(walls, None, False, ()),) if len(walls) else ()


def _storey_cut_to(storey: Storey, floor: Polygon) -> Storey:
    near = grown(floor, TOUCH / 5)
    sides = ((k, line if k == STAIRS else shapely.line_merge(line.intersection(near))) for k, line in storey.sides)
    return replace(
        storey,
        outline=Polygon(floor.exterior),
        floor=floor,
        windows=tuple(w for w in storey.windows if near.intersects(w.line.interpolate(0.5, normalized=True))),
        parted_windows=tuple(line for line in storey.parted_windows if near.contains(line)),
        sides=tuple((kind, line) for kind, line in sides if line.length > SLIVER),
    )


def with_jambs(storey: Storey, wall: float) -> Storey:
    """Widens each window by half a wall on both sides, since the search knows only centre lines."""

    def widened(line: LineString) -> LineString:
        """Returns the longest stretch of the floor's boundary within half a wall of a line, or else the line."""
        near = shapely.line_merge(storey.floor.boundary.intersection(line.buffer(wall / 2)))
        return max(shapely.get_parts(near), key=lambda part: part.length, default=line)

    return replace(storey, windows=tuple(replace(window, line=widened(window.line)) for window in storey.windows))


def with_windows_below(storey: Storey, windows: Array, rules: RuleSet) -> Storey:
    """Marks the façade that stands over some windows, on a wall that is set back too."""
    jamb, setback = rules["party_wall"] / 2 - TOUCH / 5, rules.details["deepest_setback"]
    widened = windows + directions(windows)[:, None] * np.array([-1, 1])[:, None] * jamb
    over = shared_edges(segments(storey.structures(FACADE) or LineString()), widened, setback).round(4)
    lines = shapely.get_parts(shapely.line_merge(shapely.union_all(shapely.linestrings(over)))) if len(over) else ()
    return replace(storey, sides=(*storey.sides, *((WINDOW_BELOW, line) for line in lines)))


def with_porches(storey: Storey, depth: float) -> Storey:
    """Keeps only the access that has free floor before it, and marks that: the search places no doors."""
    sides, floor = [side for side in storey.sides if side[0] != ACCESS], grown(storey.floor, TOUCH / 5)
    for edge in shared_edges(segments(storey.floor), segments(storey.structures(ACCESS))):
        inward = depth * left_of(directions(edge))
        blocked = polygons(geometry.swept(edge, inward).difference(floor))
        spans = [(segments(part).reshape(-1, 2) - edge[0]) @ directions(edge) for part in blocked]
        shadows = [geometry.points_along(edge, [span.min(), span.max()]) for span in spans]
        for free in geometry.uncovered(edge[None], np.reshape(shadows, (-1, 2, 2))):
            sides += [(ACCESS, LineString(free)), (PORCH, LineString(free + inward))]
    return replace(storey, sides=tuple(sides))


def with_kinds(rules: RuleSet, site: Site) -> RuleSet:
    """The rules for storeys, with a type for each line of the mix and with the building's own party wall."""
    usual = next(iter(rules.types.values()))
    types = {
        quoted(kind.name): replace(
            usual, name=quoted(kind.name), label=kind.name, use=kind.name, kinds=(quoted(kind.name), *usual.kinds),
            figures={**usual.figures, **kind.figures},
        )
        for kind in site.mix
    }  # fmt: skip
    walls = dict.fromkeys(("partition", "party_wall"), site.party_wall)
    sides = tuple(dict.fromkeys((*rules.sides, PORCH)))
    return replace(rules, types={**rules.types, **types}, parameters={**rules.parameters, **walls}, sides=sides)


def task_for(envelope: Envelope, kinds: Sequence[FlatKind], rules: RuleSet, ids: Sequence[str] = ()) -> Task:
    """The task whose rooms are flats of some types."""
    names = ids or [str(number) for number in range(len(kinds))]
    slots = (
        Slot(name, quoted(kind.name), name, (number,), kind.area, kind.area)
        for number, (name, kind) in enumerate(zip(names, kinds, strict=True))
    )
    return Task(envelope, Brief(tuple(slots), (0.0, 0.0)), rules)
