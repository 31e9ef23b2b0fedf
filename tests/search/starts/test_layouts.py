import numpy as np
import pytest

from benchmarks.envelopes import KINDS, make_case
from cloison.search.clusters import families_of, layout_clusters
from cloison.search.grid.builder import build_grid
from cloison.search.grid.cell_groups import group_cells
from cloison.search.starts.corridors import add_corridors
from cloison.search.starts.grown import grow_layouts
from cloison.search.starts.solved import find_layouts
from support.samples import EXAMPLES, chance, rules_file, task_for


def layouts_of(rules=None, count=6, case=EXAMPLES / "two-bedrooms.yaml"):
    task = task_for(case, rules)
    grid = build_grid(task)
    macro = group_cells(task, grid)
    return task, grid, macro, find_layouts(task, macro, count, chance(0))


def room(task, kind):
    return next(index for index, slot in enumerate(task.brief.slots) if slot.type == kind)


def test_layouts_have_every_room_in_one_piece_and_windows_where_the_table_asks():
    task, grid, macro, layouts = layouts_of()
    assert len({layout.tobytes() for layout in layouts}) == len(layouts) >= 3
    for layout in layouts:
        for index, slot in enumerate(task.brief.slots):
            cells = set(np.flatnonzero(layout[macro.of_cell] == index).tolist())
            assert len(grid.pieces(cells)) == 1 or (slot.optional and not cells)
            assert slot.type != "bedroom" or macro.contact("window")[layout == index].any()


@pytest.mark.parametrize("wish", ["required", "forbidden"])
def test_a_table_entry_changes_the_layouts(tmp_path, wish):
    task, _, macro, layouts = layouts_of(rules_file(tmp_path, f"adjacency: {{bathroom: {{window: {wish}}}}}"))
    lit = {bool(macro.contact("window")[layout == room(task, "bathroom")].any()) for layout in layouts}
    assert lit == {wish == "required"}


def test_layouts_that_differ_by_a_scrap_are_one_cluster():
    task, _, macro, (first, *_) = layouts_of(count=1)
    twin, other = first.copy(), (first + 1) % len(task.brief.slots)
    twin[macro.area.argmin()] += 1
    assert layout_clusters(macro, [first, other, twin], task.rules["cluster_radius"]) == [[0, 2], [1]]


def test_families_are_dense_groups_pairs_and_lone_plans():
    places = np.array([5.0, 0.0, 0.1, 0.2, 5.1, 9.0, 0.3])
    assert families_of(abs(places[:, None] - places), 0.15) == [[0, 4], [1, 2, 3, 6], [5]]


def test_corridors_reach_more_rooms_and_cut_none():
    task, grid, macro, _ = layouts_of(count=0, case=make_case(8))
    layouts = grow_layouts(task, macro, 6, chance(0))
    slots = task.brief.slots

    def served(cells):
        walked = [cell for cell, owner in enumerate(cells) if slots[owner].circulating]
        return len({cells[other] for cell in walked for other in grid.neighbours[cell] if slots[cells[other]].brief})

    gained = 0
    for layout in layouts:
        cells = add_corridors(task, grid, layout[macro.of_cell])
        gained += served(cells) - served(layout[macro.of_cell])
        assert all(
            len(grid.pieces(set(np.flatnonzero(cells == r).tolist()))) == 1 for r, s in enumerate(slots) if s.brief
        )
    assert gained > 0


@pytest.mark.parametrize("seed", range(len(KINDS)), ids=list(KINDS))
def test_grown_layouts_fill_every_level_with_each_room_in_one_piece(seed):
    task, grid, macro, _ = layouts_of(count=0, case=make_case(seed))
    layouts = grow_layouts(task, macro, 5, chance(seed))
    assert len({layout.tobytes() for layout in layouts}) == 5
    for layout in layouts:
        assert layout.min() >= 0
        for index, slot in enumerate(task.brief.slots):
            assert len(grid.pieces(set(np.flatnonzero(layout[macro.of_cell] == index).tolist()))) == 1 - slot.optional
