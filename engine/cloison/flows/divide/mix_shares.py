"""Shares the flats of a mix out over the storeys, their bays and their cores, with CP-SAT."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from ortools.sat.python import cp_model

from cloison.built.divided_geometry import ACCESS
from cloison.flows.divide.bays import Bay
from cloison.flows.divide.quotas import PARTS, Seat, excess, misses, runs_of, solved
from cloison.language.ruleset import RuleSet
from cloison.model.site import FlatKind, Site

MOST_IN_A_BAY = 40
USUAL_WALL, MOST_WALL = 0.75, 1.5
"""A flat's half of its party walls is about so many sides of a square of its area long, and at most so many."""
STRAIN, TIGHT, DARK, FULL_STAIR, UNLIKE, OTHER_PLATE, OFF_SHARE = 1, 6, 60, 25, 120, 12, 10
"""Guesses of what a sharing will cost once it is drawn: by the m², by the m² near the end of what fits, by the
window that is lacking, by the flat too many on a stair, by the flat that is not as on the like storey below or on
another plate below, and by the flat off its share."""

Counts = tuple[int, ...]
Pattern = tuple[Bay, Counts]
"""A bay, with how many flats of each kind it has."""


@dataclass(frozen=True)
class MixShares:
    """How many flats of each type each bay has on each level."""

    counts: Mapping[Seat, Counts]
    miss: int
    proven: bool
    """That none misses the mix less."""

    @property
    def patterns(self) -> list[Pattern]:
        """The pairs of a bay and its numbers of flats by type, each once however many levels repeat it."""
        return list(dict.fromkeys((bay, counts) for (_, bay), counts in self.counts.items()))


def doors_of(bay: Bay, rules: RuleSet) -> Counter[int | None]:
    """The most front doors that a bay can have on each core."""
    found, wall = Counter[int | None](), rules["party_wall"]
    for line in bay.storey.structures(ACCESS):
        found[bay.storey.core_at(line)] += max(1, int((line.length + wall) / (0.9 * rules["front_door_width"] + wall)))
    return found


def floor_taken(kind: FlatKind, wall: float) -> tuple[float, float, float]:
    """The least, the usual and the most floor that a flat takes with its walls."""
    middle, most = sum(kind.area) / 2, kind.area[1]
    return kind.area[0], middle + USUAL_WALL * wall * math.sqrt(middle), most + MOST_WALL * wall * math.sqrt(most)


@cache
def _lie_over_each_other(lower: Bay, upper: Bay) -> bool:
    first, second = lower.storey.floor, upper.storey.floor
    return bool(first.intersection(second).area > 0.6 * max(first.area, second.area))


def share_mix(
    site: Site, seats: Sequence[Seat], rules: RuleSet, known: Mapping[Pattern, float | None], novel: bool = False
) -> MixShares | None:
    """Decides how many flats of each type go in each bay. With `novel`, some pattern is an untried one.

    `known` has what each pattern that was tried costs beyond the usual, or None if it failed.
    """
    model: Any = cp_model.CpModel()
    storeys = Counter((runs := runs_of(seats)).values())
    counts = {seat: [model.new_int_var(0, MOST_IN_A_BAY, "") for _ in site.mix] for seat in seats if seat in storeys}
    costs, tried, on_core = list[Any](), list[Any](), dict[tuple[int, int], list[Any]]()
    for (level, bay), own in counts.items():
        costs += [storeys[level, bay] * cost for cost in _fill_bay(model, bay, own, site, rules)]
        doors = {core: model.new_int_var(0, most, "") for core, most in doors_of(bay, rules).items()}
        model.add(sum(doors.values()) == sum(own))
        for core, count in doors.items():
            on_core.setdefault((level, -1 if core is None else core), []).append((bay, count))
        for (_, pattern), cost in ((key, cost) for key, cost in known.items() if key[0] is bay):
            if cost is None:
                model.add_forbidden_assignments(own, [pattern])
            else:
                tried.append(same := _equal_to(model, own, pattern))
                costs.append(storeys[level, bay] * round(cost) * same)
        for (_, lower), below in ((seat, counts[runs[seat]]) for seat in seats if seat[0] == level - 1):
            weight = UNLIKE if lower is bay else OTHER_PLATE * _lie_over_each_other(lower, bay)
            costs += [weight * excess(model, a - b, b - a) for a, b in zip(own, below, strict=True) if weight]
    for (_, core), users in on_core.items():
        cores = users[0][0].storey.cores
        most = int(rules["most_flats_on_a_stair"] * cores[core].stair_count) if core >= 0 else MOST_IN_A_BAY
        costs.append(FULL_STAIR * excess(model, sum(count for _, count in users) - most))
    if novel:
        model.add(sum(tried) < len(counts))
    totals = [sum(column) for column in zip(*(counts[runs[seat]] for seat in seats), strict=True)]
    for kind, total in zip(site.mix, totals, strict=True):
        off = 10 * total - round(10 * kind.share) * sum(totals) if kind.share is not None else 0
        costs.append(OFF_SHARE // 10 * excess(model, off, -off))
    miss = misses(model, site.mix, totals)
    solver, proven = solved(model, miss, sum(costs))
    if not solver:
        return None
    found = {seat: tuple(map(solver.value, counts[runs[seat]])) for seat in seats}
    return MixShares(found, solver.value(miss), proven and len(counts) == len(seats))


def can_be_filled(site: Site, bay: Bay, rules: RuleSet) -> bool:
    """Whether some flats of the mix can fill a bay, as far as areas, windows and front doors tell."""
    lit = bay.storey.windows or not all(kind.figures["main_rooms"] for kind in site.mix)
    return bool(lit) and share_mix(site, [(0, bay)], rules, {}) is not None


def _fill_bay(model: Any, bay: Bay, counts: Sequence[Any], site: Site, rules: RuleSet) -> list[Any]:
    """Constrains the flats to fill a bay. Returns what it costs that they do so only just."""

    def over_flats(by_kind: Sequence[float]) -> Any:
        """Sums a figure, given for each type of flat and rounded, over all the flats of the bay."""
        return sum(round(value) * count for value, count in zip(by_kind, counts, strict=True))

    area, taken = bay.storey.floor.area, [floor_taken(kind, site.party_wall) for kind in site.mix]
    model.add_linear_constraint(sum(counts), 1, MOST_IN_A_BAY)
    model.add(over_flats([PARTS * least for least, _, _ in taken]) <= round(PARTS * (area + 0.5)))
    model.add(over_flats([PARTS * most for _, _, most in taken]) >= round(PARTS * (area - 0.5)))
    over = over_flats([usual for _, usual, _ in taken]) - round(area)
    easy = over_flats([(kind.area[1] - kind.area[0]) / 4 for kind in site.mix])
    costs = [STRAIN * excess(model, over, -over), TIGHT * excess(model, over - easy, -over - easy)]
    return [
        *costs,
        DARK * excess(model, over_flats([k.figures["main_rooms"] for k in site.mix]) - len(bay.storey.windows)),
    ]


def _equal_to(model: Any, counts: Sequence[Any], pattern: Counts) -> Any:
    """A variable that is true exactly when the counts are those of a pattern."""
    same, each = model.new_bool_var(""), [model.new_bool_var("") for _ in counts]
    for equal, count, wanted in zip(each, counts, pattern, strict=True):
        model.add(count == wanted).only_enforce_if(equal)
        model.add(count != wanted).only_enforce_if(~equal)
    model.add_min_equality(same, each)
    return same
