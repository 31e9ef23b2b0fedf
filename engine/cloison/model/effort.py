"""How long the search goes on. Work is counted in moves, never in seconds, so that a run can be repeated."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Effort:
    layouts: int
    """How many to ask of CP-SAT."""
    race: tuple[tuple[int, int], ...]
    """For each round, how many plans run and for how many moves."""
    generations: int
    population: int
    """A multiple of 4, as the tournament needs."""
    mutation: int
    """The moves of one mutation."""
    alternative: int
    """The moves that each candidate for a further plan gets, to move away from those before it."""
    slide: int
    spares: int
    """How many more plans than are asked for may be finished."""


EFFORTS = {
    "quick": Effort(6, ((8, 3000), (4, 6000)), 1, 4, 2000, 4000, 2000, 1),
    "normal": Effort(16, ((24, 4000), (12, 8000), (6, 12000)), 4, 8, 3000, 10000, 4000, 3),
    "thorough": Effort(40, ((64, 6000), (32, 14000), (16, 24000)), 12, 16, 4000, 24000, 10000, 4),
}
