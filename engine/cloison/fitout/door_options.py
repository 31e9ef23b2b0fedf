"""The places and the ways in which a door can hang, and the floor that doorways claim."""

from collections.abc import Collection, Iterator, Set
from typing import Any

import numpy as np

from cloison.base.geometry import XY, Array, directions, door_swing, lengths, points_along, shared_edges, span_of
from cloison.base.tolerances import NOISE, ON_WALL, TOUCH
from cloison.built.room_geometry import RoomGeometry
from cloison.fitout.placement_options import Group, PlacementOptions, gathered, where
from cloison.fitout.rule_costs import SWING_MEASURES
from cloison.fitout.scene.quads import gaps, hits, rectangles
from cloison.fitout.scene.space_floors import SpaceFloor, SpaceFloors
from cloison.fitout.ways_in import WayIn
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model import arrangement as role
from cloison.model.arrangement import DOOR, Fixture, Parts, axes_of, flat
from cloison.model.draft import DraftDoor

MOST_SPANS = 6
AXIS_STEP = 0.25
_OF_AXES = {"sees", "off_axis", "looks_at", "own_gap"}
_HUNG = ("inward", "outward", "sliding")
_ROLES = {"inward": role.INWARD, "outward": role.OUTWARD, "sliding": role.SLIDING, "opening": role.OPENING}


def door_options(
    task: Task, floors: SpaceFloors, way_in: WayIn, asked: Collection[float], measured: Set[str]
) -> PlacementOptions:
    """Every place, width and way of hanging for a door. It slides if it can hang in none of its type's ways.

    `asked` are the widths that rules compare it with, and `measured` what they measure of it.
    """
    kind, longest = task.door_type(way_in.room), float(lengths(way_in.walls).max())
    fixture, usual = Fixture(DOOR, way_in.room, way_in.host), kind.figures["door_width"]
    points, stub = task.rules.placing, task.rules.details["shortest_stub"]
    ways = {} if "opening" in kind.doors else {"sliding": points["unlisted_way"]}
    ways |= {way: points["later_way"] * rank for rank, way in enumerate(kind.doors)}
    # A rule on how it opens has every way to choose from.
    offered = [*kind.doors, *(_HUNG if measured & SWING_MEASURES and "opening" not in kind.doors else ())]
    ways |= {way: points["later_way"] * len(kind.doors) for way in offered if way not in kind.doors}
    doorways = (span for wall in floors.geometry.storey(way_in.room).partitions for span, _ in wall.doors)
    there = shared_edges(way_in.walls, np.array(list(doorways)).reshape(-1, 2, 2), ON_WALL / 2)
    there, groups = there[lengths(there) >= 0.8 * min(usual, task.rules["doorway"])], []
    cut_anew = points["new_doorway"] * bool(len(there))
    for way, loss in ways.items():
        widths = [usual, *(width for width in asked if width != usual and stub < width <= longest)]
        if way == "opening":
            widths = [longest if longest < usual + stub else usual]
        for width in (min(width, longest) for width in widths):
            spans, hinge_first, cost = _door_spans(task.rules, floors, way_in, width, bool(measured & _OF_AXES))
            cost = cost + loss + points["other_width"] * (width != usual)
            groups.append(_hung_options(task, floors, fixture, spans, hinge_first, _ROLES[way], cost + cut_anew))
        if len(there):
            both = np.concatenate([there, there]), np.arange(2 * len(there)) < len(there)
            groups.append(_hung_options(task, floors, fixture, *both, _ROLES[way], np.full(2 * len(there), loss)))
    choice = PlacementOptions(*gathered(groups), way_in.room)
    # A way that the type does not list is a last resort, so few places for it will do.
    listed = np.isin(choice.options.roles[:, 0], [_ROLES[way] for way in offered])
    firsts = [start for start in np.cumsum([0, *(len(cost) for cost, _ in groups[:-1])]) if start < len(listed)]
    listed[firsts] = True
    return choice.taking(np.flatnonzero(listed))


