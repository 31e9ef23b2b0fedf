"""YAML or JSON as plain data that remembers where each value stands."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import yaml

from cloison.base.errors import InputError, KeyPath, Place, Problem
from cloison.base.text import read_text

DEEPEST = 32
MOST_VALUES = 400_000
_LONGEST_UNQUOTED = 2000
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_REAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_NOT_FINITE = {".nan": "nan", ".inf": "inf", "+.inf": "inf", "-.inf": "-inf"}
_AS_TYPED = ("name", "id", "label", "title", "zone", "before", "rooms", "swings_into")
"""The keys of names, and of lists of them: a flat may well be called 3.10 or 012."""
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(slots=True)
class _Node:
    line: int
    column: int
    value: Any
    """A scalar, a list of nodes or a dict of nodes."""
    size: int = 1
    depth: int = 0
    keys: dict[str, _Node] = field(default_factory=dict)
    typed: str | None = None
    """A scalar with no quotes, as it is written."""

    def plain(self) -> Any:
        """Its value as ordinary dicts, lists and scalars, without places."""
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        return [node.plain() for node in self.value] if isinstance(self.value, list) else self.value


class Document:
    """A file's data. Numbers follow YAML 1.2, so `010` is ten and `NO` and `1:6` stay text.

    Raises `InputError` for a text that is no YAML, repeats a key or is past the limits. JSON, such as a long result, is
    read quickly, and its places are found only if one is asked for.
    """

    def __init__(self, name: str, text: str) -> None:
        self.name, self._lines = name, text.split("\n")
        self._anchors: dict[str, _Node] = {}
        self.data: Any = _quick_json(text)
        if self.data is None:
            self._root = self._parse_yaml(text)
            self.data = self._root.plain()

    @classmethod
    def read(cls, path: Path) -> Document:
        return cls(str(path), read_text(path))

    @cached_property
    def _root(self) -> _Node:
        """The tree of places of what was read as JSON. In the rare JSON that is no YAML, all is at the start."""
        try:
            return self._parse_yaml("\n".join(self._lines))
        except InputError:
            return _Node(0, 0, None)

    def place(self, path: KeyPath, *, key: bool = False) -> Place:
        """Where a value, or its key, stands. A path that leads nowhere gives the last value on its way."""
        node = named = self._root
        # A brief may be a bare list of rooms.
        path = path[1:] if isinstance(node.value, list) and path[:1] == ("rooms",) else path
        for step in path:
            if isinstance(node.value, dict) and step in node.value:
                node, named = node.value[step], node.keys[str(step)]
            elif isinstance(node.value, list) and isinstance(step, int) and step < len(node.value):
                node = named = node.value[step]
        return self._place_at_index(named.line, named.column) if key else self._place_at_index(node.line, node.column)

    def place_within(self, path: KeyPath, text: str, offset: int) -> Place:
        """Where a character of a text value stands, even if the value is quoted or folded over lines."""
        start = self.place(path)
        line, column = start.line - 1, start.column - 1
        for wanted in re.sub(r"\s", "", text[: offset + 1]):
            while line < len(self._lines) and (found := self._lines[line].find(wanted, column)) < 0:
                line, column = line + 1, 0
            if line == len(self._lines):
                return start
            column = found + 1
        return self._place_at_index(line, max(0, column - (offset < len(text))))

    def _place_at_index(self, line: int, column: int) -> Place:
        """The place in this file of a line and a column that are counted from zero."""
        return Place(self.name, line + 1, column + 1, self._lines[line] if line < len(self._lines) else "")

    def _error_at(self, line: int, column: int, cause: str, mend: str) -> InputError:
        return InputError(Problem(self._place_at_index(line, column), cause, mend))

    def _parse_yaml(self, text: str) -> _Node:
        if text.lstrip().startswith("{"):
            text = _json_as_yaml(text)
        try:
            events = yaml.parse(as_yaml(text), Loader=_LOADER)
            roots = [self._next_node(next(events), events, 0) for e in events if isinstance(e, yaml.DocumentStartEvent)]
        except yaml.MarkedYAMLError as error:
            raise self._explain_yaml_error(error) from None
        except yaml.YAMLError:
            odd = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text)
            before = text[: odd.start() if odd else 0].split("\n")
            raise self._error_at(len(before) - 1, len(before[-1]), "a control character", "Remove it.") from None
        roots = [root for root in roots if root.value is not None]
        if not roots:
            raise self._error_at(0, 0, "the file is empty", "Start from a file in `examples`.")
        if len(roots) > 1:
            raise self._error_at(roots[1].line, roots[1].column, "a second document starts", "Keep one a file.")
        return roots[0]

    def _explain_yaml_error(self, error: yaml.MarkedYAMLError) -> InputError:
        mark, opened = error.problem_mark, error.context_mark
        line, column = (mark.line, mark.column) if mark else (0, 0)
        mend = "Check the indentation, the brackets and the quotes."
        if self._place_at_index(line, column).text.lstrip(" ").startswith("\t"):
            mend = "Indent with spaces, not tabs."
        elif opened and "flow" in (error.context or ""):
            mend = f"Check the commas, and close the bracket opened at line {opened.line + 1}."
        elif "cannot start any token" in (error.problem or "") or "alias" in (error.context or ""):
            mend = "Put this value in quotes."
        return self._error_at(line, column, f"this is not valid YAML: {error.problem}", mend)

    def _next_node(self, event: Any, events: Iterator[Any], depth: int) -> _Node:
        """Builds the node that starts with a YAML event, reading its children from `events`, within the limits."""
        line, column = event.start_mark.line, event.start_mark.column
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error_at(line, column, f"`*{event.anchor}` names no earlier anchor", "Define it above.")
            return self._anchors[event.anchor]
        if (event.tag or "").startswith("!"):
            cause = "YAML drops what starts with `!`, as the name of a tag"
            raise self._error_at(line, column, cause, "In a rule write `not`. Put other text in quotes.")
        if isinstance(event, yaml.ScalarEvent):
            node = _Node(line, column, event.value if event.style or event.tag else _scalar_from_text(event.value))
            node.typed = None if event.style or event.tag else event.value
        else:
            node = _Node(line, column, [])
            while depth <= DEEPEST and not isinstance(inner := next(events), yaml.CollectionEndEvent):
                node.value.append(child := self._next_node(inner, events, depth + 1))
                # A key is no value. Any but a scalar is refused, so what it holds need not be counted.
                is_key = isinstance(event, yaml.MappingStartEvent) and len(node.value) % 2
                node.size, node.depth = node.size + (0 if is_key else child.size), max(node.depth, child.depth + 1)
                if node.size > MOST_VALUES:
                    cause = f"this holds over {MOST_VALUES} values, aliases included"
                    raise self._error_at(line, column, cause, "Make the file smaller.")
            if depth + node.depth > DEEPEST:
                raise self._error_at(line, column, f"values are nested over {DEEPEST} deep", "Check the brackets.")
            if isinstance(event, yaml.MappingStartEvent):
                self._pair_up(node)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _match_after(self, node: _Node, pattern: str) -> re.Match[str] | None:
        """Matches a pattern against what follows, on its line, a scalar with no quotes."""
        end = node.column + len(node.typed or "")
        return re.match(pattern, self._place_at_index(node.line, 0).text[end : end + _LONGEST_UNQUOTED])

    def _rejoined(self, items: list[_Node]) -> list[_Node]:
        """A mapping's keys and values, with those that a comma has cut joined again.

        Inside braces a comma ends a value, and YAML takes what follows for a key with nothing under it.
        """
        kept: list[_Node] = []
        for key, value in zip(items[::2], items[1::2], strict=True):
            if not (key.typed and value.typed == "") or self._match_after(key, r"\s*:"):
                kept += [key, value]
                continue
            last, rest = kept[-1] if kept else value, key.typed
            before = self._place_at_index(key.line, 0).text[key.column - 2 : key.column]
            decimal = rest[0].isdigit() and re.fullmatch(r"\d,", before)
            if not (last.typed and len(last.typed) < _LONGEST_UNQUOTED and (decimal or isinstance(last.value, str))):
                mend = "Write `key: value`, with a space. Put a list in [brackets], and text with a comma in quotes."
                raise self._error_at(key.line, key.column, f"`{rest}` stands alone between commas", mend)
            after_few_digits = decimal and re.search(r"(?<![\d.])[1-9]\d{0,2}$", last.typed)
            if after_few_digits and re.match(r"\d{3}(?!\d| ?m[2²]?\b)", rest):
                mend = "Leave it out, or use a point."
                raise self._error_at(key.line, key.column - 1, "this comma may mark thousands or decimals", mend)
            text = last.typed + ("." if decimal else ", ") + rest
            kept[-1] = replace(last, value=_scalar_from_text(text), typed=text)
        return kept

    def _with_hash_kept(self, name: str, key: _Node, value: _Node) -> _Node:
        """A value as it was typed. YAML takes the end of `name: Flat #3`, or `colour: #aabbcc`, for a comment."""
        if name == "colour" and value.typed == "" and (rest := self._match_after(key, r": +(#[0-9a-fA-F]+)\b")):
            return replace(value, value=rest[1], typed=rest[1])
        if name in ("name", "label") and value.typed and (rest := self._match_after(value, r" #\d.*?(?= +#|\s*$)")):
            return replace(value, value=value.typed + rest[0], typed=value.typed + rest[0])
        return _with_numbers_as_typed(value) if name in _AS_TYPED else value

    def _pair_up(self, node: _Node) -> None:
        """Turns a node's flat list of keys and values into a mapping. Refuses a repeated key, and applies `<<`."""
        items, node.value = self._rejoined(node.value), {}
        merged: list[_Node] = []
        for key, value in zip(items[::2], items[1::2], strict=True):
            name = str(key.value)
            if isinstance(key.value, list | dict):
                raise self._error_at(key.line, key.column, "a key must be a name", "Check the brackets and colons.")
            if name in node.keys:
                cause = f"`{name}` is already given at line {node.keys[name].line + 1}"
                raise self._error_at(key.line, key.column, cause, "Keep one of the two.")
            if name == "<<":
                merged += value.value if isinstance(value.value, list) else [value]
            else:
                node.value[name], node.keys[name] = self._with_hash_kept(name, key, value), key
        for source in merged:
            if not isinstance(source.value, dict):
                raise self._error_at(source.line, source.column, "`<<` takes a mapping", "Name an anchored mapping.")
            node.value, node.keys = source.value | node.value, source.keys | node.keys


