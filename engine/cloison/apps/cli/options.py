"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The envelope and the brief, in YAML or JSON.")]
Folder = Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The folder to write to.")]
Rules = Annotated[str, typer.Option(metavar="NAME|FILE", help="A shipped rule set, or your own.")]
Brief = Annotated[Path | None, typer.Option(metavar="FILE", help="Rooms in place of the case's: YAML, CSV or xlsx.")]
Export = Annotated[str, typer.Option(metavar="svg,dxf,ifc,geojson,csv", help="Also write each plan in these formats.")]
ThemePath = Annotated[Path | None, typer.Option(metavar="FILE|FOLDER", help="Your office's logo, colours and wording.")]
LanguageCode = Annotated[str | None, typer.Option(metavar="en|fr", help="The report's language.")]
Paper = Annotated[str | None, typer.Option(metavar="A4|A3", help="The paper that the report prints on.")]
Plans = Annotated[int, typer.Option(metavar="N", help="How many different plans, at most.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Another seed gives other plans.")]
EffortName = Annotated[str, typer.Option(metavar="quick|normal|thorough", help="How long to search.")]
TimeLimit = Annotated[float | None, typer.Option(metavar="SECONDS", help="Deliver the best plans by then.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler. It and its workers need Cloison too.")
]
