"""NSGA-II over plans. A mutation is a burst of the kernel's moves."""

from __future__ import annotations

import random
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from deap import base, tools

from cloison.model.effort import Effort
from cloison.model.geometry import Array
from cloison.refine.annealer import Annealer, Heat, Specimen
from cloison.refine.workers import Workers

MUTATION = Heat(5, 0.7)
CROSSOVER_CHANCE = 0.7
TWINS = 0.03
"""Plans that differ on less of the floor than this are one."""
_GLOBAL_RANDOM = threading.Lock()


class _Fitness(base.Fitness):
    def __init__(self, costs: Array) -> None:
        self.weights = (-1.0,) * len(costs)
        super().__init__(tuple(np.round(costs, 6).tolist()))


@dataclass(eq=False)
class _Individual:
    specimen: Specimen
    fitness: _Fitness


def evolve(
    annealer: Annealer,
    plans: Sequence[Specimen],
    effort: Effort,
    workers: Workers,
    record: Callable[[float], None] = lambda _: None,
) -> list[Specimen]:
    """The last generation, cheapest first. `record` is given the least cost of each."""
    population = survivors(annealer, plans, effort.population)
    for _ in range(effort.generations):
        if workers.late:
            break
        parents, children = _tournament(population, effort.population, workers.seeds(1)[0]), []
        for receiver, donor in zip(parents, parents[1:] + parents[:1], strict=True):
            crossed = workers.random.random() < CROSSOVER_CHANCE and cross(annealer, receiver, donor, workers.random)
            children.append((crossed or receiver).labels)
        offspring = workers.bursts(annealer, children, effort.mutation, MUTATION)
        population = survivors(annealer, [*population, *offspring], effort.population)
        record(population[0].cost)
    return population


def cross(annealer: Annealer, receiver: Specimen, donor: Specimen, chance: np.random.Generator) -> Specimen | None:
    """The receiver with one room as the donor has it: the more it gains, the likelier. None if a room would be cut."""
    gain = np.maximum(receiver.matrix[:-1].sum(1) - donor.matrix[:-1].sum(1), 0)
    if gain.sum() <= 0:
        return None
    room = chance.choice(len(gain), p=gain / gain.sum())
    labels = np.where(donor.labels == room, room, receiver.labels).astype(np.int8)
    return annealer.measure(annealer.filled(labels, (receiver.labels == room) & (donor.labels != room), room))


def survivors(annealer: Annealer, plans: Sequence[Specimen], count: int) -> list[Specimen]:
    """No twins; then front by front, and within the last one by weighted fitness."""
    unlike = annealer.unlike(sorted(plans, key=lambda plan: plan.cost), TWINS)
    fronts = tools.sortNondominated(list(map(_individual, unlike)), count)
    ranked = [plan for front in fronts for plan in sorted((i.specimen for i in front), key=lambda plan: plan.cost)]
    return sorted(ranked[:count], key=lambda plan: plan.cost)


def _individual(plan: Specimen) -> _Individual:
    return _Individual(plan, _Fitness(plan.matrix.sum(0)))


def _tournament(population: Sequence[Specimen], count: int, seed: int) -> list[Specimen]:
    """The better half enters twice: with this many objectives, domination alone hardly ever decides."""
    entrants = [*population, *population[: len(population) // 2]]
    size = max(count, len(entrants) + -len(entrants) % 4)
    individuals = [_individual(entrants[index % len(entrants)]) for index in range(size)]
    tools.emo.assignCrowdingDist(individuals)
    with _seeded(seed):
        return [winner.specimen for winner in tools.selTournamentDCD(individuals, count)][:count]


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """DEAP draws on the global generator, which is put back as the caller had it."""
    with _GLOBAL_RANDOM:
        state = random.getstate()
        random.seed(seed)
        try:
            yield
        finally:
            random.setstate(state)
