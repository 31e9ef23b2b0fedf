"""The divide command."""

import time
from pathlib import Path
from typing import Annotated

import typer

import cloison
from cloison.apps.cli import options
from cloison.apps.cli.shared_steps import conclude, refuse_overwriting, tell, theme_for, time_left


def divide(
    building: Annotated[Path, typer.Argument(metavar="BUILDING", help="The plates and the mix, in YAML or JSON.")],
    out: options.Folder,
    rules: options.Rules = "default",
    mix: Annotated[
        Path | None,
        typer.Option("--mix", "--brief", metavar="FILE", help="A mix in place of the building's: YAML, CSV or xlsx."),
    ] = None,
    plans: Annotated[int, typer.Option(metavar="N", help="How many different options, at most.")] = 3,
    seed: options.Seed = 0,
    effort: options.EffortName = "normal",
    time_limit: options.TimeLimit = None,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="Processes. They do not change the options.")] = None,
    scheduler: options.Scheduler = None,
    export: Annotated[
        str, typer.Option(metavar="svg,dxf,ifc,geojson,xlsx", help="Also write each option in these formats.")
    ] = "",
    theme: options.ThemePath = None,
    language: options.LanguageCode = None,
    paper: options.Paper = None,
) -> None:
    """Divide a building into flats and plan them, and write DIR/building.json and DIR/report.html."""
    started = time.monotonic()
    from cloison.io.exporters.formats import chosen_formats
    from cloison.workers.process import WorkerFault

    chosen_formats(export, of_building=True)
    refuse_overwriting((building, mix), [out / "building.json", out / "schedule.csv"], "division")
    look = theme_for(out, theme, language, paper)
    try:
        division = cloison.divide(
            building, rules, plans, seed, mix=mix, effort=effort, time_limit=time_left(time_limit, started), jobs=jobs,
            scheduler=scheduler, progress=tell,
        )  # fmt: skip
    except WorkerFault as fault:
        tell(str(fault))
        raise typer.Exit(1) from None
    division.save(out, export=export, theme=look)
    summary = []
    for number, option in enumerate(division.options, 1):
        counts = ", ".join(f"{count} {name}" for name, count in option.mix.items() if count)
        summary.append(f"Option {number}: score {option.score}, {counts}")
    conclude(division, summary, out)