def drawn_door_options(task: Task, floors: SpaceFloors, door: DraftDoor) -> PlacementOptions:
    """The one option of a door that the draft already has."""
    room = task.served(*door.rooms)
    fixture, span = Fixture(DOOR, room, door.rooms[door.rooms[0] == room]), np.array([door.span])
    beside = rectangles(*axes_of(flat(span))[:2], 0, 0.1, lengths(span), 0.2)
    hinge_first = floors.of(room).contains(beside)
    own = _ROLES.get(door.kind) or (role.INWARD if door.into == room else role.OUTWARD)
    parts = _door_claims(task, fixture, span if hinge_first[0] else span[:, ::-1], hinge_first, own)
    return PlacementOptions(*gathered([(np.zeros(1), parts)]), room)


def gate_options(task: Task, floor: SpaceFloor) -> PlacementOptions:
    """The one option of the front door and the steps of stairs, as far as they are on this floor."""
    storey, parts, depth = floor.storey, dict[Any, Any](), task.rules["passage"]
    gates = [line for line in (*storey.structures("entrance_door"), *storey.steps) if floor.borders(line)]
    for number, line in enumerate(gates):
        fixture, span = Fixture(DOOR, floor.rooms[0], number=number), flat(span_of(line)[None])
        origin, direction, width, _ = axes_of(span)
        parts[fixture, 0] = span, role.GATE
        parts[fixture, 1] = rectangles(origin, direction, 0, -depth, width, depth), role.THRESHOLD
        if line is storey.entrance:
            hinge, latch, *_, tip, _ = np.asarray(storey.front_swing.exterior.coords)
            along, across = latch - hinge, tip - hinge
            square = hinge + np.outer([0, 1, 1, 0], along) + np.outer([0, 0, 1, 1], across)
            square = square if np.linalg.det([along, across]) > 0 else square[::-1]
            origin, direction, leaf, _ = axes_of(square[None])
            parts[fixture, 2] = rectangles(origin, direction, 0, 0, leaf, leaf), role.SWING
    return PlacementOptions(*gathered([(np.zeros(1), parts)]), floor.rooms[0])


def hung_door(choice: PlacementOptions, option: int) -> DraftDoor:
    """The door that one of its options stands for."""
    (fixture, _), quads, own = choice.options.columns[0], choice.options.quads[option], choice.options.roles[option, 0]
    assert fixture.host is not None
    pair, span = (fixture.host, fixture.room), quads[0, :2]
    if own not in (role.INWARD, role.OUTWARD):
        return DraftDoor(pair, as_span(span), "sliding" if own == role.SLIDING else "opening")
    # The hinge is kept as the one point of a quadrangle that claims nothing.
    hinge_first = np.allclose(quads[choice.options.index[fixture, 3], 0], span[0])
    span = span if hinge_first else span[::-1]
    swing = door_swing(span, to_the_left=(own == role.INWARD) == hinge_first)
    return DraftDoor(pair, as_span(span), "door", fixture.room if own == role.INWARD else fixture.host, swing)


def plain_opening(way_in: WayIn) -> DraftDoor:
    """An opening over a way in's longest wall: for rooms that are open, or until a door is chosen."""
    return DraftDoor((way_in.host, way_in.room), as_span(way_in.walls[lengths(way_in.walls).argmax()]), "opening")


def openings(task: Task, geometry: RoomGeometry) -> Iterator[DraftDoor]:
    """The openings where circulating rooms meet with no wall."""
    for (a, b), walls in geometry.meetings.items():
        if a < b and geometry.circulates(a) and geometry.circulates(b) and not geometry.draft.brief.walled(a, b):
            wide = walls[lengths(walls) >= 0.8 * task.rules["doorway"]]
            yield from (DraftDoor((b, a), as_span(wall), "opening") for wall in wide)


def as_span(edge: Array) -> tuple[XY, XY]:
    return (float(edge[0, 0]), float(edge[0, 1])), (float(edge[1, 0]), float(edge[1, 1]))


