"""The batch command."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from cloison.apps.cli.options import (
    Brief,
    EffortName,
    Export,
    Folder,
    LanguageCode,
    Paper,
    Plans,
    Rules,
    Scheduler,
    Seed,
    ThemePath,
    TimeLimit,
    tell,
)

PATIENCE = 900


def batch(
    cases: Annotated[list[Path], typer.Argument(metavar="CASE_OR_FOLDER...", help="Cases, or folders of them.")],
    out: Folder,
    scheduler: Scheduler = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Workers on this computer. By default, its cores.")
    ] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", min=0.001, max=1e6, help="Give a case up after this.")
    ] = None,
    rules: Rules = "default",
    brief: Brief = None,
    plans: Plans = 3,
    seed: Seed = 0,
    effort: EffortName = "normal",
    time_limit: TimeLimit = None,
    export: Export = "",
    theme: ThemePath = None,
    language: LanguageCode = None,
    paper: Paper = None,
) -> None:
    """Make plans for many cases, and write DIR/CASE/, DIR/summary.csv and DIR/index.html."""
    from cloison.api.checks import Options
    from cloison.api.pools import cores
    from cloison.apps.batch.case_list import INDEX, find_cases
    from cloison.apps.batch.settings import batch_settings
    from cloison.base.extras import need
    from cloison.io.exporters import writers
    from cloison.io.files.output_folder import check_writable
    from cloison.io.report.theme_file import load_theme

    check_writable(out)
    options, found = Options(plans, seed, effort, time_limit, jobs), find_cases(cases, brief, tell)
    look, timeout = load_theme(theme, language=language, paper=paper), timeout or min(PATIENCE + (time_limit or 0), 1e6)
    settings = batch_settings(rules, brief, replace(options, jobs=1), tuple(writers(export)), look, timeout)
    need("cloudpickle", "batch")
    from cloison.apps.batch.runner import Batch

    rows = Batch(found, out, settings, brief, tell).run(scheduler, jobs or cores())
    done = sum(row.status == "done" for row in rows.values())
    print(f"{done} of {len(rows)} cases have plans.\nIndex: {out / INDEX}")
    if done < len(rows):
        raise typer.Exit(1)
