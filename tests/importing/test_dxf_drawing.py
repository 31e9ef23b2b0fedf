import ezdxf
import numpy as np
import pytest
from ezdxf.entities import MText
from ezdxf.enums import TextEntityAlignment

from cloison.importing.dxf_drawing import Drawing


def with_a_line(version="R2018"):
    document = ezdxf.new(version)
    document.blocks.new("LINE").add_line((0, 0), (1, 0))
    return document


def read(document, folder, fmt="asc"):
    document.saveas(folder / "m.dxf", fmt=fmt)
    return Drawing(folder / "m.dxf")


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
    assert Drawing(path).labels[0].text == "Küche"
