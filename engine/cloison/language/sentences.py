"""Reads a rule back as a sentence, made of phrases that a report can translate."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from cloison.base.phrases import Figure, Phrase, capitalised, joined, phrase
from cloison.base.units import spelled
from cloison.language.parse.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity, children, is_quoted
from cloison.language.ruleset import EVERY_ROOM, Rule, RuleSet
from cloison.language.vocabulary import COMPARISONS, EVERY_DOOR, EVERY_PIECE, MEASURES, NEWER, OF_FLATS, ROOM, YIELDING

# Each truth as it reads when it holds, and when it does not. The words of `measures` bring their own wording.
_TRUTHS = {
    ">=": ("{0} is at least {1}", "{0} is under {1}"),
    "<=": ("{0} is at most {1}", "{0} is over {1}"),
    ">": ("{0} is over {1}", "{0} is at most {1}"),
    "<": ("{0} is under {1}", "{0} is at least {1}"),
    "==": ("{0} is {1}", "{0} is not {1}"),
    "!=": ("{0} is not {1}", "{0} is {1}"),
    ".open": ("{0} is open to another room", "{0} is closed"),
    ".added": ("{0} was added to the brief", "{0} is in the brief"),
    "adjacent": ("{0} shares a wall with {1}", "{0} shares no wall with {1}"),
    "open_to": ("{0} is open to {1}", "{0} is not open to {1}"),
    "touches": ("{0} touches a {1}", "{0} touches no {1}"),
    "holds": ("{0} is or holds a {1}", "{0} neither is nor holds a {1}"),
    "is": ("{0} is of the kind {1}", "{0} is not of the kind {1}"),
    ".sliding": ("{0} slides", "{0} does not slide"),
    ".inward": ("{0} swings inwards", "{0} does not swing inwards"),
    ".in_corner": ("{0} stands in a corner", "{0} stands in no corner"),
    ".in_the_way": ("{0} is in the way", "{0} is out of the way"),
    "way_to": ("a way of {1} leads to {0}", "no way of {1} leads to {0}"),
    "has": ("{0} has {1}", "{0} does not have {1}"),
    "sees": ("{1} is in sight of {0}", "{1} is out of sight of {0}"),
    "in_line": ("{0} is in line with {1}", "{0} is not in line with {1}"),
    "faces": ("{0} faces {1}", "{0} does not face {1}"),
    "backs_on": ("{0} backs on {1}", "{0} does not back on {1}"),
    "swings_into": ("{0} swings into {1}", "{0} does not swing into {1}"),
    **{word.name: word.says for word in (*MEASURES, *NEWER) if isinstance(word.says, tuple)},
}
# An attribute that is not here reads as `the area of {0}` does.
_VALUES = {
    "+": "{0} plus {1}", "-": "{0} minus {1}", "*": "{0} times {1}", "/": "{0} divided by {1}", "negate": "minus {0}",
    "abs": "the absolute value of {0}", "sqrt": "the square root of {0}", "if": "{1} if {0}, and otherwise {2}",
    ".missing_furniture": "the number of pieces with no place in {0}",
    ".space": "{0}'s space",
    ".aspects": "the number of aspects of {0}",
    ".levels": "the number of levels of {0}",
    ".run": "the length of units in {0}",
    ".clear_circle": "the widest clear circle in {0}",
    ".blocked_windows": "the number of blocked windows of {0}",
    ".blocked_doors": "the number of blocked doors of {0}",
    ".blank_wall": "the longest blank wall of {0}",
    ".built_in": "the built-in storage of {0}",
    ".rank": "the rank by size of {0}",
    ".doors": "the number of doors of {0}",
    ".past_leaf": "the way past the open leaf of {0}",
    ".entered_from": "the room before {0}",
    ".front": "the free floor before {0}",
    ".sides": "the free floor on both sides of {0}",
    ".facing_wall": "the blank wall opposite {0}",
    "space_beside": "the free floor beside {0} over {1}",
    "off_axis": "the distance of {1} from the axis of {0}",
    "swing_gap": "the gap from the swing of {0} to {1}",
    **{word.name: word.says for word in (*MEASURES, *NEWER, *OF_FLATS) if word.says and isinstance(word.says, str)},
}  # fmt: skip
_EVERY = {EVERY_ROOM: "room", EVERY_DOOR: "door", EVERY_PIECE: "piece of furniture"}
_LOOSENESS = {"if": 6, "or": 5, "and": 4, "+": 2, "-": 2, "*": 1, "/": 1}
_AGGREGATES = {
    "sum": "the sum, over each {0}, of {1}",
    "min": "the least, over each {0}, of {1}",
    "max": "the greatest, over each {0}, of {1}",
}
_QUANTIFIERS = {
    "any": ("for some {0}, {1}", "for no {0}, {1}"),
    "all": ("for every {0}, {1}", "for not every {0}, {1}"),
}
_DETERMINERS = {"any": ("some {0}", "no {0}"), "all": ("every {0}", "some {0}")}
_LEADS = {
    "must": "it must hold that {0}.",
    "should": "it should hold that {0}.",
    "minimize": "keep low {0}.",
    "maximize": "keep high {0}.",
}


def sentence(rule: Rule, rules: RuleSet) -> Phrase:
    """A rule as a sentence, such as `For each bedroom, it must hold that...`."""
    writer = _SentenceWriter(rules, {}, {}).with_variables(rule.bindings)
    parts = [phrase("for each {0}", joined("{0} and each {1}", writer.ranges(rule.bindings)))] if rule.bindings else []
    parts += [phrase("if {0}", writer.say(rule.when))] if rule.when else []
    text = phrase("{0}", joined("{0}, {1}", [*parts, phrase(_LEADS[rule.role], writer.say(rule.body))]))
    return text.reading(capitalised(text))


def plainly(node: Expression, rules: RuleSet, names: Mapping[str, str], holds: bool = True) -> str:
    """A part of a rule in words, with its subjects' names and none from its text. It is denied unless `holds`."""
    return _SentenceWriter(rules, {}, names, plain=True).say(node, holds)


