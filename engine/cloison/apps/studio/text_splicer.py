"""Makes a YAML or JSON text say new data, and leaves every other letter of it where it is.

A round trip through a YAML library would keep the comments, but not aligned columns, folded lines or spacing.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, cast

import yaml

from cloison.base.document import Document, as_yaml
from cloison.base.errors import InputError

MOST_SPLICES = 400
_PLAIN = re.compile(r"\w([\w .%²°/*+()-]*[\w%²°)])?")
Splice = tuple[int, int, str]


@dataclass
class _TextNode:
    event: Any
    start: int
    end: int
    children: list[_TextNode] = field(default_factory=list)

    @property
    def is_block(self) -> bool:
        return isinstance(self.event, yaml.CollectionStartEvent) and not self.event.flow_style


def rewritten(name: str, text: str, data: Any) -> str:
    """Returns a file's text, changed as little as it takes to hold `data`."""
    for _ in range(MOST_SPLICES):
        if _same(old := Document(name, text).data, data):
            return text
        splicer = _Splicer(text)
        if not (splice := splicer.next_change(splicer.root, old, data, None)):
            break
        text = _spliced(text, *(splicer.alias_to_spell_out(splice, old) or splice))
    raise InputError.at(name, "this change cannot be made from here", "Make it in the file's text.")


def _spliced(text: str, start: int, end: int, put: str) -> str:
    """The text with `put` in place of a stretch. Comment lines within that stretch are kept, above it."""
    margin = text.rfind("\n", 0, start) + 1
    comments = "".join(re.findall(r"(?<=\n) *(#.*\n)", text[start:end]))
    return text[:margin] + comments + text[margin:start] + put + text[end:]


def _same(old: Any, new: Any) -> bool:
    """Whether two values are equal, where `true` is not 1."""
    return bool(old == new) and isinstance(old, bool) == isinstance(new, bool)


def _is_list_of_mappings(value: Any) -> bool:
    return bool(value) and isinstance(value, list) and isinstance(value[0], dict)


