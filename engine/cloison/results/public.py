"""A plan as users get it: the keys of `result.json`, in metres and in the case's own frame."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from cloison.base.geometry import XY
from cloison.model.verdict import Check

Ring = tuple[XY, ...]


@dataclass(frozen=True)
class Room:
    id: str
    type: str
    name: str
    brief: tuple[int, ...]
    level: int
    area: float
    net_area: float
    width: float
    net_width: float
    polygon: tuple[Ring, ...]
    asked: tuple[float, float] | None = None
    locked: bool = False
    placed: bool = False


@dataclass(frozen=True)
class Door:
    rooms: tuple[str, str]
    span: tuple[XY, XY]
    kind: str
    hinge: XY | None
    swings_into: str | None
    placed: bool = False


@dataclass(frozen=True)
class Piece:
    room: str
    kind: str
    outline: Ring
    parts: tuple[Piece, ...] = ()
    placed: bool = False


@dataclass(frozen=True)
class Work:
    """A stretch of partition in a refurbishment."""

    status: str
    level: int
    span: tuple[XY, XY]
    thickness: float
    length: float


@dataclass(frozen=True)
class Plan:
    score: float
    criteria: Mapping[str, float]
    rooms: tuple[Room, ...]
    doors: tuple[Door, ...]
    furniture: tuple[Piece, ...]
    checks: tuple[Check, ...]
    relaxed: tuple[str, ...]
    changes: tuple[str, ...] = ()
    works: tuple[Work, ...] = ()


def on_level(plan: Plan, level: int) -> Plan:
    """The plan of a flat of one level, on another."""
    return replace(plan, rooms=tuple(replace(room, level=level) for room in plan.rooms))