def _name_as_phrase(name: str) -> str:
    return phrase(_EVERY.get(name, name.strip(". ").replace("_", " ")))


def structure_name(structure: str) -> str:
    """What a reader calls a structure, such as `front door` for `entrance_door`."""
    words = structure.strip().replace("_", " ")
    return phrase(words.replace("french", "French").replace("entrance door", "front door"))


def _times_mentioned(node: Expression, name: str) -> int:
    return node.name == name if isinstance(node, Name) else sum(_times_mentioned(part, name) for part in children(node))


def _plural_phrase(noun: str) -> str:
    head, of, rest = noun.partition(" of ")
    english = re.sub("(?<![aeiou])y$", "ie", head).removesuffix("s") + ("es" if head.endswith("h") else "s")
    return phrase("items of the kind {0}", noun).reading(english + of + rest)


class _SentenceWriter:
    def __init__(self, rules: RuleSet, rooms: Mapping[str, str], names: Mapping[str, str], plain: bool = False) -> None:
        self.rules, self.rooms, self.names, self.plain = rules, rooms, names, plain

    def _told_apart(self, noun: str, binding: Binding, taken: Collection[str]) -> str:
        """A noun marked so that it differs from those taken: by its variable's name, or as the `other` or `third`."""
        if not self.plain:
            return phrase("{0} `{1}`", noun, binding.variable.name)
        other = phrase("other {0}", noun)
        return phrase("third {0}", noun) if other in taken else other

    def with_variables(self, bindings: Sequence[Binding]) -> _SentenceWriter:
        """A writer that knows more variables. Each is called by its kind, and told apart where that is unclear."""
        rooms = dict(self.rooms)
        for binding in bindings:
            typed = binding.over != ROOM or all(kind in self.rules.types for kind in binding.kinds)
            noun = self._noun(binding) if typed or self.rules.of_storeys else phrase("room")
            taken = rooms.values()
            rooms[binding.variable.name] = self._told_apart(noun, binding, taken) if noun in taken else noun
        return _SentenceWriter(self.rules, rooms, self.names, self.plain)

    def _noun(self, binding: Binding) -> str:
        """What a variable ranges over, in words, such as `bedroom or office`."""

        def noun_for_kind(kind: str) -> str:
            if binding.over != ROOM:
                return _name_as_phrase(kind)
            if self.rules.of_storeys:
                return phrase("flat of the type {0}", kind) if is_quoted(kind) else phrase("flat")
            if is_quoted(kind):
                return phrase("room named {0}", kind)
            if kind in self.rules.types:
                return phrase(self.rules.types[kind].label.lower())
            return phrase("room") if kind == EVERY_ROOM else phrase("room of the group {0}", phrase(kind))

        return joined("{0} or {1}", map(noun_for_kind, binding.kinds))

    def ranges(self, bindings: Sequence[Binding]) -> list[str]:
        """The noun for what each variable ranges over, told apart from another of its kind where need be."""
        named = [(binding, self._noun(binding), self.rooms[binding.variable.name]) for binding in bindings]
        if self.plain:
            return [called if called.endswith(noun) else noun for _, noun, called in named]
        return [self._told_apart(noun, b, ()) if called.endswith("`") else noun for b, noun, called in named]

    def say(self, node: Expression, holds: bool = True, within: int = 9) -> str:
        """An expression in words, denied unless `holds`. It is bracketed if it binds more loosely than `within`."""
        if isinstance(node, Quantity):
            return Figure(node.text.replace("m2", "m²").replace("ft2", "ft²") if self.plain else node.text)
        if isinstance(node, Name):
            return self._say_name(node.name) if holds else phrase("not {0}", self._say_name(node.name))
        if isinstance(node, Aggregate):
            text = self.with_variables(node.bindings)._say_aggregate(node, holds)
            return text if within == 9 else phrase("({0})", text)
        if node.name == "not":
            return self.say(node.arguments[0], not holds, within)
        text = self._say_applied(node, holds)
        return phrase("({0})", text) if _LOOSENESS.get(node.name, -1) > within else text

    def _say_name(self, name: str) -> str:
        """The words that stand for a name of the rule language in a sentence for readers."""
        if name in self.names:
            return self.names[name]
        if is_quoted(name):
            return name
        if name in self.rooms:
            return phrase("the {0}", self.rooms[name])
        if self.plain and name in self.rules.structures:
            return structure_name(name)
        if name in self.rules.dimensions:
            value = Figure(spelled(self.rules[name], self.rules.dimensions[name]))
            return value if self.plain else phrase("{0} ({1})", _name_as_phrase(name), value)
        if name == "dwelling":
            return phrase("the storey") if self.rules.of_storeys else phrase("the dwelling")
        return _name_as_phrase(name)

    def _say_applied(self, node: Apply, holds: bool) -> str:
        """An operator, a function or an attribute in words, with its values."""
        name, own = node.name, _LOOSENESS.get(node.name, 3 if node.name in COMPARISONS else 0)
        if name in ("and", "or"):
            same = [isinstance(part, Apply) and part.name == name for part in node.arguments]
            operands = (self.say(p, holds, own if chain else 3) for p, chain in zip(node.arguments, same, strict=True))
            return joined("{0} and {1}" if (name == "and") == holds else "{0} or {1}", operands)
        parts = [self.say(part, True, own - (index > 0 and name in "-/")) for index, part in enumerate(node.arguments)]
        counted, last = node.arguments[0], node.arguments[-1]
        if self.plain and name == ".space":
            return parts[0]
        if self.plain and name == "distance" and isinstance(last, Name) and last.name in self.rules.structures:
            parts[1] = phrase("the {0}" if last.name == "entrance_door" else "the nearest {0}", parts[1])
        if name == ">" and isinstance(counted, Apply) and counted.name == "count" and parts[1] == "0":
            return phrase("there is some {0}" if holds else "there is no {0}", self.say(counted.arguments[0]))
        return self._say_word(node, parts, holds)

    def _say_word(self, node: Apply, parts: list[str], holds: bool) -> str:
        """Puts values that are already in words into the wording of their operator, function or attribute."""
        name = node.name
        # A figure or a table of the user's may have the name of a word.
        taken = name in self.rules.lookups or any(name[1:] in kind.figures for kind in self.rules.types.values())
        name, known = name.strip(), not (taken and name in YIELDING)
        if known and name in _TRUTHS:
            truth = phrase(_TRUTHS[name][not holds], *parts)
            return truth.reading(re.sub(r"\ba (?=[aeiou])", "an ", truth))
        if name in ("min", "max"):
            among = joined("{0}; {1}", map(self.say, node.arguments))
            return phrase("the least of ({0})" if name == "min" else "the greatest of ({0})", among)
        if name == "count" and self.plain:
            return phrase("the number of {0}", _plural_phrase(parts[0]))
        if name == "count":
            return phrase("the {0} count", parts[0])
        if known and name in _VALUES:
            value = phrase(_VALUES[name], *parts)
        elif name[0] == ".":
            attribute = _name_as_phrase(name.replace(".box_", "") if self.plain else name)
            value = phrase("the {0} of {1}", attribute, parts[0])
        else:
            table = phrase("the {0} for {1}", _name_as_phrase(name), parts[0])
            value = table if self.plain else phrase("the entry of `{0}` for {1}", name, parts[0])
        return value if holds else phrase("not {0}", value)

    def _say_aggregate(self, node: Aggregate, holds: bool) -> str:
        rooms = joined("{0} and {1}", self.ranges(node.bindings))
        rooms = phrase("{0} where {1}", rooms, self.say(node.condition)) if node.condition else rooms
        variable, body = node.bindings[0].variable.name, node.body
        simple = isinstance(body, Apply) and body.name in _TRUTHS and body.name not in COMPARISONS
        simple = simple and not node.condition and len(node.bindings) == _times_mentioned(body, variable) == 1
        if self.plain and simple and node.name in _DETERMINERS:
            which = phrase(_DETERMINERS[node.name][not holds], rooms)
            writer = _SentenceWriter(self.rules, self.rooms, {**self.names, variable: which}, plain=True)
            return writer.say(body, holds or node.name == "any")
        if node.name in _QUANTIFIERS:
            return phrase(_QUANTIFIERS[node.name][not holds], rooms, self.say(node.body))
        if node.name != "count":
            return phrase(_AGGREGATES[node.name], rooms, self.say(node.body))
        if self.plain:
            each = self.ranges(node.bindings)
            counted = _plural_phrase(each[0]) if len(each) == 1 else phrase("cases of {0}", joined("{0} and {1}", each))
            if tests := [self.say(part) for part in (node.condition, body) if part and not isinstance(part, Name)]:
                counted = phrase("{0} where {1}", counted, joined("{0} and {1}", tests))
            return phrase("the number of {0}", counted)
        if isinstance(node.body, Name):
            return phrase("how many of each {0}", rooms)
        return phrase("how many of each {0} meet: {1}", rooms, self.say(node.body))
