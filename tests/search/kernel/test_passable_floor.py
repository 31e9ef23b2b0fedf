import numpy as np
import pytest
import shapely

from cloison.search.kernel import records
from cloison.search.kernel.passable_floor import _bare_area
from support.samples import chance


@pytest.mark.parametrize("seed", range(20))
def test_the_bare_areas_of_a_piece_add_up_to_its_union(seed):
    random, count = chance(seed), 9
    corners = random.integers(0, 6, (count, 2))
    boxes, pieces = np.hstack([corners, corners + random.integers(1, 5, (count, 2))]), random.integers(0, 2, count)
    state = records.PlanRecord.blank()
    records.fill(state, rectangle=[boxes], piece=pieces, wide=np.arange(count))
    bare = np.array([_bare_area.py_func(state.view(np.recarray)[0], 0, n) for n in range(count)])
    for piece in (0, 1):
        assert bare[pieces == piece].sum() == pytest.approx(
            shapely.union_all(shapely.box(*boxes[pieces == piece].T)).area
        )
