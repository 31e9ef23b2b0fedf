"""Saves a result or a division as a folder of files."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from cloison.base.phrases import phrase
from cloison.io.exporters.formats import building_files, export_files
from cloison.io.files.division_file import division_text, flat_files, folder_of
from cloison.io.files.output_folder import check_writable, write_files
from cloison.io.files.result_file import result_text
from cloison.io.report.building_page import render_building_report
from cloison.io.report.flat_page import render_report
from cloison.io.report.theme import Theme
from cloison.results.division import DivisionOutcome
from cloison.results.outcome import Outcome
from cloison.results.public import Plan
from cloison.results.public_builder import public_plan

MOST_NAMED = 6
Formats = str | Iterable[str]


def result_files(outcome: Outcome, plans: tuple[Plan, ...], theme: Theme) -> dict[str, str]:
    """The texts of `report.html` and `result.json`, by name. `plans` are the public forms of the outcome's."""
    shown = (*plans, *(public_plan(compared.plan) for compared in outcome.compared))
    return {"report.html": render_report(outcome, shown, theme), "result.json": result_text(outcome, plans)}


def save_result(outcome: Outcome, plans: tuple[Plan, ...], folder: Path, export: Formats, theme: Theme) -> Outcome:
    """Writes a result's files, and returns it with a note on any exports that an earlier run left there."""
    files = export_files(outcome, plans, export)
    earlier = _earlier_files(folder, folder.glob("plan-*"), r"plan-\d+\.\w+", files)
    outcome = replace(outcome, notes=(*outcome.notes, *_notes_on_earlier(earlier)))
    write_files(folder, files | result_files(outcome, plans, theme))
    return outcome


def save_division(divided: DivisionOutcome, folder: Path, export: Formats, theme: Theme) -> DivisionOutcome:
    """Writes a division's files, and returns it with a note on any that an earlier one left there.

    All that can fail is made before anything is written, and `building.json` comes last.
    """
    files = building_files(divided, export, theme.language)
    flats = [folder_of(n, flat) for n, option in enumerate(divided.options, 1) for flat in option.flats]
    present = (*folder.glob("option-*.*"), *folder.glob("option-*/*-*/"))
    earlier = _earlier_files(folder, present, r"option-\d+(-level--?\d+)?\.\w+|.+/.+", {*files, *flats})
    named = earlier[:MOST_NAMED] + ["…"] * (len(earlier) > MOST_NAMED)
    divided = replace(divided, notes=(*divided.notes, *_notes_on_earlier(named)))
    files |= {"report.html": render_building_report(divided, theme), "building.json": division_text(divided)}
    for name in flats:
        check_writable(folder / name)
    for name, texts in flat_files(divided):
        write_files(folder / name, texts)
    write_files(folder, files)
    return divided


def _earlier_files(folder: Path, present: Iterable[Path], pattern: str, written: Collection[str]) -> list[str]:
    """Names the present files that fit a pattern and are not written again. They may hold work, so none is removed."""
    names = (path.relative_to(folder).as_posix() for path in present)
    return sorted(name for name in names if re.fullmatch(pattern, name) and name not in written)


def _notes_on_earlier(names: list[str]) -> list[str]:
    note = phrase("These files are from an earlier run, and show other plans: {0}.", ", ".join(names))
    return [note] if names else []
