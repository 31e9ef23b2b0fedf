"""Room types and levels as people name them, in a cell or in YAML."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.base.phrases import phrase
from cloison.base.typed_forms import Unreadable, whole_number
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import JOINED, Glossary, space_glossary
from cloison.model.case import MOST_ROOMS, BriefLine, Case, Locate, place_in

_TIMES = re.compile(r"^(\d+) ?[x×] |[ (][x×] ?(\d+)\)?$|\((\d+) ?[x×]\)$|^([2-9]) [^\W\d]+s$", re.IGNORECASE)
_LEVELS = (-99, 999)


class BriefWords:
    """Reads the names in a brief. Its methods raise `Unreadable`, and say in `notes` what they have guessed."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.notes: list[str] = []

    @cached_property
    def spaces(self) -> Glossary:
        """The glossary of names for rooms and other spaces."""
        return space_glossary(self.rules)

    @cached_property
    def headings(self) -> Glossary:
        """The glossary of column headings in a room schedule."""
        return Glossary(self.rules.importing.columns)

    def type(self, text: str) -> str:
        """The room type that a typed name stands for."""
        if (text := text.strip()) in self.rules.types:
            return text
        if (meaning := self.spaces.look_up(text)) and meaning.exact and meaning.name not in self.rules.types:
            raise Unreadable(f"`{text}` is no room inside the dwelling", "Draw it in the envelope, or remove it.")
        if not meaning or meaning.name not in self.rules.types:
            mend = f"{suggestion(text, self.rules.types)} Or add it to a type's `synonyms`."
            raise Unreadable(f"unknown room type `{text}`", mend)
        if not meaning.exact:
            self.notes.append(phrase("`{0}` is read as `{1}`.", text, meaning.name))
        return meaning.name

    def types(self, text: str) -> list[str]:
        """The room types in a typed list, such as `living, kitchen`."""
        return [self.type(part) for part in re.split("[,;+/&]| (?:and|et|und) ", text) if part.strip()]

    def held(self, text: str) -> list[str]:
        """The fittings that a name adds to its room, as `SdE + WC` does."""
        if text in self.rules.types or ((meaning := self.spaces.look_up(text)) and meaning.exact):
            return []
        others = (self.spaces.look_up(part) for part in JOINED.split(text)[1:])
        held = [other.name for other in others if other and other.name in self.rules.importing.implied]
        self.notes += [phrase("`{0}` also holds the fittings of `{1}`.", text, name) for name in held]
        return held

    def times(self, text: str) -> int | None:
        """A count that stands in a name, as in `2 x Bedroom`, `Bedroom (x2)` or `2 bedrooms`."""
        if not (found := _TIMES.search(text)):
            return None
        digits = found[found.lastindex or 0]
        self.notes.append(phrase("`{0}` is read as {1} rooms, each of the given area.", text, digits))
        return whole_number(digits, 0, MOST_ROOMS)

    def level(self, text: str) -> int:
        """The number of a typed level, such as `1`, `R+1` or `Ground floor`."""
        if not re.search(r"[^\W\d]", text):
            return whole_number(text, *_LEVELS)
        named, numbers = Glossary(self.rules.importing.levels).look_up(text), re.findall(r"-?\d+", text)
        if not (named or numbers):
            raise Unreadable(f"unknown level `{text}`", "Write its number.")
        level = whole_number(numbers[0], *_LEVELS) if numbers else int(named.name if named else 0)
        level *= -1 if named and int(named.name) < 0 < level else 1
        if named:
            sure = named.exact and (int(named.name) == 0) == (level == 0)
        else:
            heading = self.headings.look_up(text)
            sure = bool(re.fullmatch(r"R ?[-+] ?\d+", text) or (heading and heading.exact and heading.name == "level"))
        if not sure or len(numbers) > 1:
            self.notes.append(phrase("`{0}` is read as level {1}.", text, level))
        return level


@contextmanager
def reading_at(place: Place, problems: list[Problem] | None = None) -> Iterator[None]:
    """A context in which what is `Unreadable` is noted among `problems`, or without them raised as an `InputError`."""
    try:
        yield
    except Unreadable as error:
        if problems is None:
            raise InputError(Problem(place, error.cause, error.mend)) from None
        problems.append(Problem(place, error.cause, error.mend))


def understood_rooms(
    rooms: tuple[BriefLine, ...], words: BriefWords, locate: Locate, problems: list[Problem]
) -> tuple[BriefLine, ...]:
    """The rooms in the rule set's own names, and with numbers for levels. An unreadable type stays as it is."""
    read = []
    for index, room in enumerate(rooms):
        change: dict[str, Any] = {"open_to": (), "holds": (), "level": None}
        for field, key in (("open_to", "open_to"), ("holds", "with")):
            for position, text in enumerate(getattr(room, field)):
                with reading_at(locate(("rooms", index, key, position)), problems):
                    change[field] += (*words.types(text),)
        with reading_at(locate(("rooms", index, "type")), problems):
            change["type"] = words.type(room.type)
            change["holds"] += (*words.held(room.type),)
            if room.count == 1:
                change["count"] = words.times(room.type) or 1
        with reading_at(locate(("rooms", index, "level")), problems):
            change["level"] = words.level(room.level) if isinstance(room.level, str) else room.level
        read.append(room.model_copy(update=change))
    return tuple(read)


def understood(case: Case, rules: RuleSet) -> tuple[Case, list[Problem]]:
    """The case with the names of its types and levels read, and those that cannot be."""
    words, problems, floors = BriefWords(rules), list[Problem](), list(case.floors)
    rooms = understood_rooms(case.rooms, words, lambda path: place_in(case, *path), problems)
    for index, floor in enumerate(floors):
        if isinstance(floor.level, str):
            with reading_at(place_in(case, "floors", index, "level")):
                floors[index] = floor.model_copy(update={"level": words.level(floor.level)})
    read = case.model_copy(update={"rooms": rooms, "floors": tuple(floors)})
    read._notes = tuple(dict.fromkeys((*case._notes, *words.notes)))
    return read, problems
