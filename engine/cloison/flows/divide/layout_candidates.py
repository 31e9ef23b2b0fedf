"""Gathers sound layouts of each bay, until some of them meet the mix and stack."""

import statistics
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cloison.base.deadline import Deadline
from cloison.base.geometry import NO_EDGES, segments
from cloison.flows.divide.bay_layouts import BayLayout
from cloison.flows.divide.bay_search import BayRequest, search_bay
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.flat_plan_cache import shared_out
from cloison.flows.divide.layout_choice import LayoutChoice, LayoutChooser
from cloison.flows.divide.mix_shares import Counts, MixShares, Pattern, share_mix
from cloison.flows.divide.quotas import Seat
from cloison.language.ruleset import RuleSet
from cloison.model.site import FlatKind, Site
from cloison.search.options import Options
from cloison.workers.pool import Pool

MOST_SHARINGS, MOST_HARDER, MORE_SHARINGS = 12, 3, 2
"""How many sharings are tried in all, how many of them a second time, and how many after one has met the mix."""
DRAWS = 2
"""A first sharing of one bay is searched so many times, side by side."""


Tell = Callable[[str], None]
Usable = Callable[[Bay, BayLayout], bool]


class LayoutCandidates:
    """The sound layouts that have been found for each bay, and the searches that find more."""

    def __init__(
        self, site: Site, seats: Sequence[Seat], rules: RuleSet, options: Options, pool: Pool, tell: Tell
    ) -> None:
        self.site, self.seats, self.rules, self.options, self.pool, self.tell = site, seats, rules, options, pool, tell
        self.chooser = LayoutChooser(site, seats, rules)
        self.sound: dict[Bay, dict[Any, BayLayout]] = {bay: {} for _, bay in seats}
        self.broken = Counter[str]()
        """The `must` rules that the best layout of a failed search broke."""
        self.first: MixShares | None = None
        """The nearest to the mix that areas and doors allow."""
        self._tried: dict[Pattern, None] = {}
        self._done: set[Any] = set()

    def of_bays(self, usable: Usable = lambda *_: True) -> dict[Bay, list[BayLayout]]:
        """The sound and usable layouts of each bay."""
        return {bay: [p for p in own.values() if usable(bay, p)] for bay, own in self.sound.items()}

    def gather(self, deadline: Deadline, usable: Usable = lambda *_: True) -> LayoutChoice | None:
        """Searches sharings of the mix, and returns the best choice of usable layouts. It may be called again."""
        harder, more, best = list[Pattern](), MORE_SHARINGS, self._cheapest_choice(usable)
        for _ in range(MOST_SHARINGS):
            known = self._pattern_costs(usable)
            sharing = share_mix(self.site, self.seats, self.rules, known, novel=best is not None)
            self.first = self.first or sharing
            met = bool(best and self.first and best.miss <= self.first.miss)
            worse = not (sharing and self.first and sharing.miss <= self.first.miss)
            failed = [pattern for pattern, cost in known.items() if cost is None and pattern not in harder]
            if worse and not met and failed and len(harder) < MOST_HARDER:
                self.tell("No sound division yet. Searching harder")
                harder += (again := failed[: MOST_HARDER - len(harder)])
                self.search((BayRequest(bay, self.kinds(counts), harder=True) for bay, counts in again), deadline)
            elif not sharing or (best and (deadline.passed or sharing.miss > best.miss or (met and not more))):
                break
            else:
                more -= met
                new = [pattern for pattern in sharing.patterns if pattern not in self._tried]
                self._tried |= dict.fromkeys(new)
                draws = range(DRAWS if len(new) == 1 and not best and self.options.effort != "quick" else 1)
                self.search((BayRequest(bay, self.kinds(own), draw=n) for bay, own in new for n in draws), deadline)
            best = self._cheapest_choice(usable)
        return best

    def search(self, requests: Iterable[BayRequest], deadline: Deadline) -> None:
        """Runs the requests that have not been run before, side by side, and keeps their sound layouts."""
        new = {request.key: request for request in requests if request.key not in self._done}
        self._done |= {*new}
        options = shared_out(self.options, self.pool, len(new), deadline.share(0.5))
        search = partial(search_bay, mix=self.site.mix, rules=self.rules, options=options)
        jobs = [partial(search, self._with_windows_below(request)) for request in new.values()]
        for request, layouts in zip(new.values(), self.pool.map(jobs), strict=True):
            for layout in filter(_is_sound, layouts):
                self.sound[request.bay].setdefault(layout.key, layout)
            nearest = min([layout.verdict.broken for layout in layouts] or [[]], key=len)
            self.broken.update({check.rule for check in nearest})

    def _with_windows_below(self, request: BayRequest) -> BayRequest:
        lowest = min(level for level, bay in self.seats if bay is request.bay)
        below = dict.fromkeys(bay for level, bay in self.seats if level < lowest)
        windows = [segments(window.line) for bay in below for window in bay.storey.windows]
        return replace(request, windows_below=np.concatenate([NO_EDGES, *windows]))

    def kinds(self, counts: Counts) -> tuple[FlatKind, ...]:
        """The type of each flat, from how many there are of each type."""
        return tuple(kind for kind, count in zip(self.site.mix, counts, strict=True) for _ in range(count))

    def counts(self, layout: BayLayout) -> Counts:
        """How many flats of each type a layout has."""
        return tuple(map(layout.count, self.site.mix))

    def _cheapest_choice(self, usable: Usable) -> LayoutChoice | None:
        return self.chooser.choose(self.of_bays(usable), lambda layout: layout.verdict.cost)

    def _pattern_costs(self, usable: Usable) -> dict[Pattern, float | None]:
        """What the best layout of each pattern costs, beyond what is usual in its bay."""
        known: dict[Pattern, float | None] = dict.fromkeys(self._tried)
        for bay, layouts in self.of_bays(usable).items():
            best = {self.counts(p): p.verdict.cost for p in sorted(layouts, key=lambda p: -p.verdict.cost)}
            tried = {counts: cost for counts, cost in best.items() if (bay, counts) in self._tried}
            known |= {(bay, counts): cost - statistics.median(tried.values()) for counts, cost in tried.items()}
        return known


def _is_sound(layout: BayLayout) -> bool:
    """Whether a layout breaks no `must` rule, and gives each flat a front door, which its case needs."""
    return not layout.verdict.broken and all(flat.doors for flat in layout.flats)
