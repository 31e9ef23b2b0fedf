"""Reads a rule back as an English sentence."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from cloison.language.ruleset import EVERY_ROOM, Rule, RuleSet
from cloison.language.syntax import Aggregate, Apply, Binding, Expression, Name, Quantity
from cloison.language.vocabulary import COMPARISONS
from cloison.model.units import spelled

# Each truth as it reads when it holds, and when it does not.
_TRUTHS = {
    ">=": ("{0} is at least {1}", "{0} is under {1}"),
    "<=": ("{0} is at most {1}", "{0} is over {1}"),
    ">": ("{0} is over {1}", "{0} is at most {1}"),
    "<": ("{0} is under {1}", "{0} is at least {1}"),
    "==": ("{0} is {1}", "{0} is not {1}"),
    "!=": ("{0} is not {1}", "{0} is {1}"),
    "is": ("{0} is of the kind {1}", "{0} is not of the kind {1}"),
    "holds": ("{0} is or holds a {1}", "{0} neither is nor holds a {1}"),
    "adjacent": ("{0} shares a wall with {1}", "{0} shares no wall with {1}"),
    "open_to": ("{0} is open to {1}", "{0} is not open to {1}"),
    "door": ("a door or opening joins {0} and {1}", "no door or opening joins {0} and {1}"),
    "same_hall": ("{0} and {1} open on one hall", "{0} and {1} do not open on one hall"),
    "touches": ("{0} touches a {1}", "{0} touches no {1}"),
    "faces": ("{0} faces {1}", "{0} does not face {1}"),
    "fits": ("{0} holds a rectangle of {1} by {2}", "{0} holds no rectangle of {1} by {2}"),
    ".reachable": ("{0} can be reached", "{0} cannot be reached"),
    ".en_suite": ("{0} is en suite", "{0} is not en suite"),
    ".open": ("{0} is open to another room", "{0} is closed"),
    ".added": ("{0} was added to the brief", "{0} is in the brief"),
}
_VALUES = {
    "+": "{0} plus {1}", "-": "{0} minus {1}", "*": "{0} times {1}", "/": "{0} divided by {1}", "negate": "minus {0}",
    "abs": "the size of {0}", "sqrt": "the square root of {0}", "if": "{1} if {0}, and otherwise {2}",
    "wall": "the wall between {0} and {1}", "distance": "the distance from {0} to {1}",
    "straight_wall": "the longest straight wall between {0} and {1}",
    "walk": "the walk from {0} to {1}", "contact": "the length of {1} along {0}",
    "cut_off": "the part that {0} cuts off a {1} of up to {2}", "wide_share": "the share of {0} that is {1} wide",
    "main_share": "the share of {0} in its largest piece that is {1} wide",
    "window_gap": "the gap between a window of {0} and its floor that is {1} wide",
    ".space": "{0}'s space", ".circle": "the widest circle in {0}",
    **{f".{name}": f"the number of {name.replace('_', ' ')} of {{0}}"
       for name in ("windows", "corners", "inner_corners", "sharp_corners", "levels", "wall_lines")},
    ".missing_furniture": "the number of pieces with no place in {0}",
}  # fmt: skip
_LOOSENESS = {"if": 6, "or": 5, "and": 4, "+": 2, "-": 2, "*": 1, "/": 1}
_AGGREGATES = {"sum": "the sum", "min": "the least", "max": "the greatest"}


def sentence(rule: Rule, rules: RuleSet) -> str:
    speaker = _Speaker(rules, {}).knowing(rule.bindings)
    parts = [f"for each {speaker.ranges(rule.bindings, ' and each ')}"] if rule.bindings else []
    parts += [f"if {speaker.say(rule.when)}"] if rule.when else []
    lead = {
        "must": "it must hold that",
        "should": "it should hold that",
        "minimize": "keep low",
        "maximize": "keep high",
    }
    text = ", ".join([*parts, f"{lead[rule.role]} {speaker.say(rule.body)}"])
    return f"{text[0].upper()}{text[1:]}."


def _plain(name: str) -> str:
    return "room" if name == EVERY_ROOM else name.lstrip(".").replace("_", " ")


class _Speaker:
    def __init__(self, rules: RuleSet, rooms: Mapping[str, str]) -> None:
        self.rules, self.rooms = rules, rooms

    def knowing(self, bindings: Sequence[Binding]) -> _Speaker:
        """A room is called by its kind, or by its name in the rule where that would be unclear."""
        rooms = dict(self.rooms)
        for binding in bindings:
            noun = self._noun(binding) if all(kind.name in self.rules.types for kind in binding.sets) else "room"
            rooms[binding.variable.name] = f"{noun} `{binding.variable.name}`" if noun in rooms.values() else noun
        return _Speaker(self.rules, rooms)

    def _noun(self, binding: Binding) -> str:
        types = self.rules.types
        nouns = {name: kind.label.lower() for name, kind in types.items()} | {EVERY_ROOM: "room"}
        return " or ".join(nouns.get(kind.name, f"room of the group {kind.name}") for kind in binding.sets)

    def ranges(self, bindings: Sequence[Binding], joint: str) -> str:
        named = [(b, self.rooms[b.variable.name].endswith("`")) for b in bindings]
        return joint.join(self._noun(b) + f" `{b.variable.name}`" * marked for b, marked in named)

    def say(self, node: Expression, holds: bool = True, within: int = 9) -> str:
        if isinstance(node, Quantity):
            return node.text
        if isinstance(node, Name):
            return self._name(node.name) if holds else f"not {self._name(node.name)}"
        if isinstance(node, Aggregate):
            text = self.knowing(node.bindings)._aggregate(node, holds)
            return text if within == 9 else f"({text})"
        if node.name == "not":
            return self.say(node.arguments[0], not holds, within)
        text = self._apply(node, holds)
        return f"({text})" if _LOOSENESS.get(node.name, -1) > within else text

    def _name(self, name: str) -> str:
        if name in self.rooms:
            return f"the {self.rooms[name]}"
        if name in self.rules.dimensions:
            return f"{_plain(name)} ({spelled(self.rules[name], self.rules.dimensions[name])})"
        return "the dwelling" if name == "dwelling" else _plain(name)

    def _apply(self, node: Apply, holds: bool) -> str:
        name, own = node.name, _LOOSENESS.get(node.name, 3 if node.name in COMPARISONS else 0)
        if name in ("and", "or"):
            joint = " and " if (name == "and") == holds else " or "
            same = [isinstance(part, Apply) and part.name == name for part in node.arguments]
            return joint.join(
                self.say(part, holds, own if chained else 3) for part, chained in zip(node.arguments, same, strict=True)
            )
        parts = [self.say(part, True, own - (index > 0 and name in "-/")) for index, part in enumerate(node.arguments)]
        counted = node.arguments[0]
        if name == ">" and isinstance(counted, Apply) and counted.name == "count" and parts[1] == "0":
            return f"there is {'some' if holds else 'no'} {self.say(counted.arguments[0])}"
        if name in _TRUTHS:
            return re.sub(r"\ba (?=[aeiou])", "an ", _TRUTHS[name][not holds].format(*parts))
        if name in ("min", "max"):
            return (
                f"the {'least' if name == 'min' else 'greatest'} of ({'; '.join(self.say(p) for p in node.arguments)})"
            )
        if name == "count":
            return f"the {parts[0]} count"
        usual = f"the {_plain(name)} of {{0}}" if name[0] == "." else f"the entry of `{name}` for {{0}}"
        return ("" if holds else "not ") + _VALUES.get(name, usual).format(*parts)

    def _aggregate(self, node: Aggregate, holds: bool) -> str:
        rooms = self.ranges(node.bindings, " and ") + (f" where {self.say(node.condition)}" if node.condition else "")
        if node.name in ("any", "all"):
            word = {"any": ("some", "no"), "all": ("every", "not every")}[node.name][not holds]
            return f"for {word} {rooms}, {self.say(node.body)}"
        if node.name == "count":
            return f"how many of each {rooms}" + (
                "" if isinstance(node.body, Name) else f" meet: {self.say(node.body)}"
            )
        return f"{_AGGREGATES[node.name]}, over each {rooms}, of {self.say(node.body)}"
