"""The syntax tree of the rule language, and its parser."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from cloison.base.errors import LanguageError, suggestion
from cloison.base.units import NUMBER, UNITS, Dimension
from cloison.language.library import GRAMMAR
from cloison.language.vocabulary import ROOM

LONGEST = 2000
DEEPEST = 60
STARTS = ["expression", "bindings", "operation"]


@dataclass(frozen=True)
class Quantity:
    offset: int
    value: float
    dimension: Dimension
    text: str


@dataclass(frozen=True)
class Name:
    offset: int
    name: str


@dataclass(frozen=True)
class Apply:
    """An operator, a function or an attribute. An attribute's name starts with a dot."""

    offset: int
    name: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True)
class Binding:
    variable: Name
    sets: tuple[Name, ...]
    over: str = ROOM
    """The type of its variable."""

    @property
    def kinds(self) -> tuple[str, ...]:
        """The names of the sets that its variable ranges over."""
        return tuple(kind.name for kind in self.sets)


@dataclass(frozen=True)
class Aggregate:
    offset: int
    name: str
    body: Expression
    bindings: tuple[Binding, ...]
    condition: Expression | None


Expression = Quantity | Name | Apply | Aggregate


@dataclass(frozen=True)
class Operation:
    """The right side of a grid action."""

    verb: str
    point: Expression | None = None
    edge: Expression | None = None
    distance: Expression | None = None
    perpendicular: bool = False
    through: bool = False
    spacing: Expression | None = None


_SPELLINGS = {"≥": ">=", "≤": "<=", "=": "==", "×": "*"}


def _name_node(token: Token) -> Name:
    return Name(token.start_pos or 0, quoted(token[1:-1]) if token.type == "QUOTED" else str(token))


def quoted(text: str) -> str:
    """A name as a rule has it between quotes."""
    return f'"{" ".join(text.split())}"'


def is_quoted(name: str) -> bool:
    return name.startswith('"')


def _apply_node(token: Token, name: str, *arguments: Expression) -> Apply:
    """The syntax node that applies an operator or a function to its arguments, at a token's offset."""
    return Apply(token.start_pos or 0, _SPELLINGS.get(name, name), arguments)


class _TreeBuilder(Transformer):
    """Builds the syntax tree. Each method makes the node for the rule of its name in `grammar/rules.lark`."""

    bindings = tuple

    def quantity(self, parts: list[Any]) -> Quantity:
        """Builds the node for a number with its unit."""
        token = parts[0]
        number: Any = re.match(r"[\d.]+([eE][+-]?\d+)?", token)
        size, dimension = UNITS.get(token[number.end() :].strip(), (1.0, NUMBER))
        if not math.isfinite(value := float(number[0]) * size) or value > 1e9:
            raise LanguageError(token.start_pos, "this number is too large", "Keep it under a billion.")
        if re.fullmatch(r"[1-9]\.\d{3} ?mm", token):
            raise LanguageError(token.start_pos, "this point may mark thousands or decimals", "Leave it out.")
        return Quantity(token.start_pos, value, dimension, str(token))

    def name(self, parts: list[Any]) -> Name:
        return _name_node(parts[0])

    def attribute(self, parts: list[Any]) -> Apply:
        """Builds the syntax node of `x.name`."""
        return _apply_node(parts[1], f".{parts[1]}", parts[0])

    def call(self, parts: list[Any]) -> Apply:
        """Builds the syntax node of a function call."""
        return _apply_node(parts[0], str(parts[0]), *parts[1:])

    def unary(self, parts: list[Any]) -> Apply:
        """Builds the syntax node of `-x` or `not x`."""
        return _apply_node(parts[0], "negate" if parts[0] == "-" else "not", parts[1])

    def binary(self, parts: list[Any]) -> Apply:
        """Builds the syntax node of an operator between two operands."""
        return _apply_node(parts[1], str(parts[1]), parts[0], parts[2])

    def relation(self, parts: list[Any]) -> Apply:
        """The node for a test that is written between its values, such as `room is bedroom`."""
        return _apply_node(parts[1], str(parts[1]), parts[0], _name_node(parts[2]))

    def between(self, parts: list[Any]) -> Apply:
        """The node for `edge between window and duct`."""
        return _apply_node(parts[1], "between", parts[0], _name_node(parts[2]), _name_node(parts[4]))

    def conditional(self, parts: list[Any]) -> Apply:
        return Apply(parts[0].offset, "if", tuple(parts))

    def aggregate(self, parts: list[Any]) -> Aggregate:
        """Builds the syntax node of an aggregate, such as `sum(... for room in TYPE)`."""
        return Aggregate(parts[0].start_pos, str(parts[0]), *parts[1:])

    def binding(self, parts: list[Any]) -> Binding:
        """Builds the syntax node of `variable in kinds`."""
        return Binding(_name_node(parts[0]), tuple(map(_name_node, parts[1::2])))

    def direction(self, parts: list[Any]) -> bool:
        """Whether a cut is `perpendicular to` its edge, and not parallel."""
        return bool(parts[0] == "perpendicular")

    def reach(self, parts: list[Any]) -> dict[str, Any]:
        """The `through` and `unless within` of a cut, as arguments of its `Operation`."""
        return {"through": parts[0] is not None, "spacing": parts[1]}

    def split(self, parts: list[Any]) -> Operation:
        """Builds the syntax node of the grid operation `split`."""
        return Operation("split", point=parts[0], perpendicular=parts[1], edge=parts[2], **parts[3])

    def divide(self, parts: list[Any]) -> Operation:
        """The operation for `split every LENGTH along EDGE`."""
        return Operation("divide", distance=parts[0], edge=parts[1], perpendicular=True, **parts[2])

    def slice(self, parts: list[Any]) -> Operation:
        """Builds the syntax node of the grid operation `slice`."""
        return Operation("slice", perpendicular=parts[0], edge=parts[1], distance=parts[2], **parts[3])

    def separate(self, parts: list[Any]) -> Operation:
        """Builds the syntax node of the grid operation `separate`."""
        return Operation("separate", point=parts[0], distance=parts[1])

    def merge(self, parts: list[Any]) -> Operation:
        """Builds the syntax node of the grid operation `merge`."""
        return Operation("merge", edge=parts[0])


