"""Gathers like storeys, and names them and their flats in few words."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from cloison.base.phrases import joined, listed, phrase
from cloison.results.division import DividedStorey
from cloison.results.flat import DraftFlat

Alike = list[DividedStorey]
"""Storeys that one drawing stands for, from the lowest."""


def levels_named(storeys: Alike) -> str:
    """A title for some like storeys, as in `Levels 1 to 4`."""
    numbers = [storey.level.number for storey in storeys]
    return phrase("Level {0}", *numbers) if len(numbers) == 1 else phrase("Levels {0}", listed(_runs(numbers, str)))


def flats_named(flats: Iterable[DraftFlat]) -> str:
    """The ids of some flats in few words, as in `1-02 to 9-02, 10-01`."""
    stacks: dict[str, dict[int, str]] = {}
    for flat in flats:
        stacks.setdefault(flat.number, {})[flat.level] = flat.id
    return joined("{0}, {1}", (run for ids in stacks.values() for run in _runs(ids, ids.__getitem__)))


def _runs(levels: Iterable[int], name: Callable[[int], str]) -> Iterator[str]:
    """Yields the names of some levels, with three or more in a row as `first to last`."""
    for _, pairs in groupby(enumerate(sorted(levels)), key=lambda pair: pair[1] - pair[0]):
        names = [name(level) for _, level in pairs]
        yield from [phrase("{0} to {1}", names[0], names[-1])] if len(names) > 2 else names
