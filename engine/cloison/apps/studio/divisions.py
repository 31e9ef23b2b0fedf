"""Divisions, a new folder of runs each, so that none overwrites a flat: what the page is told of them."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from cloison.apps.studio.folder import RUNS
from cloison.apps.studio.runs import DivisionRecord, Runs
from cloison.apps.studio.storey_shapes import division_shapes
from cloison.base.errors import InputError
from cloison.base.text import read_text
from cloison.io.files.output_folder import write_files
from cloison.results.division import DivisionOutcome

SHAPES, RESULT = "storeys.json", "building.json"
_FLAT = re.compile(rf"{RUNS}/(?P<division>[^/]+)/option-(?P<option>[0-9]+)/(?P<id>[^/]+)/case\.yaml")


def write_division(runs: Runs, place: Path, record: DivisionRecord, divided: DivisionOutcome) -> None:
    """Adds the shapes that the page draws, and then the record, to the folder of a saved division."""
    write_files(place, {SHAPES: json.dumps(division_shapes(divided))})
    runs.write_record(place.name, record)


def origin_of_flat(runs: Runs, case: str) -> dict[str, Any] | None:
    """Where the flat of a case comes from, if that is one of the studio's divisions."""
    if found := _FLAT.fullmatch(case):
        with suppress(ValueError):
            record, option = runs.read_record(found["division"], DivisionRecord), int(found["option"])
            return found.groupdict() | {"option": option, "building": record.building, "rules": record.rules}
    return None


def division_summary(runs: Runs, division: str) -> dict[str, Any]:
    """A division as the page shows it: its options with their shapes, its reasons and notes, and its files."""
    path, folder = runs.file(division, RESULT), f"{RUNS}/{division}"
    try:
        result, shapes = json.loads(read_text(path)), json.loads(read_text(runs.file(division, SHAPES)))
        options = [
            option | drawn | {"flats": {flat["id"]: f"{folder}/{flat['case']}" for flat in option["flats"]}}
            for option, drawn in zip(result["options"], shapes["options"], strict=True)
        ]
        told = {key: result[key] for key in ("reasons", "notes")} | {"asked": shapes["asked"]}
    except (ValueError, KeyError, TypeError):
        raise InputError.at(folder, "the files of this division are damaged", "Divide again.") from None
    files = (file.name for file in path.parent.iterdir() if file.is_file() and file.name[0] != ".")
    return {"id": division, "options": options, "files": sorted({*files} - {DivisionRecord.FILE, SHAPES}), **told}
