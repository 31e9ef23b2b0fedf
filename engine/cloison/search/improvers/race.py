"""The race: every start gets a short burst of annealed moves, and the better ones longer bursts."""

import math
import time
from collections.abc import Callable

from cloison.search.anneal.annealer import BurstSettings, TiledPlan
from cloison.search.refiner import KIN, by_cost
from cloison.search.state import Search

FIRST_ROUND, LATER_ROUND = BurstSettings(25, 3), BurstSettings(12, 1.2)
TRIAL_MOVES, BUSY_SHARE = 1000, 0.8
"""To plan for a deadline: the moves that are timed, and the share of the time that is spent moving."""


def race(
    search: Search, starts: list[TiledPlan], watch: Callable[[Search, list[TiledPlan]], None] = lambda *_: None
) -> list[TiledPlan]:
    """Races the starts, round by round. `watch` is shown the plans so far, now and then, and must not change them."""
    refiner, field, dropped = search.refiner, list(starts), list[TiledPlan]()
    for number, (places, moves) in enumerate(search.effort.race):
        field = list(dict.fromkeys([*refiner.coarse.unlike(field, KIN), *field])) if number else field
        dropped += field[places:] if number else []
        runners = [field[index % len(field)].labels for index in range(places)]
        heat = LATER_ROUND if number or search.effort.gentle else FIRST_ROUND
        # The first few run by themselves, so that there is soon a plan to show.
        first, field = 0 if number else 2 * (places // 6), []
        for heats in filter(None, (runners[:first], runners[first:])):
            with search.clock.stage("race"):
                field = by_cost([*field, *search.threads.bursts(refiner.coarse, heats, refiner.scaled(moves), heat)])
            watch(search, plans := by_cost([*field, *dropped]))
        search.history.round_costs.append(plans[0].cost)
    return plans


def paced(search: Search, starts: list[TiledPlan]) -> list[TiledPlan]:
    """Shrinks the search's effort to what its time allows: a short search that cools beats a long one cut off hot."""
    refiner, threads = search.refiner, search.threads
    search.clock.tell(f"Refining {len(starts)} layouts")
    if not math.isinf(threads.deadline.end):
        began = time.perf_counter()
        refiner.coarse.burst(starts[0].labels, TRIAL_MOVES, FIRST_ROUND, 1)
        pace = threads.count * TRIAL_MOVES / (time.perf_counter() - began)
        moves = BUSY_SHARE * pace * threads.deadline.left / refiner.scale
        search.effort = search.effort.within(moves, search.settings.count)
    return starts
