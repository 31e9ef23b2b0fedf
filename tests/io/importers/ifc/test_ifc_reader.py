import json
import zipfile

import pytest
import shapely

import cloison
from support.command_line import run
from support.models import assert_both_flats, write_ifc
from support.offices.judging import imported
from support.samples import ROOT, quick, written

pytestmark = pytest.mark.slow

SAMPLES = ROOT.parent / "shared" / "samples"
FAR = {"turn": 37, "origin": (2_600_000, 1_200_000)}


@pytest.mark.parametrize(
    ("how", "said"),
    [
        ({"grouped": "zones"}, "zones"),
        ({"grouped": "names", "schema": "IFC2X3", "unit": 0.001}, "names"),
        ({"schema": "IFC4X3", "unit": 0.3048}, "doors"),
        ({"unit": 0.001, **FAR}, "doors"),
        ({"doors": []}, "doors"),
        ({"spaces": "footprint", **FAR}, "doors"),
        ({"spaces": "none", "turn": 10}, "taken from its walls"),
        ({"names": ["Entrée", "SÉJOUR", "Schlafzimmer 2", "Salle d'eau"]}, "No wall has a LoadBearing flag"),
    ],
    ids=str,
)
def test_a_block_gives_its_two_flats(tmp_path, how, said):
    cases, notes = imported(write_ifc(tmp_path / "block.ifc", **how), tmp_path / "out")
    assert_both_flats(cases, how.get("turn", 0), how.get("origin", (0, 0)))
    assert said in notes and said in (tmp_path / "out" / "assumptions.txt").read_text(encoding="utf-8")
    for stem, case in cases.items():
        assert case["north"] == [1, 0] and (tmp_path / "out" / f"{stem}.svg").exists()
        assert {(w["sill"], w["height"]) for w in case["floors"][0]["windows"]} == {(0.9, 1.3)}


def test_the_landing_is_a_side_and_partitions_are_written_only_when_asked(tmp_path):
    model = write_ifc(tmp_path / "m.ifc", grouped="zones")
    (plain,) = imported(model, tmp_path)[0]["A"]["floors"]
    assert "partitions" not in plain
    assert [(side["kind"], sorted(side["span"])) for side in plain["sides"]] == [("landing", [[0, 0], [0, 8]])]
    assert run("import", model, "-o", tmp_path / "kept", "--keep-walls")[0] == 0
    walls = cloison.load_case(tmp_path / "kept" / "A.yaml").floors[0].partitions
    assert {wall.thickness for wall in walls} == {0.1} and sum(len(wall.doors) for wall in walls) == 3


def test_an_unknown_name_gets_a_guess_that_can_be_corrected(tmp_path):
    model = write_ifc(tmp_path / "m.ifc", grouped="zones", names=["Hall", "Living room", "寝室", "Bathroom"])
    cases, said = imported(model, tmp_path)
    case, existing = tmp_path / "A.yaml", tmp_path / "A.existing.json"
    assert "寝室` is guessed to be `bedroom`" in said
    assert [room["name"] for room in cases["A"]["rooms"] if room.get("guessed")] == ["寝室"]
    written(case, case.read_text(encoding="utf-8").replace("type: bedroom", "type: office"))
    assert run("score", case, existing, "-o", tmp_path / "scored")[0] == 0
    (plan,) = json.loads((tmp_path / "scored" / "result.json").read_text(encoding="utf-8"))["plans"]
    assert {room["name"]: room["area"] for room in plan["rooms"]}["寝室"] == pytest.approx(4 * 3.45, abs=0.05)
    assert "office" in {room["type"] for room in plan["rooms"]}
    assert quick(case).plans
    imported(model, tmp_path)
    assert "type: office" in (tmp_path / "A.yaml.1.bak").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("zones", "stems"),
    [
        (("../../up", "/etc/x"), {"up", "etc-x"}),
        (("Flat", "flat"), {"Flat", "flat-2"}),
        (("CON", "Кв. 7"), {"CON-2", "Кв-7"}),
    ],
)
def test_names_make_safe_and_distinct_files(tmp_path, zones, stems):
    cases, _ = imported(write_ifc(tmp_path / "m.ifc", grouped="zones", zones=zones), tmp_path / "a" / "b")
    assert set(cases) == stems and {case["name"] for case in cases.values()} == set(zones)
    assert {path.parent for path in tmp_path.rglob("*.*")} == {tmp_path, tmp_path / "a" / "b"}


def test_zipped_and_unescaped_files_are_read(tmp_path):
    text = write_ifc(tmp_path / "m.ifc").read_text().replace("'Bedroom'", "'Gästezimmer'")
    with zipfile.ZipFile(tmp_path / "m.ifczip", "w") as archive:
        archive.writestr("m.ifc", text.encode("utf-8-sig"))
    assert_both_flats(imported(tmp_path / "m.ifczip", tmp_path / "out")[0])


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda text: text[: len(text) // 2], "cut off"),
        (lambda text: text.replace("('IFC4')", "('IFC2X2_FINAL')"), "schema IFC2X2_FINAL is not supported"),
        (lambda text: text[: text.index("DATA;")] + "DATA;\nENDSEC;\nEND-ISO-10303-21;\n", "no geometry"),
        (lambda text: "AC1032\0\0\0", "DWG"),
        (lambda text: "", "empty"),
        (lambda text: "floors: []", "no IFC"),
    ],
)
def test_a_bad_model_is_refused_with_its_cause(tmp_path, damage, said):
    model = written(tmp_path / "bad.ifc", damage(write_ifc(tmp_path / "m.ifc").read_text()))
    code, _, errors = run("import", model, "-o", tmp_path / "out")
    assert code == 2 and said in errors and not (tmp_path / "out").exists()


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="the sample models are not beside this checkout")
def test_the_sample_duplex_gives_two_cases_of_two_levels(tmp_path):
    cases, _ = imported(SAMPLES / "Ifc2x3_Duplex_Architecture.ifc", tmp_path)
    assert list(cases) == ["A", "B"]
    for case in cases.values():
        assert [(floor["level"], len(floor["stairs"])) for floor in case["floors"]] == [(0, 1), (1, 1)]
        assert shapely.Polygon(case["floors"][0]["outline"]).area == pytest.approx(64.2, abs=0.3)
        assert sorted(room["area"] for room in case["rooms"])[-3:] == pytest.approx([22, 22, 27.7], abs=0.4)
    assert quick(tmp_path / "B.yaml").plans


@pytest.mark.parametrize("grouped", ["", "names"])
def test_flats_are_parted_even_if_no_name_is_known(tmp_path, grouped):
    model = write_ifc(tmp_path / "m.ifc", grouped=grouped, names=["Прихожая", "Гостиная", "Спальня", "Ванная"])
    assert_both_flats(imported(model, tmp_path)[0])


def test_a_space_for_each_flat_names_it_and_its_walls_give_its_rooms(tmp_path):
    cases, _ = imported(write_ifc(tmp_path / "m.ifc", grouped="whole"), tmp_path)
    assert list(cases) == ["Wohnung-1", "Wohnung-2"]
    assert_both_flats(cases)


def test_a_gross_area_and_a_balcony_of_unknown_name_stay_out_of_the_flats(tmp_path):
    more = [("BGF", (-10.1, -0.2, 8.2, 8.2)), ("Балкон", (3.5, -1.8, 7, -0.2))]
    cases, said = imported(write_ifc(tmp_path / "m.ifc", more=more), tmp_path)
    assert_both_flats(cases)
    assert "`BGF` is left out" in said and "`Балкон` is taken for `balcony`" in said
