"""Draws the storeys of a building: furnished, and as small diagrams. All lie alike on their sheets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import grown, polygons
from cloison.base.phrases import printable
from cloison.built.fabric import OUTER_WALL, rooms_on, window_frame
from cloison.built.stairs import flight_from
from cloison.io.drawing import plan_drawing as flat_drawing
from cloison.io.drawing.label_fit import LETTER, fit_label, place, text_width
from cloison.io.drawing.plan_drawing import Drawing, Pen, Stroke
from cloison.io.drawing.plate_solids import Plate
from cloison.io.drawing.unit_labels import Speller
from cloison.io.report.storey_names import number_of
from cloison.model.site import Site
from cloison.results.division import DividedStorey
from cloison.results.flat import DraftFlat, FlatPlan

KIND_COLOURS = ("#e6c27a", "#9dbfd3", "#d9a08b", "#a9c39b", "#b9aad0", "#8cc4bb", "#dbb0c4", "#c7c283", "#c2ab93")
PLAIN_SHEET = (30, 20)
"""In metres. A larger building prints smaller, so its lettering grows."""
TAG_LETTER, LONGEST_KIND = 0.3, 12


@dataclass(frozen=True)
class Tag:
    """The label of a flat, about its centre."""

    plan: FlatPlan
    x: float
    y: float
    width: float
    height: float
    size: float
    kind: str
    area: str
    colour: str
    number: str = ""


@dataclass(frozen=True)
class FlatDrawing:
    """A flat's rooms, doors and furniture. It is drawn once, however many storeys and options have the flat."""

    id: str
    drawing: Drawing
    tag: Tag
    outline: list[Stroke]


@dataclass(frozen=True)
class FurnishedStorey:
    """From the bottom layer up."""

    floors: list[Stroke]
    insides: list[FlatDrawing]
    drawing: Drawing
    tags: list[Tag]


