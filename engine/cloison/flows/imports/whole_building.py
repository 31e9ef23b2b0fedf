"""From a model to the file of its whole building."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.base.geometry import quietly
from cloison.flows.divide.site_builder import site_of
from cloison.flows.imports.model_import import SHAPE_ERRORS, ModelImport, texts
from cloison.io.files.building_file import building_in
from cloison.io.importers.dwellings.cases import bearings, case_text
from cloison.io.importers.dwellings.import_checks import abridged, check_walls_close
from cloison.io.importers.import_picture import overview_picture, plates_picture
from cloison.io.importers.plates.common_parts import sort_spaces
from cloison.io.importers.plates.existing_flats import ExistingFlat, is_a_home, usual_party_wall
from cloison.io.importers.plates.existing_mix import present_mix
from cloison.io.importers.plates.plate_apertures import add_apertures
from cloison.io.importers.plates.plate_entries import plate_entry, with_repeats
from cloison.io.importers.plates.source_plate import SourcePlate, check_access, plate_of
from cloison.io.importers.source_building import SourceBuilding
from cloison.io.importers.space_kinds import LEAST_DWELLING
from cloison.io.importers.user_choices import OVERVIEW, Choices
from cloison.language.ruleset import RuleSet

BUILDING, PLATES = "building.yaml", "plates.svg"


@dataclass(frozen=True)
class WrittenBuilding:
    path: Path
    picture: Path
    storeys: int
    flats: int
    faults: int


@quietly
def import_building(
    model: Path,
    out: Path,
    layers: Path | None,
    rules: RuleSet,
    storey_rules: RuleSet,
    tell: Callable[[str], None],
    choices: Choices,
) -> WrittenBuilding:
    """Writes the building file of a model, and its picture. A storey that `divide` would refuse is left out."""

    def check_as_divide_would(text: str) -> None:
        site_of(building_in(Document(f"the building of {model.name}", text)), rules, storey_rules)

    read = ModelImport(model, out, layers, rules, choices, open_floors=True)
    building, files = read.building, read.files
    check_walls_close(building)
    flats = list(_flats(read, len(choices.dwellings)))
    read.refuse_unused_doors([flat.imported for flat in flats])
    head = {"format": 1, "name": model.stem, "units": "m", **bearings(building)}
    # Any plate can take this mix, so that each can be checked by itself.
    any_mix = [{"name": "any", "area": [20, 200], "rooms": [{"type": next(iter(rules.types)), "area": 20}]}]
    plates, entries = [], []
    for plate in _plates_fit_for_flats(read, flats):
        entry = plate_entry(building, plate, not choices.empty)
        try:
            check_as_divide_would(case_text({"plates": [entry], "mix": any_mix}, ()))
        except InputError as error:
            building.fail(f"Level {plate.level} is left out: {error.problems[0].cause}. {error.problems[0].mend}")
        else:
            plates.append(plate)
            entries.append(entry)
    files[OVERVIEW] = overview_picture(model.name, building, {flat.name: flat.dwelling.rooms for flat in flats})
    if not plates:
        why = [*texts(building.remarks, True), *(t for t in texts(building.remarks, False) if "left out" in t)]
        raise read.give_up("no storey was found that could have flats", why)
    flats = [flat for flat in flats if any(flat in plate.flats for plate in plates)]
    kept = [flat for flat in flats if flat.has_one_level and not choices.empty]
    data = head | {"plates": with_repeats(entries, rules["storey_height"])}
    data |= {"mix": _mix(read, plates, kept, storey_rules), **_party_wall_entry(building, flats)}
    _note_flats_left_out(building, flats, choices.empty)
    own = [replace(r, text=f"{f.name}: {r.text}") for f in flats for r in f.remarks if r not in building.remarks]
    remarks = sorted(dict.fromkeys([*building.remarks, *(r for r in own if r.failed)]), key=lambda r: not r.failed)
    check_as_divide_would(text := case_text(data, remarks))
    read.add_with_backup(BUILDING, text)
    files[PLATES] = plates_picture(model.name, building, plates, kept, remarks)
    read.finish(texts(remarks, True), texts(remarks, False), ["", *texts(own, False)], tell)
    return WrittenBuilding(out / BUILDING, out / PLATES, len(plates), len(kept), len(texts(remarks, True)))


def _flats(read: ModelImport, given: int) -> Iterator[ExistingFlat]:
    """Yields the dwellings that are flats. The first `given` are the user's, and are flats whatever they hold."""
    for index, dwelling in enumerate(read.dwellings):
        near = read.near(dwelling)
        near.remarks = []
        untyped = {room: vars(room).copy() for room in dwelling.rooms}
        try:
            found = read.case_of(dwelling, near)
        except SHAPE_ERRORS as error:
            read.building.fail(f"`{dwelling.name}` is taken for empty floor: its shapes make no envelope ({error}).")
        else:
            if index < given or is_a_home(found, read.rules):
                yield ExistingFlat(dwelling.name, dwelling, found, near.remarks)
                continue
        # What was guessed of its rooms held only for a home.
        for room, before in untyped.items():
            vars(room).update(before)


