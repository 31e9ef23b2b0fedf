"""Reads a building from YAML or JSON."""

import os
from pathlib import Path

from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.base.schema_errors import validated
from cloison.io.files.mix_file import read_mix_file
from cloison.language.ruleset import RuleSet
from cloison.model.building import Building, place_in_building


def load_building(path: str | os.PathLike[str]) -> Building:
    """The building in a YAML or JSON file. Raises `InputError` if its keys or values are wrong."""
    return building_in(Document.read(Path(path)))


def building_in(document: Document) -> Building:
    """The building in a document, named after its file unless it has a name."""
    if isinstance(document.data, dict) and "floors" in document.data and "plates" not in document.data:
        cause = "this is the case of one flat, and a building has `plates`"
        raise InputError.at(document.place(("floors",), key=True), cause, "Use `cloison generate` for it.")
    building = validated(document, Building)
    building = building if building.name else building.model_copy(update={"name": Path(document.name).stem})
    building._locate = document.place
    return building


def with_mix(building: Building, path: Path, rules: RuleSet) -> Building:
    """The building with the mix of another file. A type that only the building describes keeps its areas and rooms."""
    read, own = read_mix_file(path, rules, building.units), {wanted.name.casefold(): wanted for wanted in building.mix}
    mix = []
    for wanted in read.mix:
        known = own.get(wanted.name.casefold())
        lacking = [key for key in ("area", "rooms", "circulation") if known and not getattr(wanted, key)]
        mix.append(wanted.model_copy(update={key: getattr(known, key) for key in lacking}))
    tolerance = building.tolerance if read.tolerance is None else read.tolerance
    mixed = building.model_copy(update={"mix": tuple(mix), "tolerance": tolerance})
    mixed._locate = lambda steps: read.locate(steps) if steps[0] == "mix" else place_in_building(building, *steps)
    mixed._notes = read.notes
    return mixed