class StoreyDrawer:
    def __init__(self, site: Site, speller: Speller) -> None:
        self._site, self._speller = site, speller
        self.colours = dict(zip((kind.name for kind in site.mix), cycle(KIND_COLOURS)))
        self.insides: dict[FlatPlan, FlatDrawing] = {}
        self._plates: dict[Any, Plate] = {}
        plates = [Plate(site, ground, ()) for ground in dict.fromkeys(level.ground for level in site.levels)]
        left, bottom, right, top = shapely.total_bounds([shapely.box(*_extent(plate)) for plate in plates]).tolist()
        size = np.array([right - left, top - bottom])
        zoom = max(1, round(float((size / PLAIN_SHEET).max())))
        margin = flat_drawing.DIMENSIONED_MARGIN * zoom
        width, height = (size + 2 * margin).tolist()
        self.sheet = Drawing(max(width, flat_drawing.LEAST_WIDTH * zoom), height + 0.35 * zoom, zoom=zoom)
        """Blank, but for its scale bar and north point."""
        north = tuple(site.frame.axes @ site.north) if site.north else None
        flat_drawing.add_bar_and_north(self.sheet, site.imperial, north)
        self._origin = np.array([margin - left, top + margin])
        self.elongation = float(size[0] / size[1])
        self.diagram_box = f"{margin - 0.1:.2f} {margin - 0.1:.2f} {size[0] + 0.2:.2f} {size[1] + 0.2:.2f}"

    def furnished(self, storey: DividedStorey) -> FurnishedStorey:
        plate = self._plate(storey)
        under, pen = (self._pen(_extent(plate)) for _ in range(2))
        _draw_floors(under, plate)
        under.add("laid", plate.corridor)
        rises = storey.level.number < self._site.levels[-1].number or len(self._site.levels) == 1
        for stair, step in plate.flights():
            flat_drawing.draw_stair(pen, stair, flight_from(stair, step, rises))
        pen.add("wall", plate.walls)
        flat_drawing.draw_windows_and_ducts(pen, plate.storey)
        for car in (car for shaft in plate.shafts for car in polygons(grown(shaft, -0.1))):
            pen.add("piece", car)
            pen.add("fine", *_diagonals(car))
        self._label_common_parts(pen, plate)
        flat_drawing.label_outdoors(pen, plate.storey, self._speller)
        flat_drawing.draw_dimensions(pen, plate.storey, plate.party_wall_ends(), self._speller)
        insides = [self._inside(flat) for flat in storey.flats]
        tags = [replace(own.tag, number=number_of(flat)) for own, flat in zip(insides, storey.flats, strict=True)]
        return FurnishedStorey(under.drawing.strokes, insides, pen.drawing, tags)

    def diagram(self, storey: DividedStorey) -> Drawing:
        """Its flats, coloured by their kind."""
        plate, pen = self._plate(storey), self._pen()
        pen.drawing.bar = None
        _draw_floors(pen, plate)
        pen.add("cut", *(line for shaft in plate.shafts for car in polygons(shaft) for line in _diagonals(car)))
        pen.add("cut", *(tread for stair in plate.flights() for tread in flight_from(*stair, False).treads))
        size = min(0.85 * self.sheet.zoom, 1.6)
        for flat, outline in zip(storey.flats, plate.flats, strict=True):
            pen.add("flat", outline, fill=self.colours[flat.kind.name])
            name = _short(flat.kind.name)
            for letter in (size, 0.7 * size, 0.5 * size):
                if box := place(outline, np.array([text_width(name) + 0.4, 1.4]) * letter / 2):
                    pen.label(box.centroid.coords[0], (name,), letter)
                    break
        pen.add("wall", shapely.union_all([plate.walls, *plate.storey.ducts]))
        pen.add("pane", *(window_frame(window)[0] for window in plate.storey.windows))
        return pen.drawing

    def _plate(self, storey: DividedStorey) -> Plate:
        if (key := (storey.level.ground, storey.plans)) not in self._plates:
            self._plates[key] = Plate(self._site, storey.level.ground, storey.flats)
        return self._plates[key]

    def _pen(self, extent: Any = None) -> Pen:
        return Pen(replace(self.sheet, strokes=[], labels=[]), self._origin, extent)

    def _label_common_parts(self, pen: Pen, plate: Plate) -> None:
        say, given = self._speller.language, plate.landings.difference(grown(plate.corridor, 0.01))
        for floors, name in ((given, say("Common parts")), (plate.corridor, say("Proposed corridor"))):
            for floor in (floor for floor in polygons(floors) if floor.area > 2):
                found = fit_label(floor, None, name, self._speller.area(floor.area))
                if found and len(found.lines) > 1 and not found.lines[0].endswith("…"):
                    pen.label(found.box.centroid.coords[0], found.lines, found.size, found.upright, quiet_from=0)

    def _inside(self, flat: DraftFlat) -> FlatDrawing:
        if flat.plan not in self.insides:
            task, plan, outline = flat.plan.outcome.task, flat.plan.outcome.plans[0], self._pen()
            storey, pen = task.envelope.storeys[0], replace(self._pen(), frames=(task.envelope.frame, self._site.frame))
            pen.drawing.bar = None
            leaves = (grown(window.line, flat_drawing.AJAR_DEPTH) for window in storey.windows if window.french)
            taken = shapely.union_all([flat_drawing.draw_rooms(pen, task, storey, plan), *map(pen.turned, leaves)])
            flat_drawing.draw_front_door(pen, storey)
            floors = [pen.turned(plan.geometry.net((room,))) for room in rooms_on(plan, storey.level)]
            tag, box = self._tag(pen, flat, floors, taken)
            flat_drawing.name_rooms(pen, plan, storey.level, taken, [box], self._speller)
            outline.add("flat", self._site.frame.shape_inward(flat.outline), fill=self.colours[flat.kind.name])
            self.insides[flat.plan] = FlatDrawing(
                f"inside-{len(self.insides) + 1}", pen.drawing, tag, outline.drawing.strokes
            )
        return self.insides[flat.plan]

    def _tag(self, pen: Pen, flat: DraftFlat, floors: Sequence[Any], taken: Any) -> tuple[Tag, Any]:
        """It stands on free floor if it can, and leaves its room a place for its name."""
        kind, area = _short(flat.kind.name), self._speller.area(flat.area)
        size = TAG_LETTER * min(1 + 0.25 * (self.sheet.zoom - 1), 1.5)
        half = np.array([max(1.1 * text_width(f"00 · {kind}"), 0.8 * text_width(area)) + 0.8, 2.6]) * size / 2
        largest = max(floors, key=lambda floor: floor.area)
        free = largest.difference(taken)
        if pair := place(free, half + np.array([0.05, 1.6 * LETTER])):
            middle = np.add(pair.centroid.coords[0], (0, 1.5 * LETTER))
        else:
            spot = place(free, half) or place(largest, half) or largest.point_on_surface()
            middle = np.array(spot.centroid.coords[0])
        x, y = pen.on_sheet(middle).tolist()
        width, height = (2 * half).round(3).tolist()
        tag = Tag(flat.plan, x, y, width, height, size, kind, area, self.colours[flat.kind.name])
        return tag, shapely.box(*(middle - half), *(middle + half))


def _short(kind: str) -> str:
    return printable(kind if len(kind) <= LONGEST_KIND else f"{kind[: LONGEST_KIND - 1].rstrip()}…")


def _extent(plate: Plate) -> Any:
    return shapely.total_bounds([shapely.box(*flat_drawing.extent_of(plate.storey)), plate.common, plate.mass()])


def _draw_floors(pen: Pen, plate: Plate) -> None:
    storey = plate.storey
    pen.add("outdoor", *(flat_drawing.seen_outdoor(storey, shape) for _, shape in storey.outdoor))
    pen.add("floor", grown(storey.outline, OUTER_WALL))
    pen.add("void", shapely.union_all(storey.voids))
    pen.add("common", plate.common)


def _diagonals(shape: Any) -> list[Any]:
    corners = shapely.get_coordinates(shape.oriented_envelope)
    return [shapely.LineString(corners[[start, start + 2]]).intersection(shape) for start in (0, 1)]
