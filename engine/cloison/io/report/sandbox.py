"""Jinja2's sandbox, which also stops an office's template that never ends or fills the memory."""

import re
import time
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from jinja2 import nodes, pass_context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer

from cloison.io.report.theme import SHIPPED

MOST_SECONDS = 4.0
MOST_CHARACTERS, MOST_CHARACTERS_IN_ALL = 20_000_000, 200_000_000
MOST_DIGITS = 1000
_PADDING = {"center", "ljust", "rjust", "zfill", "batch", "slice", "to_bytes"}
_REPEATING = {"replace", "join", "indent", "expandtabs", "wordwrap", "tojson"}


class Runaway(Exception):
    """A template has gone past a limit."""


class Sandbox(ImmutableSandboxedEnvironment):
    """Jinja2's sandbox with limits of time and size. Each serves one rendering, since it counts what is spent."""

    intercepted_binops = frozenset(("*", "**", "%", "+"))

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._end, self._made = time.thread_time() + MOST_SECONDS, 0
        for name in {*_PADDING, *_REPEATING, "format", "round"} & {*self.filters}:
            self.filters[name] = _guarded_filter(name, self.filters[name])
        # A filter that takes the context is never worked out while compiling. No template can spell this one's name.
        self.filters[_Metering.FILTER] = pass_context(lambda _, value, more=0: self._metered(value, more))

    def join_path(self, template: str, parent: str) -> str:
        """The name of an included template. Shipped ones include each other, whatever an office calls its own."""
        return SHIPPED + template if parent.startswith(SHIPPED) else template

    def compile(self, source: Any, name: str | None = None, filename: str | None = None, *more: Any) -> Any:
        """Compiles a template, with metering put into it unless it is a shipped one."""
        if not (name or "").startswith(SHIPPED):
            source = _Metering().visit(self.parse(source, name, filename)).set_environment(self)
        return super().compile(source, name, filename, *more)

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        """Applies an operator for a template. Raises `Runaway` if the result would be too large."""
        if isinstance(left, int) and isinstance(right, int):
            bits = (left.bit_length() - 1) * right if operator == "**" else left.bit_length() + right.bit_length()
            if bits > MOST_DIGITS * 10 // 3:
                raise Runaway(f"it makes a number of over {MOST_DIGITS} digits")
        elif operator == "*":
            for text, times in ((left, right), (right, left)):
                _allow(_size(text) * times if isinstance(times, int) and isinstance(text, str | list | tuple) else 0)
        elif operator == "%":
            _foresee("format", [left, *(right if isinstance(right, tuple) else [right])])
        return self._metered(super().call_binop(context, operator, left, right))

    def call(self, context: Any, function: Any, /, *arguments: Any, **named: Any) -> Any:
        """Calls a function for a template. Raises `Runaway` if the result would be too large."""
        method = getattr(function, "__wrapped__", function)
        owner, name = getattr(method, "__self__", None), getattr(method, "__name__", "")
        if isinstance(owner, str | int) or name == "generate_lorem_ipsum":
            _foresee(name, [owner, *arguments, *named.values()])
        return super().call(context, function, *arguments, **named)

    def _metered(self, value: Any, more: int = 0) -> Any:
        """Counts a value against the limits of size and time, and returns it. Raises `Runaway` past one."""
        _allow(size := _size(value))
        self._made += size * isinstance(value, str) + more
        if self._made > MOST_CHARACTERS_IN_ALL:
            raise Runaway(f"it writes over {MOST_CHARACTERS_IN_ALL // 10**6} million characters")
        if time.thread_time() > self._end:
            raise Runaway(f"it still runs after {MOST_SECONDS:g} s")
        return value


class _Metering(NodeTransformer):
    """Sends whatever a template makes or writes through the meter, and calls that in whatever can repeat."""

    FILTER = "metered value"

    def generic_visit(self, node: Any, *_: Any, **__: Any) -> Any:
        """A template's node, rewritten so that what it makes, writes or repeats is metered."""
        node = super().generic_visit(node)
        if isinstance(node, nodes.For | nodes.Macro | nodes.Block | nodes.CallBlock | nodes.Template):
            written = sum(len(text.data) for text in node.find_all(nodes.TemplateData))
            tick = self._wrapped_in_meter(nodes.Const(None, lineno=node.lineno), written)
            node.body.insert(0, nodes.ExprStmt(tick, lineno=node.lineno))
        if isinstance(node, nodes.CallBlock):
            node.call = node.call.node  # type: ignore[assignment]
        if isinstance(node, nodes.Output):
            node.nodes = [n if isinstance(n, nodes.TemplateData) else self._wrapped_in_meter(n) for n in node.nodes]
        made = isinstance(node, nodes.Concat | nodes.Call | nodes.List | nodes.Dict | nodes.Filter)
        return self._wrapped_in_meter(node) if made or (isinstance(node, nodes.Tuple) and node.ctx == "load") else node

    def _wrapped_in_meter(self, node: Any, more: int = 0) -> nodes.Filter:
        """Wraps a template's expression in the filter that counts it against the sandbox's limits."""
        return nodes.Filter(node, self.FILTER, [nodes.Const(more)], [], None, None, lineno=node.lineno or 1)


def _size(value: Any) -> int:
    """About how many characters a value takes to print, counted no further than the limit."""
    size, waiting = 0, [value]
    while waiting and size <= MOST_CHARACTERS:
        part = waiting.pop()
        size += len(part) if isinstance(part, str | bytes) else 20
        if isinstance(part, dict | list | tuple):
            waiting += part.values() if isinstance(part, dict) else part
    return size


def _allow(size: float) -> None:
    """Raises `Runaway` if a text or a list of this size is over the limit."""
    if size > MOST_CHARACTERS:
        raise Runaway(f"it makes a text or a list of over {MOST_CHARACTERS // 10**6} million characters")


def _foresee(name: str, arguments: Iterable[Any]) -> None:
    """Refuses a call that would make too much in one step."""
    texts = [argument for argument in arguments if isinstance(argument, str)]
    number = max((abs(argument) for argument in arguments if isinstance(argument, int)), default=0)
    if name in _PADDING:
        _allow(number * (20 if name in ("batch", "slice") else 1))
    elif name in ("round", "generate_lorem_ipsum"):
        _allow(number * MOST_CHARACTERS / MOST_DIGITS)
    elif name in ("format", "format_map") and texts:
        fields = "".join(re.findall(r"%[-+ #\d.*]*|\{[^{}]*:[^}]*", texts[0]))
        _allow(max([number * bool(re.search(r"\*|:[^}]*\{", fields)), *map(float, re.findall(r"\d+", fields))]))
    elif name == "replace" and len(texts) > 2:
        _allow(texts[0].count(texts[1]) * len(texts[2]))
    elif name == "join":
        counts = [len(argument) for argument in arguments if isinstance(argument, str | list | tuple | range)]
        _allow(counts[0] * counts[1] if len(counts) > 1 else 0)
    elif name in _REPEATING:
        places = len(texts[0].split()) + texts[0].count("\t") + texts[0].count("\n") if texts else 0
        _allow((1 + places) * max([number, *map(len, texts[1:])]))


def _guarded_filter(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def foresee_and_call(*arguments: Any, **named: Any) -> Any:
        _foresee(name, [*arguments, *named.values()])
        return function(*arguments, **named)

    return foresee_and_call
