"""The kernel's one entry: a burst of annealed moves from a given plan."""

import math
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba

from cloison.model.compiling import compile_cached, entry_point, telling
from cloison.refine.kernel.chance import uniform
from cloison.refine.kernel.memory import forget_all, known_rise, move_key, note_shapes, remember
from cloison.refine.kernel.moves import MOVES, mutate
from cloison.refine.kernel.pricing import REFUSED, accept, begin, likeness_cost, load, price, undo
from cloison.refine.kernel.records import BOARD, PROGRAM, STATE, compiled
from cloison.refine.kernel.tally import tally, unpaint


@compiled
def _anneal(b: Any, p: Any, s: Any, moves: int, hot: float, cold: float, stride: float, odds: Any) -> float:
    """Leaves the best plan met in `s.best`, measured and priced, and returns its cost."""
    if load(b, p, s) >= REFUSED:
        return REFUSED
    current = best = s.total + likeness_cost(b, p, s)
    temperature, cooling = hot, (cold / hot) ** (1 / max(moves, 1))
    forget_all(b, p, s)
    for _ in range(moves):
        if p.halt[0]:
            break
        temperature *= cooling
        begin(s)
        draw, move = uniform(s), 0
        while move < MOVES - 1 and draw > odds[move]:
            draw -= odds[move]
            move += 1
        mutate(b, p, s, move, stride)
        if not s.changes:
            continue
        key, allowed = move_key(p, s), -temperature * math.log(1 - uniform(s))
        if known_rise(s, key) > allowed:
            unpaint(b, s)
            continue
        tally(b, p, s)
        likeness = likeness_cost(b, p, s)
        total = price(b, p, s, current - likeness + allowed)
        if total >= REFUSED:
            remember(s, key, s.least + likeness - current)
            undo(b, p, s)
            continue
        note_shapes(s)
        accept(p, s, total)
        current = total + likeness
        if current < best - 1e-9:
            best = current
            for tile in range(b.tiles):
                s.best[tile] = s.label[tile]
    return float(load(b, p, s) + likeness_cost(b, p, s))


@cache
def entry() -> Any:
    """The compiled burst. It releases the interpreter's lock, so threads run bursts side by side."""

    def burst(
        board: Any, program: Any, state: Any, moves: int, hot: float, cold: float, stride: float, odds: Any
    ) -> float:
        return _anneal(board[0], program[0], state[0], moves, hot, cold, stride, odds)

    return entry_point(burst, Path(__file__).parent.glob("*.py"))


def load_kernel(on_compiling: Callable[[], None] = lambda: None) -> None:
    """Reads the kernel from numba's cache, or calls `on_compiling` and compiles it."""
    records = [numba.from_dtype(record)[::1] for record in (BOARD, PROGRAM, STATE)]
    signature = (*records, numba.int64, numba.float64, numba.float64, numba.float64, numba.float64[::1])
    with telling(on_compiling):
        compile_cached(entry(), signature)
