"""Whole buildings: `divide`, and the division that it returns."""

import os
import time
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from cloison.api.plans import Deliverable, FilePath, Progress, rules_with_warnings
from cloison.api.pools import open_pool
from cloison.base.geometry import XY
from cloison.flows.divide.site_builder import site_of
from cloison.io.delivery import Formats, save_division
from cloison.io.files.building_file import load_building, with_mix
from cloison.io.report.theme import Theme
from cloison.language.load.loader import load_storey_rules
from cloison.language.ruleset import RuleSet
from cloison.model.building import Building
from cloison.results.division import DivisionOutcome
from cloison.results.flat import DraftFlat
from cloison.results.public import Plan, Ring, on_level
from cloison.search.clock import Clock
from cloison.search.options import Options, cores
from cloison.workers.pool import InlinePool

MOST_PROCESSES = 6
"""By default, since each takes up to 700 MB."""


@dataclass(frozen=True)
class Flat:
    """One flat of an option, in metres and in the building's frame."""

    id: str
    type: str
    level: int
    area: float
    outline: Ring
    entrance: tuple[XY, ...]
    plan: Plan


@dataclass(frozen=True)
class Option:
    """One way to divide a building. `mix` counts its flats by type."""

    score: float
    mix: Mapping[str, int]
    flats: tuple[Flat, ...]


class Division(Deliverable[DivisionOutcome]):
    """The options, best first. Where they miss the mix, or there are none, `reasons` says why."""

    options: tuple[Option, ...]

    def __init__(self, divided: DivisionOutcome) -> None:
        super().__init__(divided)
        kinds = [kind.name for kind in divided.site.mix]
        self.options = tuple(
            Option(option.score, {kind: option.counts[kind] for kind in kinds}, tuple(map(_public_flat, option.flats)))
            for option in divided.options
        )

    def __repr__(self) -> str:
        return f"<Division of {self._outcome.site.name!r}, scores {[option.score for option in self.options]}>"

    def _write(self, folder: Path, export: Formats, theme: Theme) -> DivisionOutcome:
        """Saves the division's files in a folder, with the exports and the theme asked for."""
        return save_division(self._outcome, folder, export, theme)


def _public_flat(flat: DraftFlat) -> Flat:
    outline, entrance = tuple(flat.outline.exterior.coords[:-1]), tuple(map(tuple, flat.plan.entrance.tolist()))
    plan = on_level(flat.plan.public, flat.level)
    return Flat(flat.id, flat.kind.name, flat.level, round(flat.area, 2), outline, entrance, plan)


def divide(
    building: Building | FilePath,
    rules: tuple[RuleSet, RuleSet] | FilePath = "default",
    plans: int = 3,
    seed: int = 0,
    *,
    mix: FilePath | None = None,
    effort: str = "normal",
    time_limit: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Division:
    """Up to `plans` ways to divide the building of a file into flats, each flat with its plan.

    `mix` is a file whose mix replaces the building's. The work is shared out over `jobs` processes, or over the workers
    of a Dask `scheduler`. The rest is as for `generate`.
    """
    started, options = time.monotonic(), Options(plans, seed, effort, time_limit, jobs)
    tell = progress or (lambda _: None)
    if not isinstance(rules, tuple):
        rules = rules_with_warnings(progress, rules), load_storey_rules(os.fspath(rules))
    rule_set, storey_rules = rules
    read = building if isinstance(building, Building) else load_building(building)
    site = site_of(read if mix is None else with_mix(read, Path(mix), rule_set), rule_set, storey_rules)
    size = jobs or min(cores(), MOST_PROCESSES)
    with open_pool(size, scheduler, tell) if scheduler or size > 1 else closing(InlinePool(tell)) as pool:
        from cloison.flows.divide.steps import divide_site  # Slow to import, so the workers warm up meanwhile.

        clock = Clock(tell, options.time_limit, started)
        return Division(divide_site(site, rule_set, storey_rules, options, pool, clock))
