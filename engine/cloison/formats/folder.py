"""Writes a run's files so that a failure leaves the earlier ones as they were."""

from __future__ import annotations

import os
import re
import shutil
import uuid
from collections.abc import Collection, Mapping
from pathlib import Path

from cloison.model.errors import InputError, Place, Problem

_MEND = "Choose a folder that you can write to."


def check_writable(folder: Path) -> None:
    """Refuses a folder before the work is done. It creates nothing."""
    existing = next(path for path in (folder.absolute(), *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(Problem(Place(str(folder)), f"`{existing.name}` is a file, not a folder", _MEND))
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(Problem(Place(str(folder)), "this folder cannot be written to", _MEND))


def earlier_plans(folder: Path, written: Collection[str]) -> list[str]:
    """The exports of another run. They may have been worked on since, so they are never removed."""
    names = (path.name for path in folder.glob("plan-*") if re.fullmatch(r"plan-\d+\.\w+", path.name))
    return sorted(name for name in names if name not in written)


def write_files(folder: Path, files: Mapping[str, str]) -> None:
    """All are written beside their places first, and then moved there."""
    check_writable(folder)
    drafts = {folder / name: folder / f".{name}.{uuid.uuid4().hex}.part" for name in files}
    if taken := next((path for path in drafts if path.is_dir()), None):
        raise InputError(
            Problem(Place(str(taken)), "a folder has the name of this file", "Move it, or choose another.")
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            for path, draft in drafts.items():
                with draft.open("wb") as file:
                    file.write(files[path.name].encode("utf-8", "replace"))
                    file.flush()
                    os.fsync(file.fileno())
                if path.exists():
                    shutil.copymode(path, draft)
            for path, draft in drafts.items():
                draft.replace(path)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(Problem(Place(str(folder)), f"cannot write here: {error.strerror}", _MEND)) from error
