"""A plan while it is made and judged, in the envelope's frame."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from shapely import Polygon

from cloison.base.geometry import XY
from cloison.model.arrangement import Arrangements
from cloison.model.brief import Brief


@dataclass(frozen=True)
class DraftDoor:
    rooms: tuple[int, int]
    """The room that one comes from, and the room that the door serves."""
    span: tuple[XY, XY]
    kind: Literal["door", "sliding", "opening"]
    into: int | None = None
    """The room that the leaf swings into; its hinge is the start of the span."""
    swing: Polygon | None = None
    placed: bool = False
    """By hand."""


@dataclass(frozen=True)
class DraftPiece:
    room: int
    kind: str
    outline: Polygon
    """Its first edge is its back."""
    tall: bool = False
    parts: tuple[DraftPiece, ...] | None = None
    """What is set into it. None unless it is part of a run."""
    placed: bool = False


@dataclass(frozen=True)
class Draft:
    """Rooms with shapes. Positions in `shapes` and `levels` are those of the brief's slots; none is empty."""

    brief: Brief
    shapes: tuple[Polygon, ...]
    levels: tuple[int, ...]
    doors: tuple[DraftDoor, ...] = ()
    furniture: tuple[DraftPiece, ...] = ()
    missing: tuple[tuple[int, str], ...] = ()
    """The essential furniture for which there was no place, by room."""
    standing: Mapping[tuple[int, ...], Arrangements] = field(default_factory=dict)
    """The same doors and furniture with the floor that they claim, by space."""
    all_doors: bool = True
    """False if rooms that none of its doors leads into are still to get one."""
    furnished: frozenset[int] = frozenset()
    """The rooms that get no further extras."""
    rejected_runs: tuple[XY, ...] = ()
    """The middles of runs of units that have been turned down."""
