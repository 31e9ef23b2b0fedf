"""The stages of `divide`: corridors, party walls, the plans of the flats, and the verdict."""

from collections.abc import Iterator, Mapping

from cloison.base.geometry import quietly
from cloison.base.phrases import amount, phrase
from cloison.flows.divide.bays import Bay, bays_of, with_kinds
from cloison.flows.divide.common_corridors import with_corridors
from cloison.flows.divide.flat_plan_cache import FlatPlanCache
from cloison.flows.divide.layout_candidates import LayoutCandidates
from cloison.flows.divide.mix_reasons import mix_reasons
from cloison.flows.divide.mix_shares import can_be_filled
from cloison.flows.divide.option_builder import OptionBuilder
from cloison.flows.divide.plan_feedback import PlanFeedback
from cloison.language.ruleset import RuleSet
from cloison.model.site import Site, SitePlate
from cloison.results.division import DivisionOption, DivisionOutcome
from cloison.search.clock import Clock
from cloison.search.options import Options
from cloison.workers.pool import Pool

NEARER = 0.7
"""Where no division is found, the corridors that are laid come so much nearer to the furthest floor."""
LEFT_OUT = 1.0
"""Floor of fewer m² than this that belongs to no flat is not worth a note."""
LAYOUT_SHARE = 0.35
"""The share of a time limit that goes to drawing party walls."""


@quietly
def divide_site(
    site: Site, rules: RuleSet, storey_rules: RuleSet, options: Options, pool: Pool, clock: Clock
) -> DivisionOutcome:
    """Divides a site into planned flats. If that falls short, it tries once more with longer corridors."""
    storey_rules = with_kinds(storey_rules, site)
    with clock.stage("corridors"):
        served = with_corridors(site, storey_rules)
    first = _divide_once(served, rules, storey_rules, options, pool, clock)
    drawn = all(level.plate.has_access for level in site.levels) and not _corridor_area(served)
    if drawn or clock.limit.passed or (first.options and all(reason.kind != "effort" for reason in first.reasons)):
        return first
    if _corridor_area(longer := with_corridors(site, storey_rules, NEARER)) == _corridor_area(served):
        return first
    clock.tell("Trying longer corridors")
    second = _divide_once(longer, rules, storey_rules, options, pool, clock)
    return min(first, second, key=lambda divided: (not divided.options, bool(divided.reasons)))


def _corridor_area(site: Site) -> float:
    return sum(level.plate.corridor.area for level in site.levels if level.plate.corridor is not None)


def _divide_once(
    site: Site, rules: RuleSet, storey_rules: RuleSet, options: Options, pool: Pool, clock: Clock
) -> DivisionOutcome:
    """Divides a site whose corridors are laid. Returns the sound options, or the reasons why there are none."""
    with clock.stage("reading"):
        bays = {plate: bays_of(plate, site, storey_rules) for plate in site.plates}
    unfit = [bay for own in bays.values() for bay in own if not can_be_filled(site, bay, storey_rules)]
    every = [(level.number, bay) for level in site.levels for bay in bays[level.plate]]
    seats = [seat for seat in every if seat[1] not in unfit]
    candidates = LayoutCandidates(site, seats, storey_rules, options, pool, clock.tell)
    plans = FlatPlanCache(site, rules, options, pool, storey_rules)
    with clock.stage("parting", "Sharing out the flats, and drawing party walls"):
        choice = candidates.gather(clock.limit.share(LAYOUT_SHARE)) if seats else None
    with clock.stage("planning"):
        choices = PlanFeedback(candidates, plans, clock.limit).decide(options.plans) if choice else []
    settings = options.settings(rules.name)
    with clock.stage("judging"):
        found = list(map(OptionBuilder(plans, candidates.chooser, settings).option, choices))
    candidates.broken.update(rule for option in found for rule in _broken_rules(option))
    sound = sorted((option for option in found if not _broken_rules(option)), key=lambda option: -option.score)
    sound = [option for option in sound if option.score >= sound[0].score - storey_rules["alternative_gap"]]
    notes = [*site.notes, *_notes_on_lost_floor(site, bays)]
    if 0 < len(sound) < options.plans:
        said = "Found {0} of the {1} options asked for: the others were twins, poor or faulty."
        notes.append(phrase(said, len(sound), options.plans))
    reasons = mix_reasons(candidates, plans, sound, [seat for seat in every if seat[1] in unfit])
    seconds = dict(clock.seconds)
    return DivisionOutcome(site, rules, storey_rules, tuple(sound), reasons, tuple(notes), settings, seconds)


def _broken_rules(option: DivisionOption) -> set[str]:
    """The `must` rules that fail on an option's whole storeys, though they held in each bay."""
    checks = (check for storey in option.storeys for check in storey.checks)
    return {check.rule for check in checks if (check.status, check.strength) == ("fail", "must")}


def _notes_on_lost_floor(site: Site, bays: Mapping[SitePlate, list[Bay]]) -> Iterator[str]:
    for plate, level in {level.plate: level.number for level in reversed(site.levels)}.items():
        if (lost := plate.floor.area - sum(bay.storey.floor.area for bay in bays[plate])) > LEFT_OUT:
            yield phrase("On level {0}, {1} are cut off and belong to no flat.", level, amount(lost, "m²"))
