"""Writes a run's files so that a failure leaves the earlier ones as they were."""

import os
import re
import shutil
import sys
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from cloison.base.errors import InputError

_MEND = "Choose a folder that you can write to."
_DRAFT = re.compile(r"\..+\.[0-9a-f]{32}\.part")
LONGEST_WRITE = 60
"""In seconds."""


def check_writable(folder: Path) -> None:
    """Refuses a folder before the work is done. It creates nothing."""
    existing = next(path for path in (folder.absolute(), *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError.at(folder, f"`{existing.name}` is a file, not a folder", _MEND)
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError.at(folder, "this folder cannot be written to", _MEND)


def write_files(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """Writes files into a folder, by name. All are written beside their places first, and then moved there."""
    check_writable(folder)
    drafts = {folder / name: folder / f".{name}.{uuid.uuid4().hex}.part" for name in files}
    if taken := next((path for path in drafts if path.is_dir()), None):
        raise InputError.at(taken, "a folder has the name of this file", "Move it, or choose another.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _clear_of_drafts(folder), ExitStack() as cleanup:
            for path, draft in drafts.items():
                cleanup.callback(draft.unlink, missing_ok=True)
                with draft.open("wb") as file:
                    content = files[path.name]
                    file.write(content if isinstance(content, bytes) else content.encode("utf-8", "replace"))
                    file.flush()
                    os.fsync(file.fileno())
                if path.exists():
                    shutil.copymode(path, draft)
            for path, draft in drafts.items():
                draft.replace(path)
    except OSError as error:
        raise InputError.at(folder, f"cannot write here: {error.strerror}", _MEND) from error


@contextmanager
def _clear_of_drafts(folder: Path) -> Iterator[None]:
    """Removes the drafts of a run that was killed. Writers share a lock on the folder, so that theirs are spared."""
    with ExitStack() as stack:
        spared = LONGEST_WRITE  # Where there is no lock, age has to tell.
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, handle := os.open(folder, os.O_RDONLY))
                with suppress(BlockingIOError):
                    fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    _remove_drafts(folder, spared := 0)
                fcntl.flock(handle, fcntl.LOCK_SH)
        if spared:
            _remove_drafts(folder, spared)
        yield


def _remove_drafts(folder: Path, older_than: float) -> None:
    """Deletes a folder's temporary `.part` files that are over `older_than` seconds old, or all if it is 0."""
    for path in folder.glob(".*.part"):
        with suppress(OSError):
            if _DRAFT.fullmatch(path.name) and (not older_than or time.time() - path.stat().st_mtime > older_than):
                path.unlink()
