"""Turns a judged plan into the plan that users get, in the case's own frame."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Frame, polygons, quietly
from cloison.measures.shapes import width
from cloison.model.draft import DraftPiece
from cloison.results.outcome import JudgedPlan
from cloison.results.public import Door, Piece, Plan, Ring, Room, Work

DECIMALS = 5


@quietly
def public_plan(plan: JudgedPlan) -> Plan:
    """A plan as users get it: in the case's own frame, rounded, with rooms named by their ids."""
    draft, verdict, frame = plan.draft, plan.verdict, plan.geometry.envelope.frame
    ids, rooms, doors = [slot.id for slot in draft.brief.slots], [], []
    for room, (slot, shape, level) in enumerate(zip(draft.brief.slots, draft.shapes, draft.levels, strict=True)):
        net = plan.geometry.net((room,))
        area, net_area, wide, net_wide = (round(value, 3) for value in (shape.area, net.area, width(shape), width(net)))
        rings = _rings(frame, shape)
        asked = (round(slot.asked[0], 3), round(slot.asked[1], 3)) if slot.brief else None
        identity = slot.id, slot.type, str(slot.name), slot.brief, level
        rooms.append(Room(*identity, area, net_area, wide, net_wide, rings, asked, slot.locked, slot.placed))
    for door in draft.doors:
        start, end = _outward_points(frame, door.span)
        hinge, into = (None, None) if door.into is None else (start, ids[door.into])
        doors.append(Door((ids[door.rooms[0]], ids[door.rooms[1]]), (start, end), door.kind, hinge, into, door.placed))

    def public_piece(own: DraftPiece) -> Piece:
        outline = _outward_points(frame, own.outline.exterior.coords[:-1])
        return Piece(ids[own.room], own.kind, outline, tuple(map(public_piece, own.parts or ())), own.placed)

    pieces = map(public_piece, draft.furniture)
    return Plan(
        verdict.score, verdict.criteria, tuple(rooms), tuple(doors), tuple(pieces), verdict.checks, verdict.relaxed,
        tuple(map(str, plan.changes)), tuple(_works(plan)),
    )  # fmt: skip


def _works(plan: JudgedPlan) -> Iterator[Work]:
    """The stretches of partition that a refurbishment keeps, pulls down and builds."""
    geometry = plan.geometry
    for storey in geometry.envelope.storeys if geometry.envelope.has_partitions else ():
        for status, stretches in geometry.works_on(storey.level).by_status.items():
            for stretch in stretches:
                start, end = _outward_points(geometry.envelope.frame, stretch.edge)
                thickness = geometry.thickness_of(stretch)
                yield Work(status, storey.level, (start, end), round(thickness, 4), round(math.dist(start, end), 3))


def _rings(frame: Frame, shape: Any) -> tuple[Ring, ...]:
    """A shape's rings, rounded on a grid: plain rounding could make a room cross itself at a duct's corner."""
    rounded = polygons(shapely.set_precision(shapely.make_valid(frame.shape_outward(shape)), 10**-DECIMALS))[0]
    return tuple(rounded_ring(ring.coords[:-1]) for ring in shapely.get_rings(shapely.orient_polygons(rounded)))


def _outward_points(frame: Frame, points: Any) -> Ring:
    """Points of the upright frame, rounded in the case's own."""
    return rounded_ring(frame.outward(points))


def rounded_ring(points: Any) -> Ring:
    """Points to the decimals of a result, with no negative zero."""
    return tuple((x, y) for x, y in (np.round(points, DECIMALS) + 0.0).tolist())
