"""Draws the storeys of a building: furnished, and as small diagrams. All lie alike on their sheets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import grown, polygons, union
from cloison.base.phrases import printable
from cloison.base.tolerances import ABUTTING
from cloison.built.building import BuiltLevel
from cloison.built.flat import BuiltFlat
from cloison.built.storey import BuiltStorey
from cloison.io.drawing.building_symbols import diagonals, window_frame
from cloison.io.drawing.dimensions import draw_dimensions
from cloison.io.drawing.label_fit import LETTER, fit_label, place_box, text_width
from cloison.io.drawing.pen import Drawing, Pen, Stroke
from cloison.io.drawing.plan_drawing import DIMENSIONED_MARGIN, LEAST_WIDTH, add_bar_and_north
from cloison.io.drawing.storey_strokes import draw_flat, draw_floors, draw_shell, extent_of, label_outdoors, label_rooms
from cloison.io.drawing.unit_labels import Speller
from cloison.results.division import DividedStorey, DivisionOutcome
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
    flats: list[FlatDrawing]
    drawing: Drawing
    tags: list[Tag]


class StoreyDrawer:
    def __init__(self, divided: DivisionOutcome, speller: Speller) -> None:
        self._divided, self._speller, site = divided, speller, divided.site
        self.colours = dict(zip((kind.name for kind in site.mix), cycle(KIND_COLOURS)))
        self.flats: dict[FlatPlan, FlatDrawing] = {}
        whole = divided.built(divided.options[0].storeys if divided.options else divided.bare_storeys)
        extents = [shapely.box(*extent_of(storey)) for storey in {level.storey for level in whole.levels}]
        left, bottom, right, top = shapely.total_bounds(extents).tolist()
        size = np.array([right - left, top - bottom])
        zoom = max(1, round(float((size / PLAIN_SHEET).max())))
        margin = DIMENSIONED_MARGIN * zoom
        width, height = (size + 2 * margin).tolist()
        self.sheet = Drawing(max(width, LEAST_WIDTH * zoom), height + 0.35 * zoom, zoom=zoom)
        """Blank, but for its scale bar and north point."""
        add_bar_and_north(self.sheet, site.imperial, whole.north)
        self._origin = np.array([margin - left, top + margin])
        self.elongation = float(size[0] / size[1])
        self.diagram_box = f"{margin - 0.1:.2f} {margin - 0.1:.2f} {size[0] + 0.2:.2f} {size[1] + 0.2:.2f}"

    def furnished(self, storey: DividedStorey, level: BuiltLevel) -> FurnishedStorey:
        """Draws a storey with the plans of its flats. `level` is that storey as it is built."""
        built = level.storey
        under, pen = (self._pen_on_blank_sheet(extent_of(built)) for _ in range(2))
        draw_floors(under, built)
        draw_shell(pen, level)
        self._label_common_parts(pen, built)
        label_outdoors(pen, built, self._speller)
        draw_dimensions(pen, built, self._speller)
        flats = [self._cached_flat_drawing(*pair) for pair in zip(storey.flats, built.flats, strict=True)]
        tags = [replace(own.tag, number=flat.number) for own, flat in zip(flats, storey.flats, strict=True)]
        return FurnishedStorey(under.drawing.strokes, flats, pen.drawing, tags)

    def diagram(self, storey: DividedStorey, level: BuiltLevel) -> Drawing:
        """Draws a storey small, with its flats coloured by their kind."""
        built, pen = level.storey, self._pen_on_blank_sheet()
        pen.drawing.bar = None
        draw_floors(pen, built)
        pen.add("cut", *(line for lift in built.core.lifts for line in diagonals(lift)))
        pen.add("cut", *(riser for stair in built.stairs for riser in stair.risers))
        size = min(0.85 * self.sheet.zoom, 1.6)
        for flat, own in zip(storey.flats, built.flats, strict=True):
            pen.add("flat", own.outline, fill=self.colours[flat.kind.name])
            name = _shortened_name(flat.kind.name)
            for letter in (size, 0.7 * size, 0.5 * size):
                if box := place_box(own.outline, np.array([text_width(name) + 0.4, 1.4]) * letter / 2):
                    pen.label(box.centroid.coords[0], (name,), letter)
                    break
        pen.add("wall", union([*built.pierced_walls.values(), *built.ducts]))
        pen.add("pane", *(window_frame(window)[0] for window in built.windows))
        return pen.drawing

    def _pen_on_blank_sheet(self, extent: Any = None) -> Pen:
        return Pen(replace(self.sheet, strokes=[], labels=[]), self._origin, extent)

    def _label_common_parts(self, pen: Pen, storey: BuiltStorey) -> None:
        say, core = self._speller.language, storey.core
        given = union(core.landings).difference(grown(core.corridor, ABUTTING))
        for floors, name in ((given, say("Common parts")), (core.corridor, say("Proposed corridor"))):
            for floor in (floor for floor in polygons(floors) if floor.area > 2):
                found = fit_label(floor, None, name, self._speller.area(floor.area))
                if found and len(found.lines) > 1 and not found.lines[0].endswith("…"):
                    pen.label(found.box.centroid.coords[0], found.lines, found.size, found.upright, quiet_from=0)

    def _cached_flat_drawing(self, flat: DraftFlat, built: BuiltFlat) -> FlatDrawing:
        if flat.plan not in self.flats:
            pen, outline = replace(self._pen_on_blank_sheet(), frame=built.frame), self._pen_on_blank_sheet()
            pen.drawing.bar = None
            taken = draw_flat(pen, built, self._divided.rules)
            tag, box = self._tag(pen, flat, [pen.turned(room.floor) for room in built.rooms], taken)
            label_rooms(pen, built, taken, [box], self._speller)
            outline.add("flat", built.outline, fill=tag.colour)
            name = f"inside-{len(self.flats) + 1}"
            self.flats[flat.plan] = FlatDrawing(name, pen.drawing, tag, outline.drawing.strokes)
        return self.flats[flat.plan]

    def _tag(self, pen: Pen, flat: DraftFlat, floors: Sequence[Any], taken: Any) -> tuple[Tag, Any]:
        """A flat's label and its box. It stands on free floor if it can, and leaves its room a place for its name."""
        kind, area = _shortened_name(flat.kind.name), self._speller.area(flat.area)
        size = TAG_LETTER * min(1 + 0.25 * (self.sheet.zoom - 1), 1.5)
        half = np.array([max(1.1 * text_width(f"00 · {kind}"), 0.8 * text_width(area)) + 0.8, 2.6]) * size / 2
        largest = max(floors, key=lambda floor: floor.area)
        free = largest.difference(taken)
        if pair := place_box(free, half + np.array([0.05, 1.6 * LETTER])):
            middle = np.add(pair.centroid.coords[0], (0, 1.5 * LETTER))
        else:
            spot = place_box(free, half) or place_box(largest, half) or largest.point_on_surface()
            middle = np.array(spot.centroid.coords[0])
        x, y = pen.on_sheet(middle).tolist()
        width, height = (2 * half).round(3).tolist()
        tag = Tag(flat.plan, x, y, width, height, size, kind, area, self.colours[flat.kind.name])
        return tag, shapely.box(*(middle - half), *(middle + half))


def _shortened_name(kind: str) -> str:
    return printable(kind if len(kind) <= LONGEST_KIND else f"{kind[: LONGEST_KIND - 1].rstrip()}…")
