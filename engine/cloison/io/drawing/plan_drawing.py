"""Turns an envelope and a plan into the strokes and labels of a drawing, in metres, with the levels side by side."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise, product
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import XY, Array, Frame, door_swing, grown, quietly, skew
from cloison.base.phrases import capitalised, printable
from cloison.base.units import METRES
from cloison.built import fabric
from cloison.built.stairs import Flight, flight
from cloison.io.drawing.dimensions import SIDES, partition_ends, stations_at
from cloison.io.drawing.furniture_symbols import details
from cloison.io.drawing.label_fit import LETTER, fit_label, occupied, text_width
from cloison.io.drawing.unit_labels import Speller
from cloison.language.task import Task
from cloison.model.draft import DraftDoor
from cloison.model.envelope import Storey
from cloison.results.outcome import JudgedPlan

MARGIN = 0.8
DIMENSIONED_MARGIN = 1.15
CHAIN, OVERALL = 0.45, 0.85
"""How far from all else the two lines of dimensions run."""
WIDTH_LETTER, AJAR_DEPTH = 0.5 * LETTER, 0.3
LEAST_WIDTH = 5.2
"""The scale bar and the north point need this."""


@dataclass(frozen=True)
class Stroke:
    style: str
    path: str
    fill: str = ""
    room: str = ""


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    lines: tuple[str, ...]
    size: float
    upright: bool = False
    quiet_from: int = 9
    """The first line that is set paler."""
    on_wall: bool = False


@dataclass(frozen=True)
class Overlay:
    style: str
    shapes: Mapping[int, Any]
    """By level."""
    fill: str = ""


@dataclass
class Drawing:
    width: float = 0.0
    height: float = 0.0
    north: float | None = None
    """Degrees clockwise from the top of the sheet."""
    bar: tuple[float, str] | None = (3.0, "3 m")
    """The scale bar's length, and what it reads."""
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    zoom: int = 1
    """How many times larger than a flat's its dimensions, its scale bar and its north point are."""


@quietly
def draw(
    task: Task, plan: JudgedPlan | None = None, overlays: Sequence[Overlay] = (), speller: Speller | None = None
) -> Drawing:
    """A plan has dimensions, and so has a bare envelope that is given a `speller`."""
    envelope, dimensioned = task.envelope, bool(plan or speller)
    speller = speller or Speller(envelope.imperial)
    drawing, pens = _laid_out(task, DIMENSIONED_MARGIN if dimensioned else MARGIN)
    for storey, pen in pens:
        _draw_storey(pen, task, storey, plan, speller)
        if dimensioned:
            draw_dimensions(pen, storey, partition_ends(plan, storey.level), speller)
            label_outdoors(pen, storey, speller)
            _label_sides(pen, storey, speller)
        for overlay in overlays:
            pen.add(overlay.style, overlay.shapes.get(storey.level), fill=overlay.fill)
        if len(pens) > 1:
            left, bottom, right, _ = pen.extent
            at = (left + right) / 2, bottom - (0.95 if dimensioned else 0.4)
            pen.label(at, (speller.language("Level {0}", storey.level),), 0.28)
    drawing.width, drawing.height = _with_scale_bar(drawing, len(pens) > 1 or not dimensioned)
    add_bar_and_north(drawing, envelope.imperial, envelope.north)
    return drawing


def add_bar_and_north(drawing: Drawing, imperial: bool, north: XY | None) -> None:
    drawing.bar = (9 * METRES["ft"], f"{9 * drawing.zoom} ft") if imperial else (3.0, f"{3 * drawing.zoom} m")
    if north:
        drawing.north = round(90 - math.degrees(math.atan2(*north[::-1])), 1)


def _with_scale_bar(drawing: Drawing, roomy: bool) -> tuple[float, float]:
    return max(drawing.width, LEAST_WIDTH), drawing.height + (0.7 if roomy else 0.35)


def sheet_of(task: Task) -> tuple[tuple[float, float], dict[int, Array]]:
    """The size of a plan's drawing, and where the envelope's origin lies on it for each level. There, y runs down."""
    drawing, pens = _laid_out(task, DIMENSIONED_MARGIN)
    return _with_scale_bar(drawing, len(pens) > 1), {storey.level: pen.origin for storey, pen in pens}


