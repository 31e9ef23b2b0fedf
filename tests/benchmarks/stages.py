"""What each stage of the method earns: the search without it, given the time that it saves as more moves."""

from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from statistics import fmean, stdev
from unittest import mock

from warm import measure, parser_for, warm_up


def grown_layouts(task, macro, count, random, *_):
    """Rooms start from random macro-cells, and the one furthest from its area takes a neighbour until none is left."""
    import numpy as np

    slots, layouts = task.brief.slots, []
    rooms = [room for room, slot in enumerate(slots) if not slot.optional]
    for _ in range(20 * count):
        layout = np.full(len(macro), -1)
        layout[random.choice(len(macro), len(rooms), replace=False)] = rooms
        while len(options := np.argwhere((macro.shared > 0.01) & (layout >= 0)[:, None] & (layout < 0))):
            filled = [macro.area[layout == room].sum() / (slot.target or 1) for room, slot in enumerate(slots)]
            owners = np.array(filled)[layout[options[:, 0]]]
            held, free = random.choice(options[owners == owners.min()])
            layout[free] = layout[held]
        layouts += [layout] * bool(layout.min() >= 0)
        if len(layouts) == count:
            break
    return layouts


def cheapest_layouts(task, macro, layouts, cost, count, record):
    for _ in layouts:
        record(1)
    return sorted(layouts, key=cost)[:count]


def cheapest_survive(annealer, plans, count):
    return sorted(plans, key=lambda plan: plan.cost)[:count]


def in_turn(population, count, seed):
    return [population[index % len(population)] for index in range(count)]


WITHOUT = {
    "layouts": {"pipeline.searching.find_layouts": grown_layouts},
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
        print(
            f"{name:22}{sum('cost' in r[name] for r in cases):7}{cpu:7.2f}{score:7.1f}   {fmean(lost):+.1f} ± {error:.1f}"
        )


if __name__ == "__main__":
    main()
