"""Makes up bars, towers, L-shapes and courtyard blocks from seeds, and divides them."""

import argparse
import json
import math
import subprocess
import time
from pathlib import Path

import numpy as np
import shapely
import yaml
from shapely import affinity, box

from benchmarks.harness import COMMAND

SHAPES = ("bar", "tower", "L", "courtyard")
MIXES = ("30% T2, 50% T3", "25% T1, 35% T2, 25% T3, 15% T4", "40% T3, 40% T4, 20% T2", "T2, T3, T4")
STAIR = (2.8, 5.2)


def bar(random):
    length, depth = random.uniform(20, 46), random.uniform(11, 15)
    places = [0.5] if length < 36 or random.random() < 0.5 else [0.25, 0.75]
    return box(0, 0, length, depth), [], [(length * place, depth, 0) for place in places]


def tower(random):
    width, depth = random.uniform(17, 22), random.uniform(17, 21)
    return box(0, 0, width, depth), [], [(width / 2, depth / 2 + 3.6, 0)]


def ell(random):
    """One in two has its wing at a slant."""
    length, wing, depth = random.uniform(26, 36), random.uniform(22, 30), random.uniform(11, 14)
    turn = math.radians(random.choice([90, random.uniform(100, 125)]))
    spine = shapely.LineString([(length, 0), (0, 0), (wing * math.cos(turn), wing * math.sin(turn))])
    shape = spine.buffer(-depth, single_sided=True, join_style="mitre")
    return (
        shape,
        [],
        [
            (0.6 * length, depth, 0),
            (*affinity.rotate(shapely.Point(0.7 * wing, 0), turn, (0, 0), True).coords[0], turn),
        ],
    )


def courtyard(random):
    width, length, depth = random.uniform(40, 46), random.uniform(38, 42), random.uniform(12.5, 14)
    yard = box(depth, depth, width - depth, length - depth)
    sides = [(width / 2, depth, 0), (width / 2, length - depth, math.pi)]
    sides += [(depth, length / 2, -math.pi / 2), (width - depth, length / 2, math.pi / 2)]
    return box(0, 0, width, length), [yard], sides


def windows_of(ring, clear_of, random):
    pitch = random.uniform(2.9, 3.4)
    for start, end in zip(np.array(ring.coords), np.array(ring.coords[1:]), strict=False):
        count, along = int(math.dist(start, end) / pitch), (end - start) / math.dist(start, end)
        for number in range(count):
            middle, half = start + (end - start) * (number + 0.5) / count, random.choice([0.6, 0.7, 0.9])
            if shapely.LineString(span := [middle - half * along, middle + half * along]).distance(clear_of) > 0.3:
                yield span


def make_building(seed, storeys=None):
    """Its common parts are stairs and lifts, and one time in two their landings."""
    random, kind = np.random.default_rng(seed), SHAPES[seed % len(SHAPES)]
    outline, voids, cores = (bar, tower, ell, courtyard)[seed % len(SHAPES)](random)

    def placed(shape):
        return [affinity.translate(affinity.rotate(shape, turn, (0, 0), True), x, y) for x, y, turn in cores]

    stairs, lifts = placed(box(-2.4, -STAIR[1], 0.4, 0)), placed(box(0.4, -STAIR[1], 2.4, 2.2 - STAIR[1]))
    landings = placed(box(-2.4, -STAIR[1] - 1.9, 2.4, -STAIR[1])) if random.random() < 0.5 else []
    common = shapely.union_all([*stairs, *lifts, *landings])
    ways = shapely.union_all([common, *placed(box(-14, -STAIR[1] - 1.9, 14, -STAIR[1]))])
    spine = outline.difference(shapely.union_all(voids)).buffer(-3.9, join_style="mitre").boundary
    spots = shapely.line_interpolate_point(spine, np.arange(0, spine.length, 7.0)) if random.random() < 0.7 else []
    ducts = [box(*np.subtract(p.coords[0], 0.3), *np.add(p.coords[0], 0.3)) for p in spots if p.distance(ways) > 0.7]
    spans = [span for shape in (outline, *voids) for span in windows_of(shape.exterior, common, random)]
    turn, shift = random.choice([0, random.uniform(0, math.tau)]), random.uniform(-500, 500, 2)

    def points(values):
        axes = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
        return (np.array(values) @ axes + shift).round(3).tolist()

    rings = {"common": landings, "stairs": stairs, "lifts": lifts, "ducts": ducts, "voids": voids}
    plate = {
        "level": 1,
        "repeat": storeys or int(random.integers(1, 6)),
        "outline": points(outline.exterior.coords[:-1]),
        **{key: [points(shape.exterior.coords[:-1]) for shape in shapes] for key, shapes in rings.items() if shapes},
        "windows": [{"span": points(span)} for span in spans],
    }
    return {
        "name": f"{kind}-{seed}",
        "north": [0, 1],
        "mix": str(random.choice(MIXES)),
        "tolerance": "10%",
        "plates": [plate],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to `cloison divide`.")
    parser.add_argument("out", type=Path)
    parser.add_argument("first", type=int, nargs="?", default=0, help="the first seed")
    parser.add_argument("count", type=int, nargs="?", default=12)
    arguments, options = parser.parse_known_args()
    for seed in range(arguments.first, arguments.first + arguments.count):
        building = make_building(seed)
        (folder := arguments.out / building["name"]).mkdir(parents=True, exist_ok=True)
        (file := folder / "building.yaml").write_text(yaml.safe_dump(building, default_flow_style=None))
        started, command = time.monotonic(), [*COMMAND, "divide", file, "-o", folder, *options]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if "Traceback" in run.stderr or run.returncode > 1:
            print(building["name"], "CRASHED", run.stderr[-1500:], flush=True)
            continue
        found = json.loads((folder / "building.json").read_text("utf-8"))
        options_found = [(option["score"], option["mix"]) for option in found["options"]]
        reasons = [reason["message"] for reason in found["reasons"]]
        print(
            building["name"],
            f"{time.monotonic() - started:.0f} s",
            building["mix"],
            *options_found,
            *reasons,
            flush=True,
        )


if __name__ == "__main__":
    main()
