"""The exports of a divided building. What is expected is derived from the division itself."""

import csv
import io
import json
import math
import sys
from collections import Counter
from dataclasses import replace
from itertools import combinations

import ezdxf
import ifcopenshell
import ifcopenshell.validate
import numpy as np
import openpyxl
import pytest
import shapely
import yaml
from ifcopenshell.util.element import get_aggregate, get_container, get_material, get_psets

from cloison.base.errors import InputError
from cloison.base.geometry import Frame, grown, lengths, segments, shared_edges
from cloison.base.phrases import Language
from cloison.base.tolerances import SNAP
from cloison.io.exporters.formats import building_files, chosen_formats
from cloison.model.case import MapPlace, Window
from support.command_line import run
from support.export_checks import MM, Ifc, boundary_faults, join_faults, opening_faults, text_box, wall_faults
from support.samples import shape_of

FORMULA = '=HYPERLINK("x") <é>'


@pytest.fixture(scope="module")
def best(divided):
    return replace(divided, options=divided.options[:1])


@pytest.fixture(scope="module")
def files(best):
    return building_files(best, "DXF, ifc,geojson", Language())


@pytest.fixture(scope="module")
def ifc(files):
    return Ifc(ifcopenshell.file.from_string(files["option-1.ifc"]))


def model_of(divided):
    return Ifc(ifcopenshell.file.from_string(building_files(divided, "ifc", Language())["option-1.ifc"]))


def with_storeys(divided, storeys, **site):
    levels = tuple(storey.level for storey in storeys)
    option = replace(divided.options[0], storeys=tuple(storeys))
    return replace(divided, site=replace(divided.site, levels=levels, **site), options=(option,))


def raised(storey, number, elevation=None):
    flats = tuple(replace(flat, id=f"{number}-{n:02}", level=number) for n, flat in enumerate(storey.flats, 1))
    return replace(storey, level=replace(storey.level, number=number, elevation=elevation), flats=flats)


def storeys_of(ifc, divided):
    return zip(ifc.file.by_type("IfcBuildingStorey"), divided.options[0].storeys, strict=True)


def faults(ifc):
    return [fault for check in (wall_faults, join_faults, opening_faults, boundary_faults) for fault in check(ifc)]


def gaps_of(storey):
    return storey.level.plate.shell.difference(shapely.union_all([flat.outline for flat in storey.flats]))


def test_formats_are_refused_before_any_work(monkeypatch):
    with pytest.raises(InputError, match="unknown format `xls`"):
        chosen_formats("ifc,xls", of_building=True)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match="openpyxl"):
        chosen_formats(["xlsx"], of_building=True)
    with pytest.raises(InputError, match="unknown format `xlsx`"):
        chosen_formats("xlsx")


def test_with_no_option_there_are_only_headings(divided):
    assert list(building_files(divided, "", Language())) == ["schedule.csv"]
    files = building_files(replace(divided, options=()), "ifc,dxf,geojson,xlsx", Language())
    assert set(files) == {"schedule.csv", "schedule.xlsx"} and len(files["schedule.csv"].splitlines()) == 1
    assert [sheet.max_row for sheet in openpyxl.load_workbook(io.BytesIO(files["schedule.xlsx"]))] == [1, 1, 1]


def test_the_schedules_have_every_flat_and_add_up(divided):
    files = building_files(divided, "xlsx", Language())
    assert files["schedule.csv"].startswith("\ufeffOption,")
    rows = list(csv.DictReader(files["schedule.csv"][1:].splitlines()))
    book = openpyxl.load_workbook(io.BytesIO(files["schedule.xlsx"]))
    flats, mix, rooms = ([dict(zip(next(s.values), row, strict=True)) for row in [*s.values][1:]] for s in book)
    expected = [(number, flat) for number, option in enumerate(divided.options, 1) for flat in option.flats]
    for row, cells, (number, flat) in zip(rows, flats, expected, strict=True):
        assert (cells["Option"], cells["Id"], cells["Type"]) == (number, flat.id, flat.kind.name)
        assert cells["Area (m²)"] == float(row["Area (m²)"]) == pytest.approx(flat.area, abs=0.006)
        own = [room["Net area (m²)"] for room in rooms if (room["Option"], room["Flat"]) == (number, flat.id)]
        assert (len(own), sum(own)) == pytest.approx((int(row["Rooms"]), float(row["Net area (m²)"])), abs=0.006)
        outdoor = sum(shapely.Polygon(space.outline).area for space in flat.plan.case.floors[0].outdoor)
        assert cells["Outdoor area (m²)"] == pytest.approx(outdoor, abs=0.1)
    for number, option in enumerate(divided.options, 1):
        *kinds, total = (row for row in mix if row["Option"] == number)
        assert [(row["Type"], row["Flats asked"], row["Share asked"], row["Flats"]) for row in kinds] == [
            (kind.name, kind.count, kind.share, option.counts[kind.name]) for kind in divided.site.mix
        ]
        assert sum(row["Saleable area (m²)"] for row in kinds) == pytest.approx(total["Saleable area (m²)"], abs=0.05)
        assert total["Saleable / gross"] == pytest.approx(option.saleable_area / option.gross_area)


