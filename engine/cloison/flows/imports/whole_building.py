"""From a model to the file of its whole building."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from shapely.errors import GEOSException

from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.base.geometry import quietly
from cloison.flows.divide.site_builder import site_of
from cloison.flows.imports import dwellings
from cloison.flows.imports.dwellings import ModelReading, texts
from cloison.io.files.building_file import building_in
from cloison.io.files.output_folder import write_files
from cloison.io.importers.dwellings.cases import bearings, case_text, imported
from cloison.io.importers.dwellings.import_checks import check_walls_close, some
from cloison.io.importers.picture import MARGIN, overview_picture, plates_picture
from cloison.io.importers.plates.common_parts import sort_spaces
from cloison.io.importers.plates.existing_flats import ExistingFlat, is_a_home, usual_party_wall
from cloison.io.importers.plates.existing_mix import present_mix
from cloison.io.importers.plates.plate_apertures import add_apertures, say_what_leads_in
from cloison.io.importers.plates.plate_entries import plate_entry, with_repeats
from cloison.io.importers.plates.source_plate import SourcePlate, plate_of
from cloison.io.importers.source_building import SourceBuilding, Surroundings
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

    def check(text: str) -> None:
        site_of(building_in(Document(f"the building of {model.name}", text)), rules, storey_rules)

    read = dwellings.read_model(model, out, layers, rules, choices, open_floors=True)
    building, files = read.building, read.files
    check_walls_close(building)
    flats = list(_flats(read, model, rules, len(choices.dwellings)))
    dwellings.refuse_idle_doors(read, {front.door.id for flat in flats if (front := flat.found.apertures.front)})
    head = {"format": 1, "name": model.stem, "units": "m", **bearings(building)}
    plates, entries = [], []
    for plate in _plates(read, flats, rules):
        entry = plate_entry(building, plate, not choices.empty)
        try:
            check(case_text({"plates": [entry], "mix": _any_mix(rules)}, ()))
        except InputError as error:
            building.fail(f"Level {plate.level} is left out: {error.problems[0].cause}. {error.problems[0].mend}")
        else:
            plates.append(plate)
            entries.append(entry)
    files[OVERVIEW] = overview_picture(model.name, building, {flat.name: flat.dwelling.rooms for flat in flats})
    if not plates:
        write_files(out, files)
        why = [*texts(building.remarks, True), *(t for t in texts(building.remarks, False) if "left out" in t)]
        raise dwellings.nothing_found(read, "no storey was found that could have flats", why, out, layers)
    flats = [flat for flat in flats if any(flat in plate.flats for plate in plates)]
    kept = [flat for flat in flats if flat.has_one_level and not choices.empty]
    data = head | {"plates": with_repeats(entries, rules["storey_height"])}
    data |= {"mix": _mix(building, plates, kept, rules, storey_rules), **_party_wall(building, flats)}
    _say_what_is_left(building, flats, choices.empty)
    own = [
        replace(r, text=f"{flat.name}: {r.text}") for flat in flats for r in flat.remarks if r not in building.remarks
    ]
    remarks = sorted(dict.fromkeys([*building.remarks, *(r for r in own if r.failed)]), key=lambda r: not r.failed)
    check(text := case_text(data, remarks))
    said = [*(f"Check: {fault}" for fault in texts(remarks, True)), *read.told, *texts(remarks, False)]
    found = [f"What the import of {model.name} found", "", *said, "", *texts(own, False), ""]
    files |= {PLATES: plates_picture(model.name, building, plates, kept, remarks), "assumptions.txt": "\n".join(found)}
    write_files(out, {**files, **dwellings.backup(out / BUILDING, text), BUILDING: text})
    for line in said:
        tell(line)
    return WrittenBuilding(out / BUILDING, out / PLATES, len(plates), len(kept), len(texts(remarks, True)))


def _any_mix(rules: RuleSet) -> list[dict[str, Any]]:
    """A mix that any plate can take, so that a plate can be checked by itself."""
    return [{"name": "any", "area": [20, 200], "rooms": [{"type": next(iter(rules.types)), "area": 20}]}]


def _flats(read: ModelReading, model: Path, rules: RuleSet, given: int) -> Iterator[ExistingFlat]:
    """Yields the dwellings that are flats. The first `given` are the user's, and are flats whatever they hold."""
    surroundings, housed = Surroundings(read.building), {part for one in read.dwellings for part in one.parts}
    for index, (dwelling, name) in enumerate(
        zip(read.dwellings, dwellings.names_of(read.dwellings, model), strict=True)
    ):
        near = surroundings.of(dwelling.parts, MARGIN + 2)
        near.remarks = []
        untyped = {room: vars(room).copy() for room in dwelling.rooms}
        try:
            found = imported(near, dwelling, name, read.access, rules, read.front_doors, housed)
        except (GEOSException, IndexError, ValueError) as error:
            read.building.fail(f"`{name}` is taken for empty floor: its shapes make no envelope ({error}).")
        else:
            if index < given or is_a_home(found, rules):
                yield ExistingFlat(name, dwelling, found, near.remarks)
                continue
        # What was guessed of its rooms held only for a home.
        for room, before in untyped.items():
            vars(room).update(before)


