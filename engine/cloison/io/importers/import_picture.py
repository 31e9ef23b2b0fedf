"""Pictures of an import: rooms, doors and windows with their numbers, and failed checks, over the source's lines."""

import math
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
import shapely
from markupsafe import escape

from cloison.base.geometry import lengths, segments, simple_parts, span_axes
from cloison.io.importers.dwellings.cases import ImportedCase
from cloison.io.importers.plates.existing_flats import ExistingFlat
from cloison.io.importers.plates.source_plate import SourcePlate
from cloison.io.importers.source_building import OUTDOOR, Aperture, Remark, SourceBuilding, SourceSpace
from cloison.language.ruleset import RuleSet

MARGIN, LINE, PIXELS_A_METRE = 1.2, 0.36, 60
GUESSED, OUTSIDE, LEFT_OUT = "#f7c9c0", "#dfead3", "#f4f4f4"
HOMES = ("#f3e3c3", "#cfdcea", "#c6e2dd", "#dad3e8", "#eed2ad", "#e8e6b5")
_STYLE = """
path{fill:none;fill-rule:evenodd;stroke-linejoin:round}.source{stroke:#777;stroke-width:.012}
.outline{stroke:#111;stroke-width:.05}.solid{fill:#555}.duct{fill:#8aa}.void,.stair{stroke:#111;stroke-width:.025}
.void{stroke-dasharray:.12 .08}.stair{fill:#fff9}.window{stroke:#1769c4;stroke-width:.11}
.french{stroke:#0a9a8a;stroke-width:.11}.door,.step{stroke:#8a5a2b;stroke-width:.07}
.front{stroke:#111;stroke-width:.18}.failed{stroke:#c40000;stroke-width:.06}.tick{stroke:#999;stroke-width:.015}
text{font:.22px sans-serif;text-anchor:middle;paint-order:stroke;stroke:#fffc;stroke-width:.05px}
.small{font-size:.17px;fill:#444}.bold{font-weight:bold}.note{text-anchor:start;font-size:.25px}.red{fill:#c40000}
"""
_WHITE_PAPER = '<rect width="100%" height="100%" fill="#fff"/>'
_KEY = "Blue: window. Green: French window. Black: front door. Pink: the type is a guess. Coordinates are in metres."

_PLATES_STYLE = """.floor{fill:#f3e3c355}.flat{fill:#eed2ad88;stroke:#8a5a2b;stroke-width:.03}.outside{fill:#dfead3}
.common{fill:#9997}.hole{fill:#fff}.access{stroke:#e07800;stroke-width:.16}
"""
_PLATES_KEY = "Grey: common parts. Orange: access. Brown: present flats. Black: walls that stay. Blue, green: windows."


def dwelling_picture(near: SourceBuilding, found: ImportedCase, remarks: Sequence[Remark], rules: RuleSet) -> str:
    """The SVG of one imported dwelling: its rooms by type, its envelope, its openings and its failed checks."""
    colours = {r: GUESSED if r.guessed or not r.meaning else rules.types[r.meaning].colour for r in found.rooms}
    outdoor = [shape for shell in found.shells for _, shape in shell.outdoor]
    colours |= {space: OUTSIDE for space in near.spaces if any(space.shape is shape for shape in outdoor)}
    marks: list[tuple[int, Any, str]] = []
    for shell in found.shells:
        kinds = {"outline": [shell.outline], "solid": shell.walls, "duct": shell.ducts, "void": shell.voids}
        kinds |= {"stair": [shape for shape, _ in shell.stairs], "step": [step for _, step in shell.stairs]}
        marks += [(shell.level, shape, kind) for kind, shapes in kinds.items() for shape in shapes]
    apertures = {window: "french" if french else "window" for window, french in found.apertures.windows}
    apertures |= {found.apertures.front.door: "front"} if found.apertures.front else {}
    shown = {aperture.id for aperture in apertures}
    own = {shell.level: shell.outline.buffer(0.4) for shell in found.shells}
    doors = (door for door in near.doors if door.id not in shown and own[door.level].intersects(door.shape.centroid))
    apertures |= dict.fromkeys(doors, "door")
    return _svg(found.case["name"], near, colours, marks, apertures, remarks, _KEY)


