"""The commands that write a result and a report."""

from __future__ import annotations

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cloison.apps.cli.options import (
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
    time_left,
)
from cloison.base.errors import InputError, Place, Problem

if TYPE_CHECKING:
    from cloison.api.plans import Result
    from cloison.io.report.theme import Theme

Jobs = Annotated[int | None, typer.Option(metavar="N", help="Threads. They do not change the plans.")]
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
    jobs: Jobs = None,
    export: Export = "",
    theme: ThemePath = None,
    language: LanguageCode = None,
    paper: Paper = None,
    compare: Compare = None,
) -> None:
    """Make plans for a case, and write DIR/result.json and DIR/report.html."""
    started = time.monotonic()
    from cloison.api.pools import start_dbscan_helper

    start_dbscan_helper()  # Before the slow imports.
    from cloison.api import plans as api

    look = _ready(out, export, compare or [], theme, language, paper)
    result = api.generate(
        case,
        rules,
        plans,
        seed,
        brief=brief,
        compare=compare,
        effort=effort,
        time_limit=time_left(time_limit, started),
        jobs=jobs,
        progress=tell,
    )
    _deliver(result, out, export, look)


def revise(
    case: CaseFile,
    result: Annotated[Path, typer.Argument(metavar="RESULT", help="A result.json, or a plan drawn elsewhere.")],
    out: Folder,
    plan: Annotated[int, typer.Option(metavar="N", help="Which of its plans to start from.")] = 1,
    keep: Annotated[
        list[str] | None, typer.Option(metavar="ROOM_ID", help="Leave it exactly as it is. Repeatable.")
    ] = None,
    swap: Annotated[tuple[str, str] | None, typer.Option(metavar="ROOM_ID ROOM_ID", help="Exchange two rooms.")] = None,
    afresh: Annotated[bool, typer.Option("--afresh", help="Plan anew all that is not kept.")] = False,
    rules: Rules = "default",
    brief: Brief = None,
    plans: Plans = 3,
    seed: Seed = 0,
    effort: EffortName = "normal",
    time_limit: TimeLimit = None,
    jobs: Jobs = None,
    export: Export = "",
    theme: ThemePath = None,
    language: LanguageCode = None,
    paper: Paper = None,
    compare: Compare = None,
) -> None:
    """Change a plan as little as it must, to meet a new brief, new rules or an edited envelope."""
    started = time.monotonic()
    from cloison.api import plans as api

    look = _ready(out, export, [result, *(compare or [])], theme, language, paper)
    revised = api.revise(
        case, result, rules, plans, seed, plan=plan, keep=keep or (), swap=swap, afresh=afresh, brief=brief,
        compare=compare, effort=effort, time_limit=time_left(time_limit, started), jobs=jobs, progress=tell,
    )  # fmt: skip
    _deliver(revised, out, export, look)


def _ready(
    out: Path, export: str, read: list[Path], theme: Path | None, language: str | None, paper: str | None
) -> Theme:
    """Refuses what would only fail after the search."""
    from cloison.io.exporters import writers
    from cloison.io.files.output_folder import check_writable
    from cloison.io.report.theme_file import load_theme

    check_writable(out)
    writers(export)
    _refuse_overwriting(out, read)
    return load_theme(theme, language=language, paper=paper)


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
    from cloison.api.plans import Result
    from cloison.flows.score import score_plans
    from cloison.io.files.case_file import load_case
    from cloison.io.report.theme_file import load_theme
    from cloison.language.lint.warnings import own_warnings
    from cloison.language.load.loader import load_rules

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
        print(*(f"  {line}\n" for line in plan.changes), sep="", end="")
    print(f"Report: {out / 'report.html'}")
    if result.reasons:
        raise typer.Exit(1)
