import pytest
import shapely
from shapely import affinity

from cloison.measures.shapes import fits, width
from support.samples import chance


@pytest.mark.parametrize("seed", range(30))
def test_the_width_is_the_side_of_the_largest_square_that_fits(seed):
    random = chance(seed)
    low = random.uniform(0, 3, (4, 2))
    boxes = shapely.box(*low.T, *(low + random.uniform(0.8, 4, (4, 2))).T)
    shape = affinity.rotate(shapely.union_all(boxes) - shapely.box(2, 2, 2.4, 2.3), 25 * (seed % 3))
    side = width(shape)
    assert fits(shape, side - 0.01, side - 0.01) and not fits(shape, side + 0.01, side + 0.01)