def overview_picture(name: str, building: SourceBuilding, homes: Mapping[str, Sequence[SourceSpace]]) -> str:
    """The SVG of every space in the source, coloured by its dwelling."""
    colours = {space: OUTSIDE if space.meaning in OUTDOOR else LEFT_OUT for space in building.spaces}
    colours |= {room: colour for rooms, colour in zip(homes.values(), cycle(HOMES)) for room in rooms}
    marks = [(outline.level, outline.shape, "outline") for outline in building.outlines]
    apertures = dict.fromkeys(building.windows, "window")
    apertures |= {door: "window" if door.kind == "either" else "door" for door in building.doors}
    key = " ".join(f"{stem}: {', '.join(room.id for room in rooms)}." for stem, rooms in list(homes.items())[:40])
    return _svg(name, building, colours, marks, apertures, building.remarks, f"Each dwelling has a colour. {key}")


def plates_picture(
    name: str,
    building: SourceBuilding,
    plates: Sequence[SourcePlate],
    flats: Sequence[ExistingFlat],
    remarks: Sequence[Remark],
) -> str:
    """The SVG of a building's imported plates. `flats` are those that its file has."""
    marks: list[tuple[int, Any, str]] = []
    for plate in plates:
        shell, homes = plate.shell, [flat.imported.shells[0].outline for flat in plate.flats if flat in flats]
        kinds = {"floor": [shell.outline], "flat": homes, "outside": [shape for _, shape in shell.outdoor]}
        kinds |= {"common": plate.common, "stair": [*plate.stairs, *plate.lifts], "hole void": shell.voids}
        kinds |= {"solid": shell.walls, "duct": shell.ducts, "outline": [shell.outline], "access": plate.access}
        marks += [(plate.level, shape, kind) for kind, shapes in kinds.items() for shape in shapes]
    windows = {window: "french" if french else "window" for plate in plates for window, french in plate.windows}
    return _svg(name, building, {}, marks, windows, remarks, _PLATES_KEY, _PLATES_STYLE)


