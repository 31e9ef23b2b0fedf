"""The stages of a division, short of planning the flats."""

import contextlib
from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely
from shapely import box

from benchmarks.blocks import make_building
from cloison.assess.measurer import Measurer
from cloison.base.deadline import Deadline
from cloison.base.geometry import polygons
from cloison.flows.divide import bay_layouts
from cloison.flows.divide.bay_search import BayRequest, search_bay, search_task
from cloison.flows.divide.bays import bays_of
from cloison.flows.divide.common_corridors import with_corridors
from cloison.flows.divide.flat_cases import case_of
from cloison.flows.divide.layout_candidates import LayoutCandidates
from cloison.flows.divide.layout_choice import LayoutChoice
from cloison.flows.divide.mix_shares import share_mix
from cloison.flows.divide.outlines import between_walls, with_solids
from cloison.flows.divide.stacked_walls import carry_walls
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import Measure
from cloison.language.task import TILED
from cloison.measures import DECLARED, of_flats
from cloison.search.anneal.annealer import Annealer
from cloison.search.anneal.program import assemble
from cloison.search.grid.builder import build_grid
from cloison.search.options import Options
from cloison.search.refiner import Refiner
from cloison.search.starts.sliced import Slicer
from cloison.workers.pool import InlinePool
from support.plates import BAR, bar, ring, site_for, windows