def test_a_name_is_never_a_formula(best):
    storey = best.options[0].storeys[0]
    flat = replace(storey.flats[0], kind=replace(storey.flats[0].kind, name=FORMULA + "\x07"))
    files = building_files(with_storeys(best, [replace(storey, flats=(flat,))]), "xlsx", Language())
    assert next(csv.DictReader(files["schedule.csv"].splitlines()))["Type"].startswith("'" + FORMULA)
    cell = openpyxl.load_workbook(io.BytesIO(files["schedule.xlsx"]))["Flats"]["E2"]
    assert (cell.data_type, cell.value.strip()) == ("s", FORMULA)


def test_the_ifc_is_valid_and_its_walls_openings_and_boundaries_are_sound(ifc):
    ifcopenshell.validate.validate(ifc.file, log := ifcopenshell.validate.json_logger())
    assert log.statements == [] and len(ifc.file.by_type("IfcBuilding")) == 1
    assert faults(ifc) == []
    # Else to edit a wall would change those above it.
    assert all(len(shape.ShapeOfProduct) == 1 for shape in ifc.file.by_type("IfcProductDefinitionShape"))


def test_each_flat_is_a_zone_of_its_own_rooms(best, ifc):
    zones = {zone.Name: zone for zone in ifc.file.by_type("IfcZone")}
    assert list(zones) == [flat.id for flat in best.options[0].flats]
    for flat in best.options[0].flats:
        zone = zones[flat.id]
        assert zone.ObjectType == flat.kind.name
        assert get_psets(zone)["Pset_ZoneCommon"]["GrossPlannedArea"] == pytest.approx(flat.area, abs=0.006)
        for space, room in zip(zone.IsGroupedBy[0].RelatedObjects, flat.plan.public.rooms, strict=True):
            assert (space.Name, get_aggregate(space).Name) == (f"{flat.id}.{room.id}", f"Level {flat.level}")
            assert shape_of(room).buffer(MM).contains(ifc.plan(space))
            assert ifc.heights(space)[0] == pytest.approx(get_aggregate(space).Elevation)
    for container, storey in storeys_of(ifc, best):
        plate, spaces = storey.level.plate, container.IsDecomposedBy[0].RelatedObjects
        common = [space for space in spaces if not space.HasAssignments]
        kinds = Counter(space.ObjectType for space in common)
        assert kinds["landing"] and (kinds["stair"], kinds["lift"]) == (len(plate.stairs), len(plate.lifts))
        assert all(plate.common.buffer(MM).contains(ifc.plan(space)) for space in common)


def test_party_walls_fill_the_gaps_once_and_front_doors_give_on_the_landing(best, ifc):
    for container, storey in storeys_of(ifc, best):
        party = [wall for wall in ifc.on(container, "IfcWall") if wall.Name == "Party wall"]
        assert sum(ifc.plan(wall).area for wall in party) == pytest.approx(gaps_of(storey).area, abs=0.02)
        long = [wall for wall in party if ifc.axis(wall).length > 1]
        assert {get_material(w).ForLayerSet.MaterialLayers[0].LayerThickness for w in long} == {best.site.party_wall}
        fronts = [door for door in ifc.on(container, "IfcDoor") if door.Name == "Front door"]
        for door, flat in zip(fronts, storey.flats, strict=True):
            assert ifc.plan(door).centroid.distance(shapely.LineString(flat.plan.entrance).centroid) < 0.05
            host = door.FillsVoids[0].RelatingOpeningElement.VoidsElements[0].RelatingBuildingElement
            assert host.Name == "Common wall"
            assert "landing" in {link.RelatingSpace.ObjectType for link in door.ProvidesBoundaries}
        assert len(ifc.on(container, "IfcWindow")) == len(storey.level.plate.windows)
        pieces = [own for flat in storey.flats for piece in flat.plan.public.furniture for own in (piece, *piece.parts)]
        for element, piece in zip(ifc.on(container, "IfcFurniture"), pieces, strict=True):
            assert ifc.plan(element).hausdorff_distance(shapely.Polygon(piece.outline)) < MM