def _plates_fit_for_flats(read: ModelImport, flats: Sequence[ExistingFlat]) -> Iterator[SourcePlate]:
    building, rules = read.building, read.rules
    commons = sort_spaces(building, flats, read.access, rules)
    for level in sorted({space.level for space in building.spaces} | {part.level for part in building.outlines}):
        try:
            if plate := plate_of(building, level, flats, commons, rules):
                add_apertures(plate, commons, read.access, rules)
        except SHAPE_ERRORS as error:
            building.fail(f"Level {level} is left out: its shapes make no plate ({error}). Check it for overlaps.")
            continue
        if not plate:
            building.note(f"Level {level} is left out, since it has no floor for a flat.")
        elif not any(flat.has_one_level for flat in plate.flats) and (level < 0 or not plate.windows):
            why = "lies under the ground floor" if level < 0 else "has no window"
            building.note(f"Level {level} is left out, since it {why} and has no flat of its own.")
        else:
            check_access(building, plate, rules)
            yield plate
    for kind, spaces in (("common parts", [*commons.landings, *commons.closed]), ("floor for flats", commons.vacant)):
        if spaces:
            building.note(f"These spaces are taken for {kind}: {abridged([space.title for space in spaces])}.")


def _mix(read: ModelImport, plates: Sequence[SourcePlate], flats: Sequence[ExistingFlat], storeys: RuleSet) -> Any:
    """The `mix` of the building file: that of the present flats, or else the rule set's starting one."""
    building, rules = read.building, read.rules
    if not flats:
        building.note(f"The mix, {rules.importing.starting_mix}, is only one to start from. Put in your own.")
        return rules.importing.starting_mix
    spare = sum(part.area for plate in plates for part in plate.vacant if part.area > LEAST_DWELLING)
    spare += sum(flat.area for flat in {flat for plate in plates for flat in plate.flats} if flat not in flats)
    if by_shares := spare > min(flat.area for flat in flats) / 2:
        building.note(f"{spare:.0f} m² are in none of the `flats`, so the mix has their shares and not their counts.")
    building.note("The mix is that of the present flats, with their areas widened and their commonest rooms.")
    return present_mix(flats, by_shares, rules, storeys)


def _party_wall_entry(building: SourceBuilding, flats: Sequence[ExistingFlat]) -> dict[str, float]:
    if thickness := usual_party_wall(flats):
        building.note(f"Party walls are {thickness:g} m thick, as most are today. Only bearing ones have to stay.")
        return {"party_wall": thickness}
    building.note("No party wall was found, so new ones are as thick as the rule set says.")
    return {}


def _note_flats_left_out(building: SourceBuilding, flats: Sequence[ExistingFlat], empty: bool) -> None:
    if not flats:
        building.note("No flat was found, so the building is taken for a bare shell.")
    elif not empty and (tall := abridged([flat.name for flat in flats if not flat.has_one_level])):
        building.note(f"A flat of a plate has one level, so these are empty floor, with their stairs: {tall}.")
