"""Settings for a process that is Cloison's own. A program that imports Cloison keeps its own."""

import atexit
import gc
import os


def tune_process() -> None:
    """Sets this process's threads, memory and garbage collection for Cloison. Call it before the heavy imports."""
    # The matrices here are tiny, and idle BLAS threads would take time from the refiner's.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The kernel's records are mostly untouched, which huge pages would turn into 70 MB of real memory.
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    # Looking for garbage among the libraries' objects would take a quarter of the start, and as long again at exit.
    gc.set_threshold(100_000, 2, 5)
    atexit.register(gc.freeze)
