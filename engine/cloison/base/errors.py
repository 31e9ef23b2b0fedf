"""Bad input, told with its place, its cause and its mend."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True)
class Place:
    """A spot in a file. Lines and columns count from 1; line 0 means the file as a whole."""

    file: str
    line: int = 0
    column: int = 0
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    place: Place
    cause: str
    mend: str = ""

    def __str__(self) -> str:
        lines = [f"{self.place}: {self.cause}"]
        if self.place.text.strip():
            start = max(0, self.place.column - 80)
            lines.append("    " + self.place.text[start : start + 116].expandtabs(1))
            lines.append("    " + " " * (self.place.column - 1 - start) + "^")
        if self.mend:
            lines.append("  " + self.mend)
        return "\n".join(lines)


class InputError(ValueError):
    """A case, a rule set or an option that cannot be used. The message lists every problem found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(dict.fromkeys(problems))

    @classmethod
    def at(cls, where: Place | Path | str, cause: str, mend: str = "") -> Self:
        """The error for one problem: at a place in a file, or with a whole file, a folder or an option."""
        return cls(Problem(where if isinstance(where, Place) else Place(str(where)), cause, mend))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class TooFine(InputError):
    """A grid has more cells than the search can hold."""


class LanguageError(Exception):
    """A fault at an offset of an expression's text."""

    def __init__(self, offset: int, cause: str, mend: str = "") -> None:
        super().__init__(cause)
        self.offset, self.cause, self.mend = offset, cause, mend


def did_you_mean(word: str, choices: Iterable[str], likeness: float = 0.7) -> str:
    """A mend that names the choice spelt most like a word. It is empty if none is that alike."""
    close = difflib.get_close_matches(word.lower(), sorted(set(choices)), n=1, cutoff=likeness)
    return f"Did you mean `{close[0]}`?" if close else ""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A mend for a name that is not among the choices: the nearest one, or else the list of them."""
    known = sorted(set(choices))
    return did_you_mean(word, known) or (f"Use one of: {', '.join(known)}." if known else "")


def spell_path(path: KeyPath) -> str:
    """A path of keys as text, such as `floors[0].outline`."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")
