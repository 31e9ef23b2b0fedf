"""The import command."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from cloison.cli.options import Folder, Rules, tell


def import_model(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="An IFC model or a DXF drawing.")],
    out: Folder,
    layers: Annotated[Path | None, typer.Option(metavar="FILE", help="What each layer of a DXF holds.")] = None,
    rules: Rules = "default",
    front_door: Annotated[
        list[str] | None,
        typer.Option(metavar="D3", help="A front door, by its number in the pictures. Repeat it for each dwelling."),
    ] = None,
    dwelling: Annotated[
        list[str] | None,
        typer.Option(metavar="R1,R4-R7", help="The rooms of one dwelling, likewise. Repeat it for each."),
    ] = None,
    keep_walls: Annotated[
        bool, typer.Option("--keep-walls", help="Write the partitions that stand, to refurbish.")
    ] = False,
) -> None:
    """Write a case, a picture and the existing layout of each dwelling in a model."""
    from cloison.formats.folder import check_writable
    from cloison.importing.choices import Choices
    from cloison.language.loading import load_rules
    from cloison.pipeline import importing

    check_writable(out)
    choices = Choices(front_door or (), dwelling or (), keep_walls)
    for written in importing.import_model(model, out, layers, load_rules(rules), tell, choices):
        failed = f"; {len(written.faults)} to check, above" * bool(written.faults)
        print(f"{written.case}: {written.rooms} rooms{failed}", flush=True)
        for note in written.assumed:
            tell(f"  {note}")
    print(f"Assumptions: {out / 'assumptions.txt'}")
