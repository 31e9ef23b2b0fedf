"""Times `generate` on cases, stage by stage: each as a whole process, or with --warm in processes that are ready."""

import json
import os
import subprocess
import sys
import time
from functools import partial
from statistics import fmean, median

import cloison
from benchmarks.harness import COMMAND, case_files, in_warm_processes, search_parser
from cloison.flows.generate.generation import generate_plans
from cloison.language.load.loader import load_rules
from cloison.search.options import Options


def whole_run(case, arguments, further):
    """The scores and the figures of one command."""
    written = arguments.out / case.stem / "result.json"
    written.unlink(missing_ok=True)
    given = {name: getattr(arguments, name) for name in ("rules", "effort", "plans", "seed", "jobs")}
    options = [f"--{name}={value}" for name, value in given.items() if value is not None]
    start = time.perf_counter()
    process = subprocess.Popen(
        [*COMMAND, "generate", case, "-o", written.parent, *options, *further],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    if code := os.waitstatus_to_exitcode(status):
        print(f"{case.stem}: exit {code}")
    result = json.loads(written.read_text(encoding="utf-8")) if written.exists() else {"plans": [], "seconds": {}}
    return [plan["score"] for plan in result["plans"]], {
        **result["seconds"],
        "start, imports and files": wall - sum(result["seconds"].values()),
        "in all": wall,
        "CPU": usage.ru_utime + usage.ru_stime,
        "memory, MB": usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
    }


def warm_run(case, arguments, rules="default", jobs=1, early=False):
    """The scores and the figures of one run in this process."""
    began, cpu, shown = time.perf_counter(), time.process_time(), []
    show = (lambda *_: shown.append(time.perf_counter())) if early else None
    options = Options(arguments.plans, arguments.seed, arguments.effort, None, jobs)
    outcome = generate_plans(cloison.load_case(case), load_rules(rules), options, show=show)
    first = min([*shown, time.perf_counter()]) - began
    (result := cloison.Result(outcome)).save(arguments.out / case.stem)
    totals = {"first plan": first, "in all": time.perf_counter() - began, "CPU": time.process_time() - cpu}
    return [plan.score for plan in result.plans], {**outcome.seconds, **totals}


def main():
    parser = search_parser(__doc__)
    parser.epilog = "Without --warm, other options go to `cloison generate`."
    parser.add_argument("--rules", default="default")
    parser.add_argument("--jobs", type=int, help="threads of each process; with --warm the default is 1")
    parser.add_argument("--warm", action="store_true", help="as the studio and a batch run")
    parser.add_argument("--early", action="store_true", help="with --warm, finish a plan early, as the studio does")
    arguments, further = parser.parse_known_args()
    if further if arguments.warm else arguments.early:
        parser.error(f"--warm does not take {further[0]}" if arguments.warm else "--early needs --warm")
    cases, runs = case_files(arguments.cases), []
    if arguments.warm:
        settings = {"rules": arguments.rules, "jobs": arguments.jobs or 1, "early": arguments.early}
        coming = in_warm_processes(partial(warm_run, arguments=arguments, **settings), cases, arguments.processes)
    else:
        # Any compiling is done first, and not in this process, whose memory would count as that of each one it starts.
        subprocess.run([sys.executable, "-c", "from benchmarks.harness import warm_up; warm_up()"], check=True)
        coming = (whole_run(case, arguments, further) for case in cases)
    for case, (scores, figures) in zip(cases, coming, strict=True):
        print(f"{case.stem:24} {figures['in all']:6.1f} s  {scores}", flush=True)
        runs.append((scores, figures))
    print(f"\n{sum(bool(scores) for scores, _ in runs)} of {len(runs)} solved")
    print(f"{'seconds':28}{'mean':>8}{'median':>8}{'worst':>8}")
    for stage in max((figures for _, figures in runs), key=len):
        values = [figures.get(stage, 0) for _, figures in runs]
        print(f"{stage:28}{fmean(values):8.2f}{median(values):8.2f}{max(values):8.2f}")


if __name__ == "__main__":
    main()
