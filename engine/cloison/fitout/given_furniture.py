"""Furniture that a draft already has, as a choice with one option, so that the rest is fitted round it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array
from cloison.base.tolerances import NOISE, SAME_PLACE
from cloison.fitout.furniture_spots import chair_floors
from cloison.fitout.placement_options import PlacementOptions, gathered
from cloison.fitout.scene.quads import rectangles
from cloison.language.ruleset import Furniture, FurnitureSize
from cloison.language.task import Task
from cloison.model import arrangement as role
from cloison.model.arrangement import Fixture, axes_of
from cloison.model.draft import DraftPiece

SHUNNED = 500.0


def kinds_of(task: Task, names: Iterable[str]) -> set[str]:
    """The kinds of piece that some entries of the catalog can be."""
    return {size.kind for name in names for size in task.rules.furniture[name].sizes}


def companion_kinds(task: Task, item: Furniture) -> set[str]:
    return kinds_of(task, (*item.beside, *item.before))


def _kinds_with(task: Task, item: Furniture) -> set[str]:
    """The kinds of an item, and those of what comes with it."""
    held = (*item.run.holds, item.run.filler or item.name) if item.run else (*item.beside, *item.before, *item.faces)
    return kinds_of(task, (item.name, *held))


def given_options(task: Task, room: int, pieces: Sequence[DraftPiece]) -> PlacementOptions:
    """The one option of the pieces that a room already has, with the floor that they claim."""
    parts: dict[Any, Any] = {}
    flat = [(part, part is not piece) for piece in pieces for part in (piece, *(piece.parts or ()))]
    for number, (piece, inset) in enumerate(flat):
        item, quad = _item_of(task, room, piece), shapely.get_coordinates(piece.outline.exterior)[None, :4]
        fixture = Fixture(piece.kind, room, None, (item.name, room, 0), number)
        body = role.MINOR if piece.kind in companion_kinds(task, item) else role.TALL if piece.tall else role.LOW
        parts[fixture, 0] = quad, role.INSET if inset else body
        if sizes := [size for size in item.sizes if size.kind == piece.kind]:
            parts |= {(fixture, zone): claim for zone, claim in enumerate(_claims(quad, sizes, bool(item.run)), 1)}
    return PlacementOptions(*gathered([(np.zeros(1), parts)]), room)


def _item_of(task: Task, room: int, piece: DraftPiece) -> Furniture:
    """The catalog's entry that a piece most likely came with; any plain one for a kind that is unknown."""
    listed = [item for items in task.furniture_items(room) for item in items]
    known = (item for item in (*listed, *task.rules.furniture.values()) if piece.kind in _kinds_with(task, item))
    return next(known, None) or next(item for item in task.rules.furniture.values() if not item.run)


def _claims(quad: Array, sizes: Sequence[FurnitureSize], run: bool) -> Iterator[tuple[Array, int]]:
    """The free floor and the chairs that a given piece claims, by the size that it is nearest to."""
    origin, direction, width, depth = axes_of(quad)
    size = sizes[-1] if run else min(sizes, key=lambda s: abs(s.depth - depth[0]) + 0.1 * abs(s.width - width[0]))
    sides = 0 if size.one_side else size.sides
    behind = size.front * size.free_standing
    free = rectangles(origin, direction, -sides, -behind, width + sides, depth + size.front)
    yield free, role.QUIET if size.quiet else role.FREE
    if size.chairs:
        yield chair_floors(size, quad), role.CHAIRS


def with_shunned_cost(choice: PlacementOptions, places: Sequence[tuple[float, float]]) -> PlacementOptions:
    """Makes a run dear where one has been turned down, so that it is a last resort."""
    if not (places and choice.item and choice.item.run):
        return choice
    _, _, width, depth = axes_of(choice.options.quads)
    areas = role.MAIN[choice.options.roles] * width * depth
    middles = (choice.options.quads.mean(2) * areas[..., None]).sum(1) / np.maximum(areas.sum(1), NOISE)[:, None]
    near = np.linalg.norm(middles[:, None] - np.array(places), axis=2) < SAME_PLACE
    return replace(choice, cost=choice.cost + SHUNNED * near.sum(1))
