"""Lets the plans inside decide among layouts: a flat that plans badly moves its front door or its party wall."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from cloison.base.deadline import Deadline
from cloison.flows.divide.bay_layouts import BayLayout
from cloison.flows.divide.bay_search import BayRequest
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.flat_plan_cache import BayFlat, FlatPlanCache
from cloison.flows.divide.layout_candidates import LayoutCandidates, Usable
from cloison.flows.divide.layout_choice import LayoutChoice
from cloison.flows.divide.stacked_walls import carry_walls
from cloison.results.flat import DraftFlat

MOST_ROUNDS, MENDING_ROUNDS = 8, 6
"""How often an option is chosen anew when a flat has no plan, and how often poor flats are mended."""
FIRST_OPTION, ALL_OPTIONS, FEWEST = 2.7, 4.1, 20
"""For each distinct flat of a first division, how many are planned to mend it, and how many for three options. A small
building gets the last for three options, and half of that for the first."""
USUAL_FLAT = 80
"""In m². Larger flats take longer, so fewer are planned for the further options."""
HOPELESS = 6
"""After so many for each flat, no more walls are moved for a first division."""
DOUBT = 8
"""The points by which a flat that has not been planned is expected to be poor, at most."""
SWEEPS, LOOSE_SHARE = 4, 0.04
"""How often the storeys of the first option are searched again on the walls of their neighbours, for as long as
more than this share of their walls stands on none."""
GROWTH = 0.04
"""The share of its area by which a poor flat moves its walls, at least."""


class PlanFeedback:
    def __init__(self, candidates: LayoutCandidates, plans: FlatPlanCache, deadline: Deadline) -> None:
        self.candidates, self.plans, self.deadline, self.tell = candidates, plans, deadline, candidates.tell
        self.rules, self.chooser = candidates.rules, candidates.chooser

    def decide(self, count: int) -> list[LayoutChoice]:
        """Chooses up to so many options, all of whose flats have a sound plan."""
        if not (first := self._first_option()):
            return []
        flats = min(self.plans.searches, len(_flats(first)))
        size = statistics.fmean(flat.floor.area for _, flat in _flats(first))
        most = max(ALL_OPTIONS * flats, FEWEST) * min(USUAL_FLAT / size, 1)
        options = [self._mended(first, max(FIRST_OPTION * flats, FEWEST / 2))]
        while len(options) < count and not self.deadline.passed:
            self.tell(f"Looking for option {len(options) + 1}")
            if not (other := self._further_option(options, most, self.deadline.share(1 / (count - len(options))))):
                break
            options.append(other)
        return options

    def _first_option(self) -> LayoutChoice | None:
        """Finds a planned choice. It keeps to the mix for as long as any layout that does may still plan."""
        found, spent = None, False
        for stubborn in (False, True):
            for _ in range(2):
                choice, spent = self._planned_choice(self.deadline.share(0.6), spent)
                found = min(filter(None, (found, choice)), key=lambda choice: choice.miss, default=None)
                nearest = self.candidates.first
                if found and nearest and (found.miss <= nearest.miss or self.deadline.passed):
                    return found
                if not spent:
                    self.candidates.gather(self.deadline, self._no_flat_failed)
            if stubborn or not (ideal := self._choose([], lambda *_: True)) or (found and found.miss <= ideal.miss):
                break
            self.tell("Some flats have no sound plan yet. Searching harder")
            self.plans.plan(self._failed_flats(ideal), self.deadline, stubborn=True)
        return found

    def _planned_choice(self, deadline: Deadline, spent: bool) -> tuple[LayoutChoice | None, bool]:
        """Chooses layouts and moves walls until every flat has a plan. Also returns `spent`, brought up to date.

        That says whether, when a flat last failed, too many searches had been made to move any more walls.
        """
        for _ in range(MOST_ROUNDS):
            choice = self._stacked_choice([], deadline.share(0.4))
            if not choice or not (failed := self._plan_choice(choice, deadline)):
                return choice, spent
            if spent := self.plans.searches > max(HOPELESS * len(_flats(choice)), 2 * FEWEST):
                break
            self.candidates.search(self._moved_walls(choice, failed), deadline)
        return self._choose([], self._all_flats_planned), spent

    def _further_option(self, rivals: Sequence[LayoutChoice], most: float, deadline: Deadline) -> LayoutChoice | None:
        """Finds a planned choice unlike its rivals and not much worse. `most` searches are allowed for three."""
        for _ in range(MOST_ROUNDS // 4):
            choice = self._stacked_choice(rivals, deadline.share(0.4))
            if not choice or self._points_lost(choice) > self._points_lost(rivals[0]) + self.rules["alternative_gap"]:
                return None
            if self.plans.searches + len(self._unplanned(choice)) > most * max(len(rivals) / 2, 1):
                break
            if not self._plan_choice(choice, deadline):
                return choice
        return self._choose(rivals, self._all_flats_planned)

    def _plan_choice(self, choice: LayoutChoice, deadline: Deadline) -> list[BayFlat]:
        """Plans the flats of a choice, with a second front door for those that fail. Returns those with no plan."""
        self._tell_and_plan(self._unplanned(choice), deadline)
        self._tell_and_plan([(bay, flat) for bay, flat in self._failed_flats(choice) if len(flat.doors) > 1], deadline)
        return self._failed_flats(choice)

    def _stacked_choice(self, rivals: Sequence[LayoutChoice], deadline: Deadline) -> LayoutChoice | None:
        """The best choice, once storeys have been searched again on their neighbours' walls so as to stack."""
        choice, swept = self._choose(rivals, self._no_flat_failed), False
        for sweep in range(1 if rivals else SWEEPS):
            loose, every = self.chooser.loose_wall(choice) if choice else (0, 0)
            if not choice or loose <= LOOSE_SHARE * every:
                break
            change = Counter[int]()
            for seat, layout in choice.layouts.items():
                changes = (self.chooser.changed(layout, rival.layouts[seat]) for rival in rivals)
                change[seat[0]] += round(min(changes, default=0))
            levels = sorted(change)
            # From the ends first, and then from further in.
            pivots = [change.most_common(1)[0][0]] if rivals else {levels[n % len(levels)] for n in (sweep, ~sweep)}
            carry_walls(self.candidates, choice, sorted(pivots), deadline, sweep // len(levels))
            choice, swept = self._choose(rivals, self._no_flat_failed), True
        if choice and swept and not rivals:
            carry_walls(self.candidates, choice, [max(level for level, _ in choice.layouts)], deadline, dear_too=True)
            choice = self._choose(rivals, self._no_flat_failed)
        return choice

    def _mended(self, choice: LayoutChoice, most: float) -> LayoutChoice:
        """Improves a choice: poor flats try other walls and doors, until `most` flats have been planned in all."""
        for number in range(MENDING_ROUNDS):
            # A flat that has stayed poor under several attempts has less to gain.
            gain = {own: (100 - self._merit(*own)) / len(self.plans.attempts(*own)) ** 1.5 for own in _flats(choice)}
            flats = sorted(gain, key=lambda own: -gain[own])
            left = int(most) - self.plans.searches
            poor = [own for own in flats if self._merit(*own) < self.rules["poor_flat_score"]]
            if not poor or left <= 0 or self.deadline.passed:
                break
            poor = poor[: min(max(2, math.ceil(len(flats) / 3)), left)]
            if number == 1:
                self.candidates.search(self._moved_walls(choice, poor), self.deadline)
            new = self._unplanned(self._choose([], self._no_flat_failed) or choice) if number else []
            self._tell_and_plan(new if 0 < len(new) <= left + 1 else poor, self.deadline)
            choice = self._choose([], self._all_flats_planned) or choice
        return choice

    def _unplanned(self, choice: LayoutChoice) -> list[BayFlat]:
        """Returns the flats of the chosen layouts, with their bays, that no attempt has been made to plan yet."""
        return [(bay, flat) for bay, flat in _flats(choice) if not self.plans.attempts(bay, flat)]

    def _tell_and_plan(self, flats: list[BayFlat], deadline: Deadline) -> None:
        if flats:
            self.tell(f"Planning {len(flats)} flat{'s' * (len(flats) > 1)}")
            self.plans.plan(flats, deadline)

    def _moved_walls(self, choice: LayoutChoice, flats: Sequence[BayFlat]) -> Iterator[BayRequest]:
        """The searches in which each of some flats grows, or else shrinks. Other walls stay where they can."""
        for bay, layout in choice.distinct:
            areas, bad = {}, [flat.key for own, flat in flats if own is bay]
            for number, flat in ((number, flat) for number, flat in enumerate(layout.flats) if flat.key in bad):
                (least, most), step = flat.kind.area, GROWTH * flat.floor.area
                grows = most - flat.floor.area > 1.5 * step or most - flat.floor.area > flat.floor.area - least
                step = min(step, max(most - flat.floor.area, flat.floor.area - least) / 2)
                areas[number] = (flat.floor.area + step, most) if grows else (least, flat.floor.area - step)
            if areas and len(layout.flats) > 1:
                moving = shapely.union_all([layout.flats[number].outline for number in areas])
                free = shapely.dwithin(shapely.points(layout.walls.mean(1)), moving, self.rules["party_wall"])
                levels = [level for (level, _), own in choice.layouts.items() if own is layout]
                others = [choice.walls_on(level) for level in (min(levels) - 1, max(levels) + 1)]
                walls = np.concatenate([layout.walls[~free], *others])
                yield BayRequest(bay, tuple(flat.kind for flat in layout.flats), walls, start=layout, areas=areas)

    def _choose(self, rivals: Sequence[LayoutChoice], usable: Usable) -> LayoutChoice | None:
        """The cheapest choice among the usable layouts, with their flats' plans counted."""
        candidates = self.candidates.of_bays(usable)
        costs = {layout: self._cost(bay, layout) for bay, own in candidates.items() for layout in own}
        return self.chooser.choose(candidates, costs.__getitem__, rivals)

    def _cost(self, bay: Bay, layout: BayLayout) -> float:
        """The points that a layout loses, by its own verdict and by the plans of its flats."""
        lost = sum(100 - self._merit(bay, flat) for flat in layout.flats)
        return layout.verdict.cost + self.rules["flat_plan_weight"] * lost

    def _points_lost(self, choice: LayoutChoice) -> float:
        """The points that a choice is expected to lose of an option's score."""
        points = sum(self._cost(bay, layout) for (_, bay), layout in choice.layouts.items())
        points += self.rules["stacking_weight"] * self.chooser.loose_wall(choice)[0]
        return points / self.rules["flat_plan_weight"] / sum(len(layout.flats) for layout in choice.layouts.values())

    def _merit(self, bay: Bay, flat: DraftFlat) -> float:
        """The merit of a flat's best plan. An unplanned flat is taken to do as the others have, and be hardly poor."""
        if attempt := self.plans.best(bay, flat):
            return attempt.merit
        return max(self.plans.median_merit, self.rules["poor_flat_score"] - DOUBT)

    def _failed_flats(self, choice: LayoutChoice) -> list[BayFlat]:
        return [(bay, flat) for bay, flat in _flats(choice) if self._merit(bay, flat) < 0]

    def _no_flat_failed(self, bay: Bay, layout: BayLayout) -> bool:
        return all(self._merit(bay, flat) >= 0 for flat in layout.flats)

    def _all_flats_planned(self, bay: Bay, layout: BayLayout) -> bool:
        return self._no_flat_failed(bay, layout) and all(self.plans.attempts(bay, flat) for flat in layout.flats)


def _flats(choice: LayoutChoice) -> list[BayFlat]:
    """The distinct flats of a choice, each with its bay."""
    return list({(bay, flat.key): (bay, flat) for bay, layout in choice.distinct for flat in layout.flats}.values())