def _quick_json(text: str) -> dict[str, Any] | None:
    """The data of a JSON object, as the YAML reader would give it but far sooner. None for what only that can tell.

    That is any other text, a fault, and the rare values that need their spelling: a name such as 3.10, or a surrogate.
    """
    if not text.lstrip().startswith("{") or re.search(r"\\u[dD][89a-fA-F]", text):
        return None
    try:
        spaced = text.replace("\u00a0", " ")
        data = json.loads(spaced, object_pairs_hook=_json_mapping, parse_int=_scalar_from_text, parse_constant=str)
    except (ValueError, RecursionError):
        return None
    level, count = [data], 1
    for _ in range(DEEPEST + 1):
        holders = (value.values() if type(value) is dict else value for value in level if type(value) in (dict, list))
        count += len(level := [*chain.from_iterable(holders)])
    return None if level or count > MOST_VALUES else data


def _json_mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """The pairs of a JSON object as a dict. Raises `ValueError` if they are for the YAML reader to take or refuse."""
    found = dict(pairs)
    if len(found) < len(pairs) or "<<" in found or any(_has_float(found[key]) for key in found.keys() & _AS_TYPED):
        raise ValueError
    return found


def _has_float(value: Any) -> bool:
    return any(map(_has_float, value)) if isinstance(value, list) else isinstance(value, float)


