"""The changes that the page asks for, made to a file's data."""

import copy
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel, Field

from cloison.apps.studio.text_splicer import rewritten
from cloison.base.document import Document
from cloison.base.errors import InputError, spell_path


class Edit(BaseModel):
    """Sets a value, or removes it if none is given. In a list, a step that is text finds the entry of that `id`."""

    path: list[str | int] = Field(min_length=1)
    value: Any = None
    insert: bool = False


def edited(name: str, text: str, edits: Sequence[Edit]) -> str:
    """Returns a file's text with the edits made, and all else in it as it was."""
    for edit in edits:
        data = copy.deepcopy(Document(name, text).data)
        try:
            _apply(data, edit.path, edit)
        except (TypeError, IndexError, AttributeError):
            cause = f"the file has no place for `{spell_path(tuple(edit.path))}`"
            raise InputError.at(name, cause, "Make this change in its text.") from None
        text = rewritten(name, text, data)
    return text


def _apply(holder: Any, path: Sequence[str | int], edit: Edit) -> None:
    """Makes an edit in place, at a path within `holder`. What a removal leaves empty goes too."""
    step: Any = path[0]
    if isinstance(holder, list) and isinstance(step, str):
        ids = [str(entry.get("id")) for entry in holder]
        holder += [{"id": step}] * (step not in ids)
        step = [*ids, step].index(step)
    if isinstance(holder, list) and (step == len(holder) or (edit.insert and len(path) == 1)):
        holder.insert(step, None)
    value = edit.value
    if len(path) > 1:
        value = holder.get(step) if isinstance(holder, dict) else holder[step]
        if value is None:
            value = [] if isinstance(path[1], int) or step in ("grid", "constraints", "objectives", "score") else {}
        _apply(value, path[1:], edit)
        value = value if value and not (isinstance(value, dict) and set(value) == {"id"}) else None
    holder[step] = value
    if value is None:
        del holder[step]
