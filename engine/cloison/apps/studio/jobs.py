"""The jobs that the page asks for, as the worker process does them: through the calls that the commands make."""

import contextlib
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from pydantic import BaseModel

import cloison
from cloison.api.checks import Options
from cloison.api.plans import ProgressWithPlan, files_of, outcome_of
from cloison.apps.studio.divisions import write_division
from cloison.apps.studio.folder import Folder
from cloison.apps.studio.runs import RESULT, DivisionRecord, RunRecord, Runs
from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.io.files.building_file import building_in
from cloison.io.files.case_file import case_in
from cloison.io.files.output_folder import write_files
from cloison.io.importers.user_choices import Choices
from cloison.io.report.theme import Theme
from cloison.io.report.theme_file import load_theme
from cloison.language.library import shipped
from cloison.language.ruleset import RuleSet
from cloison.workers.process import Post


class JobRequest(BaseModel):
    """What the page gives with every search, of plans or of a division."""

    rules: str
    plans: int = 3
    seed: int = 0
    effort: str = "normal"
    report: str = "en"

    def options(self) -> Options:
        """Raises `InputError` for one that is out of range."""
        return Options(self.plans, self.seed, self.effort)


@dataclass(frozen=True)
class GenerationJob:
    """Generates the plans of a run, or revises a plan if the run's record has a parent."""

    folder: Folder
    record: RunRecord
    rules: RuleSet
    options: Options
    afresh: bool = False

    def __call__(self, post: Post) -> None:
        theme, runs = theme_of(self.folder, self.record.report), Runs(self.folder)
        result = self._generate_or_revise(post)
        result.save(place := runs.new_folder(self.record.case, self.record.started), export="svg", theme=theme)
        runs.write_record(place.name, self.record)
        post(run=place.name)
        for suffix in ("csv", "geojson", "dxf", "ifc"):
            with contextlib.suppress(InputError):  # Its library is not installed.
                write_files(place, files_of(result, suffix))

    def _generate_or_revise(self, post: Post) -> cloison.Result:
        case, options = case_in(Document(self.record.case, self.record.case_text)), self.options
        progress = ProgressWithPlan(lambda line: post(line=line), lambda svg: post(early=svg))
        if self.record.parent:
            run, plan = self.record.parent
            return cloison.revise(
                case, Runs(self.folder).file(run, RESULT), self.rules, options.plans, options.seed,
                plan=plan, afresh=self.afresh, effort=options.effort, progress=progress,
            )  # fmt: skip
        generate = partial(
            cloison.generate, case, self.rules, options.plans, options.seed, effort=options.effort, progress=progress
        )
        # A plan to compare is read before the search. It is refused if the envelope has been redrawn since.
        with contextlib.suppress(InputError):
            if (existing := self.folder.existing_plan(self.record.case)).is_file():
                return generate(compare=existing)
        return generate()


@dataclass(frozen=True)
class DivisionJob:
    """Divides a building. If its process is killed, the processes that it has started end with it."""

    folder: Folder
    record: DivisionRecord
    rules: tuple[RuleSet, RuleSet]
    options: Options

    def __call__(self, post: Post) -> None:
        record, options = self.record, self.options
        theme, runs = theme_of(self.folder, record.report), Runs(self.folder)
        division = cloison.divide(
            building_in(Document(record.building, record.building_text)), self.rules, options.plans, options.seed,
            effort=options.effort, progress=lambda line: post(line=line),
        )  # fmt: skip
        post(line="Writing the flats and the report")
        division.save(place := runs.new_folder(record.building, record.started), theme=theme)
        write_division(runs, place, record, outcome_of(division))
        post(division=place.name, building=record.building)


@dataclass(frozen=True)
class ImportJob:
    """Imports the dwellings of a model, into the model's own folder."""

    folder: Folder
    model: Path
    rules: RuleSet
    keep_walls: bool = False

    def __call__(self, post: Post) -> None:
        from cloison.api.imports import import_dwellings

        post(line=f"Reading {self.model.name}")
        choices = Choices(keep_walls=self.keep_walls)
        cases = import_dwellings(self.model, self.model.parent, None, self.rules, lambda line: post(line=line), choices)
        name_of = self.folder.name_of
        post(cases=[{"name": name_of(c.case), "rooms": c.rooms, "notes": c.faults + c.assumed} for c in cases])


def theme_of(folder: Folder, report: str) -> Theme:
    """The theme that a record's `report` names: a language, or a theme file in the folder."""
    if report in shipped("catalog/languages") or report == "en":
        return load_theme(language=report)
    return load_theme(folder.path(report), within=folder.root)
