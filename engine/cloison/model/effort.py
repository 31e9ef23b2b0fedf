"""How long the search goes on. Work is counted in moves, never in seconds, so that a run can be repeated."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace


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

    @property
    def moves(self) -> int:
        """Of the race and the evolution."""
        return sum(places * moves for places, moves in self.race) + self.generations * self.population * self.mutation

    def shrunk(self, share: float) -> Effort:
        """About that share of the work, in fewer bursts and shorter ones."""
        if share >= 1:
            return self
        race = []
        for places, moves in self.race:
            fewer = 2 * max(1, round(places * share**0.7 / 2))
            race.append((fewer, round(moves * share * places / fewer)))
        generations = math.ceil(self.generations * share**0.7)
        return replace(
            self,
            race=tuple(race),
            generations=generations,
            mutation=round(self.mutation * share * self.generations / max(generations, 1)),
            alternative=round(self.alternative * share),
            slide=round(self.slide * share),
        )


EFFORTS = {
    "quick": Effort(2, 0.02, 32, ((14, 1200), (4, 6000)), 1, 4, 2000, 4000, 2000, 1),
    "normal": Effort(4, 0.1, 96, ((48, 1200), (16, 3500), (6, 8000)), 4, 8, 2500, 8000, 4000, 3),
    "thorough": Effort(24, 1, 256, ((160, 2000), (48, 6000), (16, 18000)), 10, 16, 3500, 24000, 10000, 4),
}