def _svg(
    title: str,
    source: SourceBuilding,
    colours: Mapping[SourceSpace, str],
    marks: Sequence[tuple[int, Any, str]],
    apertures: Mapping[Aperture, str],
    remarks: Sequence[Remark],
    key: str,
    style: str = "",
) -> str:
    """An SVG with a heading and a panel for each level. Each mark is a level, a shape and a style."""
    placed = [(space.level, space.shape) for space in colours] + [(level, shape) for level, shape, _ in marks]
    placed = placed or [(part.level, part.shape) for part in source.lines]
    levels, failed = sorted({level for level, _ in placed}), [remark for remark in remarks if remark.failed]
    frame = shapely.total_bounds([shape for _, shape in placed]) + np.multiply([-1, -1, 1, 1], MARGIN)
    wide, high = frame[2:] - frame[:2] + MARGIN
    across = min(len(levels), max(1, round(math.sqrt(len(levels) * high / wide * 1.6))))
    width = max(across * wide, 12.0)
    parts = _heading_texts(title, failed, key, width)
    top = LINE * (len(parts) + 2)
    for index, level in enumerate(levels):
        panel = _Panel(frame, (MARGIN + wide * (index % across), top + high * (index // across)))
        parts += [panel.path(s.shape, "", f' style="fill:{fill}"') for s, fill in colours.items() if s.level == level]
        drawn = shapely.clip_by_rect([part.shape for part in source.lines if part.level == level], *frame)
        parts.append(panel.path(drawn, "source"))
        parts += panel.coordinate_ticks(source.origin, f"Level {level}" * (len(levels) > 1))
        parts += [panel.path(shape, kind) for on, shape, kind in marks if on == level]
        parts += [part for a, kind in apertures.items() if a.level == level for part in panel.aperture(a, kind)]
        parts += [part for space in colours if space.level == level for part in panel.space_caption(space)]
        parts += panel.rings_round_failures(failed, level)
    height = top + high * math.ceil(len(levels) / across)
    size = f'width="{width * PIXELS_A_METRE:.0f}" height="{height * PIXELS_A_METRE:.0f}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.2f} {height:.2f}" {size}>'
    paper = f"<title>{escape(title)}</title><style>{_STYLE}{style}</style>{_WHITE_PAPER}"
    return "".join(filter(lambda c: c >= " " or c == "\n", "\n".join([head, paper, *parts, "</svg>\n"])))


def _heading_texts(title: str, failed: Sequence[Remark], key: str, width: float) -> list[str]:
    texts = [(title, "bold"), *((f"{n}. {remark.text}", "red") for n, remark in enumerate(failed[:40], 1)), (key, "")]
    lines = [(escape(line), kind) for text, kind in texts for line in textwrap.wrap(text, int(width / 0.165))]
    return [f'<text class="note {c}" x=".3" y="{LINE * (i + 1.3):.2f}">{t}</text>' for i, (t, c) in enumerate(lines)]


class _Panel:
    """Makes the SVG elements of one level, placed at its corner of the picture."""

    def __init__(self, frame: Any, corner: tuple[float, float]) -> None:
        self.frame, self.corner = frame, corner

    def _to_paper_coordinates(self, points: Any) -> Any:
        return (np.asarray(points) - self.frame[[0, 3]]) * (1, -1) + self.corner

    def path(self, shapes: Any, kind: str, more: str = "") -> str:
        """An SVG `path` element for some shapes, in the style `kind`."""
        parts = simple_parts(shapes)
        runs = [run for part in parts for run in (shapely.get_rings(part) if part.area else [part])]
        points = (self._to_paper_coordinates(shapely.get_coordinates(run)) for run in runs if not run.is_empty)
        steps = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in run) for run in points)
        return f'<path class="{kind}" d="{steps}"{more}/>'

    def text(self, at: Any, text: str, kind: str = "") -> str:
        """Returns an SVG text element at a point of the plan, with `kind` as its CSS class."""
        x, y = self._to_paper_coordinates(at)
        return f'<text class="{kind}" x="{x:.2f}" y="{y + 0.07:.2f}">{escape(text)}</text>'

    def coordinate_ticks(self, origin: tuple[float, float], title: str) -> Iterator[str]:
        left, bottom, right, top = self.frame
        shown = self.frame + np.tile(origin, 2)
        step = 1 + (abs(shown).max() > 1000) + int(max(right - left, top - bottom) / 30)
        xs, ys = (range(math.ceil(low / step) * step, math.ceil(high), step) for low, high in (shown[::2], shown[1::2]))
        for x, figure in ((x - origin[0], x) for x in xs):
            yield self.path(shapely.LineString([(x, bottom), (x, bottom + 0.15)]), "tick")
            yield self.text((x, bottom - 0.2), str(figure), "small")
        for y, figure in ((y - origin[1], y) for y in ys):
            yield self.path(shapely.LineString([(left, y), (left + 0.15, y)]), "tick")
            yield self.text((left - 0.45, y), str(figure), "small")
        yield self.text(((left + right) / 2, top + 0.15), title, "bold")

    def aperture(self, aperture: Aperture, kind: str) -> Iterator[str]:
        """The SVG line of a door or a window, and its id."""
        middle, _, across = span_axes(aperture.shape)
        yield self.path(aperture.shape, kind)
        yield self.text(middle - 0.24 * across, aperture.id + " front door" * (kind == "front"), "small")

    def rings_round_failures(self, failed: Sequence[Remark], level: int) -> Iterator[str]:
        for number, remark in enumerate(failed, 1):
            if remark.shape is not None and remark.level == level:
                ring = remark.shape.buffer(-0.08 if remark.shape.area > 1 else 0.3, 4)
                at = shapely.get_coordinates(ring if not ring.is_empty else remark.shape)[0]
                yield from (self.path(ring, "failed"), self.text(at, f"({number})", "red bold"))

    def space_caption(self, space: SourceSpace) -> Iterator[str]:
        x, y = shapely.get_coordinates(shapely.maximum_inscribed_circle(space.shape, 0.05))[0]
        x, y = space.shape.centroid.coords[0] if space.shape.convex_hull.area < 1.05 * space.shape.area else (x, y)
        box = shapely.oriented_envelope(shapely.transform(space.shape, lambda points: points - (x, y)))
        sides = sorted(lengths(segments(box)))
        kind = (space.meaning or "") + "?" * (space.guessed or not space.meaning)
        lines = [(f"{space.id} {textwrap.shorten(space.label, 26, placeholder='…')}", "bold")]
        lines += [(f"{kind}, {space.shape.area:.1f} m²", "small"), (f"{sides[-1]:.2f} × {sides[0]:.2f}", "small")]
        lines = lines if space.shape.area > 1.5 else [(space.id, "small")]
        for row, (text, style) in enumerate(lines):
            yield self.text((x, y + 0.24 * ((len(lines) - 1) / 2 - row)), text, style)
