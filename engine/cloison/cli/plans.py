"""The commands that write a result and a report."""

from __future__ import annotations

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cloison.cli.options import (
    Brief,
    CaseFile,
    EffortName,
    Export,
    Folder,
    LanguageCode,
    Paper,
    Plans,
    Rules,
    Seed,
    ThemePath,
    TimeLimit,
    tell,
)
from cloison.model.dbscan import start_helper
from cloison.model.errors import InputError, Place, Problem

if TYPE_CHECKING:
    from cloison.api import Result
    from cloison.model.theme import Theme

Compare = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Plans drawn elsewhere, to show among the new ones. Repeatable."),
]


def generate(
    case: CaseFile,
    out: Folder,
    rules: Rules = "default",
    brief: Brief = None,
    plans: Plans = 3,
    seed: Seed = 0,
    effort: EffortName = "normal",
    time_limit: TimeLimit = None,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="Threads. They do not change the plans.")] = None,
    export: Export = "",
    theme: ThemePath = None,
    language: LanguageCode = None,
    paper: Paper = None,
    compare: Compare = None,
) -> None:
    """Make plans for a case, and write DIR/result.json and DIR/report.html."""
    started = time.monotonic()
    start_helper()
    from cloison import api
    from cloison.exports import writers
    from cloison.formats.folder import check_writable
    from cloison.formats.theme_file import load_theme

    check_writable(out)
    writers(export)
    _refuse_overwriting(out, compare or [])
    look = load_theme(theme, language=language, paper=paper)
    if time_limit and time_limit > 0:  # The imports count towards it.
        time_limit = max(time_limit - (time.monotonic() - started), 1e-3)
    result = api.generate(
        case,
        rules,
        plans,
        seed,
        brief=brief,
        compare=compare,
        effort=effort,
        time_limit=time_limit,
        jobs=jobs,
        progress=tell,
    )
    _deliver(result, out, export, look)


def score(
    case: CaseFile,
    result: Annotated[Path, typer.Argument(metavar="RESULT", help="The plans, with the keys of result.json.")],
    out: Folder,
    rules: Rules = "default",
    export: Export = "",
    theme: ThemePath = None,
    language: LanguageCode = None,
    paper: Paper = None,
) -> None:
    """Judge plans drawn elsewhere, and write DIR/result.json and DIR/report.html."""
    from cloison.api import Result
    from cloison.formats.case_file import load_case
    from cloison.formats.theme_file import load_theme
    from cloison.language.loading import load_rules
    from cloison.language.warnings import own_warnings
    from cloison.pipeline.scoring import score_plans

    _refuse_overwriting(out, [result])
    look = load_theme(theme, language=language, paper=paper)
    for warning in own_warnings(rule_set := load_rules(rules)):
        tell(str(warning))
    _deliver(Result(score_plans(load_case(case), rule_set, result)), out, export, look)


def _refuse_overwriting(out: Path, files: list[Path]) -> None:
    for file in files:
        if (out / "result.json").resolve() == file.resolve():
            raise InputError(
                Problem(Place(str(file)), "the verdict would overwrite this file", "Give `-o` another folder.")
            )


def _deliver(result: Result, out: Path, export: str, theme: Theme) -> None:
    result.save(out, export=export, theme=theme)
    for note in result.notes:
        tell(note)
    for reason in result.reasons:
        tell(reason.message + (f"\n  Rules at stake: {', '.join(reason.rules)}" if reason.rules else ""))
    for number, plan in enumerate(result.plans, 1):
        print(f"Plan {number}: score {plan.score}" + (f", gives up {', '.join(plan.relaxed)}" if plan.relaxed else ""))
    print(f"Report: {out / 'report.html'}")
    if result.reasons:
        raise typer.Exit(1)
