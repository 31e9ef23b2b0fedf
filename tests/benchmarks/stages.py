"""What each stage of the method earns in `default`: the search with one stage switched on or off.

A stage that is switched off gives its moves to the race. `longer race` is what the time of a further stage buys there.
"""

from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean, stdev
from unittest import mock

import yaml
from warm import measure, parser_for, warm_up

DEMANDING = yaml.safe_load((Path(__file__).parent / "demanding.yaml").read_text(encoding="utf-8"))["constraints"]
# Each with its `search` section, and the length of its race.
VARIANTS = {
    "default": ({}, 1),
    "longer race": ({}, 1.4),
    "with CP-SAT's layouts": ({"layouts": "mixed"}, 1),
    "with clusters": ({"clusters": True}, 1),
    "with corridors": ({"corridors": True}, 1),
    "without families": ({"families": False}, 1),
    "without evolution": ({"evolution": "none"}, 1.5),
    "without CP-SAT's rescue": ({}, 1),
}


def compare(numbered, arguments):
    from cloison.model.effort import EFFORTS

    (number, case), runs, effort = numbered, {}, EFFORTS[arguments.effort]
    for name in (name for name in VARIANTS if name == "default" or any(part in name for part in arguments.only)):
        (search, length), out = VARIANTS[name], arguments.out / name.replace(" ", "-")
        own = [DEMANDING[number % len(DEMANDING)]] * arguments.hard
        out.mkdir(parents=True, exist_ok=True)
        (rules := out / f"{case.stem}.yaml").write_text(yaml.safe_dump({"extends": "default", "search": search, "constraints": own}))
        longer = replace(effort, race=tuple((places, round(moves * length)) for places, moves in effort.race))
        with ExitStack() as patches:
            patches.enter_context(mock.patch.dict(EFFORTS, {arguments.effort: longer}))
            if "rescue" in name:
                patches.enter_context(mock.patch("cloison.allocate.solving.find_layouts", lambda *_: []))
            runs[name] = measure(case, arguments, out, rules=rules)
    return runs


def rise(cases, name, key):
    """Against `default`, with its standard error."""
    rises = [runs[name][key] - runs["default"][key] for runs in cases if key in runs[name] and key in runs["default"]]
    return f"{fmean(rises):+6.1f} ± {stdev(rises) / len(rises) ** 0.5:.1f}" if len(rises) > 1 else "-"


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--only", nargs="+", default=[""], help="parts of the variants' names")
    parser.add_argument("--hard", action="store_true", help="add one demanding rule to each case")
    arguments = parser.parse_args()
    with ProcessPoolExecutor(arguments.processes, initializer=warm_up) as pool:
        cases = list(pool.map(partial(compare, arguments=arguments), enumerate(arguments.cases)))
    print(f"{'':26}{'solved':>7}{'plans':>7}{'CPU':>7}   cost of the first plan, and of the others")
    for name in cases[0]:
        solved, plans = sum("cost" in runs[name] for runs in cases), sum(runs[name].get("plans", 0) for runs in cases)
        cpu = fmean(runs[name]["CPU"] for runs in cases)
        print(f"{name:26}{solved:7}{plans:7}{cpu:7.2f}   {rise(cases, name, 'cost'):15}{rise(cases, name, 'others')}")


if __name__ == "__main__":
    main()
