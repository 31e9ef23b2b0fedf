"""Small cases, rule sets and plans that the tests share."""

import copy
import json
from functools import cache
from pathlib import Path

import numpy as np
import shapely
import yaml

import cloison
from cloison.language.load.loader import load_rules
from cloison.language.task_builder import named, task_of
from cloison.model.brief import Brief
from cloison.model.draft import Draft

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"

ONE_BEDROOM = {
    "name": "One bedroom",
    "north": [0, 1],
    "floors": [
        {
            "outline": [[0, 0], [8, 0], [8, 6], [0, 6]],
            "entrance": [[3.6, 6], [4.5, 6]],
            "windows": [{"span": [[1, 0], [3, 0]]}, {"span": [[5.5, 0], [7, 0]]}, {"span": [[0, 3], [0, 4.2]]}],
            "ducts": [[[7.6, 5.4], [8, 5.4], [8, 6], [7.6, 6]]],
        }
    ],
    "rooms": [
        {"type": "living", "area": [22, 28]},
        {"type": "bedroom", "area": [11, 15]},
        {"type": "bathroom", "area": [4, 7], "with": ["toilet"]},
    ],
}

# A good plan of ONE_BEDROOM, as boxes: living room, bedroom, bathroom, entrance.
BOXES = [[(0, 0, 4.6, 4), (0, 4, 3.4, 6)], [(4.6, 0, 8, 4)], [(5.6, 4, 8, 6)], [(3.4, 4, 5.6, 6)]]


def one_bedroom(floor=None, **changes):
    data = copy.deepcopy({**ONE_BEDROOM, **changes})
    data["floors"][0].update(floor or {})
    return data


def written(path, content):
    path.write_text(content if isinstance(content, str) else yaml.safe_dump(content), encoding="utf-8")
    return path


def rules_file(folder, text):
    return written(folder / "rules.yaml", "extends: default\n" + text)


@cache
def default_rules():
    return load_rules("default")


def task_for(data=ONE_BEDROOM, rules=None):
    case = cloison.load_case(data) if isinstance(data, Path) else cloison.Case.model_validate(data)
    return task_of(case, load_rules(rules) if rules else default_rules())


def draft_of(task, boxes=BOXES):
    floor = task.envelope.storeys[0].floor
    shapes = [shapely.union_all([shapely.box(*box) for box in room]).intersection(floor).simplify(0) for room in boxes]
    slots = named(list(task.brief.slots[: len(shapes)]), task.rules)
    return Draft(Brief(slots, task.brief.circulation), tuple(shapes), (0,) * len(shapes))


def quick(data=ONE_BEDROOM, rules="default", **options):
    case = data if isinstance(data, Path) else cloison.Case.model_validate(data)
    return cloison.generate(case, rules, **{"plans": 1, "effort": "quick", "jobs": 1, **options})


def usual_result(data=ONE_BEDROOM):
    """What `quick` gives for a case or its file. The search runs once in a process, for all the tests that ask."""
    return copy.copy(_searched(data if isinstance(data, Path) else json.dumps(data)))  # Saving changes its notes.


@cache
def _searched(source):
    return quick(source if isinstance(source, Path) else json.loads(source))


def shape_of(room):
    return shapely.Polygon(room.polygon[0], room.polygon[1:])


def rooms_of(plan, kind):
    return [room for room in plan.rooms if room.type == kind]


def chance(seed):
    return np.random.default_rng(seed)
