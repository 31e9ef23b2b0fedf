"""An open side is no wall: it is not billed, drawn or exported as one."""

import io
import json

import ezdxf
import ifcopenshell
import pytest
import shapely
import yaml

import cloison
from cloison.base.document import Document
from cloison.flows.board.drawing_board import Board, BoardEdit
from cloison.language.load.loader import load_rules
from support.command_line import run
from support.export_checks import Ifc, boundary_faults
from support.samples import written

OPEN_SIDE = shapely.box(0.2, 4.4, 4.8, 4.6)
PARTITIONS = [
    {"span": [[5, 0], [5, 6]], "thickness": 0.1, "doors": [{"span": [[5, y], [5, y + 0.8]]} for y in (2.9, 4.8)]},
    {"span": [[5, 4], [8, 4]], "thickness": 0.1},
]  # fmt: skip


def files(folder, opening, partitions=PARTITIONS):
    """A flat whose hall meets the living room over 5 m, with one opening there."""
    floor = {"outline": [[0, 0], [8, 0], [8, 6], [0, 6]], "entrance": [[1, 6], [1.9, 6]], "partitions": partitions}
    floor["windows"] = [{"span": [[1, 0], [3.4, 0]]}, {"span": [[5.9, 0], [7.4, 0]]}]
    brief = [{"type": "living_kitchen", "area": 22.5}, {"type": "bedroom", "area": 12}]
    brief.append({"type": "bathroom", "area": 6, "with": ["toilet"]})
    boxes = {
        "living_kitchen": (0, 0, 5, 4.5),
        "entrance": (0, 4.5, 5, 6),
        "bedroom": (5, 0, 8, 4),
        "bathroom": (5, 4, 8, 6),
    }
    rooms = [{"id": k, "type": k, "polygon": [[*shapely.box(*own).exterior.coords]]} for k, own in boxes.items()]
    doors = [
        {"rooms": ["living_kitchen", "bedroom"], "span": [[5, 2.9], [5, 3.7]], "kind": "door"},
        {"rooms": ["entrance", "bathroom"], "span": [[5, 4.8], [5, 5.6]], "kind": "door"},
        {"rooms": ["entrance", "living_kitchen"], "span": [[x, 4.5] for x in opening], "kind": "opening"},
    ]
    (folder / "plan.json").write_text(json.dumps({"plans": [{"rooms": rooms, "doors": doors}]}))
    return written(
        folder / "case.yaml", {"floors": [floor], "rooms": brief, "circulation": [4, 8]}
    ), folder / "plan.json"


def metres(plan, status):
    return sum(work.length for work in plan.works if work.status == status)


@pytest.mark.parametrize("partitions", [PARTITIONS, []], ids=["refurbished", "new"])
def test_it_is_in_no_bill_and_no_export(partitions, tmp_path):
    result = cloison.revise(*files(tmp_path, (0, 4.95), partitions), plans=1, effort="quick")
    (plan,) = result.plans
    assert (metres(plan, "new"), metres(plan, "demolished")) == (0, 0)
    assert plan.rooms[0].net_area == pytest.approx(4.5 * (4.95 if partitions else 4.965), abs=0.01)
    result.save(tmp_path / "out", export="ifc,dxf,geojson")
    ifc = Ifc(ifcopenshell.open(tmp_path / "out/plan-1.ifc"))
    assert not any(ifc.plan(wall).intersects(OPEN_SIDE) for wall in ifc.file.by_type("IfcWall"))
    assert len(ifc.file.by_type("IfcVirtualElement")) == 1 and list(boundary_faults(ifc)) == []
    lines = ezdxf.read(io.StringIO((tmp_path / "out/plan-1.dxf").read_text())).modelspace().query("LWPOLYLINE")
    walls = [shapely.Polygon(line.get_points("xy")) for line in lines if line.dxf.layer.startswith("PARTITIONS")]
    assert walls and not OPEN_SIDE.intersects(walls).any()
    features = json.loads((tmp_path / "out/plan-1.geojson").read_text())["features"]
    spaces = [f["properties"]["rooms"] for f in features if f["properties"]["layer"] == "space"]
    assert spaces == [["living_kitchen", "entrance"], ["bedroom"], ["bathroom"]]