@quietly
def sketches(task: Task, layers: Sequence[Sequence[Overlay]]) -> tuple[Drawing, list[list[Stroke]]]:
    """For small pictures: the envelope once, with no lettering, and the strokes of each set of overlays."""
    base, pens = _laid_out(task, 0.2)
    base.bar = None
    for storey, pen in pens:
        _draw_storey(pen, task, storey, None, Speller(False))
    found = []
    for overlays in layers:
        layer = Drawing()
        for (storey, pen), overlay in product(pens, overlays):
            replace(pen, drawing=layer).add(overlay.style, overlay.shapes.get(storey.level), fill=overlay.fill)
        found.append(layer.strokes)
    return base, found


def extent_of(storey: Storey) -> Array:
    outdoors = (seen_outdoor(storey, shape) for _, shape in storey.outdoor)
    return np.asarray(shapely.total_bounds([grown(storey.outline, fabric.OUTER_WALL), *outdoors]))


def _laid_out(task: Task, margin: float) -> tuple[Drawing, list[tuple[Storey, Pen]]]:
    storeys, drawing, pens = task.envelope.storeys, Drawing(), []
    extents = [extent_of(storey) for storey in storeys]
    top, bottom = max(extent[3] for extent in extents), min(extent[1] for extent in extents)
    drawing.height = float(top - bottom + 2 * margin)
    for storey, extent in zip(storeys, extents, strict=True):
        pens.append((storey, Pen(drawing, np.array([drawing.width + margin - extent[0], top + margin]), extent)))
        drawing.width += float(extent[2] - extent[0] + 2 * margin)
    return drawing, pens


@dataclass(frozen=True)
class Pen:
    drawing: Drawing
    origin: Array
    extent: Array
    """The bounds of all that its storey has."""
    frames: tuple[Frame, Frame] | None = None
    """That of the shapes that it is given and that of the sheet, if they differ."""

    def turned(self, shape: Any) -> Any:
        return self.frames[1].shape_inward(self.frames[0].shape_outward(shape)) if self.frames else shape

    def on_sheet(self, points: Any) -> Array:
        return np.asarray(np.round(np.asarray(points) * (1, -1) + self.origin, 3))

    def add(self, style: str, *shapes: Any, fill: str = "", room: str = "") -> None:
        if not any(shape is not None for shape in shapes):
            return
        parts = shapely.get_parts(shapely.get_parts(shapes))
        lines = np.concatenate([shapely.get_rings(parts), parts[shapely.get_dimensions(parts) == 1]])
        points = (f"{x:g},{y:g}" for x, y in self.on_sheet(shapely.get_coordinates(self.turned(lines))).tolist())
        counts = zip(shapely.get_num_points(lines).tolist(), shapely.is_closed(lines).tolist(), strict=True)
        if path := "".join(f"M{' '.join(islice(points, count))}{'Z' * closed}" for count, closed in counts if count):
            self.drawing.strokes.append(Stroke(style, path, fill, room))

    def label(self, at: Any, lines: tuple[str, ...], size: float, upright: bool = False, quiet_from: int = 9) -> None:
        x, y = self.on_sheet(at).tolist()
        self.drawing.labels.append(Label(x, y, tuple(map(printable, lines)), round(size, 3), upright, quiet_from))

    def name(self, floor: Any, taken: Any, name: str, area: str) -> Any:
        """Labels a floor, and gives the space that the label takes."""
        if found := fit_label(floor, taken, printable(name), area):
            self.label(found.box.centroid.coords[0], found.lines, found.size, found.upright, len(found.lines) - 1)
        return found.box if found else shapely.Polygon()


def seen_outdoor(storey: Storey, shape: Any) -> Any:
    """A garden is cut short, so that it does not dwarf the plan."""
    return shape.intersection(grown(storey.outline.envelope, 3))


def label_outdoors(pen: Pen, storey: Storey, speller: Speller) -> None:
    taken = grown(storey.outline, fabric.OUTER_WALL)
    for kind, shape in storey.outdoor:
        floor = seen_outdoor(storey, shape).difference(taken)
        taken = taken.union(pen.name(floor, None, capitalised(speller.language(kind)), speller.area(shape.area)))


def _label_sides(pen: Pen, storey: Storey, speller: Speller) -> None:
    for kind, at, heading, length in fabric.named_sides(storey):
        name, size = speller.language(kind.replace("_", " ")), 0.7 * fabric.OUTER_WALL
        if skew(heading) < 0.1 and text_width(name) * size < length:
            pen.label(at, (name,), size, upright=abs(math.sin(heading)) > 0.5)
            pen.drawing.labels[-1] = replace(pen.drawing.labels[-1], on_wall=True)


