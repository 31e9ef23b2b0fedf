"""A kitchen is one composition."""

import pytest
import shapely

from cloison.base.geometry import grown, polygons
from support.drawn_rooms import checks, fitted, outline, pieces
from support.samples import rules_file

UNITS = ("counter", "worktop", "fridge")


def kitchen(rules=None, width=3.0, ducts=(), windows=(), opened=False):
    """It lies in the corner at the origin, 3.6 m deep, with the living room on its right and the hall above."""
    case = {
        "floors": [
            {
                "outline": [[0, 0], [9, 0], [9, 5], [0, 5]],
                "entrance": [[0, 3.85], [0, 4.75]],
                "windows": [{"span": span} for span in ([[6, 0], [8, 0]], *windows)],
                "ducts": [shapely.box(*duct).exterior.coords[:] for duct in ducts],
            }
        ],
        "rooms": [{"type": "living", "area": 28}, {"type": "kitchen", "area": 11, "open_to": ["living"] * opened}],
    }
    return fitted(rules, [[(width, 0, 9, 5)], [(0, 0, width, 3.6)], [(0, 3.6, width, 5)]], case)


def shaped(folder, shape, length):
    run = f"{{holds: [fridge, sink, hob], between: 50 cm, filler: worktop, shapes: {{{shape}: 0}}}}"
    sizes = [{"kind": "counter", "width": f"{width} m", "depth": "60 cm", "front": "90 cm"} for width in (length, 2)]
    return rules_file(folder, f"furniture: {{counter: {{run: {run}, sizes: {sizes}}}}}")


def test_fridge_sink_and_hob_stand_in_one_run_in_their_order_with_worktop_between():
    plan = kitchen()
    fridge, sink, hob = (outline(plan, kind) for kind in ("fridge", "sink", "hob"))
    assert len(polygons(grown(outline(plan, *UNITS), 0.01))) == 1
    assert outline(plan, "counter").contains(sink | hob) and outline(plan, *UNITS).area == pytest.approx(
        4.2 * 0.6, abs=0.4
    )
    assert 0.3 < sink.distance(hob) < fridge.distance(hob) and 0.3 < sink.distance(fridge) < fridge.distance(hob)


@pytest.mark.parametrize(
    ("shape", "length", "corners", "apart"),
    [
        ("straight", 3, 4, 1),
        ("L", 4.2, 6, 1),
        ("U", 6, 8, 1),
        ("two_rows", 4.8, 8, 2),
        ("peninsula", 4.2, 6, 1),
        ("island", 4.8, 8, 2),
    ],
)
def test_the_catalog_chooses_the_shape(tmp_path, shape, length, corners, apart):
    plan = kitchen(shaped(tmp_path, shape, length), 2.6, opened=shape in ("peninsula", "island"))
    parts = polygons(grown(outline(plan, *UNITS), 0.02).simplify(0.02))
    assert len(parts) == apart and sum(len(part.exterior.coords) - 1 for part in parts) == corners
    assert outline(plan, *UNITS).area / 0.6 == pytest.approx(length, abs=0.71)


def test_a_run_steps_round_a_shaft(tmp_path):
    rules = rules_file(tmp_path, "furniture: {counter: {run: {holds: [fridge, sink, hob], filler: worktop}}}")
    plan = kitchen(rules, 1.7, ducts=[(0, 1.5, 0.3, 1.9)])
    (step,) = pieces(plan, "worktop")
    assert step.outline.bounds == pytest.approx((0.3, 1.5, 0.6, 1.9), abs=0.02)
    assert len(polygons(grown(outline(plan, *UNITS), 0.01))) == 1


def test_the_sink_goes_to_the_duct():
    for duct in ((0, 0, 0.3, 0.3), (2.6, 0, 2.9, 0.3)):
        assert outline(kitchen(ducts=[duct]), "sink").distance(shapely.box(*duct)) < 1.3


def test_no_hob_and_no_tall_unit_stands_at_a_window():
    windows = ([[0, 0.8], [0, 1.9]], [[1.2, 0], [2.1, 0]])
    plan = kitchen(windows=windows, ducts=[(0, 0, 0.3, 0.3)])
    standing = [piece.outline for piece in pieces(plan, "hob", "fridge") if piece.tall or piece.kind == "hob"]
    assert len(standing) == 2
    assert not any(
        grown(shapely.LineString(span), 0.5).intersection(s).area > 1e-3 for span in windows for s in standing
    )


def test_the_run_that_a_rule_reads_is_the_drawn_one(tmp_path):
    plan = kitchen(rules_file(tmp_path, "constraints: [{id: long, for: room in kitchen, require: room.run >= 5.5 m}]"))
    (check,) = checks(plan, "long")
    assert check.status == "pass" and check.measured == pytest.approx(outline(plan, *UNITS).area / 0.6, abs=0.02)


def test_a_counter_given_anew_is_one_piece_and_its_fridge_adrift_loses_points(tmp_path):
    rules = """
furniture:
  counter: {sizes: [{kind: counter, width: 2.4 m, depth: 60 cm, front: 90 cm}]}
  fridge: {near: [door], away_from: [counter], sizes: [{kind: fridge, width: 60 cm, depth: 60 cm, tall: true}]}
constraints: [{id: fridge-in-the-run, weight: 0.1}]
"""
    plan = kitchen(rules_file(tmp_path, rules))
    (counter,), (check,) = pieces(plan, "counter"), checks(plan, "fridge-in-the-run")
    assert counter.outline.area == pytest.approx(2.4 * 0.6) and pieces(plan, "worktop")
    assert check.fault == "The fridge of the kitchen stands apart from the units"
    assert plan.verdict.criteria["furnishing"] < 100


def test_a_sink_and_a_hob_of_the_users_own_stand_by_themselves(tmp_path):
    rules = """
furniture:
  sink: {sizes: [{kind: sink, width: 1 m, depth: 60 cm, front: 80 cm}]}
  hob: {sizes: [{kind: hob, width: 70 cm, depth: 60 cm, front: 80 cm}]}
types: {kitchen: {furniture: [counter, sink, hob]}}
"""
    plan = kitchen(rules_file(tmp_path, rules))
    assert not plan.draft.missing and {"counter", "sink", "hob"} <= {piece.kind for piece in plan.draft.furniture}


def test_the_points_for_awkward_places_are_the_rule_sets(tmp_path):
    def legs(points):
        return len(pieces(kitchen(rules_file(tmp_path, f"placing: {{leg: {points}}}")), "counter"))

    assert legs(0) > legs(30) == 1


@pytest.mark.parametrize(
    "furniture",
    [
        "fridge: {sizes: [{kind: fridge, width: 90 cm, depth: 70 cm, front: 90 cm}]}",
        "hob: {sizes: [{kind: hob, width: 90 cm, depth: 60 cm}]}",
        "hob: {sizes: [{kind: hob, width: 1 m, depth: .6 m}]}, sink: {sizes: [{kind: sink, width: 1 m, depth: 1 m}]}",
        "counter: {run: {holds: [sink, hob]}}",
    ],
)
def test_no_appliance_is_lost_by_being_defined_anew(tmp_path, furniture):
    plan = kitchen(rules_file(tmp_path, f"furniture: {{{furniture}}}"))
    assert sorted(piece.kind for piece in pieces(plan, "fridge", "sink", "hob")) == ["fridge", "hob", "sink"]
