import zipfile

import ezdxf
import numpy as np
import pytest
from ezdxf.entities import MText
from ezdxf.enums import TextEntityAlignment
from ezdxf.xclip import XClip

from cloison.base.errors import InputError
from cloison.io.importers.dxf.dxf_drawing import DxfDrawing
from cloison.io.importers.source_file import find_source
from support.samples import written


def with_a_line(version="R2018"):
    document = ezdxf.new(version)
    document.blocks.new("LINE").add_line((0, 0), (1, 0))
    return document


def read(document, folder, fmt="asc"):
    document.saveas(folder / "m.dxf", fmt=fmt)
    return DxfDrawing(find_source(folder / "m.dxf"))


def ends(drawing):
    return np.round([line.points[[0, -1]] for line in drawing.lines], 3).tolist()


def test_a_grid_of_blocks_is_scaled_and_mirrored_with_the_block_that_holds_it(tmp_path):
    document = with_a_line()
    grid = document.blocks.new("ROW", base_point=(0, 1)).add_blockref("LINE", (0, 1)).grid((1, 2), (0, 3))
    grid.add_attrib("NAME", "Bad").set_placement((0.5, 2), align=TextEntityAlignment.MIDDLE_CENTER)
    document.modelspace().add_blockref("ROW", (0, 0), dxfattribs={"xscale": -10, "yscale": 10})
    drawing = read(document, tmp_path)
    assert ends(drawing) == [[[0, 0], [-10, 0]], [[-30, 0], [-40, 0]]]
    assert [label.at for label in drawing.labels] == [(-5, 10), (-35, 10)]


def test_a_turned_block_is_stretched_with_the_block_that_holds_it(tmp_path):
    document = with_a_line()
    document.blocks.new("TURNED").add_blockref("LINE", (0, 0), dxfattribs={"layer": "DOORS", "rotation": 30})
    document.modelspace().add_blockref("TURNED", (0, 0), dxfattribs={"xscale": 2})
    drawing = read(document, tmp_path)
    assert ends(drawing) == [[[0, 0], [1.732, 0.5]]] and drawing.lines[0].layers[0] == "DOORS"


def test_what_is_drawn_from_below_lands_in_world_coordinates(tmp_path):
    document, below = with_a_line(), {"extrusion": (0, 0, -1)}
    document.modelspace().add_blockref("LINE", (2, 1), dxfattribs=below)
    document.modelspace().add_lwpolyline([(5, 0), (6, 0)], dxfattribs=below)
    document.modelspace().add_text("Bad", dxfattribs={"insert": (4, 1), **below})
    drawing = read(document, tmp_path)
    assert ends(drawing) == [[[-2, 1], [-3, 1]], [[-5, 0], [-6, 0]]] and drawing.labels[0].at == (-4, 1)


def test_the_hidden_states_of_a_block_are_left_out(tmp_path):
    document = with_a_line()
    document.blocks["LINE"].add_line((0, 0), (0, 9), dxfattribs={"invisible": 1})
    document.modelspace().add_blockref("LINE", (0, 0))
    assert ends(read(document, tmp_path)) == [[[0, 0], [1, 0]]]


def test_multilines_traces_and_polygons_are_read(tmp_path):
    space = (document := ezdxf.new()).modelspace()
    space.add_mline([(0, 0), (5, 0)], dxfattribs={"layer": "WALL", "scale_factor": 0.2, "justification": 1})
    space.add_trace([(0, 0), (1, 0), (0, 1), (1, 1)], dxfattribs={"layer": "COLUMN"})
    space.add_mpolygon(dxfattribs={"layer": "ROOM"}).paths.add_polyline_path([(0, 0), (3, 0), (3, 3)])
    drawing = read(document, tmp_path)
    assert [line.layers for line in drawing.lines] == [("WALL",), ("WALL",), ("COLUMN",), ("ROOM",)]
    assert sorted(ends(drawing)[:2]) == [[[0, -0.1], [5, -0.1]], [[0, 0.1], [5, 0.1]]]