def draw_dimensions(pen: Pen, storey: Storey, partitions: Array, speller: Speller) -> None:
    """A chain along each side, and the overall width and depth between inner faces, clear of all that is drawn."""
    zoom = pen.drawing.zoom
    size, near, far = 0.75 * LETTER * zoom, CHAIN * zoom, OVERALL * zoom
    shortest = text_width(speller.dimension(0.99)) * size + 0.14 * zoom
    for (along, outward), bound in zip(SIDES, (3, 0, 1, 2), strict=True):
        edge, ends = pen.extent[bound], storey.outline.bounds[along::2]
        if len(chain := stations_at(storey, partitions, along, outward, shortest)) > 2:
            _draw_chain(pen, chain, along, edge + outward * near, speller.dimension, size)
        if bound in (3, 0):
            _draw_chain(pen, ends, along, edge + outward * (far if len(chain) > 2 else near), speller.length, size)


def _draw_chain(
    pen: Pen, marks: Sequence[float], along: int, across: float, spell: Callable[[float], str], size: float
) -> None:
    """Figures stand above their line, or left of it, as on any working drawing."""
    order, zoom = slice(None, None, -1 if along else 1), pen.drawing.zoom
    points = np.array([(mark, across)[order] for mark in marks])
    run, rise = np.array([(0.1, 0)[order], (0, 0.1)[order]]) * zoom
    witnesses = [(point - rise, point + rise) for point in points]
    pen.add("fine", *shapely.linestrings([(points[0] - run, points[-1] + run), *witnesses]))
    pen.add("tick", *shapely.linestrings([(point - 0.05 * zoom, point + 0.05 * zoom) for point in points]))
    for start, end in pairwise(points):
        at = (start + end) / 2 + np.multiply((-0.14, 0) if along else (0, 0.14), zoom)
        pen.label(at, (spell(math.dist(start, end)),), size, upright=bool(along), quiet_from=0)


def _draw_storey(pen: Pen, task: Task, storey: Storey, plan: JudgedPlan | None, speller: Speller) -> None:
    pen.add("outdoor", *(seen_outdoor(storey, shape) for _, shape in storey.outdoor))
    pen.add("floor", storey.outline)
    if plan:
        taken = draw_rooms(pen, task, storey, plan)
        widths = [*_label_widths(pen, storey, fabric.doorways(plan, storey.level), speller)]
        name_rooms(pen, plan, storey.level, taken, widths, speller)
    else:
        pen.add("former", *(shapely.multilinestrings(wall.edges) for wall in storey.partitions))
    pen.add("void", shapely.union_all(storey.voids))
    pen.add("wall", shapely.union_all([fabric.pierced_outer_walls(storey), *storey.walls]))
    draw_windows_and_ducts(pen, storey)
    for stair in storey.stairs:
        draw_stair(pen, stair, flight(task.envelope, storey, stair))
        pen.add("wall", fabric.stair_walls(plan, storey.level, stair) if plan else None)
    draw_front_door(pen, storey)


def draw_windows_and_ducts(pen: Pen, storey: Storey) -> None:
    for hole, glass in map(fabric.window_frame, storey.windows):
        pen.add("window", hole)
        pen.add("glass", *glass)
    for leaves, arcs in (fabric.french_leaves(window) for window in storey.windows if window.french):
        pen.add("fine", *arcs)
        pen.add("leaf", *leaves)
    for duct in storey.ducts:
        pen.add("duct", duct)
        pen.add("fine", *fabric.hatching(duct, math.pi / 4, 0.1))


def draw_stair(pen: Pen, stair: Any, drawn: Flight) -> None:
    pen.add("window", stair)
    pen.add("fine", *drawn.treads, *drawn.arrow)
    pen.add("above", *drawn.above)
    pen.add("leaf", *drawn.cut)


def draw_front_door(pen: Pen, storey: Storey) -> None:
    if storey.entrance:
        _draw_leaf(pen, storey.front_swing)
        pen.add("wall", _way_in(storey.entrance, storey.front_swing))


