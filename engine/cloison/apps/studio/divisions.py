"""Divisions, a new folder each, so that none overwrites a flat: what `divide` writes, and what it was given."""

import json
import re
from pathlib import Path
from typing import Any

from cloison.apps.studio.folder import RUNS
from cloison.apps.studio.runs import JobRecord, Runs
from cloison.base.errors import InputError, Place
from cloison.base.text import read_text
from cloison.io.files.output_folder import write_files

RECORD, SHAPES, RESULT = "division.json", "storeys.json", "building.json"
_FLAT = re.compile(rf"{RUNS}/(?P<division>[^/]+)/option-(?P<option>[0-9]+)/(?P<id>[^/]+)/case\.yaml")


class DivisionRecord(JobRecord):
    building: str
    building_text: str


class Divisions:
    def __init__(self, runs: Runs) -> None:
        self.runs, self.folder = runs, runs.folder

    def write(self, place: Path, record: DivisionRecord, shapes: dict[str, Any]) -> None:
        write_files(place, {SHAPES: json.dumps(shapes), RECORD: record.model_dump_json(indent=1)})

    def record(self, division: str) -> DivisionRecord | None:
        try:
            return DivisionRecord.model_validate_json(self.runs.file(division, RECORD).read_bytes())
        except (ValueError, InputError):
            return None

    def of_building(self, building: str) -> dict[str, DivisionRecord]:
        """The records of a building's divisions by name, newest first."""
        names = (path.parent.name for path in self.folder.path(RUNS).glob(f"*/{RECORD}"))
        found = [(name, record) for name in names if (record := self.record(name)) and record.building == building]
        return dict(sorted(found, key=lambda pair: -pair[1].started))

    def of_flat(self, case: str) -> dict[str, Any] | None:
        """Where the flat of a case comes from, if that is one of these divisions."""
        if not (found := _FLAT.fullmatch(case)) or not (record := self.record(found["division"])):
            return None
        return found.groupdict() | {"option": int(found["option"]), "building": record.building, "rules": record.rules}

    def summary(self, division: str) -> dict[str, Any]:
        path = self.runs.file(division, RESULT)
        try:
            result, shapes = json.loads(read_text(path)), json.loads(read_text(self.runs.file(division, SHAPES)))
            options = [
                option
                | drawn
                | {"flats": {flat["id"]: f"{RUNS}/{division}/{flat['case']}" for flat in option["flats"]}}
                for option, drawn in zip(result["options"], shapes["options"], strict=True)
            ]
            told = {key: result[key] for key in ("reasons", "notes")} | {"asked": shapes["asked"]}
        except (ValueError, KeyError, TypeError):
            place = Place(f"{RUNS}/{division}")
            raise InputError.at(place, "the files of this division are damaged", "Divide again.") from None
        files = (file.name for file in path.parent.iterdir() if file.is_file() and file.name[0] != ".")
        return {"id": division, "options": options, "files": sorted({*files} - {RECORD, SHAPES}), **told}
