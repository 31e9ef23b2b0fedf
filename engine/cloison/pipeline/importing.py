"""From a model to the files of its dwellings."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from shapely.errors import GEOSException

from cloison.formats.extras import need
from cloison.formats.folder import write_files
from cloison.importing.building import Building
from cloison.importing.cases import Imported, imported
from cloison.importing.grouping import Grouping
from cloison.importing.picture import picture
from cloison.importing.rooms import name_spaces
from cloison.language.naming import space_glossary
from cloison.language.ruleset import RuleSet
from cloison.model.errors import InputError, Place, Problem
from cloison.model.geometry import quietly

MOST_BYTES = {"ifc": 500_000_000, "dxf": 100_000_000}
LAYERS_FILE = "layers.yml"
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


@dataclass(frozen=True)
class Written:
    case: Path
    rooms: int
    notes: tuple[str, ...]


@quietly
def import_model(
    model: Path, out: Path, layers: Path | None, rules: RuleSet, tell: Callable[[str], None]
) -> list[Written]:
    files: dict[str, str] = {}
    building = _read(model, out, layers, rules, files, tell)
    name_spaces(building, rules)
    dwellings = Grouping(building, rules).dwellings()
    if not dwellings:
        mend = (
            f"Correct {layers or out / LAYERS_FILE}, and import again with `--layers`."
            if _kind(model) == "dxf"
            else "Check that its rooms are modelled as spaces."
        )
        if files:
            write_files(out, files)
        raise InputError(Problem(Place(str(model)), "no dwelling was found", mend))
    names = [d.name or model.stem + f" {number}" * (len(dwellings) > 1) for number, d in enumerate(dwellings, 1)]
    assumed, written = [f"What the import of {model.name} assumed", "", *building.notes], []
    for dwelling, name, stem in zip(dwellings, names, _stems(names), strict=True):
        try:
            found = imported(building, dwelling, name, rules)
            drawn, faults = picture(found, rules)
        except (GEOSException, IndexError, ValueError) as error:
            building.notes.append(lost := f"`{name}` is left out: its shapes make no envelope ({error}).")
            assumed += ["", lost]
            continue
        notes = (*found.notes, *faults)
        files |= _files(stem, Imported(found.case, found.existing, (*building.notes, *notes)), drawn, out)
        assumed += ["", f"{stem}.yaml", *(f"  {note}" for note in notes)]
        written.append(Written(out / f"{stem}.yaml", len(found.case["rooms"]), notes))
    if not written:
        raise InputError(Problem(Place(str(model)), building.notes[-1], "Check its rooms for overlaps and slivers."))
    write_files(out, {**files, "assumptions.txt": "\n".join(assumed) + "\n"})
    for note in building.notes:
        tell(note)
    return written


def _files(stem: str, found: Imported, drawn: str, out: Path) -> dict[str, str]:
    files = {f"{stem}.yaml": found.text, f"{stem}.svg": drawn}
    if found.existing:
        files[f"{stem}.existing.json"] = json.dumps(found.existing, ensure_ascii=False) + "\n"
    # The user may have edited the case that an earlier import wrote.
    if (earlier := out / f"{stem}.yaml").is_file() and (text := earlier.read_text("utf-8", "replace")) != found.text:
        number = next(n for n in range(1, 10**6) if not (out / f"{stem}.yaml.{n}.bak").exists())
        files[f"{stem}.yaml.{number}.bak"] = text
    return files


def _stems(names: list[str]) -> Iterator[str]:
    """File names that stay in their folder and differ from each other, on any system."""
    taken = set()
    for name in names:
        letters = (
            c if c.isalnum() or unicodedata.category(c)[0] == "M" else " " for c in unicodedata.normalize("NFC", name)
        )
        base = "-".join("".join(letters).split())[:50] or "dwelling"
        options = (f"{base}-{number}" if number > 1 else base for number in range(1, len(names) + 3))
        stem = next(stem for stem in options if stem.casefold() not in taken and not _DEVICES.fullmatch(stem.lower()))
        taken.add(stem.casefold())
        yield stem


def _kind(model: Path) -> str:
    """By what the file holds, whatever its name."""

    def refuse(cause: str, mend: str) -> InputError:
        return InputError(Problem(Place(str(model)), cause, mend))

    try:
        with model.open("rb") as file:
            head, size = file.read(4096), file.seek(0, 2)
            file.seek(max(0, size - 200))
            tail = file.read()
    except (OSError, ValueError) as error:
        raise refuse(
            f"the file cannot be read: {getattr(error, 'strerror', error)}", "Check its name and its folder."
        ) from None
    if re.match(rb"AC\d[\d.]", head):
        raise refuse("this is a DWG file, which Cloison cannot read", "Save it as DXF in your CAD program.")
    kind = (
        "ifc"
        if b"ISO-10303-21" in head or head[:2] == b"PK"
        else "dxf"
        if b"SECTION" in head or model.suffix.lower() == ".dxf"
        else ""
    )
    if not size or not kind:
        raise refuse(
            "this is no IFC (.ifc or .ifczip) or DXF file" if size else "the file is empty",
            "Export the model as one of them.",
        )
    if size > MOST_BYTES[kind]:
        raise refuse(f"the file is over {MOST_BYTES[kind] // 10**6} MB", "Export only the storeys that you need.")
    if kind == "dxf" and b"EOF" not in tail:
        raise refuse("this DXF file is cut off, or is no DXF: it does not end with EOF", "Copy or save it again.")
    return kind


def _read(
    model: Path, out: Path, layers: Path | None, rules: RuleSet, files: dict[str, str], tell: Callable[[str], None]
) -> Building:
    if _kind(model) == "ifc":
        if layers:
            raise InputError(Problem(Place(str(layers)), "an IFC model needs no layers file", "Leave out `--layers`."))
        need("ifcopenshell", str(model))
        from cloison.importing.ifc import read_ifc

        return read_ifc(model, space_glossary(rules))
    need("ezdxf", str(model))
    from cloison.importing.dxf import read_dxf
    from cloison.importing.dxf_drawing import Drawing
    from cloison.importing.layers import guess_layers, layers_text, read_layers

    drawing = Drawing(model)
    roles = read_layers(layers, drawing.layers, rules) if layers else guess_layers(drawing.layers, rules)
    if not layers:
        tell("Layers, and what their names suggest:")
        for name, count in drawing.layers.items():
            if count:
                tell(f"  {name}: {roles.role_of(name) or '-'}")
        if (out / LAYERS_FILE).exists():
            tell(f"{out / LAYERS_FILE} is left as it is, and not used. To use it, give `--layers`.")
        else:
            files[LAYERS_FILE] = layers_text(roles, drawing.layers)
            tell(f"If these are wrong, correct {out / LAYERS_FILE} and import again with `--layers`.")
    return read_dxf(drawing, roles, space_glossary(rules))
