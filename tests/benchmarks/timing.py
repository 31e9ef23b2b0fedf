"""Runs `cloison generate` on cases, one whole process at a time, and prints the scores and the time by stage."""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import fmean, median


def run(case, out, options):
    (out / "result.json").unlink(missing_ok=True)
    command = [sys.executable, "-m", "cloison", "generate", str(case), "-o", str(out), *options]
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    wall, written = time.perf_counter() - start, out / "result.json"
    result = json.loads(written.read_text(encoding="utf-8")) if written.exists() else {"plans": [], "seconds": {}}
    stages = {**result["seconds"], "start, imports and files": wall - sum(result["seconds"].values())}
    scores = [plan["score"] for plan in result["plans"]]
    print(f"{case.stem:24} {wall:6.1f} s  {scores or f'exit {os.waitstatus_to_exitcode(status)}'}", flush=True)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return scores, {**stages, "whole process": wall, "CPU": usage.ru_utime + usage.ru_stime, "memory, MB": megabytes}


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to `cloison generate`.")
    parser.add_argument("cases", nargs="+", type=Path, help="case files, or folders of them")
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    arguments, options = parser.parse_known_args()
    found = [sorted([*p.glob("*.yaml"), *p.glob("*.json")]) if p.is_dir() else [p] for p in arguments.cases]
    if not (cases := [case for some in found for case in some]):
        parser.error("there is no case there")
    subprocess.run(
        [sys.executable, "-c", "from cloison.search.warm_up import load_refiner; load_refiner(print)"], check=True
    )
    runs = [run(case, arguments.out / case.stem, options) for case in cases]
    best = [scores[0] for scores, _ in runs if scores]
    print(f"\n{len(best)} of {len(runs)} solved" + (f", mean score {fmean(best):.1f}" if best else ""))
    print(f"{'seconds':28}{'median':>8}{'worst':>8}")
    for stage in max((figures for _, figures in runs), key=len):
        values = [figures.get(stage, 0) for _, figures in runs]
        print(f"{stage:28}{median(values):8.2f}{max(values):8.2f}")


if __name__ == "__main__":
    main()
