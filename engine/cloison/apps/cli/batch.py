"""The batch command."""

from pathlib import Path
from typing import Annotated

import typer

from cloison.apps.cli import options
from cloison.apps.cli.shared_steps import tell, theme_for

PATIENCE = 900


def batch(
    cases: Annotated[list[Path], typer.Argument(metavar="CASE_OR_FOLDER...", help="Cases, or folders of them.")],
    out: options.Folder,
    scheduler: options.Scheduler = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Workers on this computer. By default, its cores.")
    ] = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", min=0.001, max=1e6, help="Give a case up after this.")
    ] = None,
    rules: options.Rules = "default",
    brief: options.Brief = None,
    plans: options.Plans = 3,
    seed: options.Seed = 0,
    effort: options.EffortName = "normal",
    time_limit: options.TimeLimit = None,
    export: options.Export = "",
    theme: options.ThemePath = None,
    language: options.LanguageCode = None,
    paper: options.Paper = None,
) -> None:
    """Make plans for many cases, and write DIR/CASE/, DIR/summary.csv and DIR/index.html."""
    from cloison.api.checks import Options
    from cloison.api.pools import cores
    from cloison.apps.batch.case_list import INDEX, find_cases
    from cloison.apps.batch.settings import load_batch_settings
    from cloison.base.extras import need
    from cloison.io.exporters.formats import chosen_formats

    look, found = theme_for(out, theme, language, paper), find_cases(cases, brief, tell)
    asked, timeout = Options(plans, seed, effort, time_limit, jobs), timeout or min(PATIENCE + (time_limit or 0), 1e6)
    settings = load_batch_settings(rules, brief, asked, tuple(chosen_formats(export)), look, timeout)
    need("cloudpickle", "batch")
    from cloison.apps.batch.runner import Batch

    rows = Batch(found, out, settings, brief, tell).run(scheduler, jobs or cores())
    done = sum(row.status == "done" for row in rows.values())
    print(f"{done} of {len(rows)} cases have plans.\nIndex: {out / INDEX}")
    if done < len(rows):
        raise typer.Exit(1)
