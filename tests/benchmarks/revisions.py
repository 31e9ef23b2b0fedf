"""Revises the first plan of each case in a warm process: the time, and how much of the floor keeps its room."""

import argparse
import json
import time
from pathlib import Path
from statistics import median

import shapely
from warm import warm_up

import cloison

GROWTH = 1.15


def with_rooms(case, rooms):
    return cloison.Case.model_validate({**case.model_dump(by_alias=True), "rooms": rooms})


def asked(task, case, drawn):
    """The case and the options of one task; None if the plan has no such rooms."""
    rooms = [room.model_dump(by_alias=True) | {"count": 1} for room in case.rooms for _ in range(room.count)]
    closed = [room for room in drawn if room["type"] in ("bedroom", "office", "bathroom") and room["brief"]]
    if task == "grow":
        area = GROWTH * shape(closed[0]).area
        rooms[closed[0]["brief"][0]]["area"] = (area, 1.1 * area)
        return with_rooms(case, rooms), {}
    if task == "swap":
        pair = [room["id"] for room in closed if room["type"] != "bathroom"][:2]
        return (case, {"swap": pair}) if len(pair) == 2 else None
    if task == "bedroom":
        living = next(room for room in rooms if room["type"].startswith("living"))
        living["area"] = tuple(max(area - 9, area / 2) for area in living["area"])
        return with_rooms(case, [*rooms, {"type": "bedroom", "area": (9, 12)}]), {}
    return case, {}


def shape(room):
    return shapely.Polygon(room["polygon"][0], room["polygon"][1:]).buffer(0)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--results", type=Path, help="has CASE/result.json; without it, CASE.existing.json is revised")
    parser.add_argument("--tasks", default="same,grow,swap")
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    arguments = parser.parse_args()
    warm_up()
    for task in arguments.tasks.split(","):
        runs = []
        for path in arguments.cases:
            file = (
                arguments.results / path.stem / "result.json"
                if arguments.results
                else path.with_suffix(".existing.json")
            )
            drawn = json.loads(file.read_text("utf-8"))["plans"][0]["rooms"]
            if not (given := asked(task, cloison.load_case(path), drawn)):
                continue
            began = time.perf_counter()
            result = cloison.revise(given[0], file, plans=1, **given[1])
            seconds, was = time.perf_counter() - began, {room["id"]: shape(room) for room in drawn}
            result.save(arguments.out / task / path.stem, export="svg")
            rooms = [vars(room) for plan in result.plans for room in plan.rooms]
            same = sum(shape(room).intersection(was[room["id"]]).area for room in rooms if room["id"] in was)
            runs.append((seconds, same / sum(room.area for room in was.values())))
            works = {
                s: round(sum(w.length for p in result.plans for w in p.works if w.status == s), 1)
                for s in ("demolished", "new")
            }
            print(
                f"{task} {path.stem}: {seconds:.2f} s, {runs[-1][1]:.1%} kept, {works}",
                *(r.message for r in result.reasons),
                flush=True,
            )
        solved = [kept for _, kept in runs if kept]
        print(
            f"== {task}: {len(solved)} of {len(runs)} solved, median {median(s for s, _ in runs):.2f} s and {median(solved):.1%} kept"
        )


if __name__ == "__main__":
    main()
