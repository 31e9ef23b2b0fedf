"""The habits that an office may have, as `catalog/learning/habits.yaml` lists them."""

from collections.abc import Iterator
from functools import cache
from typing import Literal

from pydantic import Field

from cloison.base.document import Document
from cloison.base.schema_errors import validated
from cloison.language.library import ROOT
from cloison.language.load.rules_schema import Source
from cloison.model.fields import Entry, Names


class Question(Entry):
    id: str
    each: Names = ()
    subjects: str = Field("", alias="for")
    when: str = ""
    measure: str = ""
    step: Source = "1"
    over: Source = "0"
    holds: str = ""
    least: str = ""
    most: str = ""
    mostly: str = ""
    seldom: str = ""
    criterion: str = ""
    always: bool = False
    """It is worth writing down even if the base set's plans keep it too."""


class HabitsFile(Entry):
    format: Literal[1] = 1
    plurals: dict[str, str]
    open_to: dict[str, Names]
    habits: tuple[Question, ...]

    def questions(self) -> Iterator[Question]:
        """Yields each question. One that lists kinds of room under `each` is yielded once for each."""
        for entry in self.habits:
            yield from [entry] * (not entry.each)
            for kind in entry.each:
                sentences = entry.model_dump(include={"least", "most", "mostly", "seldom"})
                said = {key: text.replace("{rooms}", self.plurals[kind]) for key, text in sentences.items()}
                yield entry.model_copy(update={"id": f"{kind}-{entry.id}", "subjects": f"room in {kind}", **said})


@cache
def known_habits() -> HabitsFile:
    return validated(Document.read(ROOT / "catalog" / "learning" / "habits.yaml"), HabitsFile)
