"""What the worker process does. These are the calls that the command line makes."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass
from pathlib import Path

from cloison.api.pools import open_pool
from cloison.apps.studio.divisions import DivisionRecord, Divisions
from cloison.apps.studio.folder import Folder
from cloison.apps.studio.runs import RESULT, RunRecord, Runs
from cloison.apps.studio.storey_shapes import division_shapes
from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.io.files.case_file import case_in
from cloison.io.files.output_folder import write_files
from cloison.io.report.theme import Theme
from cloison.io.report.theme_file import load_theme
from cloison.language.library import shipped
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model.site import Site
from cloison.results.outcome import JudgedPlan
from cloison.search.options import Options, cores
from cloison.workers.process import Post


@dataclass(frozen=True)
class GenerationJob:
    folder: Folder
    record: RunRecord
    rules: RuleSet
    options: Options
    afresh: bool = False
    """Of a record with a parent, which is revised."""

    def __call__(self, post: Post) -> None:
        from cloison.flows.generate import generate_plans
        from cloison.flows.revise.revision import RevisionOptions, revise_plan
        from cloison.flows.score import EXISTING, judge_compared, with_compared
        from cloison.io.delivery import export_files, result_files
        from cloison.io.drawing.plan_drawing import draw
        from cloison.io.files.result_file import public_plan
        from cloison.io.report.flat_page import standalone_svg

        def show(task: Task, plan: JudgedPlan) -> None:
            post(early=standalone_svg(draw(task, plan), "A first plan"))

        case, theme = (
            case_in(Document(self.record.case, self.record.case_text)),
            theme_of(self.folder, self.record.report),
        )
        if parent := self.record.parent:
            earlier, wishes = (
                Document.read(Runs(self.folder).file(parent[0], RESULT)),
                RevisionOptions(afresh=self.afresh),
            )
            outcome = revise_plan(
                case, self.rules, earlier, parent[1], wishes, self.options, lambda line: post(line=line)
            )
        else:
            outcome = generate_plans(case, self.rules, self.options, lambda line: post(line=line), show)
        existing = self.folder.path(self.record.case).with_suffix(f"{EXISTING}.json")
        if not parent and self.folder.holds(existing) and existing.is_file():
            with contextlib.suppress(InputError):  # The envelope has been redrawn, and the old layout no longer fits.
                outcome = with_compared(outcome, judge_compared(case, self.rules, [existing]))
        plans, runs = tuple(map(public_plan, outcome.plans)), Runs(self.folder)
        place = runs.new_place(self.record.case, self.record.started)
        write_files(place, export_files(outcome, plans, "svg") | result_files(outcome, plans, theme))
        runs.write(place.name, self.record)
        post(run=place.name)
        for suffix in ("csv", "geojson", "dxf", "ifc"):
            with contextlib.suppress(InputError):  # Its library is not installed.
                write_files(place, export_files(outcome, plans, suffix))


@dataclass(frozen=True)
class DivisionJob:
    folder: Folder
    record: DivisionRecord
    site: Site
    rules: RuleSet
    storey_rules: RuleSet
    options: Options

    def __call__(self, post: Post) -> None:
        """If this process is killed, those of its pool end with it."""
        from cloison.api.buildings import MOST_PROCESSES
        from cloison.flows.divide.steps import divide_site
        from cloison.io.division_delivery import save_division

        def tell(line: str) -> None:
            post(line=line)

        theme, runs = theme_of(self.folder, self.record.report), Runs(self.folder)
        with open_pool(min(cores(), MOST_PROCESSES), None, tell) as pool:
            divided = divide_site(self.site, self.rules, self.storey_rules, self.options, pool, tell)
        tell("Writing the flats and the report")
        save_division(divided, place := runs.new_place(self.record.building, self.record.started), (), theme)
        Divisions(runs).write(place, self.record, division_shapes(divided))
        post(division=place.name, building=self.record.building)


def theme_of(folder: Folder, report: str) -> Theme:
    if report in shipped("catalog/languages") or report == "en":
        return load_theme(language=report)
    return load_theme(folder.path(report), within=folder.root)


@dataclass(frozen=True)
class ImportJob:
    folder: Folder
    model: Path
    rules: RuleSet
    keep_walls: bool = False

    def __call__(self, post: Post) -> None:
        from cloison.flows.imports.dwellings import import_model
        from cloison.io.importers.user_choices import Choices

        post(line=f"Reading {self.model.name}")
        written = import_model(
            self.model,
            self.model.parent,
            None,
            self.rules,
            lambda line: post(line=line),
            Choices(keep_walls=self.keep_walls),
        )
        post(
            cases=[{"name": self.folder.name(w.case), "rooms": w.rooms, "notes": w.faults + w.assumed} for w in written]
        )
