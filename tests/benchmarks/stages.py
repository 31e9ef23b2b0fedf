"""What each stage of the method earns: the search without it, given the time that it saves as more moves."""

from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from statistics import fmean, stdev
from unittest import mock

from warm import measure, parser_for, warm_up


def cheapest_layouts(task, macro, layouts, cost, count, record):
    for _ in layouts:
        record(1)
    return sorted(layouts, key=cost)[:count]


def cheapest_survive(annealer, plans, count):
    return sorted(plans, key=lambda plan: plan.cost)[:count]


def in_turn(population, count, seed):
    return [population[index % len(population)] for index in range(count)]


WITHOUT = {
    "layouts": {"pipeline.searching.find_layouts": lambda *_: []},
    "clustering": {"pipeline.searching.select_layouts": cheapest_layouts},
    "crossover-and-pareto": {
        "refine.evolution.CROSSOVER_CHANCE": 0,
        "refine.evolution.survivors": cheapest_survive,
        "refine.evolution._tournament": in_turn,
    },
}


def compare(case, arguments):
    from cloison.model.effort import EFFORTS

    runs = {"nothing": (whole := measure(case, arguments, arguments.out / "nothing"))}
    for name in arguments.without:
        effort, more = EFFORTS[arguments.effort], 1 + (name == "layouts") * whole["allocation"] / whole["race"]
        longer = replace(effort, race=tuple((places, round(moves * more)) for places, moves in effort.race))
        with ExitStack() as patches:
            patches.enter_context(mock.patch.dict(EFFORTS, {arguments.effort: longer}))
            for target, stand_in in WITHOUT[name].items():
                patches.enter_context(mock.patch(f"cloison.{target}", stand_in))
            runs[name] = measure(case, arguments, arguments.out / name)
    return runs


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--without", nargs="+", choices=WITHOUT, default=[*WITHOUT])
    arguments = parser.parse_args()
    with ProcessPoolExecutor(arguments.processes, initializer=warm_up) as pool:
        cases = list(pool.map(partial(compare, arguments=arguments), arguments.cases))
    print(f"{'without':22}{'solved':>7}{'CPU':>7}{'score':>7}   points lost, against the whole method")
    for name in cases[0]:
        both = [(runs[name], runs["nothing"]) for runs in cases if "cost" in runs[name] and "cost" in runs["nothing"]]
        lost = [run["cost"] - whole["cost"] for run, whole in both]
        cpu, score = fmean(runs[name]["CPU"] for runs in cases), fmean(run["score"] for run, _ in both)
        error = stdev(lost) / len(lost) ** 0.5 if len(lost) > 1 else float("nan")
        solved = sum("cost" in runs[name] for runs in cases)
        print(f"{name:22}{solved:7}{cpu:7.2f}{score:7.1f}   {fmean(lost):+.1f} ± {error:.1f}")


if __name__ == "__main__":
    main()
