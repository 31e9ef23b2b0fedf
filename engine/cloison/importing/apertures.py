"""Brings a dwelling's windows and outer doors onto its outline, and picks its front door."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString

from cloison.importing.building import THICKEST_WALL, Aperture, Building, long_axis
from cloison.importing.envelopes import OUTDOOR, Shell
from cloison.importing.grouping import Dwelling, joined_by
from cloison.language.naming import Glossary
from cloison.language.ruleset import RuleSet
from cloison.model.geometry import grown

MULLION, TOUCHING = 0.15, 0.02
LOW_SILL, HEAD_ROOM = 0.1, 1.9


def outer_apertures(
    building: Building, dwelling: Dwelling, shells: Sequence[Shell], rules: RuleSet, notes: list[str]
) -> tuple[Aperture | None, list[tuple[Aperture, bool]]]:
    """The front door; and the windows, each with whether one can walk through it."""
    doors = [found for shell in shells for found in _on_outline(building.doors, shell)]
    names, outdoor = Glossary(rules.importing.doors), [(s.level, shape) for s in shells for _, shape in s.outdoor]

    def gives_on(door: Aperture, beyond: bool) -> list[str | None]:
        return [
            s.meaning
            for s in joined_by(door, [s for s in building.spaces if s.meaning != "unused"])
            if (s not in dwelling.rooms) == beyond
        ]

    def is_indoors(door: Aperture) -> bool:
        return any(meaning not in (*OUTDOOR, "unused", "void") for meaning in gives_on(door, True))

    def is_outdoors(aperture: Aperture) -> bool:
        return any(
            level == aperture.level and shape.distance(aperture.span.centroid) < THICKEST_WALL
            for level, shape in outdoor
        )

    def likeliness(door: Aperture) -> tuple[float, ...]:
        said = names.parts_of(door.name)
        hall = any(
            meaning in rules.types and rules.types[meaning].added for meaning in gives_on(door, False) if meaning
        )
        return (
            door.front,
            is_indoors(door),
            "french" not in said,
            "front" in said,
            not is_outdoors(door),
            hall,
            -abs(door.level),
        )

    front = max(doors, key=likeliness, default=None)
    others = [door for door in doors if door is not front and not is_indoors(door) and not door.front]
    if front is None:
        notes.append("No front door was found. Add `entrance` to the floor that has it.")
    elif not front.front and len(doors) > 1:
        at = ", ".join(f"{value:.2f}" for value in front.span.centroid.coords[0])
        notes.append(
            f"Of {len(doors)} outer doors, the one at [{at}] is taken for the front door, "
            f"and {len(others)} for French windows."
        )
    windows = [(door, True) for door in others]
    for shell in shells:
        for window in _merged(list(_on_outline(building.windows, shell))):
            low = window.sill is not None and window.sill < LOW_SILL and (window.height or 0) > HEAD_ROOM
            french = is_outdoors(window) and (low or window.sill is None) and not any(map(is_outdoors, others))
            french = french or (low and "french" in names.parts_of(window.name) and not window.panel)
            taken = [grown(door.span, 0.2) for door in (*others, *filter(None, [front])) if door.level == window.level]
            parts = shapely.get_parts(window.span.difference(shapely.union_all(taken)))
            windows += [(replace(window, span=part), french) for part in parts if part.length > 0.25]
    return front, windows


def _on_outline(apertures: Sequence[Aperture], shell: Shell) -> Iterator[Aperture]:
    inside = shell.outline.difference(shapely.union_all(shell.voids))
    rings, core = [shell.outline.exterior, *(void.exterior for void in shell.voids)], grown(inside, -0.12)
    for aperture in apertures:
        span = aperture.span
        if aperture.level != shell.level or span.distance(inside) > THICKEST_WALL or core.contains(span.centroid):
            continue
        # Only the stretch that faces this dwelling counts: a band of glass may run on past it.
        points = shapely.line_interpolate_point(span, np.linspace(0, 1, 2 + int(span.length / 0.01)), normalized=True)
        ring = min(rings, key=lambda ring: ring.distance(span))
        ends = shapely.get_coordinates(shapely.shortest_line(points, ring)).reshape(-1, 2, 2)
        along, gap = np.subtract(*span.coords[::-1]) / span.length, ends[:, 1] - ends[:, 0]
        facing = ends[(abs(gap @ along) <= 0.3 * np.hypot(*gap.T) + 0.002) & (np.hypot(*gap.T) < THICKEST_WALL), 1]
        if len(facing) > 1:
            offsets = (facing - span.coords[0]) @ (along[::-1] * (-1, 1))
            facing = facing[abs(offsets - np.median(offsets)) < 0.1 + 0.03 * span.length]
        if len(facing) > 1 and (found := LineString(facing[[0, -1]])).length > min(0.6 * span.length, 0.6):
            yield replace(aperture, span=found)


def _merged(windows: list[Aperture]) -> list[Aperture]:
    """Panes above each other, and those of a curtain wall beside each other, are one window."""
    kept: list[Aperture] = []
    for window in windows:
        while other := next((other for other in kept if _are_one(window, other)), None):
            kept.remove(other)
            span = long_axis(shapely.get_coordinates([window.span, other.span]))
            glass = sum((pane.height or 0) * pane.span.length for pane in (window, other))
            sills = [pane.sill for pane in (window, other) if pane.sill is not None]
            window = replace(window, span=span, sill=min(sills, default=None), height=glass / span.length or None)
        kept.append(window)
    return kept


def _are_one(first: Aperture, second: Aperture) -> bool:
    points = shapely.get_coordinates([first.span, second.span])
    whole = long_axis(points)
    in_line = whole.distance(shapely.points(points)).max() < 0.03
    gap = whole.length - first.span.length - second.span.length
    return bool(in_line and gap < (MULLION if first.panel and second.panel else -TOUCHING))
