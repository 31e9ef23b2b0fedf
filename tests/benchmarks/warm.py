"""Runs cases in warm processes, one thread each: the CPU time of a whole run, and the wait for a first sound plan."""

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import fmean, median

from cloison.workers.process_settings import tune_process

EXAMPLE = Path(__file__).parents[2] / "examples" / "studio.yaml"


def parser_for(description, cases=True):
    parser = argparse.ArgumentParser(description=description)
    if cases:
        parser.add_argument("cases", nargs="+", type=Path, help="case files")
        parser.add_argument("--processes", type=int, default=2)
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    parser.add_argument("--effort", default="normal")
    parser.add_argument("--plans", type=int, default=3)
    parser.add_argument("--seed", type=int, default=0)
    return parser


def warm_up():
    tune_process()
    import cloison

    cloison.generate(EXAMPLE, plans=1, effort="quick")


def measure(case, arguments, out=None, jobs=1, rules="default"):
    import cloison
    from cloison.flows.generate import generate_plans
    from cloison.language.load.loader import load_rules
    from cloison.search.options import Options

    began, cpu, shown = time.perf_counter(), time.process_time(), []
    show = (lambda *_: shown.append(time.perf_counter())) if getattr(arguments, "early", False) else None
    options = Options(arguments.plans, arguments.seed, arguments.effort, None, jobs)
    outcome = generate_plans(cloison.load_case(case), load_rules(rules), options, show=show)
    first = min([*shown, time.perf_counter()]) - began
    cloison.Result(outcome).save((out or arguments.out) / case.stem)
    costs = sorted(plan.verdict.cost for plan in outcome.plans)
    best = {"score": outcome.plans[0].verdict.score, "cost": costs[0], "plans": len(costs)} if costs else {}
    best |= {"others": fmean(costs[1:])} if len(costs) == arguments.plans > 1 else {}
    return {"CPU": time.process_time() - cpu, "first plan": first, **outcome.seconds, **best}


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--jobs", type=int, default=1, help="threads of each process")
    parser.add_argument("--early", action="store_true", help="finish a plan early, as the studio does")
    parser.add_argument("--rules", default="default")
    arguments = parser.parse_args()
    with ProcessPoolExecutor(arguments.processes, initializer=warm_up) as pool:
        runs = list(
            pool.map(partial(measure, arguments=arguments, jobs=arguments.jobs, rules=arguments.rules), arguments.cases)
        )
    print(f"{sum('score' in run for run in runs)} of {len(runs)} solved\n{'':24}{'mean':>8}{'median':>8}{'most':>8}")
    for name in max(runs, key=len):
        values = [run[name] for run in runs if name in run]
        print(f"{name:24}{fmean(values):8.2f}{median(values):8.2f}{max(values):8.2f}")


if __name__ == "__main__":
    main()
