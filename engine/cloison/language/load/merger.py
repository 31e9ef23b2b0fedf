"""Follows `extends` and `catalogs`, and lays each file over those before it."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from cloison.base.document import Document
from cloison.base.errors import InputError, KeyPath, Place, Problem, suggestion
from cloison.base.schema_errors import Model, validated
from cloison.base.spreadsheet import as_word
from cloison.base.text import read_text
from cloison.language.library import is_shipped, shipped
from cloison.language.load.adjacency_csv import TableFile
from cloison.language.load.rules_schema import RulesFile
from cloison.model.envelope import SIDES, STRUCTURES

MOST_FILES = 64
LISTS = ("grid", "constraints", "objectives", "score")


@dataclass(frozen=True)
class LocatedValue:
    """A value, and where a file gives it."""

    value: Any
    document: Document | TableFile
    path: KeyPath

    @property
    def place(self) -> Place:
        """Where this value is written in its file."""
        return self.document.place(self.path)

    @property
    def key_place(self) -> Place:
        """Where this value's key is written in its file."""
        return self.document.place(self.path, key=True)

    def inner(self, value: Any, *steps: str | int) -> LocatedValue:
        """A value that stands some keys further inside this one."""
        return LocatedValue(value, self.document, (*self.path, *steps))


Fields = dict[str, LocatedValue]


def as_model(model: type[Model], fields: Fields) -> Model:
    """The values of merged fields as one entry, with the model's defaults for the keys that no file gives."""
    return model.model_construct(**{key: given.value for key, given in fields.items() if key != "id"})


def field_value(fields: Fields, key: str, default: Any = None) -> Any:
    return fields[key].value if key in fields else default


@dataclass
class Merged:
    """The last word on every value of a rule set."""

    top: Document
    parameters: Fields = field(default_factory=dict)
    figures: Fields = field(default_factory=dict)
    groups: Fields = field(default_factory=dict)
    furniture: dict[str, Fields] = field(default_factory=dict)
    pieces: dict[str, bool] = field(default_factory=dict)
    """Every kind of furniture that some file has, and whether a shipped one does."""
    types: dict[str, Fields] = field(default_factory=dict)
    type_figures: dict[str, Fields] = field(default_factory=dict)
    adjacency: dict[str, Fields] = field(default_factory=dict)
    neighbours: dict[str, Fields] = field(default_factory=dict)
    tables: Fields = field(default_factory=dict)
    placing: Fields = field(default_factory=dict)
    details: Fields = field(default_factory=dict)
    flat_types: dict[str, Fields] = field(default_factory=dict)
    needs: dict[str, Fields] = field(default_factory=dict)
    usual: set[str] = field(default_factory=set)
    """The parameters that a shipped file gives."""
    of_storeys: bool = False
    module: LocatedValue | None = None
    sides: Fields = field(default_factory=dict)
    importing: list[LocatedValue] = field(default_factory=list)
    search: dict[str, Any] = field(default_factory=dict)
    claims: list[tuple[str, str]] = field(default_factory=list)
    lists: dict[str, dict[str, Fields]] = field(default_factory=lambda: {name: {} for name in LISTS})
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    @property
    def types_and_groups(self) -> list[str]:
        groups = (group for fields in self.types.values() for group in field_value(fields, "groups", ()))
        return [*self.types, *self.groups, *groups]


class Sources:
    """Where rule files come from. The studio's keeps to its folder, and gives the edits that are not saved yet."""

    def admit(self, path: Path, named_at: Place) -> None:
        """Raises `InputError` for a file that may not be read."""

    def text(self, path: Path) -> str:
        return read_text(path)


DISK = Sources()


def locate(rules: str | Path) -> Path:
    """The file of a shipped rule set's name, or of a path."""
    return _find_shipped_or_beside(rules, "rules", Path(), Place(str(rules)), DISK)


def merge(*sets: str | Path, sources: Sources = DISK) -> Merged:
    """Reads rule sets with all the files that they name, and lays each over those before it."""
    files: dict[Path, tuple[Document, RulesFile]] = {}
    for path in map(locate, sets):
        if path.resolve() not in files:
            _gather(path, files, [], sources)
    merged = Merged(list(files.values())[-1][0])
    for document, content in files.values():
        _lay_over(merged, LocatedValue(content, document, ()), sources)
    return merged


