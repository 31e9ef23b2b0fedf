"""Small buildings that the tests share."""

import copy
import tempfile
from functools import cache
from pathlib import Path

import cloison
from cloison.flows.divide.bays import with_kinds
from cloison.flows.divide.site_builder import site_of
from cloison.language.load.loader import load_rules, load_storey_rules
from cloison.model.building import Building
from support.samples import written


def ring(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def windows(y, *starts, width=1.5):
    return [{"span": [[x, y], [x + width, y]]} for x in starts]


# It is symmetrical: a T2 at each end, and a T1 between them.
BAR = {
    "name": "Small bar",
    "north": [0, 1],
    "mix": [{"name": "T1", "count": 2, "area": [24, 34]}, {"name": "T2", "count": 4, "area": [44, 56]}],
    "plates": [
        {
            "level": 1,
            "repeat": 2,
            "outline": ring(0, 0, 15, 10.4),
            "common": [ring(5, 5.6, 10, 7.4)],
            "stairs": [ring(5, 7.4, 8, 10.4)],
            "lifts": [ring(8, 7.4, 10, 10.4)],
            "windows": [*windows(0, 1.5, 12), *windows(0, 6.3, width=2.4), *windows(10.4, 1.5, 12)],
            "ducts": [ring(0, 4.6, 0.5, 5.4), ring(14.5, 4.6, 15, 5.4), ring(7.1, 5.1, 7.9, 5.6)],
        }
    ],
}


def bar(plate=(), **changes):
    building = copy.deepcopy(BAR) | changes
    building["plates"][0] = {key: value for key, value in (building["plates"][0] | dict(plate)).items() if value}
    return building


def site_for(building, rules="default"):
    """With its rules for storeys."""
    storeys = load_storey_rules(rules)
    site = site_of(Building.model_validate(building), load_rules(rules), storeys)
    return site, with_kinds(storeys, site)


def divide(building, rules="default", plans=1, **options):
    with tempfile.TemporaryDirectory() as folder:
        file = written(Path(folder) / "building.yaml", building)
        return cloison.divide(file, rules, plans, **{"effort": "quick", "jobs": 1, **options})


@cache
def divided_bar():
    return divide(BAR, plans=2)
