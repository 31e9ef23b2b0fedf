"""Says why a mix is not met."""

from collections import Counter
from collections.abc import Iterator, Sequence

from cloison.base.phrases import Figure, amount, joined, listed, phrase
from cloison.flows.divide.flat_plan_cache import FlatPlanCache
from cloison.flows.divide.layout_candidates import LayoutCandidates
from cloison.flows.divide.mix_shares import MOST_IN_A_BAY, doors_of, floor_taken
from cloison.flows.divide.quotas import Seat
from cloison.language.ruleset import RuleSet
from cloison.model.site import FlatKind, Site
from cloison.model.verdict import Reason
from cloison.results.division import DivisionOption


def asked(kind: FlatKind) -> str:
    """What the mix asks of a type, as text: a share, a count or any number."""
    if kind.share is not None:
        return Figure(f"{100 * kind.share:.3g}% ± {100 * kind.tolerance:.3g}")
    return phrase("any") if kind.count is None else str(kind.count)


def mix_reasons(
    candidates: LayoutCandidates, plans: FlatPlanCache, options: Sequence[DivisionOption], unfit: Sequence[Seat]
) -> tuple[Reason, ...]:
    """Why the first option misses the mix or leaves floor empty, if so. No flats can fill the `unfit` bays."""
    site, counts = candidates.site, options[0].counts if options else Counter[str]()
    empty = tuple(Reason("impossible", (), (), said) for said in _why_unfillable(site, unfit, candidates.rules))
    if options and not any(kind.missed_by(counts[kind.name], counts.total()) for kind in site.mix):
        return empty
    if not candidates.seats:
        least = amount(min(kind.area[0] for kind in site.mix), "m²")
        said = phrase("No floor is large enough for the smallest flat, of {0}.", least)
        return empty or (Reason("impossible", (), (), said),)
    return *empty, _reason_for_miss(candidates, plans, counts)


def _reason_for_miss(candidates: LayoutCandidates, plans: FlatPlanCache, counts: Counter[str]) -> Reason:
    site = candidates.site
    proofs = [*_proofs_by_totals(site, candidates.seats, candidates.rules)]
    if not proofs and candidates.first and candidates.first.miss and candidates.first.proven:
        proofs = [phrase("No whole numbers of these flats both meet the mix and fill each floor between the cores.")]
    unplanned = [attempt for own in plans.tried.values() for attempt in own.values() if not attempt.plan]
    mostly = (rule for rule, count in sorted(candidates.broken.items()) if 2 * count > max(candidates.broken.values()))
    rules = () if proofs else (*mostly, *(rule for f in unplanned for r in f.reasons for rule in r.rules))
    said = [*proofs] or [phrase("The search found no division to this mix, and no proof that there is none.")]
    if not proofs and (causes := [reason.message for found in unplanned for reason in found.reasons]):
        said.append(phrase("Some of the flats that it tried have no plan: {0}", Counter(causes).most_common(1)[0][0]))
    if counts:
        reached = (phrase("{0} {1} (asked: {2})", counts[kind.name], kind.name, asked(kind)) for kind in site.mix)
        said.append(phrase("The nearest that fits is {0}.", listed(reached)))
    return Reason("impossible" if proofs else "effort", tuple(dict.fromkeys(rules)), (), joined("{0} {1}", said))


def _why_unfillable(site: Site, seats: Sequence[Seat], rules: RuleSet) -> Iterator[str]:
    least, taken = min(kind.area[0] for kind in site.mix), [floor_taken(kind, site.party_wall) for kind in site.mix]
    for bay, level in {bay: level for level, bay in reversed(seats)}.items():
        area, doors = amount(bay.storey.floor.area, "m²"), doors_of(bay, rules).total()
        if not doors:
            yield phrase("On level {0}, a floor of {1} has no access.", level, area)
        elif not bay.storey.windows:
            yield phrase("On level {0}, a floor of {1} has no window.", level, area)
        elif bay.storey.floor.area < least:
            yield phrase("On level {0}, a floor of {1} is too small for any flat of the mix.", level, area)
        elif bay.storey.floor.area > MOST_IN_A_BAY * max(most for *_, most in taken):
            yield phrase("On level {0}, one floor of {1} would hold over {2} flats.", level, area, MOST_IN_A_BAY)
        elif bay.storey.floor.area > doors * max(most for *_, most in taken):
            yield phrase("On level {0}, a floor of {1} has access for only {2} flats.", level, area, doors)
        else:
            yield phrase("On level {0}, no flats of the mix add up to a floor of {1}.", level, area)


def _proofs_by_totals(site: Site, seats: Sequence[Seat], rules: RuleSet) -> Iterator[str]:
    """Says where the mix's total area, or its number of flats, cannot suit the plates."""
    floor, doors = sum(bay.storey.floor.area for _, bay in seats), sum(doors_of(b, rules).total() for _, b in seats)
    counted = [(kind.count, floor_taken(kind, site.party_wall)) for kind in site.mix if kind.count is not None]
    least, most = (sum(count * taken[end] for count, taken in counted) for end in (0, 2))
    if least > floor:
        yield phrase("The mix needs at least {0}, and the plates have {1}.", amount(least, "m²"), amount(floor, "m²"))
    elif most < floor and len(counted) == len(site.mix):
        said = "With its party walls the mix fills at most {0}, and the plates have {1}."
        yield phrase(said, amount(most, "m²"), amount(floor, "m²"))
    if (flats := sum(count for count, _ in counted)) > doors > 0:
        yield phrase("The mix has {0} flats, and the access has room for {1} front doors.", flats, doors)
