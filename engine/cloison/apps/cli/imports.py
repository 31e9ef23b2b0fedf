"""The import command."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cloison.apps.cli.options import Folder, Rules, tell

if TYPE_CHECKING:
    from cloison.io.importers.user_choices import Choices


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
    building: Annotated[
        bool, typer.Option("--building", help="Write whole storeys to divide, in place of the dwellings.")
    ] = False,
    empty: Annotated[bool, typer.Option("--empty", help="With --building: leave the present flats out.")] = False,
) -> None:
    """Write a case, a picture and the existing layout of each dwelling in a model, or its whole building."""
    from cloison.base.errors import InputError, Place, Problem
    from cloison.flows.imports import dwellings
    from cloison.io.files.output_folder import check_writable
    from cloison.io.importers.user_choices import Choices
    from cloison.language.load.loader import load_rules

    if empty and not building:
        raise InputError(Problem(Place("--empty"), "only a whole building can be empty", "Add `--building`."))
    if keep_walls and building:
        raise InputError(
            Problem(Place("--keep-walls"), "a building has no partitions", "Leave it out, or `--building`.")
        )
    check_writable(out)
    choices = Choices(front_door or (), dwelling or (), keep_walls, empty)
    if building:
        _import_building(model, out, layers, rules, choices)
        return
    for written in dwellings.import_model(model, out, layers, load_rules(rules), tell, choices):
        failed = f"; {len(written.faults)} to check, above" * bool(written.faults)
        print(f"{written.case}: {written.rooms} rooms{failed}", flush=True)
        for note in written.assumed:
            tell(f"  {note}")
    print(f"Assumptions: {out / 'assumptions.txt'}")


def _import_building(model: Path, out: Path, layers: Path | None, rule_set: str, choices: Choices) -> None:
    from cloison.base.document import Document
    from cloison.flows.divide.site_builder import site_of
    from cloison.flows.imports.whole_building import PLATES, import_building
    from cloison.io.files.building_file import building_in
    from cloison.language.load.loader import load_rules, load_storey_rules

    rules, storey_rules = load_rules(rule_set), load_storey_rules(rule_set)

    def check(text: str) -> None:
        site_of(building_in(Document(f"the building of {model.name}", text)), rules, storey_rules)

    written = import_building(model, out, layers, rules, storey_rules, tell, choices, check)
    storeys = f"{written.storeys} storey{'s' * (written.storeys > 1)}"
    flats = f"{written.flats or 'no'} present flat{'s' * (written.flats != 1)}"
    print(f"{written.path}: {storeys}, {flats}" + f"; {written.faults} to check, above" * bool(written.faults))
    print(f"Picture: {out / PLATES}\nAssumptions: {out / 'assumptions.txt'}")
