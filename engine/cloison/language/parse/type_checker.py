"""Checks the names and dimensions of an expression, before any plan exists."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from cloison.base.errors import LanguageError, did_you_mean, suggestion
from cloison.base.units import LENGTH, NUMBER, Dimension, describe, symbol
from cloison.language import vocabulary as words
from cloison.language.parse.near_misses import structure_synonym_hint, unknown_word_hint
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity, children, is_quoted
from cloison.language.vocabulary import ROOM, TRUTH, Type, Word

MOST_VARIABLES = 3
_USUAL_VARIABLES = ("room", "other", "piece", "one", "door")
_FIXED = {".min_area", ".max_area", ".asked_area"}


def spell(kind: Type) -> str:
    """A type in words, such as `a length` or `a room`."""
    return kind if isinstance(kind, str) else describe(kind)


@dataclass(frozen=True)
class Scope:
    """What an expression may name."""

    words: Sequence[Word] = ()
    names: Mapping[str, Type] = field(default_factory=dict)
    kinds: frozenset[str] = frozenset()
    figures: frozenset[str] = frozenset()
    variables: int = 0
    pieces: frozenset[str] = frozenset()
    """The kinds of furniture."""
    supposed_sides: list[Name] = field(default_factory=list)
    """Gains the unknown names that are taken for kinds of side."""

    def binding(self, bindings: Sequence[Binding]) -> Scope:
        """This scope with more variables, once their names and the sets that they range over are checked."""
        names = dict(self.names)
        for count, binding in enumerate(bindings, self.variables + 1):
            variable = binding.variable
            if count > MOST_VARIABLES:
                cause = f"a rule ranges over at most {MOST_VARIABLES} rooms at once"
                raise LanguageError(variable.offset, cause, "Split it into several rules.")
            if (taken := names.get(variable.name)) in words.SUBJECTS:
                raise LanguageError(variable.offset, f"`{variable.name}` already names {taken}", "Use another name.")
            for kind in binding.sets:
                if binding.over == ROOM:
                    self._check_room_kind(kind, [*self.pieces, words.EVERY_DOOR])
                elif kind.name != words.EVERY_DOOR:
                    self._check_furniture_kind(kind)
            names[variable.name] = binding.over
        return replace(self, names=names, variables=self.variables + len(bindings))

    def expect(self, node: Expression, wanted: Type) -> None:
        """Raises `LanguageError` unless an expression is of the wanted type."""
        if wanted in (words.STRUCTURE, words.BEARING, words.CUT):
            return self._expect_name(node, wanted)
        if wanted == ROOM and isinstance(node, Name) and self.type_of(node) == words.KIND:
            mend = f"Write `any(... other ... for other in {node.name})`, or name the room under `for`."
            raise LanguageError(node.offset, f"`{node.name}` is a kind of room, and one room is expected", mend)
        found = self.type_of(node)
        if found == wanted or (_is_bare_zero(node) and isinstance(wanted, Dimension)):
            return
        if isinstance(node, Quantity) and found == NUMBER and isinstance(wanted, Dimension):
            mend = f"Write `{node.value:g} {symbol(wanted)}`."
            raise LanguageError(node.offset, f"this number needs a unit: {spell(wanted)} is expected", mend)
        mend = "Compare it with a value, using `>=` or `<=`." if wanted == TRUTH else f"Put {spell(wanted)} here."
        if isinstance(node, Name) and node.name == "entrance_door":
            mend = f"The front door is part of the envelope, and no member of `doors`. {mend} Or use `sees` or `walk`."
        raise LanguageError(node.offset, f"this is {spell(found)}, where {spell(wanted)} is expected", mend)

    def _expect_name(self, node: Expression, wanted: Type) -> None:
        """Raises an error unless the node is a single name of the wanted type."""
        choices = [name for name, kind in self.names.items() if kind == wanted and name == name.strip()]
        if not isinstance(node, Name):
            mend = "For two, write the whole test twice, with `or`."
            raise LanguageError(node.offset, "one name is expected here", mend)
        if self.names.get(node.name) != wanted:
            mend = f"For a room, write `adjacent`. Otherwise: {', '.join(choices)}." if node.name in self.kinds else ""
            mend = mend or structure_synonym_hint(node.name) or suggestion(node.name, choices)
            raise LanguageError(node.offset, f"`{node.name}` is not {wanted}", mend)

    def quantity(self, node: Expression) -> Dimension:
        """The dimension of an expression. Raises `LanguageError` if it is no quantity."""
        found = self.type_of(node)
        if isinstance(found, Dimension):
            return found
        mend = "Write `if ... then 1 else 0`." if found == TRUTH else "Use one of its measures, such as `.area`."
        raise LanguageError(node.offset, f"this is {found}, where a quantity is expected", mend)

    def type_of(self, node: Expression) -> Type:
        if isinstance(node, Quantity):
            return node.dimension
        if isinstance(node, Name):
            if node.name in self.names:
                return self.names[node.name]
            if node.name in self.kinds or (self.kinds and is_quoted(node.name)):
                return words.KIND
            if node.name in self.pieces or (self.pieces and node.name in ("door", words.EVERY_DOOR)):
                kind = node.name if node.name in self.pieces else words.EVERY_DOOR
                mend = f"Write `any(... for one in {kind})` or `count(one for one in {kind})`, or name one under `for`."
                raise LanguageError(node.offset, f"`{node.name}` stands for several, not one piece or door", mend)
            rooms = [name for name, kind in self.names.items() if kind == ROOM]
            mend = structure_synonym_hint(node.name) or did_you_mean(node.name, [*self.names, *self.kinds])
            named = f"This rule's rooms are {', '.join(rooms)}." if rooms else "Name a room with `for`."
            mend = mend or f"{named} Other names go under `parameters`."
            raise LanguageError(node.offset, f"unknown name `{node.name}`", mend)
        return self._type_of_aggregate(node) if isinstance(node, Aggregate) else self._type_of_applied(node)

    def _check_room_kind(self, node: Name, others: Sequence[str] = ()) -> None:
        if node.name not in self.kinds and not is_quoted(node.name):
            mend = did_you_mean(node.name, [*self.kinds, *others]) or suggestion(node.name, self.kinds)
            raise LanguageError(node.offset, f"unknown room type or group `{node.name}`", mend)

    def _check_furniture_kind(self, node: Name) -> None:
        if node.name not in (*self.pieces, words.EVERY_PIECE):
            cause = f"unknown kind of furniture `{node.name}`"
            raise LanguageError(node.offset, cause, suggestion(node.name, self.pieces))

    def _type_of_aggregate(self, node: Aggregate) -> Type:
        if node.name not in words.AGGREGATES:
            cause = f"`{node.name}` does not range over rooms"
            raise LanguageError(node.offset, cause, suggestion(node.name, words.AGGREGATES))
        inner = self.binding(node.bindings)
        if node.condition:
            inner.expect(node.condition, TRUTH)
        if node.name in ("sum", "min", "max"):
            return inner.quantity(node.body)
        if not (node.name == "count" and inner.type_of(node.body) in words.SUBJECTS):
            inner.expect(node.body, TRUTH)
        return NUMBER if node.name == "count" else TRUTH

    def _shared_dimension(self, nodes: Sequence[Expression]) -> Dimension:
        """The one dimension that several quantities must share; a measure sets it rather than a number."""
        leader = min(nodes, key=lambda node: isinstance(node, Quantity) + _is_bare_zero(node))
        dimension = self.quantity(leader)
        for node in nodes:
            if node is not leader:
                self.expect(node, dimension)
        return dimension

    def _type_of_applied(self, node: Apply) -> Type:
        """Checks the arguments of an operator, an attribute or a call, and returns the type of its result."""
        name, arguments = node.name, node.arguments
        if name in ("and", "or", "not"):
            for argument in arguments:
                self.expect(argument, TRUTH)
            return TRUTH
        if name == "if":
            self.expect(arguments[0], TRUTH)
            leader, other = sorted(arguments[1:], key=lambda node: isinstance(node, Quantity) + _is_bare_zero(node))
            kind = self.type_of(leader)
            self.expect(other, kind)
            return kind if kind == TRUTH or isinstance(kind, Dimension) else self.quantity(leader)
        if name in words.COMPARISONS:
            self._shared_dimension(arguments)
            return TRUTH
        if name in ("*", "/"):
            return self.quantity(arguments[0]).times(self.quantity(arguments[1]), 1 if name == "*" else -1)
        if name in ("+", "-", "negate", *words.ARITHMETIC):
            if name in ("abs", "sqrt", "negate") and len(arguments) != 1:
                raise LanguageError(node.offset, f"`{name}` takes one value", "Remove the others.")
            dimension = self._shared_dimension(arguments)
            if name == "sqrt" and (dimension.length % 2 or dimension.angle % 2):
                raise LanguageError(node.offset, f"{spell(dimension)} has no square root", "Take that of an area.")
            return Dimension(dimension.length // 2, dimension.angle // 2) if name == "sqrt" else dimension
        return self._type_of_attribute(node) if name.startswith(".") else self._type_of_call(node)

    def _type_of_attribute(self, node: Apply) -> Type:
        owner, name = self.type_of(node.arguments[0]), node.name[1:]
        owned = {word.name[1:]: word for word in self.words if word.name[0] == "." and word.takes[0] == owner}
        if name in owned:
            return owned[name].gives
        no_room = "Name a room with `for`, as in `for: room in TYPE`."
        mend = unknown_word_hint(name, owned, self.words, owner) if owned else no_room
        raise LanguageError(node.offset, f"unknown word: {spell(owner)} has no `{name}`", mend)

    def _type_of_call(self, node: Apply) -> Type:
        name, forms = node.name, [word for word in self.words if word.name == node.name]
        if not forms:
            if name in words.AGGREGATES:
                mend = f"Write `{name}(... for room in TYPE)`."
                raise LanguageError(node.offset, f"`{name}` cannot be used like this", mend)
            known = [*(word.name for word in self.words if word.name[0] != "."), *words.ARITHMETIC, *words.AGGREGATES]
            raise LanguageError(node.offset, f"unknown word `{name}`", unknown_word_hint(name, known, self.words))
        if side := self._unknown_side(node, forms):
            self.supposed_sides.append(side)
            return replace(self, names={**self.names, side.name: words.STRUCTURE})._type_of_call(node)
        if len(forms) > 1:
            first = self.type_of(node.arguments[0])
            forms = [form for form in forms if form.takes[0] == first] or forms
        last = self.type_of(node.arguments[-1]) if len(forms) > 1 else None
        form = next((form for form in forms if form.takes[-1] == last), forms[0])
        if last == words.KIND and form.takes[-1] != last:
            form = next((form for form in forms if form.takes[-1] == ROOM), form)
        if len(node.arguments) != len(form.takes):
            mend = f"Give {', '.join(map(spell, form.takes))}."
            raise LanguageError(node.offset, f"`{name}` takes {len(form.takes)} values", mend)
        for argument, wanted in zip(node.arguments, form.takes, strict=True):
            if wanted in (words.KIND, words.PIECE_KIND) and isinstance(argument, Name):
                (self._check_room_kind if wanted == words.KIND else self._check_furniture_kind)(argument)
                continue
            self.expect(argument, wanted)
            if wanted == LENGTH and not form.sizes_vary and not self._is_known_without_plan(argument):
                mend = "Use a number, a parameter or a figure of the room's type."
                raise LanguageError(argument.offset, f"`{name}` needs a size that does not depend on the plan", mend)
        return form.gives

    def _unknown_side(self, node: Apply, forms: Sequence[Word]) -> Name | None:
        """A call's second value, if it can be a kind of side: a case names its own, so any name like no other can."""
        takes_structure = any(form.takes[1:2] == (words.STRUCTURE,) for form in forms)
        if not (takes_structure and node.arguments[1:] and isinstance(side := node.arguments[1], Name)):
            return None
        known = {*self.names, *self.kinds, *self.pieces, *_USUAL_VARIABLES, words.EVERY_DOOR}
        if side.name in known or is_quoted(side.name) or len(side.name) < 3:
            return None
        return None if did_you_mean(side.name, known) or structure_synonym_hint(side.name) else side

    def _is_known_without_plan(self, node: Expression) -> bool:
        if isinstance(node, Apply) and (node.name in _FIXED or node.name[1:] in self.figures):
            return True
        measured = isinstance(node, Apply) and any(w.name == node.name and not w.sizes_vary for w in self.words)
        return not (measured or isinstance(node, Aggregate)) and all(map(self._is_known_without_plan, children(node)))


def _is_bare_zero(node: Expression) -> bool:
    return isinstance(node, Quantity) and node.value == 0 and node.dimension == NUMBER