@pytest.mark.parametrize("fmt", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R2000", "R2018"])
def test_names_keep_their_letters_and_lose_their_codes(tmp_path, version, fmt):
    space = (document := with_a_line(version)).modelspace()
    space.add_blockref("LINE", (0, 0), dxfattribs={"layer": "部屋"})
    space.add_text("寝室")
    space.add_mtext(r"{\fArial|b0;Спальня}\PSalle\~de bains\P12 m{\H0.7x;\S2^ ;}")
    drawing = read(document, tmp_path, fmt)
    assert [label.text for label in drawing.labels] == ["寝室", "Спальня", "Salle de bains", "12 m2"]
    assert drawing.layers["部屋"]


def test_an_attribute_of_several_lines_gives_them_all(tmp_path):
    document, text = with_a_line(), MText.new()
    text.text = r"1.02\PBedroom"
    document.modelspace().add_blockref("LINE", (0, 0)).add_attrib("NAME", "").set_mtext(text)
    assert [label.text for label in read(document, tmp_path).labels] == ["1.02", "Bedroom"]


def test_western_bytes_are_read_in_a_drawing_that_claims_utf8(tmp_path):
    space = (document := with_a_line()).modelspace()
    space.add_blockref("LINE", (0, 0))
    space.add_text("Küche")
    document.saveas(path := tmp_path / "m.dxf")
    path.write_bytes(path.read_bytes().replace("ü".encode(), b"\xfc"))
    assert DxfDrawing(find_source(path)).labels[0].text == "Küche"


def test_a_spline_with_repeated_knots_keeps_its_corners(tmp_path):
    space, controls = (document := ezdxf.new()).modelspace(), [(0, 0), (2, 0), (4, 0), (4, 1), (4, 3), (2, 2), (0, 0)]
    space.add_open_spline(controls, 2, [-9, -9, -9, -4, -4, 1, 1, 7, 7, 7])
    space.add_hatch().paths.add_edge_path().add_spline(
        control_points=controls, degree=2, knot_values=[0, 0, 0, 1, 1, 2, 2, 3, 3, 3]
    )
    for line in read(document, tmp_path).lines:
        assert np.round(line.points[:3], 6).tolist() == [[0, 0], [4, 0], [4, 3]] and len(line.points) > 10


def test_a_clipped_block_gives_what_is_seen_of_it(tmp_path):
    document = with_a_line()
    document.blocks["LINE"].add_text("Bad", dxfattribs={"insert": (0.9, 0)})
    XClip(document.modelspace().add_blockref("LINE", (5, 5), dxfattribs={"xscale": 10})).set_block_clipping_path(
        [(-1, -1), (0.4, 1)]
    )
    drawing = read(document, tmp_path)
    assert ends(drawing) == [[[5, 5], [9, 5]]] and not drawing.labels


@pytest.mark.parametrize("zipped", [False, True])
def test_an_external_reference_is_read_if_it_lies_beside_the_drawing_and_else_named(tmp_path, zipped):
    document, core = with_a_line(), ezdxf.new()
    document.modelspace().add_line((0, 0), (0, 2))
    for name in ("Core", "Facade"):
        document.add_xref_def(f"..\\refs\\{name}.dwg", name)
        document.modelspace().add_blockref(name, (10, 0))
    core.modelspace().add_line((0, 0), (1, 1))
    core.saveas(tmp_path / "core.dxf")
    drawing = read(document, tmp_path)
    if zipped:
        with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
            for name in ("m.dxf", "core.dxf"):
                archive.write(tmp_path / name, f"job/{name}")
        drawing = DxfDrawing(find_source(tmp_path / "all.zip"))
    assert ends(drawing)[1:] == [[[10, 0], [11, 1]]] and drawing.missing == ["..\\refs\\Facade.dwg"]


def test_too_many_entities_are_refused_before_any_is_parsed(tmp_path, monkeypatch):
    text = "0\nSECTION\n2\nENTITIES\n" + "0\nLINE\n8\n0\n10\n0\n20\n0\n" * 200_001 + "0\nENDSEC\n0\nEOF\n"
    monkeypatch.delattr("ezdxf.recover.read")
    with pytest.raises(InputError, match="over 200000 entities"):
        DxfDrawing(find_source(written(tmp_path / "big.dxf", text)))
