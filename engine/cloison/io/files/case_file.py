"""Reads a case from YAML or JSON."""

import os
from pathlib import Path

from cloison.base.document import Document
from cloison.base.schema_errors import validated
from cloison.io.files.brief_file import read_brief_file
from cloison.language.ruleset import RuleSet
from cloison.model.case import Case, place_in


def load_case(path: str | os.PathLike[str]) -> Case:
    """The case in a YAML or JSON file. Raises `InputError` if its keys or values are wrong."""
    return case_in(Document.read(Path(path)))


def with_brief(case: Case | Path, brief: Path, rules: RuleSet) -> Case:
    """The case with the rooms of a brief file. Its own rooms, and the halls that it expects, are set aside."""
    if isinstance(case, Path):
        document = Document.read(case)
        if isinstance(document.data, dict):
            document.data |= {"rooms": [{"type": "", "area": 1}], "circulation": None}
        case = case_in(document)
    read, envelope = read_brief_file(brief, rules, case.units), case
    rooms = read.content.rooms
    if len(case.floors) == 1 and len({room.level for room in rooms} - {None}) == 1:
        # A schedule names the building's level, and the case has only the flat's.
        rooms = tuple(room.model_copy(update={"level": None}) for room in rooms)
    case = case.model_copy(update={"rooms": rooms, "circulation": read.content.circulation})
    case._locate = lambda path: read.locate(path) if path[0] in ("rooms", "circulation") else place_in(envelope, *path)
    case._notes = read.notes
    return case


def case_in(document: Document) -> Case:
    """The case in a document, named after its file unless it has a name."""
    case = validated(document, Case)
    case = case if case.name else case.model_copy(update={"name": Path(document.name).stem})
    case._locate = document.place
    return case
