"""How the CPU time of a warm run grows with the rooms, the outline's vertices and the rules."""

import math
import random

import numpy as np
import yaml

from benchmarks.harness import search_parser, warm_up
from benchmarks.random_rules import KINDS, random_truth
from benchmarks.timing import warm_run
from cloison.language.load.loader import load_rules

DEPTH = 9.0
STAGES = ("reading", "counting", "grid", "allocation", "loading", "race", "slide", "fit-out and assessment")


def flat(rooms, vertices=4, jagged=False):
    """A bar with windows on both long sides. Further vertices round its far end, or put jogs in its near one."""
    kinds = [("bedroom", 12), ("bathroom", 5), ("bedroom", 11), ("bedroom", 11), ("storage", 3), ("office", 10)]
    brief = [("living", 22 + rooms), ("kitchen", 8), *(kinds[n % len(kinds)] for n in range(rooms - 2))]
    length = sum(area for _, area in brief) * 1.13 / DEPTH
    along = np.linspace(0, 1, vertices - 2)[1:-1]
    far = [[length + math.sin(math.pi * share), DEPTH * share] for share in along if not jagged]
    steps = [(0.15 * (n % 2), 0.15 * (1 - n % 2), DEPTH * (1 - share)) for n, share in enumerate(along[::2]) if jagged]
    near = [[x, y] for before, after, y in steps for x in (before, after)]
    floor = {
        "outline": [[0, 0], [length, 0], *far, [length, DEPTH], [0, DEPTH], *near],
        "entrance": [[length / 2 - 0.45, 0], [length / 2 + 0.45, 0]],
        "windows": [
            {"span": [[x, y], [x + 1.3, y]]}
            for x in np.arange(0.8, length - 1.4, 2.7).tolist()
            for y in (0, DEPTH)
            if y or abs(x + 0.65 - length / 2) > 1.4
        ],
        "ducts": [[[x, 3], [x + 0.5, 3], [x + 0.5, 3.4], [x, 3.4]] for x in np.arange(1.8, length - 1, 5).tolist()],
    }
    floor["outline"] = np.array(floor["outline"]).tolist()
    return {"north": [0, 1], "floors": [floor], "rooms": [{"type": kind, "area": area} for kind, area in brief]}


def more_rules(times):
    dice, count = random.Random(0), (times - 1) * len(load_rules("default").rules)
    wishes = [{"for": f"a in {dice.choice(KINDS)}", "require": random_truth(dice, ["a"])} for _ in range(count)]
    light = {"strength": "should", "weight": 0.05}
    return {"extends": "default", "constraints": [{"id": f"wish-{n}", **w, **light} for n, w in enumerate(wishes)]}


def main():
    arguments = search_parser(__doc__, cases=False).parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    warm_up()
    trials = {f"{rooms} rooms": (flat(rooms), 1) for rooms in (4, 8, 16, 30)}
    trials |= {f"{count} vertices, curved": (flat(8, count), 1) for count in (12, 120)}
    trials |= {f"{count} vertices, jagged": (flat(8, count, jagged=True), 1) for count in (12, 120)}
    trials["10 times the rules"] = flat(8), 10
    print(f"{'':22}{'score':>7}{'CPU':>7}" + "".join(f"{stage[:10]:>11}" for stage in STAGES))
    for name, (case, times) in trials.items():
        files = [arguments.out / f"{name.replace(',', '').replace(' ', '-')}{end}.yaml" for end in ("", "-rules")]
        for file, content in zip(files, (case, more_rules(times)), strict=True):
            file.write_text(yaml.safe_dump(content), encoding="utf-8")
        scores, run = warm_run(files[0], arguments, rules=str(files[1]))
        stages = "".join(f"{run.get(stage, 0):11.2f}" for stage in STAGES)
        print(f"{name:22}{max(scores, default=math.nan):7.1f}{run['CPU']:7.1f}{stages}", flush=True)


if __name__ == "__main__":
    main()
