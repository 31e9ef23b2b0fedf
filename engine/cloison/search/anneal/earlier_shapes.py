"""Takes up an earlier plan on the tiles, and gives the rooms that have not changed their own shapes back."""

from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np
import shapely

from cloison.base.geometry import Array, fused, grown, largest, polygons, there_and_back
from cloison.base.tolerances import FLUSH, KINK, SCRAP, TOUCH
from cloison.language.task import Task
from cloison.search.anneal.tiled_floor import TiledFloor
from cloison.search.kernel.records import NOBODY


def earlier_labels(task: Task, floor: TiledFloor) -> Array:
    """The room that each tile was in, or `NOBODY`. Each room is one piece."""
    tiles, labels = floor.tiles, np.full(len(floor.tiles), NOBODY)
    centres = shapely.get_coordinates(tiles.centres)
    for room, slot in enumerate(task.brief.slots):
        if slot.earlier:
            labels[(tiles.level == slot.earlier.level) & shapely.intersects_xy(slot.earlier.shape, *centres.T)] = room
    return one_piece_each(floor, labels)


def one_piece_each(floor: TiledFloor, labels: Array) -> Array:
    """The labels with all but the largest piece of each room left to nobody."""
    tile, other = floor.links
    graph, alike = nx.empty_graph(len(labels)), (labels[tile] == labels[other]) & (tile < other)
    graph.add_edges_from(zip(tile[alike].tolist(), other[alike].tolist(), strict=True))
    found, seen = np.full(len(labels), NOBODY), set()
    for piece in sorted(map(list, nx.connected_components(graph)), key=lambda piece: -floor.tiles.area[piece].sum()):
        if (room := labels[piece[0]]) not in seen:
            found[piece] = room
            seen.add(room)
    return found


def filled(task: Task, floor: TiledFloor, labels: Array) -> Array:
    """The labels with nobody's floor given to its neighbours; to a kept room only if no other can take it."""
    (tile, other), labels = floor.links, labels.copy()
    kept = np.array([slot.is_kept for slot in task.brief.slots] + [False])
    for shut in (kept, np.zeros_like(kept)):
        while (taken := (labels[tile] == NOBODY) & (labels[other] != NOBODY) & ~shut[labels[other]]).any():
            labels[tile[taken]] = labels[other[taken]]
    return labels


def with_new_rooms(task: Task, floor: TiledFloor, home: Array, random: np.random.Generator) -> Array | None:
    """A start in which each room that was not there takes a box of its area, at random. None if that loses a room."""
    tiles, slots, labels = floor.tiles, task.brief.slots, home.copy()
    centres, free = shapely.get_coordinates(tiles.centres), ~np.array([slot.is_kept for slot in slots] + [False])[home]
    for room in (room for room, slot in enumerate(slots) if not slot.optional and room not in labels):
        # Floor that has been given up is the likeliest place.
        allowed = free & ((slots[room].level is None) | (tiles.level == slots[room].level))
        if not (odds := tiles.area * allowed * np.where(labels == NOBODY, 12, 1)).any():
            return None
        seed, stretch = random.choice(len(tiles), p=odds / odds.sum()), random.uniform(0.75, 1.33)
        offsets = (centres - centres[seed]) @ tiles.lattices[tiles.zone[seed]].zone.frame.axes.T
        barred = ~allowed | (tiles.level != tiles.level[seed])
        reach = abs(offsets * (stretch, 1 / stretch)).max(1)
        reach += 3.0 * random.integers(2) * (labels != labels[seed]) + 1e3 * barred
        order = np.argsort(reach, kind="stable")
        taken = order[: np.searchsorted(np.cumsum(tiles.area[order]), slots[room].target) + 1]
        labels[taken[reach[taken] < 1e3]] = room
    labels = filled(task, floor, one_piece_each(floor, labels))
    return None if NOBODY in labels else labels


def restored(
    task: Task, rooms: Sequence[int], shapes: Sequence[Any], levels: Sequence[int], same: Sequence[bool]
) -> list[Any]:
    """The rooms' shapes, with the earlier shape back for each room that is the `same`.

    An earlier wall need not lie on the lattice. What that leaves over goes to a changed room beside it.
    """
    earlier, found = [task.brief.slots[room].earlier for room in rooms], list(shapes)
    for storey in task.envelope.storeys:
        own = [n for n, level in enumerate(levels) if level == storey.level]
        old = {n: was.shape for n in own if same[n] and (was := earlier[n])}
        odd = {n: shape for n, shape in old.items() if shape.symmetric_difference(found[n]).area > SCRAP}
        changed, fixed = [n for n in own if n not in old], shapely.union_all(list(odd.values()))
        for n in own:
            found[n] = old[n] if n in old else _cleaned(found[n].difference(fixed), found[n]) if odd else found[n]
        cover = shapely.union_all([found[n] for n in own])
        for gap in polygons(there_and_back(storey.floor.difference(cover), -FLUSH / 2)) if odd and changed else ():
            contact = [found[n].intersection(grown(gap, TOUCH)).area for n in changed]
            if max(contact) > 0:
                heir = changed[int(np.argmax(contact))]
                found[heir] = _cleaned(fused([found[heir], gap], FLUSH).difference(fixed), found[heir])
    return found


def _cleaned(shape: Any, otherwise: Any) -> Any:
    """The largest piece of a shape, without hairlines or kinks; `otherwise` if nothing is left."""
    return shapely.simplify(largest(there_and_back(shape, -FLUSH / 2), otherwise), KINK)
