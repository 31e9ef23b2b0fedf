"""NSGA-II over plans, with DEAP."""

import random
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np
from deap import base, tools

from cloison.base.geometry import Array
from cloison.search.anneal.annealer import Annealer, BurstSettings, TiledPlan
from cloison.search.threads import Threads

BURST = BurstSettings(5, 0.7)
ONE_MOVE, TRIES = BurstSettings(1e9, 1e9, odds={"one_cell": 0.3, "one_row": 0.7}, once=True), 30
CROSSOVER_CHANCE = 0.7
TWINS = 0.03
"""Annealed plans that differ on less of the floor than this are one."""
_GLOBAL_RANDOM = threading.Lock()


class _Fitness(base.Fitness):
    """Costs in DEAP's form, each to be minimised."""

    def __init__(self, costs: Array) -> None:
        self.weights = (-1.0,) * len(costs)
        super().__init__(tuple(np.round(costs, 6).tolist()))


@dataclass(eq=False)
class _Individual:
    """A plan as DEAP takes it."""

    plan: TiledPlan
    fitness: _Fitness


@dataclass
class Evolution:
    """One population of plans, bred by tournament, crossover and mutation."""

    annealer: Annealer
    threads: Threads
    objectives: Callable[[TiledPlan], Array]
    """The costs that are traded off. What a plan breaks is added to each, so that no aim is bought with a fault."""
    size: int
    burst: int
    """The moves of one mutation. With none, it is one of the paper's: a cell or a row, for better or worse."""
    costs: list[float] = field(default_factory=list)
    """The least after each generation."""

    def run(self, founders: Sequence[TiledPlan], generations: int) -> list[TiledPlan]:
        """Breeds the founders for so many generations. Returns the last, cheapest first."""
        population = self.survivors(founders)
        for _ in range(generations):
            if self.threads.late:
                break
            parents, chance = self._tournament(population), self.threads.random
            children = [
                (chance.random() < CROSSOVER_CHANCE and cross(self.annealer, receiver, donor, chance)) or receiver
                for receiver, donor in zip(parents, parents[1:] + parents[:1], strict=True)
            ]
            population = self.survivors([*population, *self._mutated(children)])
            self.costs.append(population[0].cost)
        return population

    def survivors(self, plans: Sequence[TiledPlan]) -> list[TiledPlan]:
        """The plans that live on, cheapest first: no twins, and then front by front.

        The paper cuts the last front by weighted fitness, and NSGA-II by crowding.
        """
        ranked = sorted({plan.labels.tobytes(): plan for plan in plans}.values(), key=lambda plan: plan.cost)
        if self.burst:
            best, *others = self.annealer.unlike(ranked, TWINS)
            spread = tools.selNSGA2(list(map(self._individual, others)), self.size - 1) if others else []
            return sorted([best, *(one.plan for one in spread)], key=lambda plan: plan.cost)
        fronts = tools.sortLogNondominated(list(map(self._individual, ranked)), self.size)
        kept = [plan for front in fronts for plan in sorted((one.plan for one in front), key=lambda p: p.cost)]
        return sorted(dict.fromkeys([ranked[0], *kept[: self.size]]), key=lambda plan: plan.cost)[: self.size]

    def _mutated(self, plans: Sequence[TiledPlan]) -> list[TiledPlan]:
        """The plans after one mutation each: a burst, or one move of the paper's."""
        if self.burst:
            return self.threads.bursts(self.annealer, [plan.labels for plan in plans], self.burst, BURST)
        # One move takes less time than handing it to a thread.
        seeded = zip(plans, self.threads.seeds(len(plans)), strict=True)
        return list(filter(None, (self.annealer.burst(plan.labels, TRIES, ONE_MOVE, seed) for plan, seed in seeded)))

    def _individual(self, plan: TiledPlan) -> _Individual:
        """The plan with its fitness: its objectives, each plus the cost of its broken `must` rules."""
        costs = self.objectives(plan) + plan.matrix[:, -1].sum()
        # DEAP's sorting needs two aims, and a rule set may have fewer.
        return _Individual(plan, _Fitness(costs if len(costs) > 1 else np.full(2, plan.cost)))

    def _tournament(self, population: Sequence[TiledPlan]) -> list[TiledPlan]:
        """Picks the parents, by domination and then by crowding. The better half enters twice."""
        entrants = [*population, *population[: len(population) // 2]]
        count = max(self.size, len(entrants) + -len(entrants) % 4)
        individuals = [self._individual(entrants[index % len(entrants)]) for index in range(count)]
        tools.emo.assignCrowdingDist(individuals)
        with _seeded(self.threads.seeds(1)[0]):
            return [winner.plan for winner in tools.selTournamentDCD(individuals, self.size)][: self.size]


def cross(annealer: Annealer, receiver: TiledPlan, donor: TiledPlan, chance: np.random.Generator) -> TiledPlan | None:
    """The receiver with one room as the donor has it: the more it gains, the likelier. None if a room would be cut."""
    gain = np.maximum(receiver.matrix[:-1].sum(1) - donor.matrix[:-1].sum(1), 0)
    if gain.sum() <= 0:
        return None
    room = chance.choice(len(gain), p=gain / gain.sum())
    labels = np.where(donor.labels == room, room, receiver.labels).astype(np.int8)
    return annealer.measure(annealer.filled(labels, (receiver.labels == room) & (donor.labels != room), room))


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seeds the global generator, which DEAP draws on, and afterwards puts it back as the caller had it."""
    with _GLOBAL_RANDOM:
        state = random.getstate()
        random.seed(seed)
        try:
            yield
        finally:
            random.setstate(state)
