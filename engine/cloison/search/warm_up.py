"""Loads what a search needs and a process has to load only once."""

import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress

from cloison.base.jit import telling
from cloison.fitout import COMPILED
from cloison.search.kernel.burst import load_kernel

FILL_CACHE = "from cloison.fitout import COMPILED\nfor function in COMPILED: function.load()"


def load_refiner(tell: Callable[[str], None]) -> float:
    """Loads the compiled search and fit-out, and compiles what the cache lacks. Returns the seconds spent compiling.

    No time limit counts those, since a compilation that is always cut short would never end.
    """
    began: list[float] = []

    def on_compiling() -> None:
        """Notes when the first compilation began, and tells the user once."""
        if not began:
            began.append(time.monotonic())
            tell("Compiling the refiner. This takes about half a minute, once.")

    def on_compiling_kernel() -> None:
        """Has another core compile the fit-out's functions meanwhile. If that fails, they are compiled here."""
        on_compiling()
        with suppress(OSError):
            command, quiet = [sys.executable, "-P", "-c", FILL_CACHE], subprocess.DEVNULL
            beside.enter_context(subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet))

    with ExitStack() as beside:
        load_kernel(on_compiling_kernel)
    with telling(on_compiling):
        for function in COMPILED:
            function.load()
    return time.monotonic() - began[0] if began else 0.0
