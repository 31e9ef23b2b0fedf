"""Runs, a folder each: what `generate` writes, and a record of what it was given."""

import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import shapely
from pydantic import BaseModel

from cloison.apps.studio.folder import RUNS, Folder, digest
from cloison.apps.studio.run_differences import case_differences, rule_differences
from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.base.text import read_text
from cloison.io.files.output_folder import write_files

RESULT, REPORT = "result.json", "report.html"
MOST_CHANGES = 12


class JobRecord(BaseModel):
    """What a run or a division was given."""

    FILE: ClassVar[str]
    format: int = 1
    rules: str
    rules_text: str
    started: float
    report: str = "en"
    """A language, or a theme's file."""


Record = TypeVar("Record", bound=JobRecord)


class DivisionRecord(JobRecord):
    FILE = "division.json"
    building: str
    building_text: str


class RunRecord(JobRecord):
    FILE = "run.json"
    case: str
    case_text: str
    favourites: list[int] = []
    parent: tuple[str, int] | None = None
    """The run and the plan that it was made from."""
    edited: bool = False
    delivered: str = ""
    """The digest of the result that came with the case, if the run is its copy."""

    @property
    def exports_on_demand(self) -> bool:
        """Whether the run's exports are written only when asked for, as for an edited or delivered plan."""
        return self.edited or bool(self.delivered)


class Runs:
    on_demand = (REPORT, *(f"plan-1.{suffix}" for suffix in ("csv", "dxf", "geojson", "ifc")))
    """The files of an edited or a delivered plan that are written only when they are asked for."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder

    def new_folder(self, name: str, started: float) -> Path:
        """An unused path for a run or a division, named for its start and its file."""
        stamp = time.strftime("%Y-%m-%d-%H%M%S", time.localtime(started))
        return self.folder.unused_path(f"{stamp}-{Path(name).stem}", under=RUNS)

    def file(self, run: str, name: str) -> Path:
        """The path of a file of a run or a division. Raises `InputError` if there is none."""
        path = self.folder.path(RUNS, run, name)
        if path.parent.parent != self.folder.path(RUNS) or not path.is_file():
            raise InputError.at(f"{RUNS}/{run}/{name}", "there is no such file")
        return path

    def write_record(self, run: str, record: JobRecord) -> None:
        write_files(self.folder.path(RUNS, run), {record.FILE: record.model_dump_json(indent=1)})

    def set_favourite(self, run: str, plan: int, favourite: bool) -> None:
        record = self.record(run)
        record.favourites = sorted({*record.favourites, plan} if favourite else {*record.favourites} - {plan})
        self.write_record(run, record)

    def remove(self, run: str) -> None:
        shutil.rmtree(self.file(run, RunRecord.FILE).parent)

    def of_case(self, case: str) -> list[dict[str, Any]]:
        """Summaries of a case's runs, newest first, each with what changed since the one before."""
        found: list[dict[str, Any]] = []
        before = None
        for run, record in self.records(RunRecord).items():
            if record.case == case:
                with suppress(ValueError, KeyError, TypeError):  # Its result is gone or damaged.
                    summary = self._run_summary(run, record)
                    found.append(summary | {"changes": _changes_between(before, record) if before else []})
                    before = record
        return found[::-1]

    def record(self, run: str) -> RunRecord:
        return self.read_record(run, RunRecord)

    def read_record(self, run: str, kind: type[Record]) -> Record:
        """Reads the record of a run or a division. Raises `ValueError` if it is missing or damaged."""
        return kind.model_validate_json(self.file(run, kind.FILE).read_bytes())

    def records(self, kind: type[Record]) -> dict[str, Record]:
        """The records of all runs, or of all divisions, by the name of their folders, oldest first."""
        found = {}
        for path in self.folder.path(RUNS).glob(f"*/{kind.FILE}"):
            with suppress(ValueError):  # It is not the studio's.
                found[path.parent.name] = self.read_record(path.parent.name, kind)
        return dict(sorted(found.items(), key=lambda pair: pair[1].started))

    def _run_summary(self, run: str, record: RunRecord) -> dict[str, Any]:
        text = read_text(path := self.file(run, RESULT))
        result = Document(RESULT, text).data
        later = self.on_demand[1:] * record.exports_on_demand
        plans = [
            {
                **{key: plan[key] for key in ("score", "criteria", "relaxed")},
                "favourite": number in record.favourites,
                "rooms": [_room_view(room) for room in plan["rooms"]],
                "failed": [check for check in plan["checks"] if check["status"] == "fail"],
                "exports": sorted({*(file.name for file in path.parent.glob(f"plan-{number}.*")), *later}),
                **{key: plan.get(key, []) for key in ("changes", "works")},
            }
            for number, plan in enumerate(result["plans"], 1)
        ]
        told = {key: result.get(key, "") for key in ("notes", "reasons", "seed", "effort")}
        told |= {"revision": digest(text), "edited": record.edited, "parent": record.parent}
        told |= {"delivered": bool(record.delivered)}
        return {"id": run, "started": record.started, "rules": record.rules, "plans": plans, **told}


def _room_view(room: dict[str, Any]) -> dict[str, Any]:
    """A room for the page, without its polygon. `heart` is the point that pins it: the furthest from its walls."""
    shape = shapely.Polygon(room["polygon"][0], room["polygon"][1:])
    heart = shapely.maximum_inscribed_circle(shape, 0.05).coords[0]
    return {key: value for key, value in room.items() if key != "polygon"} | {"heart": heart}


def _changes_between(before: RunRecord, after: RunRecord) -> list[str]:
    """Sentences on what a run was given that differs from the run before."""
    lines = ["A plan was taken in hand." if after.edited else "It revises an earlier plan."] * bool(after.parent)
    lines += [f"The rule set is now {after.rules}."] * (before.rules != after.rules)
    lines += rule_differences(before.rules_text, after.rules_text)
    lines += case_differences(before.case_text, after.case_text)
    return lines[:MOST_CHANGES] + ["…"] * (len(lines) > MOST_CHANGES)
