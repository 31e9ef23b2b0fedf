"""Times `divide` on like storeys: of a building's first plate, or else of a made-up bar of twenty flats."""

import argparse
import json
import os
import subprocess
import time
from pathlib import Path

import psutil
import yaml

from benchmarks.harness import COMMAND, megabytes
from support.plates import ring, windows


def long_bar():
    cores, bays = (17.6, 48, 78.4), [0.85 + 3.2 * n for n in range(30)]
    plate = {
        "outline": ring(0, 0, 96, 14.4),
        "stairs": [ring(x - 1.6, 8.1, x + 1.6, 14.4) for x in cores],
        "lifts": [ring(x + 1.6, 8.1, x + 3.6, 10.3) for x in cores],
        "windows": [*windows(0, *bays), *windows(14.4, *(x for x in bays if all(abs(x - c) > 2.4 for c in cores)))],
        "ducts": [ring(x, y, x + 0.6, y + 0.6) for x in (3 + 6.4 * n for n in range(15)) for y in (4.2, 10.6)],
    }
    plate["ducts"] = [
        duct for duct in plate["ducts"] if duct[0][1] < 7 or all(abs(duct[0][0] - c) > 2.4 for c in cores)
    ]
    return {"name": "Long bar", "north": [0, 1], "mix": "15% T1, 35% T2, 35% T3, 15% T4", "plates": [plate]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("storeys", type=int)
    parser.add_argument("building", type=Path, nargs="?")
    arguments = parser.parse_args()
    out, storeys, source = arguments.out, arguments.storeys, arguments.building
    building = yaml.safe_load(source.read_text("utf-8")) if source else long_bar()
    building["plates"] = [building["plates"][0] | {"repeat": storeys}]
    if source:
        building["mix"] = [line | {"count": line["count"] * storeys} for line in building["mix"]]
    out.mkdir(parents=True, exist_ok=True)
    (file := out / "building.yaml").write_text(yaml.safe_dump(building))
    started, peak = time.monotonic(), 0
    with psutil.Popen([*COMMAND, "divide", file, "-o", out], stderr=subprocess.DEVNULL) as run:
        while run.poll() is None:
            peak = max(peak, megabytes(run))
            time.sleep(0.5)
    options = json.loads((out / "building.json").read_text("utf-8"))["options"]
    cpu = sum(os.times()[2:4])
    flats = [len(option["flats"]) for option in options]
    seconds = time.monotonic() - started
    print(f"{flats} flats in {seconds:.0f} s ({cpu:.0f} s of CPU); all processes together peak at {peak:.0f} MB")


if __name__ == "__main__":
    main()