class _Splicer:
    def __init__(self, text: str) -> None:
        self.text, self.json = text, text.lstrip().startswith("{")
        events = yaml.parse(as_yaml(text.replace("\t", " ") if self.json else text), yaml.SafeLoader)
        self.root = self._read_node(next(e for e in events if isinstance(e, yaml.CollectionStartEvent)), events)

    def _read_node(self, event: Any, events: Iterator[Any]) -> _TextNode:
        node = _TextNode(event, event.start_mark.index, event.end_mark.index)
        if isinstance(event, yaml.CollectionStartEvent):
            inner: Any = next(events)
            while not isinstance(inner, yaml.CollectionEndEvent):
                node.children.append(self._read_node(inner, events))
                inner = next(events)
            if isinstance(event, yaml.MappingStartEvent) and not node.is_block:
                node.children = self._rejoined(node.children)
            node.end = node.children[-1].end if node.is_block else cast(Any, inner).end_mark.index
        node.end = node.start + len(self.text[node.start : node.end].rstrip())
        return node

    def _rejoined(self, items: list[_TextNode]) -> list[_TextNode]:
        """A mapping's keys and values, with a value that has a comma in it as one, as `Document` reads it."""
        kept: list[_TextNode] = []
        for key, value in zip(items[::2], items[1::2], strict=True):
            if kept and not self.text[key.end :].lstrip().startswith(":"):
                kept[-1].end = key.end
            else:
                kept += [key, value]
        return kept

    def next_change(self, node: _TextNode, old: Any, new: Any, key: _TextNode | None) -> Splice | None:
        """The next splice from the old value towards the new. `key` is the node's own, in a mapping."""
        if node.children and new and isinstance(new, dict) and isinstance(old, dict):
            return self._change_in_mapping(node, old, new)
        if node.children and new and isinstance(new, list) and isinstance(old, list):
            written = self.text[node.start : node.end]
            if node.is_block or "#" in written or isinstance(new[0], dict):
                return self._change_in_list(node, old, new)
        if key and (node.is_block or not self.text[node.start : node.end]):
            return key.end, max(node.end, key.end), ":" + self._in_block(new, self._column_of(key.start))
        return node.start, node.end, self._inline(new)

    def _change_in_mapping(self, node: _TextNode, old: dict[str, Any], new: dict[str, Any]) -> Splice | None:
        keys, values = node.children[::2], node.children[1::2]
        names = [str(key.event.value) for key in keys]
        for name, own in zip(names, values, strict=True):
            if isinstance(text := old.get(name), str) and " #" in text and self.text.startswith(text, own.start):
                own.end = own.start + len(text)
        for name, value in new.items():
            if name in old and _same(old[name], value):
                continue
            if name in names:
                key, own = keys[names.index(name)], values[names.index(name)]
                if node.is_block and isinstance(old[name], str) and _is_list_of_mappings(value):
                    end, entries = self._line_end(own.end), self._in_block(value, self._column_of(key.start))
                    return key.end, end, f":{self.text[own.end : end]}{entries}"
                return self.next_change(own, old[name], value, key)
            if not node.is_block:
                return values[-1].end, values[-1].end, f"{self._comma(keys)}{self._inline({name: value})[1:-1]}"
            indent, end = self._column_of(keys[0].start), self._line_end(values[-1].end)
            return end, end, f"\n{' ' * indent}{self._inline(name)}:{self._in_block(value, indent)}"
        gone = next((index for index, name in enumerate(names) if name not in new and name != "<<"), None)
        spans = [(key.start, value.end) for key, value in zip(keys, values, strict=True)]
        return None if gone is None else self._removal(spans, gone, node.is_block)

    def _change_in_list(self, node: _TextNode, old: list[Any], new: list[Any]) -> Splice | None:
        items, extra = node.children, len(new) - len(old)
        differing = (index for index, pair in enumerate(zip(old, new, strict=False)) if not _same(*pair))
        at = next(differing, min(len(old), len(new)))
        spans = [(self.text.rindex("-", 0, item.start) if node.is_block else item.start, item.end) for item in items]
        if extra < 0 and old[at - extra :] == new[at:]:
            return self._removal(spans, at, node.is_block)
        if extra > 0 and old[at:] == new[at + extra :]:
            indent, item = " " * self._column_of(spans[0][0]), self._inline(new[at])
            if not at:
                return spans[0][0], spans[0][0], f"- {item}\n{indent}" if node.is_block else f"{item}, "
            end = self._line_end(spans[at - 1][1]) if node.is_block else spans[at - 1][1]
            return end, end, f"\n{indent}- {item}" if node.is_block else self._comma(items) + item
        return self.next_change(items[at], old[at], new[at], None)

    def _removal(self, spans: list[tuple[int, int]], index: int, block: bool) -> Splice:
        """The splice that removes one entry of a list or a mapping, given the spans of all."""
        start, end = spans[index]
        margin = start - self._column_of(start)
        if block and not self.text[margin:start].strip():
            return margin, self._line_end(end) + 1, ""
        return (start, spans[index + 1][0], "") if index + 1 < len(spans) else (spans[index - 1][1], end, "")

    def alias_to_spell_out(self, splice: Splice, data: Any) -> Splice | None:
        """The splice that turns an alias into a copy, if a change to its anchor would otherwise reach it."""
        nodes = list(self._walk(self.root, data))
        touched = {
            node.event.anchor
            for node, _ in nodes
            if not isinstance(node.event, yaml.AliasEvent)
            and node.start <= splice[1]
            and splice[0] <= (self._line_end(node.end) if node.is_block else node.end)
        }
        for alias, _ in nodes:
            if isinstance(alias.event, yaml.AliasEvent) and alias.event.anchor in touched:
                value = next(value for node, value in nodes if node.event.anchor == alias.event.anchor)
                return alias.start, alias.end, self._inline(value)
        return None

    def _walk(self, node: _TextNode, value: Any) -> Iterator[tuple[_TextNode, Any]]:
        """Yields a node and each node within it, with its value."""
        yield node, value
        if isinstance(node.event, yaml.MappingStartEvent):
            for key, child in zip(node.children[::2], node.children[1::2], strict=True):
                yield from self._walk(child, (value or {}).get(str(key.event.value)))
        else:
            for index, child in enumerate(node.children):
                yield from self._walk(child, value and value[index])

    def _column_of(self, index: int) -> int:
        return index - self.text.rfind("\n", 0, index) - 1

    def _line_end(self, index: int) -> int:
        return (self.text + "\n").index("\n", index)

    def _comma(self, items: list[_TextNode]) -> str:
        """The separator to put before a new item. Where the items have a line each, it starts another."""
        column = self._column_of(items[-1].start)
        return ", " if self.text[items[-1].start - column : items[-1].start].strip() else ",\n" + " " * column

    def _in_block(self, value: Any, indent: int) -> str:
        """What follows a key's colon in a block: entries get a line each, and all else stays on the key's."""
        lead = "\n" + " " * (indent + 2)
        if value and isinstance(value, dict) and (not indent or any(isinstance(v, dict) for v in value.values())):
            return "".join(lead + self._inline({key: item})[1:-1] for key, item in value.items())
        if _is_list_of_mappings(value):
            return "".join(f"{lead}- {self._inline(item)}" for item in value)
        return " " + self._inline(value)

    def _inline(self, value: Any) -> str:
        """A value as text on one line, with quotes only where it needs them."""
        if isinstance(value, dict):
            return "{" + ", ".join(f"{self._inline(key)}: {self._inline(item)}" for key, item in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(self._inline, value)) + "]"
        plain = isinstance(value, str) and not self.json and _PLAIN.fullmatch(value)
        return value if plain and Document("", f"[{value}]").data == [value] else json.dumps(value, ensure_ascii=False)
