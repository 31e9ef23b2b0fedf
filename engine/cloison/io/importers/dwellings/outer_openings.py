"""Brings a dwelling's windows and outer doors onto its outline, and picks its front door."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import LineString

from cloison.base.geometry import grown, left_of, lengths, long_axis, segments, shared_edges
from cloison.base.tolerances import DRAWN_PLAY, KINK, SAME_EDGE, THICKEST_WALL, THINNEST_PART
from cloison.io.importers.dwellings.envelopes import Shell
from cloison.io.importers.dwellings.front_door import OuterDoor, front_door
from cloison.io.importers.source_building import OUTDOOR, Aperture, SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import is_indoors
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary

MULLION = 0.15
LOW_SILL, HEAD_ROOM = 0.1, 1.9


@dataclass(frozen=True)
class OuterOpenings:
    front: OuterDoor | None
    windows: list[tuple[Aperture, bool]]
    """Each with whether one can walk through it."""


def outer_apertures(
    building: SourceBuilding, rooms: Sequence[SourceSpace], shells: list[Shell], access: SpaceGraph, rules: RuleSet
) -> OuterOpenings:
    """Finds a dwelling's front door, and its windows and French windows, on its outline."""
    doors: list[OuterDoor] = []
    for shell in shells:
        doors += _doors_on_outline(building, rooms, shell, access, rules)
        doors += (door for room in rooms if room.chosen for door in _new_door(building, room, shell, rules))
    front = front_door(building, doors, access, rules)
    outside = _leading_outside(building, [door for door in doors if door is not front], rules)
    french = [door for door in outside if door.kind != "either" and (door.kind != "opening" or door.height)]
    if french:
        building.note(f"Outer doors that are taken for French windows: {', '.join(door.id for door in french)}.")
    windows, walked = [(door, True) for door in french], [*french, *([front.door] if front else [])]
    for shell in shells:
        glazed = [*on_outline(building.windows, shell), *(door for door in outside if door not in french)]
        windows += windows_of(glazed, walked, shell, Glossary(rules.importing.doors))
    return OuterOpenings(front, windows)


def _doors_on_outline(
    building: SourceBuilding, rooms: Collection[SourceSpace], shell: Shell, access: SpaceGraph, rules: RuleSet
) -> Iterator[OuterDoor]:
    for door in (*building.doors, *(window for window in building.windows if window.chosen)):
        sides = access.sides[door].spaces
        inside, beyond = (next((s for s in sides if (s in rooms) == own), None) for own in (True, False))
        if beyond or len(sides) < 2:
            served = access.behind_doors(beyond) if beyond else []
            shared = any(is_indoors(space, rules) and space not in rooms for space in served)
            yield from (OuterDoor(found, inside, beyond, door.chosen, shared) for found in on_outline([door], shell))


def _leading_outside(building: SourceBuilding, doors: Sequence[OuterDoor], rules: RuleSet) -> list[Aperture]:
    """The outer doors that may be French windows. A case has no place for the others, so they are noted."""
    outside = []
    for outer in doors:
        door, beyond = outer.door, outer.beyond.meaning if outer.beyond else OUTDOOR[0]
        if beyond in OUTDOOR and not door.front:
            outside.append(door)
        elif is_indoors(outer.beyond, rules) or door.front or beyond == "unused":
            building.note(f"{door.id} is left out: a case has only one door that is no French window.", door)
    return outside


def windows_of(
    glazed: Sequence[Aperture], doors: Sequence[Aperture], shell: Shell, names: Glossary
) -> Iterator[tuple[Aperture, bool]]:
    """The windows of one level, panes merged and doors cut out, each with whether one can walk through it."""
    taken = shapely.union_all([grown(door.shape, 0.2) for door in doors if door.level == shell.level])
    # An outdoor space that no door leads to is reached through its window.
    doorless = shapely.union_all([shape for _, shape in shell.outdoor if not shape.dwithin(taken, THICKEST_WALL)])
    for window in _with_panes_merged([window for window in glazed if window.level == shell.level]):
        low = window.sill is not None and window.sill < LOW_SILL and (window.height or 0) > HEAD_ROOM
        walked = doorless.dwithin(window.shape.centroid, THICKEST_WALL) and (low or window.sill is None)
        walked = walked or (low and "french" in names.parts_of(window.name) and not window.panel)
        parts = shapely.get_parts(window.shape.difference(taken))
        yield from ((replace(window, shape=part), bool(walked)) for part in parts if part.length > 0.25)


