"""Edits that are not saved yet, with their history. They are files too, so a reload or a crash loses none."""

from __future__ import annotations

import codecs
import os
import threading
import time
from collections.abc import Callable
from pathlib import Path

from pydantic import BaseModel, ValidationError, model_validator

from cloison.apps.studio.folder import DRAFTS, Folder, digest, outside_error
from cloison.base.errors import InputError, Place
from cloison.base.text import read_bytes, read_text
from cloison.io.files.file_kinds import DOCUMENTS
from cloison.io.files.output_folder import write_files
from cloison.language.library import is_shipped
from cloison.language.load.merger import Sources

MOST_STEPS, MOST_LETTERS = 200, 5_000_000
PAUSE = 1.0
"""Typing is undone back to the last pause of this many seconds."""


class Conflict(Exception):
    """The file is no longer as the page last saw it."""


class OpenFile(BaseModel):
    name: str
    saved: str
    """The file's text when it was last read or written."""
    history: list[str]
    at: int = 0
    typed: float = 0
    rules: str | None = None
    """The rule set that a case was last shown with."""

    @model_validator(mode="after")
    def _check_step_is_in_history(self) -> OpenFile:
        if not 0 <= self.at < len(self.history):
            raise ValueError("no such step")
        return self

    @property
    def text(self) -> str:
        return self.history[self.at]

    @property
    def revision(self) -> str:
        """A short hash of the present text, which tells one version of it from another."""
        return digest(self.text)

    @property
    def steps_possible(self) -> dict[str, bool]:
        """Whether there is something to `undo`, and to `redo`."""
        return {"undo": self.at > 0, "redo": self.at < len(self.history) - 1}

    def push(self, text: str, typing: bool = False) -> None:
        """Adds a text to the history, and drops what could be redone. Unbroken typing makes one step."""
        if text == self.text:
            return
        goes_on = typing and time.time() - self.typed < PAUSE
        self.history = [*self.history[: self.at + (not goes_on)], text][-MOST_STEPS:]
        while len(self.history) > 3 and sum(map(len, self.history)) > MOST_LETTERS:
            del self.history[0]
        self.at, self.typed = len(self.history) - 1, time.time() * typing

    def step(self, steps: int) -> None:
        """Undoes (-1) or redoes (1), within the history."""
        self.at, self.typed = min(max(self.at + steps, 0), len(self.history) - 1), 0


class Drafts(Sources):
    def __init__(self, folder: Folder) -> None:
        self.folder, self._lock = folder, threading.RLock()

    def admit(self, path: Path, named_at: Place) -> None:
        """Refuses a file outside the studio's folder, unless a shipped file names it."""
        if not self.folder.holds(path) and not is_shipped(named_at.file):
            raise outside_error(named_at)

    def text(self, path: Path) -> str:
        """Reads a rule file, with its unsaved edits."""
        draft = _stored_draft(self.folder.draft_of(path.resolve())) if self.folder.holds(path) else None
        return draft.text if draft and draft.text != draft.saved else read_text(path)

    def open(self, name: str) -> OpenFile:
        """Returns a file with its unsaved edits. One that has none is read from the disk again."""

        def refresh_if_saved(draft: OpenFile) -> None:
            if draft.text == draft.saved:
                self._read_from_disk(name, draft)

        return self.change(name, refresh_if_saved)

    def change(self, name: str, change: Callable[[OpenFile], None], revision: str | None = None) -> OpenFile:
        """Applies a change to an open file and stores it. Raises `Conflict` if `revision` is not the latest."""
        path = self._editable_path(name)
        with self._lock:
            stored = _stored_draft(store := self.folder.draft_of(path))
            if stored:
                draft = stored.model_copy(deep=True)
            else:
                draft = OpenFile(name=name, saved=(text := read_text(path)), history=[text])
            if revision not in (None, draft.revision):
                raise Conflict(f"{name} was changed in another window, and is shown as it is now.")
            change(draft)
            if draft != stored:
                write_files(store.parent, {store.name: draft.model_dump_json()})
            return draft

    def is_stale(self, name: str, draft: OpenFile) -> bool:
        """Whether something else has written, moved or deleted the file."""
        try:
            return read_text(self._editable_path(name)) != draft.saved
        except InputError:
            return True

    def orphans(self) -> list[OpenFile]:
        """The unsaved edits of files that are gone. A gone file's draft is dropped if it has none."""
        found = []
        with self._lock:
            for store in filter(self.folder.holds, sorted(self.folder.path(DRAFTS).glob("*.json"))):
                if (draft := _stored_draft(store)) and not os.path.lexists(self.folder.root / draft.name):
                    if draft.text == draft.saved:
                        store.unlink()
                    else:
                        found.append(draft)
        return found

    def reload(self, name: str) -> OpenFile:
        return self.change(name, lambda draft: self._read_from_disk(name, draft))

    def save(self, name: str, overwrite: bool) -> OpenFile:
        """Writes a file's edits. Raises `Conflict` if it has changed on disk, unless asked to overwrite it."""

        def write_to_disk(draft: OpenFile) -> None:
            path, text = self._editable_path(name), draft.text
            if self.is_stale(name, draft):
                if not overwrite:
                    raise Conflict(f"{name} has changed on disk.")
                draft.push(read_text(path) if path.exists() else text)  # Undo brings back what is overwritten.
                draft.push(text)
            earlier = read_bytes(path) if path.exists() else b""
            mark = "\ufeff" * earlier.startswith(codecs.BOM_UTF8)
            write_files(path.parent, {path.name: mark + text.replace("\n", "\r\n" if b"\r\n" in earlier else "\n")})
            draft.saved, draft.typed = text, 0

        return self.change(name, write_to_disk)

    def _read_from_disk(self, name: str, draft: OpenFile) -> None:
        draft.push(text := read_text(path) if (path := self._editable_path(name)).exists() else draft.saved)
        draft.saved = text

    def _editable_path(self, name: str) -> Path:
        if (path := self.folder.path(name)).suffix.lower() not in DOCUMENTS:
            raise InputError.at(name, "the studio edits only YAML and JSON files")
        return path


def _stored_draft(store: Path) -> OpenFile | None:
    try:
        return OpenFile.model_validate_json(store.read_bytes())
    except (FileNotFoundError, ValidationError):
        return None
