"""Decides what a name means where a user's own has met a word that the language gained later.

In the user's files their own name wins. In the shipped ones the word keeps its meaning.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any

from cloison.base.errors import LanguageError
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Name, is_quoted
from cloison.language.vocabulary import DOOR, EVERY_DOOR, EVERY_PIECE, PIECE, ROOM, YIELDING, Word
from cloison.model.envelope import SIDES


@dataclass(frozen=True)
class NameResolver:
    rooms: Collection[str] = ()
    pieces: Collection[str] = ()
    shipped_pieces: Collection[str] = ()
    own_words: Collection[str] = ()
    """The figures, each with its dot, and the tables."""
    own_names: Collection[str] = ()
    """The parameters, the types and the groups."""

    def side(self, name: str) -> str:
        """The name of a built-in kind of side, set aside with a space if the user has taken it."""
        return f"{name} " if name in SIDES and name in self.own_names else name

    def words(self, words: Iterable[Word]) -> list[Word]:
        """The words, with those whose name the user has taken set aside."""
        return [replace(word, name=self._set_aside(word.name)) for word in words]

    def resolved(self, node: Any, shipped: bool) -> Any:
        """A tree whose variables know their type, and whose words, in a shipped file, keep their built-in meaning."""
        if isinstance(node, tuple):
            return tuple(self.resolved(part, shipped) for part in node)
        if isinstance(node, Binding):
            return self._typed_binding(node, shipped)
        if isinstance(node, Name) and shipped:
            return replace(node, name=self.side(node.name))
        if isinstance(node, Aggregate):
            body, bindings, condition = self.resolved((node.body, node.bindings, node.condition), shipped)
            return Aggregate(node.offset, node.name, body, bindings, condition)
        if isinstance(node, Apply):
            name = self._set_aside(node.name) if shipped else node.name
            return Apply(node.offset, name, self.resolved(node.arguments, shipped))
        return node

    def _set_aside(self, name: str) -> str:
        """A word's name, with a space at its end if the user has taken it. No text can name it then."""
        return f"{name} " if name in YIELDING and name in self.own_words else name

    def _typed_binding(self, binding: Binding, shipped: bool) -> Binding:
        """The binding, marked as ranging over rooms, doors or furniture. A mix of them is refused."""

        def subject_type(name: str) -> str:
            """Whether a name stands for rooms, doors or furniture: ROOM, DOOR or PIECE, or "" if it is unknown."""
            kept = shipped and name in (EVERY_DOOR, EVERY_PIECE, *self.shipped_pieces)
            if (name in self.rooms and not kept) or is_quoted(name):
                return ROOM
            return DOOR if name == EVERY_DOOR else PIECE if name in (EVERY_PIECE, *self.pieces) else ""

        found = [(kind, subject_type(kind.name)) for kind in binding.sets if subject_type(kind.name)]
        for kind, subject in found:
            if subject != found[0][1]:
                cause = f"`{kind.name}` is {subject}, and `{found[0][0].name}` is {found[0][1]}"
                raise LanguageError(kind.offset, cause, "Write a rule for each.")
        return replace(binding, over=found[0][1]) if found else binding
