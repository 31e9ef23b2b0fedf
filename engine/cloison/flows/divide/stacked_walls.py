"""Searches storeys again on the walls of their neighbours, so that there are layouts that stack."""

from collections.abc import Iterable, Iterator

from cloison.base.deadline import Deadline
from cloison.base.geometry import Array
from cloison.flows.divide.bay_layouts import BayLayout
from cloison.flows.divide.bay_search import BayRequest
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.layout_candidates import LayoutCandidates
from cloison.flows.divide.layout_choice import LayoutChoice, unstacked, walls_over

LOOSE_WALL = 0.5
"""Less unstacked wall than this, in metres, is not worth a search."""
DEAR = 1.15
"""A layout that costs so many times the best of its bay has paid much."""


def carry_walls(
    candidates: LayoutCandidates,
    choice: LayoutChoice,
    pivots: Iterable[int],
    deadline: Deadline,
    draw: int = 0,
    dear_too: bool = False,
) -> None:
    """Searches each storey on the walls of the last, up and down from each pivot level.

    Another `draw` gives other searches. With `dear_too`, a storey that has paid much to stack is searched too, harder.
    """
    chains = [_chain(candidates, choice, pivot, step, draw, dear_too) for pivot in pivots for step in (1, -1)]
    # The chains advance together, so that their searches run side by side.
    while (steps := [batch for chain in chains if (batch := next(chain, None)) is not None]) and not deadline.passed:
        candidates.search((request for batch in steps for request in batch), deadline)


def _chain(
    candidates: LayoutCandidates, choice: LayoutChoice, level: int, step: int, draw: int, dear_too: bool
) -> Iterator[list[BayRequest]]:
    """The searches for each next storey. It goes on from the layout that then suits best."""
    layouts = dict(choice.layouts)
    while seats := [seat for seat in layouts if seat[0] == level + step]:
        walls = {bay: walls_over(LayoutChoice(layouts, 0).walls_on(level), bay.shell) for _, bay in seats}

        def loose_length(bay: Bay, layout: BayLayout, walls: dict[Bay, Array] = walls) -> float:
            """Returns the length of the upper walls that stand on no lower wall, if a bay takes this layout."""
            return unstacked(layout.walls, walls[bay]) if step > 0 else unstacked(walls[bay], layout.walls)

        def best_stacking(bay: Bay, present: BayLayout) -> BayLayout:
            """Returns the layout with the same numbers of flats that costs least, unstacked walls included."""
            like = (p for p in candidates.sound[bay].values() if candidates.counts(p) == candidates.counts(present))
            return min(like, key=lambda p: p.verdict.cost + candidates.rules["stacking_weight"] * loose_length(bay, p))

        best = {bay: best_stacking(bay, layouts[own, bay]) for own, bay in seats if len(walls[bay])}
        unheeded, draws = ".demolished" if step > 0 else ".built", range(draw, draw + 1 + dear_too)
        least = {bay: min(own.verdict.cost for own in candidates.sound[bay].values()) for bay in best}
        yield [
            BayRequest(bay, candidates.kinds(candidates.counts(layout)), walls[bay], unheeded, dear_too, number)
            for bay, layout in best.items()
            for number in draws
            if loose_length(bay, layout) > LOOSE_WALL or (dear_too and layout.verdict.cost > DEAR * least[bay])
        ]
        level += step
        layouts |= {(level, bay): best_stacking(bay, layout) for bay, layout in best.items()}
