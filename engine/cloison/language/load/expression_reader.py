"""Parses and checks the expressions of a merged rule set, and gathers every problem on the way."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from cloison.base.errors import Place, Problem, suggestion
from cloison.base.units import Dimension, symbol
from cloison.language.compile.terms import constant_value
from cloison.language.library import is_shipped
from cloison.language.load.merger import LocatedValue
from cloison.language.parse.name_resolver import NameResolver
from cloison.language.parse.syntax import LanguageError, Name, is_quoted, parse
from cloison.language.parse.type_checker import Scope


class EntrySkipped(Exception):
    """The entry being read has a problem, which is already noted."""


class ExpressionReader:
    def __init__(self, problems: list[Problem]) -> None:
        self.problems, self.resolver = problems, NameResolver()
        self.names_read: set[str] = set()
        self.supposed_sides: list[Name] = []
        """Where a scope notes the unknown names that it takes for kinds of side."""
        self.supposed: dict[str, Place] = {}

    def refuse(self, place: Place, cause: str, mend: str) -> EntrySkipped:
        self.problems.append(Problem(place, cause, mend))
        return EntrySkipped()

    @contextmanager
    def entry(self) -> Iterator[None]:
        """Read one entry; if it has a problem, go on with the next."""
        try:
            yield
        except EntrySkipped:
            return

    def read(self, given: LocatedValue, check: Callable[[Any], Any], start: str = "expression") -> tuple[Any, Any]:
        """The tree of a source text, and what `check` says of it."""
        self.names_read.update(re.findall(r"\w+", given.value))
        try:
            tree = self.resolver.resolved(parse(given.value, start), is_shipped(given.document.name))
            self.supposed_sides.clear()
            found = check(tree)
            for node in self.supposed_sides:
                self.supposed.setdefault(node.name, given.document.place_within(given.path, given.value, node.offset))
            return tree, found
        except LanguageError as error:
            place = given.document.place_within(given.path, given.value, error.offset)
            raise self.refuse(place, error.cause, error.mend) from None

    def known(self, name: str, choices: Iterable[str], what: str, place: Place) -> str:
        if name not in choices:
            raise self.refuse(place, f"unknown {what} `{name}`", suggestion(name, choices))
        return name

    def hint(self, name: str, choices: Iterable[str]) -> str:
        """A suggestion, only if one of the choices is close."""
        return mend if (mend := suggestion(name, choices)).startswith("Did") else ""

    def all_known(self, given: LocatedValue | None, choices: Iterable[str], what: str) -> None:
        """Note each name of a list that is not among the choices."""
        if given:
            for index, name in enumerate(given.value):
                with self.entry():
                    self.known(name, choices, what, given.inner(name, index).place)

    def usable_name(self, name: str, place: Place, taken: Iterable[str] = ()) -> None:
        try:
            plain = isinstance(tree := parse(name), Name) and not is_quoted(tree.name) and name == name.strip("() ")
        except LanguageError:
            plain = False
        if not plain:
            mend = "Use letters, digits and `_`, and no word of the language."
            raise self.refuse(place, f"`{name}` cannot be written in a rule", mend)
        if name in taken:
            raise self.refuse(place, f"the name `{name}` already means something else", "Choose another.")

    def within(self, name: str, value: float, given: LocatedValue, unit: Dimension, least: float, most: float) -> None:
        """Note a value that is out of its range."""
        if not least <= value <= most:
            mend = f"Keep it between {least:g} and {most:g} {symbol(unit)}".rstrip() + "."
            self.refuse(given.place, f"`{name}` is out of range", mend)

    def constant(self, given: LocatedValue, scope: Scope, values: Mapping[str, float], wanted: Any) -> float:
        tree, _ = self.read(given, lambda tree: scope.expect(tree, wanted))
        return constant_value(tree, values)
