"""How long the search goes on. Work is counted in moves, never in seconds, so that a run can be repeated."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

CANDIDATES = 4
"""How many plans compete to be each alternative."""
SLIDE_COST = 4
"""What a sliding move costs, in moves on the grid."""
LEAST_RACE = 50_000
"""In moves. A shorter race often ends without a sound plan."""


class Round(NamedTuple):
    """One round of the race: how many plans run, and for how many moves each."""

    plans: int
    moves: int


class SolverEffort(NamedTuple):
    """How many layouts are asked of CP-SAT, and the deterministic seconds that it may take over them."""

    layouts: int
    seconds: float


class PaperEffort(NamedTuple):
    """The evolution that each layout gets in the paper's method, which has no annealing."""

    generations: int
    population: int


@dataclass(frozen=True)
class Effort:
    """How much work each step of a search does."""

    starts: int
    """How many layouts there are in all. Those that CP-SAT does not give are grown."""
    solver: SolverEffort
    solver_alone: SolverEffort
    """Where CP-SAT gives all the layouts."""
    race: tuple[Round, ...]
    generations: int
    population: int
    """A multiple of 4, as the tournament needs."""
    paper: PaperEffort
    mutation_moves: int
    alternative_moves: int
    """What each candidate for an alternative gets, to move away from the plans before it."""
    slide_moves: int
    spares: int
    """How many more plans than are asked for may be finished."""
    shortlist: int
    """How many plans are slid, and may be fitted out, to find the first."""
    gentle: bool = False
    """The race starts no hotter than it goes on."""

    @property
    def race_moves(self) -> int:
        """The number of moves that all plans make together, over all rounds of the race."""
        return sum(places * moves for places, moves in self.race)

    def within(self, moves: float, plans: int) -> Effort:
        """This effort cut down to so many moves, in fewer bursts and shorter ones. The race comes first."""
        if moves >= self.moves(plans):
            return self
        racing = min(max(moves / self.moves(plans), min(moves, LEAST_RACE) / self.race_moves), 1)
        rest = max(moves - racing * self.race_moves, 0) / (self.moves(plans) - self.race_moves)
        race = []
        for places, length in self.race:
            fewer = 2 * max(1, round(places * racing**0.7 / 2))
            race.append(Round(fewer, round(length * racing * places / fewer)))
        generations = math.ceil(self.generations * rest**0.7)
        return replace(
            self,
            race=tuple(race),
            generations=generations,
            mutation_moves=round(self.mutation_moves * rest * self.generations / max(generations, 1)),
            alternative_moves=round(self.alternative_moves * rest),
            slide_moves=round(self.slide_moves * rest),
        )

    def moves(self, plans: int) -> int:
        """How many moves the whole search for so many plans takes."""
        alternatives = (plans - 1) * CANDIDATES * self.alternative_moves
        slides = (plans - 1 + self.shortlist) * SLIDE_COST * self.slide_moves
        return self.race_moves + self.generations * self.population * self.mutation_moves + alternatives + slides


EFFORTS = {
    "quick": Effort(
        starts=32,
        solver=SolverEffort(layouts=2, seconds=0.05),
        solver_alone=SolverEffort(layouts=12, seconds=0.4),
        race=(Round(plans=14, moves=1200), Round(plans=4, moves=6000)),
        generations=1,
        population=4,
        paper=PaperEffort(generations=60, population=24),
        mutation_moves=2000,
        alternative_moves=4000,
        slide_moves=2000,
        spares=1,
        shortlist=2,
    ),
    "normal": Effort(
        starts=96,
        solver=SolverEffort(layouts=4, seconds=0.1),
        solver_alone=SolverEffort(layouts=40, seconds=1),
        race=(Round(plans=48, moves=1500), Round(plans=16, moves=4500), Round(plans=6, moves=9500)),
        generations=4,
        population=8,
        paper=PaperEffort(generations=100, population=32),
        mutation_moves=2500,
        alternative_moves=8000,
        slide_moves=4000,
        spares=3,
        shortlist=4,
    ),
    "thorough": Effort(
        starts=256,
        solver=SolverEffort(layouts=24, seconds=1),
        solver_alone=SolverEffort(layouts=120, seconds=4),
        race=(Round(plans=160, moves=2000), Round(plans=48, moves=6000), Round(plans=16, moves=18000)),
        generations=10,
        population=16,
        paper=PaperEffort(generations=150, population=120),
        mutation_moves=3500,
        alternative_moves=24000,
        slide_moves=10000,
        spares=4,
        shortlist=8,
    ),
}

_WIDE = replace(
    EFFORTS["normal"], race=(Round(48, 3000), Round(16, 6000), Round(6, 12000)), generations=0, alternative_moves=5000
)
_NEAR = replace(_WIDE, starts=64, race=(Round(24, 2000), Round(6, 6000)), slide_moves=3000, spares=1, shortlist=3)
_IN_PLACE = replace(_WIDE, starts=8, race=(Round(4, 2000),), slide_moves=1500, spares=0, shortlist=1, gentle=True)
REVISING = ((_IN_PLACE, 2.0), (_NEAR, 3.0), (_WIDE, 12.0))
"""The searches of a revision in their order, each with how many times dearer a broken `must` rule is."""

_BAY = replace(
    EFFORTS["normal"],
    starts=64,
    race=(Round(32, 500), Round(10, 1500)),
    generations=10,
    population=5,
    mutation_moves=300,
    alternative_moves=1200,
    spares=3,
    shortlist=5,
)
DIVIDING = {
    "quick": replace(_BAY, starts=24, race=(Round(8, 500), Round(4, 1000)), generations=3, spares=2, shortlist=3),
    "normal": _BAY,
    "thorough": replace(
        _BAY, starts=192, race=(Round(64, 800), Round(16, 3000)), generations=20, spares=4, shortlist=10
    ),
    "mending": replace(_BAY, race=(Round(4, 1000),), generations=0, spares=0, shortlist=2, gentle=True),
}
"""For the flats of a storey: by the name of the effort, and for moving the walls of one flat."""
