"""The kernel's one entry: a burst of annealed moves from a given plan."""

import hashlib
import math
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event

from cloison.model import tolerances
from cloison.refine.kernel.chance import uniform
from cloison.refine.kernel.moves import MOVES, mutate
from cloison.refine.kernel.pricing import REFUSED, accept, begin, likeness_cost, load, price, undo
from cloison.refine.kernel.records import BOARD, PROGRAM, STATE, compiled
from cloison.refine.kernel.tally import tally


@compiled
def _anneal(b: Any, p: Any, s: Any, moves: int, hot: float, cold: float, stride: float, odds: Any) -> float:
    """Leaves the best plan met in `s.best`, measured and priced, and returns its cost."""
    if load(b, p, s) >= REFUSED:
        return REFUSED
    current = best = s.total + likeness_cost(b, p, s)
    temperature, cooling = hot, (cold / hot) ** (1 / max(moves, 1))
    for _ in range(moves):
        temperature *= cooling
        begin(s)
        draw, move = uniform(s), 0
        while move < MOVES - 1 and draw > odds[move]:
            draw -= odds[move]
            move += 1
        mutate(b, p, s, move, stride)
        if not s.changes:
            continue
        tally(b, p, s)
        likeness = likeness_cost(b, p, s)
        total = price(b, p, s, current - likeness - temperature * math.log(1 - uniform(s)))
        if total >= REFUSED:
            undo(b, p, s)
            continue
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
    sources = [*sorted(Path(__file__).parent.glob("*.py")), Path(tolerances.__file__)]
    digest = int(hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:15], 16)

    def burst(
        board: Any, program: Any, state: Any, moves: int, hot: float, cold: float, stride: float, odds: Any
    ) -> float:
        # numba's cache misses edits to other files, but it does look at what a function closes over.
        if digest < 0:
            return REFUSED
        return _anneal(board[0], program[0], state[0], moves, hot, cold, stride, odds)

    try:
        return numba.njit(nogil=True, cache=True)(burst)
    except RuntimeError:  # No folder is writable, so each process compiles for itself.
        return numba.njit(nogil=True)(burst)


class _OnCompiling(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self.waiting = [tell]

    def on_start(self, _: Any) -> None:
        while self.waiting:
            self.waiting.pop()()

    def on_end(self, _: Any) -> None:
        """numba asks for both ends."""


def load_kernel(on_compiling: Callable[[], None] = lambda: None) -> None:
    """Reads the kernel from numba's cache, or calls `on_compiling` and compiles it."""
    records = [numba.from_dtype(record)[::1] for record in (BOARD, PROGRAM, STATE)]
    with event.install_listener("numba:compile", _OnCompiling(on_compiling)):
        entry().compile((*records, numba.int64, numba.float64, numba.float64, numba.float64, numba.float64[::1]))
