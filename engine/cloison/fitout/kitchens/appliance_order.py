"""Sets appliances along a run in their working order, with worktop between them."""

from pathlib import Path
from typing import Any

import numpy as np

from cloison.base.jit import Compiled
from cloison.base.tolerances import EXACT

NEVER = 1e6


def _order(
    cost: Any, middle: Any, width: Any, between: float, cramped: float, spread: float, picks: Any, total: Any
) -> None:
    """Picks each run's cheapest slots for its appliances, in order either way. Arrays are by run, appliance, slot."""
    _, count, slots = cost.shape
    best, before = np.empty((count, slots)), np.zeros((count, slots), np.int64)
    for n in range(len(total)):
        total[n] = NEVER
        for sense in (1.0, -1.0):
            for a in range(count):
                for slot in range(slots):
                    least = NEVER if a else 0.0
                    for other in range(slots if a and cost[n, a, slot] < NEVER else 0):
                        gap = sense * (middle[n, a, slot] - middle[n, a - 1, other]) - (width[a] + width[a - 1]) / 2
                        price = best[a - 1, other] + cramped * max(between - gap, 0)
                        price += spread * max(gap - 2 * between, 0)
                        if gap > -EXACT and price < least:
                            least, before[a, slot] = price, other
                    best[a, slot] = least + cost[n, a, slot]
            for last in range(slots):
                if best[count - 1, last] < total[n]:
                    total[n], slot = best[count - 1, last], last
                    for a in range(count - 1, -1, -1):
                        picks[n, a], slot = slot, before[a, slot]


ORDER = Compiled(_order, "(f8[:, :, ::1], f8[:, :, ::1], f8[::1], f8, f8, f8, i8[:, ::1], f8[::1])", [Path(__file__)])
