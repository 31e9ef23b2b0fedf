"""From a model to the files of its dwellings."""

import json
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from shapely.errors import GEOSException

from cloison.base.errors import InputError, Place, Problem
from cloison.base.extras import need
from cloison.base.geometry import quietly
from cloison.io.files.output_folder import write_files
from cloison.io.importers.dwellings.cases import Imported, case_text, imported
from cloison.io.importers.dwellings.import_checks import check_building
from cloison.io.importers.dwellings.room_groups import Dwelling, Grouping
from cloison.io.importers.dwellings.standing_partitions import add_partitions
from cloison.io.importers.picture import MARGIN, dwelling_picture, overview_picture
from cloison.io.importers.source_building import Aperture, Remark, SourceBuilding, SourceSpace, Surroundings
from cloison.io.importers.source_file import LAYERS_FILE, Source, find_source
from cloison.io.importers.space_graph import THIN, SpaceGraph
from cloison.io.importers.space_kinds import find_meanings
from cloison.io.importers.stair_outlines import add_named_flights
from cloison.io.importers.user_choices import (
    OVERVIEW,
    Choices,
    chosen_dwellings,
    chosen_front_doors,
    number_apertures,
    number_spaces,
)
from cloison.language.glossary import space_glossary
from cloison.language.ruleset import RuleSet

_TAKEN = re.compile(r"con|prn|aux|nul|com\d|lpt\d|overview")
"""Names that Windows keeps for its devices, and that of the whole model's picture."""


@dataclass(frozen=True)
class WrittenCase:
    case: Path
    rooms: int
    faults: tuple[str, ...]
    """The checks that failed in it."""
    assumed: tuple[str, ...]


@dataclass(frozen=True)
class ModelReading:
    source: Source
    building: SourceBuilding
    access: SpaceGraph
    dwellings: list[Dwelling]
    front_doors: list[Aperture | SourceSpace]
    """Those that the user has named."""
    files: dict[str, str]
    told: list[str]


@quietly
def import_dwellings(
    model: Path,
    out: Path,
    layers: Path | None,
    rules: RuleSet,
    tell: Callable[[str], None],
    choices: Choices | None = None,
) -> list[WrittenCase]:
    """Writes a case, a picture and the existing plan of each dwelling in a model.

    It tells the failed checks first, and then what holds for the whole model.
    """
    read = read_model(model, out, layers, rules, choices := choices or Choices())
    building, access, dwellings, files = read.building, read.access, read.dwellings, read.files
    check_building(building, dwellings, access, rules)
    names = names_of(dwellings, model)
    stems, surroundings = list(_stems(names)), Surroundings(building)
    general = [remark for remark in building.remarks if remark.shape is None]
    housed = {part for dwelling in dwellings for part in dwelling.parts}
    written, everywhere, entered = [], set[Remark](), set[str]()
    for dwelling, name, stem in zip(dwellings, names, stems, strict=True):
        near = surroundings.of(dwelling.parts, MARGIN + 2)
        near.remarks = [remark for remark in near.remarks if concerns(remark, dwelling)]
        try:
            found = imported(near, dwelling, name, access, rules, read.front_doors, housed)
        except (GEOSException, IndexError, ValueError) as error:
            building.fail(f"`{name}` is left out: its shapes make no envelope ({error}). Check its rooms for overlaps.")
            continue
        if choices.keep_walls:
            add_partitions(found, near)
        own = list(dict.fromkeys(near.remarks))
        everywhere |= {*own}
        entered |= {found.apertures.front.door.id} if found.apertures.front else set()
        files |= _files(stem, found, near, sorted([*general, *own], key=lambda r: not r.failed), out, rules)
        written.append(WrittenCase(out / f"{stem}.yaml", len(found.case["rooms"]), texts(own, True), texts(own, False)))
    refuse_idle_doors(read, entered)
    rest = [remark for remark in building.remarks if remark not in everywhere]
    homes = {stem: dwelling.rooms for stem, dwelling in zip(stems, dwellings, strict=True)}
    building.remarks += sorted(everywhere - {*building.remarks}, key=lambda r: r.text)
    files[OVERVIEW] = overview_picture(model.name, building, homes)
    faults = [*texts(rest, True), *(f"{one.case.stem}: {fault}" for one in written for fault in one.faults)]
    if not written:
        write_files(out, files)
        raise nothing_found(read, "no dwelling was found", faults, out, layers)
    said = [*(f"Check: {fault}" for fault in faults), *read.told, *texts(rest, False)]
    each = [line for one in written for line in ("", one.case.name, *(f"  {note}" for note in one.assumed))]
    write_files(
        out, {**files, "assumptions.txt": "\n".join([f"What the import of {model.name} found", "", *said, *each, ""])}
    )
    for line in said:
        tell(line)
    return written


def read_model(
    model: Path, out: Path, layers: Path | None, rules: RuleSet, choices: Choices, open_floors: bool = False
) -> ModelReading:
    """Reads a model or a drawing, names its spaces, and groups them into dwellings."""
    source, files, told = find_source(model), dict[str, str](), list[str]()
    is_ifc = source.kind == "ifc"
    building = (
        _read_ifc(source, layers, rules) if is_ifc else _read_dxf(source, out, layers, rules, files, told, open_floors)
    )
    number_spaces(building)
    find_meanings(building, access := SpaceGraph(building), space_glossary(rules), rules)
    number_apertures(building)
    front_doors = chosen_front_doors(building, choices)
    add_named_flights(building, access.doors)
    dwellings = Grouping(building, access, rules, chosen_dwellings(building, choices, rules)).dwellings()
    return ModelReading(source, building, access, dwellings, front_doors, files, told)


