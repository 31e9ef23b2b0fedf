"""Plans a set of flats with several seeds, and compares scores, plans found and moves with a saved run.

It exits with 1 on a real loss, and with 2 on bad input. docs/figures.md says how to read it.
"""

import argparse
import json
import os
import sys
import tempfile
import traceback
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from unittest import mock

import cloison
from benchmarks.envelopes import make_case
from benchmarks.harness import EXAMPLES, OUT, case_files, in_warm_processes, stop
from benchmarks.quality_comparison import losses, report
from benchmarks.quality_runs import Run, read_runs, write_runs
from cloison.search.anneal.annealer import Annealer

SAVED = Path(__file__).with_name("quality.json")
SETTINGS = {"rules": "default", "effort": "normal", "plans": 3, "seeds": [0, 1, 2, 3]}
"""Where neither a saved run nor an option gives them."""
OWN_EXAMPLES = ("two-bedrooms", "corner-flat", "duplex")
OWN_ENVELOPES = (2, 7, 12, 14, 24, 26, 31)
"""Seeds of `envelopes.py`: of each kind but the plain ones, one on which a quick search scores low."""
SMALL_FLATS, SMALL_SEEDS = ("two-bedrooms", "ell-2", "duplex-7", "slanted-12"), 3
"""The part that CI runs."""
ROOM_KEYS = ("id", "type", "brief", "level", "polygon")


def own_flats():
    made = (cloison.Case.model_validate(make_case(seed)) for seed in OWN_ENVELOPES)
    return {name: EXAMPLES / f"{name}.yaml" for name in OWN_EXAMPLES} | {case.name: case for case in made}


@contextmanager
def counted_moves():
    """Gives a list that gains the moves of each burst: those that it made, which may be fewer than it was allowed."""
    counts, burst = [], Annealer.burst

    def counted(self, labels, moves, *more, **named):
        before = int(self.state["move"][0])
        found = burst(self, labels, moves, *more, **named)
        # The kernel numbers its moves, and also the loading of the plan before the first and after the last.
        counts.append(min(moves, int(self.state["move"][0]) - before - 1))
        return found

    with mock.patch.object(Annealer, "burst", counted):
        yield counts


def plan_flat(job, settings):
    """The run of one flat with one seed. A crash is recorded, so that it costs no other run."""
    flat, case, seed = job
    with counted_moves() as counts:
        try:
            result = cloison.generate(
                case, settings["rules"], settings["plans"], seed, effort=settings["effort"], jobs=1
            )
        except cloison.InputError as error:
            return Run(flat, seed, error=str(error).splitlines()[0])
        except Exception as error:
            traceback.print_exc()
            return Run(flat, seed, error=repr(error))
    if result.plans and not counts:
        return Run(flat, seed, error="No move was counted. Make `counted_moves` follow the search.")
    rooms = [{key: getattr(room, key) for key in ROOM_KEYS} for plan in result.plans[:1] for room in plan.rooms]
    return Run(flat, seed, [plan.score for plan in result.plans], sum(counts), json.loads(json.dumps(rooms)))


def judged_again(job, rules):
    """The run with its first plan alone, furnished and scored from its rooms. One that breaks a `must` is no plan."""
    run, case = job
    if not run.scores:
        return run
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "plan.json").write_text(json.dumps({"plans": [{"rooms": run.rooms}]}), "utf-8")
        result = cloison.score(case, file, rules=rules)
    return Run(run.flat, run.seed, [] if result.reasons else [result.plans[0].score], run.moves, run.rooms)


def count(text):
    if (number := int(text)) < 1:
        raise argparse.ArgumentTypeError("give 1 or more")
    return number