def test_the_ifc_imports_again_to_the_same_flats(best, files, tmp_path):
    (tmp_path / "model.ifc").write_text(files["option-1.ifc"], encoding="utf-8")
    code, _, errors = run("import", tmp_path / "model.ifc", "-o", tmp_path / "again")
    assert code == 0, errors
    cases = [yaml.safe_load(path.read_text(encoding="utf-8")) for path in (tmp_path / "again").glob("*.yaml")]
    outlines = [shapely.Polygon(case["floors"][0]["outline"]) for case in cases if "floors" in case]
    planned = best.options[0].flats
    assert len(outlines) == len(planned)
    for flat in planned:
        assert min(flat.outline.symmetric_difference(other).area for other in outlines) < 0.02 * flat.area


def test_storeys_stand_at_their_elevations_on_the_map(best):
    storey, usual = best.options[0].storeys[0], best.rules["storey_height"]
    storey = replace(storey, flats=storey.flats[:1])
    storeys = [raised(storey, -1), raised(storey, 0, 10.0), raised(storey, 1, 14.0)]
    place = MapPlace(crs="EPSG:2263", units="ft", origin=(1e6, 2e5))
    ifc = model_of(with_storeys(best, storeys, map=place, north=(3.0, 4.0), units="ft"))
    assert [own.Elevation for own in ifc.file.by_type("IfcBuildingStorey")] == pytest.approx([10 - usual, 10, 14])
    tops = {get_container(wall).Name: ifc.heights(wall)[1] + 0.2 for wall in ifc.file.by_type("IfcWall")}
    assert tops == pytest.approx({"Level -1": 10, "Level 0": 14, "Level 1": 14 + usual})
    assert ifc.file.by_type("IfcMapConversion")[0].Eastings == 1e6
    assert ifc.file.by_type("IfcGeometricRepresentationContext")[0].TrueNorth.DirectionRatios == (0.6, 0.8)


def test_floor_that_is_in_no_flat_is_walled_off_and_keeps_its_windows(best):
    storey = best.options[0].storeys[0]
    ifc = model_of(with_storeys(best, [replace(storey, flats=storey.flats[1:]), replace(raised(storey, 9), flats=())]))
    assert [fault for fault in faults(ifc) if fault[0] != "bounds too few spaces"] == []
    assert len(ifc.file.by_type("IfcWindow")) == 2 * len(storey.level.plate.windows)
    party = shapely.union_all([ifc.plan(wall) for wall in ifc.file.by_type("IfcWall") if wall.Name == "Party wall"])
    assert party.symmetric_difference(gaps_of(storey)).area < 0.1


def test_a_bearing_wall_between_flats_is_their_party_wall_and_a_gallery_has_a_floor(best):
    storey, wall = best.options[0].storeys[0], best.site.party_wall
    plate, halves = storey.level.plate, [segments(grown(flat.outline, wall / 2)) for flat in storey.flats]
    lines = np.concatenate([shared_edges(*pair) for pair in combinations(halves, 2)])
    bearing = grown(shapely.LineString(lines[lengths(lines).argmax()]), wall / 2) & gaps_of(storey)
    edges = [edge for edge in segments(plate.outline) if plate.common.distance(shapely.LineString(edge)) > 1]
    gallery = shapely.LineString(edges[0]).buffer(-1.5, single_sided=True).difference(plate.outline)
    changed = replace(plate, walls=(*plate.walls, bearing), common=plate.common | gallery)
    ifc = model_of(with_storeys(best, [replace(storey, level=replace(storey.level, plate=changed))]))
    assert list(wall_faults(ifc)) == []
    assert [w.Name for w in ifc.file.by_type("IfcWall") if ifc.plan(w).contains(bearing.centroid)] == ["Bearing wall"]
    for kind in ("IfcSlab", "IfcSpace"):
        assert any(ifc.plan(element).contains(gallery.centroid) for element in ifc.file.by_type(kind))


