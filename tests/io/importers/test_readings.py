"""Kinds of file that are easily misread, each with its right reading."""

import json
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
import shapely
import yaml
from shapely import LineString, Polygon, box
from shapely.affinity import translate

from cloison.language.load.loader import load_rules
from cloison.language.synonyms import Glossary, space_glossary
from support.command_line import run
from support.offices.as_dxf import drawing
from support.offices.as_ifc import model
from support.offices.buildings import from_boxes
from support.offices.habits import Habits
from support.offices.judging import existing, imported, trial
from support.samples import EXAMPLES, written

pytestmark = pytest.mark.slow

ROOMS = [
    ("living", (0, 0, 5.4, 4)), ("bedroom", (5.5, 0, 9, 4)), ("kitchen", (0, 4.1, 2.9, 6.6)),
    ("entrance", (3, 4.1, 6.6, 6.6)), ("bathroom", (6.7, 4.1, 9, 6.6)),
]  # fmt: skip
FRONT = ("front", (5.6, 6.6, 6.55, 6.9))
INNER = [("door", at) for at in ((3.4, 4, 4.2, 4.1), (5.6, 4, 6.4, 4.1), (2.9, 5, 3, 5.8), (6.6, 4.4, 6.7, 5.1))]
WINDOWS = [("window", at) for at in ((1, -0.3, 3, 0), (6.4, -0.3, 7.8, 0), (0.8, 6.6, 2, 6.9))]
BALCONY, ITS_DOOR = ("balcony", (0, -2.1, 5, -0.3), {"home": None}), ("door", (3.6, -0.3, 4.4, 0))
WRITERS = pytest.mark.parametrize("write", [drawing, model])


def flat(*more_holes, rooms=ROOMS, front=(FRONT,), **more):
    return from_boxes(rooms, [*front, *INNER, *WINDOWS, *more_holes], **more)


def the_case(source, folder, *options):
    cases, said = imported(source, folder, *options)
    assert list(cases) == ["m"], said
    return cases["m"], said


def types(case):
    return sorted(room["type"] for room in case["rooms"])


def assert_the_flat(case):
    (floor,) = case["floors"]
    assert Polygon(floor["outline"]).hausdorff_distance(box(0, 0, 9, 6.6)) < 0.02
    assert LineString(floor["entrance"]).hausdorff_distance(LineString([(5.6, 6.6), (6.55, 6.6)])) < 0.03
    assert sum("kind" not in window for window in floor["windows"]) == 3
    assert types(case) == ["bathroom", "bedroom", "kitchen", "living"]


@pytest.mark.parametrize(
    "habits",
    [
        Habits(walls="none", doors="framed"),
        Habits(walls="none", rooms="splines", doors="swings"),
        Habits(one_layer=True, walls="loose", layers="de", names="de"),
    ],
)
def test_a_leaf_along_a_partition_is_the_front_door_and_that_of_the_balcony_a_window(tmp_path, habits):
    known = flat(ITS_DOOR, rooms=[*ROOMS, BALCONY])
    known.holes[0].span = known.holes[0].span.reverse()
    case, said = the_case(drawing(known, habits), tmp_path)
    assert_the_flat(case)
    assert [w["kind"] for w in case["floors"][0]["windows"] if "kind" in w] == ["french"] and "Check:" not in said


def test_walls_and_names_alone_give_rooms_and_a_foundation_plan_is_no_wall(tmp_path):
    known = flat(rooms=[(kind, at, {"drawn": False}) for kind, at in ROOMS])
    document = drawing(known, Habits(one_layer=True, units="in", declared=False))
    document.modelspace().add_lwpolyline(
        [(6, 6), (340, 6), (340, 250), (6, 250)], close=True, dxfattribs={"layer": "S-STEM-WALL"}
    )
    assert_the_flat(the_case(document, tmp_path)[0])


def test_layers_are_known_by_what_they_hold_if_their_names_say_nothing(tmp_path):
    document = drawing(flat(), Habits(walls="none"))
    for entity in document.modelspace():
        entity.dxf.layer = {"A-AREA": "L01", "A-DOOR": "L02"}.get(entity.dxf.layer, entity.dxf.layer)
    assert_the_flat(the_case(document, tmp_path)[0])


