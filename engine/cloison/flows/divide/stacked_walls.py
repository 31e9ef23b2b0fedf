"""Searches storeys again on the walls of their neighbours, so that there are partings that stack."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cloison.base.deadline import Deadline
from cloison.base.geometry import Array
from cloison.flows.divide.bay_layouts import BayLayout
from cloison.flows.divide.bay_search import BayRequest
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.layout_candidates import LayoutCandidates
from cloison.flows.divide.layout_choice import LayoutChoice, unstacked, within

LOOSE_WALL = 0.5
"""Less unstacked wall than this, in metres, is not worth a search."""
DEAR = 1.15
"""A parting that costs so many times the best of its bay has paid much."""


def carry_walls(
    offers: LayoutCandidates,
    choice: LayoutChoice,
    pivots: Iterable[int],
    deadline: Deadline,
    draw: int = 0,
    dear_too: bool = False,
) -> None:
    """From each pivot level upwards and downwards, storey by storey. Another `draw` gives other searches.

    With `dear_too`, a storey that has paid much to stack is searched as well, and harder.
    """
    chains = [_chain(offers, choice, pivot, step, draw, dear_too) for pivot in pivots for step in (1, -1)]
    # The chains advance together, so that their searches run side by side.
    while (steps := [orders for chain in chains if (orders := next(chain, None)) is not None]) and not deadline.passed:
        offers.search((order for orders in steps for order in orders), deadline)


def _chain(
    offers: LayoutCandidates, choice: LayoutChoice, level: int, step: int, draw: int, dear_too: bool
) -> Iterator[list[BayRequest]]:
    """The searches for each next storey. It goes on from the parting that then suits best."""
    partings = dict(choice.partings)
    while seats := [seat for seat in partings if seat[0] == level + step]:
        walls = {bay: within(LayoutChoice(partings, 0).walls_on(level), bay.shell) for _, bay in seats}

        def loose(bay: Bay, parting: BayLayout, walls: dict[Bay, Array] = walls) -> float:
            return unstacked(parting.walls, walls[bay]) if step > 0 else unstacked(walls[bay], parting.walls)

        def suiting(bay: Bay, present: BayLayout) -> BayLayout:
            like = (p for p in offers.sound[bay].values() if offers.counts(p) == offers.counts(present))
            return min(like, key=lambda p: p.verdict.cost + offers.rules["stacking_weight"] * loose(bay, p))

        best = {bay: suiting(bay, partings[own, bay]) for own, bay in seats if len(walls[bay])}
        unheeded, draws = ".demolished" if step > 0 else ".built", range(draw, draw + 1 + dear_too)
        least = {bay: min(own.verdict.cost for own in offers.sound[bay].values()) for bay in best}
        yield [
            BayRequest(bay, offers.kinds(offers.counts(parting)), walls[bay], unheeded, harder=dear_too, draw=number)
            for bay, parting in best.items()
            for number in draws
            if loose(bay, parting) > LOOSE_WALL or (dear_too and parting.verdict.cost > DEAR * least[bay])
        ]
        level += step
        partings |= {(level, bay): suiting(bay, parting) for bay, parting in best.items()}