def _plates(read: ModelReading, flats: Sequence[ExistingFlat], rules: RuleSet) -> Iterator[SourcePlate]:
    building = read.building
    commons = sort_spaces(building, flats, read.access, rules)
    for level in sorted({space.level for space in building.spaces} | {part.level for part in building.outlines}):
        try:
            if plate := plate_of(building, level, flats, commons, rules):
                add_apertures(building, plate, commons, read.access, rules)
        except (GEOSException, IndexError, ValueError) as error:
            building.fail(f"Level {level} is left out: its shapes make no plate ({error}). Check it for overlaps.")
            continue
        if not plate:
            building.note(f"Level {level} is left out, since it has no floor for a flat.")
        elif not any(flat.has_one_level for flat in plate.flats) and (level < 0 or not plate.windows):
            why = "lies under the ground floor" if level < 0 else "has no window"
            building.note(f"Level {level} is left out, since it {why} and has no flat of its own.")
        else:
            say_what_leads_in(building, plate, rules)
            yield plate
    for kind, spaces in (("common parts", [*commons.landings, *commons.closed]), ("floor for flats", commons.vacant)):
        if spaces:
            building.note(f"These spaces are taken for {kind}: {some([space.title for space in spaces])}.")


def _mix(
    building: SourceBuilding,
    plates: Sequence[SourcePlate],
    flats: Sequence[ExistingFlat],
    rules: RuleSet,
    storeys: RuleSet,
) -> Any:
    if not flats:
        building.note(f"The mix, {rules.importing.starting_mix}, is only one to start from. Put in your own.")
        return rules.importing.starting_mix
    spare = sum(part.area for plate in plates for part in plate.vacant if part.area > LEAST_DWELLING)
    spare += sum(flat.area for flat in {flat for plate in plates for flat in plate.flats} if flat not in flats)
    if by_shares := spare > min(flat.area for flat in flats) / 2:
        building.note(f"{spare:.0f} m² are in none of the `flats`, so the mix has their shares and not their counts.")
    building.note("The mix is that of the present flats, with their areas widened and their commonest rooms.")
    return present_mix(flats, by_shares, rules, storeys)


def _party_wall(building: SourceBuilding, flats: Sequence[ExistingFlat]) -> dict[str, float]:
    if thickness := usual_party_wall(flats):
        building.note(f"Party walls are {thickness:g} m thick, as most are today. Only bearing ones have to stay.")
        return {"party_wall": thickness}
    building.note("No party wall was found, so new ones are as thick as the rule set says.")
    return {}


def _say_what_is_left(building: SourceBuilding, flats: Sequence[ExistingFlat], empty: bool) -> None:
    if not flats:
        building.note("No flat was found, so the building is taken for a bare shell.")
    elif not empty and (tall := [flat.name for flat in flats if not flat.has_one_level]):
        building.note(f"A flat of a plate has one level, so these are empty floor, with their stairs: {some(tall)}.")