def _door_spans(
    rules: RuleSet, floors: SpaceFloors, way_in: WayIn, width: float, anywhere: bool
) -> tuple[Array, Array, Array]:
    """The best spans for a door, whether each is hinged at its start, and what each costs."""
    spans, hinge_first, points = [], [], rules.placing
    usual_jamb, behind = rules.details["jamb"], rules.details["behind_door"]
    for wall, length in zip(way_in.walls, lengths(way_in.walls), strict=True):
        spare, direction = length - width, directions(wall)
        jamb = min(usual_jamb, spare / 2)
        starts = [(jamb, True), (spare - jamb, False)] if spare > -NOISE else []
        starts += [(behind, True), (spare - behind, False)] if spare > behind + 2 * usual_jamb else []
        starts += [(spare / 2, True)] if spare > 0.35 else []
        if anywhere:
            # The same middles on every wall of this direction, so that doors can be in line.
            middle = wall[0] @ direction + width / 2
            steps = np.arange(np.ceil((middle + jamb) / AXIS_STEP), (middle + spare - jamb) / AXIS_STEP + NOISE)
            starts += [(start, bool(start < spare / 2)) for start in steps * AXIS_STEP - middle]
        spans += [points_along(wall, [start, start + width]) for start, _ in starts]
        hinge_first += [first for _, first in starts]
    found, first, floor = np.array(spans), np.array(hinge_first), floors.of(way_in.room)
    hinges = np.where(first[:, None], found[:, 0], found[:, 1])
    corner = np.linalg.norm(floors.geometry.edges[way_in.room][:, 0] - hinges[:, None], axis=2).min(1)
    detour = gaps(flat(found), np.concatenate([floor.structures("entrance_door"), floor.structures("stair")]))
    # A door is best hinged in a corner of its room, and on the way from the front door or the stair.
    cost = points["door_off_corner"] * np.clip(corner - usual_jamb, 0, 0.5)
    cost += points["door_detour"] * np.minimum(detour - detour.min(), 5)
    best = np.argsort(np.round(cost, 6), kind="stable")[: MOST_SPANS * (4 if anywhere else 1)]
    return found[best], first[best], cost[best]


def _hung_options(
    task: Task, floors: SpaceFloors, fixture: Fixture, spans: Array, first: Array, own: int, cost: Array
) -> Group:
    """The options of a door that hangs one way in each span, where its leaf has floor to swing."""
    group = cost, _door_claims(task, fixture, spans, first, own)
    if own not in (role.INWARD, role.OUTWARD):
        return where(group, np.sort(np.unique(spans.round(3).reshape(-1, 4), axis=0, return_index=True)[1]))
    origin, direction, width, _ = axes_of(group[1][fixture, 2][0])
    thickness = floors.geometry.thickness_at(spans, floors.geometry.draft.levels[fixture.room])
    swept = rectangles(origin, direction, TOUCH, thickness / 2 + TOUCH, width - TOUCH, width - TOUCH / 5)
    into = fixture.room if own == role.INWARD or fixture.host is None else fixture.host
    floor = floors.around(into)
    cost = cost + task.rules.placing["swing_at_french_window"] * hits(swept, floor.before_windows[floor.french])
    return where((cost, group[1]), floor.holds(swept))


def _door_claims(task: Task, fixture: Fixture, spans: Array, hinge_first: Array, own: int) -> Parts:
    """The floor that a door claims in each span: threshold, swing and hinge. The room is on the left."""
    (origin, direction, width, _), depth = axes_of(flat(spans)), task.rules["door_clearance"]
    threshold = rectangles(origin, direction, 0, -depth, width, depth)
    parts = {(fixture, 0): (flat(spans), own), (fixture, 1): (threshold, role.THRESHOLD)}
    if own in (role.INWARD, role.OUTWARD):
        start, ahead = (origin, direction) if own == role.INWARD else (spans[:, 1], -direction)
        parts[fixture, 2] = rectangles(start, ahead, 0, 0, width, width), role.SWING
        parts[fixture, 3] = np.where(hinge_first[:, None], spans[:, 0], spans[:, 1])[:, None].repeat(4, 1), role.ABSENT
    return parts
