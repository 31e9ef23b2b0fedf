"""Reads a case from YAML or JSON."""

from __future__ import annotations

import os
from pathlib import Path

from cloison.language.document import Document
from cloison.language.schema_errors import validated
from cloison.model.case import Case


def load_case(path: str | os.PathLike[str]) -> Case:
    """The case in a YAML or JSON file. Raises `InputError` if its keys or values are wrong."""
    document = Document.read(Path(path))
    case = validated(document, Case)
    case = case if case.name else case.model_copy(update={"name": Path(path).stem})
    case._locate = document.place
    return case
