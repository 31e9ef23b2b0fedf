"""From a model to the files of its dwellings."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from cloison.base.geometry import quietly
from cloison.flows.imports.model_import import SHAPE_ERRORS, ModelImport, texts
from cloison.io.importers.dwellings.cases import case_text
from cloison.io.importers.dwellings.import_checks import check_building
from cloison.io.importers.dwellings.room_groups import Dwelling
from cloison.io.importers.dwellings.standing_partitions import add_partitions
from cloison.io.importers.import_picture import dwelling_picture, overview_picture
from cloison.io.importers.source_building import Remark
from cloison.io.importers.space_graph import THIN
from cloison.io.importers.user_choices import OVERVIEW, Choices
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
    read = ModelImport(model, out, layers, rules, choices := choices or Choices())
    building, stems = read.building, _stems([dwelling.name for dwelling in read.dwellings])
    homes = dict(zip(stems, read.dwellings, strict=True))
    check_building(building, read.dwellings, read.access, rules)
    general = [remark for remark in building.remarks if remark.shape is None]
    written, cases, of_dwellings = [], [], dict[Remark, None]()
    for stem, dwelling in homes.items():
        near = read.near(dwelling)
        near.remarks = [remark for remark in near.remarks if is_about_dwelling(remark, dwelling)]
        try:
            cases.append(found := read.case_of(dwelling, near))
        except SHAPE_ERRORS as error:
            cause = f"`{dwelling.name}` is left out: its shapes make no envelope ({error})."
            building.fail(f"{cause} Check its rooms for overlaps.")
            continue
        if choices.keep_walls:
            add_partitions(found, near)
        own = list(dict.fromkeys(near.remarks))
        of_dwellings |= dict.fromkeys(own)
        remarks = sorted([*general, *own], key=lambda remark: not remark.failed)
        read.add_with_backup(f"{stem}.yaml", case_text(found.case, remarks))
        read.files[f"{stem}.svg"] = dwelling_picture(near, found, remarks, rules)
        if found.existing:
            read.files[f"{stem}.existing.json"] = json.dumps(found.existing, ensure_ascii=False) + "\n"
        written.append(WrittenCase(out / f"{stem}.yaml", len(found.case["rooms"]), texts(own, True), texts(own, False)))
    read.refuse_unused_doors(cases)
    rest, known = [remark for remark in building.remarks if remark not in of_dwellings], {*building.remarks}
    building.remarks += sorted((remark for remark in of_dwellings if remark not in known), key=lambda r: r.text)
    read.files[OVERVIEW] = overview_picture(model.name, building, {stem: home.rooms for stem, home in homes.items()})
    faults = [*texts(rest, True), *(f"{one.case.stem}: {fault}" for one in written for fault in one.faults)]
    if not written:
        raise read.give_up("no dwelling was found", faults)
    each = [line for one in written for line in ("", one.case.name, *(f"  {note}" for note in one.assumed))]
    read.finish(faults, texts(rest, False), each, tell)
    return written


def is_about_dwelling(remark: Remark, dwelling: Dwelling) -> bool:
    """Whether a remark lies on or beside one of a dwelling's rooms."""
    return any(p.level == remark.level and p.shape.distance(remark.shape) < THIN for p in dwelling.parts)


def _stems(names: list[str]) -> Iterator[str]:
    """File names that stay in their folder and differ from each other, on any system."""
    taken = set()
    for name in names:
        composed = unicodedata.normalize("NFC", name)
        letters = (c if c.isalnum() or unicodedata.category(c)[0] == "M" else " " for c in composed)
        base = "-".join("".join(letters).split())[:50] or "dwelling"
        options = (f"{base}-{number}" if number > 1 else base for number in range(1, len(names) + 3))
        stem = next(stem for stem in options if stem.casefold() not in taken and not _TAKEN.fullmatch(stem.lower()))
        taken.add(stem.casefold())
        yield stem
