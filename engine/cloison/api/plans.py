"""The plans of one flat: `generate`, `revise` and `score`, and the result that they return."""

import os
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Generic, TypeVar

from cloison.base.document import Document
from cloison.io.delivery import Formats, result_files, save_result
from cloison.io.drawing.plan_drawing import draw
from cloison.io.exporters.formats import export_files
from cloison.io.exporters.svg import standalone_svg
from cloison.io.files.case_file import load_case, with_brief
from cloison.io.files.result_file import result_text
from cloison.io.report.theme import Theme
from cloison.io.report.theme_file import load_theme
from cloison.language.library import shipped
from cloison.language.lint.warnings import own_warnings
from cloison.language.load.loader import load_rules
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model.case import Case
from cloison.model.verdict import Reason
from cloison.results.division import DivisionOutcome
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan
from cloison.results.public_builder import public_plan
from cloison.search.options import Options

FilePath = str | os.PathLike[str]
Progress = Callable[[str], None]
AnyOutcome = TypeVar("AnyOutcome", Outcome, DivisionOutcome)


@dataclass(frozen=True)
class ProgressWithPlan:
    """A `progress` for `generate` that is also shown the first sound plan, as SVG. The result does not depend on it."""

    tell: Progress
    show: Callable[[str], None]

    def __call__(self, line: str) -> None:
        self.tell(line)

    def show_plan(self, task: Task, plan: JudgedPlan) -> None:
        self.show(standalone_svg(draw(task, plan), "A first plan"))


class Deliverable(ABC, Generic[AnyOutcome]):
    """What a result and a division share: their reasons and notes as plain text, and `save`."""

    reasons: tuple[Reason, ...]
    notes: tuple[str, ...]

    def __init__(self, outcome: AnyOutcome) -> None:
        self._outcome: AnyOutcome = outcome
        self.reasons = tuple(replace(r, message=str(r.message)) for r in outcome.reasons)
        self.notes = tuple(map(str, outcome.notes))

    def save(
        self,
        folder: FilePath,
        *,
        export: str | Iterable[str] = (),
        theme: Theme | FilePath | None = None,
        language: str | None = None,
        paper: str | None = None,
    ) -> None:
        """Writes `report.html` there, and `plan-1.dxf` or `option-1.dxf` and so on for each format to export.

        A result adds `result.json`, and a division `building.json`, `schedule.csv` and a folder for each flat.
        `theme` is an office's theme file or its folder. `language` and `paper` replace the theme's.
        """
        if not isinstance(theme, Theme):
            theme = load_theme(theme, language=language, paper=paper)
        elif language or paper:
            raise TypeError("a loaded theme has its language and paper: give them to `load_theme`")
        self.notes = tuple(map(str, self._write(Path(folder), export, theme).notes))

    @abstractmethod
    def _write(self, folder: Path, export: Formats, theme: Theme) -> AnyOutcome:
        """Writes its files, and returns its outcome with the notes that they have."""


class Result(Deliverable[Outcome]):
    """The plans, best first. With none, `reasons` says why."""

    plans: tuple[Plan, ...]

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self.plans = tuple(map(public_plan, outcome.plans))

    def __repr__(self) -> str:
        return f"<Result of {self._outcome.name!r}, scores {[plan.score for plan in self.plans]}>"

    def _write(self, folder: Path, export: Formats, theme: Theme) -> Outcome:
        return save_result(self._outcome, self.plans, folder, export, theme)


def files_of(result: Result, export: Formats = (), theme: Theme | None = None) -> dict[str, str]:
    """A result's exports by name, for an app that stores them itself. A theme adds its report and its JSON."""
    outcome = outcome_of(result)
    return export_files(outcome, result.plans, export) | (result_files(outcome, result.plans, theme) if theme else {})


def outcome_of(deliverable: Deliverable[AnyOutcome]) -> AnyOutcome:
    """All that lies behind a result or a division, for an app that draws it in a way of its own."""
    return deliverable._outcome


