"""Building files, mixes as people write them, and what a rule set says of flats."""

import openpyxl
import pytest

from cloison.base.units import METRES
from cloison.flows.divide.site_builder import site_of
from cloison.io.files.building_file import load_building, with_mix
from cloison.language.load.loader import load_rules, load_storey_rules
from support.command_line import run
from support.plates import BAR, bar, ring, site_for
from support.samples import written


def asked(mix):
    return [(line.name, line.count, line.share) for line in mix]


@pytest.mark.parametrize(
    "mix",
    [
        "37,5% T2, 62.5 % T3",
        "37.5% T2,62,5% T3",
        "T2 37.5%; T3: 62.5%",
        ["37.5% T2", {"name": "T3", "share": 62.5}],
        {"T2": 0.375, "T3": "62.5%"},
    ],
)
def test_shares_are_read_as_they_are_typed(mix):
    assert asked(site_for(bar(mix=mix))[0].mix) == [("T2", None, 0.375), ("T3", None, 0.625)]


@pytest.mark.parametrize("mix", ["4 T2,2 x T3", "T2 x4 and T3: 2", {"T2": 4, "T3": {"count": 2}}])
def test_counts_are_read_as_they_are_typed(mix):
    assert asked(site_for(bar(mix=mix))[0].mix) == [("T2", 4, None), ("T3", 2, None)]


def test_shares_that_leave_a_rest_let_the_catalog_fill_it():
    site, _ = site_for(bar(mix="30% T2, 50% T3"))
    assert [kind.name for kind in site.mix if kind.share is None] == ["T1", "T4", "T5"] and "80%" in site.notes[0]
    assert site.mix[1].figures == {"bedrooms": 2, "main_rooms": 3, "least_facade": pytest.approx(8.8), "wet_rooms": 3}


def test_so_do_those_of_a_spreadsheet_and_a_tolerance_of_one_is_one_point(tmp_path):
    (csv := tmp_path / "mix.csv").write_text("Type,Share\nT2,30%\nT3,50%\n")
    building = with_mix(
        load_building(written(tmp_path / "b.yaml", bar(tolerance=1))), csv, rules := load_rules("default")
    )
    assert [kind.tolerance for kind in site_of(building, rules, load_storey_rules("default")).mix] == [0.01] * 5


def test_a_building_in_feet_has_its_areas_in_square_feet_and_the_catalog_stays_in_metres():
    plate = {"outline": ring(0, 0, 50, 30), "common": [ring(20, 15, 30, 30)]}
    site, _ = site_for({"units": "ft", "plates": [plate], "mix": [{"name": "T1", "area": [300, 400]}, "T2"]})
    assert site.mix[0].area == pytest.approx((300 * METRES["ft"] ** 2, 400 * METRES["ft"] ** 2))
    assert site.mix[1].area == pytest.approx((41, 54)) and site.mix[1].rooms[2].area[0] == pytest.approx(118.4, abs=0.1)


def test_a_spreadsheet_gives_the_mix_and_the_building_keeps_its_own_areas(tmp_path):
    building, rules = load_building(written(tmp_path / "b.yaml", BAR)), load_rules("default")
    (csv := tmp_path / "mix.csv").write_bytes(
        "Programme;;\nTypologie;Part;Surface\nT1;25 % ± 10;\nT3;0,75;60 à 70\nTotal;100 %;\n".encode("cp1252")
    )
    book = openpyxl.Workbook()
    for row in (["Unit type", "Share", "Tolerance", "Min", "Max"], ["T1", 0.25, 0.1], ["T3", 0.75, None, 60, 70]):
        book.active.append(row)
    book.save(xlsx := tmp_path / "mix.xlsx")
    for file in (csv, xlsx):
        mix = with_mix(building, file, rules).mix
        assert [(line.share, line.tolerance, line.area) for line in mix] == [
            (0.25, 0.1, (24, 34)),
            (0.75, None, (60, 70)),
        ]
        assert "a sound mix (T1: 25%; T3: 75%)" in run("check", file)[1]


def test_check_reads_a_building_with_the_mix_beside_it_and_warns_of_a_misspelt_type(tmp_path):
    building = written(tmp_path / "b.yaml", bar(mix=[]))
    (mix := tmp_path / "mix.csv").write_text("Type,Share\nT2,50%\nT3,50%\n")
    assert run("check", building)[0] == 2 and run("check", building, mix)[0] == 0
    mix.write_text("Type,Share\nT2,50%\nT33,50%\n")
    assert "no catalog knows `T33`" in "".join(run("check", mix)[1:])
    assert run("check", building, mix)[0] == 2


