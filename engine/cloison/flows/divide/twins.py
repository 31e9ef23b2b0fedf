"""Finds flats that are alike but for their place, mirrored ones too, and carries a plan from one to the other."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, left_of, span_of
from cloison.base.tolerances import SAME_FLAT
from cloison.language.task import Task
from cloison.language.vocabulary import COMPASS
from cloison.results.public import Piece, Plan


@dataclass(frozen=True, eq=False)
class FlatSignature:
    """A flat as one sees it from its front door, either way round."""

    origin: Array
    axes: Array
    kind: tuple[Any, ...]
    """What must be equal."""
    shapes: tuple[Any, ...]
    """What must be nearly so."""

    def matches(self, other: FlatSignature) -> bool:
        """Whether two flats are of the same kind and nearly the same shape, seen from their front doors."""
        return self.kind == other.kind and all(shapely.hausdorff_distance(self.shapes, other.shapes) < SAME_FLAT)


def signatures(task: Task, kind: Any) -> Iterator[FlatSignature]:
    """A flat's signature and its mirror image, from what the rules can tell. Another `kind` never matches."""
    envelope, storey = task.envelope, task.envelope.storeys[0]
    assert storey.entrance
    ends, heart = span_of(storey.entrance), np.array(storey.front_swing.centroid.coords[0])
    middle, along = ends.mean(0), (ends[1] - ends[0]) / math.dist(*ends)
    inward = left_of(along) * np.sign(left_of(along) @ (heart - middle))
    things: dict[Any, list[Any]] = {"floor": [storey.floor], "door": [storey.entrance]}
    things |= {name: storey.structures(name) for name in ("duct", "bearing_wall", *task.rules.sides)}
    for window in storey.windows:
        figures = window.french, window.height, window.sill, round(window.outdoor_area, 1)
        things.setdefault(figures, []).append(window.line)
    if envelope.north and any(rule.names & {*COMPASS} for rule in task.rules.rules):
        things["north"] = [shapely.Point(middle + envelope.north)]
    names = sorted((name for name, shapes in things.items() if shapes), key=str)
    shapes = [shapely.geometrycollections(things[name]) for name in names]
    alike = (kind, round(storey.floor.area), *names)
    for axes in (np.array([along, inward]), np.array([-along, inward])):
        seen = shapely.transform(shapes, lambda points, axes=axes: (points - middle) @ axes.T)
        yield FlatSignature(envelope.frame.outward(middle), axes @ envelope.frame.axes, alike, tuple(seen))


def carried_plan(plan: Plan, source: FlatSignature, target: FlatSignature) -> Plan:
    """Moves a plan's rooms, doors and furniture into a twin flat. The verdict is still that of the first."""
    turn = source.axes.T @ target.axes

    def in_twin(points: Any) -> Any:
        """Maps points of the source flat to the same places in its twin."""
        return tuple(map(tuple, ((np.array(points) - source.origin) @ turn + target.origin).tolist()))

    def carried_piece(own: Piece) -> Piece:
        # Its back comes first, and it goes round the same way.
        order = (1, 0, 3, 2) if np.linalg.det(turn) < 0 else range(4)
        return replace(
            own, outline=in_twin([own.outline[n] for n in order]), parts=tuple(map(carried_piece, own.parts))
        )

    return replace(
        plan,
        rooms=tuple(replace(room, polygon=tuple(map(in_twin, room.polygon))) for room in plan.rooms),
        doors=tuple(replace(d, span=in_twin(d.span), hinge=d.hinge and in_twin([d.hinge])[0]) for d in plan.doors),
        furniture=tuple(map(carried_piece, plan.furniture)),
    )