def test_an_open_floor_is_parted_among_its_names(tmp_path):
    known = flat(("opening", (0, 4, 2.9, 4.1)), rooms=[(kind, at, {"drawn": False}) for kind, at in ROOMS])
    case, said = the_case(drawing(known), tmp_path)
    kitchen = next(room for room in case["rooms"] if room["type"] == "kitchen")
    assert (
        kitchen["open_to"] == ["living"] and kitchen["area"] == pytest.approx(7.5, abs=0.3) and "No wall parts" in said
    )


@pytest.mark.parametrize("layer", ["A-FLOR-HRAL", "BALCONY"])
@pytest.mark.parametrize("walls", ["cut", "none"])
def test_a_parapet_gives_its_balcony(tmp_path, layer, walls):
    document = drawing(flat(ITS_DOOR, rooms=[*ROOMS, (*BALCONY[:2], {"drawn": False})]), Habits(walls=walls))
    for entity in document.modelspace().query('*[layer=="A-FLOR-HRAL"]'):
        entity.dxf.layer = layer
    (outdoor,) = the_case(document, tmp_path)[0]["floors"][0]["outdoor"]
    assert Polygon(outdoor["outline"]).area == pytest.approx(9, abs=0.4)


@WRITERS
def test_a_walled_room_that_is_not_drawn_is_a_room(tmp_path, write):
    known = flat()
    known.rooms[1] = replace(known.rooms[1], drawn=False, name="")
    case, said = the_case(write(known), tmp_path)
    assert_the_flat(case)
    assert said.startswith("Check: m: R4 (14.0 m²) is not drawn as a room")


@WRITERS
def test_a_lift_is_no_room(tmp_path, write):
    known = flat(rooms=[*ROOMS, ("storage", (9.2, 1, 10.7, 2.6), {"name": "", "home": None})])
    case, said = the_case(write(known), tmp_path)
    assert_the_flat(case)
    assert "neither door nor window" in said


def test_a_lobby_behind_an_inner_window_is_no_balcony(tmp_path):
    boxes = [(-1.6, 0, -0.3, 4), (-3.6, 0, -1.7, 1.95), (-3.6, 2.05, -1.7, 4)]
    holes = [
        ("door", (-0.3, 0.5, 0, 1.3)),
        ("window", (-0.3, 2, 0, 3)),
        ("door", (-1.7, 1, -1.6, 1.8)),
        ("door", (-1.7, 2.2, -1.6, 3)),
    ]
    known = flat(*holes, rooms=[*ROOMS, *(("storage", at, {"drawn": False}) for at in boxes)])
    case, _ = the_case(model(known), tmp_path)
    assert len(case["rooms"]) == 6 and "outdoor" not in case["floors"][0]


def test_the_kitchen_is_where_its_fittings_are(tmp_path):
    known = flat(rooms=[("dining" if kind == "kitchen" else kind, at) for kind, at in ROOMS])
    known.fittings = [("counter", box(0, 4.1, 0.6, 6.6))]
    case, _ = the_case(drawing(known, Habits(fittings=True)), tmp_path)
    assert {room["type"]: room.get("with") for room in case["rooms"]}.items() >= {
        "living": None,
        "dining": ["kitchen"],
    }.items()


def house(stairs):
    rooms, holes = [], [("front", (1.2, 7, 2.1, 7.3))]
    for level, kinds in {-1: ("storage", "office"), 0: ("living", "kitchen"), 1: ("bedroom", "bathroom")}.items():
        boxes = zip(("corridor", *kinds), ((0, 0, 2.4, 7), (2.5, 0, 7, 4.2), (2.5, 4.3, 7, 7)), strict=True)
        rooms += [(kind, at, {"level": level}) for kind, at in boxes if stairs or level >= 0]
        own = [("door", (2.4, y, 2.5, y + 0.8)) for y in (0.5, 6)] + [
            ("window", (4, y, 5.5, y + 0.3)) for y in (-0.3, 7)
        ]
        holes += [(*hole, level) for hole in own if stairs or level >= 0]
    return from_boxes(rooms, holes, stairs=[(level, box(0, 2, 0.9, 5.2)) for level in stairs])


