"""English text that remembers how it was put together, so that a report can say it in another language."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce

BLANK = re.compile(r"\{(\d)\}")
_SENTENCE = "{0}."
_DECIMAL = re.compile(r"(\d)\.(\d)")


class Phrase(str):
    """English text that keeps its pattern and values. A plain `str` among those is the user's, and never translated."""

    pattern: str
    values: tuple[str, ...]

    def reading(self, english: str) -> Phrase:
        """The same phrase, with its English touched up."""
        touched = Phrase(english)
        touched.pattern, touched.values = self.pattern, self.values
        return touched


class Figure(str):
    """Text whose decimal points follow the language."""


class Amount(Figure):
    """A figure that a report may give in other units."""

    value: float
    unit: str


def amount(value: float, unit: str) -> Amount:
    """A value with its unit as text, rounded for a reader."""
    digits = f"{value:.2f}".removesuffix("0") if unit == "m" else f"{round(value, 1 if unit else 2):g}"
    made = Amount(f"{digits} {unit}".rstrip())
    made.value, made.unit = value, unit
    return made


def phrase(pattern: str, *values: str | int) -> Phrase:
    """Fills the blanks of a pattern, such as `{0}`, into text that can be translated. The pattern is the key."""
    texts = tuple(value if isinstance(value, str) else str(value) for value in values)
    # Not `str.format`, whose fields would let a theme's phrase read attributes.
    made = Phrase(BLANK.sub(lambda blank: texts[int(blank[1])] if int(blank[1]) < len(texts) else blank[0], pattern))
    made.pattern, made.values = pattern, texts
    return made


def joined(pattern: str, items: Iterable[str]) -> str:
    """Joins items into one phrase, by a pattern that joins two, such as `{0}; {1}`."""
    first, *others = [*items] or [""]
    return reduce(lambda left, right: phrase(pattern, left, right), others, first)


def listed(names: Iterable[str]) -> str:
    """Names as one phrase, `a, b and c`, with no name twice."""
    *firsts, last = [*dict.fromkeys(names)] or [""]
    return phrase("{0} and {1}", joined("{0}, {1}", firsts), last) if firsts else last


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def as_sentence(text: str) -> Phrase:
    """The text with a capital and a full stop, in any language."""
    made = phrase("{0}" if text.endswith((".", "!", "?")) else _SENTENCE, text)
    return made.reading(capitalised(made))


def printable(text: str) -> str:
    """The text with a space for each control character, since XML and IFC take none."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


@dataclass(frozen=True)
class Language:
    code: str = "en"
    phrases: Mapping[str, str] = field(default_factory=dict)
    """By their English pattern."""
    joins: Mapping[str, str] = field(default_factory=dict)
    """What two words become where a blank brings them together, as `de le` becomes `du`."""

    def __call__(self, pattern: str, *values: str | int) -> str:
        return self.say(phrase(pattern, *values))

    def knowing(self, phrases: Mapping[str, str]) -> Language:
        """This language with more translations."""
        return replace(self, phrases={**self.phrases, **phrases})

    def say(self, text: str) -> str:
        """Translates a phrase or a figure into this language. Other text stays as it is."""
        if not self.phrases:
            return str(text)
        if isinstance(text, Figure):
            return _DECIMAL.sub(lambda digits: self("{0}.{1}", *digits.groups()), str(text))
        if not isinstance(text, Phrase):
            return text
        pattern, values = self.translation(text.pattern), tuple(map(self.say, text.values))
        if pattern is None and values == text.values:
            return str(text)
        said, *rest = BLANK.split(text.pattern if pattern is None else pattern)
        for index, after in zip(map(int, rest[::2]), rest[1::2], strict=True):
            if index >= len(values):
                said += f"{{{index}}}{after}"
            elif isinstance(text.values[index], Phrase):
                said = self._join_with_contraction(said, values[index]) + after
            else:
                said += values[index] + after
        return capitalised(said) if text.pattern == _SENTENCE else said

    def translation(self, pattern: str) -> str | None:
        """A pattern in this language, if it is known. A heading may borrow the translation of its lower case."""
        if pattern in self.phrases:
            return self.phrases[pattern]
        lower = self.phrases.get(pattern[:1].lower() + pattern[1:])
        return lower and capitalised(lower)

    def recognise(self, text: str) -> str:
        """Translates a message that came as plain English, if it has the shape of a known phrase."""
        if isinstance(text, Phrase):
            return self.say(text)
        for pattern in self.phrases:
            parts = BLANK.split(pattern)
            sentence = pattern.endswith(".") and len("".join(parts[::2]).split()) > 3
            if sentence and (found := re.fullmatch("(.*)".join(map(re.escape, parts[::2])), text, re.DOTALL)):
                return self(pattern, *(value for _, value in sorted(zip(parts[1::2], found.groups(), strict=True))))
        return text

    def _join_with_contraction(self, before: str, value: str) -> str:
        """Joins two texts, and contracts the words that meet if the language does, as `de le` to `du`."""
        last, first = re.search(r"\w+ $", before), re.match(r"\w+", value)
        if last and first and (both := self.joins.get(last[0] + first[0])):
            return before[: last.start()] + both + value[first.end() :]
        return before + value
