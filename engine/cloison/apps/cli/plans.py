"""The commands that write a result and a report."""

from __future__ import annotations

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import cloison
from cloison.apps.cli import options
from cloison.apps.cli.shared_steps import conclude, refuse_overwriting, tell, theme_for, time_left

if TYPE_CHECKING:
    from cloison.io.report.theme import Theme

Jobs = Annotated[int | None, typer.Option(metavar="N", help="Threads. They do not change the plans.")]
Compare = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Plans drawn elsewhere, to show among the new ones. Repeatable."),
]


def generate(
    case: options.CaseFile,
    out: options.Folder,
    rules: options.Rules = "default",
    brief: options.Brief = None,
    plans: options.Plans = 3,
    seed: options.Seed = 0,
    effort: options.EffortName = "normal",
    time_limit: options.TimeLimit = None,
    jobs: Jobs = None,
    export: options.Export = "",
    theme: options.ThemePath = None,
    language: options.LanguageCode = None,
    paper: options.Paper = None,
    compare: Compare = None,
) -> None:
    """Make plans for a case, and write DIR/result.json and DIR/report.html."""
    started = time.monotonic()
    from cloison.api.pools import start_dbscan_helper

    start_dbscan_helper()  # Before the slow imports.
    _check_output(out, export, compare or [])
    look = theme_for(out, theme, language, paper)
    result = cloison.generate(
        case, rules, plans, seed, brief=brief, compare=compare, effort=effort,
        time_limit=time_left(time_limit, started), jobs=jobs, progress=tell,
    )  # fmt: skip
    _save_and_conclude(result, out, export, look)


def revise(
    case: options.CaseFile,
    result: Annotated[Path, typer.Argument(metavar="RESULT", help="A result.json, or a plan drawn elsewhere.")],
    out: options.Folder,
    plan: Annotated[int, typer.Option(metavar="N", help="Which of its plans to start from.")] = 1,
    keep: Annotated[
        list[str] | None, typer.Option(metavar="ROOM_ID", help="Leave it exactly as it is. Repeatable.")
    ] = None,
    swap: Annotated[tuple[str, str] | None, typer.Option(metavar="ROOM_ID ROOM_ID", help="Exchange two rooms.")] = None,
    afresh: Annotated[bool, typer.Option("--afresh", help="Plan anew all that is not kept.")] = False,
    rules: options.Rules = "default",
    brief: options.Brief = None,
    plans: options.Plans = 3,
    seed: options.Seed = 0,
    effort: options.EffortName = "normal",
    time_limit: options.TimeLimit = None,
    jobs: Jobs = None,
    export: options.Export = "",
    theme: options.ThemePath = None,
    language: options.LanguageCode = None,
    paper: options.Paper = None,
    compare: Compare = None,
) -> None:
    """Change a plan as little as it must, to meet a new brief, new rules or an edited envelope."""
    started = time.monotonic()
    _check_output(out, export, [result, *(compare or [])])
    look = theme_for(out, theme, language, paper)
    revised = cloison.revise(
        case, result, rules, plans, seed, plan=plan, keep=keep or (), swap=swap, afresh=afresh, brief=brief,
        compare=compare, effort=effort, time_limit=time_left(time_limit, started), jobs=jobs, progress=tell,
    )  # fmt: skip
    _save_and_conclude(revised, out, export, look)


def score(
    case: options.CaseFile,
    result: Annotated[Path, typer.Argument(metavar="RESULT", help="The plans, with the keys of result.json.")],
    out: options.Folder,
    rules: options.Rules = "default",
    export: options.Export = "",
    theme: options.ThemePath = None,
    language: options.LanguageCode = None,
    paper: options.Paper = None,
) -> None:
    """Judge plans drawn elsewhere, and write DIR/result.json and DIR/report.html."""
    _check_output(out, export, [result])
    look = theme_for(out, theme, language, paper)
    _save_and_conclude(cloison.score(case, result, rules, progress=tell), out, export, look)


def _check_output(out: Path, export: str, read: list[Path]) -> None:
    """Refuses a format or a folder that would only fail after the search."""
    from cloison.io.exporters.formats import chosen_formats

    chosen_formats(export)
    refuse_overwriting(read, [out / "result.json"], "verdict")


def _save_and_conclude(result: cloison.Result, out: Path, export: str, theme: Theme) -> None:
    result.save(out, export=export, theme=theme)
    summary = []
    for number, plan in enumerate(result.plans, 1):
        given_up = f", gives up {', '.join(plan.relaxed)}" if plan.relaxed else ""
        summary += [f"Plan {number}: score {plan.score}{given_up}", *(f"  {line}" for line in plan.changes)]
    conclude(result, summary, out)
