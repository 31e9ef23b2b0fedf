"""What the import of dwellings and that of a whole building share: reading the model, and writing what was found."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from shapely.errors import GEOSException

from cloison.base.errors import InputError, Place, Problem
from cloison.base.extras import need
from cloison.io.files.output_folder import write_files
from cloison.io.importers.dwellings.cases import ImportedCase, import_case
from cloison.io.importers.dwellings.room_groups import Dwelling, Grouping
from cloison.io.importers.import_picture import MARGIN
from cloison.io.importers.source_building import Remark, SourceBuilding
from cloison.io.importers.source_file import LAYERS_FILE, find_source
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import find_meanings
from cloison.io.importers.spatial_index import SpatialIndex, united_on
from cloison.io.importers.stair_outlines import add_named_flights
from cloison.io.importers.user_choices import OVERVIEW, Choices, chosen_dwellings, chosen_front_doors, give_ids
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import space_glossary

SHAPE_ERRORS = (GEOSException, IndexError, ValueError)
"""What geometry raises on shapes that overlap or collapse."""


class ModelImport:
    """A model or a drawing with its spaces named and grouped into dwellings, and the `files` to be written of it."""

    def __init__(
        self, model: Path, out: Path, layers: Path | None, rules: RuleSet, choices: Choices, open_floors: bool = False
    ) -> None:
        self.source, self.out, self.layers, self.rules = find_source(model), out, layers, rules
        self.files, self._layer_notes = dict[str, str](), list[str]()
        building, used = (self._read_ifc(), []) if self.source.kind == "ifc" else self._read_dxf(open_floors)
        if unread := ", ".join(member for member in self.source.others if member not in used):
            building.fail(f"Of this archive, `{self.source.member}` is read, and not {unread}. Unpack it for those.")
        give_ids("R", building.spaces)
        self.building, self.access = building, SpaceGraph(building)
        find_meanings(building, self.access, space_glossary(rules), rules)
        give_ids("D", [door for door in building.doors if door.kind != "either"])
        give_ids("W", building.possible_windows)
        self._front_doors = chosen_front_doors(building, choices)
        add_named_flights(building, self.access.doors)
        self.dwellings = Grouping(self.access, rules, chosen_dwellings(building, choices, rules)).dwellings()
        for number, dwelling in enumerate(self.dwellings, 1):
            dwelling.name = dwelling.name or model.stem + f" {number}" * (len(self.dwellings) > 1)
        self._housed = {part for dwelling in self.dwellings for part in dwelling.parts}

    @cached_property
    def _indexes(self) -> dict[str, SpatialIndex[Any]]:
        """Each list of the building by place. Made at its first use, so that it has the remarks of earlier checks."""
        return {name: SpatialIndex(things) for name, things in self.building.lists().items()}

    def near(self, dwelling: Dwelling) -> SourceBuilding:
        """The part of the building that stands round a dwelling."""
        levels, near = sorted({part.level for part in dwelling.parts}), dict[str, Any]()
        boxes = [(level, united_on(level, dwelling.parts).envelope) for level in levels]
        for name, index in self._indexes.items():
            near[name] = list(dict.fromkeys(thing for box in boxes for thing in index.at(*box, MARGIN + 2)))
        return replace(self.building, **near)

    def case_of(self, dwelling: Dwelling, near: SourceBuilding) -> ImportedCase:
        """Makes a dwelling's case, and adds its remarks to `near`. It may raise one of `SHAPE_ERRORS`."""
        return import_case(near, dwelling, self.access, self.rules, self._housed)

    def refuse_unused_doors(self, cases: Collection[ImportedCase]) -> None:
        """Raises `InputError` if a front door that the user has named is that of none of the cases."""
        entered = {case.apertures.front.door.id for case in cases if case.apertures.front}
        if idle := [door.id for door in self._front_doors if door.id not in entered]:
            cause = f"{idle[0]} is on the outer wall of no dwelling, or another front door is named for it"
            mend = f"See {OVERVIEW}, and name one door for a dwelling."
            raise InputError(Problem(Place("--front-door"), cause, mend))

    def add_with_backup(self, name: str, text: str) -> None:
        """Adds a file, and a `.bak` of what an earlier import wrote, if that differs: the user may have edited it."""
        if (earlier := self.out / name).is_file() and (edited := earlier.read_text("utf-8", "replace")) != text:
            backups = (f"{name}.{number}.bak" for number in range(1, 10**6))
            self.files[next(backup for backup in backups if not (self.out / backup).exists())] = edited
        self.files[name] = text

    def give_up(self, cause: str, faults: Sequence[str]) -> InputError:
        """Writes the files that there are, and returns the error to raise, with the first faults and what to try."""
        write_files(self.out, self.files)
        correct = f"Correct {self.layers or self.out / LAYERS_FILE}, and import again with `--layers`."
        mend = [*faults[:3], correct if self.source.kind == "dxf" else "Check that its rooms are modelled as spaces."]
        return self.source.refusal(cause, " ".join([*mend, f"{self.out / OVERVIEW} shows what was read."]))

    def finish(
        self, faults: Sequence[str], notes: Sequence[str], details: Sequence[str], tell: Callable[[str], None]
    ) -> None:
        """Writes the files with `assumptions.txt`, and tells the faults and the notes. Only that file has `details`."""
        said = [*(f"Check: {fault}" for fault in faults), *self._layer_notes, *notes]
        lines = [f"What the import of {self.source.path.name} found", "", *said, *details, ""]
        write_files(self.out, {**self.files, "assumptions.txt": "\n".join(lines)})
        for line in said:
            tell(line)

    def _read_ifc(self) -> SourceBuilding:
        if self.layers:
            cause = "an IFC model needs no layers file"
            raise InputError(Problem(Place(str(self.layers)), cause, "Leave out `--layers`."))
        need("ifcopenshell", str(self.source.path))
        from cloison.io.importers.ifc.ifc_reader import read_ifc

        return read_ifc(self.source, self.rules)

    def _read_dxf(self, open_floors: bool) -> tuple[SourceBuilding, list[str]]:
        """Reads a drawing, and lists the members of its archive that it used. With no layers file, one is guessed."""
        need("ezdxf", str(self.source.path))
        from cloison.io.importers.dxf.dxf_drawing import DxfDrawing
        from cloison.io.importers.dxf.dxf_reader import DxfReader
        from cloison.io.importers.dxf.layer_guesses import guess_layers, layers_text
        from cloison.io.importers.dxf.layers import read_layers

        drawing, rules, notes = DxfDrawing(self.source), self.rules, self._layer_notes
        roles = read_layers(self.layers, drawing.layers, rules) if self.layers else guess_layers(drawing, rules)
        if not self.layers:
            notes.append("Layers, and what they seem to hold:")
            notes += [f"  {name}: {roles.role_of(name) or '-'}" for name, count in drawing.layers.items() if count]
            if (file := self.out / LAYERS_FILE).exists():
                notes.append(f"{file} is left as it is, and not used. To use it, give `--layers`.")
            else:
                self.files[LAYERS_FILE] = layers_text(roles, drawing)
                notes.append(f"If these are wrong, correct {file} and import again with `--layers`.")
        return DxfReader(drawing, roles, rules, open_floors).read(), [used.member for used in drawing.references]


def texts(remarks: Sequence[Remark], failed: bool) -> tuple[str, ...]:
    """The distinct texts of the failed checks, or else of the other remarks."""
    return tuple(dict.fromkeys(remark.text for remark in remarks if remark.failed == failed))
