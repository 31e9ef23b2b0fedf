"""One way to part a bay into flats, and its verdict under the rules for storeys."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.assess.judge import judge
from cloison.base.geometry import Array, grown, polygons, there_and_back, union
from cloison.base.tolerances import FAR, FLUSH, POCKET, SLIVER, TOUCH
from cloison.built.divided_geometry import DividedGeometry, FrontDoor
from cloison.flows.divide.bays import Bay, task_for
from cloison.flows.divide.front_doors import places_for_a_door
from cloison.flows.divide.outlines import between_walls, centre_lines, with_solids
from cloison.language.ruleset import RuleSet
from cloison.measures.routes import sight_lines
from cloison.measures.shapes import corners
from cloison.model.draft import Draft
from cloison.model.envelope import Envelope
from cloison.model.site import FlatKind
from cloison.model.verdict import Verdict
from cloison.results.flat import DraftFlat
from cloison.search.grid.trace import with_cuts


@dataclass(frozen=True, eq=False)
class BayLayout:
    """A bay divided into flats, with its verdict."""

    flats: tuple[DraftFlat, ...]
    walls: Array
    """The centre lines of its party walls, in the building's frame."""
    verdict: Verdict

    @cached_property
    def key(self) -> frozenset[Any]:
        """The set of its flats' keys, which is equal for layouts with the same flats."""
        return frozenset(flat.key for flat in self.flats)

    def count(self, kind: FlatKind) -> int:
        """Returns how many of the layout's flats are of one type."""
        return sum(flat.kind.name == kind.name for flat in self.flats)


def layout_of(
    bay: Bay, shapes: Sequence[Polygon], kinds: Sequence[FlatKind], mix: Sequence[FlatKind], rules: RuleSet
) -> BayLayout | None:
    """Makes flats of some shapes, and judges them. None if one has no floor, or floor that its walls shut off."""
    regions = with_solids(bay.shell, [bay.envelope.frame.shape_outward(shape) for shape in shapes])
    flats = []
    for kind, shape, whole in zip(kinds, shapes, between_walls(bay.shell, regions, rules["party_wall"]), strict=True):
        if (outline := _without_pockets(bay, whole)) is None:
            return None
        floor = shapely.MultiPolygon(polygons(outline.intersection(bay.plate.floor)))
        # A flat that has come out with the area of another type of the mix is taken for that.
        fitting = [other for other in (kind, *mix) if other.area[0] <= floor.area <= other.area[1]]
        doors = tuple(places_for_a_door(bay.plate, outline, floor, rules))
        flats.append(DraftFlat(next(iter(fitting), kind), shape, outline, floor, doors, _bends(outline, bay)))
    return BayLayout(tuple(flats), centre_lines(regions), judge_flats(bay.envelope, flats, [0] * len(flats), rules))


def _bends(outline: Polygon, bay: Bay) -> int:
    """Counts the inward corners that party walls give a flat."""
    points, angles = corners(outline)
    return int((~shapely.dwithin(bay.plate.shell.boundary, shapely.points(points[angles > np.pi]), TOUCH)).sum())


def _without_pockets(bay: Bay, outline: Polygon) -> Polygon | None:
    """The outline less the floor that ducts shut off; None if that is much, or all of it."""
    pieces = polygons(there_and_back(outline.intersection(bay.plate.floor), -SLIVER / 2))
    pockets = union(pieces[1:])
    if not pieces or pockets.intersection(bay.envelope.frame.shape_outward(bay.storey.floor)).area > POCKET:
        return None
    if len(pieces) == 1:
        return outline
    return shapely.simplify(polygons(outline.difference(grown(pockets, FLUSH)))[0], 2 * FLUSH)


def judge_flats(
    envelope: Envelope, flats: Sequence[DraftFlat], doors: Sequence[int], rules: RuleSet, ids: Sequence[str] = ()
) -> Verdict:
    """Judges flats by the rules for storeys. `doors` says which of its places each front door takes."""
    task, frame = with_cuts(task_for(envelope, [flat.kind for flat in flats], rules, ids)), envelope.frame
    draft = Draft(task.brief, tuple(flat.shape for flat in flats), (0,) * len(flats))
    fronts = [_front_door(envelope, *f.doors[n]) if f.doors else None for f, n in zip(flats, doors, strict=True)]
    floors = [frame.shape_inward(flat.floor) for flat in flats]
    bends = [flat.bends for flat in flats]
    return judge(task, DividedGeometry(envelope, draft, rules["party_wall"], floors, fronts, bends), draft)


def _front_door(envelope: Envelope, span: Array, frontage: float) -> FrontDoor:
    """Describes a front door: the core that it opens on, and the walk to the nearest stair."""
    storey, span = envelope.storeys[0], envelope.frame.inward(span)
    if (number := storey.core_at(LineString(span))) is None:
        return FrontDoor(span, frontage, None, 0.0)
    core, walks = storey.cores[number], [FAR]
    for stair in core.stairs:
        ends = np.array([span.mean(0), stair.representative_point().coords[0]])
        points, graph = sight_lines(grown(core.shape, 2 * TOUCH), ends)
        if nx.has_path(graph, 0, 1):
            walks.append(LineString(points[nx.dijkstra_path(graph, 0, 1)]).difference(stair).length)
    return FrontDoor(span, frontage, number, min(walks))
