"""Walls and the map in IFC, from rooms that are laid out here so that every kind of join occurs."""

import math
from collections import Counter

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
import shapely
from ifcopenshell.api.geometry import regenerate_wall_representation
from ifcopenshell.util import geolocation, unit
from ifcopenshell.util.shape import get_vertices
from shapely import Polygon, box

from cloison.base.geometry import polygons, quietly
from cloison.built.room_geometry import RoomGeometry
from cloison.io.exporters.formats import export_files
from cloison.model.brief import Brief, Slot
from cloison.model.draft import Draft
from cloison.model.verdict import Verdict
from cloison.results.outcome import JudgedPlan, Outcome, built_dwelling
from cloison.results.public_builder import public_plan
from support.export_checks import MM, Ifc, boundary_faults, join_faults, opening_faults, wall_faults
from support.samples import one_bedroom, task_for

WHOLE = [box(-1, -1, 9, 7)]
QUARTERS = [box(x, y, x + 4.8, y + 4.5) for x in (0, 4.8) for y in (-2, 2.5)]


def fan(*degrees):
    """Rooms round one point."""
    turns = zip(degrees, [*degrees[1:], degrees[0] + 360], strict=True)
    arcs = [np.radians(np.linspace(first, last, 9)) for first, last in turns]
    return [Polygon([(4.2, 3), *((4.2, 3) + 20 * np.stack([np.cos(arc), np.sin(arc)], 1))]) for arc in arcs]


def ring(shape):
    return [list(point) for point in shape.exterior.coords[:-1]]


@quietly
def exported(shapes, floor=None, partition=0.1, **changes):
    task = task_for(one_bedroom({"ducts": [], **(floor or {})}, **changes))
    envelope = task.envelope
    rooms = [
        part for shape in shapes for part in polygons(envelope.frame.shape_inward(shape) & envelope.storeys[0].floor)
    ]
    slots = tuple(Slot(f"room-{number}", "bedroom", "Room") for number in range(len(rooms)))
    draft = Draft(Brief(slots, (0, 0)), tuple(rooms), (0,) * len(rooms))
    judged = JudgedPlan(draft, RoomGeometry(envelope, draft, partition, 0.8), Verdict((), {}, 0, 0, ()))
    text = export_files(Outcome("Walls", task, (judged,)), [public_plan(judged)], "ifc")["plan-1.ifc"]
    return Ifc(ifcopenshell.file.from_string(text)), built_dwelling(task, judged)


def faults(ifc, built):
    storey = built.levels[0].storey
    drawn = [*storey.walls.values(), *(flat.partitions & flat.given.floor for flat in storey.flats)]
    gaps = built.frame.shape_outward(shapely.union_all(drawn))
    for element in ifc.file.by_type("IfcWall") + ifc.file.by_type("IfcColumn"):
        gaps -= ifc.plan(element).buffer(MM)
    checks = (wall_faults, join_faults, opening_faults, boundary_faults)
    return [*(fault for check in checks for fault in check(ifc)), *(("gap", gap) for gap in polygons(gaps))]


def joins(ifc, name):
    """How many corners and tees there are among the walls of one name."""
    return Counter(
        "tee" if link.RelatedConnectionType == "ATPATH" else "corner"
        for link in ifc.file.by_type("IfcRelConnectsPathElements")
        if link.RelatingElement.Name == link.RelatedElement.Name == name
    )


def named(ifc, name):
    return [wall for wall in ifc.file.by_type("IfcWall") if wall.Name == name]


@pytest.mark.parametrize(
    ("rooms", "walls", "corners", "tees"),
    [
        pytest.param(fan(90, 180), 2, 1, 0, id="L"),
        pytest.param(fan(25, 160), 2, 1, 0, id="slanted L"),
        pytest.param(fan(0, 90, 180), 2, 0, 1, id="T"),
        pytest.param(fan(20, 70, 200), 2, 0, 1, id="slanted T"),
        pytest.param(QUARTERS, 3, 0, 2, id="X"),
        pytest.param(fan(15, 70, 195, 250), 3, 0, 2, id="slanted X"),
    ],
)
def test_partitions_join_as_a_bim_program_builds_them_from_axes_and_layers(rooms, walls, corners, tees):
    ifc, built = exported(rooms)
    assert faults(ifc, built) == []
    assert len(named(ifc, "Partition")) == walls and joins(ifc, "Partition") == Counter(corner=corners, tee=tees)
    assert joins(ifc, "Outer wall") == Counter(corner=4)
    for wall in ifc.file.by_type("IfcWall"):
        written = ifc.plan(wall)
        regenerate_wall_representation(ifc.file, wall)
        settings = ifcopenshell.geom.settings(USE_WORLD_COORDS=True, DISABLE_OPENING_SUBTRACTIONS=True)
        rebuilt = ifcopenshell.geom.create_shape(settings, wall)
        assert shapely.MultiPoint(get_vertices(rebuilt.geometry)[:, :2]).convex_hull.hausdorff_distance(written) < MM