def names_of(dwellings: Sequence[Dwelling], model: Path) -> list[str]:
    return [d.name or model.stem + f" {number}" * (len(dwellings) > 1) for number, d in enumerate(dwellings, 1)]


def refuse_idle_doors(read: ModelReading, entered: Collection[str]) -> None:
    if idle := [door.id for door in read.front_doors if door.id not in entered]:
        cause = f"{idle[0]} is on the outer wall of no dwelling, or another front door is named for it"
        raise InputError(Problem(Place("--front-door"), cause, f"See {OVERVIEW}, and name one door for a dwelling."))


def nothing_found(read: ModelReading, cause: str, faults: Sequence[str], out: Path, layers: Path | None) -> InputError:
    """The error for an import that has nothing to write, with the first faults and what to try."""
    correct = f"Correct {layers or out / LAYERS_FILE}, and import again with `--layers`."
    mend = [*faults[:3], correct if read.source.kind == "dxf" else "Check that its rooms are modelled as spaces."]
    return read.source.refusal(cause, " ".join([*mend, f"{out / OVERVIEW} shows what was read."]))


def texts(remarks: Sequence[Remark], failed: bool) -> tuple[str, ...]:
    """The distinct texts of the failed checks, or else of the other remarks."""
    return tuple(dict.fromkeys(remark.text for remark in remarks if remark.failed == failed))


def concerns(remark: Remark, dwelling: Dwelling) -> bool:
    return any(p.level == remark.level and p.shape.distance(remark.shape) < THIN for p in dwelling.parts)


def _files(
    stem: str, found: Imported, near: SourceBuilding, remarks: Sequence[Remark], out: Path, rules: RuleSet
) -> dict[str, str]:
    text = case_text(found.case, remarks)
    files = {f"{stem}.yaml": text, f"{stem}.svg": dwelling_picture(near, found, remarks, rules)}
    if found.existing:
        files[f"{stem}.existing.json"] = json.dumps(found.existing, ensure_ascii=False) + "\n"
    return files | backup(out / f"{stem}.yaml", text)


def backup(earlier: Path, text: str) -> dict[str, str]:
    """A `.bak` file of what an earlier import wrote, by name, if that differs: the user may have edited it."""
    if not earlier.is_file() or (edited := earlier.read_text("utf-8", "replace")) == text:
        return {}
    names = (f"{earlier.name}.{number}.bak" for number in range(1, 10**6))
    return {next(name for name in names if not earlier.with_name(name).exists()): edited}


def _stems(names: list[str]) -> Iterator[str]:
    """File names that stay in their folder and differ from each other, on any system."""
    taken = set()
    for name in names:
        letters = (
            c if c.isalnum() or unicodedata.category(c)[0] == "M" else " " for c in unicodedata.normalize("NFC", name)
        )
        base = "-".join("".join(letters).split())[:50] or "dwelling"
        options = (f"{base}-{number}" if number > 1 else base for number in range(1, len(names) + 3))
        stem = next(stem for stem in options if stem.casefold() not in taken and not _TAKEN.fullmatch(stem.lower()))
        taken.add(stem.casefold())
        yield stem


def _read_ifc(source: Source, layers: Path | None, rules: RuleSet) -> SourceBuilding:
    if layers:
        raise InputError(Problem(Place(str(layers)), "an IFC model needs no layers file", "Leave out `--layers`."))
    need("ifcopenshell", str(source.path))
    from cloison.io.importers.ifc.reader import read_ifc

    return _with_unread(read_ifc(source, rules), source, ())


def _read_dxf(
    source: Source,
    out: Path,
    layers: Path | None,
    rules: RuleSet,
    files: dict[str, str],
    told: list[str],
    open_floors: bool,
) -> SourceBuilding:
    need("ezdxf", str(source.path))
    from cloison.io.importers.dxf.drawing import DxfDrawing
    from cloison.io.importers.dxf.layer_guesses import guess_layers, layers_text
    from cloison.io.importers.dxf.layers import read_layers
    from cloison.io.importers.dxf.reader import read_dxf

    drawing = DxfDrawing(source)
    roles = read_layers(layers, drawing.layers, rules) if layers else guess_layers(drawing, rules)
    if not layers:
        told.append("Layers, and what they seem to hold:")
        told += [f"  {name}: {roles.role_of(name) or '-'}" for name, count in drawing.layers.items() if count]
        if (out / LAYERS_FILE).exists():
            told.append(f"{out / LAYERS_FILE} is left as it is, and not used. To use it, give `--layers`.")
        else:
            files[LAYERS_FILE] = layers_text(roles, drawing)
            told.append(f"If these are wrong, correct {out / LAYERS_FILE} and import again with `--layers`.")
    return _with_unread(
        read_dxf(drawing, roles, rules, open_floors), source, [used.member for used in drawing.references]
    )


def _with_unread(building: SourceBuilding, source: Source, used: Sequence[str]) -> SourceBuilding:
    if unread := [member for member in source.others if member not in used]:
        building.fail(f"Of this archive, `{source.member}` is read, and not {', '.join(unread)}. Unpack it for those.")
    return building
