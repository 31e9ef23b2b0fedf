"""The plans of one flat: `generate`, `revise` and `score`, and the result that they return."""

import os
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from cloison.base.document import Document
from cloison.base.phrases import phrase
from cloison.io.delivery import result_files
from cloison.io.drawing.plan_drawing import draw
from cloison.io.exporters.formats import export_files
from cloison.io.exporters.svg import standalone_svg
from cloison.io.files.case_file import load_case, with_brief
from cloison.io.files.output_folder import earlier_plans, write_files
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
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan
from cloison.results.public_builder import public_plan
from cloison.search.options import Options

FilePath = str | os.PathLike[str]
Progress = Callable[[str], None]


@dataclass(frozen=True)
class ProgressWithPlan:
    """A `progress` for `generate` that is also shown the first sound plan, as SVG. The result does not depend on it."""

    tell: Progress
    show: Callable[[str], None]

    def __call__(self, line: str) -> None:
        self.tell(line)

    def show_plan(self, task: Task, plan: JudgedPlan) -> None:
        self.show(standalone_svg(draw(task, plan), "A first plan"))


class Result:
    """The plans, best first. With none, `reasons` says why."""

    plans: tuple[Plan, ...]
    reasons: tuple[Reason, ...]
    notes: tuple[str, ...]

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        self.plans = tuple(map(public_plan, outcome.plans))
        self.reasons = tuple(replace(r, message=str(r.message)) for r in outcome.reasons)
        self.notes = tuple(map(str, outcome.notes))

    def __repr__(self) -> str:
        return f"<Result of {self._outcome.name!r}, scores {[plan.score for plan in self.plans]}>"

    def save(
        self,
        folder: FilePath,
        *,
        export: str | Iterable[str] = (),
        theme: Theme | FilePath | None = None,
        language: str | None = None,
        paper: str | None = None,
    ) -> None:
        """Writes `result.json` and `report.html` there, and `plan-1.dxf` and so on for each format to export.

        `theme` is an office's theme file or its folder. `language` and `paper` replace the theme's.
        """
        theme = theme_of(theme, language, paper)
        files, outcome = export_files(self._outcome, self.plans, export), self._outcome
        if earlier := earlier_plans(Path(folder), files):
            note = phrase("These files are from an earlier run, and show other plans: {0}.", ", ".join(earlier))
            outcome = replace(outcome, notes=(*outcome.notes, note))
        self.notes = tuple(map(str, outcome.notes))
        files |= result_files(outcome, self.plans, theme)
        write_files(Path(folder), files)


def outcome_of(result: Result) -> Outcome:
    """All that lies behind a result, for an app that draws or exports it in a way of its own."""
    return result._outcome


def theme_of(theme: Theme | FilePath | None, language: str | None, paper: str | None) -> Theme:
    """The theme that the arguments of a `save` ask for."""
    if not isinstance(theme, Theme):
        return load_theme(theme, language=language, paper=paper)
    if language or paper:
        raise TypeError("a loaded theme has its language and paper: give them to `load_theme`")
    return theme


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
    read = _case_of(case, brief, rule_set)
    from cloison.flows.generate.generation import (
        generate_plans,  # Slow to import, so unreadable files are refused first.
    )
    from cloison.flows.score import judge_compared, with_compared

    compared = judge_compared(read, rule_set, _paths(compare))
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
    read, earlier = _case_of(case, brief, rule_set), _document_of(result)
    from cloison.flows.revise.revision import RevisionOptions, revise_plan
    from cloison.flows.score import judge_compared, with_compared

    asked = RevisionOptions([keep] if isinstance(keep, str) else list(keep), tuple(swap or ()), afresh)
    compared = judge_compared(read, rule_set, _paths(compare))
    return Result(
        with_compared(revise_plan(read, rule_set, earlier, plan, asked, options, progress, started), compared)
    )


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
    read, drawn = _case_of(case, None, rule_set), _document_of(result)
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


def _case_of(case: Case | FilePath, brief: FilePath | None, rules: RuleSet) -> Case:
    if brief is not None:
        return with_brief(case if isinstance(case, Case) else Path(case), Path(brief), rules)
    return case if isinstance(case, Case) else load_case(case)


def _document_of(result: Result | FilePath) -> Document:
    if not isinstance(result, Result):
        return Document.read(Path(result))
    # Only failed checks are read back, and the others could take a large result past the limits of a file.
    plans = (replace(plan, checks=tuple(c for c in plan.checks if c.status == "fail")) for plan in result.plans)
    return Document("result", result_text(result._outcome, tuple(plans)))


def _paths(files: FilePath | Iterable[FilePath] | None) -> list[Path]:
    return [Path(file) for file in ([files] if isinstance(files, str | os.PathLike) else files or ())]
