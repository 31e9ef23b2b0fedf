"""What several commands do before and after their work."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from cloison.base.errors import InputError

if TYPE_CHECKING:
    from cloison import Division, Result
    from cloison.io.report.theme import Theme


def tell(line: str) -> None:
    """Prints a line of progress or a warning, on standard error."""
    print(line, file=sys.stderr, flush=True)


def theme_for(out: Path, theme: Path | None, language: str | None, paper: str | None) -> Theme:
    """Loads the theme of a report, and refuses a folder that could not take it, before any search."""
    from cloison.io.files.output_folder import check_writable
    from cloison.io.report.theme_file import load_theme

    check_writable(out)
    return load_theme(theme, language=language, paper=paper)


def refuse_overwriting(read: Iterable[Path | None], written: Sequence[Path], by: str) -> None:
    """Raises `InputError` if a file that is read is one of those to be written."""
    for file in read:
        if file and file.resolve() in map(Path.resolve, written):
            cause = f"the {by} would overwrite this file"
            raise InputError.at(file, cause, "Give `-o` another folder.")


def time_left(time_limit: float | None, started: float) -> float | None:
    """What is left of a time limit, since a command's imports count towards it."""
    return max(time_limit - (time.monotonic() - started), 1e-3) if time_limit and time_limit > 0 else time_limit


def conclude(saved: Result | Division, summary: Iterable[str], out: Path) -> None:
    """Prints the notes, the reasons, the summary and the report's path. Exits with 1 if there are reasons."""
    for note in saved.notes:
        tell(note)
    for reason in saved.reasons:
        tell(reason.message + (f"\n  Rules at stake: {', '.join(reason.rules)}" if reason.rules else ""))
    print(*summary, f"Report: {out / 'report.html'}", sep="\n")
    if saved.reasons:
        raise typer.Exit(1)
