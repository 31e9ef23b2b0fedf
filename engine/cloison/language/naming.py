"""Recognises the names that people give to rooms, doors, layers and columns, through the catalog's synonyms."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from cloison.language.ruleset import RuleSet

JOINED = re.compile(r"[+&/,;]| (?:with|avec|mit) ")
SHORT = 3
"""A name this short is not looked for inside longer words."""


def plain_words(text: str) -> tuple[str, ...]:
    """The words of a name, without case, accents, numbers or plurals: `Büro 2`, `Buero` and `BUROS` are all `buro`."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    letters = re.sub(r"\b(\w)\.(?=\w\b)", r"\1", letters)  # S.d.B.
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[aou])e", "", letters))
    return tuple(re.sub(r"(?<=..[^s])[sx]$", "", word) for word in words)


@dataclass(frozen=True)
class Meaning:
    name: str
    exact: bool
    """False if it was found in only a part of the text."""


class Glossary:
    def __init__(self, synonyms: Mapping[str, Iterable[str]], qualifiers: Collection[str] = ()) -> None:
        """A meaning among the `qualifiers` gives way to one that follows it, as in `Bedroom closet`."""
        self._qualifiers = qualifiers
        self._meanings = {
            words: name for name, texts in synonyms.items() for text in texts if (words := plain_words(text))
        }

    def look_up(self, text: str) -> Meaning | None:
        """By whole words. The longest phrase decides, and then the first."""
        words = plain_words(text)
        if words not in self._meanings and len(parts := JOINED.split(text)) > 1 and (first := self.look_up(parts[0])):
            return Meaning(first.name, False)
        for size in range(min(len(words), 6), 0, -1):
            if phrases := [
                p for start in range(len(words) - size + 1) if (p := words[start : start + size]) in self._meanings
            ]:
                phrase = phrases[-1] if self._meanings[phrases[0]] in self._qualifiers else phrases[0]
                return Meaning(self._meanings[phrase], len("".join(words)) - len("".join(phrase)) <= 1)
        # In German the end of a compound says what it is.
        ends = (word[start:] for word in words for start in range(SHORT + 1, len(word) - SHORT + 1))
        return next((Meaning(self._meanings[end,], False) for end in ends if (end,) in self._meanings), None)

    def parts_of(self, text: str) -> list[str]:
        """The meanings of all the names that a text holds, even inside its words, longest first."""
        words = plain_words(text)
        held = [
            key for key in self._meanings if "".join(key) in ("".join(words) if len("".join(key)) > SHORT else words)
        ]
        held += [
            key
            for key in self._meanings
            if len(key[0]) == SHORT and any(re.search(f"{key[0]}(en)?$", w) for w in words)
        ]
        return [self._meanings[key] for key in sorted(held, key=lambda key: -len("".join(key)))]


def space_glossary(rules: RuleSet) -> Glossary:
    """Room types, and the spaces that are not rooms. A type's own name wins."""
    names = {**rules.importing.spaces, **{name: (kind.label, *kind.synonyms) for name, kind in rules.types.items()}}
    own = {words for name in rules.types if (words := plain_words(name))}
    synonyms = {
        name: [t for t in texts if plain_words(t) not in own] + [name] * (name in rules.types)
        for name, texts in names.items()
    }
    hosts = {host for kind in rules.types.values() for host in kind.entered_from if host in rules.types}
    return Glossary(synonyms, hosts - {*rules.importing.implied.values()} | {"dwelling"})