@cache
def _parser() -> Lark:
    # The basic lexer keeps keywords whole: `order` is never read as `or der`.
    grammar = GRAMMAR.read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", start=STARTS, transformer=_TreeBuilder())


@lru_cache(maxsize=4096)
def parse(text: str, start: str = "expression") -> Any:
    """The tree of an expression, of a `for` (bindings) or of a `do` (operation)."""
    if len(text) > LONGEST:
        raise LanguageError(0, f"this is over {LONGEST} characters long", "Split it into several rules.")
    try:
        tree: Any = _parser().parse(text, start=start)
    except UnexpectedInput as error:
        raise _explain_syntax_error(text, start, error) from None
    level, depth = [tree], 0
    while level := [child for node in level for child in children(node)]:
        if (depth := depth + 1) > DEEPEST:
            raise LanguageError(0, f"this is nested over {DEEPEST} deep", "Split it into several rules.")
    return tree


def children(node: Any) -> list[Expression]:
    """The expressions directly inside a syntax node."""
    if isinstance(node, Aggregate):
        return [part for part in (node.body, node.condition) if part]
    if isinstance(node, Operation):
        return [part for part in (node.point, node.edge, node.distance, node.spacing) if part]
    return list(node.arguments) if isinstance(node, Apply) else []


def names_in(node: Any) -> set[str]:
    """The names of an expression's values, and of the kinds that it ranges over."""
    own = {kind.name for binding in getattr(node, "bindings", ()) for kind in binding.sets}
    return {node.name} if isinstance(node, Name) else own.union(*map(names_in, children(node)))


def words_in(node: Any) -> set[str]:
    """The operators, functions and attributes that an expression uses."""
    return ({node.name} if isinstance(node, Apply) else set()).union(*map(words_in, children(node)))


def bindings_in(node: Any) -> list[Binding]:
    own = node.bindings if isinstance(node, Aggregate) else ()
    return [*own, *(binding for child in children(node) for binding in bindings_in(child))]


_FORMS = {
    "bindings": "Write `room in TYPE`, or `a in TYPE, b in TYPE`.",
    "operation": "Write for instance `split at edge.end perpendicular to edge` or `slice parallel to edge at 1 m`.",
}


def _mend_for_english(before: str, word: str, rest: str) -> str:
    """The mend for a turn of phrase that is usual in plain English."""
    if word in ("x", "of", "times"):
        return "Write `*` to multiply, as in `12% * dwelling.area`."
    if before.endswith("ft") and word[:1].isdigit():
        return f"Write a `+` before `{word}`."
    if before.endswith("between"):
        return "Write a range as two comparisons: `room.area >= 2 m2 and room.area <= 5 m2`."
    if word in ("faces", "touches", "holds", "adjacent", "sees", "above", "lies") and not rest.startswith(f"{word}("):
        return f"Write `{word}({before.split()[-1]}, ...)`." if before else ""
    return ""


def _explain_syntax_error(text: str, start: str, error: UnexpectedInput) -> LanguageError:
    ended = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    offset = len(text) if ended else error.pos_in_stream or 0
    before = text[:offset].rstrip()
    if isinstance(error, UnexpectedCharacters):
        words = {"&": "and", "|": "or", "!": "not"}
        mend = f"Write `{words[error.char]}`." if error.char in words else "Remove it."
        if error.char in "\"'“”":
            mend = "Put a room's name between two quotes, and write feet and inches as `ft` and `in`."
        return LanguageError(offset, f"`{error.char}` has no meaning here", mend)
    word = str(getattr(error, "token", ""))
    if ended and text.count("(") > text.count(")"):
        return LanguageError(offset, "a bracket is not closed", "Add `)`.")
    if ended:
        return LanguageError(offset, "this stops too early", _FORMS.get(start, "Finish it with a value."))
    if word[:1] in ("'", '"') and before[-1:].isdigit():
        return LanguageError(offset, f"`{word[0]}` has no meaning here", "Write feet and inches as `ft` and `in`.")
    if before[-1:].isdigit() and re.match(r",\d", text[offset:]):
        return LanguageError(offset, "a decimal comma", "Write a decimal point, as in `2.9 m`.")
    if start == "expression" and (mend := _mend_for_english(before, word, text[offset:])):
        return LanguageError(offset, f"`{word}` is not expected here", mend)
    if before[-1:].isdigit() and word[:1].isalpha() and start == "expression":
        return LanguageError(offset, f"unknown unit `{word}`", suggestion(word, UNITS))
    if word[:1] in "<>=≥≤" and re.search("[<>=≥≤]", before):
        return LanguageError(offset, "two comparisons in a row", "Write `>=` or `<=`, and join comparisons with `and`.")
    return LanguageError(offset, f"`{word}` is not expected here", _FORMS.get(start, "Check what stands before it."))
