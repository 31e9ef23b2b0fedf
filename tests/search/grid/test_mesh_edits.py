import math

import pytest
import shapely

from cloison.search.grid.halfedge import REMOVED, Mesh, twin
from cloison.search.grid.mesh_edits import CutLine, can_merge, chords, cut, merge, split_edge
from support.samples import chance

SHAPES = {
    "square": [[(0, 0), (6, 0), (6, 6), (0, 6)]],
    "ell": [[(0, 0), (6, 0), (6, 2), (2, 2), (2, 6), (0, 6)]],
    "slanted": [[(0, 0), (6, 1), (5, 6), (1, 4)]],
    "two holes": [[(0, 0), (6, 0), (6, 6), (0, 6)], [(1, 1), (1, 2), (2, 2), (2, 1)], [(3, 3), (3, 5), (5, 5), (5, 3)]],
}


def assert_whole(mesh, area):
    for edge, face in enumerate(mesh.face):
        if face != REMOVED:
            assert mesh.face[twin(edge)] != REMOVED
            assert mesh.previous[mesh.next[edge]] == edge
            assert mesh.origin[mesh.next[edge]] == mesh.origin[twin(edge)]
            assert mesh.face[mesh.next[edge]] == face
    assert sorted(edge for face in mesh.rings for edge in mesh.face_edges(face)) == mesh.inner_edges()
    assert all(mesh.face_area(face) > 0 for face in mesh.rings)
    assert sum(map(mesh.face_area, mesh.rings)) == pytest.approx(area)
    assert shapely.union_all([mesh.face_polygon(face) for face in mesh.rings]).area == pytest.approx(area)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", SHAPES)
def test_every_edit_keeps_twins_cycles_and_area(name, seed):
    random, mesh, rings = chance(seed), Mesh(), SHAPES[name]
    mesh.add_polygon(rings)
    area, done = shapely.Polygon(rings[0], rings[1:]).area, set()
    for _ in range(60):
        edge, edit = int(random.choice(mesh.inner_edges())), random.choice(["split", "cut", "cut", "merge"])
        middle = tuple((a + b) / 2 for a, b in zip(mesh.start(edge), mesh.end(edge), strict=True))
        # Lines through corners and along edges are the hard ones.
        angle = random.choice([0, math.pi / 2, math.pi / 4, random.uniform(0, math.pi)])
        line = CutLine(mesh.start(edge) if random.random() < 0.5 else middle, (math.cos(angle), math.sin(angle)))
        if edit == "split":
            split_edge(mesh, edge, middle)
        elif edit == "cut" and (found := chords(mesh, mesh.face[edge], line)):
            cut(mesh, line, found[0])
        elif edit == "merge" and can_merge(mesh, edge):
            merge(mesh, edge)
        else:
            continue
        done.add(edit)
        assert_whole(mesh, area)
    assert done == {"split", "cut", "merge"}