def _find_shipped_or_beside(name: str | Path, folder: str, beside: Path, place: Place, sources: Sources) -> Path:
    """The path of a rule set or catalog: the shipped one of that name, or else a file in `beside`."""
    known = shipped(folder)
    if isinstance(name, str) and name in known:
        return known[name]
    for path in (beside / name, beside / f"{name}.yaml"):
        sources.admit(path, place)
        if os.path.isfile(path):
            return path
    what = "rule set" if folder == "rules" else "catalog"
    mend = f"{suggestion(str(name), known)} Or give the path of a YAML file."
    raise InputError(Problem(place, f"there is no {what} or file `{name}`", mend))


@lru_cache(32)
def _parsed(name: str, text: str) -> tuple[Document, RulesFile]:
    """A file's places and its content. They are kept, since nearly every rule set names the same shipped files."""
    document = Document(name, text)
    return document, validated(document, RulesFile)


def _gather(path: Path, files: dict[Path, tuple[Document, RulesFile]], chain: list[Path], sources: Sources) -> None:
    """Adds a rule file to `files`, after all that it names under `extends` and `catalogs`."""
    document, content = _parsed(str(path), sources.text(path))
    chain = [*chain, path.resolve()]
    for key, folder in (("extends", "rules"), ("catalogs", "catalog")):
        for index, name in enumerate(getattr(content, key)):
            place = document.place((key, index))
            found = _find_shipped_or_beside(name, folder, path.parent, place, sources)
            if found.resolve() in chain:
                loop = " → ".join(step.name for step in [*chain[chain.index(found.resolve()) :], found])
                raise InputError(Problem(place, f"`{key}` goes round in a loop: {loop}", "Remove one of these."))
            if len(files) + len(chain) >= MOST_FILES:
                raise InputError(Problem(place, f"a rule set has at most {MOST_FILES} files", "Join some of them."))
            if found.resolve() not in files:
                _gather(found, files, chain, sources)
    files[path.resolve()] = document, content


def _explicit_fields_of(entry: LocatedValue) -> Fields:
    """The fields that an entry sets in its file, each with its place; defaults are left out."""
    model: BaseModel = entry.value
    given = [(name, info) for name, info in type(model).model_fields.items() if name in model.model_fields_set]
    return {name: entry.inner(getattr(model, name), info.alias or name) for name, info in given}


def _located_items(source: LocatedValue, mapping: dict[str, Any], *steps: str) -> Fields:
    """The values of a mapping inside `source`, each with its place."""
    return {name: source.inner(value, *steps, name) for name, value in mapping.items()}


