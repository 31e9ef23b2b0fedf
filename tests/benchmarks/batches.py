"""Runs `cloison batch` with one worker and with two: its throughput, and the memory of all its processes."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

import psutil

from benchmarks.envelopes import write_cases
from benchmarks.harness import COMMAND, OUT, megabytes

PARTS = 6


def run(cases, out, jobs, options):
    """The seconds that it took, and its memory as each case ended."""
    command = [*COMMAND, "batch", cases, "-o", out, "--jobs", str(jobs), *options]
    start = time.perf_counter()
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True) as batch:
        memory = [megabytes(batch) for line in batch.stderr if line.startswith("[")]
    return time.perf_counter() - start, memory


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to `cloison batch`.")
    parser.add_argument("count", type=int, help="how many seeded cases")
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--out", type=Path, default=OUT)
    arguments, options = parser.parse_known_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(dir=arguments.out))  # A new one, so that no case is skipped.
    write_cases(folder / "cases", arguments.count)
    for jobs in arguments.workers:
        seconds, memory = run(folder / "cases", folder / str(jobs), jobs, options)
        size = max(len(memory) // PARTS, 1)
        parts = " ".join(f"{median(memory[first : first + size]):.0f}" for first in range(0, len(memory), size))
        print(f"{jobs} workers: {seconds:.0f} s, {60 * len(memory) / seconds:.1f} cases a minute; MB: {parts}")


if __name__ == "__main__":
    main()