QUICK = Options(effort="quick", jobs=1)
ONE_STOREY = [line | {"count": line["count"] // 2} for line in BAR["mix"]]


def seats_of(site, rules):
    bays = {plate: bays_of(plate, site, rules) for plate in site.plates}
    return [(level.number, bay) for level in site.levels for bay in bays[level.plate]]


def parted(building, *kinds):
    site, rules = site_for(building)
    ((_, bay),) = seats_of(site, rules)
    return search_bay(BayRequest(bay, tuple(site.mix[kind] for kind in kinds)), site.mix, rules, QUICK)


def test_a_party_wall_runs_straight_through_a_duct_and_down_the_middle_of_a_bearing_wall():
    shell = box(0, 0, 10, 6)
    for solid in (box(4.5, 2, 6, 3), box(4.9, 0, 5.1, 4)):
        outlines = between_walls(shell, with_solids(shell, [box(0, 0, 5, 6) - solid, box(5, 0, 10, 6) - solid]), 0.2)
        assert shapely.hausdorff_distance(outlines, [box(0, 0, 4.9, 6), box(5.1, 0, 10, 6)]).max() < 1e-3


def test_flats_that_nearly_meet_at_a_corner_are_still_a_wall_apart():
    shell = box(0, 0, 5, 5) | box(5.05, 5.05, 9, 9) | box(4, 4, 5.5, 5.03)
    first, second = between_walls(shell, [box(0, 0, 5, 5), box(5.05, 5.05, 9, 9)], 0.2)
    assert first.distance(second) > 0.195


def test_a_window_that_a_party_wall_covers_whole_is_a_fault():
    outline = [[0, 0], [7, 0], [7, 1], [15, 1], [15, 10.4], [0, 10.4]]
    site, rules = site_for(bar({"outline": outline, "windows": [{"span": [[7, 0.1], [7, 0.9]]}], "repeat": 1}))
    ((_, bay),) = seats_of(site, rules)
    for x, status in ((6.9, "fail"), (7.5, "pass")):
        shapes = [polygons(bay.storey.floor & half)[0] for half in (box(0, 0, x, 11), box(x, 0, 15, 11))]
        checks = bay_layouts.layout_of(bay, shapes, [site.mix[1]] * 2, (), rules).verdict.checks
        assert min(check.status for check in checks if check.rule == "flat-whole-windows") == status


def test_a_party_wall_may_not_land_on_a_post_that_stands_in_a_window():
    site, rules = site_for(bar({"walls": [ring(7.35, 0, 7.65, 0.3)], "repeat": 1}))
    ((_, bay),) = seats_of(site, rules)
    for x, status in ((7.5, "fail"), (5.5, "pass")):
        shapes = [polygons(bay.storey.floor & half)[0] for half in (box(0, 0, x, 11), box(x, 0, 15, 11))]
        checks = bay_layouts.layout_of(bay, shapes, [site.mix[1]] * 2, (), rules).verdict.checks
        assert min(check.status for check in checks if check.rule == "flat-whole-windows") == status


def test_floor_that_ducts_shut_off_is_in_no_outline():
    site, rules = site_for(bar({"ducts": [ring(0, 9, 1.2, 9.4), ring(0.8, 9.4, 1.2, 10.4)], "repeat": 1}))
    ((_, bay),) = seats_of(site, rules)
    (flat,) = bay_layouts.layout_of(bay, [bay.storey.floor], [site.mix[1]], (), rules).flats
    assert not flat.outline.intersects(shapely.Point(0.4, 10)) and flat.floor.area == pytest.approx(130.32, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("storeys", [10, 60])
def test_shares_are_met_within_their_tolerance_and_like_storeys_get_the_same_flats(storeys):
    plate = {"outline": ring(0, 0, 30, 12), "common": [ring(4, 5, 26, 7)], "repeat": storeys, "stairs": (), "lifts": ()}
    plate["windows"] = [*windows(0, *range(1, 29, 3)), *windows(12, *range(1, 29, 3))]
    site, rules = site_for(bar(plate | {"ducts": ()}, mix="40% T2, 40% T3, 20% T4"))
    sharing = share_mix(site, seats_of(site, rules), rules, {})
    assert sharing.miss == 0 and [counts for _, counts in sharing.patterns] == [(2, 2, 1)]
    without = share_mix(site, list(sharing.counts), rules, {sharing.patterns[0]: None})
    assert (2, 2, 1) not in without.counts.values()


def test_a_window_in_the_thickness_of_its_wall_is_its_flats_and_a_gallery_beyond_the_wall_gives_access():
    plate = {"outline": ring(0, 0, 8, 6), "common": [ring(0, 6.3, 8, 7.8)], "windows": windows(-0.15, 1, 5)}
    site, rules = site_for({"plates": [plate], "mix": "1 t2"})
    ((_, bay),) = seats_of(site, rules)
    (flat,) = bay_layouts.layout_of(bay, [bay.storey.floor], site.mix, (), rules).flats
    (floor,) = case_of(site, bay.plate, flat, 0, rules).floors
    assert [window.span for window in floor.windows] == [((1, 0), (2.5, 0)), ((5, 0), (6.5, 0))]
    assert {y for _, y in floor.entrance} == {6} and flat.kind.name == "T2"


def test_a_corridor_starts_from_an_access_no_wider_than_a_door():
    plate = {"outline": ring(0, 0, 44, 12), "common": [ring(0, 4, 5, 8)], "access": [[[5, 5.55], [5, 6.45]]]}
    assert with_corridors(*site_for({"plates": [plate], "mix": "T2"})).levels[0].plate.corridor.bounds[2] > 30


def test_a_core_gets_no_more_flats_than_it_has_room_for_doors():
    site, rules = site_for(bar({"access": [[[5, 5.6], [5, 7]], [[10, 5.6], [10, 7]]], "repeat": 1}, mix="4 T1, T3"))
    sharing = share_mix(site, seats_of(site, rules), rules, {})
    assert sharing.miss > 0 and [sum(counts) for counts in sharing.counts.values()] == [2]


def test_present_party_walls_are_kept():
    for x in (4.4, 4.9):
        flats = [{"outline": own} for own in (ring(0, 0, x - 0.1, 5.6), ring(x + 0.1, 0, 10, 5.6))]
        best = parted(bar({"flats": flats, "repeat": 1}), 0, 1, 1)[0]
        assert not best.verdict.broken and np.isclose(best.walls[:, :, 0], x, atol=0.01).all(1).any()


@pytest.mark.slow
def test_a_storey_that_differs_is_searched_again_on_the_walls_below():
    lower = BAR["plates"][0] | {"repeat": 1}
    upper = lower | {"level": 2, "windows": [*windows(0, 1.2, 12.3), *windows(0, 6.6), *windows(10.4, 1, 12.5)]}
    site, rules = site_for(bar(plates=[lower, upper]))
    (first, second) = seats = seats_of(site, rules)
    with contextlib.closing(InlinePool(print)) as pool:
        candidates = LayoutCandidates(site, seats, rules, QUICK, pool, print)
        top = candidates.gather(Deadline(), lambda *_: True).layouts[second]
        halves = (box(0, 0, 5.17, 11), box(5.17, 0, 9.83, 5.6), box(9.83, 0, 15, 11))
        shapes = [polygons(first[1].storey.floor & half)[0] for half in halves]
        below = bay_layouts.layout_of(first[1], shapes, [site.mix[n] for n in (1, 0, 1)], (), rules)
        candidates.sound[first[1]] = {below.key: below}
        choice = LayoutChoice({first: below, second: top}, 0)
        assert candidates.chooser.loose_wall(choice)[0] > 5
        carry_walls(candidates, choice, [1], Deadline())
    choice = candidates.chooser.choose(candidates.of_bays(), lambda layout: layout.verdict.cost)
    assert candidates.chooser.loose_wall(choice) == (0, pytest.approx(11.2, abs=0.05))


def test_stairs_alone_get_a_landing_and_a_long_bar_a_straight_corridor():
    plate = {"outline": ring(0, 0, 40, 13), "stairs": [ring(18, 7.6, 21, 13)], "lifts": [ring(21, 7.6, 23, 10)]}
    site, rules = site_for({"plates": [plate], "mix": "50% T2, 50% T3"})
    corridor = with_corridors(site, rules).levels[0].plate.corridor
    left, bottom, right, top = corridor.bounds
    assert (bottom, top) == pytest.approx((5.8, 7.6), abs=0.01) and 4 < left < 9 and 31 < right < 36
    assert corridor.area == pytest.approx((right - left) * 1.8, abs=0.1)
    assert with_corridors(*site_for(BAR)).levels[0].plate.corridor is None


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 4, 10, 11])
def test_a_made_up_block_is_parted_into_outlines_that_fill_it(seed):
    site, rules = site_for(make_building(seed, storeys=1))
    site, random = with_corridors(site, rules), np.random.default_rng(seed)
    rules = replace(rules, actions=tuple(a for a in rules.actions if a.id in ("plate-wings", "on-piers", "plate-fill")))
    sharing = share_mix(site, seats_of(site, rules), rules, {})
    for bay, counts in sharing.patterns:
        kinds = tuple(kind for kind, count in zip(site.mix, counts, strict=True) for _ in range(count))
        grid = build_grid(task := search_task(BayRequest(bay, kinds), rules))
        refiner, layouts = Refiner(task, grid), Slicer(task, grid, random).layouts(4)
        shapes = refiner.draft(refiner.measure(layouts[0])).shapes
        flats = bay_layouts.layout_of(bay, shapes, kinds, site.mix, rules).flats
        assert all(a.outline.distance(b.outline) > 0.19 for a, b in combinations(flats, 2))
        covered = shapely.union_all([flat.outline.buffer(0.11, join_style="mitre") for flat in flats])
        assert bay.shell.difference(covered).area < 0.02 * bay.shell.area


def test_the_kernel_measures_flats_about_as_the_verdict_does(monkeypatch):
    site, rules = site_for(bar({"repeat": 1}, mix=ONE_STOREY))
    ((_, bay),), kinds = seats_of(site, rules), tuple(site.mix[n] for n in (0, 1, 1))
    grid = build_grid(task := search_task(BayRequest(bay, kinds), rules))
    names = [name for name, declared in DECLARED.items() if declared.exact.__module__ == of_flats.__name__]
    terms = [Measure(name, ((flat,),)) for name in (*names, "net_area") for flat in range(3)]
    refiner, near = Refiner(task, grid), defaultdict(list)
    clauses = [Clause(replace(TILED, role="minimize"), (), True, term, 1.0) for term in terms]
    kernel = Annealer(refiner.coarse.floor, assemble(task, refiner.coarse.floor, clauses))
    monkeypatch.setattr(bay_layouts, "judge", Measurer)
    for layout in Slicer(task, grid, np.random.default_rng(0)).layouts(24):
        kernel.measure((plan := refiner.measure(layout)).labels)
        exact = bay_layouts.layout_of(bay, refiner.draft(plan).shapes, kinds, (), rules).verdict
        for clause, value in zip(kernel.program.clauses, kernel.state["cost"][0], strict=False):
            name, true = clause.term.name, exact(clause.term)
            # A flat may have a longer stretch of access than the one that its door is in.
            error = true - value if name == "frontage" else abs(true - value)
            near[name] += [error <= (0.3 if name == "net_area" else DECLARED[name].kernel.within)] * (true < 99)
    assert all(len(own) >= 10 and np.mean(own) >= 0.85 for own in near.values()), near
