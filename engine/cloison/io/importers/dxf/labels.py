"""Gives a drawing's texts to its spaces, and parts an open floor among the names that stand on it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import (
    Frame,
    grown,
    left_of,
    lengths,
    line_through,
    orientations,
    polygons,
    segments,
    span_axes,
)
from cloison.base.repairs import is_wider
from cloison.base.tolerances import ABUTTING, DRAWN_GRID, DRAWN_PLAY, FLUSH, NEARLY, OVERLAP
from cloison.base.units import METRES
from cloison.io.importers.source_building import SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.space_kinds import furnished_area
from cloison.io.importers.spatial_index import SpatialIndex
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary

_AREA = re.compile(r"\(?(\d+(?:[.,]\d+)?) ?(?:(m[2²]|qm|mq|sq\.? ?m)|ft[2²]|sf|sq\.? ?ft)\b\.?\)?", re.IGNORECASE)
_SIZE = re.compile(r"""\d[\d.,'"\- ]*m? ?[x×] ?\d[\d.,'"\- ]*m?""")
ONE_STAMP = 0.7
"""Names this near to each other are one room's."""
LEAST_NAMED_PART = 1.5
BLADE = 3e-4
"""Half the width of the strip that parts a floor."""


def label_spaces(building: SourceBuilding, glossary: Glossary, rules: RuleSet) -> None:
    """Names each space from the texts in it, and parts an open floor that has the names of several rooms."""
    labels, spaces = SpatialIndex(building.labels), list[SourceSpace]()
    named = {label: found.name for label in building.labels if (found := glossary.look_up(label.name)) and found.exact}
    placed: set[SourcePart] = set()
    for space in building.spaces:
        placed |= {*(inside := labels.near(space))}
        names = _one_label_per_room([label for label in inside if named.get(label) in rules.types])
        flowing = [label for label in names if rules.types[named[label]].may_circulate]
        # A name such as `WC` or `Closet` may be that of a fitting.
        closed = [label for label in names if label not in flowing and furnished_area(rules.types[named[label]]) > 2]
        if len(closed) + bool(flowing) > 1 and space.shape.area > 8:
            listed = ", ".join(f"`{label.name}`" for label in names)
            building.fail(f"One room of {space.shape.area:.1f} m² has the names {listed}: walls may be missing.", space)
        elif len(flowing) > 1:
            listed, parts = ", ".join(f"`{label.name}`" for label in flowing), _parted(space.shape, flowing)
            if len(parts) < len({named[label] for label in flowing}):
                building.fail(f"The floor of {listed} cannot be parted among them, and some are one room.", space)
            building.note(f"No wall parts {listed}, so where each ends is a guess.", space)
            for part in (replace(space, shape=shape) for shape in parts):
                spaces.append(replace(_labelled(part, labels.near(part), glossary, rules), stated_areas=()))
            continue
        spaces.append(_labelled(space, inside, glossary, rules))
    building.spaces, floors = spaces, SpatialIndex([*spaces, *building.outlines])
    for label in building.labels:
        if label not in placed and named.get(label) in rules.types and floors.near(label, 5.0):
            building.fail(f"The name `{label.name}` stands in no room: its outline may be open or missing.", label)


def _one_label_per_room(labels: Sequence[SourcePart]) -> list[SourcePart]:
    kept: list[SourcePart] = []
    for label in labels:
        kept += [] if any(label.shape.distance(o.shape) < ONE_STAMP or label.name == o.name for o in kept) else [label]
    return kept


def _labelled(space: SourceSpace, labels: Sequence[SourcePart], glossary: Glossary, rules: RuleSet) -> SourceSpace:
    """A space with its stated areas and its name: the text that the catalog knows best, or else its middle one."""
    if not labels:
        return space
    areas = (found for label in labels for found in _AREA.finditer(label.name))
    stated = [float(found[1].replace(",", ".")) * (1 if found[2] else METRES["ft"] ** 2) for found in areas]

    def rank_as_room_name(label: SourcePart) -> tuple[Any, ...]:
        found = glossary.look_up(label.name)
        is_remark, size = len(label.name.split()) > 4, furnished_area(rules.types.get(found.name if found else ""))
        return is_remark, not found, not (found and found.exact), -size

    texts = [replace(label, name=_SIZE.sub("", _AREA.sub("", label.name)).strip(" -:,")) for label in labels]
    worded = [label for label in texts if re.search(r"[^\W\d_]\.?[^\W\d_]", label.name)]
    worded = [label for label in worded if label.certain or ((found := glossary.look_up(label.name)) and found.exact)]
    worded.sort(key=lambda label: round(label.shape.distance(space.shape.centroid), 1))
    name = _whole_name(min(worded, key=rank_as_room_name), worded, glossary) if worded else ""
    return replace(space, name=space.name or name, stated_areas=(*space.stated_areas, *stated))


def _whole_name(label: SourcePart, others: Sequence[SourcePart], glossary: Glossary) -> str:
    """A label's text, joined with the line above or below it where the two are one name."""
    for other in others:
        if other.name != label.name and other.shape.distance(label.shape) < ONE_STAMP:
            joined = " ".join(part.name for part in sorted((label, other), key=lambda part: -round(part.shape.y, 2)))
            if (found := glossary.look_up(joined)) and found.exact:
                return joined
    return label.name.strip(" /+&")


def _parted(shape: Polygon, labels: Sequence[SourcePart]) -> list[Polygon]:
    """The parts of a floor, one for each name if it can: it is cut again and again where it is narrowest."""
    labels = [label for label in labels if shape.intersects(label.shape)]
    for _, cut in sorted(_cuts(shape, labels), key=lambda found: found[0]) if len(labels) > 1 else ():
        (middle, along, _), reach = span_axes(cut), cut.length / 2 + DRAWN_PLAY
        blade = grown(line_through(middle, along, reach), BLADE)
        parts = [part for part in polygons(shape.difference(blade)) if part.area > OVERLAP]
        held = [sum(part.contains(label.shape) for label in labels) for part in parts]
        if len(parts) == 2 and all(held) and all(p.area > LEAST_NAMED_PART and is_wider(p, 0.8) for p in parts):
            return [piece for part in parts for piece in _parted(part, labels)]
    return [shape]


def _cuts(shape: Polygon, labels: Sequence[SourcePart]) -> Iterator[tuple[float, LineString]]:
    """Lines along the walls' directions, from corners and halfway between names, each with its cost."""
    edges = segments(shape)
    angle, reach = orientations(edges)[0][0], shape.length
    points = shapely.get_coordinates([label.shape for label in labels])
    starts = [(1.0, corner) for corner in edges[lengths(edges) > NEARLY, 0]]
    starts += [(1.3, (a + b) / 2) for index, a in enumerate(points) for b in points[:index]]
    for way in Frame(angle).axes:
        for factor, start in starts:
            # Just beside a wall's face, so that the cut does not run along it.
            for aside in (DRAWN_GRID, -DRAWN_GRID):
                line = line_through(start - aside * left_of(way), way, reach)
                for chord in shapely.get_parts(line.intersection(shape)):
                    free = chord.difference(shape.boundary.buffer(FLUSH))
                    for part in shapely.get_parts(free) if chord.distance(shapely.Point(start)) < ABUTTING else ():
                        if part.length > 0.3 and part.distance(shapely.multipoints(points)) > 0.3:
                            yield factor * part.length, part
