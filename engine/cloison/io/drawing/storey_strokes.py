"""Draws what is built on one storey, alike for a flat that stands alone and for a storey of flats."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, grown, polygons, union
from cloison.base.phrases import capitalised
from cloison.built.building import BuiltLevel
from cloison.built.flat import BuiltFlat
from cloison.built.storey import BuiltStorey
from cloison.io.drawing import building_symbols as symbols
from cloison.io.drawing.furniture_symbols import symbol_lines
from cloison.io.drawing.pen import Pen
from cloison.io.drawing.unit_labels import Speller
from cloison.language.ruleset import RuleSet
from cloison.model.draft import Draft

GARDEN_DEPTH = 3
"""A garden is cut short at this, so that it does not dwarf the plan."""
AJAR_DEPTH = 0.3
"""Lettering keeps this far from a French window."""


def extent_of(storey: BuiltStorey) -> Array:
    """The bounds of all that is drawn of a storey."""
    shapes = [grown(storey.outline, storey.sizes.outer_wall), *storey.core.galleries, *_outdoor_shapes_shown(storey)]
    return np.asarray(shapely.total_bounds(shapes))


def _outdoor_shapes_shown(storey: BuiltStorey) -> list[Any]:
    return [shape & grown(storey.outline.envelope, GARDEN_DEPTH) for _, shape in storey.outdoor]


def draw_floors(pen: Pen, storey: BuiltStorey) -> None:
    """Draws what lies under the flats' rooms: outdoor spaces, the floor, voids and the common parts."""
    pen.add("outdoor", *_outdoor_shapes_shown(storey))
    pen.add("floor", grown(storey.outline, storey.sizes.outer_wall, longest_mitre=2))
    pen.add("void", union(storey.voids))
    pen.add("common", *(shape for kind, shape in storey.common_spaces() if kind != "lift"))
    pen.add("laid", storey.core.corridor)


def draw_shell(pen: Pen, level: BuiltLevel) -> None:
    """Draws what stands round the rooms: stairs, walls, windows, ducts, lifts and front doors."""
    storey = level.storey
    for stair in storey.stairs:
        drawn = symbols.stair_symbol(stair, level.rises(stair))
        pen.add("window", stair.footprint)
        pen.add("fine", *drawn.below, *drawn.edges, *drawn.arrow)
        pen.add("above", *drawn.above)
        pen.add("leaf", *drawn.cut)
    pen.add("wall", union(storey.pierced_walls.values()))
    for window in storey.windows:
        (frame, glass), (leaves, arcs) = symbols.window_frame(window), symbols.french_leaves(window)
        pen.add("window", frame)
        pen.add("glass", *glass)
        pen.add("fine", *arcs)
        pen.add("leaf", *leaves)
    for duct in storey.ducts:
        pen.add("duct", duct)
        pen.add("fine", *symbols.hatching(duct, math.pi / 4, 0.1))
    for car in (car for lift in storey.core.lifts for car in polygons(grown(lift, -0.1))):
        pen.add("piece", car)
        pen.add("fine", *symbols.diagonals(car))
    for door in storey.front_doors:
        _draw_leaf_and_arc(pen, door.swing)
        pen.add("wall", symbols.way_in(door))


def draw_flat(pen: Pen, flat: BuiltFlat, rules: RuleSet, before: Draft | None = None) -> Any:
    """Draws a flat's rooms, furniture, partitions and doors. Returns the floor that lettering should keep off."""
    for room in flat.rooms:
        pen.add("room", room.shape, fill=rules.types[room.slot.type].colour, room=room.slot.id)
    pen.add("piece", *(piece.outline for piece in flat.furniture))
    pen.add("fine", *(shape for piece in flat.furniture for shape in symbol_lines(piece)))
    pen.add("demolished", flat.work_solids.get("demolished"))
    if before and not flat.is_refurbished:
        pen.add("former", flat.lines_gone_since(before))
    pen.add("wall", flat.pierced_partitions)
    pen.add("new-work", flat.work_solids.get("new"))
    for door in flat.doorways:
        if door.swing:
            _draw_leaf_and_arc(pen, door.swing)
        elif door.kind == "sliding":
            pen.add("leaf", *symbols.sliding_leaves(door.span))
    return pen.turned(taken_floor(flat))


def taken_floor(flat: BuiltFlat) -> Any:
    """The floor that a flat's furniture and the leaves of its doors and French windows take."""
    french = (grown(window.line, AJAR_DEPTH) for window in flat.given.windows if window.french)
    swings = (door.swing for door in flat.doorways if door.swing)
    with_chairs = (grown(piece.outline, 0.28 * (piece.kind in ("table", "desk"))) for piece in flat.furniture)
    return shapely.union_all([*with_chairs, flat.given.front_swing, *swings, *french])


def _draw_leaf_and_arc(pen: Pen, swing: Any) -> None:
    hinge, *arc, _ = swing.exterior.coords
    pen.add("fine", shapely.LineString(arc))
    pen.add("leaf", shapely.LineString([hinge, arc[-1]]))


def label_rooms(pen: Pen, flat: BuiltFlat, taken: Any, others: Sequence[Any], speller: Speller) -> None:
    """Labels each room with its name and net area, clear of `taken` and of the boxes of `others` that are there."""
    labels, taken = [*others], union([taken, *others])
    for room in flat.rooms:
        net = floor = pen.turned(room.floor)
        for label in filter(net.intersects, labels):  # Rooms drawn elsewhere may overlap.
            floor = floor.difference(label)
        labels.append(pen.name(floor, taken, speller.language.say(room.slot.name), speller.area(net.area)))


def label_outdoors(pen: Pen, storey: BuiltStorey, speller: Speller) -> None:
    """Labels each outdoor space with its kind and its area."""
    taken = grown(storey.outline, storey.sizes.outer_wall)
    for (kind, shape), seen in zip(storey.outdoor, _outdoor_shapes_shown(storey), strict=True):
        taken |= pen.name(seen.difference(taken), None, capitalised(speller.language(kind)), speller.area(shape.area))
