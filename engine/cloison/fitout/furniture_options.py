"""The furniture that a room should have, each item with all the places that it could take."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np
import shapely

from cloison.base.geometry import Array
from cloison.fitout.companions import with_companions
from cloison.fitout.furniture_spots import SpotFinder
from cloison.fitout.given_furniture import kinds_of
from cloison.fitout.kitchens.run_options import run_options
from cloison.fitout.nearness_costs import has_body, main_bodies, structure_cost
from cloison.fitout.placement_options import NO_ESSENTIAL, Group, PlacementOptions, gathered, usable_sizes
from cloison.fitout.scene.space_floors import SpaceFloors
from cloison.language.ruleset import Furniture
from cloison.language.task import Task
from cloison.model import arrangement as role
from cloison.model.arrangement import Arrangements, Fixture
from cloison.model.draft import DraftPiece


def furniture_options(
    task: Task, floors: SpaceFloors, room: int, taken: Array, lengths: Collection[float]
) -> Iterator[PlacementOptions]:
    """The options of each item that a room lacks, off `taken` floor. Rules compare its run with `lengths`."""
    (essential, extras), points = task.furniture_items(room), task.rules.placing
    draft = floors.geometry.draft
    for number, item in enumerate((*essential, *extras)):
        needed = number < len(essential)
        if not needed and (room in draft.furnished or not task.sizes(item, room)):
            continue
        places = (room, *(() if item.elsewhere is None else task.brief.slots[room].open_to))
        if any(piece.room in places and piece.kind in kinds_of(task, [item.name]) for piece in draft.furniture):
            continue
        groups = list[Group]()
        for place in (place for place in places if not floors.of(place).shape.is_empty):
            finder = SpotFinder(floors.of(place), floors.around(place), item, task.rules)
            first = Fixture(item.sizes[0].kind, place, None, (item.name, room, number))
            found = run_options(task, finder, first, taken, lengths) if item.run else _spots(task, finder, first)
            groups += [(cost + (place != room) * (item.elsewhere or 0), parts) for cost, parts in found]
        without: Group = np.array([NO_ESSENTIAL if needed else points["no_extra"]]), {}
        options, cost = gathered([*(group for group in groups if len(group[0])), without])
        if options.columns and not item.run:
            cost[:-1] += structure_cost(task.rules, item, floors.around(room), main_bodies(options)[:-1])
        if not needed:  # An extra is worth its place wherever the room can best have it.
            cost[:-1] -= np.minimum(cost[:-1].min(initial=points["no_extra"]), points["no_extra"] / 2)
        yield PlacementOptions(options, cost, room, item, needed)


def _spots(task: Task, finder: SpotFinder, first: Fixture) -> list[Group]:
    """The options of a piece in each of its sizes, with its companions."""
    groups = list[Group]()
    for size, loss in usable_sizes(task, finder.item, first.room):
        fixture = replace(first, kind=size.kind)
        for cost, parts in finder.spots(size, fixture):
            groups += with_companions(task, finder, size, fixture, (cost + loss, parts)) if len(cost) else []
    return groups


def placing_order(choice: PlacementOptions) -> tuple[bool, bool, float]:
    """A key that sorts essentials first, and among them a run and then the larger pieces."""
    assert choice.item is not None
    return not choice.essential, not choice.item.run, -max(size.width * size.depth for size in choice.item.sizes)


def bare(item: Furniture, chosen: Arrangements) -> Arrangements:
    """The chosen option of an item, without its companions."""
    kept = [bool(item.run) or not fixture.number for fixture, _ in chosen.columns]
    return replace(chosen, roles=chosen.roles * np.array(kept, bool)) if has_body(chosen).any() else chosen


def pieces_of(item: Furniture, chosen: Arrangements) -> Iterator[DraftPiece]:
    """The pieces of an item's chosen option. What is set into a worktop is a part of it."""
    found = [
        (own, DraftPiece(fixture.room, fixture.kind, shapely.Polygon(quad), bool(own == role.TALL)))
        for (fixture, _), quad, own in zip(chosen.columns, chosen.quads[0], chosen.roles[0], strict=True)
        if role.BODIES[own]
    ]
    inset = [piece for own, piece in found if own == role.INSET]
    for piece in (piece for own, piece in found if own != role.INSET):
        parts = (part for part in inset if piece.outline.contains(part.outline.centroid))
        yield replace(piece, parts=tuple(parts)) if item.run else piece
