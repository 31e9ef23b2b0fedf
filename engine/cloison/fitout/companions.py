"""What comes with a piece: the tables beside a bed, and what stands before a sofa and faces it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import OFF_WALL
from cloison.fitout.furniture_spots import SpotFinder
from cloison.fitout.placement_options import Group, body_role, usable_sizes, where
from cloison.fitout.scene.quads import depths, rectangles
from cloison.language.ruleset import FurnitureSize
from cloison.language.task import Task
from cloison.model import arrangement as role
from cloison.model.arrangement import Column, Fixture, Parts, axes_of, flat


def with_companions(
    task: Task, finder: SpotFinder, size: FurnitureSize, fixture: Fixture, group: Group
) -> Iterator[Group]:
    """Some spots with all the companions that fit, and with fewer, which leaves floor to other pieces."""
    (cost, parts), item, points, details = group, finder.item, task.rules.placing, task.rules.details
    bodies, axes = parts[fixture, 0][0], axes_of(parts[fixture, 0][0])

    def items_in_first_size(names: tuple[str, ...]) -> Iterator[tuple[SpotFinder, FurnitureSize]]:
        for other in (task.rules.furniture[name] for name in names):
            yield from ((replace(finder, item=other), own) for own, _ in usable_sizes(task, other, fixture.room)[:1])

    near: dict[Column, tuple[Array, Any]] = {}
    for other, own in items_in_first_size(item.beside):
        for start in (-own.width - details["companion_gap"], axes[2] + details["companion_gap"]):
            quads = rectangles(*axes[:2], start, 0, start + own.width, own.depth)
            near |= _companion_parts(fixture, own, len(near) + 1, quads, other.admits(own, quads), role.MINOR)
    for other, own in items_in_first_size(item.before):
        quads = _centred_in_front(axes, own, own.front, facing=False)
        fits = other.admits(own, quads) & (size.front >= 2 * own.front + own.depth)
        near |= _companion_parts(fixture, own, len(near) + 1, quads, fits, role.MINOR)
    lacking = points["no_companion"] * sum((found == 0 for _, found in near.values()), np.zeros(len(cost)))
    lacking = np.maximum(lacking - points["no_companion"] * (size.one_side and bool(item.beside)), 0)
    for rank, (other, own) in enumerate(items_in_first_size(item.faces)):
        reach = depths(flat(bodies[:, [3, 2]]), finder.own.walls) - own.depth - OFF_WALL
        apart = np.full(len(cost), size.front) if own.free_standing else reach
        quads = _centred_in_front(axes, own, apart, facing=True)
        fits = other.admits(own, quads) & (apart >= size.front) & (apart <= details["furthest_faced"])
        fits &= own.free_standing | (other.backed(quads) > 0.7)
        faced = dict(_companion_parts(fixture, own, len(near) + 1, quads, fits, body_role(own)))
        faced[fixture, 3] = _centred_in_front(axes, replace(own, depth=1), 0, False, apart), role.FREE
        yield where((cost + lacking + points["later_faced"] * rank, {**parts, **near, **faced}), fits)
    unfaced = cost + points["nothing_to_face"] * bool(item.faces)
    yield unfaced + lacking, {**parts, **near}
    if near:
        yield where((unfaced + points["no_companion"] * len(near), parts), lacking < points["no_companion"] * len(near))


def _companion_parts(main: Fixture, size: FurnitureSize, number: int, quads: Array, fits: Array, own: int) -> Parts:
    return {(replace(main, kind=size.kind, number=number), 0): (quads, np.where(fits, own, role.ABSENT))}


def _centred_in_front(axes: tuple[Array, ...], size: FurnitureSize, gap: Any, facing: bool, deep: Any = 1) -> Array:
    origin, direction, width, depth = axes
    left, right, near = (width - size.width) / 2, (width + size.width) / 2, depth + gap
    quads = rectangles(origin, direction, left, near, right, near + size.depth * deep)
    return np.roll(quads, 2, axis=1) if facing else quads
