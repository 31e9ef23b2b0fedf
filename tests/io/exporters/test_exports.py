import csv
import json
import sys
from xml.etree import ElementTree

import ezdxf
import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest
import shapely
import yaml
from ezdxf import bbox
from ezdxf.math import Vec2
from ezdxf.render.hatching import hatch_entity
from ifcopenshell.util.element import get_container, get_psets, get_type

from benchmarks.envelopes import make_case, moved
from support.command_line import run
from support.export_checks import (
    MM,
    Ifc,
    boundary_faults,
    join_faults,
    label_faults,
    opening_faults,
    text_box,
    wall_faults,
)
from support.offices.judging import imported
from support.samples import EXAMPLES, quick, shape_of

pytestmark = pytest.mark.slow

NAME = '=HYPERLINK("x") <é>'


def example(name):
    return yaml.safe_load((EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8"))


CASES = {
    "far flat": moved(example("two-bedrooms"), turn=37, shift=(2_600_000, 1_200_000)),
    "duplex": {**example("duplex"), "map": {"crs": "EPSG:2263", "units": "ft", "origin": [1e6, 2e5]}},
    "round": make_case(5),
    "courtyard": make_case(6),
}


@pytest.fixture(scope="module", params=CASES)
def saved(request, tmp_path_factory):
    case, folder = CASES[request.param], tmp_path_factory.mktemp("exports")
    case["rooms"][0]["name"] = NAME
    (result := quick(case)).save(folder, export="svg,DXF, ifc,geojson,csv")
    return case, result.plans[0], folder


def test_the_plain_exports_hold_the_rooms(saved):
    _, plan, folder = saved
    svg = ElementTree.parse(folder / "plan-1.svg").getroot()
    assert float(svg.get("width").removesuffix("mm")) == pytest.approx(20 * float(svg.get("viewBox").split()[2]))
    assert NAME in svg.itertext()
    features = json.loads((folder / "plan-1.geojson").read_text(encoding="utf-8"))["features"]
    shapes = [shapely.geometry.shape(f["geometry"]) for f in features if f["properties"]["layer"] == "room"]
    assert all(shape.equals(shape_of(room)) for shape, room in zip(shapes, plan.rooms, strict=True))
    rows = list(csv.DictReader((folder / "plan-1.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert rows[0]["Name"] == "'" + NAME
    assert [float(row["Net area (m²)"]) for row in rows] == pytest.approx(
        [room.net_area for room in plan.rooms], abs=0.006
    )


def with_parts(plan):
    return [own for piece in plan.furniture for own in (piece, *piece.parts)]


def test_the_dxf_passes_its_audit_and_draws_labels_and_measures_the_plan(saved):
    case, plan, folder = saved
    document = ezdxf.readfile(folder / "plan-1.dxf")
    audit, space = document.audit(), document.modelspace()
    assert not audit.errors and not audit.fixes and document.units == ezdxf.units.M
    assert NAME in {text.dxf.text for text in space.query("TEXT")}
    for piece, insert in zip(
        sorted(with_parts(plan), key=lambda p: {r.id: r.level for r in plan.rooms}[p.room]),
        space.query('INSERT[layer ? "FURNITURE.*"]'),
        strict=True,
    ):
        drawn = shapely.Polygon([(p.x, p.y) for p in next(iter(insert.virtual_entities())).vertices_in_wcs()])
        assert drawn.hausdorff_distance(shapely.Polygon(piece.outline)) < 1e-3
    swings = [
        shapely.Point(bbox.extents([door]).center.vec2)
        for door in space.query('INSERT[layer ? "DOORS(-L.*)?$"]')
        if "SLIDING" not in door.dxf.name
    ]
    rooms = {room.id: shape_of(room) for room in plan.rooms}
    for door, swing in zip((door for door in plan.doors if door.hinge), swings, strict=True):
        assert rooms[door.swings_into].distance(swing) < 0.1
    assert space.query('HATCH[layer ? "PARTITIONS.*"]')
    check_ducts(case, space)
    check_labels(plan, space)
    check_dimensions(case, plan, space)


def check_ducts(case, space):
    ducts = [shapely.Polygon(duct) for floor in case["floors"] for duct in floor.get("ducts", [])]
    for duct, hatch in zip(ducts, space.query('HATCH[layer ? "DUCTS.*"]'), strict=True):
        strokes = shapely.MultiLineString([[tuple(end.vec2) for end in line] for line in hatch_entity(hatch)])
        assert duct.buffer(0.02).contains(strokes) and duct.area / strokes.length == pytest.approx(0.075, rel=0.1)


def check_labels(plan, space):
    """The first room's name is too long to be sure of a place."""
    assert [fault for fault in label_faults(space) if fault[0] != NAME] == []
    texts = space.query("TEXT")
    for room, name in zip(by_level(plan), texts[::2], strict=True):
        assert name.dxf.text == room.name and shape_of(room).contains(text_box(name))


def by_level(plan):
    return sorted(plan.rooms, key=lambda room: room.level)


def check_dimensions(case, plan, space):
    def ends(dimension):
        return shapely.LineString([dimension.dxf.defpoint2.vec2, dimension.dxf.defpoint3.vec2])

    for dimension in space.query("DIMENSION"):
        (figure,) = dimension.get_geometry_block().query("MTEXT")
        assert float(figure.text) == pytest.approx(dimension.get_measurement(), abs=0.0051)
        assert figure.dxf.char_height * 1000 / 50 == 2
    clear = list(space.query('DIMENSION[layer ? "DIMENSIONS-CLEAR.*"]'))
    floors = [shapely.Polygon(line.get_points("xy")) for line in space.query('LWPOLYLINE[layer ? "ROOMS.*"]')]
    faces = shapely.multilinestrings([floor.exterior for floor in floors]).buffer(MM)
    for room, *sizes in zip(by_level(plan), clear[::2], clear[1::2], strict=True):
        assert abs(sizes[0].dxf.angle - sizes[1].dxf.angle) == pytest.approx(90)
        for size in sizes:
            assert shape_of(room).buffer(MM).contains(ends(size)) and faces.contains(ends(size).boundary)
        assert max(size.get_measurement() for size in sizes) >= room.net_width - 0.02
    outline, outer = np.array(case["floors"][0]["outline"]), space.query('DIMENSION[layer ? "DIMENSIONS(-L0)?$"]')
    turns = {round(dimension.dxf.angle, 6) for dimension in outer}
    assert len(turns) == 2
    for turn in turns:
        overall = max(dimension.get_measurement() for dimension in outer if round(dimension.dxf.angle, 6) == turn)
        assert overall == pytest.approx(np.ptp(outline @ tuple(Vec2.from_deg_angle(turn))), abs=0.02)


def test_the_ifc_is_valid_and_has_its_doors_and_windows_in_openings(saved):
    case, plan, folder = saved
    model, log = ifcopenshell.open(folder / "plan-1.ifc"), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=case["name"] == "Duplex")
    assert log.statements == [] and model.schema == "IFC4"
    assert model.header.file_description.description == ("ViewDefinition [DesignTransferView]",)
    areas = {
        s.Name: (s.LongName, get_psets(s)["Qto_SpaceBaseQuantities"]["NetFloorArea"]) for s in model.by_type("IfcSpace")
    }
    assert areas == {room.id: (room.name, room.net_area) for room in plan.rooms}
    assert len(model.by_type("IfcDoor")) == 1 + sum(door.kind != "opening" for door in plan.doors)
    assert len(model.by_type("IfcFurniture")) == len(with_parts(plan))
    ifc = Ifc(model)
    assert [
        fault for check in (wall_faults, join_faults, opening_faults, boundary_faults) for fault in check(ifc)
    ] == []
    check_hands(plan, ifc)


def check_hands(plan, ifc):
    """A door opens towards its y axis. Looking that way, a left one is hung at its origin."""
    rooms, hung = {room.id: room for room in plan.rooms}, set()
    for door in (door for door in plan.doors if door.hinge):
        room, middle = rooms[door.swings_into], shapely.LineString(door.span).centroid
        drawn = [e for e in ifc.file.by_type("IfcDoor") if get_container(e).Name == f"Level {room.level}"]
        hung.add(element := min(drawn, key=lambda element: ifc.plan(element).centroid.distance(middle)))
        along = {"SINGLE_SWING_LEFT": 0, "SINGLE_SWING_RIGHT": element.OverallWidth}[get_type(element).OperationType]
        assert (ifc.place(element) @ (along, 0, 0, 1))[:2] == pytest.approx(door.hinge, abs=2 * MM)
        assert shape_of(room).contains(shapely.Point((ifc.place(element) @ (element.OverallWidth / 2, 0.2, 0, 1))[:2]))
    assert len(hung) == sum(door.kind == "door" for door in plan.doors)


def test_the_ifc_imports_again_to_the_same_envelope(saved):
    case, plan, folder = saved
    (again,) = imported(folder / "plan-1.ifc", folder / "again")[0].values()
    assert again["name"] == case["name"] and again["north"] == pytest.approx(case["north"], abs=1e-4)
    for before, after in zip(case["floors"], again["floors"], strict=True):
        assert shapely.Polygon(after["outline"]).hausdorff_distance(shapely.Polygon(before["outline"])) < 0.02
        for key in ("windows", "ducts", "walls", "voids", "stairs", "outdoor"):
            assert len(after.get(key, [])) == len(before.get(key, [])), key
        for old, new in zip(before.get("stairs", []), after.get("stairs", []), strict=True):
            assert shapely.LineString(old["step"]).hausdorff_distance(shapely.LineString(new["step"])) < 0.02
    assert (
        shapely.LineString(again["floors"][0]["entrance"]).hausdorff_distance(
            shapely.LineString(case["floors"][0]["entrance"])
        )
        < 0.03
    )
    assert {room["type"] for room in again["rooms"]} >= {room.type for room in plan.rooms if room.brief}


@pytest.mark.parametrize(("export", "said"), [("pdf", "unknown format `pdf`"), ("svg,dxf", 'pip install ".[dxf]"')])
def test_an_unknown_format_or_a_missing_extra_is_named_before_the_search(tmp_path, monkeypatch, export, said):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    code, _, errors = run("generate", EXAMPLES / "studio.yaml", "-o", tmp_path, "--export", export)
    assert code == 2 and said in errors and "Allocating" not in errors
