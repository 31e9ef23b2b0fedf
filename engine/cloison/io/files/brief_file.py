"""Reads a brief that comes apart from its case: YAML or JSON, CSV, or xlsx."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cloison.base.document import Document
from cloison.base.errors import InputError, Problem
from cloison.base.phrases import phrase
from cloison.base.schema_errors import validated
from cloison.base.units import IMPERIAL, METRES, LengthUnit
from cloison.io.files.file_kinds import DOCUMENTS
from cloison.io.files.room_schedule import Schedule
from cloison.io.files.workbook import read_sheets
from cloison.language.brief_words import BriefWords, understood_rooms
from cloison.language.ruleset import RuleSet
from cloison.model.case import BriefFile, Locate


@dataclass(frozen=True)
class ReadBrief:
    content: BriefFile
    locate: Locate
    notes: tuple[str, ...] = ()


def read_brief_file(path: Path, rules: RuleSet, units: LengthUnit = "m") -> ReadBrief:
    """Reads a brief into `units`, which are the case's, and those of any value that names no unit."""
    if path.suffix.lower() in DOCUMENTS:
        return _brief_in_document(Document.read(path), BriefWords(rules), units)
    sheets = read_sheets(path)
    words, hidden = BriefWords(rules), [sheet.title for sheet in sheets if sheet.hidden]
    schedules = [found for sheet in sheets if (found := Schedule.find(sheet, words, units in IMPERIAL))]
    if not schedules:
        mend = "Head the columns Type or Name, and Area or Min and Max. Count, Level, Open to and With may follow."
        mend += f" Hidden sheets are not read: {', '.join(hidden)}." if hidden else ""
        raise InputError.at(path, "there is no header with a room column and an area column", mend)
    rooms, locate = schedules[0].read()
    if others := [schedule.sheet.title for schedule in schedules[1:]]:
        read = schedules[0].sheet.title
        words.notes.append(phrase("The brief is the sheet {0}. These are not read: {1}.", read, ", ".join(others)))
    if hidden:
        words.notes.append(phrase("These sheets of the brief are hidden, and left out: {0}.", ", ".join(hidden)))
    return ReadBrief(BriefFile(rooms=rooms), locate, tuple(dict.fromkeys(words.notes)))


def _brief_in_document(document: Document, words: BriefWords, units: LengthUnit) -> ReadBrief:
    data = {"rooms": document.data} if isinstance(document.data, list) else document.data
    if isinstance(data, dict):
        data["units"] = data.get("units") or ("m" if data.get("floors") else units)
    document.data, problems = data, list[Problem]()
    content = validated(document, BriefFile)
    rooms = understood_rooms(content.rooms, words, document.place, problems)
    if problems:
        raise InputError(*problems)
    length, area = METRES[content.units] / METRES[units], area_factor(content.units, units)
    sizes = ({"area": scaled_pair(room.area, area), "at": scaled_pair(room.at, length)} for room in rooms)
    rooms = tuple(room.model_copy(update=size) for room, size in zip(rooms, sizes, strict=True))
    change = {"rooms": rooms, "circulation": scaled_pair(content.circulation, area), "units": units}
    return ReadBrief(content.model_copy(update=change), document.place, tuple(dict.fromkeys(words.notes)))


def area_factor(given: LengthUnit, wanted: LengthUnit) -> float:
    """What turns an area of one file into that of another. Areas are in m², or in ft² with feet and inches."""
    return METRES["ft"] ** (2 * ((given in IMPERIAL) - (wanted in IMPERIAL)))


def scaled_pair(pair: tuple[float, float] | None, factor: float) -> Any:
    return pair and (pair[0] * factor, pair[1] * factor)