def generate(
    case: Case | FilePath,
    rules: RuleSet | FilePath = "default",
    plans: int = 3,
    seed: int = 0,
    *,
    brief: FilePath | None = None,
    compare: FilePath | Iterable[FilePath] | None = None,
    effort: str = "normal",
    time_limit: float | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Plans for a case, under a shipped rule set or one in a file. Raises `InputError` for bad input.

    `brief` is a file whose rooms replace the case's.
    `compare` names files of plans drawn elsewhere, which the report shows among the new ones.
    `progress` is called with a line of text as each stage starts, possibly from another thread.
    """
    started, options = time.monotonic(), Options(plans, seed, effort, time_limit, jobs)
    rule_set = rules if isinstance(rules, RuleSet) else rules_with_warnings(progress, rules)
    read = _read_case(case, brief, rule_set)
    # These are slow to import, so unreadable files are refused first.
    from cloison.flows.generate.generation import generate_plans
    from cloison.flows.score import judge_compared, with_compared

    compared = judge_compared(read, rule_set, _as_paths(compare))
    show = progress.show_plan if isinstance(progress, ProgressWithPlan) else None
    return Result(with_compared(generate_plans(read, rule_set, options, progress, show, started), compared))


def revise(
    case: Case | FilePath,
    result: Result | FilePath,
    rules: RuleSet | FilePath = "default",
    plans: int = 3,
    seed: int = 0,
    *,
    plan: int = 1,
    keep: str | Iterable[str] = (),
    swap: tuple[str, str] | None = None,
    afresh: bool = False,
    brief: FilePath | None = None,
    compare: FilePath | Iterable[FilePath] | None = None,
    effort: str = "normal",
    time_limit: float | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Changes a plan as little as it must to meet the case and the rules. Further plans are near variants.

    `keep` names the rooms that stay exactly as they are, and `swap` two that change places. With `afresh`, the rooms
    that are not kept may go anywhere. The rest is as for `generate`.
    """
    started, options = time.monotonic(), Options(plans, seed, effort, time_limit, jobs)
    rule_set = rules if isinstance(rules, RuleSet) else rules_with_warnings(progress, revising_catalog(), rules)
    read, earlier = _read_case(case, brief, rule_set), _document_of(result)
    from cloison.flows.revise.revision import RevisionOptions, revise_plan
    from cloison.flows.score import judge_compared, with_compared

    asked = RevisionOptions([keep] if isinstance(keep, str) else list(keep), tuple(swap or ()), afresh)
    compared = judge_compared(read, rule_set, _as_paths(compare))
    revised = revise_plan(read, rule_set, earlier, plan, asked, options, progress, started)
    return Result(with_compared(revised, compared))


def score(
    case: Case | FilePath,
    result: Result | FilePath,
    rules: RuleSet | FilePath = "default",
    *,
    progress: Progress | None = None,
) -> Result:
    """Judges the plans of a result, or of a file drawn elsewhere. Its `reasons` are the `must` rules that they break.

    `progress` is called with each warning about the rules. Raises `InputError` for bad input.
    """
    rule_set = rules if isinstance(rules, RuleSet) else rules_with_warnings(progress, rules)
    read, drawn = _read_case(case, None, rule_set), _document_of(result)
    from cloison.flows.score import score_plans

    return Result(score_plans(read, rule_set, drawn))


def revising_catalog() -> Path:
    """The catalog that prices each change. A revision reads it beneath its rule set, which may lack it."""
    return shipped("catalog")["altering"]


def rules_with_warnings(progress: Progress | None, *files: FilePath) -> RuleSet:
    """Loads rule files, each over those before it, and tells the warnings about the user's own."""
    rules = load_rules(*(os.fspath(file) for file in files))
    if progress:
        for warning in own_warnings(rules):
            progress(str(warning))
    return rules


def _read_case(case: Case | FilePath, brief: FilePath | None, rules: RuleSet) -> Case:
    if brief is not None:
        return with_brief(case if isinstance(case, Case) else Path(case), Path(brief), rules)
    return case if isinstance(case, Case) else load_case(case)


def _document_of(result: Result | FilePath) -> Document:
    """A result, or the file of one, as a document to read plans from."""
    if not isinstance(result, Result):
        return Document.read(Path(result))
    # Only failed checks are read back, and the others could take a large result past the limits of a file.
    plans = (replace(plan, checks=tuple(c for c in plan.checks if c.status == "fail")) for plan in result.plans)
    return Document("result", result_text(result._outcome, tuple(plans)))


def _as_paths(files: FilePath | Iterable[FilePath] | None) -> list[Path]:
    return [Path(file) for file in ([files] if isinstance(files, str | os.PathLike) else files or ())]
