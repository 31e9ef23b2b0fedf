"""Recognises the names that people give to rooms, doors, layers and columns, through the catalog's synonyms."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from cloison.language.ruleset import RuleSet

JOINED = re.compile(r"[+&/,;]| (?:with|avec|mit|con|met) ")
SHORT = 3
"""A name this short is not looked for inside longer words."""


@lru_cache(8192)
def plain_words(text: str) -> tuple[str, ...]:
    """The words of a name, without case, accents, numbers or plurals: `Büro 2`, `Buero` and `BUROS` are all `buro`."""
    return tuple(re.sub(r"(?<=..[^s])[sx]$", "", re.sub(r"(?<=[aou])e", "", word)) for word in _spelt(text))


def _spelt(text: str) -> list[str]:
    """The words of a text in small letters, with umlauts written out, so that `Tür` is not found in `Kontur`."""
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z][a-z]{2})", " ", text)  # LivingRoom
    text = unicodedata.normalize("NFKD", text.casefold())
    letters = "".join(c for c in re.sub("(?<=[aou])\u0308", "e", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+", re.sub(r"\b(\w)\.(?=\w\b)", r"\1", letters))  # S.d.B.


@dataclass(frozen=True)
class Meaning:
    name: str
    exact: bool
    """False if it was found in only a part of the text."""


class Glossary:
    def __init__(self, synonyms: Mapping[str, Iterable[str]], qualifiers: Collection[str] = ()) -> None:
        """Indexes the synonyms. A meaning among the `qualifiers` gives way to one that follows it: `Bedroom closet`."""
        self._qualifiers = qualifiers
        named = [(text, name) for name, texts in synonyms.items() for text in texts if plain_words(text)]
        self._meanings = {plain_words(text): name for text, name in named}
        self._compounds = [
            (f"{' ' * (text[0] != '*')}{' '.join(_spelt(text))}{' ' * (text[-1] != '*')}", name)
            for text, name in named
            if "*" in text
        ]

    def look_up(self, text: str) -> Meaning | None:
        """What a name means, judged by whole words, or None. The longest phrase decides, and then the first."""
        words = plain_words(text)
        if words not in self._meanings and len(parts := JOINED.split(text)) > 1 and (first := self.look_up(parts[0])):
            return Meaning(first.name, False)
        for size in range(min(len(words), 6), 0, -1):
            stretches = (words[start : start + size] for start in range(len(words) - size + 1))
            if phrases := [phrase for phrase in stretches if phrase in self._meanings]:
                phrase = phrases[-1] if self._meanings[phrases[0]] in self._qualifiers else phrases[0]
                return Meaning(self._meanings[phrase], len("".join(words)) - len("".join(phrase)) <= 1)
        # In German the end of a compound says what it is.
        ends = (word[start:] for word in words for start in range(SHORT + 1, len(word) - SHORT + 1))
        return next((Meaning(self._meanings[end,], False) for end in ends if (end,) in self._meanings), None)

    def parts_of(self, text: str) -> list[str]:
        """The meanings of all the names that a text holds as whole words, or as `*` lets them, longest first."""
        words, spelt = plain_words(text), f" {' '.join(_spelt(text))} "
        phrases = (words[start:end] for start in range(len(words)) for end in range(start + 1, start + 5))
        held = [(len("".join(phrase)), self._meanings[phrase]) for phrase in phrases if phrase in self._meanings]
        held += [(len(part.replace(" ", "")), name) for part, name in self._compounds if part in spelt]
        return list(dict.fromkeys(name for _, name in sorted(held, key=lambda found: -found[0])))

    def misspelt(self, text: str) -> Meaning | None:
        """The meaning of a long name that has a letter wrong, such as `Dachterasse`."""
        known = {"".join(words): name for words, name in self._meanings.items()}
        close = difflib.get_close_matches(word := "".join(plain_words(text)), known, 1, 0.88)
        return Meaning(known[close[0]], False) if close and len(word) > 2 * SHORT else None


def space_glossary(rules: RuleSet) -> Glossary:
    """The glossary of room types and other spaces. A type's own name wins, and then the last file to give a name."""
    claims = [*((kind.label, name) for name, kind in rules.types.items()), *rules.importing.claims]
    latest = {plain_words(text): (text, name) for text, name in (*claims, *zip(rules.types, rules.types, strict=True))}
    synonyms: dict[str, list[str]] = {name: [] for name in (*rules.importing.spaces, *rules.types)}
    for text, name in latest.values():
        synonyms.get(name, []).append(text)
    hosts = {host for kind in rules.types.values() for host in kind.entered_from if host in rules.types}
    return Glossary(synonyms, hosts - {*rules.importing.implied.values()} | {"dwelling"})
