"""`import --building`."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest
import shapely
from shapely import LineString, Polygon, box

from cloison.flows.divide.site_builder import site_of
from cloison.io.files.building_file import load_building
from cloison.language.load.loader import load_rules, load_storey_rules
from support.command_line import run
from support.offices.as_dxf import drawing
from support.offices.as_ifc import model
from support.offices.blocks import COLUMN, DUCT, FLIGHT, LANDING, LIFT, WIDTH, bare_shell, block_of_flats
from support.offices.buildings import from_boxes
from support.offices.habits import Habits
from support.offices.judging import imported

pytestmark = pytest.mark.slow

WRITERS = pytest.mark.parametrize("write", [drawing, model])
OUTLINE = box(0, 0, WIDTH, 10)


def building_of(source, folder, *options):
    """The file, the plate of its lowest storey, and what was said."""
    files, said = imported(source, folder, "--building", *options)
    assert list(files) == ["building"]
    site = site_of(load_building(folder / "building.yaml"), load_rules("default"), load_storey_rules("default"))
    return files["building"], site.levels[0].plate, said


def assert_the_plate(plate):
    assert plate.outline.hausdorff_distance(OUTLINE) < 0.02 and len(plate.windows) == 8
    assert plate.common.buffer(0.02).contains(box(*LANDING).buffer(0.19) & OUTLINE | box(*LIFT))
    assert plate.common.area < 28 and not plate.voids
    assert [stair.hausdorff_distance(box(*FLIGHT)) < 0.05 for stair in plate.stairs] == [True]
    assert [lift.hausdorff_distance(box(*LIFT)) < 0.05 for lift in plate.lifts] == [True]
    beside_the_landing = shapely.MultiLineString([[(x, 3), (x, 6.5)] for x in (7.6, 10.6)])
    assert shapely.multilinestrings(plate.access).hausdorff_distance(beside_the_landing) < 0.1


@WRITERS
def test_a_storey_has_its_flats_and_their_mix(tmp_path, write):
    building, plate, said = building_of(write(block_of_flats()), tmp_path)
    assert_the_plate(plate)
    assert not plate.walls and [duct.equals(DUCT) for duct in plate.ducts] == [True]
    (kind,) = building["mix"]
    assert (kind["name"], kind["count"], building["party_wall"]) == ("T2", 2, 0.2)
    assert [room["type"] for room in kind["rooms"]] == ["living_kitchen", "bedroom", "bathroom", "storage"]
    assert [kind["area"][0] < (flat & plate.floor).area < kind["area"][1] for flat in plate.present] == [True] * 2
    assert "Check" not in said and ElementTree.parse(tmp_path / "plates.svg").find(".//*[@class='access']") is not None


def test_like_storeys_are_one_plate_in_the_models_own_place(tmp_path):
    habits = Habits(units="mm", turn=31, origin=(2_600_000, 1_200_000))
    building, plate, _ = building_of(model(block_of_flats((0, 1, 2)), habits), tmp_path)
    assert [drawn.get("repeat", 1) for drawn in building["plates"]] == [1, 2], "the duct is on the lowest only"
    assert [drawn["elevation"] for drawn in building["plates"]] == [0, 2.8] and building["north"] == [1, 0]
    assert plate.outline.hausdorff_distance(habits.placed(OUTLINE)) < 0.02 and building["mix"][0]["count"] == 6


def test_an_emptied_building_has_the_rule_sets_starting_mix_and_spares_the_earlier_file(tmp_path):
    (rules := tmp_path / "rules.yml").write_text("extends: default\nimporting: {starting_mix: '50% T1, 50% T2'}\n")
    (tmp_path / "building.yaml").write_text("mine")
    building, plate, said = building_of(drawing(block_of_flats()), tmp_path, "--empty", "--rules", rules)
    assert_the_plate(plate)
    assert not plate.present and building["mix"] == "50% T1, 50% T2" and "Put in your own" in said
    assert (tmp_path / "building.yaml.1.bak").read_text() == "mine"


@pytest.mark.parametrize(("write", "name", "drawn"), [(drawing, "Office", True), (model, "", False)])
def test_a_bare_shell_is_no_flat(tmp_path, write, name, drawn):
    building, plate, said = building_of(write(bare_shell(name, drawn)), tmp_path)
    assert_the_plate(plate)
    assert [wall.hausdorff_distance(COLUMN) < 0.02 for wall in plate.walls] == [True]
    assert not plate.present and building["mix"] == load_rules("default").importing.starting_mix
    assert "bare shell" in said and "Check" not in said


def test_an_empty_storey_among_flats_turns_counts_into_shares(tmp_path):
    shops, flats = bare_shell("Office"), block_of_flats((1,))
    both = replace(shops, rooms=shops.rooms + flats.rooms, holes=shops.holes + flats.holes)
    building, _, said = building_of(model(replace(both, walls=shops.walls | flats.walls)), tmp_path)
    assert [len(plate.get("flats", ())) for plate in building["plates"]] == [0, 2]
    assert building["mix"][0]["share"] == "100%" and "shares" in said


def test_a_courtyard_is_a_void_with_its_walls_and_keeps_its_windows(tmp_path):
    shell, court = bare_shell(""), box(12.5, 3, 16, 7)
    walled = court.buffer(0.3, join_style="mitre")
    shell.rooms[0].shape -= walled
    shell.walls[0] |= walled - court
    shell.holes += from_boxes([], [("window", (13, 2.7, 15, 3))]).holes
    _, plate, _ = building_of(drawing(shell), tmp_path)
    assert [void.hausdorff_distance(walled) < 0.02 for void in plate.voids] == [True] and len(plate.windows) == 9


def hall(*holes):
    return drawing(from_boxes([("office", (0, 0, 20, 9))], holes))


def test_a_storey_that_nothing_leads_to_gets_a_supposed_access(tmp_path):
    building, _, said = building_of(hall(("window", (2, -0.3, 5, 0))), tmp_path)
    (plate,) = building["plates"]
    assert LineString(*plate["access"]).equals(LineString([(0, 9), (20, 9)])) and Polygon(plate["outline"]).area == 180
    assert "Check: No stair, landing or front door was found on level 0" in said


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--empty"], "Add `--building`"),
        (["--building", "--keep-walls"], "no partitions"),
        (["--building"], "no window"),
    ],
)
def test_what_makes_no_building_is_refused(tmp_path, options, cause):
    hall(("front", (2, -0.3, 3, 0))).saveas(tmp_path / "m.dxf")
    code, _, said = run("import", tmp_path / "m.dxf", "-o", tmp_path, *options)
    assert code == 2 and cause in said and not (tmp_path / "building.yaml").exists()
