"""Reads the room types and groups of a merged rule set."""

from collections.abc import Mapping
from typing import Any

from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.merger import Fields, Merged, as_model
from cloison.language.load.rules_schema import TypeEntry
from cloison.language.ruleset import EVERY_ROOM, GuessEntry, ImportSettings, RoomType

_NOT_INHERITED = ("label", "added", "synonyms")
_NAME_TABLES = ("spaces", "doors", "layers", "fittings", "levels", "columns", "mix_columns")


def kind_names(merged: Merged) -> frozenset[str]:
    """Every name that stands for a set of rooms."""
    return frozenset([EVERY_ROOM, *merged.types_and_groups])


def read_types(
    merged: Merged, reader: ExpressionReader, figures: Mapping[str, tuple[float, Any]], reserved: set[str]
) -> dict[str, RoomType]:
    """Checks the room types and groups of the merged files, and returns the types by name."""
    kinds = kind_names(merged)
    for name, members in merged.groups.items():
        with reader.entry():
            reader.usable_name(name, members.key_place, {*reserved, *merged.types})
        reader.all_known(members, kinds, "room type or group")
    types = {}
    for name, own in merged.types.items():
        for key in ("entered_from", "flows_into", "open_to"):
            reader.all_known(own.get(key), kinds, "room type or group")
        reader.all_known(own.get("holds"), merged.types, "room type")
        reader.all_known(own.get("furniture"), merged.furniture, "furniture")
        reader.all_known(own.get("extras"), merged.furniture, "furniture")
        with reader.entry():
            reader.usable_name(name, own["id"].key_place, reserved)
            lineage = _chain_of_like_types(name, merged, reader)
            values = {key: value for key, (value, _) in figures.items()}
            for ancestor in reversed(lineage):
                for key, given in merged.type_figures[ancestor].items():
                    _, wanted = figures[reader.known(key, figures, "figure", given.key_place)]
                    values[key] = reader.constant(given, wanted)
            types[name] = _type_with_inheritance(lineage, merged, values)
    return types


def _chain_of_like_types(name: str, merged: Merged, reader: ExpressionReader) -> list[str]:
    """A room type's name, then the names of those that it inherits from through `like`, nearest first."""
    lineage = [name]
    while like := merged.types[lineage[-1]].get("like"):
        if reader.known(like.value, merged.types, "room type", like.place) in lineage:
            raise reader.refuse(like.place, f"`like` goes round in a loop through `{like.value}`", "Remove one.")
        lineage.append(like.value)
    return lineage


def _type_with_inheritance(lineage: list[str], merged: Merged, figures: dict[str, float]) -> RoomType:
    name = lineage[0]
    fields: Fields = {}
    for ancestor in reversed(lineage):
        fields = {key: given for key, given in fields.items() if key not in _NOT_INHERITED} | merged.types[ancestor]
    entry = as_model(TypeEntry, fields)
    kinds = [*lineage, *entry.groups]
    for kind in kinds:
        kinds += [group for group, members in merged.groups.items() if kind in members.value and group not in kinds]
    return RoomType(
        name, entry.label or name.replace("_", " ").capitalize(), (*kinds, EVERY_ROOM), entry.use or lineage[-1],
        entry.colour, entry.circulating, entry.circulating_when_open, entry.added, entry.entered_from, entry.flows_into,
        entry.open_to, entry.holds, entry.doors or ("inward",), entry.furniture, entry.extras, figures,
    )  # fmt: skip


def read_importing(merged: Merged, reader: ExpressionReader) -> ImportSettings:
    """Merges the `importing` sections. Each file's names add to those before it, and its guesses are tried first."""
    needs, implied, guesses = (), dict[str, str](), tuple[GuessEntry, ...]()
    flats_by, mix = (), ""
    names: dict[str, dict[str, tuple[str, ...]]] = {key: {} for key in _NAME_TABLES}
    for given in merged.importing:
        entry = given.value
        reader.all_known(given.inner(entry.dwelling_has, "dwelling_has"), kind_names(merged), "room type or group")
        reader.all_known(given.inner([*entry.implied, *entry.implied.values()], "implied"), merged.types, "room type")
        reader.all_known(given.inner([guess.type for guess in entry.guesses], "guesses"), merged.types, "room type")
        reader.all_known(given.inner(entry.flats_by, "flats_by"), kind_names(merged), "room type or group")
        flats_by, mix = entry.flats_by or flats_by, entry.starting_mix or mix
        guesses = (*entry.guesses, *guesses)
        needs, implied = entry.dwelling_has or needs, implied | entry.implied
        for key, known in names.items():
            known |= {role: (*known.get(role, ()), *words) for role, words in getattr(entry, key).items()}
    return ImportSettings(needs, implied, guesses, flats_by, mix, tuple(merged.claims), **names)
