"""Parses and checks the expressions of a merged rule set, and gathers every problem on the way."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from cloison.base.errors import LanguageError, Place, Problem, suggestion
from cloison.base.units import Dimension, symbol
from cloison.language.compile.terms import constant_value
from cloison.language.library import is_shipped
from cloison.language.load.merger import LocatedValue
from cloison.language.parse.name_resolver import NameResolver
from cloison.language.parse.syntax import Name, is_quoted, parse
from cloison.language.parse.type_checker import Scope
from cloison.language.vocabulary import Type


class EntrySkipped(Exception):
    """The entry being read has a problem, which is already noted."""


class ExpressionReader:
    def __init__(self, problems: list[Problem]) -> None:
        self.problems, self.resolver = problems, NameResolver()
        self.names: dict[str, Type] = {}
        self.values: dict[str, float] = {}
        self.constants = Scope(names=self.names)
        """What a constant may name: the parameters read so far, whose types and values are the two above."""
        self.names_read: set[str] = set()
        self.supposed_sides: list[Name] = []
        """Where a scope notes the unknown names that it takes for kinds of side."""
        self.supposed: dict[str, Place] = {}

    def refuse(self, place: Place, cause: str, mend: str) -> EntrySkipped:
        """Notes a problem, and returns the exception that skips the rest of the entry."""
        self.problems.append(Problem(place, cause, mend))
        return EntrySkipped()

    def entry(self) -> suppress:
        """A context for reading one entry. If that is refused, reading goes on after it."""
        return suppress(EntrySkipped)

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
        """Gives back a name that is among the choices, and refuses any other."""
        if name not in choices:
            raise self.refuse(place, f"unknown {what} `{name}`", suggestion(name, choices))
        return name

    def all_known(self, given: LocatedValue | None, choices: Iterable[str], what: str) -> None:
        """Notes a problem for each name of a list that is not among the choices."""
        if given:
            for index, name in enumerate(given.value):
                with self.entry():
                    self.known(name, choices, what, given.inner(name, index).place)

    def usable_name(self, name: str, place: Place, taken: Iterable[str] = ()) -> None:
        """Refuses a new name that cannot be written in a rule, or is taken."""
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
        """Notes a problem if a value is out of its range."""
        if not least <= value <= most:
            mend = f"Keep it between {least:g} and {most:g} {symbol(unit)}".rstrip() + "."
            self.refuse(given.place, f"`{name}` is out of range", mend)

    def tree(self, given: LocatedValue, scope: Scope, wanted: Type) -> Any:
        """The tree of an expression, which has to be of the wanted type."""
        return self.read(given, lambda tree: scope.expect(tree, wanted))[0]

    def constant(self, given: LocatedValue, wanted: Type) -> float:
        """The value of an expression that names only parameters, and has to be of the wanted type."""
        return constant_value(self.tree(given, self.constants, wanted), self.values)
