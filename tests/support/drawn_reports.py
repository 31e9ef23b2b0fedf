"""Reports of plans that are given rather than searched for, which are quick to make."""

import json

import cloison
from support.samples import ONE_BEDROOM, default_rules, written


def room(kind, left, bottom, right, top, **keys):
    return {"type": kind, "polygon": [[[left, bottom], [right, bottom], [right, top], [left, top]]], **keys}


ROOMS = [
    {"type": "living", "polygon": [[[0, 0], [4.6, 0], [4.6, 4], [3.4, 4], [3.4, 6], [0, 6]]]},
    room("bedroom", 4.6, 0, 8, 4),
    {"type": "bathroom", "polygon": [[[5.6, 4], [8, 4], [8, 5.4], [7.6, 5.4], [7.6, 6], [5.6, 6]]]},
    room("entrance", 3.4, 4, 5.6, 6),
]


def plans_file(path, *plans, **keys):
    return written(path, json.dumps({"plans": [{"rooms": rooms, **keys} for rooms in plans or [ROOMS]]}))


def scored(folder, *plans, case=ONE_BEDROOM, rules=None):
    file = plans_file(folder / "plans.json", *plans)
    return cloison.score(cloison.Case.model_validate(case), file, rules or default_rules())


def report_of(result, folder, **options):
    result.save(folder, **options)
    return (folder / "report.html").read_text(encoding="utf-8")