@pytest.mark.parametrize(
    ("opening", "stub", "new"),
    [((2, 3.2), None, 5), ((0, 3), None, 2), ((0, 1.2), [[1.2, 4.5], [5, 4.5]], 0)],
    ids=["a doorway in a new wall", "a new wall beside an open side", "a narrow open side beside a standing wall"],
)
def test_only_real_wall_is_billed(opening, stub, new, tmp_path):
    (plan,) = cloison.score(*files(tmp_path, opening, [*PARTITIONS, *[{"span": stub}] * bool(stub)])).plans
    assert (metres(plan, "new"), metres(plan, "demolished")) == pytest.approx((new, 0), abs=0.01)


def test_an_imported_wall_that_stops_short_stands_beside_its_open_side(tmp_path):
    document = ezdxf.new(units=ezdxf.units.M)
    space = document.modelspace()
    rooms = {
        "Living kitchen": [(0, 0), (5, 0), (5, 4.5), (0, 4.5)],
        "Hall": [(0, 4.5), (1.5, 4.5), (1.5, 4.6), (5, 4.6), (5, 6), (0, 6)],
        "Bedroom": [(5.1, 0), (8, 0), (8, 3.9), (5.1, 3.9)],
        "Bathroom": [(5.1, 4), (8, 4), (8, 6), (5.1, 6)],
    }
    for name, ring in rooms.items():
        space.add_lwpolyline(ring, close=True, dxfattribs={"layer": "ROOMS"})
        space.add_text(name, dxfattribs={"layer": "ROOMS", "insert": shapely.Polygon(ring).centroid.coords[0]})
    lines = [("DOORS", (5.05, y), (5.05, y + 0.8)) for y in (2.9, 4.8)] + [("DOORS-ENTRANCE", (1, 6), (1.9, 6))]
    for layer, *ends in [*lines, ("WINDOWS", (1, 0), (3.4, 0)), ("WINDOWS", (5.9, 0), (7.4, 0))]:
        space.add_line(*ends, dxfattribs={"layer": layer})
    document.saveas(tmp_path / "flat.dxf")
    assert run("import", tmp_path / "flat.dxf", "-o", tmp_path, "--keep-walls")[0] == 0
    (plan,) = cloison.score(tmp_path / "flat.yaml", tmp_path / "flat.existing.json").plans
    assert (metres(plan, "new"), metres(plan, "demolished")) == (0, 0)
    assert metres(plan, "kept") == pytest.approx(6 + 2.95 + 3.55, abs=0.1)


def test_it_stays_open_on_the_board_when_the_wall_at_its_end_moves(tmp_path):
    case, plan = files(tmp_path, (0, 4.95))
    board = Board.opened(cloison.load_case(case), load_rules("default"), Document.read(plan), 1)
    index, wall = next((n, w) for n, w in enumerate(board.walls) if w.rooms == {0, 1, 2, 3})
    moved = board.after(BoardEdit(what="wall", index=index, distance=0.4 * wall.normal[0])).plan
    assert moved.draft.shapes[1].bounds[2] == pytest.approx(5.4) and not len(moved.geometry.wall_between(0, 1))


def test_what_a_new_room_leaves_of_it_is_not_walled_up(tmp_path):
    case, earlier = files(tmp_path, (0, 4.95))
    data = yaml.safe_load(case.read_text())
    data["rooms"].append({"type": "storage", "area": 1.5, "at": [0.4, 5.3]})
    (plan,) = cloison.revise(written(case, data), earlier, plans=1, effort="quick").plans
    assert "storage" in [room.type for room in plan.rooms] and 0 < metres(plan, "new") < 3


def test_a_standing_wall_with_a_door_between_two_halls_is_kept(tmp_path):
    wall = {"span": [[3, 4.5], [3, 6]], "doors": [{"span": [[3, 4.8], [3, 5.6]]}]}
    case, earlier = files(tmp_path, (3, 4.95), [*PARTITIONS, wall, {"span": [[0, 4.5], [3, 4.5]]}])
    (drawn,) = json.loads(earlier.read_text())["plans"]
    drawn["rooms"][1]["polygon"] = [[[0, 4.5], [3, 4.5], [3, 6], [0, 6]]]
    drawn["rooms"].append({"id": "corridor", "type": "corridor", "polygon": [[[3, 4.5], [5, 4.5], [5, 6], [3, 6]]]})
    for door in drawn["doors"][1:]:
        door["rooms"][0] = "corridor"
    drawn["doors"].append({"rooms": ["entrance", "corridor"], "span": [[3, 4.8], [3, 5.6]], "kind": "door"})
    earlier.write_text(json.dumps({"plans": [drawn]}))
    for result in cloison.score(case, earlier), cloison.revise(case, earlier, plans=2, effort="quick"):
        assert (metres(result.plans[0], "new"), metres(result.plans[0], "demolished")) == (0, 0)
