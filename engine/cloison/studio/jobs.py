"""What the worker process does. These are the calls that the command line makes."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from cloison.exports import writers
from cloison.formats.case_file import case_in
from cloison.formats.theme_file import load_theme
from cloison.language.document import Document
from cloison.language.grounding import Task
from cloison.language.library import shipped
from cloison.language.ruleset import RuleSet
from cloison.model.errors import InputError
from cloison.model.theme import Theme
from cloison.outcome import Judged
from cloison.pipeline.options import Options
from cloison.studio.folder import Folder
from cloison.studio.runs import Record, Runs
from cloison.studio.worker import Post


def warm_up(post: Post) -> None:
    from cloison.refine import load_kernel

    load_kernel(lambda: post(line="Compiling the refiner. This takes about a minute, once."))
    for module in ("cloison.api", "cloison.pipeline.generating", "sklearn.cluster"):
        import_module(module)


@dataclass(frozen=True)
class Generation:
    folder: Folder
    record: Record
    rules: RuleSet
    options: Options
    report: str
    """A language, or a theme's file."""

    def __call__(self, post: Post) -> None:
        from cloison.api import Result
        from cloison.pipeline.generating import generate_plans
        from cloison.pipeline.scoring import EXISTING, judge_compared, with_compared
        from cloison.report.drawing import draw
        from cloison.report.page import standalone_svg

        def show(task: Task, plan: Judged) -> None:
            post(early=standalone_svg(draw(task, plan), "A first plan"))

        case, theme = case_in(Document(self.record.case, self.record.case_text)), self._theme()
        outcome = generate_plans(case, self.rules, self.options, lambda line: post(line=line), show)
        existing = self.folder.path(self.record.case).with_suffix(f"{EXISTING}.json")
        if self.folder.holds(existing) and existing.is_file():
            with contextlib.suppress(InputError):  # The envelope has been redrawn, and the old layout no longer fits.
                outcome = with_compared(outcome, judge_compared(case, self.rules, [existing]))
        result, runs = Result(outcome), Runs(self.folder)
        result.save(place := runs.new_place(self.record), export="svg", theme=theme)
        runs.write(place.name, self.record)
        post(run=place.name)
        result.save(
            place, export=[suffix for suffix in ("csv", "geojson", "dxf", "ifc") if _can_export(suffix)], theme=theme
        )

    def _theme(self) -> Theme:
        if self.report in shipped("catalog/languages") or self.report == "en":
            return load_theme(language=self.report)
        return load_theme(self.folder.path(self.report), within=self.folder.root)


def _can_export(suffix: str) -> bool:
    try:
        return bool(writers(suffix))
    except InputError:
        return False


@dataclass(frozen=True)
class Import:
    folder: Folder
    model: Path
    rules: RuleSet

    def __call__(self, post: Post) -> None:
        from cloison.pipeline.importing import import_model

        post(line=f"Reading {self.model.name}")
        written = import_model(self.model, self.model.parent, None, self.rules, lambda line: post(line=line))
        post(cases=[{"name": self.folder.name(w.case), "rooms": w.rooms, "notes": w.notes} for w in written])