def turned(divided, frame):
    """Its lowest storey, elsewhere. The flats' public plans stay where they were."""

    def moved(own):
        return Frame(own.angle + frame.angle, tuple(frame.outward(own.origin).tolist()))

    def placed(flat):
        task = flat.plan.outcome.task
        task = replace(task, envelope=replace(task.envelope, frame=moved(task.envelope.frame)))
        plan = replace(flat.plan, outcome=replace(flat.plan.outcome, task=task))
        return replace(flat, outline=move(flat.outline), chosen_plan=plan)

    storey, move = divided.options[0].storeys[0], frame.shape_outward
    plate = storey.level.plate
    plate = replace(
        plate, outline=move(plate.outline), common=move(plate.common),
        windows=tuple(Window(span=frame.outward(window.span).tolist()) for window in plate.windows),
        outdoor=tuple((kind, move(shape)) for kind, shape in plate.outdoor),
        **{key: tuple(map(move, getattr(plate, key))) for key in ("stairs", "lifts", "ducts", "walls", "voids")},
    )  # fmt: skip
    flats = tuple(map(placed, storey.flats))
    storey = replace(storey, level=replace(storey.level, plate=plate), flats=flats)
    # The building's main direction need not be its flats'.
    upright = moved(divided.site.frame)
    return with_storeys(divided, [storey], frame=replace(upright, angle=upright.angle - 0.2))


def test_a_turned_building_far_away_is_the_same(best, ifc):
    frame = Frame(math.radians(37), (2_600_000.0, 1_200_000.0))
    other = model_of(turned(best, frame))
    assert faults(other) == []
    for kind in ("IfcWall", "IfcDoor", "IfcWindow", "IfcFurniture"):
        here, there = (
            shapely.union_all([*map(own.plan, own.on(own.file.by_type("IfcBuildingStorey")[0], kind))])
            for own in (ifc, other)
        )
        assert grown(here.symmetric_difference(frame.shape_inward(there)), -2 * MM).is_empty, kind


def test_each_distinct_storey_is_drawn_once_with_its_flats_labelled(best, files):
    groups = {}
    for storey in best.options[0].storeys:
        groups.setdefault(storey.plans, []).append(storey)
    drawings = {f"option-1-level-{group[0].level.number}.dxf": group for group in groups.values()}
    assert {name for name in files if name.endswith(".dxf")} == set(drawings)
    for name, group in drawings.items():
        document = ezdxf.read(io.StringIO(files[name]))
        audit, layers, storey = document.audit(), document.modelspace().groupby("layer"), group[0]
        assert not audit.errors and not audit.fixes and all(layer in document.layers for layer in layers)
        assert layers["TITLE"][0].dxf.text.endswith(", ".join(str(own.level.number) for own in group))
        for flat, line, label in zip(storey.flats, layers["FLATS"], layers["FLAT-LABELS"][::2], strict=True):
            assert shapely.Polygon(line.get_points("xy")).hausdorff_distance(flat.outline) < MM
            assert label.dxf.text == f"{flat.id} {flat.kind.name}" and flat.outline.contains(text_box(label))
            assert not any(text_box(label).intersects(text_box(other)) for other in layers["ROOM-LABELS"])
        party = [shapely.Polygon(line.get_points("xy")) for line in layers["WALLS-PARTY"] if line.dxftype() != "HATCH"]
        assert shapely.area(party).sum() == pytest.approx(gaps_of(storey).area, abs=0.02)
        assert len(layers["DOORS-ENTRANCE"]) == len(storey.flats)
        assert len(layers["WINDOWS"]) == len(storey.level.plate.windows)
        assert len(layers["ROOM-LABELS"]) == 2 * sum(len(flat.plan.public.rooms) for flat in storey.flats)


def test_the_geojson_accounts_for_all_of_every_level(best, files):
    features = [
        (feature["properties"], shapely.geometry.shape(feature["geometry"]))
        for feature in json.loads(files["option-1.geojson"])["features"]
    ]
    for storey in best.options[0].storeys:
        own = [(about, shape) for about, shape in features if about["level"] == storey.level.number]
        layers = "flat", "party_wall", "common_wall", "landing", "stair", "lift", "void"
        shapes = [shape for about, shape in own if about["layer"] in layers]
        assert shapely.area(shapes).sum() == pytest.approx(storey.level.plate.outline.area, abs=0.1)
        for flat in storey.flats:
            rooms = [shape for about, shape in own if about["layer"] == "room" and about["flat"] == flat.id]
            assert len(rooms) == len(flat.plan.public.rooms)
            assert flat.outline.buffer(SNAP).contains(shapely.MultiPolygon(rooms))