@pytest.mark.parametrize(
    ("building", "cause"),
    [
        (bar(mix="60% T2, 60% T3"), "the shares add up to 120%"),
        (bar(mix="2 T9"), "`T9` has no `area`"),
        (bar(mix="2 T2, 1 t2"), "is in the mix twice"),
        (bar(mix=[{"name": "T2", "count": 2, "share": "50%"}]), "both a `count` and a `share`"),
        (bar(mix=[{"name": "T2", "rooms": [{"type": "bedrom", "area": 9}]}]), "unknown room type `bedrom`"),
        (bar(mix="mix.csv"), "`mix.csv` is a file"),
        (bar(mix=[]), "there is no mix"),
        (bar(party_wall=20), "this wall is 20 m thick"),
        (bar({"access": [[[2, 2], [2, 3]]]}), "this access is on no edge"),
        (bar({"common": [[[0, 0], [4, 4], [4, 0], [0, 4]]]}), "crosses itself"),
        (bar({"common": (), "stairs": (), "lifts": ()}), "nothing leads to the flats"),
        (bar({"windows": [{"span": [[2, 2], [3, 2]]}]}), "this window is on no outer"),
        (bar(plates=[BAR["plates"][0], BAR["plates"][0] | {"level": 2}]), "two plates are level 2"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_nothing_is_written(building, cause, tmp_path):
    file = written(tmp_path / "b.yaml", building)
    for arguments in (("check", file), ("divide", file, "-o", tmp_path / "out")):
        code, _, errors = run(*arguments)
        assert code == 2 and cause in errors and errors.startswith(f"{file}:")
    assert not (tmp_path / "out").exists()


def test_what_a_rule_set_says_of_flats_goes_to_the_storeys_and_not_to_the_rooms(tmp_path):
    own = {
        "extends": "default",
        "parameters": {
            "smallest": "3 * large_outdoor_space",
            "longest_walk_to_a_stair": "9 m",
            "distinct_share": "30%",
        },
        "flat_types": {"T2": {"area": [45, 50]}},
        "constraints": [
            {"id": "large", "for": "flat in flats", "require": "flat.area >= smallest"},
            {"id": "two-aspects", "strength": "must"},
            {"id": "flat-duct", "enabled": False},
        ],
        "grid": [{"id": "by-doors", "storeys": True, "when": "edge on access", "do": "split every 1 m along edge"}],
    }
    file = written(tmp_path / "own.yaml", own)
    rooms, storeys = load_rules(file), load_storey_rules(file)
    roles = {rule.id: rule.role for rule in storeys.rules}
    assert [rule.id for rule in rooms.rules] == [rule.id for rule in load_rules("default").rules]
    assert (roles["large"], roles["two-aspects"], roles.get("flat-duct")) == ("must", "must", None)
    assert [storeys[name] for name in own["parameters"]] == [18, 9, 0.17] and rooms["distinct_share"] == 0.3
    assert storeys.actions[-1].id == "by-doors" != rooms.actions[-1].id
    assert storeys.flat_types["T2"].area == (45, 50) and storeys.flat_types["T2"].rooms
    assert run("check", file)[::2] == (0, "")
    assert "For each flat, it must hold that the area of the flat is at least" in run("rules", "show", file, "--own")[1]
    own["constraints"][0]["require"] = "flat.reachable"
    assert "has no `reachable`" in run("check", written(file, own))[2]


def test_a_users_own_flats_and_ids_stay_hers(tmp_path):
    own = {
        "extends": "default",
        "groups": {"flats": ["bedroom"]},
        "constraints": [
            {"id": "large", "for": "flat in flats", "require": "flat.area >= 9 m2"},
            {"id": "two-aspects", "require": "any(flat.aspects >= 2 for flat in rooms)"},
        ],
        "grid": [{"id": "bays", "when": "edge on access", "do": "split every 1 m along edge through"}],
    }
    file = written(tmp_path / "own.yaml", own)
    assert {"large", "two-aspects"} <= {rule.id for rule in load_rules(file).rules}
    assert load_rules(file).actions[-1].id == "bays"
    assert not any(rule.own for rule in load_storey_rules(file).rules)