@pytest.mark.parametrize("names", ["de", "unknown"])
@pytest.mark.parametrize("stairs", [(-1, 0), ()])
def test_a_house_is_one_dwelling_whatever_its_names_and_stairs(tmp_path, names, stairs):
    case, said = the_case(model(house(stairs), Habits(names=names)), tmp_path)
    assert [floor["level"] for floor in case["floors"] if floor["stairs"]] == [-1, 0, 1][not stairs :]
    assert [floor["level"] for floor in case["floors"] if "entrance" in floor] == [0]
    assert ("No stair was found" in said) == (not stairs) and run("check", tmp_path / "m.yaml")[0] == 0


@WRITERS
def test_the_existing_layout_keeps_its_doors_and_their_swings(tmp_path, write):
    known = flat()
    known.holes[2].left = False
    the_case(write(known), tmp_path)
    assert run("score", tmp_path / "m.yaml", tmp_path / "m.existing.json", "-o", tmp_path / "s")[0] == 0
    (plan,) = json.loads((tmp_path / "s" / "result.json").read_text(encoding="utf-8"))["plans"]
    kinds = {room["id"]: room["type"] for room in plan["rooms"]}
    swings = [(round(d["hinge"][0], 2), round(d["hinge"][1], 2), kinds[d["swings_into"]]) for d in plan["doors"]]
    assert sorted(swings) == [
        (2.95, 5, "kitchen"), (3.4, 4.05, "entrance"), (5.6, 4.05, "bedroom"), (6.65, 4.4, "entrance"),
    ]  # fmt: skip


def test_failed_checks_come_first_and_are_in_the_picture(tmp_path):
    known = flat(ITS_DOOR, rooms=[*ROOMS, BALCONY], front=())
    document = drawing(known, Habits(walls="none", areas=True))
    document.modelspace().query("MTEXT")[1].text = "Bedroom\\P19,5 m²"
    document.modelspace().add_text("Study", dxfattribs={"insert": (11, 2)})
    document.add_xref_def("core.dwg", "core")
    document.modelspace().add_blockref("core", (0, 0))
    _, said = the_case(document, tmp_path)
    faults = ["`core.dwg` is missing", "`Study` stands in no room", "reached from a balcony", "the source says 19.5"]
    first = said.splitlines()[:4]
    assert all(line.startswith("Check:") for line in first) and all(fault in " ".join(first) for fault in faults)
    shown = " ".join(ElementTree.parse(tmp_path / "m.svg").getroot().itertext()).split()
    assert all(text in " ".join(shown) for text in (*faults[2:], "Lounge", "21.6 m²", "5.40 × 4.00", " 9 "))


def test_floor_that_no_room_explains_is_said(tmp_path):
    rooms = [("living", (0, 0, 9, 3)), ("bedroom", (0, 3, 3, 6)), ("kitchen", (6, 3, 9, 6)), ("bathroom", (0, 6, 9, 8))]
    _, said = the_case(drawing(from_boxes(rooms, WINDOWS[:1]), Habits(walls="none")), tmp_path)
    assert "Check: m: No room explains 9.0 m² of floor" in said


def test_with_no_front_door_the_picture_is_whole_and_the_user_can_name_one(tmp_path):
    case, said = the_case(document := drawing(flat(front=())), tmp_path)
    picture = (tmp_path / "m.svg").read_text(encoding="utf-8")
    assert "entrance" not in case["floors"][0] and "--front-door" in said and "R3 Entry" in picture and "W1" in picture
    for name, middle in (("R3", (4.8, 6.6)), ("entry", (4.8, 6.6)), ("w1", (1.4, 6.6))):
        case, _ = the_case(document, tmp_path, "--front-door", name)
        assert LineString(case["floors"][0]["entrance"]).centroid.distance(shapely.Point(middle)) < 0.1
    for name, cause in (("D9", "there is no `D9`"), ("D1", "outer wall of no dwelling")):
        code, _, errors = run("import", tmp_path / "m.dxf", "-o", tmp_path, "--front-door", name)
        assert code == 2 and cause in errors


