import math

import ezdxf
import pytest
import shapely

from support.command_line import run
from support.models import assert_both_flats, write_dxf
from support.offices.judging import imported
from support.samples import ROOT, written

SAMPLE = ROOT.parent / "shared" / "samples" / "dxf_sample_compliant.dxf"


@pytest.mark.parametrize(
    ("how", "said"),
    [
        ({}, "A-GLAZ: windows"),
        ({"unit": 0.001, "declared": 4, "turn": 37, "origin": (2_600_000, 1_200_000)}, "doors"),
        ({"unit": 0.01, "declared": 4}, "says that it is in mm; the size of its doors fits cm"),
        ({"unit": 0.0254, "declared": 0}, "does not give its units; the size of its doors fits in"),
        ({"drawn": "loose", "turn": 5}, "doors"),
        ({"drawn": "walls"}, "taken from the walls"),
    ],
    ids=str,
)
def test_a_drawing_of_nested_and_mirrored_blocks_gives_its_two_flats(tmp_path, how, said):
    cases, notes = imported(write_dxf(tmp_path / "block.dxf", **how), tmp_path / "out")
    assert_both_flats(cases, how.get("turn", 0), how.get("origin", (0, 0)))
    assert said in notes


def test_outlines_alone_give_envelopes_that_take_a_brief(tmp_path):
    layers = written(
        tmp_path / "l.yml", "outlines: Apartment*\nwindows: A-GLAZ\ndoors: A-DOOR\nwalls: S-*\nducts: Shafts"
    )
    cases, said = imported(write_dxf(tmp_path / "m.dxf", drawn="outline"), tmp_path, "--layers", layers)
    assert_both_flats(cases, types=())
    brief = written(tmp_path / "brief.csv", "Type,Area\nSéjour,24\nChambre,13\nSalle de bains,6")
    assert "give `--brief`" in said
    assert (
        run(
            "generate",
            tmp_path / "m-1.yaml",
            "--brief",
            brief,
            "-o",
            tmp_path / "out",
            "--effort",
            "quick",
            "--plans",
            1,
        )[0]
        == 0
    )


def test_the_guessed_layers_file_can_be_corrected_and_is_then_kept(tmp_path):
    model, layers = write_dxf(tmp_path / "m.dxf"), tmp_path / "layers.yml"
    imported(model, tmp_path)
    corrected = layers.read_text(encoding="utf-8").replace('["S-COLS"]', "[]") + "north: [0, 2]\n"
    written(layers, corrected)
    for case in imported(model, tmp_path, "--layers", layers)[0].values():
        assert "walls" not in case["floors"][0] and case["north"] == [0, 1]
    imported(model, tmp_path)
    assert layers.read_text(encoding="utf-8") == corrected
    code, _, errors = run(
        "import", model, "-o", tmp_path, "--layers", written(layers, "rooms: a-area\nwindows: [A-GLAS]")
    )
    assert (
        code == 2 and "layers.yml:2:11: the drawing has no layer `A-GLAS`" in errors and "nearest are: A-GLAZ" in errors
    )


@pytest.mark.parametrize("curve", ["bulge", "arc", "spline"])
def test_curves_are_followed_and_a_ring_keeps_its_hole(tmp_path, curve):
    document = ezdxf.new(units=6)
    space, outline = document.modelspace(), {"layer": "OUTLINE"}
    if curve == "bulge":
        space.add_lwpolyline([(0, 0, 0), (10, 0, 1), (10, 10, 0), (0, 10, 0)], "xyb", close=True, dxfattribs=outline)
    else:
        space.add_lwpolyline([(10, 10), (0, 10), (0, 0), (10, 0)], dxfattribs=outline)
        half = [(10 + 5 * math.sin(math.pi * n / 12), 5 - 5 * math.cos(math.pi * n / 12)) for n in range(13)]
        space.add_arc((10, 5), 5, -90, 90, dxfattribs=outline) if curve == "arc" else space.add_spline(
            half, dxfattribs=outline
        )
    space.add_lwpolyline([(4, 3), (7, 3), (7, 7), (4, 7)], close=True, dxfattribs=outline)
    space.add_line((4, 4), (4, 6), dxfattribs={"layer": "WINDOWS"})
    space.add_line((0, 4), (0, 4.9), dxfattribs={"layer": "DOORS"})
    document.saveas(tmp_path / "m.dxf")
    (floor,) = imported(tmp_path / "m.dxf", tmp_path)[0]["m"]["floors"]
    assert shapely.Polygon(floor["outline"]).area == pytest.approx(100 + 12.5 * math.pi, abs=0.15)
    assert [shapely.Polygon(ring).area for ring in floor["voids"]] == pytest.approx([12])
    assert [sorted(window["span"]) for window in floor["windows"]] == [[[4, 4], [4, 6]]]


def test_bad_drawings_are_refused_with_their_cause(tmp_path):
    def refusal(document):
        document.saveas(tmp_path / "bad.dxf") if hasattr(document, "saveas") else written(
            tmp_path / "bad.dxf", document
        )
        code, _, errors = run("import", tmp_path / "bad.dxf", "-o", tmp_path / "out")
        assert code == 2
        return errors

    assert "cut off" in refusal(write_dxf(tmp_path / "m.dxf").read_text(encoding="utf-8")[:9000])
    document = ezdxf.new()
    assert "no geometry" in refusal(document)
    document.modelspace().add_line((0, 0), (1, 1))
    assert "no dwelling was found" in refusal(document) and (tmp_path / "out" / "layers.yml").exists()
    for level in range(9):
        block = document.blocks.new(f"B{level}")
        for _ in range(10):
            block.add_blockref(f"B{level - 1}", (0, 0)) if level else block.add_line((0, 0), (1, 1))
    document.modelspace().add_blockref("B8", (0, 0))
    assert "over 200000 entities" in refusal(document)


@pytest.mark.skipif(not SAMPLE.exists(), reason="the sample drawing is not beside this checkout")
def test_the_sample_floor_gives_six_flats(tmp_path):
    cases, _ = imported(SAMPLE, tmp_path)
    assert sorted(sum(room["type"] == "bedroom" for room in case["rooms"]) for case in cases.values()) == [
        2,
        2,
        3,
        3,
        3,
        3,
    ]
    assert run("check", *tmp_path.glob("*.yaml"))[0] == 0
