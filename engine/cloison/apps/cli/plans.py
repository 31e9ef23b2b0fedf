"""The commands that write a result and a report."""

from __future__ import annotations

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import cloison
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
)
from cloison.apps.cli.shared_steps import conclude, refuse_overwriting, time_left

if TYPE_CHECKING:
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
    look = _checked_theme(out, export, compare or [], theme, language, paper)
    result = cloison.generate(
        case, rules, plans, seed, brief=brief, compare=compare, effort=effort,
        time_limit=time_left(time_limit, started), jobs=jobs, progress=tell,
    )  # fmt: skip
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
    look = _checked_theme(out, export, [result, *(compare or [])], theme, language, paper)
    revised = cloison.revise(
        case, result, rules, plans, seed, plan=plan, keep=keep or (), swap=swap, afresh=afresh, brief=brief,
        compare=compare, effort=effort, time_limit=time_left(time_limit, started), jobs=jobs, progress=tell,
    )  # fmt: skip
    _deliver(revised, out, export, look)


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
    look = _checked_theme(out, export, [result], theme, language, paper)
    _deliver(cloison.score(case, result, rules, progress=tell), out, export, look)


def _checked_theme(
    out: Path, export: str, read: list[Path], theme: Path | None, language: str | None, paper: str | None
) -> Theme:
    """Loads the theme, and refuses the other options of output that would only fail after the search."""
    from cloison.io.exporters import writers
    from cloison.io.files.output_folder import check_writable
    from cloison.io.report.theme_file import load_theme

    check_writable(out)
    writers(export)
    refuse_overwriting(read, [out / "result.json"], "verdict")
    return load_theme(theme, language=language, paper=paper)


def _deliver(result: cloison.Result, out: Path, export: str, theme: Theme) -> None:
    result.save(out, export=export, theme=theme)
    summary = []
    for number, plan in enumerate(result.plans, 1):
        given_up = f", gives up {', '.join(plan.relaxed)}" if plan.relaxed else ""
        summary += [f"Plan {number}: score {plan.score}{given_up}", *(f"  {line}" for line in plan.changes)]
    conclude(result, summary, out)
