"""`divide`, stage by stage."""

from __future__ import annotations

from collections.abc import Callable

from cloison.crew import Crew
from cloison.dividing.assembling import Assembler
from cloison.dividing.bays import bays_of, with_kinds
from cloison.dividing.corridors import with_corridors
from cloison.dividing.deciding import Decider
from cloison.dividing.insides import Insides
from cloison.dividing.offers import Offers
from cloison.dividing.reasons import why
from cloison.division import Divided
from cloison.language.ruleset import RuleSet
from cloison.model.geometry import quietly
from cloison.model.site import Site
from cloison.model.wording import amount, phrase
from cloison.pipeline.options import Clock, Options

NEARER = (1.0, 0.7)
"""Where no division is found, the corridors that are laid grow longer."""
LEFT_OUT = 1.0
"""Floor of fewer m² than this that belongs to no flat is not worth a note."""
PARTING_SHARE = 0.35
"""Of the time under a limit."""


@quietly
def divide_site(
    site: Site,
    rules: RuleSet,
    storey_rules: RuleSet,
    options: Options,
    crew: Crew,
    tell: Callable[[str], None] | None = None,
    started: float | None = None,
) -> Divided:
    clock, storey_rules = Clock(tell, options.time_limit, started), with_kinds(storey_rules, site)
    found: list[Divided] = []
    for nearer in NEARER:
        with clock.stage("corridors"):
            served = with_corridors(site, storey_rules, nearer)
        drawn = all(level.ground.has_access for level in site.levels) and not _corridors(
            found[0].site if found else served
        )
        if found and (drawn or _corridors(served) == _corridors(found[0].site)):
            break
        found.append(_divided(served, rules, storey_rules, options, crew, clock))
        if (found[-1].options and all(reason.kind != "effort" for reason in found[-1].reasons)) or clock.limit.passed:
            break
    return min(found, key=lambda divided: (not divided.options, bool(divided.reasons)))


def _corridors(site: Site) -> float:
    return sum(level.ground.corridor.area for level in site.levels if level.ground.corridor is not None)


def _divided(site: Site, rules: RuleSet, storey_rules: RuleSet, options: Options, crew: Crew, clock: Clock) -> Divided:
    with clock.stage("reading"):
        bays = {ground: bays_of(ground, site) for ground in dict.fromkeys(level.ground for level in site.levels)}
    seats = [(level.number, bay) for level in site.levels for bay in bays[level.ground]]
    offers, insides = (
        Offers(site, seats, storey_rules, options, crew, clock.tell),
        Insides(site, rules, options, crew, storey_rules["stacked_plan_loss"]),
    )
    with clock.stage("parting", "Sharing out the flats, and drawing party walls"):
        choice = offers.gather(clock.limit.share(PARTING_SHARE), lambda *_: True) if seats else None
    with clock.stage("planning"):
        choices = Decider(offers, insides, clock.limit, clock.tell).decide(options.plans) if choice else []
    settings: dict[str, str | int] = {"rules": rules.name, "seed": int(options.seed), "effort": options.effort}
    with clock.stage("judging"):
        found = list(map(Assembler(insides, offers.chooser, settings).option, choices))
    sound = [
        o for o in found if not any(c.status == "fail" and c.strength == "must" for s in o.storeys for c in s.checks)
    ]
    offers.broken.update(
        c.rule for o in found for s in o.storeys for c in s.checks if (c.status, c.strength) == ("fail", "must")
    )
    sound.sort(key=lambda option: -option.score)
    sound = [option for option in sound if option.score >= sound[0].score - storey_rules["alternative_gap"]]
    notes = list(site.notes)
    for ground, level in {level.ground: level for level in reversed(site.levels)}.items():
        if (lost := ground.floor.area - sum(bay.storey.floor.area for bay in bays[ground])) > LEFT_OUT:
            notes.append(
                phrase("On level {0}, {1} are cut off and belong to no flat.", level.number, amount(lost, "m²"))
            )
    if 0 < len(sound) < options.plans:
        said = "Found {0} of the {1} options asked for: the others were twins, poor or faulty."
        notes.append(phrase(said, len(sound), options.plans))
    reasons = why(offers, insides, sound)
    return Divided(site, rules, storey_rules, tuple(sound), reasons, tuple(notes), settings, dict(clock.seconds))
