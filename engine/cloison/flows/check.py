"""Checks cases, buildings, rule sets, catalogs, tables and themes without generating."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from cloison.base.document import Document
from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.base.schema_errors import validated
from cloison.base.spreadsheet import read_rows
from cloison.base.text import read_text
from cloison.flows.divide.site_builder import site_of
from cloison.io.files.brief_file import read_brief_file
from cloison.io.files.building_file import building_in, with_mix
from cloison.io.files.case_file import load_case
from cloison.io.files.mix_file import ReadMix, is_mix_sheet, read_mix_file
from cloison.io.report.theme import ThemeFile
from cloison.io.report.theme_file import THEME_FILE, load_theme, unknown_phrases
from cloison.language.library import shipped
from cloison.language.lint.warnings import find_warnings
from cloison.language.load.adjacency_csv import CELL_WORDS, TableFile
from cloison.language.load.examples_schema import ExamplesFile
from cloison.language.load.loader import load_rules, load_storey_rules
from cloison.language.load.merger import locate
from cloison.language.load.rules_schema import RulesFile
from cloison.language.ruleset import RuleSet
from cloison.language.task_builder import task_of
from cloison.model.building import Building
from cloison.model.case import Case

_BRIEF_KEYS = {"format", "name", "units", "rooms", "circulation"}
_CASE_KEYS = {"floors", "rooms", "units", "north", "circulation"}
_RULES_KEYS = {*RulesFile.model_fields, *ExamplesFile.model_fields} - {"format", "name", "description"}
_THEME_KEYS = set(ThemeFile.model_fields) - {"format"}


@dataclass
class Findings:
    file: str
    kind: str = "file"
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def check_files(names: Sequence[str], rules: str | None) -> Iterator[Findings]:
    """Yields the errors and warnings of each file.

    Cases are read with `rules`; failing that with the last rule set among the files, or else with `default`. Buildings
    are read with the last mix among the files, if there is one.
    """
    rule_set, cases, source = load_rules(rules) if rules else None, [], rules or "default"
    mix_file = None
    for name in names:
        found = Findings(name)
        try:
            if isinstance(read := _check_file(name, found, rule_set), Case | Building | ReadMix):
                cases.append((read, found))
                mix_file = Path(name) if isinstance(read, ReadMix) else mix_file
                continue
            if read and not rules:
                rule_set, source = read, name if found.kind == "rule set" else source
        except InputError as error:
            found.errors += error.problems
        yield found
    rule_set = rule_set or (load_rules("default") if cases else None)
    for case, found in cases:
        assert rule_set
        try:
            if isinstance(case, Building):
                building = with_mix(case, mix_file, rule_set) if mix_file else case
                notes = site_of(building, rule_set, load_storey_rules(source)).notes
            elif isinstance(case, ReadMix):
                notes = (*case.notes, *_notes_on_unknown_types(case, load_storey_rules(source)))
            else:
                notes = task_of(case, rule_set).notes
            found.warnings += [Problem(Place(found.file), f"warning: {note}") for note in notes]
        except InputError as error:
            found.errors += error.problems
        yield found


def _check_brief(path: Path, found: Findings, rules: RuleSet | None) -> None:
    brief = read_brief_file(path, rules or load_rules("default"))
    rooms = (f"{room.count} {room.type} of {room.area[0]:.4g} to {room.area[1]:.4g}" for room in brief.content.rooms)
    found.kind = f"brief ({'; '.join(rooms)})"
    found.warnings += [Problem(Place(found.file), f"warning: {note}") for note in brief.notes]


def _check_mix(path: Path, found: Findings, rules: RuleSet | None) -> ReadMix:
    read = read_mix_file(path, rules or load_rules("default"))
    lines = (f"{line.name}: {f'{line.share:.0%}' if line.share is not None else line.count}" for line in read.mix)
    found.kind = f"mix ({'; '.join(lines)})".replace(": None", ": any")
    return read


def _notes_on_unknown_types(read: ReadMix, storeys: RuleSet) -> Iterator[str]:
    known = {name.casefold() for name in storeys.flat_types}
    for line in read.mix:
        if not line.rooms and line.name.casefold() not in known:
            hint = suggestion(line.name, storeys.flat_types)
            yield f"no catalog knows `{line.name}`, so the building must give its rooms. {hint}"


def _is_exported_schedule(path: Path) -> bool:
    """Whether a file is a schedule as Revit saves one: `.txt`, with tabs between its cells."""
    return path.suffix.lower() == ".txt" and "\t" in read_text(path)


def _check_file(name: str, found: Findings, rules: RuleSet | None) -> Case | Building | ReadMix | RuleSet | None:
    """Checks a file as whatever kind it is, into `found`. Returns what it holds, if later checks need that."""
    path = locate(name) if name in shipped("rules") else Path(name)
    if os.path.isfile(path / THEME_FILE):
        path /= THEME_FILE
    if path.suffix.lower() in (".csv", ".tsv") and any(c.word in CELL_WORDS for row in read_rows(path) for c in row):
        found.kind = "table, whose names are checked with the rule set that uses it"
        TableFile(path)
        return None
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xlsm") or _is_exported_schedule(path):
        if is_mix_sheet(path, rules or load_rules("default")):
            return _check_mix(path, found, rules)
        _check_brief(path, found, rules)
        return None
    document = Document.read(path)
    keys = set(document.data) if isinstance(document.data, dict) else set()
    if isinstance(document.data, list) or ("rooms" in keys and keys <= _BRIEF_KEYS):
        _check_brief(path, found, rules)
        return None
    if "plates" in keys:
        found.kind = "building"
        return building_in(document)
    if "mix" in keys:
        return _check_mix(path, found, rules)
    if keys & _CASE_KEYS:
        found.kind = "case"
        return load_case(path)
    if (keys & _THEME_KEYS or path.name == THEME_FILE) and not keys & _RULES_KEYS:
        found.kind = "theme"
        found.warnings += unknown_phrases(document, load_theme(path))
        return None
    if "examples" in keys:
        found.kind = "examples file"
        validated(document, ExamplesFile)
        return None
    alone = bool(keys & {"extends", "catalogs"})
    found.kind = "rule set" if alone else "catalog"
    rules = load_rules(path) if alone else load_rules("default", path)
    found.warnings += find_warnings(rules)
    if not alone and path.resolve() not in shipped("catalog").values():
        cause = "warning: this file has no `extends`, so it was checked as a catalog on top of `default`"
        found.warnings.append(Problem(Place(name), cause, "To use it with `--rules`, add `extends: default`."))
    return rules
