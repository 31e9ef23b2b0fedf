"""Each recipe of the cookbook gives a plan that keeps it. Many are measured again here, from the result alone."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely

from docs.cookbook import RECIPES, cook
from support.samples import rooms_of, shape_of

pytestmark = pytest.mark.slow


def doors_of(plan, room):
    return [door for door in plan.doors if room.id in door.rooms]


def pieces(plan, kind):
    return [shapely.Polygon(piece.outline) for piece in plan.furniture if piece.kind == kind]


def meet(a, b):
    return shape_of(a).boundary.intersection(shape_of(b).buffer(0.001)).length > 0.11


def on_the_module(plan):
    allowed = ([*np.arange(0, 12.1, 0.6), 3.3, 3.9, 7.9, 8.3], [*np.arange(0, 8, 0.6), 8, 7.6, 4.3, 4.8])
    corners = np.concatenate([room.polygon[0] for room in plan.rooms])
    return all(abs(corners[:, axis, None] - allowed[axis]).min(1).max() < 1e-3 for axis in (0, 1))


def in_enfilade(plan):
    row = {room.id for room in plan.rooms if room.type in ("living", "bedroom") and shape_of(room).bounds[1] < 0.01}
    heights = [np.mean(door.span, axis=0)[1] for door in plan.doors if {*door.rooms} <= row]
    return len(heights) >= 2 and np.ptp(heights) <= 0.05


def has_suite(plan):
    room = max(rooms_of(plan, "bedroom"), key=lambda room: room.area)
    return {"bathroom", "dressing"} <= {name.split("-")[0] for door in doors_of(plan, room) for name in door.rooms}


def in_sector(room, degrees):
    x, y = np.subtract(shape_of(room).centroid.coords[0], (6, 4))
    return math.cos(math.atan2(y, x) - math.radians(degrees)) > 0.7


def in_sight(plan, start, end):
    walls = shapely.union_all([shape_of(room).boundary for room in plan.rooms])
    gaps = shapely.union_all([shapely.LineString(door.span).buffer(0.01, cap_style="flat") for door in plan.doors])
    return not shapely.LineString([start, end]).intersects(walls.difference(gaps))


WINDOWS = [
    ((0.9, 0.1), (3.1, 0.1)),
    ((5.2, 0.1), (6.6, 0.1)),
    ((1.1, 9.5), (2.6, 9.5)),
    ((5, 9.5), (6.5, 9.5)),
    ((7.5, 1.2), (7.5, 2.4)),
]
DOOR = (1.28, 4.95)
HOLDS = {
    "large-bed": lambda plan: any(bed.area >= 1.6 * 2 - 1e-3 for bed in pieces(plan, "bed")),
    "sofa-wall": lambda plan: pieces(plan, "table")[0].area >= 1.349,
    "swings": lambda plan: doors_of(plan, wc := rooms_of(plan, "toilet")[0])[0].swings_into != wc.id,
    "daylight-on-entering": lambda plan: any(
        in_sight(plan, DOOR, at) for ends in WINDOWS for at in np.linspace(*ends, 60)
    ),
    "out-of-sight": lambda plan: not any(in_sight(plan, DOOR, bed.centroid.coords[0]) for bed in pieces(plan, "bed")),
    "off-the-lift": lambda plan: all(
        shape_of(room).intersection(shapely.LineString([(0.6, 7.99), (7.5, 7.99)])).length <= 0.1
        for room in rooms_of(plan, "bedroom")
    ),
    "quiet-walls": lambda plan: (
        not any(
            meet(a, b)
            for a, b in combinations(plan.rooms, 2)
            if {a.type, b.type} in ({"bedroom", "living"}, {"bedroom", "toilet"})
        )
    ),
    "wide-halls": lambda plan: all(
        shape_of(room).buffer(-0.599, join_style="mitre").buffer(0.599, join_style="mitre").area > room.area - 0.06
        for room in (*rooms_of(plan, "entrance"), *rooms_of(plan, "corridor"))
    ),
    "main-suite": has_suite,
    "two-doors": lambda plan: len(doors_of(plan, rooms_of(plan, "kitchen")[0])) >= 2,
    "turning-circle": lambda plan: all(math.dist(*door.span) >= 0.899 for door in plan.doors if door.kind != "opening"),
    "storage": lambda plan: (
        sum(piece.area for piece in (*pieces(plan, "wardrobe"), *pieces(plan, "cupboard")))
        + sum(room.net_area for room in rooms_of(plan, "storage"))
        >= 0.06 * sum(room.area for room in plan.rooms) - 0.01
    ),
    "module": on_the_module,
    "enfilade": in_enfilade,
    "sectors": lambda plan: (
        in_sector(rooms_of(plan, "kitchen")[0], -45) and in_sector(rooms_of(plan, "bedroom")[0], -135)
    ),
    "stacking": lambda plan: (
        not any(
            shape_of(a).intersection(shape_of(b)).area > 0.011
            for a in plan.rooms
            for b in plan.rooms
            if a.type in ("bathroom", "toilet") and b.type in ("living", "bedroom") and a.level == b.level + 1
        )
    ),
}


def test_there_are_twenty_recipes_with_their_pictures():
    assert len(RECIPES) == 20 and {*HOLDS} <= {*RECIPES}
    assert all((case.parents[1] / f"docs/images/cookbook/{name}.svg").is_file() for name, (_, case) in RECIPES.items())


@pytest.mark.parametrize("name", RECIPES)
def test_the_plan_obeys(name, tmp_path):
    result = cook(name, tmp_path, effort="quick", jobs=1)
    (plan,), own = result.plans, {rule.id for rule in result._outcome.task.rules.rules if rule.own}
    statuses = [check.status for check in plan.checks if check.rule in own]
    assert "pass" in statuses and "fail" not in statuses and not result.notes
    assert HOLDS.get(name, bool)(plan)