def _new_door(building: SourceBuilding, room: SourceSpace, shell: Shell, rules: RuleSet) -> Iterator[OuterDoor]:
    """Yields a front door made in the middle of a room's longest blank outer wall, if that is long enough."""
    outer = shapely.multilinestrings(shared_edges(segments(shell.outline), segments(room.shape), SAME_EDGE))
    glass = grown([window.shape for window in building.windows if window.level == room.level], THICKEST_WALL)
    walls = segments(outer.difference(shapely.union_all([*glass, *grown([*shell.ducts, *shell.walls], 0.1)])))
    width = rules.details["supposed_door"]
    if room.level == shell.level and len(walls) and (longest := lengths(walls).max()) > width:
        start, end = walls[lengths(walls).argmax()]
        span = LineString((start + end) / 2 + np.outer([-0.5, 0.5], (end - start) * width / longest))
        building.note(f"The front door is put in the middle of the longest blank outer wall of {room.title}.")
        yield OuterDoor(Aperture(room.level, span, id=room.id), room, None, True)


def on_outline(apertures: Sequence[Aperture], shell: Shell) -> Iterator[Aperture]:
    """Yields those apertures that are in a shell's outer wall, each with its span moved onto the outline."""
    inside = shell.inside
    rings, core = [shell.outline.exterior, *(void.exterior for void in shell.voids)], grown(inside, -0.12)
    for aperture in apertures:
        span = aperture.shape
        if aperture.level != shell.level or span.distance(inside) > THICKEST_WALL or core.contains(span.centroid):
            continue
        # Only the stretch that faces this dwelling counts: a band of glass may run on past it.
        points = shapely.line_interpolate_point(span, np.linspace(0, 1, 2 + int(span.length / 0.01)), normalized=True)
        ring = min(rings, key=lambda ring: ring.distance(span))
        ends = shapely.get_coordinates(shapely.shortest_line(points, ring)).reshape(-1, 2, 2)
        along, gap = np.subtract(*span.coords[::-1]) / span.length, ends[:, 1] - ends[:, 0]
        facing = ends[(abs(gap @ along) <= 0.3 * np.hypot(*gap.T) + KINK) & (np.hypot(*gap.T) < THICKEST_WALL), 1]
        if len(facing) > 1:
            offsets = (facing - span.coords[0]) @ left_of(along)
            facing = facing[abs(offsets - np.median(offsets)) < 0.1 + 0.03 * span.length]
        if len(facing) > 1 and (found := LineString(facing[[0, -1]])).length > min(0.6 * span.length, 0.6):
            yield replace(aperture, shape=found)


def _with_panes_merged(windows: list[Aperture]) -> list[Aperture]:
    """The windows, with panes above each other, and those of a curtain wall beside each other, made one."""
    kept: list[Aperture] = []
    for window in windows:
        while other := next((other for other in kept if _are_one_window(window, other)), None):
            kept.remove(other)
            span = long_axis(shapely.get_coordinates([window.shape, other.shape]))
            glass = sum((pane.height or 0) * pane.shape.length for pane in (window, other))
            sills = [pane.sill for pane in (window, other) if pane.sill is not None]
            window = replace(window, shape=span, sill=min(sills, default=None), height=glass / span.length or None)
        kept.append(window)
    return kept


def _are_one_window(first: Aperture, second: Aperture) -> bool:
    points = shapely.get_coordinates([first.shape, second.shape])
    whole = long_axis(points)
    in_line = whole.distance(shapely.points(points)).max() < THINNEST_PART
    gap = whole.length - first.shape.length - second.shape.length
    return bool(in_line and gap < (MULLION if first.panel and second.panel else -DRAWN_PLAY))
