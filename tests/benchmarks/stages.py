"""What each stage of the method earns in `default`: the search with one stage switched on or off, at equal time.

It compares the cost that the search minimises, before walls slide and furniture comes, which would only add noise.
"""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean, stdev

import yaml

import cloison
from benchmarks.harness import case_files, in_warm_processes, search_parser
from cloison.flows.generate.strategy import flat_strategy
from cloison.language.load.loader import load_rules
from cloison.language.task_builder import task_of
from cloison.search.clock import Clock
from cloison.search.driver import run_search
from cloison.search.effort import EFFORTS
from cloison.search.finishers.alternatives import alternatives
from cloison.search.options import Options
from cloison.search.state import Goal, SearchSettings, running

DEMANDING = yaml.safe_load((Path(__file__).parent / "demanding.yaml").read_text(encoding="utf-8"))["constraints"]
# Each with its `search` section, and the moves that its race is given in place of what it saves or spends.
VARIANTS = {
    "default": ({}, 1),
    "with CP-SAT's layouts": ({"layouts": "mixed"}, 0.7),
    "with clusters": ({"clusters": True}, 1),
    "with corridors": ({"corridors": True}, 0.8),
    "without families": ({"families": False}, 1),
    "without evolution": ({"evolution": "none"}, 1.5),
}


def search(task, effort, seed, count):
    """The cost of each plan that is chosen, and whether the first is sound."""
    began, method = time.process_time(), task.rules.search

    def costs(search, plans):
        chosen = plans[:1]
        while len(chosen) < count:
            others = alternatives(search, plans, chosen)
            plans, chosen = [*plans, *others], [*chosen, others[0]]
        return [{"first": chosen[0].cost, "others": fmean(plan.cost for plan in chosen[1:]), "sound": chosen[0].sound}]

    strategy = replace(flat_strategy(method), finisher=costs)
    with running(Clock(None, None), Options(seed=seed, jobs=1)) as run:
        (found,) = run_search(run, Goal(task), strategy, SearchSettings(count, effort, 1, method.families))
    return {**found, "CPU": time.process_time() - began}


def compare(trial, arguments):
    (number, case), runs, effort = trial, {}, EFFORTS[arguments.effort]
    own = {"extends": "default", "constraints": [DEMANDING[number % len(DEMANDING)]] * arguments.hard}
    (file := arguments.out / f"rules-{number}.yaml").write_text(yaml.safe_dump(own), encoding="utf-8")
    rules = load_rules(file)
    for name in (name for name in VARIANTS if name == "default" or any(part in name for part in arguments.only)):
        changes, length = VARIANTS[name]
        task = task_of(cloison.load_case(case), replace(rules, search=rules.search.model_copy(update=changes)))
        timed = replace(effort, race=tuple((places, round(moves * length)) for places, moves in effort.race))
        runs[name] = search(task, timed, arguments.seed + number, arguments.plans)
    return runs


def rise(trials, name, key):
    """Against `default`, where both are sound, with its standard error."""
    both = [(runs[name], runs["default"]) for runs in trials if runs[name]["sound"] and runs["default"]["sound"]]
    rises = [own[key] - usual[key] for own, usual in both]
    return f"{fmean(rises):+6.1f} ± {stdev(rises) / len(rises) ** 0.5:.1f}" if len(rises) > 1 else "-"


def main():
    parser = search_parser(__doc__)
    parser.add_argument("--only", nargs="+", default=[""], help="parts of the variants' names")
    parser.add_argument("--hard", action="store_true", help="add one demanding rule to each trial")
    parser.add_argument("--seeds", type=int, default=1, help="trials of each case")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    numbered = enumerate(case_files(arguments.cases) * arguments.seeds)
    trials = list(in_warm_processes(partial(compare, arguments=arguments), numbered, arguments.processes))
    print(f"{len(trials)} trials{'':15}{'sound':>7}{'CPU':>7}   cost of the first plan, and of the others")
    for name in trials[0]:
        sound, cpu = sum(runs[name]["sound"] for runs in trials), fmean(runs[name]["CPU"] for runs in trials)
        print(f"{name:24}{sound:7}{cpu:7.2f}   {rise(trials, name, 'first'):15}{rise(trials, name, 'others')}")


if __name__ == "__main__":
    main()
