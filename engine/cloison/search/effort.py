"""How long the search goes on. Work is counted in moves, never in seconds, so that a run can be repeated."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

CANDIDATES = 4
"""For each further plan."""
SLIDE_COST = 4
"""What a sliding move costs, in moves on the grid."""
LEAST_RACE = 50_000
"""A shorter race often ends without a sound plan."""


@dataclass(frozen=True)
class Effort:
    layouts: int
    """How many to ask of CP-SAT."""
    patience: float
    """The deterministic seconds that it may take over them."""
    starts: int
    """How many layouts there are in all. Those that CP-SAT does not give are grown."""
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
    shortlist: int
    """How many plans are slid, and may be fitted out, to find the first."""
    solved: tuple[int, float]
    """`layouts` and `patience` where CP-SAT gives all the layouts."""
    published: tuple[int, int]
    """`generations` and `population` for each layout, where there is no annealing."""
    gentle: bool = False
    """The race starts no hotter than it goes on."""

    @property
    def race_moves(self) -> int:
        return sum(places * moves for places, moves in self.race)

    def within(self, moves: float, plans: int) -> Effort:
        """As much of it as so many moves allow, in fewer bursts and shorter ones. The race comes first."""
        if moves >= self.moves(plans):
            return self
        racing = min(max(moves / self.moves(plans), min(moves, LEAST_RACE) / self.race_moves), 1)
        rest = max(moves - racing * self.race_moves, 0) / (self.moves(plans) - self.race_moves)
        race = []
        for places, length in self.race:
            fewer = 2 * max(1, round(places * racing**0.7 / 2))
            race.append((fewer, round(length * racing * places / fewer)))
        generations = math.ceil(self.generations * rest**0.7)
        return replace(
            self,
            race=tuple(race),
            generations=generations,
            mutation=round(self.mutation * rest * self.generations / max(generations, 1)),
            alternative=round(self.alternative * rest),
            slide=round(self.slide * rest),
        )

    def moves(self, plans: int) -> int:
        """The whole search for so many plans."""
        further = (plans - 1) * CANDIDATES * self.alternative + (plans - 1 + self.shortlist) * SLIDE_COST * self.slide
        return self.race_moves + self.generations * self.population * self.mutation + further


EFFORTS = {
    "quick": Effort(2, 0.05, 32, ((14, 1200), (4, 6000)), 1, 4, 2000, 4000, 2000, 1, 2, (12, 0.4), (60, 24)),
    "normal": Effort(4, 0.1, 96, ((48, 1500), (16, 4500), (6, 9500)), 4, 8, 2500, 8000, 4000, 3, 4, (40, 1), (100, 32)),
    "thorough": Effort(
        24, 1, 256, ((160, 2000), (48, 6000), (16, 18000)), 10, 16, 3500, 24000, 10000, 4, 8, (120, 4), (150, 120)
    ),
}

_NORMAL = replace(EFFORTS["normal"], generations=0, alternative=5000)
REVISING = (
    (replace(_NORMAL, starts=8, race=((4, 2000),), slide=1500, spares=0, shortlist=1, gentle=True), 2.0),
    (replace(_NORMAL, starts=64, race=((24, 2000), (6, 6000)), slide=3000, spares=1, shortlist=3), 3.0),
    (replace(_NORMAL, starts=96, race=((48, 3000), (16, 6000), (6, 12000))), 12.0),
)
"""The searches of a revision in their order, each with how many times dearer a broken `must` rule is."""
_PARTING = replace(
    _NORMAL, starts=64, race=((32, 500), (10, 1500)), generations=10, population=5, mutation=300, alternative=1200,
    spares=3, shortlist=5,
)  # fmt: skip
PARTING = {
    "quick": replace(_PARTING, starts=24, race=((8, 500), (4, 1000)), generations=3, spares=2, shortlist=3),
    "normal": _PARTING,
    "thorough": replace(_PARTING, starts=192, race=((64, 800), (16, 3000)), generations=20, spares=4, shortlist=10),
    "mending": replace(_PARTING, race=((4, 1000),), generations=0, spares=0, shortlist=2, gentle=True),
}
"""For the flats of a storey: by the name of the effort, and for moving the walls of one flat."""
