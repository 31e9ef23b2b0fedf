import math
from itertools import combinations

import numpy as np
import pytest
import shapely

from cloison.base.geometry import headings, segments
from cloison.io.drawing.building_symbols import french_leaves, stair_symbol
from cloison.results.outcome import built_dwelling
from support.samples import one_bedroom, task_for

# An outline, the step, the far end of the flight, and how many right angles it turns.
STAIRS = {
    "straight": ([[1, 5], [4.5, 5], [4.5, 6], [1, 6]], [[1, 5], [1, 6]], (4.5, 5.5), 0),
    "L": ([[0, 3], [1, 3], [1, 5], [3, 5], [3, 6], [0, 6]], [[0, 3], [1, 3]], (3, 5.5), 1),
    "U": ([[0, 3.5], [2, 3.5], [2, 6], [0, 6]], [[0, 3.5], [1, 3.5]], (1.5, 3.5), 2),
    "U from the right": ([[0, 3.5], [2, 3.5], [2, 6], [0, 6]], [[1, 3.5], [2, 3.5]], (0.5, 3.5), 2),
    "entered from its side": ([[1, 5], [4.5, 5], [4.5, 6], [1, 6]], [[1, 5], [2, 5]], (4.5, 5.5), 1),
}


def flights(outline, step):
    lower = one_bedroom({"entrance": [[8, 2], [8, 3]], "windows": [], "stairs": [{"outline": outline, "step": step}]})
    upper = {key: value for key, value in lower["floors"][0].items() if key != "entrance"}
    built = built_dwelling(task_for({**lower, "floors": [lower["floors"][0], {**upper, "level": 1}]}), None)
    return built.frame, [(stair, level.rises(stair)) for level in built.levels for stair in level.storey.stairs]


@pytest.mark.parametrize("name", STAIRS)
def test_treads_follow_the_stair_and_its_arrow_points_up(name):
    outline, step, end, turns = STAIRS[name]
    frame, stairs = flights(outline, step)
    lower, upper = (stair_symbol(*stair) for stair in stairs)
    treads, shaft = [*lower.below, *lower.above], frame.shape_outward(lower.arrow[0])
    assert len(treads) >= 10 and not any(
        a.crosses(b) and a.intersection(b).distance(lower.arrow[0]) < 0.3 for a, b in combinations(treads, 2)
    )
    assert (
        shapely.Point(shaft.coords[0]).distance(shapely.LineString(step)) < 0.15
        and math.dist(shaft.coords[-1], end) < 0.2
    )
    angles = np.unwrap(headings(segments(shaft)))
    assert abs(angles[-1] - angles[0]) == pytest.approx(turns * math.pi / 2, abs=0.15)
    assert lower.cut and lower.above and not upper.cut and not upper.above
    assert shapely.Point(upper.arrow[0].coords[-1]).distance(shapely.Point(lower.arrow[0].coords[0])) < 0.01


@pytest.mark.parametrize("name", STAIRS)
def test_steps_fill_the_stair_once_and_climb_along_its_walking_line(name):
    _, ((stair, _), _) = flights(*STAIRS[name][:2])
    assert shapely.area(stair.steps).sum() == pytest.approx(stair.outline.area, rel=0.03)
    assert shapely.union_all(stair.steps).area == pytest.approx(stair.outline.area, rel=0.03)
    reached = [stair.line.project((step & stair.line).centroid) for step in stair.steps]
    assert reached == sorted(reached) and len(stair.steps) == len(stair.risers) + 1


@pytest.mark.parametrize(("width", "leaves", "arcs"), [(0.9, 1, 1), (1.5, 2, 2), (3, 2, 0)])
def test_a_french_window_has_its_leaves(width, leaves, arcs):
    task = task_for(one_bedroom({"windows": [{"span": [[1, 0], [1 + width, 0]], "kind": "french"}]}))
    storey = built_dwelling(task, None).levels[0].storey
    drawn = french_leaves(storey.windows[0])
    assert tuple(map(len, drawn)) == (leaves, arcs) and storey.inside.buffer(1e-6).covers(drawn[1]).all()
