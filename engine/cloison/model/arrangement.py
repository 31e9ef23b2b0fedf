"""Doors, furniture and the floor that they claim, as quadrangles, for many alternatives at once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import NOISE

# What a quadrangle stands for. A body's first edge is its back; a door is its span, there and back.
ABSENT = 0
LOW, TALL, MINOR, INSET = range(1, 5)
"""Bodies. A minor one stands in its assembly's own free floor, and an inset one within another body."""
CHAIRS, FREE, QUIET, SWING, THRESHOLD = range(5, 10)
"""Floor that is claimed. No doorway may reach into quiet floor."""
INWARD, OUTWARD, SLIDING, OPENING, GATE = range(10, 15)
"""Ways in. A gate is the front door, a step, or a doorway that is no door of the plan."""
ROLES = 15
DOOR = "door"
UNIT_KINDS = ("counter", "worktop", "fridge", "sink", "hob", "oven", "dishwasher", "island")
"""The kinds of furniture that the format of results fixes for the units of a run."""


def roles(*chosen: int) -> Array:
    """A table that says, for each role, whether it is one of these."""
    return np.isin(np.arange(ROLES), chosen)


BODIES, OBSTACLES = roles(LOW, TALL, MINOR, INSET), roles(LOW, TALL, MINOR, CHAIRS)
MAIN = roles(LOW, TALL)
LEAVES, ENTRIES = roles(INWARD, OUTWARD, SLIDING), roles(INWARD, OUTWARD, SLIDING, OPENING, GATE)


@dataclass(frozen=True)
class Fixture:
    """A door or a piece of furniture that a plan may have."""

    kind: str
    room: int
    """Where it stands, or the room that a door serves."""
    host: int | None = None
    """The room that a door is entered from."""
    assembly: tuple[str, int, int] | None = None
    """Of a piece: the catalog's entry that it comes with, the room that wants it, and its place in that room's list."""
    number: int = 0

    @property
    def is_door(self) -> bool:
        return self.assembly is None


Column = tuple[Fixture, int]
"""A fixture itself, as 0, or one of the floors that it claims."""
Parts = Mapping[Column, tuple[Array, Any]]
"""For each column, the quadrangle and the role in each alternative."""


@dataclass(frozen=True, eq=False)
class Arrangements:
    columns: tuple[Column, ...]
    quads: Array
    """By alternative, column, corner and axis."""
    roles: Array

    def __len__(self) -> int:
        return len(self.roles)

    @cached_property
    def index(self) -> dict[Column, int]:
        """The position of each column."""
        return {column: number for number, column in enumerate(self.columns)}

    def taking(self, rows: Any) -> Arrangements:
        """Only the alternatives at some rows."""
        return Arrangements(self.columns, self.quads[rows], self.roles[rows])

    def fixtures(self) -> Iterator[Fixture]:
        """The pieces, and the doors with a leaf, that some alternative has."""
        drawn = np.asarray((BODIES | LEAVES)[self.roles].any(0))
        return (fixture for (fixture, zone), some in zip(self.columns, drawn, strict=True) if some and not zone)


def stacked(groups: Sequence[tuple[int, Parts]]) -> Arrangements:
    """Groups of alternatives, each given with its count, as one table: one group after the other."""
    index = {column: n for n, column in enumerate(dict.fromkeys(column for _, parts in groups for column in parts))}
    total, first = sum(count for count, _ in groups), 0
    quads, found = np.zeros((total, len(index), 4, 2)), np.zeros((total, len(index)), np.int8)
    for count, parts in groups:
        for column, (shapes, role) in parts.items():
            quads[first : first + count, index[column]], found[first : first + count, index[column]] = shapes, role
        first += count
    return Arrangements(tuple(index), quads, found)


def side_by_side(members: Sequence[Arrangements]) -> Arrangements:
    """Joins tables column-wise: each alternative of the first goes with that of the same number in the others."""
    columns = tuple(column for member in members for column in member.columns)
    quads = np.concatenate([member.quads for member in members], axis=1)
    return Arrangements(columns, quads, np.concatenate([member.roles for member in members], axis=1))


def flat(edges: Array) -> Array:
    """Edges as quadrangles with no depth."""
    return np.asarray(edges, float)[..., [0, 1, 1, 0], :]


def axes_of(quads: Array) -> tuple[Array, Array, Array, Array]:
    """The origin, direction, width and depth of rectangles."""
    step, side = quads[..., 1, :] - quads[..., 0, :], quads[..., 3, :] - quads[..., 0, :]
    width = np.hypot(step[..., 0], step[..., 1])
    return quads[..., 0, :], step / np.maximum(width, NOISE)[..., None], width, np.hypot(side[..., 0], side[..., 1])