def test_the_user_can_say_which_rooms_are_one_dwelling(tmp_path):
    case, said = the_case(drawing(flat()), tmp_path, "--dwelling", "R1-R3, Shower room")
    assert types(case) == ["bathroom", "kitchen", "living"] and "R4 `Bedroom` belongs to no dwelling" in said


def test_frozen_layers_are_left_out_unless_they_are_named(tmp_path):
    document = drawing(flat())
    document.layers.add("A-GLAZ-OLD").freeze()
    document.modelspace().add_line((9, 1), (9, 2), dxfattribs={"layer": "A-GLAZ-OLD"})
    case, said = the_case(document, tmp_path)
    assert len(case["floors"][0]["windows"]) == 3 and "frozen or off are left out: A-GLAZ-OLD" in said
    layers = written(tmp_path / "l.yml", "rooms: A-AREA\ndoors: A-DOOR\nwindows: [A-GLAZ, A-GLAZ-OLD]")
    assert len(the_case(document, tmp_path, "--layers", layers)[0]["floors"][0]["windows"]) == 4


def test_a_zipped_drawing_is_read(tmp_path):
    drawing(flat()).saveas(tmp_path / "plan.dxf")
    with zipfile.ZipFile(tmp_path / "m.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tmp_path / "plan.dxf", "Job/Plan.DXF")
        archive.writestr("__MACOSX/Job/._Plan.DXF", "")
    assert_the_flat(the_case(tmp_path / "m.zip", tmp_path)[0])


def test_windows_that_meet_at_a_corner_are_two(tmp_path):
    known = flat(("window", (7.9, -0.3, 9, 0)), ("window", (9, 0, 9.3, 1.5)))
    lengths = [LineString(w["span"]).length for w in the_case(drawing(known), tmp_path)[0]["floors"][0]["windows"]]
    assert sorted(lengths) == pytest.approx([1.1, 1.2, 1.4, 1.5, 2], abs=0.05)


@pytest.mark.parametrize("twice", [False, True])
def test_the_map_goes_into_the_case_and_comes_back_out(tmp_path, twice):
    place = {"Eastings": 2_600_000.5, "Northings": 1_200_000.0, "XAxisAbscissa": 0.8, "XAxisOrdinate": 0.6}
    file = model(flat(), Habits(units="mm", origin=(2_600_000.5 * twice, 1_200_000 * twice)))
    context, crs = file.by_type("IfcGeometricRepresentationContext")[0], file.createIfcProjectedCRS("EPSG:2056")
    file.createIfcMapConversion(context, crs, OrthogonalHeight=410.0, **place)
    case, said = the_case(file, tmp_path)
    assert case["north"] == ([0, 1] if twice else [0.6, 0.8]) and ("in map coordinates already" in said) == twice
    if not twice:
        assert (
            run("generate", tmp_path / "m.yaml", "-o", tmp_path, "--effort", "quick", "--plans", 1, "--export", "ifc")[
                0
            ]
            == 0
        )
        (again,) = imported(tmp_path / "plan-1.ifc", tmp_path / "again")[0].values()
        assert again["map"] == case["map"] and case["map"]["origin"] == [2_600_000.5, 1_200_000]
        assert len(existing(tmp_path / "again", next((tmp_path / "again").glob("*.yaml")).stem)["doors"]) >= 2


def test_names_are_matched_by_whole_words(tmp_path):
    rules = load_rules("default")
    layers, names = Glossary(rules.importing.layers), space_glossary(rules)
    found = {"OUTDOOR": ["outdoor"], "Furniture": [], "Kontur": [], "M16_INNENTUEREN": ["doors"], "Product": []}
    assert {name: layers.parts_of(name) for name in found} == found
    rooms = {
        "TV room": "living",
        "Washroom": "bathroom",
        "Shower": "bathroom",
        "Lagerraum": "storage",
        "Keller": "storage",
    }
    rooms |= {"Dormitorio 2": "bedroom", "Ripostiglio": "storage", "Woonkamer": "living", "MasterBedroom": "bedroom"}
    assert {name: names.look_up(name).name for name in rooms} == rooms
    own = "extends: default\ntypes: {living: {synonyms: [studio]}}\nimporting: {spaces: {unused: [Keller]}}"
    names = space_glossary(load_rules(written(tmp_path / "own.yaml", own)))
    assert [names.look_up(name).name for name in ("Studio", "Keller")] == ["living", "unused"]


def test_plans_side_by_side_are_stacked_by_their_titles(tmp_path):
    known = house((-1, 0))
    document = drawing(replace(known, stairs=known.stairs[:1]))
    document.modelspace().add_text("GROUND FLOOR PLAN 1:50", dxfattribs={"insert": (2, -2)})
    upper = drawing(known.moved(lambda shape: translate(shape, 13, 0.7)), Habits(doors="swings"), level=1)
    for entity in upper.modelspace():
        document.modelspace().add_foreign_entity(entity.copy())
    document.modelspace().add_text("First floor", dxfattribs={"insert": (15, -2)})
    case, _ = the_case(document, tmp_path)
    assert [(f["level"], Polygon(f["outline"]).bounds, len(f["stairs"])) for f in case["floors"]] == [
        (level, (0, 0, 7, 7), 1) for level in (0, 1)
    ]


def test_bare_gaps_in_an_outer_wall_are_windows_and_wide_polylines_walls(tmp_path):
    document = drawing(flat(rooms=[(kind, at, {"drawn": False}) for kind, at in ROOMS]))
    for entity in document.modelspace().query('*[layer=="A-GLAZ"]'):
        entity.dxf.layer = "Layer7"
    document.modelspace().add_lwpolyline([(2, 2), (2.6, 2)], dxfattribs={"layer": "S-COLS", "const_width": 0.3})
    case, _ = the_case(document, tmp_path)
    assert_the_flat(case)
    assert [Polygon(ring).area for ring in case["floors"][0]["walls"]] == pytest.approx([0.18])


def test_spaces_to_the_middle_of_their_walls_and_a_garage_with_no_name(tmp_path):
    garage = ("storage", (9.3, 0, 12.3, 6), {"name": "", "home": None})
    known = flat(("door", (9.5, -0.3, 12, 0)), ("door", (9, 4.5, 9.3, 5.3)), rooms=[*ROOMS, garage])
    known.rooms = [replace(room, shape=room.shape.buffer(0.05, join_style="mitre")) for room in known.rooms]
    case, said = the_case(model(known), tmp_path)
    assert_the_flat(case)
    assert "Check: R6 `5` is taken for `unused`, since its door is as wide as a garage's" in said


def test_a_room_with_two_french_windows_is_no_garage(tmp_path):
    room = ("bedroom", (9.3, 0, 12.3, 6), {"name": ""})
    doors = [("door", at) for at in ((9.5, -0.3, 12, 0), (12.3, 2, 12.6, 3.4), (9, 4.5, 9.3, 5.3))]
    case, said = the_case(model(flat(*doors, rooms=[*ROOMS, room])), tmp_path)
    assert "garage" not in said
    assert Polygon(case["floors"][0]["outline"]).contains(box(9.5, 0.2, 12, 5.8))


def test_balconies_over_each_other_are_all_found(tmp_path):
    levels = [
        [(kind, at, {"level": n, "drawn": kind != "balcony"}) for kind, at, *_ in (*ROOMS, BALCONY)] for n in (0, 1)
    ]
    holes = [(*hole, level) for hole in (FRONT, *INNER, *WINDOWS, ITS_DOOR) for level in (0, 1)]
    cases, _ = imported(model(from_boxes([*levels[0], *levels[1]], holes)), tmp_path)
    assert [len(case["floors"][0]["outdoor"]) for case in cases.values()] == [1, 1]


@pytest.fixture(scope="module")
def own_plan():
    """Its toilet's door is beside a duct, whose casing looks like a jamb."""
    (floor,) = yaml.safe_load((EXAMPLES / "two-bedrooms.yaml").read_text(encoding="utf-8"))["floors"]
    return floor, json.loads(Path(__file__).with_name("two-bedrooms.plan.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("kind", ["dxf", "ifc"])
def test_any_offices_drawing_of_a_plan_is_read_right(tmp_path_factory, own_plan, kind):
    for seed in range(6):
        habits, wrong, _ = trial(*own_plan, seed, kind, tmp_path_factory.mktemp(kind))
        assert not wrong, habits
