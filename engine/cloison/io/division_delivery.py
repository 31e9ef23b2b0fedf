"""The files that a division is delivered as."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from cloison.base.phrases import phrase
from cloison.io.exporters.formats import building_files
from cloison.io.files.division_file import division_text, flat_files, folder_of
from cloison.io.files.output_folder import check_writable, write_files
from cloison.io.report.building_page import render_building_report
from cloison.io.report.theme import Theme
from cloison.results.division import DivisionOutcome

MOST_NAMED = 6


def save_division(divided: DivisionOutcome, folder: Path, export: str | Iterable[str], theme: Theme) -> tuple[str, ...]:
    """Writes a division's files, and returns its notes.

    All that can fail is made before anything is written, and `building.json` comes last.
    """
    files = building_files(divided, export, theme.language)
    flats = [folder_of(n, flat) for n, option in enumerate(divided.options, 1) for flat in option.flats]
    if earlier := _earlier(folder, {*files, *flats}):
        named = ", ".join([*earlier[:MOST_NAMED], *"…" * (len(earlier) > MOST_NAMED)])
        note = phrase("These files are from an earlier run, and show other plans: {0}.", named)
        divided = replace(divided, notes=(*divided.notes, note))
    files |= {"report.html": render_building_report(divided, theme), "building.json": division_text(divided)}
    for name in flats:
        check_writable(folder / name)
    for name, own in flat_files(divided):
        write_files(folder / name, own)
    write_files(folder, files)
    return divided.notes


def _earlier(folder: Path, written: Collection[str]) -> list[str]:
    """Names what an earlier division left in the folder. It may have been worked on, so it is never removed."""
    exports = (path for path in folder.glob("option-*.*") if re.fullmatch(r"option-\d+(-level--?\d+)?\.\w+", path.name))
    names = (path.relative_to(folder).as_posix() for path in (*exports, *folder.glob("option-*/*-*/")))
    return sorted(name for name in names if name not in written)
