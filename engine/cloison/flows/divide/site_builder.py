"""Checks a building as its file draws it, and turns it into a site."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.base.errors import InputError, Problem
from cloison.base.geometry import NO_EDGES, Array, fused, grown, lengths, polygons, segments, shared_edges, union
from cloison.base.repairs import solid
from cloison.base.tolerances import BEYOND_WALL, ON_WALL, SLIVER, TOUCH
from cloison.base.units import METRES
from cloison.flows.divide.flat_mix import read_mix
from cloison.language.brief_words import BriefWords, reading_at
from cloison.language.ruleset import RuleSet
from cloison.language.vocabulary import STOREY_SETTINGS
from cloison.model.building import MOST_STOREYS, Building, Plate, place_in_building
from cloison.model.case import Floor, Window
from cloison.model.case_checks import Fault, floor_faults, span_faults, why_invalid
from cloison.model.envelope_cleanup import frame_of
from cloison.model.site import Level, Site, SitePlate

LARGEST_PLATE = 10_000
"""In m²."""
_COMMON = ("common", "stairs", "lifts")


def site_of(building: Building, rules: RuleSet, storey_rules: RuleSet) -> Site:
    """Reads a building as a site. Raises `InputError` with the faults of the plates and of the mix together."""
    scale, words, problems = METRES[building.units], BriefWords(rules), list[Problem]()
    faults = list[Fault]()
    for index, drawn in enumerate(building.plates):
        faults += [(("plates", index, *path), cause, mend) for path, cause, mend in _plate_faults(drawn, scale)]
    wall = building.party_wall * scale if building.party_wall else storey_rules["party_wall"]
    _, thinnest, thickest, _ = STOREY_SETTINGS["party_wall"]
    if not thinnest <= wall <= thickest:
        faults.append((("party_wall",), f"this wall is {wall:g} m thick", "Give 5 cm to 1 m, in the file's `units`."))
    if building.north is not None and not any(building.north):
        faults.append((("north",), "north has no direction", "Give a vector that points north, such as [0, 1]."))
    problems += [Problem(place_in_building(building, *path), cause, mend) for path, cause, mend in faults]
    numbers = _level_numbers(building, words, problems)
    mix = read_mix(building, words, storey_rules, problems)
    if problems:
        raise InputError(*problems)
    plates, levels = dict[str, SitePlate](), []
    for index, (drawn, own) in enumerate(zip(building.plates, numbers, strict=True)):
        key = drawn.model_dump_json(exclude={"level", "repeat", "elevation"})
        plate = plates[key] = plates.get(key) or _site_plate(drawn, scale)
        if grown(plate.floor, -SLIVER).is_empty:
            cause = "common parts, ducts, walls and voids cover the whole plate"
            raise InputError(Problem(place_in_building(building, "plates", index), cause, "Leave this plate out."))
        for step, number in enumerate(own):
            height = None if drawn.elevation is None else drawn.elevation * scale + step * rules["storey_height"]
            levels.append(Level(number, height, plate))
    return Site(
        building.name, building.units, frame_of([plate.outline for plate in building.plates], scale), building.north,
        building.map, wall, tuple(sorted(levels, key=lambda level: level.number)), mix,
        tuple(dict.fromkeys((*building._notes, *words.notes))),
    )  # fmt: skip


def _level_numbers(building: Building, words: BriefWords, problems: list[Problem]) -> list[range]:
    """The levels of each plate."""
    found: list[range] = []
    for index, plate in enumerate(building.plates):
        place = place_in_building(building, "plates", index, "level")
        with reading_at(place, problems):
            first = words.level(plate.level) if isinstance(plate.level, str) else plate.level
            own = range(first, first + plate.repeat)
            if taken := [number for number in own if any(number in others for others in found)]:
                problems.append(Problem(place, f"two plates are level {taken[0]}", "Give each its own `level`."))
            found.append(own)
    if (total := sum(map(len, found))) > MOST_STOREYS:
        mend = f"A building has at most {MOST_STOREYS}: split it."
        problems.append(Problem(place_in_building(building, "plates"), f"there are {total} storeys", mend))
    return found


def _plate_faults(drawn: Plate, scale: float) -> Iterator[Fault]:
    rings: dict[Any, Any] = {(key, n): ring for key in _COMMON for n, ring in enumerate(getattr(drawn, key))}
    common = [*rings.values()]
    rings |= {("flats", n, "outline"): flat.outline for n, flat in enumerate(drawn.flats)}
    shapes = {path: solid(np.array(ring) * scale) for path, ring in rings.items()}
    if broken := [path for path, shape in shapes.items() if shape is None]:
        yield from ((path, why_invalid(rings[path]), "List its corners once each, in order.") for path in broken)
        return
    shared = {key: getattr(drawn, key) for key in ("outline", "windows", "ducts", "walls", "outdoor", "sides")}
    # A window may give on a gallery, as it may on a courtyard.
    floor = Floor.model_construct(**shared, voids=(*drawn.voids, *common))
    if faults := list(floor_faults(floor, scale, LARGEST_PLATE)):
        yield from faults
        return
    plate = _site_plate(drawn, scale)
    for path, shape in shapes.items():
        if plate.outline.union(plate.common.difference(shape)).distance(shape) > BEYOND_WALL:
            yield path, "this lies away from the plate", "Move it inside the outline, or against it."
    edge = shapely.union_all([plate.shell.boundary, plate.common.boundary or None, plate.outline.boundary])
    named = "edge of the plate or its common parts"
    for index, span in enumerate(drawn.access):
        yield from span_faults(("access", index), span, scale, [edge], "access", named)
    if not (drawn.access or common):
        yield (), "nothing leads to the flats of this plate", "Add its `stairs` or its `common` parts, or an `access`."


def _site_plate(drawn: Plate, scale: float) -> SitePlate:
    """A drawn plate in metres, with its common parts joined and its access worked out."""

    def shapes(rings: Any) -> tuple[Any, ...]:
        """Converts rings in the file's units to polygons in metres."""
        return tuple(solid(np.array(ring) * scale) for ring in rings)

    def in_metres(window: Window) -> Window:
        sill, height = (value and value * scale for value in (window.sill, window.height))
        return window.model_copy(update={"span": np.multiply(window.span, scale), "sill": sill, "height": height})

    given, stairs, lifts = (shapes(getattr(drawn, key)) for key in _COMMON)
    windows = map(in_metres, drawn.windows)
    plate = SitePlate(
        shapes([drawn.outline])[0], shapely.MultiPolygon(polygons(fused([*given, *stairs, *lifts], SLIVER / 2))),
        stairs, lifts, NO_EDGES, tuple(windows), shapes(drawn.ducts), shapes(drawn.walls), shapes(drawn.voids),
        tuple((space.kind, shapes([space.outline])[0]) for space in drawn.outdoor),
        tuple((side.kind, np.multiply(side.span, scale)) for side in drawn.sides),
        shapes(flat.outline for flat in drawn.flats), bool(drawn.access),
    )  # fmt: skip
    plate = replace(plate, windows=tuple(_on_its_wall(window, plate) for window in plate.windows))
    if drawn.access:
        found = [_span_on_shell_edge(plate, np.multiply(span, scale)) for span in drawn.access]
        return replace(plate, access=np.concatenate(found))
    # A gallery lies beyond an outer wall, whose thickness the outline leaves out.
    galleries = [shape for shape in given if shape.distance(plate.outline) > 2 * TOUCH]
    beyond = shared_edges(segments(plate.shell), segments(shapely.MultiPolygon(galleries)), BEYOND_WALL)
    return replace(plate, access=np.concatenate([access_along(plate, plate.common, (*stairs, *lifts)), beyond]))


def _on_its_wall(window: Window, plate: SitePlate) -> Window:
    """Moves a window that is drawn in the thickness of a wall to the wall's inner face."""
    line = shapely.LineString(window.span)
    facing = shared_edges(segments(plate.shell), segments(line), ON_WALL + TOUCH)
    if plate.shell.boundary.distance(line.centroid) <= TOUCH or not len(facing):
        return window
    return window.model_copy(update={"span": facing[lengths(facing).argmax()]})


def _span_on_shell_edge(plate: SitePlate, span: Array) -> Array:
    exact = shared_edges(segments(plate.shell), span[None])
    fits = lengths(exact).sum() > lengths(span[None])[0] / 2
    return exact if fits else shared_edges(segments(plate.shell), span[None], ON_WALL)


def access_along(plate: SitePlate, landings: Any, shafts: tuple[Any, ...]) -> Array:
    """Where the floor meets some common parts, but for the walls of some stairs and lifts."""
    edges = shapely.multilinestrings(shared_edges(segments(plate.shell), segments(landings), 2 * TOUCH))
    free = edges.difference(union(grown(shaft, 2 * TOUCH) for shaft in shafts))
    return shared_edges(segments(plate.shell), segments(free)) if free.length else NO_EDGES
