"""Compiles functions with numba, and keeps them in its cache."""

import hashlib
import pickle
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numba
from numba.core import event

from cloison.base import tolerances
from cloison.base.numba_internals import read_from_cache


def entry_point(function: Any, sources: Iterable[Path]) -> Any:
    """Wraps a function for numba, cached and free of the interpreter's lock. `sources` hold all that it calls."""
    files = [*sorted(sources), Path(tolerances.__file__)]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:12]
    # numba's cache misses edits to other files, but it names its own after the function.
    function.__qualname__ = f"{function.__name__}_{digest}"
    try:
        return numba.njit(nogil=True, cache=True, error_model="numpy")(function)
    except RuntimeError:  # No folder is writable, so each process compiles for itself.
        return numba.njit(nogil=True, error_model="numpy")(function)


class _FirstCompileListener(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self.waiting = [tell]

    def on_start(self, _: Any) -> None:
        """Makes the announcement when numba first starts to compile, and never again."""
        while self.waiting:
            self.waiting.pop()()

    def on_end(self, _: Any) -> None:
        """Does nothing when a compilation ends. numba requires the method."""


def telling(on_compiling: Callable[[], None]) -> Any:
    """A context in which the first compilation, if there is one, is announced."""
    return event.install_listener("numba:compile", _FirstCompileListener(on_compiling))


def compile_cached(function: Any, signature: Any) -> None:
    """Compiles a function, or reads it from the cache. A damaged or read-only cache costs only time."""
    try:
        if not read_from_cache(function, signature):
            function.compile(signature)
    except (OSError, EOFError, pickle.UnpicklingError):
        if not function.signatures:
            function.recompile()  # With nothing compiled yet, this only empties the cache.
            function.compile(signature)


class Compiled:
    """A function that is compiled, or read from the cache, when it is first needed."""

    def __init__(self, function: Any, signature: str, sources: Iterable[Path]) -> None:
        self._dispatcher, self._signature = entry_point(function, sources), signature

    def load(self) -> Any:
        """Compiles the function or reads it from the cache, unless that is done, and returns it."""
        if not self._dispatcher.overloads:
            compile_cached(self._dispatcher, self._signature)
        return self._dispatcher

    def __call__(self, *arguments: Any) -> Any:
        return self.load()(*arguments)
