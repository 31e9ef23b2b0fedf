"""A divided storey as a DXF drawing, in metres and in the building's own frame."""

from __future__ import annotations

from dataclasses import replace

import shapely

from cloison.base.geometry import grown
from cloison.base.tolerances import TOUCH
from cloison.built import fabric
from cloison.built.placed_flat import PlacedFlat
from cloison.built.plate import Plate, like_storeys
from cloison.io.drawing.label_fit import LETTER
from cloison.io.drawing.plan_drawing import OVERALL
from cloison.io.exporters.dxf.annotations import annotate_rooms, fitted_label, letter, outer_dimensions
from cloison.io.exporters.dxf.dxf_writer import LAYERS, draw_fixtures, draw_rooms, draw_swing, finished
from cloison.io.exporters.dxf.sheet import DxfSheet, as_text, new_document
from cloison.io.report.theme import Theme
from cloison.model.envelope import Envelope
from cloison.results.division import DividedStorey, DivisionOption, DivisionOutcome
from cloison.results.flat import DraftFlat

STOREY_LAYERS = {
    "WALLS-PARTY": 7, "WALLS-COMMON": 7, "FLATS": 2, "FLAT-LABELS": 1, "COMMON": 140, "COMMON-LABELS": 7, "LIFTS": 8,
    "TITLE": 7,
}  # fmt: skip
TITLE = 2 * LETTER


def storey_dxf(divided: DivisionOutcome, option: DivisionOption, storey: DividedStorey, _: Theme) -> str:
    """It stands for the storeys that are like it too."""
    site, document, plate = divided.site, new_document(), Plate(divided.site, storey)
    for name, colour in (LAYERS | STOREY_LAYERS).items():
        document.layers.add(name, color=colour)
    sheet, whole = DxfSheet(document, site.frame, ""), plate.storey
    _walls(sheet, plate)
    climbs = any(other.level.number == storey.level.number + 1 for other in option.storeys)
    above = [replace(whole, level=whole.level + 1)] * climbs
    draw_fixtures(sheet, Envelope((whole, *above), site.frame, None), whole)
    _common_parts(sheet, plate)
    for flat, placed in zip(storey.flats, plate.flats, strict=True):
        sheet.draw("FLATS", placed.outline)
        _flat(DxfSheet(document, flat.plan.outcome.task.envelope.frame, ""), flat, placed)
    outer_dimensions(sheet, whole, None)
    drawn = shapely.GeometryCollection([grown(whole.outline, OVERALL), plate.common, *(s for _, s in whole.outdoor)])
    left, bottom, right, top = drawn.bounds
    sheet.label("TITLE", as_text(_title(divided, option, storey)), ((left + right) / 2, bottom - 2 * TITLE), TITLE, 0)
    return finished(document, site.frame.shape_outward(shapely.box(left, bottom, right, top).buffer(4 * TITLE)))


def _title(divided: DivisionOutcome, option: DivisionOption, storey: DividedStorey) -> str:
    levels = [str(own.level.number) for group in like_storeys(option) if storey in group for own in group]
    which = f"Option {divided.options.index(option) + 1}, level{'s' * (len(levels) > 1)} {', '.join(levels)}"
    return ". ".join(filter(None, (divided.site.name, which)))


def _walls(sheet: DxfSheet, plate: Plate) -> None:
    whole = plate.storey
    lines = [*whole.structures("window"), *(flat.storey.entrance for flat in plate.flats)]
    inner = [line for line in lines if plate.inner_wall_at(line)]
    in_common = shapely.union_all([grown(line, plate.wall + TOUCH) for line in inner])
    in_outer = shapely.union_all([grown(line, fabric.OUTER_WALL + TOUCH) for line in lines if line not in inner])
    bearing = shapely.union_all([shapely.Polygon(), *whole.walls])
    sheet.draw("OUTLINE", whole.outline)
    sheet.fill("WALLS-OUTER", fabric.outer_walls(whole).difference(in_outer))
    sheet.fill("WALLS-BEARING", bearing.difference(in_outer).difference(in_common))
    sheet.fill("WALLS-COMMON", plate.common_walls.difference(bearing).difference(in_common))
    sheet.fill("WALLS-PARTY", plate.party_walls.difference(bearing))


def _common_parts(sheet: DxfSheet, plate: Plate) -> None:
    sheet.draw("LIFTS", *plate.lifts)
    for kind, shape in plate.common_spaces():
        sheet.draw("COMMON", shape)
        # Its treads say what a stair is, and would cross a label.
        if kind != "stair":
            letter(sheet, "COMMON-LABELS", fitted_label(kind.capitalize(), shape.area, shape, shapely.Polygon()))


def _flat(sheet: DxfSheet, flat: DraftFlat, placed: PlacedFlat) -> None:
    """In its own frame, so that its labels and sizes follow its own walls."""
    own, judged, planned = placed.own, placed.judged, flat
    draw_swing(sheet, "DOORS-ENTRANCE", own.front_swing)
    draw_rooms(sheet, own, judged)
    taken = shapely.union_all(
        [*annotate_rooms(sheet, own, judged, planned.plan.public), fabric.partitions(judged, own.level)]
    )
    letter(sheet, "FLAT-LABELS", fitted_label(f"{flat.id} {planned.kind.name}", planned.area, own.floor, taken))
