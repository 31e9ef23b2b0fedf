"""Parts one bay into given flats, by the same search as a flat is parted into rooms."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
import shapely

from cloison.base.errors import InputError, Place, Problem, TooFine
from cloison.base.geometry import NO_EDGES, Array, quietly, segments
from cloison.base.tolerances import SNAP
from cloison.flows.divide.bay_layouts import BayLayout, layout_of
from cloison.flows.divide.bays import Bay, standing, task_for, with_jambs, with_porches, with_windows_below
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model.site import FlatKind
from cloison.search.clock import Clock
from cloison.search.driver import Improver, Strategy, run_search
from cloison.search.effort import DIVIDING, Round
from cloison.search.finishers.unfurnished import unfurnished_drafts
from cloison.search.grid.kinds import ungrouped_grid
from cloison.search.grid.trace import with_cuts
from cloison.search.improvers.race import paced, race
from cloison.search.improvers.reslice import reslice
from cloison.search.options import Options
from cloison.search.starts.selection import best_layouts
from cloison.search.starts.sliced import sliced_layouts
from cloison.search.state import Goal, Search, SearchSettings, running

STRICTNESS = 4
"""The `should` rules of a storey add up to more than those of a flat, and must not outweigh a `must`."""
USUAL_BAY, COARSER = 500, (1, 3, 9)
"""Over so many m² the grid widens; and by these factors more, for as long as the kernel cannot hold it."""


@dataclass(frozen=True, eq=False)
class BayRequest:
    """One search to run: a bay, the flats to divide it into, and what to keep to."""

    bay: Bay
    kinds: tuple[FlatKind, ...]
    """The type of each flat."""
    walls: Array = field(default_factory=lambda: NO_EDGES)
    """Those to stand on, or under, in the building's frame."""
    unheeded: str = ""
    """A word whose rules do not count: a storey may have walls that the one above lacks."""
    harder: bool = False
    draw: int = 0
    """Varies the random seed, so that a second attempt differs."""
    windows_below: Array = field(default_factory=lambda: NO_EDGES)
    """Those of the storeys below, in the upright frame."""
    start: BayLayout | None = None
    areas: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    """For some flats, a narrower range than that of their type."""

    @property
    def key(self) -> Hashable:
        """A value that is equal for requests that would search alike."""
        walls, kinds = np.sort(self.walls.reshape(-1, 4).round(2), axis=0), tuple(kind.name for kind in self.kinds)
        start = self.start and self.start.key, tuple(self.areas.items())
        return self.bay, kinds, walls.tobytes(), self.unheeded, self.harder, self.draw, start


@quietly
def search_bay(request: BayRequest, mix: Sequence[FlatKind], rules: RuleSet, options: Options) -> list[BayLayout]:
    """Searches for layouts of a bay. Returns the best that it finds, sound or not, cheapest first."""
    bay, clock = request.bay, Clock(None, options.time_limit)
    strictness = STRICTNESS * (1 + 2 * request.harder + bool(len(request.walls) or bay.storey.partitions))
    if len(request.kinds) == 1:
        return list(filter(None, [layout_of(bay, [bay.storey.floor], request.kinds, mix, rules)]))
    effort = DIVIDING["mending" if request.start else options.effort]
    if request.harder:
        effort = replace(effort, starts=3 * effort.starts, race=tuple(Round(3 * n, m) for n, m in effort.race))
    pitch = rules["party_wall_pitch"] * max(bay.storey.floor.area / USUAL_BAY, 1) ** 0.75
    source = partial(_start_from_layout, request.start) if request.start else sliced_layouts
    improvers: list[Improver] = [paced, race, reslice] if rules.search.annealing else [reslice]
    strategy = Strategy(ungrouped_grid, partial(best_layouts, [source]), improvers, unfurnished_drafts)
    settings = SearchSettings(effort.shortlist, effort, strictness, rules.search.families)
    for coarser in COARSER:
        own = replace(rules, parameters={**rules.parameters, "party_wall_pitch": round(coarser * pitch, 2)})
        goal = Goal(search_task(request, own))
        try:
            with running(clock, options, [options.seed, request.harder, request.draw]) as run:
                drafts = run_search(run, goal, strategy, settings)
            break
        except TooFine as error:
            if coarser == COARSER[-1]:
                cause = f"a floor of {bay.storey.floor.area:.0f} m² is too large or too intricate to divide whole"
                mend = f"Split its plate, or leave out its posts: {error.problems[0].cause}."
                raise InputError(Problem(Place("plates"), cause, mend)) from None
    found = (layout_of(bay, draft.shapes, request.kinds, mix, rules) for draft in drafts)
    return sorted({layout.key: layout for layout in found if layout}.values(), key=lambda layout: layout.verdict.cost)


def search_task(request: BayRequest, rules: RuleSet) -> Task:
    """The task that the search solves for a request, with the flats as its rooms."""
    envelope, storey = request.bay.envelope, with_jambs(request.bay.storey, rules["party_wall"])
    storey = with_windows_below(storey, request.windows_below, rules)
    storey = with_porches(storey, rules["front_door_clearance"] + rules["party_wall"] / 2 - SNAP)
    edges = np.concatenate([envelope.frame.inward(request.walls), *(wall.edges for wall in storey.partitions)])
    walls = segments(shapely.union_all(shapely.linestrings(edges)).intersection(storey.floor)) if len(edges) else edges
    rules = replace(rules, rules=tuple(rule for rule in rules.rules if request.unheeded not in rule.words))
    task = task_for(replace(envelope, storeys=(replace(storey, partitions=standing(walls)),)), request.kinds, rules)
    slots = (replace(slot, area=request.areas.get(n, slot.area)) for n, slot in enumerate(task.brief.slots))
    return with_cuts(replace(task, brief=replace(task.brief, slots=tuple(slots))))


def _start_from_layout(layout: BayLayout, search: Search, _: int) -> list[Array]:
    """Gives each cell to its flat in a layout that is being mended, as the search's one start."""
    tree = shapely.STRtree([flat.shape for flat in layout.flats])
    return [np.asarray(tree.nearest(shapely.point_on_surface(search.macro.grid.shapes)))]