def _lay_over(merged: Merged, file: LocatedValue, sources: Sources) -> None:
    """Adds what one file says to `merged`, in place of what earlier files said of the same things."""
    content: RulesFile = file.value
    for name, given in _located_items(file, content.parameters, "parameters").items():
        share = name in merged.parameters and merged.parameters[name].value.endswith("%")
        if share and re.fullmatch(r"[\d.]+", given.value) and re.match(r"[1-9]\d|[2-9]", given.value):
            cause = f"warning: `{name}` is a share, and this is {given.value} times the whole"
            merged.warnings.append(Problem(given.place, cause, f"Did you mean `{given.value}%`?"))
    for key in ("parameters", "figures", "groups", "tables", "placing", "details"):
        getattr(merged, key).update(_located_items(file, getattr(content, key), key))
    for name, entry in _located_items(file, content.furniture, "furniture").items():
        # With its sizes a piece is defined anew; without them, only the given keys change.
        inherited = {} if entry.value.sizes else merged.furniture.get(name, {})
        merged.furniture[name] = {**inherited, **_explicit_fields_of(entry), "id": entry.inner(name)}
        for size in entry.value.sizes:
            merged.pieces[size.kind] = merged.pieces.get(size.kind) or is_shipped(file.document.name)
    for name, entry in _located_items(file, content.types, "types").items():
        fields = merged.types.setdefault(name, {})
        synonyms = (*field_value(fields, "synonyms", ()), *entry.value.synonyms)
        fields.update(_explicit_fields_of(entry), id=entry.inner(name), synonyms=entry.inner(synonyms, "synonyms"))
        merged.type_figures.setdefault(name, {}).update(_located_items(entry, entry.value.figures, "figures"))
    for key in ("adjacency", "neighbours"):
        table = file.inner(getattr(content, key), key)
        if isinstance(named := file.document.data.get(key), str):
            sources.admit(path := Path(file.document.name).parent / named, table.place)
            table = _read_table_file(path, table.place, _aliases(merged))
        for name, row in table.value.items():
            getattr(merged, key).setdefault(name, {}).update(_located_items(table, row, name))
    for name, entry in _located_items(file, content.flat_types, "flat_types").items():
        merged.flat_types.setdefault(name, {}).update(_explicit_fields_of(entry))
    for figure, row in content.needs.items():
        merged.needs.setdefault(figure, {}).update(_located_items(file, row, "needs", figure))
    merged.usual |= {*content.parameters} if is_shipped(file.document.name) else set()
    if content.module:
        merged.module = file.inner(content.module, "module")
    merged.sides |= {name: file.inner(name, "sides", index) for index, name in enumerate(content.sides)}
    merged.importing.append(file.inner(content.importing, "importing"))
    merged.search |= content.search.model_dump(exclude_unset=True)
    merged.claims += [(text, role) for role, texts in content.importing.spaces.items() for text in texts]
    for name, kind in content.types.items():
        merged.claims += [(text, name) for text in (kind.label, *kind.synonyms) if text]
    for key in LISTS:
        seen: Fields = {}
        for index, item in enumerate(getattr(content, key)):
            fields = _explicit_fields_of(file.inner(item, key, index))
            if item.id in seen:
                cause = f"the id `{item.id}` is already used at line {seen[item.id].place.line}"
                merged.problems.append(Problem(fields["id"].place, cause, "Give each entry its own id."))
                continue
            seen[item.id] = fields["id"]
            lay_entry(merged, key, item.id, fields)


def lay_entry(merged: Merged, key: str, entry_id: str, fields: Fields) -> None:
    """Lays one entry of a list over the inherited entry of its id, or in its place with a warning."""
    inherited = merged.lists[key].setdefault(entry_id, {})
    if _replaces_inherited(inherited, fields):
        cause = f"warning: `{entry_id}` replaces the inherited rule of that id ({inherited['id'].place})"
        merged.warnings.append(Problem(fields["id"].place, cause, "To keep both, give yours another id."))
        inherited.clear()
    if "minimize" in fields or "maximize" in fields:
        inherited.pop("minimize", None)
        inherited.pop("maximize", None)
    if "require" in fields:
        inherited.pop("fault", None)
    inherited.update(fields)


def _aliases(merged: Merged) -> dict[str, str]:
    """The type that each label and synonym stands for. The name of a type, a group or a structure is itself."""
    aliases = {name: name for name in (*SIDES, *merged.sides)}
    for name, fields in merged.types.items():
        label = [fields["label"].value] if "label" in fields else []
        aliases |= {as_word(text): name for text in (*label, *field_value(fields, "synonyms", ()))}
    return aliases | {name: name for name in (*merged.types_and_groups, *STRUCTURES)}


def _read_table_file(path: Path, named_at: Place, aliases: dict[str, str]) -> LocatedValue:
    if not os.path.isfile(path):
        mend = "Give its path from this file's folder."
        raise InputError(Problem(named_at, f"there is no table file `{path}`", mend))
    return LocatedValue((table := TableFile(path, aliases)).data, table, ())


def _replaces_inherited(inherited: Fields, change: Fields) -> bool:
    """Whether a rule stands by itself, so that it may have met an inherited id by chance and inherits nothing."""
    body = next((change[key].value for key in ("require", "minimize", "maximize") if key in change), None)
    if body is None or not inherited:
        return False
    rooms = re.findall(r"(\w+)\s+in\b", field_value(inherited, "subjects", ""))
    uses_its_rooms = any(re.search(rf"\b{room}\b", body) and f"for {room} " not in body for room in rooms)
    return "subjects" in change or not uses_its_rooms
