"""Revises the first plan of each case in a warm process: the time, and how much of the floor keeps its room."""

import argparse
import json
import math
import time
from itertools import combinations
from pathlib import Path
from statistics import median

import numpy as np
import shapely

import cloison
from benchmarks.harness import OUT, case_files, warm_up
from cloison.base.geometry import lengths, segments, shared_edges

GROWTH = 1.15
STATUSES = ("kept", "demolished", "new")


def with_rooms(case, rooms):
    return cloison.Case.model_validate({**case.model_dump(by_alias=True), "rooms": rooms})


def standing(case, plan):
    """The case with the plan's partitions. Rooms that are open to each other have none."""
    data, slots = case.model_dump(by_alias=True), [room for room in case.rooms for _ in range(room.count)]
    for floor in data["floors"]:
        floor["partitions"] = []
        for a, b in combinations((room for room in plan["rooms"] if room["level"] == floor["level"]), 2):
            if not (a["brief"] and b["type"] in slots[a["brief"][0]].open_to):
                edges = shared_edges(segments(shape(a)), segments(shape(b)), 0.01)
                doors = [door for door in plan["doors"] if {*door["rooms"]} == {a["id"], b["id"]}]
                floor["partitions"] += [partition(edge, doors) for edge in edges[lengths(edges) > 0.1]]
    return cloison.Case.model_validate(data)


def partition(edge, doors):
    cut = ((span, door) for door in doors for span in shared_edges(edge[None], np.array([door["span"]]), 0.1))
    doorways = [{"span": span.tolist(), "kind": door["kind"]} for span, door in cut if math.dist(*span) > 0.3]
    return {"span": edge.tolist(), "doors": doorways}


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
    parser.add_argument("--standing", action="store_true", help="the plan's partitions stand, as in a refurbishment")
    parser.add_argument("--generate", action="store_true", help="the plan itself is not given")
    parser.add_argument("--out", type=Path, default=OUT)
    arguments = parser.parse_args()
    warm_up()
    for task in arguments.tasks.split(","):
        runs = []
        for path in case_files(arguments.cases):
            file = (
                arguments.results / path.stem / "result.json"
                if arguments.results
                else path.with_suffix(".existing.json")
            )
            plan, case = json.loads(file.read_text("utf-8"))["plans"][0], cloison.load_case(path)
            drawn = plan["rooms"]
            if not (given := asked(task, standing(case, plan) if arguments.standing else case, drawn)):
                continue
            began = time.perf_counter()
            if arguments.generate:
                result = cloison.generate(given[0], plans=1)
            else:
                result = cloison.revise(given[0], file, plans=1, **given[1])
            seconds = time.perf_counter() - began
            result.save(arguments.out / task / path.stem, export="svg")
            rooms = [vars(room) for plan in result.plans for room in plan.rooms]
            same = sum((shape(new) & shape(old)).area for new in rooms for old in drawn if new["id"] == old["id"])
            metres = [sum(w.length for p in result.plans for w in p.works if w.status == s) for s in STATUSES]
            runs += [(seconds, same / sum(shape(room).area for room in drawn), *metres)] * bool(rooms)
            said = (reason.message for reason in result.reasons)
            print(f"{task} {path.stem}:", *(np.round(runs[-1], 2) if rooms else said), flush=True)
        seconds, floor, *metres = np.array(runs).T
        print(f"== {task}: {len(runs)} solved, median {median(seconds):.2f} s")
        if not arguments.generate:
            print(f"   Floor that keeps its room: median {median(floor):.1%}, least {floor.min():.1%}")
        if arguments.standing:
            print("   Mean metres:", *(f"{s} {m.mean():.1f}" for s, m in zip(STATUSES, metres, strict=True)))


if __name__ == "__main__":
    main()
