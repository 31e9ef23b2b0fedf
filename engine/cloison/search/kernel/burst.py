"""The kernel's one entry: a burst of annealed moves from a given plan."""

import math
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.extending import intrinsic

from cloison.base import numba_internals
from cloison.base.jit import compile_cached, entry_point, telling
from cloison.base.numba_internals import link_parts
from cloison.base.tolerances import NOISE
from cloison.measures import tile_sums
from cloison.search.kernel.decorators import compile_with_callees, compiled
from cloison.search.kernel.move_cache import forget_all, known_rise, move_key, note_shapes, remember
from cloison.search.kernel.move_costs import REFUSED, accept_move, begin_move, likeness_cost, load, price, undo_move
from cloison.search.kernel.moves.table import MOVES, mutate
from cloison.search.kernel.random_numbers import uniform
from cloison.search.kernel.records import FloorRecord, PlanRecord, RulesRecord
from cloison.search.kernel.totals import unpaint, update_totals


@compiled
def _any_move(plan: PlanRecord) -> int:
    """Draws a kind of move, by the burst's odds."""
    draw, move = uniform(plan), 0
    while move < MOVES - 1 and draw > plan.odds[move]:
        draw -= plan.odds[move]
        move += 1
    return move


@compiled
def _anneal(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord) -> float:
    """Makes the moves of a burst. Leaves the best plan met in `plan.best`, priced, and returns its cost."""
    if load(floor, rules, plan) >= REFUSED:
        return REFUSED
    current = best = plan.total + likeness_cost(floor, rules, plan)
    if not plan.moves:
        return current
    temperature, cooling = plan.hot, (plan.cold / plan.hot) ** (1 / plan.moves)
    forget_all(floor, rules, plan)
    for _ in range(plan.moves):
        if rules.halt[0]:
            break
        temperature *= cooling
        begin_move(plan)
        mutate(floor, rules, plan, _any_move(plan))
        if not plan.changes:
            continue
        key, allowed = move_key(rules, plan), -temperature * math.log(1 - uniform(plan))
        if known_rise(plan, key) > allowed:
            unpaint(floor, plan)
            continue
        update_totals(floor, rules, plan)
        likeness = likeness_cost(floor, rules, plan)
        total = price(floor, rules, plan, current - likeness + allowed)
        if total >= REFUSED:
            remember(plan, key, plan.least + likeness - current)
            undo_move(floor, rules, plan)
            continue
        note_shapes(plan)
        accept_move(rules, plan, total)
        current = total + likeness
        if current < best - NOISE or plan.mutating:
            best = current
            for tile in range(floor.tiles):
                plan.best[tile] = plan.label[tile]
            if plan.mutating:
                return current
    return float(load(floor, rules, plan) + likeness_cost(floor, rules, plan))


def _type_compile(_: Any) -> Any:
    """Compiles the kernel's functions while numba types a call, which itself does nothing."""
    compile_with_callees(_anneal)
    return numba.none(), lambda context, *_: context.get_dummy_value()


_compile_parts = intrinsic(_type_compile)
"""Does its work when numba types it, and so only if the cache has no kernel."""


@cache
def entry() -> Any:
    """The compiled burst. It releases the interpreter's lock, so threads run bursts side by side."""

    def burst(floor: Any, rules: Any, plan: Any) -> float:
        """Anneals the plan in the given records, and returns the best cost."""
        _compile_parts()
        link_parts()
        return _anneal(floor[0], rules[0], plan[0])

    sources = [*Path(__file__).parent.rglob("*.py"), Path(tile_sums.__file__), Path(numba_internals.__file__)]
    return entry_point(burst, sources)


def load_kernel(on_compiling: Callable[[], None] = lambda: None) -> None:
    """Reads the kernel from numba's cache, or calls `on_compiling` and compiles it."""
    signature = tuple(numba.from_dtype(record.dtype)[::1] for record in (FloorRecord, RulesRecord, PlanRecord))
    with telling(on_compiling):
        compile_cached(entry(), signature)
