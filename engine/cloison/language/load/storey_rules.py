"""Sets apart what a rule set says of flats, and lays it over the shipped rules for storeys."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from cloison.language.library import DIVIDING
from cloison.language.load.merger import LISTS, Fields, Merged, lay_entry, merge
from cloison.language.load.room_types import kind_names

_SOURCES = ("subjects", "when", "require", "minimize", "maximize", "do", "fault")
_OF_FLATS = re.compile(r"(\bin|\bor|\bis|\bcount\s*\()\s*flats\b")


def split_off_storey_entries(merged: Merged) -> tuple[Merged, dict[str, dict[str, Fields]]]:
    """The rule set for rooms, and the entries that are for storeys. A user's own `flats` is a kind of room."""
    taken = {*kind_names(merged), *merged.parameters, *merged.tables, *merged.pieces, *merged.sides}

    def is_for_storeys(key: str, entry_id: str, fields: Fields) -> bool:
        """Whether an entry is about dividing a storey into flats, rather than about the rooms of a flat."""
        sources = " ".join(fields[name].value for name in _SOURCES[:-1] if name in fields)
        if "storeys" in fields:
            return bool(fields["storeys"].value)
        if key in ("constraints", "objectives") and "flats" not in taken and _OF_FLATS.search(sources):
            return True
        # An entry that stands by itself may have met an id by chance.
        leans = "subjects" not in fields and re.search(r"\bflat\b", sources) and not re.search(r"\bflat in\b", sources)
        whole = {"when", "do"} <= {*fields} or (fields.keys() & {"require", "minimize", "maximize"} and not leans)
        return key != "score" and not whole and entry_id in _shipped_storey_ids()[key]

    apart = {key: {i: f for i, f in merged.lists[key].items() if is_for_storeys(key, i, f)} for key in LISTS}
    left = {key: {i: f for i, f in merged.lists[key].items() if i not in apart[key]} for key in LISTS}
    return replace(merged, lists=left), apart


@cache
def _shipped_storey_ids() -> dict[str, set[str]]:
    """The ids of the entries in the shipped rules for dividing storeys, by the list that holds them."""
    return {key: set(entries) for key, entries in merge(DIVIDING).lists.items()}


def merged_for_storeys(merged: Merged) -> Merged:
    """The shipped rules for storeys, with a rule set's entries on flats and all that they name laid over them."""
    storeys, entries = merge(DIVIDING), split_off_storey_entries(merged)[1]
    storeys.of_storeys, texts = True, list[str]()
    for key, own in entries.items():
        for entry_id, fields in own.items():
            lay_entry(storeys, key, entry_id, fields)
            texts += [fields[name].value for name in _SOURCES if name in fields]
    for figure, row in merged.needs.items():
        storeys.needs.setdefault(figure, {}).update(row)
    for name, fields in merged.flat_types.items():
        storeys.flat_types.setdefault(name, {}).update(fields)
    storeys.sides |= merged.sides
    storeys.details |= merged.details
    storeys.tables |= {name: table for name, table in merged.tables.items() if name in _words_in_texts(texts)}
    # A setting such as `partition` has its own value at each size.
    given = {n: g for n, g in merged.parameters.items() if n not in storeys.parameters or n not in merged.usual}
    wanted = [name for name in given if name in storeys.parameters or name in _words_in_texts(texts)]
    for name in wanted:
        wanted += [other for other in given if other in _words_in_texts([given[name].value]) and other not in wanted]
    storeys.parameters |= {name: given[name] for name in wanted}
    return storeys


def _words_in_texts(texts: Iterable[str]) -> set[str]:
    return {name for text in texts for name in re.findall(r"\w+", text)}
