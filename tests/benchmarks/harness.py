"""What the benchmarks share. Run each from the repository's root: `PYTHONPATH=tests python -m benchmarks.NAME`."""

import argparse
import contextlib
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import psutil

import cloison
from cloison.workers.process_settings import tune_process

EXAMPLES = Path(__file__).parents[2] / "examples"
OUT = Path("build/benchmark")
COMMAND = (sys.executable, "-m", "cloison")


def case_files(paths):
    """The files, with the cases of each folder in its place."""
    found = [sorted([*path.glob("*.yaml"), *path.glob("*.json")]) if path.is_dir() else [path] for path in paths]
    if not (cases := [case for some in found for case in some if not case.name.endswith(".existing.json")]):
        stop(f"There is no case in {', '.join(map(str, paths))}.")
    return cases


def stop(message):
    """Ends the script for bad input, with the exit code that Cloison's commands have for it."""
    print(message, file=sys.stderr)
    sys.exit(2)


def search_parser(description, cases=True):
    """A parser with the options of a search."""
    parser = argparse.ArgumentParser(description=description)
    if cases:
        parser.add_argument("cases", nargs="+", type=Path, help="case files, or folders of them")
        parser.add_argument("--processes", type=int, default=2, help="how many warm processes share the cases")
    parser.add_argument("--out", type=Path, default=OUT)
    parser.add_argument("--effort", default="normal")
    parser.add_argument("--plans", type=int, default=3)
    parser.add_argument("--seed", type=int, default=0)
    return parser


def warm_up():
    """Plans a small case, so that this process has loaded all that a search needs."""
    tune_process()
    cloison.generate(EXAMPLES / "studio.yaml", plans=1, effort="quick")


def in_warm_processes(work, items, processes):
    """Yields the work's result for each item, in order. With one process it is this one, which suits a debugger."""
    warm_up()  # Any compiling is done once, here, and new processes inherit the settings.
    if processes == 1:
        yield from map(work, items)
        return
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), initializer=warm_up)
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)


def megabytes(process):
    """The memory of a process and all that it has started."""
    total = 0
    with contextlib.suppress(psutil.NoSuchProcess):
        for member in (process, *process.children(recursive=True)):
            total += member.memory_info().rss / 2**20
    return total
