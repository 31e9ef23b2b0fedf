from dataclasses import replace

import pytest
import shapely

from benchmarks.envelopes import moved
from cloison.assess.finish import finish
from cloison.results.public_builder import public_plan
from support.samples import draft_of, one_bedroom, shape_of, task_for


@pytest.mark.parametrize("turn", range(3, 45, 4))
def test_a_room_whose_wall_touches_a_pillars_corner_is_saved_as_a_valid_polygon(turn):
    pillar = [[3, 2], [3.3, 2], [3.3, 2.3], [3, 2.3]]
    task = task_for(moved(one_bedroom({"walls": [pillar], "ducts": []}), turn=turn))
    floor, draft = task.envelope.storeys[0].floor, draft_of(task)
    x, y = task.envelope.storeys[0].walls[0].bounds[2:]
    half = shapely.Polygon([(x - 30, y + 20), (x + 30, y - 20), (x - 30, y - 20)])
    pinched = shapely.Polygon((floor.envelope & half).exterior, floor.interiors)
    plan = public_plan(finish(task, replace(draft, shapes=(shapely.make_valid(pinched), *draft.shapes[1:]))))
    assert shape_of(plan.rooms[0]).is_valid
    assert shape_of(plan.rooms[0]).area == pytest.approx(pinched.area, abs=1e-3)
