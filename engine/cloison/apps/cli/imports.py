"""The import command."""

from pathlib import Path
from typing import Annotated

import typer

from cloison.apps.cli import options
from cloison.apps.cli.shared_steps import tell


def import_model(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="An IFC model or a DXF drawing.")],
    out: options.Folder,
    layers: Annotated[Path | None, typer.Option(metavar="FILE", help="What each layer of a DXF holds.")] = None,
    rules: options.Rules = "default",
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
    building: Annotated[
        bool, typer.Option("--building", help="Write whole storeys to divide, in place of the dwellings.")
    ] = False,
    empty: Annotated[bool, typer.Option("--empty", help="With --building: leave the present flats out.")] = False,
) -> None:
    """Write a case, a picture and the existing layout of each dwelling in a model, or its whole building."""
    from cloison.api.imports import import_building, import_dwellings
    from cloison.base.errors import InputError
    from cloison.io.files.output_folder import check_writable
    from cloison.io.importers.user_choices import Choices
    from cloison.language.load.loader import load_rules, load_storey_rules

    if empty and not building:
        raise InputError.at("--empty", "only a whole building can be empty", "Add `--building`.")
    if keep_walls and building:
        raise InputError.at("--keep-walls", "a building has no partitions", "Leave it out, or `--building`.")
    check_writable(out)
    choices = Choices(front_door or (), dwelling or (), keep_walls, empty)
    if building:
        whole = import_building(model, out, layers, load_rules(rules), load_storey_rules(rules), tell, choices)
        storeys = f"{whole.storeys} storey{'s' * (whole.storeys > 1)}"
        flats = f"{whole.flats or 'no'} present flat{'s' * (whole.flats != 1)}"
        print(f"{whole.path}: {storeys}, {flats}" + f"; {whole.faults} to check, above" * bool(whole.faults))
        print(f"Picture: {whole.picture}")
    else:
        for written in import_dwellings(model, out, layers, load_rules(rules), tell, choices):
            failed = f"; {len(written.faults)} to check, above" * bool(written.faults)
            print(f"{written.case}: {written.rooms} rooms{failed}", flush=True)
            for note in written.assumed:
                tell(f"  {note}")
    print(f"Assumptions: {out / 'assumptions.txt'}")
