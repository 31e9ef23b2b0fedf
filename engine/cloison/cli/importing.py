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
) -> None:
    """Write a case, a picture and the existing layout of each dwelling in a model."""
    from cloison.formats.folder import check_writable
    from cloison.language.loading import load_rules
    from cloison.pipeline import importing

    check_writable(out)
    for written in importing.import_model(model, out, layers, load_rules(rules), tell):
        print(f"{written.case}: {written.rooms} rooms", flush=True)
        for note in written.notes:
            tell(f"  {note}")
    print(f"Assumptions: {out / 'assumptions.txt'}")