def _way_in(entrance: Any, swing: Any) -> Any:
    """An arrowhead in the front door's opening."""
    start, end = np.asarray(entrance.coords)[[0, -1]]
    middle, along = (start + end) / 2, (end - start) / math.dist(start, end)
    inward = along[::-1] * (-1, 1)
    inward *= np.sign(inward @ (np.array(swing.centroid.coords[0]) - middle))
    return shapely.Polygon([middle - 0.06 * inward, *(middle - 0.24 * inward + side * along for side in (-0.11, 0.11))])


def draw_rooms(pen: Pen, task: Task, storey: Storey, plan: JudgedPlan) -> Any:
    """With their doors and furniture. It gives the floor that those take."""
    draft, level = plan.draft, storey.level
    rooms, doors = fabric.rooms_on(plan, level), fabric.doorways(plan, level)
    for room in rooms:
        slot = draft.brief.slots[room]
        pen.add("room", draft.shapes[room], fill=task.rules.types[slot.type].colour, room=slot.id)
    pieces = [piece for piece in draft.furniture if piece.room in rooms]
    symbols = [shape for piece in pieces for shape in details(piece)]
    pen.add("piece", *(piece.outline for piece in pieces))
    pen.add("fine", *symbols)
    works = fabric.works(plan, level)
    pen.add("demolished", works.get("demolished"))
    if plan.before and not works:
        pen.add("former", fabric.former_lines(plan, level))
    pen.add("wall", fabric.pierced_partitions(plan, level))
    pen.add("new-work", works.get("new"))
    for door in doors:
        if door.kind != "opening":
            _draw_door(pen, door)
    swings = [storey.front_swing, *(door.swing for door in doors if door.swing)]
    return pen.turned(occupied(pieces, swings))


def name_rooms(pen: Pen, plan: JudgedPlan, level: int, taken: Any, others: Sequence[Any], speller: Speller) -> None:
    """`others` are the spaces of the labels that are there already. They and `taken` are square to the sheet."""
    draft, labels, taken = plan.draft, [*others], shapely.union_all([taken, *others])
    for room in fabric.rooms_on(plan, level):
        net = floor = pen.turned(plan.geometry.net((room,)))
        for label in filter(net.intersects, labels):  # Rooms drawn elsewhere may overlap.
            floor = floor.difference(label)
        labels.append(
            pen.name(floor, taken, speller.language.say(draft.brief.slots[room].name), speller.area(net.area))
        )


def _label_widths(pen: Pen, storey: Storey, doors: Sequence[DraftDoor], speller: Speller) -> Iterator[Any]:
    """Inside each window, and in the swing of each door. It gives the space that each label takes."""
    # A French window's figure stands beyond its leaves.
    inwards = [(window, -np.array(window.outward)) for window in storey.windows]
    spans = [(np.asarray(window.line.coords) + side * AJAR_DEPTH * window.french, side) for window, side in inwards]
    leaves = [(door.span, door.swing or door_swing(door.span, True)) for door in doors if door.kind != "opening"]
    leaves += [(storey.entrance.coords, storey.front_swing)] if storey.entrance else []
    spans += [(span, np.subtract(swing.exterior.coords[-2], swing.exterior.coords[0])) for span, swing in leaves]
    taken = shapely.Polygon()
    for span, side in spans:
        (start, end), side = np.asarray(span)[[0, -1]], side / np.linalg.norm(side)
        text, upright = speller.dimension(math.dist(start, end)), abs(side[0]) > abs(side[1])
        half = np.array([text_width(text) + 0.2, 1.3])[:: -1 if upright else 1] * WIDTH_LETTER / 2
        at = (start + end) / 2 + side * (abs(side) @ half + 0.05)
        if not (box := shapely.box(*(at - half), *(at + half))).intersects(taken):
            pen.label(at, (text,), WIDTH_LETTER, upright, quiet_from=0)
            taken = taken.union(box)
            yield box


def _draw_door(pen: Pen, door: DraftDoor) -> None:
    if door.swing:
        _draw_leaf(pen, door.swing)
        return
    start, end = np.array(door.span)
    aside = (np.array(door_swing(door.span, True).exterior.coords[-2]) - start) * 0.03
    pen.add("leaf", shapely.LineString([start + aside, start + 0.6 * (end - start) + aside]))
    pen.add("leaf", shapely.LineString([end - aside, end - 0.6 * (end - start) - aside]))


def _draw_leaf(pen: Pen, swing: Any) -> None:
    hinge, *arc, _ = swing.exterior.coords
    pen.add("fine", shapely.LineString(arc))
    pen.add("leaf", shapely.LineString([hinge, arc[-1]]))
