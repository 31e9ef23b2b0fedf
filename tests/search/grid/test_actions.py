import pytest
import shapely

from benchmarks.envelopes import make_case
from cloison import InputError
from cloison.base.geometry import headings, segments, skew
from cloison.search.grid.builder import build_grid
from support.samples import ONE_BEDROOM, default_rules, one_bedroom, rules_file, task_for


def grid_with(folder, actions, case=ONE_BEDROOM):
    """The grid of the given actions alone."""
    off = "".join(f"  - {{id: {action.id}, enabled: false}}\n" for action in default_rules().actions)
    task = task_for(case, rules_file(folder, f"grid:\n{off}{actions}"))
    return build_grid(task)


def action(when, do):
    return f"  - id: trial-{len(when + do)}\n    when: {when}\n    do: {do}\n"


def test_a_cut_between_two_windows_lands_on_the_middle_of_the_pier(tmp_path):
    case = one_bedroom({"windows": ONE_BEDROOM["floors"][0]["windows"][:2], "ducts": []})
    grid = grid_with(
        tmp_path, action("edge between window and window", "split at edge.middle perpendicular to edge"), case
    )
    assert sorted(grid.area) == pytest.approx([3.75 * 6, 4.25 * 6])


def test_an_inner_corner_is_extended(tmp_path):
    case = one_bedroom({"outline": [[0, 0], [8, 0], [8, 4], [5, 4], [5, 6], [0, 6]], "ducts": []})
    grid = grid_with(
        tmp_path, action("angle(edge, edge.next) >= 270 deg", "split at edge.end perpendicular to edge.next"), case
    )
    assert sorted(grid.area) == pytest.approx([10, 32])


@pytest.mark.parametrize("depth", [1.5, 2.0])
def test_changing_a_slice_changes_the_grid(tmp_path, depth):
    grid = grid_with(
        tmp_path,
        action("edge on entrance_door", f"slice parallel to edge at {depth} m through"),
        one_bedroom({"ducts": []}),
    )
    assert sorted(grid.area) == pytest.approx([8 * depth, 8 * (6 - depth)])


def test_a_merge_undoes_a_slice(tmp_path):
    actions = action("edge on entrance_door", "slice parallel to edge at 1 m through")
    actions += action("edge.cell.area < 10 m2 and not edge on boundary", "merge across edge")
    assert len(grid_with(tmp_path, actions)) == 1


def test_an_action_that_never_settles_is_stopped_and_named(tmp_path):
    with pytest.raises(InputError, match=r"rules.yaml:\d+:\d+: the grid action `trial-\d+` never settles"):
        grid_with(tmp_path, action("edge.length > 0 m", "split at edge.middle perpendicular to edge"))


@pytest.mark.parametrize("seed", range(18))
def test_the_cells_tile_the_floor(seed):
    task = task_for(make_case(seed))
    grid = build_grid(task)
    assert grid.area.sum() == pytest.approx(task.envelope.area)
    for storey in task.envelope.storeys:
        cover = shapely.union_all(grid.shapes[grid.level == storey.level])
        assert cover.symmetric_difference(storey.floor).area < 1e-4


def test_each_wing_is_cut_along_its_own_walls():
    task = task_for(make_case(4))
    grid = build_grid(task)
    assert len(grid.zones) == 2
    assert skew(grid.zones[0].frame.angle, grid.zones[1].frame.angle) > 0.2
    for index, zone in enumerate(grid.zones):
        square = [
            skew(headings(segments(cell)), zone.frame.angle).max() < 0.01 for cell in grid.shapes[grid.zone == index]
        ]
        assert sum(square) > 0.75 * len(square)