def as_yaml(text: str) -> str:
    """Mends what is typed in good faith and is no YAML, letter for letter so that nothing moves."""
    at_least = r"(?m)((?:^[ -]*|[{,] *)(?:area|circulation): +)(>=|>)(?= *\d)"
    return re.sub(at_least, lambda found: found[1] + "≥".ljust(len(found[2])), text.replace("\u00a0", " "))


def _with_numbers_as_typed(node: _Node) -> _Node:
    """The node with the typed text in place of each number that would print otherwise, as `1.50`."""
    if isinstance(node.value, list):
        return replace(node, value=[_with_numbers_as_typed(item) for item in node.value])
    changed = isinstance(node.value, int | float) and str(node.value).lower() != node.typed
    return replace(node, value=node.typed) if node.typed and changed else node


def _scalar_from_text(text: str) -> Any:
    """The number, truth, null or text that an unquoted YAML scalar stands for."""
    text = text.strip()
    number = text.replace("\u2212", "-")
    if _INTEGER.fullmatch(number):
        return int(number)
    if _REAL.fullmatch(number):
        return float(number)
    if text.lower() in _NOT_FINITE:
        return float(_NOT_FINITE[text.lower()])
    return _WORDS.get(text.lower(), text)


def _json_as_yaml(text: str) -> str:
    """Rewrites the two things that JSON allows and YAML does not: tabs anywhere, and escaped surrogate pairs."""
    pair = r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}"
    return re.sub(pair, lambda found: json.loads(f'"{found[0]}"'), text.replace("\t", " "))