def parsed(words):
    parser = argparse.ArgumentParser(description=__doc__, epilog="Settings that are not given are the saved run's.")
    parser.add_argument("cases", nargs="*", type=Path, help="case files or folders, in place of our own flats")
    parser.add_argument("--saved", type=Path, help=f"the saved run; that of our own flats is {SAVED.name}")
    parser.add_argument("--save", action="store_true", help="make this run the saved one")
    parser.add_argument("--only", nargs="+", metavar="FLAT", help="run and compare these flats alone")
    parser.add_argument("--small", action="store_true", help="the part of our own flats that CI runs")
    parser.add_argument("--reuse", type=Path, metavar="RUN", help="take the run in this file, and search nothing")
    parser.add_argument("--rejudge", action="store_true", help="score both runs' first plans under today's rules")
    parser.add_argument("--seeds", type=count, help="how many")
    parser.add_argument("--first-seed", type=int, help="other seeds than the saved ones show the noise")
    parser.add_argument("--rules")
    parser.add_argument("--effort")
    parser.add_argument("--plans", type=count)
    parser.add_argument("--processes", type=count, default=min(os.cpu_count() or 1, 8))
    parser.add_argument("--out", type=Path, default=OUT / "quality.json", help="where this run is written")
    arguments = parser.parse_args(words)
    if arguments.small:
        if arguments.cases or arguments.only:
            parser.error("--small chooses its own flats")
        arguments.only, arguments.seeds = SMALL_FLATS, arguments.seeds or SMALL_SEEDS
    arguments.saved = arguments.saved or (None if arguments.cases else SAVED)
    if arguments.save and not arguments.saved:
        parser.error("to save a run of other cases, name its file with --saved")
    if arguments.save and arguments.only:
        parser.error("a part of the set cannot be saved")
    if arguments.saved and arguments.saved.resolve() == arguments.out.resolve():
        parser.error(f"each run is written to {arguments.out}: copy the saved run elsewhere, or give another --out")
    return arguments


def chosen_flats(arguments):
    """The case of each flat to run, by name."""
    files = case_files(arguments.cases) if arguments.cases else []
    flats = {file.stem: file for file in files} or own_flats()
    if len(flats) < len(files):
        stop("Two cases have the same file name. Rename one.")
    if unknown := [name for name in arguments.only or () if name not in flats]:
        stop(f"There is no flat {unknown[0]}. There are {', '.join(flats)}.")
    return {name: flats[name] for name in arguments.only or flats}


def new_runs(flats, settings, processes):
    jobs, runs = [(flat, case, seed) for flat, case in flats.items() for seed in settings["seeds"]], []
    for run in in_warm_processes(partial(plan_flat, settings=settings), jobs, processes):
        runs.append(run)
        print(f"[{len(runs)}/{len(jobs)}] {run.flat}, seed {run.seed}: {run.error or run.scores}", file=sys.stderr)
    return runs


def main(words=None):
    arguments = parsed(words)
    flats = chosen_flats(arguments)
    first_run = not arguments.saved or (arguments.save and not arguments.saved.exists())
    before, saved = (SETTINGS, []) if first_run else read_runs(arguments.saved)
    if arguments.reuse:
        settings, runs = read_runs(arguments.reuse)
    else:
        settings = {name: getattr(arguments, name) or before[name] for name in ("rules", "effort", "plans")}
        start = before["seeds"][0] if arguments.first_seed is None else arguments.first_seed
        settings["seeds"] = list(range(start, start + (arguments.seeds or len(before["seeds"]))))
        runs = new_runs(flats, settings, arguments.processes)
        write_runs(arguments.out, settings, runs)
    if arguments.only:
        saved, runs = ([run for run in side if run.flat in flats] for side in (saved, runs))
    if set(settings["seeds"]) < set(before["seeds"]):
        saved = [run for run in saved if run.seed in settings["seeds"]]
    sides = [saved, runs]
    if arguments.rejudge:
        judge = partial(judged_again, rules=settings["rules"])
        jobs = [[(run, flats[run.flat]) for run in side if run.flat in flats] for side in sides]
        gone = [run for run in saved if run.flat not in flats]
        sides = [list(in_warm_processes(judge, side, arguments.processes)) for side in jobs]
        sides[0] += gone

    print(report(*sides))
    for name in settings if saved else ():
        if settings[name] != before[name]:
            print(f"This run has {name} {settings[name]}, and the saved one {before[name]}.")
    lost = losses(*sides)
    print(
        *(f"FAILED: {loss}" for loss in lost) if lost else ["No real loss." if saved else "Nothing to compare."],
        sep="\n",
    )
    if lost and saved and not arguments.rejudge:
        print("If the rules have changed, the saved scores are on another scale: compare with --rejudge.")
    if arguments.save and not any(run.error for run in runs):
        write_runs(arguments.saved, settings, runs)
        print(f"Saved as {arguments.saved}.")
        return 0
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