@pytest.mark.parametrize(
    "rooms",
    [
        pytest.param(fan(30, 160, 280), id="Y"),
        pytest.param(
            [box(0, 0, 4.8, 3) | box(0, 0, 4.83, 2.5), box(0, 3, 8, 6), box(4.8, 0, 8, 3) - box(0, 0, 4.83, 2.5)],
            id="jog",
        ),
    ],
)
def test_crowded_joins_leave_no_gap_and_no_overlap(rooms):
    assert faults(*exported(rooms)) == []


ARC = shapely.LineString([(4 + 2 * math.cos(turn), 2 + 2 * math.sin(turn)) for turn in np.linspace(0.3, 2, 6)])


@pytest.mark.parametrize(
    ("shape", "thicknesses", "joined"),
    [
        pytest.param(box(2, 2, 6, 2.2) | box(2, 2, 2.3, 4), [0.2, 0.3], {"corner": 1}, id="L"),
        pytest.param(box(2, 2, 6, 2.2) | box(3.9, 2, 4.1, 4), [0.2, 0.2], {"tee": 1}, id="T"),
        pytest.param(box(2, 3, 6, 3.2) | box(3.9, 1.5, 4.1, 4.5), [0.2] * 3, {"tee": 2}, id="X"),
        pytest.param(ARC.buffer(0.1, cap_style="flat", join_style="mitre"), [0.2] * 5, {"corner": 4}, id="curve"),
        pytest.param(Polygon([(2, 2), (6, 2), (6, 2.25), (2, 2.2)]), [0.25], {}, id="tapered"),
    ],
)
def test_a_bearing_wall_of_any_outline_becomes_straight_walls(shape, thicknesses, joined):
    ifc, built = exported(WHOLE, {"walls": [ring(shape)]})
    assert faults(ifc, built) == [] and joins(ifc, "Bearing wall") == joined
    found = sorted(np.ptp(ifc.profile(wall).bounds[1::2]) for wall in named(ifc, "Bearing wall"))
    assert found == pytest.approx(thicknesses, abs=2 * MM)


def test_a_pillar_is_a_whole_column_even_in_the_outer_wall():
    pillars = [box(4, -0.1, 4.4, 0.3), shapely.Point(4.8, 2.5).buffer(0.2, quad_segs=4)]
    ifc, built = exported(QUARTERS, {"walls": [*map(ring, pillars)]})
    assert faults(ifc, built) == [] and not named(ifc, "Bearing wall")
    for column, pillar in zip(ifc.file.by_type("IfcColumn"), pillars, strict=True):
        assert ifc.plan(column).hausdorff_distance(pillar) < 0.02


def test_walls_share_a_recess_that_is_too_narrow_for_both():
    ifc, built = exported(WHOLE, {"outline": ring(box(0, 0, 8, 6) - box(4, 0, 4.2, 2))})
    assert faults(ifc, built) == []


def test_a_window_pierces_the_bearing_wall_that_lines_the_facade():
    ifc, built = exported(WHOLE, {"walls": [ring(box(0.5, 0, 3.5, 0.15))]})
    assert faults(ifc, built) == [] and named(ifc, "Bearing wall")[0].HasOpenings


def test_rooms_with_no_partition_share_an_open_side():
    ifc, built = exported(fan(90, 270), partition=0)
    (side,) = ifc.file.by_type("IfcVirtualElement")
    assert faults(ifc, built) == []
    assert [ifc.boundary(link)[0].length for link in side.ProvidesBoundaries] == pytest.approx([6, 6])


@pytest.mark.parametrize(("units", "metres"), [("m", 1), ("mm", 0.001), ("ft", 0.3048)])
def test_the_model_lies_on_the_map_in_the_maps_unit(units, metres):
    place = {"crs": "EPSG:2056", "units": units, "origin": [2_600_000, 1_200_000], "height": 400, "x_axis": [3, 4]}
    place |= {"scale": 0.9996, "datum": "CH1903+", "vertical_datum": "LN02", "projection": "LV95", "zone": "1"}
    file = exported(WHOLE, north=None, map=place)[0].file
    (crs,) = file.by_type("IfcProjectedCRS")
    assert (crs.Name, crs.GeodeticDatum, crs.VerticalDatum, crs.MapProjection, crs.MapZone) == (
        "EPSG:2056", "CH1903+", "LN02", "LV95", "1"
    )  # fmt: skip
    assert unit.convert_unit(1, crs.MapUnit, unit.get_project_unit(file, "LENGTHUNIT")) == pytest.approx(metres)
    step = 0.9996 / metres
    found = geolocation.auto_xyz2enh(file, 5, 0, 0)
    assert found == pytest.approx((2_600_000 + 3 * step, 1_200_000 + 4 * step, 400), abs=1e-6)
    north = file.by_type("IfcMapConversion")[0].SourceCRS.TrueNorth.DirectionRatios
    assert geolocation.auto_xyz2enh(file, *north, 0) == pytest.approx((2_600_000, 1_200_000 + step, 400), abs=1e-6)


def test_a_case_with_no_map_is_put_on_none():
    assert not exported(WHOLE)[0].file.by_type("IfcMapConversion")
